"""Exact numbers from text, and back to text without contradicting a verdict."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from greenkb.base import limits
from greenkb.base.number_wording import DIGIT_COUNT, EXPONENT
from greenkb.base.problems import NOWHERE, Place

STORED_DIGITS = 15
_MOST_UNGROUPED = 4  # digits before the point


def exact(digits: str, exponent: str = "", place: Place = NOWHERE) -> Fraction:
    """The value of a plain decimal such as `-1.25`, times ten to the `exponent`."""
    whole, _, places = digits.partition(".")
    if len(whole.lstrip("+-")) + len(places) > limits.DIGITS:
        raise limits.exceeded(DIGIT_COUNT, limits.DIGITS, place)
    # The length is tested first because Python refuses to read an integer of thousands of digits.
    if len(exponent) > limits.DIGITS or abs(int(exponent or 0)) > limits.EXPONENT:
        raise limits.exceeded(EXPONENT, limits.EXPONENT, place)
    numerator = int(whole + places)
    power = int(exponent or 0) - len(places)
    if power < 0:
        return Fraction(numerator, 10**-power)
    return Fraction(numerator * 10**power)


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def rounded(value: Fraction, digits: int) -> Decimal:
    """`value` to so many significant digits."""
    return _context(digits).divide(*value.as_integer_ratio())


def plain(number: Decimal, grouped: bool = False) -> str:
    """No exponent, and no zeros at the end of the fraction."""
    text = f"{number:f}"
    if grouped:
        text = f"{number:,f}"
    if "." not in text:
        return text
    return text.rstrip("0").rstrip(".")


def decimal_text(value: Fraction, digits: int = STORED_DIGITS, apart_from: Sequence[Fraction] = ()) -> str:
    """`value` to `digits` significant digits, or as many more as keep it on its own side of each `apart_from`."""
    if value.denominator == 1:
        return f"{Decimal(value.numerator):f}"  # `str` alone refuses an integer of thousands of digits
    return plain(_rounded_apart(value, digits, apart_from))


def shown(value: Fraction, digits: int = 4, apart_from: Sequence[Fraction] = ()) -> str:
    """As `decimal_text`, for people: the whole part is never rounded, and long ones are grouped."""
    whole_digits = len(plain(Decimal(abs(int(value)))))
    number = _rounded_apart(value, max(digits, whole_digits), apart_from)
    return plain(number, grouped=whole_digits > _MOST_UNGROUPED)


def _rounded_apart(value: Fraction, digits: int, marks: Sequence[Fraction]) -> Decimal:
    while True:
        number = rounded(value, digits)
        for mark in marks:
            # Rounding keeps order, so only a mark that rounds to the same number can be in the way.
            if _rounded_mark(mark.as_integer_ratio(), digits) == number and _is_misplaced(number, value, mark, digits):
                break
        else:
            return number
        digits += 1


@lru_cache(maxsize=4096)
def _rounded_mark(ratio: tuple[int, int], digits: int) -> Decimal:
    """Marks are limits, which recur. They come as two integers because hashing a fraction is slow."""
    return _context(digits).divide(*ratio)


def _is_misplaced(number: Decimal, value: Fraction, mark: Fraction, digits: int) -> bool:
    """Whether rounding to `number` has moved `value` onto `mark`, off it, or across it."""
    if value == mark:  # a third is on its mark at no number of digits, so the search must stop somewhere
        return Fraction(number) != mark and digits < limits.DIGITS
    if value < mark:
        return Fraction(number) >= mark
    return Fraction(number) <= mark
