"""The years that a cell of a life-cycle table names."""

import re
from fractions import Fraction

from greenkb.model.units import plain_characters

_YEAR = r"(?<!\d)(?:19|20)\d\d(?!\d)"
_YEAR_AND_MONTH = re.compile(rf"({_YEAR})\s*[-./年]\s*(1[0-2]|0?[1-9])(?!\d)")
_RANGE = re.compile(r"[-–—~〜至到]|\bto\b")
_SEASON = re.compile("榨季|season", re.I)


def latest_year(text: str) -> int | None:
    return max(map(int, re.findall(_YEAR, text)), default=None)


def years_spanned(text: str) -> Fraction:
    """How many years' worth a total is: 3 for `2023-2025`, but 1 for `2024.07-2025.06` and for `2024/2025`."""
    text = plain_characters(text)
    years = {int(year) for year in re.findall(_YEAR, text)}
    if len(years) < 2:
        return Fraction(1)
    months = [12 * int(year) + int(month) for year, month in _YEAR_AND_MONTH.findall(text)]
    if len(months) == 2:
        return Fraction(max(max(months) - min(months) + 1, 12), 12)
    first_to_last = max(years) - min(years)
    if _SEASON.search(text) or ("/" in text and first_to_last == 1):
        return Fraction(first_to_last)
    if _RANGE.search(text):
        return Fraction(first_to_last + 1)
    return Fraction(len(years))
