"""Productions that give a variable its value: by its formula, or as declared."""

from collections.abc import Iterator

from greenkb.base.intervals import Amount
from greenkb.base.text import Text, cited
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import NO_RECORD, Key, Step, Topic, Unknown, merged, value_key
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Memory, Values
from greenkb.engine.productions import KNOWN, UNKNOWN, Action, Pattern, Production, awaiting, known, lacking
from greenkb.engine.scrutiny.contradictions import hold_against_declared
from greenkb.engine.scrutiny.plausibility import Plausibility, disagreement
from greenkb.model.expressions import names
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable


def value_productions(standard: Standard) -> Iterator[Production]:
    """Those of each variable come after those of the variables that it uses."""
    for name in standard.order:
        variable = standard.variables[name]
        if value_key(variable).topic is Topic.VALUE:
            yield from _Deriver(variable, standard).productions()


class _Deriver:
    """The productions of one variable, and their actions."""

    def __init__(self, variable: Variable, standard: Standard) -> None:
        self._variable, self._standard = variable, standard
        self._key = value_key(variable)
        self._inputs = [standard.variables[name] for name in variable.uses]
        self._plausibility = Plausibility(variable, standard)
        self._as_declared = Step("declared", (Key(Topic.FACT, variable.id),))
        derivation = variable.derivation
        if derivation is None:
            return
        evaluator = Evaluator(standard.variables)
        self._formula = evaluator.formula(derivation.formula)
        self._guards = [(evaluator.condition(guard.condition), guard) for guard in derivation.guards]
        self._by_formula = Step("formula", tuple(map(value_key, self._inputs)), derivation.clause)
        self._is_optional = derivation.optional
        self._own_sources: list[str] = []
        if derivation.optional:
            self._own_sources = standard.only_for(variable)

    def productions(self) -> Iterator[Production]:
        if self._variable.derivation is None:
            stated = Pattern(Key(Topic.FACT, self._variable.id))
            yield self._production([stated], self._take_declared, wording.TAKE_DECLARED)
            return
        yield self._production(list(map(known, self._inputs)), self._compute, wording.COMPUTE)
        for variable in self._inputs:
            yield self._production([lacking(variable)], self._compute, wording.DO_WITHOUT)

    def _production(self, patterns: list[Pattern], act: Action, does: Text) -> Production:
        ranges_ask = names(*(each.when for each in self._variable.plausible))
        matched = {self._key, *(pattern.key for pattern in patterns)}
        waits = [
            each for each in awaiting((*self._variable.uses, *ranges_ask), self._standard) if each.key not in matched
        ]
        clause = ""
        if self._variable.derivation:
            clause = self._variable.derivation.clause
        return Production((*patterns, *waits), self._key, act, does, clause)

    def _take_declared(self, memory: Memory) -> str:
        given = memory.facts.get(self._variable.id)
        value = memory.values[self._variable.id]
        if given and self._variable.agreement:
            disagrees = disagreement(given, self._variable, self._variable.agreement)
            if disagrees:
                value = Unknown(reasons=(disagrees,), figure=value)
        return self._conclude(memory, self._as_declared, value)

    def _compute(self, memory: Memory) -> str:
        """Even with an input lacking, a formula with `if` may have a value."""
        value = self._guarded_value(memory.values)
        given = memory.facts.get(self._variable.id)
        if not isinstance(value, Unknown):
            if given:
                hold_against_declared(self._variable, value, given, memory)
            return self._conclude(memory, self._by_formula, value)
        # A declared value stands in for inputs that are absent, not for ones that are faulty or half given.
        is_begun = bool(value.reasons) or any(name in memory.facts for name in self._own_sources)
        if not is_begun and (given or self._is_optional):
            return self._take_declared(memory)
        return self._conclude(memory, self._by_formula, value)

    def _guarded_value(self, values: Values) -> Amount | Unknown:
        value = self._formula(values, NO_RECORD)
        for test, guard in self._guards:
            holds = test(values, NO_RECORD)
            if isinstance(holds, Unknown):
                value = merged((value, holds))
            elif not holds:
                broken = diagnostics.GuardBroken(because=guard.because + cited(guard.clause))
                value = merged((value, Unknown(reasons=(broken.problem(),))))
        return value

    def _conclude(self, memory: Memory, step: Step, value: Amount | Unknown) -> str:
        memory.steps[self._key] = step
        if isinstance(value, Unknown):
            value = self._plausibility.believed_extent(value, memory.values)
        else:
            value = self._believed(value, memory)
        memory.values[self._variable.id] = value
        if isinstance(value, Unknown):
            return UNKNOWN
        return KNOWN

    def _believed(self, value: Amount, memory: Memory) -> Amount | Unknown:
        """The value as the checks will see it."""
        objection = self._plausibility.objection(value, memory)
        if objection:
            memory.symptoms[self._key] = objection
            return Unknown(reasons=(objection,), figure=value)
        if self._variable.rounding:
            memory.unrounded[self._variable.id] = value
        return self._variable.rounded(value)
