"""What can be wrong with weights, and with the score that they make."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class UnfitWeight(Diagnostic):
    """A row's weight is zero or above one."""

    code = "weights"
    message = Text("权重应大于 0，且不大于 1。", "A weight must be above 0 and at most 1.")
    mend = Text("请写小数：35 分写作 weight 0.35。", "Write it as a share: 35 points are weight 0.35.")


class UnfitSharing(Diagnostic):
    """`shared by` does not name a quantity among the fields of the list that the row is judged on."""

    code = "weights"
    message = Text("权重不能按 {name} 分摊。", "The weight cannot be shared by {name}.")
    mend = Text(
        "请在指标下写 for each of 列表，并指明该列表的一个数量字段，如各产品的产量。",
        "Put `for each of LIST` under the indicator, and name a quantity of that list, such as each product's output.",
    )
    name: str


class LimitingWithoutWeight(Diagnostic):
    """A row is `limiting` but has no weight."""

    code = "incomplete"
    message = Text("限定性指标没有权重。", "The limiting row has no weight.")
    mend = Text(
        "请加上 weight；若它单独决定结论，请删去 limiting。",
        "Add its `weight`, or if it binds by itself, remove `limiting`.",
    )


class WeightsDoNotSum(Diagnostic):
    """The weights of the scored rows do not add up to one."""

    code = "weights"
    message = Text("各指标的权重之和为 {total}，不是 1。", "The weights add up to {total}, not to 1.")
    mend = Text(
        "请核对权重。两级权重写作 weight 0.25 * 0.4；互为替代的几行写成同一指标的几种情形。",
        "Check them. Write a weight within a group as weight 0.25 * 0.4, and rows that replace each other as the "
        "cases of one indicator.",
    )
    total: str


class WeightWithoutScore(Diagnostic):
    """A row has a weight, and the standard has no `score`."""

    code = "incomplete"
    message = Text("这一指标有权重，但标准没有 score。", "This row has a weight, but the standard has no `score`.")
    mend = Text("请加上 score，否则这一指标不影响结论。", "Add one. Without it the row would not bear on the verdict.")


class SecondScore(Diagnostic):
    """A standard has two `score` declarations."""

    code = "duplicate"
    message = Text("一个标准只能有一个 score。", "A standard has only one `score`.")
    mend = Text("请把另一套评分写成单独的规则文件。", "Put the other index system in a rule file of its own.")


class ScoreWithoutGrades(Diagnostic):
    """A standard has a `score` and no `grades`."""

    code = "incomplete"
    message = Text("评分需要先声明等级。", "A score needs grades.")
    mend = Text("请加上 grades required …，最好的等级在前。", "Add `grades required …`, with the best first.")


class LevelLacking(Diagnostic):
    """A `score` does not say what reaches one of the grades."""

    code = "incomplete"
    message = Text("没有写明达到 {grade} 级的条件。", "Nothing says what reaches level {grade}.")
    mend = Text("请加上如 level {grade}: score >= 85", "Add a line such as level {grade}: score >= 85")
    grade: str


class UnfitScore(Diagnostic):
    """A level asks for a score that is no floor between 1 and 100."""

    code = "impossible"
    message = Text("得分要求应是 1 到 100 之间的下限。", "A level needs a least score between 1 and 100.")
    mend = Text("请写如 score >= 85。", "Write it as in score >= 85.")


class NoLimitingRows(Diagnostic):
    """A level asks for the limiting rows, and no row is `limiting`."""

    code = "incomplete"
    message = Text("没有哪一项是限定性指标。", "No row is limiting.")
    mend = Text("请在限定性指标的权重后写上 limiting。", "Write `limiting` after the weight of each that is.")


class LimitingRowNotAsked(Diagnostic):
    """A row is `limiting`, and no level asks for the limiting rows."""

    code = "incomplete"
    message = Text("没有哪一级对限定性指标提出要求。", "No level asks for the limiting rows.")
    mend = Text(
        "请写如 level II: score >= 85, limiting rows at II", "Write as in level II: score >= 85, limiting rows at II"
    )


class TreatmentLacking(Diagnostic):
    """A scored row may not apply, and the `score` does not say what becomes of its weight."""

    code = "incomplete"
    message = Text(
        "“{name}”可能不适用，但没有写明这时如何计分。",
        "'{name}' may not apply, and nothing says how it is then scored.",
    )
    mend = Text(
        "请在 score 下写 rows not applicable are left out（或 met、not met）。",
        "Under `score`, write: rows not applicable are left out (or met, or not met).",
    )
    name: str
