"""The words of the named queries' forms and answers."""

from greenkb.base.text import Text
from greenkb.model.phrases import STATUS

ALL_STANDARDS = Text("全部标准", "All standards")
PARAMETERS = {
    "concept": Text("概念", "Concept"),
    "document": Text("引用文件", "Document"),
    "first": Text("甲", "First"),
    "second": Text("乙", "Second"),
    "standard": Text("标准", "Standard"),
}

# The heading of each variable that a named query selects.
COLUMNS = {
    "applied": Text("采用", "Applied"),
    "asks": Text("要求", "Asks"),
    "attribute": Text("一级指标", "Attribute"),
    "because": Text("理由", "Because"),
    "check": Text("评价项", "Check"),
    "citedAs": Text("写法", "Cited as"),
    "clause": Text("条款", "Clause"),
    "direction": Text("方向", "Direction"),
    "document": Text("文件", "Document"),
    "dossier": Text("档案", "Dossier"),
    "fact": Text("数据项", "Fact"),
    "factor": Text("因子", "Factor"),
    "failed": Text("不符合次数", "Failed"),
    "figure": Text("折算值", "Converted figure"),
    "firstAsks": Text("甲的限值", "The first's limit"),
    "firstWhen": Text("甲的适用情形", "The first's variant"),
    "flow": Text("清单因子", "Flow"),
    "followsRevision": Text("随修订更新", "Follows a revision"),
    "id": Text("基本要求", "Requirement"),
    "impact": Text("影响类型", "Impact"),
    "indicator": Text("指标", "Indicator"),
    "indicators": Text("指标数", "Indicators"),
    "judged": Text("判定次数", "Judged"),
    "margin": Text("余量", "Margin"),
    "obligation": Text("效力", "Force"),
    "printed": Text("原文", "As printed"),
    "relativeMargin": Text("相对余量", "Relative margin"),
    "replacement": Text("替代文件", "Replaced by"),
    "secondAsks": Text("乙的限值", "The second's limit"),
    "secondWhen": Text("乙的适用情形", "The second's variant"),
    "since": Text("替代日期", "Since"),
    "stage": Text("生命周期阶段", "Stage"),
    "standard": Text("标准", "Standard"),
    "state": Text("状态", "State"),
    "status": Text("结论", "Verdict"),
    "text": Text("疑点或核实说明", "Doubt or confirmation"),
    "total": Text("每功能单位的影响", "Per functional unit"),
    "unit": Text("单位", "Unit"),
    "usage": Text("引用方式", "Used as"),
    "value": Text("数值", "Value"),
    "variant": Text("适用情形", "Variant"),
}

# The words for the codes that these variables hold.
CODES: dict[str, dict[str, Text]] = {
    "direction": {"range": Text("范围", "range"), "<=": Text.of("≤"), ">=": Text.of("≥")},
    "followsRevision": {"true": Text("是", "yes"), "false": Text("否", "no")},
    "obligation": {"shall": Text("应", "shall"), "should": Text("宜", "should"), "none": Text("无此要求", "not asked")},
    "state": {"open": Text("尚未核实", "open"), "confirmed": Text("已核实", "confirmed")},
    "status": {str(status): word for status, word in STATUS.items()},
    "usage": {
        "reference": Text("列入引用文件", "listed"),
        "method": Text("规定的方法", "prescribed method"),
        "suggested_method": Text("参考方法", "suggested method"),
        "calculation": Text("计算依据", "calculation"),
        "attested": Text("限值所在", "holds the limit"),
        "cites": Text("引用", "cited"),
    },
}
