"""No command writes over what it reads, and no worker outlives its parent."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

from greenkb.commands import overwriting
from tests.support import COMMAND, HEAD, ROOT, dossier, fact_rows, run, saved, saved_table, wide_rows

RELEASED = ROOT / "tests" / "data" / "format-1"
COMPLETE = ROOT / "examples" / "complete" / "soda_ash.yaml"
posix = pytest.mark.skipif(os.name != "posix", reason="needs links and signals")


@pytest.fixture
def plants(tmp_path, monkeypatch):
    """A folder of one passing dossier, in the working folder."""
    monkeypatch.chdir(tmp_path)
    Path("plants").mkdir()
    saved(Path("plants"), dossier("soda_combined"))
    return Path("plants")


def assert_kept(path, *arguments):
    before = Path(path).read_bytes()
    done = run(*arguments, "-o", path)
    assert (done.exit_code, "would replace an input" in done.stderr) == (2, True)
    assert Path(path).read_bytes() == before


@pytest.mark.parametrize("name", ["template-zh.xlsx", "template.csv", "template.yaml"])
def test_a_template_in_an_assessed_folder_is_kept(plants, name):
    assert_kept(shutil.copy(RELEASED / name, plants), "assess", plants)


def test_a_folders_only_dossier_is_kept(plants):
    assert_kept(plants / "plant.yaml", "assess", plants)


@pytest.mark.parametrize("lang", ["zh", "en"])
@pytest.mark.parametrize("name", ["out.xlsx", "out.csv", "out.json", "out.jsonl", "out.ttl"])
def test_earlier_results_in_the_folder_are_replaced(plants, name, lang):
    assert run("assess", plants, "-o", plants / name, "--lang", lang).exit_code == 0
    saved(plants, dossier("soda_ammonia"), "failing.yaml")
    assert [run("assess", plants, "-o", plants / name).exit_code for _ in range(2)] == [1, 1]


@pytest.mark.parametrize("name", ["out.xlsx", "out.csv", "out.json", "out.ttl"])
def test_the_record_of_a_refusal_is_earlier_output_too(plants, name):
    saved(plants, "standard: nothing")
    run("assess", plants, "-o", plants / name)
    saved(plants, dossier("soda_combined"))
    assert run("assess", plants, "-o", plants / name).exit_code == 0


@pytest.mark.parametrize("stored", [RELEASED / "results.xlsx", ROOT / "tests" / "data" / "result-format-1.json"])
def test_results_of_the_first_release_are_recognised(plants, stored):
    assert run("assess", plants, "-o", shutil.copy(stored, plants)).exit_code == 0


def test_results_to_which_a_dossier_was_added_are_kept(plants):
    book = openpyxl.load_workbook(RELEASED / "results.xlsx")
    book.create_sheet("mine").append(["fact", "value", "unit"])
    book.save(plants / "out.xlsx")
    assert_kept(plants / "out.xlsx", "assess", plants)
    lines = run("assess", plants / "plant.yaml", "--format", "jsonl").stdout + json.dumps(dossier("soda_ammonia"))
    assert_kept(saved(plants, lines, "out.jsonl"), "assess", plants)


def test_results_that_are_the_input_are_kept(plants):
    run("assess", plants, "-o", plants / "out.json")
    assert_kept(plants / "out.json", "assess", plants / "out.json")
    assert_kept(plants / "out.json", "assess", plants, "--base", plants / "out.json")
    assert_kept(plants / "out.json", "query", "ASK {}", "--with", plants)


def test_each_file_on_the_command_line_is_kept(plants):
    for name in ("ask.rq", "ask"):
        assert_kept(saved(Path(), "ASK {}", name), "query", name, "--show")
    assert_kept(plants / "plant.yaml", "query", "--list", "--with", plants)
    table = shutil.copy(ROOT / "examples" / "background.csv", "background.csv")
    assert_kept(table, "lca", COMPLETE, "--background", table)
    factors = shutil.copy(ROOT / "examples" / "factors.csv", "factors.csv")
    assert_kept(factors, "lca", COMPLETE, "--factors", factors)
    assert_kept(factors, "report", COMPLETE, "--factors", factors, "--format", "html")


@pytest.mark.parametrize("rules", ["mine", "mine/demo.gkb"])
@pytest.mark.parametrize("name", ["mine/demo.gkb", "mine/shared/water.gkb"])
def test_rule_files_and_the_files_that_they_use_are_kept(plants, rules, name):
    Path("mine/shared").mkdir(parents=True)
    saved(Path("mine"), HEAD + 'use water\nrequirement dry "干" "Dry" @1\n  when water < 1 m3\n', "demo.gkb")
    saved(Path("mine/shared"), 'input water "水" "Water": m3\n', "water.gkb")
    assert_kept(name, "standards", "soda_ash", "--rules", rules)
    assert_kept(name, "template", "soda_ash", "--rules", rules, "--format", "yaml", "--force")


def test_bundled_data_is_kept(plants, monkeypatch):
    monkeypatch.setattr(overwriting, "bundled", Path)  # a stand-in, so that a failure harms no real file
    for name in ("rules/a.gkb", "ontology/a.ttl", "queries/a.rq", "examples/a.yaml"):
        Path(name).parent.mkdir()
        assert_kept(saved(Path(), "bundled", name), "standards", "soda_ash")
    assert_kept("rules/a.gkb", "new", "tile", "--force")


@posix
def test_a_link_is_no_way_round(plants):
    Path("soft.csv").symlink_to(plants / "plant.yaml")
    Path("hard.csv").hardlink_to(plants / "plant.yaml")
    Path("alias").symlink_to(plants)
    (plants / "linked.yaml").symlink_to(saved(Path(), dossier("soda_ammonia"), "outside.txt").resolve())
    for name in ("soft.csv", "hard.csv", "alias/plant.yaml", "plants/../plants/plant.yaml", "outside.txt"):
        assert_kept(name, "assess", plants)


def test_a_file_that_would_not_be_read_is_replaced(plants):
    for path in (saved(Path(), "old", "out.csv"), saved(plants, "", "empty.csv")):
        assert run("assess", plants / "plant.yaml", "-o", path).exit_code == 0
        assert "soda_combined" in path.read_text(encoding="utf-8")


@posix
def test_workers_end_when_their_parent_is_killed(tmp_path):
    header, row = wide_rows(fact_rows("soda_combined"))
    many = saved_table(tmp_path, [header, *[row] * 5000])
    arguments = [*COMMAND, "assess", many, "--format", "jsonl", "--jobs", "3"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        assert parent.stdout.read(1) == b"{"
        parent.kill()
        parent.communicate(timeout=60)  # each worker holds standard output open for as long as it lives
