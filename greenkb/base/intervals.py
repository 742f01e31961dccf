"""Exact interval arithmetic, for results such as `<0.5 mg/kg`. A plain Fraction is the usual case."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import NamedTuple

from greenkb.base.comparators import Comparator


class End(NamedTuple):
    """One end of an interval. The only floats are the two infinities."""

    at: Fraction | float
    open: bool = False


@dataclass(frozen=True, slots=True)
class Interval:
    low: End
    high: End

    def __neg__(self) -> "Interval":
        return Interval(End(-self.high.at, self.high.open), End(-self.low.at, self.low.open))

    def __add__(self, other: "Amount") -> "Amount":
        that = spanned(other)
        return _between(_sum(self.low, that.low), _sum(self.high, that.high))

    __radd__ = __add__

    def __sub__(self, other: "Amount") -> "Amount":
        return self + -other

    def __rsub__(self, other: "Amount") -> "Amount":
        return -self + other

    def __mul__(self, other: "Amount") -> "Amount":
        that = spanned(other)
        corners = [_product(a, b) for a in (self.low, self.high) for b in (that.low, that.high)]
        return _between(min(corners), max(corners, key=_rightmost))

    __rmul__ = __mul__

    def __truediv__(self, other: "Amount") -> "Amount":
        return self * (other._inverse() if isinstance(other, Interval) else 1 / other)

    def __rtruediv__(self, other: "Amount") -> "Amount":
        return self._inverse() * other

    def __abs__(self) -> "Amount":
        return greatest([self, -self, Fraction(0)])

    def _inverse(self) -> "Interval":
        if self.low.at <= 0 <= self.high.at:
            raise ZeroDivisionError
        low, high = (
            End(1 / e.at if isinstance(e.at, Fraction) else Fraction(0), e.open) for e in (self.high, self.low)
        )
        return Interval(low, high)


Amount = Fraction | Interval


def below(figure: Fraction, inclusive: bool = False) -> Amount:
    """From zero up to `figure`."""
    return _between(End(Fraction(0)), End(figure, not inclusive))


def above(figure: Fraction, inclusive: bool = False) -> Interval:
    return Interval(End(figure, not inclusive), End(inf, True))


def spanned(amount: Amount) -> Interval:
    return amount if isinstance(amount, Interval) else Interval(End(amount), End(amount))


def least(amounts: Sequence[Amount]) -> Amount:
    spans = [spanned(amount) for amount in amounts]
    return _between(min(s.low for s in spans), min((s.high for s in spans), key=_rightmost))


def greatest(amounts: Sequence[Amount]) -> Amount:
    return -least([-amount for amount in amounts])


def mean(amounts: Sequence[Amount]) -> Amount:
    total: Amount = Fraction(0)
    for amount in amounts:
        total = total + amount
    return total / Fraction(len(amounts))


SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}}


def compare(left: Amount, operator: str, right: Amount) -> bool | None:
    """True if it holds for all of both amounts, False if for none, else None."""
    wanted = SIGNS[operator]
    if type(left) is Fraction and type(right) is Fraction:
        gap = left.numerator * right.denominator - right.numerator * left.denominator
        return (gap > 0) - (gap < 0) in wanted
    span = spanned(left - right)
    low, high = span.low, span.high
    has_zero = (low.at < 0 or low == (0, False)) and (high.at > 0 or high == (0, False))
    signs = {sign for sign, present in ((-1, low.at < 0), (0, has_zero), (1, high.at > 0)) if present}
    return True if signs <= wanted else None if signs & wanted else False


class Limit(NamedTuple):
    """One side of a limit, such as at most 6."""

    comparator: Comparator
    figure: Amount

    def admits(self, amount: Amount) -> bool | None:
        """None if only some of an interval lies within it."""
        return compare(amount, self.comparator, self.figure)


def amount_text(amount: Amount, number: Callable[[Fraction], str]) -> str:
    """`0.5`, `<0.5`, `>120` or `0.2～0.45`."""
    if isinstance(amount, Fraction):
        return number(amount)
    low, high = amount.low, amount.high
    if isinstance(high.at, Fraction):
        if isinstance(low.at, Fraction) and low.at != 0:
            return f"{number(low.at)}～{number(high.at)}"
        return ("<" if high.open else "≤") + number(high.at)
    return (">" if low.open else "≥") + number(low.at) if isinstance(low.at, Fraction) else "−∞～∞"


def _between(low: End, high: End) -> Amount:
    return low.at if low.at == high.at and isinstance(low.at, Fraction) else Interval(low, high)


def _rightmost(end: End) -> tuple[Fraction | float, bool]:
    return end.at, not end.open


def _sum(a: End, b: End) -> End:
    endless = [end for end in (a, b) if isinstance(end.at, float)]
    return endless[0] if endless else End(a.at + b.at, a.open or b.open)


def _product(a: End, b: End) -> End:
    if a.at == 0 or b.at == 0:
        return End(Fraction(0), all(end.open for end in (a, b) if end.at == 0))
    if isinstance(a.at, float) or isinstance(b.at, float):
        return End(inf if (a.at > 0) == (b.at > 0) else -inf, True)
    return End(a.at * b.at, a.open or b.open)
