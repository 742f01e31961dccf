"""The titles, headings and labels that the workbench's views supply. Its templates hold their own."""

from greenkb.base.text import Text

BROWSE = Text("浏览", "Browse")
QUERY = Text("查询", "Query")
FAILURE = Text("无法完成", "Something is wrong")
DECLARED = Text("直接申报的指标（选填）", "Indicators declared instead of their inputs (optional)")

UPLOAD_SIZE = Text("上传的大小", "The upload's size")
DOSSIERS_IN_UPLOAD = Text("一次上传的档案数", "The number of dossiers in one upload")

STANDARD = Text("标准", "Standard")
INDICATOR = Text("指标", "Indicator")
STRICTEST_FIRST = Text("各标准的限值，最严的在前。", "The limits of all standards, strictest first.")
WITHOUT_FIGURE = Text("没有数值的指标", "Indicators with no figure")
CONCEPT_HEADER = (
    STANDARD,
    INDICATOR,
    Text("适用情形", "Variant"),
    Text("方向", "Direction"),
    Text("数值", "Figure"),
    Text("通用单位", "Common unit"),
    Text("原文", "As printed"),
    Text("条款", "Clause"),
)

REPLACED_BY = Text(
    "已有替代：{document}（据公开网页）。", "Replaced by {document}, according to secondary public pages."
)
USES_OF_DOCUMENT = Text("引用它的地方", "All that uses it")
DOCUMENT_HEADER = (
    STANDARD,
    Text("评价项", "Check"),
    Text("引用方式", "Used as"),
    Text("写法", "Cited as"),
    Text("随修订更新", "Follows a revision"),
)

# The literals of a query's answer, as a page for auditors shows them.
LITERALS = {
    "reference": Text("列入引用文件", "listed"),
    "method": Text("规定的方法", "prescribed method"),
    "suggested_method": Text("参考方法", "suggested method"),
    "calculation": Text("计算依据", "calculation"),
    "attested": Text("限值所在", "holds the limit"),
    "cites": Text("引用", "cited"),
    "true": Text("是", "yes"),
    "false": Text("否", "no"),
    "range": Text("范围", "range"),
    "<=": Text.of("≤"),
    ">=": Text.of("≥"),
}
