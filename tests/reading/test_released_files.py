"""What users stored with the first release opens whole."""

import json

import pytest

from greenkb.reading.workbook_reader import read_workbook
from tests.support import ROOT, path_of, result_of, run, verdicts

RELEASED = ROOT / "tests" / "data" / "format-1"
AS_READ = json.loads((RELEASED / "as-read.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "example"),
    [
        ("template-zh.xlsx", "soy_glass"),
        ("template-en.xlsx", "soda_ammonia"),
        ("template.csv", "soy_glass"),
        ("template.yaml", "soda_combined"),
    ],
)
def test_a_filled_template_gives_every_fact_that_it_gave(name, example):
    record = result_of(RELEASED / name)
    assert {key: record["input"][key] for key in AS_READ[name]} == AS_READ[name]
    assert [each["code"] for each in record["warnings"] if each["code"] in ("unread", "hidden", "struck")] == []
    # The examples may gain facts, so only the checks that the template decides are compared.
    decided = [check for check in verdicts(record)[1] if check[1] in ("pass", "fail")]
    assert len(decided) > 25
    assert set(decided) <= set(verdicts(result_of(path_of(example)))[1])


def test_the_inventory_sheet_of_a_template_is_read():
    study = json.loads(run("lca", RELEASED / "template-en.xlsx", "--format", "json").stdout)
    total = next(each["total"] for each in study["impacts"] if each["id"] == "climate_change")
    assert float(total) == pytest.approx(2000 * 25 / 634800)  # 2 t of methane, at 25 kg CO2e/kg, over the output


def test_a_result_workbook_opens_and_is_not_taken_for_a_dossier():
    path = RELEASED / "results.xlsx"
    sheets = {
        title: [[cell.text for cell in row] for row in rows] for title, rows in read_workbook(path.read_bytes(), "", [])
    }
    assert [(row[0], row[4]) for row in sheets["汇总"][1:]] == [("soda_ammonia", "✗ 不符合"), ("soy_glass", "✓ 符合")]
    assert sheets["明细"][1][2:8] == ["water_per_tonne", "新鲜水消耗", "✗ 不符合", "6.4", "m3/t", "≤ 6"]
    assert run("assess", path).exit_code == 2
