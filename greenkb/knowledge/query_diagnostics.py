"""What can be wrong with a query or its parameters."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class UnknownQuery(Diagnostic):
    """The word given as a query is neither a named query nor a file."""

    code = "unknown-name"
    message = Text("没有名为“{name}”的查询或文件。", "There is no query or file named '{name}'.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class UnknownParameter(Diagnostic):
    """A value is given for a parameter that the query does not have."""

    code = "unknown-name"
    message = Text("查询没有参数“{name}”。", "The query has no parameter '{name}'.")
    mend = Text.of("{suggestion}")
    name: str
    suggestion: Text


class UnknownParameterValue(Diagnostic):
    """A query's parameter names no concept, option, document or standard of the knowledge base."""

    code = "unknown-name"
    message = Text("找不到“{value}”。", "Unknown {kind} '{value}'.")
    mend = Text.of("{suggestion}")
    kind: str
    value: str
    suggestion: Text


class AmbiguousParameterValue(Diagnostic):
    """A query's parameter names several things, such as an option that two standards have."""

    code = "ambiguous"
    message = Text("“{value}”可指多个对象。", "'{value}' may mean several things.")
    mend = Text("请写 {paths} 之一。", "Write one of {paths}.")
    value: str
    paths: Text


class UnknownPrefix(Diagnostic):
    """A query uses a prefix that is neither built in nor declared."""

    code = "unknown-name"
    message = Text("未知的前缀“{prefix}:”。", "Unknown prefix '{prefix}:'.")
    mend = Text.of("{suggestion}")
    prefix: str
    suggestion: Text


class OtherGraph(Diagnostic):
    """A query uses SERVICE, FROM or GRAPH to reach beyond the knowledge base."""

    code = "remote"
    message = Text(
        "不支持 {keyword}：查询只读取 greenkb 自己的图。",
        "{keyword} is not allowed: a query reads greenkb's own graph only.",
    )
    mend = Text("请用 --with 加入数据。", "Add data with --with.")
    keyword: str


class UpdateRefused(Diagnostic):
    """The text is a SPARQL update, not a query."""

    code = "read-only"
    message = Text("查询是只读的。", "Queries are read-only.")
    mend = Text("请用 SELECT、ASK、CONSTRUCT 或 DESCRIBE。", "Use SELECT, ASK, CONSTRUCT or DESCRIBE.")


class QuerySyntax(Diagnostic):
    """A query is not valid SPARQL."""

    code = "syntax"
    message = Text(
        "SPARQL 语法错误，自第 {line} 行第 {column} 列起。",
        "SPARQL syntax error, at or after line {line}, column {column}.",
    )
    mend = Text("请检查括号、句点和关键字。", "Check brackets, full stops and keywords.")
    line: int
    column: int


class QueryFailed(Diagnostic):
    """A query parses, but cannot be evaluated."""

    code = "query"
    message = Text("无法执行此查询（{cause}）。", "Cannot run this query ({cause}).")
    mend = Text("请核对或简化它。", "Check it, or simplify it.")
    cause: str


class UngroupedVariable(Diagnostic):
    """A query with an aggregate or GROUP BY selects a variable that it neither groups by nor aggregates."""

    code = "syntax"
    message = Text(
        "SPARQL 语法错误：?{name} 既未分组，也未聚合。",
        "SPARQL syntax error: ?{name} is neither grouped nor aggregated.",
    )
    mend = Text("请加上 GROUP BY ?{name}，或改用 SAMPLE(?{name})。", "Add GROUP BY ?{name}, or use SAMPLE(?{name}).")
    name: str


class StarWithGroups(Diagnostic):
    """A query with an aggregate or GROUP BY selects `*`."""

    code = "syntax"
    message = Text(
        "SPARQL 语法错误：分组的查询不能用 SELECT *。", "SPARQL syntax error: a query with groups cannot SELECT *."
    )
    mend = Text("请逐个写出分组变量和聚合。", "Name the grouped variables and the aggregates.")


class VariableBoundTwice(Diagnostic):
    """A query's BIND or AS gives a value to a variable that has one already."""

    code = "syntax"
    message = Text("SPARQL 语法错误：?{name} 已经有值。", "SPARQL syntax error: ?{name} has a value already.")
    mend = Text("请换一个变量名，或用 FILTER 比较。", "Bind another variable, or compare with FILTER.")
    name: str
