"""Which facts a variant uses, and which it cannot do without."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from greenkb.model.expressions import (
    ALWAYS,
    NEVER,
    All,
    AnyOf,
    ByCases,
    Condition,
    Conditional,
    Expression,
    OneIf,
    Ref,
    conjuncts,
    names,
    parts,
)
from greenkb.model.logic import all_of, any_of, assignment, assume, negated, spelled_out, witness
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable

# Each way is a branch that a SHACL engine walks. Any beyond these are left to the engine, which names them too.
_MOST_WAYS = 20


@dataclass(frozen=True, slots=True)
class Need:
    """A fact is needed where `when` holds, unless one of `instead` is given or one of `unless` holds."""

    when: Condition
    instead: tuple[str, ...] = ()
    unless: tuple[Condition, ...] = ()


class _Use(NamedTuple):
    """The variables that are looked at where `when` holds."""

    when: Condition
    variables: tuple[str, ...]


@lru_cache(maxsize=64)
def used_when(standard: Standard) -> Mapping[str, Condition]:
    """For each variable, the variants in which a check or a reported value uses it.

    One that only a relation or a plausible range looks at is used where that holds. They widen no other variable's
    use: a relation over every process of a plant does not make each process part of every route.
    """
    by_scrutiny = _conditions_of_use(_scrutiny_uses(standard), standard)
    by_checks = _conditions_of_use(_judged_uses(standard), standard)
    conditions = {**by_scrutiny, **by_checks}
    return {name: _simplest(conditions.get(name, []), standard) for name in standard.variables}


def unused(standard: Standard, values: Mapping[str, object]) -> frozenset[str]:
    """The variables that the variant in `values` certainly does not use."""
    return _unused(standard, tuple(values.get(name) for name in deciding(standard)))


@lru_cache(maxsize=64)
def deciding(standard: Standard) -> tuple[str, ...]:
    """The variables that choose among cases, in declaration order. A derived yes/no gives way to what it asks."""
    variants: set[str] = set()
    for check in standard.checks.values():
        variants.update(names(*(spelled_out(case.when, standard.variables) for case in check.cases)))
    return tuple(name for name in standard.variables if name in variants)


def companions(check: Check, standard: Standard) -> tuple[str, ...]:
    """The inputs that go with a check and are not judged: its waiver, and the figures shown beside it."""
    found = [variable.id for variable in standard.variables.values() if variable.beside == check.id]
    if check.waiver:
        found.append(check.waiver)
    return tuple(found)


@lru_cache(maxsize=64)
def needs(standard: Standard) -> Mapping[str, list[Need]]:
    """For each fact, the ways in which a binding check is undetermined without it."""
    whens: dict[tuple[str, Need], list[Condition]] = defaultdict(list)
    for check in standard.checks.values():
        if not check.binding:
            continue
        unexcused = Need(ALWAYS)
        if check.waiver:
            unexcused = Need(ALWAYS, instead=(check.waiver,))
        for when, expression in _asked(check):
            for name, need in _needed(expression, unexcused, standard):
                whens[name, need].append(when)
    found: dict[str, list[Need]] = defaultdict(list)
    for (name, need), conditions in whens.items():
        if len(found[name]) < _MOST_WAYS:
            found[name].append(replace(need, when=_simplest(conditions, standard)))
    return dict(found)


@lru_cache(maxsize=1024)
def _unused(standard: Standard, variant: tuple[object, ...]) -> frozenset[str]:
    known = assignment(dict(zip(deciding(standard), variant, strict=True)), standard.variables)
    return frozenset(name for name, when in used_when(standard).items() if assume(when, known) == NEVER)


def _conditions_of_use(uses: Iterable[_Use], standard: Standard) -> dict[str, list[Condition]]:
    found: dict[str, list[Condition]] = defaultdict(list)
    for use in uses:
        for variable in standard.behind(*use.variables):
            found[variable.id].append(use.when)
    return found


def _judged_uses(standard: Standard) -> Iterator[_Use]:
    yield _Use(ALWAYS, tuple(variable.id for variable in standard.variables.values() if variable.reported))
    for check in standard.checks.values():
        for before, step in _steps(check):
            yield _Use(before, names(step))
        going_with = companions(check, standard)
        for case in check.cases:
            if case.kind != "not_applicable":
                yield _Use(case.when, check.judged_on(case) + going_with)


def _scrutiny_uses(standard: Standard) -> Iterator[_Use]:
    for relation in standard.relations:
        yield _Use(ALWAYS, names(relation.when))
        yield _Use(relation.when, names(relation.requirement))
    for variable in standard.variables.values():
        ranges = list(variable.plausible)
        for factor in variable.factors:
            ranges += factor.plausible
        yield _Use(ALWAYS, names(*(each.when for each in ranges)))


def _steps(check: Check) -> Iterator[tuple[Condition, Condition]]:
    """Each part of a `when`, with the parts before it: in `a and b`, b is asked only where a holds."""
    for case in check.cases:
        if case.otherwise:
            continue
        steps = conjuncts(case.when)
        for index, step in enumerate(steps):
            yield all_of(steps[:index]), step


def _asked(check: Check) -> Iterator[tuple[Condition, Expression]]:
    """Each expression that the check must know, with the variants in which it must."""
    if len({case.outcome for case in check.cases}) > 1:
        yield from _steps(check)
    for case in check.cases:
        if case.requirement:
            yield case.when, case.requirement
        elif case.each:
            yield case.when, Ref(case.each.over.id)
        elif case.kind in ("limit", "not_detected"):
            yield case.when, Ref(check.id)
            for bound in case.bounds:
                yield case.when, bound.formula


def _needed(start: Expression, unexcused: Need, standard: Standard) -> Iterator[tuple[str, Need]]:
    """Each fact under `start`, once, with what excuses it on the first way there."""
    seen: set[str] = set()
    stack = [(start, unexcused)]
    while stack:
        expression, need = stack.pop()
        if not isinstance(expression, Ref) or expression.in_record:
            stack += _needed_parts(expression, need)
            continue
        if expression.name in seen:
            continue
        seen.add(expression.name)
        variable = standard.variables[expression.name]
        if not variable.derivation:
            yield variable.id, need
        elif variable.derivation.optional:
            yield variable.id, replace(need, instead=need.instead + _sources(variable, standard))
        elif variable.role == "derived":
            stack.append((variable.derivation.formula, need))
        else:  # the dossier may declare it in place of its inputs
            stack.append((variable.derivation.formula, replace(need, instead=(*need.instead, variable.id))))


def _sources(variable: Variable, standard: Standard) -> tuple[str, ...]:
    return tuple(each.id for each in standard.behind(*variable.uses) if each.role != "derived")


def _needed_parts(expression: Expression, need: Need) -> list[tuple[Expression, Need]]:
    """The parts that must be known. An operand of `and` or `or` is excused where another one settles the whole."""
    if isinstance(expression, Conditional):
        return [(expression.condition, need)]
    if isinstance(expression, ByCases | OneIf):  # other facts may settle these, which only the engine can tell
        return []
    if not isinstance(expression, AnyOf | All):
        return [(part, need) for part in parts(expression)]
    found: list[tuple[Expression, Need]] = []
    for operand in expression.operands:
        settling = [each for each in expression.operands if each != operand]
        if isinstance(expression, All):
            settling = [negated(each) for each in settling]
        found.append((operand, replace(need, unless=(*need.unless, *settling))))
    return found


def _simplest(conditions: list[Condition], standard: Standard) -> Condition:
    """One condition that holds where any of `conditions` does."""
    distinct = [assume(spelled_out(each, standard.variables), {}) for each in dict.fromkeys(conditions)]
    either = any_of(each for each in distinct if not _is_absorbed(each, distinct))
    if witness(negated(either), standard.variables) is None:
        return ALWAYS
    return either


def _is_absorbed(condition: Condition, others: list[Condition]) -> bool:
    """`a or (a and b)` is `a`."""
    own = set(conjuncts(condition))
    return any(set(conjuncts(other)) < own for other in others)
