"""Which background data a line takes, and how much of them. All burdens are invented, and the output is 1000 t."""

import pytest

from tests.lca.studies import OFFICIAL, OIL_FACTOR, gaps, impact, messages, total
from tests.support import flat, saved

POWER = ("electricity", "1000 kWh")
FACTORS = "impact,equivalent,flow,factor,source\n"


def burden(activity, per, flow, amount, **more):
    return {"activity": activity, "per": per, "flow": flow, "amount": amount, "source": "invented", **more}


GRID = burden("electricity", "1 kWh", "CO2", "2 kg")


def test_upstream_burdens_are_shared_with_a_co_product(lca):
    assert total(lca("soda_ash", POWER, ("other", "3000 t", {"kind": "coproduct"}), background=[GRID])) == 0.5


def test_a_fuel_burnt_upstream_counts_as_its_resource(lca):
    study = lca("soy_sauce", POWER, background=[burden("electricity", "1 kWh", "diesel", "3 kg")])
    assert total(study, "resource_depletion") == pytest.approx(3 * OIL_FACTOR, rel=1e-12)


def test_an_input_is_a_gap_until_its_supply_has_data(lca):
    study = lca("soda_ash", POWER, ("diesel", "1 t"), options=OFFICIAL)
    assert [gap for gap in gaps(study) if gap[1] == "no_background"] == [("diesel", "no_background")]


@pytest.mark.parametrize(
    ("rows", "options", "lacking"),
    [
        ([GRID], (), []),
        ([burden("electricity", "1 kWh", "CO2e", "2 kg")], (), ["electricity"]),
        ([burden("electricity", "1 kWh", "NOx", "1 g"), burden("electricity", "1 kWh", "CO2e", "2 kg")], (), []),
        ([], OFFICIAL, ["diesel", "electricity"]),
    ],
)
def test_data_for_the_climate_alone_leave_the_other_categories_lacking(lca, rows, options, lacking):
    study = lca("soda_ash", ("diesel", "1 t"), POWER, background=rows, options=options)
    assert impact(study, "eutrophication")["upstream_lacking"] == lacking


@pytest.mark.parametrize(
    ("unit", "flow", "expected"),
    [("kg CO2 eq", "CO2", "2"), ("千克二氧化碳当量", "CO2", "2"), ("kg smog", "CO2", "0"), ("kg CO2 eq", "CH4", "0")],
)
def test_an_equivalent_counts_only_where_carbon_dioxide_is_the_measure(lca, tmp_path, unit, flow, expected):
    table = saved(tmp_path, f"{FACTORS}mine,{unit},{flow},1,invented\n", "factors.csv")
    assert impact(lca("soda_ash", ("CO2e", "2 t"), options=("--factors", table)), "mine")["total"] == expected


def test_a_vehicle_with_no_data_takes_those_of_its_mode(lca):
    salt = ("salt", "10 t", {"transport": "重型柴油货车 30t", "distance": "100 km"})
    assert total(lca("soda_ash", salt, background=[burden("road_freight", "1 t·km", "CO2", "2 kg")])) == 2


def test_wind_power_does_not_take_the_data_of_the_grid(lca):
    assert total(lca("soda_ash", ("风电", "1000 kWh"), background=[GRID])) == 0


def test_a_line_takes_the_rows_of_a_unit_that_it_converts_to(lca):
    gas = ("natural gas", "1000 m3", {"density": "0.7 kg/m3"})
    rows = [burden("natural gas", "1 GJ", "CO2", "9 kg"), burden("natural gas", "1 kg", "CO2", "2 kg")]
    assert total(lca("soda_ash", gas, background=rows)) == 1.4


@pytest.mark.parametrize(("flow", "unit", "expected"), [("salt", "t", 0), ("my barge", "t·km", 3)])
def test_a_material_that_is_only_carried_bears_no_burden_but_a_mode_of_ones_own_does(lca, flow, unit, expected):
    line = (flow, f"1000 {unit}", {"kind": "transport"})
    assert total(lca("soda_ash", line, background=[burden(flow, f"1 {unit}", "CO2", "3 kg")])) == expected


def test_a_suppliers_data_for_a_fuel_are_said_to_replace_its_burning(lca):
    study = lca("soda_ash", ("diesel", "1 t"), background=[burden("diesel", "1 t", "CO2", "0.5 t")], options=OFFICIAL)
    assert (total(study), "its burning counts only if" in messages(study, "combustion")[0]) == (0.5, True)


def test_an_official_factor_that_is_not_used_is_not_missed(lca):
    study = lca("soda_ash", (*POWER, {"grid": "nowhere"}), background=[GRID], options=OFFICIAL)
    assert (total(study), messages(study, "official-factor"), messages(study, "combustion")) == (2, [], [])


def test_a_rows_boundary_is_shown_with_it(lca):
    study = lca("soda_ash", POWER, background=[{**GRID, "boundary": "cradle to gate"}])
    assert [each["boundary"] for each in study["background"]] == ["cradle to gate"]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (burden("电", "1 MWh", "二氧化碳", "1 t"), "Carbon dioxide is given twice for Electricity"),
        (burden("electricity", "0 kWh", "CH4", "1 kg"), "`per` cannot be zero"),
    ],
)
def test_a_row_that_would_count_twice_or_without_end_is_refused(lca, row, said):
    assert said in flat(lca("soda_ash", POWER, background=[GRID, row]))
