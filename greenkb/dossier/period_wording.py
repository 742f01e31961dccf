"""The phrases that doubts about a period are filled with."""

from greenkb.base.text import Text

PERIOD_KINDS = {"year": Text("一整年", "a whole year"), "season": Text("一个榨季", "a crushing season")}
CITED = Text("{text}（{clause}）", "{text} ({clause})")
