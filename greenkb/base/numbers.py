"""Exact numbers from text, and back to text without contradicting a verdict."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache

from greenkb.base import limits
from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import Text

STORED_DIGITS = 15


def exact(digits: str, exponent: str = "", place: Place = NOWHERE) -> Fraction:
    """The value of a plain decimal such as `-1.25`, times ten to the `exponent`."""
    if len(digits) > limits.DIGITS:
        raise limits.exceeded(Text("数字的位数", "The number of digits"), limits.DIGITS, place)
    if len(exponent) > 5 or abs(int(exponent or 0)) > limits.EXPONENT:
        raise limits.exceeded(Text("数字的指数", "The exponent"), limits.EXPONENT, place)
    whole, _, places = digits.partition(".")
    power = int(exponent or 0) - len(places)
    numerator = int(whole + places)
    return Fraction(numerator * 10**power) if power >= 0 else Fraction(numerator, 10**-power)


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def rounded(value: Fraction, digits: int) -> Decimal:
    """`value` to so many significant digits."""
    return _context(digits).divide(*value.as_integer_ratio())


def plain(number: Decimal, grouped: bool = False) -> str:
    """No exponent, and no zeros at the end of the fraction."""
    text = format(number, ",f" if grouped else "f")
    return text.rstrip("0").rstrip(".") if "." in text else text


def decimal_text(value: Fraction, digits: int = STORED_DIGITS, apart_from: Sequence[Fraction] = ()) -> str:
    """`value` to `digits` significant digits, or as many more as keep it on its own side of each `apart_from`."""
    if value.denominator == 1:
        return plain(Decimal(value.numerator))
    return plain(_apart(value, digits, apart_from))


def shown(value: Fraction, digits: int = 4, apart_from: Sequence[Fraction] = ()) -> str:
    """As `decimal_text`, for people: the whole part is never rounded, and long ones are grouped."""
    whole = len(plain(Decimal(abs(int(value)))))
    return plain(_apart(value, max(digits, whole), apart_from), grouped=whole > 4)


def _apart(value: Fraction, digits: int, marks: Sequence[Fraction]) -> Decimal:
    number = rounded(value, digits)
    for mark in marks:
        # Rounding keeps order, so only a mark that rounds alike can need more digits.
        if rounded(mark, digits) == number and (mark != value or digits < limits.DIGITS):
            near = Fraction(number)
            if (near == mark) != (value == mark) or (near > mark) != (value > mark):
                return _apart(value, digits + 1, marks)
    return number
