"""Powers and roots. A result that is no fraction is given as a narrow interval that certainly holds it."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from math import inf

from greenkb.base import limits
from greenkb.base.intervals import Amount, End, Interval, hull, spanned

# The working error is under a part in 10^50 for any result that is not too large, so the margin covers it.
_WORKING = Context(prec=60, Emax=MAX_EMAX, Emin=MIN_EMIN)
_KEPT = Context(prec=32, Emax=MAX_EMAX, Emin=MIN_EMIN)
_ONE = Fraction(1)


class NoRealPower(ArithmeticError):
    """A root of what may be below zero, or zero to a power below zero."""


def power(base: Amount, exponent: Amount) -> Amount:
    """Raises NoRealPower, or OverflowError where the result would be too large to hold."""
    if isinstance(exponent, Fraction) and exponent < 0:
        try:
            return _ONE / power(base, -exponent)
        except ZeroDivisionError:
            raise NoRealPower from None
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        return _whole_power(base, exponent.numerator)
    return _fractional_power(spanned(base), spanned(exponent))


def _fractional_power(bases: Interval, exponents: Interval) -> Amount:
    if bases.low.at < 0 or (bases.low.at == 0 and exponents.low.at <= 0):
        raise NoRealPower
    # It is monotonic in the base and in the exponent, so the extremes lie at the corners.
    corners = []
    for figure in {bases.low.at, bases.high.at}:
        corners += [_corner(figure, each) for each in {exponents.low.at, exponents.high.at}]
    return hull(corners)


def _whole_power(base: Amount, exponent: int) -> Amount:
    if isinstance(base, Fraction):
        _check_size(base, exponent)
        return base**exponent
    if exponent == 0:
        return _ONE
    if exponent % 2 == 0:
        base = abs(base)
    span = spanned(base)
    return Interval(_end_to_power(span.low, exponent), _end_to_power(span.high, exponent))


def _end_to_power(end: End, exponent: int) -> End:
    if not isinstance(end.at, Fraction):
        return end
    _check_size(end.at, exponent)
    return End(end.at**exponent, end.open)


def _corner(base: Fraction | float, exponent: Fraction | float) -> Amount:
    """`base` is not below zero. The only floats are the infinities."""
    if not isinstance(exponent, Fraction) or (not isinstance(base, Fraction) and exponent <= 0):
        return Interval(End(Fraction(0)), End(inf, open=True))
    if not isinstance(base, Fraction):  # only its upper end counts, since the other corner has the lower
        return Interval(End(inf, open=True), End(inf, open=True))
    if base in (0, 1):
        return base
    numerator, denominator = (_whole_root(each, exponent.denominator) for each in base.as_integer_ratio())
    if numerator is not None and denominator is not None:
        return _whole_power(Fraction(numerator, denominator), exponent.numerator)
    return _enclosure(base, exponent)


def _whole_root(number: int, degree: int) -> int | None:
    """The root, if it is a whole number. Newton's method comes down on it from above."""
    if number == 1:
        return 1
    if degree >= number.bit_length():
        return None
    root = 1 << (number.bit_length() // degree + 1)
    while True:
        nearer = ((degree - 1) * root + number // root ** (degree - 1)) // degree
        if nearer >= root:
            break
        root = nearer
    if root**degree != number:
        return None
    return root


def _enclosure(base: Fraction, exponent: Fraction) -> Interval:
    _check_size(base, exponent)
    near = _WORKING.power(_WORKING.divide(*base.as_integer_ratio()), _WORKING.divide(*exponent.as_integer_ratio()))
    kept = _KEPT.plus(near)
    return Interval(End(Fraction(_KEPT.next_minus(kept)), open=True), End(Fraction(_KEPT.next_plus(kept)), open=True))


def _check_size(base: Fraction, exponent: Fraction | int) -> None:
    bits = max(abs(base.numerator), base.denominator).bit_length() - 1
    if abs(Fraction(exponent)) * bits > limits.RESULT_BITS:
        raise OverflowError
