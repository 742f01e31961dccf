"""The figures that a doubt quotes, and the fact that it points to. The standards and figures are invented."""

import pytest

from tests.engine.invented import assessed, confirmed

USE = 'input water "Water": m3\nindicator x "X": m3/t\n  value water / output\n  always: <= 10 [1]\n'
IMPLIED = f"""{USE}indicator twice "Twice": m3/t
  value 2 * water / output
  always: <= 20 [2]
"""
RANGE = 'indicator x "X": kg\n  plausible >= 1.234567\n    because "Less was never seen."\n  always: <= 5 [1]\n'
RELATED = f"""{USE}input built "Built": date
input p "P": yes/no
input q "Q": yes/no
derive measures "Measures": number
  value count(p, q)
relation r "R"
  doubt unless built > 2020-01-01 or measures > 2 and output > 0 t
"""


def findings(result):
    return [*result.checks["x"].reasons, *result.warnings]


@pytest.mark.parametrize(
    ("body", "facts", "fact", "words"),
    [
        (USE, {"water": "8.12345 m3", "x": "9 m3/t"}, "x", "8.12345 m3/t"),
        (USE, {"water": "8.000001 m3", "x": "8.000000 m3/t"}, "x", "8.000001 m3/t"),
        (IMPLIED, {"twice": "16.0002 m3/t", "x": "8.00000 m3/t"}, "x", "imply 8.0001 m3/t"),
        (RANGE, {"x": "1 kg"}, "x", "≥ 1.234567 kg"),
        (RANGE, {"x": "1 kg"}, "x", "Less was never seen."),
        (RANGE.replace("1.234567", "2"), {"x": "1.99999 kg"}, "x", "1.99999 kg"),
        ('indicator x "X": kg\n  always: <= 12.3456 [1]\n', {"x": "2 kg"}, "x", "≤ 12.3456 kg"),
        ('indicator x "X": %\n  always: >= 90 [1]\n', {"x": "99.9999 %"}, "x", "99.9999 %"),
        (USE, {"water": "<8 m3"}, "water", "<8 m3"),
        (RELATED, {"water": "8 m3", "built": "2019-05-20", "p": "yes"}, "built", "built 2019-05-20; measures 1～2"),
    ],
)
def test_a_figure_is_quoted_with_the_digits_that_tell_it_from_its_mark(body, facts, fact, words):
    result = assessed(body, **facts)
    assert fact in [finding.fact for finding in findings(result) if words in finding.message.en]


@pytest.mark.parametrize(("basis", "outlasts"), [("mass balance", True), ("judgement", False)])
def test_only_a_mass_balance_outlasts_confirmation(basis, outlasts):
    ranged = assessed(RANGE.replace("    because", f"    by {basis}\n    because"), x="1 kg")
    related = assessed(f'{USE}relation r "R"\n  implausible unless water > 9 m3\n  by {basis}\n', water="8 m3")
    assert [result.checks["x"].reasons[0].outlasts_confirmation for result in (ranged, related)] == [outlasts] * 2


def test_samples_that_disagree_a_contradiction_and_an_unused_fact_point_to_their_facts():
    samples = 'indicator x "X": kg\n  samples agree within 1 % because "x"\n  always: <= 20 [1]\n'
    assert [finding.fact for finding in findings(assessed(samples, x=["5 kg", "9 kg"]))] == ["x", "output"]
    assert [finding.fact for finding in findings(assessed(USE, water="8 m3", x=confirmed("11 m3/t")))] == ["x"]
