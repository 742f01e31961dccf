"""What a figure can be by its sign and size, whether it is stated or computed. The standards are invented."""

import pytest

import greenkb
from tests.engine.invented import assessed, confirmed, outcome
from tests.support import assess


def is_taken(unit, traits, figure):
    body = f'input a "A": {unit}\n  {traits}\nshall x "X" [1]\n  require a = a\n'
    try:
        return assessed(body, output=None, a=figure).status == "pass"
    except greenkb.Refusal:
        return False


@pytest.mark.parametrize(
    ("unit", "traits", "taken", "refused"),
    [
        ("kg", "", ["0 kg", "1.5 kg"], ["-0.1 kg"]),
        ("kg", "never zero", ["0.1 kg"], ["0 kg", "-1 kg"]),
        ("kg", "may be negative", ["-1 kg", "0 kg"], []),
        ("kg", "may be negative, never zero", ["-1 kg", "1 kg"], ["0 kg"]),
        ("t", "whole number", ["2 t", "3000 kg"], ["2.5 t", "2100 kg"]),
        ("%", "", ["100 %"], ["100.1 %"]),
        ("℃", "", ["-273.1 ℃"], ["-273.15 ℃"]),
        ("pH", "", ["14"], ["14.1"]),
    ],
)
def test_a_stated_figure(unit, traits, taken, refused):
    """In turn, since validation remembers its answer for figures that are alike."""
    for figure in (*taken, *refused, *taken):
        assert (figure, is_taken(unit, traits, figure)) == (figure, figure in taken)


def difference(unit, traits="", limit="<= 900"):
    inputs = f'input a "A": {unit}\n  measured\ninput b "B": {unit}\n  measured\n'
    return f'{inputs}indicator x "X": {unit}\n  {traits}\n  value a - b\n  always: {limit} [1]\n'


@pytest.mark.parametrize(
    ("unit", "traits", "a", "b", "expected"),
    [
        ("kg", "", "1", "1", "pass"),
        ("kg", "", "1", "1.1", "undetermined implausible"),
        ("kg", "never zero", "1", "1", "undetermined implausible"),
        ("kg", "may be negative", "1", "400", "pass"),
        ("℃", "", "0", "400", "pass"),  # a difference, which absolute zero does not bound
    ],
)
def test_a_computed_figure(unit, traits, a, b, expected):
    result = assessed(difference(unit, traits), output=None, a=confirmed(f"{a} {unit}"), b=f"{b} {unit}")
    assert outcome(result) == expected
    assert all(reason.outlasts_confirmation for reason in result.checks["x"].reasons)


STREAMS = """
input air "Air": kg
  measured
input water "Water": kg
  measured
indicator x "X": kg
  value air + water
  rounded to 0 places
  plausible <= 500
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("air", "status"),
    [("10.4 kg", "undetermined"), ("10.6 kg", "fail"), ("500 kg", "fail"), ("501 kg", "undetermined")],
)
def test_a_sum_that_lacks_a_term_is_rounded_and_held_to_its_range_as_the_whole_would_be(air, status):
    assert assessed(STREAMS, output=None, air=air).status == status


def test_a_year_for_a_date_is_no_bound():
    body = 'input built "Built": date\nshall x "X" [1]\n  require built < 2026-07-01\n'
    dated = {"value": "2019", "method": "from the permit"}
    assert outcome(assessed(body, output=None, built=dated)) == "pass"


@pytest.mark.parametrize(
    ("traits", "conditions", "is_covered"),
    [
        ("", ["a >= 0 kg"], True),
        ("", ["a > 0 kg"], False),
        ("may be negative", ["a >= 0 kg"], False),
        ("may be negative, never zero", ["a > 0 kg", "a < 0 kg"], True),
        ("may be negative, never zero", ["a > 0 kg"], False),
    ],
)
def test_the_rows_of_a_table_need_cover_only_the_sizes_that_a_figure_can_have(traits, conditions, is_covered):
    rows = "".join(f"  when {condition}: <= 1 [1]\n" for condition in conditions)
    body = f'input a "A": kg\n  {traits}\nindicator x "X": kg\n  measured\n{rows}'
    if is_covered:
        assert assessed(body, output=None, a="1 kg", x="1 kg").status == "pass"
    else:
        with pytest.raises(greenkb.Refusal, match=r"demo\.gkb"):
            assessed(body, output=None, a="1 kg", x="1 kg")


def test_a_missing_unit_is_guessed_only_where_it_makes_a_whole_number():
    with pytest.raises(greenkb.Refusal) as raised:
        assessed('input a "A": t\n  whole number\nshall x "X" [1]\n  require a = a\n', a="2.5")
    assert ("万t" in str(raised.value), " or " in str(raised.value)) == (True, False)


def test_an_items_own_factor_cannot_be_zero():
    with pytest.raises(greenkb.Refusal, match="zero"):
        assess("soda_ammonia", energy=None, energy_carriers=[{"item": "原煤", "amount": "9 t", "factor": "0 kgce/kg"}])


def test_a_zero_is_tried_though_a_rounded_value_beside_it_is_unknown():
    inputs = 'input a "A": kg\ninput b "B": kg\nderive c "C": kg\n  value a * b / 1 kg\n  rounded to 1 places\n'
    body = f'{inputs}shall x "X" [1]\n  require a <= 5 kg or c > 1 kg\n'
    assert outcome(assessed(body, output=None, a="0 kg")) == "pass zero-total"


def test_a_sum_that_lacks_a_term_is_not_too_good_to_be_true():
    body = 'input a "A": kg\ninput b "B": kg\nindicator x "X": kg\n  value a + b\n  always: <= 900 [1]\n'
    assert outcome(assessed(body, output=None, a="0.1 kg")) == "undetermined"
    assert outcome(assessed(body, output=None, a="0.1 kg", b="0.1 kg")) == "pass too-good"
