from fractions import Fraction

import openpyxl
import pytest

from greenkb.assessment.assess import Assessor
from greenkb.base import limits
from greenkb.catalog.catalog import Catalog
from greenkb.inventory.totals import has_inventory, inventory_data, inventory_totals
from tests.support import run, saved


@pytest.fixture
def bound(tmp_path):
    def dossier(*lines, period="2025", **section):
        inventory = [{"stage": "production", **line} if isinstance(line, dict) else line for line in lines]
        data = {"standard": "soda_ash", "period": period, "lca": {"inventory": inventory, **section}}
        return read(saved(tmp_path, data))

    return dossier


def read(path):
    return Assessor(Catalog()).one(path).dossier


def amounts(dossier):
    return [
        (each.flow, each.kind, each.unit.after(str(each.unit.measure(each.amount))))
        for each in inventory_totals(dossier)
    ]


def test_lines_of_one_flow_kind_and_dimension_add_up(bound):
    dossier = bound(
        {"flow": "煤", "amount": "2 万t", "transport": "公路", "distance": "40 km"},
        {"flow": "coal", "amount": "5000 t", "omitted": "yes"},
        {"flow": "coal", "amount": "7 t", "kind": "raw_material"},
        {"flow": "natural gas", "amount": "3 m3"},
        {"flow": "natural gas", "amount": "4 kg"},
        {"flow": "mystery", "amount": "1 t", "kind": "energy"},
        {"flow": "salt"},
    )
    assert amounts(dossier) == [
        ("coal", "energy", "5/2 万t"),
        ("coal", "raw_material", "7 t"),
        ("natural_gas", "energy", "3 m3"),
        ("natural_gas", "energy", "4 kg"),
    ]


@pytest.mark.parametrize(
    ("year", "period", "tonnes"),
    [
        ("2024", "2025", 36),
        ("2023-2025", "2025", 12),
        ("2023年至2025年", "2025", 12),
        ("2023、2025", "2025", 18),
        ("2023.01-2025.12", "2025", 12),
        ("2024.01-2025.06", "2025", 24),
        ("2024.07-2025.06", "2025", 36),
        ("2024.11-2025.04", "2025", 36),
        ("2023.01.01-2026.01.01", "2025", 12),
        ("2024/2025", "2025", 36),
        ("2023-2025 (ledgers)", "2025", 12),
        ("2023.01.15-2025.01.14", "2025", 18),
        ("2022-2025榨季", "2025", 12),
        ("2023-2025", "2023-2025", 36),
        ("2025", "2023-2025", 36),
    ],
)
def test_a_line_of_several_years_is_averaged(bound, year, period, tonnes):
    [total] = inventory_totals(bound({"flow": "coal", "amount": "36 t", "year": year}, period=period))
    assert total.unit.measure(total.amount) == Fraction(tonnes)


FAULTY = [
    "no record",
    {f"unknown {number}": "x" for number in range(limits.PROBLEMS + 2)},
    {"flow": "coal", "amount (t)": "5 t", "transport": "road_freight"},
    {"flow": "coal", "amount": "5"},
    {"flow": "coal", "amount": "-5 t"},
    {"flow": "coal", "amount": "5 t", "knid": "coproduct"},
    {"flow": "coal", "amount": ["5 t", "6 t"]},
    {"flow": "coal", "amount": "5 t", "distance": "3 km"},
]


def test_a_fault_hides_only_its_own_line(bound):
    dossier = bound(*FAULTY, {"flow": "coal", "amount": "1 t"}, misspelt="part")
    assert (amounts(dossier), has_inventory(dossier)) == ([("coal", "energy", "1 t")], True)
    assert not has_inventory(bound(*FAULTY, {"flow": "coal"}))


@pytest.mark.parametrize("section", [{}, {"lca": "yes"}, {"lca": {"inventory": "none"}}])
def test_a_dossier_without_an_inventory(tmp_path, section):
    dossier = read(saved(tmp_path, {"standard": "soda_ash", **section}))
    assert (inventory_totals(dossier), has_inventory(dossier)) == ((), False)


def test_the_sheets_of_a_template_bind_again_as_data(bound, tmp_path):
    path = tmp_path / "plant.xlsx"
    run("template", "soda_ash", "-o", path, "--lang", "en")
    assert not has_inventory(read(path))
    book = openpyxl.load_workbook(path)
    sheet = next(each for each in book if each.title.startswith("LCA"))
    sheet["D4"], sheet["C4"], sheet["E4"], sheet["F4"] = "Coal", "Energy", 3.5, "万t"
    book.save(path)
    filled = read(path)
    again = read(saved(tmp_path, {"standard": "soda_ash", "lca": {"inventory": inventory_data(filled)}}))
    assert amounts(filled) == amounts(again) == [("coal", "energy", "7/2 万t")]
