"""Figures of a rule file that look like slips of the pen."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations

from greenkb.authoring.diagnostics import (
    GradesMayCross,
    LimitAlwaysMet,
    LimitFarFromSiblings,
    LimitNotPlausible,
    PercentTimes100,
    RateOfWholeShare,
)
from greenkb.authoring.limit_shift import shift
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.problems import Place, Problem
from greenkb.compiler.coverage import are_figures, cannot_fail, is_empty
from greenkb.model.expressions import ALWAYS, Aggregate, Bound, Expression, Number, Operation, Ref, Total, parts, walk
from greenkb.model.functions import FUNCTIONS
from greenkb.model.logic import all_of, witness
from greenkb.model.phrases import Phraser, by_id, limit_text
from greenkb.model.standard import Case, Check, Standard
from greenkb.model.variables import Variable

_FAR = 100  # times
_INCLUSIVE = {Comparator.ABOVE: Comparator.AT_LEAST, Comparator.BELOW: Comparator.AT_MOST}
_HUNDRED = Number(Fraction(100), "100")


def suspect_figures(standard: Standard) -> Iterator[Problem]:
    for owner in standard.variables.values():
        for variable in (owner, *owner.fields):
            if variable.unit.symbol == "%" and _multiplies_by_100(variable):
                yield PercentTimes100(name=variable.id).problem(variable.place)
            if variable.derivation:
                words = Phraser(standard.variables, records=owner)
                yield from _rates_of_whole_shares(variable.derivation.formula, words, variable.place)
    for check, within in standard.tables():
        if check.numeric:
            yield from _limits_always_met(check, within.variables[check.id])
            yield from _outliers(check, within)
            yield from _crossing_grades(check, within)
        for case in check.cases:
            for expression in case.expressions:
                yield from _rates_of_whole_shares(expression, Phraser(within.variables), case.place)


def _rates_of_whole_shares(expression: Expression, words: Phraser, place: Place) -> Iterator[Problem]:
    """`52 kgce/t + 0.15 kgce/t * share` adds 0.15 at 100 %, where a text nearly always means so much a point."""
    for part in walk(expression):
        if isinstance(part, Aggregate):
            yield from _rates_of_whole_shares(part.body, replace(words, records=words.variable(part.over)), place)
    for total in _sums(expression):
        terms = _terms(total)
        products = list(filter(None, (_rate_and_share(term, words) for term in terms)))
        if len(products) == len(terms):  # a blend, such as a * share + b * (100 % - share)
            continue
        for rate, share in products:
            yield RateOfWholeShare(rate=rate.text, share=replace(words, figure=by_id)(share)).problem(place)


def _sums(expression: Expression) -> Iterator[Expression]:
    """The outermost sums and differences, apart from those over records."""
    inner = parts(expression)
    if _is_a_sum(expression):
        yield expression
        inner = tuple(_terms(expression))
    if not isinstance(expression, Aggregate | Total):
        for part in inner:
            yield from _sums(part)


def _is_a_sum(expression: Expression) -> bool:
    return isinstance(expression, Operation) and FUNCTIONS[expression.operator].is_additive


def _terms(expression: Expression) -> list[Expression]:
    if not _is_a_sum(expression):
        return [expression]
    left, right = parts(expression)
    return _terms(left) + _terms(right)


def _rate_and_share(term: Expression, words: Phraser) -> tuple[Number, Expression] | None:
    """For a figure with a unit times a formula of shares alone."""
    if not isinstance(term, Operation) or term.operator != "*":
        return None
    for rate, other in permutations(term.operands):
        if isinstance(rate, Number) and rate.has_unit and _is_a_share(other, words):
            return rate, other
    return None


def _is_a_share(formula: Expression, words: Phraser) -> bool:
    if isinstance(formula, Ref):
        return words.variable(formula).unit.symbol == "%"
    if not isinstance(formula, Operation):
        return False
    function = FUNCTIONS[formula.operator]
    if function.is_additive or function.is_extreme:
        return any(_is_a_share(operand, words) for operand in formula.operands)
    return False


def _multiplies_by_100(variable: Variable) -> bool:
    if variable.derivation is None:
        return False
    operations = [part for part in walk(variable.derivation.formula) if isinstance(part, Operation)]
    return any(operation.operator == "*" and _HUNDRED in operation.operands for operation in operations)


def _limits_always_met(check: Check, variable: Variable) -> Iterator[Problem]:
    for case in check.cases:
        if case.bounds and cannot_fail(case.bounds, variable):
            yield LimitAlwaysMet().problem(case.place)


def _crossing_grades(check: Check, standard: Standard) -> Iterator[Problem]:
    """The compiler refuses figures that cross. Formulas may cross for some dossiers only, which is a warning."""
    for case in check.cases:
        for (better, its_bounds), (worse, other_bounds) in pairwise(case.grades):
            if are_figures((*its_bounds, *other_bounds)) or _is_acknowledged(case, check):
                continue
            if not all(_is_implied(bound, its_bounds, standard) for bound in other_bounds):
                yield GradesMayCross(better=better, worse=worse).problem(case.place)


def _is_implied(bound: Bound, tighter: Sequence[Bound], standard: Standard) -> bool:
    """Whether, for every dossier, a value within the `tighter` bounds is within `bound`."""
    for other in tighter:
        if other.comparator is not Comparator.EQUAL and other.comparator.is_upper != bound.comparator.is_upper:
            continue
        # By how much the bound lies above the other must be on the side that the bound allows.
        comparator = bound.comparator.mirrored
        if other.comparator.is_exclusive:
            comparator = _INCLUSIVE.get(comparator, comparator)
        if compare(shift(other.formula, bound.formula, standard.variables), comparator, Fraction(0)):
            return True
    return False


def _outliers(check: Check, standard: Standard) -> Iterator[Problem]:
    variable = standard.variables[check.id]
    with_figures = [case for case in check.cases if _size(case)]
    for case in with_figures:
        if _is_acknowledged(case, check):
            continue
        limit = limit_text(case.bounds, variable.unit)
        sibling = _far_sibling(case, with_figures, check)
        if sibling:
            far = LimitFarFromSiblings(limit=limit, sibling=limit_text(sibling.bounds, variable.unit))
            yield far.problem(case.place, other=sibling.place)
        elif _is_out_of_range(case, variable, standard):
            yield LimitNotPlausible(limit=limit).problem(case.place, other=variable.place)


def _far_sibling(case: Case, cases: Sequence[Case], check: Check) -> Case | None:
    """One of the other cases, if most of them are far from this one and they are not themselves the known outliers."""
    size = _size(case)
    far = [other for other in cases if max(size / _size(other), _size(other) / size) >= _FAR]
    siblings = len(cases) - 1
    if 2 * len(far) <= siblings or all(_is_acknowledged(other, check) for other in far):
        return None
    return far[0]


def _is_out_of_range(case: Case, variable: Variable, standard: Standard) -> bool:
    """Whether, in some variant of the case, a plausible range leaves no value that meets its limit."""
    for plausible in variable.plausible:
        if not is_empty((*case.bounds, *plausible.bounds), variable):
            continue
        if plausible.when == ALWAYS or witness(all_of((case.when, plausible.when)), standard.variables) is not None:
            return True
    return False


def _size(case: Case) -> Fraction:
    """The largest figure of the case's limit; zero if it has none."""
    sizes = [abs(bound.formula.value) for bound in case.bounds if isinstance(bound.formula, Number)]
    return max(sizes, default=Fraction(0))


def _is_acknowledged(case: Case, check: Check) -> bool:
    return any("outlier" in reading.acknowledges for reading in (*case.readings, *check.readings))
