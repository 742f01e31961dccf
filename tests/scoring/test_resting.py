"""A check that rests on another standard."""

import json
import shutil

import pytest

import greenkb
from greenkb.engine.program import available_engines
from tests.scoring.test_coated_board import RULES, plant
from tests.support import STANDARDS, assess, check_of, codes, flat, run, saved

CABINET = """standard cabinet "柜" "Cabinet"
shall clean_board "板材达标" "Board from a clean plant" [4.1]
  meets standard coated_board at II
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "cited").mkdir()
    shutil.copy(RULES / "coated_board.gkb", tmp_path / "cited")
    saved(tmp_path, CABINET, "cabinet.gkb")
    return tmp_path


def cabinet(folder, engine=None, strict=False, **changes):
    return greenkb.assess({**plant(**changes), "standard": "cabinet"}, rules=folder, engine=engine, strict=strict)


@pytest.mark.parametrize("engine", available_engines())
@pytest.mark.parametrize(("grade", "voc", "status"), [("I", 7200, "fail"), ("II", 9001, "pass"), ("III", 9001, "pass")])
def test_the_level_that_is_asked_for_decides(folder, engine, grade, voc, status):
    """At 9001 kg the plant has 85 at II, and so is better than III though it lacks III's 100."""
    saved(folder, CABINET.replace("at II", f"at {grade}"), "cabinet.gkb")
    assert cabinet(folder, engine, voc=f"{voc} kg").status == status


def test_the_other_standards_own_checks_gaps_and_doubts_count(folder):
    assert cabinet(folder, outfall_ph="5").status == "fail"
    lacking = cabinet(folder, electricity=None)
    assert (lacking.status, lacking.missing) == ("undetermined", ("electricity",))
    doubted = cabinet(folder, electricity="164 kWh")
    assert (doubted.status, [doubt.checks for doubt in doubted.doubts]) == ("pass", [("clean_board",)])
    assert cabinet(folder, strict=True, electricity="164 kWh").status == "undetermined"


def test_the_proof_runs_into_the_other_file_and_its_digest_counts(folder):
    result = cabinet(folder)
    record = result.to_json()
    proof = record["proof"]
    assert "clean_board/verdict" in proof["check:clean_board"]["premises"]
    assert proof["clean_board/score:overall_level:II"]["conclusion"] == "85"
    assert proof["clean_board/value:water_use"]["premises"] == ["fact:fresh_water", "fact:output"]
    assert all(set(step.get("premises", ())) <= proof.keys() for step in proof.values())
    assert check_of(check_of(record, "clean_board")["rests_on"], "overall_level")["grade"]["reached"] == "II"
    assert "100 × (0.35 + 0.3 + 0.1 + 0.1) = 85" in flat(result.why("clean_board"))
    query = "SELECT ?other ?grade WHERE { ?verdict a gkb:Verdict ; gkb:restsOn ?other ; gkb:gradeAsked ?grade }"
    assert greenkb.query(query, results=[result], rules=folder) == [{"other": "coated_board", "grade": "II"}]

    stored = saved(folder, json.dumps(record), "result.json")
    assert run("verify", stored, "--rules", folder).exit_code == 0
    other = folder / "cited" / "coated_board.gkb"
    other.write_text(other.read_text(encoding="utf-8").replace("6 to 9", "6 to 7"), encoding="utf-8")
    assert "the rules differ" in run("verify", stored, "--rules", folder).stdout


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (CABINET.replace("coated_board at II", "cabinet"), "cycle"),
        (CABINET.replace("coated_board at II", "door"), "cycle"),
        (CABINET.replace("coated_board", "coated_bord"), "unknown-standard"),
        (CABINET.replace("at II", "at IV"), "unknown-name"),
        (CABINET + 'input output "产量" "Output": t\n', "type"),
    ],
)
def test_mistakes_are_refused(folder, text, code):
    saved(folder, 'standard door "门" "Door"\nshall fits "甲" "A" [1]\n  meets standard cabinet\n', "door.gkb")
    saved(folder, text, "cabinet.gkb")
    with pytest.raises(greenkb.Refusal) as raised:
        cabinet(folder)
    assert codes(raised.value) == [code]


def noise(**facts):
    return assess("soda_combined", **facts).checks["noise_limits_met"]


@pytest.mark.parametrize(("number", "day", "night"), [(1, 55, 45), (2, 60, 50), (3, 65, 55), (4, 70, 55)])
def test_the_noise_classes_can_fail_sodas_requirement(number, day, night):
    within = {"noise_class": f"{number}类", "noise_day": f"{day} dB(A)", "noise_night": f"{night} dB(A)"}
    assert noise(**within).status == "pass"
    assert noise(**{**within, "noise_day": f"{day}.1 dB(A)"}).status == "fail"
    assert noise(**{**within, "noise_night": f"{night}.1 dB(A)", "noise_day": None}).status == "fail"
    assert noise(**within, noise_limits_met=None).missing == ("noise_limits_met",)
    assert noise(**within, noise_limits_met="no").status == "fail"


def test_noise_with_no_class_is_judged_as_far_as_every_class_agrees():
    assert noise(noise_day="55 dB(A)").status == "pass"
    assert noise(noise_day="70.1 dB(A)").status == "fail"
    between = noise(noise_day="62 dB(A)")
    assert (between.status, between.missing) == ("undetermined", ("noise_class",))
    assert noise(noise_class="class_2", noise_day="<65 dB(A)").status == "undetermined"
    assert noise(noise_class="class_2", noise_day=["58 dB(A)", "61 dB(A)"]).status == "fail"


def test_without_noise_figures_nothing_changes():
    check = check_of(assess("soda_combined").to_json(), "noise_limits_met")
    assert (check["status"], check["value"], "rests_on" in check) == ("pass", "yes", False)
    assert greenkb.standards() == STANDARDS
