import copy
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb.catalog.catalog import Catalog
from tests.dossier.plants import MONTHS, OUTPUT, VARIANT, WATER, found, judged, saved_book, with_dossier
from tests.dossier.test_energy_tables import FORM
from tests.support import assess, codes, examples, fact_rows, path_of, refused, result_of, run, saved_table, wide_rows

LABORATORY = ["序号", "检验项目", "单位", "技术要求", "检验结果", "单项判定"]


def doubts(record):
    return [each.get("cell") for each in record["warnings"] if each.get("doubt")]


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["一级指标", "二级指标", "单位", "基准值", "实际值", "判定依据"],
            ["资源属性", "新鲜水消耗", "m3/t", "≤6", 6.4, "台账"],
        ],
        [["指标名称", "企业实际值", "指标要求", "单位", "是否符合"], ["单位产品新鲜水消耗量", 6.4, 6, "m³/t", "符合"]],
        [["Indicator", "Benchmark", "Actual", "Unit"], ["Fresh water per tonne", 6, 6.4, "m3/t"]],
        [["项目", "基准值", "", "实际值"], ["", "2024年", "2025年"], ["新鲜水消耗（m3/t）", 5, 6, 6.4]],
    ],
)
def test_a_self_evaluation_gives_its_actual_figure(tmp_path, rows):
    record = result_of(saved_table(tmp_path, [*VARIANT, *rows]))
    assert (judged(record, "water_per_tonne"), doubts(record)) == (("6.4", "fail"), [])


def test_a_limit_never_stands_in_for_a_missing_figure(tmp_path):
    rows = [*VARIANT, ["二级指标", "单位", "基准值", "实际值", "是否符合"], ["新鲜水消耗", "m3/t", 6, "", "符合"]]
    assert judged(result_of(saved_table(tmp_path, rows)), "water_per_tonne") == (None, "undetermined")


def test_a_requirement_is_read_from_its_finding(tmp_path):
    rows = [["基本要求", "实际情况", "是否符合"], ["运行质量管理体系", "证书已过期", "□是 ☑否"]]
    record = with_dossier(tmp_path, {"自评": rows}, quality_system=None)
    assert judged(record, "quality_system") == ("no", "fail")


@pytest.mark.parametrize(
    "name", ["砷", "砷(As)", "砷（以As计）含量", "砷(As)的质量分数", "3. 砷含量", "砷(As)/(mg/kg)"]
)
def test_a_laboratory_report(tmp_path, name):
    rows = [["检验报告"], ["依据标准", "GB/T 210-2022"], LABORATORY, [1, "总碱量", "%", "≥99.2", 99.4, "合格"]]
    record = with_dossier(tmp_path, {"检测": [*rows, [2, name, "mg/kg", "≤2", 3.2, "不合格"]]}, arsenic=None)
    assert (judged(record, "arsenic"), doubts(record)) == (("3.2", "fail"), [])
    assert "总碱量" in record["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("figure", "unit", "status", "code"),
    [(1.44, "mg/kg", "pass", []), (0.000144, "%", "pass", []), (1.4, "mg/kg", "pass", ["rounded"])]
    + [(figure, "mg/kg", "invalid", ["stated-twice"]) for figure in (3.2, 1.5, 1, "<2")],
)
def test_a_fact_stated_twice_must_agree(tmp_path, figure, unit, status, code):
    record = with_dossier(tmp_path, {"检测": [LABORATORY, [1, "砷", unit, "", figure]]}, arsenic="1.44 mg/kg")
    assert (record["status"], [each for each, _ in found(record)]) == (status, code)
    assert status == "invalid" or judged(record, "arsenic")[0] == "1.44"


def test_the_method_on_either_sheet_counts(tmp_path):
    rows = [["检验项目", "检验结果", "检验方法"], ["砷", "1.44 mg/kg", "GB 5009.11"]]
    assert judged(with_dossier(tmp_path, {"检测": rows}, arsenic="1.44 mg/kg"), "arsenic")[1] == "undetermined"


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([["砷", 3.2, "mg/kg"]], "B1"),
        ([["样品", "砷(mg/kg)"], ["一号", 3.2]], "B2"),
        ([["检验项目", "检验结果"], ["总砷（复测）", "3.2 mg/kg"]], "B2"),
        ([["检验项目", "检验结果", "复测"], ["砷", "1.4 mg/kg", 3.2]], "C2"),
        ([["企业名称", "另一家公司"], ["检验项目", "检验结果"], ["砷", "1.4 mg/kg"]], "B1"),
    ],
)
def test_what_could_contradict_a_fact_is_a_doubt(tmp_path, rows, cell):
    record = with_dossier(tmp_path, {"其他": rows}, arsenic="1.4 mg/kg")
    assert (record["status"], doubts(record)) == ("pass", [cell])
    assert result_of(tmp_path / "plant.xlsx", "--strict")["status"] == "undetermined"


def test_a_sheet_that_could_be_of_any_dossier_is_named_in_each(tmp_path):
    sheets = {"各厂": wide_rows(fact_rows("soda_combined"), fact_rows("soda_natural")), "检测": [["砷", 3.2]]}
    assert [doubts(each) for each in result_of(saved_book(tmp_path, sheets))] == [["B1"], ["B1"]]


def test_a_table_that_is_not_understood_says_what_to_rename(tmp_path):
    rows = [["标准", "纯碱"], ["考核内容", "单位", "基准值", "完成情况"], ["新鲜水消耗", "m3/t", 6, 6.4]]
    for table in (rows, rows[1:]):
        done = run("assess", saved_table(tmp_path, table), "--format", "json")
        assert "closest to a header is row" in done.stdout
        assert "If '考核内容' (A" in done.stdout
        assert "figures are in '完成情况' (D" in done.stdout


def test_messages_about_a_table_speak_of_cells(tmp_path):
    rows = fact_rows("soda_combined")
    assert "in one cell" in run("assess", saved_table(tmp_path, [rows[0], *rows[2:]])).stderr
    message = run("assess", saved_table(tmp_path, [*rows, ["energy_carriers", "5", "t"]])).stderr
    assert ("on a sheet named" in message, "- {" in message) == (True, False)


WORKBOOK = {
    "基本情况": [*VARIANT, ["报告期", "2025年度"], ["职工人数", 860]],
    "月报": [
        ["项目", "单位", *MONTHS, "合计", "上年同期", "备注"],
        ["产量", "t", *OUTPUT, 634800, 600000, 17],
        ["新鲜水量", "m3", *WATER, 4062720, 3000000],
        ["产值", "万元", *[9000] * 12],
        ["厂界氨浓度", "mg/m3", *[0.81] * 12],
    ],
    "205-1": FORM,
    "检测": [
        LABORATORY,
        [1, "砷", "mg/kg", 2, 1.4, "合格"],
        [2, "铁", "%", 0.003, 0.002],
        [3, "重金属", "mg/kg", 10, 7],
    ],
    "自评": [["二级指标", "单位", "基准值", "实际值"], ["砷", "mg/kg", 2, 1.4], ["单位产品氨耗", "kg/t", 3.5, 3.3, 99]],
    "草稿": [["试算", 12, 13]],
}
FIGURES = [
    (title, row, column)
    for title, rows in WORKBOOK.items()
    for row, cells in enumerate(rows)
    for column, cell in enumerate(cells)
    if not isinstance(cell, str) and cells[0] != "甲"  # which numbers the form's columns
]


@pytest.fixture(scope="module")
def unchanged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbook")
    return folder, result_of(saved_book(folder, WORKBOOK))


def is_named(record, title, row, column):
    """Whether a problem is at the cell, lists it, or has it in a range."""
    letter = chr(ord("A") + column)
    for problem in record.get("errors", []) + record["warnings"]:
        if problem.get("sheet") != title:
            continue
        cell = f"{letter}{row + 1}"
        if cell == problem["cell"] or cell in problem["message"] or f"the sheet '{title}'" in problem["message"]:
            return True
        for left, top, right, bottom in re.findall(r"([A-Z])(\d+):([A-Z])(\d+)", problem["message"]):
            if left <= letter <= right and int(top) <= row + 1 <= int(bottom):
                return True
    return False


@settings(max_examples=examples(30))
@given(st.sampled_from(FIGURES), st.sampled_from([1, 7, 1000]))
def test_any_figure_changes_the_result_or_is_named(unchanged, place, more):
    folder, before = unchanged
    assert before["status"] == "fail"
    title, row, column = place
    sheets = copy.deepcopy(WORKBOOK)
    sheets[title][row][column] += more
    after = result_of(saved_book(folder, sheets))
    assert after.get("input") != before["input"] or is_named(after, title, row, column)


@pytest.mark.parametrize(
    ("written", "value"),
    [
        (each, "yes")
        for each in ("☑是 □否", "■是□否", "是☑ 否□", "是（√） 否（ ）", "☒是 ☐否", "[x] yes [ ] no", "☑是 ☒否", "☑")
    ]
    + [(each, "no") for each in ("□是 ☑否", "是□ 否☑", "□符合 √不符合", "☒", "\uf0a3是 \uf052否")]
    + [("□是 □否", None)],
)
def test_tick_boxes(written, value):
    assert judged(assess("soda_combined", quality_system=written).to_json(), "quality_system")[0] == value


@pytest.mark.parametrize("written", ["☑是 ☑否", "☒是", "×是 □否"])
def test_tick_boxes_that_could_be_either(written):
    assert len(refused("soda_combined", quality_system=written).problems) == 1


@pytest.mark.parametrize("titles", [["核实说明"], ["fresh_water.confirmed"], ["新鲜水量核实说明"]])
def test_a_confirmation_in_a_table_with_a_dossier_a_row(tmp_path, titles):
    header = ["标准", "报告期", "核实说明", "新鲜水量 (m3)", *titles, "证明材料", "产量 (t)"]
    rows = [
        header,
        ["纯碱", "2025年1-6月", "新厂", 12, "冷凝水回用", "台账", 5],
        ["纯碱", "2025", "", 12, "待定", "?", 5],
    ]
    confirmed, placeholders = result_of(saved_table(tmp_path, rows))
    assert confirmed["input"]["period"] == {"value": "2025年1-6月", "confirmed": "新厂"}
    assert confirmed["input"]["facts"]["fresh_water"] == {
        "value": "12 m3",
        "evidence": "台账",
        "confirmed": "冷凝水回用",
    }
    assert (placeholders["input"]["facts"]["fresh_water"], found(placeholders)[0]) == ("12 m3", ("no-reason", "E3"))


@pytest.mark.parametrize(("note", "counts"), [("冷凝水回用", True), ("?", False), ("待定", False), ("TODO", False)])
def test_notes_in_a_plants_tables(tmp_path, note, counts):
    sheets = {
        "月报": [*VARIANT, ["项目", "单位", *MONTHS, "证明材料", "核实说明"], ["新鲜水量", "m3", *WATER, note, note]],
        "能源": [["能源名称", "单位", "消费量", "证明材料", "核实说明"], ["原煤", "t", 5, note, note]],
    }
    facts = result_of(saved_book(tmp_path, sheets))["input"]["facts"]
    for name in ("fresh_water", "energy_carriers"):
        assert (note in str(facts[name])) == counts
        assert not counts or (facts[name]["evidence"], facts[name]["confirmed"]) == (note, note)


def test_a_note_that_is_set_keeps_the_figure(tmp_path):
    record = result_of(path_of("soda_ammonia"), "--set", "fresh_water.confirmed=read from the meter")
    assert record["input"]["facts"]["fresh_water"] == {"value": "4062720 m3", "confirmed": "read from the meter"}


@pytest.mark.parametrize("written", ["yes", "待定", "?"])
def test_a_waiver_needs_a_reason(written):
    waiver = next(filter(None, (check.waiver for check in Catalog().get("stainless_steel").checks.values())))
    result = assess("steel_rkef", **{waiver: written})
    assert ("no-reason" in codes(result.warnings), waiver in result.to_json()["input"]["facts"]) == (True, False)
    assert waiver in assess("steel_rkef", **{waiver: "no acid is used"}).to_json()["input"]["facts"]


def test_a_measured_figure_stands_beside_its_attested_check(tmp_path):
    facts = assess("sugar_guangxi", 色值="120 IU").to_json()["input"]["facts"]
    assert (facts["colour"], facts["colour_meets_grade"]) == ("120 IU", "yes")
    assert (
        "sucrose_meets_grade"
        in assess("sugar_guangxi", sucrose_meets_grade=None, 蔗糖分="是").to_json()["input"]["facts"]
    )
    rows = [LABORATORY, [1, "色值", "IU", "≤150", 180, "不合格"]]
    record = with_dossier(tmp_path, {"检测": rows}, "sugar_guangxi", colour_meets_grade=None)
    assert (record["input"]["facts"]["colour"], judged(record, "colour_meets_grade")) == ("180 IU", ("no", "fail"))


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("新鲜水", "新鲜水量"),
        ("fresh_watter", "fresh_water"),
        ("废水排放量", None),
        ("海水取水量", None),
        ("盐耗率", None),
    ],
)
def test_only_a_slip_of_the_pen_is_guessed_at(name, meant):
    mend = refused("soda_combined", **{name: "5 m3"}).problems[0].mend.en
    assert mend == f"Did you mean '{meant}'?" or (meant is None and mend.startswith("Choose from"))


def test_a_table_that_is_not_understood_is_not_read_by_the_header_above_it(tmp_path):
    rows = [*VARIANT, ["项目", "单位", "数量"], ["产量", "t", 5]]
    rows += [["考核内容", "单位", "基准值", "完成情况"], ["新鲜水消耗", "m3/t", 6, 6.4]]
    record = result_of(saved_table(tmp_path, rows))
    assert (judged(record, "water_per_tonne"), doubts(record)) == ((None, "undetermined"), ["C7"])


def test_headings_on_a_cover_sheet(tmp_path):
    cover = [["企业名称", "某某化工有限公司", "评价标准", "纯碱"], ["生产方法", "联碱法", "报告期", "2025年度"]]
    rows = [["检验项目", "检验结果"], ["氯化钠（以干基的NaCl的质量分数计）/%", 0.6]]
    record = result_of(saved_book(tmp_path, {"封面": cover, "检测": rows}))
    assert (record["input"]["applicant"], record["input"]["period"]) == ("某某化工有限公司", "2025年度")
    assert (judged(record, "sodium_chloride"), found(record)) == (("0.6", "fail"), [])


def test_carriers_that_could_be_of_any_process_are_a_doubt(tmp_path):
    record = with_dossier(tmp_path, {"205-1": FORM}, "steel_rkef")
    assert ["Name the sheet after" in each["mend"] for each in record["warnings"] if each.get("doubt")] == [True]
