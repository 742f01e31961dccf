"""Compile a standard to productions, and run them on a dossier's facts."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Literal, Protocol

from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics
from greenkb.engine.conclusions import ABSENT, GIVEN, LENIENT, VERDICT, Key, Selection, Step, Strictness, Topic, Unknown
from greenkb.engine.deriving import value_productions
from greenkb.engine.excerpts import Excerpts
from greenkb.engine.items import items_of
from greenkb.engine.judging import check_productions
from greenkb.engine.memory import Memory
from greenkb.engine.portable import PortableAgenda
from greenkb.engine.productions import IS_ABSENT, IS_GIVEN, Production
from greenkb.engine.reasoning import Reasoning
from greenkb.engine.scoring import scoring_productions, scoring_steps
from greenkb.engine.scrutiny.cross_check import CrossCheck
from greenkb.engine.scrutiny.relations import RelationTest
from greenkb.engine.scrutiny.slips import SlipFinder
from greenkb.engine.selecting import Selector, choice_state
from greenkb.engine.verdict import verdict_productions, verdict_step
from greenkb.inventory.totals import FlowTotal
from greenkb.model.standard import Check, Standard

Engine = Literal["durable", "portable"]
ENGINES: tuple[Engine, ...] = ("durable", "portable")
_IN_PROOFS = (Topic.VALUE, Topic.CASE, Topic.CHECK)


class Agenda(Protocol):
    def run(self, memory: Memory) -> None: ...


@dataclass(frozen=True, slots=True)
class Circumstances:
    """What a dossier has beside its facts that bears on them. `doubts` arose before the engine, as the period's do."""

    inventory: Sequence[FlowTotal] = ()
    has_inventory: bool = False
    doubts: Sequence[Problem] = ()


_NONE = Circumstances()


class Program:
    def __init__(self, standard: Standard, engine: Engine) -> None:
        self._standard, self._engine = standard, engine
        relations = [RelationTest(relation, standard) for relation in standard.relations]
        # Each production comes after those that conclude what it matches.
        self.productions: tuple[Production, ...] = (
            *value_productions(standard),
            *Selector(standard).productions(),
            *(relation.production() for relation in relations),
            CrossCheck(standard, relations).production(),
            *check_productions(standard, self._run_other),
            *scoring_productions(standard),
            *verdict_productions(standard),
        )
        self._agenda = _agenda(engine, self.productions)
        self._slip_finder = SlipFinder(standard, relations)
        self._fact_keys = {variable.id: Key(Topic.FACT, variable.id) for variable in standard.facts}
        self._itemised = [variable for variable in standard.facts if variable.factors]
        self._choices = _matched_choices(self.productions)
        # What memory holds of an empty dossier. Every step is there from the start, so that the order of a proof
        # does not depend on the agenda.
        self._symbols = dict.fromkeys(self._fact_keys.values(), IS_ABSENT)
        self._values = {name: Unknown(missing=(name,)) for name in standard.variables}
        self._scoring_steps = scoring_steps(standard)
        self._steps = self._steps_in_order()
        self._only_rows = {
            check.id: Selection(check.cases, (True,)) for check in standard.checks.values() if not check.variants
        }

    def _steps_in_order(self) -> dict[Key, Step]:
        steps = dict.fromkeys(self._symbols, ABSENT)
        for production in self.productions:
            key = production.concludes
            if key.topic in _IN_PROOFS and key not in self._scoring_steps:
                steps[key] = ABSENT
        return {**steps, **self._scoring_steps, VERDICT: verdict_step(self._standard)}

    def run(
        self, facts: Mapping[str, Given], strictness: Strictness = LENIENT, circumstances: Circumstances = _NONE
    ) -> Reasoning:
        memory = Memory(
            facts=facts,
            strictness=strictness,
            inventory=circumstances.inventory,
            has_inventory=circumstances.has_inventory,
            outside_doubts=circumstances.doubts,
            symbols=self._symbols.copy(),
            values=dict(self._values),
            steps=self._steps.copy(),
            selections=self._only_rows.copy(),
        )
        self._assert_facts(memory, self._choices)
        self._agenda.run(memory)
        self._slip_finder.name_slips(memory)
        return Reasoning(self._standard, memory)

    def run_only(self, checks: Sequence[Check], variables: Set[str], facts: Mapping[str, Given]) -> Reasoning:
        """Judge `checks` as a lenient run would, with no verdict. `variables` must hold all that bear on them."""
        fact_keys = [self._fact_keys[name] for name in variables if name in self._fact_keys]
        memory = Memory(
            facts={name: given for name, given in facts.items() if name in variables},
            strictness=LENIENT,
            inventory=(),
            has_inventory=False,
            outside_doubts=(),
            symbols=dict.fromkeys(fact_keys, IS_ABSENT),
            values={name: self._values[name] for name in variables},
            steps={**dict.fromkeys(fact_keys, ABSENT), **self._scoring_steps},
            selections={check.id: self._only_rows[check.id] for check in checks if not check.variants},
        )
        self._assert_facts(memory, [key for key in self._choices if key.name in variables])
        PortableAgenda(self._excerpts.productions_for(checks, variables)).run(memory)
        return Reasoning(self._standard, memory)

    @cached_property
    def _excerpts(self) -> Excerpts:
        return Excerpts(self.productions, self._standard)

    def _run_other(self, other: Standard, facts: Mapping[str, Given], strictness: Strictness) -> Reasoning:
        return program(other, self._engine).run(facts, strictness)

    def _assert_facts(self, memory: Memory, choices: Sequence[Key]) -> None:
        for name, given in memory.facts.items():
            key = self._fact_keys[name]
            memory.symbols[key] = IS_GIVEN
            memory.steps[key] = GIVEN
            memory.values[name] = given.value
        for variable in self._itemised:
            if variable.id in memory.facts:
                memory.values[variable.id] = items_of(variable, memory)
        for key in choices:
            memory.symbols[key] = choice_state(key, memory.values[key.name])


def _matched_choices(productions: Sequence[Production]) -> list[Key]:
    keys: dict[Key, None] = {}
    for production in productions:
        keys.update(dict.fromkeys(key for key, _ in production.patterns if key.topic is Topic.CHOICE))
    return list(keys)


def _agenda(engine: Engine, productions: Sequence[Production]) -> Agenda:
    if engine == "portable":
        return PortableAgenda(productions)
    from greenkb.engine.durable import DurableAgenda

    return DurableAgenda(productions)


@lru_cache(maxsize=64)
def program(standard: Standard, engine: Engine) -> Program:
    return Program(standard, engine)


@cache
def available_engines() -> tuple[Engine, ...]:
    """The default first."""
    try:
        import greenkb.engine.durable  # noqa: F401
    except ImportError:
        return ("portable",)
    return ENGINES


def choose_engine(wanted: str | None) -> Engine:
    for engine in available_engines():
        if wanted in (None, engine):
            return engine
    raise diagnostics.EngineUnavailable(engine=str(wanted)).refusal()
