"""The headings and phrases of the report's chapters on the life cycle."""

from greenkb.base.text import Text

NO_INVENTORY = Text("待申请者补充：生命周期清单", "Missing: the applicant's life-cycle inventory")
BOUNDARY = Text(
    "系统边界及各阶段的单元过程{clause}：", "The system boundary, with the unit processes of each stage{clause}:"
)
EMPTY_STAGE = Text("（无数据）", "(no data)")

INVENTORY_RESULTS = Text("清单结果", "Inventory results")
BACKGROUND_SOURCES = Text("背景数据的来源", "Sources of background data")
SOURCES_HEADER = (Text("上游过程", "Activity"), Text("来源", "Source"), Text("年份", "Year"))
ALLOCATION = Text("数据分配", "Allocation")
NOTHING_ALLOCATED = Text(
    "清单中没有联产品或副产品，未作分配。", "The inventory has no co-product or by-product, so nothing is allocated."
)
DATA_QUALITY = Text("取舍与数据质量", "Cut-off and data quality")
LEFT_OUT = Text("按规则舍去：{lines}。", "Left out within the rules: {lines}.")
NO_BREACH = Text(
    "所填数据未违反标准的取舍和数据质量规则。",
    "The data given breach none of the standard's cut-off and quality rules.",
)

RESULTS_ARE_PER = Text("结果按每 {unit} 计。", " Results are per {unit}.")
DISTRIBUTION = Text("各阶段的分布", "Distribution over the stages")
DISTRIBUTION_HEADER = (
    Text("影响类型", "Impact"),
    Text("分布", "By stage"),
    Text("占比", "Shares"),
    Text("主要贡献", "Largest contributors"),
)
NOT_COVERED = Text("未覆盖的部分（不代表为零）", "Not covered (which does not mean zero)")
READINGS = Text("解读", "Readings")
