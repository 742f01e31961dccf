"""Compile a standard's variables and checks in two passes, so that they may be written in any order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from greenkb.base.problems import Refusal
from greenkb.compiler import check_diagnostics, wording
from greenkb.compiler.checks import CHECK_KINDS, allowed_under_check, asks_own_fact, compile_check, is_numeric
from greenkb.compiler.details import Details
from greenkb.compiler.lists import declare_list
from greenkb.compiler.record_checks import allowed_under_record_check, compile_record_check, is_on_records
from greenkb.compiler.reliances import adopt_facts
from greenkb.compiler.scope import Scope, label
from greenkb.compiler.scoring import add_score
from greenkb.compiler.single_values import allowed_under, declare_choice, declare_value, define
from greenkb.language.syntax import Node, of_kind
from greenkb.model.standard import Check

_VARIABLE_KINDS = ("choice", "input", "derive", "list")


@dataclass(frozen=True, slots=True)
class Declaration:
    """An input, a derived value or a check that has its name, but not yet the details that use other names."""

    node: Node
    details: Details

    @property
    def id(self) -> str:
        return self.node.name.text

    @property
    def is_check(self) -> bool:
        return self.node.kind in CHECK_KINDS


def compile_declarations(nodes: list[Node], scope: Scope) -> dict[str, Check]:
    """Put every variable in `scope`, and give the checks."""
    scope.choices = {node.name.text: node for node in of_kind(nodes, "choice")}
    declarations = _declare_names(nodes, scope)
    adopt_facts(scope)
    checks = {}
    for declaration in declarations:
        _define_variable(declaration, scope)
        # A check whose only case has a syntax error is not reported again for having none.
        lost_its_cases = declaration.id in scope.broken and not declaration.details.has("case")
        if declaration.is_check and not lost_its_cases:
            with scope.attempt():
                checks[declaration.id] = _compile_check(declaration, scope)
    for declaration in declarations:
        with scope.attempt():
            _place_beside(declaration, checks, scope)
    with scope.attempt():
        add_score(nodes, checks, scope)
    return checks


def _compile_check(declaration: Declaration, scope: Scope) -> Check:
    if is_on_records(declaration.node):
        return compile_record_check(declaration.node, declaration.details, scope)
    return compile_check(declaration.node, declaration.details, scope)


def _declare_names(nodes: list[Node], scope: Scope) -> list[Declaration]:
    """Declare every variable, and give back the declarations that have more to compile."""
    stated_names = {node.name.text for node in of_kind(nodes, *_VARIABLE_KINDS)}
    declarations = []
    for node in of_kind(nodes, *_VARIABLE_KINDS, *CHECK_KINDS):
        try:
            declaration = _declare_name(node, stated_names, scope)
        except Refusal as refusal:
            scope.problems.extend(refusal.problems)
            scope.broken.add(node.name.text)
            continue
        if declaration:
            declarations.append(declaration)
    for declaration in declarations:
        if declaration.is_check and declaration.id in stated_names and not is_on_records(declaration.node):
            _reword_own_fact(declaration, scope)
    return declarations


def _declare_name(node: Node, stated_names: set[str], scope: Scope) -> Declaration | None:
    """A choice or a list is complete at once. `stated_names` are those of the variables that no check declares."""
    name = node.name
    if node.kind == "choice":
        scope.claim("variable", name)
        scope.variables[name.text] = declare_choice(node, scope)
        return None
    if node.kind == "list":
        scope.claim("variable", name)
        scope.variables[name.text] = declare_list(node, scope)
        return None
    if is_on_records(node):
        scope.claim("check", name)
        return Declaration(node, Details(node, allowed_under_record_check(node), scope))
    if node.kind in CHECK_KINDS:
        details = Details(node, allowed_under_check(node), scope)
        scope.claim("check", name)
        declares_a_value = is_numeric(node) or (name.text not in stated_names and asks_own_fact(node))
    else:
        details = Details(node, allowed_under(node, scope), scope)
        declares_a_value = True
    if declares_a_value:
        scope.claim("variable", name)
        scope.variables[name.text] = declare_value(node, details, scope)
    return Declaration(node, details)


def _reword_own_fact(check: Declaration, scope: Scope) -> None:
    """A standard words a shared fact for itself, since its reach differs. The shared words still name it."""
    fact = scope.variables.get(check.id)
    if fact is None or fact.kind != "yes_no" or not asks_own_fact(check.node):
        return
    scope.variables[fact.id] = replace(
        fact,
        label=label(check.node),
        aliases=(fact.label.zh, fact.label.en, *fact.aliases),
        shown_by_inventory=fact.shown_by_inventory or check.details.has("shown_by_inventory"),
    )


def _define_variable(declaration: Declaration, scope: Scope) -> None:
    if is_on_records(declaration.node) or (declaration.is_check and not is_numeric(declaration.node)):
        return
    variable = define(scope.variables[declaration.id], declaration.details, scope)
    if not declaration.is_check:  # an indicator's readings belong to its check
        variable = replace(variable, readings=declaration.details.readings(declaration.id))
    scope.variables[declaration.id] = variable


def _place_beside(declaration: Declaration, checks: Mapping[str, Check], scope: Scope) -> None:
    tag = declaration.details.get("shown_beside")
    if tag is None:
        return
    check = scope.look_up(tag.name, checks, wording.CHECK)
    if check.numeric:
        raise check_diagnostics.BesideAJudgedFigure(name=check.id).refusal(tag.place, other=check.place)
    scope.variables[declaration.id] = replace(scope.variables[declaration.id], beside=check.id)
