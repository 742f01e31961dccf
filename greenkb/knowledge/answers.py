"""Graphs and query results in their output formats."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from rdflib import Graph, Literal, URIRef
from rdflib.query import Result
from rdflib.term import Identifier, Variable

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
    if form == "json-ld":
        context = {name: space for name, space in PREFIXES.items() if space.endswith(("#", "/"))}
        return prefixed.serialize(format=form, encoding="utf-8", context=context)
    return prefixed.serialize(format=RDF_FORMATS.get(form, form), encoding="utf-8")


def result_bytes(answer: Result, form: str) -> bytes:
    """A SELECT or ASK result in a W3C format: `json`, `xml` or `csv`."""
    if form == "csv" and answer.type == "ASK":
        return f"boolean\r\n{str(answer.askAnswer).lower()}\r\n".encode()
    if form == "csv":
        answer.bindings = [_row_for_spreadsheet(row) for row in answer.bindings]
    return answer.serialize(format=form) or b""


def _row_for_spreadsheet(row: Mapping[Variable, Identifier]) -> dict[Variable, Identifier]:
    return {name: Literal(for_spreadsheet(term)) for name, term in row.items()}


def short(term: object) -> str:
    """A term as a table shows it to people."""
    if term is None:
        return ""
    if isinstance(term, URIRef):
        return _short_iri(str(term))
    if isinstance(term, Literal):
        value = term.toPython()
        if isinstance(value, Decimal) and abs(value.adjusted()) < 100:
            return plain(value)
    return str(term)


def _short_iri(iri: str) -> str:
    if iri.startswith(iris.BASE) and not iri.startswith(iris.GKB):
        kind, _, path = iri.removeprefix(iris.BASE).partition(":")
        if kind == "check":
            return path.partition(":")[2]
        return path or kind
    for prefix, space in PREFIXES.items():
        if iri.startswith(space):
            return f"{prefix}:{iri.removeprefix(space)}"
    return iri


def for_spreadsheet(term: object) -> str:
    """A term as a CSV cell that no spreadsheet takes for a formula."""
    if term is None:
        return ""
    if isinstance(term, Literal) and isinstance(term.toPython(), Decimal | int | float):
        return str(term)
    return inert(str(term))
