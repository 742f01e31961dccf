"""A case beside others: its own earlier periods, and figures that are far from those or from its peers'.

The thresholds are our own judgement. A flag is a prompt to look, and changes no verdict.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from statistics import median

from greenkb.base.numbers import shown
from greenkb.base.text import Text, fold
from greenkb.cases import wording
from greenkb.cases.records import CaseSummary, Measure
from greenkb.dossier.period import Period, read_period

_FAR = Decimal("1.5")  # times as large, or as small
_SPREADS = 5  # median absolute deviations, so that a figure which varies widely anyway is not flagged
_FEWEST_PLANTS = 4


@dataclass(frozen=True, slots=True)
class Outlier:
    indicator: str
    message: Text


def earlier_cases(case: CaseSummary, cases: Sequence[CaseSummary]) -> list[CaseSummary]:
    """Those of the same applicant and standard that ended before this one began, the latest first."""
    own = _period(case.period)
    if own is None or not case.applicant:
        return []
    found: list[tuple[date, CaseSummary]] = []
    for other in cases:
        if (
            other.standard != case.standard
            or other.status == "invalid"
            or fold(other.applicant) != fold(case.applicant)
        ):
            continue
        period = _period(other.period)
        if period and period.end < own.start:
            found.append((period.end, other))
    found.sort(key=lambda pair: (pair[0], pair[1].updated), reverse=True)
    return [other for _, other in found]


def outliers(cases: Sequence[CaseSummary], wanted: Sequence[CaseSummary]) -> dict[str, list[Outlier]]:
    """By case, those of each of the `wanted`, among all the `cases`."""
    of_applicant: dict[str, list[CaseSummary]] = defaultdict(list)
    peers: dict[tuple[str, str], list[CaseSummary]] = defaultdict(list)
    for case in cases:
        of_applicant[fold(case.applicant)].append(case)
        peers[case.standard, case.variant].append(case)
    groups = {(case.standard, case.variant) for case in wanted}
    usual = {group: _usual_figures(peers[group]) for group in groups}
    found = {}
    for case in wanted:
        past = earlier_cases(case, of_applicant[fold(case.applicant)])[:1]
        found[case.id] = [*_far_from_past(case, past), *_far_from_peers(case, usual[case.standard, case.variant])]
    return found


@dataclass(frozen=True, slots=True)
class _UsualFigure:
    middle: Decimal
    spread: Decimal
    plants: int


def _figures(case: CaseSummary) -> dict[Measure, Decimal]:
    return {(name, each.unit): Decimal(each.value) for name, each in case.indicators.items() if each.value is not None}


def _usual_figures(peers: Sequence[CaseSummary]) -> dict[Measure, _UsualFigure]:
    """Each plant counts once, by the case that was added last."""
    by_plant = {fold(case.applicant) or case.id: case for case in peers}
    values: dict[Measure, list[Decimal]] = defaultdict(list)
    for case in by_plant.values():
        for measure, value in _figures(case).items():
            values[measure].append(value)
    usual = {}
    for measure, figures in values.items():
        if len(figures) >= _FEWEST_PLANTS:
            middle = median(figures)
            usual[measure] = _UsualFigure(middle, median(abs(each - middle) for each in figures), len(figures))
    return usual


def _far_from_past(case: CaseSummary, past: Sequence[CaseSummary]) -> Iterator[Outlier]:
    for earlier in past:
        before = _figures(earlier)
        for (name, unit), value in _figures(case).items():
            if (name, unit) in before and _is_far(value, before[name, unit]):
                message = wording.FAR_FROM_PAST.format(
                    value=case.indicators[name].shown,
                    unit=unit,
                    before=earlier.indicators[name].shown,
                    period=earlier.period,
                )
                yield Outlier(name, message)


def _far_from_peers(case: CaseSummary, usual: dict[Measure, _UsualFigure]) -> Iterator[Outlier]:
    for (name, unit), value in _figures(case).items():
        peers = usual.get((name, unit))
        if peers and _is_far(value, peers.middle) and abs(value - peers.middle) > _SPREADS * peers.spread:
            message = wording.FAR_FROM_PEERS.format(
                value=case.indicators[name].shown, unit=unit, middle=shown(Fraction(peers.middle)), plants=peers.plants
            )
            yield Outlier(name, message)


def _is_far(one: Decimal, other: Decimal) -> bool:
    smaller, larger = sorted((abs(one), abs(other)))
    return one * other < 0 or larger > _FAR * smaller


@lru_cache(maxsize=1024)
def _period(text: str) -> Period | None:
    return read_period(text)
