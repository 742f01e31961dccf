"""The words of the pages of cases, apart from those in their templates."""

from greenkb.base.text import Text

CASES = Text("案卷", "Cases")
GRID = Text("企业与指标对照表", "Plants by indicators")
RECEIVED = Text("收到的文件", "Files received")
CASE_TITLE = Text("{name} {period}", "{name} {period}")
WHAT_IF = Text("试算 {number}", "What-if {number}")
WITH_UNIT = Text("{label}（{unit}）", "{label} ({unit})")
