"""Run pySHACL on one dossier."""

import threading
from typing import NamedTuple

import pyshacl
from rdflib import SH, Graph, URIRef

from greenkb.dossier.dossier import Dossier
from greenkb.dossier.graph import GKB, add_dossier
from greenkb.model import iris
from greenkb.validation.shapes import add_shapes

_DOSSIER = URIRef(iris.iri("dossier", "validated"))
_LOCK = threading.Lock()  # pySHACL patches rdflib while it loads shapes


class Finding(NamedTuple):
    """`constraint` is `missing` or a SHACL component's name. `record` counts from 1, and is 0 outside a list."""

    fact: str
    record: int
    field: str
    constraint: str


def run_shapes(dossier: Dossier) -> tuple[Finding, ...]:
    data, shapes = Graph(bind_namespaces="none"), Graph(bind_namespaces="none")
    add_shapes(shapes, dossier.standard, dossier.facts)
    add_dossier(data, dossier, _DOSSIER, with_entries=False)
    with _LOCK:
        _, report, _ = pyshacl.validate(data, shacl_graph=shapes, inplace=True)
    return findings(report, shapes)


def findings(report: Graph, shapes: Graph) -> tuple[Finding, ...]:
    found = set()
    for result in report.objects(None, SH.result):
        path = report.value(result, SH.resultPath) or shapes.value(report.value(result, SH.sourceShape), GKB.fact)
        fact, _, field = str(path).split(":", 4)[-1].partition(":")
        record = int(iris.local_name(str(report.value(result, SH.focusNode)))) if field else 0
        component = iris.local_name(str(report.value(result, SH.sourceConstraintComponent)))
        is_missing = report.value(result, SH.resultSeverity) == SH.Warning
        found.add(
            Finding(fact, record, field, "missing" if is_missing else component.removesuffix("ConstraintComponent"))
        )
    return tuple(sorted(found))
