"""The headings and phrases of a life-cycle assessment."""

from greenkb.base.text import Text

# Columns of the tables that a user supplies
ACTIVITY = Text("上游过程", "Activity")
PER = Text("基准量", "Per")
BOUNDARY = Text("系统边界", "Boundary")
IMPACT = Text("影响类型", "Impact")
EQUIVALENT = Text("当量单位", "Equivalent")
CHARACTERISATION_FACTOR = Text("特征化因子", "Factor")
FACTOR = Text("因子", "Factor")
NUMBER_OF_ROWS = Text("行数", "The number of rows")

# Columns and cells of the results
UNIT = Text("单位", "Unit")
TOTAL = Text("合计", "Total")
PER_FUNCTIONAL_UNIT = Text("每 {unit}", "Per {unit}")
OF_WHICH_UPSTREAM = Text("其中上游", "Of which upstream")
PERIOD_TOTAL = Text("统计期总量", "Period's total")
KIND_OF_DATA = Text("类型", "Data")
NO_DATA = Text("无数据", "no data")
NOT_CHARACTERISED = Text("未特征化", "not characterised")
LEFT_OUT = Text("{flow}（舍去）", "{flow} (left out)")
FLOW_IN_PROCESS = Text("{flow}（{process}）", "{flow} ({process})")
BACKGROUND_OF = Text("{activity}（背景数据）", "{activity} (background)")
BACKGROUND_FACTOR = Text("背景因子", "Background factor")
PROVENANCE = Text("{name}，{provenance}", "{name}, {provenance}")
NO_YEAR = Text("未注明年份", "undated")
AS_FLOW = Text("（按{flow}）", " (as {flow})")
WITHOUT_UPSTREAM = Text("{total}（不含部分上游）", "{total} (upstream incomplete)")
CLIMATE_ONLY = Text(
    "{flows}的背景数据只涵盖气候变化，因此{impacts}不含它们的上游负荷。",
    "The background data of {flows} cover climate change only, so their upstream burdens are not in: {impacts}.",
)

# Allocation
A_BASIS = Text("分配方法", "basis")
ALL_PRODUCTS = Text("各产品合计", "All products")
ALL_PROCESSES = Text("全部过程", "All processes")
PRODUCT_SHARE = Text("{product} {weight} {unit}，占 {share} %", "{product} {weight} {unit}, {share} %")
SPLIT = Text("{processes}按{basis}分配{clause}：{shares}。", "{processes}, by {basis}{clause}: {shares}.")
SHARE_IN_ALL = Text("本产品合计承担 {share} %。", "In all, the product bears {share} %.")

# Why a flow is not covered, by the reason's name in JSON
GAPS = {
    "no_amount": Text("没有填数量", "no amount is given"),
    "no_background": Text("没有背景数据，上游负荷未计", "no background data, so its upstream burden is not counted"),
    "no_factor": Text("没有特征化因子", "no characterisation factor"),
    "not_a_mass": Text("因子按千克计，而数量不是质量", "its factor is per kg, and the amount is not a mass"),
}
FLOWS_NOT_COVERED = Text("{flows}：{reason}。", "{flows}: {reason}.")

FACTOR_SOURCE = Text("特征化因子：{citation}，{clauses}。", "Characterisation factors: {citation}, {clauses}.")
NO_FACTOR_SET = Text(
    "标准未给出特征化因子，也没有指定因子集（--factors），因此只有清单结果。",
    "The standard prints no factors and no factor set was named (--factors), so there are inventory results only.",
)
DEFAULT_FACTOR_SOURCE = Text(
    "标准未给出特征化因子；采用缺省因子集：{citation}。",
    "The standard prints no factors; the default set is used: {citation}.",
)
