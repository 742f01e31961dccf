"""The production that holds a dossier's figures against each other, before any check is judged."""

from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.intervals import Interval
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Key, Topic
from greenkb.engine.memory import Concern, Memory
from greenkb.engine.productions import Pattern, Production, awaiting
from greenkb.engine.scrutiny.against_inventory import hold_against_inventory
from greenkb.engine.scrutiny.implied import Implications
from greenkb.engine.scrutiny.relations import RelationTest
from greenkb.model.relevance import deciding, unused
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

FIGURES = Key(Topic.FIGURES)
ACCEPTED = "accepted"
HELD_BACK = "held_back"  # the dossier cannot pass, even if no single check is in question


class CrossCheck:
    def __init__(self, standard: Standard, relations: Sequence[RelationTest]) -> None:
        self._standard, self._relations = standard, relations
        self._implications = Implications(standard)
        self._totals = frozenset(variable.id for variable in standard.facts if _is_total(variable))

    def production(self) -> Production:
        relations = [Pattern(relation.key) for relation in self._relations]
        patterns = (*awaiting(self._standard.order, self._standard), *relations)
        return Production(patterns, FIGURES, self._act, wording.CROSS_CHECK)

    def _act(self, memory: Memory) -> str:
        idle = self._idle(memory)
        self._note_remarkable_facts(idle, memory)
        self._implications.hold_against_declared(memory)
        if memory.inventory:
            hold_against_inventory(self._standard, idle, memory)
        for doubt in memory.outside_doubts:
            self._take_up(doubt, memory)
        if any(memory.outright_objections()) or (memory.doubts and memory.strictness.strict):
            return HELD_BACK
        return ACCEPTED

    def _idle(self, memory: Memory) -> frozenset[str]:
        variant = {}
        for name in deciding(self._standard):
            if name in memory.facts and not memory.facts[name].records:
                variant[name] = memory.facts[name].value
        return unused(self._standard, variant)

    def _note_remarkable_facts(self, idle: frozenset[str], memory: Memory) -> None:
        """Only a check that rests on one of these needs a closer look, which keeps a batch quick."""
        memory.ignored = idle.intersection(memory.facts)
        for name, given in memory.facts.items():
            if given.method or (name in self._totals and _is_zero_or_bound(given)):
                memory.remarkable.add(name)
            if name in memory.ignored:
                warning = diagnostics.UnusedFact(fact=wording.named(self._standard.variables[name]))
                memory.warnings.setdefault(Key(Topic.FACT, name), []).append(warning.problem(given.place, fact=name))

    def _take_up(self, doubt: Problem, memory: Memory) -> None:
        """A doubt from reading the dossier is about its fact. One such as the period's is about every total."""
        name = doubt.fact.partition(".")[0]  # a field of a record counts as its list
        if name not in self._standard.variables:
            memory.add_concern(FIGURES, Concern(self._totals, doubt))
        elif not memory.is_lifted(doubt, by=[name]):
            memory.add_concern(FIGURES, Concern(frozenset([name]), doubt))


def _is_total(variable: Variable) -> bool:
    return variable.kind == "list" or (variable.kind == "quantity" and not variable.measured)


def _is_zero_or_bound(given: Given) -> bool:
    if type(given.value) is Fraction:
        return not given.value
    for record in given.records:
        if any(isinstance(field.value, Interval) for field in record.values()):
            return True
    return isinstance(given.value, Interval)
