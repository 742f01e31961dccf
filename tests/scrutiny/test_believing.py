"""Figures that meet their limits and are still questioned. The standards and figures are invented."""

from dataclasses import replace

import pytest

from greenkb.assessment.assess import Assessor, assess_dossier
from greenkb.base.problems import NOWHERE
from greenkb.catalog.catalog import Catalog
from greenkb.reading.tree import Raw, from_data
from tests.engine.invented import assessed, confirmed, folder_of, outcome
from tests.support import codes


@pytest.mark.parametrize(
    ("unit", "limit", "ordinary", "too_good"),
    [
        ("kg", "< 10", "2.01", "2"),
        ("kg", "<= 0.5", "0.11", "0.1"),
        ("kg", ">= 0 and <= 10", "2.01", "2"),
        ("kg", "> 10", "49.9", "50"),
        ("number", ">= 0.5", "2.4", "2.5"),
        ("%", "<= 50", "10.1", "10"),
        ("%", ">= 10", "49", "50"),
        ("%", "90 to 100", "98", "98.1"),
    ],
)
def test_where_too_good_begins(unit, limit, ordinary, too_good):
    body, symbol = f'indicator x "X": {unit}\n  always: {limit} [1]\n', unit.replace("number", "")
    assert outcome(assessed(body, x=f"{ordinary} {symbol}")) == "pass"
    assert outcome(assessed(body, x=f"{too_good} {symbol}")) == "pass too-good"


@pytest.mark.parametrize(
    ("limit", "figure"), [("= 10", "10"), ("= 100", "100"), (">= 0", "99"), ("1 to 90", "1"), ("<= 100", "1")]
)
def test_limits_that_nothing_is_too_good_for(limit, figure):
    assert outcome(assessed(f'indicator x "X": %\n  always: {limit} [1]\n', x=f"{figure} %")) == "pass"


def test_too_good_follows_a_limit_that_differs_from_plant_to_plant():
    body = 'input layers "Layers": number\nindicator x "X": kg\n  always: <= 10 * layers [1]\n'
    assert [outcome(assessed(body, x="3 kg", layers=n)) for n in "121"] == ["pass", "pass too-good", "pass"]


SOURCES = """
input lead "Lead": kg
  measured
input wet "Wet": yes/no
list lots "Lots"
  mass "Mass": kg
  found "Found": kg
    measured
  kept "Kept": yes/no
indicator x "X": kg
  value FORMULA
  always: <= 100 [1]
"""
LOT = {"mass": "1 kg", "found": "1 kg", "kept": "yes"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("lead", "pass"),
        ("if wet then lead else lead * 2", "pass"),
        ("mean(found over lots where kept)", "pass"),
        ("sum((if kept then found else lead) over lots)", "pass"),
        ("sum(mass over lots)", "pass too-good"),
        ("sum(mass + found over lots)", "pass too-good"),
        ("lead * output / 1 t", "pass too-good"),
    ],
)
def test_only_what_rests_on_totals_can_be_too_good(formula, expected):
    assert outcome(assessed(SOURCES.replace("FORMULA", formula), lead="1 kg", wet="yes", lots=[LOT])) == expected


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"lead": "<30 kg"}, "pass"),
        ({"lead": "0 kg"}, "pass"),
        ({"lots": [{**LOT, "found": "<30 kg"}]}, "pass"),
        ({"lots": [LOT, {**LOT, "mass": "<30 kg"}]}, "undetermined not-a-measurement"),
        ({"lots": confirmed([{**LOT, "mass": "<30 kg"}])}, "undetermined not-a-measurement"),
        ({"lots": None, "x": "≤100 kg"}, "undetermined not-a-measurement"),
        ({"lots": None, "x": "50(+) kg"}, "pass"),
        ({"lots": None, "x": ">100 kg"}, "fail"),
    ],
)
def test_only_a_laboratory_has_detection_limits(facts, expected):
    body = SOURCES.replace("FORMULA", "30 kg + lead + sum(mass + found over lots)")
    assert outcome(assessed(body, **{"lead": "1 kg", "lots": [LOT], **facts})) == expected


ZEROS = """
input rain "Rain": m3
input spilt "Spilt": m3
  never doubt because "Most plants spill none."
input wells "Wells": m3
input mains "Mains": m3
indicator x "X": m3/t
  may be negative
  value (spilt + wells + mains - rain) / output
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"rain": "0 m3"}, "pass"),
        ({"spilt": "0 m3"}, "pass"),
        ({"wells": "0 m3"}, "pass zero-total"),
        ({"spilt": "0 m3", "mains": "0 m3"}, "pass zero-total"),
        ({"wells": confirmed("0 m3"), "mains": "0 m3"}, "pass zero-total"),
        ({"wells": "0 m3", "mains": "11 m3"}, "fail"),
        ({"wells": "0 m3", "mains": None}, "undetermined"),
        ({"wells": "0 m3", "strict": True}, "undetermined open-doubt zero-total"),
    ],
)
def test_a_zero_is_doubted_where_it_helps(changes, expected):
    usual = {"rain": "1 m3", "spilt": "1 m3", "wells": "4 m3", "mains": "4 m3"}
    assert outcome(assessed(ZEROS, **{**usual, **changes})) == expected


BY_DISCHARGE = """
input drained "Drained": m3
indicator x "X": mg/L
  measured
  when drained = 0 m3: not applicable [1]
  when drained > 0 m3 and drained <= 100 m3: <= 50 [2]
  when drained > 100 m3: <= 30 [3]
"""


@pytest.mark.parametrize(
    ("drained", "x", "expected"),
    [
        ("0 m3", None, "not_applicable zero-total"),
        ("0 m3", "20 mg/L", "not_applicable"),
        (confirmed("0 m3"), None, "not_applicable"),
        ("50 m3", "40 mg/L", "pass"),
    ],
)
def test_a_zero_that_selects_the_row_is_doubted_too(drained, x, expected):
    assert outcome(assessed(BY_DISCHARGE, drained=drained, x=x)) == expected


RANGES = """
input lost "Lost": t
input feed "Feed": t
  plausible >= 0.5
derive rate "Rate": t/t
  value feed / output
indicator x "X": %
  value (feed - lost) / output
  plausible >= 30
  plausible >= 20
    by mass balance
  plausible <= 90
    when rate > 2 t/t
  always: >= 1 and <= 99 [1]
"""


@pytest.mark.parametrize(
    ("feed", "lost", "expected", "once_confirmed"),
    [
        ("1 t", "0.7 t", "pass", "pass"),
        ("1 t", "0.71 t", "undetermined", "pass"),
        ("1 t", "0.81 t", "undetermined", "undetermined"),
        ("1 t", "1.1 t", "undetermined", "undetermined"),
        ("1.2 t", "0.1 t", "undetermined", "undetermined"),
        ("2 t", "1.05 t", "pass", "pass"),
        ("3 t", "2.05 t", "undetermined", "pass"),
        ("0.49 t", "0.01 t", "undetermined", "pass"),
    ],
)
def test_ranges_and_what_a_confirmation_lifts(feed, lost, expected, once_confirmed, engine):
    assert assessed(RANGES, engine=engine, feed=feed, lost=lost).status == expected
    assert assessed(RANGES, engine=engine, feed=confirmed(feed), lost=lost).status == once_confirmed


def test_a_declared_value_does_not_stand_in_for_an_implausible_input():
    assert outcome(assessed(RANGES, feed="0.4 t", x="50 %")) == "undetermined implausible"


@pytest.mark.parametrize(
    ("figure", "expected"),
    [("<9 kg", "pass"), ("<1 kg", "undetermined implausible"), (["9.5 kg", "10.5 kg"], "pass"),
     (["9.4 kg", "10.5 kg"], "undetermined invalid"), (["<9 kg", "9 kg"], "undetermined invalid")],
)  # fmt: skip
def test_an_interval_is_implausible_only_as_a_whole_and_samples_must_certainly_agree(figure, expected):
    body = 'indicator x "X": kg\n  samples agree within 10 % because "x"\n  plausible >= 1\n  always: <= 20 [1]\n'
    assert outcome(assessed(body, x=figure)) == expected


RELATED = """
input dry "Dry": yes/no
input drained "Drained": m3
input water "Water": m3
indicator x "X": m3/t
  value water / output
  always: <= 10 [1]
indicator y "Y": kg
  measured
  always: <= 10 [2]
relation r "Out is in"
  when dry
  EFFECT unless drained <= water
"""


@pytest.mark.parametrize(
    ("effect", "dry", "water", "expected"),
    [
        ("doubt", "yes", "5 m3", "pass relation"),
        ("doubt", "no", "5 m3", "pass"),
        ("doubt", None, "5 m3", "pass"),
        ("implausible", "yes", "5 m3", "undetermined implausible"),
    ],
)
def test_a_relation_bears_on_the_checks_of_its_facts_where_it_applies(effect, dry, water, expected):
    result = assessed(RELATED.replace("EFFECT", effect), dry=dry, drained="12 m3", water=water, y="1 kg")
    assert (outcome(result), outcome(result, "y"), result.status) == (expected, "pass", expected.split()[0])


def test_an_objection_that_no_check_voices_is_a_doubt():
    result = assessed(RELATED.replace("EFFECT", "implausible"), dry="yes", drained="12 m3", water="11 m3")
    assert (result.status, [(each.code, each.severity, each.doubt) for each in result.doubts]) == (
        "fail",
        [("implausible", "warning", True)],
    )


def test_a_doubted_period_bears_on_totals_and_not_on_measurements():
    result = assessed(RELATED.replace("EFFECT", "doubt"), period="2999", water="5 m3", y="1 kg")
    assert (outcome(result), outcome(result, "y")) == ("pass period", "pass")
    listed = assessed(SOURCES.replace("FORMULA", "mean(found over lots)"), period="2999", lots=[LOT])
    assert outcome(listed) == "pass period"


ROUTES = """
choice route "Route"
  dry "Dry"
  damp "Damp"
  wet "Wet"
input water "Water": m3
indicator x "X": m3/t
  value water / output
  when route is dry: not applicable [1]
  when route is damp: <= 10 [2]
  when route is wet: <= 5 [3]
indicator y "Y": kg
  measured
  when route is wet: <= 1 [4]
  otherwise: <= 10 [5]
"""


@pytest.mark.parametrize(
    ("water", "expected"),
    [
        ("5 m3", "not_applicable"),
        ("6 m3", "not_applicable would-fail"),
        ("11 m3", "not_applicable would-fail"),
        (confirmed("11 m3"), "not_applicable"),
    ],
)
def test_an_ignored_fact_on_which_another_row_would_fail(water, expected):
    result = assessed(ROUTES, route="dry", water=water, output="1 t", y="5 kg")
    assert (outcome(result), outcome(result, "y")) == (expected, "pass")
    assert "unused-fact" in codes(result.warnings)


def test_a_passing_row_may_ignore_a_fact_too():
    body = """
    input coated "Coated": yes/no
    input cured "Cured": yes/no
    input clean "Clean": yes/no
    indicator x "X": yes/no
      when coated: require clean and cured [1]
      otherwise: require clean [2]
    """
    assert outcome(assessed(body, coated="no", clean="yes", cured="no")) == "pass would-fail"


def test_a_limit_that_is_an_interval_has_no_threshold():
    body = 'input blank "Blank": kg\n  measured\nindicator x "X": kg\n  always: <= 9 kg + blank [1]\n'
    assert outcome(assessed(body, x="1 kg", blank="<1 kg")) == "pass"


def test_a_doubt_is_on_the_fact_of_the_branch_that_was_taken():
    body = """
    input wet "Wet": yes/no
    input shared "Shared": kg
    input own "Own": kg
    indicator x "X": kg
      value max(shared, if wet then 0 kg else own)
      always: <= 100 [1]
    indicator y "Y": kg
      value shared
      always: <= 2 [2]
    """
    assert [doubt.fact for doubt in assessed(body, wet="yes", shared="1 kg").doubts] == ["shared"]


def test_a_value_computed_from_one_that_is_not_believed_shows_no_figure_of_its_own():
    check = assessed(RANGES, feed="0.4 t", lost="0.1 t").checks["x"]
    assert (check.value, [reason.fact for reason in check.reasons]) == (None, ["feed"])


def test_a_slip_that_explains_a_range_and_a_relation_is_named_once():
    body = RELATED.replace("EFFECT", "doubt").replace("  always: <= 10 [1]", "  plausible >= 1\n  always: <= 10 [1]")
    result = assessed(body, dry="yes", drained="4 m3", water="0.005 m3", y="1 kg")
    assert [(doubt.code, doubt.fact) for doubt in result.doubts] == [("likely-slip", "water")]
    assert "'Out is in'" in result.doubts[0].message.en


@pytest.mark.parametrize(
    ("basis", "said", "unsaid"), [("mass balance", "mass balance", "judgement"), ("judgement", "judgement", "balance")]
)
def test_a_relation_shows_its_figures_and_whose_word_it_is(basis, said, unsaid):
    body = f"{RELATED.replace('EFFECT', 'doubt')}  about x, water\n  by {basis}\n"
    doubt = assessed(body, dry="yes", drained="6 m3", water="5 m3").doubts[0]
    assert (doubt.fact, said in doubt.message.en, unsaid in doubt.message.en) == ("water", True, False)
    assert "drained 6 m3; water 5 m3" in doubt.message.en


def test_a_relation_about_a_computed_value_is_on_that_value():
    body = f"{RELATED.replace('EFFECT', 'doubt')}  about x\n"
    assert [doubt.fact for doubt in assessed(body, dry="yes", drained="6 m3", water="5 m3").doubts] == ["x"]


def test_a_row_that_does_not_apply_rests_on_no_relation():
    body = f'{BY_DISCHARGE}relation r "Some"\n  doubt unless drained > 1 m3\n'
    result = assessed(body.replace("drained = 0", "drained <= 1").replace("> 0 m3", "> 1 m3"), drained="1 m3")
    assert (outcome(result), codes(result.doubts)) == ("not_applicable", ["relation"])


def test_under_strict_an_undetermined_check_still_says_what_it_lacks():
    check = assessed(RELATED.replace("EFFECT", "doubt"), strict=True, period="2999", water="5 m3", output=None).checks[
        "x"
    ]
    assert (check.missing, check.reasons) == (("output",), ())


@pytest.mark.parametrize(
    ("fact", "lots", "checks"),
    [
        ("lots", [LOT], [("x",)]),
        ("lots.1.mass", [LOT], [("x",)]),
        ("lots.1.mass", confirmed([LOT]), []),
        ("lead", [LOT], [("y",)]),
    ],
)
def test_a_doubt_from_reading_a_table_bears_on_the_checks_of_its_fact(fact, lots, checks):
    body = SOURCES.replace("FORMULA", "sum(found over lots)") + 'indicator y "Y": kg\n  value lead\n  always: <= 9\n'
    data = {"standard": "demo", "period": "2999", "facts": {"lots": lots, "lead": "1 kg"}}
    plain = Assessor(Catalog([folder_of(body)])).assess(Raw(from_data(data, NOWHERE), "plant"))
    doubt = replace(plain.doubts[0], fact=fact)  # any doubt will serve
    doubted = assess_dossier(replace(plain.dossier, period="", warnings=(doubt,)))
    assert [each.checks for each in doubted.doubts] == checks


def test_a_zero_is_doubted_where_it_is_the_only_figure():
    assert outcome(assessed('indicator x "X": kg\n  always: <= 9 [1]\n', output=None, x="0 kg")) == "pass zero-total"


def test_the_slip_behind_a_figure_that_is_too_good_is_named():
    doubt = assessed(ZEROS, x="0.008 m3/t").doubts[0]
    assert (doubt.place.file, "which would give 8 m3/t" in doubt.mend.en) == ("<data>", True)


def test_a_doubt_about_something_else_displaces_neither_a_doubt_nor_an_objection():
    usual = {"period": "2999", "rain": "1 m3", "spilt": "1 m3", "mains": "4 m3"}
    assert codes(assessed(ZEROS, wells="0 m3", **usual).checks["x"].doubts) == ["period", "zero-total"]
    assert outcome(assessed(ZEROS, wells="<4 m3", **usual)) == "undetermined not-a-measurement period"


def test_a_check_that_fails_already_raises_no_doubt_for_an_ignored_fact():
    body = 'input coated "Coated": yes/no\ninput cured "Cured": yes/no\ninput clean "Clean": yes/no\n'
    body += 'indicator x "X": yes/no\n  when coated: require cured [1]\n  otherwise: require clean [2]\n'
    assert outcome(assessed(body, coated="no", clean="no", cured="no")) == "fail"


def test_the_doubt_that_the_most_checks_rest_on_comes_first():
    body = 'indicator x "X": kg\n  always: <= 9 [1]\nindicator y "Y": kg\n  always: <= 9 [2]\n'
    assert codes(assessed(body, period="2999", x="1 kg", y="8 kg").doubts) == ["period", "too-good"]
