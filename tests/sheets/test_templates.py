import csv
import json

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.support import NAMES, STANDARDS, dossier, fact_rows, path_of, result_of, rules, run, saved_table, verdicts


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(("suffix", "lang"), [("xlsx", "zh"), ("xlsx", "en"), ("csv", "zh"), ("yaml", "en")])
def test_an_untouched_template_is_undetermined(tmp_path, standard, suffix, lang):
    path = tmp_path / f"empty.{suffix}"
    assert run("template", standard, "-o", path, "--lang", lang).exit_code == 0
    record = result_of(path)
    assert (record["status"], record["warnings"], record["input"]["facts"]) == ("undetermined", [], {})


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("lang", ["zh", "en"])
def test_a_filled_workbook_round_trips(tmp_path, name, lang):
    path, facts = tmp_path / "plant.xlsx", dossier(name)["facts"]
    run("template", dossier(name)["standard"], "-o", path, "--lang", lang)
    book = openpyxl.load_workbook(path)
    stated = {row[0]: row[1:3] for row in fact_rows(name)[1:]}
    for row in book.worksheets[0].iter_rows(min_row=4):
        if row[0].value in stated:
            row[2].value, unit = stated[row[0].value]
            assert unit == (row[3].value or "")
    for fact, sheet in zip(("draws", "packaging_parts"), book.worksheets[1:], strict=False):
        for number, record in enumerate(facts.get(fact, ()), 4):
            for column, text in enumerate(record.values(), 1):
                sheet.cell(number, column, text.split()[0])
    book.save(path)
    assert verdicts(result_of(path)) == verdicts(result_of(path_of(name)))


def test_a_filled_csv_round_trips(tmp_path):
    stated = {row[0]: row[1] for row in fact_rows("soy_glass")[1:]}
    rows = list(csv.reader(run("template", "soy_sauce", "--format", "csv").stdout.splitlines()))
    filled = [[*row[:2], stated.get(row[0], row[2]), *row[3:]] for row in rows]
    assert verdicts(result_of(saved_table(tmp_path, filled))) == verdicts(result_of(path_of("soy_glass")))


def test_a_variant_narrows_the_rows_and_choices_have_drop_downs(tmp_path):
    run("template", "soda_ash", "--set", "route=combined_soda", "-o", tmp_path / "t.xlsx", "--lang", "zh")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    rows = {row[0].value: row for row in book.worksheets[0].iter_rows()}
    assert not {"limestone", "brine", "salt_dissolving"} & set(rows)
    assert (rows["route"][2].value, rows["salt_mud"][6].value, rows["salt_mud"][7].value) == (
        "联碱法",
        "表 2",
        "需提供：计量数据",
    )
    source = next(
        each.formula1
        for each in book.worksheets[0].data_validations.dataValidation
        if rows["route"][2].coordinate in each.sqref
    )
    assert [cell.value for cell in book["选项"][source.partition("!")[2].replace("$", "")][0]] == [
        "氨碱法",
        "联碱法",
        "天然碱法",
    ]


def test_the_inventory_and_carrier_sheets_are_read(tmp_path):
    path = tmp_path / "t.xlsx"
    run("template", "soda_ash", "--set", "output=1000 t", "-o", path, "--lang", "zh")
    book = openpyxl.load_workbook(path)
    row = next(row for row in book["LCA B.2 生产过程"].iter_rows() if row[3].value == "甲烷")
    row[4].value, row[5].value = 2, "吨"
    for column, value in enumerate(("电力", 10, "万度", 0.3, "kgce/kWh"), 1):
        book["能源分项"].cell(4, column, value)
    book.save(path)
    study = json.loads(run("lca", path, "--format", "json").stdout)
    assert next(each["total"] for each in study["impacts"] if each["id"] == "climate_change") == "50"
    assert {"flow": "CO2", "reason": "no_amount", "message": "no amount is given"} in study["not_covered"]
    assert result_of(path)["proof"]["value:energy"]["conclusion"] == "30000 kgce"


QUALIFIED = """
input salt "盐" "Salt": t
  reckoned "干基，t/年" "dry, in t/a"
input none_here "无此排放源的理由" "Why there is no source": text
input colour "色值" "Colour": number
  shown beside grade_met
input packed "包装量" "Packed": t
list parts "部件" "Parts"
  mass "质量" "Mass": t
    reckoned "净重" "net"
indicator salt_use "盐耗" "Salt use": t/t
  value (salt + sum(mass over parts)) / output [A.1]
  always: <= 2 [1]
indicator mist "酸雾" "Mist": mg/m3
  waived by none_here
  always: <= 5 [1]
shall grade_met "达到一级" "Grade one is met" [2]
relation packed_within_output "包装量不超过产量" "No more is packed than made"
  doubt unless packed <= output
  by judgement because "包装的是产品。" "What is packed is product."
"""
FILLED = {"output": "10", "salt": "12", "none_here": "no pickling line", "colour": "120", "packed": "9"}


@pytest.mark.parametrize("suffix", ["xlsx", "csv", "yaml"])
@pytest.mark.parametrize(("lang", "qualifiers"), [("zh", ["干基，t/年", "净重"]), ("en", ["dry, in t/a", "(net)"])])
def test_every_template_has_the_qualifiers(tmp_path, suffix, lang, qualifiers):
    path = tmp_path / f"empty.{suffix}"
    run("template", "demo", "-o", path, "--lang", lang, "--rules", rules(tmp_path, QUALIFIED))
    if suffix == "xlsx":
        text = str([list(sheet.values) for sheet in openpyxl.load_workbook(path)])
    else:
        text = path.read_text(encoding="utf-8")
    assert [each for each in qualifiers if each not in text] == []


@pytest.mark.parametrize("lang", ["zh", "en"])
def test_waivers_figures_beside_a_check_and_confirmations_are_read_back(tmp_path, lang):
    path, demo = tmp_path / "plant.xlsx", rules(tmp_path, QUALIFIED)
    run("template", "demo", "-o", path, "--lang", lang, "--rules", demo)
    book = openpyxl.load_workbook(path)
    rows = {row[0].value: row for row in book.worksheets[0].iter_rows()}
    for name, text in {**FILLED, "period": "2025"}.items():
        rows[name][2].value = text
    rows["salt"][8].value, rows["period"][8].value = "weighed twice", "a full year"
    book.worksheets[1]["A4"], book.worksheets[1]["C4"] = 1, "one part only"
    book.save(path)
    record = result_of(path, "--rules", demo)
    facts = record["input"]["facts"]
    assert (record["warnings"], set(facts)) == ([], {*FILLED, "parts"})
    confirmed = [each["confirmed"] for each in (facts["salt"], facts["parts"], record["input"]["period"])]
    assert confirmed == ["weighed twice", "one part only", "a full year"]
    assert list(rows).index("none_here") == list(rows).index("mist") + 1


def test_a_template_never_replaces_a_file_unasked(tmp_path):
    (path := tmp_path / "plant.yaml").write_text("filled in")
    assert (run("template", "soda_ash", "-o", path).exit_code, path.read_text()) == (2, "filled in")
    assert run("template", "soda_ash", "-o", path, "--force").exit_code == 0
    assert run("template", "soda_ash", "-o", tmp_path / "plant.pdf").exit_code == 2


def test_a_workbook_leads_with_labels_and_plain_hints(tmp_path):
    run("template", "soda_ash", "-o", tmp_path / "t.xlsx", "--lang", "zh")
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets[0]
    assert (sheet.column_dimensions["A"].hidden, sheet["B3"].value, sheet["B4"].value) == (True, "项目", "基本信息")
    hints = {row[0]: row[7] for row in sheet.values}
    assert hints["salt"].startswith("仅当生产方法选“氨碱法”或“联碱法”时填写")
    assert hints["salt_dissolving"].startswith("仅当生产方法选“氨碱法”时填写")


def test_any_other_hidden_column_of_a_template_is_still_named(tmp_path):
    path = tmp_path / "t.xlsx"
    run("template", "soda_ash", "-o", path, "--lang", "zh")
    book = openpyxl.load_workbook(path)
    book.worksheets[0].column_dimensions["C"].hidden = True
    book.save(path)
    assert [each["message"][:8] for each in result_of(path)["warnings"]] == ["Column C"]


def test_a_row_that_is_added_by_its_label_alone_is_read(tmp_path):
    path = tmp_path / "t.xlsx"
    run("template", "soda_ash", "-o", path, "--lang", "zh")
    book = openpyxl.load_workbook(path)
    book.worksheets[0].append([None, "新鲜水消耗", 5, "m3/t"])
    book.save(path)
    assert result_of(path)["input"]["facts"] == {"water_per_tonne": "5 m3/t"}


def test_a_drop_down_item_that_is_saved_in_runs_of_text_is_no_hidden_figure(tmp_path):
    path = tmp_path / "t.xlsx"
    run("template", "soda_ash", "-o", path, "--lang", "zh")
    book = openpyxl.load_workbook(path)
    book["选项"]["A1"] = CellRichText(TextBlock(InlineFont(rFont="Arial"), "1 "), "类")
    book.save(path)
    assert result_of(path)["warnings"] == []
