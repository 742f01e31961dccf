"""Comparators, three-valued logic, grades and the verdict. The standards are invented."""

from fractions import Fraction
from itertools import product

import pytest

import greenkb
from tests.engine.invented import assessed, outcome
from tests.support import codes, flat

LETTERS = {"pass": "P", "fail": "F", "undetermined": "?", "not_applicable": "-"}
FIGURES = ["1.999999999999999999", "2", "2.000000000000000001", "<2", "≤2", ">2", "≥2", "<3"]


@pytest.mark.parametrize(
    "demand",
    ["always: OP 2", "always: OP mark", "when y OP mark: >= 0\n  otherwise: > 9"],
    ids=["figure", "formula", "condition"],
)
@pytest.mark.parametrize(
    ("comparator", "statuses"),
    [("<", "PFFP?FF?"), ("<=", "PPFPPF??"), ("=", "FPFF?F??"), (">=", "FPPF?PP?"), (">", "FFPFFP??")],
)
def test_each_comparator_on_and_beside_its_figure(demand, comparator, statuses):
    inputs = 'input mark "Mark": kg\ninput y "Y": kg\n  measured\n'
    body = f'{inputs}indicator x "X": kg\n  measured\n  {demand.replace("OP", comparator)}\n'
    judged = "y" if "when" in demand else "x"
    found = [assessed(body, **{"mark": "2 kg", "x": "1 kg", judged: f"{figure} kg"}).status for figure in FIGURES]
    assert "".join(LETTERS[status] for status in found) == statuses


FLAGS = 'input p "P": yes/no\ninput q "Q": yes/no\n'
PAIRS = [{"p": p, "q": q} for p, q in product(["yes", "no", None], repeat=2)]


@pytest.mark.parametrize(
    "body",
    [
        'indicator x "X": yes/no\n  always: require TEST\n',
        'indicator x "X": t\n  measured\n  value output\n  when TEST: <= 1\n  otherwise: <= 0.5\n',
        'indicator x "X": t\n  value if TEST then 1 t else 2 t\n  always: <= 1\n',
    ],
    ids=["requirement", "row", "formula"],
)
@pytest.mark.parametrize(
    ("condition", "statuses"),
    [
        ("p and q", "PF? FFF ?F?"),
        ("p or q", "PPP PF? P??"),
        ("not (p and q)", "FP? PPP ?P?"),
        ("not (p or q)", "FFF FP? F??"),
        ("p and not q or q and not p", "FP? PF? ???"),
    ],
)
def test_a_condition_is_unknown_only_where_the_unknown_matters(body, condition, statuses, engine):
    found = [assessed(FLAGS + body.replace("TEST", condition), engine=engine, **pair).status for pair in PAIRS]
    assert "".join(LETTERS[status] for status in found) == statuses.replace(" ", "")


@pytest.mark.parametrize(
    ("demand", "missing"),
    [
        ("always: require p and q", ("p", "q")),
        ("when p and q: required\n  otherwise: not applicable", ("p",)),
        ("when p or q: required\n  otherwise: not applicable", ("p", "q")),
    ],
)
def test_a_row_asks_for_one_fact_of_a_conjunction_at_a_time(demand, missing):
    assert assessed(f'{FLAGS}indicator x "X": yes/no\n  {demand}\n').checks["x"].missing == missing


VERDICT = """
input kiln "Kiln": yes/no
shall p "P" [1]
should tidy "Tidy" [2]
indicator q "Q": yes/no
  when kiln: required [3]
  otherwise: not applicable [3]
"""


@pytest.mark.parametrize("tidy", ["yes", "no", None])
def test_the_verdict_is_the_worst_binding_status(tidy, engine):
    found = [assessed(VERDICT, engine=engine, kiln="yes", tidy=tidy, **pair).status for pair in PAIRS]
    assert "".join(LETTERS[status] for status in found) == "PF?FFF?F?"
    assert assessed(VERDICT, engine=engine, kiln="no", tidy=tidy, p="yes").status == "pass"


@pytest.mark.parametrize(("p", "status"), [("yes", "undetermined"), ("no", "fail"), (None, "undetermined")])
def test_unfinished_rules_pass_no_plant(p, status, engine):
    result = assessed('todo "More rows"\nshall p "P" [1]\n', engine=engine, output=None, p=p)
    assert (result.status, codes(result.warnings)) == (status, ["todo"])


KINDS = """
choice kind "Kind"
  a "A"
  b "B"
  c "C"
input big "Big": yes/no
indicator x "X": kg
  measured
  when kind is a and big: <= 2 [1]
  when kind is a and not big: <= 2 [2]
  when kind is b and big: no limit [3]
  when kind is b and not big: <= 2 [4]
  when kind is c: not applicable [5]
"""


@pytest.mark.parametrize(
    ("facts", "expected", "clause"),
    [
        ({"kind": "a"}, "pass", "1, 2"),
        ({"kind": "a", "x": "3 kg"}, "fail", "1, 2"),
        ({"kind": "a", "big": "no"}, "pass", "2"),
        ({"kind": "b"}, "undetermined", ""),
        ({"kind": "b", "big": "yes"}, "undetermined no-limit", "3"),
        ({"kind": "c"}, "not_applicable", "5"),
        ({"big": "no"}, "undetermined", ""),
    ],
)
def test_rows_that_are_open_or_have_no_limit(facts, expected, clause, engine):
    result = assessed(KINDS, engine=engine, **{"x": "1 kg", **facts})
    assert (outcome(result), result.checks["x"].clause) == (expected, clause)


def test_a_row_that_is_still_to_be_written_is_undetermined():
    body = f'{FLAGS}indicator x "X": kg\n  measured\n  when p: <= 2 [1]\n  todo "The other row"\n'
    assert [outcome(assessed(body, p=p, x="1 kg")) for p in ("yes", "no")] == ["pass", "undetermined todo"]


GRADES = """
grades required II
  I "I"
  II "II"
  III "III"
indicator x "X": kg
  measured
  always: grade I <= 1, II <= 2, III <= 3 [1]
"""


@pytest.mark.parametrize(
    ("figure", "status", "grade"),
    [
        ("1 kg", "pass", "I"),
        ("1.1 kg", "pass", "II"),
        ("<1.5 kg", "pass", "II"),
        ("2.1 kg", "fail", "III"),
        ("3.1 kg", "fail", None),
        (None, "undetermined", None),
    ],
)
def test_the_grade_reached_is_the_best_that_is_certain(figure, status, grade):
    check = assessed(GRADES, x=figure).checks["x"]
    assert (check.status, check.grade, check.limits) == (status, grade, (("<=", 2),))


def test_an_undetermined_check_keeps_the_limits_that_are_known_and_says_what_it_lacks():
    body = 'input top "Top": kg\nindicator x "X": kg\n  measured\n  always: >= 2 kg and <= top [1]\n'
    nothing, no_top, straddling = (
        assessed(body, **facts).checks["x"] for facts in ({}, {"x": "3 kg"}, {"x": "<3 kg", "top": "4 kg"})
    )
    assert (nothing.limits, nothing.missing) == (((">=", 2),), ("x", "top"))
    assert (no_top.limits, no_top.missing) == (((">=", 2),), ("top",))
    assert (straddling.limits, codes(straddling.reasons)) == (((">=", 2), ("<=", 4)), ["interval"])


QUOTIENT = """
input a "A": kg
  measured
input b "B": kg
  measured
input drift "Drift": %
indicator x "X": kg/kg
  value a / b
  valid when drift <= 2 % because "It drifts."
  always: <= 1 [1]
"""


@pytest.mark.parametrize(
    ("changes", "expected", "missing"),
    [
        ({}, "pass", ()),
        ({"b": "0 kg"}, "undetermined zero-denominator", ()),
        ({"b": "<4 kg"}, "undetermined zero-denominator", ()),
        ({"b": "0 kg", "x": "0.5 kg/kg"}, "undetermined zero-denominator", ()),
        ({"a": None, "b": None}, "undetermined", ("a", "b")),
        ({"a": None, "x": "0.5 kg/kg"}, "pass", ()),
        ({"a": None, "x": "1.5 kg/kg"}, "fail", ()),
        ({"drift": None}, "undetermined", ("drift",)),
        ({"drift": None, "a": None}, "undetermined", ("a", "drift")),
        ({"drift": "2.1 %"}, "undetermined invalid", ()),
        ({"drift": "2.1 %", "a": None, "x": "0.5 kg/kg"}, "undetermined invalid", ("a",)),
        ({"drift": "<3 %"}, "undetermined interval", ()),
    ],
)
def test_a_declared_value_stands_in_for_absent_inputs_and_not_for_faulty_ones(changes, expected, missing, engine):
    result = assessed(QUOTIENT, engine=engine, **{"a": "1 kg", "b": "2 kg", "drift": "2 %", **changes})
    assert (outcome(result), result.checks["x"].missing) == (expected, missing)


EITHER = """
input gross "Gross": t
input tare "Tare": t
input net "Net": t
  alternatively gross - tare + output
indicator x "X": t/t
  value net / output
  always: <= 5 [1]
"""


@pytest.mark.parametrize(
    ("facts", "value", "missing"),
    [
        ({"net": "3 t"}, 3, ()),
        ({"gross": "4 t", "tare": "1 t"}, 4, ()),
        ({}, None, ("net",)),
        ({"net": "3 t", "gross": "9 t"}, None, ("tare",)),
    ],
)
def test_a_stated_total_does_not_stand_in_for_a_half_given_itemisation(facts, value, missing, engine):
    check = assessed(EITHER, engine=engine, **facts).checks["x"]
    assert (check.value, check.missing) == (value, missing)


LOTS = """
list lots "Lots"
  made "Made": kg
  lost "Lost": kg
  trial "Trial": yes/no
  loss "Loss": %
    value lost / made
indicator x "X": %
  measured
  value FORMULA
  always: <= 50 [1]
"""
GOOD = {"made": "10 kg", "lost": "1 kg", "trial": "no"}


@pytest.mark.parametrize(
    ("formula", "lots", "value"),
    [
        ("mean(loss over lots)", [GOOD, {**GOOD, "lost": "2 kg"}], 15),
        ("mean(loss over lots)", [GOOD, {"made": "10 kg"}], None),
        ("mean(loss over lots)", None, None),
        ("mean(loss over lots where not trial)", [GOOD, {"trial": "yes"}], 10),
        ("first(loss over lots where not trial)", [GOOD, {"made": "10 kg"}], 10),
        ("first(loss over lots where not trial)", [{"made": "10 kg", "lost": "1 kg"}, GOOD], None),
        ("sum(lost / output over lots)", [GOOD, GOOD], Fraction("0.2")),
    ],
)
def test_a_record_that_is_incomplete_matters_only_where_it_may_count(formula, lots, value):
    assert assessed(LOTS.replace("FORMULA", formula), lots=lots).checks["x"].value == value


WAIVED = """
input no_stack "Why there is no stack": text
input kiln "Kiln": yes/no
indicator x "X": kg
  measured, waived by no_stack
  when kiln: <= 2 [1]
  otherwise: not applicable [2]
"""


@pytest.mark.parametrize(
    ("facts", "status", "rule"),
    [
        ({}, "undetermined", "limit"),
        ({"x": "2 kg"}, "pass", "limit"),
        ({"no_stack": "it is electric"}, "not_applicable", "waived"),
        ({"no_stack": "it is electric", "x": "3 kg"}, "fail", "limit"),
        ({"no_stack": "it is electric", "kiln": "no"}, "not_applicable", "not_applicable"),
        ({"no_stack": "it is electric", "kiln": None}, "undetermined", "variant_unknown"),
    ],
)
def test_a_waiver_excuses_only_what_was_not_measured(facts, status, rule, engine):
    result = assessed(WAIVED, engine=engine, **{"kiln": "yes", **facts})
    assert (result.checks["x"].status, result.to_json()["proof"]["check:x"]["rule"]) == (status, rule)


def test_the_proof_of_a_check_from_fact_to_verdict(engine):
    body = """
    input kiln "Kiln": yes/no
    input water "Water": m3
    indicator x "X": m3/t
      value water / output [A.1]
      when kiln: <= 2 [1]
      otherwise: <= 3 [2]
    """

    def proof(**facts):
        steps = assessed(body, engine=engine, **facts).to_json()["proof"]
        for step in steps.values():
            step.pop("conclusion", None)
        return steps

    computed = proof(kiln="no", water="3 m3")
    assert computed["value:x"] == {"rule": "formula", "premises": ["fact:water", "fact:output"], "clause": "A.1"}
    assert computed["case:x"] == {"rule": "select", "premises": ["fact:kiln"], "clause": "2"}
    assert computed["check:x"] == {"rule": "limit", "premises": ["case:x", "value:x"], "clause": "2"}
    assert computed["verdict"] == {"rule": "verdict", "premises": ["check:x"], "clause": ""}
    declared = proof(x="3 m3/t")
    assert declared["value:x"] == {"rule": "declared", "premises": ["fact:x"], "clause": ""}
    assert declared["case:x"] == {"rule": "select", "premises": ["fact:kiln"], "clause": ""}


@pytest.mark.parametrize(("steps", "status"), [("cut, coat", "pass"), ("cut", "fail"), (None, "undetermined")])
def test_a_requirement_on_a_choice_of_several(steps, status):
    body = 'choice steps "Steps": one or more\n  cut "Cut"\n  coat "Coat"\nshall x "X" [1]\n  require steps has coat\n'
    assert assessed(body, steps=steps).status == status


def test_of_the_open_rows_that_ask_the_same_a_ruled_out_neighbour_is_not_taken(engine):
    body = f"""{FLAGS}indicator x "X": kg
  measured
  when p or not p and q: <= 2 [1]
  when not p and not q: <= 9 [2]
"""
    assert assessed(body, engine=engine, q="yes", x="3 kg").status == "fail"


def test_an_otherwise_row_asks_for_no_fact_of_its_own():
    body = f'{FLAGS}indicator x "X": yes/no\n  when p and q: required\n  otherwise: not applicable\n'
    assert assessed(body, x="yes").missing == ("p",)


def test_a_zero_denominator_is_named():
    reason = assessed(QUOTIENT, a="1 kg", b="0 kg", drift="1 %").checks["x"].reasons[0]
    assert reason.message.en == "The denominator, B, is zero."


@pytest.mark.parametrize("figure", ["3 kg", "<3 kg", ">3 kg"])
def test_a_figure_that_grows_without_bound_is_refused(figure):
    body = 'input a "A": kg\n  measured\nderive d0 "D": number\n  value a / 2 kg\n'
    body += "".join(f'derive d{n + 1} "D{n}": number\n  value d{n} * d{n}\n' for n in range(16))
    with pytest.raises(greenkb.Refusal) as raised:
        assessed(f'{body}indicator x "X": number\n  value d16\n  always: <= 1\n', a=figure)
    assert codes(raised.value) == ["over-limit"]


def test_a_failure_says_what_would_pass():
    body = 'input water "Water": m3\nindicator x "X": m3/t\n  value water / output\n  always: <= 2 [1]\n'
    assert "14 m3" in flat(assessed(body, water="21 m3", output="7 t").why("x"))


def test_a_formula_that_lacks_one_input_waits_for_the_others(engine):
    body = f"""{FLAGS}input a "A": t
derive twice "Twice": t
  value output * 2
derive four_times "Four times": t
  value twice * 2
indicator x "X": t
  value if p then a else four_times
  always: <= 5 [1]
"""
    result = assessed(body, engine=engine, p="no")
    assert (result.status, result.checks["x"].value) == ("pass", 4)
    assert list(result.to_json()["proof"])[-5:] == ["value:twice", "value:four_times", "value:x", "check:x", "verdict"]


def test_open_rows_that_ask_different_things_name_the_fact_that_would_decide():
    assert assessed(KINDS, kind="b", x="1 kg").checks["x"].missing == ("big",)


def test_samples_that_must_agree_may_be_absent_and_others_need_not_agree():
    body = 'indicator x "X": kg\n  SAMPLES\n  plausible >= 1\n  always: <= 20 [1]\n'
    assert assessed(body.replace("SAMPLES", 'samples agree within 1 % because "x"')).status == "undetermined"
    assert assessed(body.replace("SAMPLES", "averaged"), x=["5 kg", "9 kg"]).checks["x"].value == 7


def test_open_rows_after_one_that_is_ruled_out_are_judged_by_their_own_limit(engine):
    body = f'{FLAGS}indicator x "X": kg\n  measured\n  when p: <= 9 [1]\n  when not p and q: <= 2 [2]\n  otherwise: <= 2 [3]\n'
    assert assessed(body, engine=engine, p="no", x="3 kg").status == "fail"


PROVISOS = f"""{FLAGS}grades required II
  I "I"
  II "II"
indicator x "X": kg
  measured
  always: grade I <= 1 where p, II <= 2 where q [1]
"""


@pytest.mark.parametrize(
    ("figure", "p", "q", "expected", "missing"),
    [
        ("1 kg", "yes", "no", "pass", ()),  # the better grade serves, though the required one is not met
        ("1 kg", "yes", None, "pass", ()),
        ("1 kg", None, "no", "undetermined", ("p",)),
        ("2 kg", "yes", "yes", "pass", ()),
        ("2 kg", "yes", "no", "fail condition-unmet", ()),
        ("2 kg", "yes", None, "undetermined", ("q",)),
        ("3 kg", None, None, "fail", ()),
        (None, "no", None, "undetermined", ("x", "q")),
    ],
)
def test_a_grade_with_a_condition_is_reached_by_both(figure, p, q, expected, missing):
    result = assessed(PROVISOS, x=figure, p=p, q=q)
    assert (outcome(result), result.checks["x"].missing) == (expected, missing)


def test_a_scored_row_with_no_limit_for_the_required_grade_passes_by_a_better_one():
    body = GRADES.replace("  measured\n", "  measured, weight 1\n").replace("II <= 2, ", "")
    body += 'score level "Level" [2]\n' + "".join(f"  level {grade}: score >= 100\n" for grade in ("I", "II", "III"))
    assert [assessed(body, x=figure).checks["x"].status for figure in ("1 kg", "2 kg")] == ["pass", "fail"]


def test_figures_that_no_check_rests_on_can_hold_the_verdict_back(engine):
    body = 'input a "A": t\nshall p "P" [1]\nrelation r "R"\n  implausible unless a <= output\n'
    result = assessed(body, engine=engine, p="yes", a="2 t")
    assert (result.status, outcome(result, "p"), codes(result.doubts)) == ("undetermined", "pass", ["implausible"])


def test_an_objection_that_a_check_gives_as_its_reason_is_not_a_doubt_as_well():
    body = 'indicator x "X": t\n  always: <= 3 [1]\nrelation r "R"\n  implausible unless x <= output\n'
    result = assessed(body, x="2 t")
    assert (outcome(result), result.doubts) == ("undetermined implausible", ())


def test_all_evidence_lists_the_checks_that_print_no_such_demand():
    assert assessed('shall p "P" [1]\n', all_evidence=True, p="yes").to_json()["missing_evidence"] == ["p"]
