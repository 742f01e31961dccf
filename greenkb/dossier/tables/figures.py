"""Adding the figures of a table, and holding a total against its parts."""

from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.numbers import shown
from greenkb.base.problems import Place, Problem
from greenkb.dossier.quantities import Quantity
from greenkb.dossier.tables import diagnostics
from greenkb.model.variables import Variable

_TOTAL_TOLERANCE = Fraction(1, 200)  # our judgement of what rounded parts and factors can explain
_SPREADSHEET_NOISE = Fraction(1, 10**12)  # a formula's sum is a binary number, of 15 digits


def adds_up(variable: Variable) -> bool:
    """Whether it is an amount over the period. A concentration, a rate or an amount per tonne is not."""
    if variable.kind != "quantity" or variable.measured or variable.averaged:
        return False
    if not variable.unit.dimension:
        return variable.whole
    return variable.unit.dimension == variable.unit.top


def rounding(quantity: Quantity) -> Fraction:
    """How far it may be from the figure that it was rounded from: half a unit of its last digit."""
    return Fraction(10) ** quantity.last_place * quantity.unit.factor / 2


def is_rounded_from(coarse: Quantity, exact: Fraction) -> bool:
    """One significant digit is too coarse to vouch for anything but itself."""
    difference = abs(coarse.figure - exact)
    if difference <= abs(exact) * _SPREADSHEET_NOISE:
        return True
    return difference <= rounding(coarse) and abs(coarse.figure) >= 20 * rounding(coarse)


def total_problem(total: Quantity, parts: Fraction, place: Place, other: Place) -> Problem | None:
    """The parts count. A total a little off them is a doubt, and one far off is an error."""
    if is_rounded_from(total, parts):
        return None
    added = total.unit.after(shown(total.unit.measure(parts), digits=7, apart_from=[total.unit.measure(total.figure)]))
    if abs(total.figure - parts) <= abs(parts) * _TOTAL_TOLERANCE:
        return diagnostics.TotalALittleOff(total=total.written, parts=added).problem(place, other=other)
    return diagnostics.TotalDisagrees(total=total.written, parts=added).problem(place, other=other)


def sum_of(quantities: Sequence[Quantity]) -> Fraction:
    return sum((each.figure for each in quantities), Fraction(0))
