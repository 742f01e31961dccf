"""A case's inventory and report entries, through their pages. The plant makes 1,000 t, so a tonne is a kg per tonne."""

from io import BytesIO

import openpyxl
import pytest
import yaml

from tests.cases.auditor import Auditor
from tests.support import run

LINES = [
    {"stage": "production", "process": "boiler", "flow": "CO2", "amount": "500 t", "source": "stack"},
    {"阶段": "原材料获取", "名称": "甲烷", "数量 (t)": "2", "来源": "survey", "产地": "Hebei"},
    {"stage": "production", "flow": "electricity", "amount": "10万kWh", "source": "meter"},
]
TABLE = b"activity,per,flow,amount,source,year\nelectricity,1 kWh,CO2,0.7 kg,invented,2025\n"


def opened(auditor, ending="/lca", **sections):
    data = {"standard": "soda_ash", "period": "2025", "facts": {"output": "1000 t"}, "lca": {"清单": LINES}, **sections}
    return auditor.drop({"plant.yaml": yaml.safe_dump(data, allow_unicode=True).encode()}).tab(ending)


def climate(page):
    """The total, and then each stage that has data."""
    row = page.html.xpath("//*[@id='impacts']//tr[td[1]='Climate change']")[0]
    return [cell.text for cell in row[2:]]


def box(page, name):
    return page.html.get_element_by_id(name)


def test_impacts_by_stage_follow_an_added_a_changed_and_a_removed_line(auditor):
    page = opened(auditor)
    assert climate(page) == ["550", "50", "500"]  # methane counts 25 times
    assert [box(page, f"line.2.{each}").value for each in ("flow", "amount", "amount.unit")] == ["Methane", "2", "t"]
    added = {
        "line.4.stage": "packaging",
        "line.4.flow": "二氧化碳",
        "line.4.amount": "3000",
        "line.4.amount.unit": "kg",
    }
    page = page.submit("/lca", {**added, "line.1.amount": "0.04 万t", "reason": "new readings"})
    assert climate(page) == ["453", "50", "400", "3"]
    page = page.submit("/lca", {"remove_line": "1"})
    assert climate(page)[0] == "53"
    assert box(page, "line.1.origin").value == "Hebei"
    assert "53 kg CO" in page.tab().report()

    history = page.tab("/history")
    assert "new readings" in history.text("revision-2")
    assert "Inventory (boiler, Carbon dioxide): Amount500 t0.04 万t" in history.text("revision-2")
    assert len(history.html.xpath("//*[@id='revision-3']//tbody/tr")) == 1


@pytest.mark.parametrize("lang", ["zh", "en"])
@pytest.mark.parametrize("name", ["soda_ash", "cane_sugar", "amino_acids", "soy_sauce", "stainless_steel"])
def test_saving_an_untouched_page_makes_no_revision(auditor, name, lang, request):
    content = (request.config.rootpath / "examples" / "complete" / f"{name}.yaml").read_bytes()
    case = auditor.drop({"plant.yaml": content})
    for ending in ("/lca", "/report"):
        assert box(case.tab(f"{ending}?lang={lang}").submit(ending), "saved-as").value == "1"


def test_an_amount_written_without_a_space_is_no_change(auditor):
    page = opened(auditor).submit("/lca")
    assert [box(page, name).value for name in ("saved-as", "line.3.amount", "line.3.amount.unit")] == [
        "1",
        "10",
        "万kWh",
    ]


def test_the_sheets_of_a_template_are_edited_too(auditor, tmp_path):
    run("template", "soda_ash", "--set", "output=1000 t", "-o", tmp_path / "t.xlsx", "--lang", "zh")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    row = next(row for row in book["LCA B.2 生产过程"].iter_rows() if row[3].value == "甲烷")
    row[4].value, row[5].value = 2, "吨"
    book.save(tmp_path / "t.xlsx")
    page = auditor.drop({"t.xlsx": (tmp_path / "t.xlsx").read_bytes()}).tab("/lca")
    assert climate(page)[0] == "50"
    assert climate(page.submit("/lca", {page.html.xpath("//input[@value='2']/@name")[-1]: "4"}))[0] == "100"


@pytest.mark.parametrize(
    ("column", "text"), [("amount", "about 5"), ("amount", "-5"), ("stage", "afterlife"), ("year", "soon")]
)
def test_a_fault_is_kept_and_stands_beside_its_box_with_no_figures(auditor, column, text):
    page = opened(auditor).submit("/lca", {f"line.3.{column}": text}).tab("/lca")
    assert page.html.xpath("//*[@aria-invalid='true']/@id") == [f"line.3.{column}"]
    assert page.text("problems-line-3").startswith("✗")
    assert "Climate change" not in page.text("impacts") + page.text("headline")


@pytest.mark.parametrize("part", ["gridx", "allocations", "other"])
def test_a_fault_that_has_no_box_is_still_shown(auditor, part):
    assert f"'{part}'" in opened(auditor, lca={"inventory": LINES, part: "mass"}).text()


def test_a_finding_stands_beside_its_box_with_the_figures(auditor):
    page = opened(auditor).submit("/lca", {"line.1.year": "2015"})
    assert page.html.xpath("//*[@aria-invalid='true']/@id") == ["line.1.year"]
    assert climate(page)[0] == "550"


def test_background_data_are_chosen_kept_and_dropped(auditor, store):
    page = opened(auditor).submit("/background", {"official_factors": "on", "grid": "Atlantis"})
    assert "no grid or source 'Atlantis'" in page.text("problems-grid")
    assert climate(page)[0] == "550"
    page = page.submit("/background", {"grid": ""})
    assert climate(page)[0] == "607.8"  # 100 MWh at the national footprint of 2024, 0.5777 kg/kWh
    page = page.submit("/background", {"background": (BytesIO(TABLE), "own.csv")})
    assert climate(page)[0] == "620"

    page = Auditor(store).open(page.path)
    assert climate(page)[0] == "620"
    assert "620 kg CO" in page.tab().report()
    removed = page.html.xpath("//input[@name='remove']/@value")
    assert climate(page.submit("/background", {"official_factors": [], "remove": removed}))[0] == "550"


def test_a_second_tab_overwrites_nothing_and_keeps_what_was_typed(auditor):
    first = opened(auditor)
    second = first.tab("/lca")
    first.submit("/lca", {"line.1.amount": "400"})
    refused = second.submit("/lca", {"line.1.amount": "300"})
    assert (refused.status, box(refused, "line.1.amount").value) == (409, "300")
    assert climate(first.tab("/lca"))[0] == "450"


def test_a_signed_case_keeps_its_inventory(auditor):
    page = opened(auditor)
    page.tab("/history").submit("/sign")
    assert page.submit("/lca", {"line.1.amount": "400"}).status == 409
    assert climate(page.tab("/lca"))[0] == "550"


def test_the_reports_entries_are_edited_with_their_findings(auditor):
    page = opened(auditor, "/report", report={"报告编号": "R-1", "colour": "green", "function": ["glass", "soap"]})
    assert box(page, "report.number").value == "R-1"
    assert page.text("problems-report.colour").startswith("✗")
    page = page.submit("/report", {"report.colour": "", "report.number": "<R-2>", "report.process_chart": "flow.png"})
    assert "flow.png" in page.text("problems-report.process_chart")
    assert "<R-2>" in page.report()
    assert yaml.safe_load(page.tab().download("yaml"))["report"]["function"] == ["glass", "soap"]
    assert "Report numberR-1<R-2>" in page.tab("/history").text("revision-2")


def test_saving_mends_an_inventory_that_was_not_under_its_key(auditor):
    page = opened(auditor, lca=LINES).submit("/lca")
    assert "550 kg CO" in page.tab().report()
