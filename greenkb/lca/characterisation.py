"""Exchanges times their factors: the result of each impact category."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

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


@dataclass(frozen=True, slots=True)
class ImpactResult:
    impact: Impact
    contributions: tuple[Contribution, ...]  # the largest first
    not_characterised: tuple[Flow, ...]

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


def characterise(impact: Impact, exchanges: Iterable[Exchange], kilogram: Unit) -> ImpactResult:
    contributions, lacking = [], []
    for exchange in exchanges:
        if not _is_classified(exchange, impact):
            continue
        factor = impact.factors[exchange.flow.term.id]
        if factor is not None and exchange.unit.fits(kilogram):
            contributions.append(Contribution(exchange, factor, kilogram.measure(exchange.amount) * factor.value))
        else:
            lacking.append(exchange.flow)
    contributions.sort(key=lambda contribution: -contribution.value)
    return ImpactResult(impact, tuple(contributions), not_characterised=tuple(dict.fromkeys(lacking)))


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
    return [impact.factors[exchange.flow.term.id] for impact in impacts if _is_classified(exchange, impact)]


def _is_classified(exchange: Exchange, impact: Impact) -> bool:
    """A factor for an emission does not apply where the same substance is bought in, nor the other way round."""
    if exchange.flow.term.id not in impact.factors:
        return False
    if not exchange.flow.kind:
        return True
    return (exchange.kind in RELEASES) == (exchange.flow.kind in RELEASES)
