"""Which facts a variant uses, and which it cannot do without."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from greenkb.model.expressions import (
    ALWAYS,
    NEVER,
    All,
    AnyOf,
    Condition,
    Conditional,
    Expression,
    Ref,
    conjuncts,
    names,
    parts,
)
from greenkb.model.logic import all_of, any_of, assignment, assume, negated, witness
from greenkb.model.standard import Check, Standard

# Each way is a branch that a SHACL engine walks. Any beyond these are left to the engine, which names them too.
_MOST_WAYS = 20


@dataclass(frozen=True, slots=True)
class Need:
    """A fact is needed where `when` holds, unless one of `instead` is given or one of `unless` holds."""

    when: Condition
    instead: tuple[str, ...] = ()
    unless: tuple[Condition, ...] = ()


@lru_cache(maxsize=64)
def used_when(standard: Standard) -> Mapping[str, Condition]:
    """For each variable, the variants in which some check or reported value uses it."""
    found: dict[str, list[Condition]] = defaultdict(list)
    reported = tuple(variable.id for variable in standard.variables.values() if variable.reported)
    for when, used in [(ALWAYS, reported), *(use for check in standard.checks.values() for use in _uses(check))]:
        for variable in standard.behind(*used):
            found[variable.id].append(when)
    return {name: _simplest(found[name], standard) for name in standard.variables}


def unused(standard: Standard, values: Mapping[str, object]) -> frozenset[str]:
    """The variables that the variant in `values` certainly does not use."""
    return _unused(standard, tuple(values.get(name) for name in deciding(standard)))


@lru_cache(maxsize=64)
def deciding(standard: Standard) -> tuple[str, ...]:
    """The variables that choose among cases, in declaration order."""
    variants = {name for check in standard.checks.values() for name in check.variants}
    return tuple(name for name in standard.variables if name in variants)


@lru_cache(maxsize=64)
def needs(standard: Standard) -> Mapping[str, list[Need]]:
    """For each fact, the ways in which a binding check is undetermined without it."""
    whens: dict[tuple[str, Need], list[Condition]] = defaultdict(list)
    for check in standard.checks.values():
        for when, expression in _asked(check) if check.binding else ():
            for name, need in _needed(expression, standard):
                whens[name, need].append(when)
    found: dict[str, list[Need]] = defaultdict(list)
    for (name, need), conditions in whens.items():
        if len(found[name]) < _MOST_WAYS:
            found[name].append(Need(_simplest(conditions, standard), need.instead, need.unless))
    return dict(found)


@lru_cache(maxsize=1024)
def _unused(standard: Standard, variant: tuple[object, ...]) -> frozenset[str]:
    known = assignment(dict(zip(deciding(standard), variant, strict=True)), standard.variables)
    return frozenset(name for name, when in used_when(standard).items() if assume(when, known) == NEVER)


def _steps(check: Check) -> Iterator[tuple[Condition, Condition]]:
    """Each part of a `when`, with the parts before it: in `a and b`, b is asked only where a holds."""
    for case in check.cases:
        steps = () if case.otherwise else conjuncts(case.when)
        yield from ((all_of(steps[:index]), step) for index, step in enumerate(steps))


def _uses(check: Check) -> Iterator[tuple[Condition, tuple[str, ...]]]:
    yield from ((before, names(step)) for before, step in _steps(check))
    yield from ((case.when, check.judged_on(case)) for case in check.cases)


def _asked(check: Check) -> Iterator[tuple[Condition, Expression]]:
    if len({case.outcome for case in check.cases}) > 1:
        yield from _steps(check)
    for case in check.cases:
        if case.requirement:
            yield case.when, case.requirement
        elif case.kind == "limit":
            yield from ((case.when, each) for each in (Ref(check.id), *(bound.formula for bound in case.bounds)))


def _needed(start: Expression, standard: Standard) -> Iterator[tuple[str, Need]]:
    """Each fact under `start`, once, with what excuses it on the first way there."""
    seen: set[str] = set()
    stack = [(start, Need(ALWAYS))]
    while stack:
        expression, need = stack.pop()
        match expression:
            case Ref(name, False) if name not in seen:
                seen.add(name)
                variable = standard.variables[name]
                if not variable.derivation:
                    yield name, need
                elif variable.derivation.optional:
                    sources = tuple(each.id for each in standard.behind(*variable.uses) if each.role != "derived")
                    yield name, replace(need, instead=need.instead + sources)
                else:
                    instead = need.instead + ((name,) if variable.role != "derived" else ())
                    stack.append((variable.derivation.formula, replace(need, instead=instead)))
            case AnyOf(operands) | All(operands):
                for operand in operands:
                    others = [
                        each if isinstance(expression, AnyOf) else negated(each) for each in operands if each != operand
                    ]
                    stack.append((operand, replace(need, unless=(*need.unless, *others))))
            case Conditional(condition):
                stack.append((condition, need))
            case _:
                stack += [(part, need) for part in parts(expression)]


def _simplest(conditions: list[Condition], standard: Standard) -> Condition:
    distinct = list(dict.fromkeys(conditions))
    # `a or (a and b)` is `a`.
    either = any_of(c for c in distinct if not any(set(conjuncts(other)) < set(conjuncts(c)) for other in distinct))
    return either if witness(negated(either), standard.variables) is not None else ALWAYS
