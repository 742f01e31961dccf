"""Find the least change of one figure that meets a limit, in few trials: each may add up a long list."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

_FARTHEST = 10**20  # steps


class Attempt(NamedTuple):
    """How one figure fares. `gap` is the indicator less its limit, where both are exact."""

    meets: bool
    gap: Fraction | None = None


def nearest(attempt: Callable[[Fraction], Attempt], start: Fraction, step: Fraction) -> Fraction | None:
    """The first multiple of `step` beyond `start` that meets the limit: by an estimate, then leaps, then halving."""
    origin = floor(start / step)
    farthest = abs(origin) + _FARTHEST
    if step < 0 <= start:  # an amount stops at zero
        farthest = -origin
    if farthest < 1:
        return None

    def after(steps: int) -> Attempt:
        return attempt((origin + steps) * step)

    estimate = _estimate(after(0), after(1))
    if estimate is None:
        return None
    too_few, enough, leap = 0, _within(estimate, 0, farthest), 2
    while not after(enough).meets:
        if enough == farthest:
            return None
        too_few, enough, leap = enough, _within(enough * leap, enough, farthest), leap * leap
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if after(middle).meets:
            enough = middle
        else:
            too_few = middle
    return (origin + enough) * step


def _estimate(before: Attempt, first: Attempt) -> int | None:
    """How many steps it takes if each does as much as the first; None if the first leads away from the limit."""
    if first.meets or before.gap is None or first.gap is None or before.gap == first.gap:
        return 1
    steps = before.gap / (before.gap - first.gap)
    if steps < 0:
        return None
    return max(ceil(steps), 1)


def _within(steps: int, tried: int, farthest: int) -> int:
    """The last step is taken alone, because a formula may divide by the figure and have no value at zero."""
    if tried == farthest - 1:
        return farthest
    return min(steps, farthest - 1)
