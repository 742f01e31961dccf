"""What the examples show of each table of cases: where an expectation that was met fell in it."""

from collections.abc import Iterator
from dataclasses import dataclass

from greenkb.authoring.examples import Trial
from greenkb.engine.conclusions import Judgement
from greenkb.engine.memory import Values
from greenkb.model.standard import Case


@dataclass(frozen=True, slots=True)
class Sighting:
    """One dossier, or one of its records, judged by `case`."""

    trial: Trial
    case: Case
    values: Values
    judgement: Judgement


def sightings(trial: Trial) -> Iterator[Sighting]:
    """A record counts only where the check's status would change with its own."""
    check = trial.check
    if trial.failure or check is None or check.case is None or trial.expectation.kind == "equals":
        return
    if not check.case.each:
        yield Sighting(trial, check.case, check.reasoning.values, check.judgement)
        return
    deciding = list(check.judgement.records)
    if check.status in ("fail", "undetermined"):
        deciding = [record for record in deciding if record.judgement.status == check.status]
        if len(deciding) > 1:
            return
    for record in deciding:
        if record.selection.cases:
            yield Sighting(trial, record.selection.cases[0], record.values, record.judgement)
