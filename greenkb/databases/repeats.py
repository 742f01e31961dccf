"""A process that lists one flow several times: separate outlets, which add up, or alternatives, which do not."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from greenkb.databases.datasets import DatabaseExchange, DatabaseProcess

Treatment = Literal["sum", "largest", "by-outlet"]


@dataclass(frozen=True, slots=True)
class Repeat:
    process: DatabaseProcess
    rows: Sequence[DatabaseExchange]

    @property
    def likely_treatment(self) -> Treatment:
        """Rows may name their outlets. Otherwise identical outputs are alternatives, and a sum errs on the safe side."""
        if all(row.treated_outlet for row in self.rows):
            return "by-outlet"
        if not self.rows[0].is_input and len({row.amount for row in self.rows}) == 1:
            return "largest"
        return "sum"

    def as_one(self, treatment: Treatment) -> DatabaseExchange:
        if treatment == "largest":
            return max(self.rows, key=lambda row: row.amount)
        amounts = [row.amount for row in self.rows]
        if treatment == "by-outlet":
            amounts = self._largest_of_each_outlet()
        return replace(self.rows[0], amount=sum(amounts, Decimal(0)))

    def _largest_of_each_outlet(self) -> list[Decimal]:
        """A row that names no outlet is one of its own."""
        by_outlet: dict[str | int, list[Decimal]] = defaultdict(list)
        for number, row in enumerate(self.rows):
            by_outlet[row.treated_outlet or number].append(row.amount)
        return [max(amounts) for amounts in by_outlet.values()]


Decide = Callable[[Repeat], Treatment]


def rows_by_flow(exchanges: Sequence[DatabaseExchange]) -> list[list[DatabaseExchange]]:
    """Rows from different suppliers or places are different things, and no repeats."""
    groups: dict[DatabaseExchange, list[DatabaseExchange]] = defaultdict(list)
    for exchange in exchanges:
        if exchange.amount:
            groups[replace(exchange, amount=Decimal(0))].append(exchange)
    return list(groups.values())
