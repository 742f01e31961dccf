"""What the examples show of each table of cases: where an expectation that was met fell in it."""

from collections.abc import Iterator
from dataclasses import dataclass

from greenkb.authoring.examples import Trial
from greenkb.engine.conclusions import JudgedRecord, Judgement
from greenkb.engine.snapshot import Snapshot
from greenkb.model.standard import Case


@dataclass(frozen=True, slots=True)
class Sighting:
    """One dossier, or one of its records, judged by `case`."""

    trial: Trial
    case: Case
    snapshot: Snapshot
    judgement: Judgement


def sightings(trial: Trial) -> Iterator[Sighting]:
    check = trial.check
    if trial.failure or check is None or check.case is None or trial.expectation.kind == "equals":
        return
    if not check.case.each:
        yield Sighting(trial, check.case, check.reasoning.snapshot, check.judgement)
        return
    variables = check.standard.for_one_record(check.definition).variables
    for record in _deciding_records(check.judgement):
        if record.selection.cases:
            yield Sighting(trial, record.selection.cases[0], Snapshot(record.values, variables), record.judgement)


def _deciding_records(judgement: Judgement) -> list[JudgedRecord]:
    """Those with whose status the check's would change."""
    if judgement.status in ("pass", "not_applicable"):
        return list(judgement.records)
    alike = [record for record in judgement.records if record.judgement.status == judgement.status]
    if len(alike) > 1:
        return []
    return alike
