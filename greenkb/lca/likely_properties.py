"""Densities, heating values and carbon contents that no material has: the mark of a wrong unit."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from greenkb.base.problems import Problem
from greenkb.inventory.lines import INVENTORY, InventoryLine
from greenkb.lca.completeness_diagnostics import UnlikelyProperty
from greenkb.model.units import Units


class _LikelyRange(NamedTuple):
    column: str
    lowest: str
    highest: str
    unit: str


# Our own judgement: wide enough for any fuel from blast-furnace gas to hydrogen, too narrow for a slip of a thousand.
_RANGES = (
    _LikelyRange("density", "0.05", "25000", "kg/m3"),
    _LikelyRange("heating_value", "1", "150", "GJ/t"),
    _LikelyRange("heating_value", "1", "50000", "MJ/m3"),
    _LikelyRange("heating_value", "0.03", "5", "kgce/kg"),
    _LikelyRange("heating_value", "0.03", "1700", "kgce/m3"),
    _LikelyRange("carbon", "5", "100", "tC/TJ"),
    _LikelyRange("carbon", "0.05", "1", "tC/t"),
    _LikelyRange("carbon", "5", "100", "%"),
    _LikelyRange("oxidation", "50", "100", "%"),
)


def unlikely_properties(lines: Iterable[InventoryLine], units: Units) -> Iterator[Problem]:
    for line in lines:
        for likely in _RANGES:
            stated = getattr(line.properties, likely.column)
            if stated is None:
                continue
            unit = units.parse(likely.unit)
            is_within = Fraction(likely.lowest) <= unit.measure(stated.figure) <= Fraction(likely.highest)
            if stated.unit.fits(unit) and not is_within:
                name = INVENTORY.columns[likely.column].label
                yield UnlikelyProperty(flow=line.flow.term.label, name=name, figure=stated.written).problem(line.place)
