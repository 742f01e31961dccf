"""Declared values against what the rest of the dossier implies.

A plant declares 9.8 m3 of wastewater a tonne and gives a concentration, but not the wastewater itself. The first
formula is solved for the wastewater, and with that the load follows, whatever load the plant declares.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Amount, End, compare, hull, spanned
from greenkb.base.text import COMMA
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import NO_RECORD, Unknown, known_extent, value_key
from greenkb.engine.memory import Concern, Memory, Values
from greenkb.engine.scrutiny.contradictions import differ, half_last_digit, note_contradiction
from greenkb.engine.scrutiny.figures import amount_of, in_unit
from greenkb.engine.scrutiny.what_if import calculation_of, values_with
from greenkb.model.size_rules import ZERO_OR_MORE, may_be_negative
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

# An input that nothing fixes, such as the output under two figures per tonne, is tried at both of these. A value is
# implied only if it comes out the same.
_ARBITRARY = (Fraction(1009), Fraction(7919))
_PROBES = (Fraction(2), Fraction(3), Fraction(5))


@dataclass(frozen=True, slots=True)
class _Implication:
    """What the facts `sources` imply. `possible` is all that it could be, as those that are declared are rounded."""

    value: Amount
    sources: Sequence[str]
    possible: Amount


class Implications:
    def __init__(self, standard: Standard) -> None:
        self._standard = standard
        self._declarable = {each.id: each for each in standard.facts if each.derivation}

    def hold_against_declared(self, memory: Memory) -> None:
        absent = self._absent_inputs(self._standing_in(memory), memory)
        sharing: dict[str, list[str]] = defaultdict(list)
        for name, inputs in absent.items():
            for each in inputs:
                sharing[each].append(name)
        for name, inputs in absent.items():
            variable, implication = self._declarable[name], None
            if inputs and all(len(sharing[each]) > 1 for each in inputs):
                implication = self._by_other_declared(variable, _sources(name, absent, sharing), absent, memory)
            if implication is None:
                implication = self._by_given_inputs(variable, inputs, memory)
            if implication:
                self._hold(variable, implication, memory)

    def _standing_in(self, memory: Memory) -> list[Variable]:
        """The values that are taken as declared, though they have a formula."""
        stated = [self._declarable[name] for name in memory.facts if name in self._declarable]
        return [variable for variable in stated if not memory.is_computed(variable.id)]

    def _absent_inputs(self, declared: Sequence[Variable], memory: Memory) -> dict[str, tuple[str, ...]]:
        """Each declared value that stands in for its formula, with the figures that the formula lacks."""
        absent: dict[str, tuple[str, ...]] = {}
        for variable in declared:
            if isinstance(memory.values[variable.id], Unknown):
                continue
            computed = self._computed(variable, {}, memory)
            if not isinstance(computed, Unknown):  # only its `valid when` lacks something
                absent[variable.id] = ()
            elif all(self._standard.variables[each].kind == "quantity" for each in computed.missing):
                absent[variable.id] = computed.missing
            elif computed.within is not None:  # it lacks a list or a yes/no, and is bounded all the same
                absent[variable.id] = ()
        return absent

    def _by_other_declared(
        self, variable: Variable, sources: Sequence[str], absent: Mapping[str, tuple[str, ...]], memory: Memory
    ) -> _Implication | None:
        declared = {name: amount_of(memory.facts[name]) for name in sources}
        implied, again = (self._implied(variable, declared, absent, free, memory) for free in _ARBITRARY)
        if implied is None or implied != again:
            return None

        def implied_by(figures: Mapping[str, Amount]) -> Amount:
            found = self._implied(variable, figures, absent, _ARBITRARY[0], memory)
            if found is None:  # a rounding that cannot be followed allows nothing more
                return implied
            return found

        return _Implication(implied, sources, _within_rounding(declared, implied_by, memory))

    def _by_given_inputs(self, variable: Variable, absent: Sequence[str], memory: Memory) -> _Implication | None:
        """What the inputs that are given leave possible: a sum is no less than the terms that are known."""
        unsigned = [name for name in absent if not may_be_negative(self._standard.variables[name])]
        possible = known_extent(self._computed(variable, dict.fromkeys(unsigned, ZERO_OR_MORE), memory))
        if possible is None:
            return None
        given = [each.id for each in self._standard.behind(*variable.uses) if each.id in memory.facts]
        return _Implication(possible, given, possible)

    def _hold(self, variable: Variable, implication: _Implication, memory: Memory) -> None:
        given = memory.facts[variable.id]
        implied, declared = implication.value, amount_of(given)
        if not differ(implication.possible, declared, Fraction(0)):
            return
        problem = diagnostics.DeclaredAgainstImplied(
            fact=wording.named(variable),
            declared=given.written,
            sources=COMMA.join(wording.named(self._standard.variables[name]) for name in implication.sources),
            implied=in_unit(implied, variable.unit, apart_from=[given.samples[0].figure]),
        ).problem(given.place, fact=variable.id)
        if differ(implication.possible, declared, half_last_digit(given)):
            note_contradiction(variable, implied, problem, memory)
            return
        # Rounding explains the difference, so it is no doubt. But 1.4 does not meet a limit of 1 by being declared as 1.
        objection = replace(problem, severity="error", doubt=False)
        rival = {variable.id: _nearest(implication.possible, declared)}
        memory.add_concern(value_key(variable), Concern(frozenset([variable.id]), objection=objection, rival=rival))

    def _implied(
        self,
        variable: Variable,
        declared: Mapping[str, Amount],
        absent: Mapping[str, tuple[str, ...]],
        free: Fraction,
        memory: Memory,
    ) -> Amount | None:
        """The value of `variable`, with each declared value solved for the last input that it still lacks."""
        found: dict[str, Fraction] = {}
        for name, figure in declared.items():
            unknown = [each for each in absent[name] if each not in found]
            if not unknown:
                continue
            found.update(dict.fromkeys(unknown[1:], free))
            solution = self._solved_for(unknown[0], self._declarable[name], figure, found, memory)
            if solution is None:
                return None
            found[unknown[0]] = solution
        implied = self._computed(variable, found, memory)
        if isinstance(implied, Unknown):
            return None
        return implied

    def _solved_for(
        self, name: str, source: Variable, figure: Amount, found: Mapping[str, Fraction], memory: Memory
    ) -> Fraction | None:
        if not isinstance(figure, Fraction):
            return None
        return _solution(lambda trial: self._computed(source, {**found, name: trial}, memory), figure)

    def _computed(self, variable: Variable, found: Mapping[str, Amount], memory: Memory) -> Amount | Unknown:
        values: Values = memory.values
        if found:
            values = values_with(found, memory.values, variable.uses, self._standard)
        return calculation_of(variable.id, self._standard)(values, NO_RECORD)


def _within_rounding(
    declared: Mapping[str, Amount], implied_by: Callable[[Mapping[str, Amount]], Amount], memory: Memory
) -> Amount:
    """All that is implied as each figure moves within its rounding.

    The two ways are followed apart. A reuse rate of 99 % implies 100 times the fresh water, but anything from 67 to 200.
    """
    lowering: dict[str, Amount] = {}
    raising: dict[str, Amount] = {}
    for name, figure in declared.items():
        half = half_last_digit(memory.facts[name])
        down, up = figure - half, figure + half
        lowering[name], raising[name] = down, up
        if _ends(implied_by({**declared, name: down})) > _ends(implied_by({**declared, name: up})):
            lowering[name], raising[name] = up, down
    return hull([implied_by(lowering), implied_by(declared), implied_by(raising)])


def _ends(amount: Amount) -> tuple[End, End]:
    span = spanned(amount)
    return span.low, span.high


def _nearest(possible: Amount, declared: Amount) -> Fraction:
    """The possible figure that is nearest to `declared`, which is not one of them."""
    span = spanned(possible)
    if compare(declared, Comparator.BELOW, possible):
        return Fraction(span.low.at)
    return Fraction(span.high.at)


def _sources(name: str, absent: Mapping[str, tuple[str, ...]], sharing: Mapping[str, list[str]]) -> list[str]:
    """For each input that `name` lacks, the other declared value that lacks it and the least besides."""
    sources = []
    for each in absent[name]:
        others = [other for other in sharing[each] if other != name]
        best = min(others, key=lambda other: len(set(absent[other]) - set(absent[name])) + len(absent[other]))
        sources.append(best)
    return sorted(dict.fromkeys(sources), key=lambda source: len(absent[source]))


def _solution(function: Callable[[Fraction], Amount | Unknown], target: Fraction) -> Fraction | None:
    """The x at which `function` gives `target`, if it has the form (ax + b) / (cx + d), as loads and rates do.

    Such a function keeps cross-ratios, so three points fix it. The solution is checked, which rules out any other.
    """
    x1, x2, x3 = _PROBES
    y1, y2, y3 = map(function, _PROBES)
    if not (isinstance(y1, Fraction) and isinstance(y2, Fraction) and isinstance(y3, Fraction)):
        return None
    near = (target - y1) * (y2 - y3) * (x2 - x1)
    far = (target - y3) * (y2 - y1) * (x2 - x3)
    if near == far:
        return None
    solution = (x1 * far - x3 * near) / (far - near)
    if function(solution) != target:
        return None
    return solution
