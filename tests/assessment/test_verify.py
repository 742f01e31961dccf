import json

import pytest

from tests.support import (
    DOSSIERS,
    ROOT,
    changed_rules,
    check_of,
    dossier,
    fact_rows,
    flat,
    path_of,
    result_of,
    run,
    saved,
    saved_table,
)


def verified(folder, record, *options):
    done = run("verify", saved(folder, json.dumps(record), "result.json"), *options)
    return done.exit_code, flat(done.stdout)


@pytest.mark.parametrize("name", ["results.json", "results.jsonl"])
def test_stored_results_hold_in_either_language(tmp_path, name):
    run("assess", DOSSIERS, "-o", tmp_path / name, "--lang", "zh", "--strict", "--engine", "portable")
    done = run("verify", tmp_path / name)
    assert (done.exit_code, done.stdout.count("the result holds")) == (0, 9)


def test_whatever_was_written_replays_without_its_file(tmp_path):
    rows = [
        [row[0], row[1].replace(".", ","), *row[2:]]
        for row in fact_rows("steel_rkef", ore_nickel=None, lead_migration=None, output=None)
    ]
    rows += [
        ["ore_nickel", "1,5; 1,75", "%"],
        ["lead_migration", "0,04L", "mg/kg", "p. 4", "GB 31604.34"],
        ["output", "４０，５６万", "t"],
        ["roughness.evidence", "x"],
    ]
    rows += [["rkef_carriers.1.item", "电"], ["rkef_carriers.1.amount", "5", "万度"]]
    record = result_of(saved_table(tmp_path, rows, delimiter=";"))
    assert record.get("errors") is None
    assert (check_of(record, "ore_nickel")["value"], verified(tmp_path, record)[0]) == ("1.625", 0)


@pytest.mark.parametrize(
    ("tamper", "expected"),
    [
        (lambda r: r.update(status="pass"), 'status: recorded "pass", replayed "fail"'),
        (lambda r: check_of(r, "water_per_tonne").update(value="5.9"), "checks.water_per_tonne.value"),
        (lambda r: r["checks"].pop(), "checks.arsenic"),
        (lambda r: r["input"]["facts"].update(arsenic="1 mg/kg"), "do not match their digest"),
        (lambda r: r["input"].update(applicant="Another"), "do not match their digest"),
        (lambda r: r["proof"]["value:water_per_tonne"].update(clause="A.2"), "proof.value:water_per_tonne.clause"),
    ],
)
def test_a_changed_record_is_told(tmp_path, tamper, expected):
    record = result_of(path_of("soda_ammonia"))
    tamper(record)
    exit_code, text = verified(tmp_path, record)
    assert (exit_code, "the record differs" in text, "rules differ" in text, expected in text) == (1, True, False, True)


def test_changed_rules_are_told(tmp_path):
    record = result_of(path_of("soda_ammonia"))
    changed_rules(tmp_path, "soda_ash", "seawater: <= 6 ", "seawater: <= 7 ")
    exit_code, text = verified(tmp_path, record, "--rules", tmp_path)
    assert (exit_code, "the rules differ" in text, "the record differs" in text, 'replayed "pass"' in text) == (
        1,
        True,
        False,
        True,
    )
    changed_rules(tmp_path, "soda_ash", "<= 8.5", "<= 8.6")
    assert "today's rules give the same verdicts" in verified(tmp_path, record, "--rules", tmp_path)[1]


@pytest.mark.parametrize(
    "data", [[], {"format": 1}, dossier("soda_ammonia"), {"format": 2, "input": {}, "digests": {}}]
)
def test_what_is_no_result_is_refused(tmp_path, data):
    assert verified(tmp_path, data)[0] == 2


def test_a_result_of_format_1_still_opens_and_gives_its_verdicts():
    stored = ROOT / "tests" / "data" / "result-format-1.json"
    assert "record differs" not in run("verify", stored).stdout
    assert result_of(stored)["status"] == "fail"
    assert "water_per_tonne" in run("query", "most-failed", "--with", stored).stdout


def test_results_of_the_first_release_replay_on_its_rule_files():
    """One of them passed on `≤3808800 m3` of water, which is no longer taken for a figure."""
    released = ROOT / "tests" / "data" / "format-1"
    assert run("verify", ROOT / "tests" / "data" / "result-format-1.json", "--rules", released / "rules").exit_code == 0
    text = flat(run("verify", released / "results.jsonl", "--rules", released / "rules").stdout)
    assert text.count("the result holds") == 2
    assert "soda_ammonia: it is from a release that did not yet question figures" in text
