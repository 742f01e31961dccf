"""One process with all its suppliers, as what crosses their boundary for one unit of its product."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from greenkb.base import limits
from greenkb.base.problems import Problem
from greenkb.databases import diagnostics, wording
from greenkb.databases.datasets import DatabaseExchange, DatabaseProcess
from greenkb.databases.loops import EndlessLoopError, total_demand
from greenkb.databases.repeats import Decide, Repeat, Treatment, rows_by_flow
from greenkb.databases.suppliers import Suppliers, enclosing_locations

_MOST_CHOICES = 8


@dataclass(frozen=True, slots=True)
class SettledRepeat:
    repeat: Repeat
    treatment: Treatment


@dataclass(frozen=True, slots=True)
class SupplyChain:
    """`crossing` has one exchange for each flow and direction: nature's, and the products that no process links."""

    processes: Sequence[DatabaseProcess]  # the imported one first
    crossing: Sequence[DatabaseExchange]
    repeats: Sequence[SettledRepeat]
    warnings: Sequence[Problem]


def supply_chain(root: DatabaseProcess, suppliers: Suppliers, decide: Decide) -> SupplyChain:
    if root.reference is None or root.reference.amount <= 0:
        raise diagnostics.NoReferenceFlow(process=root.name).refusal(root.place)
    linker = _Linker(suppliers, decide)
    linker.follow(root)
    try:
        demand = total_demand(linker.needs, root.id)
    except EndlessLoopError as loop:
        process = linker.processes[loop.process]
        raise diagnostics.EndlessLoop(process=process.name).refusal(process.place) from None

    totals: dict[DatabaseExchange, Decimal] = defaultdict(Decimal)
    for process_id, exchanges in linker.unlinked.items():
        for exchange in exchanges:
            flow_and_direction = replace(exchange, amount=Decimal(0), supplier="", location="")
            totals[flow_and_direction] += exchange.amount * demand[process_id]
    return SupplyChain(
        processes=list(linker.processes.values()),
        crossing=[replace(exchange, amount=amount) for exchange, amount in totals.items()],
        repeats=linker.repeats,
        warnings=list(dict.fromkeys(linker.warnings)),
    )


class _Linker:
    """Follows links outwards. `needs` and `unlinked` are per unit of each process's reference flow."""

    def __init__(self, suppliers: Suppliers, decide: Decide) -> None:
        self._suppliers = suppliers
        self._decide = decide
        self.processes: dict[str, DatabaseProcess] = {}
        self.needs: dict[str, dict[str, Decimal]] = {}
        self.unlinked: dict[str, list[DatabaseExchange]] = defaultdict(list)
        self.repeats: list[SettledRepeat] = []
        self.warnings: list[Problem] = []

    def follow(self, root: DatabaseProcess) -> None:
        waiting = [root]
        while waiting:
            process = waiting.pop(0)
            if process.id in self.processes:
                continue
            if len(self.processes) == limits.LINKED_PROCESSES:
                raise limits.exceeded(wording.LINKED_PROCESSES, limits.LINKED_PROCESSES, root.place)
            self.processes[process.id] = process
            waiting += self._link(process)

    def _link(self, process: DatabaseProcess) -> list[DatabaseProcess]:
        """Sort the process's exchanges, and give its suppliers."""
        assert process.reference is not None
        needs = self.needs[process.id] = defaultdict(Decimal)
        extracted = [row for row in process.exchanges if _is_extraction(row, process.reference)]
        for row in extracted:
            self.unlinked[process.id].append(replace(row, amount=Decimal(1)))
            self.warnings.append(diagnostics.OwnProductAsResource(flow=row.flow.name).problem(process.place))
        suppliers = []
        for rows in rows_by_flow([row for row in process.exchanges if row not in extracted]):
            exchange = self._as_one(rows, process)
            amount = exchange.amount / process.reference.amount
            supplier = self._supplier(exchange, process)
            if supplier is None:
                self.unlinked[process.id].append(replace(exchange, amount=amount))
            else:
                needs[supplier.id] += amount
                suppliers.append(supplier)
        return suppliers

    def _as_one(self, rows: Sequence[DatabaseExchange], process: DatabaseProcess) -> DatabaseExchange:
        if len(rows) == 1:
            return rows[0]
        repeat = Repeat(process, rows)
        treatment = self._decide(repeat)
        self.repeats.append(SettledRepeat(repeat, treatment))
        return repeat.as_one(treatment)

    def _supplier(self, exchange: DatabaseExchange, consumer: DatabaseProcess) -> DatabaseProcess | None:
        candidates = self._suppliers.candidates(exchange, consumer)
        flow = exchange.flow.name
        if not candidates:
            namesakes = self._suppliers.namesakes(exchange)
            if namesakes:
                namesake = diagnostics.SupplierOfSameName(flow=flow, choices=_choices(namesakes))
                self.warnings.append(namesake.problem(consumer.place))
            return None
        if len(candidates) > 1:
            several = diagnostics.SeveralSuppliers(flow=flow, count=len(candidates), choices=_choices(candidates))
            self.warnings.append(several.problem(consumer.place))
            return None
        supplier = candidates[0]
        if supplier.location not in enclosing_locations(exchange.location or consumer.location):
            elsewhere = diagnostics.SupplierElsewhere(flow=flow, there=supplier.location, here=consumer.location)
            self.warnings.append(elsewhere.problem(consumer.place, other=supplier.place))
        return supplier


def _choices(processes: Sequence[DatabaseProcess]) -> str:
    return ", ".join(f"{process.id} ({process.location})" for process in processes[:_MOST_CHOICES])


def _is_extraction(row: DatabaseExchange, reference: DatabaseExchange) -> bool:
    """A mine that takes in exactly the coal that it gives out has typed the resource as its product."""
    is_opposite = row.is_input and not reference.is_input
    return is_opposite and row.flow == reference.flow and row.amount == reference.amount
