"""The words of the rule language that are shown in both languages."""

from greenkb.base.text import Text

YES = Text("是", "yes")
NO = Text("否", "no")
MEAN = Text("平均", "mean")
FIRST = Text("首项", "first")
COUNT = Text("计数", "count")
ROUND = Text("按 GB/T 8170 修约", "round by GB/T 8170")
PER_POINT = Text("每个百分点 ×", "per point of")
