"""A dossier that gives two figures for one thing passes only on both. The standards and figures are invented."""

import pytest

from tests.engine.invented import assessed, confirmed, outcome

USE = 'input water "Water": m3\nindicator x "X": m3/t\n  value water / output\n  always: <= 10 [1]\n'


@pytest.mark.parametrize(
    ("water", "declared", "expected", "warnings"),
    [
        ("8.5 m3", "8 m3/t", "pass", 0),  # 8 stands for 7.5 to 8.5
        ("7.5 m3", "8 m3/t", "pass", 0),
        ("8.51 m3", "8 m3/t", "pass declared-differs", 1),
        ("7.49 m3", "8 m3/t", "pass declared-differs", 1),
        ("8.005 m3", "8.00 m3/t", "pass", 0),
        ("8.006 m3", "8.00 m3/t", "pass", 1),
        ("8.04 m3", "8.00 m3/t", "pass", 1),  # 0.5 % off
        ("8.041 m3", "8.00 m3/t", "pass declared-differs", 1),
        ("8.0005 m3", "8000 L/t", "pass", 0),
        ("8.0006 m3", "8000 L/t", "pass", 1),
        ("9.99 m3", "10.01 m3/t", "undetermined contradiction", 1),
        ("10.01 m3", "10 m3/t", "fail", 0),
    ],
)
def test_a_declared_value_against_its_inputs(water, declared, expected, warnings):
    result = assessed(USE, water=water, x=declared)
    assert (outcome(result), len(result.warnings)) == (expected, warnings)


BY_SIZE = """
input first_line "First line": t
input second_line "Second line": t
input capacity "Capacity": t
  alternatively first_line + second_line
indicator x "X": kg
  measured
  when capacity < 10 t: not applicable [1]
  when capacity >= 10 t and capacity < 100 t: <= 5 [2]
  when capacity >= 100 t: <= 3 [3]
"""


@pytest.mark.parametrize(
    ("each_line", "capacity", "x", "expected"),
    [
        ("25 t", "150 t", "4 kg", "undetermined contradiction declared-differs"),
        ("25 t", confirmed("150 t"), "4 kg", "undetermined contradiction"),
        ("25 t", confirmed("150 t"), "3 kg", "pass"),
        ("25 t", confirmed("90 t"), "4 kg", "pass"),
        ("25 t", confirmed("5 t"), "4 kg", "pass"),
        ("2 t", "150 t", "4 kg", "undetermined contradiction declared-differs"),
        ("2 t", confirmed("150 t"), None, "undetermined contradiction"),
        ("2 t", confirmed("150 t"), "3 kg", "not_applicable"),
        ("75 t", "50 t", "4 kg", "fail declared-differs"),
    ],
)
def test_the_other_figure_may_select_another_row(each_line, capacity, x, expected):
    result = assessed(BY_SIZE, first_line=each_line, second_line=each_line, capacity=capacity, x=x)
    assert outcome(result) == expected


TWO_TOTALS = """
input wells "Wells": m3
input mains "Mains": m3
input drawn "Drawn": m3
  alternatively wells * 2
input bought "Bought": m3
  alternatively mains * 2
indicator x "X": m3/t
  value (drawn + bought) / output
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("stated", "expected"), [("5.0 m3", "pass"), ("5.5 m3", "undetermined contradiction contradiction")]
)
def test_two_other_figures_that_fail_only_together(stated, expected):
    result = assessed(TWO_TOTALS, wells="2 m3", mains="2 m3", drawn=confirmed(stated), bought=confirmed(stated))
    assert outcome(result) == expected


GUARDED = """
input water "Water": m3
input drift "Drift of the meter": %
indicator x "X": m3/t
  value water / output
  valid when drift <= 2 % because "The meter drifts."
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("water", "expected"),
    [
        ("8 m3", "pass"),
        ("9 m3", "pass implied-differs"),
        ("50 m3", "undetermined contradiction implied-differs"),
    ],
)
def test_leaving_out_what_a_guard_asks_does_not_hide_the_computed_value(water, expected):
    assert outcome(assessed(GUARDED, water=water, x="8 m3/t")) == expected


PARTS = """
input wells "Wells": m3
input mains "Mains": m3
input rain "Rain": m3
input correction "Correction": m3
  may be negative
indicator x "X": m3/t
  value (wells + mains - rain + correction) / output
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"mains": None, "wells": "6 m3"}, "pass"),
        ({"mains": None, "wells": "8.5 m3"}, "pass"),
        ({"mains": None, "wells": "8.6 m3"}, "undetermined contradiction implied-differs"),
        ({"rain": None, "wells": "50 m3"}, "pass"),
        ({"rain": None, "wells": "3 m3"}, "pass implied-differs"),
        ({"correction": None, "wells": "50 m3"}, "pass"),
        ({"output": None, "wells": "50 m3"}, "pass"),
    ],
)
def test_a_declared_value_against_those_of_its_inputs_that_are_given(facts, expected):
    usual = {"mains": "1 m3", "rain": "0.0 m3", "correction": "0.0 m3"}
    assert outcome(assessed(PARTS, x="8 m3/t", **{**usual, **facts})) == expected


LOAD = """
input water "Water": m3
input strength "Concentration": mg/L
  measured
indicator use "Use": m3/t
  value water / output
  always: <= 10 [1]
indicator x "X": g/t
  value strength * water / output
  always: <= 1 [2]
"""


@pytest.mark.parametrize("output", ["7 t", None])
@pytest.mark.parametrize(
    ("strength", "declared", "expected"),
    [
        # 5.0 m3/t stands for 4.95 to 5.05.
        ("0.1 mg/L", "0.51 g/t", "pass"),
        ("0.1 mg/L", "0.511 g/t", "pass implied-differs"),
        ("0.1 mg/L", "0.49 g/t", "pass"),
        ("0.1 mg/L", "0.489 g/t", "pass implied-differs"),
        ("0.202 mg/L", "1 g/t", "pass"),  # at least 0.9999
        ("0.203 mg/L", "1 g/t", "undetermined implied-differs"),  # at least 1.00485
        ("0.29 mg/L", "1 g/t", "undetermined implied-differs"),  # 1.45 rounds to 1, and is no pass
        ("0.4 mg/L", "1 g/t", "undetermined contradiction implied-differs"),
        ("0.4 mg/L", confirmed("1 g/t"), "undetermined contradiction"),
        ("<0.4 mg/L", "1 g/t", "pass"),
        (">0.4 mg/L", "1 g/t", "undetermined contradiction implied-differs"),
        (None, "1 g/t", "pass"),
    ],
)
def test_a_declared_value_against_another(output, strength, declared, expected):
    assert outcome(assessed(LOAD, output=output, use="5.0 m3/t", strength=strength, x=declared)) == expected


def test_the_doubt_names_the_implied_figure_and_its_source():
    result = assessed(LOAD, use="5.0 m3/t", strength="0.4 mg/L", x="1 g/t")
    assert "use and the other facts imply 2 g/t" in result.checks["x"].doubts[0].message.en


def test_a_bound_implies_nothing():
    assert outcome(assessed(LOAD, use="<5 m3/t", strength="0.4 mg/L", x="1 g/t")) == "pass"


CHAIN = """
input water "Water": m3
input reused "Reused": m3
input salt "Salt": kg
indicator rate "Rate": %
  value reused / (reused + water)
  always: >= 50 [1]
indicator use "Use": m3/t
  value water / output
  always: <= 10 [2]
indicator x "X": m3/t
  value (water + reused) / output
  always: <= 20 [3]
indicator salt_use "Salt use": kg/t
  value salt / output
  always: <= 10 [4]
"""


@pytest.mark.parametrize("output", ["7 t", None])
@pytest.mark.parametrize(
    ("rate", "expected"), [("75.0 %", "pass"), ("80.0 %", "undetermined contradiction implied-differs")]
)
def test_a_value_that_two_others_imply_together(output, rate, expected):
    """5 m3/t of fresh water is a quarter of 20, and a fifth of 25."""
    result = assessed(CHAIN, output=output, rate=rate, use="5.00 m3/t", x="20.0 m3/t", salt_use="5 kg/t")
    assert (outcome(result), outcome(result, "salt_use")) == (expected, "pass")


def test_a_formula_that_cannot_be_solved_implies_nothing():
    squared = LOAD.replace("value water / output", "value water * water / 1 m3 / output")
    assert outcome(assessed(squared, use="9.0 m3/t", strength="0.3 mg/L", x="0.9 g/t")) == "pass"


@pytest.mark.parametrize(
    ("limit", "strength", "expected"),
    [
        (">= 1", "0.199 mg/L", "pass"),  # at most 1.00495
        (">= 1", "0.198 mg/L", "undetermined implied-differs"),  # at most 0.9999
        ("<= 1.2", "0.242 mg/L", "pass"),  # 1.21, but perhaps only 1.1979
        (">= 0.8", "0.159 mg/L", "pass"),  # 0.795, but perhaps 0.80295
    ],
)
def test_a_value_that_rounds_to_the_declared_one_has_the_benefit_of_its_sources_rounding(limit, strength, expected):
    result = assessed(LOAD.replace("<= 1 [2]", f"{limit} [2]"), use="5.0 m3/t", strength=strength, x="1 g/t")
    assert outcome(result) == expected
    assert not any(reason.doubt or reason.severity != "error" for reason in result.checks["x"].reasons)


SUM = """
input a "A": kg
input b "B": kg
indicator a_use "A use": kg/t
  value a / output
  always: <= 10 [1]
indicator b_use "B use": kg/t
  value b / output
  always: <= 10 [2]
indicator x "X": kg/t
  value (a + b) / output
  always: <= 20 [3]
"""


@pytest.mark.parametrize(("total", "expected"), [("9.0 kg/t", "pass"), ("9.1 kg/t", "pass implied-differs")])
def test_the_rounding_of_each_source_adds_up(total, expected):
    assert outcome(assessed(SUM, a_use="4 kg/t", b_use="4 kg/t", x=total)) == expected


def test_the_doubt_names_the_inputs_that_are_given():
    doubt = assessed(SUM, a="9 kg", x="8 kg/t").checks["x"].doubts[0]
    assert "a, output and the other facts imply ≥9 kg/t" in doubt.message.en


def test_a_formula_that_has_no_value_at_some_figures_implies_nothing():
    for gap in "235":
        body = LOAD.replace("value water / output", f"value 1 m3 * water / (water - {gap} m3) / output")
        assert outcome(assessed(body, use="5.0 m3/t", strength="0.8 mg/L", x="1 g/t")).startswith("pass")


def test_a_rival_is_not_computed_again_from_the_rival_of_its_input():
    """Each stated figure passes alone, but the 7 drawn and the 4 bought make 11."""
    body = """
    input wells "Wells": m3
    input raw "Raw": m3
      alternatively wells * 2
    input bought "Bought": m3
      alternatively wells
    input drawn "Drawn": m3
      alternatively raw
    indicator x "X": m3/t
      value (drawn + bought) / output
      always: <= 10 [1]
    """
    facts = {"raw": confirmed("5.0 m3"), "drawn": confirmed("7.0 m3"), "bought": confirmed("4.0 m3")}
    assert assessed(body, wells="2 m3", **facts).status == "undetermined"


def test_a_doubt_about_another_fact_does_not_hide_a_contradiction():
    body = f'{USE}relation much "Much"\n  doubt unless water > 9 m3\n'
    assert outcome(assessed(body, water="8 m3", x=confirmed("11 m3/t"))) == "undetermined contradiction relation"


def test_a_declared_value_that_is_not_believed_does_not_spare_the_next():
    body = SUM.replace("  value a / output\n", "  value a / output\n  plausible >= 1\n")
    result = assessed(body, a_use="0.1 kg/t", b="9 kg", x="8 kg/t")
    assert outcome(result) == "undetermined contradiction implied-differs"


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ("10.0 m3/t", "undetermined contradiction implied-differs"),
        ("13.2 m3/t", "undetermined contradiction implied-differs"),
        ("13.3 m3/t", "pass"),
        ("19.9 m3/t", "pass"),
    ],
)
def test_the_rounding_of_a_rate_moves_what_it_implies_further_one_way_than_the_other(declared, expected):
    """0.1995 m3/t is 1.5 % of 13.3, and 0.2005 is 0.5 % of 40.1. The figures as they stand imply 20."""
    body = CHAIN.replace("<= 20 [3]", "<= 19.95 [3]")
    result = assessed(body, rate=confirmed("99 %"), use=confirmed("0.200 m3/t"), x=declared)
    assert outcome(result) == expected


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ("4.0 kg/t", "pass"),
        ("3.9 kg/t", "pass implied-differs"),
        ("6.0 kg/t", "pass"),
        ("6.1 kg/t", "pass implied-differs"),
    ],
)
def test_the_rounding_of_what_is_taken_away_counts_the_other_way(declared, expected):
    body = SUM.replace("(a + b)", "(a - b)").replace("<= 20", "<= 10")
    assert outcome(assessed(body, a_use="9 kg/t", b_use="4 kg/t", x=declared)) == expected


@pytest.mark.parametrize(("declared", "expected"), [("9.0 kg/t", "pass"), ("7.0 kg/t", "pass implied-differs")])
def test_a_source_that_adds_nothing_is_passed_over(declared, expected):
    """The whole is `bc` and `ae` together, so `ac` is not needed."""
    sums = {"a_only": "a", "ac": "a + c", "bc": "b + c", "ae": "a + e", "x": "a + b + c + e"}
    body = "".join(f'input {name} "{name}": kg\n' for name in "abce")
    for name, terms in sums.items():
        body += f'indicator {name} "{name}": kg/t\n  value ({terms}) / output\n  always: <= 10 [1]\n'
    stated = {"a_only": "3.0 kg/t", "ac": "5.0 kg/t", "bc": "4.0 kg/t", "ae": "5.0 kg/t", "x": declared}
    assert outcome(assessed(body, output=None, **stated)) == expected


@pytest.mark.parametrize(("a", "expected"), [("8 kg", "pass"), ("11 kg", "undetermined contradiction implied-differs")])
def test_the_terms_that_are_given_bound_a_sum_that_lacks_a_figure_and_a_list(a, expected):
    body = 'input a "A": kg\ninput b "B": kg\nlist lots "Lots"\n  mass "Mass": kg\n'
    body += 'indicator x "X": kg\n  value a + b + sum(mass over lots)\n  always: <= 10 [1]\n'
    assert outcome(assessed(body, output=None, a=a, x="9 kg")) == expected


@pytest.mark.parametrize(
    ("formula", "use"),
    [
        ("water / (water + 1 m3) * 5 m3", "5.0"),  # which it only approaches
        ("min(water, 6 m3)", "9.0"),  # which it never reaches, though it seems to at small figures
        ("max(water, 6 m3)", "6.0"),
    ],
)
def test_a_declared_value_that_fixes_no_input_implies_nothing(formula, use):
    body = LOAD.replace("value water / output", f"value {formula} / output")
    assert "implied-differs" not in outcome(assessed(body, use=f"{use} m3/t", strength="0.9 mg/L", x="0.9 g/t"))


def test_an_implied_value_with_a_zero_denominator_implies_nothing():
    body = LOAD.replace("strength * water / output", "strength * water * 1 m3 / (water - 5 m3) / output")
    assert outcome(assessed(body, use="5.0 m3/t", strength="0.4 mg/L", x="1 g/t")) == "pass"


def test_a_contradiction_that_selects_the_row_does_not_undo_a_waiver():
    body = 'input no_stack "Why": text\n' + BY_SIZE.replace("  measured\n", "  measured, waived by no_stack\n")
    lines = {"first_line": "25 t", "second_line": "25 t"}
    assert outcome(assessed(body, capacity="150 t", no_stack="it is electric", **lines)) == "not_applicable"


def test_every_contradiction_that_holds_a_pass_back_is_named():
    body = TWO_TOTALS.replace("(drawn + bought)", "(drawn + bought + piped)")
    body += 'input pipes "Pipes": m3\ninput piped "Piped": m3\n  alternatively pipes\n'
    stated = {"drawn": confirmed("5.0 m3"), "bought": confirmed("5.0 m3"), "piped": confirmed("9.0 m3")}
    reasons = assessed(body, wells="2 m3", mains="2 m3", pipes="1 m3", **stated).checks["x"].reasons
    assert sorted(reason.fact for reason in reasons) == ["bought", "drawn", "piped"]


def test_declared_samples_are_as_coarse_as_the_coarsest():
    body = USE.replace("  value water", "  averaged\n  value water")
    assert outcome(assessed(body, water="8.4 m3", x=["8 m3/t", "8.00 m3/t"])) == "pass"


@pytest.mark.parametrize(("stated", "expected"), [("10.4 m3", "pass"), ("10.6 m3", "undetermined contradiction")])
def test_the_other_figure_is_rounded_as_the_standard_says(stated, expected):
    body = TWO_TOTALS.replace("(drawn + bought) / output", "drawn / output\n  rounded to 0 places")
    assert outcome(assessed(body, wells="4 m3", drawn=confirmed(stated))) == expected


def test_the_other_figure_of_a_count_that_is_partly_unknown_is_rounded_too():
    body = TWO_TOTALS.replace(
        "(drawn + bought) / output", "(drawn + count(p, q) * 0.1 m3) / output\n  rounded to 0 places"
    )
    body += 'input p "P": yes/no\ninput q "Q": yes/no\n'
    found = [outcome(assessed(body, wells="4 m3", p="yes", drawn=confirmed(each))) for each in ("10.2 m3", "10.4 m3")]
    assert found == ["pass", "undetermined contradiction"]
