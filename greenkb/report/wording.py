"""The words of the report, apart from its chapter on the life cycle."""

from greenkb.base.text import Text

TITLE = Text("{product}绿色设计产品评价报告", "Green-design product assessment report: {product}")
TABLE = Text("表", "Table")
FIGURE = Text("图", "Figure")
END = Text("。", ".")
SEE = Text("详见{place}。", " See {place}.")
DOCUMENT_TITLE = Text("《{title}》", "'{title}'")
DESIGNATED = Text("{title}（{designation}）", "{title} ({designation})")

# What is to be supplied.
FOR_THE_ISSUER = Text("待评价机构填写", "To be supplied by the issuing body")
PICTURES_ABSENT = Text("待申请者补充：图片 {names}", "Missing: the picture {names}")
SEE_PICTURE = Text("见下图", "See the figure below")
PIXELS = Text("图片“{name}”的像素数", "The number of pixels in '{name}'")
PICTURE_COUNT = Text("图片的数量", "The number of pictures")

# The cover and the page that is signed.
COVER_TITLE = Text("绿色设计产品评价报告", "Green-design product assessment report")
REPORT_TITLE = Text("报告名称", "Title")
REPORT_NUMBER = Text("报告编号", "Report number")
ISSUER = Text("评价机构", "Issuing body")
DATE = Text("发布日期", "Date of issue")
CONTENTS = Text("目　录", "Contents")
SIGNED_PAGE = Text("评价结论与签发", "Verdict and signatures")
CONTENTS_LACKING = Text(
    "标准要求的报告内容尚有 {count} 项待补充，见{annex}",
    "Items that the standard asks of the report and that are not complete: {count}. See {annex}",
)
EVIDENCE_LACKING = Text(
    "尚有 {count} 项未写明证明材料，见{annex}", "Checks that lack the evidence asked for: {count}. See {annex}"
)
NOTE_ON_STANDARD = Text("关于所用标准：{note}", "On the standard: {note}")
SIGNATURE_HEADER = (Text("职责", "Role"), Text("姓名", "Name"), Text("签字", "Signature"), Text("日期", "Date"))
SIGNERS = {
    "author": Text("编制", "Prepared by"),
    "reviewer": Text("审核", "Reviewed by"),
    "approver": Text("批准", "Approved by"),
}
SEAL = Text("\n评价机构（盖章）\n\n", "\nSeal of the issuing body\n\n")
STATEMENT = Text("声明：", "Statement:")
STATEMENTS = (
    Text(
        "本报告依据申请者填报的数据编制，结论只适用于所列的产品和报告期。",
        "This report rests on the applicant's figures, and holds only for the product and period that it names.",
    ),
    Text(
        "尚未提供的内容均已标明；未知的数据一律不按零计。",
        "Whatever has not been supplied is marked, and no unknown figure is counted as zero. Clauses and tables in square brackets are the standard's.",
    ),
    Text(
        "本报告经签字并加盖评价机构印章后有效。",
        "This report is valid once it is signed and bears the issuing body's seal.",
    ),
)
INTRODUCTION = Text(
    "本报告依据{standard}，对申请者的{product}进行符合性评价和生命周期评价。基本信息见{table}。",
    "This report assesses the applicant's product for conformity, and over its life cycle, under {standard}. {table} gives the particulars.",
)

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
PASS_WITH_FAULTY_INVENTORY = Text(
    "✓ 符合：按所填数据各项均满足，但生命周期清单补正之前不能作出认定。",
    "✓ Pass: the figures as given meet every limit, but no conclusion can be drawn until the inventory is mended.",
)
FAIL = Text(
    "✗ 不符合{doubts}：{checks}未达到要求，不能判定为绿色设计产品。",
    "✗ Fail{doubts}: this cannot be judged a green-design product. Not met: {checks}.",
)
UNDETERMINED = Text(
    "? 无法判定{doubts}：{checks}尚不能判定，暂不能认定为绿色设计产品。",
    "? Undetermined{doubts}: this cannot yet be judged a green-design product. Open: {checks}.",
)
INVENTORY_FALLS_SHORT = Text(
    "保留意见：生命周期清单有 {count} 处不满足数据要求（见 {section}），应予补正。",
    "Reservation: the inventory falls short of the rules for data, and must be mended. Shortfalls: {count} (see {section}).",
)
THE_TODOS = Text("规则文件的待办事项", "the to-dos of the rule file")
THE_FIGURES = Text("所填数据", "the figures as a whole")

# Labels and columns.
APPLICANT = Text("申请者", "Applicant")
PERIOD = Text("报告期", "Period")
STANDARD = Text("采用的标准", "Standard")
OBJECT = Text("评价对象", "Object")
REPORT_ITEM = Text("报告条目", "item of the report")
NOT_GIVEN = Text("未提供", "Missing")
STATUS = Text("结论", "Status")
CLAUSE = Text("标准条款", "Clause")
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

REQUIREMENTS_TABLE = Text("基本要求的符合情况", "Conformity with the basic requirements")
INDICATORS_TABLE = Text("评价指标的符合情况", "Conformity with the indicators")
CHANGES_TABLE = Text("评价指标比基期的变化", "The indicators against the base period")
MEASURES_TABLE = Text("申请者的改进措施", "The applicant's measures")

# The base period.
COMPARED = Text(
    "报告期与基期相比，{count} 项指标中{counts}。", "Against the base period, of {count} indicators: {counts}."
)
SO_MANY = Text("{direction} {count} 项", "{count} {direction}")
LARGEST_CHANGES = {
    "better": Text(
        "改善幅度最大的是{label}，由 {before} 变为 {now}，相对变化 {share}。",
        " The largest improvement is in '{label}', from {before} to {now}, a change of {share}.",
    ),
    "worse": Text(
        "变差幅度最大的是{label}，由 {before} 变为 {now}，相对变化 {share}。",
        " The largest setback is in '{label}', from {before} to {now}, a change of {share}.",
    ),
}
BASE_IS_FLAGGED = Text("基期存疑，以上比较仅供参考。", " The base is in question, so this comparison may not hold.")

# Remarks.
NONE_APPLY = Text("没有适用的项目。", "None applies.")
NO_DOUBTS = Text(
    "所填数据没有引起疑点，也没有附核实说明。", "The figures raise no doubt, and none carries a confirmation."
)
PLAN_INTRODUCTION = Text(
    "根据符合性评价和生命周期评价的结果，提出以下改进方案。", "The results of the assessment lead to this plan."
)
NOT_APPLICABLE = Text("本情形不适用：{checks}。", "Not applicable to this variant: {checks}.")
WARNING = Text("警告：{text}", "Warning: {text}")
NO_EVIDENCE = Text("未写明证明材料：{checks}。", "No evidence is named for: {checks}.")
NO_BASE = Text("待申请者补充：基期的数据", "Missing: the applicant's figures for the base period")
NOTHING_TO_IMPROVE = Text("没有不符合或接近限值的指标。", "No indicator fails or is near its limit.")
TO_MEND = Text("须整改：{state}；要求为 {limit}。", "To mend: {state}. It must be {limit}.")
ADVICE = Text("建议：{state}；宜为 {limit}。", "Advice: {state}. It should be {limit}.")
ALL_ELSE_EQUAL = Text("其他不变时，{ways}。", " All else equal: {ways}.")
OR_ELSE = Text("；或", "; or ")
TO_SETTLE = Text("须补充：{label}。{cause}", "To settle: {label}. {cause}")
TO_CONFIRM = Text("须核实：{doubt}", "To confirm: {doubt}")
NARROW = Text("余量不足 {share} % 的指标：{checks}。", "Within {share} % of the limit: {checks}.")
HOT_SPOTS = Text("降低{impact}，应先着眼于：{spots}。", "Hot spots for {impact}: {spots}.")
WHAT_TO_DO = {
    "raw_material": Text(
        "提高其利用率，或选用负荷较低的来源", "use it more fully, or buy it from a source with a lower burden"
    ),
    "auxiliary": Text("减少其用量，或寻找替代品", "use less of it, or find a substitute"),
    "packaging": Text("减轻包装，或提高其循环利用的比例", "make the packaging lighter, or reuse more of it"),
    "energy": Text(
        "降低该过程的能耗，或改用更清洁的能源", "save energy in that process, or change to a cleaner source"
    ),
    "water": Text("提高该过程的水重复利用率", "reuse more water in that process"),
    "transport": Text(
        "缩短运距，或改用负荷较低的运输方式", "shorten the haul, or change to a mode with a lower burden"
    ),
    "air": Text("从源头减少该过程的排放，或加以回收、治理", "cut that release at its source, or capture it"),
    "effluent": Text(
        "从源头减少该污染物，或加强废水处理和回用", "cut it at its source, or treat and reuse more wastewater"
    ),
    "waste": Text("减少其产生量，或加以综合利用", "make less of it, or put it to use"),
}
FOR_THE_LARGEST = Text("对{name}，建议{action}。", " For {name}, {action}.")
KINDS = {"requirement": Text("基本要求", "Basic requirements"), "indicator": Text("评价指标", "Indicators")}
MET = Text("{kind}适用 {applying} 项，其中 {met} 项符合", "{kind}: {met} of the {applying} that apply are met")
PER_UNIT = Text("每 {unit} 产品：{totals}。", "Per {unit}: {totals}.")
NOT_MET = {
    "fail": Text("，{count} 项不符合", "; not met: {count}"),
    "undetermined": Text("，{count} 项无法判定", "; undetermined: {count}"),
}
RESULT_AND_STAGE = Text("{impact}为 {total}，以{stage}阶段为最大", "{impact} {total}, with {stage} the largest stage")
NO_IMPACTS = Text(
    "只得到清单结果，未能算出环境影响。", "There are inventory results only: no impact could be computed."
)
FLOWS_NOT_COVERED = Text(
    "清单中有 {count} 种物质的影响未能全部计入（见 {section}）。",
    "Flows whose impacts are not all counted: {count} (see {section}).",
)
PLAN_IS_IN = Text("改进方案见第 {chapter} 章。", "The improvement plan is in chapter {chapter}.")
