"""Units as databases name them, each by its exact definition in one of ours. Case counts: Mg is not mg."""

from decimal import Decimal
from typing import NamedTuple


class DefinedUnit(NamedTuple):
    multiple: Decimal
    symbol: str


_MULTIPLES = {
    "kg": {
        **{"kg": "1", "g": "1e-3", "mg": "1e-6", "ug": "1e-9", "t": "1e3", "Mg": "1e3", "kt": "1e6"},
        **{"lb av": "0.45359237", "lb": "0.45359237", "oz av": "0.028349523125", "sh tn": "907.18474"},
    },
    "MJ": {
        **{"MJ": "1", "J": "1e-6", "kJ": "1e-3", "GJ": "1e3", "TJ": "1e6", "kcal": "0.0041868"},
        **{"Wh": "0.0036", "kWh": "3.6", "MWh": "3600", "btu": "0.00105505585262", "Btu": "0.00105505585262"},
    },
    "m3": {
        **{"m3": "1", "Nm3": "1", "l": "1e-3", "L": "1e-3", "dm3": "1e-3", "ml": "1e-6", "cu ft": "0.028316846592"},
        **{"gal (US liq)": "0.003785411784", "gal (US fl)": "0.003785411784", "bbl": "0.158987294928"},
    },
    "t·km": {"t*km": "1", "tkm": "1", "t·km": "1", "kg*km": "1e-3", "kgkm": "1e-3", "kt*km": "1e3"},
    "m2": {"m2": "1", "ha": "1e4"},
    "m": {"m": "1", "km": "1e3"},
    "piece": {"Item(s)": "1", "piece": "1"},
}


def _defined_units() -> dict[str, DefinedUnit]:
    units = {}
    for symbol, multiples in _MULTIPLES.items():
        for name, multiple in multiples.items():
            units[name] = DefinedUnit(Decimal(multiple), symbol)
    return units


DEFINED_UNITS = _defined_units()


def defined_multiple(name: str, of: str) -> Decimal | None:
    """How many `of` one `name` is; None unless both are defined, and of one kind."""
    one, other = DEFINED_UNITS.get(name), DEFINED_UNITS.get(of)
    if one is None or other is None or one.symbol != other.symbol:
        return None
    return one.multiple / other.multiple
