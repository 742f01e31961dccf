"""Compile indicators, requirements and advice, with their cases."""

from dataclasses import replace
from fractions import Fraction

from greenkb.compiler import check_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.bounds import compile_bound, compile_limit
from greenkb.compiler.details import CITING, Details
from greenkb.compiler.formulas import Checker, comparator_of
from greenkb.compiler.scope import Scope, clause, label
from greenkb.compiler.single_values import OF_A_QUANTITY, OF_A_YES_NO
from greenkb.language.syntax import Node, of_kind
from greenkb.model.expressions import ALWAYS, Bound, Condition, Is, Number, Ref, names
from greenkb.model.logic import any_of, negated, witness
from greenkb.model.standard import Case, Check, CheckKind
from greenkb.model.variables import Term, Variable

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
        return (*OF_ANY_CHECK, *TERMS, *OF_A_QUANTITY, "grade_required", "doubt_beyond")
    if node.kind == "indicator":
        return (*OF_ANY_CHECK, *TERMS, *OF_A_YES_NO)
    return (*OF_ANY_CHECK, *OF_A_YES_NO)


def asks_own_fact(node: Node) -> bool:
    """Whether a yes/no check is about the fact of its own name, which it then declares if nothing else does."""
    cases = of_kind(node.block, "case")
    return not cases or any(case.find("required") for case in cases)


def compile_check(node: Node, details: Details, scope: Scope) -> Check:
    name = node.name.text
    terms = _terms(details, scope)
    cases = _cases(node, details, scope)
    judges_own_fact_only = all(names(case.requirement) == (name,) for case in cases if case.requirement)
    return Check(
        id=name,
        label=label(node),
        kind=CHECK_KINDS[node.kind],
        place=node.name.place,
        cases=cases,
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
    )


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
    outcome = line.one("limit", "range", "graded", "not_detected", "require", "required")
    is_limit = outcome.kind not in ("require", "required")
    if is_limit != is_numeric(check):
        raise diagnostics.CaseOfAnotherKind().refusal(outcome.place, other=check.name.place)
    if not is_limit:
        return replace(case, kind="require", requirement=_requirement(outcome, check.name, scope))
    indicator = scope.variable(check.name)
    if outcome.kind == "not_detected":
        return replace(case, kind="not_detected", detection_limit=_detection_limit(outcome, indicator, scope))
    if outcome.kind == "graded":
        required = details.get("grade_required") or check_details.get("grade_required")
        return _with_grades(case, outcome, required, indicator, scope)
    return replace(case, bounds=compile_limit(outcome, indicator, scope))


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


def _with_grades(case: Case, graded: Node, grade_required: Node | None, indicator: Variable, scope: Scope) -> Case:
    """`grade_required` is the tag that asks for another level than the standard does."""
    limits = {}
    for grade in graded.parts:
        scope.claim(f"grades at {case.place}", grade.name)
        bounds = compile_limit(grade, indicator, scope)
        limits[scope.look_up(grade.name, scope.grades, wording.GRADE).id] = bounds
    required = scope.required_grade
    if grade_required:
        required = scope.look_up(grade_required.name, scope.grades, wording.GRADE).id
    if required not in limits:
        raise diagnostics.RequiredGradeWithoutLimit(grade=required).refusal(graded.place)
    best_first = tuple((grade, limits[grade]) for grade in scope.grades if grade in limits)
    return replace(case, bounds=limits[required], grades=best_first, required_grade=required)


def _requirement(outcome: Node, name: Node, scope: Scope) -> Condition:
    if outcome.kind == "required":
        return _own_fact(name, scope)
    return Checker(scope).condition(outcome.parts[0])


def _own_fact(name: Node, scope: Scope) -> Is:
    variable = scope.variable(name)
    if variable.kind != "yes_no":
        raise diagnostics.OwnFactNotYesNo(name=name.text).refusal(name.place, other=variable.place)
    return Is(Ref(name.text), ("yes",))
