"""A standard as it would be if it required another of its grades."""

from dataclasses import replace
from functools import lru_cache

from greenkb.model.standard import Case, Check, Standard


@lru_cache(maxsize=256)
def at_grade(standard: Standard, grade: str) -> Standard:
    """Every graded check, and the score, asks for `grade` or better."""
    good_enough = standard.grades_down_to(grade)
    checks = {name: _check_asking(check, good_enough) for name, check in standard.checks.items()}
    return replace(standard, checks=checks, required_grade=grade)


def _check_asking(check: Check, good_enough: list[str]) -> Check:
    return replace(check, cases=tuple(_case_asking(case, check, good_enough) for case in check.cases))


def _case_asking(case: Case, check: Check, good_enough: list[str]) -> Case:
    if case.each:
        return replace(case, each=replace(case.each, check=_check_asking(case.each.check, good_enough)))
    if case.scoring:
        return replace(case, required_grade=good_enough[-1])
    if not case.grades:
        return case
    if check.weight is None and not case.grades_among(good_enough):
        return Case(case.when, "no_limit", case.clause, case.place, case.otherwise)
    return requiring_nearest(case, good_enough)


def requiring_nearest(case: Case, good_enough: list[str]) -> Case:
    """The case asking for the least of its grades that is good enough, or if none is, for its best."""
    own = case.grades_among(good_enough)
    if own:
        return case.requiring(own[-1])
    best, _ = case.grades[0]
    return case.requiring(best)
