"""A check on each record of a list: what it lacks, and what it says of each record. The standards are invented."""

import pytest

from tests.engine.invented import assessed, outcome
from tests.support import check_of, codes

PARTS = """
input indoor "Indoor": yes/no
list parts "Parts"
  coated "Coated": yes/no
  glued "Glued": yes/no
  gross "Gross": g
    measured
  tare "Tare": g
    measured
indicator x "X": g
  for each of parts
  value gross - tare
  when indoor and coated and glued: <= 10 [1]
  when indoor and coated and not glued: <= 20 [1]
  otherwise: not applicable [1]
"""
PART = {"coated": "yes", "glued": "yes", "gross": "9 g", "tare": "1 g"}


def judged(*parts, body=PARTS, **facts):
    return assessed(body, **{"output": None, "indoor": "yes", "parts": list(parts) or None, **facts})


def records(result):
    return [(record["status"], record.get("value")) for record in check_of(result.to_json(), "x")["records"]]


def messages(result):
    return [reason.message.en for reason in result.checks["x"].reasons]


def test_a_list_that_is_absent_is_asked_for():
    assert (judged().status, judged().missing) == ("undetermined", ("parts",))


def test_every_record_is_shown_where_none_applies():
    result = judged(PART, PART, indoor="no")
    assert (outcome(result), [status for status, _ in records(result)]) == ("not_applicable", ["not_applicable"] * 2)


def test_a_row_asks_for_one_fact_at_a_time_from_outside_the_list_or_of_the_record():
    assert judged({"gross": "9 g", "tare": "1 g"}, indoor=None).missing == ("indoor",)
    result = judged(PART, {"gross": "9 g", "tare": "1 g"})
    assert (result.missing, codes(result.checks["x"].reasons)) == (("parts",), ["missing-field"])
    assert ("coated" in messages(result)[0], messages(result)[0].startswith("Record 2: ")) == (True, False)


def test_a_figure_that_no_record_can_have_is_no_pass_and_each_record_gives_its_own_reason():
    result = judged({**PART, "tare": "10 g"}, PART, {**PART, "gross": "<30 g"})
    assert outcome(result) == "undetermined implausible interval"
    assert [message.partition(": ")[0] for message in messages(result)] == ["Record 1", "Record 3"]
    assert records(result)[:2] == [("undetermined", "-1"), ("pass", "8")]


def test_a_record_that_lacks_a_term_fails_if_the_rest_is_already_over():
    body = PARTS.replace("gross - tare", "gross + tare")
    statuses = [
        judged({"coated": "yes", "glued": "yes", "gross": gross}, body=body).status for gross in ("10 g", "11 g")
    ]
    assert statuses == ["undetermined", "fail"]


GRADED = """
grades required II
  I "I"
  II "II"
list parts "Parts"
  lead "Lead": g
    measured
  sealed "Sealed": yes/no
indicator x "X": g
  for each of parts
  value lead
  always: grade I <= 1 where sealed, II <= 2 where sealed [1]
"""


def test_a_record_that_fails_is_held_against_the_required_grade_or_its_condition():
    result = assessed(GRADED, parts=[{"lead": "3 g", "sealed": "yes"}, {"sealed": "no"}])
    over, unsealed = messages(result)
    assert ("3 g against ≤ 2 g" in over, "≤ 1 g" in over, unsealed.startswith("Record 2 fails")) == (True, False, True)
    assert {reason.fact for reason in result.checks["x"].reasons} == {"parts"}


COATED = """
list parts "Parts"
  coat "Coat": g
    measured
  gross "Gross": g
    measured
  tare "Tare": g
    measured
  net "Net": g
    value FORMULA
"""
ON_COAT_AND_NET = [
    'shall x "X" [1]\n  for each of parts\n  require coat + net > 10 g\n',
    'indicator x "X": g\n  for each of parts\n  value coat\n  when coat + net > 10 g: <= 20 [1]\n  otherwise: <= 5 [1]\n',
]


@pytest.mark.parametrize("check", ON_COAT_AND_NET)
def test_a_missing_computed_field_that_may_be_negative_settles_nothing(check):
    body = COATED.replace("FORMULA", "gross - tare") + check
    assert assessed(body, output=None, parts=[{"coat": "11 g", "gross": "1 g", "tare": "5 g"}]).status == "fail"
    assert assessed(body, output=None, parts=[{"coat": "11 g"}]).status == "undetermined"


@pytest.mark.parametrize("check", ON_COAT_AND_NET)
def test_a_missing_computed_field_that_cannot_be_negative_leaves_a_sum_over(check):
    body = COATED.replace("FORMULA", "gross + tare") + check
    assert assessed(body, output=None, parts=[{"coat": "11 g"}]).status == "pass"
