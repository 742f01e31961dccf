"""Compile one rule file, with the files that it uses, into a Standard."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from greenkb.base.files import digest
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.compiler import terms
from greenkb.compiler.believing import compile_relation
from greenkb.compiler.checks import allowed_under_check, asks_own_fact, compile_check, is_numeric
from greenkb.compiler.coverage import coverage_problems, is_empty
from greenkb.compiler.details import Details, citation, declare_reading
from greenkb.compiler.heading import HEADING, compile_heading
from greenkb.compiler.imports import gather
from greenkb.compiler.lca import compile_lca, declare_flow, report_items
from greenkb.compiler.scope import Scope, clause, label
from greenkb.compiler.variables import allowed_under, declare_choice, declare_list, declare_value, define
from greenkb.compiler.vocabulary import vocabulary
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source
from greenkb.model.expressions import names
from greenkb.model.standard import Check, Standard
from greenkb.model.units import Units
from greenkb.model.variables import Variable

_CHECKS = ("indicator", "shall", "should")
# In the order in which they may use each other.
_TERMS: dict[str, Callable[[Node, Scope], object]] = {
    "unit_definition": terms.declare_unit,
    "term": terms.declare_term,
    "document": terms.declare_document,
    "flow": declare_flow,
    "grades": terms.declare_grades,
    "reading": lambda node, scope: declare_reading(node, "general", scope),
    "factors": terms.declare_factors,
}


def compile_text(text: str, name: str) -> Standard:
    """The standard in the rule file `name`, or a Refusal with every error."""
    standard, problems = analyse(parse(text, name))
    if problems or standard is None:
        raise Refusal(problems)
    return standard


def analyse(main: Source) -> tuple[Standard | None, list[Problem]]:
    """As much of the standard as compiles, for the author's tools, and the errors in the rest."""
    shared = vocabulary()
    scope = Scope(
        [],
        Units(shared.units),
        {k: dict(v) for k, v in shared.terms.items()},
        dict(shared.documents),
        dict(shared.flows),
    )
    sources = gather(main, scope.problems)
    scope.broken.update(_unparsed_names(sources))
    nodes = [node for source in sources for node in source.declarations]
    for kind, declare in _TERMS.items():
        for node in _of_kind(nodes, kind):
            with scope.attempt():
                declare(node, scope)
    heads = _of_kind(main.declarations, "standard")
    head = Details(heads[0], HEADING, scope) if heads else None
    scope.averaging = clause(head.get("samples")) if head and head.has("samples") else None
    pending = _declare(nodes, scope)
    checks = _define(pending, scope)
    for node, details in pending:
        for tag in details.all("shown_beside"):
            with scope.attempt():
                name = node.one("NAME").text
                beside = scope.look_up(tag.one("NAME"), checks, Text("评价项", "check"))
                scope.variables[name] = replace(scope.variables[name], beside=beside.id)
    relations = []
    for node in _of_kind(nodes, "relation"):
        with scope.attempt():
            relations.append(compile_relation(node, scope))
    order = _ordered(scope)
    for check in checks.values():
        if check.id not in scope.broken:
            scope.problems.extend(coverage_problems(check, scope.variables))
    if len(heads) != 1 or head is None:
        return None, _sorted([*scope.problems, *([] if main.problems else [_one_standard(main, heads)])])
    heading = compile_heading(heads[0], head, scope)
    for unit in scope.units.definitions:  # reduced now, so that reading a dossier seldom needs pint
        scope.units.parse(unit.symbol)
    lca = compile_lca(nodes, scope)
    sums = {source.name: digest(source.text) for source in sources}
    references = [word for node in _of_kind(nodes, "references") for line in node.block for word in line.parts]
    standard = Standard(
        heading,
        digest(" ".join(sums.values())),
        sums,
        scope.units,
        scope.variables,
        order,
        checks,
        tuple(scope.grades.values()),
        tuple(citation(word, "reference") for word in references),
        scope.documents,
        tuple(scope.readings.values()),
        lca,
        report_items(nodes, scope),
        tuple(relations),
    )
    if not any(check.binding for check in checks.values()) and not scope.problems:
        message = Text("标准没有任何指标或基本要求。", "The standard has no indicator and no requirement.")
        scope.problems.append(Problem("incomplete", message, Text("请至少加上一项。", "Add one."), heading.place))
    return _pruned(standard, main.name), _sorted(scope.problems)


def _of_kind(nodes: Iterable[Node], *kinds: str) -> list[Node]:
    return [node for node in nodes if node.kind in kinds]


def _unparsed_names(sources: list[Source]) -> Iterable[str]:
    """What lines with a syntax error belong to, so that these are not reported again as unknown or incomplete."""
    for source in sources:
        lines = source.text.split("\n")
        for problem in source.problems:
            above = [line for line in lines[: problem.place.line] if re.match(r"[A-Za-z]", line)]
            yield from re.findall(r"^\w+\s+(\w+)", "".join(above[-1:]))
            yield from re.findall(r"^\s+(\w+)", problem.place.excerpt)


def _declare(nodes: list[Node], scope: Scope) -> list[tuple[Node, Details]]:
    """Declare every variable; give back the declarations that have more to compile."""
    pending = []
    stated = {node.one("NAME").text for node in _of_kind(nodes, "choice", "input", "derive", "list")}
    for node in _of_kind(nodes, "choice", "input", "derive", "list", *_CHECKS):
        name = node.one("NAME")
        try:
            if node.kind in ("choice", "list"):
                scope.claim("variable", name)
                scope.variables[name.text] = (declare_choice if node.kind == "choice" else declare_list)(node, scope)
                continue
            is_check = node.kind in _CHECKS
            details = Details(node, allowed_under_check(node) if is_check else allowed_under(node), scope)
            if is_check:
                scope.claim("check", name)
            if not is_check or is_numeric(node) or (name.text not in stated and asks_own_fact(node)):
                scope.claim("variable", name)
                scope.variables[name.text] = declare_value(node, details, scope)
            pending.append((node, details))
        except Refusal as refusal:
            scope.problems.extend(refusal.problems)
            scope.broken.add(name.text)
    for node, details in pending:
        fact = scope.variables.get(node.one("NAME").text)
        if node.kind in _CHECKS and fact and fact.id in stated and fact.kind == "yes_no" and asks_own_fact(node):
            # A standard words a shared fact for itself, since its reach differs.
            scope.variables[fact.id] = replace(
                fact,
                label=label(node),
                aliases=fact.spellings[1:],
                shown_by_inventory=fact.shown_by_inventory or details.has("shown_by_inventory"),
            )
    return pending


def _define(pending: list[tuple[Node, Details]], scope: Scope) -> dict[str, Check]:
    checks = {}
    for node, details in pending:
        name = node.one("NAME").text
        if node.kind not in _CHECKS or is_numeric(node):
            before = len(scope.problems)
            variable = define(scope.variables[name], details, scope)
            if any(is_empty(each.bounds, variable) for each in variable.plausible):
                message = Text("没有任何数值是合理的。", "No value would be plausible.")
                scope.problems.append(
                    Problem("empty-range", message, Text("请核对范围。", "Check the bounds."), variable.place)
                )
            if name in scope.broken:
                scope.problems[before:] = [each for each in scope.problems[before:] if each.code != "incomplete"]
            scope.variables[name] = (
                variable if node.kind in _CHECKS else replace(variable, readings=details.readings(name))
            )
        if node.kind in _CHECKS and (details.has("case") or name not in scope.broken):
            with scope.attempt():
                checks[name] = compile_check(node, details, scope)
    return checks


def _ordered(scope: Scope) -> tuple[str, ...]:
    """Each variable after those that it uses. Every cycle is reported, and cut so that the search goes on."""
    uses = {name: variable.uses for name, variable in scope.variables.items()}
    while True:
        try:
            return tuple(TopologicalSorter(uses).static_order())
        except CycleError as error:
            loop = error.args[1][::-1]
            uses[loop[0]] = ()
            scope.variables[loop[0]] = replace(scope.variables[loop[0]], derivation=None)
            message = Text("公式循环引用：{}。", "Formulas use each other in a circle: {}.").format(" → ".join(loop))
            mend = Text("请把其中之一改为 input。", "Make one of them an input.")
            first, second = (scope.variables[name].place for name in loop[:2])
            scope.problems.append(Problem("cycle", message, mend, first, other=second if second != first else None))


def _pruned(standard: Standard, main: str) -> Standard:
    """Without the shared declarations and bundled documents that this standard does not use."""
    roots = [
        name
        for name, variable in standard.variables.items()
        if variable.place.file == main or variable.reported or variable.beside
    ]
    roots += [check.waiver for check in standard.checks.values() if check.waiver]
    for relation in standard.relations:
        roots += [*relation.about, *names(relation.when, relation.requirement)]
    for check in standard.checks.values():
        roots += [*check.variants, *(name for case in check.cases for name in check.judged_on(case))]
    roots += [variable.part_of for variable in standard.behind(*roots) if variable.part_of]
    for variable in standard.behind(*roots):
        roots += names(*(each.when for each in variable.plausible))
    roots += [unit.of] if (unit := standard.heading.functional_unit) else []
    kept = {variable.id for variable in standard.behind(*roots)}
    variables: Mapping[str, Variable] = {name: each for name, each in standard.variables.items() if name in kept}
    standard = replace(standard, variables=variables, order=tuple(name for name in standard.order if name in kept))
    cited = {each.key for each in (*standard.references, *standard.citations())}
    return replace(standard, documents={k: each for k, each in standard.documents.items() if k in cited or each.own})


def _one_standard(main: Source, heads: list[Node]) -> Problem:
    return Problem(
        "no-standard",
        Text("规则文件应当恰好声明一个标准。", "A rule file declares exactly one standard."),
        Text('请以 standard name "中文" "English" 开头。', 'Begin it with standard name "中文" "English".'),
        heads[1].place if heads else Place(main.name, 1),
    )


def _sorted(problems: list[Problem]) -> list[Problem]:
    return sorted(dict.fromkeys(problems), key=lambda problem: problem.place[:3])
