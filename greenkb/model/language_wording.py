"""The words of the rule language that are shown in both languages."""

from greenkb.base.text import Text

YES = Text("是", "yes")
NO = Text("否", "no")
MEAN = Text("平均", "mean")
FIRST = Text("首项", "first")
