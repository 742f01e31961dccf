"""Compile indicators, requirements and advice, with their cases."""

from dataclasses import replace

from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.compiler import diagnostics
from greenkb.compiler.bounds import compile_limit
from greenkb.compiler.details import CITING, Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import Scope, clause, label
from greenkb.compiler.variables import STATED, YES_NO
from greenkb.language.syntax import Node
from greenkb.model.expressions import ALWAYS, Is, Ref, names
from greenkb.model.logic import any_of, negated
from greenkb.model.standard import Case, Check
from greenkb.model.variables import Term

_TERMS = {
    "attribute": Text("一级指标", "attribute"),
    "stage": Text("生命周期阶段", "stage"),
    "concept": Text("概念", "concept"),
    "evidence": Text("证明材料", "kind of evidence"),
}
_GRADE = Text("等级", "grade")


def is_numeric(node: Node) -> bool:
    return node.kind == "indicator" and node.one("UNIT").text not in ("yes/no", "text")


def allowed_under_check(node: Node) -> tuple[str, ...]:
    own = (*STATED, "grade_required", "doubt_beyond") if is_numeric(node) else YES_NO
    return (*own, *CITING, "case", "waived", *(_TERMS if node.kind == "indicator" else ("evidence",)))


def asks_own_fact(node: Node) -> bool:
    """Whether a yes/no check is about the fact of its own name, which it then declares if nothing else does."""
    cases = [line for line in node.block if line.kind == "case"]
    return not cases or any(case.find("required") for case in cases)


def compile_check(node: Node, details: Details, scope: Scope) -> Check:
    name = node.one("NAME")
    terms: dict[str, Term] = {}
    for kind, what in _TERMS.items():
        with scope.attempt():
            if tag := details.get(kind):
                terms[kind] = scope.look_up(tag.one("NAME"), scope.terms[kind], what)
    cases = []
    for line in details.all("case"):
        with scope.attempt():
            cases.append(_case(line, node, details, scope))
    if not details.has("case"):
        if is_numeric(node):
            mend = Text(
                "请在其下加上限值，如 always: <= 6 [Table 1]", "Add one under it, such as always: <= 6 [Table 1]"
            )
            raise refuse("incomplete", Text("指标没有限值。", "The indicator has no limit."), mend, name.place)
        cases.append(Case(ALWAYS, "require", clause(node), node.place, requirement=_own_fact(name, scope)))
    elif len(cases) < len(details.all("case")):
        scope.broken.add(name.text)
    rest = negated(any_of(case.when for case in cases if not case.otherwise))
    return Check(
        name.text,
        label(node),
        "indicator" if node.kind == "indicator" else "requirement" if node.kind == "shall" else "advice",
        name.place,
        tuple(replace(case, when=rest) if case.otherwise else case for case in cases),
        is_numeric(node),
        is_numeric(node) or all(names(case.requirement) == (name.text,) for case in cases if case.requirement),
        terms.get("attribute"),
        terms.get("stage"),
        terms.get("concept"),
        terms.get("evidence"),
        details.has("attested") or any(c.role == "attested" for case in cases for c in case.citations),
        details.citations(),
        details.readings(name.text),
        _waiver(details, scope),
    )


def _waiver(details: Details, scope: Scope) -> str:
    """The text input in which a dossier may say why the check does not concern its plant."""
    tag = details.get("waived")
    if tag is None:
        return ""
    reason = scope.look_up(tag.one("NAME"), scope.variables, Text("名称", "name"))
    if reason.kind != "text":
        raise diagnostics.WaiverIsNotText(name=reason.id).refusal(tag.place, other=reason.place)
    return reason.id


def _case(line: Node, owner: Node, of_owner: Details, scope: Scope) -> Case:
    name, checker = owner.one("NAME"), Checker(scope)
    details = Details(line, (*CITING, "reading", "grade_required"), scope)
    when = line.find("when")
    case = Case(
        checker.condition(when.parts[0]) if when else ALWAYS,
        "limit",
        clause(line) or clause(owner),
        line.place,
        otherwise=bool(line.find("otherwise")),
        citations=details.citations(),
        readings=details.readings(name.text),
    )
    if line.find("not_applicable"):
        return replace(case, kind="not_applicable")
    if line.find("no_limit"):
        return replace(case, kind="no_limit")
    outcome = line.one("limit", "range", "graded", "require", "required")
    if is_numeric(owner) == (outcome.kind in ("require", "required")):
        message = Text("这种要求与指标的类型不符。", "This does not suit the kind of check.")
        mend = Text(
            "有单位的指标写限值（<= 6）；yes/no 的写 required 或 require …。",
            "An indicator with a unit takes a limit (<= 6); a yes/no check takes `required` or `require …`.",
        )
        raise refuse("type", message, mend, outcome.place, name.place)
    if not is_numeric(owner):
        requirement = checker.condition(outcome.parts[0]) if outcome.parts else _own_fact(name, scope)
        return replace(case, kind="require", requirement=requirement)
    variable = scope.look_up(name, scope.variables, Text("名称", "name"))
    if outcome.kind != "graded":
        return replace(case, bounds=compile_limit(outcome, variable, scope))
    grades = {}
    for grade in outcome.parts:
        scope.claim(str(line.place), grade.one("NAME"))
        grades[scope.look_up(grade.one("NAME"), scope.grades, _GRADE).id] = compile_limit(grade, variable, scope)
    tag = details.get("grade_required") or of_owner.get("grade_required")
    required = scope.look_up(tag.one("NAME"), scope.grades, _GRADE).id if tag else scope.required_grade
    if required not in grades:
        message = Text("缺少须达到的等级 {} 的限值。", "There is no limit for grade {}, which is required.").format(
            required
        )
        raise refuse("incomplete", message, Text("请补上。", "Add it."), outcome.place)
    ranked = tuple((grade, grades[grade]) for grade in scope.grades if grade in grades)
    return replace(case, bounds=grades[required], grades=ranked, required_grade=required)


def _own_fact(name: Node, scope: Scope) -> Is:
    variable = scope.look_up(name, scope.variables, Text("名称", "name"))
    if variable.kind != "yes_no":
        message = Text("“{}”不是 yes/no。", "'{}' is not yes or no.").format(name.text)
        raise refuse(
            "type",
            message,
            Text("请用 require … 写明要求。", "Say what is asked with `require …`."),
            name.place,
            variable.place,
        )
    return Is(Ref(name.text), ("yes",))
