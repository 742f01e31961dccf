"""What is doubted in a user's own standard, with no help from its author and with it. The standards are invented."""

from fractions import Fraction

import pytest

import greenkb
from tests.engine.invented import folder_of
from tests.support import codes, judge

STANDARD = """
input water "水" "Water": m3
input reused "回用" "Reused": m3
input solar "光伏" "Solar": kWh
input power "电" "Power": kWh
input lead "铅" "Lead": mg/kg
  measured
input load "浓度" "Concentration": mg/L
  measured
indicator use "水耗" "Use": m3/t
  value water / output
  always: <= 10 [1]
indicator reuse "回用率" "Reuse": %
  value reused / (reused + water)
  always: >= 80 [2]
indicator share "光伏比" "Share": %
  value solar / power
  always: >= 4 [3]
indicator content "含量" "Content": mg/kg
  value lead * 2
  always: <= 100 [4]
indicator stated "申报" "Stated": kg/t
  always: <= 50 [5]
indicator band "区间" "Band": kg/t
  always: 1 to 100 [6]
indicator emitted "排放" "Emitted": g/t
  evidence test_report
  value load * water / output
  always: <= 100 [7]
"""
FACTS = {
    "output": "100 t",
    "water": "900 m3",
    "reused": "5000 m3",
    "solar": "5 kWh",
    "power": "100 kWh",
    "lead": "0.001 mg/kg",
    "stated": "40 kg/t",
    "band": "10 kg/t",
    "load": "10 mg/L",
}


@pytest.fixture
def folder():
    return folder_of(STANDARD)


def plant(folder, strict=False, all_evidence=False, period="", **changes):
    facts = {name: value for name, value in {**FACTS, **changes}.items() if value is not None}
    data = {"standard": "demo", "period": period, "facts": facts}
    return greenkb.assess(data, rules=folder, strict=strict, all_evidence=all_evidence)


def found(result):
    return [(doubt.code, doubt.fact, doubt.checks) for doubt in result.doubts]


@pytest.mark.parametrize(
    ("changes", "doubted"),
    [
        ({}, None),
        ({"stated": "10.01 kg/t"}, None),
        ({"stated": "10 kg/t"}, ("too-good", "stated", ("stated",))),
        ({"solar": "19.99 kWh"}, None),
        ({"solar": "20 kWh"}, ("too-good", "solar", ("share",))),
        ({"reused": "21600 m3"}, None),  # 96 %: exactly a fifth of the limit's distance from 100 %
        ({"reused": "21601 m3"}, ("too-good", "reused", ("reuse",))),
        ({"load": "2 mg/L"}, ("too-good", "load", ("emitted",))),
        ({"lead": "0 mg/kg"}, None),
        ({"stated": "0 kg/t"}, ("zero-total", "stated", ("stated",))),
        ({"water": "0 m3"}, ("zero-total", "water", ("use", "reuse", "emitted"))),
    ],
)
def test_the_default_doubts(folder, changes, doubted):
    result = plant(folder, **changes)
    assert (result.status, found(result)) == ("pass", [doubted] if doubted else [])


def test_under_strict_only_the_doubted_check_is_undetermined(folder):
    result = plant(folder, strict=True, stated="1 kg/t", load={"value": "10 mg/L", "evidence": "report 7"})
    assert result.status == "undetermined"
    assert {name: codes(check.reasons) for name, check in result.checks.items() if check.reasons} == {
        "stated": ["open-doubt"]
    }


@pytest.mark.parametrize(
    ("changes", "remaining"),
    [
        ({"solar": {"value": "50 kWh", "confirmed": "a new roof"}}, []),
        ({"solar": "50 kWh", "power": {"value": "100 kWh", "confirmed": "metered"}}, ["too-good"]),
        ({"solar": {"value": "50 kWh", "confirmed": "yes"}}, ["too-good"]),
        ({"solar": {"value": "50 kWh", "confirmed": "待定"}}, ["too-good"]),
        ({"water": {"value": "0 m3", "confirmed": "a closed loop"}}, []),
        ({"water": {"value": "9 m3", "confirmed": "a closed loop"}}, []),
    ],
)
def test_only_a_reason_on_the_doubted_figure_lifts_the_doubt(folder, changes, remaining):
    assert codes(plant(folder, **changes).doubts) == remaining


def test_a_confirmation_is_listed_with_what_it_lifted(folder):
    result = plant(folder, solar={"value": "50 kWh", "confirmed": "a new roof"})
    assert result.confirmations == {"solar": "a new roof"}
    assert result.to_json()["confirmations"] == [
        {"fact": "solar", "reason": "a new roof", "lifted": ["too-good"], "checks": ["share"]}
    ]


@pytest.mark.parametrize(
    ("holder", "evidence", "status"),
    [
        ("load", "report 7", "pass"),
        ("output", "report 7", "undetermined"),
        ("water", "report 7", "undetermined"),
        *(("load", text, "undetermined") for text in ("?", "？？", "待定", "TODO", "N/A", "无")),
    ],
)
def test_a_rows_evidence_is_for_its_own_figure(folder, holder, evidence, status):
    changes = {holder: {"value": FACTS[holder], "evidence": evidence}}
    assert plant(folder, strict=True, **changes).status == status
    assert (plant(folder, **changes).to_json()["missing_evidence"] == []) == (status == "pass")


def test_all_evidence_reaches_every_binding_check(folder):
    shown = {name: {"value": value, "evidence": "ledger"} for name, value in FACTS.items()}
    assert plant(folder, all_evidence=True, **shown).status == "pass"
    result = plant(folder, all_evidence=True, **{**shown, "solar": "5 kWh"})
    assert (result.status, result.to_json()["missing_evidence"]) == ("undetermined", ["share"])


@pytest.mark.parametrize(("period", "doubted"), [("", False), ("2025-03", False), ("2099", True), ("soon", True)])
def test_a_standard_that_names_no_period_doubts_only_one_that_cannot_be(folder, period, doubted):
    assert codes(plant(folder, period=period).doubts) == ["period"] * doubted


def test_a_confirmed_period_is_no_doubt(folder):
    result = plant(folder, period={"value": "soon", "confirmed": "the trial run"})
    assert (result.doubts, result.confirmations) == ((), {"period": "the trial run"})


@pytest.mark.parametrize(
    ("declared", "status", "warned"),
    [
        ("9.0 m3/t", "pass", []),
        ("9.04 m3/t", "pass", [("declared-differs", False)]),
        ("9.5 m3/t", "pass", [("declared-differs", True)]),
        ("8.5 m3/t", "pass", [("declared-differs", True)]),
        ("10.5 m3/t", "undetermined", [("declared-differs", True)]),
        ({"value": "10.5 m3/t", "confirmed": "from the ledger"}, "undetermined", []),
    ],
)
def test_a_check_must_pass_both_as_declared_and_as_computed(folder, declared, status, warned):
    result = plant(folder, use=declared)
    assert (result.status, [(each.code, each.doubt) for each in result.warnings]) == (status, warned)
    assert plant(folder, use=declared, water="1100 m3").checks["use"].status == "fail"


@pytest.mark.parametrize("output", ["100 t", None])
@pytest.mark.parametrize(
    ("load", "status", "doubted"),
    [
        ("10 mg/L", "pass", False),
        ("10.1 mg/L", "pass", False),
        ("11 mg/L", "pass", True),
        ("90 mg/L", "undetermined", True),
    ],
)
def test_a_declared_load_is_held_against_the_declared_water(folder, output, load, status, doubted):
    """9.0 m3/t stands for 8.95 to 9.05, and at 10 mg/L carries 90 g/t, whatever the output is."""
    result = plant(folder, output=output, water=None, use="9.0 m3/t", load=load, emitted="90 g/t")
    assert result.checks["emitted"].status == status
    assert (("implied-differs", "emitted", ("emitted",)) in found(result)) == doubted


def test_a_declared_rate_is_held_against_the_declared_water(folder):
    """900 m3 of fresh water and 2700 reused make 75 %."""
    result = plant(folder, water=None, use="9.00 m3/t", reused="2700 m3", reuse="85.0 %")
    assert codes(result.checks["reuse"].reasons) == ["contradiction"]
    assert "imply 75 %" in " ".join(doubt.message.en for doubt in result.doubts)


def test_declared_values_that_fix_nothing_raise_no_doubt(folder):
    assert found(plant(folder, water=None, reused=None, use="9 m3/t", reuse="85 %")) == []


ONE = 'input water "水" "Water": m3\nindicator use "水耗" "Use": m3/t\n  value water / output\n  always: <= 10 [1]\n'


@pytest.mark.parametrize(
    ("setting", "water", "doubted"),
    [
        ('doubt beyond 20 times because "x"', "0.6 m3", False),
        ('doubt beyond 20 times because "x"', "0.5 m3", True),
        ('never doubt because "x"', "0.001 m3", False),
        ('never doubt because "x"', "0 m3", False),
    ],
)
def test_an_author_moves_or_silences_the_default(setting, water, doubted):
    folder = folder_of(f"{ONE}  {setting}\n")
    assert bool(judge(folder, output="1 t", water=water).doubts) == doubted


@pytest.mark.parametrize(("basis", "confirmed"), [("mass balance", "undetermined"), ("judgement", "pass")])
def test_a_confirmation_lifts_a_floor_but_never_a_mass_balance(basis, confirmed, engine):
    folder = folder_of(f'{ONE}  plausible >= 3\n    by {basis} because "x"\n')
    assert judge(folder, engine, output="1 t", water="3 m3").status == "pass"
    assert judge(folder, engine, output="1 t", water="2.9 m3").status == "undetermined"
    result = judge(folder, engine, output="1 t", water={"value": "2.9 m3", "confirmed": "measured twice"})
    assert (result.status, result.checks["use"].value) == (confirmed, Fraction("2.9"))


@pytest.mark.parametrize(("dry", "status"), [("yes", "pass"), ("no", "undetermined"), ("", "pass")])
def test_a_floor_holds_only_where_its_condition_does(dry, status, engine):
    folder = folder_of(f'input dry "干" "Dry": yes/no\n{ONE}  plausible >= 3\n    when not dry\n')
    assert judge(folder, engine, output="1 t", water="2.5 m3", dry=dry).status == status


@pytest.mark.parametrize(
    ("effect", "basis", "broken", "confirmed"),
    [
        ("doubt", "judgement", ("pass", 1), ("pass", 0)),
        ("implausible", "judgement", ("undetermined", 0), ("pass", 0)),
        ("implausible", "mass balance", ("undetermined", 0), ("undetermined", 0)),
    ],
)
def test_a_relation(effect, basis, broken, confirmed, engine):
    relation = (
        f'relation r "关系" "Out is in"\n  {effect} unless drained <= water\n  about water\n  by {basis} because "x"\n'
    )
    folder = folder_of(f'input drained "排" "Drained": m3\n{ONE}{relation}')

    def outcome(**facts):
        result = judge(folder, engine, output="1 t", **facts)
        return result.status, len(result.doubts)

    assert outcome(water="5 m3") == outcome(water="5 m3", drained="5 m3") == ("pass", 0)
    assert outcome(water="5 m3", drained="6 m3") == broken
    assert outcome(water={"value": "5 m3", "confirmed": "rain joins it"}, drained="6 m3") == confirmed
    assert outcome(water="11 m3", drained="12 m3")[0] == "fail"


@pytest.mark.parametrize(("effect", "strict"), [("implausible", False), ("doubt", True)])
def test_a_broken_relation_that_no_check_rests_on_still_holds_the_verdict_back(effect, strict):
    relation = f'relation r "关系" "Some"\n  {effect} unless drained <= 1 m3\n  by judgement because "x"\n'
    folder = folder_of(f'input drained "排" "Drained": m3\n{ONE}{relation}')
    facts = {"output": "1 t", "water": "5 m3", "drained": "6 m3"}
    result = greenkb.assess({"standard": "demo", "facts": facts}, rules=folder, strict=strict)
    assert (result.status, result.checks["use"].status) == ("undetermined", "pass")
    assert "'Some' does not hold" in result.why()
