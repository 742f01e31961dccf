"""What one case of a check asks, as a function from values to a judgement. Nothing here doubts a figure."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import takewhile

from greenkb.base.intervals import Amount, Limit
from greenkb.engine import diagnostics
from greenkb.engine.conclusions import NO_RECORD, Judgement, Unknown, known_extent, merged
from greenkb.engine.detection import judge_undetected
from greenkb.engine.each_record import RecordsJudge
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Values
from greenkb.model.expressions import Bound, Condition, Number
from greenkb.model.phrases import Phraser, variant_text
from greenkb.model.standard import Case, Check, Standard

Judge = Callable[[Values], Judgement]
_PASS, _FAIL, _NOT_APPLICABLE = Judgement("pass"), Judgement("fail"), Judgement("not_applicable")
_BEST_FIRST = ("pass", "undetermined", "fail")


def judge_of(case: Case, check: Check, standard: Standard) -> Judge:
    if case.kind == "not_applicable":
        return lambda values: _NOT_APPLICABLE
    if case.is_todo:
        unwritten = diagnostics.LimitToDo().problem()
        return lambda values: Judgement("undetermined", reasons=(unwritten,))
    if case.kind == "no_limit":
        reason = diagnostics.NoLimit(variant=variant_text(case, standard)).problem()
        return lambda values: Judgement("undetermined", reasons=(reason,))
    if case.kind == "meets":  # only a run of the other standard's own rules can tell
        return lambda values: Judgement("undetermined")
    if case.each:
        on_one, for_one_record = case.each.check, standard.for_one_record(check)
        return RecordsJudge(
            case.each, for_one_record, [judge_of(each, on_one, for_one_record) for each in on_one.cases]
        )
    return _judge_of_figures(case, check, standard)


def _judge_of_figures(case: Case, check: Check, standard: Standard) -> Judge:
    if case.kind == "not_detected":
        unit = standard.variables[check.id].unit
        return lambda values: judge_undetected(values[check.id], case, unit)
    if case.grades:
        return _grading(case, check, standard)
    evaluator = Evaluator(standard.variables)
    if case.requirement:
        return _requiring(case.requirement, evaluator)
    return _limiting(case.bounds, check.id, evaluator)


def undetermined(unknown: Unknown, limits: Sequence[Limit] = ()) -> Judgement:
    return Judgement("undetermined", tuple(limits), unknown.missing, unknown.reasons)


def _requiring(requirement: Condition, evaluator: Evaluator) -> Judge:
    test = evaluator.condition(requirement)

    def judge(values: Values) -> Judgement:
        holds = test(values, NO_RECORD)
        if isinstance(holds, Unknown):
            return undetermined(holds)
        if holds:
            return _PASS
        return _FAIL

    return judge


def _grading(case: Case, check: Check, standard: Standard) -> Judge:
    evaluator = Evaluator(standard.variables)
    judges = {grade: _of_grade(case, grade, check.id, evaluator) for grade, _ in case.grades}
    every_grade = [grade.id for grade in standard.grades]
    # The limits of a binding row nest, so the required one decides. A score or a condition asks "this or better".
    deciding = [case.required_grade]
    if check.weight is not None or case.provisos:
        deciding = case.grades_among(standard.grades_down_to(case.required_grade))

    def judge(values: Values) -> Judgement:
        judged = {grade: judge_grade(values) for grade, judge_grade in judges.items()}
        reached = next((grade for grade, each in judged.items() if each.status == "pass"), "")
        missed = takewhile(lambda grade: judged.get(grade, _FAIL).status == "fail", every_grade)
        judgement = _best_of([judged[grade] for grade in reversed(deciding)])
        return judgement._replace(grade=reached, missed=tuple(missed))

    return judge


def _best_of(judgements: Sequence[Judgement]) -> Judgement:
    """The first that passes, or else the first that might."""
    return min(judgements, key=lambda judgement: _BEST_FIRST.index(judgement.status))


def _of_grade(case: Case, grade: str, name: str, evaluator: Evaluator) -> Judge:
    bounds, proviso = dict(case.grades)[grade], case.proviso(grade)
    if proviso is None:
        return _limiting(bounds, name, evaluator)
    if not bounds:
        return _requiring(proviso, evaluator)
    of_bounds, of_proviso = _limiting(bounds, name, evaluator), _requiring(proviso, evaluator)
    unmet = diagnostics.ProvisoUnmet(condition=Phraser(evaluator.variables)(proviso)).problem()

    def judge(values: Values) -> Judgement:
        figure, condition = of_bounds(values), of_proviso(values)
        if figure.status == "fail" or condition.status == "pass":
            return figure
        if condition.status == "fail":  # its limits are left out, since it is not they that fail it
            return Judgement("fail", reasons=(unmet,))
        missing = tuple(dict.fromkeys(figure.missing + condition.missing))
        return Judgement("undetermined", figure.limits, missing, figure.reasons + condition.reasons)

    return judge


def _limiting(bounds: Sequence[Bound], name: str, evaluator: Evaluator) -> Judge:
    """A broken limit fails the value even where another is unknown, but a pass needs them all."""
    calculations = [(bound.comparator, evaluator.formula(bound.formula)) for bound in bounds]

    def judge(values: Values) -> Judgement:
        limits, unknowns = [], []
        for comparator, calculate in calculations:
            figure = calculate(values, NO_RECORD)
            if isinstance(figure, Unknown):
                unknowns.append(figure)
            else:
                limits.append(Limit(comparator, figure))
        return _against_limits(values[name], tuple(limits), unknowns)

    first = bounds[0]
    if len(bounds) == 1 and isinstance(first.formula, Number):
        return _against_one_figure(Limit(first.comparator, first.formula.value), name, judge)
    return judge


def _against_limits(value: Amount | Unknown, limits: tuple[Limit, ...], unknown_limits: list[Unknown]) -> Judgement:
    """A value that is partly unknown is judged if all that it could be lies on one side."""
    extent = known_extent(value)
    if extent is None:
        return undetermined(merged((value, *unknown_limits)), limits)
    answers = [limit.admits(extent) for limit in limits]
    if False in answers:
        return Judgement("fail", limits)
    lacks_a_term = isinstance(value, Unknown) and value.lacks_a_term
    if not unknown_limits and None not in answers and not lacks_a_term:
        return Judgement("pass", limits)
    if unknown_limits or isinstance(value, Unknown):
        return undetermined(merged((value, *unknown_limits)), limits)
    return Judgement("undetermined", limits, reasons=(diagnostics.IntervalStraddles().problem(),))


def _against_one_figure(limit: Limit, name: str, otherwise: Judge) -> Judge:
    """One figure against one exact value is nearly every judgement, so both outcomes are made beforehand."""
    passed, failed = Judgement("pass", (limit,)), Judgement("fail", (limit,))

    def judge(values: Values) -> Judgement:
        value = values[name]
        if type(value) is not Fraction:
            return otherwise(values)
        if limit.admits(value):
            return passed
        return failed

    return judge
