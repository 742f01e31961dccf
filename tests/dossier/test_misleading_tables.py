"""Tables whose figures can be read, but are not what they would be taken for. All figures are invented."""

import pytest

from tests.dossier.plants import MONTHS, found, judged, with_dossier
from tests.support import check_of, dossier, result_of, run, saved

ACTUAL = ["项目", "单位", "实际值"]
MONTHLY = ["项目", "单位", *MONTHS]
WATER = ["新鲜水量", "m3", 3000000]


def doubts(record):
    return [(each["code"], each.get("fact")) for each in record["warnings"] if each.get("doubt")]


def with_water(folder, rows, title="台账", **changes):
    return with_dossier(folder, {title: rows}, fresh_water=None, **changes)


@pytest.mark.parametrize(
    "title",
    ["2025年1-6月用水统计", "2025年上半年", "三季度用水", "2025年3月", "2023年度用水统计表", "用水计划", "Budget 2025"],
)
def test_a_title_that_is_not_the_periods_is_a_doubt(tmp_path, title):
    record = with_water(tmp_path, [[title], ["项目", "单位", "数量"], WATER])
    assert doubts(record) == [("other-heading", "fresh_water")]


@pytest.mark.parametrize(
    "title",
    ["2025年1-12月", "2025年12月", "2026年绿色设计产品申报表", "填表日期：2025年3月", "HG/T 5978—2021", "目标完成情况"],
)
def test_a_title_that_allows_the_period_is_none(tmp_path, title):
    assert doubts(with_water(tmp_path, [[title], ACTUAL, WATER])) == []


def test_a_sheets_name_is_a_title_and_so_is_that_of_an_energy_form(tmp_path):
    assert doubts(with_water(tmp_path, [ACTUAL, WATER], title="上半年")) == [("other-heading", "fresh_water")]
    form = [["2025年1-9月"], ["能源名称", "计量单位", "消费量"], ["原煤", "吨", 200000]]
    assert doubts(with_dossier(tmp_path, {"能源": form}, energy=None)) == [("other-heading", "energy_carriers")]


@pytest.mark.parametrize(
    "months", [[250000] * 6 + [0] * 6, [250000] * 11 + [25], [40000 * month for month in range(1, 13)]]
)
def test_months_that_are_zero_tiny_or_cumulative_are_a_doubt(tmp_path, months):
    record = with_water(tmp_path, [MONTHLY, ["新鲜水量", "m3", *months]])
    assert doubts(record) == [("odd-months", "fresh_water")]


def test_a_month_in_which_the_plant_stood_still_is_none(tmp_path):
    rows = [MONTHLY, ["新鲜水量", "m3", 0, *[275000] * 11], ["产品产量", "t", 0, *[55000] * 11]]
    record = with_water(tmp_path, rows, output=None)
    assert (check_of(record, "water_per_tonne")["value"], doubts(record)) == ("5", [])


@pytest.mark.parametrize(("name", "code"), [("新鲜水量", "second-row"), ("新鲜水量（二厂）", "unread"), ("", "unread")])
def test_a_second_row_for_one_fact_is_a_doubt(tmp_path, name, code):
    rows = [MONTHLY, ["新鲜水量", "m3", *[200000] * 12], [name, "m3", *[200000] * 12]]
    assert doubts(with_water(tmp_path, rows)) == [(code, "fresh_water")]


def test_a_row_of_plans_is_never_read(tmp_path):
    rows = [["项目", "类型", "单位", "全年"], ["新鲜水量", "计划", "m3", 3000000], ["新鲜水量", "实际", "m3", 4200000]]
    assert judged(with_water(tmp_path, rows, output="600000 t"), "water_per_tonne") == ("7", "fail")


@pytest.mark.parametrize("remark", ["月均", "计划", "不含锅炉用水"])
def test_a_remark_in_a_name_is_not_taken_for_a_unit(tmp_path, remark):
    record = with_water(tmp_path, [ACTUAL, [f"新鲜水量（{remark}）", "m3", 3000000]])
    assert (judged(record, "water_per_tonne"), doubts(record)) == ((None, "undetermined"), [("unread", "fresh_water")])


def test_a_chinese_unit_in_a_name_is_still_its_unit(tmp_path):
    record = with_water(tmp_path, [["项目", "实际值"], ["新鲜水量（万立方米）", 300]], output="600000 t")
    assert judged(record, "water_per_tonne") == ("5", "pass")


@pytest.mark.parametrize(
    "rows", [[["经检测，砷含量为3.2 mg/kg"]], [["砷：3.2 mg/kg"]], [["砷", "3.2±0.1"]], [["砷", "3.2（超标）"]]]
)
def test_a_figure_among_words_is_named(tmp_path, rows):
    assert doubts(with_dossier(tmp_path, {"说明": rows})) == [("unread", "arsenic")]


def test_a_sentence_about_a_limit_is_let_be(tmp_path):
    assert with_dossier(tmp_path, {"说明": [["砷的限值为 2 mg/kg"]]})["warnings"] == []


def test_a_laboratory_row_by_symbol_is_read_and_an_unknown_one_that_fails_is_a_doubt(tmp_path):
    header = ["检验项目", "单位", "检验结果", "单项判定"]
    assert found(with_dossier(tmp_path, {"检测": [header, ["As", "mg/kg", 3.2]]})) == [("stated-twice", "C2")]
    record = with_dossier(tmp_path, {"检测": [header, ["总碱量", "%", 90, "不合格"]]})
    assert doubts(record) == [("marked-failing", None)]


def test_the_factor_of_a_row_under_of_which_is_no_doubt(tmp_path):
    rows = [
        ["能源名称", "单位", "消费量", "折标系数"],
        ["原煤", "吨", 200000, 0.7143],
        ["其中：无烟煤", "吨", 5000, 0.9],
    ]
    assert doubts(with_dossier(tmp_path, {"能源": rows}, energy=None)) == []


def test_of_two_consumptions_a_form_gives_that_for_production(tmp_path):
    rows = [["能源名称", "计量单位", "代码", "消费量合计", "工业生产消费量"], ["原煤", "吨", "01", 210000, 200000]]
    record = with_dossier(tmp_path, {"能源": rows}, energy=None, output="600000 t")
    assert check_of(record, "energy_per_tonne")["value"] == "238.1"  # 0.7143 × 200,000 ÷ 600
    rows = [["能源名称", "单位", "消费量", "用量"], ["原煤", "吨", 210000, 200000]]
    [error] = with_dossier(tmp_path, {"能源": rows}, energy=None)["errors"]
    assert "'消费量' and '用量'" in error["message"]


def test_a_stored_result_keeps_the_doubts_about_its_tables(tmp_path):
    with_water(tmp_path, [["上半年"], ACTUAL, WATER])
    for options in ([], ["--strict"]):
        run("assess", tmp_path / "plant.xlsx", "-o", tmp_path / "result.json", *options)
        assert run("verify", tmp_path / "result.json").exit_code == 0
        assert doubts(result_of(tmp_path / "result.json")) == [("carried", "fresh_water")]


def test_a_listed_doubt_may_be_a_bare_text_but_not_empty(tmp_path):
    data = dossier("soda_combined")
    assert result_of(saved(tmp_path, {**data, "doubts": ["no ledger"]}), "--strict")["status"] == "undetermined"
    assert found(result_of(saved(tmp_path, {**data, "doubts": [{"fact": "salt"}]}))) == [("incomplete", None)]
