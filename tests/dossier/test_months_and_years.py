import json

import pytest

from tests.dossier.plants import MONTHS, OUTPUT, VARIANT, WATER, found, judged, saved_book, with_dossier
from tests.support import check_of, result_of, run, saved_table

ENGLISH = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sept", "Oct", "Nov", "December"]
CHINESE = [f"{number}月份" for number in ["一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二"]]
DATES = [f"2025-{month:02}-01" for month in range(1, 13)]
QUARTERS = ["一季度", "二季度", "三季度", "四季度"]


def across(months, output=OUTPUT, water=WATER, total=4062720):
    return [
        ["项目", "单位", *months, "合计"],
        ["产品产量", "t", *output, 634800],
        ["新鲜水量", "m3", *water, total],
    ]


def down(months):
    return [list(row) for row in zip(months, OUTPUT, WATER, strict=True)]


def by_quarter(figures):
    return [sum(figures[start : start + 3]) for start in range(0, 12, 3)]


LAYOUTS = {
    "plain": across(MONTHS),
    "chinese numerals": across(CHINESE),
    "dates": across(DATES),
    "with the year": across([f"2025年{month}" for month in MONTHS]),
    "bare numbers": across(range(1, 13)),
    "quarters": across(QUARTERS, by_quarter(OUTPUT), by_quarter(WATER)),
    "months and quarters": across([*MONTHS, *QUARTERS], OUTPUT + by_quarter(OUTPUT), WATER + by_quarter(WATER)),
    "english": [
        ["Item", "Unit", *ENGLISH, "Total"],
        ["1. Output", "t", *OUTPUT, 634800],
        ["2 Fresh water", "m3", *WATER],
    ],
    "units in the names": [
        ["某厂 2025 年生产月报"],
        ["序号", "项目\\月份", "全年", *MONTHS],
        [1, "1. 产品产量（万t）", 63.48, *(f"{each / 10000}" for each in OUTPUT)],
        [2, "2. 新鲜水量/m³", 4062720, *WATER],
    ],
    "unit in the title": [["单位：吨"], ["", *MONTHS], ["产量", *OUTPUT], ["取水量", *WATER]],
    "two lines": [["指标名称", "计量单位", "2025年"], ["", "", *MONTHS, "合计"], *across(MONTHS)[1:]],
    "down": [["月份", "产量(t)", "新鲜水量(m3)"], *down(MONTHS), ["合计", 634800, 4062720], ["制表：某某"]],
    "down, with a row of units": [["月份", "产量", "新鲜水量"], ["", "t", "m3"], *down(range(1, 13))],
    "down, in english": [["Month", "Output (t)", "Fresh water (m3)"], *down(ENGLISH), ["Total", 634800, 4062720]],
    "down, the total first": [["月份", "产量(t)", "新鲜水量(m3)"], ["合计", 634800, 4062720], *down(MONTHS)],
    "down, numbered": [
        ["序号", "月份", "产量(t)", "新鲜水量(m3)"],
        *([n, *row] for n, row in enumerate(down(MONTHS), 1)),
    ],
    "down, with the year": [["年份", "月份", "产量(t)", "新鲜水量(m3)"], *([2025, *row] for row in down(range(1, 13)))],
    "down, on the right": [["新鲜水量(m3)", "产量(t)", "月份"], *(row[::-1] for row in down(MONTHS))],
    "down, by dates": [["日期", "产量(t)", "新鲜水量(m3)"], *down(DATES)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_months_are_added(tmp_path, layout):
    rows = [*VARIANT, *LAYOUTS[layout]]
    with_tabs = saved_table(tmp_path, rows, "tabs.csv", "gbk" if layout == "down" else "utf-16", "\t")
    for path in (saved_table(tmp_path, rows), with_tabs, saved_book(tmp_path, {"月报": rows})):
        record = result_of(path)
        assert (judged(record, "water_per_tonne"), found(record)) == (("6.4", "fail"), [])


@pytest.mark.parametrize("gap", ["", "/", "—"])
def test_a_missing_month_is_never_zero(tmp_path, gap):
    rows = across(MONTHS, water=[*WATER[:11], gap], total=4062720 - 377120)  # which would pass, at 5.8
    record = result_of(saved_table(tmp_path, [*VARIANT, *rows]))
    assert (judged(record, "water_per_tonne"), found(record)) == ((None, "undetermined"), [("missing-month", "C6")])
    assert "month 12" in record["warnings"][0]["message"]


def test_a_missing_column_is_a_missing_month(tmp_path):
    record = result_of(saved_table(tmp_path, [*VARIANT, *across(MONTHS[1:], OUTPUT[1:], WATER[1:])]))
    assert judged(record, "water_per_tonne") == (None, "undetermined")


@pytest.mark.parametrize(
    ("rows", "status", "problem"),
    [
        (across(MONTHS, total=3062720), "invalid", ("total", "O6")),
        (across(MONTHS, total=4062000), "fail", ("total", "O6")),
        (across(MONTHS, water=["<300000", *WATER[1:]]), "invalid", ("not-a-figure", "C6")),
        (across(MONTHS, water=[-300000, *WATER[1:]]), "invalid", ("negative", "C6")),
        (across(["2月", *MONTHS[1:]]), "invalid", ("duplicate", "D4")),
    ],
)
def test_months_that_do_not_add_up(tmp_path, rows, status, problem):
    record = result_of(saved_table(tmp_path, [*VARIANT, *rows]))
    assert (record["status"], found(record)[0]) == (status, problem)


def test_a_concentration_is_not_added(tmp_path):
    rows = [*VARIANT, ["项目", "单位", *MONTHS], ["砷", "mg/kg", *[0.1] * 11, 3], ["氯化钠含量", "%", *[0.4] * 12]]
    record = result_of(saved_table(tmp_path, rows))
    assert [judged(record, each) for each in ("arsenic", "sodium_chloride")] == [
        (None, "undetermined"),
        ("0.4", "pass"),
    ]
    assert found(record) == [("unread", "C5")]


def test_a_season_is_the_months_that_the_table_has(tmp_path):
    months = ["2024年11月", "2024年12月", "2025年1月", "2025年2月"]
    rows = [
        ["标准", "cane_sugar"],
        ["报告期", "2024/25榨季"],
        ["项目", "单位", *months],
        ["output", "t", 10, 20, 30, 40],
    ]
    record = result_of(saved_table(tmp_path, rows))
    assert (record["input"]["facts"]["output"], found(record)[0]) == ("100 t", ("season", "A3"))
    rows[0][1] = "soda_ash"
    assert result_of(saved_table(tmp_path, rows))["input"]["facts"] == {}


def test_carriers_by_month_make_the_list(tmp_path):
    rows = [
        ["能源名称", "单位", *MONTHS],
        ["原煤", "t", *[10000] * 12],
        ["电力", "万kWh", *[100] * 12],
        ["能源合计", "tce", *[7265.9] * 12],
    ]
    record = with_dossier(tmp_path, {"能耗月报": rows}, energy=None, output="400000 t")
    # (120,000 × 0.7143 + 1,200 × 1.229) tce over 400,000 t
    assert check_of(record, "energy_per_tonne")["value"] == "217.977"
    assert not {"total", "unread"} & dict(found(record)).keys()


def test_a_sum_replays(tmp_path):
    path = saved_table(tmp_path, [*VARIANT, *across(MONTHS)])
    assert "plant.csv:C6:N6" in run("why", path, "water_per_tonne").stdout
    (tmp_path / "result.json").write_text(json.dumps(result_of(path)))
    assert run("verify", tmp_path / "result.json").exit_code == 0


FIGURES = [["产量", "t", 600000, 634800], ["新鲜水量", "m3", 3000000, 4062720]]
YEARS = {
    "one line": {"表": [["项目", "单位", "2024年", "2025年"], *FIGURES]},
    "bare": {"表": [["项目", "单位", 2024, 2025], *FIGURES]},
    "with words": {"表": [["项目", "单位", "2024年实际值", "数值（2025年）"], *FIGURES]},
    "two lines": {"表": [["项目", "单位", "数值"], ["", "", "2024年", "2025年度"], *FIGURES]},
    "this and last": {"表": [["报告期", 2025], ["项目", "单位", "上年同期", "本期"], *FIGURES]},
    "down": {"表": [["年份", "产量(t)", "新鲜水量(m3)"], [2024, 600000, 3000000], [2025, 634800, 4062720]]},
    "a row each": {
        "表": [
            ["项目", "年份", "单位", "数量"],
            *([name, 2024, unit, before] for name, unit, before, _ in FIGURES),
            *([name, 2025, unit, now] for name, unit, _, now in FIGURES),
        ]
    },
    "a sheet each": {
        "2025年": across(MONTHS),
        "2024年": [["项目", "单位", "实际值"], *(row[:3] for row in FIGURES)],
    },
}


@pytest.mark.parametrize("layout", YEARS)
def test_the_period_is_read_and_the_year_before_is_its_base(tmp_path, layout):
    path = saved_book(tmp_path, {"封面": VARIANT, **YEARS[layout]})
    record = result_of(path, "--base", path)
    check = check_of(record, "water_per_tonne")
    assert (record["input"]["period"], check["value"], check["base"]["value"]) == ("2025", "6.4", "5")
    assert [code for code, _ in found(record)] == ["unread"]


def test_the_period_chooses_the_column_wherever_it_stands(tmp_path):
    rows = [*VARIANT, ["报告期", "2024年度"], *YEARS["one line"]["表"]]
    assert judged(result_of(saved_table(tmp_path, rows)), "water_per_tonne") == ("5", "pass")
    rows[3][1] = "2023"
    assert judged(result_of(saved_table(tmp_path, rows)), "water_per_tonne") == (None, "undetermined")


def test_a_plan_is_not_the_years_figure(tmp_path):
    rows = [*VARIANT, ["项目", "单位", "2025年计划", "2025年实际"], *FIGURES]
    assert judged(result_of(saved_table(tmp_path, rows)), "water_per_tonne") == ("6.4", "fail")
