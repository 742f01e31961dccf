"""Find the limits that the examples leave free to change."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.judged import JudgedCheck
from greenkb.authoring.example_diagnostics import UnpinnedFigure, UnpinnedGradeOrFormula
from greenkb.authoring.examples import Trial
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Place, Problem
from greenkb.compiler.coverage import cannot_fail
from greenkb.model.expressions import Bound, Number
from greenkb.model.phrases import limit_text
from greenkb.model.standard import Case, Standard
from greenkb.model.variables import Variable


class _Pin(NamedTuple):
    """One bound of one grade of the case at `place`."""

    place: Place
    grade: str
    bound: Bound


def unpinned(standard: Standard, trials: Iterable[Trial]) -> Iterator[Problem]:
    """A limit is pinned if moving it by one in its last printed digit, either way, would fail an example."""
    sides_tried: dict[_Pin, set[bool]] = defaultdict(set)
    for trial in trials:
        for pin, is_met in _observations(trial):
            sides_tried[pin].add(is_met)
    for check in standard.checks.values():
        for case in check.cases:
            for pin in _pins(case):
                variable = standard.variables[check.id]
                if not sides_tried[pin] >= _sides_needed(pin.bound, variable):
                    yield _problem(pin, variable)


def _pins(case: Case) -> Iterator[_Pin]:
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


def _observations(trial: Trial) -> Iterator[tuple[_Pin, bool]]:
    """Each bound that the trial lies within one step of, and whether it is met."""
    check = trial.check
    if trial.failure or not check or not check.case or not check.variable or check.status not in ("pass", "fail"):
        return
    value, tested = check.reasoning.value(check.id), _grades_tested(trial, check, check.case)
    for pin in _pins(check.case):
        is_met = _met_narrowly(value, pin.bound, check, check.variable)
        if pin.grade in tested and is_met is not None:
            yield pin, is_met


def _met_narrowly(value: object, bound: Bound, check: JudgedCheck, variable: Variable) -> bool | None:
    """None if the bound could move a step either way and the answer would be the same."""
    limit = check.reasoning.calculate(bound.formula)
    if not isinstance(value, Fraction) or not isinstance(limit, Fraction):
        return None
    step = _step(bound, limit, variable)
    if len({compare(value, bound.comparator, limit + shift) for shift in (-step, 0, step)}) == 1:
        return None
    return compare(value, bound.comparator, limit)


def _grades_tested(trial: Trial, check: JudgedCheck, case: Case) -> list[str]:
    if trial.expectation.kind == "equals":
        return []
    if not trial.expectation.find("reaches"):
        return [case.required_grade]
    ranks = [grade for grade, _ in case.grades]
    if check.grade:  # that grade is met, and those above it are not
        return ranks[: ranks.index(check.grade) + 1]
    return ranks


def _problem(pin: _Pin, variable: Variable) -> Problem:
    bound = pin.bound
    limit = f"{pin.grade} {limit_text([bound], variable.unit)}".strip()
    if pin.grade or not isinstance(bound.formula, Number):
        return UnpinnedGradeOrFormula(check=variable.id, limit=limit).problem(pin.place)
    on_it = bound.formula.value
    nudge = _step(bound, on_it, variable) / 10
    if bound.comparator not in (Comparator.AT_MOST, Comparator.ABOVE):
        nudge = -nudge
    inside, outside = on_it, on_it + nudge
    if bound.comparator.is_exclusive:
        inside, outside = outside, inside
    passes, fails = (decimal_text(variable.unit.measure(figure)) for figure in (inside, outside))
    line = f"expect {variable.id} passes at {passes}, fails at {fails}"
    return UnpinnedFigure(check=variable.id, limit=limit, line=line).problem(pin.place)
