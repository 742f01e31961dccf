"""The portable agenda, in plain Python."""

from collections import defaultdict
from collections.abc import Sequence

from greenkb.engine.conclusions import Key
from greenkb.engine.memory import Memory
from greenkb.engine.productions import Production


class PortableAgenda:
    """Counts down each production's unmatched patterns as symbols arrive, and fires it at zero.

    A key has one state for good, and a production has one pattern for a key, so nothing is counted twice.
    """

    def __init__(self, productions: Sequence[Production]) -> None:
        self._productions = productions
        self._sizes = [len(production.patterns) for production in productions]
        self._unconditional = [production for production in productions if not production.patterns]
        self._by_key: dict[Key, list[int]] = defaultdict(list)
        self._by_symbol: dict[tuple[Key, str], list[int]] = defaultdict(list)
        for index, production in enumerate(productions):
            for key, states in production.patterns:
                if not states:
                    self._by_key[key].append(index)
                for state in states:
                    self._by_symbol[key, state].append(index)

    def run(self, memory: Memory) -> None:
        for production in self._unconditional:
            memory.fire(production)
        unmatched = self._sizes.copy()
        arrived = list(memory.symbols.items())
        for symbol in arrived:  # it grows as productions fire
            for index in (*self._by_key.get(symbol[0], ()), *self._by_symbol.get(symbol, ())):
                unmatched[index] -= 1
                if unmatched[index]:
                    continue
                production = self._productions[index]
                state = memory.fire(production)
                if state is not None:
                    arrived.append((production.concludes, state))
