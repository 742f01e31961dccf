"""Compile one rule file, with the files that it uses, into a Standard."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from greenkb.base.files import digest
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.compiler import definitions, diagnostics, formula_diagnostics, wording
from greenkb.compiler.believing import compile_relations
from greenkb.compiler.coverage import coverage_problems, value_case_problems
from greenkb.compiler.declarations import compile_declarations
from greenkb.compiler.details import Details, citation, declare_reading
from greenkb.compiler.heading import OF_A_HEADING, compile_heading
from greenkb.compiler.imports import gather
from greenkb.compiler.lca_method import compile_lca, declare_flow
from greenkb.compiler.reliances import Chain, compile_cited
from greenkb.compiler.report_items import report_checklist, report_items
from greenkb.compiler.scope import Scope, clause, label
from greenkb.compiler.vocabulary import vocabulary
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source, of_kind
from greenkb.model.documents import Citation, NormativeDocument
from greenkb.model.standard import Check, Standard, Todo
from greenkb.model.units import Units


def _declare_general_reading(node: Node, scope: Scope) -> None:
    declare_reading(node, "general", scope)


# What is declared before any variable, in the order in which these may use each other.
_TERM_DECLARERS: dict[str, Callable[[Node, Scope], None]] = {
    "unit_definition": definitions.declare_unit,
    "term": definitions.declare_term,
    "document": definitions.declare_document,
    "flow": declare_flow,
    "grades": definitions.declare_grades,
    "reading": _declare_general_reading,
    "factors": definitions.declare_factors,
}


def compile_text(text: str, name: str) -> Standard:
    """The standard in the rule file `name`, or a Refusal with every error."""
    standard, problems = analyse(parse(text, name))
    if problems or standard is None:
        raise Refusal(problems)
    return standard


def analyse(main: Source, resting: Chain = (), bundled_only: bool = False) -> tuple[Standard | None, list[Problem]]:
    """As much of the standard as compiles, for the author's tools, and the errors in the rest.

    `resting` has the files of the standards that rest on this one, while they are being compiled. With
    `bundled_only` it can use and rest on greenkb's own files alone, as befits a text that came from someone else.
    """
    scope = _bundled_scope()
    standard = _compile(main, resting, scope, bundled_only)
    problems = sorted(dict.fromkeys(scope.problems), key=_position)
    if standard is None:
        return None, problems
    return _pruned(standard, main.name, main.type_words), problems


def _compile(main: Source, resting: Chain, scope: Scope, bundled_only: bool) -> Standard | None:
    sources = gather(main, scope.problems, bundled_only)
    nodes: list[Node] = []
    for source in sources:
        nodes += source.declarations
        scope.broken.update(_unparsed_names(source))
    _declare_terms(nodes, scope)
    compile_cited(nodes, (*resting, Path(main.name).resolve()), analyse, scope, bundled_only)
    headings = of_kind(main.declarations, "standard")
    heading_details = _heading_details(headings, scope)
    checks = compile_declarations(nodes, scope)
    relations = compile_relations(nodes, scope)
    order = _dependency_order(scope)
    _check_coverage(checks, scope)
    if heading_details is None or len(headings) > 1:
        _report_headings(main, headings, scope)
        return None
    heading = compile_heading(headings[0], heading_details, scope)
    todos = _todos(sources)
    if todos:
        heading = replace(heading, notes=(wording.UNFINISHED, *heading.notes))
    for unit in scope.units.definitions:  # reduced now, so that reading a dossier seldom needs pint
        scope.units.parse(unit.symbol)
    lca = compile_lca(nodes, scope)
    items = report_items(nodes, scope)
    checklist = report_checklist(nodes, items, scope)
    if not scope.problems and not any(check.binding for check in checks.values()):
        scope.problems.append(diagnostics.NothingBinds().problem(heading.place))
    digests = _digests(sources, scope)
    return Standard(
        heading=heading,
        digest=digest(" ".join(digests.values())),
        sources=digests,
        units=scope.units,
        variables=scope.variables,
        order=order,
        checks=checks,
        grades=tuple(scope.grades.values()),
        references=tuple(_references(nodes)),
        documents=scope.documents,
        readings=tuple(scope.readings.values()),
        lca=lca,
        report_items=items,
        report_checklist=checklist,
        relations=relations,
        todos=todos,
        required_grade=scope.required_grade,
    )


def _digests(sources: list[Source], scope: Scope) -> dict[str, str]:
    """Of every file that bears on a verdict: the standard's own, and those of the standards that it rests on."""
    digests = {source.name: digest(source.text) for source in sources}
    for other in scope.cited.values():
        digests.update(other.sources)
    return digests


def _todos(sources: list[Source]) -> tuple[Todo, ...]:
    todos = []
    for source in sources:
        todos += [Todo(label(line), line.place) for line in source.todos]
    return tuple(todos)


def _bundled_scope() -> Scope:
    """A copy of what all standards share, for one standard to add to."""
    shared = vocabulary()
    return Scope(
        units=Units(shared.units),
        terms={kind: dict(of_that_kind) for kind, of_that_kind in shared.terms.items()},
        documents=dict(shared.documents),
        flows=dict(shared.flows),
    )


def _unparsed_names(source: Source) -> Iterator[str]:
    """What lines with a syntax error belong to, so that these are not reported again as unknown or incomplete."""
    lines = source.text.split("\n")
    for problem in source.problems:
        declarations_above = [line for line in lines[: problem.place.line] if re.match(r"[A-Za-z]", line)]
        if declarations_above:
            yield from re.findall(r"^\w+\s+(\w+)", declarations_above[-1])
        # An indented line may itself declare an option or a field.
        yield from re.findall(r"^\s+(\w+)", problem.place.excerpt)


def _declare_terms(nodes: list[Node], scope: Scope) -> None:
    for kind, declare in _TERM_DECLARERS.items():
        for node in of_kind(nodes, kind):
            with scope.attempt():
                declare(node, scope)


def _heading_details(headings: list[Node], scope: Scope) -> Details | None:
    """They are read before the variables, since `samples are averaged` bears on every measured one."""
    if not headings:
        return None
    details = Details(headings[0], OF_A_HEADING, scope)
    if details.has("samples"):
        scope.averaging = clause(details.get("samples"))
    return details


def _report_headings(main: Source, headings: list[Node], scope: Scope) -> None:
    """Say that there is no `standard` line or more than one, unless a syntax error may be the cause."""
    if main.problems:
        return
    place = Place(main.name, 1)
    if headings:
        place = headings[1].place
    scope.problems.append(diagnostics.NotOneStandard().problem(place))


def _check_coverage(checks: dict[str, Check], scope: Scope) -> None:
    undefined = {name for name, each in scope.variables.items() if each.role == "derived" and not each.derivation}
    for check in checks.values():
        if check.id not in scope.broken and undefined.isdisjoint(check.variants):
            scope.problems.extend(coverage_problems(check, scope.variables))
    for variable in scope.variables.values():
        scope.problems.extend(value_case_problems(variable, scope.variables))


def _dependency_order(scope: Scope) -> tuple[str, ...]:
    """Each variable after those that it rests on. Every circle is reported, and cut so that the search goes on."""
    while True:
        premises = {name: variable.rests_on for name, variable in scope.variables.items()}
        try:
            return tuple(TopologicalSorter(premises).static_order())
        except CycleError as error:
            _cut_circle(error.args[1][::-1], scope)


def _cut_circle(circle: list[str], scope: Scope) -> None:
    """`circle` begins and ends with one name."""
    first, second = scope.variables[circle[0]], scope.variables[circle[1]]
    scope.variables[first.id] = replace(first, derivation=None, plausible=())
    problem = formula_diagnostics.FormulasInACircle(circle=" → ".join(circle)).problem(first.place)
    if second.id != first.id:
        problem = replace(problem, other=second.place)
    scope.problems.append(problem)


def _references(nodes: list[Node]) -> Iterator[Citation]:
    for node in of_kind(nodes, "references"):
        for line in node.block:
            for designation in line.parts:
                yield citation(designation, "reference")


def _pruned(standard: Standard, main_file: str, types: set[str]) -> Standard:
    """Without the shared declarations and bundled documents that it does not use, and choices that are only `types`."""
    own = []
    for name, variable in standard.variables.items():
        is_a_type = name in types and variable.kind in ("choice", "choices") and standard.units.find(name) is None
        if variable.place.file == main_file and not is_a_type:
            own.append(name)
    needed = standard.needed(*own)
    standard = replace(
        standard,
        variables={name: variable for name, variable in standard.variables.items() if name in needed},
        order=tuple(name for name in standard.order if name in needed),
    )
    return replace(standard, documents=_documents_in_use(standard))


def _documents_in_use(standard: Standard) -> dict[str, NormativeDocument]:
    cited = {each.key for each in (*standard.references, *standard.citations())}
    return {key: document for key, document in standard.documents.items() if key in cited or document.own}


def _position(problem: Problem) -> tuple[str, int, int]:
    return problem.place.file, problem.place.line, problem.place.column
