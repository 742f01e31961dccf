"""A figure with its unit, as people write it: `６４００．５`, `1.25×10⁻³`, `63.48 万t`, `<0.5 mg/kg`, `未检出`."""

from fractions import Fraction
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Amount, End, Interval, above, below
from greenkb.base.numbers import exact
from greenkb.base.problems import Problem
from greenkb.base.text import EMPTY, Text
from greenkb.dossier import quantity_diagnostics as diagnostics
from greenkb.dossier.figure_units import UnitReader
from greenkb.dossier.notation import (
    Notation,
    detection_limit,
    is_not_detected,
    marked_below_limit,
    no_exact_figure,
    read_notation,
)
from greenkb.dossier.quantity_wording import VALUE_LENGTH
from greenkb.model.size_rules import may_be_negative
from greenkb.model.units import CELSIUS, Unit, Units
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar


class Quantity(NamedTuple):
    """`amount` and `figure` (the number written, without any `<` or `(+)`) are in base units."""

    amount: Amount
    figure: Fraction
    unit: Unit
    written: str  # with its unit, in a form that reads the same anywhere
    last_place: int = 0  # the power of ten of its last digit
    note: Text = EMPTY
    warning: Problem | None = None
    is_rounded: bool = False  # `2.0(+)`: its amount is an interval, but no detection limit


def read_quantity(cell: Scalar, variable: Variable | None, units: Units) -> Quantity:
    """Read a value of `variable`, or with no variable an amount of any kind."""
    if len(cell.text) > limits.VALUE_CHARACTERS:
        raise limits.exceeded(VALUE_LENGTH, limits.VALUE_CHARACTERS, cell.place)
    if cell.is_date:
        raise diagnostics.DateAsFigure(text=cell.text).refusal(cell.place)
    notation = read_notation(cell)
    if notation is None:
        return _undetected(cell, variable, units)
    if not _is_litres(notation.unit, variable, units):
        notation = marked_below_limit(notation)
    number = exact(notation.digits, notation.exponent, cell.place)
    found = UnitReader(cell, notation, number, variable, units).read()
    figure = number
    if not found.unit.is_base:  # multiplying fractions is slow enough to show in a batch
        figure = number * found.unit.factor
    return Quantity(
        amount=_amount(figure, notation, found.unit, cell, variable),
        figure=figure,
        unit=found.unit,
        written=_written(notation, cell, found.from_column),
        last_place=notation.last_place,
        note=found.note,
        warning=found.warning,
        is_rounded=bool(notation.rounding_mark),
    )


def _undetected(cell: Scalar, variable: Variable | None, units: Units) -> Quantity:
    """A text that does not begin with a figure can only say that nothing was detected."""
    limit = detection_limit(cell.text)
    if limit:
        return read_quantity(cell._replace(text=limit), variable, units)
    if not is_not_detected(cell.text):
        raise no_exact_figure(cell)
    if variable and variable.unit.is_scale:  # nothing detected is not 0 °C
        raise no_exact_figure(cell)
    if variable is None or not variable.measured:
        raise diagnostics.TotalNotDetected(text=cell.text).refusal(cell.place)
    warning = diagnostics.NoDetectionLimit(text=cell.text, unit=variable.unit.symbol).problem(cell.place)
    return Quantity(amount=Fraction(0), figure=Fraction(0), unit=variable.unit, written=cell.text, warning=warning)


def _is_litres(text: str, variable: Variable | None, units: Units) -> bool:
    """Whether an L after the number is its unit, and not a laboratory's mark for "less than"."""
    return text == "L" and (variable is None or variable.unit.fits(units.parse("L")))


def _written(notation: Notation, cell: Scalar, with_column_unit: bool) -> str:
    if not with_column_unit:
        return notation.unambiguous
    if notation.unit:  # a 万 or 亿, to which the column's unit belongs
        return notation.unambiguous + cell.unit
    return f"{notation.unambiguous} {cell.unit}"


def _amount(figure: Fraction, notation: Notation, unit: Unit, cell: Scalar, variable: Variable | None) -> Amount:
    """All that the true value could be."""
    if notation.rounding_mark:
        return _before_rounding(figure, notation, unit, cell)
    comparator = notation.comparator
    if comparator is None:
        return figure
    if comparator.is_lower:
        return above(figure, inclusive=comparator is Comparator.AT_LEAST)
    if _goes_below_zero(variable, unit):
        return -above(-figure, inclusive=comparator is Comparator.AT_MOST)
    if figure <= 0:
        raise diagnostics.BoundNotAboveZero(text=cell.text).refusal(cell.place)
    return below(figure, inclusive=comparator is Comparator.AT_MOST)


def _goes_below_zero(variable: Variable | None, unit: Unit) -> bool:
    """With no variable, only the unit can tell."""
    if variable is None:
        return unit.dimension == CELSIUS
    return may_be_negative(variable)


def _before_rounding(figure: Fraction, notation: Notation, unit: Unit, cell: Scalar) -> Interval:
    """By GB/T 8170, `2.0(+)` was rounded down to 2.0 and `2.0(-)` up to it, by at most half of the last place."""
    was_above = notation.rounding_mark == "+"
    if notation.comparator or figure < 0 or (figure == 0 and not was_above):
        raise diagnostics.UnclearRoundingMark(text=cell.text).refusal(cell.place)
    half_a_place = Fraction(10) ** notation.last_place * unit.factor / 2
    if was_above:
        return Interval(End(figure, open=True), End(figure + half_a_place))
    return Interval(End(figure - half_a_place), End(figure, open=True))
