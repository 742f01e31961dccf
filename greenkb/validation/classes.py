"""Dossiers that the shapes cannot tell apart form a class, and need to be validated only once."""

from collections.abc import Callable, Container, Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from greenkb.dossier.dossier import Given
from greenkb.model.expressions import names
from greenkb.model.relevance import needs
from greenkb.model.size_rules import SizeRule, size_rules
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_SizeTest = Callable[[Fraction], bool | None]


@dataclass(frozen=True, slots=True)
class Visible:
    """What the shapes can see of one fact, besides that it is given."""

    variable: Variable
    size_tests: tuple[tuple[SizeRule, _SizeTest], ...]
    is_branched_on: bool  # its value decides which other facts are needed
    fields: Mapping[str, "Visible"]


def visible_facts(standard: Standard) -> Mapping[str, Visible]:
    branched_on: set[str] = set()
    for ways in needs(standard).values():
        for need in ways:
            branched_on.update(names(need.when, *need.unless))
    return _visible(standard.variables.values(), branched_on)


def _visible(variables: Iterable[Variable], branched_on: Container[str]) -> dict[str, Visible]:
    found = {}
    for variable in variables:
        found[variable.id] = Visible(
            variable=variable,
            size_tests=tuple((rule, _size_test(rule, variable)) for rule in size_rules(variable)),
            is_branched_on=bool(variable.options) and variable.id in branched_on,
            fields=_visible(variable.fields, branched_on=()),
        )
    return found


def _size_test(rule: SizeRule, variable: Variable) -> _SizeTest:
    if rule.limit:
        return rule.limit.admits
    return partial(rule.allows, variable=variable)


def class_of(facts: Mapping[str, Given], visible: Mapping[str, Visible]) -> Hashable:
    """Which facts are given, the rules of size that each breaks, and the choices that the shapes branch on."""
    traits: list[Hashable] = []
    for name, given in facts.items():
        seen = visible[name]
        traits.append(name)
        if given.samples:
            _add_broken_rules(traits, given, seen)
            if seen.variable.part_of in facts:
                traits.append(_exceeds(given, whole=facts[seen.variable.part_of]))
        elif seen.fields:
            traits.append(tuple(class_of(record, seen.fields) for record in given.records))
        elif seen.is_branched_on:
            traits.append((given.value,))  # in a tuple, so that it is never taken for a fact's name
    return tuple(traits)


def _add_broken_rules(traits: list[Hashable], given: Given, seen: Visible) -> None:
    for rule, allows in seen.size_tests:
        for sample in given.samples:
            if not allows(sample.figure):
                traits.append(rule)


def _exceeds(part: Given, whole: Given) -> bool:
    return max(sample.figure for sample in part.samples) > min(sample.figure for sample in whole.samples)
