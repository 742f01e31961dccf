"""A cell means what a person sees, in xlsx and xls alike."""

from decimal import Decimal

import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.workbooks import HEADING, Cell, Runs, cells_of, stored, texts_of, with_changed_xml, xls, xlsx
from tests.support import ROOT, check_of, flat, result_of, run

both_formats = pytest.mark.parametrize("workbook", [xlsx, xls])
ACCOUNTING = r'_ * #,##0.00_ ;_ * \-#,##0.00_ ;_ * "-"??_ ;_ @_ '
SHOWN = [
    (2.04, "0.0", "2.04"),
    (97.93000000000001, "General", "97.93"),
    (0.004123, "0.00%", "0.4123 %"),
    (0.41, r"0.00\%", "0.41 %"),
    (4062720, "0.00E+00", "4062720"),
    (4062720, "[$¥-804]#,##0.00", "4062720"),
    (0.375, "# ?/8", "0.375"),
    (100000, r"0\.0,", "10"),
    (4062720, '0"."0000', "406.272"),
    (4062720, r'0\.0,"万"', "406.272 万"),
    (4062720, '0.00,,"万"\n%', "406.272 万"),
    (261300000, r'0\.00,,"亿"', "2.613 亿"),
    (4062720, '0"万"0000', "4062720"),
    (4062720, '0.0,,"M"', "4062720"),
    (2133000, '#,##0," t"', "2133 t"),
    (380, '0"10⁴m³"', "380 10⁴m³"),
    (8600, '[>=10000]0.00"万";0', "8600"),
    (10000, r'[>=10000]0\.0,"万";0', "1 万"),
    (-25000, r'[<=-10000]-0\.0,"万";[>=10000]0\.0,"万";0', "-2.5 万"),
    (500, '[<10]0" kg";[<100]0" t"', "500"),
    (0.3, '[<0.5]"<0.5";0.0', "<0.5"),
    (0, '[=1]"是";[=0]"否"', "否"),
    (0, "0.00;-0.00;", ""),
    (0, '0.00;-0.00;"/"', "/"),
    (0, ACCOUNTING, ""),
    (0, "#,###", ""),
    (0, "0.00;(0.00)", "0"),
    (-96.5, ACCOUNTING, "-96.5"),
    (-96.5, "0.0_);(0.0)", "-96.5"),
    (-96.5, "0.0;[Red]0.0", "-96.5"),
    (-96.5, "0.0;0.0-", "-96.5"),
    (202512, "0000-00", "2025-12"),
    (5, "0.0 mg", "5 mg"),
    ("5", '@" t"', "5 t"),
    (45992, "yyyy/m/d", "2025-12-01"),
    (45992, 'yyyy"年"m"月"', "2025-12"),
    (45992, 'yyyy"年"', "2025"),
    (0.5, "h:mm", "12:00:00"),
]
CONTRADICTED = [
    (4062720, '0.0,"万"'),
    (4062720, "#,##0,"),
    (-96.5, "0.0;0.0"),
    (96.5, "-0.0"),
    (5, ";;;"),
    ("5 t", ";;;"),
    (5, '0"0"'),
    (5, '"0."0'),
    (9, '"5"'),
    (3, '"未检出"'),
    (0.7, '"<0.5"'),
    (0.0041, "0%%"),
    (5, '@"万"'),
    (4062720, "yyyy-mm-dd"),
]


@both_formats
def test_what_a_format_shows(workbook):
    rows, _ = cells_of(workbook([[Cell(value, code), "万t"] for value, code, _ in SHOWN]))
    assert [(row[0].text, row[0].fault) for row in rows] == [(text, None) for *_, text in SHOWN]


@both_formats
def test_a_format_that_contradicts_its_cell_is_a_fault(workbook):
    rows, _ = cells_of(workbook([[Cell(value, code), "t"] for value, code in CONTRADICTED]))
    assert [row[0].fault and row[0].fault.code for row in rows] == ["cell-format"] * len(CONTRADICTED)


@both_formats
def test_a_silent_scale_needs_a_unit_or_a_header_that_names_it(tmp_path, workbook):
    def plant(unit):
        return stored(tmp_path, workbook([*HEADING, ["output", Cell(100000, r"0\.0,"), unit]]))

    assert result_of(plant("万t"))["input"]["facts"]["output"] == "10 万t"
    done = run("assess", plant("t"))
    assert done.exit_code == 2
    assert "数据!B4: error[cell-format]: output: The cell shows '10' but holds 100000" in flat(done.stderr)
    wide = [
        ["standard", "applicant", "output (万t)", "salt (t)"],
        ["soda_ash", "万山化工", *[Cell(100000, r"0\.0,")] * 2],
    ]
    assert [each["cell"] for each in result_of(stored(tmp_path, workbook(wide)))["errors"]] == ["D2"]


@given(st.decimals("0.001", 10**9, places=3), st.sampled_from(["0", "#,##0.00", "0.0E+00", ACCOUNTING, "[>5]0;0.0"]))
def test_a_format_that_only_rounds_keeps_every_digit(number, code):
    assert Decimal(texts_of(xlsx([[Cell(float(number), code)]]))[0][0]) == number


@pytest.mark.parametrize(("built_in", "expected"), [(57, "2025-12"), (27, "2025-12"), (31, "2025-12-01")])
def test_the_built_in_dates_of_east_asia(tmp_path, built_in, expected):
    data = xlsx([*HEADING, ["period", Cell(45992, "0.00E+00")]])
    path = stored(tmp_path, with_changed_xml(data, ('numFmtId="11"', f'numFmtId="{built_in}"')))
    assert result_of(path)["input"]["period"] == expected


def test_dates_counted_from_1904():
    data = with_changed_xml(xlsx([[Cell(44530, "yyyy-mm-dd")]]), ("<workbookPr/>", '<workbookPr date1904="1"/>'))
    assert texts_of(data) == [["2025-12-01"]]


@both_formats
@pytest.mark.parametrize("code", ["yyyy", "m/d", "h:mm"])
def test_a_date_is_never_a_figure(tmp_path, workbook, code):
    for rows in (
        [*HEADING, ["output", Cell(45992, code), "t"]],
        [["standard", "route", "output (t)"], ["soda_ash", "联碱法", Cell(45992, code)]],
    ):
        assert [each["code"] for each in result_of(stored(tmp_path, workbook(rows)))["errors"]] == ["not-a-figure"]


RICH = [
    (["100000", "^1"], "100000"),
    (["100000", "^[2]", " t"], "100000 t"),
    (["0.41", "^a,b"], "0.41"),
    (["110", "^4"], "110"),
    (["产量", "^注1"], "产量"),
    (["item", "^2"], "item"),
    (["10", "^4", "m", "^3"], "10⁴m³"),
    (["1.25×10", "^-", "^3"], "1.25×10⁻³"),
    (["mg·kg", "^-1"], "mg·kg⁻¹"),
    (["Nm", "^3", "/h"], "Nm³/h"),
    (["2.0", "^(+)"], "2.0(+)"),
    (["12", "^1", "34"], "12¹34"),
    (["~310000", " 300000"], "300000"),
]


@both_formats
def test_superscripts_and_struck_text(workbook):
    assert texts_of(workbook([[Runs(runs)] for runs, _ in RICH])) == [[text] for _, text in RICH]


@both_formats
def test_raised_text_reaches_the_verdict(tmp_path, workbook):
    rows = [*HEADING, ["output", Runs(["100000", "^1"]), "t"], ["fresh_water", 64, Runs(["10", "^4", "m", "^3"])]]
    assert check_of(result_of(stored(tmp_path, workbook(rows))), "water_per_tonne")["value"] == "6.4"


@both_formats
def test_what_is_hidden_is_read_and_what_is_struck_is_not(workbook):
    rows = [
        ["a", 1, 2],
        ["b", 3],
        ["c", 4],
        [1, Cell("d", struck=True), Cell(5, struck=True)],
        ["e", Cell(6, struck=True)],
    ]
    data = workbook(rows, hidden_rows=(2, 3, 9), hidden_columns="CE", hidden_sheet=["x", "7 t"])
    assert texts_of(data) == [["a", "1", "2"], ["b", "3"], ["c", "4"], ["e"]]
    assert sorted(cells_of(data)[1]) == [
        ("hidden", "数据!A2"),
        ("hidden", "数据!C1"),
        ("hidden", "旧表!B1"),
        ("struck", "数据!B4"),
        ("struck", "数据!B5"),
    ]


def test_each_dossier_of_a_table_gets_the_warnings_about_its_own_rows(tmp_path):
    rows = [["standard", "id", "output (t)"], *(["soda_ash", name, 600000] for name in "abcde")]
    rows[4] = [Cell(value, struck=True) for value in rows[4]]
    path = stored(tmp_path, xlsx(rows, hidden_rows=[3]))
    flagged = {each["dossier"]: [warning["code"] for warning in each["warnings"]] for each in result_of(path)}
    assert flagged == {"a": [], "b": ["hidden"], "c": ["struck"], "e": []}
    assert "Row 5 (soda_ash d 600000) is struck through" in flat(run("assess", path).stdout)
    assert "warning[hidden]" in run("assess", path, "--format", "csv").stderr


def test_a_hidden_sheet_is_named_even_when_it_is_the_only_one_with_figures(tmp_path):
    done = run("assess", stored(tmp_path, xlsx([], hidden_sheet=["output", 5])))
    assert (done.exit_code, "The sheet '旧表' has figures, but is hidden" in done.stderr) == (2, True)


def test_an_unsaved_formula_is_an_error_in_xls_too(tmp_path):
    path = stored(tmp_path, xls([*HEADING, ["output", xlwt.Formula("2*300000"), "t"]]), "plant.xls")
    assert [(each["code"], each["cell"]) for each in result_of(path)["errors"]] == [("formula", "B4")]


def test_a_formula_whose_saved_result_is_empty_text_is_an_empty_cell():
    """LibreOffice saved this file, whose output is `=IF(Z1="","",Z1)`."""
    record = result_of(ROOT / "tests" / "data" / "formula-gives-empty-text.xls")
    assert (record["status"], record["input"]["facts"]) == ("undetermined", {})
