"""How the figures of a study are written."""

from fractions import Fraction

from greenkb.base.numbers import rounded, shown
from greenkb.model.expressions import Number

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_THOUSANDTH = Fraction(1, 1000)
NOTHING = "—"


def figure(value: Fraction) -> str:
    """Four digits, with an exponent where zeros would bury them."""
    if not value or abs(value) >= _THOUSANDTH:
        return shown(value)
    mantissa, _, exponent = f"{rounded(value, 4).normalize():e}".partition("e")
    return f"{mantissa}×10{exponent.translate(_SUPERSCRIPTS)}"


def percent(part: Fraction, whole: Fraction) -> str:
    if not whole:
        return NOTHING
    if _is_written_as_a_bound(part / whole):
        return "<0.1 %"
    return f"{shown(part / whole * 100, 3)} %"


def plus_minus_percent(swing: Fraction, whole: Fraction) -> str:
    """As `percent`, with a ± before a figure but not before a bound or a dash."""
    if not whole or _is_written_as_a_bound(swing / whole):
        return percent(swing, whole)
    return f"±{percent(swing, whole)}"


def _is_written_as_a_bound(share: Fraction) -> bool:
    return 0 < share < _THOUSANDTH


def percent_beside(share: Fraction, limit: Number) -> str:
    """The share's figure in per cent, with enough digits to tell it from the limit."""
    return shown(share * 100, 3, [limit.value * 100])
