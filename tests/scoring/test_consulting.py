"""What passes from the run of another standard to the check that rests on it. The standards are invented."""

import pytest

from tests.engine.invented import assessed, confirmed, folder_of, outcome
from tests.support import HEAD, check_of, codes, saved

KILN = """standard kiln "窑" "Kiln"
grades required II
  I "I"
  II "II"
  III "III"
input bags "Bags": kg
input dust "Dust": kg
  alternatively bags * 2
  plausible >= 0.1
input lined "Lined": yes/no
indicator dust_load "Dust load": kg
  value dust
  always: grade I <= 1, II <= 2, III <= 3 [1]
shall sealed "Sealed" [2]
indicator soot "Soot": kg
  measured
  when lined: grade II <= 2, III <= 3 [3]
  otherwise: not applicable [3]
should tidy "Tidy" [4]
list stacks "Stacks"
  smoke "Smoke": kg
    measured
indicator smoke_load "Smoke load": kg
  for each of stacks
  value smoke
  always: grade I <= 1, II <= 2, III <= 3 [5]
"""
CLEAN = {"dust": "1 kg", "sealed": "yes", "lined": "no", "stacks": [{"smoke": "1 kg"}]}
MEETS = 'shall x "X" [1]\n  meets standard kiln at II\n'
REFUTED = 'shall x "X" [1]\n  refuted by standard kiln at II\n'


def resting(body, other=KILN, **changes):
    folder = folder_of(body, HEAD)
    if not (folder / "cited").exists():
        (folder / "cited").mkdir()
        saved(folder / "cited", other, "kiln.gkb")
    return assessed(body, **{"output": None, **CLEAN, **changes})


def rests_on(result):
    return check_of(result.to_json(), "x").get("rests_on", {}).get("status")


@pytest.mark.parametrize(
    ("grade", "changes", "expected"),
    [
        ("I", {}, "pass"),
        ("I", {"dust": "1.1 kg"}, "fail standard-unmet"),
        ("III", {"dust": "3 kg"}, "pass"),
        ("I", {"stacks": [{"smoke": "1 kg"}, {"smoke": "1.1 kg"}]}, "fail standard-unmet"),
        ("III", {"stacks": [{"smoke": "3 kg"}]}, "pass"),
        ("I", {"lined": "yes", "soot": "0.5 kg"}, "undetermined no-limit"),  # the table prints none for I
        ("II", {"lined": "yes", "soot": "2 kg"}, "pass"),
        ("II", {"dust": "0.05 kg"}, "undetermined implausible"),
        ("II", {"dust": None}, "undetermined"),
    ],
)
def test_every_kind_of_row_is_asked_for_at_the_grade_that_is_named(grade, changes, expected):
    result = resting(MEETS.replace("at II", f"at {grade}"), **changes)
    assert outcome(result).removesuffix(" likely-slip") == expected
    assert rests_on(result) == result.status


def test_a_failure_names_each_binding_check_that_fails_with_its_figure():
    result = resting(MEETS, dust="2.5 kg", sealed="no", tidy="no", lined="yes", soot="2.5 kg")
    findings = "Dust load 2.5 kg against ≤ 2 kg; Sealed; Soot 2.5 kg against ≤ 2 kg."
    assert result.checks["x"].reasons[0].message.en.endswith(f"is not met: {findings}")


def test_advice_that_is_open_is_not_asked_for():
    assert resting(MEETS, dust=None).missing == ("dust",)


def test_its_warnings_and_what_a_confirmation_lifted_are_said_of_this_dossier():
    assert codes(resting(MEETS, dust="1.000 kg", bags="0.501 kg").warnings) == ["declared-differs"]
    record = resting(MEETS, dust=confirmed("0.05 kg")).to_json()
    assert (record["status"], "implausible" in record["confirmations"][0]["lifted"]) == ("pass", True)


def test_a_standard_that_withholds_its_pass_passes_nothing_here():
    result = resting(MEETS + "# unfinished\n", KILN + 'todo "More rows"\n')
    assert (outcome(result), result.status) == ("undetermined standard-unsettled", "undetermined")


@pytest.mark.parametrize("demand", [MEETS, REFUTED], ids=["meets", "refuted"])
def test_a_figure_that_is_not_believed_here_is_not_simply_kept_from_the_other_standard(demand):
    """Without the bags, the other standard would take the stated dust at its word."""
    body = f'input bags "Bags": kg\n  plausible <= 10\n{demand}'
    attested = {"x": "yes"} if demand is REFUTED else {}
    assert outcome(resting(body, bags="0.5 kg", **attested)) == "pass"
    assert outcome(resting(body, bags="11 kg", **attested)).startswith("undetermined implausible")


@pytest.mark.parametrize(
    ("rounding", "filters", "status"),
    [("", "2 kg", "pass"), ("", "2.4 kg", "fail"), ("rounded to 0 places", "2.4 kg", "fail")],
)
def test_the_other_standard_judges_a_total_as_this_one_computes_it(rounding, filters, status):
    """The stated 2 kg may be a rounded 2.4, so it contradicts nothing, and it must not pass in its place."""
    body = f'input filters "Filters": kg\ninput dust "Dust": kg\n  alternatively filters\n  {rounding}\n{MEETS}'
    assert resting(body, filters=filters, dust="2 kg").status == status


@pytest.mark.parametrize(
    ("attested", "dust", "expected", "other"),
    [
        ("yes", "2 kg", "pass", "pass"),
        ("yes", None, "pass", "undetermined"),
        ("yes", "2.1 kg", "fail standard-unmet", "fail"),
        ("yes", "0.05 kg", "undetermined implausible", "undetermined"),
        ("no", "0.05 kg", "fail", "undetermined"),
    ],
)
def test_a_standard_that_only_refutes(attested, dust, expected, other):
    result = resting(REFUTED, x=attested, dust=dust)
    assert (outcome(result).removesuffix(" likely-slip"), rests_on(result)) == (expected, other)


def test_the_grade_that_was_asked_for_is_the_one_shown_as_required():
    other = check_of(resting(MEETS.replace("at II", "at III")).to_json(), "x")["rests_on"]
    assert {check["grade"]["required"] for check in other["checks"] if "grade" in check} == {"III"}
