"""Which points a row earns when it is in doubt, and what an open level still needs. The standards are invented."""

import pytest

from tests.engine.invented import assessed, confirmed, outcome
from tests.support import check_of, codes

GRADES = """
grades required II [1]
  I "I"
  II "II"
  III "III"
"""
LEVELS = """
score x "Level" [2]
  level I: score >= 85
  level II: score >= 60
  level III: score >= 50
  rows not applicable are left out
"""
WORKS = f"""{GRADES}
input wells "Wells": m3
input drawn "Drawn": m3
  alternatively wells * 2
input size "Size": t
indicator water "Water": m3
  weight 0.6
  value drawn
  when size > 100 t: grade I <= 10, II <= 20, III <= 30 [1]
  when size > 1 t and size <= 100 t: <= 15 [1]
  otherwise: not applicable [1]
indicator power "Power": kWh
  weight 0.4
  when size > 0.5 t: grade II <= 20, III <= 30 [1]
  otherwise: not applicable [1]
{LEVELS}"""


def works(body=WORKS, **changes):
    return assessed(body, **{"output": None, "size": "200 t", "drawn": "10 m3", "power": "20 kWh", **changes})


def scores(result):
    """At each level, the best first: the score, or the least and the most that it could be."""
    levels = check_of(result.to_json(), "x")["levels"]
    return " ".join("-".join(filter(None, (level["score"], level.get("at_most")))) for level in levels)


def grade(result, name):
    record = check_of(result.to_json(), name)["grade"]
    return record["reached"], record.get("at_best")


@pytest.mark.parametrize(
    ("changes", "status", "expected"),
    [
        ({}, "pass", "60 100 100"),
        ({"size": "50 t", "drawn": "15 m3"}, "pass", "60 100 100"),  # one limit for all grades
        ({"size": "50 t", "drawn": "15.1 m3"}, "fail", "0 40 40"),
        ({"size": "1 t", "drawn": None}, "pass", "0 100 100"),
        ({"size": "1 t", "drawn": None, "power": None}, "undetermined", "0 0-100 0-100"),
        ({"size": "0.5 t", "drawn": None, "power": None}, "undetermined", "0-100 0-100 0-100"),  # no row is left
    ],
)
def test_the_score_at_each_level(changes, status, expected, engine):
    result = works(engine=engine, **changes)
    assert (result.status, scores(result)) == (status, expected)


@pytest.mark.parametrize(
    ("wells", "stated", "row", "expected"),
    [
        ("4 m3", "10 m3", "pass", "60 100 100"),
        ("4 m3", "11 m3", "undetermined contradiction", "0-60 40-100 40-100"),  # 8 is of grade I, and 11 is not
        ("6 m3", "20 m3", "pass", "0 100 100"),
        ("6 m3", "21 m3", "undetermined contradiction", "0 40-100 40-100"),
        ("11 m3", "30 m3", "fail", "0 40 100"),
        ("11 m3", "31 m3", "fail contradiction", "0 40 40-100"),
    ],
)
def test_a_row_earns_the_points_of_its_grade_only_if_its_other_figure_would_too(wells, stated, row, expected):
    result = works(wells=wells, drawn=confirmed(stated))
    assert (outcome(result, "water"), scores(result)) == (row, expected)


def test_one_limit_for_all_grades_is_not_enough_where_the_other_figure_selects_a_graded_row():
    """At 50 t the 15 m3 would earn the points of every level, and at 200 t only those of II."""
    body = WORKS.replace('input size "Size": t', 'input line "Line": t\ninput size "Size": t\n  alternatively line * 2')
    result = works(body, line="25 t", size=confirmed("200 t"), drawn="15 m3")
    assert (outcome(result, "water"), scores(result)) == ("undetermined contradiction", "0-60 40-100 40-100")


@pytest.mark.parametrize(
    ("size", "drawn", "doubted"), [("200 t", "2 m3", True), ("50 t", "3 m3", True), ("50 t", "3.1 m3", False)]
)
def test_a_row_is_too_good_against_the_limit_that_earned_its_points(size, drawn, doubted):
    assert ("too-good" in outcome(works(size=size, drawn=drawn), "water")) == doubted


def test_a_row_with_no_limit_for_the_best_grade_is_judged_by_its_own_best():
    other = WORKS.replace("grades required II", "grades required I")
    result = works(other, power="21 kWh")
    assert (result.checks["power"].status, result.checks["power"].limits) == ("fail", (("<=", 20),))
    assert scores(works(other)) == "60 100 100"


def test_the_proof_of_a_level():
    proof = works().to_json()["proof"]
    rules = [proof[key]["rule"] for key in ("grade:water:II", "score:x:II", "level:x:II", "check:x")]
    assert rules == ["grade", "score", "level", "overall_level"]


@pytest.mark.parametrize(
    ("changes", "expected", "grades"),
    [
        ({}, "pass", ("II", None)),
        ({"power": None}, "pass", ("II", None)),  # 60 at I, with no limit there for the power
        ({"drawn": None}, "undetermined", (None, "II")),
        ({"drawn": "21 m3", "power": None}, "fail", ("III", None)),
        ({"size": "0.5 t", "drawn": None, "power": None}, "undetermined level-unsettled", (None, "I")),
    ],
)
def test_the_level_that_is_certain_and_the_best_that_is_open(changes, expected, grades):
    result = works(**changes)
    assert (outcome(result), grade(result, "x")) == (expected, grades)


THREE = f"""{GRADES}
indicator a "A": kg
  weight 0.5, measured
  always: grade I <= 1, II <= 2, III <= 3 [1]
indicator b "B": kg
  weight 0.3, measured, limiting
  always: grade I <= 1, II <= 2, III <= 3 [1]
indicator c "C": kg
  weight 0.2, measured, limiting
  always: grade I <= 1, II <= 2, III <= 3 [1]
score x "Level" [2]
  level I: score >= 100
  level II: score >= 20, limiting rows at II
  level III: score >= 100
"""


@pytest.mark.parametrize(
    ("facts", "missing"),
    [
        ({"c": "2 kg"}, ("b",)),  # a would matter only at III, which is no pass, and at I, which is out of reach
        ({"c": "1 kg"}, ("a", "b")),
        ({"a": "2 kg", "b": "<9 kg"}, ("c",)),
    ],
)
def test_an_open_level_asks_only_for_what_could_still_make_it_pass(facts, missing):
    check = assessed(THREE, output=None, **facts).checks["x"]
    assert (check.status, check.missing) == ("undetermined", missing)


def resting(result):
    return {doubt.fact: doubt.checks for doubt in result.doubts}


def test_a_level_that_passes_rests_only_on_the_doubts_of_rows_that_help_it():
    assert resting(works(drawn="2 m3")) == {"drawn": ("water", "x")}
    assert resting(works(wells="20 m3", drawn="50 m3")) == {"drawn": ("water", "x")}  # the level fails
    lenient = WORKS.replace("level II: score >= 60", "level II: score >= 40")
    assert resting(works(lenient, wells="20 m3", drawn="50 m3")) == {"drawn": ("water",)}
    beside = works(WORKS + 'indicator y "Y": kg\n  always: <= 9 [3]\n', y="1 kg")
    assert resting(beside) == {"y": ("y",)}


def test_a_level_rests_on_the_zero_that_leaves_a_row_out():
    body = WORKS.replace("when size > 0.5 t: grade II", "when output > 0 t: grade II")
    head = 'standard demo "示例" "Demo"\ninput output "Output": t\n'
    assert resting(works(body, head=head, output="0 t", power=None)) == {"output": ("power", "x")}


MIX = f"""{GRADES}
list products "Products"
  made "Made": t
  use "Use": m3/t
indicator water "Water": m3/t
  weight 0.6 shared by made
  for each of products
  value use
  always: grade I <= 10, II <= 20, III <= 30 [1]
indicator metered "Metered": yes/no
  weight 0.4
{LEVELS}"""


def mix(*products, body=MIX, **changes):
    records = [{"made": made, "use": use and f"{use} m3/t"} for made, use in products]
    records = [{name: value for name, value in record.items() if value} for record in records]
    return assessed(body, **{"output": None, "metered": "yes", "products": records, **changes})


@pytest.mark.parametrize(
    ("products", "expected"),
    [
        ([("0 t", 31), ("0.3 kg", 10), ("0.1 kg", 31)], "85 85 85"),
        ([("0 t", 31), ("0 t", 10)], "40-100 40-100 40-100"),
        ([("1 t", 10), ("1 t", 20), ("2 t", 30)], "55 70 100"),
    ],
)
def test_shares_of_small_amounts_and_of_none(products, expected):
    assert scores(mix(*products)) == expected


@pytest.mark.parametrize(
    ("uses", "expected"),
    [((10, 20), ("II", None)), ((30, 10), ("III", None)), ((10, 31), (None, None)), ((20, None), (None, "II"))],
)
def test_a_row_on_each_record_has_the_grade_of_the_worst(uses, expected):
    assert grade(mix(*(("1 t", use) for use in uses)), "water") == expected


def test_grades_are_ranked_as_they_are_declared_and_not_by_their_names():
    body = MIX.replace("III", "basic").replace("II", "good").replace(" I ", " top ").replace(" I:", " top:")
    result = mix(("1 t", 10), ("1 t", 20), body=body)
    assert (grade(result, "water"), scores(result)) == (("good", None), "70 100 100")


def test_an_open_level_names_the_figure_of_a_record_though_another_fails_the_row():
    check = mix(("1 t", 31), ("1 t", None)).checks["x"]
    assert (check.status, check.missing, codes(check.reasons)[-1]) == ("undetermined", ("products",), "missing-field")


def test_an_open_row_whose_weight_is_not_shared():
    result = mix(("1 t", 10), ("1 t", None), body=MIX.replace(" shared by made", ""))
    assert (result.status, result.missing, scores(result)) == ("undetermined", ("products",), "40-100 40-100 40-100")


def test_a_level_rests_on_the_doubts_of_a_row_that_earns_only_a_share():
    result = mix(("3 t", 10), ("1 t", 31), period="2999")
    assert (result.status, [doubt.checks for doubt in result.doubts]) == ("pass", [("water", "x")])


def test_a_check_that_is_declared_after_the_score_is_judged_too():
    body = WORKS + 'shall permit "Permit" [3]\n'
    assert [works(body, permit=answer).status for answer in ("yes", "no")] == ["pass", "fail"]


def test_a_scored_row_that_reaches_a_better_grade_needs_no_limit_for_the_required_one():
    body = WORKS.replace("grade II <= 20, III <= 30", "grade I <= 10, II <= cap") + 'input cap "Cap": kWh\n'
    result = works(body, power="5 kWh")
    assert (result.checks["power"].status, scores(result)) == ("pass", "100 100 100")


@pytest.mark.parametrize(("power", "status"), [("20 kWh", "pass"), ("25 kWh", "fail")])
def test_a_scored_row_with_no_grade_as_good_as_the_required_one_is_held_to_its_best(power, status):
    assert works(WORKS.replace("required II", "required I"), power=power).checks["power"].status == status


def test_a_row_that_is_held_back_reaches_no_grade():
    result = works(drawn="≤5 m3")
    assert (outcome(result, "water").split()[0], grade(result, "water")[0]) == ("undetermined", None)
