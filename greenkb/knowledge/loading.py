"""Add dossiers and stored results to a store, for `query --with`."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, parse

from greenkb.assessment.assess import Assessor
from greenkb.assessment.recording import result_of
from greenkb.assessment.result import RefusedResult, Result
from greenkb.assessment.result_json import looks_like_result, stored_data, stored_results
from greenkb.assessment.verify import stored_dossier
from greenkb.base import limits
from greenkb.base.files import decode, read_bytes
from greenkb.base.problems import Place, Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.dossier import Dossier
from greenkb.intake.diagnostics import InvalidRdf
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.kinds import RDF as RDF_SUFFIXES
from greenkb.intake.rdf_graph import parse_graph
from greenkb.knowledge.impacts import add_study
from greenkb.knowledge.knowledge_base import RDF_TYPE, load
from greenkb.knowledge.sparql.scanning import BASE
from greenkb.knowledge.triples import EVERYTHING, HEADER, PREFIXES, Reach, Turtle, term_of
from greenkb.knowledge.verdicts import add_result, label_doubts
from greenkb.lca.study import study
from greenkb.model import iris

_RESULT_CLASSES = (NamedNode(iris.GKB + "Assessment"), NamedNode(iris.GKB + "ImpactResult"))
# Results that were stored in RDF may lack the class above each of these.
_SUPERCLASSES: dict[object, NamedNode] = {
    NamedNode(iris.GKB + "Entry"): NamedNode(PREFIXES["prov"] + "Entity"),
    NamedNode(iris.GKB + "Flow"): NamedNode(PREFIXES["skos"] + "Concept"),
}


def add_files(store: Store, paths: Iterable[Path], catalog: Catalog, reach: Reach = EVERYTHING) -> None:
    """A dossier is assessed now; a result is loaded as it was stored. Triples beyond `reach` may be left out."""
    loader = _Loader(store, catalog, reach)
    for path in find_dossier_files(paths).files:
        if _holds_json_results(path):
            loader.add_json_results(path)
        elif not loader.add_rdf_results(path):
            loader.add_dossiers(path)


@dataclass(frozen=True, slots=True)
class _Loader:
    store: Store
    catalog: Catalog
    reach: Reach

    def add_dossiers(self, path: Path) -> None:
        for assessment in Assessor(self.catalog).each(path):
            graph = Turtle(self.reach)
            result = result_of(assessment)
            label_doubts(graph, add_result(graph, result, assessment.dossier), result, assessment)
            life_cycle = study(assessment.dossier)
            if life_cycle:
                add_study(graph, life_cycle)
            load(self.store, HEADER + graph.text())

    def add_json_results(self, path: Path) -> None:
        for result, place in stored_results(path):
            graph = Turtle(self.reach)
            add_result(graph, result, _dossier_of(result, place, self.catalog))
            load(self.store, HEADER + graph.text())

    def add_rdf_results(self, path: Path) -> bool:
        """Whether the file held results in RDF, and not dossiers."""
        if path.suffix.lower() not in RDF_SUFFIXES:
            return False
        text = decode(read_bytes(path, limits.TABLE_FILE_BYTES), str(path))
        is_json = path.suffix.lower() == ".jsonld"
        if not is_json:
            with suppress(SyntaxError):  # the dossiers' parser is more lenient, and says better what is wrong
                return self._add_turtle(text)
        graph = parse_graph(text, str(path), is_json)
        try:
            return self._add_turtle(graph.serialize(format="nt"))
        except Exception as error:  # rdflib reads IRIs that it cannot write, and raises a plain Exception
            raise InvalidRdf(syntax="RDF", reason=str(error)[:200]).refusal(Place(str(path))) from None

    def _add_turtle(self, text: str) -> bool:
        if not any(quad.object in _RESULT_CLASSES and quad.predicate == RDF_TYPE for quad in _quads(text)):
            return False
        self.store.extend(filter(self._is_within_reach, _with_superclasses(_quads(text))))
        return True

    def _is_within_reach(self, quad: Quad) -> bool:
        if self.reach.includes(term_of(quad.predicate.value)):
            return True
        if quad.predicate != RDF_TYPE or not isinstance(quad.object, NamedNode):
            return False
        return self.reach.includes(term_of(quad.object.value))


def _with_superclasses(quads: Iterable[Quad]) -> Iterator[Quad]:
    for quad in quads:
        yield quad
        if quad.predicate == RDF_TYPE and quad.object in _SUPERCLASSES:
            yield Quad(quad.subject, RDF_TYPE, _SUPERCLASSES[quad.object])


def _quads(turtle: str) -> Iterator[Quad]:
    return parse(turtle, RdfFormat.TURTLE, base_iri=BASE, rename_blank_nodes=True)


def _holds_json_results(path: Path) -> bool:
    if path.suffix.lower() not in (".json", ".jsonl"):
        return False
    with suppress(Refusal):  # the dossier's own reader says better what is wrong
        for data, _ in stored_data(path):
            return looks_like_result(data)
    return False


def _dossier_of(result: Result | RefusedResult, place: Place, catalog: Catalog) -> Dossier | None:
    """None if today's rules no longer read all of its facts; its verdicts stand all the same."""
    if isinstance(result, RefusedResult):
        return None
    with suppress(Refusal):
        dossier = stored_dossier(result, catalog, place)
        if not dossier.errors:
            return dossier
    return None
