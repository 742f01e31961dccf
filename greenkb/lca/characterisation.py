"""Exchanges times their factors: the result of each impact category."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from greenkb.base.text import fold
from greenkb.inventory.conversions import CO2, CO2E
from greenkb.inventory.lines import InventoryLine
from greenkb.lca.exchanges import CoverageGap, Exchange
from greenkb.model.expressions import Number
from greenkb.model.lca import INPUTS, RELEASES, Flow, Impact
from greenkb.model.units import Unit

K = TypeVar("K", bound=Hashable)


@dataclass(frozen=True, slots=True)
class Contribution:
    exchange: Exchange
    factor: Number
    value: Fraction
    listed_as: str  # the flow whose factor it is


@dataclass(frozen=True, slots=True)
class ImpactResult:
    impact: Impact
    contributions: tuple[Contribution, ...]  # the largest first
    not_characterised: tuple[Flow, ...]
    upstream_lacking: tuple[Flow, ...] = ()  # inputs whose background data cover climate change only

    @property
    def total(self) -> Fraction:
        return sum((each.value for each in self.contributions), Fraction(0))

    def by(self, key: Callable[[Exchange], K]) -> dict[K, Fraction]:
        """Subtotals, the largest first."""
        totals: dict[K, Fraction] = defaultdict(Fraction)
        for contribution in self.contributions:
            totals[key(contribution.exchange)] += contribution.value
        return dict(sorted(totals.items(), key=lambda item: -item[1]))

    @property
    def stages(self) -> dict[str, Fraction]:
        return self.by(lambda exchange: exchange.line.stage)


def characterise(impact: Impact, exchanges: Sequence[Exchange], kilogram: Unit) -> ImpactResult:
    contributions, lacking = [], []
    for exchange in exchanges:
        listed_as = _listed_as(exchange, impact)
        if listed_as is None:
            continue
        factor = impact.factors[listed_as]
        if factor is not None and exchange.unit.fits(kilogram):
            value = kilogram.measure(exchange.amount) * factor.value
            contributions.append(Contribution(exchange=exchange, factor=factor, value=value, listed_as=listed_as))
        else:
            lacking.append(exchange.flow)
    contributions.sort(key=lambda contribution: -contribution.value)
    result = ImpactResult(impact, tuple(contributions), not_characterised=tuple(dict.fromkeys(lacking)))
    if is_climate(impact):
        return result
    return replace(result, upstream_lacking=_with_climate_data_only(exchanges))


def is_climate(impact: Impact) -> bool:
    """Whether it is reckoned in CO2 equivalents."""
    unit = fold(impact.unit)
    return CO2 in impact.factors and ("co2" in unit or "二氧化碳" in unit)


def _with_climate_data_only(exchanges: Iterable[Exchange]) -> tuple[Flow, ...]:
    """The flows that take an official factor, or a table that has nothing but a CO2 equivalent for them."""
    is_climate_only: dict[InventoryLine, bool] = {}
    for exchange in exchanges:
        if exchange.burden:
            only_climate = exchange.burden.is_official or exchange.flow.term.id == CO2E
            is_climate_only[exchange.line] = is_climate_only.get(exchange.line, True) and only_climate
    return tuple(dict.fromkeys(line.flow for line, only in is_climate_only.items() if only))


def characterisation_gaps(
    exchanges: Iterable[Exchange], computed: Sequence[Impact], of_standard: Sequence[Impact], kilogram: Unit
) -> Iterator[CoverageGap]:
    """The flows that count towards none of the `computed` categories, though one would expect them to."""
    for exchange in exchanges:
        is_mass = exchange.unit.fits(kilogram)
        if is_mass and any(_factors_for(exchange, computed)):
            continue
        factors = _factors_for(exchange, [*computed, *of_standard])
        if any(factors) and not is_mass:
            yield CoverageGap(exchange.flow, "not_a_mass")
        elif factors or exchange.burden or exchange.kind not in INPUTS:
            yield CoverageGap(exchange.flow, "no_factor")


def _factors_for(exchange: Exchange, impacts: Iterable[Impact]) -> list[Number | None]:
    """The exchange's factor in each category that lists its flow; None where it is listed without one."""
    factors = []
    for impact in impacts:
        listed_as = _listed_as(exchange, impact)
        if listed_as:
            factors.append(impact.factors[listed_as])
    return factors


def _listed_as(exchange: Exchange, impact: Impact) -> str | None:
    """The flow of the category whose factor the exchange takes: its own, or that of what it is made from.

    A factor for an emission does not apply where the same substance is bought in, nor the other way round.
    """
    flow = exchange.flow
    if flow.kind and (exchange.kind in RELEASES) != (flow.kind in RELEASES):
        return None
    if flow.term.id in impact.factors:
        return flow.term.id
    if flow.term.id == CO2E and is_climate(impact):
        return CO2
    if exchange.counts_as in impact.factors:
        return exchange.counts_as
    return None
