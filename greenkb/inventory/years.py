"""The years that a cell of a life-cycle table, or a dossier's period, names."""

import re
from fractions import Fraction

from greenkb.dossier.period import read_period

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_RANGE = re.compile(r"[-–—－~～〜至到]|\bto\b")
_DAYS_IN_A_MONTH = Fraction("365.25") / 12
_SEASON = re.compile("榨季|season", re.I)


def latest_year(text: str) -> int | None:
    return max(map(int, _YEAR.findall(text)), default=None)


def last_year_of(period: str) -> int | None:
    """The year in which a dossier's period ends: 2025 for the season 2024/25."""
    days = read_period(period)
    if days is None:
        return latest_year(period)
    return days.end.year


def years_spanned(text: str) -> Fraction:
    """How many years' worth a total is: 3 for `2023-2025`, but 1 for `2024.07-2025.06`, a season or a part of a year."""
    period = read_period(text)
    if period is None or _SEASON.search(text):
        return Fraction(_years_named(text))
    months = round((period.end - period.start).days / _DAYS_IN_A_MONTH)
    return max(Fraction(months, 12), Fraction(1))


def _years_named(text: str) -> int:
    """For what is no single period: a list of years, a run of seasons, or a range with a remark."""
    years = {int(year) for year in _YEAR.findall(text)}
    if len(years) < 2:
        return 1
    first_to_last = max(years) - min(years)
    if _SEASON.search(text):
        return first_to_last
    if _RANGE.search(text):
        return first_to_last + 1
    return len(years)
