"""A rule file's own units, terms, documents, grades and tables of factors."""

from greenkb.base.problems import Refusal, refuse
from greenkb.base.text import Text, fold
from greenkb.compiler.believing import factor_range, inventory_flows
from greenkb.compiler.details import Details
from greenkb.compiler.scope import Scope, clause, label, string, strings
from greenkb.language.syntax import Node
from greenkb.model.documents import Document, identify
from greenkb.model.units import UnitDefinition
from greenkb.model.variables import Factor, Term, Variable

_ROLES = ("test_method", "calculation", "limit_source", "management_system", "framework")


def declare_unit(node: Node, scope: Scope) -> None:
    symbol, figure = node.one("UNIT"), node.find("figure")
    scope.claim("unit", symbol)
    factor, of = None, ""
    if figure:
        number, unit = scope.figure(figure)
        factor, of = number.value / unit.factor, unit.symbol
    if factor == 0 or any(mark in symbol.text for mark in "/·^"):
        message = Text("单位应为一个词，且不等于零。", "A unit is one word, and is not zero.")
        raise refuse("type", message, Text.of('unit dozen "打" "dozen" = 12 piece'), node.place)
    # A file's own unit takes precedence over a bundled one, so that bundling more units breaks no file.
    definition = UnitDefinition(symbol.text, label(node), strings(node.find("also")), factor, of)
    scope.units = scope.units.extended(definition)


def declare_term(node: Node, scope: Scope) -> None:
    kind = node.one("term_kind").text
    name = scope.claim(kind, node.one("NAME"))
    scope.terms[kind][name] = Term(name, label(node), unit=scope.unit(node.find("UNIT")).symbol, own=True)


def declare_document(node: Node, scope: Scope) -> None:
    designation = string(node.one("STRING"))
    scope.claim("document", node.one("STRING"))
    details = Details(node, ("role", "replaced_by"), scope, repeatable=("role",))
    known = {role: role for role in _ROLES}
    roles = tuple(scope.look_up(tag.one("NAME"), known, Text("用途", "role")) for tag in details.all("role"))
    key = identify(designation)[0]
    scope.documents[key] = Document(
        key, designation, label(node), roles, "".join(details.aliases("replaced_by")), own=True
    )


def declare_grades(node: Node, scope: Scope) -> None:
    if scope.grades:
        message = Text("等级声明了两次。", "The grades are declared twice.")
        raise refuse("duplicate", message, Text("请删去其一。", "Remove one."), node.place)
    scope.grades = {option.id: option for option in options(node, scope)}
    scope.required_grade = scope.look_up(node.one("NAME"), scope.grades, Text("等级", "grade")).id


def declare_factors(node: Node, scope: Scope) -> None:
    name, *base = node.all("NAME")
    target = scope.unit(node.one("UNIT"))
    inherited = scope.look_up(base[0], scope.factors, Text("系数表", "table of factors")) if base else (target, ())
    if not inherited[0].fits(target):
        raise _unlike(node, target.symbol)
    factors = {factor.item.id: factor for factor in inherited[1]}
    for row in node.block:
        with scope.attempt():
            item = scope.claim(f"factors {name.text}", row.one("NAME"))
            figure = row.find("figure")
            constant, unit = scope.figure(figure) if figure else (None, scope.unit(row.one("UNIT")))
            if unit.top != target.top:
                raise _unlike(row, target.symbol)
            details = Details(row, ("also", "plausible", "reading", "in_inventory"), scope)
            owner = Variable(item, label(row), "quantity", "input", row.place, unit=unit)
            bounds = tuple(factor_range(line, owner, scope) for line in details.all("plausible"))
            term = Term(item, label(row), details.aliases())
            factors[item] = Factor(
                term, unit, constant, clause(node), bounds, details.readings(item), inventory_flows(details, scope)
            )
    scope.factors[scope.claim("factors", name)] = target, tuple(factors.values())


def options(node: Node, scope: Scope) -> tuple[Term, ...]:
    """The options under a `choice` or `grades`. No spelling may stand for two of them."""
    found: list[Term] = []
    spelled: dict[str, Node] = {}
    for line in node.block:
        with scope.attempt():
            option = Term(line.one("NAME").text, label(line), strings(line.find("also")))
            for spelling in option.spellings:
                if (first := spelled.setdefault(fold(spelling), line)) is not line:
                    message = Text("“{}”同时指两个选项。", "'{}' stands for two options.").format(spelling)
                    raise refuse(
                        "duplicate",
                        message,
                        Text("请改名或删去其一。", "Rename or remove one."),
                        line.place,
                        first.place,
                    )
            found.append(option)
    if not found:
        mend = Text(
            '请在其下每行缩进写一个：name "中文" "English"', 'Indent one under it on each line: name "中文" "English"'
        )
        raise refuse("incomplete", Text("没有任何选项。", "There are no options."), mend, node.place)
    return tuple(found)


def _unlike(node: Node, target: str) -> Refusal:
    message = Text("此系数不能折算为 {}。", "This factor does not convert to {}.").format(target)
    return refuse(
        "dimension",
        message,
        Text("系数的单位应形如 {}/kg。", "Its unit must be like {}/kg.").format(target),
        node.place,
    )
