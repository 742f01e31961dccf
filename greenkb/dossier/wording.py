"""The phrases that the diagnostics of a dossier are made with."""

from greenkb.base.text import Text

KEY = Text("条目", "key")
FACT = Text("项目", "fact")
PART = Text("属性", "key")
CHOICE = Text("选项", "choice")
RECORD_COUNT = Text("记录条数", "The number of records")
SAMPLE_COUNT = Text("样本数", "The number of samples")
ABOUT_A_FACT = Text("{label}（{name}）：{message}", "{name}: {message}")
BETWEEN_TITLES = Text("、", ", ")
