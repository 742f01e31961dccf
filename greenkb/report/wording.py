"""The words of the report, apart from its chapter on the life cycle."""

from greenkb.base.text import Text

TITLE = Text("{product}绿色设计产品评价报告", "Green-design product assessment report: {product}")
BASIC_INFORMATION = Text("1 基本信息", "1 Basic information")
CONFORMITY = Text("2 符合性评价", "2 Conformity")
REQUIREMENTS = Text("2.1 基本要求", "2.1 Basic requirements")
INDICATORS = Text("2.2 评价指标", "2.2 Indicators")
DOUBTS = Text("疑点与核实", "Doubts and confirmations")
CHANGES = Text("2.3 与基期的比较", "2.3 Change against the base period")
PROOFS = Text("2.4 判定依据", "2.4 Proofs")
LIFE_CYCLE = Text("3 生命周期评价", "3 Life-cycle assessment")
SCOPE = Text("3.1 评价对象、功能单位和系统边界", "3.1 Object, functional unit and system boundary")
INVENTORY = Text("3.2 生命周期清单分析", "3.2 Inventory")
IMPACTS = Text("3.3 生命周期影响评价", "3.3 Impacts by stage")
IMPROVEMENT = Text("4 绿色设计改进方案", "4 Improvement plan")
CONCLUSION = Text("5 评价报告主要结论", "5 Conclusion")
ATTACHMENTS = Text("6 附件", "6 Attachments")
WORKINGS = Text("影响评价的计算过程", "Workings of the impacts")

# The verdict.
GREEN = Text(
    "✓ 符合：全部基本要求和评价指标均满足，初步判断为绿色设计产品。",
    "✓ Pass: every basic requirement and indicator is met. Provisionally, this is a green-design product.",
)
PASS_WITH_DOUBTS = Text(
    "✓ 符合{doubts}：按所填数据各项均满足，但疑点核实之前不能作出认定。",
    "✓ Pass{doubts}: the figures as given meet every limit, but no conclusion can be drawn until each doubt is settled.",
)
PASS_WITHOUT_LCA = Text(
    "✓ 符合：按所填数据各项均满足，但“{checks}”既没有清单也没有证明材料，补齐之前不能作出认定。",
    "✓ Pass: the figures as given meet every limit, but '{checks}' has neither an inventory nor evidence, and no conclusion can be drawn until it does.",
)
FAIL = Text(
    "✗ 不符合{doubts}：{checks}未达到要求，不能判定为绿色设计产品。",
    "✗ Fail{doubts}: this cannot be judged a green-design product. Not met: {checks}.",
)
UNDETERMINED = Text(
    "? 无法判定{doubts}：{checks}尚不能判定，暂不能认定为绿色设计产品。",
    "? Undetermined{doubts}: this cannot yet be judged a green-design product. Open: {checks}.",
)
THE_FIGURES = Text("所填数据", "the figures as a whole")

# Labels and columns.
APPLICANT = Text("申请者", "Applicant")
DOSSIER = Text("档案编号", "Dossier")
PERIOD = Text("报告期", "Period")
STANDARD = Text("采用的标准", "Standard")
OBJECT = Text("评价对象", "Object")
FUNCTIONAL_UNIT = Text("功能单位", "Functional unit")
AMOUNT_OF_PRODUCT = Text("{amount} {product}", "{amount} of the product")
SOFTWARE = Text("软件工具", "Software")
REPORT_ITEM = Text("报告条目", "item of the report")
NOT_GIVEN = Text("未提供", "Missing")
STATUS = Text("结论", "Status")
CLAUSE = Text("条款", "Clause")
INDICATOR = Text("指标", "Indicator")
REQUIREMENT = Text("要求", "Requirement")
STATED = Text("填报", "Stated")
EVIDENCE = Text("证明材料", "Evidence")
VALUE = Text("数值", "Value")
LIMIT = Text("基准值", "Limit")
AGAINST_LIMIT = Text("对比", "Against its limit")
BASE_COLUMN = Text("基期 {period}", "Base {period}")
NOW_COLUMN = Text("报告期 {period}", "Now {period}")
CHANGE = Text("变化", "Change")
TREND = Text("趋势", "Trend")
RANGE_ALLOWED = Text("允许范围", "Range allowed")
LIMIT_MARK = Text("限值", "Limit")
VALUE_PASSES = Text("数值（符合）", "Value that passes")
VALUE_FAILS = Text("数值（不符合）", "Value that fails")

# Remarks.
ATTESTED_NOTE = Text(
    "* 限值见其他文件，依申请者的声明判定。",
    "* The limit stands in another document; judged on the applicant's statement.",
)
NOT_APPLICABLE = Text("本情形不适用：{checks}。", "Not applicable to this variant: {checks}.")
WAIVED = Text("{label} *：{cause}", "{label} *: {cause}")
WARNING = Text("警告：{text}", "Warning: {text}")
NO_EVIDENCE = Text("未写明证明材料：{checks}。", "No evidence is named for: {checks}.")
NO_BASE = Text("待申请者补充：基期的数据", "Missing: the applicant's figures for the base period")
NOTHING_TO_IMPROVE = Text("没有不符合或接近限值的指标。", "No indicator fails or is near its limit.")
TO_MEND = Text("须整改：{label}（{state}），须为 {limit}。", "To mend: {label} ({state}) must be {limit}.")
ADVICE = Text("建议：{label}（{state}），须为 {limit}。", "Advice: {label} ({state}) must be {limit}.")
ALL_ELSE_EQUAL = Text("其他不变时，{ways}。", " All else equal: {ways}.")
OR_ELSE = Text("；或", "; or ")
TO_SETTLE = Text("须补充：{label}。{cause}", "To settle: {label}. {cause}")
TO_CONFIRM = Text("须核实：{doubt}", "To confirm: {doubt}")
NARROW = Text("余量不足 {share} % 的指标：{checks}。", "Within {share} % of the limit: {checks}.")
HOT_SPOTS = Text("降低{impact}，应先着眼于：{spots}。", "Hot spots for {impact}: {spots}.")
KINDS = {"requirement": Text("基本要求", "Basic requirements"), "indicator": Text("评价指标", "Indicators")}
MET = Text("{kind}：适用 {applying} 项，其中 {met} 项符合。", "{kind}: {met} of the {applying} that apply are met.")
PER_UNIT = Text("每 {unit} 产品：{totals}。", "Per {unit}: {totals}.")
COVERAGE = Text(
    "清单中有 {flows} 种物质未被完全覆盖；违反取舍或数据质量规则 {breaches} 处（见 3.2、3.3）。",
    "Flows not fully covered: {flows}. Breaches of the cut-off and data rules: {breaches}. See 3.2 and 3.3.",
)
CLOSING = Text(
    "改进方案见第 4 章。结论依据申请者填报的数据，生成本报告不改变其中任何一项。",
    "The improvement plan is in chapter 4. The verdict rests on the applicant's figures; writing this report changes none of them.",
)
DIGESTS = Text(
    "档案摘要 {dossier}，规则摘要 {rules}（SHA-256 的前 16 位）。",
    "Digest of the dossier {dossier}, and of the rules {rules} (the first 16 digits of SHA-256).",
)
