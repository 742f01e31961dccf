"""The result of a query, and its output formats."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, parse_query_results

from greenkb.base.numbers import plain
from greenkb.base.text import inert, printable
from greenkb.knowledge.query_diagnostics import QueryFailed
from greenkb.knowledge.sparql.arithmetic import Value, is_number, number_of
from greenkb.knowledge.triples import PREFIXES
from greenkb.model import iris

Row = tuple[Value | None, ...]
RDF_FORMATS = ("turtle", "json-ld", "ntriples")
TRIPLE_COLUMNS = ("subject", "predicate", "object")
_W3C_FORMATS = {"json": QueryResultsFormat.JSON, "xml": QueryResultsFormat.XML}


@dataclass(frozen=True, slots=True)
class QueryResult:
    """The rows of a SELECT, the triples of a CONSTRUCT or a DESCRIBE, or the `boolean` of an ASK."""

    names: Sequence[str] = ()
    rows: Sequence[Row] = ()
    is_graph: bool = False
    boolean: bool | None = None

    def as_table(self) -> "QueryResult":
        """An ASK as one row."""
        if self.boolean is None:
            return self
        return QueryResult(["boolean"], [(Literal(self.boolean),)])


def result_bytes(result: QueryResult, form: str) -> bytes:
    """A graph in one of `RDF_FORMATS` or as `xml`; any other result in W3C's `json`, `xml`, `csv` or `tsv`."""
    if result.is_graph:
        from greenkb.knowledge.graphs import graph_bytes, graph_of  # rdflib is slow to import

        statements = "".join(f"{subject} {predicate} {value} .\n" for subject, predicate, value in result.rows)
        try:
            return graph_bytes(graph_of(statements, "nt"), form)
        except ValueError as error:  # RDF/XML cannot write every property
            raise QueryFailed(cause=str(error)[:200]).refusal() from None
    if form == "csv":
        return csv_text(result.as_table()).encode()
    if form == "tsv":
        return _tsv(result.as_table()).encode()
    # Read from TSV, a literal keeps the very digits that it has here.
    source = _tsv(result)
    if result.boolean is not None:
        source = str(result.boolean).lower()
    written = parse_query_results(source, QueryResultsFormat.TSV).serialize(format=_W3C_FORMATS[form]) or b""
    if form == "xml":
        return printable(written.decode()).encode()
    return written


def _tsv(result: QueryResult) -> str:
    lines = ["\t".join(f"?{name}" for name in result.names)]
    lines += ["\t".join(map(_tsv_cell, row)) for row in result.rows]
    return "\n".join(lines) + "\n"


def _tsv_cell(value: Value | None) -> str:
    if value is None:
        return ""
    if isinstance(value, Literal) and number_of(value) is not None and not value.value.endswith("."):
        return value.value
    return str(value)


def csv_text(result: QueryResult) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(result.names)
    for row in result.rows:
        writer.writerow(map(_csv_cell, row))
    return out.getvalue()


def _csv_cell(value: Value | None) -> str:
    """No spreadsheet takes it for a formula."""
    if value is not None and is_number(value):
        return _text(value)
    return inert(_text(value))


def _text(value: Value | None) -> str:
    if value is None:
        return ""
    if isinstance(value, Literal | NamedNode):
        return value.value
    return str(value)


def short(value: Value | None) -> str:
    """A term as a table shows it to people."""
    if isinstance(value, NamedNode):
        return _short_iri(value.value)
    if isinstance(value, Literal) and number_of(value) is not None:
        return plain(Decimal(value.value))
    return _text(value)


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
