"""The durable-rules agenda. This is the only module that imports it.

Its Rete network matches symbols and decides what fires next; it never sees a number, because it would compare
C doubles. We call its C module directly: the Python layer swallows exceptions and leaves threads running.
"""

import json
import threading
import weakref
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import durable_rules_engine as rete

from greenkb.engine.memory import Memory, Production

_MOST_PATTERNS = 15  # of 16 a rule
_MOST_RULES = 200  # of 256 that may join one fact
_STATE, _START = "0", 0
_LOCK = threading.RLock()  # its handles and states live in C, and are shared by all threads


@dataclass(slots=True)
class _Rule:
    """Productions of one kind with the same premises share a rule, and their conclusions share its symbol."""

    symbol: int
    patterns: tuple[int, ...]
    productions: list[Production] = field(default_factory=list)


class DurableAgenda:
    def __init__(self, productions: Sequence[Production], facts: Iterable[str]) -> None:
        """`productions` come after those that they need, so each partition can run to its end before the next."""
        symbols = dict.fromkeys(facts, _START)
        rules: dict[tuple[str, tuple[int, ...]], _Rule] = {}

        def rule_for(kind: str, patterns: Sequence[int]) -> _Rule:
            return rules.setdefault((kind, tuple(patterns)), _Rule(len(rules) + 1, tuple(patterns)))

        for production in productions:
            patterns = sorted({symbols[key] for key in production.needs}) or [_START]
            while len(patterns) > _MOST_PATTERNS:  # fold a wide join into narrower ones
                patterns = [*patterns[_MOST_PATTERNS:], rule_for("fold", patterns[:_MOST_PATTERNS]).symbol]
            rule = rule_for(production.key.partition(":")[0], patterns)
            rule.productions.append(production)
            symbols[production.key] = rule.symbol
        ordered = list(rules.values())
        self._partitions = [
            _Partition(ordered[start : start + _MOST_RULES]) for start in range(0, len(ordered), _MOST_RULES)
        ]

    def run(self, memory: Memory) -> None:
        with _LOCK:
            for partition in self._partitions:
                partition.run(memory)


class _Partition:
    """One ruleset. The facts, and whatever earlier partitions concluded, are asserted together as `_START`."""

    def __init__(self, rules: Sequence[_Rule]) -> None:
        patterns = {
            rule.symbol: {each if each >= rules[0].symbol else _START for each in rule.patterns} for rule in rules
        }
        matched = set().union(*patterns.values())
        self._actions = {
            str(rule.symbol): (rule.productions, _message(rule.symbol) if rule.symbol in matched else "")
            for rule in rules
        }
        self._start = _message(_START)
        ruleset = {
            rule: {"all": [{f"m{each}": {"s": each}} for each in sorted(symbols)]} for rule, symbols in patterns.items()
        }
        with _LOCK:
            self._handle = rete.create_ruleset("greenkb", json.dumps(ruleset))
        weakref.finalize(self, rete.delete_ruleset, self._handle).atexit = False

    def run(self, memory: Memory) -> None:
        handle, steps, values = self._handle, memory.steps, memory.values
        state = rete.assert_fact(handle, self._start)[1]
        try:
            match = rete.start_action_for_state(handle, state)[1]
            while match:  # {"rule": {the facts it matched}}
                productions, conclusion = self._actions[match[2 : match.index('"', 2)]]
                for key, _, fire in productions:
                    steps[key], values[key] = fire(memory)
                if conclusion:
                    rete.assert_fact(handle, conclusion)
                match = rete.complete_and_start_action(handle, state)
        finally:
            rete.delete_state(handle, _STATE)


def _message(symbol: int) -> str:
    return json.dumps({"sid": _STATE, "id": symbol, "s": symbol}, separators=(",", ":"))
