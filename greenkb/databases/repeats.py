"""A process that lists one flow several times: separate outlets, which add up, or alternatives, which do not."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from greenkb.databases.datasets import DatabaseExchange, DatabaseProcess

Treatment = Literal["sum", "largest"]


@dataclass(frozen=True, slots=True)
class Repeat:
    process: DatabaseProcess
    rows: Sequence[DatabaseExchange]

    @property
    def likely_treatment(self) -> Treatment:
        """Outputs that are all the same are surely alternatives. Of anything else, the sum errs on the safe side."""
        if not self.rows[0].is_input and len({row.amount for row in self.rows}) == 1:
            return "largest"
        return "sum"

    def as_one(self, treatment: Treatment) -> DatabaseExchange:
        if treatment == "largest":
            return max(self.rows, key=lambda row: row.amount)
        return replace(self.rows[0], amount=sum((row.amount for row in self.rows), Decimal(0)))


Decide = Callable[[Repeat], Treatment]


def rows_by_flow(exchanges: Sequence[DatabaseExchange]) -> list[list[DatabaseExchange]]:
    """Rows from different suppliers or places are different things, and no repeats."""
    groups: dict[DatabaseExchange, list[DatabaseExchange]] = defaultdict(list)
    for exchange in exchanges:
        if exchange.amount:
            groups[replace(exchange, amount=Decimal(0))].append(exchange)
    return list(groups.values())
