"""Which official factor serves a line of the inventory."""

import re
from collections.abc import Sequence

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import COMMA, Text, fold, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.scalars import text_of
from greenkb.inventory.conversions import CO2, CO2E, exact_quantity, quantity_of
from greenkb.inventory.lca_section import lca_parts
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.years import last_year_of
from greenkb.lca.background import Burden, Supply
from greenkb.lca.official import diagnostics
from greenkb.lca.official.combustion import Combustion, is_burnt
from greenkb.lca.official.published import PublishedFactor, published_factors
from greenkb.model.units import UnitParts

_FOOTPRINT, _GRID, _FREIGHT = "electricity_footprint", "grid_co2", "transport"
_ELECTRICITY = "electricity"
_AFTER_A_PLACE = re.compile("(省|市|(壮族|回族|维吾尔)?自治区|区域|地区|province)?(电网|grid)?$")


def grid_names() -> list[Text]:
    """The sources of power, regions and provinces that `grid` may name."""
    return list(dict.fromkeys(row.item for row in _rows(_FOOTPRINT, _GRID)))


class OfficialFactors:
    """The factors as they apply to one dossier."""

    def __init__(self, dossier: Dossier, lines: Sequence[InventoryLine]) -> None:
        self._standard = dossier.standard
        self._period = last_year_of(dossier.period)
        self._grid_cell = lca_parts(dossier, problems=[]).get("grid")
        self._grid = text_of(self._grid_cell)
        self._combustion = Combustion(dossier.standard, lines)

    def supply(self, line: InventoryLine) -> Supply:
        if is_burnt(line):
            return self._combustion.supply(line)
        if line.kind == "transport":
            return self._freight(line)
        if line.kind == "energy" and _ELECTRICITY in (line.flow.term.id, line.flow.parent):
            return self._electricity(line)
        return Supply()

    def _freight(self, line: InventoryLine) -> Supply:
        rows = _rows(_FREIGHT)
        own = [row for row in rows if row.flow == line.flow.term.id]
        if own:
            return self._latest(own, line)
        of_its_mode = [row for row in rows if self._standard.lca.flows[row.flow].parent == line.flow.term.id]
        if line.flow.kind and not of_its_mode:
            return Supply()
        vehicles = COMMA.join(self._standard.lca.flows[row.flow].term.label for row in of_its_mode or rows)
        return _nothing(diagnostics.VehicleNotNamed(flow=line.flow.term.label, vehicles=vehicles), line)

    def _electricity(self, line: InventoryLine) -> Supply:
        grid = line.grid or self._grid
        if line.flow.parent or not grid:
            return self._latest([row for row in _rows(_FOOTPRINT) if row.flow == line.flow.term.id], line)
        return self._of_grid(grid, line)

    def _of_grid(self, grid: str, line: InventoryLine) -> Supply:
        rows = _rows(_FOOTPRINT, _GRID)
        named = [row for row in rows if self._is_named(row, grid)]
        if named:
            return self._latest(named, line)
        names = [row.item.zh for row in rows] + [row.item.en for row in rows]
        unknown = diagnostics.UnknownGrid(grid=grid, suggestion=suggest(grid, names))
        if self._grid_cell and not line.grid:
            return Supply(findings=[unknown.problem(self._grid_cell.place)])
        return _nothing(unknown, line)

    def _is_named(self, row: PublishedFactor, grid: str) -> bool:
        spellings = [row.item.zh, row.item.en]
        if row.flow != _ELECTRICITY:
            spellings += self._standard.lca.flows[row.flow].term.spellings
        return _AFTER_A_PLACE.sub("", fold(grid)) in map(fold, spellings)

    def _latest(self, rows: Sequence[PublishedFactor], line: InventoryLine) -> Supply:
        """That of the latest year not after the period. A footprint stands before a grid's CO2 of the same year."""
        period = self._period or line.year
        by_year = {row.year: row for row in reversed(rows) if row.year}
        in_time = [year for year in by_year if period is None or year <= period]
        if period is None or in_time:
            return self._supply_by(by_year[max(in_time)], line)
        return _nothing(diagnostics.NoFactorSoEarly(name=rows[0].name, first=min(by_year), period=period), line)

    def _supply_by(self, row: PublishedFactor, line: InventoryLine) -> Supply:
        assert line.amount is not None
        units = self._standard.units
        parts = UnitParts.of(row.unit)
        per = quantity_of("1", parts.denominator.strip("()"), units)
        if not line.amount.unit.fits(per.unit):
            unfit = diagnostics.OfficialUnitUnfit(
                flow=line.flow.term.label, per=per.unit.symbol, amount=line.amount.written
            )
            return _nothing(unfit, line)
        mass = quantity_of(row.figure, "kg", units)
        gas = CO2E
        if row.table == _GRID:
            gas = CO2
        burden = Burden(
            activity=line.flow,
            per=per,
            flow=self._standard.lca.flows[gas],
            amount=exact_quantity(mass.figure, mass.unit, f"{row.figure} {parts.numerator}"),
            name=row.name,
            citation=row.source,
            boundary=row.boundary,
            year=row.year,
            place=line.place,
            is_official=True,
        )
        return Supply([burden])


def _rows(*tables: str) -> list[PublishedFactor]:
    return [row for row in published_factors() if row.table in tables]


def _nothing(reason: Diagnostic, line: InventoryLine) -> Supply:
    return Supply(findings=[reason.problem(line.place)])
