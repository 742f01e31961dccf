"""The words of the terminal's tables and summaries."""

from greenkb.base.text import Text

STATUS = Text("结论", "Status")
CHECK = Text("项目", "Check")
VALUE = Text("数值", "Value")
LIMIT = Text("限值", "Limit")
CLAUSE = Text("条款", "Clause")
BASE_PERIOD = Text("基期", "Base period")
NOT_APPLICABLE = Text("不适用", "n/a")
IN_DOUBT = Text("（存疑）", ", doubt")
VERDICT = Text("结论：{status}{doubts}（{counts}）", "Verdict: {status}{doubts} ({counts})")
PROOF_TITLE = Text("{label}（{id}）：{status}{doubts}", "{label} ({id}): {status}{doubts}")
STILL_NEEDED = Text("尚需提供：{facts}", "Still needed: {facts}")
ALL_PASS = Text(
    "全部适用项目均符合。指明某一项可查看其依据。", "Every check that applies passes. Name one to see its proof."
)
ASSERTED = Text("断言的事实", "Facts asserted")
FIRED = Text("触发的规则", "Rules fired")
