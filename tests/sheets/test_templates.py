import csv
import json

import openpyxl
import pytest

from tests.support import NAMES, STANDARDS, dossier, fact_rows, path_of, result_of, run, saved_table, verdicts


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


def test_a_template_never_replaces_a_file_unasked(tmp_path):
    (path := tmp_path / "plant.yaml").write_text("filled in")
    assert (run("template", "soda_ash", "-o", path).exit_code, path.read_text()) == (2, "filled in")
    assert run("template", "soda_ash", "-o", path, "--force").exit_code == 0
    assert run("template", "soda_ash", "-o", tmp_path / "plant.pdf").exit_code == 2
