"""The durable-rules agenda. This is the only module that imports it.

Its Rete network matches symbols and decides what fires next; it never sees a number, because it would compare
C doubles. We call its C module directly: the Python layer swallows exceptions and leaves threads running.
"""

import json
import threading
import weakref
from collections.abc import Iterable, Sequence

import durable_rules_engine as rete

from greenkb.engine.memory import Memory, Production

_MOST_PATTERNS = 15  # of 16 a rule
_MOST_RULES = 200  # of 256 that may join one fact
_STATE = "0"
_LOCK = threading.RLock()  # its handles and states live in C, and are shared by all threads


class DurableAgenda:
    def __init__(self, productions: Sequence[Production], facts: Iterable[str]) -> None:
        """`productions` come after those that they need, so each partition can run to its end before the next."""
        known = set(facts)
        self._partitions = []
        for start in range(0, len(productions), _MOST_RULES):
            part = productions[start : start + _MOST_RULES]
            self._partitions.append(_Partition(part, known))
            known.update(production.key for production in part)

    def run(self, memory: Memory) -> None:
        with _LOCK:
            for partition in self._partitions:
                partition.run(memory)


class _Partition:
    """One ruleset. All that is known before it starts is asserted as one symbol, 0; each conclusion has its own."""

    def __init__(self, productions: Sequence[Production], known: set[str]) -> None:
        symbols = {production.key: number for number, production in enumerate(productions, 1)}
        patterns: dict[int, list[int]] = {}
        for production in productions:
            needs = sorted({symbols[key] for key in production.needs if key not in known}) or [0]
            while len(needs) > _MOST_PATTERNS:  # fold a wide join into narrower ones
                fold = len(productions) + len(patterns) + 1
                patterns[fold], needs = needs[:_MOST_PATTERNS], [*needs[_MOST_PATTERNS:], fold]
            patterns[symbols[production.key]] = needs
        matched = {symbol for needs in patterns.values() for symbol in needs}
        actions = dict(enumerate(productions, 1))
        self._rules = {str(rule): (actions.get(rule), _message(rule) if rule in matched else "") for rule in patterns}
        ruleset = {rule: {"all": [{f"m{s}": {"s": s}} for s in needs]} for rule, needs in patterns.items()}
        with _LOCK:
            self._handle = rete.create_ruleset("greenkb", json.dumps(ruleset))
        weakref.finalize(self, rete.delete_ruleset, self._handle).atexit = False

    def run(self, memory: Memory) -> None:
        handle, rules, steps, values = self._handle, self._rules, memory.steps, memory.values
        state = rete.assert_fact(handle, _message(0))[1]
        try:
            match = rete.start_action_for_state(handle, state)[1]
            while match:  # {"rule": {the facts it matched}}
                production, conclusion = rules[match[2 : match.index('"', 2)]]
                if production:
                    steps[production.key], values[production.key] = production.fire(memory)
                if conclusion:
                    rete.assert_fact(handle, conclusion)
                match = rete.complete_and_start_action(handle, state)
        finally:
            rete.delete_state(handle, _STATE)


def _message(symbol: int) -> str:
    return json.dumps({"sid": _STATE, "id": symbol, "s": symbol}, separators=(",", ":"))
