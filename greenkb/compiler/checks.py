"""Compile indicators, requirements and advice, with their cases."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from greenkb.compiler import check_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.bounds import compile_bound, compile_limit
from greenkb.compiler.details import CITING, Details
from greenkb.compiler.formulas import Checker, comparator_of
from greenkb.compiler.reliances import compile_reliance
from greenkb.compiler.scope import Scope, clause, label
from greenkb.compiler.scoring import OF_A_SCORED_ROW, sharing_field, weight_of
from greenkb.compiler.single_values import OF_A_QUANTITY, OF_A_YES_NO
from greenkb.language.syntax import Node, of_kind
from greenkb.model.expressions import ALWAYS, Bound, Condition, Is, Number, Ref, names
from greenkb.model.grading import requiring_nearest
from greenkb.model.logic import any_of, negated, witness
from greenkb.model.standard import Case, Check, CheckKind
from greenkb.model.variables import Term, Variable

T = TypeVar("T")
# The kind of check that each keyword declares.
CHECK_KINDS: dict[str, CheckKind] = {"indicator": "indicator", "shall": "requirement", "should": "advice"}
TERMS = {
    "attribute": wording.ATTRIBUTE,
    "stage": wording.STAGE,
    "concept": wording.CONCEPT,
    "evidence": wording.KIND_OF_EVIDENCE,
}
OF_ANY_CHECK = (*CITING, "case", "evidence", "waived")
_OF_A_CASE = (*CITING, "reading", "grade_required")


def is_numeric(node: Node) -> bool:
    return node.kind == "indicator" and node.one("UNIT").text not in ("yes/no", "text")


def allowed_under_check(node: Node) -> tuple[str, ...]:
    if is_numeric(node):
        return (*OF_ANY_CHECK, *TERMS, *OF_A_QUANTITY, *OF_A_SCORED_ROW, "grade_required", "doubt_beyond")
    if node.kind == "indicator":
        return (*OF_ANY_CHECK, *TERMS, *OF_A_YES_NO, *OF_A_SCORED_ROW, "grade_required", "refuted")
    return (*OF_ANY_CHECK, *OF_A_YES_NO, "refuted")


def asks_own_fact(node: Node) -> bool:
    """Whether a yes/no check is about the fact of its own name, which it then declares if nothing else does."""
    cases = of_kind(node.block, "case")
    return not cases or any(case.find("required") for case in cases)


def compile_check(node: Node, details: Details, scope: Scope) -> Check:
    name = node.name.text
    terms = _terms(details, scope)
    cases = _cases(node, details, scope)
    judges_own_fact_only = all(names(*case.expressions) == (name,) for case in cases if case.expressions)
    return Check(
        id=name,
        label=label(node),
        kind=CHECK_KINDS[node.kind],
        place=node.name.place,
        cases=_with_refutation(cases, details.get("refuted"), scope),
        numeric=is_numeric(node),
        has_value=is_numeric(node) or judges_own_fact_only,
        attribute=terms.get("attribute"),
        stage=terms.get("stage"),
        concept=terms.get("concept"),
        evidence=terms.get("evidence"),
        attested=details.has("attested") or any(_is_attested(case) for case in cases),
        citations=details.citations(),
        readings=details.readings(name),
        waiver=_waiver(details, scope),
        weight=weight_of(details),
        shared_by=sharing_field(node, details, scope),
        is_limiting=details.has("limiting"),
    )


def _with_refutation(cases: tuple[Case, ...], line: Node | None, scope: Scope) -> tuple[Case, ...]:
    if line is None:
        return cases
    if any(case.reliance or case.grades for case in cases):
        raise diagnostics.RefutedTwice().refusal(line.place)
    reliance = compile_reliance(line, scope)
    refutable = list(cases)
    for index, case in enumerate(cases):
        if case.kind == "require":
            refutable[index] = replace(case, reliance=reliance)
    return tuple(refutable)


def _terms(details: Details, scope: Scope) -> dict[str, Term]:
    terms = {}
    for kind, what in TERMS.items():
        for tag in details.all(kind):
            with scope.attempt():
                terms[kind] = scope.look_up(tag.name, scope.terms[kind], what)
    return terms


def _is_attested(case: Case) -> bool:
    return any(citation.role == "attested" for citation in case.citations)


def _waiver(details: Details, scope: Scope) -> str:
    """The text input in which a dossier may say why the check does not concern its plant."""
    tag = details.get("waived")
    if tag is None:
        return ""
    reason = scope.variable(tag.name)
    if reason.kind != "text":
        raise diagnostics.WaiverIsNotText(name=reason.id).refusal(tag.place, other=reason.place)
    return reason.id


def _cases(node: Node, details: Details, scope: Scope) -> tuple[Case, ...]:
    lines = details.all("case")
    is_unfinished = bool(node.every_todo())
    if not lines and not (is_unfinished and is_numeric(node)):
        return (_implied_case(node, scope),)
    cases = []
    for line in lines:
        with scope.attempt():
            cases.append(_case(line, node, details, scope))
    if len(cases) < len(lines):
        scope.broken.add(node.name.text)
    return _with_the_rest(cases, node, scope)


def _with_the_rest(cases: list[Case], node: Node, scope: Scope) -> tuple[Case, ...]:
    """What the other cases leave goes to `otherwise`, or else to a to-do."""
    the_rest = negated(any_of(case.when for case in cases if not case.otherwise))
    for index, case in enumerate(cases):
        if case.otherwise:
            cases[index] = replace(case, when=the_rest)
    has_otherwise = any(case.otherwise for case in cases)
    if node.every_todo() and not has_otherwise and witness(the_rest, scope.variables) is not None:
        cases.append(Case(the_rest, "no_limit", clause(node), node.place, otherwise=True, is_todo=True))
    return tuple(cases)


def _implied_case(node: Node, scope: Scope) -> Case:
    """A yes/no check with no case asks for a yes."""
    if is_numeric(node):
        raise diagnostics.IndicatorWithoutLimit().refusal(node.name.place)
    return Case(ALWAYS, "require", clause(node), node.place, requirement=_own_fact(node.name, scope))


def _case(line: Node, check: Node, check_details: Details, scope: Scope) -> Case:
    details = Details(line, _OF_A_CASE, scope)
    case = Case(
        when=Checker(scope).when(line.find("when")),
        kind="limit",
        clause=clause(line) or clause(check),
        place=line.place,
        otherwise=line.find("otherwise") is not None,
        citations=details.citations(),
        readings=details.readings(check.name.text),
    )
    if line.find("not_applicable"):
        return replace(case, kind="not_applicable")
    if line.find("no_limit"):
        return replace(case, kind="no_limit")
    outcome = line.one("limit", "range", "graded", "not_detected", "require", "required", "meets")
    if outcome.kind == "meets":
        return _meeting(case, outcome, check, scope)
    if outcome.kind == "graded":
        required = details.get("grade_required") or check_details.get("grade_required")
        graded = _with_grades(case, outcome, check, scope)
        return _requiring_grade(graded, outcome, required, check_details.has("weight"), scope)
    return _with_demand(case, outcome, check, scope)


def _with_demand(case: Case, outcome: Node, check: Node, scope: Scope) -> Case:
    is_limit = outcome.kind not in ("require", "required")
    if is_limit != is_numeric(check):
        raise diagnostics.CaseOfAnotherKind().refusal(outcome.place, other=check.name.place)
    if not is_limit:
        return replace(case, kind="require", requirement=_requirement(outcome, check.name, scope))
    indicator = scope.variable(check.name)
    if outcome.kind == "not_detected":
        return replace(case, kind="not_detected", detection_limit=_detection_limit(outcome, indicator, scope))
    return replace(case, bounds=compile_limit(outcome, indicator, scope))


def _meeting(case: Case, outcome: Node, check: Node, scope: Scope) -> Case:
    if is_numeric(check) or of_kind(check.block, "for_each"):
        raise diagnostics.CaseOfAnotherKind().refusal(outcome.place, other=check.name.place)
    return replace(case, kind="meets", reliance=compile_reliance(outcome, scope))


def _detection_limit(outcome: Node, indicator: Variable, scope: Scope) -> Bound | None:
    if indicator.rounding:
        raise diagnostics.RoundedAndNotDetected().refusal(outcome.place)
    if not outcome.parts:
        return None
    sign, figure = outcome.parts
    bound = compile_bound(comparator_of(sign), figure, indicator, scope)
    if not bound.comparator.is_upper or bound.formula == Number(Fraction(0), ""):
        raise diagnostics.UnfitDetectionLimit().refusal(outcome.place)
    return bound


def _with_grades(case: Case, graded: Node, check: Node, scope: Scope) -> Case:
    """The grades of an indicator with a unit have bounds. Those of a yes/no check have only conditions."""
    limits: dict[str, tuple[Bound, ...]] = {}
    conditions = {}
    for grade in graded.parts:
        if bool(grade.find("bound")) != is_numeric(check):
            raise diagnostics.CaseOfAnotherKind().refusal(graded.place, other=check.name.place)
        scope.claim(f"grades at {case.place}", grade.name)
        name = scope.look_up(grade.name, scope.grades, wording.GRADE).id
        limits[name] = ()
        if is_numeric(check):
            limits[name] = compile_limit(grade, scope.variable(check.name), scope)
        for proviso in grade.all("proviso"):
            conditions[name] = Checker(scope).condition(proviso.parts[0])
    if not is_numeric(check):
        case = replace(case, kind="require")
    return replace(case, grades=_best_first(limits, scope), provisos=_best_first(conditions, scope))


def _best_first(by_grade: Mapping[str, T], scope: Scope) -> tuple[tuple[str, T], ...]:
    return tuple((grade, by_grade[grade]) for grade in scope.grades if grade in by_grade)


def _requiring_grade(case: Case, graded: Node, tag: Node | None, is_scored: bool, scope: Scope) -> Case:
    """The `tag` asks for another grade than the standard does. Only a scored row may lack the one required."""
    required = scope.required_grade
    if tag:
        required = scope.look_up(tag.name, scope.grades, wording.GRADE).id
    if not is_scored and not case.grades_among([required]):
        raise diagnostics.RequiredGradeWithoutLimit(grade=required).refusal(graded.place)
    best_first = list(scope.grades)
    return requiring_nearest(case, best_first[: best_first.index(required) + 1])


def _requirement(outcome: Node, name: Node, scope: Scope) -> Condition:
    if outcome.kind == "required":
        return _own_fact(name, scope)
    return Checker(scope).condition(outcome.parts[0])


def _own_fact(name: Node, scope: Scope) -> Is:
    variable = scope.variable(name)
    if variable.kind != "yes_no":
        raise diagnostics.OwnFactNotYesNo(name=name.text).refusal(name.place, other=variable.place)
    return Is(Ref(name.text), ("yes",))
