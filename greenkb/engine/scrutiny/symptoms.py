"""What can look wrong in a dossier: a value that is implausible, too good or far off, and a broken relation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from greenkb.base.intervals import Interval, Limit, point_of
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.engine import wording
from greenkb.engine.conclusions import Key, Topic, Unknown, value_key
from greenkb.engine.memory import Memory, Values
from greenkb.engine.scrutiny.plausibility import Plausibility
from greenkb.engine.scrutiny.relations import RelationTest
from greenkb.engine.scrutiny.too_good import TooGood
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_FAR = 5  # a failure by this factor looks wrong, and a slip may be named if it explains something else as well
_GLARING = 100  # a failure by this factor is worth naming a slip for by itself


@dataclass(frozen=True, slots=True)
class Symptom:
    """A sign that looks wrong in this dossier. A failure has no `problem`."""

    sign: "Sign"
    problem: Problem | None
    is_glaring: bool


class Sign(Protocol):
    """One thing that may look wrong. It reads the variables `uses`, which rest on `rests_on`."""

    label: Text
    variable: Variable | None
    uses: tuple[str, ...]
    rests_on: tuple[str, ...]

    def symptom(self, values: Values, memory: Memory) -> Symptom | None: ...

    def looks_wrong(self, values: Values, memory: Memory) -> bool: ...

    def misfits(self, values: Values, memory: Memory) -> list[Fraction]: ...


class _ValueSign:
    def __init__(self, variable: Variable, standard: Standard) -> None:
        self._variable, self._standard = variable, standard
        self.variable: Variable | None = variable
        self.label = wording.named(variable)
        self.uses: tuple[str, ...] = (variable.id,)
        self.rests_on = tuple(each.id for each in standard.behind(variable.id))
        self._plausibility = Plausibility(variable, standard)
        self._too_good = TooGood(variable, standard)

    def symptom(self, values: Values, memory: Memory) -> Symptom | None:
        name = self._variable.id
        problem = memory.symptoms.get(value_key(self._variable)) or memory.symptoms.get(Key(Topic.CHECK, name))
        if problem:
            return Symptom(self, problem, is_glaring=True)
        factor = failing_factor(values[name], self._limits(memory), self._variable)
        if factor < _FAR:
            return None
        return Symptom(self, None, is_glaring=factor >= _GLARING)

    def looks_wrong(self, values: Values, memory: Memory) -> bool:
        """A value that is lost, as by a zero denominator, is not mended."""
        value, limits = values[self._variable.id], self._limits(memory)
        if isinstance(value, Unknown):
            return True
        if not isinstance(value, Fraction | Interval):
            return False
        if not self._plausibility.allows(value, values) or self._too_good.doubt(value, limits):
            return True
        return failing_factor(value, limits, self._variable) >= _FAR

    def misfits(self, values: Values, memory: Memory) -> list[Fraction]:
        """By what factor the value lies from its nearest limit, or from that of any variant if its own is unknown."""
        value, unit = values[self._variable.id], self._variable.unit
        figures = [limit.figure for limit in self._limits(memory)]
        if not figures:
            figures = [figure * unit.factor for figure in self._standard.figures(self._variable.id)]
        factors = [_factor_between(point_of(value), figure) for figure in figures]
        return sorted(filter(None, factors))[:1]

    def _limits(self, memory: Memory) -> Sequence[Limit]:
        if self._variable.id not in memory.judgements:
            return ()
        return memory.judgements[self._variable.id].limits


class _RelationSign:
    def __init__(self, test: RelationTest, standard: Standard) -> None:
        self._test = test
        self.variable: Variable | None = None
        self.label = wording.QUOTED.format(text=test.label)
        self.uses = test.uses
        self.rests_on = tuple(each.id for each in standard.behind(*test.uses))

    def symptom(self, values: Values, memory: Memory) -> Symptom | None:
        if self._test.key not in memory.symptoms:
            return None
        return Symptom(self, memory.symptoms[self._test.key], is_glaring=False)

    def looks_wrong(self, values: Values, memory: Memory) -> bool:
        return self._test.is_broken(values)

    def misfits(self, values: Values, memory: Memory) -> list[Fraction]:
        return []


class Signs:
    """All the signs of one standard. They are made only once some dossier looks wrong."""

    def __init__(self, standard: Standard, relations: Sequence[RelationTest]) -> None:
        self._standard, self._relations = standard, relations

    def may_look_wrong(self, memory: Memory) -> bool:
        if memory.symptoms:
            return True
        for name, judgement in memory.judgements.items():
            if judgement.status != "fail" or not judgement.limits:
                continue
            if failing_factor(memory.values[name], judgement.limits, self._standard.variables[name]) >= _FAR:
                return True
        return False

    def symptoms(self, values: Values, memory: Memory) -> list[Symptom]:
        found = [sign.symptom(values, memory) for sign in self._all]
        return [symptom for symptom in found if symptom]

    def resting_on(self, fact: str) -> list[Sign]:
        return self._by_fact[fact]

    def read_by_those_on(self, fact: str) -> list[str]:
        """The variables that the signs resting on `fact` read."""
        names: list[str] = []
        for sign in self._by_fact[fact]:
            names += sign.uses
        return names

    @cached_property
    def _all(self) -> list[Sign]:
        signs: list[Sign] = []
        for variable in self._standard.variables.values():
            if variable.role == "indicator" or value_key(variable).topic is Topic.VALUE:
                signs.append(_ValueSign(variable, self._standard))
        return signs + [_RelationSign(test, self._standard) for test in self._relations]

    @cached_property
    def _by_fact(self) -> dict[str, list[Sign]]:
        by_fact = defaultdict(list)
        for sign in self._all:
            for name in sign.rests_on:
                by_fact[name].append(sign)
        return by_fact


def failing_factor(amount: object, limits: Sequence[Limit], variable: Variable) -> Fraction:
    """By what factor a value misses its limit; zero if it does not, or if no factor would bring it there."""
    value = point_of(amount)
    if value is None or variable.unit.is_scale:
        return Fraction(0)
    for limit in limits:
        if limit.admits(value) is not False or not isinstance(limit.figure, Fraction):
            continue
        if variable.is_share and value < limit.figure < 1:
            # A rate is a part against the rest, and a slip in either shows in full only in their ratio.
            return _factor_between(value / (1 - value), limit.figure / (1 - limit.figure))
        return _factor_between(value, limit.figure)
    return Fraction(0)


def _factor_between(value: object, figure: object) -> Fraction:
    """At least one for two figures above zero, and otherwise zero."""
    if isinstance(value, Fraction) and isinstance(figure, Fraction) and value > 0 and figure > 0:
        return max(value / figure, figure / value)
    return Fraction(0)
