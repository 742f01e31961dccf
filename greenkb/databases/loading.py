"""Open a database of either format."""

from pathlib import Path

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text, suggest
from greenkb.databases import ilcd, openlca
from greenkb.databases.dataset_files import DatasetFile, dataset_files
from greenkb.databases.datasets import Database, DatabaseProcess
from greenkb.databases.diagnostics import NotADatabase, ProcessIdAmbiguous, UnknownProcess, UnreadableDataset

# What a dataset of the wrong shape raises as it is taken apart. A parser's error for bad XML is a SyntaxError.
_FAULTS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, SyntaxError, RecursionError, Refusal)


def load_database(path: Path) -> Database:
    """A process that cannot be read is left out, with a warning: a large database always has a few."""
    processes: list[DatabaseProcess] = []
    warnings: list[Problem] = []
    with dataset_files(path) as files:
        readers = {ilcd.SUFFIX: ilcd.IlcdReader(files).process, openlca.SUFFIX: openlca.OpenLcaReader(files).process}
        for suffix, read in readers.items():
            for file in files.all("processes", suffix):
                try:
                    processes.append(read(file))
                except _FAULTS as fault:
                    warnings.append(_unreadable(file, fault))
    if not processes:
        raise Refusal([NotADatabase().problem(Place(str(path))), *warnings])
    return Database(name=path.resolve().name, processes=processes, warnings=warnings)


def _unreadable(file: DatasetFile, fault: Exception) -> Problem:
    reason = Text.of(f"{type(fault).__name__}: {fault}"[:200])
    if isinstance(fault, Refusal):
        reason = fault.problems[0].message
    return UnreadableDataset(reason=reason).problem(file.place)


def find_process(database: Database, uuid: str) -> DatabaseProcess:
    """By its id, or by as much of its beginning as tells it from the others."""
    wanted = uuid.strip().rstrip(".…").lower()
    by_id = {process.id: process for process in database.processes}
    if wanted in by_id:
        return by_id[wanted]
    beginning_so = [each for each in by_id if each.startswith(wanted)]
    if len(beginning_so) > 1:
        raise ProcessIdAmbiguous(uuid=uuid, count=len(beginning_so)).refusal()
    if beginning_so:
        return by_id[beginning_so[0]]
    unreadable = [warning for warning in database.warnings if wanted in warning.place.file.lower()]
    raise Refusal([UnknownProcess(uuid=uuid, suggestion=suggest(wanted, by_id)).problem(), *unreadable])
