"""The quality of the data, by each standard's own rules. A breach is a finding with its clause."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction

from greenkb.base.problems import Place, Problem
from greenkb.base.text import COMMA, Text, cited, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.years import latest_year
from greenkb.lca import wording
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.exchanges import Exchange, by_flow
from greenkb.lca.figures import percent_beside
from greenkb.lca.finding_diagnostics import (
    AgeUnchecked,
    DataTooOld,
    ImpactWithoutData,
    InventoryResultsLacking,
    LargeContributorUnsourced,
    MisspeltFlow,
    OfficialFactorOld,
    StageOutsideBoundary,
    UndatedBackground,
)
from greenkb.model.lca import KINDS, LcaMethod

NEARLY_THE_SAME = 0.75  # how alike two spellings must be, from 0 to 1
_PartsOfResult = tuple[Text, Mapping[InventoryLine, Fraction]]  # a result's name, and each line's part of it


def quality_findings(
    lines: Sequence[InventoryLine],
    exchanges: Sequence[Exchange],
    impacts: Sequence[ImpactResult],
    dossier: Dossier,
    has_default_factors: bool,
) -> Iterator[Problem]:
    """`lines` are those that were counted."""
    method = dossier.standard.lca
    yield from _old_data(lines, exchanges, dossier)
    yield from _stages_outside_boundary(lines, method)
    yield from _lacking_results(exchanges, method)
    yield from _misspelt_flows(lines, method)
    for result in impacts:
        if not result.contributions:
            yield ImpactWithoutData(impact=result.impact.label).problem()
    results = list(_impacts_by_line(impacts))
    if has_default_factors or not impacts:  # the standard's own results are then the inventory's totals
        results += _totals_by_line(exchanges)
    yield from _unsourced_contributors(results, method)


def _old_data(lines: Sequence[InventoryLine], exchanges: Sequence[Exchange], dossier: Dossier) -> Iterator[Problem]:
    """A line with no year is of the dossier's period; background data must state its own."""
    method = dossier.standard.lca
    if method.most_years is None:
        return
    clause = cited(method.clauses["age"])
    period = latest_year(dossier.period)
    if period is None:
        yield AgeUnchecked(clause=clause).problem()
        return
    for (name, year), place in _dated_places(lines, exchanges, period).items():
        if year is None:
            yield UndatedBackground(name=name, clause=clause).problem(place)
        elif abs(period - year) >= method.most_years:
            yield DataTooOld(name=name, year=year, period=period, most=method.most_years, clause=clause).problem(place)
    yield from _old_official_factors(exchanges, period - method.most_years, clause)


def _dated_places(
    lines: Sequence[InventoryLine], exchanges: Sequence[Exchange], period: int
) -> dict[tuple[Text, int | None], Place]:
    """Where the data of each name and year stand."""
    places: dict[tuple[Text, int | None], Place] = {}
    for line in lines:
        places[line.flow.term.label, line.year or period] = line.place
    for exchange in exchanges:
        if exchange.burden and not exchange.burden.is_official:
            name = wording.BACKGROUND_OF.format(activity=exchange.burden.activity.term.label)
            places[name, exchange.burden.year] = exchange.burden.place
    return places


def _old_official_factors(exchanges: Iterable[Exchange], too_old: int, clause: Text) -> Iterator[Problem]:
    """No breach, since the user has no later one to take; but the standard wants it explained."""
    for exchange in exchanges:
        burden = exchange.burden
        if burden and burden.is_official and burden.year and burden.year <= too_old:
            yield OfficialFactorOld(name=burden.name, year=burden.year, clause=clause).problem()


def _stages_outside_boundary(lines: Sequence[InventoryLine], method: LcaMethod) -> Iterator[Problem]:
    if not method.boundary:
        return
    places = {line.stage: line.place for line in lines if line.stage not in method.boundary}
    for stage, place in places.items():
        outside = StageOutsideBoundary(stage=method.stages[stage].label, clause=cited(method.clauses["boundary"]))
        yield outside.problem(place)


def _lacking_results(exchanges: Sequence[Exchange], method: LcaMethod) -> Iterator[Problem]:
    """The standard asks for the totals of certain flows, or of certain kinds of flow."""
    flows = {exchange.flow.term.id for exchange in exchanges}
    kinds = {exchange.kind for exchange in exchanges}
    lacking = []
    for name in method.results:
        if name in flows or name in kinds:
            continue
        if name in KINDS:
            lacking.append(KINDS[name].label)
        else:
            lacking.append(method.flows[name].term.label)
    if lacking:
        yield InventoryResultsLacking(lacking=COMMA.join(lacking), clause=cited(method.clauses["results"])).problem()


def _misspelt_flows(lines: Sequence[InventoryLine], method: LcaMethod) -> Iterator[Problem]:
    """A flow that matches no known one, but nearly, has probably lost its factor to a slip."""
    known: list[str] = []
    for flow in method.flows.values():
        known.extend(flow.term.spellings)
    unknown = {line.flow.term.id: line.place for line in lines if not line.flow.kind}
    for name, place in unknown.items():
        before_remark = re.split("[(（]", name)[0].strip()
        near = get_close_matches(before_remark, known, n=1, cutoff=NEARLY_THE_SAME)
        if near:
            yield MisspeltFlow(flow=name, suggestion=suggest(name, near)).problem(place)


def _unsourced_contributors(results: Iterable[_PartsOfResult], method: LcaMethod) -> Iterator[Problem]:
    limit = method.source_above
    if limit is None:
        return
    large_shares: dict[InventoryLine, list[Text]] = defaultdict(list)
    for result, parts in results:
        whole = sum(abs(part) for part in parts.values())
        for line, part in parts.items():
            if not line.source and abs(part) > whole * limit.value:
                large_shares[line].append(result + f" {percent_beside(abs(part) / whole, limit)} %")
    clause = cited(method.clauses["sourced"])
    for line, shares in large_shares.items():
        flow = line.flow.term.label
        unsourced = LargeContributorUnsourced(flow=flow, limit=limit.text, shares=COMMA.join(shares), clause=clause)
        yield unsourced.problem(line.place)


def _impacts_by_line(impacts: Sequence[ImpactResult]) -> Iterator[_PartsOfResult]:
    for result in impacts:
        yield result.impact.label, result.by(lambda exchange: exchange.line)


def _totals_by_line(exchanges: Iterable[Exchange]) -> Iterator[_PartsOfResult]:
    for group in by_flow(exchanges):
        parts: dict[InventoryLine, Fraction] = defaultdict(Fraction)
        for exchange in group:
            parts[exchange.line] += exchange.amount
        yield group[0].flow.term.label, parts
