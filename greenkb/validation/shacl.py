"""Run pySHACL on one dossier."""

import threading
from typing import NamedTuple

import pyshacl
from rdflib import SH, Graph, URIRef
from rdflib.term import Node

from greenkb.dossier.dossier import Dossier
from greenkb.dossier.graph import GKB, add_dossier
from greenkb.model import iris
from greenkb.validation.shapes import add_shapes, add_value_shapes

MISSING = "missing"
_DOSSIER = URIRef(iris.iri("dossier", "validated"))
_LOCK = threading.Lock()  # pySHACL patches rdflib while it loads shapes


class ShapeViolation(NamedTuple):
    """`constraint` is `missing` or a SHACL component's name. `record` counts from 1, and is 0 outside a list."""

    fact: str
    record: int
    field: str
    constraint: str


def run_shapes(dossier: Dossier) -> tuple[ShapeViolation, ...]:
    shapes = Graph(bind_namespaces="none")
    add_shapes(shapes, dossier.standard, dossier.facts)
    return _run(shapes, dossier)


def run_value_shapes(dossier: Dossier) -> tuple[ShapeViolation, ...]:
    """Without looking for missing facts, so that the time does not grow with the standard."""
    shapes = Graph(bind_namespaces="none")
    add_value_shapes(shapes, dossier.standard, dossier.facts)
    return _run(shapes, dossier)


def _run(shapes: Graph, dossier: Dossier) -> tuple[ShapeViolation, ...]:
    data = Graph(bind_namespaces="none")
    add_dossier(data, dossier, _DOSSIER)
    with _LOCK:
        _, report, _ = pyshacl.validate(data, shacl_graph=shapes, inplace=True)
    return findings(report, shapes)


def findings(report: Graph, shapes: Graph) -> tuple[ShapeViolation, ...]:
    """The distinct findings of a SHACL report, in a fixed order."""
    return tuple(sorted({_finding(result, report, shapes) for result in report.objects(None, SH.result)}))


def component_of(constraint: URIRef) -> str:
    """What a finding calls a constraint: `MinInclusive` for sh:minInclusive."""
    name = iris.local_name(str(constraint))
    return name[0].upper() + name[1:]


def _finding(result: Node, report: Graph, shapes: Graph) -> ShapeViolation:
    path = report.value(result, SH.resultPath)
    if path is None:  # a node shape has no path, and names its fact itself
        path = shapes.value(report.value(result, SH.sourceShape), GKB.fact)
    names = str(path).split(":", 4)[-1]  # of urn:greenkb:fact:STANDARD:FACT, or …:FACT:FIELD
    fact, _, field = names.partition(":")
    record = 0
    if field:
        record = int(iris.local_name(str(report.value(result, SH.focusNode))))
    if report.value(result, SH.resultSeverity) == SH.Warning:
        return ShapeViolation(fact, record, field, MISSING)
    component = iris.local_name(str(report.value(result, SH.sourceConstraintComponent)))
    return ShapeViolation(fact, record, field, component.removesuffix("ConstraintComponent"))
