"""Exactly one case of a check must apply to any dossier, and its limit must be one that some value meets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.model.expressions import Bound, Compare, Condition, Number, Ref
from greenkb.model.logic import all_of, any_of, negated, witness
from greenkb.model.phrases import assignment_text
from greenkb.model.standard import Case, Check
from greenkb.model.variables import Variable


def coverage_problems(check: Check, variables: Mapping[str, Variable]) -> Iterator[Problem]:
    if (gap := witness(negated(any_of(case.when for case in check.cases)), variables)) is not None:
        yield Problem(
            "gap",
            Text("“{}”的各行都不适用于：{}。", "No case of '{}' covers {}.").format(
                check.id, assignment_text(gap, variables)
            ),
            Text("请补上一行，或写 otherwise: not applicable。", "Add a case, or `otherwise: not applicable`."),
            check.place,
        )
    for first, second in combinations(check.cases, 2):
        if (both := witness(all_of((first.when, second.when)), variables)) is not None:
            yield Problem(
                "overlap",
                Text("“{}”有两行同时适用于：{}。", "Two cases of '{}' cover {}.").format(
                    check.id, assignment_text(both, variables)
                ),
                Text(
                    "请收窄其中一行的条件；两个 require 请用 and 合成一行。",
                    "Narrow the condition of one. Two `require` lines go in one, with `and`.",
                ),
                second.place,
                other=first.place,
            )
    for case in check.cases:
        if witness(case.when, variables) is None:
            message = Text("没有任何情形会用到这一行。", "No dossier can reach this case.")
            yield Problem(
                "unreachable", message, Text("请改正条件或删去。", "Mend its condition, or remove it."), case.place
            )
        if case.requirement and witness(case.requirement, variables) is None:
            message = Text("没有任何档案能满足这个要求。", "No dossier can meet this requirement.")
            yield Problem("empty-range", message, Text("请核对条件。", "Check its condition."), case.place)
        if case.kind == "limit":
            yield from _limit_problems(case, variables[check.id])


def is_empty(bounds: Sequence[Bound], variable: Variable) -> bool:
    return witness(_within(bounds, variable), {variable.id: variable}) is None


def cannot_fail(bounds: Sequence[Bound], variable: Variable) -> bool:
    figures = all(isinstance(bound.formula, Number) for bound in bounds)
    return figures and witness(negated(_within(bounds, variable)), {variable.id: variable}) is None


def _limit_problems(case: Case, variable: Variable) -> Iterator[Problem]:
    if any(is_empty(bounds, variable) for _, bounds in case.levels):
        mend = Text(
            "范围应先小后大；可为负的指标请写 may be negative。",
            "A range goes from low to high; an indicator that can be below zero needs `may be negative`.",
        )
        yield Problem(
            "empty-range", Text("没有任何数值能满足这个限值。", "No value can meet this limit."), mend, case.place
        )
    free = {variable.id: replace(variable, signed=True, unbounded=True)}
    for (better, tight), (worse, loose) in pairwise(case.grades):
        figures = all(isinstance(bound.formula, Number) for bound in (*tight, *loose))
        if figures and witness(all_of((_within(tight, variable), negated(_within(loose, variable)))), free) is not None:
            message = Text("{} 级的限值比 {} 级还宽。", "Grade {} is looser than grade {}.").format(better, worse)
            mend = Text(
                "grades 中最好的等级在前；请核对数字和比较符。",
                "`grades` lists the best first. Check the figures and their signs.",
            )
            yield Problem("grade-order", message, mend, case.place)


def _within(bounds: Sequence[Bound], variable: Variable) -> Condition:
    figures = [bound for bound in bounds if isinstance(bound.formula, Number)]
    return all_of(Compare(Ref(variable.id), bound.comparator, bound.formula) for bound in figures)
