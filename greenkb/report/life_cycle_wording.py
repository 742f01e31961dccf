"""The words of the report's chapter on the life cycle."""

from greenkb.base.text import Text

NO_INVENTORY = Text("待申请者补充：生命周期清单", "Missing: the applicant's life-cycle inventory")
FUNCTIONAL_UNIT = Text("功能单位", "Functional unit")
AMOUNT_OF_PRODUCT = Text("{amount} {product}", "{amount} of the product")
SOFTWARE = Text("软件工具", "Software")

# The system boundary.
BOUNDARY_TITLE = Text("系统边界", "System boundary")
BOUNDARY = Text(
    "系统边界包括{stages}{clause}。{figure} 中虚线以内是各阶段及其单元过程，左侧为输入，右侧为输出。",
    "The boundary takes in these stages: {stages}{clause}. In {figure}, they and their unit processes are inside the dashed line, with inputs on the left and outputs on the right.",
)
EMPTY_STAGES = Text(
    "{stages}阶段没有数据，其影响未计入结果。", " These have no data, so their impacts are not counted: {stages}."
)
EMPTY_STAGE = Text("（无数据）", "(no data)")
INPUTS = Text("输入", "Inputs")
OUTPUTS = Text("输出", "Outputs")
FUNCTIONAL_UNIT_IS = Text("功能单位：{amount}", "Functional unit: {amount}")

# The inventory.
INVENTORY_RESULTS = Text("清单结果", "Inventory results")
INVENTORY_INTRODUCTION = Text(
    "各阶段、各单元过程所收集的数据及其来源见{annex}。折算到每 {unit} 产品的清单结果见{table}。",
    "{annex} has the data collected for each stage and unit process, with their sources. {table} gives the results per {unit}.",
)
BACKGROUND_TABLE = Text("所用的背景数据", "Background data used")
BACKGROUND_INTRODUCTION = Text(
    "所用背景数据的数值、年份、来源和边界见{table}。",
    "{table} gives each background factor that was used, with its year, source and boundary.",
)
NO_BACKGROUND = Text(
    "未使用背景数据，结果不含电力、燃料、原材料和运输的上游负荷。",
    "No background data were used, so the results leave out the upstream burdens of power, fuels, materials and transport.",
)
ALLOCATED = Text("数据分配的方法和结果如下。", "Burdens are allocated as follows.")
NOTHING_ALLOCATED = Text(
    "清单中没有联产品或副产品，未作分配。", "The inventory has no co-product or by-product, so nothing is allocated."
)

# The impacts.
NO_FACTORS = Text(
    "待评价机构选定：特征化因子。标准未给出因子，目前只有清单结果",
    "To be chosen by the issuing body: characterisation factors. The standard prints none, so there are inventory results only",
)
IMPACTS_TABLE = Text("各阶段的特征化结果", "Each impact by stage")
IMPACT_COLUMN = Text("{impact}\n（{unit}）", "{impact}\n({unit})")
DASH_NOTE = Text(
    "“—”表示该阶段没有可计入的数据，不表示为零。", "A dash means that the stage has no data that count, and not zero."
)
RESULTS_ARE_PER = Text("结果按每 {unit} 产品计。", " Results are per {unit}.")
STAGES_FIGURE = Text("各影响类型在各阶段的分布", "Each stage's share of each impact")
STAGES_INTRODUCTION = Text("各阶段的比较见{figure}。", "{figure} compares the stages.")
STAGE_SHARE = Text("{stage}阶段（{share}）", "{stage} ({share})")
IN_ONE_STAGE = Text(
    "{impact}为 {total}，已计入的部分全部来自{stage}阶段。",
    "{impact} is {total}. All that is counted arises in {stage}.",
)
IN_SEVERAL_STAGES = Text(
    "{impact}为 {total}，以{first}为最大，其后依次为{others}。",
    "{impact} is {total}. The largest stage is {first}, followed by {others}.",
)
CREDITS_NOTE = Text(
    "负值为抵扣，图中按其绝对值绘制。", "A negative figure is a credit, which the charts draw by its size."
)

# Hot spots and sensitivity.
NOTHING_TO_ANALYSE = Text("没有可供分析的影响结果。", "There is no impact result to analyse.")
CONTRIBUTORS_FIGURE = Text("{impact}的主要来源", "The largest contributors to {impact}")
THE_REST = Text("其余 {count} 项", "The other {count}")
LARGEST_SOURCE = Text(
    "{impact}的最大来源是{name}，占 {share}。", "The largest source of {impact} is {name}, with {share}."
)
SHARE_OF = Text("{name} {share}", "{name} with {share}")
NEXT_SOURCES = Text(
    "其后为{names}；前 {count} 项合计占 {share}。", " Then come {names}; these {count} make up {share}."
)
FROM_BACKGROUND = Text("由背景数据算得的部分占 {share}。", " Background data account for {share}.")
SENSITIVITY_TABLE = Text("对主要来源的敏感性", "Sensitivity to the largest contributors")
SENSITIVITY_INTRODUCTION = Text(
    "令每个主要来源的数量单独增减 {step}，其他数据和分配系数不变，结果的变化见{table}。",
    "Each of the largest contributors is moved by {step} either way, with all other data and the shares of allocation held. {table} shows the effect.",
)
SENSITIVITY_HEADER = (
    Text("影响类型", "Impact"),
    Text("来源", "Contributor"),
    Text("占比", "Share"),
    Text("增减 {step} 时结果的变化", "Change for ±{step}"),
    Text("相对变化", "Relative"),
)
MOST_SENSITIVE = Text(
    "{impact}对{name}最敏感：该项增减 {step}，结果在 {low}～{high} {unit} 之间。",
    "{impact} is most sensitive to {name}: {step} either way puts the result between {low} and {high} {unit}.",
)
RANK_HOLDS = Text("在此幅度内它始终是最大来源。", " Within that range it stays the largest source.")
RANK_MAY_CHANGE = Text(
    "它与{name}接近，两者同时变动时次序可能互换。",
    " It is close to {name}, and the two may change places if both move.",
)

# Coverage and quality.
COVERAGE = Text(
    "清单共计入 {lines} 项数据，其中现场数据 {field} 项，写明来源的 {sourced} 项，对至少一种影响类型有贡献的 {counted} 项。"
    "{inputs} 项输入中，{followed} 项配有背景数据。",
    "Lines counted in the inventory: {lines}. Field data: {field}; with a source: {sourced}; contributing to at least one "
    "impact: {counted}. Inputs with background data: {followed} of {inputs}.",
)
NOT_COVERED = Text(
    "下列部分未计入结果，这不表示其影响为零。", "The following are not covered, which does not mean zero."
)
IMPACTS_WITHOUT_FACTORS = Text("{impacts}：没有因子，未特征化。", "{impacts}: not characterised, for want of factors.")
LEFT_OUT = Text("按取舍规则舍去：{lines}。", "Left out within the rules: {lines}.")
FINDINGS = Text("对清单的核查结果如下。", "The check of the inventory found the following.")
SHORTFALL = Text("须补正：{finding}", "To mend: {finding}")
REMARK = Text("说明：{finding}", "Note: {finding}")
NO_BREACH = Text(
    "所填数据未违反标准的取舍和数据质量规则。",
    "The data given breach none of the standard's cut-off and quality rules.",
)
