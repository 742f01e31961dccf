"""Find the limits that the examples leave free to change."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

from greenkb.authoring.examples import Trial
from greenkb.base.intervals import compare
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.compiler.coverage import cannot_fail
from greenkb.engine.evaluate import Compiler
from greenkb.model.expressions import Bound, Number
from greenkb.model.phrases import limit_text
from greenkb.model.standard import Case, Standard
from greenkb.model.variables import Variable


def unpinned(standard: Standard, trials: Iterable[Trial]) -> Iterator[Problem]:
    """A limit is pinned if moving it by one in its last printed digit, either way, would fail an example."""
    seen: dict[tuple[int, str, int], set[bool]] = defaultdict(set)
    for trial in trials:
        for key, met in _observations(trial, standard):
            seen[key].add(met)
    for check in (each for each in standard.checks.values() if each.numeric):
        variable = standard.variables[check.id]
        for case, grade, index, bound in ((row, *each) for row in check.cases for each in _bounds(row)):
            can_fail = bound.comparator != "=" and not cannot_fail([bound], variable)
            if not seen[id(case), grade, index] >= ({True, False} if can_fail else {True}):
                message = Text(
                    "{} 的限值 {} 没有被示例从两侧固定。", "No example pins the limit {1} of {0} from both sides."
                )
                yield Problem(
                    "unpinned",
                    message.format(check.id, f"{grade} {limit_text([bound], variable.unit)}".strip()),
                    _mend(bound, grade, variable),
                    case.place,
                    severity="warning",
                )


def _bounds(case: Case) -> Iterator[tuple[str, int, Bound]]:
    return ((grade, index, bound) for grade, bounds in case.levels for index, bound in enumerate(bounds))


def _step(bound: Bound, limit: Fraction, variable: Variable) -> Fraction:
    """One in the last printed digit; for a formula, a hundredth of what it gives."""
    if isinstance(bound.formula, Number):
        return variable.unit.factor / Fraction(10) ** len(bound.printed.partition(".")[2])
    return abs(limit) / 100 or variable.unit.factor / 100


def _observations(trial: Trial, standard: Standard) -> Iterator[tuple[tuple[int, str, int], bool]]:
    result, case = trial.result, trial.result.case if trial.result else None
    if trial.failure or not result or not case or not result.variable or result.status not in ("pass", "fail"):
        return
    values, value = result.memory.values, trial.assessment.value_of(result.variable)
    ranks = [grade for grade, _ in case.grades]
    if trial.expectation.find("reaches"):  # that grade is met, and those above it are not
        tested = ranks[: ranks.index(result.grade) + 1] if result.grade else ranks
    else:
        tested = [case.required_grade] if trial.expectation.kind != "equals" else []
    for grade, index, bound in (each for each in _bounds(case) if each[0] in tested):
        limit = Compiler(standard.variables)(bound.formula)(values, None)
        if isinstance(value, Fraction) and isinstance(limit, Fraction):
            step = _step(bound, limit, result.variable)
            met = compare(value, bound.comparator, limit)
            if any(compare(value, bound.comparator, limit + shift) != met for shift in (step, -step)):
                yield (id(case), grade, index), bool(met)


def _mend(bound: Bound, grade: str, variable: Variable) -> Text:
    if grade or not isinstance(bound.formula, Number):
        return Text(
            "请在它上面和紧挨着它的另一侧各写一个 expect（passes、fails 或 reaches）。",
            "Add an `expect` on it and one just past it (passes, fails or reaches).",
        )
    figure, factor = bound.formula.value, variable.unit.factor
    nudge = _step(bound, figure, variable) / 10 * (1 if bound.comparator in ("<=", ">") else -1)
    inside, outside = (figure, figure + nudge) if "=" in bound.comparator else (figure + nudge, figure)
    return Text("请加上：{}", "Add: {}").format(
        f"expect {variable.id} passes at {decimal_text(inside / factor)}, fails at {decimal_text(outside / factor)}"
    )
