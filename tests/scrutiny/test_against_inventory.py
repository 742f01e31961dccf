"""Facts against the dossier's own inventory. All figures are invented."""

import json

import pytest

import greenkb
from tests.support import codes, dossier, run, saved

ELECTRICITY = {"item": "electricity", "amount": "8900 万度"}


def with_inventory(lines, **changes):
    data = dossier("soda_ammonia", fresh_water="3745000 m3", **changes)
    data["lca"] = {"inventory": [{"stage": "production", **line} for line in lines]}
    return data


def about_inventory(result):
    return [doubt.fact for doubt in result.doubts if doubt.code == "inventory-differs"]


@pytest.mark.parametrize(
    ("listed", "status", "doubted"),
    [
        ("784000 t", "pass", []),
        ("82 万t", "pass", []),  # within 5 %
        ("78.4 t", "pass", ["salt"]),
        ("900000 t", "undetermined", ["salt"]),  # 1.42 t/t, against at most 1.30
    ],
)
def test_a_fact_against_its_flow(listed, status, doubted):
    result = greenkb.assess(with_inventory([{"flow": "salt", "amount": listed}]))
    assert (result.status, about_inventory(result)) == (status, doubted)


def test_a_confirmation_lifts_it():
    salt = {"value": "784000 t", "confirmed": "the inventory covers the chlorine works too"}
    result = greenkb.assess(with_inventory([{"flow": "salt", "amount": "900000 t"}], salt=salt))
    assert (result.status, result.doubts) == ("pass", ())


def test_ammonia_that_escapes_is_not_ammonia_used():
    assert about_inventory(greenkb.assess(with_inventory([{"flow": "ammonia", "kind": "air", "amount": "9 t"}]))) == []


@pytest.mark.parametrize(
    ("stated", "listed", "status", "doubted"),
    [
        ("310000 t", "310000 t", "pass", False),
        ("250000 t", "310000 t", "pass", True),  # 366 kgce/t with all of it
        ("310000 t", "400000 t", "undetermined", True),  # 467 kgce/t, against at most 420
        ("310000 t", "200000 t", "pass", True),
    ],
)
def test_the_carriers_against_the_energy_flows(stated, listed, status, doubted):
    carriers = [ELECTRICITY, {"item": "raw_coal", "amount": stated}]
    result = greenkb.assess(with_inventory([{"flow": "coal", "amount": listed}], energy=None, energy_carriers=carriers))
    assert (result.status, about_inventory(result)) == (status, ["energy_carriers"] * doubted)


@pytest.mark.parametrize(
    "left_out", [{"flow": "coal", "amount": "60000 t"}, {"flow": "natural_gas", "amount": "9 万m3"}]
)
def test_a_carrier_that_is_left_out_is_no_pass(left_out):
    """377 kgce/t as stated. The coal would make it 445, and the gas has no constant factor."""
    carriers = [ELECTRICITY, {"item": "coke", "amount": "235000 t"}]
    result = greenkb.assess(with_inventory([left_out], energy=None, energy_carriers=carriers))
    assert codes(result.checks["energy_per_tonne"].reasons) == ["contradiction"]


@pytest.mark.parametrize(("coal", "status"), [("310000 t", "pass"), ("3100000 t", "undetermined")])
def test_a_stated_total_cannot_be_less_than_one_of_its_flows(coal, status):
    assert greenkb.assess(with_inventory([{"flow": "coal", "amount": coal}])).status == status


def test_a_total_and_its_items_must_both_pass():
    carriers = [ELECTRICITY, {"item": "raw_coal", "amount": "310000 t"}]
    result = greenkb.assess(with_inventory([], energy="330000 tce", energy_carriers=carriers))
    assert codes(result.checks["energy_per_tonne"].reasons) == ["contradiction"]


def test_a_stored_result_keeps_the_inventory_that_held_it_back(tmp_path):
    plant, result = saved(tmp_path, with_inventory([{"flow": "salt", "amount": "900000 t"}])), tmp_path / "result.json"
    run("assess", plant, "-o", result)
    assert json.loads(result.read_text(encoding="utf-8"))["status"] == "undetermined"
    assert (run("verify", result).exit_code, run("assess", result).exit_code) == (0, 3)
