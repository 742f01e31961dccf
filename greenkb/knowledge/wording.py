"""The labels that the knowledge base makes, and the names of the limits that a query can pass."""

from greenkb.base.text import Text

DOSSIER_CLASS = Text("{product}档案", "Dossier: {product}")
DOSSIER_CLASS_DEFINITION = Text(
    "按{product}的标准填报的档案。", "A dossier under the standard for this product: {product}."
)

ROWS = Text("结果的行数", "The number of rows")
QUERY_DEPTH = Text("查询中括号的层数", "The depth of a query's brackets")
QUERY_LENGTH = Text("查询中 VALUES 以外的词数", "The number of a query's words and signs outside VALUES")
