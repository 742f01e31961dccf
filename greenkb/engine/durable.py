"""The durable-rules agenda. This is the only module that imports it.

Its Rete network matches the productions' patterns and decides what fires. It never sees a number, because it would
compare C doubles. We call its C module directly: the Python layer swallows exceptions and leaves threads running.
"""

import json
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

import durable_rules_engine as rete

from greenkb.engine.conclusions import Key, Topic
from greenkb.engine.memory import Memory
from greenkb.engine.productions import YES, Pattern, Production, asserting

_MOST_PATTERNS = 15  # of 16 a rule
_MOST_RULES = 48  # 256 may join one fact, but the time of a match grows faster than a ruleset
_MOST_TESTS = 400  # of one ruleset; the C module never returns from making one with over 512
_MOST_STATES = _MOST_TESTS // _MOST_PATTERNS
_MOST_REMEMBERED = 5_000  # runs of one ruleset
_STATE = "0"
# A state that has no action pending crashes the C module, so every ruleset has one rule that always fires.
_START = "start"
_START_PATTERN = {"key": 0}
_START_FACT = json.dumps({"sid": _STATE, "id": 0, **_START_PATTERN})
_LOCK = threading.RLock()  # its handles and states live in C, and are shared by all threads


class DurableAgenda:
    def __init__(self, productions: Sequence[Production]) -> None:
        """`productions` come after those that they need, so each ruleset can run to its end before the next."""
        self._unconditional = [production for production in productions if not production.patterns]
        numbers = count(1)
        narrow: list[Production] = []
        for production in productions:
            if production.patterns:
                narrow += _narrowed(production, numbers)
        self._rulesets = [_Ruleset(group) for group in _groups(narrow)]

    def run(self, memory: Memory) -> None:
        for production in self._unconditional:
            memory.fire(production)
        with _LOCK:
            for ruleset in self._rulesets:
                ruleset.run(memory)


def _narrowed(production: Production, numbers: Iterator[int]) -> Iterator[Production]:
    """The production, after any that match for it what one rule cannot: too many states, or too many patterns."""
    patterns: list[Pattern] = []
    for key, states in production.patterns:
        if len(states) <= _MOST_STATES:
            patterns.append(Pattern(key, states))
            continue
        any_of = Key(Topic.CONDITION, "any", str(next(numbers)))
        for start in range(0, len(states), _MOST_STATES):
            yield asserting([Pattern(key, states[start : start + _MOST_STATES])], any_of, YES)
        patterns.append(Pattern(any_of))
    while len(patterns) > _MOST_PATTERNS:
        all_of = Key(Topic.CONDITION, "all", str(next(numbers)))
        yield asserting(patterns[:_MOST_PATTERNS], all_of, YES)
        patterns = [*patterns[_MOST_PATTERNS:], Pattern(all_of)]
    yield replace(production, patterns=tuple(patterns))


def _groups(productions: Iterable[Production]) -> Iterator[list[Production]]:
    """Runs of productions that each fit one ruleset."""
    group: list[Production] = []
    tests = 0
    for production in productions:
        own_tests = sum(max(len(pattern.states), 1) for pattern in production.patterns)
        if len(group) == _MOST_RULES or tests + own_tests > _MOST_TESTS:
            yield group
            group, tests = [], 0
        group.append(production)
        tests += own_tests
    yield group


@dataclass(slots=True)
class _Firing:
    """One firing of an earlier run, and what the network fired next after each state that it concluded."""

    production: Production | None = None  # None once nothing more fires
    after: dict[str, "_Firing"] = field(default_factory=dict)


class _Ruleset:
    """Some productions as one network. Given the same symbols, it repeats an earlier run without matching again."""

    def __init__(self, productions: Sequence[Production]) -> None:
        self._productions = productions
        self._keys: dict[Key, int] = {}
        self._symbols: dict[tuple[Key, str], int] = {}
        rules: dict[str, object] = {_START: {"all": [{"m": _START_PATTERN}]}}
        for number, production in enumerate(productions):
            patterns = [self._expression(pattern) for pattern in production.patterns]
            rules[str(number)] = {"all": [{f"m{index}": pattern} for index, pattern in enumerate(patterns)]}
        # A key that an earlier ruleset has concluded changes what fires here, even if no pattern matches it.
        self._inputs = list(dict.fromkeys((*self._keys, *(production.concludes for production in productions))))
        self._runs: dict[tuple[str | None, ...], _Firing] = {}
        self._run_count = 0
        with _LOCK:
            self._handle = rete.create_ruleset("greenkb", json.dumps(rules))
        weakref.finalize(self, rete.delete_ruleset, self._handle).atexit = False

    def _expression(self, pattern: Pattern) -> dict[str, object]:
        key_number = self._keys.setdefault(pattern.key, len(self._keys) + 1)
        tests: list[dict[str, object]] = []
        for state in pattern.states:
            tests.append({"symbol": self._symbols.setdefault((pattern.key, state), len(self._symbols) + 1)})
        if not tests:
            return {"key": key_number}
        if len(tests) == 1:
            return tests[0]
        return {"$or": tests}

    def run(self, memory: Memory) -> None:
        if self._run_count >= _MOST_REMEMBERED:
            self._runs, self._run_count = {}, 0
        inputs = tuple(map(memory.symbols.get, self._inputs))
        firing = self._runs.get(inputs)
        if firing is None:
            self._runs[inputs] = self._match(memory)
            return
        while firing.production:
            state = memory.fire(firing.production)
            assert state is not None
            if state not in firing.after:  # no earlier dossier went this way
                firing.after[state] = self._match(memory)
                return
            firing = firing.after[state]

    def _match(self, memory: Memory) -> _Firing:
        """Assert the symbols so far, and fire what the network finds until it finds no more."""
        self._run_count += 1
        first = last = _Firing()
        state_handle = rete.assert_fact(self._handle, _START_FACT)[1]
        try:
            rete.start_action_for_state(self._handle, state_handle)
            for key in self._keys:
                if key in memory.symbols:
                    self._assert(key, memory.symbols[key])
            for production in self._matches(state_handle):
                state = memory.fire(production)
                if state is None:
                    continue
                self._assert(production.concludes, state)
                last.production = production
                last = last.after.setdefault(state, _Firing())
        finally:
            rete.delete_state(self._handle, _STATE)
        return first

    def _matches(self, state_handle: int) -> Iterator[Production]:
        while True:
            match = rete.complete_and_start_action(self._handle, state_handle)  # {"rule": {the facts it matched}}
            if not match:
                return
            yield self._productions[int(match[2 : match.index('"', 2)])]

    def _assert(self, key: Key, state: str) -> None:
        if key in self._keys:
            number, symbol = self._keys[key], self._symbols.get((key, state), 0)
            rete.assert_fact(self._handle, f'{{"sid":"{_STATE}","id":{number},"key":{number},"symbol":{symbol}}}')
