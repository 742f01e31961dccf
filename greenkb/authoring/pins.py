"""Find the limits and conditions that the examples leave free to change."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from greenkb.authoring.condition_pins import ConditionPins
from greenkb.authoring.example_diagnostics import (
    UnpinnedDetectionLimit,
    UnpinnedFigure,
    UnpinnedGradeOrFormula,
    UntriedLevel,
)
from greenkb.authoring.examples import Trial
from greenkb.authoring.sightings import Sighting, sightings
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Interval, compare, point_of
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Place, Problem
from greenkb.compiler.coverage import cannot_fail
from greenkb.model.expressions import Bound, ByCases, Number
from greenkb.model.phrases import limit_text
from greenkb.model.scoring import Scoring
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable


class _Pin(NamedTuple):
    """One bound of one grade of the case at `place`."""

    place: Place
    grade: str
    bound: Bound


def unpinned(standard: Standard, trials: Sequence[Trial]) -> Iterator[Problem]:
    """A figure is pinned if moving it by one in its last printed digit, either way, would fail an example."""
    seen: dict[str, list[Sighting]] = defaultdict(list)
    for trial in trials:
        seen[trial.subject] += sightings(trial)
    for check, within in standard.tables():
        yield from _unpinned_limits(check, seen[check.id], within, on_records=within is not standard)
        if check.scoring:
            yield from _untried_levels(check.scoring, seen[check.id])
        if len({case.outcome for case in check.cases}) > 1:
            snapshots = [sighting.snapshot for sighting in seen[check.id]]
            yield from ConditionPins(check.id, snapshots, within.variables).unpinned(check.cases)
    for variable in standard.variables.values():
        yield from _unpinned_value_cases(variable, trials, standard)


def _unpinned_value_cases(variable: Variable, trials: Sequence[Trial], standard: Standard) -> Iterator[Problem]:
    if variable.derivation and isinstance(variable.derivation.formula, ByCases):
        snapshots = [trial.assessment.reasoning.snapshot for trial in trials if _rests_on(trial, variable.id, standard)]
        yield from ConditionPins(variable.id, snapshots, standard.variables).unpinned(variable.derivation.formula.cases)


def _untried_levels(scoring: Scoring, seen: Sequence[Sighting]) -> Iterator[Problem]:
    """Scores move by whole weights, so a level asks only for one example that reaches it and one that does not."""
    graded = [sighting.judgement for sighting in seen if sighting.trial.expectation.find("reaches")]
    for level in scoring.levels:
        is_reached = any(judgement.grade == level.grade for judgement in graded)
        is_missed = any(level.grade in judgement.missed for judgement in graded)
        if not is_reached or not is_missed:
            yield UntriedLevel(level=level.grade).problem(level.place)


def _rests_on(trial: Trial, name: str, standard: Standard) -> bool:
    used: Sequence[str] = ()
    if trial.expectation.kind == "equals":
        used = (trial.subject,)
    elif trial.check:
        used = trial.check.definition.uses
    return not trial.failure and any(variable.id == name for variable in standard.behind(*used))


def _unpinned_limits(check: Check, seen: Sequence[Sighting], standard: Standard, on_records: bool) -> Iterator[Problem]:
    if not check.numeric:
        return
    variable = standard.variables[check.id]
    sides_tried: dict[_Pin, set[bool]] = defaultdict(set)
    for sighting in seen:
        for pin, is_met in _observations(sighting, variable):
            sides_tried[pin].add(is_met)
    for case in check.cases:
        for pin in _pins(case):
            if on_records and pin.grade != case.required_grade:  # no expectation speaks of one record's grade
                continue
            if sides_tried[pin] >= _sides_needed(pin.bound, variable):
                continue
            if case.detection_limit:
                yield UnpinnedDetectionLimit(check=check.id, limit=limit_text([pin.bound], variable.unit)).problem(
                    case.place
                )
            else:
                yield _problem(pin, variable, on_records)


def _pins(case: Case) -> Iterator[_Pin]:
    if case.detection_limit:
        yield _Pin(case.place, "", case.detection_limit)
    for grade, bounds in case.levels:
        for bound in bounds:
            yield _Pin(case.place, grade, bound)


def _sides_needed(bound: Bound, variable: Variable) -> set[bool]:
    """An example that meets it, and one that just breaks it, where there can be such a one."""
    if bound.comparator is Comparator.EQUAL or cannot_fail([bound], variable):
        return {True}
    return {True, False}


def _step(bound: Bound, limit: Fraction, variable: Variable) -> Fraction:
    """One in the last printed digit; for a formula, a hundredth of what it gives."""
    if isinstance(bound.formula, Number):
        return variable.unit.factor / Fraction(10) ** len(bound.printed.partition(".")[2])
    return abs(limit) / 100 or variable.unit.factor / 100


def _observations(sighting: Sighting, variable: Variable) -> Iterator[tuple[_Pin, bool]]:
    """Each bound that the sighting lies within one step of, and whether it is met."""
    value = _figure_judged(sighting, variable)
    if value is None:
        return
    tested = _grades_tested(sighting)
    for pin in _pins(sighting.case):
        limit = point_of(sighting.snapshot.calculate(pin.bound.formula))
        if limit is None or pin.grade not in tested:
            continue
        step = _step(pin.bound, limit, variable)
        if len({compare(value, pin.bound.comparator, limit + shift) for shift in (-step, 0, step)}) > 1:
            yield pin, compare(value, pin.bound.comparator, limit) is True


def _figure_judged(sighting: Sighting, variable: Variable) -> Fraction | None:
    """The value, or where nothing may be detected, the detection limit of the result."""
    value = sighting.snapshot.value(variable.id)
    if not sighting.case.detection_limit:
        if sighting.judgement.status not in ("pass", "fail"):
            return None
        return point_of(value)
    if isinstance(value, Interval) and sighting.judgement.status != "fail":
        return point_of(value.high.at)
    return None


def _grades_tested(sighting: Sighting) -> list[str]:
    if not sighting.trial.expectation.find("reaches"):
        return [sighting.case.required_grade]
    ranks, reached = [grade for grade, _ in sighting.case.grades], sighting.judgement.grade
    if reached:  # that grade is met, and those above it are not
        return ranks[: ranks.index(reached) + 1]
    return ranks


def _problem(pin: _Pin, variable: Variable, on_records: bool) -> Problem:
    bound = pin.bound
    limit = f"{pin.grade} {limit_text([bound], variable.unit)}".strip()
    if pin.grade or on_records or not isinstance(bound.formula, Number):
        return UnpinnedGradeOrFormula(check=variable.id, limit=limit).problem(pin.place)
    on_it = bound.formula.value
    nudge = _step(bound, on_it, variable)
    if variable.rounding is None:
        nudge /= 10
    if bound.comparator not in (Comparator.AT_MOST, Comparator.ABOVE):
        nudge = -nudge
    inside, outside = on_it, on_it + nudge
    if bound.comparator.is_exclusive:
        inside, outside = outside, inside
    passes, fails = (decimal_text(variable.unit.measure(figure)) for figure in (inside, outside))
    line = f"expect {variable.id} passes at {passes}, fails at {fails}"
    return UnpinnedFigure(check=variable.id, limit=limit, line=line).problem(pin.place)
