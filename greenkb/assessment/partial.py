"""A few checks of a dossier, judged without the rest. Remedies and examples ask this once for every indicator."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.judged import JudgedCheck
from greenkb.dossier.dossier import Dossier
from greenkb.engine.program import Circumstances, choose_engine, program
from greenkb.model.dependencies import dependencies, read_by
from greenkb.model.standard import Check, Standard


@dataclass(frozen=True, eq=False)
class PartialAssessment(Assessment):
    """It has the statuses and values of the checks that were asked for, and no verdict, doubts or Result."""

    asked: Sequence[Check] = field(repr=False)

    @cached_property
    def checks(self) -> tuple[JudgedCheck, ...]:
        return tuple(JudgedCheck.of(check, self.standard, self.reasoning) for check in self.asked)


def narrowed(dossier: Dossier, checks: Sequence[Check], values: Sequence[str]) -> Dossier:
    """With only the facts that bear on these checks and values."""
    bearing = _variables_bearing_on(dossier, checks, values)
    return replace(dossier, facts={name: given for name, given in dossier.facts.items() if name in bearing})


def _with_scored_rows(checks: Sequence[Check], standard: Standard) -> list[Check]:
    """The overall level cannot be judged without its rows."""
    if not any(check.scoring for check in checks):
        return list(checks)
    return [*checks, *(standard.checks[name] for name in standard.scored_rows)]


def _variables_bearing_on(dossier: Dossier, checks: Sequence[Check], values: Sequence[str]) -> set[str]:
    read = list(values)
    for check in _with_scored_rows(checks, dossier.standard):
        read += read_by(check)
    return dependencies(dossier.standard).bearing_on(read, dossier.facts)


def assess_only(
    dossier: Dossier, checks: Sequence[Check], values: Sequence[str] = (), engine: str | None = None
) -> PartialAssessment:
    """Leniently, and on the facts alone, which the caller must have validated."""
    chosen = choose_engine(engine)
    variables = _variables_bearing_on(dossier, checks, values)
    judged = _with_scored_rows(checks, dossier.standard)
    reasoning = program(dossier.standard, chosen).run_only(judged, variables, dossier.facts)
    return PartialAssessment(dossier, reasoning, chosen, lacking=(), circumstances=Circumstances(), asked=checks)
