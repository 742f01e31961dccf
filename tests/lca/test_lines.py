"""How a line's amount becomes the period's total, and the working that says so. The output is 1000 t."""

import pytest

from tests.lca.studies import OFFICIAL, amounts, codes, doubted, plant, study_of, total
from tests.support import flat, rules, run, saved

ROAD = {"transport": "road_freight", "distance": "100 km"}
FREIGHT = [{"activity": "road_freight", "per": "1 t·km", "flow": "CO2", "amount": "2 kg", "source": "invented"}]
SALT = {"salt": "1200 t"}


def workings(study, impact="climate_change"):
    return [each["working"] for each in next(each["proof"] for each in study["impacts"] if each["id"] == impact)]


@pytest.mark.parametrize(
    ("lines", "period", "expected", "working"),
    [
        ([("30 t", {"year": "2023-2025"})], 2025, 10, "30 t ÷ 3 ÷ 1000 t"),
        ([("30 t", {"year": "2024-2025"})], 2025, 15, "30 t ÷ 2 ÷ 1000 t"),
        ([("30 t", {"year": "2023-2025"})], "2024-2025", 20, "30 t ÷ 3 × 2 ÷ 1000 t"),
        ([("30 t", {"year": "2024-2025"})], "2024-2025", 30, "30 t ÷ 1000 t"),
        ([("30 kg/t", {"year": 2025})], 2025, 30, "30 kg/t × 1000 t ÷ 1000 t"),
        (
            [("9 t", {"year": 2024, "output": "500 t"}), ("12 t", {"year": 2025, "output": "1000 t"})],
            2025,
            14,
            "12 t ÷ (500 t + 1000 t) × 1000 t ÷ 1000 t",
        ),
    ],
)
def test_the_working_shows_how_a_total_was_brought_to_the_period(lca, lines, period, expected, working):
    study = lca("soda_ash", *(("CO2", *line) for line in lines), period=period)
    assert total(study) == expected
    assert f"(main) {working} × 1 t" in workings(study)[0]


def test_a_total_of_the_periods_own_years_is_no_average(lca):
    assert "averaged" not in codes(lca("soda_ash", ("CO2", "3 t", {"year": "2024-2025"}), period="2024-2025"))


@pytest.mark.parametrize(
    ("other", "expected"),
    [(("6 t", {}), 16), (("6 t", {"year": "2022-2024"}), 12), (("", {"year": 2024}), 10)],
    ids=["no year", "several years", "no amount"],
)
def test_only_the_amounts_of_single_years_make_a_series(lca, other, expected):
    assert total(lca("soda_ash", ("CO2", "10 t", {"year": 2025}), ("CO2", *other))) == expected


def test_a_span_of_years_is_as_recent_as_its_last(lca):
    assert "future-year" in codes(lca("soda_ash", ("CO2", "1 t", {"year": "2024-2026"})))


@pytest.mark.parametrize(
    ("amount", "more", "is_short"), [("1 t", {}, True), ("1 kg/t", {}, False), ("1 t", {"output": "250 t"}, False)]
)
def test_a_few_months_are_enough_where_their_output_is_known(lca, amount, more, is_short):
    study = lca("soda_ash", ("CO2", amount, {"first_month": "1月", "last_month": "3月", **more}))
    assert ("short-span" in codes(study)) == is_short


def test_the_working_shows_a_conversion_and_a_haul(lca):
    study = lca("soda_ash", ("brine", "10 m3", {"density": "1.2 t/m3", **ROAD}), background=FREIGHT)
    assert total(study) == 2.4
    assert "10 m3 × 1.2 t/m3 × 100 km" in workings(study)[0]


def test_a_heating_value_may_be_standard_coal_per_volume(lca):
    study = lca("soy_sauce", ("天然气", "12 tce", {"heating_value": "1.2 kgce/m3", "density": "0.7 kg/m3"}))
    assert amounts(study) == {"natural_gas": "7"}


@pytest.mark.parametrize(("oxidation", "is_refused"), [("100 %", False), ("100.1 %", True)])
def test_a_fuel_is_oxidised_wholly_at_most(lca, oxidation, is_refused):
    assert ("above 100" in lca("soda_ash", ("coal", "1 t", {"oxidation": oxidation}))) == is_refused


def test_an_equivalent_keeps_the_name_of_carbon_dioxide_and_is_always_a_release(lca):
    study = lca("soda_ash", ("CO2", "2 tCO2e"), ("CH4", "3 tCO2e"), ("electricity", "4 tCO2e"))
    assert (amounts(study), total(study)) == ({"CO2": "2", "CO2e": "7"}, 9)


def test_an_equivalent_is_held_against_its_figure_per_unit_as_written(lca):
    assert total(lca("soda_ash", ("CH4", "1200 tCO2e", {"per_unit": "1.2 tCO2e/t"}))) == 1200


def test_a_line_of_freight_takes_its_vehicles_factor(lca):
    freight = ("road_freight", "1000 t·km", {"vehicle": "重型柴油货车 30t"})
    assert total(lca("soda_ash", freight, options=OFFICIAL)) == 0.078


def test_only_a_mass_can_be_carried(lca):
    said = lca("soda_ash", ("brine", "10 m3", ROAD))
    assert ("'10 m3' has a unit of another kind" in said, "| amount: 10 m3" in flat(said)) == (True, True)


def test_a_line_with_a_distance_and_no_amount_is_a_gap(lca):
    study = lca("soda_ash", ("CO2", "1 t"), ("salt", "", ROAD))
    assert [(each["flow"], each["reason"]) for each in study["not_covered"]] == [("salt", "no_amount")]


def test_what_is_left_out_is_still_carried(lca):
    study = lca("soda_ash", ("salt", "2000 t"), ("lime", "5 t", {"omitted": "yes", **ROAD}), background=FREIGHT)
    assert (study["left_out"], total(study), "cut-off" in codes(study)) == (["lime"], 1, False)


def test_a_facts_figure_is_the_periods_whatever_years_its_line_names(tmp_path):
    assert amounts(study_of(plant(tmp_path, SALT, {"flow": "salt", "year": "2023-2025"})))["salt"] == "1200"


def test_carriage_with_no_distance_does_not_buy_the_material_again(tmp_path):
    study = study_of(plant(tmp_path, SALT, {"flow": "salt"}, {"flow": "salt", "kind": "transport"}))
    assert amounts(study)["salt"] == "1200"
    assert ("salt", "no_amount") in [(each["flow"], each["reason"]) for each in study["not_covered"]]


@pytest.mark.parametrize("facts", [{}, SALT])
def test_lines_with_no_amount_of_their_own_are_no_inventory(tmp_path, facts):
    inventory = [{"stage": "production", "flow": "salt"}]
    data = {"standard": "soda_ash", "facts": {"output": "1000 t", **facts}, "lca": {"inventory": inventory}}
    done = run("lca", saved(tmp_path, data))
    assert (done.exit_code, "has no inventory" in done.stderr) == (2, True)


@pytest.mark.parametrize(("volume", "contradicted"), [("1000 m3", []), ("2000 m3", ["salt"])])
def test_a_volume_is_held_against_a_fact_by_its_density(tmp_path, volume, contradicted):
    assert doubted(plant(tmp_path, SALT, {"flow": "salt", "amount": volume, "density": "1.2 t/m3"})) == contradicted


@pytest.mark.parametrize(("mass", "contradicted"), [("7 t", []), ("14 t", ["energy_carriers"])])
def test_gas_by_mass_is_held_against_a_carrier_by_volume(tmp_path, mass, contradicted):
    facts = {"energy_carriers": [{"item": "天然气", "amount": "1 万m3"}]}
    assert doubted(plant(tmp_path, facts, {"flow": "天然气", "amount": mass, "density": "0.7 kg/m3"})) == contradicted


@pytest.mark.parametrize("amount", ["1 t", "1 kg/t"])
def test_a_standard_with_no_functional_unit_has_no_study(tmp_path, amount):
    rules(tmp_path, 'shall x "X" [1]\n')
    inventory = [{"stage": "production", "flow": "CO2", "amount": amount}]
    done = run("lca", saved(tmp_path, {"standard": "demo", "lca": {"inventory": inventory}}), "--rules", tmp_path)
    assert (done.exit_code, "declares no functional unit" in done.stderr) == (2, True)


def test_a_misspelt_part_of_the_section_is_refused(lca):
    assert "'backgruond'" in lca("soda_ash", ("CO2", "1 t"), backgruond=FREIGHT)
