"""The bundled factors. The output is 1000 t, so 1 t of a gas is 1 kg/t, and 1000 kWh is 1 kWh/t."""

import json
from decimal import Decimal

import pytest

from tests.lca.studies import OFFICIAL, messages, total
from tests.support import ROOT, flat, run, saved

POWER = ("electricity", "1000 kWh")
HEADER = "activity,per,flow,amount,source,year\n"


@pytest.mark.parametrize(
    ("period", "line", "section", "factor"),
    [
        (2025, POWER, {}, 0.5777),
        (2024, POWER, {}, 0.5777),
        (2024, ("外购电力", "1000 kWh"), {}, 0.5777),
        (2023, POWER, {}, 0.6205),
        ("2023/24榨季", POWER, {}, 0.5777),
        (2025, (*POWER, {"grid": "山东省"}), {}, 0.6191),
        (2022, (*POWER, {"grid": "Shandong"}), {}, 0.6410),
        (2025, POWER, {"grid": "广西壮族自治区"}, 0.4476),
        (2025, (*POWER, {"grid": "华北电网"}), {"grid": "云南"}, 0.6361),
        (2025, (*POWER, {"grid": "全国"}), {}, 0.5777),
        (2022, (*POWER, {"grid": "全国"}), {}, 0.5366),
        (2025, (*POWER, {"grid": "风力"}), {}, 0.0324),
        (2025, ("光伏电力", "3.6 GJ"), {"grid": "山东"}, 0.0520),
    ],
)
def test_electricity(lca, period, line, section, factor):
    assert total(lca("soda_ash", line, options=OFFICIAL, period=period, **section)) == factor


@pytest.mark.parametrize(
    ("period", "line", "said"),
    [
        (2022, POWER, "begins in 2023, after 2022"),
        (2025, (*POWER, {"grid": "山冬"}), "no grid or source '山冬'"),
        (2025, ("electricity", "5 tce"), "cannot be converted"),
        (2025, ("road_freight", "5 t·km"), "go by vehicle"),
        (2025, ("natural gas", "5 t"), "cannot be converted"),
    ],
)
def test_no_factor_is_guessed(lca, period, line, said):
    study = lca("soda_ash", line, options=OFFICIAL, period=period)
    assert (total(study), said in messages(study, "official-factor")[0]) == (0, True)


@pytest.mark.parametrize(
    ("carriage", "factor"),
    [
        ({"transport": "重型柴油货车 30t"}, 0.078),
        ({"transport": "公路", "vehicle": "Light petrol truck 2 t"}, 0.334),
        ({"transport": "铁路"}, 0.010),
        ({"transport": "干散货船"}, 0.015),
    ],
)
def test_freight_goes_by_vehicle(lca, carriage, factor):
    study = lca("soda_ash", ("salt", "10 t", {**carriage, "distance": "100 km"}), options=OFFICIAL)
    assert total(study) == factor
    assert [each["breach"] for each in study["findings"] if each["code"] == "data-age"] == [False]


DIESEL = 42.652 * 0.0202 * 0.98 * 44 / 12


@pytest.mark.parametrize(
    ("line", "tonnes"),
    [
        (("柴油", "1 t"), DIESEL),
        (("diesel", "1000 L", {"density": "0.84 kg/L"}), 0.84 * DIESEL),
        (("diesel", "1 t", {"heating_value": "40 GJ/t"}), 40 * 0.0202 * 0.98 * 44 / 12),
        (("天然气", "1 万m3"), 389.31 * 0.0153 * 0.99 * 44 / 12),
        (("天然气", "1 tce"), 29.3076 * 0.0153 * 0.99 * 44 / 12),
        (("烟煤", "1 t", {"heating_value": "20 GJ/t", "carbon": "27 tC/TJ", "oxidation": "95 %"}), 1.881),
        (("coal", "1 t", {"carbon": "60 %"}), 2.2),
        (("diesel", "1 t", {"kind": "raw_material"}), 0),
    ],
)
def test_fuels_by_combustion(lca, line, tonnes):
    assert total(lca("soda_ash", line, options=OFFICIAL)) == pytest.approx(tonnes, rel=1e-12)


@pytest.mark.parametrize(
    ("fuel", "others", "tonnes", "said"),
    [
        ({}, [("CO2", "3 t")], 3, []),
        ({}, [("CO2", "1 t")], 1, ["but its process lists 1 t"]),
        ({}, [("CO2", "0 t")], DIESEL, []),
        ({}, [("CO2", "9 t", {"process": "stack"})], 9, ["among that listed for 'stack'"]),
        ({}, [("CO2", "1 t", {"process": "stack"})], 1 + DIESEL, []),
        ({}, [("CO2", "9 t", {"process": "boiler"}), ("coal", "4 t", {"process": "boiler"})], 9 + DIESEL, []),
        ({"co2_listed": "no"}, [("CO2", "3 t")], 3 + DIESEL, []),
        ({"co2_listed": "是"}, [("coal", "1 t")], 0, ["has no agreed default"]),
    ],
)
def test_combustion_is_never_counted_twice(lca, fuel, others, tonnes, said):
    study = lca("soda_ash", ("diesel", "1 t", fuel), *others, options=OFFICIAL)
    assert total(study) == pytest.approx(tonnes)
    assert all(part in message for part, message in zip(said, messages(study, "combustion"), strict=True))


def test_listed_co2_is_held_against_all_the_fuels_together(lca):
    """A tonne of diesel gives 3.096 t and one of petrol 2.925 t, so 3 t covers either and not both."""
    fuels = [("diesel", "1 t"), ("petrol", "1 t")]
    beside = lca("soda_ash", *fuels, ("CO2", "3 t"), options=OFFICIAL)
    assert "Diesel, Petrol gives some 6.021 t of CO2, but its process lists 3 t" in messages(beside, "combustion")[0]
    elsewhere = lca("soda_ash", *fuels, ("CO2", "3 t", {"process": "kiln"}), options=OFFICIAL)
    assert total(elsewhere) == pytest.approx(3 + 3.096 + 2.925, abs=0.001)


def test_a_truck_may_be_named_by_its_load(lca):
    salt = ("salt", "1000 t", {"transport": "重型柴油货车（载重30t）", "distance": "100 km"})
    assert total(lca("soda_ash", salt, options=OFFICIAL)) == 7.8


def test_the_later_source_wins_a_whole_activity(lca, tmp_path):
    mine = saved(tmp_path, HEADER + "电,1 kWh,CO2,1 kg,mine,2025\n电,1 kWh,CH4,0.04 kg,mine,2025\n", "mine.csv")
    other = saved(tmp_path, HEADER + "电,1 kWh,CO2,3 kg,other,2025\n", "other.csv")

    def total_with(*sources, **section):
        options = [word for source in sources for word in ("--background", source)]
        return total(lca("soda_ash", POWER, ("铁路", "1000 t·km"), options=options, **section))

    assert (total_with("official", mine), total_with(mine, "official"), total_with(mine, other)) == (2.01, 0.5877, 3)
    suppliers = [{"activity": "电", "per": "1 kWh", "flow": "CO2e", "amount": "0.2 kgCO2e", "source": "supplier"}]
    assert total_with("official", background=suppliers) == 0.21


def test_a_table_that_wins_over_combustion_is_pointed_out(lca, tmp_path):
    mine = saved(tmp_path, HEADER + "diesel,1 t,CO2,0.5 t,refinery,2025\n", "mine.csv")
    study = lca("soda_ash", ("diesel", "1 t"), options=(*OFFICIAL, "--background", mine))
    assert (total(study), "its burning counts only if" in messages(study, "combustion")[0]) == (0.5, True)


@pytest.mark.parametrize(
    "line", [("CO2e", "2 t"), ("二氧化碳当量", "2000 kgCO2e"), ("CH4", "2 tCO₂e"), ("CO2", "2 kgCO2e/t")]
)
def test_an_equivalent_is_not_characterised_again(lca, line):
    study = lca("soda_ash", line)
    assert [Decimal(each["total"]) for each in study["impacts"]] == [0, 2, 0, 0]


def test_an_equivalent_is_no_mass_of_product(lca):
    assert "error" in lca("soda_ash", ("CO2", "1 t"), output="1000 tCO2e")


def test_the_example_names_each_factor_and_what_it_does_not_cover():
    arguments = ("lca", ROOT / "examples" / "complete" / "soda_ash.yaml", *OFFICIAL)
    study = json.loads(run(*arguments, "--format", "json").stdout)
    freight = (784_000 * 40 + 738_900 * 90) * 0.078
    assert total(study) == pytest.approx((736e6 + 89e6 * 0.5777 + freight + 420e3 * DIESEL) / 634_800)
    assert [(each["year"], each["boundary"]) for each in study["background"]] == [
        (2019, "as published"),
        (2024, "life cycle"),
        (None, "combustion only"),
    ]
    assert ["electricity" in each["upstream_lacking"] for each in study["impacts"]] == [True, False, True, True]
    assert not any(each["breach"] for each in study["findings"])
    text = flat(run(*arguments, "--proof").stdout)
    assert flat("2019; GB/T 51366-2019 表E.0.1; as published") in text
    assert "cover climate change only" in text
