"""The report's words for a score."""

from greenkb.base.text import Text

ROWS_TABLE = Text("计分指标及其等级", "The scored rows and their grades")
ROWS_INTRODUCTION = Text(
    "某一级的得分是达到该级或更好的各计分指标的权重之和乘以 100；单项计分指标不决定结论。",
    "The score at a level is 100 times the weights of the rows that reach it or better. No one row decides the verdict.",
)
SHARED_WEIGHTS = Text(
    "权重按记录分摊的指标，其权重按达到该级的各条记录所占的比例计入。",
    " Where records share a row's weight, it counts in proportion to those that reach the level.",
)
ROWS_HEADER = (
    Text("指标", "Indicator"),
    Text("权重", "Weight"),
    Text("数值", "Value"),
    Text("各级基准", "Limits"),
    Text("达到等级", "Grade"),
)
IN_DOUBT = Text("（有疑点）", " (in doubt)")
LEVELS_TABLE = Text("各级得分", "The score at each level")
LEVELS_HEADER = (
    Text("等级", "Level"),
    Text("得分", "Score"),
    Text("要求", "Asked"),
    Text("未达到的限定性指标", "Limiting rows short"),
    Text("结论", "Status"),
)
GREEN = Text(
    "✓ 符合：综合等级达到要求，其他须满足的各项均满足，初步判断为绿色设计产品。",
    "✓ Pass: the overall level is reached and every binding check is met. The product is provisionally judged a "
    "green-design product.",
)
