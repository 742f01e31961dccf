"""Add dossiers and stored results to a graph, for `query --with`."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from rdflib import RDF, Graph

from greenkb.assessment.assess import Assessor
from greenkb.assessment.record import Json, to_record
from greenkb.assessment.verify import not_a_result, stored_records
from greenkb.base import limits
from greenkb.base.files import decode, read_bytes
from greenkb.base.problems import Place, Refusal
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.graph import GKB
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.kinds import RDF as RDF_SUFFIXES
from greenkb.intake.rdf_graph import parse_graph
from greenkb.knowledge.impacts import study_graph
from greenkb.knowledge.verdicts import add_record
from greenkb.lca.study import study
from greenkb.reading.tree import Raw, from_data


def add_files(graph: Graph, paths: Iterable[Path], catalog: Catalog) -> None:
    """A dossier is assessed now; a result is loaded as it was stored."""
    for path in find_dossier_files(paths).files:
        if not _add_rdf_results(graph, path) and not _add_json_results(graph, path, catalog):
            for assessment in Assessor(catalog).each(path):
                add_record(graph, to_record(assessment), assessment.dossier)
                if found := study(assessment.dossier):
                    graph += study_graph(found)


def _add_rdf_results(graph: Graph, path: Path) -> bool:
    if path.suffix.lower() not in RDF_SUFFIXES:
        return False
    stored = parse_graph(
        decode(read_bytes(path, limits.TABLE_FILE_BYTES), str(path)), str(path), path.suffix.lower() == ".jsonld"
    )
    is_result = any((None, RDF.type, kind) in stored for kind in (GKB.Assessment, GKB.ImpactResult))
    graph += stored if is_result else ()
    return is_result


def _add_json_results(graph: Graph, path: Path, catalog: Catalog) -> bool:
    first = None
    with suppress(Refusal):  # the dossier's own reader says better what is wrong
        first = next(stored_records(path), (None,))[0] if path.suffix.lower() in (".json", ".jsonl") else None
    if not isinstance(first, dict) or "checks" not in first:
        return False
    for record, place in stored_records(path):
        try:
            add_record(graph, record, _dossier_of(record, place, catalog))
        except (KeyError, TypeError, ValueError, AttributeError, ArithmeticError):
            raise not_a_result(place) from None
    return True


def _dossier_of(record: Json, place: Place, catalog: Catalog) -> Dossier | None:
    """None if today's rules no longer read all of its facts; its verdicts stand all the same."""
    with suppress(Refusal):
        dossier = bind(Raw(from_data(record.get("input"), place), record["dossier"]), catalog)
        return None if dossier.errors else dossier
    return None
