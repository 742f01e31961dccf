"""A remedy is tried by running only the productions that it bears on. The standards and figures are invented."""

from tests.engine.invented import assessed
from tests.support import check_of, flat

WATER = """
choice route "Route"
  dry "Dry"
  wet "Wet"
input water "Water": m3
input drained "Drained": m3
input power "Power": kWh
indicator x "X": m3/t
  value water / output
  when route is dry: <= 2 [1]
  when route is wet: <= 4 [1]
indicator y "Y": kWh/t
  value power / output
  always: <= 9 [2]
indicator z "Z": m3
  value water
  always: >= 4.5 [3]
relation r "Out is in"
  implausible unless drained <= water
  by mass balance
"""
PLANT = {"route": "wet", "water": "5 m3", "drained": "1 m3", "power": "5 kWh"}


def test_a_remedy_is_judged_by_the_plants_own_row_and_names_what_it_would_break():
    text = flat(assessed(WATER, **PLANT).why("x"))
    assert ("water at most 4 m3" in text, "but that would break z" in text) == (True, True)


def test_no_remedy_is_offered_that_would_break_a_mass_balance():
    assert "at most" not in assessed(WATER, **{**PLANT, "drained": "4.5 m3"}).why("x")


ITEMS = """
factors fuels "Fuels": kgce
  coke "Coke": 2 kgce/kg
list carriers "Carriers": items of fuels
indicator x "X": kgce/t
  value total(carriers) / output
  always: <= 100 [1]
"""


def test_a_remedy_in_a_list_of_items_is_converted_as_they_are():
    result = assessed(ITEMS, carriers=[{"item": "coke", "amount": "70 kg"}])
    assert "at most 50 kg" in flat(result.why("x"))
    assert check_of(result.to_json(), "x")["value"] == "140"
