"""The headings and labels of a standard's page, and of the parts that pages share."""

from greenkb.base.text import Text

MISSING = Text("待申请者补充", "Missing: to be supplied by the applicant")
BRACKETED = Text("【{what}】", "[{what}]")
PAGE_NUMBER = Text("第 {PAGE} 页　共 {NUMPAGES} 页", "Page {PAGE} of {NUMPAGES}")
LIST_NUMBER = Text("（{number}）", "({number})")
UNPACKED_TEMPLATE = Text("模板解压后的大小", "The unpacked size of the template")
NAMED = Text("{name}：{text}", "{name}: {text}")

_CLAUSE = Text("条款", "Clause")
_VARIANT = Text("适用情形", "Variant")
_GROUND = Text("依据", "Basis")
_REASON = Text("理由", "Why")

OVERVIEW_HEADER = (
    Text("代码", "Id"),
    Text("产品", "Product"),
    Text("编号", "Designation"),
    Text("指标", "Indicators"),
    Text("基本要求", "Requirements"),
)
PERIOD = Text("报告期：{periods}{clause}", "Period: {periods}{clause}")

INDICATORS = Text("评价指标", "Indicators")
INDICATOR_HEADER = (
    Text("指标", "Indicator"),
    _VARIANT,
    Text("基准值", "Limit"),
    Text("判定依据", "Basis"),
    Text("阶段", "Stage"),
    _CLAUSE,
)
OTHER_INDICATORS = Text("其他", "Other")
SEE = Text("参考 {documents}", "see {documents}")
ON_EACH_RECORD = Text("逐条评价{records}", "on each of {records}")
WAIVED_BY = Text("写明“{waiver}”可免测", "waived by '{waiver}'")
SHOWN_WITH = Text("附列“{figure}”", "shown with '{figure}'")
LOWEST_SAMPLE = Text("取最低的样本", "the lowest sample counts")
HIGHEST_SAMPLE = Text("取最高的样本", "the highest sample counts")
SAMPLES_AGREE = Text("样本之差不超过平均值的 {share}{clause}", "samples agree within {share} of their mean{clause}")

REQUIREMENTS = Text("基本要求", "Basic requirements")
REQUIREMENT_HEADER = (_CLAUSE, Text("用语", "Force"), Text("要求", "Requirement"), Text("须为", "Asks"), _GROUND)
SHALL = Text("应", "shall")
SHOULD = Text("宜", "should")

FORMULAS = Text("计算公式", "Formulas")
OR_AS_STATED = Text("也可直接填报", "or as stated")
VALID_WHERE = Text("须 {condition}", "valid where {condition}")
QUALIFIERS = Text("数据的计量口径", "How figures are reckoned")

RANGES = Text("合理范围（范围之外的数值不予采信）", "Plausible ranges, outside which a figure is not believed")
RANGE_HEADER = (Text("数据", "Figure"), _VARIANT, Text("范围", "Range"), _GROUND, _REASON)
RELATIONS = Text("数据之间的勾稽关系", "Relations between facts")
RELATION_HEADER = (Text("关系", "Relation"), Text("应满足", "Holds"), Text("否则", "If not"), _GROUND, _REASON)
WHERE = Text("当{condition}时：{requirement}", "where {condition}: {requirement}")
DOUBT = Text("疑点", "a doubt")
IMPLAUSIBLE = Text("不予采信", "implausible")
DOUBTS = Text("好得可疑的数值", "Too good to be true")
DOUBT_DEFAULT = Text(
    "由总量算出或直接申报的指标优于限值 {times} 倍及以上，即为疑点；比率按其与 100 % 的差距衡量。"
    "因零值而符合的也是疑点。实验室测定的含量不在此列。",
    "An indicator that is computed from totals, or declared, is a doubt when it lies {times} times or more inside its "
    "limit; a rate is measured by its distance from 100 %. So is a zero that makes a check pass. "
    "A laboratory content is not.",
)
DOUBT_BEYOND = Text(
    "{figure}：优于限值 {times} 倍及以上为疑点。{because}", "{figure}: a doubt from {times} times inside. {because}"
)
NEVER_DOUBT = Text("{figure}：不设疑点。{because}", "{figure}: never a doubt. {because}")
ITEM_FACTORS = Text("{records}的折算系数", "Factors of '{records}'")
ITEM_FACTOR_HEADER = (Text("种类", "Item"), Text("系数", "Factor"), Text("合理范围", "Plausible"), _GROUND, _REASON)
DOSSIERS_OWN = Text("须自填", "the dossier's own")

IMPACTS = Text("生命周期评价的特征化因子（每千克）", "Characterisation factors, per kg")
IMPACT_HEADER = (Text("影响类型", "Impact"), Text("单位", "Unit"), Text("因子", "Factors"), _CLAUSE)
NO_FACTOR = Text("无因子", "no factor")
NONE_PRINTED = Text("未给出", "none printed")

READINGS = Text("解读", "Readings")
REFERENCES = Text("引用文件", "References")
REFERENCE_HEADER = (Text("编号", "Designation"), Text("名称", "Title"))
REPLACED = Text("{title}（已有替代：{replacement}）", "{title} (replaced: {replacement})")
LEVELS = Text("等级评定", "Levels")
