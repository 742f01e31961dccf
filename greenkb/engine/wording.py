"""The engine's wording, apart from its diagnostics."""

from greenkb.base.text import Text
from greenkb.model.variables import Variable

SPACE = Text("", " ")
RESULT_SIZE = Text("结果的二进制位数", "The result's size in bits")
RECORD_FIELD = Text("{owner}第 {number} 条的{field}", "{owner}.{number}.{field}")
EVERY_FIELD = Text("{owner}的各条{field}", "every {field} of {owner}")
NAMED_RECORD = Text("{name}（第 {number} 条）", "{name} (record {number})")
UNNAMED_RECORD = Text("第 {number} 条", "Record {number}")
ABOUT_A_RECORD = Text("{record}：{message}", "{record}: {message}")
FIGURE_AND_DEMAND = Text("{figure}，要求 {demand}", "{figure} against {demand}")
DEMAND_UNMET = Text("要求{demand}", "it is asked that {demand}")
QUOTED = Text("“{text}”", "'{text}'")

# What productions do.
ALWAYS = Text("总是", "always")
COMPUTE = Text("计算", "compute")
DO_WITHOUT = Text("取申报值，否则未知", "as declared, or unknown")
TAKE_DECLARED = Text("取申报值", "as declared")
TEST = Text("判断 {condition}", "test {condition}")
WEIGH_ROWS = Text("未排除的各行若要求相同则取之，否则未知", "the open rows if they ask the same, or unknown")
JUDGE = Text("对照 {demand}", "judge against {demand}")
WAIVE = Text("不适用；若有测定值则照常判定", "not applicable, unless it is measured all the same")
GRADE_OR_BETTER = Text("是否达到该级或更好", "whether it reaches this grade or a better one")
ADD_WEIGHTS = Text("权重相加，得分是否 {needed}", "add the weights, and test for a score {needed}")
CROSS_CHECK = Text("相互核对", "cross-check")

# Why a range or a relation holds.
BY_MASS_BALANCE = Text("依据物料平衡，核实说明不能解除。", "This is a mass balance, which no confirmation lifts.")
BY_JUDGEMENT = Text("这是规则作者的判断，不是标准的规定。", "This is the rule author's judgement, not the standard's.")

# What to do about a figure that looks wrong.
LIKELY_SLIP = Text("可能是{slip}，改正后为 {figure}。", "The likely slip is {slip}, which would give {figure}.")
SEE_FACT = Text("请先核对“{fact}”。", "Check {fact} first.")
DROPPED_WAN = Text("{fact}漏写了“万”", "a dropped 万 (ten thousand) in {fact}")
EXTRA_WAN = Text("{fact}多写了“万”", "a 万 (ten thousand) too many in {fact}")
UNIT_TOO_SMALL = Text(
    "{fact}的单位写错，只有实际的千分之一（如把 t 写成 kg、把 tce 写成 kgce）",
    "a unit of {fact} 1,000 times too small, such as kg for t or kgce for tce",
)
UNIT_TOO_LARGE = Text(
    "{fact}的单位写错，成了实际的一千倍（如把 kg 写成 t）", "a unit of {fact} 1,000 times too large, such as t for kg"
)
ONE_MONTH = Text("{fact}只是一个月的数", "one month's figure for a year's in {fact}")
TWELVE_TIMES = Text(
    "{fact}是应有数值的十二倍（如其他数据只是一个月的）", "{fact} 12 times too large, as where the rest are one month's"
)


def named(variable: Variable) -> Text:
    """A variable as each reader knows it: by its label in Chinese, and by its id in English."""
    return Text(variable.label.zh, variable.id)
