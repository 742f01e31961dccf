"""`greenkb draft`, and a draft in the other commands."""

import json
import re
from io import BytesIO

import docx
import openpyxl
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from greenkb.drafting.draft import draft_rules
from tests.drafting.documents import as_word, as_workbook, cases, saved_bytes, todos
from tests.support import result_of, run

PARTS = (
    "T/XYZ 0001—2030",
    "绿色设计产品评价技术规范 地砖",
    "2030-01-31 发布",
    "2 规范性引用文件",
    "GB/T 99001 地砖试验方法",
    "GB/T 28001 职业健康安全管理体系",
    "3 术语和定义",
    "表1 评价指标",
    """一级指标 | 二级指标 | 单位 | 基准值 | 判定依据 | 所属阶段
    资源属性 | 单位产品取水量 | m3/t | ≤3.0 | 依据 A.1 计算 | 产品生产
    工艺属性 | 铅 | mg/kg | ≤5 | GB/T 99001 或 GB/T 99002 | 烧成
    ↑ | 体系 | — | 符合 GB/T 28001 | | ↑""",
)


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "地砖.docx"
    path.write_bytes(as_word(PARTS))
    return path


@pytest.fixture
def rules(source, tmp_path):
    path = tmp_path / "mine" / "tile.gkb"
    assert "Indicators: 3" in run("draft", source, "-o", path).stdout
    return path


def test_check_lists_only_the_to_dos(rules):
    text = rules.read_text(encoding="utf-8")
    findings = json.loads(run("check", rules, "--format", "json").stdout)["findings"]
    assert [each["code"] for each in findings] == ["todo"] * len(todos(text).split("\n"))
    assert run("fmt", "--check", rules).exit_code == 0
    for line in ('standard tile "地砖"', 'designation "T/XYZ 0001-2030"', 'issued "2030-01-31"'):
        assert line in text
    assert 'document "GB/T 99001" "地砖试验方法"' in text
    assert "GB/T 99002, which is not among the references" in todos(text)


def test_no_plant_passes_until_the_last_to_do_is_gone(rules, tmp_path):
    def status(water):
        facts = {"water_intake": f"{water} m3/t", "qian": "4 mg/kg", "ti_xi": "yes"}
        dossier = tmp_path / "plant.json"
        dossier.write_text(json.dumps({"standard": "tile", "facts": facts}))
        return result_of(dossier, "--rules", rules.parent)["status"]

    text = rules.read_text(encoding="utf-8")
    assert (status("3.0"), status("3.01")) == ("undetermined", "fail")
    rules.write_text(re.sub(r"(?m)^ *todo .*\n", "", text), encoding="utf-8")
    assert (status("3.0"), status("3.01")) == ("pass", "fail")


def test_a_file_is_replaced_only_by_force_and_the_source_never(source, rules):
    rules.write_text("# my work\n")
    assert run("draft", source, "-o", rules).exit_code == 2
    assert rules.read_text() == "# my work\n"
    assert run("draft", source, "-o", rules, "--force").exit_code == 0
    assert "standard tile" in rules.read_text(encoding="utf-8")
    before = source.read_bytes()
    assert run("draft", source, "-o", source, "--force").exit_code == 2
    assert source.read_bytes() == before


def test_without_an_output_the_draft_is_printed(source):
    assert "standard di_zhuan" in run("draft", source).stdout


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("a.txt", b"", "No table of indicators"),
        ("a.md", "| 原料 | 用量 |\n| 黏土 | 3 |".encode(), "No table of indicators"),
        ("a.pdf", b"%PDF-1.7", "Save it as .docx"),
        ("a.docx", b"PK\x03\x04 cut short", "damaged or encrypted"),
        ("a.xlsx", b"PK\x03\x04 cut short", "error[file]"),
    ],
)
def test_a_file_with_nothing_to_draft_is_refused(name, data, said, tmp_path):
    (tmp_path / name).write_bytes(data)
    done = run("draft", tmp_path / name, "-o", tmp_path / "new.gkb")
    assert (done.exit_code, said in done.stderr) == (2, True)
    assert not (tmp_path / "new.gkb").exists()


def test_word_s_struck_and_deleted_text_and_its_symbol_font():
    document = docx.Document(BytesIO(as_word(["项目 | 单位 | 基准值\n铅 | mg/kg |"])))
    paragraph = document.tables[0].cell(1, 2).paragraphs[0]
    paragraph.add_run()._r.append(OxmlElement("w:sym", {qn("w:font"): "Symbol", qn("w:char"): "F0A3"}))
    paragraph.add_run("9").font.strike = True
    for change, text in (("w:del", "7"), ("w:ins", "5")):
        tracked = OxmlElement(change)
        tracked.append(paragraph.add_run(text)._r)
        paragraph._p.append(tracked)
    assert cases(draft_rules(saved_bytes(document), "a.docx")) == ["铅 (mg/kg): <= 5"]


@pytest.mark.parametrize("way", ["superscript", "style", "position"])
def test_a_raised_digit_never_joins_its_figure(way):
    document = docx.Document(BytesIO(as_word(["项目 | 单位 | 基准值\n铅 | mg/kg | ≤2×10\n镉 | mg/kg | ≤15"])))
    document.styles.add_style("Mark", WD_STYLE_TYPE.CHARACTER).font.superscript = True
    for row in (1, 2):
        raised = document.tables[0].cell(row, 2).paragraphs[0].add_run("3")
        if way == "superscript":
            raised.font.superscript = True
        elif way == "style":
            raised.style = "Mark"
        else:
            raised._r.get_or_add_rPr().append(OxmlElement("w:position", {qn("w:val"): "8"}))
    draft = draft_rules(saved_bytes(document), "a.docx")
    assert cases(draft) == ["铅 (mg/kg): <= 2e3", "镉 (mg/kg): <= 15"]
    assert "Footnote 3" in todos(draft)


def test_a_workbook_s_percentages_dates_and_hidden_rows():
    table = "项目 | 单位 | 方向 | 基准值\n回收率 | % | ≥ | 0\npH | — | | 0\n铅 | mg/kg | ≤ | 5"
    book = openpyxl.load_workbook(BytesIO(as_workbook([table])))
    sheet = book.active
    sheet["D2"], sheet["D2"].number_format = 0.95, "0%"
    sheet["D3"], sheet["D3"].number_format = 46182, "m-d"  # what Excel makes of 6-9
    sheet.row_dimensions[4].hidden = True
    draft = draft_rules(saved_bytes(book), "a.xlsx")
    assert cases(draft) == ["回收率 (%): >= 95", "pH (pH): no limit", "铅 (mg/kg): <= 5"]
    assert "Hidden rows" in todos(draft)
