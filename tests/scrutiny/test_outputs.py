"""Doubts, confirmations and a questionable base show in every output. All figures are invented."""

import csv
import html
import io
import json

import docx
import openpyxl
import pytest

from tests.support import dossier, flat, path_of, result_of, run, saved

DOUBT, REASON = "5 times or more inside its limit", "the kiln is new"
GREEN = "this is a green-design product"


@pytest.fixture
def plants(tmp_path):
    """A folder with a clean plant, and one with two doubts and a confirmation."""
    changes = {"fresh_water": "12000 m3", "wastewater": "99000 m3", "lime": {"value": "200000 kg", "confirmed": REASON}}
    data = dossier("sugar_guangxi", **changes, lca_report={"value": "yes", "evidence": "report 7"})
    saved(tmp_path, {**data, "id": "doubted"}, "doubted.yaml")
    saved(tmp_path, dossier("sugar_guangxi"), "clean.yaml")
    return tmp_path


def workbook_text(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return {sheet.title: " ".join(str(cell) for row in sheet.values for cell in row) for sheet in book}


def test_the_headline_counts_the_doubts_and_the_exit_status_stands(plants):
    done = run("assess", plants / "doubted.yaml")
    assert (done.exit_code, "Verdict: PASS, with 2 doubts" in done.stdout) == (0, True)
    assert "结论：符合，有 2 个疑点" in run("assess", plants / "doubted.yaml", "--lang", "zh").stdout
    assert run("assess", plants / "doubted.yaml", "--strict").exit_code == 3


@pytest.mark.parametrize("form", ["text", "json", "jsonl", "csv", "turtle"])
def test_a_batch_carries_them(plants, form):
    text = flat(run("assess", plants, "--format", form).stdout)
    assert (DOUBT in text, REASON in text) == (True, True)


def test_a_batch_counts_the_dossiers_in_doubt(plants):
    text = flat(run("assess", plants).stdout)
    assert ("doubted, with 2 doubts" in text, "2 dossiers: 2 pass; 1 with doubts" in text) == (True, True)


def test_in_json_a_doubt_names_its_fact_and_checks(plants):
    warnings = result_of(plants / "doubted.yaml")["warnings"]
    assert [(each["doubt"], each["fact"], each["checks"]) for each in warnings] == [
        (True, "wastewater", ["wastewater_per_tonne"]),
        (True, "fresh_water", ["water_per_tonne"]),
    ]


def test_in_csv_they_stand_in_the_rows_of_their_checks(plants):
    rows = list(csv.DictReader(io.StringIO(run("assess", plants / "doubted.yaml", "--format", "csv").stdout)))
    assert [row["check"] for row in rows if row["doubts"]] == ["water_per_tonne", "wastewater_per_tonne"]
    assert [row["check"] for row in rows if row["confirmed"]] == ["lime_per_tonne"]


def test_both_sheets_of_the_workbook_carry_them(plants):
    for text in workbook_text(run("assess", plants, "--format", "xlsx").stdout_bytes).values():
        assert (DOUBT in text, REASON in text, "pass, with" in text) == (True, True, True)


def test_why_shows_them(plants):
    assert DOUBT in flat(run("why", plants / "doubted.yaml").stdout)
    assert DOUBT in flat(run("why", plants / "doubted.yaml", "water_per_tonne").stdout)
    assert REASON in flat(run("why", plants / "doubted.yaml", "lime_per_tonne").stdout)


def test_a_changed_figure_loses_its_confirmation(plants):
    result = result_of(plants / "doubted.yaml", "--set", "lime=200001 kg")
    assert (result["confirmations"], len(result["warnings"])) == ([], 3)


def test_verify_tells_a_doubt_that_was_taken_out(plants):
    result = result_of(plants / "doubted.yaml")
    assert run("verify", saved(plants, json.dumps(result), "result.json")).exit_code == 0
    done = run("verify", saved(plants, json.dumps({**result, "warnings": []}), "result.json"))
    assert (done.exit_code, "too-good" in done.stdout) == (1, True)


def report_text(path, *options):
    return flat(html.unescape(run("report", path, "--format", "html", *options).stdout))


def test_a_report_with_an_open_doubt_does_not_call_the_product_green(plants):
    text = report_text(plants / "doubted.yaml")
    assert (GREEN in text, "with 2 doubts" in text, REASON in text) == (False, True, True)
    word = docx.Document(io.BytesIO(run("report", plants / "doubted.yaml", "--format", "docx").stdout_bytes))
    assert REASON in word.element.xml


def test_a_report_is_green_only_with_something_to_show_for_its_lca(tmp_path):
    shown = dossier("sugar_guangxi", lca_report={"value": "yes", "evidence": "report 7"})
    assert GREEN in report_text(saved(tmp_path, shown))
    assert GREEN not in report_text(path_of("sugar_guangxi"))


@pytest.mark.parametrize(
    ("heading", "changes", "flag"),
    [
        ({"period": "2024"}, {}, None),
        ({"period": "2025"}, {}, "is not earlier than 2025"),
        ({"period": "2024.07-2025.06"}, {}, "is not earlier than 2025"),
        ({"period": ""}, {}, "cannot be shown to be earlier"),
        ({"period": "2024", "applicant": "Another company"}, {}, "of another applicant"),
        ({"period": "2024"}, {"region": "yunnan"}, "of another variant"),
        ({"period": "2024"}, {"fresh_water": "12000 m3"}, "open doubts of its own"),
    ],
)
def test_a_questionable_base_is_flagged(tmp_path, heading, changes, flag):
    base = saved(tmp_path, {**dossier("sugar_guangxi", **changes), **heading})
    messages = [each["message"] for each in result_of(path_of("sugar_guangxi"), "--base", base)["warnings"]]
    assert [flag in message for message in messages] == ([True] if flag else [])


def test_the_flag_shows_wherever_the_comparison_does(tmp_path):
    plant, flag = path_of("sugar_guangxi"), "of another applicant"
    base = ("--base", saved(tmp_path, {**dossier("sugar_guangxi"), "period": "1998", "applicant": "Another"}))
    for form in ("text", "csv", "turtle"):
        assert flag in flat(run("assess", plant, "--format", form, *base).stdout)
    assert flag in flat(run("why", plant, "lime_per_tonne", *base).stdout)
    assert flag in report_text(plant, *base)
    sheets = workbook_text(run("assess", plant, "--format", "xlsx", *base).stdout_bytes)
    assert (flag in sheets["Summary"], "unchanged (!)" in sheets["Checks"]) == (True, True)
