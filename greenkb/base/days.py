"""Dates as amounts. A day is its ordinal, and a month or a year is the interval of its days."""

from calendar import monthrange
from datetime import date
from fractions import Fraction

from greenkb.base.intervals import Amount, End, Interval, spanned


def days_of(year: int, month: int | None = None, day: int | None = None) -> Amount:
    """Raises ValueError if the calendar has no such day."""
    if month is None:
        return _from_to(date(year, 1, 1), date(year, 12, 31))
    if day is None:
        return _from_to(date(year, month, 1), date(year, month, monthrange(year, month)[1]))
    return Fraction(date(year, month, day).toordinal())


def days_text(days: Amount) -> str:
    """`2026-07-01`, `2026-07` or `2026`."""
    span = spanned(days)
    first, last = date.fromordinal(int(span.low.at)), date.fromordinal(int(span.high.at))
    if first == last:
        return first.isoformat()
    if first.month == last.month:
        return f"{first.year}-{first.month:02}"
    return str(first.year)


def _from_to(first: date, last: date) -> Interval:
    return Interval(End(Fraction(first.toordinal())), End(Fraction(last.toordinal())))
