"""Run SPARQL, read-only and on the graph in memory alone."""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from pyparsing import ParseBaseException, ParseResults
from rdflib import Graph, Literal
from rdflib.plugins.sparql.algebra import translateQuery
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.query import Result
from rdflib.term import Identifier

from greenkb.assessment.record import to_record
from greenkb.assessment.results import Assessment
from greenkb.base import limits
from greenkb.base.problems import Place, Refusal, refuse
from greenkb.base.text import Text, suggest
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.named import Query, named_queries
from greenkb.knowledge.standards import knowledge_graph
from greenkb.knowledge.triples import PREFIXES
from greenkb.knowledge.verdicts import add_record

_OUTSIDE = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM", "GraphGraphPattern": "GRAPH"}
logging.getLogger("rdflib.term").setLevel(logging.ERROR)  # it logs a traceback for each ill-typed literal


def find_query(text: str) -> Query:
    """A named query, or the text as a query."""
    if not re.fullmatch(r"[\w.\-/\\:]+", text):
        return Query.of(text)
    if (found := named_queries().get(text.replace("_", "-").removesuffix(".rq"))) is None:
        message = Text("没有名为“{}”的查询或文件。", "There is no query or file named '{}'.").format(text)
        raise refuse("unknown-name", message, suggest(text, named_queries()))
    return found


def ask(
    graph: Graph, text: str, bindings: Mapping[str, Identifier], file: str = "query", most_rows: int | None = None
) -> Result:
    """The whole answer, evaluated now so that any failure is a Refusal."""
    try:
        parsed = parseQuery(text)
        _vet(parsed, text, file)
        answer = graph.query(translateQuery(parsed, initNs=PREFIXES), initBindings=dict(bindings.items()))
        if most_rows is not None and answer.type != "ASK":
            rows = answer.graph if answer.graph is not None else answer
            if sum(1 for _ in islice(rows, most_rows + 1)) > most_rows:
                raise limits.exceeded(Text("结果的行数", "The number of rows"), most_rows)
        len(answer)
    except ParseBaseException as error:
        raise _syntax(error, text, file) from None
    except (Refusal, MemoryError):
        raise
    except Exception as error:  # rdflib raises plain Exceptions for what it cannot evaluate
        raise refuse(
            "query",
            Text("无法执行此查询（{}）。", "Cannot run this query ({}).").format(
                str(error)[:200] or type(error).__name__
            ),
            Text("请核对或简化它。", "Check it, or simplify it."),
            Place(file),
        ) from None
    return answer


def ask_for_values(
    text: str, parameters: Mapping[str, str], results: Iterable[Assessment], catalog: Catalog
) -> list[dict[str, object]] | bool:
    graph, query = knowledge_graph(catalog.all()), find_query(text)
    for each in results:
        add_record(graph, to_record(each), each.dossier)
    answer = ask(graph, query.text, query.bindings(parameters, graph, "en"))
    if answer.type == "ASK":
        return bool(answer.askAnswer)
    names = [str(each) for each in answer.vars] if answer.vars is not None else ["subject", "predicate", "object"]
    return [dict(zip(names, map(_python, row), strict=True)) for row in rows_of(answer)]


def rows_of(answer: Result) -> list[tuple[Any, ...]]:
    if answer.graph is not None:
        return sorted(answer.graph, key=str)
    return [tuple(row.get(name) for name in answer.vars or ()) for row in answer.bindings]


def _python(term: object) -> object:
    value = term.toPython() if isinstance(term, Literal) else term
    return str(value) if isinstance(value, Identifier) else value


def _parts(tree: object) -> Iterator[CompValue]:
    if isinstance(tree, CompValue):
        yield tree
    children = tree.values() if isinstance(tree, CompValue) else tree if isinstance(tree, list | ParseResults) else ()
    for child in children:
        yield from _parts(child)


def _vet(parsed: object, text: str, file: str) -> None:
    parts = list(_parts(parsed))
    known = {*PREFIXES, *(part.prefix or "" for part in parts if part.name == "PrefixDecl")}
    for part in parts:
        if keyword := _OUTSIDE.get(part.name):
            message = Text(
                "不支持 {}：查询只读取 greenkb 自己的图。", "{} is not allowed: a query reads greenkb's own graph only."
            )
            raise refuse(
                "remote",
                message.format(keyword),
                Text("请用 --with 加入数据。", "Add data with --with."),
                _place(text, file, keyword),
            )
        if part.name == "pname" and (prefix := part.prefix or "") not in known:
            raise refuse(
                "unknown-name",
                Text("未知的前缀“{}:”。", "Unknown prefix '{}:'.").format(prefix),
                suggest(prefix, sorted(known)),
                _place(text, file, f"{prefix}:"),
            )


def _place(text: str, file: str, word: str) -> Place:
    found = re.search(rf"(?<![\w?$]){re.escape(word)}", text, re.I)
    before = text[: found.start() if found else 0].split("\n")
    return Place(file, len(before), len(before[-1]) + 1, len(word), text.split("\n")[len(before) - 1])


def _syntax(error: ParseBaseException, text: str, file: str) -> Refusal:
    place = Place(file, error.lineno, error.col, 1, error.line)
    if re.match(r"(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b", text[error.loc :].lstrip(), re.I):
        return refuse(
            "read-only",
            Text("查询是只读的。", "Queries are read-only."),
            Text("请用 SELECT、ASK、CONSTRUCT 或 DESCRIBE。", "Use SELECT, ASK, CONSTRUCT or DESCRIBE."),
            place,
        )
    message = Text("SPARQL 语法错误，自第 {} 行第 {} 列起。", "SPARQL syntax error, at or after line {}, column {}.")
    return refuse(
        "syntax",
        message.format(error.lineno, error.col),
        Text("请检查括号、句点和关键字。", "Check brackets, full stops and keywords."),
        place,
    )
