"""The headings and guidance of the templates."""

from greenkb.base.text import Text

STANDARD = Text("标准", "Standard")
DOSSIER_ID = Text("档案编号", "Dossier id")
APPLICANT = Text("申请单位", "Applicant")
PERIOD = Text("报告期", "Period")
LEAVE_AS_IT_IS = Text("即{standard}，请勿改动", "that is {standard}; leave it as it is")
PERIOD_COVERS = Text("数据应覆盖{periods}", "the figures cover {periods}")

HEADING_GROUP = Text("基本信息", "Heading")
VARIANT_GROUP = Text("生产情形", "Variant")
BASIC_GROUP = Text("基本要求", "Basic requirements")
OTHER_GROUP = Text("其他数据", "Other figures")
OPTIONAL_GROUP = Text("选填", "Optional")
REPORT_GROUP = Text("评价报告所需信息（选填）", "For the report (optional)")
ALLOCATION = Text("生命周期数据的分配方法", "Basis of allocation")

UNIT_COLUMN = Text("单位", "unit")
EVIDENCE_COLUMN = Text("证明材料", "evidence")
CONFIRMED_COLUMN = Text("核实说明", "confirmed")
# Scripts fill templates by position, so a new column goes last.
HEADER = (
    Text("代码", "fact"),
    Text("项目", "label"),
    Text("数值", "value"),
    UNIT_COLUMN,
    EVIDENCE_COLUMN,
    Text("检测方法", "method"),
    Text("条款", "clause"),
    Text("填写说明", "guidance"),
    CONFIRMED_COLUMN,
)

ONLY_WHERE = Text("仅当{condition}时填写", "only where {condition}")
CHOICE_IS = Text("{choice}选{options}", "{choice} is {options}")
CHOICES_INCLUDE = Text("{choice}中有{options}", "{choice} includes {options}")
OR_OPTION = Text("或", " or ")
AND_WHERE = Text("，并且", " and ")
OR_WHERE = Text("，或者", ", or where ")
NOT_JUDGED = Text("只报告，不判定", "reported, not judged")
CROSS_CHECK = Text("不判定，只用于核对其他数据", "not judged, but other figures are checked against it")
SHOWN_BESIDE = Text("选填，不判定，随“{check}”显示", "optional; not judged, but shown beside '{check}'")
WAIVES = Text(
    "仅在企业没有此类对象时写明理由，即可免填{checks}",
    "only if the plant has none: give the reason, in place of {checks}",
)
QUOTED = Text("“{text}”", "'{text}'")
IN_PLACE_OF = Text("可代替“{fact}”，要填就须填全", "in place of '{fact}'; give all of it or none")
ONE_OR_MORE = Text("可多选，用顿号分隔：{options}", "one or more, with commas between: {options}")
SAMPLES = Text("多个样本用分号分隔", "samples may be listed, with ; between")
DATE = Text("日期，如 2026-07-01", "a date, such as 2026-07-01")
WITH_DETECTION_LIMIT = Text("未检出的写作“<检出限”", "if not detected, write < and the detection limit")
ASKED = Text("要求：{check}", "asked: {check}")
ADVICE_ONLY = Text("“宜”，不影响结论", "advice only")
METHOD = Text("方法：{documents}", "method: {documents}")
UNDER = Text("依据：{documents}", "under: {documents}")
EVIDENCE = Text("需提供：{evidence}", "evidence: {evidence}")

YAML_ADVICE = Text(
    "数字后面写单位，如 63.48 万t；不知道的留空。",
    "Write each figure with its unit, as in 63.48 万t. Leave empty what is unknown.",
)
YAML_CONFIRMED = Text(
    "confirmed 是核实说明：数据被质疑而确实无误时，写明理由。",
    "`confirmed` is the reason why a figure that is doubted is right.",
)

DOSSIER_SHEET = Text("填报表", "Dossier")
CHOICES_SHEET = Text("选项", "Choices")
WORKBOOK_ADVICE = Text(
    "请填写黄色单元格。不知道的请留空，不要填 0。低于检出限的写作 <0.5。单位可以改，如 万t。"
    "数据被质疑而确实无误时，在“核实说明”中写明理由。",
    "Fill in the yellow cells. Leave empty what is unknown: never write 0 for it. Below a detection limit, write <0.5. "
    "A unit may be changed, to 万t for one. If a figure is doubted but right, say why under 'confirmed'.",
)
LABEL_IS_FIXED = Text(
    "项目名称请勿改动：本行的数值总是按原来的项目读取。",
    "Leave this label as it is: the row's figure is always read as this item.",
)
BETWEEN_SENTENCES = Text("", " ")
IN_OWN_SHEET = Text("在工作表“{title}”中填写", "Fill in the sheet '{title}'")
RECORDS_ADVICE = Text("每行一条，按顺序填写。{guidance}", "One record a row, in order. {guidance}")
CONSTANT_FACTORS = Text("。系数留空则用：{factors}", ". With no own factor: {factors}")
OWN_FACTORS = Text(
    "。未列出的种类须自填系数及其单位。", ". An item that is not listed here needs your own factor and its unit."
)
LCA_ADVICE = Text(
    "填统计期总量和单位，或单位产品的量（如 1.2 t/t）；填报表已有的数据（如原料、取水）只留一行且数量留空，即自动取用。"
    "不适用的行请删去，其他物质可加行。运输距离写单位（如 40 km）。多年合计在年份中写 2023-2025。"
    "有联产品或副产品时，各加一行，按价值分配的还要填单价（如 1200 元/t）。",
    "Give the period's totals with their units, or amounts per unit of product (1.2 t/t). For a figure that the first "
    "sheet has, keep one row and leave its amount empty. Delete the rows that do not apply, and add others. "
    "A distance needs its unit (40 km), and a total of several years has them as its year (2023-2025). "
    "Add a row for each co-product or by-product, with a price (1200 CNY/t) where allocation is by value.",
)
PER_UNIT_ADVICE = Text(
    "“数量”和右侧的“单位产品消耗量”填一个即可；都填的须相符。",
    "Fill either Amount or, further right, Per unit of product. If both are filled, they must agree.",
)
ENERGY_ADVICE = Text(
    "燃料按 m3 或标准煤计的，请填密度（如 0.72 kg/m3）或低位发热量（如 20.9 GJ/t）；煤的燃烧排放未列出的，还要填含碳量（tC/TJ 或 %）。",
    "For a fuel in m3 or standard coal, give its density (0.72 kg/m3) or heating value (20.9 GJ/t); "
    "for coal whose CO2 is not listed, its carbon content too (tC/TJ or %).",
)
PRODUCTS_ADVICE = Text(
    "申请评价的产品之外的产品，请把类别改为“联产品”。",
    "For any product but the one assessed, change the kind to Co-product.",
)
CARRIAGE_ADVICE = Text(
    "材料行只计运输：填质量、运输方式和距离；运输方式行填周转量（t·km）。同一批货只填一处。",
    "A material's row counts only its carriage: give its mass, transport and distance. A mode's row takes t·km. "
    "Enter each haul once.",
)
REMARKS_COLUMN = Text("备注", "remarks")
GRID = Text("外购电力所属电网", "Grid that supplies the plant")
GRID_GUIDANCE = Text(
    "用于官方因子：省份或区域，如 山东；留空则用全国电力碳足迹因子",
    "for the official factors: a province or region, such as Shandong; if empty, the national footprint",
)
OTHER_STAGES = Text("其他阶段", "Other stages")
OTHER_STAGES_ADVICE = Text(
    "系统边界还包括：{stages}。标准没有给出这些阶段的表格；没有消耗和排放的，填一行数量为 0 的记录，并在数据来源中写明理由。",
    "The boundary also has: {stages}. The standard prints no form for them. "
    "Where nothing arises, give one row of 0, with the reason as its source.",
)
BACKGROUND_SHEET = Text("背景数据", "Background data")
BACKGROUND_ADVICE = Text(
    "选填。每行写一种上游过程每基准量排放或消耗的一种物质，如：电，1 kWh，CO2，0.6 kg。上游过程须与清单中的名称相同；"
    "数据来源必填。碳足迹的名称写 CO2e。",
    "Optional. Each row has one flow that so much of an activity releases or consumes, as in electricity, 1 kWh, CO2, "
    "0.6 kg. Name the activity as the inventory does, and always give the source. A carbon footprint is the flow CO2e.",
)
ONLY_REFUTES = Text("选填；实测超标则“{check}”不符合", "optional; a measurement over its limit fails '{check}'")
