"""A dossier's period, as people write it: `2025年度`, `2025.01-12`, `2024/25榨季`, and the doubts about it."""

import calendar
import re
import unicodedata
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from greenkb.base.problems import Problem
from greenkb.base.text import OR, clause_text
from greenkb.dossier import period_diagnostics as diagnostics
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.period_wording import CITED, PERIOD_KINDS

_LONGEST_TEXT = 100
_YEARS = range(1900, 2200)
_SHORTEST_SEASON = timedelta(days=60)
_LONGEST_SEASON = timedelta(days=365)


@dataclass(frozen=True, slots=True)
class Period:
    """A span of days. Both `start` and `end` belong to it."""

    start: date
    end: date
    is_season: bool = False

    @property
    def is_year(self) -> bool:
        """Whether it is twelve consecutive months, from whichever day."""
        first_of_month = date(self.start.year + 1, self.start.month, 1)
        anniversary = first_of_month + timedelta(days=self.start.day - 1)
        return self.end + timedelta(days=1) == anniversary


def period_doubt(dossier: Dossier, today: date) -> Problem | None:
    """The doubt about a period that cannot be read, is not the standard's, or is not over. A missing one has none."""
    written = dossier.period.strip()
    if not written:
        return None
    period = read_period(written)
    heading = dossier.standard.heading
    if period is None:
        return diagnostics.UnreadablePeriod(period=written).problem(dossier.period_place, fact="period")
    if heading.periods and not _is_one_of(period, heading.periods):
        asked = OR.join(PERIOD_KINDS[kind] for kind in heading.periods)
        if heading.period_clause:
            asked = CITED.format(text=asked, clause=clause_text(heading.period_clause))
        return diagnostics.OtherPeriod(period=written, asked=asked).problem(dossier.period_place, fact="period")
    if period.end > today:
        return diagnostics.UnfinishedPeriod(period=written).problem(dossier.period_place, fact="period")
    return None


def _is_one_of(period: Period, kinds: tuple[str, ...]) -> bool:
    if "year" in kinds and period.is_year:
        return True
    return "season" in kinds and period.is_season


@lru_cache(maxsize=1024)
def read_period(text: str) -> Period | None:
    """The days that `text` names, or None if it names none.

    >>> read_period("2025年1-6月")
    Period(start=datetime.date(2025, 1, 1), end=datetime.date(2025, 6, 30), is_season=False)
    """
    if len(text) > _LONGEST_TEXT:
        return None
    text = _plain_spelling(text)
    try:
        if _SEASON_WORD.search(text):
            return _named_season(_SEASON_WORD.sub("", text))
        return _with_brackets(text)
    except ValueError:  # a year, month or day that the calendar does not have
        return None


# One spelling

_CHINESE_DIGITS = str.maketrans("〇○零一二三四五六七八九", "000123456789")
_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_NAME = rf"({'|'.join(_MONTH_NAMES)})(?:uary|ruary|ch|il|ust|tember|ober|ember|e|y|t)?\.?"
_SEASON_WORD = re.compile(r"榨季|榨期|制糖期|生产季|(?:crushing|milling)?season")
# Applied in this order.
_RESPELLINGS = (
    (r"[ t]00:00(?::00)?", ""),  # a spreadsheet's date
    (r"\s+|^from|^自|^从", ""),
    (r"^(\d{4})-(\d\d?)(?=[~〜—至到])", r"\1.\2"),  # 2025-01~12 is not the twelfth of January
    (r"[-~〜‐‑–—―−至到]+|(?<!oc)to|through", "-"),
    (r"。", "."),
    (r"[\[【]", "("),
    (r"[\]】]", ")"),
    (r"(?<=\d)十(?=\d)", ""),
    (r"(?<=\d)十", "0"),
    (r"十(?=\d)", "1"),
    (r"十", "10"),
    (r"\(?(?:全年度?|整年|自然年度?|fullyear|calendaryear)\)?|^cy|^year|止$", ""),
    (r"月份", "月"),
    (r"元月", "1月"),
    (r"前(\d)季度", r"q1-q\1"),
    (r"第?(\d)-第?(\d)季度", r"q\1-q\2"),
    (r"第?(\d)季度", r"q\1"),
    (r"上半年度?", "h1"),
    (r"下半年度?", "h2"),
    (r"^([qh]\d(?:-[qh]\d)?),?(\d{4})$", r"\2\1"),
    (r"^(?:fy|fiscalyear)(.+)|(.+?)年?(?:财年|财政年度|会计年度)", r"\1\2年度"),
)


def _plain_spelling(text: str) -> str:
    """Arabic digits, no spaces, `-` for every kind of "to", and the year before its months."""
    text = unicodedata.normalize("NFKC", text).casefold().translate(_CHINESE_DIGITS)
    for pattern, replacement in _RESPELLINGS:
        text = re.sub(pattern, replacement, text)
    text = re.sub(_MONTH_NAME, _month_number, text)
    text = re.sub(r"^<(\d+)>-<(\d+)>,?(\d{4})$", r"\3年\1-\2月", text)
    return re.sub(r"<(\d+)>,?(\d{4})", r"\2年\1月", text)


def _month_number(name: re.Match[str]) -> str:
    """`<3>` for March. The brackets keep it apart from the year that follows."""
    return f"<{_MONTH_NAMES.index(name[1]) + 1}>"


# Seasons, and years that straddle a new year

_TWO_YEARS = re.compile(r"(?P<first>\d{4}|\d\d)年?[/-](?P<second>\d{4}|\d\d)(?P<word>年度|年)?")


def _season_ending_in(year: int) -> Period:
    """A season that is named by its years alone.

    No standard gives a season's dates. We take November to February, which nearly every season covers: it is better
    to miss a season that has some weeks to run than to say that a finished one lies in the future.
    """
    return Period(date(year - 1, 11, 1), _last_day(year, 2), is_season=True)


def _named_season(text: str) -> Period | None:
    """The period of a text that calls itself a season, without that word."""
    second_year = _second_of_two_years(text)
    if second_year:
        return _season_ending_in(second_year)
    year = _YEAR.fullmatch(text)
    if year:
        return _season_ending_in(_year(year["year"]))
    period = _with_brackets(text)
    if period and _SHORTEST_SEASON <= period.end - period.start <= _LONGEST_SEASON:
        return Period(period.start, period.end, is_season=True)
    return period


def _second_of_two_years(text: str) -> int | None:
    """2025 for `2024/25`, and None unless the years follow each other."""
    match = _TWO_YEARS.fullmatch(text)
    if not match:
        return None
    first = _year(match["first"])
    if int(match["second"]) in (first + 1, (first + 1) % 100):
        return first + 1
    return None


def _straddling(text: str) -> Period | None:
    """`2024/25` is a season, and `2024/25年度` a business year. `2024-2025` is neither, but two whole years."""
    second_year = _second_of_two_years(text)
    if not second_year or re.search(r"-\d{4}", text):
        return None
    if text.endswith("年度"):  # of the usual business years, this one ends first
        return Period(date(second_year - 1, 4, 1), date(second_year, 3, 31))
    return _season_ending_in(second_year)


def _runs_through_a_winter(start: date, end: date) -> bool:
    """Whether dates are those of a season, though the word is missing."""
    return start.month >= 10 and end.year == start.year + 1 and 3 <= end.month <= 6


# Dates

_YEAR = re.compile(r"(?P<year>\d{4}|\d\d(?=年))(?:年度?)?")
_PART_OF_YEAR = re.compile(r"(?P<year>\d{4})(?:年度?|[-./])?(?P<kind>[qh])(?P<number>\d)")
_MONTHS_IN_PART = {"q": 3, "h": 6}
_MONTHS = (
    re.compile(r"(?P<year>\d{4}|\d\d(?=年))(?:年度?|[-./])(?P<month>0?[1-9]|1[0-2])月?"),
    re.compile(r"(?P<year>\d{4})(?P<month>\d\d)"),
    re.compile(r"(?P<month>0?[1-9]|1[0-2])[./](?P<year>\d{4})"),
)
_DAYS = (
    re.compile(r"(?P<year>\d{4})(?P<mark>[-./])(?P<month>\d\d?)(?P=mark)(?P<day>\d\d?)"),
    re.compile(r"(?P<year>\d{4})年(?P<month>\d\d?)[月./](?P<day>\d\d?)[日号]?"),
    re.compile(r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)"),
)


def _with_brackets(text: str) -> Period | None:
    """What stands in brackets is the more exact: `2025年(1-6月)` is half a year."""
    match = re.fullmatch(r"([^()]+)\(([^()]+)\)", text)
    if not match:
        return _span(text)
    outer = _span(match[1])
    if outer is None:
        return None
    inner = _span(match[2]) or _span(f"{outer.start.year}年{match[2]}")
    if inner and inner.start <= outer.end and outer.start <= inner.end:
        return inner
    return None


def _span(text: str) -> Period | None:
    period = _calendar_unit(text) or _straddling(text)
    if period:
        return period
    for mark in re.finditer("[-/]", text):
        period = _from_to(text[: mark.start()], mark[0], text[mark.end() :])
        if period:
            return period
    return None


def _from_to(first_text: str, mark: str, last_text: str) -> Period | None:
    first = _calendar_unit(first_text)
    if first is None:
        return None
    if mark == "/" and "-" not in first_text:  # a slash means "to" only between ISO dates
        return None
    last = _calendar_unit(last_text) or _without_its_year(last_text, first)
    if last is None or last.end < first.end:
        return None
    return Period(first.start, last.end, is_season=_runs_through_a_winter(first.start, last.end))


def _without_its_year(text: str, first: Period) -> Period | None:
    """The end of `2025年1-12月`, `2025.1.1-12.31` or `2023-25`, which leaves out what the start has said."""
    if first.is_year:
        if re.fullmatch(r"\d\d", text):
            return _calendar_unit(f"{text}年")
        return None
    if first.start == first.end:
        return _day(f"{first.start.year}年{text.replace('-', '.')}")
    return _calendar_unit(f"{first.start.year}年{text}")


def _calendar_unit(text: str) -> Period | None:
    """One year, half-year, quarter, month or day."""
    match = _YEAR.fullmatch(text)
    if match:
        return _months(_year(match["year"]), first=1, last=12)
    match = _PART_OF_YEAR.fullmatch(text)
    if match:
        length = _MONTHS_IN_PART[match["kind"]]
        last = int(match["number"]) * length
        return _months(_year(match["year"]), first=last - length + 1, last=last)
    for pattern in _MONTHS:
        match = pattern.fullmatch(text)
        if match:
            return _months(_year(match["year"]), first=int(match["month"]), last=int(match["month"]))
    return _day(text)


def _day(text: str) -> Period | None:
    for pattern in _DAYS:
        match = pattern.fullmatch(text)
        if match:
            day = date(_year(match["year"]), int(match["month"]), int(match["day"]))
            return Period(day, day)
    return None


def _months(year: int, first: int, last: int) -> Period:
    return Period(date(year, first, 1), _last_day(year, last))


def _last_day(year: int, month: int) -> date:
    _, days = calendar.monthrange(year, month)
    return date(year, month, days)


def _year(digits: str) -> int:
    year = int(digits)
    if len(digits) == 2:
        year += 2000
    if year not in _YEARS:
        raise ValueError(digits)
    return year
