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

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.recording import result_of
from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.base.text import suggest
from greenkb.catalog.catalog import Catalog
from greenkb.knowledge.named import Query, named_queries
from greenkb.knowledge.query_diagnostics import (
    OtherGraph,
    QueryFailed,
    QuerySyntax,
    UnknownPrefix,
    UnknownQuery,
    UpdateRefused,
)
from greenkb.knowledge.query_wording import ROWS
from greenkb.knowledge.standards import knowledge_graph
from greenkb.knowledge.triples import PREFIXES
from greenkb.knowledge.verdicts import add_result

_OUTSIDE = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM", "GraphGraphPattern": "GRAPH"}
logging.getLogger("rdflib.term").setLevel(logging.ERROR)  # it logs a traceback for each ill-typed literal


def find_query(text: str) -> Query:
    """A named query, or the text as a query."""
    if not re.fullmatch(r"[\w.\-/\\:]+", text):
        return Query.of(text)
    found = named_queries().get(text.replace("_", "-").removesuffix(".rq"))
    if found is None:
        raise UnknownQuery(name=text, suggestion=suggest(text, named_queries())).refusal()
    return found


def ask(
    graph: Graph, text: str, bindings: Mapping[str, Identifier], file: str = "query", most_rows: int | None = None
) -> Result:
    """The whole answer, evaluated now so that any failure is a Refusal."""
    try:
        parsed = parseQuery(text)
        _check_names_and_reach(parsed, text, file)
        answer = graph.query(translateQuery(parsed, initNs=PREFIXES), initBindings=dict(bindings.items()))
        if most_rows is not None:
            _limit_rows(answer, most_rows)
        len(answer)
    except ParseBaseException as error:
        raise _syntax(error, text, file) from None
    except (Refusal, MemoryError):
        raise
    except Exception as error:  # rdflib raises plain Exceptions for what it cannot evaluate
        raise QueryFailed(cause=str(error)[:200] or type(error).__name__).refusal(Place(file)) from None
    return answer


def _limit_rows(answer: Result, most_rows: int) -> None:
    if answer.type == "ASK":
        return
    rows: Iterable[object] = answer
    if answer.graph is not None:
        rows = answer.graph
    if len(list(islice(rows, most_rows + 1))) > most_rows:
        raise limits.exceeded(ROWS, most_rows)


def ask_for_values(
    text: str, parameters: Mapping[str, str], results: Iterable[Assessment], catalog: Catalog
) -> list[dict[str, object]] | bool:
    graph, query = knowledge_graph(catalog.all()), find_query(text)
    for each in results:
        add_result(graph, result_of(each), each.dossier)
    answer = ask(graph, query.text, query.bindings(parameters, graph, "en"))
    if answer.type == "ASK":
        return bool(answer.askAnswer)
    names = column_names(answer)
    return [dict(zip(names, map(_python, row), strict=True)) for row in rows_of(answer)]


def column_names(answer: Result) -> list[str]:
    if answer.vars is None:
        return ["subject", "predicate", "object"]
    return [str(each) for each in answer.vars]


def rows_of(answer: Result) -> list[tuple[Any, ...]]:
    if answer.graph is not None:
        return sorted(answer.graph, key=str)
    return [tuple(map(row.get, answer.vars or ())) for row in answer.bindings]


def _python(term: object) -> object:
    if isinstance(term, Literal):
        term = term.toPython()
    if isinstance(term, Identifier):
        return str(term)
    return term


def _parts(tree: object) -> Iterator[CompValue]:
    if isinstance(tree, CompValue):
        yield tree
        tree = list(tree.values())
    if isinstance(tree, list | ParseResults):
        for child in tree:
            yield from _parts(child)


def _check_names_and_reach(parsed: object, text: str, file: str) -> None:
    """Refuse an unknown prefix, and anything that would read another graph."""
    parts = list(_parts(parsed))
    known = {*PREFIXES, *(part.prefix or "" for part in parts if part.name == "PrefixDecl")}
    for part in parts:
        if part.name in _OUTSIDE:
            keyword = _OUTSIDE[part.name]
            raise OtherGraph(keyword=keyword).refusal(_place(text, file, keyword))
        prefix = part.prefix or ""
        if part.name == "pname" and prefix not in known:
            unknown = UnknownPrefix(prefix=prefix, suggestion=suggest(prefix, sorted(known)))
            raise unknown.refusal(_place(text, file, f"{prefix}:"))


def _place(text: str, file: str, word: str) -> Place:
    """Where `word` first stands in the query, or else its start."""
    found = re.search(rf"(?<![\w?$]){re.escape(word)}", text, re.I)
    lines_before = [""]
    if found:
        lines_before = text[: found.start()].split("\n")
    line = len(lines_before)
    return Place(file, line, column=len(lines_before[-1]) + 1, length=len(word), excerpt=text.split("\n")[line - 1])


def _syntax(error: ParseBaseException, text: str, file: str) -> Refusal:
    place = Place(file, error.lineno, error.col, length=1, excerpt=error.line)
    if re.match(r"(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b", text[error.loc :].lstrip(), re.I):
        return UpdateRefused().refusal(place)
    return QuerySyntax(line=error.lineno, column=error.col).refusal(place)
