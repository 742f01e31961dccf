"""Graphs and query results in their output formats."""

from collections.abc import Iterable
from decimal import Decimal

from rdflib import Graph, Literal, URIRef
from rdflib.query import Result

from greenkb.base.files import bundled
from greenkb.base.numbers import plain
from greenkb.base.text import inert
from greenkb.knowledge.triples import PREFIXES, new_graph
from greenkb.model import iris
from greenkb.model.standard import Standard
from greenkb.validation.shapes import add_shapes

RDF_FORMATS = {"turtle": "turtle", "json-ld": "json-ld", "ntriples": "nt"}


def shapes_graph(standards: Iterable[Standard]) -> Graph:
    graph = new_graph()
    for path in sorted(bundled("shapes").glob("*.ttl")):
        graph.parse(data=path.read_text(encoding="utf-8"), format="turtle")
    for standard in standards:
        add_shapes(graph, standard)
    return graph


def graph_bytes(graph: Graph, form: str) -> bytes:
    prefixed = new_graph()
    prefixed += graph
    context = (
        {"context": {name: space for name, space in PREFIXES.items() if space[-1] in "#/"}} if form == "json-ld" else {}
    )
    return prefixed.serialize(None, RDF_FORMATS.get(form, form), None, "utf-8", **context)


def result_bytes(answer: Result, form: str) -> bytes:
    """A SELECT or ASK result in a W3C format: `json`, `xml` or `csv`."""
    if form == "csv" and answer.type == "ASK":
        return b"boolean\r\n" + (b"true\r\n" if answer.askAnswer else b"false\r\n")
    if form == "csv":
        answer.bindings = [
            {name: Literal(for_spreadsheet(term)) for name, term in row.items()} for row in answer.bindings
        ]
    return answer.serialize(format=form) or b""


def short(term: object) -> str:
    """A term as a table shows it to people."""
    if isinstance(term, URIRef):
        if term.startswith(iris.BASE) and not term.startswith(iris.GKB):
            kind, _, path = term.removeprefix(iris.BASE).partition(":")
            return path.partition(":")[2] if kind == "check" else path or kind
        return next(
            (f"{name}:{term[len(space) :]}" for name, space in PREFIXES.items() if term.startswith(space)), str(term)
        )
    value = term.toPython() if isinstance(term, Literal) else None
    return (
        plain(value)
        if isinstance(value, Decimal) and abs(value.adjusted()) < 100
        else ""
        if term is None
        else str(term)
    )


def for_spreadsheet(term: object) -> str:
    """A term as a CSV cell that no spreadsheet takes for a formula."""
    is_number = isinstance(term, Literal) and isinstance(term.toPython(), Decimal | int | float)
    return "" if term is None else str(term) if is_number else inert(str(term))
