"""Which process supplies an input, or treats a waste: by flow, and then by location."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from greenkb.databases.datasets import DatabaseExchange, DatabaseProcess

_EVERYWHERE = ("GLO", "RoW", "")


class Suppliers:
    """`preferred` are the ids of the processes that the user chose."""

    def __init__(self, processes: Iterable[DatabaseProcess], preferred: Collection[str]) -> None:
        self._preferred = preferred
        self._offering: dict[tuple[str, str, bool], list[DatabaseProcess]] = defaultdict(list)
        self._offering_by_name: dict[tuple[str, str, bool], list[DatabaseProcess]] = defaultdict(list)
        for process in processes:
            reference = process.reference
            if reference and reference.amount > 0:
                flow = reference.flow
                self._offering[flow.id, flow.unit, reference.is_input].append(process)
                self._offering_by_name[flow.name, flow.unit, reference.is_input].append(process)

    def candidates(self, exchange: DatabaseExchange, consumer: DatabaseProcess) -> list[DatabaseProcess]:
        """The best, or all that are equally good. A process that uses its own product supplies itself."""
        if exchange.flow.is_elementary or exchange.is_avoided:
            return []
        offering = self._offering[exchange.flow.id, exchange.flow.unit, not exchange.is_input]
        chosen = _among(offering, self._preferred) or _among(self.namesakes(exchange), self._preferred)
        named = chosen or _among(offering, [exchange.supplier]) or _among(offering, [consumer.id])
        return named or _nearest(offering, exchange.location or consumer.location)

    def namesakes(self, exchange: DatabaseExchange) -> list[DatabaseProcess]:
        """Those whose product has the flow's name, under whatever id. Only the user can say that it is the same."""
        if exchange.flow.is_elementary or exchange.is_avoided:
            return []
        return self._offering_by_name[exchange.flow.name, exchange.flow.unit, not exchange.is_input]


def _among(processes: Iterable[DatabaseProcess], ids: Collection[str]) -> list[DatabaseProcess]:
    return [process for process in processes if process.id in ids]


def _nearest(processes: list[DatabaseProcess], location: str) -> list[DatabaseProcess]:
    """All of them, if none is of a place that encloses `location`."""
    for enclosing in enclosing_locations(location):
        local = [process for process in processes if process.location == enclosing]
        if local:
            return local
    return processes


def enclosing_locations(location: str) -> Iterator[str]:
    """From the nearest outwards. A code names its country last (`SQ-HEN-CN`) or first (`CN-HA`)."""
    parts = location.split("-")
    for dropped in range(len(parts)):
        yield "-".join(parts[dropped:])
        yield "-".join(parts[: len(parts) - dropped])
    yield from _EVERYWHERE
