"""Working memory: the symbols that productions match, and the exact values behind them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from greenkb.base.intervals import Amount
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.engine.conclusions import GIVEN, Judgement, Key, Score, Selection, Step, Strictness, Topic
from greenkb.engine.consultation import Consultation
from greenkb.engine.productions import Production
from greenkb.inventory.totals import FlowTotal

# By variable: an amount, an option, a set of options, a text, records, items, or an Unknown.
Values = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Concern:
    """Something wrong with the variables that it is `about`, which bears on every check that rests on them.

    Such a check shows `doubt`. It does not pass, for the reason `objection`, unless it would with the `rival` values.
    """

    about: frozenset[str]
    doubt: Problem | None = None
    objection: Problem | None = None
    rival: Values | None = None


@dataclass(slots=True)
class Memory:
    facts: Mapping[str, Given]
    strictness: Strictness
    inventory: Sequence[FlowTotal]
    has_inventory: bool
    outside_doubts: Sequence[Problem]  # those about the dossier as a whole, such as its period
    symbols: dict[Key, str]
    values: dict[str, Any]
    steps: dict[Key, Step]
    selections: dict[str, Selection] = field(default_factory=dict)
    judgements: dict[str, Judgement] = field(default_factory=dict)
    unrounded: dict[str, Amount] = field(default_factory=dict)  # of the values that the standard has rounded
    scores: dict[str, Score] = field(default_factory=dict)  # by level
    consultations: dict[str, Consultation] = field(default_factory=dict)  # by check
    # What scrutiny finds. Most dossiers leave all of these empty.
    remarkable: set[str] = field(default_factory=set)  # facts that are zero or a bare bound, or name a method
    ignored: frozenset[str] = frozenset()  # facts that are given, and that the variant does not use
    concerns: dict[Key, list[Concern]] = field(default_factory=dict)
    warnings: dict[Key, list[Problem]] = field(default_factory=dict)
    doubts: dict[Problem, set[str]] = field(default_factory=dict)  # each with the checks that rest on it
    symptoms: dict[Key, Problem] = field(default_factory=dict)  # what one slip in a figure might explain
    lifted: dict[str, set[str]] = field(default_factory=dict)  # the codes that each confirmed fact has lifted

    def fire(self, production: Production) -> str | None:
        """The state that the production concludes, or None if another has already concluded its key."""
        if production.concludes in self.symbols:
            return None
        state = production.act(self)
        self.symbols[production.concludes] = state
        return state

    def is_computed(self, name: str) -> bool:
        """Whether a variable's value comes from its formula, whatever the dossier states for it."""
        step = self.steps.get(Key(Topic.VALUE, name))
        return step is not None and step.rule == "formula"

    def is_lifted(self, problem: Problem, by: Iterable[str]) -> bool:
        """Whether the dossier confirms any of the facts `by`. If so, it is noted that this lifted `problem`."""
        confirmed = [name for name in by if name in self.facts and self.facts[name].confirmed]
        for name in confirmed:
            self.lifted.setdefault(name, set()).add(problem.code)
        return bool(confirmed)

    def add_doubt(self, doubt: Problem, checks: Iterable[str] = ()) -> None:
        self.doubts.setdefault(doubt, set()).update(checks)

    def add_concern(self, key: Key, concern: Concern) -> None:
        self.concerns.setdefault(key, []).append(concern)
        if concern.doubt:
            self.add_doubt(concern.doubt)

    def outright_objections(self) -> Iterator[Problem]:
        """Those that hold whatever the other figures are."""
        for concerns in self.concerns.values():
            for concern in concerns:
                if concern.objection and concern.rival is None:
                    yield concern.objection

    def support(self, keys: Sequence[Key]) -> list[Key]:
        """`keys` and every conclusion that they rest on, in the order that the formulas name them."""
        found: dict[Key, None] = {}
        stack = list(reversed(keys))
        while stack:
            key = stack.pop()
            if key not in found:
                found[key] = None
                stack += reversed(self.steps[key].premises)
        return list(found)

    def facts_behind(self, keys: Sequence[Key]) -> list[str]:
        """The names of the given facts in that support."""
        return [key.name for key in self.support(keys) if self.steps[key] is GIVEN]
