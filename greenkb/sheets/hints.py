"""When a row of a template is to be filled in, in the words of its drop-downs and without brackets."""

from collections.abc import Mapping
from itertools import combinations

from greenkb.base.text import Text
from greenkb.model.expressions import AnyOf, Condition, Has, Is, conjuncts
from greenkb.model.phrases import Phraser
from greenkb.model.variables import Variable
from greenkb.sheets import template_wording as wording

# One way for a condition to hold: by each choice, the options of which one must be chosen.
Way = dict[str, frozenset[str]]


def when_to_fill(when: Condition, variables: Mapping[str, Variable]) -> Text:
    """A condition on anything but choices is put as the proofs put it."""
    ways = _ways(when, variables)
    if not ways or not all(ways):
        return wording.ONLY_WHERE.format(condition=Phraser(variables)(when))
    return wording.ONLY_WHERE.format(condition=wording.OR_WHERE.join(_way_text(way, variables) for way in ways))


def _ways(when: Condition, variables: Mapping[str, Variable]) -> list[Way]:
    """As few as say the same; none if it is not a matter of choices alone."""
    alternatives: tuple[Condition, ...] = (when,)
    if isinstance(when, AnyOf):
        alternatives = when.operands
    ways = []
    for alternative in alternatives:
        way: Way = {}
        for part in conjuncts(alternative):
            if not isinstance(part, Is | Has) or part.ref.name in way:
                return []
            way[part.ref.name] = _options(part)
        ways.append(way)
    return _merged(ways, variables)


def _options(part: Is | Has) -> frozenset[str]:
    if isinstance(part, Has):
        return frozenset([part.option])
    return frozenset(part.options)


def _merged(ways: list[Way], variables: Mapping[str, Variable]) -> list[Way]:
    """Two ways that differ in one choice alone become one, until no two do."""
    while True:
        pair = next((pair for pair in combinations(ways, 2) if _differ_in_one_choice(*pair)), None)
        if pair is None:
            return ways
        first, second = pair
        ways.remove(second)
        for name in list(first):
            first[name] |= second[name]
            if _is_any_answer(first[name], variables[name]):
                del first[name]


def _differ_in_one_choice(first: Way, second: Way) -> bool:
    return first.keys() == second.keys() and len([name for name in first if first[name] != second[name]]) == 1


def _is_any_answer(options: frozenset[str], variable: Variable) -> bool:
    """Where several may be chosen, so may none."""
    return variable.kind != "choices" and len(options) == len(variable.options)


def _way_text(way: Way, variables: Mapping[str, Variable]) -> Text:
    parts = []
    for name, options in way.items():
        variable = variables[name]
        chosen = [wording.QUOTED.format(text=each.label) for each in variable.options if each.id in options]
        words = wording.CHOICE_IS
        if variable.kind == "choices":
            words = wording.CHOICES_INCLUDE
        parts.append(words.format(choice=variable.label, options=wording.OR_OPTION.join(chosen)))
    return wording.AND_WHERE.join(parts)
