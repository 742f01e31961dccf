"""A date as people and spreadsheets write it. A month or a year alone stands for all its days."""

import re
from datetime import date, timedelta

from greenkb.base.days import days_of
from greenkb.base.intervals import Amount
from greenkb.dossier import diagnostics
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.tree import Scalar

_YEAR = r"(?P<year>(?:18|19|20|21)\d\d)"
_MONTH, _DAY, _MONTH_NAME = r"(?P<month>\d\d?)", r"(?P<day>\d\d?)", r"(?P<month>[a-z]{3,9})\.?"
_ORDINAL = "(?:st|nd|rd|th)?"
_FORMS = (
    rf"{_YEAR} ?[-/.年] ?{_MONTH} ?[-/.月] ?{_DAY} ?[日号]?",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
    rf"{_YEAR} ?[-/年] ?{_MONTH} ?(?:月份?)?",
    rf"{_YEAR}\.(?!1$){_MONTH}",  # a spreadsheet shows October's 2026.10 as 2026.1
    rf"{_YEAR} ?年?",
    rf"(?:{_DAY}{_ORDINAL}[ -])?{_MONTH_NAME},?[ -]{_YEAR}",
    rf"{_MONTH_NAME} {_DAY}{_ORDINAL},? {_YEAR}",
)
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.]{_YEAR}")
_TIME_OF_DAY = re.compile(r"[ t]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m|z|[+-]\d\d:?\d\d)?$")
_MONTH_NAMES = "january february march april may june july august september october november december"
_CHINESE_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")
_SERIAL = re.compile(r"[1-6]\d{4}")
_SERIAL_ZERO = date(1899, 12, 30)
_MONTHS_A_YEAR = 12


def read_date(cell: Scalar) -> Amount:
    text = _plain(cell.text)
    if _SERIAL.fullmatch(text):
        likely = _SERIAL_ZERO + timedelta(days=int(text))
        raise diagnostics.SerialAsDate(text=cell.text, likely=likely.isoformat()).refusal(cell.place)
    try:
        return days_of(*_year_month_day(text, cell))
    except ValueError:
        raise diagnostics.UnreadableDate(text=cell.text).refusal(cell.place) from None


def _plain(written: str) -> str:
    """In small letters and plain digits, and without a time of day."""
    text = " ".join(plain_characters(written).lower().split())
    text = re.sub(r"(\d?)十(\d?)", _with_tens, text.translate(_CHINESE_DIGITS))
    return _TIME_OF_DAY.sub("", text)


def _with_tens(number: re.Match[str]) -> str:
    """十 is 10, 十2 is 12 and 2十 is 20."""
    return (number[1] or "1") + (number[2] or "0")


def _year_month_day(text: str, cell: Scalar) -> list[int]:
    """As many of the three as are written. Raises ValueError for a text that is no date."""
    year_last = _YEAR_LAST.fullmatch(text)
    if year_last:
        first, second, year = map(int, year_last.groups())
        if first != second and max(first, second) <= _MONTHS_A_YEAR:
            raise diagnostics.DayOrMonthFirst(text=cell.text).refusal(cell.place)
        return [year, *sorted((first, second))]
    for form in _FORMS:
        match = re.fullmatch(form, text)
        if match:
            written = [match.groupdict().get(part) for part in ("year", "month", "day")]
            return [_number(part) for part in written if part]
    raise ValueError(text)


def _number(part: str) -> int:
    """Digits, or a month's name or the start of it."""
    for number, name in enumerate(_MONTH_NAMES.split(), 1):
        if name.startswith(part):
            return number
    return int(part)
