"""The portable agenda, in plain Python."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence

from greenkb.engine.memory import Memory, Production


class PortableAgenda:
    """Every production fires once, when its last premise arrives. That order is the same for every dossier."""

    def __init__(self, productions: Sequence[Production], facts: Iterable[str]) -> None:
        waiting: dict[str, list[Production]] = defaultdict(list)
        lacking = Counter({production.key: len(production.needs) or 1 for production in productions})
        for production in productions:
            for key in production.needs or ("",):
                waiting[key].append(production)
        self._order = []
        agenda = deque(("", *facts))
        while agenda:
            for production in waiting[agenda.popleft()]:
                lacking[production.key] -= 1
                if not lacking[production.key]:
                    self._order.append((production.key, production.fire))
                    agenda.append(production.key)

    def run(self, memory: Memory) -> None:
        steps, values = memory.steps, memory.values
        for key, fire in self._order:
            steps[key], values[key] = fire(memory)
