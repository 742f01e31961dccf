"""Exact interval arithmetic, for results such as `<0.5 mg/kg`. A plain Fraction is the usual case."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import inf
from typing import NamedTuple

from greenkb.base.comparators import Comparator


class End(NamedTuple):
    """One end of an interval. The only floats are the two infinities."""

    at: Fraction | float
    open: bool = False


@dataclass(frozen=True, slots=True)
class Interval:
    """All that an amount could be. Arithmetic on it gives all that the result could be."""

    low: End
    high: End

    def __neg__(self) -> "Interval":
        return Interval(End(-self.high.at, self.high.open), End(-self.low.at, self.low.open))

    def __add__(self, other: "Amount") -> "Amount":
        that = spanned(other)
        return between(_sum(self.low, that.low), _sum(self.high, that.high))

    __radd__ = __add__

    def __sub__(self, other: "Amount") -> "Amount":
        return self + -other

    def __rsub__(self, other: "Amount") -> "Amount":
        return -self + other

    def __mul__(self, other: "Amount") -> "Amount":
        that = spanned(other)
        corners = [_product(a, b) for a, b in product((self.low, self.high), (that.low, that.high))]
        return between(min(corners), max(corners, key=_rightmost))

    __rmul__ = __mul__

    def __truediv__(self, other: "Amount") -> "Amount":
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: "Amount") -> "Amount":
        return self._inverse() * other

    def __abs__(self) -> "Amount":
        return greatest([self, -self, Fraction(0)])

    def _inverse(self) -> "Interval":
        if self.low.at <= 0 <= self.high.at:
            raise ZeroDivisionError
        return Interval(_reciprocal(self.high), _reciprocal(self.low))


Amount = Fraction | Interval
_NARROW = Fraction(1, 10**20)


def below(figure: Fraction, inclusive: bool = False) -> Amount:
    """From zero up to `figure`."""
    return between(End(Fraction(0)), End(figure, not inclusive))


def above(figure: Fraction, inclusive: bool = False) -> Interval:
    """From `figure` up, without end."""
    return Interval(End(figure, not inclusive), End(inf, open=True))


def spanned(amount: Amount) -> Interval:
    """Any amount as an interval: an exact one has both ends at itself."""
    if isinstance(amount, Interval):
        return amount
    return Interval(End(amount), End(amount))


def least(amounts: Sequence[Amount]) -> Amount:
    spans = [spanned(amount) for amount in amounts]
    lows = [span.low for span in spans]
    highs = [span.high for span in spans]
    return between(min(lows), min(highs, key=_rightmost))


def greatest(amounts: Sequence[Amount]) -> Amount:
    return -least([-amount for amount in amounts])


def hull(amounts: Sequence[Amount]) -> Amount:
    """The narrowest amount that holds them all."""
    return between(spanned(least(amounts)).low, spanned(greatest(amounts)).high)


def mean(amounts: Sequence[Amount]) -> Amount:
    total: Amount = Fraction(0)
    for amount in amounts:
        total = total + amount
    return total / Fraction(len(amounts))


_HOLDS = {
    Comparator.BELOW: operator.lt,
    Comparator.AT_MOST: operator.le,
    Comparator.EQUAL: operator.eq,
    Comparator.AT_LEAST: operator.ge,
    Comparator.ABOVE: operator.gt,
}


def compare(left: Amount, comparator: Comparator, right: Amount) -> bool | None:
    """True if it holds for all of both amounts, False if for none, else None."""
    holds: Callable[[int, int], bool] = _HOLDS[comparator]
    if type(left) is Fraction and type(right) is Fraction:  # the usual case, in integers for speed
        left_top, left_bottom = left.as_integer_ratio()
        right_top, right_bottom = right.as_integer_ratio()
        return holds(left_top * right_bottom, right_top * left_bottom)
    outcomes = {holds(sign, 0) for sign in _signs_within(spanned(left - right))}
    if len(outcomes) > 1:
        return None
    return outcomes.pop()


def _signs_within(span: Interval) -> list[int]:
    """Which of -1, 0 and 1 are the sign of some value in `span`."""
    zero = End(Fraction(0))
    signs = []
    if span.low.at < 0:
        signs.append(-1)
    if span.low.at < 0 < span.high.at or zero in (span.low, span.high):
        signs.append(0)
    if span.high.at > 0:
        signs.append(1)
    return signs


class Limit(NamedTuple):
    """One side of a limit, such as at most 6."""

    comparator: Comparator
    figure: Amount

    def admits(self, amount: Amount) -> bool | None:
        """None if only some of an interval lies within it."""
        return compare(amount, self.comparator, self.figure)


def amount_text(amount: Amount, number: Callable[[Fraction], str]) -> str:
    """`0.5`, `<0.5`, `>120` or `0.2～0.45`; `≈1.414` where the ends are written alike."""
    if isinstance(amount, Fraction):
        return number(amount)
    low, high = amount.low, amount.high
    if isinstance(high.at, Fraction):
        if isinstance(low.at, Fraction) and low.at != 0:
            return _range_text(number(low.at), number(high.at))
        if high.open:
            return f"<{number(high.at)}"
        return f"≤{number(high.at)}"
    if not isinstance(low.at, Fraction):
        return "−∞～∞"
    if low.open:
        return f">{number(low.at)}"
    return f"≥{number(low.at)}"


def _range_text(low: str, high: str) -> str:
    if low == high:
        return f"≈{low}"
    return f"{low}～{high}"


def point_of(amount: object) -> Fraction | None:
    """An exact figure, or one end of an interval as narrow as a root's: good for showing, never for judging."""
    if isinstance(amount, Fraction):
        return amount
    if not isinstance(amount, Interval):
        return None
    low, high = amount.low.at, amount.high.at
    if isinstance(low, Fraction) and isinstance(high, Fraction) and high - low < abs(low) * _NARROW:
        return low
    return None


def between(low: End, high: End) -> Amount:
    if low.at == high.at and isinstance(low.at, Fraction):
        return low.at
    return Interval(low, high)


def _rightmost(end: End) -> tuple[Fraction | float, bool]:
    """The order of upper ends: of two at one place, the closed one reaches further."""
    return end.at, not end.open


def _sum(a: End, b: End) -> End:
    for end in (a, b):
        if isinstance(end.at, float):  # adding would turn the other end into a float, which can overflow
            return end
    return End(a.at + b.at, a.open or b.open)


def _product(a: End, b: End) -> End:
    zeros = [end for end in (a, b) if end.at == 0]
    if zeros:  # a zero that is reached makes the product zero, whatever the other end
        return End(Fraction(0), all(end.open for end in zeros))
    if isinstance(a.at, Fraction) and isinstance(b.at, Fraction):
        return End(a.at * b.at, a.open or b.open)
    if (a.at > 0) == (b.at > 0):
        return End(inf, open=True)
    return End(-inf, open=True)


def _reciprocal(end: End) -> End:
    if isinstance(end.at, Fraction):
        return End(1 / end.at, end.open)
    return End(Fraction(0), open=True)
