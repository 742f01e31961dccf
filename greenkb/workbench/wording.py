"""The titles, headings and labels that the workbench's views supply. Its templates hold their own."""

from greenkb.base.text import Text

BROWSE = Text("浏览", "Browse")
QUERY = Text("查询", "Query")
AUTHOR = Text("编写规则文件", "Write a rule file")
SEARCH = Text("搜索", "Search")
FAILURE = Text("无法完成", "Something is wrong")
DECLARED = Text("直接申报的指标（选填）", "Indicators declared instead of their inputs (optional)")

UPLOAD_SIZE = Text("上传的大小", "The upload's size")
DOSSIERS_IN_UPLOAD = Text("一次上传的档案数", "The number of dossiers in one upload")

STANDARD = Text("标准", "Standard")
INDICATOR = Text("指标", "Indicator")
READ_AS = Text("{printed}\n按 {applied} 判定。{because}", "{printed}\nApplied as {applied}. {because}")
UP_TO = Text("范围上限", "range up to")
CONCEPT_HEADER = (
    STANDARD,
    INDICATOR,
    Text("适用情形", "Variant"),
    Text("原文", "As printed"),
    Text("折算为通用单位", "In the common unit"),
    Text("条款", "Clause"),
)

REPLACED_BY = Text(
    "已有替代：{document}（据公开网页）。", "Replaced by {document}, according to secondary public pages."
)
USES_OF_DOCUMENT = Text("引用它的地方", "All that uses it")
