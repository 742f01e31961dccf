"""The time that a header names: a year, a month, a quarter, or a run of months."""

import re
from dataclasses import dataclass

from greenkb.model.unit_spelling import plain_characters

WHOLE_YEAR = frozenset(range(1, 13))
_CHINESE_NUMBERS = ["一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二"]
_ENGLISH_MONTHS = "january february march april may june july august september october november december"
_YEAR = re.compile(r"(?<![\d.])(?:19|20)\d\d(?!\d)")
_YEAR_WITH_WORDS = re.compile(
    r"(?:fy)?(?<![\d.])((?:19|20)\d\d)(?:[/-](?:\d\d|\d{4})年?度?榨季|/\d{4}|(?!\d)年?度?(?:榨季)?)"
)
_NUMERIC_DATE = re.compile(r"((?:19|20)\d\d)(?:[-/.](\d\d?)(?:[-/.]\d\d?)?|(\d\d))")
_SEASON = re.compile(r"(?:19|20)(\d\d)/(\d\d)")
_MONTH_RUN = re.compile(r"(\d\d?)月?[-~—–至到](\d\d?)月份?(?:累计|合计)?")
_SHORT_YEAR = re.compile(r"([a-z]{3,9})[-'](\d\d)")


@dataclass(frozen=True, slots=True)
class Span:
    """`months` is empty where none is named. `rest` is what else the header says, as 实际值 in 2025年实际值."""

    year: int | None = None
    months: frozenset[int] = frozenset()
    rest: str = ""


def _named_months() -> dict[str, frozenset[int]]:
    named: dict[str, frozenset[int]] = {"元月": frozenset({1}), "sept": frozenset({9})}
    for month, english in enumerate(_ENGLISH_MONTHS.split(), 1):
        for number in (str(month), f"{month:02}", _CHINESE_NUMBERS[month - 1]):
            named[f"{number}月"] = named[f"{number}月份"] = frozenset({month})
        named[english] = named[english[:3]] = frozenset({month})
    for quarter in range(1, 5):
        months = frozenset(range(3 * quarter - 2, 3 * quarter + 1))
        named[f"q{quarter}"] = named[f"quarter{quarter}"] = months
        for number in (str(quarter), _CHINESE_NUMBERS[quarter - 1]):
            named[f"{number}季度"] = named[f"第{number}季度"] = named[f"{number}季"] = months
    named["上半年"] = named["h1"] = frozenset(range(1, 7))
    named["下半年"] = named["h2"] = frozenset(range(7, 13))
    return named


_NAMED_MONTHS = _named_months()


def read_span(text: str) -> Span:
    """`2025年1月`, `Jan-25`, `2025-01`, `一季度`, `1-6月`, `2024/25榨季` and their like."""
    compact = re.sub(r"\s+", "", plain_characters(text[:60])).casefold()
    dated = _dated_span(compact)
    if dated:
        return dated
    year = None
    found = _YEAR_WITH_WORDS.search(compact)
    if found:
        year = int(found[1])
        compact = compact.replace(found[0], "", 1).replace("()", "").strip("-,")
    months = _months(compact)
    if months:
        return Span(year, months)
    return Span(year, rest=compact)


def first_year(text: str) -> int | None:
    """The year by which a period is known. That of a season is the one in which it begins."""
    found = _YEAR.search(plain_characters(text))
    if found is None:
        return None
    return int(found[0])


def sole_year(text: str) -> int | None:
    """The year in a title, unless it names several or is the number of a document, as in HG/T 5978—2021."""
    plain = re.sub(r"[A-Z]/?T?\s*[\d.]+\s*[-—–]\s*\d{4}", "", plain_characters(text))
    years = {found[1] for found in _YEAR_WITH_WORDS.finditer(plain)}
    if len(years) != 1:
        return None
    return int(years.pop())


def _dated_span(text: str) -> Span | None:
    """A month that is written as a date."""
    season = _SEASON.fullmatch(text)
    if season and int(season[2]) == int(season[1]) + 1 and int(season[2]) not in WHOLE_YEAR:
        return Span(int(text[:4]))
    numeric = _NUMERIC_DATE.fullmatch(text)
    if numeric and int(numeric[2] or numeric[3]) in WHOLE_YEAR:
        return Span(int(numeric[1]), frozenset({int(numeric[2] or numeric[3])}))
    short = _SHORT_YEAR.fullmatch(text)
    if short and short[1] in _NAMED_MONTHS:
        return Span(2000 + int(short[2]), _NAMED_MONTHS[short[1]])
    return None


def _months(text: str) -> frozenset[int]:
    run = _MONTH_RUN.fullmatch(text)
    if run:
        return WHOLE_YEAR.intersection(range(int(run[1]), int(run[2]) + 1))
    name = re.sub(r"(?:[小合累]计|total|\.)$", "", text)
    return _NAMED_MONTHS.get(name, frozenset())
