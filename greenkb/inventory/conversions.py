"""An amount in another kind of unit, by the density or heating value that its line states."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import product

from greenkb.dossier.quantities import Quantity
from greenkb.inventory.lines import InventoryLine
from greenkb.model.lca import Flow
from greenkb.model.units import Unit, Units

CO2, CO2E = "CO2", "CO2e"
_HEAT_OF_STANDARD_COAL = "29307.6"  # kJ/kgce, by GB/T 2589-2020
_SIGNS = {1: "×", -1: "÷"}


def exact_quantity(figure: Fraction, unit: Unit, written: str) -> Quantity:
    """`figure` is in base units."""
    return Quantity(amount=figure, figure=figure, unit=unit, written=written)


def quantity_of(number: str, symbol: str, units: Units) -> Quantity:
    unit = units.parse(symbol)
    return exact_quantity(Fraction(number) * unit.factor, unit, f"{number} {symbol}")


def converted(line: InventoryLine, target: Unit, units: Units) -> Quantity | None:
    """The line's amount in a unit of the `target`'s kind; None if the line states too little."""
    amount = line.amount
    if amount is None or amount.unit.fits(target):
        return amount
    ratios = _ratios(line, units)
    # No ratio has the dimension of a product of the others, so at most one choice of powers fits.
    for powers in product((0, 1, -1), repeat=len(ratios)):
        steps = [(ratio, power) for ratio, power in zip(ratios, powers, strict=True) if power]
        if steps and _dimension_after(amount, steps) == dict(target.dimension):
            return _applied(amount, steps, target)
    return None


def _ratios(line: InventoryLine, units: Units) -> list[Quantity]:
    ratios = [ratio for ratio in (line.properties.density, line.properties.heating_value) if ratio]
    if line.flow.is_fossil_fuel:  # electricity in standard coal may be at equivalent value, and is no heat
        ratios.append(quantity_of(_HEAT_OF_STANDARD_COAL, "kJ/kgce", units))
    return ratios


def _dimension_after(amount: Quantity, steps: Sequence[tuple[Quantity, int]]) -> dict[str, int]:
    dimension = Counter(dict(amount.unit.dimension))
    for ratio, power in steps:
        for name, exponent in ratio.unit.dimension:
            dimension[name] += exponent * power
    return {name: exponent for name, exponent in dimension.items() if exponent}


def _applied(amount: Quantity, steps: Sequence[tuple[Quantity, int]], target: Unit) -> Quantity:
    figure, written = amount.figure, amount.written
    for ratio, power in steps:
        figure *= ratio.figure**power
        written += f" {_SIGNS[power]} {ratio.written}"
    return exact_quantity(figure, target, written)


def as_mass_of_gas(flow: Flow, amount: Quantity, equivalent: Flow, units: Units) -> tuple[Flow, Quantity]:
    """An amount in kgCO2e as a mass. Methane in that unit has been weighed already, and is the flow `equivalent`."""
    unit, kilogram = units.parse("kgCO2e"), units.parse("kg")
    if not amount.unit.fits(unit):
        return flow, amount
    mass = exact_quantity(unit.measure(amount.figure) * kilogram.factor, kilogram, amount.written)
    if flow.term.id == CO2:
        return flow, mass
    return equivalent, mass
