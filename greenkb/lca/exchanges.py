"""Each line of the inventory per functional unit, followed one step upstream through the background data."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from greenkb.inventory.lines import InventoryLine
from greenkb.lca.background import Burden, BurdensByActivity
from greenkb.model.lca import INPUTS, RELEASES, Flow
from greenkb.model.units import Unit


@dataclass(frozen=True, slots=True)
class Exchange:
    """So much of a flow per functional unit, in base units: a line's own, or upstream of it by a `burden`."""

    line: InventoryLine
    flow: Flow
    kind: str
    amount: Fraction
    unit: Unit
    share: Fraction  # the product's share of the line, which `amount` includes
    burden: Burden | None = None


class CoverageGap(NamedTuple):
    """A flow that the results do not cover. `reason` is a key of `wording.GAPS`."""

    flow: Flow
    reason: str


def exchanges_of(
    line: InventoryLine, share: Fraction, scale: Fraction, burdens: BurdensByActivity, gaps: list[CoverageGap]
) -> list[Exchange]:
    """The line's own exchange and those upstream of it. What cannot be followed goes to `gaps`."""
    if line.amount is None:
        gaps.append(CoverageGap(line.flow, "no_amount"))
        return []
    amount, unit = line.amount.figure * share * scale, line.amount.unit
    upstream = _upstream_burdens(line, unit, burdens)
    if not upstream and (line.kind in INPUTS or not line.kind):
        gaps.append(CoverageGap(line.flow, "no_background"))

    exchanges = []
    # Where the background of coal lists coal, that figure already includes the coal delivered.
    if not any(burden.flow == line.flow for burden in upstream):
        exchanges.append(Exchange(line=line, flow=line.flow, kind=line.kind, amount=amount, unit=unit, share=share))
    for burden in upstream:
        exchanges.append(
            Exchange(
                line=line,
                flow=burden.flow,
                kind=burden.flow.kind,
                amount=amount / burden.per.figure * burden.amount.figure,
                unit=burden.amount.unit,
                share=share,
                burden=burden,
            )
        )
    return exchanges


def _upstream_burdens(line: InventoryLine, unit: Unit, burdens: BurdensByActivity) -> list[Burden]:
    """Ammonia that escapes to the air does not bear the burdens of ammonia that is bought."""
    if line.kind in ("air", "effluent") and line.flow.kind not in RELEASES:
        return []
    return [burden for burden in burdens.get(line.flow, ()) if burden.per.unit.fits(unit)]


def by_flow(exchanges: Iterable[Exchange]) -> list[list[Exchange]]:
    """The exchanges that add up to each of the inventory's results: inputs first, then releases."""
    groups: dict[object, list[Exchange]] = {}
    for exchange in exchanges:
        key = (exchange.flow, exchange.kind in RELEASES, exchange.unit.dimension)
        groups.setdefault(key, []).append(exchange)
    return sorted(groups.values(), key=lambda group: group[0].kind in RELEASES)


def total_amount(exchanges: Iterable[Exchange]) -> Fraction:
    return sum((exchange.amount for exchange in exchanges), Fraction(0))
