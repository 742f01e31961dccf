"""The scored example through every tool that an author or an auditor has."""

import re
from decimal import Decimal

import docx
import openpyxl
import pytest

import greenkb
from greenkb.authoring.cursor import completions, symbol_at
from greenkb.authoring.project import open_rules
from greenkb.catalog.catalog import Catalog
from greenkb.workbench.app import Settings, create_app
from greenkb.workbench.query_pool import QueryPool
from tests.scoring.test_coated_board import PLANT, RULES, plant
from tests.scoring.test_editions import EDITION
from tests.support import ROOT, check_of, flat, result_of, run, saved, saved_table, verdicts
from tests.workbench.test_form import Page

BOARD = RULES / "coated_board.gkb"
NOISE = ROOT / "rules" / "soda_ash.gkb"


def test_the_formatter_restores_the_layout(tmp_path):
    text = BOARD.read_text(encoding="utf-8")
    text += 'shall quiet "静" "Quiet" [1]\n  meets standard boundary_noise at class_2\n'
    text = text.replace("  functional unit", '  edition "1" in force from 2026-01-01\n  functional unit')
    messy = text.replace(": score >= ", ":score>=").replace(", weight ", ",weight  ").replace("meets ", "meets   ")
    path = saved(tmp_path, messy, "coated_board.gkb")
    run("fmt", path)
    assert path.read_text(encoding="utf-8") == text


@pytest.mark.parametrize(
    ("path", "before", "offered"),
    [
        (BOARD, "  level ", ["I", "II", "III"]),
        (BOARD, "  level I: score >= 85, limiting rows at ", ["I", "II", "III"]),
        (BOARD, "  when material is ", ["metal", "plastic"]),
        (NOISE, "  refuted by standard ", ["boundary_noise"]),
        (NOISE, "  meets standard boundary_noise at ", ["class_1", "class_2", "class_3", "class_4"]),
    ],
)
def test_completion(path, before, offered):
    assert [symbol.name for symbol in completions(open_rules(path), before)] == offered


def test_hover():
    file = open_rules(BOARD)
    row = symbol_at(file, "water_use", 1).hover_text("en")
    assert ("weight 0.3, limiting" in row, "GB/T 8170" in row) == (True, True)
    assert "Level III: a score ≥ 100" in symbol_at(file, "overall_level", 1).hover_text("en")


def test_the_page_of_the_standard_and_its_productions():
    page = flat(run("standards", "coated_board", "--rules", RULES, "--format", "markdown").stdout)
    assert "weight 0.3, limiting" in page
    assert "Level II: a score ≥ 85 at that level, with the limiting rows (Fresh water per square metre)" in page
    productions = flat(run("standards", "coated_board", "--rules", RULES, "--productions").stdout)
    assert "grade:water_use:II = no → level:overall_level:II = no" in productions
    fired = flat(run("why", PLANT, "--rules", RULES, "--firings").stdout)
    assert "→ score:overall_level:II = yes [Table 2]" in fired


@pytest.mark.parametrize(("lang", "sheet", "yes", "no"), [("zh", "部件", "是", "否"), ("en", "Parts", "yes", "no")])
def test_a_template_is_filled_in_and_gives_the_same_verdicts(tmp_path, lang, sheet, yes, no):
    run("template", "coated_board", "--rules", RULES, "-o", path := tmp_path / "plant.xlsx", "--lang", lang)
    book, facts = openpyxl.load_workbook(path), plant()["facts"]
    for row in book.worksheets[0].iter_rows():
        if isinstance(facts.get(row[0].value), str):
            written = facts[row[0].value].split()[0]
            row[2].value = {"yes": yes, "no": no}.get(written, written)
    for number, part in enumerate(facts["parts"], 4):
        for cell, value in zip(book[sheet][number], part.values(), strict=False):
            cell.value = value.split()[0]
    book.save(path)
    assert verdicts(result_of(path, "--rules", RULES)) == verdicts(result_of(PLANT, "--rules", RULES))


def test_a_table_with_a_dossier_a_row(tmp_path):
    facts = {name: value for name, value in plant().get("facts").items() if name != "parts"}
    facts.update({"parts.1.name": "cap", "parts.1.material": "塑料", "parts.1.lead": "100 mg/kg"})
    rows = [["standard", "id", *facts], ["coated_board", "old", *facts.values()]]
    rows.append(["coated_board", "new", *{**facts, "commissioned": "2026年7月1日"}.values()])
    old, new = result_of(saved_table(tmp_path, rows), "--rules", RULES)
    assert [check_of(each, "voc_release")["grade"]["reached"] for each in (old, new)] == ["III", None]
    assert "85 at Level II" in run("assess", PLANT, "--rules", RULES, "--format", "csv").stdout


def test_sparql_has_the_scores_and_the_weights():
    result = greenkb.assess(PLANT, rules=RULES)
    query = """SELECT ?grade ?score ?needed (SUM(?weight) AS ?sum) WHERE {
        ?verdict gkb:levelScore [ gkb:grade ?grade ; gkb:score ?score ; gkb:level/gkb:scoreNeeded ?needed ;
                                  gkb:countedRow/gkb:weight ?weight ] } GROUP BY ?grade ?score ?needed ORDER BY ?grade"""
    rows = [tuple(row.values()) for row in greenkb.query(query, results=[result], rules=RULES)]
    assert rows == [("I", 40, 85, Decimal("0.4")), ("II", 85, 85, Decimal("0.85")), ("III", 100, 100, 1)]


def test_the_report_in_html_and_word(tmp_path):
    parts = [{"name": "cap", "material": "plastic", "lead": "150 mg/kg"}]
    path = saved(tmp_path, plant(parts=parts, electricity="2100000 kWh"))
    run("report", path, "--rules", RULES, "-o", tmp_path / "report.html", "--lang", "en")
    report = flat(re.sub("<[^>]*>", " ", (tmp_path / "report.html").read_text(encoding="utf-8")))
    for words in (
        "The scored rows and their grades",
        "Level II is 35 points away. One way there: Electricity per square metre at Level II.",
        "failing: cap",
        "cap (record 1): 150 mg/kg;",
        "rounded by GB/T 8170",
    ):
        assert words in report
    run("report", path, "--rules", RULES, "-o", tmp_path / "report.docx", "--lang", "zh")
    rows = []
    for table in docx.Document(tmp_path / "report.docx").tables:
        rows += [[cell.text for cell in row.cells[:2]] for row in table.rows]
    assert ["Ⅱ级", "50"] in rows


def test_a_base_period(tmp_path):
    base = saved(tmp_path, {**plant(voc="9100 kg"), "period": "2024"})
    assert check_of(result_of(PLANT, "--base", base, "--rules", RULES), "voc_release")["base"]["trend"] == "better"
    assert run("report", PLANT, "--base", base, "--rules", RULES).exit_code == 0


def uploaded(rules, path):
    client = create_app(Settings(Catalog([rules]), QueryPool(), frozenset({"localhost"}))).test_client()
    with path.open("rb") as stream:
        return Page(client, client.post("/upload?lang=en", data={"file": (stream, path.name)}))


def test_the_workbench_scores_as_the_form_changes():
    page = uploaded(RULES, PLANT)
    assert "Level II: score 85" in flat(page.html.get_element_by_id("check-overall_level").text_content())
    assert page.fields["f.outfall_ph.unit"] == "pH"
    changed = page.submit({"f.commissioned": "2026-07-01", "f.parts.1.material": "plastic"})
    assert "no grade" in changed.html.get_element_by_id("check-voc_release").text_content()
    assert "failing: 铰链" in changed.html.get_element_by_id("check-part_lead").text_content()


def test_the_workbench_keeps_the_edition_of_an_upload(tmp_path):
    saved(tmp_path, EDITION.format(year=2019, since="2020-01-01", limit=6), "old.gkb")
    saved(tmp_path, EDITION.format(year=2024, since="2024-07-01", limit=5), "new.gkb")
    path = saved(tmp_path, {"standard": "tile", "period": "2023", "facts": {"water": "5.5 m3/t"}})
    again = uploaded(tmp_path, path).submit()
    assert "≤ 6" in again.html.get_element_by_id("check-water").text_content()


def test_the_summary_counts_scored_rows_apart():
    shown = run("assess", ROOT / "examples" / "coated_board.yaml", "--rules", RULES).stdout
    assert "Verdict: PASS (4 pass; scored rows: 5)" in shown
