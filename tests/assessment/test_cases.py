"""Each case of the dossier format, through the public API."""

from fractions import Fraction

import pytest

import greenkb
from tests.support import assess, check_of, codes, dossier, flat, refused, run, saved


@pytest.mark.parametrize("blank", [None, "", "/", "—", [], {"value": "", "evidence": "p. 4"}])
def test_a_blank_is_unknown_and_named(blank, engine):
    result = assess("soda_combined", engine, fresh_water=blank)
    assert (result.status, result.missing) == ("undetermined", ("fresh_water",))
    assert {c.id for c in result.checks.values() if c.missing} == {"water_per_tonne", "water_reuse_rate"}


def test_a_failure_outranks_an_unknown():
    assert assess("soda_ammonia", salt=None).status == "fail"


def test_an_unknown_variant_holds_back_only_what_depends_on_it(engine):
    result = assess("soda_combined", engine, route=None, fresh_water="1 m3")
    assert result.checks["water_per_tonne"].status == result.checks["brine_per_tonne"].status == "undetermined"
    assert result.checks["arsenic"].status == "pass"
    assert result.missing == ("route",)
    result = assess("soda_ammonia", engine, salt_dissolving=None, fresh_water="99999999 m3")
    assert result.checks["water_per_tonne"].missing == ("salt_dissolving",)
    assert result.checks["ammonia_per_tonne"].status == "pass"


@pytest.mark.parametrize(
    ("fact", "written", "code"),
    [
        ("output", 574200, "no-unit"),
        ("output", "1263.9万", "no-unit"),
        ("output", "约156万吨", "not-a-figure"),
        ("output", "50~60万吨", "not-a-figure"),
        ("output", "5 m3", "wrong-unit"),
        ("output", "5 tonz", "unknown-unit"),
        ("output", "0 t", "zero"),
        ("output", "nan t", "not-a-figure"),
        ("output", "1e999999999 t", "over-limit"),
        ("output", "9" * 41 + " t", "over-limit"),
        ("output", "6400,5 t", "ambiguous"),
        ("ammonia", "191300 Mg", "unknown-unit"),
        ("energy", "144800 t", "wrong-unit"),
        ("energy", "144800 kWh", "wrong-unit"),
        ("energy_per_tonne", "25 %", "wrong-unit"),
        ("salt_per_tonne", "1.1 m3/m3", "wrong-unit"),
        ("salt", "-1 t", "negative"),
        ("solid_waste_used", "178000.001 t", "part-above-whole"),
        ("sodium_chloride", "100.1 %", "above-100-percent"),
        ("arsenic", "1000001 mg/kg", "above-100-percent"),
        ("fresh_water", "ND", "not-detected"),
        ("arsenic", ["1 mg/kg", "1 mg/kg"], "samples"),
        ("route", "ammonia", "unknown-name"),
        ("lca_report", "maybe", "unknown-name"),
        ("fresh_watter", "1 m3", "unknown-name"),
        ("新鲜水量", "1 m3", "duplicate"),
    ],
)
def test_refusals(fact, written, code):
    assert codes(refused("soda_combined", **{fact: written})) == [code]


def test_a_refusal_has_every_fault_with_its_line_and_mend(tmp_path):
    path = saved(
        tmp_path,
        "standard: soda_ash\nfacts:\n  route: 氨碱\n  output: 5\n  salt: -1 t\n  fresh_watter: 1 m3\n  salt: 2 t\n",
    )
    done = run("assess", path, "--format", "json")
    assert done.exit_code == 2
    for expected in (
        "plant.yaml:3",
        "Did you mean '氨碱法'",
        "plant.yaml:4",
        "output:",
        "negative",
        "'fresh_water'",
        "plant.yaml:7",
    ):
        assert expected in done.stderr
    assert '"status": "invalid"' in done.stdout


def test_another_zero_denominator_is_undetermined(engine):
    check = assess("soda_combined", engine, solid_waste="0 t", solid_waste_used="0 t").checks["solid_waste_utilisation"]
    assert (check.status, codes(check.reasons)) == ("undetermined", ["zero-denominator"])


def test_a_declared_value_does_not_rescue_doubtful_inputs():
    result = assess("soda_combined", solid_waste="0 t", solid_waste_used="0 t", solid_waste_utilisation="50 %")
    assert result.status == "undetermined"


def test_an_unused_fact_is_a_warning():
    result = assess("soda_combined", limestone="5 t", salt_dissolving="seawater")
    assert (result.status, [each.fact for each in result.warnings]) == ("pass", ["salt_dissolving", "limestone"])


@pytest.mark.parametrize(
    ("declared", "warns"), [("412 kgce/t", False), ("411.6 kg/t", False), ("411 kgce/t", True), ("0.41 tce/t", False)]
)
def test_the_computed_value_decides_over_a_declared_one(declared, warns):
    result = assess("soda_ammonia", energy_per_tonne=declared)
    assert result.checks["energy_per_tonne"].value == Fraction(261300000, 634800)
    assert codes(result.warnings) == ["declared-differs"] * warns


def test_a_declared_value_stands_in_for_its_inputs():
    result = assess("soda_combined", energy=None, energy_per_tonne="260 kg/t")
    assert (result.status, result.missing) == ("pass", ())
    assert assess("soda_ammonia", water_per_tonne="5 m3/t").status == "fail"


@pytest.mark.parametrize(
    ("fact", "written", "check", "status"),
    [
        ("arsenic", "<0.5 mg/kg", "arsenic", "pass"),
        ("arsenic", "0.5L mg/kg", "arsenic", "pass"),
        ("arsenic", "未检出（<2 mg/kg）", "arsenic", "pass"),
        ("arsenic", "<2.1 mg/kg", "arsenic", "undetermined"),
        ("arsenic", ">2 mg/kg", "arsenic", "fail"),
        ("arsenic", "≥2 mg/kg", "arsenic", "undetermined"),
        ("boundary_ammonia", "3(L) mg/m3", "boundary_ammonia", "undetermined"),
        ("ammonia_nitrogen_concentration", "<500 mg/L", "ammonia_nitrogen_per_tonne", "pass"),
        ("ammonia_nitrogen_concentration", "<600 mg/L", "ammonia_nitrogen_per_tonne", "undetermined"),
        ("exhaust_flow", "<86000 m3/h", "dust_concentration", "undetermined"),
        ("solid_waste_used", "<30000 t", "solid_waste_utilisation", "fail"),
    ],
)
def test_intervals_are_carried_through(fact, written, check, status, engine):
    assert assess("soda_combined", engine, **{fact: written}).checks[check].status == status


@pytest.mark.parametrize(("written", "status"), [(">120 h", "pass"), (">119 h", "undetermined"), ("<120 h", "fail")])
def test_an_open_ended_time(written, status):
    assert assess("steel_rkef", rust_free_time=written).status == status


def test_litres_are_not_a_detection_limit():
    assert assess("soda_combined", fresh_water="574200L").checks["water_per_tonne"].value == Fraction(1, 1000)


@pytest.mark.parametrize("written", ["ND", "未检出", "N.D. mg/kg"])
def test_not_detected_is_zero_with_a_warning(written):
    result = assess("soda_combined", arsenic=written)
    assert (result.checks["arsenic"].value, codes(result.warnings)) == (0, ["no-detection-limit"])


def test_samples_are_averaged_where_the_text_says_so():
    assert assess("steel_rkef", ore_nickel=["1.4 %", "1.4 %", "1.7 %"]).checks["ore_nickel"].value == Fraction(3, 2)
    assert assess("steel_rkef", lead_migration=["<0.04 mg/kg", "0.06 mg/kg"]).status == "pass"
    assert assess("steel_rkef", lead_migration=["<0.05 mg/kg", "0.06 mg/kg"]).status == "undetermined"
    assert assess("soy_glass", cod_concentration=["40 mg/L", "0.06 kg/m3"]).checks["cod_per_tonne"].value == Fraction(
        "0.2375"
    )
    assert codes(refused("steel_rkef", output=["1 t", "2 t"])) == ["samples"]
    assert codes(refused("soy_glass", first_draw_total_nitrogen=["1 g/100mL", "2 g/100mL"])) == ["samples"]
    assert codes(refused("steel_rkef", ore_nickel=["-1 %", "5 %"])) == ["negative"]


@pytest.mark.parametrize(
    ("name", "fact", "method", "check", "status", "warned"),
    [
        ("soda_combined", "arsenic", "gb/t 23947.2—2009", "arsenic", "pass", False),
        ("soda_combined", "arsenic", "GB/T 23947.1", "arsenic", "undetermined", False),
        ("soda_combined", "arsenic", "ICP-MS", "arsenic", "undetermined", False),
        (
            "soda_combined",
            "ammonia_nitrogen_concentration",
            "HJ 5350",
            "ammonia_nitrogen_per_tonne",
            "undetermined",
            False,
        ),
        ("soda_combined", "wastewater", "flow meter", "ammonia_nitrogen_per_tonne", "pass", False),
        ("sugar_guangxi", "arsenic", "GB 5009.11-2024", "arsenic", "pass", False),
        ("sugar_guangxi", "mite_free", "GB 317", "mite_free", "undetermined", False),
        ("amino_lysine", "sulfate", "GB 1886.306", "sulfate", "undetermined", False),
        ("amino_lysine", "chlorine_content", "附录A.6.2.1", "chlorine_content", "pass", False),
        ("amino_lysine", "cod_concentration", "HJ 1", "cod_per_tonne", "fail", True),
        ("steel_rkef", "lead_migration", "GB 31604.49-2016 第二部分", "lead_migration", "pass", False),
        ("steel_rkef", "lead_migration", "GB 31604.49 第一部分", "lead_migration", "undetermined", False),
        ("steel_rkef", "elongation", "ISO 6892-1", "elongation", "pass", True),
    ],
)
def test_methods(name, fact, method, check, status, warned):
    result = assess(name, **{fact: {"value": dossier(name)["facts"][fact], "method": method}})
    assert (result.checks[check].status, codes(result.warnings)) == (status, ["method"] * warned)


def test_evidence_is_listed_and_binds_only_when_strict(engine):
    assert assess("soda_combined", engine).to_json()["missing_evidence"] == ["lca_report", "salt_mud_per_tonne"]
    assert codes(assess("soda_combined", engine, strict=True).checks["salt_mud_per_tonne"].reasons) == ["no-evidence"]
    assert (
        assess("soda_combined", engine, strict=True, salt_mud={"value": "2251 t", "evidence": "ledger"}).status
        == "pass"
    )


@pytest.mark.parametrize("name", ["soda_ash", "HG/T 5978—2021", "hg/t5978-2021", "HG/T 5978", "碳酸钠（纯碱）", "纯碱"])
def test_a_standard_by_any_of_its_names(name):
    assert greenkb.assess({"standard": name}).standard == "soda_ash"


def test_another_edition_is_not_this_standard():
    with pytest.raises(greenkb.Refusal, match="Unknown standard"):
        greenkb.assess({"standard": "HG/T 5978-2031"})


def test_a_near_miss_fails_and_is_not_shown_as_its_limit(tmp_path):
    data = dossier("sugar_guangxi", region="other", cane="100 t", output="11.10 t")
    assert greenkb.assess(data).checks["cane_per_tonne"].status == "fail"
    row = next(line for line in run("assess", saved(tmp_path, data)).stdout.splitlines() if "cane_per_tonne" in line)
    assert flat(row) == "✗ fail cane_per_tonne 9.009 t/t must be ≤ 9.0 Table 1"


def test_a_dropped_wan_is_implausible_and_named(engine):
    result = assess("sugar_guangxi", engine, cane="58.69吨", output="7.10万吨")
    assert (result.checks["cane_per_tonne"].status, codes(result.checks["cane_per_tonne"].reasons)) == (
        "undetermined",
        ["implausible"],
    )
    assert "a dropped 万 (ten thousand) in cane, which would give 8.266 t/t" in flat(result.why("cane_per_tonne"))


def test_other_implausible_values():
    assert "kg for t" in assess("soda_combined", salt="651700 kg").checks["salt_per_tonne"].reasons[0].mend.en
    assert assess("soda_combined", salt=None, salt_per_tonne="1.17 kg/t").status == "undetermined"
    assert assess("soda_natural", brine_concentration="0.1 t/m3").checks["brine_utilisation"].status == "undetermined"


def test_a_stored_figure_never_contradicts_its_verdict():
    check = check_of(
        assess("soda_combined", output="1 t", fresh_water="6.00000000000000000001 m3").to_json(), "water_per_tonne"
    )
    assert (check["status"], check["value"], check["limit"]) == ("fail", "6.00000000000000000001", {"max": "6"})


def test_a_record_with_a_gap_is_unknown_not_zero():
    parts = dossier("soy_glass")["facts"]["packaging_parts"]
    del parts[3]["recyclable"]
    result = assess("soy_glass", packaging_parts=parts)
    assert (result.checks["recyclable_packaging_share"].status, result.missing) == (
        "undetermined",
        ("packaging_parts",),
    )
    assert result.checks["packaging_loss_rate"].status == "pass"
    assert codes(refused("soy_glass", draws=dossier("soy_glass")["facts"]["draws"] * 2)) == ["record-count"]


CARRIERS = [
    {"carrier": "电力", "amount": "1200 万度"},
    {"carrier": "raw_coal", "amount": "20000 t"},
    {"carrier": "natural_gas", "amount": "100 万m³", "factor": "1.2 kgce/m3"},
    {"carrier": "heat", "amount": "1000 GJ"},
]


def test_energy_by_carrier_shows_each_factor():
    result = assess("sugar_guangxi", energy=None, energy_carriers=CARRIERS)
    assert result.checks["energy_per_tonne"].value == Fraction(1474800 + 14286000 + 1200000 + 34120, 76050)
    for expected in (
        "0.1229 kgce/kWh [GB/T 2589-2020 annex A]",
        "0.7143 kgce/kg",
        "1.2 kgce/m3 (the plant's own factor)",
    ):
        assert expected in flat(result.why("energy_per_tonne"))


@pytest.mark.parametrize(
    ("name", "record", "status"),
    [
        ("sugar_guangxi", {"carrier": "steam", "amount": "5 t"}, "undetermined"),
        ("sugar_guangxi", {"carrier": "raw_coal"}, "undetermined"),
        ("sugar_guangxi", {"carrier": "raw_coal", "amount": "30000 t", "factor": "0.9 tce/t"}, "fail"),
        ("amino_lysine", {"carrier": "electricity", "amount": "5 万kWh"}, "undetermined"),
        ("amino_lysine", {"carrier": "electricity", "amount": "5 万kWh", "factor": "0.1229 kgce/kWh"}, "undetermined"),
        ("amino_lysine", {"carrier": "electricity", "amount": "9000 万kWh", "factor": "3.1 tce/万kWh"}, "pass"),
    ],
)
def test_a_carrier_needs_a_sound_factor(name, record, status):
    assert assess(name, energy=None, energy_carriers=[record]).checks["energy_per_tonne"].status == status


@pytest.mark.parametrize(
    ("record", "code"),
    [
        ({"carrier": "raw_coal", "amount": "5 m3"}, "wrong-unit"),
        ({"carrier": "raw_coal", "amount": "5 t", "factor": "1 kgce/m3"}, "wrong-unit"),
        ({"carrier": "raw_coal", "amount": "5 t", "factor": "0 kgce/kg"}, "zero"),
        ({"carrier": "raw_coal", "amount": "-5 t"}, "negative"),
        ({"amount": "5 t"}, "incomplete"),
    ],
)
def test_a_faulty_carrier_is_refused(record, code):
    assert codes(refused("sugar_guangxi", energy_carriers=[record])) == [code]
