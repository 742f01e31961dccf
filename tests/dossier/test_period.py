"""Periods as people write them, and the doubts about them."""

from dataclasses import replace
from datetime import date, timedelta
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import EMPTY
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.period import Period, period_doubt, read_period
from greenkb.model.standard import StandardHeading

SPANS = {
    ("2025-01-01", "2025-12-31"): "2025|2025年度|2025年|2025.01-12|2025年1-12月|2025年1月至12月|2025-01-01~2025-12-31|"
    "FY2025|FY25|2025财年|二〇二五年|二零二五年度|２０２５．０１－１２|2025年全年|2025（全年）|2025 年 1 月—12 月|25年|"
    "2025年1月1日至12月31日|2025.1.1-12.31|2025/1/1-2025/12/31|2025-01-01/2025-12-31|202501-202512|20250101-20251231|"
    "2025-01-2025-12|2025-01~12|Jan-Dec 2025|January 2025 to December 2025|2025年度（1-12月）|2025年1-4季度|"
    "二〇二五年一月至十二月|自2025年1月1日至2025年12月31日止|2025年度(2025.1.1-2025.12.31)|01/2025-12/2025",
    ("2024-07-01", "2025-06-30"): "2024.7-2025.6|2024年7月～2025年6月|2024H2-2025H1|2024Q3-2025Q2",
    ("2024-04-01", "2025-03-31"): "FY2024/25|2024/25年度|2024/2025财年",
    ("2025-03-01", "2025-03-31"): "2025-03|2025.3|2025年3月份|202503|March 2025|2025/03|2025年三月",
    ("2025-10-01", "2025-10-31"): "2025年十月|October 2025",
    ("2011-12-01", "2011-12-31"): "2011/12",
    ("2025-01-01", "2025-03-31"): "2025Q1|Q1 2025|2025年第一季度|2025年1季度",
    ("2025-01-01", "2025-06-30"): "2025年上半年|2025H1|2025年度（1-6月）|2025（上半年）",
    ("2025-07-01", "2025-12-31"): "2025年下半年",
    ("2025-01-01", "2025-09-30"): "2025年前三季度",
    ("2023-01-01", "2025-12-31"): "2023-2025|2023年至2025年|2023-25",
    ("2024-01-01", "2025-12-31"): "2024-2025",
    ("2025-01-12", "2025-01-12"): "2025-01-12|2025-01-12 00:00:00",
}


@pytest.mark.parametrize(("start", "end"), SPANS)
def test_a_period_is_read_in_each_spelling(start, end):
    for text in SPANS[start, end].split("|"):
        assert (text, read_period(text)) == (text, Period(date.fromisoformat(start), date.fromisoformat(end), False))


@pytest.mark.parametrize(
    "text",
    ["2024/25", "2024/2025", "2024-25", "2024/2025榨季", "24/25榨季", "2024-2025年榨季", "2025榨季", "2024/25 season"],
)
def test_a_season_without_months_is_over_by_the_spring(text):
    assert read_period(text) == Period(date(2024, 11, 1), date(2025, 2, 28), True)


@pytest.mark.parametrize("text", ["2024.11-2025.4", "2024年11月至2025年4月榨季", "2024/25榨季（2024.11-2025.4）"])
def test_a_season_keeps_the_months_that_it_states(text):
    assert read_period(text) == Period(date(2024, 11, 1), date(2025, 4, 30), True)


@pytest.mark.parametrize("text", ["2025年3月榨季", "2022-2025榨季"])
def test_the_word_does_not_make_a_month_or_several_years_a_season(text):
    assert not read_period(text).is_season


@pytest.mark.parametrize(
    "text",
    [
        "去年",
        "45992",
        "2025-13",
        "2025-02-30",
        "2025Q5",
        "2025-2023",
        "2025年7-6月",
        "2025（预计）",
        "2025(2019)",
        "0025",
    ],
)
def test_what_names_no_days_is_not_read(text):
    assert read_period(text) is None


@given(st.text("0123459年月日度季榨-./()qh十上半 ", max_size=24))
def test_any_text_gives_none_or_a_span_that_runs_forward(text):
    period = read_period(text)
    assert period is None or period.start <= period.end


@given(st.dates(date(2000, 1, 1), date(2090, 1, 1)).filter(lambda day: (day.month, day.day) != (2, 29)))
def test_twelve_months_from_any_day_are_a_year(start):
    anniversary = start.replace(year=start.year + 1)
    years = [read_period(f"{start}~{anniversary - timedelta(days=short)}").is_year for short in (0, 1, 2)]
    assert years == [False, True, False]


def doubt(period, kinds=("year",), today=date(2026, 3, 1)):
    heading = replace(StandardHeading("demo", EMPTY, NOWHERE), periods=kinds, period_clause="Annex A")
    dossier = Dossier(SimpleNamespace(heading=heading), "a", NOWHERE, {}, period=period, period_place=Place("a", 4))
    return period_doubt(dossier, today)


def test_a_finished_period_of_the_standard_or_none_at_all_is_no_doubt():
    assert doubt("2025") is doubt("") is doubt("2024.7-2025.6") is doubt("2025-03", kinds=()) is None
    assert doubt("2025/26榨季", kinds=("year", "season")) is doubt("2025", today=date(2025, 12, 31)) is None


@pytest.mark.parametrize(
    ("period", "kinds", "says"),
    [
        ("2025-03", ("year",), "asks for a whole year (Annex A)"),
        ("2023-2025", ("year", "season"), "a whole year or a crushing season"),
        ("2024/25榨季", ("year",), "a whole year"),
        ("2025", ("season",), "a crushing season"),
        ("2026", ("year",), "in the future"),
        ("2052", (), "in the future"),
        ("last year", (), "Cannot tell"),
    ],
)
def test_any_other_period_is_a_doubt(period, kinds, says):
    problem = doubt(period, kinds)
    assert (problem.code, problem.fact, problem.doubt, problem.place.line) == ("period", "period", True, 4)
    assert says in problem.message.en
