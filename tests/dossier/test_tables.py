import re
import zipfile

import openpyxl
import pytest
import xlwt

from tests.support import NAMES, check_of, fact_rows, flat, path_of, result_of, run, saved_table, verdicts, wide_rows


def clean(name):
    return verdicts(result_of(path_of(name)))


def typed(cell):
    return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None


def workbook(rows):
    book = openpyxl.Workbook()
    book.active.title = "数据"
    for row in rows:
        book.active.append([typed(cell) for cell in row])
    return book


def stored(book, folder):
    book.save(folder / "plant.xlsx")
    return folder / "plant.xlsx"


def row_of(rows, fact):
    return next(number for number, row in enumerate(rows, 1) if row[:1] == [fact])


@pytest.mark.parametrize("name", NAMES)
def test_both_layouts_in_csv_and_xlsx(tmp_path, name):
    for rows in (fact_rows(name), wide_rows(fact_rows(name))):
        assert verdicts(result_of(saved_table(tmp_path, rows))) == clean(name)
        assert verdicts(result_of(stored(workbook(rows), tmp_path))) == clean(name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16"])
@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
def test_csv_as_spreadsheets_save_it(tmp_path, encoding, delimiter):
    rows = fact_rows("steel_rkef")
    rows = [
        [row[0].upper(), row[1].replace(".", ",") if delimiter == ";" else row[1], *row[2:], "见附件"]
        for row in rows[1:]
    ]
    rows = [
        ["2025 年度填报表"],
        [],
        ["项目", "数值", "单位", "证明材料", "检测方法", "备注"],
        ["一、基本情况"],
        *rows[:9],
        [""] * 6,
        *rows[9:],
    ]
    assert verdicts(result_of(saved_table(tmp_path, rows, encoding=encoding, delimiter=delimiter))) == clean(
        "steel_rkef"
    )


def test_chinese_headers_with_units(tmp_path):
    rows = [
        ["序号", "标准", "编号", "生产方法", "产量（万t）", "新鲜水量/万m³", "重金属（以 Pb 计）(mg/kg)"],
        ["1", "纯碱", "甲", "联碱法", "10", "61", "7"],
        ["注：略"],
    ]
    record = result_of(saved_table(tmp_path, rows))
    assert [check_of(record, each)["value"] for each in ("water_per_tonne", "heavy_metals")] == ["6.1", "7"]


@pytest.mark.parametrize(
    "header",
    [
        [["标准", "产量", "新鲜水量"], ["", "万t", "（万m³）"]],
        [["标准", "资源属性", ""], ["", "产量 (万t)", "新鲜水量 (万m3)"]],
        [["标准", "产量 (万t)", "新鲜水量 (万m3)"], ["标准", "万吨", "万m³"]],
    ],
)
def test_two_header_rows_and_a_row_of_totals(tmp_path, header):
    header = [[*row, "" if index else "生产方法"] for index, row in enumerate(header)]
    record = result_of(saved_table(tmp_path, [*header, ["纯碱", "10", "61", "联碱法"], ["合计", "10", "61"]]))
    assert check_of(record, "water_per_tonne")["value"] == "6.1"


def test_a_unit_in_the_name_and_another_in_its_cell(tmp_path):
    rows = [*fact_rows("soda_combined", fresh_water=None), ["fresh_water (万m3)", "334.2", "m3"]]
    assert "Two units are given" in run("assess", saved_table(tmp_path, rows)).stderr


@pytest.mark.parametrize(("written", "other"), [("1,234", "0.41"), ("1,234", "0,41"), ("1.234", "0,41")])
def test_a_comma_that_may_be_decimal_is_not_guessed(tmp_path, written, other):
    rows = [
        ["fact", "value", "unit"],
        ["standard", "soda_ash"],
        ["output", written, "t"],
        ["sodium_chloride", other, "%"],
    ]
    done = run("assess", saved_table(tmp_path, rows, delimiter=";"))
    assert (done.exit_code, "plant.csv:B3: error[ambiguous]" in done.stderr) == (2, True)


def test_a_row_split_by_an_unquoted_comma_is_refused(tmp_path):
    (tmp_path / "a.csv").write_text("standard,id,fresh_water (m3),output (t)\nsoda_ash,x,4,062,634\n")
    assert "more cells than the header" in run("assess", tmp_path / "a.csv").stderr


@pytest.mark.parametrize(
    ("value", "unit", "exit_code"),
    [("57.42万", "t", 0), ("57.42万吨", "t", 0), ("57.42 t", "万t", 2), ("57.42万", "万t", 2)],
)
def test_a_unit_in_both_cells(tmp_path, value, unit, exit_code):
    rows = [*fact_rows("soda_combined", output=None), ["output", value, unit]]
    assert run("assess", saved_table(tmp_path, rows)).exit_code == exit_code


def test_a_workbook_as_people_keep_it(tmp_path):
    rows = [["某厂填报表"], [], *fact_rows("soda_ammonia")]
    book = workbook(rows)
    sheet = book.active
    sheet.merge_cells("A1:E1")
    sheet.merge_cells(f"C{row_of(rows, 'salt')}:C{row_of(rows, 'solid_waste_used')}")
    cell = sheet.cell(row_of(rows, "sodium_chloride"), 2, 0.0041)
    cell.number_format = "0.00%"
    book.create_sheet("说明", 0).append(["本表由车间填写", "=1/0"])
    path = stored(book, tmp_path)
    assert verdicts(result_of(path)) == clean("soda_ammonia")
    assert f"plant.xlsx:数据!B{row_of(rows, 'fresh_water')}" in flat(run("why", path).stdout)


def test_xls_with_a_percent_format(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    rows = fact_rows("soda_ammonia")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, typed(cell))
    sheet.write(row_of(rows, "sodium_chloride") - 1, 1, 0.0041, xlwt.easyxf(num_format_str="0.00%"))
    book.save(tmp_path / "plant.xls")
    assert verdicts(result_of(tmp_path / "plant.xls")) == clean("soda_ammonia")


def rewritten(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, change(content) if name.endswith("sheet1.xml") else content)
    return path


@pytest.mark.parametrize(("saved_value", "exit_code"), [(b"", 2), (b"<v>0</v>", 2), (b"<v>4062720</v>", 1)])
def test_a_formula_needs_its_saved_value(tmp_path, saved_value, exit_code):
    path = stored(
        workbook([*fact_rows("soda_ammonia", fresh_water=None), ["fresh_water", "=2*2031360", "m3"]]), tmp_path
    )
    done = run("assess", rewritten(path, lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f>" + saved_value, xml)))
    assert (done.exit_code, "formula with no saved value" in done.stderr) == (exit_code, exit_code == 2)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda xml: xml + b" " * 270_000_000, "unpacked size"),
        (lambda xml: xml.replace(b'<row r="5"', b'<row r="999999999"'), "number of rows"),
    ],
)
def test_a_workbook_that_unpacks_too_large_is_refused(tmp_path, change, expected):
    assert expected in run("assess", rewritten(stored(workbook(fact_rows("soda_ammonia")), tmp_path), change)).stderr


@pytest.mark.parametrize(
    ("fact", "value", "number_format", "check", "expected"),
    [
        ("fresh_water", 406.272, '0.00"万"', "water_per_tonne", "6.4"),
        ("fresh_water", 4062720, '0!.0,"万"', "water_per_tonne", "6.4"),
        ("fresh_water", 4062720, r'_ * #,##0.00_ ;_ * \-#,##0.00_ ;_ * "-"??_ ;_ @_ ', "water_per_tonne", "6.4"),
        ("fresh_water", 4062720, "0.00E+00", "water_per_tonne", "6.4"),
        ("ammonia", 6348, '0" t"', "ammonia_per_tonne", "10"),
        ("sodium_chloride", 0.41, '0.00"%"', "sodium_chloride", "0.41"),
        ("arsenic", 2, '">"0', "arsenic", ">2"),
    ],
)
def test_a_cell_means_what_its_format_shows(tmp_path, fact, value, number_format, check, expected):
    book = workbook(rows := fact_rows("soda_ammonia"))
    book.active.cell(row_of(rows, fact), 2, value).number_format = number_format
    found = check_of(result_of(stored(book, tmp_path)), check)
    assert found.get("interval", found["value"]) == expected


def test_a_second_table_has_its_own_header(tmp_path):
    rows = [["standard", "route", "output (t)", "fresh_water (m3)"], ["soda_ash", "联碱法", "100", "500"]]
    rows += [
        ["route", "standard", "output (t)", "fresh_water (万m3)"],
        ["联碱法", "soda_ash", "100", "500"],
        ["填表人：某"],
    ]
    assert [check_of(each, "water_per_tonne")["value"] for each in result_of(saved_table(tmp_path, rows))] == [
        "5",
        "50000",
    ]


def test_a_lists_sheet_may_be_renamed_and_have_totals_but_not_a_twin(tmp_path):
    book = workbook(fact_rows("soy_glass", packaging_parts=None))
    sheet = book.create_sheet("包装材料（每箱）2025")
    for row in (
        ["名称", "质量 (g)", "损耗率 (%)", "可循环"],
        ["瓶", 98, 0.1, "是"],
        ["标签", 2, 0.1, "否"],
        ["合计", 100, 0.1, "是"],
    ):
        sheet.append(row)
    assert check_of(result_of(stored(book, tmp_path)), "recyclable_packaging_share")["value"] == "98"
    book.copy_worksheet(sheet)
    assert result_of(stored(book, tmp_path))["errors"][0]["code"] == "duplicate"


@pytest.mark.parametrize(
    ("change", "status", "code"),
    [
        (lambda book: book.active.cell(1, 6, "数值"), "invalid", "duplicate"),
        (lambda book: book.active.cell(9, 7, 123), "pass", "unread"),
        (lambda book: (book.active.cell(1, 6, "项目"), book.active.cell(9, 6, "砷")), "invalid", "ambiguous"),
        (lambda book: book.active.cell(99, 2, 5), "invalid", "incomplete"),
        (lambda book: book.create_sheet("草稿").append(["合同金额", 120]), "pass", "unread"),
        (lambda book: book.active.merge_cells("B22:B23"), "pass", "merged"),
    ],
)
def test_no_figure_is_passed_over_in_silence(tmp_path, change, status, code):
    change(book := workbook(fact_rows("soda_combined", heavy_metals="1 mg/kg")))
    record = result_of(stored(book, tmp_path))
    assert (record["status"], [each["code"] for each in record.get("errors", record["warnings"])]) == (status, [code])


def test_a_sheet_of_dossiers_with_no_standard_is_not_dropped(tmp_path):
    book = workbook(wide_rows(fact_rows("soda_combined")))
    book.copy_worksheet(book.active).delete_cols(1)
    assert [each["status"] for each in result_of(stored(book, tmp_path))] == ["pass", "invalid"]
