"""Add dossiers and stored results to a graph, for `query --with`."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rdflib import RDF, Graph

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
from greenkb.dossier.graph import GKB
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.kinds import RDF as RDF_SUFFIXES
from greenkb.intake.rdf_graph import parse_graph
from greenkb.knowledge.impacts import study_graph
from greenkb.knowledge.verdicts import add_result
from greenkb.lca.study import study


def add_files(graph: Graph, paths: Iterable[Path], catalog: Catalog) -> None:
    """A dossier is assessed now; a result is loaded as it was stored."""
    for path in find_dossier_files(paths).files:
        if _holds_json_results(path):
            _add_json_results(graph, path, catalog)
        elif not _add_rdf_results(graph, path):
            _add_dossiers(graph, path, catalog)


def _add_dossiers(graph: Graph, path: Path, catalog: Catalog) -> None:
    for assessment in Assessor(catalog).each(path):
        add_result(graph, result_of(assessment), assessment.dossier)
        life_cycle = study(assessment.dossier)
        if life_cycle:
            graph += study_graph(life_cycle)


def _add_rdf_results(graph: Graph, path: Path) -> bool:
    """Whether the file held results in RDF, and not dossiers."""
    if path.suffix.lower() not in RDF_SUFFIXES:
        return False
    stored = parse_graph(
        decode(read_bytes(path, limits.TABLE_FILE_BYTES), str(path)), str(path), path.suffix.lower() == ".jsonld"
    )
    is_result = any((None, RDF.type, kind) in stored for kind in (GKB.Assessment, GKB.ImpactResult))
    if is_result:
        graph += stored
    return is_result


def _holds_json_results(path: Path) -> bool:
    if path.suffix.lower() not in (".json", ".jsonl"):
        return False
    with suppress(Refusal):  # the dossier's own reader says better what is wrong
        for data, _ in stored_data(path):
            return looks_like_result(data)
    return False


def _add_json_results(graph: Graph, path: Path, catalog: Catalog) -> None:
    for result, place in stored_results(path):
        add_result(graph, result, _dossier_of(result, place, catalog))


def _dossier_of(result: Result | RefusedResult, place: Place, catalog: Catalog) -> Dossier | None:
    """None if today's rules no longer read all of its facts; its verdicts stand all the same."""
    if isinstance(result, RefusedResult):
        return None
    with suppress(Refusal):
        dossier = stored_dossier(result, catalog, place)
        if not dossier.errors:
            return dossier
    return None
