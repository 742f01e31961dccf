"""A figure and its unit as two controls, so that retyping the one never changes the other."""

import re
from functools import lru_cache
from typing import NamedTuple

from greenkb.base.problems import NOWHERE, Refusal
from greenkb.dossier.items import SUPPLIED
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.units import PH, Unit, UnitParts, Units
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar

NO_UNIT = "?"  # what the control holds until a unit is chosen
_SIGN = r"(?:[<>≤≥＜＞≦≧=＝]+|[小低大高]于)"
# A figure, or several, with no unit of its own.
_BARE = re.compile(
    rf"(?:{SUPPLIED}|{_SIGN})?[\d\s.,;，；、<>≤≥＜＞=＝．+\-−×^eE\[\]万亿⁰¹²³⁴⁵⁶⁷⁸⁹⁻]*(?:[(（][L+\-][)）])?"
)
_DIGITS = r"[+\-−]?[\d.．](?:[\d.,，．']|\s(?=\d{3}(?!\d)))*"
_EXPONENT = r"[eE][+-]?\d+|\s*[×xX*]\s*10(?:\^[+-]?\d+|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_FIGURE_THEN_UNIT = re.compile(rf"({_SIGN}?\s*{_DIGITS}(?:{_EXPONENT})?(?:\s*[(（][L+\-][)）])?)\s*(.*)", re.S)
_COUNTED_IN_TEN_THOUSANDS = ("t", "m2", "m3", "kWh", "tce", "piece", "CNY")
_WIDEST_STEP = 1000  # between the standard's unit and another that is offered


class FigureAndUnit(NamedTuple):
    """The text of a figure's box, and the unit chosen beside it."""

    text: str
    unit: str


def has_unit_control(variable: Variable) -> bool:
    return variable.kind == "measure" or (variable.kind == "quantity" and bool(variable.unit.symbol))


def default_unit(variable: Variable) -> str:
    """The standard's unit. An item's amount or factor has none."""
    return variable.unit.symbol or NO_UNIT


def is_bare(text: str) -> bool:
    """Whether `text` needs the unit that is chosen beside it."""
    return _BARE.fullmatch(text) is not None


def split_unit(figure: FigureAndUnit, variable: Variable, units: Units) -> FigureAndUnit:
    """Move a unit that is written in the box to the control: `406.272 万m³` becomes `406.272` and `万m³`.

    Text that would not read the same in two parts stays whole.
    """
    if is_bare(figure.text):
        if variable.unit.dimension == PH:  # which needs no unit, so none is asked for
            return FigureAndUnit(figure.text, variable.unit.symbol)
        return figure
    samples = re.split(r"[;；、]", figure.text.strip("[]"))
    parts = [_split_sample(sample.strip(), variable, units) for sample in samples]
    own_units = {part.unit for part in parts}
    if len(own_units) != 1 or own_units == {""}:
        return figure
    apart = FigureAndUnit("; ".join(part.text for part in parts), parts[0].unit)
    if is_bare(apart.text):
        return apart
    return FigureAndUnit(figure.text, apart.unit)


def _split_sample(text: str, variable: Variable, units: Units) -> FigureAndUnit:
    """The unit is empty if `text` cannot be read."""
    whole = _read(FigureAndUnit(text, ""), variable, units)
    if whole is None:
        return FigureAndUnit(text, "")
    match = _FIGURE_THEN_UNIT.fullmatch(text)
    if match and is_bare(match[1]):
        parts = FigureAndUnit(match[1].strip(), match[2])
        apart = _read(parts, variable, units)
        if apart and apart.amount == whole.amount:
            return parts
    return FigureAndUnit(text, whole.unit.symbol)


def _read(figure: FigureAndUnit, variable: Variable, units: Units) -> Quantity | None:
    cell = Scalar(figure.text, NOWHERE, figure.unit)
    try:
        if variable.kind == "measure":
            return read_quantity(cell, None, units)
        return read_quantity(cell, variable, units)
    except Refusal:
        return None


def unit_choices(variable: Variable, owner: Variable | None, chosen: str, units: Units) -> list[str]:
    """What the control offers: the usual units of the right kind, and the `chosen` one as it was written."""
    if variable.kind == "measure" and owner:
        offered = _item_units(variable, owner, units)
    else:
        offered = [*_alike(variable.unit, units), *(written.symbol for written, _ in variable.accepts)]
    by_spelling = {plain_characters(symbol): symbol for symbol in (*offered, chosen)}
    return list(by_spelling.values())


def _item_units(field: Variable, owner: Variable, units: Units) -> list[str]:
    """The units of an itemised list's factors, or those of the amounts that the factors are per."""
    offered = [NO_UNIT]
    for factor in owner.factors:
        parts = factor.unit.parts
        if field.id == "factor":
            offered.append(factor.unit.symbol)
        elif len(parts.divisors) == 1:
            offered += _alike(units.parse(parts.denominator), units)
    return offered


@lru_cache(maxsize=1024)
def _alike(unit: Unit, units: Units) -> tuple[str, ...]:
    """`unit`, and those that differ from it in the size of the numerator alone."""
    parts = unit.parts
    numerator = units.parse(parts.numerator)
    found = [unit.symbol]
    for definition in units.definitions:
        other = units.parse(definition.symbol)
        if not other.fits(numerator):
            continue
        step = other.factor / numerator.factor
        if max(step, 1 / step) <= _WIDEST_STEP:
            found.append(UnitParts(other.symbol, parts.divisors).spelling)
        if not parts.divisors and other.symbol in _COUNTED_IN_TEN_THOUSANDS:
            found.append(f"万{other.symbol}")
    return tuple(found)
