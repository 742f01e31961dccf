"""Slips that plants make, each on an example dossier. All figures are invented."""

from fractions import Fraction

import pytest

import greenkb
from tests.support import NAMES, ROOT, assess, codes, flat, passing

COMPLETE = sorted((ROOT / "examples" / "complete").glob("*.yaml"))


def doubts(result):
    return [(doubt.code, doubt.fact) for doubt in result.doubts]


def undetermined(result):
    return [name for name, check in result.checks.items() if check.status == "undetermined"]


@pytest.mark.parametrize("name", NAMES)
def test_the_examples_raise_no_doubt_and_pass_once_mended(name):
    assert (doubts(assess(name)), passing(name).status, doubts(passing(name))) == ([], "pass", [])


@pytest.mark.parametrize("path", COMPLETE, ids=lambda path: path.stem)
def test_the_complete_examples_raise_no_doubt_and_show_their_lca_report(path):
    result = greenkb.assess(path)
    assert (doubts(result), "lca_report" in result.to_json()["missing_evidence"]) == ([], False)


@pytest.mark.parametrize(
    ("name", "changes", "fact", "slip"),
    [
        ("soda_ammonia", {"fresh_water": "406.272 m3"}, "fresh_water", "a dropped 万 (ten thousand) in fresh_water"),
        ("soy_glass", {"output": "142400 万t"}, "output", "a 万 (ten thousand) too many in output"),
        ("sugar_guangxi", {"output": "76050000 t"}, "output", "a unit of output 1,000 times too large"),
        ("steel_rkef", {"rkef_energy": "45440 kgce"}, "rkef_energy", "a dropped 万 (ten thousand) in rkef_energy"),
    ],
)
def test_one_slip_behind_several_findings_is_named_once(name, changes, fact, slip, engine):
    result = passing(name, engine, **changes)
    assert (result.status, doubts(result)) == ("undetermined", [("likely-slip", fact)])
    assert flat(result.why()).count(slip) == 1
    assert set(undetermined(result)) <= set(result.doubts[0].checks)


def test_two_slips_are_both_named():
    result = passing("soda_ammonia", fresh_water="374.5 m3", energy="261300 kgce")
    assert doubts(result) == [("likely-slip", "fresh_water")]
    assert "energy 1,000 times too small" in result.checks["energy_per_tonne"].reasons[0].mend.en


def test_a_slip_behind_one_finding_stands_in_its_mend():
    check = passing("sugar_guangxi", energy="23850 kgce").checks["energy_per_tonne"]
    assert (check.status, codes(check.reasons)) == ("undetermined", ["implausible"])
    assert check.reasons[0].mend.en.endswith("kgce for tce, which would give 313.6 kgce/t.")


@pytest.mark.parametrize(
    ("name", "changes", "fact", "slip"),
    [
        ("sugar_guangxi", {"lime": "1278000 t"}, "lime", "1,000 times too large"),
        ("sugar_guangxi", {"output": "76050 kg"}, "output", "1,000 times too small"),
        ("sugar_guangxi", {"output": "6337.5 t"}, "output", "one month's figure"),
        ("sugar_guangxi", {"lead": "440 mg/kg"}, "lead", "1,000 times too large"),
        ("soda_combined", {"reused_water": "48880 m3"}, "reused_water", "1,000 times too small"),
    ],
)
def test_a_failure_by_a_large_factor_stands_and_its_slip_is_named(name, changes, fact, slip):
    result = passing(name, **changes)
    assert (result.status, doubts(result)) == ("fail", [("likely-slip", fact)])
    assert slip in result.doubts[0].message.en


def test_an_honest_failure_names_no_slip():
    assert doubts(passing("sugar_guangxi", lime="12780000 kg")) == []


def test_a_slip_in_a_record_is_named_by_its_place():
    carriers = [{"item": "raw_coal", "amount": "20 t"}, {"item": "electricity", "amount": "1 万kWh"}]
    check = passing("sugar_guangxi", energy=None, energy_carriers=carriers).checks["energy_per_tonne"]
    assert check.status == "undetermined"
    assert "energy_carriers" in check.reasons[0].mend.en


def test_a_month_of_a_sugar_mills_water_is_only_a_doubt():
    result = passing("sugar_guangxi", fresh_water="7225 m3")
    assert (result.status, doubts(result)) == ("pass", [("too-good", "fresh_water")])
    assert result.doubts[0].checks == ("water_per_tonne",)
    assert "one month's figure for a year's in fresh_water, which would give 1.14 m3/t" in result.doubts[0].mend.en


def test_a_zero_that_makes_a_rate_whole_is_a_doubt():
    result = passing("steel_rkef", reused_water="3000000 m3", makeup_water="0 m3")
    assert ("zero-total", "makeup_water") in doubts(result)


@pytest.mark.parametrize(
    ("name", "item", "amount", "factor"),
    [
        ("amino_lysine", "steam", "128200 t", "0.1286 kgce/t"),
        ("amino_lysine", "electricity", "12000 万度", "0.123 kgce/kWh"),
        ("sugar_guangxi", "electricity", "12000 万度", "0.01229 kgce/kWh"),
        ("sugar_guangxi", "steam", "100000 GJ", "0.03412 kgce/GJ"),
    ],
)
def test_a_factor_out_of_its_range_is_not_believed(name, item, amount, factor):
    carriers = [{"item": item, "amount": amount, "factor": factor}, {"item": "raw_coal", "amount": "12000 t"}]
    check = passing(name, energy=None, energy_carriers=carriers).checks["energy_per_tonne"]
    assert (check.status, codes(check.reasons)) == ("undetermined", ["implausible"])


def test_a_factor_in_another_kind_of_unit_is_believed_where_it_suits_one():
    carriers = [{"item": "steam", "amount": "600000 GJ", "factor": "34.12 kgce/GJ"}]
    check = passing("sugar_guangxi", energy=None, energy_carriers=carriers).checks["energy_per_tonne"]
    assert (check.status, check.value) == ("pass", Fraction(20472000, 76050))


def test_a_limit_copied_as_the_figure_is_undetermined_but_a_detection_limit_is_not():
    result = passing("sugar_guangxi", fresh_water=None, water_per_tonne="≤1.2 m3/t", lead="≤0.5 mg/kg")
    assert undetermined(result) == ["water_per_tonne"]
    assert codes(result.checks["water_per_tonne"].reasons) == ["not-a-measurement"]
    assert undetermined(passing("sugar_guangxi", lime="<1278000 kg")) == ["lime_per_tonne"]
    confirmed = {"value": "<1278000 kg", "confirmed": "from the store's ledger"}
    assert undetermined(passing("sugar_guangxi", lime=confirmed)) == ["lime_per_tonne"]
    carriers = [{"item": "raw_coal", "amount": "<30000 t"}]
    assert undetermined(passing("sugar_guangxi", energy=None, energy_carriers=carriers)) == ["energy_per_tonne"]


def test_each_salt_spray_specimen_must_meet_the_limit():
    assert passing("steel_rkef", rust_free_time=["1 d", "9 d"]).status == "fail"
    assert passing("steel_rkef", rust_free_time=["5 d", "9 d"]).status == "pass"


@pytest.mark.parametrize(
    ("samples", "status"),
    [
        (["18.0 %", "20.6 %"], "undetermined"),
        (["19.25 %", "19.35 %"], "undetermined"),
        (["19.26 %", "19.35 %"], "pass"),
    ],
)
def test_chlorine_duplicates_must_agree_within_half_a_percent_of_their_mean(samples, status):
    assert passing("amino_lysine", chlorine_content=samples).checks["chlorine_content"].status == status


def test_a_grade_that_no_draw_supports_is_a_doubt():
    draws = [{"mass": "140000 t", "amino_nitrogen": "0.3 g/100mL", "density": "1.15 g/mL"}]
    changes = {"soybeans": "9000 t", "first_draw_total_nitrogen": "0.5 g/100mL", "quality_grade": "special"}
    result = passing("soy_glass", draws=draws, **changes)
    assert (result.status, codes(result.doubts)) == ("pass", ["relation"])
    assert "quality_grade" in result.doubts[0].checks


def test_an_ignored_furnace_that_would_fail_is_a_doubt():
    furnace = {"blast_furnace_recovered": "0 tce", "blast_furnace_output": "100000 t"}
    result = passing("steel_rkef", blast_furnace_energy="90000 tce", **furnace)
    assert (result.status, doubts(result)) == ("pass", [("would-fail", "blast_furnace_energy")])
    assert "would fail: 900 kgce/t against ≤ 525 kgce/t" in result.doubts[0].message.en
    assert doubts(passing("steel_rkef", blast_furnace_energy="50000 tce", **furnace)) == []
    assert doubts(passing("steel_rkef", scrap_meets_gbt4223="no")) == [("would-fail", "scrap_meets_gbt4223")]


def test_a_plant_with_no_mist_source_says_why_and_is_shown_as_attested():
    reason = "no chromic acid is used"
    result = passing("steel_rkef", chromic_mist=None, no_chromic_mist_source=reason)
    check = next(each for each in result.to_json()["checks"] if each["id"] == "chromic_mist")
    assert (result.status, check["status"], check["attested"], check["waiver"]) == (
        "pass",
        "not_applicable",
        True,
        reason,
    )
    assert passing("steel_rkef", chromic_mist="0.2 mg/m3", no_chromic_mist_source=reason).status == "fail"
    assert passing("steel_rkef", chromic_mist=None).status == "undetermined"


def test_a_method_that_replaced_an_undated_one_is_accepted_with_a_note():
    result = passing("soda_combined", sodium_chloride={"value": "0.38 %", "method": "GB/T 210-2022"})
    assert (result.status, codes(result.warnings)) == ("pass", ["method-replaced"])


def test_a_measured_quality_figure_is_shown_beside_its_attested_row():
    assert "120 IU" in passing("sugar_guangxi", 色值="120 IU").why("colour_meets_grade")
