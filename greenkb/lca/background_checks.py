"""Background data that were meant to count and do not."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from difflib import get_close_matches

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, fold, suggest
from greenkb.inventory.lines import InventoryLine
from greenkb.lca import completeness_diagnostics as diagnostics
from greenkb.lca import wording
from greenkb.lca.background import Burden, BurdensByActivity
from greenkb.lca.exchanges import Exchange
from greenkb.lca.finding_diagnostics import MisspeltFlow
from greenkb.lca.quality import NEARLY_THE_SAME
from greenkb.model.lca import RELEASES, Flow
from greenkb.model.standard import Standard

_PUNCTUATION = ".,;:。，；：、'\"*"


def background_findings(
    tables: Sequence[BurdensByActivity],
    lines: Sequence[InventoryLine],
    exchanges: Sequence[Exchange],
    standard: Standard,
) -> Iterator[Problem]:
    """`lines` are those that were counted."""
    first_rows: dict[Flow, Burden] = {}
    for table in tables:
        first_rows.update({activity: rows[0] for activity, rows in table.items() if rows})
    from_tables = [exchange for exchange in exchanges if exchange.burden and not exchange.burden.is_official]
    yield from _unused_activities(first_rows.values(), lines, _lines_without(from_tables, lines))
    yield from _unfit_units(first_rows, _lines_without(exchanges, lines))
    yield from _faulty_rows(filter(None, (exchange.burden for exchange in from_tables)), standard)


def _lines_without(exchanges: Iterable[Exchange], lines: Sequence[InventoryLine]) -> list[InventoryLine]:
    """The lines that could have a burden, and have none among these exchanges."""
    served = {exchange.line for exchange in exchanges if exchange.burden}
    return [line for line in lines if line not in served and line.kind not in ("air", "effluent")]


def _unfit_units(first_rows: Mapping[Flow, Burden], unserved: Iterable[InventoryLine]) -> Iterator[Problem]:
    for line in unserved:
        row = first_rows.get(line.flow)
        if row and line.amount and not row.per.unit.fits(line.amount.unit):
            unfit = diagnostics.BackgroundUnitUnfit(
                flow=line.flow.term.label, per=row.per.written, amount=line.amount.written
            )
            yield unfit.problem(line.place, other=row.place)


def made_on_site(lines: Sequence[InventoryLine], exchanges: Sequence[Exchange]) -> Iterator[Problem]:
    """Power from the plant's own boiler would bear the grid's burdens as well as the boiler's."""
    made = {line.flow: line for line in lines if line.kind == "intermediate" and line.amount and line.amount.figure}
    for flow in dict.fromkeys(exchange.line.flow for exchange in exchanges if exchange.is_upstream):
        if flow in made:
            yield diagnostics.MadeOnSite(flow=flow.term.label).problem(made[flow].place)


def _unused_activities(
    rows: Iterable[Burden], lines: Sequence[InventoryLine], unserved: Sequence[InventoryLine]
) -> Iterator[Problem]:
    """A known flow that this inventory lacks is no slip: one table may serve many plants."""
    in_inventory = {line.flow for line in lines}
    others = []
    for row in rows:
        if row.activity.kind or row.activity in in_inventory:
            continue
        name = row.activity.term.id
        meant = _nearest(name, [line.flow for line in unserved])
        if meant:
            yield diagnostics.MisspeltActivity(activity=name, suggestion=suggest(meant, [meant])).problem(row.place)
        else:
            others.append(row)
    if others:
        yield diagnostics.UnusedActivities(activities=COMMA.join(row.name for row in others)).problem(others[0].place)


def _faulty_rows(used: Iterable[Burden], standard: Standard) -> Iterator[Problem]:
    releases = [flow for flow in standard.lca.flows.values() if flow.kind in RELEASES]
    this_year = date.today().year
    for row in dict.fromkeys(used):
        if row.year and row.year > this_year:
            name = wording.BACKGROUND_OF.format(activity=row.name)
            yield diagnostics.YearInFuture(name=name, year=row.year, latest=this_year).problem(row.place)
        if row.flow.kind:
            continue
        meant = _nearest(row.flow.term.id, releases)
        if meant:
            yield MisspeltFlow(flow=row.flow.term.id, suggestion=suggest(meant, [meant])).problem(row.place)


def _nearest(name: str, flows: Iterable[Flow]) -> str | None:
    """The spelling of one of these flows that `name` nearly is."""
    spellings: dict[str, str] = {}
    for flow in flows:
        spellings.update({fold(spelling): spelling for spelling in reversed(flow.term.spellings)})
    near = get_close_matches(fold(name).strip(_PUNCTUATION), spellings, n=1, cutoff=NEARLY_THE_SAME)
    if not near:
        return None
    return spellings[near[0]]
