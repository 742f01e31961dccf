"""What a score may say beyond the example: rows that do not apply, absent grades, conditions, and mistakes."""

import json

import pytest

from greenkb.engine.program import available_engines
from tests.engine.invented import folder_of
from tests.support import check_of, flat, judge, rules, run, saved

SCORED = """
    input has_boiler "锅炉" "Boiler": yes/no
    input metered "计量" "Metered": yes/no
    input recovers "回收" "Recovers": yes/no
    grades required II [1]
      I "一级" "First"
      II "二级" "Second"
      III "三级" "Third"
    indicator water "水" "Water": m3/t
      weight 0.5, limiting
      plausible >= 5
      always: grade I <= 80 where metered, II <= 100, III <= 120 [1]
    indicator dust "尘" "Dust": mg/m3
      weight 0.5 * 0.6, measured
      when has_boiler: grade I <= 10, III <= 30 [1]
      otherwise: not applicable [1]
    indicator equipment "装备" "Equipment": yes/no
      weight 0.2
      always: grade I where recovers and metered, II where recovers [1]
    score overall "等级" "Level" [2]
      level I: score >= 85, limiting rows at I
      level II: score >= 71, limiting rows at II
      level III: score >= 50
      rows not applicable are left out
"""
BEST = {"water": "80 m3/t", "metered": "yes", "recovers": "yes", "has_boiler": "yes", "dust": "10 mg/m3"}


def overall(body=SCORED, **changes):
    folder = folder_of(body)
    facts = {name: value for name, value in {**BEST, **changes}.items() if value}
    first, *others = [judge(folder, engine, **facts).to_json()["checks"] for engine in available_engines()]
    assert all(other == first for other in others)
    check = check_of({"checks": first}, "overall")
    return check["status"], check["grade"]["reached"], [level["score"][:5] for level in check["levels"]]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ("pass", "I", ["100", "100", "100"])),
        ({"metered": "no"}, ("pass", "II", ["30", "100", "100"])),
        ({"metered": None}, ("pass", "II", ["30", "100", "100"])),
        ({"dust": "11 mg/m3"}, ("fail", "III", ["70", "70", "100"])),  # it has no limit for II
        ({"water": "101 m3/t"}, ("fail", "III", ["50", "50", "100"])),
        ({"water": "4 m3/t"}, ("undetermined", "III", ["50", "50", "50"])),  # implausible
        ({"has_boiler": None}, ("undetermined", "III", ["70", "70", "70"])),
        ({"recovers": None}, ("pass", "II", ["80", "80", "80"])),
    ],
)
def test_absent_grades_conditions_and_unknown_rows(changes, expected):
    assert overall(**changes) == expected


@pytest.mark.parametrize(
    ("treatment", "status", "score"),
    [("left out", "pass", "71.42"), ("met", "pass", "80"), ("not met", "fail", "50")],  # the first is 0.5 / 0.7
)
def test_a_row_that_does_not_apply(treatment, status, score):
    found = overall(SCORED.replace("left out", treatment), has_boiler="no", dust=None, recovers="no")
    assert (found[0], found[2][1]) == (status, score)


def test_a_limiting_row_withholds_a_level_that_the_score_would_give():
    body = SCORED.replace("score >= 71", "score >= 50")
    assert overall(body, water="101 m3/t")[:2] == ("fail", "III")
    assert overall(body, water=None)[:2] == ("undetermined", "III")
    assert judge(folder_of(body), **{**BEST, "water": None}).missing == ("water",)


def findings(folder, body):
    found = json.loads(run("check", rules(folder, body), "--format", "json").stdout)["findings"]
    return [each["message"] for each in found if each["code"] not in ("unclassified", "unused")]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("weight 0.2", "weight 0.25", "add up to 1.05"),
        ("weight 0.2", "weight 20", "at most 1"),
        ("weight 0.2", "limiting", "has no weight"),
        ("      rows not applicable are left out\n", "", "'dust' may not apply"),
        ("      level III: score >= 50\n", "", "reaches level III"),
        ("score >= 85", "score >= 0.85", "between 1 and 100"),
        ("score >= 85", "score <= 85", "between 1 and 100"),
        (", limiting\n", "\n", "No row is limiting"),
        (SCORED[SCORED.index("    score overall") :], "", "has no `score`"),
        ("II <= 100", "II <= 70", "Grade I is looser"),
        ("II <= 100", "II <= 100 m3/t - output / 1 t * 1 m3/t", "grade I may be looser"),
        ("II <= 100, III <= 120", "II <= 100 m3/t + output / 1 t * 1 m3/t, III <= 120", "grade II may be looser"),
    ],
)
def test_check_flags(tmp_path, old, new, words):
    (message,) = findings(tmp_path, SCORED.replace(old, new))
    assert words in message


def test_formulas_that_keep_their_order_are_not_flagged(tmp_path):
    nested = "II <= 100 m3/t + output / 1 t * 1 m3/t, III <= 120 m3/t + output / 1 t * 2 m3/t"
    assert findings(tmp_path, SCORED.replace("II <= 100, III <= 120", nested)) == []


@pytest.mark.parametrize(
    ("old", "new", "kinds"),
    [
        ("score >= 71", "score >= 75", ["tightened"]),
        (", limiting rows at II", "", ["loosened"]),
        ("III <= 120", "III <= 130", ["loosened"]),
        ("I <= 10, III <= 30", "I <= 9, III <= 30", ["tightened"]),
        ("80 where metered", "80 where recovers", ["changed"]),
        ("II where recovers", "II where recovers or metered", ["loosened"]),
        ("left out", "met", ["changed"]),
        ("weight 0.5, limiting", "weight 0.50, limiting", []),
    ],
)
def test_diff(tmp_path, old, new, kinds):
    before = rules(tmp_path, SCORED)
    after = saved(tmp_path, before.read_text(encoding="utf-8").replace(old, new), "new.gkb")
    changes = json.loads(run("diff", before, after, "--format", "json").stdout)["changes"]
    assert [change["kind"] for change in changes] == kinds


def test_each_level_wants_examples(tmp_path):
    assert "No examples pin what level II asks" in flat(run("test", rules(tmp_path, SCORED)).stdout)
