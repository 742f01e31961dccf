"""Open a database of either format."""

from dataclasses import replace
from pathlib import Path

from greenkb.base.file_diagnostics import CannotRead
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import suggest
from greenkb.databases import ilcd, openlca
from greenkb.databases.dataset_files import DatasetFile, dataset_files
from greenkb.databases.datasets import Database, DatabaseProcess
from greenkb.databases.diagnostics import (
    DatasetNotOpened,
    MisshapenDataset,
    NotADatabase,
    ProcessIdAmbiguous,
    UnknownProcess,
    UnreadableDataset,
)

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
    cause = _cause(file, fault)
    warning = UnreadableDataset(reason=cause.message).problem(file.place)
    if cause.mend:
        warning = replace(warning, mend=cause.mend)
    if cause.place.file != file.place.file:  # the fault is in a dataset that the process refers to
        warning = replace(warning, other=cause.place)
    return warning


def _cause(file: DatasetFile, fault: Exception) -> Problem:
    """Python and the system word their errors in English only, so neither is quoted."""
    if not isinstance(fault, Refusal):
        return MisshapenDataset().problem(file.place)
    cause = fault.problems[0]
    if cause.code == CannotRead.code:
        return DatasetNotOpened().problem(cause.place)
    return cause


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
