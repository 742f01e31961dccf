"""Whether an inventory is all that a plant would have, and agrees with the rest of its dossier."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction

from greenkb.assessment.assess import assess_dossier
from greenkb.base.numbers import shown
from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text, cited
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.period import read_period
from greenkb.dossier.placeholders import is_placeholder
from greenkb.engine.diagnostics import InventoryDiffers
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.stated_flows import stated_flows
from greenkb.inventory.years import last_year_of
from greenkb.lca import completeness_diagnostics as diagnostics
from greenkb.lca.exchanges import Exchange
from greenkb.lca.finding_diagnostics import LargeContributorUnsourced
from greenkb.lca.likely_properties import unlikely_properties
from greenkb.model.lca import PRODUCTS, LcaMethod

_MONTH = re.compile(r"(?<!\d)(1[0-2]|0?[1-9])\s*月?$")
_MONTHS_IN_A_YEAR = 12


def completeness_findings(
    lines: Sequence[InventoryLine], exchanges: Sequence[Exchange], dossier: Dossier, earlier: Sequence[Problem]
) -> list[Problem]:
    """`earlier` are the findings so far, which are not repeated."""
    method = dossier.standard.lca
    filled = [line for line in lines if line.amount is not None]
    return [
        *_empty_stages(filled, exchanges, method),
        *_lacking_inputs(filled, method),
        *_lacking_sources(filled, method, earlier),
        *_future_years(filled, dossier),
        *_contradictions(dossier),
        *_unlisted_facts(filled, dossier),
        *_averages(filled),
        *_short_spans(filled, dossier),
        *unlikely_properties(filled, dossier.standard.units),
    ]


def _empty_stages(
    lines: Sequence[InventoryLine], exchanges: Sequence[Exchange], method: LcaMethod
) -> Iterator[Problem]:
    """The background data of a raw material are its first stage, in whichever form the material is entered."""
    with_data = {line.stage for line in lines if line.kind not in PRODUCTS}
    if any(exchange.is_upstream and exchange.line.kind == "raw_material" for exchange in exchanges):
        with_data.update(method.boundary[:1])
    for stage in method.boundary:
        if stage not in with_data and stage not in method.optional_stages:
            yield diagnostics.EmptyStage(
                stage=method.stages[stage].label, clause=cited(method.clauses["boundary"])
            ).problem()


def _lacking_inputs(lines: Sequence[InventoryLine], method: LcaMethod) -> Iterator[Problem]:
    kinds = {line.kind for line in lines if line.amount and line.amount.figure}
    clause = cited(method.clauses.get("omit_nothing_else", ""))
    if "energy" not in kinds:
        yield diagnostics.NoEnergy(clause=clause).problem()
    if "raw_material" not in kinds:
        yield diagnostics.NoRawMaterial(clause=clause).problem()


def _lacking_sources(
    lines: Sequence[InventoryLine], method: LcaMethod, earlier: Sequence[Problem]
) -> Iterator[Problem]:
    if "all_sourced" not in method.clauses:
        return
    named = {finding.place for finding in earlier if finding.code == LargeContributorUnsourced.code}
    lacking = [line for line in lines if is_placeholder(line.source) and line.place not in named]
    if lacking:
        clause = cited(method.clauses["all_sourced"])
        yield diagnostics.SourcesLacking(flows=_names(lacking), clause=clause).problem(lacking[0].place)


def _future_years(lines: Sequence[InventoryLine], dossier: Dossier) -> Iterator[Problem]:
    """Background data may be newer than the period, but a plant's own cannot."""
    this_year = date.today().year
    period = min(last_year_of(dossier.period) or this_year, this_year)
    for line in lines:
        latest = period
        if line.data == "background":
            latest = this_year
        if line.year and line.year > latest:
            yield diagnostics.YearInFuture(name=line.flow.term.label, year=line.year, latest=latest).problem(line.place)


def _contradictions(dossier: Dossier) -> Iterator[Problem]:
    """The assessment holds the facts against the inventory, and a confirmation of the fact lifts both."""
    for doubt in assess_dossier(dossier).doubts:
        if doubt.code == InventoryDiffers.code:
            contradiction = diagnostics.FlowContradictsFacts(difference=doubt.message)
            yield contradiction.problem(doubt.other or doubt.place, fact=doubt.fact, other=doubt.place)


def _unlisted_facts(lines: Sequence[InventoryLine], dossier: Dossier) -> Iterator[Problem]:
    flows = dossier.standard.lca.flows
    used = [line for line in lines if line.kind != "transport"]
    unlisted = []
    for stated in stated_flows(dossier):
        if stated.amount.figure and not any(map(stated.is_listed_by, used)):
            unlisted.append(flows[stated.flows[0]].term.label + f" {stated.amount.written}")
    if unlisted:
        yield diagnostics.FactNotInInventory(flows=COMMA.join(unlisted)).problem()


def _averages(lines: Sequence[InventoryLine]) -> Iterator[Problem]:
    by_years: dict[Fraction, list[InventoryLine]] = defaultdict(list)
    for line in lines:
        if line.averaged_over:
            by_years[line.averaged_over].append(line)
    for years, averaged in by_years.items():
        yield diagnostics.AveragedOverYears(years=shown(years), flows=_names(averaged)).problem(averaged[0].place)


def _short_spans(lines: Sequence[InventoryLine], dossier: Dossier) -> Iterator[Problem]:
    """Where a standard counts by seasons, the months of a season make a whole year's product."""
    period = read_period(dossier.period)
    if period is None or not period.is_year or "season" in dossier.standard.heading.periods:
        return
    first_of_process: dict[str, Problem] = {}
    for line in lines:
        months = _months_covered(line)
        if months < _MONTHS_IN_A_YEAR and not line.is_by_output and not line.fact:
            short = diagnostics.FewerMonthsThanPeriod(process=line.process, months=months)
            first_of_process.setdefault(line.process, short.problem(line.place))
    yield from first_of_process.values()


def _months_covered(line: InventoryLine) -> int:
    first = _MONTH.search(line.details.get("first_month", ""))
    last = _MONTH.search(line.details.get("last_month", ""))
    if first is None or last is None or line.years_spanned > 1:
        return _MONTHS_IN_A_YEAR
    return (int(last[1]) - int(first[1])) % _MONTHS_IN_A_YEAR + 1


def _names(lines: Iterable[InventoryLine]) -> Text:
    return COMMA.join(dict.fromkeys(line.flow.term.label for line in lines))
