"""Itemised lists: their factors, and the same flows in the inventory. The standards and figures are invented."""

from fractions import Fraction

import pytest

from tests.engine.invented import assessed, confirmed, outcome
from tests.support import codes, flat

TABLE = """
factors fuels "Fuels": kgce
  soft_coal "Soft coal": kgce/kg
    in inventory as coal
    plausible <= 0.9 and >= 0.4
  hard_coal "Hard coal": 0.8 kgce/kg
    in inventory as coal
  coke "Coke": 2 kgce/kg
    in inventory as coke
  gas "Gas": kgce/m3
    in inventory as natural_gas
  power "Power": kgce/kWh
    in inventory as electricity
    plausible 0.2 to 0.5
    plausible >= 0.1
      by mass balance
  oil "Oil": kgce/L
    plausible >= 0.5
    plausible <= 2
  steam "Steam": kgce/kg
  heat "Heat, as standard coal": 1 kgce/kgce
    in inventory as steam
list carriers "Carriers": items of fuels
input energy "Energy": kgce
  may be negative
  alternatively total(carriers)
"""
ENERGY = f'{TABLE}indicator x "X": kgce/t\n  may be negative\n  value energy / output\n  always: <= 100 [1]\n'


def carrier(item, amount, factor=None):
    fields = {"item": item, "amount": amount, "factor": factor}
    return {name: value for name, value in fields.items() if value}


COKE = carrier("coke", "20 kg")  # 40 kgce


@pytest.mark.parametrize(
    ("record", "value"),
    [
        (carrier("hard_coal", "10 kg"), "48"),
        (carrier("hard_coal", "10 kg", "0.7 kgce/kg"), "47"),
        (carrier("hard_coal", "1 kg", "7.99 kgce/kg"), "47.99"),
        (carrier("hard_coal", "10 kg", "0.081 kgce/kg"), "40.81"),
        (carrier("soft_coal", "10 kg", "0.4 kgce/kg"), "44"),
        (carrier("soft_coal", "10 kg", "900 kgce/t"), "49"),
        (carrier("gas", "0 m3"), "40"),
        (carrier("gas", "10 m3", "1.3 kgce/m3"), "53"),
        (carrier("gas", "10 kg", "0.5 kgce/kg"), "45"),
        (carrier("steam", "10 kWh", "0.3 kgce/kWh"), "43"),
        (carrier("steam", "10 m2", "0.01 kgce/m2"), "40.1"),
    ],
)
def test_a_record_is_converted_by_its_own_factor_or_the_tables(record, value):
    assert assessed(ENERGY, carriers=[COKE, record]).checks["x"].value == Fraction(value)


@pytest.mark.parametrize(
    ("record", "once_confirmed"),
    [
        (carrier("hard_coal", "1 kg", "8 kgce/kg"), "pass"),
        (carrier("hard_coal", "10 kg", "0.08 kgce/kg"), "pass"),
        (carrier("soft_coal", "10 kg", "0.39 kgce/kg"), "pass"),
        (carrier("soft_coal", "10 kg", "0.91 kgce/kg"), "pass"),
        (carrier("steam", "10 kWh", "0.15 kgce/kWh"), "pass"),
        (carrier("gas", "10 kg", "0.01 kgce/kg"), "pass"),
        (carrier("power", "10 kWh", "0.15 kgce/kWh"), "pass"),
        (carrier("oil", "10 L", "2.1 kgce/L"), "pass"),
        (carrier("power", "10 kWh", "0.05 kgce/kWh"), "undetermined"),
    ],
)
def test_a_factor_that_is_not_believed(record, once_confirmed):
    assert outcome(assessed(ENERGY, carriers=[COKE, record], energy="45 kgce")) == "undetermined implausible"
    assert assessed(ENERGY, carriers=confirmed([COKE, record])).status == once_confirmed


@pytest.mark.parametrize("record", [carrier("gas", "1 m3"), carrier("hard_coal", None)])
def test_a_record_that_cannot_be_converted_is_not_made_good_by_a_stated_total(record):
    result = assessed(ENERGY, carriers=[COKE, record], energy="45 kgce")
    assert (outcome(result), result.missing) == ("undetermined missing-field", ("carriers",))


@pytest.mark.parametrize(("items", "value"), [("coke, hard_coal", 48), ("hard_coal", 8), ("steam", 0)])
def test_the_total_of_some_items(items, value):
    body = ENERGY.replace("total(carriers)", f"total(carriers where item in ({items}))")
    records = [COKE, carrier("gas", "1 m3"), carrier("hard_coal", "10 kg")]
    assert assessed(body, carriers=records).checks["x"].value == value


DOUBTED, CONTRADICTED = "pass inventory-differs", "undetermined contradiction inventory-differs"


def lines(**amounts):
    return [{"flow": flow, "amount": amount} for flow, amount in amounts.items()]


@pytest.mark.parametrize(
    ("more", "listed", "expected"),
    [
        ([], {"coke": "20 kg"}, "pass"),
        ([carrier("coke", "1 kg")], {"coke": "20 kg"}, "pass"),
        ([carrier("coke", "1.01 kg")], {"coke": "20 kg"}, DOUBTED),
        ([], {"coke": "50 kg"}, DOUBTED),
        ([], {"coke": "50.1 kg"}, CONTRADICTED),
        ([], {"coal": "75 kg"}, DOUBTED),  # at the table's 0.8
        ([], {"coal": "75.1 kg"}, CONTRADICTED),
        ([carrier("hard_coal", "0 kg")], {"coal": "75.1 kg"}, CONTRADICTED),
        ([carrier("soft_coal", "0.5 kg", "0.5 kgce/kg")], {"coal": "120 kg"}, DOUBTED),  # at the plant's own 0.5
        ([carrier("soft_coal", "0.5 kg", "0.5 kgce/kg")], {"coal": "120.1 kg"}, CONTRADICTED),
        ([], {"natural_gas": "1 m3"}, CONTRADICTED),
        ([carrier("gas", "1 kg", "0.5 kgce/kg")], {"natural_gas": "900 m3"}, "pass"),
        ([], {"coal": "900 m3"}, "pass"),
        ([], {"natural_gas": "900 m2"}, "pass"),
        ([], {"steam": "60 kgce"}, DOUBTED),
        ([], {"steam": "61 kgce"}, CONTRADICTED),
        ([carrier("coke", None), carrier("coke", "5 kg")], {"coke": "25 kg"}, "undetermined missing-field"),
        ([], {"diesel": "900 kg"}, "pass"),
        ([], {"coke": "40 kg", "coal": "25 kg"}, f"{DOUBTED} inventory-differs"),
        ([], {"coke": "40 kg", "coal": "26 kg"}, f"{CONTRADICTED} inventory-differs"),
    ],
)
def test_the_items_against_the_inventory(more, listed, expected):
    assert outcome(assessed(ENERGY, carriers=[COKE, *more], inventory=lines(**listed))) == expected


@pytest.mark.parametrize(
    ("energy", "listed", "expected"),
    [
        ("38 kgce", {"coal": "100 kg"}, "pass"),  # 40 kgce at the lowest factor, less 5 %
        ("37.9 kgce", {"coal": "100 kg"}, DOUBTED),
        ("50 kgce", {"coal": "250 kg"}, DOUBTED),
        ("50 kgce", {"coal": "251 kg"}, CONTRADICTED),
        ("50 kgce", {"coke": "51 kg"}, CONTRADICTED),
        ("50 kgce", {"electricity": "501 kWh"}, CONTRADICTED),
        ("50 kgce", {"natural_gas": "9000 m3"}, "pass"),
        ("50 kgce", {"diesel": "900 kg"}, "pass"),
        ("-1 kgce", {"natural_gas": "1 m3"}, "pass too-good"),
    ],
)
def test_a_stated_total_against_the_inventory(energy, listed, expected):
    assert outcome(assessed(ENERGY, energy=energy, inventory=lines(**listed))) == expected


def test_the_doubt_says_how_much_of_the_flow_a_stated_total_allows():
    doubt = assessed(ENERGY, energy="50 kgce", inventory=lines(coal="250 kg")).doubts[0]
    assert "≤ 125 kg" in doubt.message.en


@pytest.mark.parametrize(("items", "expected"), [("coke", DOUBTED), ("coke, hard_coal", CONTRADICTED)])
def test_what_was_left_out_counts_in_the_totals_that_take_its_item(items, expected):
    body = ENERGY.replace("total(carriers)", f"total(carriers where item in ({items}))")
    for carriers in ([COKE], [COKE, carrier("hard_coal", "1 kg")]):
        assert outcome(assessed(body, carriers=carriers, inventory=lines(coal="90 kg"))) == expected


def test_a_failure_on_items_says_what_would_pass():
    assert "50 kg" in flat(assessed(ENERGY, carriers=[carrier("coke", "70 kg")]).why("x"))


def test_a_total_of_some_items_may_be_less_than_a_flow():
    body = ENERGY.replace("total(carriers)", "total(carriers where item is gas)")
    assert outcome(assessed(body, energy="50 kgce", inventory=lines(coal="9 t"))) == "pass"


TWO_LISTS = f"""{ENERGY}
input rolling "Rolling": yes/no
list mill "Mill": items of fuels
indicator y "Y": kgce/t
  value total(mill) / output
  when rolling: <= 50 [2]
  otherwise: not applicable [2]
"""


@pytest.mark.parametrize(
    ("facts", "coke", "x", "y"),
    [
        ({"rolling": "yes", "mill": [COKE]}, "40 kg", "pass", "pass"),
        ({"rolling": "yes", "mill": [COKE]}, "46 kg", DOUBTED, CONTRADICTED),
        ({"rolling": "yes"}, "90 kg", "pass", "undetermined"),
        ({"rolling": "no", "mill": [COKE]}, "40 kg", DOUBTED, "not_applicable"),
    ],
)
def test_the_lists_in_use_account_for_a_flow_together(facts, coke, x, y):
    result = assessed(TWO_LISTS, carriers=[COKE], inventory=lines(coke=coke), **facts)
    assert (outcome(result), outcome(result, "y")) == (x, y)


WATER = """
flow well_water "Well water": water
flow mains_water "Mains water": water
input water "Water": m3
  accept t as m3, in inventory as well_water and mains_water
indicator x "X": m3/t
  value water / output
  always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("water", "listed", "expected"),
    [
        ("9.5 m3", {"well_water": "10 m3"}, "pass"),
        ("9.49 m3", {"well_water": "10 m3"}, DOUBTED),
        ("8.4 m3", {"well_water": "8 m3"}, "pass"),
        ("8.41 m3", {"well_water": "8 m3"}, DOUBTED),
        ("8 m3", {"well_water": "5 m3", "mains_water": "3 t"}, "pass"),
        ("8 m3", {"well_water": "5 m3", "mains_water": "5.1 t"}, CONTRADICTED),
        ("8 m3", {"well_water": "90 kWh"}, "pass"),
        (None, {"well_water": "8 m3"}, "undetermined"),
    ],
)
def test_a_fact_against_the_sum_of_its_flows(water, listed, expected):
    assert outcome(assessed(WATER, water=water, inventory=lines(**listed))) == expected


def test_a_flow_in_a_unit_that_is_accepted_as_another():
    body = WATER.replace("accept t as m3", "accept g as mL")
    assert outcome(assessed(body, water="8 m3", inventory=lines(well_water="8 t"))) == "pass"


def test_a_flow_that_runs_the_other_way_is_not_counted():
    drained = {"flow": "well_water", "kind": "effluent", "amount": "90 m3"}
    assert codes(assessed(WATER, water="8 m3", inventory=[drained]).doubts) == []


def test_a_confirmation_lifts_a_difference_from_the_inventory():
    assert outcome(assessed(WATER, water=confirmed("8 m3"), inventory=lines(well_water="90 m3"))) == "pass"


@pytest.mark.parametrize(("coke", "x"), [("20 kg", "pass"), ("51 kg", CONTRADICTED)])
def test_a_list_with_no_row_for_a_flow_does_not_spare_the_list_that_has_one(coke, x):
    body = f'{ENERGY}factors gases "Gases": kgce\n  biogas "Biogas": 1 kgce/m3\nlist burnt "Burnt": items of gases\n'
    body += 'indicator y "Y": kgce/t\n  value total(burnt) / output\n  always: <= 50 [2]\n'
    result = assessed(body, carriers=[COKE], burnt=[carrier("biogas", "40 m3")], inventory=lines(coke=coke))
    assert (outcome(result), outcome(result, "y")) == (x, "pass")


def test_no_amount_of_a_flow_that_the_table_lacks_bounds_a_stated_total():
    assert outcome(assessed(ENERGY, energy="50 kgce", inventory=lines(diesel="9000000000 t"))) == "pass"


def test_a_record_with_no_amount_is_named_by_its_number():
    reason = assessed(ENERGY, carriers=[COKE, carrier("hard_coal", None)]).checks["x"].reasons[0]
    assert ("2" in reason.message.en, "3" in reason.message.en) == (True, False)


@pytest.mark.parametrize(("factor", "outlasts"), [("0.15 kgce/kWh", False), ("0.05 kgce/kWh", True)])
def test_only_a_factor_that_breaks_a_mass_balance_outlasts_confirmation(factor, outlasts):
    body = ENERGY.replace("    plausible 0.2 to 0.5\n", "").replace(
        "      by mass balance\n", "      by mass balance\n    plausible 0.2 to 0.5\n"
    )
    reason = assessed(body, carriers=[carrier("power", "10 kWh", factor)]).checks["x"].reasons[0]
    assert (reason.fact, reason.outlasts_confirmation) == ("carriers", outlasts)
