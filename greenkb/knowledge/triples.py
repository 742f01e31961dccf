"""A graph with the usual prefixes, and a short way to describe a node."""

from collections.abc import Iterator
from fractions import Fraction

from rdflib import DCTERMS, OWL, PROV, RDF, RDFS, SH, SKOS, XSD, Graph, Literal, URIRef
from rdflib.term import Node

from greenkb.base.text import Text, printable
from greenkb.dossier.graph import GKB, decimal
from greenkb.model import iris

PLACES = 18  # a store such as Oxigraph holds no more
PREFIXES = {
    "gkb": str(GKB),
    **{name: str(space) for name, space in {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD, "skos": SKOS}.items()},
    **{name: str(space) for name, space in {"dcterms": DCTERMS, "prov": PROV, "sh": SH}.items()},
    "qudt": "http://qudt.org/schema/qudt/",
    "doc": iris.iri("document", ""),
    **{
        kind: iris.iri(kind, "")
        for kind in ("standard", "concept", "stage", "attribute", "evidence", "flow", "check", "fact", "option")
    },
}
_OTHERS = {
    "a": RDF.type,
    "label": RDFS.label,
    "comment": RDFS.comment,
    "title": DCTERMS.title,
    "issued": DCTERMS.issued,
}
_OTHERS |= {"prefLabel": SKOS.prefLabel, "altLabel": SKOS.altLabel}
_OTHERS |= {name: PROV[name] for name in ("wasDerivedFrom", "wasGeneratedBy", "used")}


def new_graph() -> Graph:
    graph = Graph(bind_namespaces="none")
    for prefix, space in PREFIXES.items():
        graph.bind(prefix, space)
    return graph


def describe(graph: Graph, subject: URIRef, **properties: object) -> URIRef:
    """Add a triple for each value. A name is a gkb: property unless `_OTHERS` has it; None and "" add nothing."""
    for name, values in properties.items():
        for value in _terms(values):
            graph.add((subject, _OTHERS.get(name) or GKB[name], value))
    return subject


def _terms(value: object) -> Iterator[Node]:
    if isinstance(value, Node):
        yield value
    elif isinstance(value, Text):
        yield from _tagged(value)
    elif isinstance(value, Fraction):
        yield decimal(value, PLACES)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from _terms(each)
    elif isinstance(value, str):
        if value:
            yield Literal(printable(value))
    elif value is not None:
        yield Literal(value)


def _tagged(text: Text) -> Iterator[Literal]:
    if text.zh:
        yield Literal(printable(text.zh), lang="zh")
    if text.en:
        yield Literal(printable(text.en), lang="en")
