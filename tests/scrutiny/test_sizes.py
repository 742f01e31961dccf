"""What a figure can be by its sign and size, whether it is stated or computed. The standards are invented."""

import pytest

import greenkb
from tests.engine.invented import assessed, confirmed, outcome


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
