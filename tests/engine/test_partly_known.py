"""What a formula settles though some of it is unknown. The standards and figures are invented."""

import pytest

from tests.engine.invented import assessed, outcome
from tests.support import rules, run

STREAMS = """
input air "Air": kg
  measured
input water "Water": kg
  measured
  plausible <= 100
input soil "Soil": kg
  measured
input credit "Credit": kg
  measured, may be negative
input p "P": yes/no
input q "Q": yes/no
indicator x "X": kg
  may be negative
  value FORMULA
  always: <= 10 [1]
"""


def streams(formula, **facts):
    return assessed(STREAMS.replace("FORMULA", formula), output=None, **facts)


@pytest.mark.parametrize(
    "term", ["water * 0.5", "water * soil / 1 kg", "max(water, credit)", "(if p then water else 0 kg)"]
)
def test_a_missing_term_that_cannot_be_negative_does_not_save_a_sum_that_is_over(term):
    assert streams(f"air + {term}", air="11 kg").status == "fail"


@pytest.mark.parametrize(
    "term",
    ["water * -2", "water * credit / 1 kg", "(water - soil)", "min(water, credit)", "(if p then water else credit)"],
)
def test_a_missing_term_that_may_be_negative_leaves_the_sum_open(term):
    assert streams(f"air + {term}", air="11 kg").status == "undetermined"


def test_a_missing_temperature_may_be_negative_though_its_rule_file_does_not_say_so():
    body = 'input a "A": ℃\ninput b "B": ℃\nindicator x "X": ℃\n  value a + b\n  always: <= 10 [1]\n'
    assert assessed(body, output=None, a="11 ℃").status == "undetermined"


def test_a_term_that_is_not_believed_bounds_nothing():
    assert streams("air + water", air="11 kg", water="101 kg").status == "undetermined"


def test_a_difference_is_not_bounded_by_what_it_is_taken_from():
    body = STREAMS.replace("FORMULA", "air - water").replace("<= 10 [1]", ">= 20 [1]")
    assert assessed(body, air="11 kg").status == "undetermined"


def test_a_count_that_is_open_can_pass_but_not_beside_a_figure_that_nobody_has_seen():
    assert streams("min(count(p, q) * 1 kg, air)", p="yes", air="5 kg").status == "pass"
    assert streams("min(count(p, q) * 1 kg, water)", p="yes").status == "undetermined"


def test_what_one_value_could_be_is_not_taken_for_a_value_that_depends_on_it():
    """The count is 1 or 2, so the formula gives 0 kg or 50 kg."""
    assert streams("if count(p, q) > 1 then 50 kg else 0 kg", p="yes").status == "undetermined"


LOTS = """
list lots "Lots"
  gross "Gross": kg
  tare "Tare": kg
  wet "Wet": yes/no
  net "Net": kg
    FIELD
indicator x "X": kg
  value sum(net over lots)
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("field", "status"),
    [
        ("value gross + tare", "fail"),
        ("value gross - tare", "undetermined"),
        ("when wet: gross\n    otherwise: tare", "fail"),
        ("when wet: gross\n    otherwise: gross - tare", "undetermined"),
        ("when wet: gross\n    otherwise: no value", "undetermined"),
    ],
)
def test_a_record_that_is_incomplete_may_take_away_only_if_its_formula_can(field, status):
    lots = [{"gross": "12 kg", "tare": "1 kg", "wet": "yes"}, {"wet": "yes"}]
    assert assessed(LOTS.replace("FIELD", field), lots=lots).status == status


def test_a_zero_denominator_in_a_record_is_named_by_its_label():
    result = assessed(LOTS.replace("FIELD", "value gross * 1 kg / tare"), lots=[{"gross": "1 kg", "tare": "0 kg"}])
    assert result.checks["x"].reasons[0].message.en == "The denominator, Tare, is zero."


TABLE = """
input p "P": yes/no
input q "Q": yes/no
input size "Size": mm
derive base "Base": kg
  CASES
indicator x "X": kg
  measured
  always: <= base [1]
"""


def test_a_table_of_values_asks_for_one_fact_of_a_conjunction_at_a_time():
    body = TABLE.replace("CASES", "when p and q: 1\n  when p and not q: 2\n  when not p: 3")
    assert assessed(body, x="1 kg").missing == ("p",)


@pytest.mark.parametrize(
    ("cases", "size"),
    [
        ("when size > 3 mm: 2\n  when (p or size <= 3 mm) and (not p or size <= 3 mm): 1", "5 mm"),
        ("when size > 3 mm: 1\n  when (p and size <= 3 mm) or (not p and size <= 3 mm): 2", "3 mm"),
    ],
)
def test_a_table_has_its_value_where_one_row_is_true_or_only_one_is_open(cases, size):
    """Without `p`, the second row is neither true nor false, though it comes to the same either way."""
    assert assessed(TABLE.replace("CASES", cases), size=size, x="1 kg").checks["x"].limits == (("<=", 2),)


def test_a_cube_root():
    body = 'input volume "Volume": m3\nindicator x "X": m\n  value root(volume, 3)\n  always: <= 3 [1]\n'
    assert assessed(body, volume="8 m3").checks["x"].value == 2


def test_samples_that_disagree_are_not_believed_and_their_mean_is_shown():
    body = 'indicator x "X": kg\n  samples agree within 1 % because "x"\n  always: <= 20 [1]\n'
    result = assessed(body, x=["5 kg", "9 kg"])
    assert (outcome(result), result.checks["x"].value) == ("undetermined invalid", 7)


def test_an_implausible_figure_is_shown():
    result = assessed('indicator x "X": kg\n  measured\n  plausible >= 6\n  always: <= 20 [1]\n', x="5 kg")
    assert (outcome(result), result.checks["x"].value) == ("undetermined implausible", 5)


def test_a_side_of_a_threshold_is_pinned_only_by_an_example_that_is_known_to_lie_there(tmp_path):
    body = """
    input size "Size": mm
    indicator x "X": kg
      measured
      when size > 3 mm: <= 1 [1]
      otherwise: <= 2 [1]
    example "thin"
      given size = 3 mm
      expect x passes at 2, fails at 2.1
    example "thick"
      given size = THICK
      expect x passes at 1, fails at 1.1
    """
    assert [run("test", rules(tmp_path, body.replace("THICK", size))).exit_code for size in ("3.1 mm", "90 mm")] == [
        0,
        1,
    ]


BALANCE = """
input net "Net": kg
  measured, may be negative
input share "Share": %
  measured
indicator x "X": kg
  may be negative
  value FORMULA
  always: LIMIT [1]
"""


@pytest.mark.parametrize(
    ("formula", "limit", "net", "status"),
    [
        ("net", ">= 0", "<5 kg", "undetermined"),
        ("net", ">= 0", "<-3 kg", "fail"),
        ("net", "<= 5", "<5 kg", "pass"),
        ("net", "<= -3", "≤-3 kg", "pass"),
        ("1 kg - net", "<= 1", "<5 kg", "undetermined"),
        ("net * share", "<= 1", "<2 kg", "pass"),
        ("net * net / 1 kg", "<= 25", "<5 kg", "undetermined"),
    ],
)
def test_an_upper_bound_of_a_signed_figure_does_not_stop_at_zero(formula, limit, net, status):
    body = BALANCE.replace("FORMULA", formula).replace("LIMIT", limit)
    assert assessed(body, net=net, share="50 %").checks["x"].status == status
