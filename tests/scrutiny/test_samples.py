"""What must not be detected may be detected in no sample. The standards and figures are invented."""

import pytest

from tests.engine.invented import assessed, outcome

LIMIT = "not detected, detection limit <= 5 mg/kg"
DIRECT = f'indicator x "X": mg/kg\n  averaged\n  always: {LIMIT} [1]\n'
COMPUTED = f'input a "A": mg/kg\n  averaged\nindicator x "X": mg/kg\n  value a * 2\n  always: {LIMIT} [1]\n'
OVER_RECORDS = f"""
list parts "Parts"
  mass "Mass": kg
  other "Other": mg/kg
    averaged
  found "Found": mg/kg
    averaged
indicator x "X": mg/kg
  value max(found over parts where mass > 0 kg)
  always: {LIMIT} [1]
"""
EACH = OVER_RECORDS.replace("value max(found over parts where mass > 0 kg)", "for each of parts\n  value found * 2")
HELD = "undetermined detection-limit"


def samples(*figures):
    return [f"{figure} mg/kg".replace("ND mg/kg", "ND") for figure in figures]


@pytest.mark.parametrize(
    ("figures", "expected"),
    [(["<2", "<5"], "pass"), (["<2", "<8"], HELD), (["ND", "<4"], HELD), (["<4"], "pass"), (["<2", "1"], "fail")],
)
def test_the_samples_of_a_stated_figure(figures, expected):
    assert outcome(assessed(DIRECT, output=None, x=samples(*figures))) == expected


@pytest.mark.parametrize(
    ("figures", "expected"), [(["<1", "<2.5"], "pass"), (["<1", "<3"], HELD), (["ND", "<2"], HELD)]
)
def test_the_samples_behind_a_formula_and_in_each_record(figures, expected):
    assert outcome(assessed(COMPUTED, a=samples(*figures))) == expected
    part = {"found": samples(*figures), "other": samples("ND", "<9")}
    assert outcome(assessed(EACH, parts=[{"found": "<1 mg/kg"}, part])) == expected


@pytest.mark.parametrize(
    ("found", "expected"),
    [("<4 mg/kg", "pass"), ("ND", HELD), (samples("<1", "<8"), HELD), (samples("<1", "<2"), HELD)],
)
def test_the_samples_of_a_record_under_an_aggregate_are_never_taken_as_shown(found, expected):
    parts = [{"mass": "1 kg", "found": found, "other": "ND"}, {"mass": "1 kg", "found": "<3 mg/kg"}, {"mass": "0 kg"}]
    assert outcome(assessed(OVER_RECORDS, parts=parts)) == expected


@pytest.mark.parametrize(("figure", "expected"), [("≥0 mg/kg", "undetermined interval"), (None, "undetermined")])
def test_a_figure_that_shows_nothing(figure, expected):
    result = assessed(DIRECT.replace(LIMIT, "not detected"), x=figure)
    assert (outcome(result), bool(result.missing)) == (expected, figure is None)


def test_a_figure_that_is_not_believed_says_why():
    body = DIRECT.replace("  averaged\n", "  measured\n  plausible >= 1\n")
    assert outcome(assessed(body, x="<0.5 mg/kg")) == "undetermined implausible"


def test_the_fields_that_any_formula_on_the_way_reads_are_looked_at():
    body = OVER_RECORDS.replace("value max(found over parts where mass > 0 kg)", "value max(worst, next_worst)")
    body += 'derive worst "Worst": mg/kg\n  value max(found over parts)\n'
    body += 'derive next_worst "Next": mg/kg\n  value max(other over parts)\n'
    for part in ({"found": "ND", "other": "<1 mg/kg"}, {"found": "<1 mg/kg", "other": "ND"}):
        assert outcome(assessed(body, parts=[part])) == HELD


@pytest.mark.parametrize(("body", "missing"), [(DIRECT, "x"), (COMPUTED, "a"), (EACH, "parts")])
def test_a_result_that_is_absent_is_asked_for(body, missing):
    check = assessed(body).checks["x"]
    assert (check.status, list(check.missing)) == ("undetermined", [missing])


def test_the_detection_limit_that_is_asked_is_named_in_its_unit():
    [reason] = assessed(DIRECT, output=None, x="<8 mg/kg").checks["x"].reasons
    assert "≤ 5 mg/kg" in str(reason)
