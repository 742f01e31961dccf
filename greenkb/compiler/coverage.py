"""Exactly one case of a check must apply to any dossier, and its limit must be one that some value meets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from greenkb.base.problems import Problem
from greenkb.compiler import check_diagnostics as diagnostics
from greenkb.model.expressions import Bound, ByCases, Compare, Condition, Number, Ref, ValueCase
from greenkb.model.logic import all_of, any_of, negated, witness
from greenkb.model.phrases import assignment_text
from greenkb.model.standard import Case, Check
from greenkb.model.variables import Variable


def coverage_problems(check: Check, variables: Mapping[str, Variable]) -> Iterator[Problem]:
    if check.each:
        yield from coverage_problems(check.each.check, {**variables, **check.each.variables})
        return
    yield from _gaps_and_overlaps(check, check.cases, variables)
    for case in check.cases:
        yield from _case_problems(case, check, variables)


def value_case_problems(owner: Variable, variables: Mapping[str, Variable]) -> Iterator[Problem]:
    """The same for the cases that give `owner` its value, and for those of its fields."""
    if owner.derivation and isinstance(owner.derivation.formula, ByCases):
        cases = owner.derivation.formula.cases
        yield from _gaps_and_overlaps(owner, cases, variables)
        for case in cases:
            # A table may have a cell that its row and its column exclude between them.
            if case.formula and witness(case.when, variables) is None:
                yield diagnostics.UnreachableCase().problem(case.place)
    for field in owner.fields:
        yield from value_case_problems(field, {**variables, **{each.id: each for each in owner.fields}})


def _gaps_and_overlaps(
    owner: Check | Variable, cases: Sequence[Case | ValueCase], variables: Mapping[str, Variable]
) -> Iterator[Problem]:
    uncovered = witness(negated(any_of(case.when for case in cases)), variables)
    if uncovered is not None:
        gap = diagnostics.CasesLeaveAGap
        if isinstance(owner, Variable):
            gap = diagnostics.ValueCasesLeaveAGap
        yield gap(name=owner.id, variant=assignment_text(uncovered, variables)).problem(owner.place)
    for first, second in combinations(cases, 2):
        covered_twice = witness(all_of((first.when, second.when)), variables)
        if covered_twice is not None:
            overlap = diagnostics.CasesOverlap(name=owner.id, variant=assignment_text(covered_twice, variables))
            yield overlap.problem(second.place, other=first.place)


def is_empty(bounds: Sequence[Bound], variable: Variable) -> bool:
    """Whether no value that `variable` can have is within those of the `bounds` that are figures."""
    return not _can_hold(_within(bounds, variable), variable)


def cannot_fail(bounds: Sequence[Bound], variable: Variable) -> bool:
    return are_figures(bounds) and not _can_hold(negated(_within(bounds, variable)), variable)


def are_figures(bounds: Sequence[Bound]) -> bool:
    return all(isinstance(bound.formula, Number) for bound in bounds)


def _case_problems(case: Case, check: Check, variables: Mapping[str, Variable]) -> Iterator[Problem]:
    if not case.is_todo and witness(case.when, variables) is None:
        yield diagnostics.UnreachableCase().problem(case.place)
    if case.requirement and witness(case.requirement, variables) is None:
        yield diagnostics.ImpossibleRequirement().problem(case.place)
    if case.kind != "limit":
        return
    indicator = variables[check.id]
    if any(is_empty(bounds, indicator) for _, bounds in case.levels):
        yield diagnostics.ImpossibleLimit().problem(case.place)
    for (better, better_bounds), (worse, worse_bounds) in pairwise(case.grades):
        if _is_looser(better_bounds, worse_bounds, indicator):
            yield diagnostics.GradesOutOfOrder(better=better, worse=worse).problem(case.place)


def _is_looser(bounds: Sequence[Bound], than: Sequence[Bound], variable: Variable) -> bool:
    """Whether some figure, of any sign or size, meets the first limit and not the second."""
    if not are_figures((*bounds, *than)):
        return False
    between = all_of((_within(bounds, variable), negated(_within(than, variable))))
    return _can_hold(between, replace(variable, signed=True, unbounded=True))


def _can_hold(condition: Condition, variable: Variable) -> bool:
    return witness(condition, {variable.id: variable}) is not None


def _within(bounds: Sequence[Bound], variable: Variable) -> Condition:
    figures = [bound for bound in bounds if isinstance(bound.formula, Number)]
    return all_of(Compare(Ref(variable.id), bound.comparator, bound.formula) for bound in figures)
