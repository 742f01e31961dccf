"""The names of the inventory's columns, and of what its cells choose among."""

from greenkb.base.text import Text

STAGE = Text("阶段", "Stage")
PROCESS = Text("单元过程", "Process")
KIND = Text("类别", "Kind")
FLOW = Text("名称", "Flow")
AMOUNT = Text("数量", "Amount")
SOURCE = Text("数据来源", "Source")
YEAR = Text("年份", "Year")
DATA = Text("数据类型", "Data")
TRANSPORT = Text("运输方式", "Transport")
DISTANCE = Text("运输距离", "Distance")
PRICE = Text("单价", "Price")
SHARES = Text("分担的过程", "Shares")
TOXIC = Text("有毒有害", "Toxic")
OMITTED = Text("舍去", "Omitted")
OUTPUT = Text("同期本产品产量", "Output in those years")
VEHICLE = Text("车船类型", "Vehicle")
GRID = Text("电网", "Grid")
HEATING_VALUE = Text("低位发热量", "Heating value")
DENSITY = Text("密度", "Density")
CARBON = Text("含碳量", "Carbon content")
OXIDATION = Text("碳氧化率", "Oxidation")
CO2_LISTED = Text("燃烧排放已列出", "CO2 listed")

FIELD_DATA = Text("现场数据", "field")
BACKGROUND_DATA = Text("背景数据", "background")

# What an unknown name was taken for, as in "Unknown stage 'prodution'".
A_CHOICE = Text("选项", "choice")
A_KEY = Text("条目", "key")
A_FIELD = Text("字段", "field")
A_KIND = Text("类别", "kind")
A_STAGE = Text("生命周期阶段", "stage")
A_KIND_OF_DATA = Text("数据类型", "kind of data")
