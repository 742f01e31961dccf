"""Each line of the inventory per functional unit, followed one step upstream through the background data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import converted
from greenkb.inventory.lines import InventoryLine
from greenkb.lca.background import Burden
from greenkb.model.lca import INPUTS, RELEASES, Flow
from greenkb.model.units import Unit, Units


@dataclass(frozen=True, slots=True)
class Exchange:
    """So much of a flow per functional unit, in base units: a line's own, or upstream of it by a `burden`."""

    line: InventoryLine
    flow: Flow
    kind: str
    amount: Fraction
    unit: Unit
    share: Fraction  # the product's share of the line, which `amount` includes
    basis: Quantity  # the line's amount, converted as this exchange needs it
    burden: Burden | None = None
    counts_as: str = ""  # the resource whose factor it takes where it has none of its own

    @property
    def is_upstream(self) -> bool:
        return self.burden is not None and not self.burden.is_combustion


class CoverageGap(NamedTuple):
    """A flow that the results do not cover. `reason` is a key of `wording.GAPS`."""

    flow: Flow
    reason: str


@dataclass(frozen=True, slots=True)
class Scaling:
    """From the period's totals to amounts per functional unit."""

    scale: Fraction
    units: Units

    def exchanges(self, line: InventoryLine, share: Fraction, burdens: Sequence[Burden]) -> list[Exchange]:
        """The line's own exchange, and one for each of its burdens."""
        if line.amount is None:
            return []
        exchanges = [self._by_burden(line, share, burden) for burden in burdens]
        # Where the background of coal lists coal, that figure already includes the coal delivered.
        listed = {burden.flow.term.id for burden in burdens}
        if line.flow.term.id in listed:
            return exchanges
        basis = converted(line, self.units.parse("kg"), self.units) or line.amount
        own = Exchange(
            line=line,
            flow=line.flow,
            kind=line.kind,
            amount=basis.figure * share * self.scale,
            unit=basis.unit,
            share=share,
            basis=basis,
        )
        if line.flow.made_from not in listed:  # and that of diesel, the oil that went into it
            own = replace(own, counts_as=line.flow.made_from)
        return [own, *exchanges]

    def _by_burden(self, line: InventoryLine, share: Fraction, burden: Burden) -> Exchange:
        basis = converted(line, burden.per.unit, self.units)
        assert basis is not None
        return Exchange(
            line=line,
            flow=burden.flow,
            kind=burden.flow.kind,
            amount=basis.figure * share * self.scale / burden.per.figure * burden.amount.figure,
            unit=burden.amount.unit,
            share=share,
            basis=basis,
            burden=burden,
            counts_as=burden.flow.made_from,
        )


def gaps_of(line: InventoryLine, burdens: Sequence[Burden]) -> list[CoverageGap]:
    """What of the line cannot be followed. A fuel's combustion says nothing of its supply."""
    if line.amount is None:
        return [CoverageGap(line.flow, "no_amount")]
    has_upstream = any(not burden.is_combustion for burden in burdens)
    if not has_upstream and (line.kind in INPUTS or not line.kind):
        return [CoverageGap(line.flow, "no_background")]
    return []


def by_flow(exchanges: Iterable[Exchange]) -> list[list[Exchange]]:
    """The exchanges that add up to each of the inventory's results: inputs first, then releases."""
    groups: dict[object, list[Exchange]] = {}
    for exchange in exchanges:
        key = (exchange.flow, exchange.kind in RELEASES, exchange.unit.dimension)
        groups.setdefault(key, []).append(exchange)
    return sorted(groups.values(), key=lambda group: group[0].kind in RELEASES)


def total_amount(exchanges: Iterable[Exchange]) -> Fraction:
    return sum((exchange.amount for exchange in exchanges), Fraction(0))
