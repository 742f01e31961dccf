"""Dated editions of an invented standard, and the rules of the first release."""

import json

import pytest

import greenkb
from greenkb.catalog.released import released_standard
from tests.support import ROOT, codes, flat, run, saved, saved_table

EDITION = """standard tile "砖" "Tile"
  designation "T/DEMO 1-{year}"
  edition "{year}" in force from {since}
indicator water "水耗" "Water": m3/t
  always: <= {limit} [1]
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "rules").mkdir()
    saved(tmp_path / "rules", EDITION.format(year=2019, since="2020-01-01", limit=6), "old.gkb")
    saved(tmp_path / "rules", EDITION.format(year=2024, since="2024-07-01", limit=5), "new.gkb")
    return tmp_path / "rules"


def tile(**heading):
    return {"standard": "tile", **heading, "facts": {"water": "5.5 m3/t"}}


@pytest.mark.parametrize(
    ("heading", "edition", "status", "warnings"),
    [
        ({"period": "2023"}, "2019", "pass", []),
        ({"period": "2025"}, "2024", "fail", []),
        ({"period": "2023-07-01 to 2024-06-30"}, "2019", "pass", []),
        ({"period": "2023-07-02 to 2024-07-01"}, "2024", "fail", ["edition"]),
        ({"period": "2025", "edition": "2019"}, "2019", "pass", ["edition"]),
        ({"standard": "tile@2019"}, "2019", "pass", []),
        ({"standard": "T/DEMO 1-2019"}, "2019", "pass", []),
        ({"standard": "T/DEMO 1", "period": "2025"}, "2024", "fail", []),
        ({"standard": "砖", "period": "2023"}, "2019", "pass", []),
    ],
)
def test_the_edition_in_force_or_the_one_named(folder, heading, edition, status, warnings):
    result = greenkb.assess(tile(**heading), rules=folder)
    assert (result.to_json()["edition"], result.status, codes(result.warnings)) == (edition, status, warnings)


@pytest.mark.parametrize(
    "heading", [{}, {"period": "soon"}, {"period": "2019"}, {"edition": "2020"}, {"standard": "soda_ash@2021"}]
)
def test_no_edition_is_guessed(folder, heading):
    with pytest.raises(greenkb.Refusal) as raised:
        greenkb.assess(tile(**heading), rules=folder)
    assert codes(raised.value) == ["unknown-edition"]


@pytest.mark.parametrize(("year", "since"), [(2024, "2025-01-01"), (2025, "2024-07-01")])
def test_two_editions_differ_in_name_and_date(folder, year, since):
    saved(folder, EDITION.format(year=year, since=since, limit=4), "third.gkb")
    assert "one name or one date" in flat(run("standards", "--rules", folder).stderr)


def test_a_day_that_the_calendar_lacks_is_refused(tmp_path):
    path = saved(tmp_path, EDITION.format(year=2024, since="2024-02-30", limit=4), "tile.gkb")
    assert "a whole date" in flat(run("check", path).stdout)


def test_every_output_says_which(folder, tmp_path):
    rows = [["fact", "value"], ["standard", "tile"], ["period", "2023"], ["water", "5.5 m3/t"]]
    plant = saved_table(tmp_path, rows)
    assert "(edition 2019)" in run("assess", plant, "--rules", folder).stdout
    assert "（2019 版）" in run("report", plant, "--rules", folder, "--lang", "zh").stdout
    query = "SELECT ?edition WHERE { ?assessment a gkb:Assessment ; gkb:edition ?edition }"
    assert greenkb.query(query, results=[greenkb.assess(plant, rules=folder)], rules=folder) == [{"edition": "2019"}]
    assert "in force from 2020-01-01" in flat(run("standards", "tile@2019", "--rules", folder).stdout)
    changes = json.loads(run("diff", "tile@2019", "tile", "--rules", folder, "--format", "json").stdout)["changes"]
    assert (changes[0]["kind"], changes[0]["id"]) == ("tightened", "water")


def test_a_stored_result_verifies_on_its_edition_after_a_later_one_takes_its_period(folder, tmp_path):
    record = greenkb.assess(tile(period="2025"), rules=folder).to_json()
    stored = saved(tmp_path, json.dumps(record), "result.json")
    saved(folder, EDITION.format(year=2025, since="2025-03-01", limit=7), "third.gkb")
    assert greenkb.assess(tile(period="2025"), rules=folder).status == "pass"
    assert run("verify", stored, "--rules", folder).exit_code == 0
    saved(tmp_path, json.dumps({**record, "edition": "2019"}), "result.json")
    assert run("verify", stored, "--rules", folder).exit_code == 1


def test_a_released_result_verifies_on_the_released_rules(tmp_path):
    stored = ROOT / "tests" / "data" / "result-format-1.json"
    done = run("verify", stored)
    assert (done.exit_code, "an earlier release's" in flat(done.stdout)) == (0, True)
    record = json.loads(stored.read_text(encoding="utf-8"))
    altered = saved(tmp_path, json.dumps({**record, "status": "pass"}), "result.json")
    assert "the record differs" in run("verify", altered).stdout


# As the release itself computed them.
RELEASED_DIGESTS = {
    "amino_acids": "a2daf91f8ec560d7d8b6cd5bedf43f092e106a7f6ae53bdb5383f29e0715c8b3",
    "cane_sugar": "f3e58e1cbefe35db3353fabc83ec354c1b3d7eb3c926c4e8b22fb4253d52d37b",
    "soda_ash": "4787d02919ab4e1d41d3a139ce7a4b9de84bd436fe0f977f8d3815e43657f647",
    "soy_sauce": "ff7844e892dedbc2d218da2b23189948b6110b034bb3bd0d50544945e6f5bbf3",
    "stainless_steel": "352dcccc0befbc69e88ec8d1ce873f7122b841437560c44a2da8f960cc840b4b",
}


@pytest.mark.parametrize(("standard", "digest"), RELEASED_DIGESTS.items())
def test_the_released_rule_files_are_kept_unchanged(standard, digest):
    assert released_standard(standard, digest).id == standard
