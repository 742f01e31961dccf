"""The media types of `/sparql`, each with its format, and the choice among them."""

from collections.abc import Iterable

from werkzeug.datastructures import MIMEAccept
from werkzeug.http import parse_accept_header

RESULT_TYPES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
    "application/xml": "xml",
}
GRAPH_TYPES = {
    "text/turtle": "turtle",
    "application/ld+json": "json-ld",
    "application/n-triples": "ntriples",
    "application/rdf+xml": "xml",
}


def best_type(accept: str, offered: Iterable[str]) -> str | None:
    """The type that an Accept header likes best. Of its parameters only `q` counts, and not `charset` or `profile`."""
    ranges = [(wanted.partition(";")[0].strip(), quality) for wanted, quality in parse_accept_header(accept)]
    return MIMEAccept(ranges).best_match(offered)
