"""The bundled standards against tests/data, which was transcribed and computed apart from the rule files."""

from decimal import Decimal
from fractions import Fraction

import pytest

import greenkb
from tests.support import NAMES, assess, check_of, path_of, result_of, table

LIMITS = table("printed_limits.csv")
HAIR = Decimal("0.000000000001")


def declared(row, figure, engine):
    facts = dict(pair.split("=") for pair in row["variant"].split(";") if pair)
    if figure is not None:
        facts[row["indicator"]] = f"{figure:f} {row['unit']}"
    try:
        result = greenkb.assess({"standard": row["standard"], "facts": facts}, engine=engine)
    except greenkb.Refusal as refusal:
        return refusal.problems[0].code, None
    return result.checks[row["indicator"]].status, result.checks[row["indicator"]]


@pytest.mark.parametrize("row", LIMITS, ids=lambda row: f"{row['standard']}-{row['indicator']}-{row['variant']}")
def test_every_limit_on_it_and_just_past_it(row, engine):
    if row["operator"] == "n/a":
        assert declared(row, None, engine)[0] == "not_applicable"
        return
    low = Decimal(row["figure"])
    high = Decimal(row["upper"] or low)
    for figure in (low, high):
        status, check = declared(row, figure, engine)
        assert (status, check.unit, check.clause) == ("pass", row["unit"], row["clause"])
    assert declared(row, low - HAIR, engine)[0] == ("pass" if row["operator"] == "<=" else "fail")
    above = {">=": "pass", "=": "above-100-percent"}.get(row["operator"], "fail")
    assert declared(row, high + HAIR, engine)[0] == above


@pytest.mark.parametrize("name", NAMES)
def test_example_dossiers_give_the_expected_values(name, engine):
    record = result_of(path_of(name), "--engine", engine)
    *rows, overall = (row for row in table("expected.csv") if row["dossier"] == name)
    assert (record["status"], record["engine"], record["missing"], record["warnings"]) == (
        overall["status"],
        engine,
        [],
        [],
    )
    assert {c["id"] for c in record["checks"] if c["unit"] and c["value"]} == {row["indicator"] for row in rows}
    for row in rows:
        check = check_of(record, row["indicator"])
        assert (check["status"], check["unit"]) == (row["status"], row["unit"])
        assert Decimal(f"{Decimal(check['value']):.11e}") == Decimal(row["value_to_12_digits"])


def test_no_numeric_indicator_escapes_the_transcription():
    encoded = {(r.standard, c.id) for r in map(assess, NAMES) for c in r.checks.values() if c.unit}
    assert encoded == {(row["standard"], row["indicator"]) for row in LIMITS}


COMMON = """lca_report emission_totals_met product_standards_met quality_system environment_system safety_system
    energy_metering pollutant_monitoring energy_system worst_incident"""
REQUIREMENTS = {
    "soda_combined": "emission_limits_met encouraged_technology discharge_permit waste_handled_lawfully "
    "noise_limits_met environment_disclosure not_blacklisted",
    "steel_rkef": "emission_limits_met no_banned_technology discharge_permit cleaner_production_level_met meets_gbt3280",
    "sugar_guangxi": "emission_limits_met encouraged_technology no_banned_technology cleaner_production_level_met "
    "green_design_practised",
    "amino_lysine": "emission_limits_met no_banned_technology discharge_permit cleaner_production_audit "
    "cleaner_production_level_met supporting_documents biological_process",
    "soy_glass": "no_banned_technology cleaner_production_audit waste_handled_lawfully supporting_documents "
    "whole_soybean_recipe",
}


@pytest.mark.parametrize("name", REQUIREMENTS)
def test_each_yes_no_check_fails_on_no_and_waits_on_silence(name):
    checks = assess(name).checks.values()
    assert {c.id for c in checks if c.kind == "requirement"} == set(f"{COMMON} {REQUIREMENTS[name]}".split())
    also = {"consumption_appraisal": "no"} if name == "soy_glass" else {}
    for check in (c for c in checks if c.value == "yes"):
        assert assess(name, **also, **{check.id: "no"}).checks[check.id].status == "fail"
        assert assess(name, **also, **{check.id: None}).checks[check.id].missing == (check.id,)


@pytest.mark.parametrize(
    ("name", "worst_allowed", "first_failing"),
    [
        ("soda_combined", "general", "larger"),
        ("amino_lysine", "一般", "较大"),
        ("steel_rkef", "larger", "major"),
        ("sugar_guangxi", "较大", "特别重大"),
        ("soy_glass", "larger", "major"),
    ],
)
def test_incident_thresholds(name, worst_allowed, first_failing):
    assert assess(name, worst_incident=worst_allowed).checks["worst_incident"].status == "pass"
    assert assess(name, worst_incident=first_failing).checks["worst_incident"].status == "fail"


def test_advice_counts_for_nothing():
    for answer in ("no", None):
        result = assess("soy_glass", encouraged_technology=answer)
        assert (result.status, result.missing, result.checks["encouraged_technology"].kind) == ("pass", (), "advice")


@pytest.mark.parametrize(
    ("system", "appraisal", "status"),
    [
        ("no", "yes", "pass"),
        (None, "yes", "pass"),
        ("yes", None, "pass"),
        ("no", None, "undetermined"),
        ("no", "no", "fail"),
    ],
)
def test_soy_sauce_takes_either_energy_system_or_appraisal(system, appraisal, status):
    result = assess("soy_glass", energy_system=system, consumption_appraisal=appraisal)
    assert result.checks["energy_system"].value is None
    assert (result.status, result.missing) == (status, ("consumption_appraisal",) * (status == "undetermined"))


def test_soy_sauce_graded_and_unlimited_rows():
    assert [assess("soy_glass", quality_grade=each).status for each in ("二级", "三级")] == ["pass", "fail"]
    assert assess("soy_glass", fermentation="低盐固态").status == "fail"
    check = assess("soy_glass", packaging="other").checks["recyclable_packaging_share"]
    assert (check.status, check.reasons[0].code) == ("undetermined", "no-limit")


def test_sugar_rows_follow_the_product():
    result = assess("sugar_guangxi", product="红糖", mite_free="未检出", region="广东")
    assert [result.checks[each].status for each in ("colour_meets_grade", "ash_meets_grade")] == ["not_applicable"] * 2
    assert "GB/T 35885" in result.why("sucrose_meets_grade")
    assert result.status == "pass"
    assert assess("sugar_guangxi", mite_free="检出").status == "fail"


def test_amino_water_may_be_derived():
    parts = {"metered_water": "400000 m3", "bought_steam": "500 t", "shared_boiler_steam": "63000 t"}
    assert assess("amino_lysine", fresh_water=None, **parts).checks["water_per_tonne"].value == Fraction(500500, 40050)
    del parts["bought_steam"]
    assert assess("amino_lysine", fresh_water=None, **parts).missing == ("bought_steam",)


def test_amino_chlorine_from_titrations():
    def titrated(*volumes):
        runs = [
            {"volume": f"{v} mL", "concentration": "0.1 mol/L", "mass": "0.35 g", "drying_loss": "0.4 %"}
            for v in volumes
        ]
        return assess("amino_lysine", chlorine_content=None, titrations=runs).checks["chlorine_content"]

    by_hand = 19 * Fraction("35.45") * Fraction("0.1") / (Fraction("0.35") * Fraction("0.996") * 1000) * 100
    assert (titrated("18.9525", "19.0475").status, titrated("18.9525", "19.0475").value) == ("pass", by_hand)
    assert titrated("18.9524", "19.0476").status == "undetermined"
    with pytest.raises(greenkb.Refusal, match="Give 2"):
        titrated("19")


def test_steel_reports_pollutants_per_tonne_without_judging_them():
    result = assess("steel_scrap", so2="70 t")
    assert result.to_json()["reported"] == [{"id": "so2_per_tonne", "value": "0.2", "unit": "kg/t"}]
    assert (result.status, result.warnings) == ("pass", ())


def test_a_converter_may_declare_negative_energy():
    gone = dict.fromkeys(("converter_energy", "converter_recovered", "converter_output"))
    assert assess("steel_rkef", converter_energy_per_tonne="-12 kgce/t", **gone).status == "pass"
