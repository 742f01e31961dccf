import json
import os
import subprocess

from tests.support import COMMAND, changed_rules, judge, path_of, result_of, rules, run, saved

BODY = 'use mine\nindicator load "负荷" "Load": kg/t\n  always: <= most [1]\n'


def assessed(folder, cache):
    command = [*COMMAND, "assess", folder / "plant.yaml", "--rules", folder, "--format", "json"]
    return json.loads(
        subprocess.run(command, capture_output=True, env={**os.environ, "GREENKB_CACHE": str(cache)}).stdout
    )["status"]


def shared(folder, figure):
    saved(folder, f'derive most "上限" "Most": kg/t\n  value {figure} kg/t\n', "mine.gkb")


def test_the_cache_is_safe_when_stale_corrupt_or_unwritable(tmp_path):
    cache = tmp_path / "cache"
    rules(tmp_path, BODY)
    saved(tmp_path, "standard: demo\nfacts: {load: 5 kg/t}")
    shared(tmp_path, 6)
    assert [assessed(tmp_path, cache) for _ in range(2)] == ["pass", "pass"]
    shared(tmp_path, 4)
    assert assessed(tmp_path, cache) == "fail"
    [entry] = cache.iterdir()
    entry.write_bytes(entry.read_bytes()[:-40] + b"x" * 40)
    assert assessed(tmp_path, cache) == "fail"
    assert assessed(tmp_path, entry / "under-a-file") == "fail"


def test_one_process_sees_a_changed_file(tmp_path):
    rules(tmp_path, BODY)
    for figure, status in ((6, "pass"), (4, "fail")):
        shared(tmp_path, figure)
        assert judge(tmp_path, load="5 kg/t").status == status


def test_rules_that_replace_bundled_ones_say_so(tmp_path):
    changed_rules(tmp_path, "soda_ash", "seawater: <= 6 ", "seawater: <= 7 ")
    record = result_of(path_of("soda_ammonia"), "--rules", tmp_path)
    assert (record["status"], record["warnings"][0]["code"]) == ("pass", "own-rules")


def test_a_broken_standard_stops_only_its_own_dossiers(tmp_path):
    rules(tmp_path, "indicator ???")
    assert run("assess", path_of("soda_combined"), "--rules", tmp_path).exit_code == 0
    done = run("assess", saved(tmp_path, "standard: demo"), "--rules", tmp_path)
    assert (done.exit_code, "demo.gkb:4: error[syntax]" in done.stderr) == (2, True)
