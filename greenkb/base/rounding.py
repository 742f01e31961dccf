"""Rounding by GB/T 8170: in one step, from the exact value, and a half to the even multiple."""

from collections.abc import Callable
from decimal import ROUND_DOWN, Context
from fractions import Fraction

from greenkb.base.intervals import Amount, End, between

_FIRST_DIGIT = Context(prec=1, rounding=ROUND_DOWN)


def to_multiple(amount: Amount, step: Fraction) -> Amount:
    """To the nearest multiple of `step`, which the standard calls the rounding interval."""
    return _rounded(amount, lambda figure: step)


def to_significant(amount: Amount, digits: int) -> Amount:
    def step_at(figure: Fraction) -> Fraction:
        magnitude = _FIRST_DIGIT.divide(*figure.as_integer_ratio()).adjusted()
        return Fraction(10) ** (magnitude + 1 - digits)

    return _rounded(amount, step_at)


def _rounded(amount: Amount, step_at: Callable[[Fraction], Fraction]) -> Amount:
    """Rounding keeps order, so an interval is rounded by its ends."""
    if isinstance(amount, Fraction):
        step = step_at(amount)
        return round(amount / step) * step
    return between(_rounded_end(amount.low, step_at, inward=1), _rounded_end(amount.high, step_at, inward=-1))


def _rounded_end(end: End, step_at: Callable[[Fraction], Fraction], inward: int) -> End:
    if not isinstance(end.at, Fraction):
        return end
    step = step_at(end.at)
    multiples = end.at / step
    if end.open and multiples.denominator == 2:  # the half itself is not among the values
        multiples += Fraction(inward, 2)
    return End(round(multiples) * step)
