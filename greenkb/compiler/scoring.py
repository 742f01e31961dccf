"""Compile the weights of rows, and the `score` that makes a level of them."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import prod

from greenkb.base.comparators import Comparator
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem
from greenkb.compiler import scoring_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import comparator_of
from greenkb.compiler.scope import Scope, clause, exact_number, label
from greenkb.language.syntax import Node, of_kind
from greenkb.model.expressions import ALWAYS
from greenkb.model.scoring import FULL_SCORE, Level, Scoring, Treatment
from greenkb.model.standard import Case, Check
from greenkb.model.variables import Variable

OF_A_SCORED_ROW = ("weight", "limiting")
_OF_A_SCORE = ("level", "rows_not_applicable", "reading", "cites", "calculation")
_TREATMENTS: dict[str, Treatment] = {"left_out": "left_out", "met": "met", "not_met": "not_met"}


def weight_of(details: Details) -> Fraction | None:
    """A weight within a group is written as the product of the two."""
    tag, limiting = details.get("weight"), details.get("limiting")
    if tag is None:
        if limiting:
            raise diagnostics.LimitingWithoutWeight().refusal(limiting.place)
        return None
    weight = Fraction(prod(exact_number(digits, tag.place) for digits in tag.all("NUMBER")))
    if not 0 < weight <= 1:
        raise diagnostics.UnfitWeight().refusal(tag.place)
    return weight


def sharing_field(check: Node, details: Details, scope: Scope) -> Variable | None:
    """The amount of each record, such as a product's output, that `weight … shared by` names."""
    names = details.parts("weight", "NAME")
    if not names:
        return None
    for line in of_kind(check.block, "for_each"):
        for field in scope.variable(line.name).fields:
            if field.id == names[0].text and field.kind == "quantity":
                return field
    raise diagnostics.UnfitSharing(name=names[0].text).refusal(names[0].place)


def add_score(nodes: list[Node], checks: dict[str, Check], scope: Scope) -> None:
    """Put the check on the overall level after the other `checks`, if the standard has one."""
    rows = {name: check for name, check in checks.items() if check.weight is not None}
    scores = of_kind(nodes, "score")
    if not scores:
        if rows and not scope.problems:
            raise diagnostics.WeightWithoutScore().refusal(next(iter(rows.values())).place)
        return
    if len(scores) > 1:
        raise diagnostics.SecondScore().refusal(scores[1].place, other=scores[0].place)
    score = _compile_score(scores[0], scope)
    checks[score.id] = score
    if score.scoring and not scope.problems:  # a row that did not compile has taken its weight with it
        scope.problems.extend(_row_problems(score, score.scoring, rows))


def _compile_score(node: Node, scope: Scope) -> Check:
    name = scope.claim("check", node.name)
    scope.claim("variable", node.name)
    if not scope.grades:
        raise diagnostics.ScoreWithoutGrades().refusal(node.name.place)
    details = Details(node, _OF_A_SCORE, scope)
    treatment = None
    for word in details.parts("rows_not_applicable", *_TREATMENTS):
        treatment = _TREATMENTS[word.kind]
    case = Case(
        when=ALWAYS,
        kind="score",
        clause=clause(node),
        place=node.place,
        required_grade=scope.required_grade,
        scoring=Scoring(_levels(node, details, scope), treatment),
    )
    return Check(
        id=name,
        label=label(node),
        kind="indicator",
        place=node.name.place,
        cases=(case,),
        citations=details.citations(),
        readings=details.readings(name),
    )


def _levels(score: Node, details: Details, scope: Scope) -> tuple[Level, ...]:
    levels = {}
    for line in details.all("level"):
        scope.claim("level", line.name)
        levels[line.name.text] = _level(line, clause(line) or clause(score), scope)
    for grade in scope.grades:
        if grade not in levels:
            scope.stop_if_broken(score.name.text)
            raise diagnostics.LevelLacking(grade=grade).refusal(score.name.place)
    return tuple(levels[grade] for grade in scope.grades)


def _level(line: Node, cited: str, scope: Scope) -> Level:
    comparator, points = comparator_of(line.one("COMPARATOR")), exact_number(line.one("NUMBER"), line.place)
    if comparator is Comparator.EQUAL and points == FULL_SCORE:  # as the index systems print it
        comparator = Comparator.AT_LEAST
    limiting_at = ""
    for limiting in line.all("limiting_rows"):
        limiting_at = scope.look_up(limiting.name, scope.grades, wording.GRADE).id
    grade = scope.look_up(line.name, scope.grades, wording.GRADE).id
    level = Level(grade, comparator, points, limiting_at=limiting_at, clause=cited, place=line.place)
    # A figure below one is a share written for points, and would let nearly any plant through.
    if not comparator.is_lower or points < 1 or not level.needed.admits(FULL_SCORE):
        raise diagnostics.UnfitScore().refusal(line.place)
    return level


def _row_problems(score: Check, scoring: Scoring, rows: Mapping[str, Check]) -> Iterator[Problem]:
    total = sum((row.weight for row in rows.values() if row.weight), Fraction(0))
    if total != 1:
        yield diagnostics.WeightsDoNotSum(total=decimal_text(total)).problem(score.place)
    yield from _limiting_problems(scoring, rows)
    for row in rows.values():
        if _may_not_apply(row) and scoring.not_applicable is None:
            yield diagnostics.TreatmentLacking(name=row.id).problem(score.place, other=row.place)


def _limiting_problems(scoring: Scoring, rows: Mapping[str, Check]) -> Iterator[Problem]:
    limiting = [row for row in rows.values() if row.is_limiting]
    asking = [level for level in scoring.levels if level.limiting_at]
    if asking and not limiting:
        yield diagnostics.NoLimitingRows().problem(asking[0].place)
    if limiting and not asking:
        yield diagnostics.LimitingRowNotAsked().problem(limiting[0].place)


def _may_not_apply(row: Check) -> bool:
    if row.each:
        return _may_not_apply(row.each.check)
    return bool(row.waiver) or any(case.kind == "not_applicable" for case in row.cases)
