"""The words in which formulas, conditions, limits and citations are put."""

from greenkb.base.text import Text

PASS = Text("符合", "pass")
FAIL = Text("不符合", "fail")
UNDETERMINED = Text("无法判定", "undetermined")
NOT_APPLICABLE = Text("不适用", "not applicable")
REFUSED = Text("未受理", "refused")

INDICATOR = Text("评价指标", "Indicator")
REQUIREMENT = Text("基本要求", "Requirement")
ADVICE = Text("建议（宜）", "Advice")

QUALIFIED = Text("{label}（{qualifier}）", "{label} ({qualifier})")

OVER_RECORDS = Text("{function}({records}：{body}{only})", "{function}({body} over {records}{only})")
AMOUNT_TIMES_FACTOR = Text("数量 × 系数", "amount × factor")
ONLY_WHERE = Text("，仅计{condition}", ", where {condition}")
IF_THEN_ELSE = Text("若 {condition} 则 {then}，否则 {otherwise}", "if {condition} then {then} else {otherwise}")
CASE_AND_OUTCOME = Text("{condition}：{outcome}", "{condition}: {outcome}")
NO_VALUE = Text("未规定数值", "no value printed")
TO_PLACES = Text("按 GB/T 8170 修约到 {digits} 位小数", "rounded by GB/T 8170 to the nearest {step}")
TO_SIGNIFICANT_DIGITS = Text(
    "按 GB/T 8170 修约到 {digits} 位有效数字", "rounded by GB/T 8170 to {digits} significant digits"
)
IS = Text("{choice}为{options}", "{choice} is {options}")
IS_NOT = Text("{choice}不是{options}", "{choice} is not {options}")
INCLUDES = Text("{choices}含{option}", "{choices} include {option}")
NOT = Text("非（{condition}）", "not ({condition})")
AND = Text(" 且 ", " and ")
OR_ELSE = Text("，或", ", or ")

IN_UNIT = Text("{limit}（单位 {unit}）", "{limit} (in {unit})")
GRADE_REQUIRED = Text("{grades}（须达到{required}）", "{grades} ({required} required)")
NOT_DETECTED = Text("不得检出", "not detected")
NOT_DETECTED_WITHIN = Text("不得检出（检出限 {limit}）", "not detected (detection limit {limit})")
IN_EACH_RECORD = Text("每条{records}：{demands}", "in each of {records}: {demands}")
NO_LIMIT = Text("未规定限值", "no limit printed")
LIMIT_TO_DO = Text("限值待补", "limit still to do")
ALL_VARIANTS = Text("所有情形", "all variants")
OTHER_VARIANTS = Text("其他情形", "any other variant")
ANY_DOSSIER = Text("任何情形", "any dossier")

PERIODS = {"year": Text("一年", "a year"), "season": Text("一个生产季（榨季）", "a season")}

MASS_BALANCE = Text("物料平衡", "mass balance")
OUR_JUDGEMENT = Text("本工具的判断", "our own judgement")
FROM_THE_TEXT = Text("标准原文", "the text")

PART_OF_DOCUMENT = Text("{document} 第{part}部分", "{document} part {part}")
COMBINATIONS = Text("需要分析的条件组合数", "The number of combinations to analyse")

SCORED_ROW = Text("计分指标（{weight}）", "Scored row ({weight})")
WEIGHT = Text("权重 {weight}", "weight {weight}")
SHARED_WEIGHT = Text("{weight}，按{amount}分摊", "{weight}, shared by {amount}")
LIMITING_WEIGHT = Text("权重 {weight}，限定性指标", "weight {weight}, limiting")
SCORE_NEEDED = Text("该级得分 {needed}", "a score {needed} at that level")
LIMITING_ROWS_AT = Text("，且限定性指标（{rows}）达到{grade}", ", with the limiting rows ({rows}) at {grade}")
TREATMENTS = {
    "left_out": Text(
        "不适用的指标不计，其权重按比例分给其余指标。",
        "A row that does not apply is left out, and its weight is shared among the others in proportion.",
    ),
    "met": Text("不适用的指标按达到计。", "A row that does not apply counts as met."),
    "not_met": Text("不适用的指标按未达到计。", "A row that does not apply counts as not met."),
}

EDITION = Text("{edition} 版，{since} 起实施", "edition {edition}, in force from {since}")
IN_EDITION = Text("{standard}（{edition} 版）", "{standard} (edition {edition})")
STANDARD_AT_GRADE = Text("{standard}（{grade}）", "{standard} at {grade}")
STANDARD_AT_CHOICE = Text("{standard}（按{choice}）", "{standard}, by {choice}")
MEETS = Text("符合{standard}", "meets {standard}")
NOT_REFUTED = Text("{demand}；如有实测值，须符合{standard}", "{demand}; any measurement must meet {standard}")
