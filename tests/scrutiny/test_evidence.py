"""Which figure a row's evidence, method or confirmation must be for. The standards and figures are invented."""

import pytest

from tests.engine.invented import assessed, confirmed, outcome, with_evidence
from tests.support import HEAD, codes

INPUTS = """
input a "A": t
input b "B": t
input shared "Shared": t
input wet "Wet": yes/no
derive doubled "Doubled": t
  value a * 2
indicator other "Other": t
  value shared
  always: <= 4 [2]
"""
FACTS = {"a": "1 t", "b": "1 t", "shared": "1 t", "wet": "yes", "output": "4 t"}
PER_TONNE = HEAD.replace("\ninput", "\n  functional unit 1 t of output\ninput")


def standard(formula, limit="<= 1"):
    return f'{INPUTS}indicator x "X": t/t\n  evidence records\n  value {formula}\n  always: {limit} [1]\n'


@pytest.mark.parametrize(
    ("formula", "own"),
    [
        ("a / output", ["a"]),
        ("doubled / output", ["a"]),
        ("(a + b) / output", ["a", "b"]),
        ("(a + shared) / output", ["a"]),
        ("(a * 2 - b) / output", ["a"]),
        ("a / (a + b)", ["a"]),
        ("output / (a * 8)", ["a"]),
        ("output / 8 t", ["output"]),
        ("100 % - a / output", ["a"]),
        ("1 t / a", ["a"]),
        ("(if wet then a else shared) / output", ["a"]),
    ],
)
def test_the_facts_whose_evidence_counts(formula, own):
    def passes(**changes):
        result = assessed(standard(formula), head=PER_TONNE, strict=True, **{**FACTS, **changes})
        return result.checks["x"].status == "pass"

    assert not passes()
    assert [name for name, value in FACTS.items() if passes(**{name: with_evidence(value)})] == own


def test_a_branch_that_uses_a_shared_input_still_needs_evidence():
    body, facts = standard("(if wet then shared else a) / output"), {**FACTS, "a": None}
    assert outcome(assessed(body, strict=True, **facts)) == "undetermined no-evidence"
    assert outcome(assessed(body, strict=True, **{**facts, "shared": with_evidence("1 t")})) == "pass"


@pytest.mark.parametrize(
    ("formula", "vouching"),
    [
        ("a / output", ["a"]),
        ("(a * 2 - b) / output", ["a", "b"]),
        ("a / (a + b * 3)", ["a", "b"]),
        ("a / (output + b - shared)", ["a"]),
        ("a / (output / (b + shared) * 2 t)", ["a"]),
        ("1 t / (a * 4)", ["a"]),
        ("(if wet then a else b) / output", ["a", "b"]),
    ],
)
def test_the_facts_whose_confirmation_lifts_a_doubt(formula, vouching):
    def lifts(name):
        return not assessed(standard(formula, "<= 100"), **{**FACTS, name: confirmed(FACTS[name])}).doubts

    assert [name for name in FACTS if lifts(name)] == vouching


ROWS = """
input kiln "Kiln": yes/no
input no_stack "Why there is no stack": text
input gloss "Gloss": number
  measured, shown beside look
indicator x "X": mg/m3
  measured, waived by no_stack, evidence test_report
  when kiln: <= 20 [1]
  otherwise: not applicable [2]
indicator look "Look": yes/no
  always: required [3]
should tidy "Tidy" [4]
shall lca_report "LCA report" [5]
input lca_report "LCA report": yes/no
  shown by inventory
"""
SHOWN = {"kiln": "yes", "x": with_evidence("9 mg/m3"), "look": with_evidence("yes"), "lca_report": with_evidence("yes")}
EXCUSE = "the kiln is electric"


@pytest.mark.parametrize(
    ("changes", "lacking", "under_strict", "under_all"),
    [
        ({}, [], "pass", "pass"),
        ({"tidy": "yes"}, [], "pass", "pass"),
        ({"x": "9 mg/m3"}, ["x"], "undetermined", "undetermined"),
        ({"x": "21 mg/m3"}, ["x"], "fail", "fail"),
        ({"x": None}, [], "undetermined", "undetermined"),
        ({"x": "9 mg/m3", "kiln": None}, [], "undetermined", "undetermined"),
        ({"x": "9 mg/m3", "kiln": "no"}, [], "pass", "pass"),
        ({"x": None, "no_stack": EXCUSE}, [], "pass", "undetermined"),
        ({"x": None, "no_stack": with_evidence(EXCUSE)}, [], "pass", "pass"),
        ({"x": "9 mg/m3", "no_stack": with_evidence(EXCUSE)}, ["x"], "undetermined", "undetermined"),
        ({"look": "yes"}, [], "pass", "undetermined"),
        ({"look": "yes", "gloss": with_evidence("3")}, [], "pass", "pass"),
        ({"lca_report": "yes"}, ["lca_report"], "pass", "undetermined"),
        ({"lca_report": "yes", "inventory": [{"flow": "CO2", "amount": "1 t"}]}, [], "pass", "pass"),
        ({"look": "yes", "inventory": [{"flow": "CO2", "amount": "1 t"}]}, [], "pass", "undetermined"),
    ],
)
def test_what_each_option_asks(changes, lacking, under_strict, under_all):
    facts = {**SHOWN, **changes}
    assert assessed(ROWS, **facts).to_json()["missing_evidence"] == lacking
    assert assessed(ROWS, strict=True, **facts).status == under_strict
    assert assessed(ROWS, all_evidence=True, **facts).status == under_all


METHODS = """
document "GB/T 90001" "甲法" "First method"
  role test_method
  replaced by "GB/T 90002"
input reading "Reading": mg/kg
  measured
indicator x "X": mg/kg
  measured, CITATION
  alternatively reading * 2
  always: <= 10 [1]
"""
HEADING = HEAD.replace("\ninput", '\n  designation "T/DEMO 1-2020"\ninput')


@pytest.mark.parametrize(
    ("citation", "method", "expected", "warnings"),
    [
        ('method "GB/T 90001"', "GB/T 90001-2019", "pass", []),
        ('method "GB/T 90001"', "《甲法》", "pass", []),
        ('method "GB/T 90001"', "first method", "pass", []),
        ('method "GB/T 90001"', "T/DEMO 1-2020, GB/T 90001", "pass", []),
        ('method "GB/T 90001"', "GB/T 90002", "pass", ["method-replaced"]),
        ('method "GB/T 90001"', "GB/T 90003", "undetermined method", []),
        ('method "GB/T 90001"', "GB/T 90001, GB/T 90003", "undetermined method", []),
        ('method "GB/T 90001"', "未采用 GB/T 90001", "undetermined method", []),
        ('method "GB/T 90001"', "our own", "undetermined method", []),
        ('method "GB/T 90001-2019"', "GB/T 90002", "undetermined method", []),
        ('method "GB/T 90001" part 2', "甲法", "undetermined method", []),
        ('method "GB/T 90003"', "甲法", "undetermined method", []),
        ('calculation "GB/T 90001"', "our own", "undetermined method", []),
        ('suggested method "GB/T 90001"', "our own", "pass", ["method"]),
        ('suggested method "GB/T 90001"', "GB/T 90001", "pass", []),
        ('cites "GB/T 90001"', "our own", "pass", []),
    ],
)
def test_the_method_of_a_figure_and_of_the_readings_behind_it(citation, method, expected, warnings):
    for fact in ("x", "reading"):
        figure = {fact: {"value": "4 mg/kg", "method": method}}
        result = assessed(METHODS.replace("CITATION", citation), head=HEADING, output=None, **figure)
        assert (outcome(result), codes(result.warnings)) == (expected, warnings)


def test_a_failure_by_another_method_stands_with_a_warning():
    figure = {"value": "11 mg/kg", "method": "our own"}
    result = assessed(METHODS.replace("CITATION", 'method "HJ 535"'), output=None, x=figure)
    assert (outcome(result), codes(result.warnings)) == ("fail", ["method"])


def test_the_methods_of_an_input_and_of_a_row_are_each_for_their_own_figure():
    body = """
    input strength "Concentration": mg/kg
      measured, method "HJ 535"
    indicator x "X": mg/kg
      value strength * 2
      always: <= 10 [1]
        method "HJ 536"
    """

    def by(fact, method):
        return outcome(assessed(body, **{fact: {"value": "4 mg/kg", "method": method}}))

    assert by("strength", "HJ 535") == by("x", "HJ 536") == "pass"
    assert by("strength", "HJ 536") == by("x", "HJ 535") == "undetermined method"


def test_a_reading_may_be_by_its_own_method_or_by_that_of_the_value_it_gives():
    body = METHODS.replace("CITATION", 'method "HJ 535"').replace("  measured\n", '  measured, method "HJ 536"\n')
    for method in ("HJ 535", "HJ 536"):
        assert outcome(assessed(body, reading={"value": "4 mg/kg", "method": method})) == "pass"
    reason = assessed(body, reading={"value": "4 mg/kg", "method": "our own"}).checks["x"].reasons[0]
    assert "HJ 536 or HJ 535" in reason.message.en


def test_any_of_the_cited_methods_may_be_named_by_its_title():
    body = METHODS.replace("CITATION", 'method "GB/T 90001", method "HJ 535"')
    assert outcome(assessed(body, x={"value": "4 mg/kg", "method": "甲法"})) == "pass"


PARTS = """
list parts "Parts"
  lead "Lead": mg/kg
    measured
indicator x "X": mg/kg
  evidence test_report, method "HJ 535"
  for each of parts
  value lead
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("beside", "expected"),
    [
        ({}, "undetermined no-evidence"),
        ({"evidence": "report 7"}, "pass"),
        ({"evidence": "report 7", "method": "HJ 535"}, "pass"),
        ({"evidence": "report 7", "method": "our own"}, "undetermined method"),
    ],
)
def test_the_evidence_and_method_of_a_check_on_each_record_stand_on_its_list(beside, expected):
    result = assessed(PARTS, strict=True, parts={"value": [{"lead": "4 mg/kg"}], **beside})
    (check,) = result.to_json()["checks"]
    assert (outcome(result), len(check["records"])) == (expected, 1)


@pytest.mark.parametrize(
    ("demand", "supported", "expected"),
    [
        ("meets", [], "undetermined no-evidence"),
        ("meets", ["noise_day"], "pass"),
        ("refuted by", ["noise_day"], "undetermined no-evidence"),
        ("refuted by", ["x"], "pass"),
    ],
)
def test_the_evidence_of_a_check_that_rests_on_another_standard(demand, supported, expected):
    body = f'shall x "X" [1]\n  evidence test_report\n  {demand} standard boundary_noise\n'
    facts = {"noise_day": "50 dB(A)", "noise_night": "40 dB(A)"}
    if demand == "refuted by":
        facts["x"] = "yes"
    facts.update({name: with_evidence(facts[name]) for name in supported})
    assert outcome(assessed(body, strict=True, **facts)) == expected


def test_advice_needs_no_evidence_and_a_row_names_the_evidence_that_it_asks():
    result = assessed(ROWS, strict=True, all_evidence=True, **{**SHOWN, "tidy": "yes", "x": "9 mg/m3"})
    words = result.checks["x"].reasons[0]
    assert (outcome(result, "tidy"), "test report" in words.message.en.lower()) == ("pass", True)


def test_the_inventory_shows_a_requirement_if_it_shows_any_of_its_facts():
    body = 'input listed "Listed": yes/no\n  shown by inventory\ninput signed "Signed": yes/no\n'
    body += 'shall x "X" [1]\n  require listed and signed\n'
    assert assessed(body, listed="yes", signed="yes").to_json()["missing_evidence"] == ["x"]


def test_an_indicator_with_no_input_of_its_own():
    body = 'indicator x "X": kg\n  evidence records\n  value 2 kg\n  always: <= 3 [1]\n'
    assert outcome(assessed(body, strict=True)) == "pass"
