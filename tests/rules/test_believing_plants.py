"""The floors, ranges, relations and readings of the bundled standards, on invented plants."""

from decimal import Decimal

import pytest

import greenkb
from tests.support import NAMES, assess, dossier


def doubted_checks(result):
    doubts = [warning for warning in result.to_json()["warnings"] if warning.get("doubt")]
    return {check for doubt in doubts for check in doubt["checks"]}


def scaled(name, fact, factor):
    figure, unit = dossier(name)["facts"][fact].split(" ")
    return f"{Decimal(figure) * factor:f} {unit}"


def carriers(*records):
    return [dict(zip(("item", "amount", "factor"), record, strict=False)) for record in records]


@pytest.mark.parametrize("name", NAMES)
def test_a_thousandth_of_water_energy_or_raw_material_never_passes(name):
    totals = [
        "fresh_water",
        "energy",
        "salt",
        "limestone",
        "brine",
        "ammonia",
        "cane",
        "lime",
        "sulfur",
        "corn",
        "soybeans",
    ]
    totals += [
        f"{process}_energy" for process in ["blast_furnace", "rkef", "converter", "electric_furnace", "cold_rolling"]
    ]
    for fact in set(totals) & set(dossier(name)["facts"]):
        changes = {fact: scaled(name, fact, Decimal("0.001"))}
        if (name, fact) == ("soy_glass", "energy"):
            changes["renewable_energy"] = scaled(name, "renewable_energy", Decimal("0.001"))
        check = {"fresh_water": "water_per_tonne"}.get(fact, f"{fact}_per_tonne")
        result = assess(name, **changes)
        if (name, fact) == ("sugar_guangxi", "fresh_water"):
            assert (result.checks[check].status, doubted_checks(result)) == ("pass", {check})
        else:
            assert result.checks[check].status == "undetermined", fact


@pytest.mark.parametrize(
    ("name", "fact", "factor", "check"),
    [
        ("steel_rkef", "rkef_recovered", 12, "rkef_energy_per_tonne"),
        ("steel_rkef", "converter_energy", Decimal("0.08"), "converter_energy_per_tonne"),
        ("steel_rkef", "converter_recovered", Decimal("2.5"), "converter_energy_per_tonne"),
        ("steel_blast_furnace", "converter_output", 12, "converter_energy_per_tonne"),
        ("steel_scrap", "cold_rolling_recovered", 12, "cold_rolling_energy_per_tonne"),
        ("steel_scrap", "electric_furnace_recovered", 7, "electric_furnace_energy_per_tonne"),
        ("soy_glass", "reclaimed_water", 12, "reclaimed_water_rate"),
        ("soy_glass", "renewable_energy", 12, "renewable_energy_share"),
        ("soda_combined", "exhaust_flow", 12, "dust_concentration"),
        ("amino_lysine", "fresh_water", Decimal("0.35"), "water_per_tonne"),
    ],
)
def test_a_relation_doubts_a_slip_that_stays_near_its_limit(name, fact, factor, check):
    result = assess(name, **{fact: scaled(name, fact, factor)})
    assert result.checks[check].status == "pass"
    assert check in doubted_checks(result)


def test_a_floor_follows_the_route():
    assert assess("soda_combined", ammonia="1913 t").checks["ammonia_per_tonne"].status == "undetermined"
    assert assess("soda_ammonia", ammonia="1913 t").checks["ammonia_per_tonne"].status == "pass"


def test_no_confirmation_lifts_a_mass_balance():
    def confirmed(value):
        return {"value": value, "confirmed": "checked against the ledgers"}

    assert assess("sugar_guangxi", cane=confirmed("300000 t")).status == "undetermined"
    assert assess("sugar_guangxi", lime=confirmed("30 t")).status == "pass"


@pytest.mark.parametrize(
    ("record", "status"),
    [
        (("electricity", "8900 万kWh", "0.1229 tce/万kWh"), "undetermined"),
        (("electricity", "8900 万kWh", "3.1 tce/万kWh"), "pass"),
        (("steam", "100000 t", "0.1286 kgce/t"), "undetermined"),
        (("steam", "100000 t", "0.1286 kgce/kg"), "pass"),
        (("一般烟煤", "1000 t"), "undetermined"),
        (("一般烟煤", "1000 t", "0.68 tce/t"), "pass"),
        (("高炉煤气", "100 万m3", "1.1 tce/万m3"), "pass"),
        (("焦炉煤气", "100 万m3", "0.59 tce/万m3"), "undetermined"),
    ],
)
def test_a_carriers_factor_has_a_range(record, status):
    result = assess("soda_ammonia", energy=None, energy_carriers=carriers(("raw_coal", "300000 t"), record))
    assert result.checks["energy_per_tonne"].status == status


def test_the_steam_that_a_plant_uses_is_among_its_carriers():
    power = ("electricity", "7100 万kWh", "0.31 kgce/kWh")

    def doubted(*records):
        return doubted_checks(assess("amino_lysine", energy=None, energy_carriers=carriers(*records)))

    assert doubted(power) == {"energy_per_tonne"}
    assert doubted(power, ("steam", "128200 t", "0.1286 kgce/kg")) == set()
    assert doubted(power, ("raw_coal", "20000 t")) == set()


def test_no_bought_or_shared_steam_is_normal():
    parts = {"metered_water": "510200 m3", "bought_steam": "0 t", "shared_boiler_steam": "0 t"}
    assert assess("amino_lysine", fresh_water=None, **parts).warnings == ()


@pytest.mark.parametrize(
    ("grade", "enough", "too_little"),
    [("special", "0.80", "0.79"), ("first", "0.70", "0.69"), ("second", "0.55", "0.54")],
)
def test_a_grade_needs_a_draw_that_reaches_it(grade, enough, too_little):
    def doubted(amino_nitrogen):
        draws = [{"mass": "140000 t", "amino_nitrogen": f"{amino_nitrogen} g/100mL", "density": "1.16 g/mL"}]
        return doubted_checks(assess("soy_glass", quality_grade=grade, draws=draws))

    assert "quality_grade" not in doubted(enough)
    assert "quality_grade" in doubted(too_little)


def test_a_route_needs_a_furnace():
    warnings = assess("steel_scrap", processes=["cold_rolling", "pickling"]).to_json()["warnings"]
    assert "processes" in [warning.get("fact") for warning in warnings if warning.get("doubt")]


def test_the_specimen_that_rusts_first_counts():
    assert assess("steel_rkef", rust_free_time=["1 d", "9 d"]).checks["rust_free_time"].status == "fail"
    assert assess("steel_rkef", rust_free_time=["5 d", "9 d"]).checks["rust_free_time"].value == 5


def test_parallel_chlorine_results_must_agree():
    def status(*samples):
        return assess("amino_lysine", chlorine_content=list(samples)).checks["chlorine_content"].status

    # 0.5 % of a mean of 19.2 is 0.096.
    assert status("19.152 %", "19.248 %") == "pass"
    assert status("19.151 %", "19.249 %") == "undetermined"


def test_a_plant_with_no_source_of_mist_says_why():
    assert assess("steel_scrap", chromic_mist=None).status == "undetermined"
    assert assess("steel_scrap", chromic_mist=None, no_chromic_mist_source="no chromium plating line").status == "pass"


def test_only_a_converter_may_declare_negative_energy():
    gone = dict.fromkeys(("rkef_energy", "rkef_recovered", "rkef_output"))
    with pytest.raises(greenkb.Refusal, match="negative"):
        assess("steel_rkef", rkef_energy_per_tonne="-12 kgce/t", **gone)


def test_a_measured_colour_is_kept_but_not_judged():
    result = assess("sugar_guangxi", colour="120 IU")
    assert (result.status, result.warnings) == ("pass", ())
    assert "120 IU" in result.why("colour_meets_grade")


def test_an_inapplicable_row_cites_the_tables_that_print_it():
    natural = assess("soda_natural").checks
    assert natural["limestone_per_tonne"].clause == "Table 1"
    assert natural["salt_per_tonne"].clause == "Table 1, Table 2"
    assert assess("amino_lysine").checks["meets_grade_one"].clause == "Table 3, Table 4"
