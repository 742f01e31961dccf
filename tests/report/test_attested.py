"""A check that is judged on the dossier's word says so in every output. The standard and the plants are invented."""

import csv
import io
import json
import sqlite3
from contextlib import closing

import lxml.html
import openpyxl
import pytest

from tests.cases.auditor import Auditor
from tests.report.reading import html_text, word_text
from tests.support import dossier, flat, result_of, rules, run, saved

BOARD = """
    grades required I [1]
      I "一级" "First"
    indicator glue "胶黏剂" "Glue": yes/no
      attested against "Glue manual"
      always: required [1]
    input no_boiler "无锅炉的说明" "Why there is no boiler": text
    indicator soot "烟尘" "Soot": mg/m3
      waived by no_boiler
      always: <= 20 [1]
    indicator coating "涂料" "Coating": yes/no
      weight 0.6, attested against "Coating manual"
      always: required [1]
    indicator metered "计量" "Metered": yes/no
      weight 0.4
    score overall "等级" "Level" [2]
      level I: score >= 85
"""
MARKED = {"glue", "soot", "coating"}
ELSEWHERE = "* Attested by the dossier: the limit stands in another document."
UNCHECKED = "* Attested by the dossier, and not checked by greenkb."


def board(folder, period="2025", **changes):
    facts = {"output": "1 t", "glue": "no", "coating": "yes", "metered": "yes", **changes}
    return saved(folder, {"standard": "demo", "applicant": "A", "period": period, "facts": facts}, f"{period}.yaml")


def steel(folder, applicant, **changes):
    return saved(folder, {**dossier("steel_rkef", **changes), "applicant": applicant}, f"{applicant}.yaml")


def waiving_steel(folder):
    return steel(folder, "Waives", chromic_mist=None, no_chromic_mist_source="no such line")


def grid_rows(auditor):
    text = auditor.client.get("/cases/grid.csv").data.decode("utf-8-sig")
    return {row["Applicant"]: row for row in csv.DictReader(io.StringIO(text))}


def lacking(text, *expected):
    return [each for each in expected if each not in flat(text)]


def test_an_attested_and_a_waived_check_are_marked_in_every_output(tmp_path):
    rules(tmp_path, BOARD)
    plant = board(tmp_path, no_boiler="steam is bought")
    given = [plant, "--rules", tmp_path, "--lang", "en"]
    waiver = "Not applicable, as the dossier attests: steam is bought"

    assert lacking(run("assess", *given).stdout, "glue *", "soot *", "coating (scored) *", UNCHECKED) == []
    assert lacking(run("why", *given, "overall").stdout, "Coating (scored) *: yes", UNCHECKED) == []
    assert "the limit stands in Glue manual" in flat(run("why", *given, "glue").stdout)
    assert waiver in flat(run("why", *given, "soot").stdout)
    assert {check["id"] for check in result_of(*given)["checks"] if check.get("attested")} == MARKED

    header, *rows = csv.reader(io.StringIO(run("assess", *given, "--format", "csv").stdout))
    assert header[-2:] == ["warnings", "attested"]
    assert {row[3] for row in rows if row[-1] == "yes"} == MARKED
    assert {row[3] for row in rows if row[-1] == "no"} == {"metered", "overall"}

    run("assess", *given, "-o", tmp_path / "result.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "result.xlsx").worksheets[1]
    assert {row[2] for row in sheet.values if "attest" in str(row[-1])} == MARKED

    for name in ("report.html", "report.docx"):
        run("report", *given, "--base", board(tmp_path, "2024"), "-o", tmp_path / name)
    report = html_text((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert lacking(report, "Glue * | no", "Coating (scored) * | 0.6", "Metered (scored) | 0.4", UNCHECKED) == []
    assert lacking(report, "Glue * | no | no", "Coating (scored) * | yes | yes") == []  # against the base period
    assert lacking(report, "To mend: Glue *, no", "Glue * | Stated: no") == []  # the plan and the proofs
    assert f"Soot *: {waiver}" in report
    word = word_text(tmp_path / "report.docx")
    assert lacking(word, "Glue * no no", "Coating (scored) * 0.6", f"Soot *: {waiver}", UNCHECKED) == []

    run("notice", *given, "-o", tmp_path / "notice.docx")
    assert lacking(word_text(tmp_path / "notice.docx"), "To mend: Glue *, no", UNCHECKED) == []

    auditor = Auditor(tmp_path / "store", rules=[tmp_path])
    case = auditor.drop({"plant.yaml": plant.read_bytes()})
    for page in (case, case.submit("/what-ifs")):
        assert lacking(page.text("result"), "Glue * no", "Soot *", "Coating (scored) * yes", UNCHECKED) == []
    grid = auditor.open("/cases/grid").text()
    assert lacking(grid, "Glue *", "Soot * (mg/m3)", "Coating (scored) *", UNCHECKED) == []
    row = grid_rows(auditor)["A"]
    assert (row["Glue *"], row["Coating (scored) *"], row["Metered (scored)"]) == ("no", "yes", "yes")
    assert row["Soot * (mg/m3): status"] == "not applicable"

    desk = {"rules": (tmp_path / "demo.gkb").read_text(encoding="utf-8"), "dossier": plant.read_text(encoding="utf-8")}
    tried = auditor.open("/author").submit("/author", desk).text("verdicts")
    assert lacking(tried, "Glue * no", "Soot *", UNCHECKED) == []


def test_without_a_waiver_the_footnote_says_where_the_limit_is(tmp_path):
    rules(tmp_path, BOARD)
    given = [board(tmp_path, soot="15 mg/m3"), "--rules", tmp_path, "--lang", "en"]
    run("report", *given, "-o", tmp_path / "report.docx")
    for text in (run("assess", *given).stdout, word_text(tmp_path / "report.docx")):
        assert lacking(text.lower(), "glue *", "soot *", ELSEWHERE.lower()) == ["soot *"]


@pytest.mark.parametrize(
    ("lang", "note", "untrue"),
    [
        ("en", UNCHECKED, "* Attested by the dossier: the limit"),
        ("zh", "* 据档案声明，greenkb 未复核。", "限值见其他文件。"),
    ],
)
def test_the_reports_footnote_holds_of_a_waived_check(tmp_path, lang, note, untrue):
    run("report", waiving_steel(tmp_path), "--lang", lang, "-o", tmp_path / "report.html")
    report = html_text((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert (note in report, untrue in report) == (True, False)


def test_the_grid_marks_only_the_plant_that_waives_a_check(tmp_path):
    measuring = steel(tmp_path, "Measures", chromic_mist="0.05 mg/m3")
    run("cases", "add", waiving_steel(tmp_path), measuring, "--store", tmp_path / "store")
    auditor = Auditor(tmp_path / "store")
    title = "Chromic acid mist (mg/m3)"
    cells = {name: (row[title], row[f"{title}: status"]) for name, row in grid_rows(auditor).items()}
    assert cells == {"Waives": ("", "not applicable *"), "Measures": ("0.05", "pass")}
    assert {row.split()[0]: "– *" in row for row in auditor.open("/cases/grid").rows()} == {
        "Waives": True,
        "Measures": False,
    }


def test_a_store_whose_summaries_lack_the_mark_gains_it(tmp_path):
    run("cases", "add", saved(tmp_path, dossier("soy_glass")), "--store", tmp_path / "store")
    with closing(sqlite3.connect(tmp_path / "store" / "cases.sqlite")) as connection, connection:
        summary = json.loads(connection.execute("SELECT record FROM summaries").fetchone()[0])
        summary["indicators"] = {name: figure[:5] for name, figure in summary["indicators"].items()}
        connection.execute("UPDATE summaries SET stamp = 'earlier code', record = ?", (json.dumps(summary),))
    page = Auditor(tmp_path / "store").open("/cases/grid")
    assert lacking(page.text(), "Soybeans meet GB 1352 *", UNCHECKED) == []


def test_the_report_explains_the_mark_under_the_table_that_has_it(tmp_path):
    rules(tmp_path, 'shall glue "胶黏剂" "Glue" [1]\n  attested against "Glue manual"\n')
    plant = saved(tmp_path, {"standard": "demo", "facts": {"glue": "yes"}})
    run("report", plant, "--rules", tmp_path, "--lang", "en", "-o", tmp_path / "report.html")
    report = html_text((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert report.count(ELSEWHERE) == 1
    assert "Indicators" not in report[report.index("Glue *") : report.index(ELSEWHERE)]


def test_the_table_of_many_dossiers_marks_an_attested_check_that_fails(tmp_path):
    rules(tmp_path, BOARD)
    table = b"standard,id,glue,soot,coating,metered\ndemo,A,no,15 mg/m3,yes,yes\ndemo,B,yes,25 mg/m3,yes,yes\n"
    answer = Auditor(tmp_path / "store", rules=[tmp_path]).client.post(
        "/upload", data={"file": (io.BytesIO(table), "a.csv")}
    )
    cells = lxml.html.fromstring(answer.text).xpath("//tr/td[3]")
    assert [flat(" ".join(cell.itertext())) for cell in cells] == [f"Glue * {ELSEWHERE}", "Soot"]
