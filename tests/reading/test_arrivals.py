"""Files as they arrive: other dialects of workbook, web pages, stray quotes, zips and folders."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.workbooks import HEADING, cells_of, stored, texts_of, with_changed_xml, xls, xlsx, zipped
from tests.support import check_of, flat, result_of, run, saved, saved_table

PLANT = [*HEADING, ["output", 600000, "t"], ["fresh_water", 3840000, "m3"]]
TRANSITIONAL = "http://schemas.openxmlformats.org/"
STRICT = "http://purl.oclc.org/ooxml/"
PAGE = """<!DOCTYPE html><html><head><style>.old{text-decoration: line-through}</style></head><body>
<table><caption>填报表</caption><tr><th>项目<th>数值<th>单位
<tr><td>standard<td colspan=2>soda_ash<tr><td>route<td>联碱法
<tr class=old><td>output<td>900000<td>t
<tr><td>output<td x:num="600000.4">600,000<td>&nbsp;t
<tr style="display: none"><td>fresh_water<td><s>300</s> 384.000256<sup>1</sup><td>10<sup>4</sup>m<sup>3</sup>
</table></body></html>"""
XML_2003 = """<?xml version="1.0" encoding="GB2312"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style>
<Style ss:ID="old" ss:Parent="p"><Font ss:StrikeThrough="1"/></Style></Styles>
<Worksheet ss:Name="填报表"><Table><Column ss:Index="4" ss:Hidden="1"/>
<Row><Cell ss:MergeDown="1" ss:MergeAcross="1"><Data ss:Type="String">盐</Data></Cell>
<Cell ss:StyleID="p"><Data ss:Type="Number">4.1000000000000003E-3</Data><Comment><Data>9</Data></Comment></Cell></Row>
<Row><Cell ss:Index="3"><ss:Data ss:Type="String" xmlns="http://www.w3.org/TR/REC-html40">m<Sup>3</Sup></ss:Data></Cell>
<Cell><Data ss:Type="DateTime">2025-12-01T00:00:00.000</Data></Cell></Row>
<Row ss:Index="7"><Cell ss:StyleID="old"><Data ss:Type="Number">1</Data></Cell></Row>
<Row ss:Hidden="1"><Cell ss:Formula="=1+1"/></Row></Table></Worksheet></Workbook>"""


def water_of(record):
    return check_of(record, "water_per_tonne")["value"]


def yaml_plant(name):
    return f"standard: soda_ash\nid: {name}\nfacts: {{route: 联碱法, output: 600000 t, fresh_water: 3840000 m3}}\n"


@pytest.mark.parametrize(
    "changes",
    [
        [
            (f"{TRANSITIONAL}spreadsheetml/2006/main", f"{STRICT}spreadsheetml/main"),
            (f"{TRANSITIONAL}officeDocument/2006/relationships", f"{STRICT}officeDocument/relationships"),
        ],
        [("</fills>", "<fill/></fills>")],
        [(">output<", ">output_x000D_\n<")],
        [(' r="B4"', ""), ('<row r="5"', "<row")],
    ],
    ids=["strict", "empty fill", "escaped return", "no references"],
)
def test_dialects_of_xlsx(tmp_path, changes):
    assert water_of(result_of(stored(tmp_path, with_changed_xml(xlsx(PLANT), *changes)))) == "6.4"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16"])
def test_a_web_page_saved_as_xls(tmp_path, encoding):
    record = result_of(stored(tmp_path, PAGE.encode(encoding), "plant.xls"))
    assert (record["input"]["facts"]["output"], water_of(record)) == ("600000.4 t", "6.4")
    flagged = [(each["code"], each["sheet"], each["cell"]) for each in record["warnings"]]
    assert flagged == [("struck", "填报表", "A4"), ("struck", "填报表", "B6"), ("hidden", "填报表", "A6")]


def test_cells_of_a_page_that_span_rows_keep_the_columns_straight():
    page = b"<table><tr><td rowspan=2 colspan=2>a<td>b<br>c<tr><td>d</table>"
    assert texts_of(page) == [["a", "", "b\nc"], ["a", "", "d"]]


def test_xml_2003():
    data = XML_2003.encode("gbk")
    rows, warnings = cells_of(data)
    assert texts_of(data)[:2] == [["盐", "", "0.41 %"], ["盐", "", "m³", "2025-12-01"]]
    assert (rows[2][0].fault.code, rows[2][0].place.cell) == ("formula", "A8")
    assert warnings == [("hidden", "填报表!D2"), ("struck", "填报表!A7"), ("hidden", "填报表!A8")]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.xls", b"<html><frameset></frameset></html>", "web page with no table"),
        ("a.xls", b'<!DOCTYPE a [<!ENTITY b "c">]><Workbook >&b;</Workbook>', "damaged"),
        ("a.xls", b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        ("a.ods", zipped({"mimetype": "", "content.xml": ""}), "This is a .ods file"),
        ("a.zip", b"PK\x03\x04 cut short", "the zip is damaged"),
        ("a.zip", zipped({"scan.pdf": ""}), "'scan.pdf' is not read"),
        ("a.zip", zipped({f"{n}.yaml": "" for n in range(10_001)}), "over the limit of 10,000"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_what_cannot_be_read_is_refused_for_its_true_cause(tmp_path, name, content, expected):
    done = run("assess", stored(tmp_path, content, name))
    assert (done.exit_code, expected in done.stderr) == (2, True), done.stderr


def test_a_zip_that_declares_too_much_is_not_unpacked(tmp_path):
    data = bytearray(zipped({"a.yaml": yaml_plant("a")}))
    size = data.index(b"PK\x01\x02") + 24
    data[size : size + 4] = (300 * 2**20).to_bytes(4, "little")
    assert "unpacked size is over the limit of 256 MiB" in run("assess", stored(tmp_path, data, "a.zip")).stderr


def test_a_zip_of_dossiers(tmp_path):
    members = {
        "a/b.yaml": yaml_plant("b"),
        "XXXX.et": xls(PLANT),
        "broken.json": "{",
        "notes.docx": "",
        "inner.zip": zipped({}),
        "__MACOSX/._b.yaml": "",
    }
    with_gbk_name = zipped(members).replace(b"XXXX", "甲厂".encode("gbk"))
    records = result_of(stored(tmp_path, with_gbk_name, "plants.zip"))
    assert [(each["dossier"], each["status"]) for each in records] == [
        ("b", "fail"),
        ("broken", "invalid"),
        ("甲厂", "fail"),
    ]
    skipped = [each["file"].rpartition("/")[2] for each in records[0]["warnings"] if each["code"] == "skipped"]
    assert skipped == ["inner.zip", "notes.docx"]
    assert [each.name for each in tmp_path.iterdir()] == ["plants.zip"]


@pytest.mark.parametrize("first", [yaml_plant("a"), "standard: soda_ash\nfacts: {output: x}", "["])
def test_every_skipped_file_of_a_folder_is_named(tmp_path, first):
    saved(tmp_path, first, "a.yaml")
    stored(tmp_path, xls(PLANT), "b.ET")
    stored(tmp_path, zipped({"c.yaml": yaml_plant("c")}), "c.zip")
    stored(tmp_path, zipped({"scan.pdf": ""}), "scans.zip")
    for name in ("d.ods", "deep/e.txt", ".f.yaml", ".old/g.yaml", "~$b.xlsx", ".DS_Store"):
        stored(tmp_path, b"", name)
    text, machine = run("assess", tmp_path), run("assess", tmp_path, "--format", "json")
    assert [each["dossier"] for each in json.loads(machine.stdout)] == ["a", "b", "c"]
    for output in (text.stdout + text.stderr, machine.stderr):
        named = re.findall(r"'(\S+)' is not read", flat(output))
        assert sorted(named) == [".f.yaml", ".old", "d.ods", "e.txt", "scans.zip"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_two_dossiers_with_one_id_are_flagged(tmp_path, jobs):
    for number, name in enumerate("abcadefgb"):
        saved(tmp_path, yaml_plant(name), f"{number}.yaml")
    flagged = []
    for record in result_of(tmp_path, "--jobs", jobs):
        flagged += [(each["file"][-6:], each["other"]["file"][-6:]) for each in record["warnings"] if "other" in each]
    assert flagged == [("3.yaml", "0.yaml"), ("8.yaml", "1.yaml")]
    assert flat(run("assess", tmp_path, "--jobs", jobs).stdout).count("An earlier dossier has the same id") == 2


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    ("body", "line"),
    [
        ('soda_ash|a|1|"ledger\nsoda_ash|b|2|ledger\n', 2),
        ('soda_ash|a|1|ledger\nsoda_ash|b|2|"ledger', 3),
        ('soda_ash|a|1|ledger\nsoda_ash|b|2|"\nsoda_ash|c|3|"\n', 3),
        ('soda_ash|a|1|ledger\n"|b|2|x\n"|c|3|x\n', 3),
        ('soda_ash|a|1|ledger\nsoda_ash|"|"|x\n', 3),
        ('soda_ash|a|1|"ledger\nsoda_ash|b|2|"ledger"\n', 2),
        ('soda_ash|a|1|"ledger\nsoda_ash|b|2|pipe 5"\n', 2),
        ('soda_ash|a|1|"ledger\n' + "soda_ash|b|2|ledger\n" * 10_000, 2),
    ],
    ids=range(8),
)
def test_a_stray_quote_is_refused_where_it_stands(tmp_path, delimiter, body, line):
    text = f"standard|id|output (t)|output.evidence\n{body}".replace("|", delimiter)
    done = run("assess", saved(tmp_path, text, "a.csv"))
    assert (done.exit_code, f"a.csv:{line}: error[syntax]: This quote" in done.stderr) == (2, True), done.stderr


@given(st.lists(st.sampled_from(["ledger", "p. 4, 5", '"A"', '5"', "台账，附件", "\n", " "]), min_size=1, max_size=6))
def test_text_that_is_rightly_quoted_is_kept(tmp_path_factory, pieces):
    evidence = f"see {''.join(pieces)} end"
    rows = [["fact", "value", "evidence"], ["standard", "soda_ash", ""], ["output", "600000 t", evidence]]
    record = result_of(saved_table(tmp_path_factory.mktemp("quoted"), rows))
    assert record["input"]["facts"]["output"]["evidence"] == evidence


def test_a_point_is_not_taken_for_decimals_where_other_figures_group_with_it(tmp_path):
    text = "standard;output (t);fresh_water (m3)\nsoda_ash;574.200;3.342.000\n"
    assert [(each["code"], each["cell"]) for each in result_of(saved(tmp_path, text, "a.csv"))["errors"]] == [
        ("ambiguous", "B2")
    ]


@pytest.mark.parametrize("command", [("query", "ASK {}", "--with"), ("diff", "soda_ash", "soda_ash", "--dossiers")])
def test_other_commands_name_a_folders_skipped_files(tmp_path, command):
    saved(tmp_path, yaml_plant("a"))
    stored(tmp_path, b"", "b.ods")
    assert "'b.ods' is not read" in run(*command, tmp_path).stderr
