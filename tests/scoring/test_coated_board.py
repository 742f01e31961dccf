"""The scored example, against a plain calculation of its table."""

from fractions import Fraction

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import greenkb
from greenkb.engine.program import available_engines
from tests.scoring import table
from tests.support import ROOT, check_of, examples, flat, run

RULES = ROOT / "examples" / "rules"
PLANT = ROOT / "examples" / "coated_board.yaml"
UNITS = {"output": "m2", "electricity": "kWh", "fresh_water": "m3", "reused_water": "m3", "voc": "kg"}
UNITS["recycled_share"] = "%"


def plant(**changes):
    data = yaml.load(PLANT.read_text(encoding="utf-8"), yaml.BaseLoader)
    data["facts"] = {key: value for key, value in {**data["facts"], **changes}.items() if value is not None}
    return data


def assessed(strict=False, engine=None, **changes):
    return greenkb.assess(plant(**changes), rules=RULES, strict=strict, engine=engine).to_json()


def around(*figures):
    return st.builds(int.__add__, st.sampled_from(figures), st.sampled_from([-1, 0, 0, 1]))


@st.composite
def plants(draw):
    """Figures on and beside the limits, for 10,000 m2, with a few facts left out."""
    share, fresh = draw(st.sampled_from([0, 7, 20, 100])), draw(around(450, 550, 650, 750, 1050, 1150))
    facts = {
        "output": 10_000,
        "recycled_share": share,
        "electricity": draw(around(50_000, 100_000, 250_000)) + 200 * share,
        "fresh_water": fresh,
        "reused_water": draw(around(*(fresh * rate // (100 - rate) for rate in (65, 55, 45)))),
        "voc": draw(around(100, 150, 200, 300, 450)),
        "commissioned": draw(st.sampled_from(["2019-05-20", "2026-06-30", "2026-07-01", "2026-07-02"])),
        **{name: draw(st.sampled_from(["yes", "yes", "no"])) for name in table.MEASURES},
    }
    unknown = draw(st.sets(st.sampled_from(sorted(facts)), max_size=2))
    return {name: value for name, value in facts.items() if name not in unknown}


@settings(max_examples=examples(80))
@given(plants())
def test_both_engines_give_the_grades_scores_and_level_of_the_table(facts):
    written = dict.fromkeys([*UNITS, "commissioned", *table.MEASURES])
    written.update({name: f"{value} {UNITS.get(name, '')}".strip() for name, value in facts.items()})
    result, *others = [assessed(engine=engine, **written) for engine in available_engines()]
    assert all({**other, "engine": result["engine"]} == result for other in others)

    rows = table.possible_grades({name: Fraction(value) if name in UNITS else value for name, value in facts.items()})
    certain = {row: table.worst(grades) for row, grades in rows.items()}
    assert {row: check_of(result, row)["grade"]["reached"] for row in rows} == certain
    overall, levels = check_of(result, "overall_level"), table.possible_levels(rows)
    assert overall["grade"]["reached"] == table.worst(levels)
    assert [each["score"] for each in overall["levels"]] == [str(table.score(certain, each)) for each in table.LEVELS]
    expected = "undetermined"
    if levels <= {"I", "II"}:
        expected = "pass"
    elif levels <= {"III", None}:
        expected = "fail"
    assert (overall["status"], result["status"]) == (expected, expected)
    assert bool(result["missing"]) == (expected == "undetermined")
    if overall["grade"]["reached"] != "I":
        way = overall["next_level"]
        raised = {**certain, **{row["id"]: row["grade"] for row in way["rows"]}}
        assert table.reaches(table.level_of(raised), way["level"])


def test_a_score_of_exactly_85_passes_though_a_scored_row_fails():
    result = assessed()
    assert (result["status"], check_of(result, "voc_release")["status"]) == ("pass", "fail")
    assert result["proof"]["score:overall_level:II"]["conclusion"] == "85"
    assert "grade:water_use:II" in result["proof"]["level:overall_level:II"]["premises"]
    assert check_of(result, "overall_level")["next_level"] == {
        "level": "I",
        "short_by": "45",
        "rows": [{"id": "electricity_use", "grade": "I"}, {"id": "voc_release", "grade": "I"}],
    }


def test_a_doubted_row_counts_unless_the_assessment_is_strict():
    slip = {"electricity": "164 kWh"}
    lenient, strict = assessed(**slip), assessed(strict=True, **slip)
    assert lenient["status"] == "pass"
    assert any("overall_level" in warning.get("checks", ()) for warning in lenient["warnings"])
    assert (strict["status"], check_of(strict, "electricity_use")["grade"]["reached"]) == ("undetermined", None)
    confirmed = {"value": "164 kWh", "confirmed": "the line is driven by steam"}
    assert assessed(strict=True, electricity=confirmed)["status"] == "pass"


def test_a_bound_in_place_of_a_total_earns_no_points():
    assert assessed(electricity="<1640000 kWh")["status"] == "undetermined"
    at_the_last_level = check_of(assessed(voc="<7200 kg"), "voc_release")
    assert at_the_last_level["grade"]["reached"] is None


@pytest.mark.parametrize(
    ("written", "status"),
    [("<5 mg/kg", "pass"), ("<8 mg/kg", "undetermined"), ("3 mg/kg", "fail"), ("未检出", "undetermined")],
)
def test_asbestos_binds(written, status):
    assert assessed(asbestos=written)["status"] == status


def test_the_parts_that_fail_are_named_and_no_parts_are_no_pass():
    parts = [
        {"name": "hinge", "material": "metal", "lead": "1000 mg/kg"},
        {"name": "cap", "material": "plastic", "lead": "100.1 mg/kg"},
    ]
    result = assessed(parts=parts)
    assert (result["status"], check_of(result, "part_lead")["failing"]) == ("fail", ["cap"])
    assert assessed(parts=[])["status"] == "undetermined"


def test_why_shows_the_sum_and_the_figures_that_would_reach_the_next_level():
    text = flat(run("why", PLANT, "overall_level", "--rules", RULES).stdout)
    assert "100 × (0.35 + 0.3 + 0.1 + 0.1) = 85" in text
    assert "electricity at most 1,080,000 kWh" in text  # (5 + 20 × 0.02) × 200,000


def test_its_own_examples_pin_every_limit():
    assert run("test", RULES / "coated_board.gkb").exit_code == 0
