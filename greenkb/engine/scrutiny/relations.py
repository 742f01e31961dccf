"""Productions that test the relations between facts that a rule file states."""

from dataclasses import replace

from greenkb.base.problems import NOWHERE, Place, Problem
from greenkb.base.text import SEMICOLON, Text
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import NO_RECORD, Key, Topic, value_key
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Concern, Memory, Values
from greenkb.engine.productions import Pattern, Production
from greenkb.engine.scrutiny.figures import value_words
from greenkb.engine.scrutiny.plausibility import grounds
from greenkb.model.expressions import names
from greenkb.model.scrutiny import Basis, Relation
from greenkb.model.standard import Standard

_BROKEN, _UNBROKEN = "broken", "unbroken"


class RelationTest:
    def __init__(self, relation: Relation, standard: Standard) -> None:
        self._relation, self._standard = relation, standard
        self.key = Key(Topic.RELATION, relation.id)
        self.label = relation.label
        self.uses = names(relation.requirement, relation.when)
        evaluator = Evaluator(standard.variables)
        self._applies = evaluator.condition(relation.when)
        self._holds = evaluator.condition(relation.requirement)

    def production(self) -> Production:
        patterns = tuple(Pattern(value_key(self._standard.variables[name])) for name in self.uses)
        does = wording.TEST.format(condition=self._relation.label)
        return Production(patterns, self.key, self._act, does, self._relation.clause)

    def is_broken(self, values: Values) -> bool:
        return self._applies(values, NO_RECORD) is True and self._holds(values, NO_RECORD) is False

    def _act(self, memory: Memory) -> str:
        if not self.is_broken(memory.values):
            return _UNBROKEN
        relation, problem = self._relation, self._problem(memory)
        if relation.basis is Basis.MASS_BALANCE:
            problem = replace(problem, outlasts_confirmation=True)
        elif memory.is_lifted(problem, by=relation.about):
            return _UNBROKEN
        memory.symptoms[self.key] = problem
        if relation.implausible:
            memory.add_concern(self.key, Concern(frozenset(relation.about), objection=problem))
        else:
            memory.add_concern(self.key, Concern(frozenset(relation.about), doubt=problem))
        return _BROKEN

    def _problem(self, memory: Memory) -> Problem:
        relation = self._relation
        kind: type[diagnostics.RelationDoubted | diagnostics.RelationImplausible] = diagnostics.RelationDoubted
        if relation.implausible:
            kind = diagnostics.RelationImplausible
        broken = kind(
            label=relation.label,
            figures=self._figures(memory.values),
            grounds=grounds(relation.basis, relation.because, relation.clause),
        )
        fact, place = self._first_stated(memory)
        return broken.problem(place, fact=fact)

    def _figures(self, values: Values) -> Text:
        """Each variable that the relation reads, with its value."""
        figures = []
        for name in self.uses:
            variable = self._standard.variables[name]
            words = value_words(values[name], variable)
            if words:
                figures.append(wording.named(variable) + " " + words)
            else:
                figures.append(wording.named(variable))
        return SEMICOLON.join(figures)

    def _first_stated(self, memory: Memory) -> tuple[str, Place]:
        for name in self._relation.about:
            if name in memory.facts:
                return name, memory.facts[name].place
        return self._relation.about[0], NOWHERE
