"""Compile a check's reliance on another standard. That standard's facts become facts of this one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from greenkb.base import limits
from greenkb.base.files import bundled, read_text
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import COMMA, suggest
from greenkb.compiler import reliance_diagnostics as diagnostics
from greenkb.compiler import wording
from greenkb.compiler.scope import Scope
from greenkb.language.parser import parse
from greenkb.language.syntax import Node, Source
from greenkb.model.standard import Reliance, Standard
from greenkb.model.variables import Variable

Chain = tuple[Path, ...]  # from the first standard to the one being compiled
Analyser = Callable[[Source, Chain], tuple[Standard | None, list[Problem]]]


def compile_cited(nodes: list[Node], chain: Chain, analyse: Analyser, scope: Scope, bundled_only: bool) -> None:
    """Put in `scope` each standard that the declarations rest on."""
    for line in _reliances(nodes):
        name = line.name.text
        if name in scope.cited or name in scope.broken:
            continue
        try:
            scope.cited[name] = _compiled(line.name, chain, analyse, bundled_only)
        except Refusal as refusal:
            scope.problems.extend(refusal.problems)
            scope.broken.add(name)


def _reliances(nodes: list[Node]) -> Iterator[Node]:
    for node in nodes:
        yield from (part for part in node.walk() if part.kind in ("meets", "refuted"))


def _compiled(name: Node, chain: Chain, analyse: Analyser, bundled_only: bool) -> Standard:
    path = _locate(name, bundled_only)
    if path in chain:
        circle = (*chain[chain.index(path) :], path)
        raise diagnostics.StandardsInACircle(circle=" → ".join(each.stem for each in circle)).refusal(name.place)
    if len(chain) > limits.IMPORT_DEPTH:
        raise limits.exceeded(wording.USE_DEPTH, limits.IMPORT_DEPTH, name.place)
    standard, problems = analyse(parse(read_text(path), str(path)), chain)
    if problems or standard is None:
        raise Refusal(problems)
    return standard


def _locate(name: Node, bundled_only: bool) -> Path:
    folders = [bundled("rules") / "cited", bundled("rules")]
    if not bundled_only:
        beside = Path(name.place.file).resolve().parent
        folders = [beside, beside / "cited", *folders]
    known = []
    for folder in folders:
        path = folder / f"{name.text}.gkb"
        if path.is_file():
            return path.resolve()
        known += [each.stem for each in folder.glob("*.gkb") if "." not in each.stem]
    raise diagnostics.UnknownCitedStandard(name=name.text, suggestion=suggest(name.text, known)).refusal(name.place)


def adopt_facts(scope: Scope) -> None:
    """Declare the facts of the cited standards, but for those that this one has already."""
    for other in scope.cited.values():
        for fact in _asked_of_a_dossier(other):
            with scope.attempt():
                _adopt(fact, scope)


def _asked_of_a_dossier(standard: Standard) -> list[Variable]:
    """Its indicators are computed from these, so that they need not be named apart from this standard's."""
    return [fact for fact in standard.facts if fact.derivation is None or fact.derivation.optional]


def _adopt(fact: Variable, scope: Scope) -> None:
    own = scope.variables.get(fact.id)
    if own is None:
        for each in (fact, *fact.fields):
            if each.unit.symbol:  # a dossier is read with this standard's units
                scope.units.parse(each.unit.symbol, each.place)
        # Computing a figure, rounding it and objecting to it are left to the standard that says how.
        plain = replace(fact, role="input", derivation=None, rounding=None, plausible=(), agreement=None)
        scope.variables[fact.id] = replace(plain, citations=(), readings=(), beside="", reported=False, flows=())
    elif own.role == "derived" or _shape(own) != _shape(fact):
        raise diagnostics.SharedFactDiffers(name=fact.id).refusal(own.place, other=fact.place)


def _shape(fact: Variable) -> tuple[object, ...]:
    """What two declarations must agree in for one value to serve both."""
    options = [option.id for option in fact.options]
    items = [factor.item.id for factor in fact.factors]
    fields = {field.id: _shape(field) for field in fact.stated_fields}
    sampling = (fact.averaged, fact.counted_sample)
    return fact.kind, fact.unit.dimension, sampling, sorted(options), sorted(items), fields


def compile_reliance(line: Node, scope: Scope) -> Reliance:
    """`line` is a `meets` or a `refuted`."""
    other = scope.look_up(line.name, scope.cited, wording.NAME)
    facts = tuple(fact.id for fact in _asked_of_a_dossier(other))
    reliance = Reliance(other, facts, only_refutes=line.kind == "refuted")
    at = line.find("at_grade")
    if at is None:
        return reliance
    grades = {grade.id: grade for grade in other.grades}
    choice = scope.variables.get(at.name.text)
    if at.name.text in grades or choice is None:
        return replace(reliance, grade=scope.look_up(at.name, grades, wording.GRADE).id)
    if choice.kind != "choice" or any(option.id not in grades for option in choice.options):
        unfit = diagnostics.OptionsAreNotGrades(name=choice.id, grades=COMMA.join(grades))
        raise unfit.refusal(at.name.place, other=choice.place)
    return replace(reliance, chosen_by=choice.id)
