"""The words in which results and proofs are shown."""

from greenkb.base.text import Text

SPACE = Text("", " ")
PAUSE = Text("，", ", ")
FULL_STOP = Text("。", ". ")
COLON = Text("：", ": ")
LABELLED = Text("{label}：{text}", "{label}: {text}")
WITH_ID = Text("{label}（{id}）", "{label} ({id})")
FACT_NAME = Text("{label}（{id}）", "{id}")
PERIOD = Text("报告期", "period")

# A row.
ADVICE_MARK = Text("（宜）", " (advice)")
SCORED_MARK = Text("（计分）", " (scored)")
LIMITING_MARK = Text("（计分，限定性）", " (scored, limiting)")
ATTESTED_MARK = " *"
JUST_ABOVE = Text("略高于 {figure}", "just above {figure}")
JUST_UNDER = Text("略低于 {figure}", "just under {figure}")
ON_THE_LIMIT = Text("恰在限值上", "exactly on the limit")
TO_SPARE = Text("余量 {gap}", "{gap} to spare")
OVER = Text("超出 {gap}", "{gap} over")
SHORT = Text("还差 {gap}", "{gap} short")
POINTS = Text("{figure} 个百分点", "{figure} percentage points")
PERCENTAGE = Text("（{figure} %）", " ({figure} %)")
REACHES = Text("达到{grade}", "reaches {grade}")
REACHES_NONE = Text("未达到任何等级", "reaches no grade")
REACHES_AT_BEST = Text("至多达到{grade}", "reaches {grade} at best")
AT_LEAST_GRADE = Text("{grade}或以上", "{grade} or better")
NO_GRADE = Text("未达等级", "no grade")
GRADE_REQUIRED = Text("{reached}，要求{required}", "{reached}; {required} is required")
MISSING = Text("缺少{facts}。", "Missing: {facts}.")
MEASURED = Text("（实测 {figures}）", " (measured: {figures})")
WAIVED = Text("据档案声明不适用：{reason}", "Not applicable, as the dossier attests: {reason}")
DIRECTIONS = {
    "better": Text("改善", "better"),
    "worse": Text("变差", "worse"),
    "unchanged": Text("持平", "unchanged"),
    "within_range": Text("均在范围内", "both in range"),
    "unknown": Text("无法比较", "unknown"),
}
FAILING_RECORDS = Text("不符合：{names}", "failing: {names}")

# A result as a whole.
COUNT = Text("{status} {count}", "{count} {status}")
WITH_ONE_DOUBT = Text("，有 1 个疑点", ", with 1 doubt")
WITH_DOUBTS = Text("，有 {count} 个疑点", ", with {count} doubts")
DOUBT = Text("疑点", "Doubt")
WARNING = Text("警告", "Warning")
CONFIRMED = Text("已核实", "Confirmed")
REPORTED = Text("仅报告：{label} {figure}", "Reported only: {label} {figure}")
NO_EVIDENCE_NAMED = Text("未写明证明材料：{checks}", "No evidence named for: {checks}")
ATTESTED_NOTE = Text(
    "* 据档案声明，限值见其他文件。", "* Attested by the dossier: the limit stands in another document."
)
# It holds of every `*`, so it serves wherever one may stand for a waiver.
WAIVED_NOTE = Text("* 据档案声明，greenkb 未复核。", "* Attested by the dossier, and not checked by greenkb.")

# A proof.
FORMULA = Text("计算", "Formula")
LIMIT = Text("限值", "Limit")
ASKED = Text("要求", "Asked")
RESTS_ON = Text("所依据", "Rests on")
INPUTS = Text("输入", "Inputs")
NOTES = Text("说明", "Notes")
READING = Text("解读", "Reading")
TO_PASS = Text("如何达标", "To pass")
PRINTED = Text("原文：{text}。", "Printed: {text}.")
APPLIED = Text("采用：{text}。", "Applied: {text}.")
NOT_ASSESSED = Text("此情形不评价这一项。", "It is not assessed in this variant.")
MUST_BE = Text("应 {limit}", "must be {limit}")
LIMIT_IS = Text("限值 {limit}", "limit {limit}")
AGAINST = Text("{value}，限值 {limit}", "{value} against {limit}")
STATED_AND_ASKED = Text("填报为“{value}”，要求：{limit}", "Stated: {value}. Asked: {limit}")
ONLY_ASKED = Text("要求：{limit}", "Asked: {limit}")
SAME_IN_EACH = Text("情形未知，但各情形的要求相同。", "The variant is unknown, but each asks the same.")
HERE = Text("（本档案为{stated}）", " (here: {stated})")
ANOTHER_DOCUMENT = Text("其他文件", "another document")
ATTESTED_AGAINST = Text(
    "据档案声明：限值见 {documents}，greenkb 未复核其数值。",
    "Attested by the dossier: the limit stands in {documents}, and greenkb has not checked the figure.",
)
PRESCRIBED_METHOD = Text("规定的方法：{methods}", "Prescribed method: {methods}")
EVIDENCE_ASKED = Text("标准要求提供{kind}，档案未写明。", "The standard asks for evidence ({kind}); none is named.")
EVIDENCE_LACKING = Text("档案没有为此提供证明材料。", "The dossier gives no evidence for this.")
ONLY_ADVICE = Text("这是“宜”的建议，不影响结论。", "This is advice (should), and does not affect the verdict.")
NOT_ROUNDED = Text(
    "按全数值比较：标准未规定先修约。", "Values are compared exactly: the standard does not round first."
)
BASE_PERIOD = Text("基期：{trend}", "Base period: {trend}")

# Its workings.
LIMIT_FORMULA = Text("限值 {sign} {formula}", "Limit {sign} {formula}")
ROUNDED = Text("{exact}，{how}：{rounded}", "{exact}, {how}: {rounded}")
WHATEVER_IS_MISSING = Text("{extent}（无论所缺的数据为何）", "{extent}, whatever is missing")
EACH_RECORD = Text("逐条", "Records")
NOT_GIVEN = Text("：未提供", ": not given")
RECORDS = Text("{count} 条", "{count} records")
COUNTED_SAMPLE = {
    "mean": Text("平均值 {figure}", "mean {figure}"),
    "lowest": Text("取最低值 {figure}", "the lowest counts: {figure}"),
    "highest": Text("取最高值 {figure}", "the highest counts: {figure}"),
}
DECLARED = Text("申报值，未经计算", "declared, not computed")
EVIDENCE = Text("证明材料：{text}", "evidence: {text}")
METHOD = Text("方法：{text}", "method: {text}")
OWN_FACTOR = Text("{factor}（企业自有系数）", "{factor} (the plant's own factor)")

# What would pass.
AT_MOST = Text("{label}至多 {figure}：减少 {change}", "{label} at most {figure}: {change} less")
AT_LEAST = Text("{label}至少 {figure}：增加 {change}", "{label} at least {figure}: {change} more")
WOULD_BREAK = Text("；但这会使{checks}不再符合", "; but that would break {checks}")
RECORD_FIELD = Text("{owner}第 {number} 条的{field}", "{owner}.{number}.{field}")

# A score.
GRADES = Text("等级", "Grades")
LEVELS = Text("各级得分", "Scores")
SCORED_ROWS = Text("计分指标", "Rows")
NEXT_LEVEL = Text("如何升级", "To rise")
SCORE_RANGE = Text("{least}～{most}", "{least} to {most}")
LEVEL_AND_SCORE = Text("{level} {score} 分", "{score} at {level}")
ALL_SCORES = Text("各级得分：{scores}。", "Scores: {scores}.")
SCORE_AND_DEMAND = Text("{level}：得分 {score}；要求{asks}", "{level}: score {score}; it asks for {asks}")
WITH_SCORED_ROWS = Text("{counts}；计分指标 {rows} 项", "{counts}; scored rows: {rows}")
SUM_OF_WEIGHTS = Text("100 × ({weights}){divisor} = {score}", "100 × ({weights}){divisor} = {score}")
ROWS_UNSETTLED = Text("尚未确定：{rows}", "not settled: {rows}")
LIMITING_UNMET = Text("限定性指标未确认达到：{rows}", "limiting rows not shown to be there: {rows}")
TO_REACH = Text("达到{level}的一种办法：{rows}。", "One way to reach {level}: {rows}.")
TO_REACH_SHORT = Text(
    "距{level}还差 {points} 分。一种办法：{rows}。", "{level} is {points} points away. One way there: {rows}."
)
ROW_AT_GRADE = Text("{row}达到{grade}", "{row} at {grade}")
FOR_GRADE = Text("要达到{grade}：{remedy}", "For {grade}: {remedy}")
ONLY_SCORED = Text(
    "这是计分指标（{weight}），只通过综合等级影响结论。",
    "This row is scored ({weight}), and bears on the verdict only through the overall level.",
)
