"""Which slip is named, and the figure that mending it would give. The standards and figures are invented."""

import re

import pytest

from tests.engine.invented import assessed, outcome


def named(result):
    """Each slip that the result names, in a doubt of its own or in the mend of another finding, without examples."""
    problems = list(result.doubts)
    for check in result.checks.values():
        problems += check.reasons
    found = []
    for problem in problems:
        for words in (problem.message.en, problem.mend.en):
            if words.startswith("The likely slip is "):
                slip = words.removeprefix("The likely slip is ").partition(". That alone")[0].removesuffix(".")
                found.append(re.sub(", such as [^,]*", "", slip))
    return found


EXTRA_WAN = "a 万 (ten thousand) too many in {}"
SMALL, LARGE = "a unit of {} 1,000 times too small", "a unit of {} 1,000 times too large"
MONTH = "one month's figure for a year's in {}"


def declared(limit, unit="kg", traits=""):
    return f'indicator x "X": {unit}\n  {traits}\n  always: {limit} [1]\n'


@pytest.mark.parametrize(
    ("limit", "unit", "figure", "expected"),
    [
        ("<= 10", "kg", "999 kg", []),
        ("<= 10", "kg", "9000 kg", [LARGE]),
        ("<= 10", "kg", "90000 kg", [EXTRA_WAN]),
        ("1 to 10", "kg", "1000 kg", [LARGE]),  # a hundred times its limit
        ("1 to 10", "kg", "999 kg", []),
        ("1 to 10", "kg", "0.005 kg", [SMALL]),
        (">= 10", "kg", "0 kg", []),
        ("<= 0", "kg", "9000 kg", []),
        ("<= 10", "kg", ">9000 kg", []),
        ("<= 10", "℃", "9000 ℃", []),
        ("<= 0.5", "number", "400", [LARGE]),
        (">= 0.9", "number", "0.01", []),  # 90 times short; only a share is judged by its odds
        (">= 90", "%", "0.095 %", [SMALL]),
        (">= 100", "%", "0.1 %", [SMALL]),
    ],
)
def test_a_failure_by_a_factor_of_a_hundred_is_worth_naming_a_slip_for(limit, unit, figure, expected):
    result = assessed(declared(limit, unit), output=None, x=figure)
    assert (result.status, named(result)) == ("fail", [each.format("x") for each in expected])


RATE = """
input reused "Reused": m3
input fresh "Fresh": m3
indicator x "X": %
  value reused / (reused + fresh)
  never doubt because "Closed loops exist."
  always: >= 80 [1]
"""


@pytest.mark.parametrize(("reused", "expected"), [("40 m3", [SMALL.format("reused")]), ("40.01 m3", [])])
def test_a_rate_misses_its_limit_by_the_factor_between_their_odds(reused, expected):
    """80 % is 4 to 1, and 40 to 1,000 is a hundredth of that."""
    assert named(assessed(RATE, output=None, reused=reused, fresh="1000 m3")) == expected


@pytest.mark.parametrize(
    ("unit", "traits", "expected"),
    [
        ("kg", "plausible >= 1", [MONTH.format("x") + ", which would give 6 kg"]),
        ("kg", "measured\n  plausible >= 1", []),
        ("%", "plausible >= 1", []),
    ],
)
def test_neither_a_measurement_nor_a_share_is_taken_for_one_months(unit, traits, expected):
    result = assessed(declared("<= 9", unit, traits), output=None, x=f"0.5 {unit}")
    assert (outcome(result), named(result)) == ("undetermined implausible", expected)


def test_a_slip_is_not_named_if_its_mend_is_still_implausible_or_too_good():
    assert named(assessed(declared("<= 9", traits="plausible 7 to 8"), output=None, x="0.5 kg")) == []
    assert named(assessed(declared("<= 90"), output=None, x="1 kg")) == []


def test_a_slip_is_not_named_if_its_mend_fails_five_times_over():
    near, far = (named(assessed(declared("<= 10"), output=None, x=figure)) for figure in ("0.0499 kg", "0.05 kg"))
    assert (near, far) == ([SMALL.format("x") + ", which would give 49.9 kg"], [])


LOTS = """
list lots "Lots"
  mass "Mass": kg
  heat "Heat": ℃
  note "Note": text
indicator x "X": kg
  value sum(mass over lots where heat > 0 ℃)
  always: 8 to 10 [1]
"""


@pytest.mark.parametrize(
    ("masses", "expected"),
    [
        (["9 t"], "lots.1.mass"),
        (["4 kg", "5 t"], "lots.2.mass"),
        (["4 t", "5 t"], "every mass of lots"),
    ],
)
def test_a_slip_in_one_record_or_in_a_whole_column(masses, expected):
    lots = [{"mass": mass, "heat": "20 ℃", "note": "dry"} for mass in masses]
    assert named(assessed(LOTS, output=None, lots=lots)) == [LARGE.format(expected)]


def test_a_record_without_the_figure_is_passed_over():
    lots = [{"heat": "-5 ℃"}, {"mass": "9 t", "heat": "20 ℃"}]
    assert named(assessed(LOTS, output=None, lots=lots)) == [LARGE.format("lots.2.mass")]


TWO_USES = """
input water "Water": m3
input power "Power": kWh
indicator x "X": m3/t
  value water / output
  always: <= 10 [1]
indicator y "Y": kWh/t
  value power / output
  always: <= 10 [2]
"""


@pytest.mark.parametrize(("water", "expected"), [("50 m3", [MONTH.format("output")]), ("49.9 m3", [])])
def test_two_failures_by_a_factor_of_five_are_worth_one_slip(water, expected):
    result = assessed(TWO_USES, water=water, power=water.replace("m3", "kWh"))
    assert named(result) == expected
    assert all(doubt.message.en.endswith("That alone would explain: x, y.") for doubt in result.doubts)


def test_a_slip_that_would_make_another_check_look_wrong_is_not_named():
    assert named(assessed(TWO_USES, water="9000 m3", power="9 kWh")) == [LARGE.format("water")]


def test_a_declared_value_is_not_suspected_where_its_formula_gave_the_figure():
    result = assessed(
        TWO_USES, water={"value": "9000 m3", "confirmed": "read off the meter"}, power="9 kWh", x="9000 m3/t"
    )
    assert (result.status, named(result)) == ("fail", [])


def test_a_slip_in_a_figure_that_was_not_believed_is_named_once_for_all_that_rests_on_it():
    body = TWO_USES.replace('"Water": m3', '"Water": m3\n  plausible 1 to 20')
    assert named(assessed(body, water="0.008 m3", power="9 kWh")) == [SMALL.format("water") + ", which would give 8 m3"]


def test_a_slip_in_an_implausible_intermediate_value():
    body = 'input water "Water": m3\nderive use "Use": m3/t\n  value water / output\n  plausible 1 to 9\n'
    body += 'shall x "X" [1]\n  require use <= 10 m3/t\n'
    result = assessed(body, water="0.008 m3", output={"value": "1 t", "confirmed": "from the sales ledger"})
    assert named(result) == [SMALL.format("water") + ", which would give 8 m3/t"]


def test_a_broken_relation_alone_is_not_worth_a_slip():
    body = TWO_USES + 'input drained "Drained": m3\nrelation r "Out is in"\n  doubt unless drained <= water\n'
    result = assessed(body, water="5 m3", power="5 kWh", drained="4000 m3")
    assert (outcome(result), named(result)) == ("pass relation", [])


def many_uses(count):
    return "".join(
        f'input a{n} "A{n}": kg\nindicator i{n} "I{n}": kg/t\n  value a{n} / output\n  always: <= 10 [1]\n'
        for n in range(count)
    )


@pytest.mark.parametrize(("count", "ending"), [(8, "i6, i7."), (9, "i7, …."), (30, "i7, ….")])
def test_the_fact_behind_the_most_findings_is_tried_and_eight_of_them_are_named(count, ending):
    result = assessed(many_uses(count), output="1 kg", **{f"a{n}": "9 kg" for n in range(count)})
    (doubt,) = result.doubts
    assert (named(result), doubt.message.en.endswith(ending)) == ([SMALL.format("output")], True)
    assert len(doubt.checks) == count


@pytest.mark.parametrize(
    ("count", "explained", "is_named"), [(6, 3, True), (7, 3, False), (14, 7, True), (14, 6, False)]
)
def test_a_slip_must_explain_half_of_what_looks_wrong_with_its_fact(count, explained, is_named):
    amounts = {f"a{n}": "9 kg" if n < explained else "1e12 kg" for n in range(count)}
    assert (SMALL.format("output") in named(assessed(many_uses(count), output="1 kg", **amounts))) == is_named


@pytest.mark.parametrize(
    ("area", "limit", "expected"),
    [
        ("4.01 m2", "10", [MONTH.format("area") + ", which would give 6.642 m"]),  # the root of 44.12
        ("4.01 m2", "80", [SMALL.format("area") + ", which would give 63.29 m"]),  # of 4,006, and not 40,096
        ("4.01 m2", "1", []),
    ],
)
def test_a_slip_under_a_root_is_named_only_if_its_mend_has_a_value(area, limit, expected):
    body = f"""
    input area "Area": m2
    indicator x "X": m
      value sqrt(area - 4 m2)
      plausible >= 0.5
      always: <= {limit} [1]
    """
    assert [each.replace("≈", "") for each in named(assessed(body, output=None, area=area))] == expected


def test_a_slip_whose_mend_would_divide_by_zero_is_not_named():
    body = """
    input gross "Gross": t
    indicator x "X": number
      value 1 t / (gross - 1 t)
      plausible >= 0.5
      always: <= 2 [1]
    """
    assert named(assessed(body, output=None, gross="1000 t")) == []


def test_a_value_that_is_an_interval_must_be_mended_as_a_whole():
    body = """
    input water "Water": m3
    input strength "Concentration": mg/L
      measured
    indicator x "X": g
      value strength * water
      plausible >= 1
      always: <= 10 [1]
    """
    assert named(assessed(body, output=None, water="1 m3", strength="<0.000001 mg/L")) == []
