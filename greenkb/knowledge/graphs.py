"""Graphs in rdflib, which makes the shapes and writes every RDF format for people to read."""

import logging
from collections.abc import Iterable

from rdflib import Graph

from greenkb.base.files import bundled
from greenkb.base.text import printable
from greenkb.knowledge.triples import PREFIXES
from greenkb.model.standard import Standard
from greenkb.validation.shapes import add_shapes

logging.getLogger("rdflib.term").setLevel(logging.ERROR)  # it logs a traceback for each ill-typed literal


def graph_of(text: str | bytes, form: str) -> Graph:
    return Graph(bind_namespaces="none").parse(data=text, format=form)


def shapes_graph(standards: Iterable[Standard]) -> Graph:
    graph = Graph(bind_namespaces="none")
    for path in sorted(bundled("shapes").glob("*.ttl")):
        graph.parse(data=path.read_text(encoding="utf-8"), format="turtle")
    for standard in standards:
        add_shapes(graph, standard)
    return graph


def graph_bytes(graph: Graph, form: str) -> bytes:
    prefixed = Graph(bind_namespaces="none")
    for prefix, space in PREFIXES.items():
        prefixed.bind(prefix, space)
    prefixed += graph
    if form == "json-ld":
        context = {name: space for name, space in PREFIXES.items() if space.endswith(("#", "/"))}
        return prefixed.serialize(format=form, encoding="utf-8", context=context)
    if form == "xml":
        return printable(prefixed.serialize(format=form)).encode()
    return prefixed.serialize(format=form, encoding="utf-8")
