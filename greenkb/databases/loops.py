"""How much of each process one unit of a product needs in all, when suppliers need each other."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal

ZERO, ONE = Decimal(0), Decimal(1)
_NOTHING_LEFT = Decimal("1e-12")


class EndlessLoopError(Exception):
    """A loop through `process` uses at least as much as it makes."""

    def __init__(self, process: str) -> None:
        self.process = process


def total_demand(needs: Mapping[str, Mapping[str, Decimal]], root: str) -> dict[str, Decimal]:
    """Solve x = demand + A·x, where `needs[a][b]` is how much of b one unit of a takes directly.

    This is Gaussian elimination on a sparse matrix, taking the least connected process first to keep it sparse.
    """
    equations = _Equations(needs, root)
    remaining, order = set(needs), []
    while remaining:
        process = min(remaining, key=equations.cost_of)
        equations.eliminate(process)
        remaining.remove(process)
        order.append(process)
    totals: dict[str, Decimal] = {}
    for process in reversed(order):
        used = sum((amount * totals[user] for user, amount in equations.users[process].items()), ZERO)
        totals[process] = equations.demand[process] + used
    return totals


class _Equations:
    """For each process p: x[p] = demand[p] + Σ users[p][u] × x[u]."""

    def __init__(self, needs: Mapping[str, Mapping[str, Decimal]], root: str) -> None:
        self.demand: dict[str, Decimal] = defaultdict(Decimal, {root: ONE})
        self.users: dict[str, dict[str, Decimal]] = {process: {} for process in needs}
        self._suppliers = {process: set(supplied) for process, supplied in needs.items()}
        for user, supplied in needs.items():
            for supplier, amount in supplied.items():
                self.users[supplier][user] = amount

    def cost_of(self, process: str) -> tuple[int, str]:
        return len(self.users[process]) * len(self._suppliers[process]), process

    def eliminate(self, process: str) -> None:
        """Solve its equation for it, and put that into the equations of its suppliers."""
        left_over = ONE - self.users[process].pop(process, ZERO)
        if left_over < _NOTHING_LEFT:
            raise EndlessLoopError(process)
        self._suppliers[process].discard(process)
        self.demand[process] /= left_over
        users = {user: amount / left_over for user, amount in self.users[process].items()}
        self.users[process] = users
        for supplier in sorted(self._suppliers[process]):
            share = self.users[supplier].pop(process)
            self.demand[supplier] += share * self.demand[process]
            for user, amount in users.items():
                self.users[supplier][user] = self.users[supplier].get(user, ZERO) + share * amount
                self._suppliers[user].add(supplier)
        for user in users:
            self._suppliers[user].discard(process)
