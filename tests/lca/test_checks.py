"""What an inventory may be written as, and what is found in it. The output is 1000 t, so 1 t is 1 kg/t."""

import json

import openpyxl
import pytest

from tests.lca.studies import COAL_FACTOR, OIL_FACTOR, amounts, codes, doubted, plant, study_of, total
from tests.support import ROOT, result_of, run

WHOLE = [
    ("salt", "1200 t", {"stage": "raw_materials"}),
    ("coal", "5 t"),
    ("polypropylene", "1 t", {"stage": "packaging"}),
    *((each, "1 t") for each in ("CO2", "NOx")),
]


def test_a_whole_inventory_has_no_finding(lca):
    assert codes(lca("soda_ash", *WHOLE)) == []


@pytest.mark.parametrize("path", sorted((ROOT / "examples" / "complete").glob("*.yaml")), ids=lambda path: path.stem)
def test_no_example_breaches_a_rule(path):
    assert run("lca", path, "--strict").exit_code == 0


def test_an_inventory_of_two_lines(lca):
    study = lca("stainless_steel", ("NOx", "1 kg", {"source": ""}), ("CO2", "1 kg", {"source": "待定"}))
    assert codes(study) == ["empty-stage", "empty-stage", "no-energy", "no-raw-material", "source-lacking"]
    assert all(each["breach"] for each in study["findings"])
    assert "Nitrogen oxides, Carbon dioxide. [B.3.2.2 c)]" in study["findings"][-1]["message"]


def test_an_optional_stage_may_be_empty(lca):
    assert "empty-stage" not in codes(lca("cane_sugar", ("cane", "1 t", {"stage": "raw_materials"}), ("CO2", "1 t")))


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (("CH4", "1 t", {"year": 2026}), "future-year"),
        (("coal", "1 t", {"heating_value": "20.9 kJ/kg"}), "implausible-property"),
        (("含铬污泥", "1 kg", {"kind": "auxiliary", "omitted": "yes"}), "cut-off"),
        (("硝酸", "1 kg", {"omitted": "yes", "toxic": "no"}), "cut-off"),
        (("电（自发）", "1 kWh", {"kind": "energy"}), "unknown-flow"),
        (("CH4", "1 t", {"first_month": "1月", "last_month": "3月"}), "short-span"),
    ],
)
def test_one_fault_gives_one_finding(lca, line, code):
    study = lca("soda_ash", *WHOLE, line)
    assert (codes(study), study["left_out"]) == ([code], [])


@pytest.mark.parametrize(
    ("row", "code", "is_breach"),
    [
        ({"activity": "electricity."}, "unknown-activity", True),
        ({"activity": "电力。"}, "unknown-activity", True),
        ({"activity": "Electricty"}, "unknown-activity", True),
        ({"activity": "grid mix"}, "unknown-activity", False),
        ({"per": "1 t"}, "background-unit", False),
        ({"flow": "CO2."}, "unknown-flow", False),
    ],
)
def test_background_data_that_do_not_count_are_found(lca, row, code, is_breach):
    sound = {"activity": "电", "per": "1 kWh", "flow": "CO2", "amount": "1 kg", "source": "invented", "year": 2025}
    study = lca("soda_ash", *WHOLE, ("electricity", "1 万kWh"), background=[{**sound, **row}])
    assert [(each["code"], each["breach"]) for each in study["findings"]] == [(code, is_breach)]


def test_power_made_on_site_does_not_bear_the_grids_burdens_in_silence(lca):
    lines = [("electricity", "5 kWh"), ("electricity", "5 kWh", {"kind": "intermediate"})]
    assert "made-on-site" in codes(lca("cane_sugar", *lines, options=("--background", "official")))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        *(((name, "2 t"), 2 * COAL_FACTOR) for name in ("烟煤", "无烟块煤", "褐煤（锅炉用）", "焦炭")),
        *(((name, "2 t"), 2 * OIL_FACTOR) for name in ("柴油", "重油", "液化天然气")),
        (("天然气", "1 万m3", {"density": "0.72 kg/m3"}), 7.2 * OIL_FACTOR),
        (("天然气", "1 万m3"), 0),
        (("coal", "5 tce", {"heating_value": "5000 kcal/kg"}), 7 * COAL_FACTOR),
        (("coal", "5 tce", {"heating_value": "0.5 kgce/kg"}), 10 * COAL_FACTOR),
        (("coal", "40 GJ", {"heating_value": "20 MJ/kg"}), 2 * COAL_FACTOR),
        (("coal", "3 kg/t"), 3 * COAL_FACTOR),
    ],
)
def test_fuels_of_any_kind_and_unit(lca, line, expected):
    assert total(lca("soy_sauce", line), "resource_depletion") == pytest.approx(expected, rel=1e-12)


def test_diesel_does_not_count_as_oil_beside_the_oil_of_its_background(lca):
    background = [{"activity": "diesel", "per": "1 t", "flow": "oil", "amount": "1.5 t", "source": "invented"}]
    study = lca("soy_sauce", ("diesel", "2 t"), background=background)
    assert total(study, "resource_depletion") == pytest.approx(3 * OIL_FACTOR)


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"density": "1 kWh"}, "another kind"),
        ({"density": "0 kg/m3"}, "cannot be zero"),
        ({"oxidation": "980 %"}, "above 100"),
    ],
)
def test_a_faulty_property_is_refused(lca, more, said):
    assert said in lca("soda_ash", ("coal", "1 t", more))


def test_an_amount_per_tonne_is_carried_too(lca):
    study = lca("soda_ash", ("salt", "1.2 t/t", {"transport": "公路", "distance": "40 km"}), ("电", "140 kWh/吨"))
    assert amounts(study) == {"salt": "1200", "road_freight": "48", "electricity": "140"}


@pytest.mark.parametrize(
    ("lines", "expected", "is_assumed"),
    [
        ([("30 t", {"year": "2023-2025"})], 10, True),
        ([("30 t", {"year": "2023-2025", "output": "2500 t"})], 12, False),
        ([("30 t", {"year": "2023-2025年平均"})], 30, False),
        ([("30 kg/t", {"year": "2023-2025"})], 30, False),
        ([("9 t", {"year": 2023}), ("10 t", {"year": 2024}), ("14 t", {"year": 2025})], 11, True),
        ([("9 t", {"year": 2024, "output": "500 t"}), ("12 t", {"year": 2025, "output": "1000 t"})], 14, False),
        ([("9 t", {"year": 2024, "process": "kiln"}), ("10 t", {"year": 2025})], 19, False),
        ([("9 t", {"year": 2025}), ("10 t", {"year": 2025})], 19, False),
    ],
)
def test_several_years_are_averaged(lca, lines, expected, is_assumed):
    study = lca("soda_ash", *(("CO2", *line) for line in lines))
    assert (total(study), "averaged" in codes(study)) == (expected, is_assumed)


def test_a_blank_line_takes_the_facts_figure(tmp_path):
    carriers = [{"item": "原煤", "amount": "300 t"}, {"item": "洗精煤", "amount": "100 t"}]
    facts = {"salt": {"value": "1200 t", "evidence": "ledger"}, "limestone": "1100 t", "energy_carriers": carriers}
    lines = [{"flow": "salt", "transport": "公路", "distance": "10 km"}, {"flow": "coal"}, *[{"flow": "limestone"}] * 2]
    study = study_of(plant(tmp_path, facts, *lines))
    assert amounts(study) == {"salt": "1200", "road_freight": "12", "coal": "400", "CO2": "1"}
    findings = {each["code"]: each["message"] for each in study["findings"]}
    assert findings["fact-not-listed"].endswith("Limestone 1100 t.")
    assert "Salt" not in findings["source-lacking"]


COAL = {"energy_carriers": [{"item": "原煤", "amount": "400 t"}]}
POWER = {"energy_carriers": [{"item": "电力", "amount": "300 万kWh"}]}


@pytest.mark.parametrize(
    ("facts", "lines", "contradicted"),
    [
        ({"salt": "1200 t"}, [{"flow": "salt", "amount": "0.12 t"}], ["salt"]),
        (
            {"salt": {"value": "1200 t", "confirmed": "the rest goes to the chlorine works"}},
            [{"flow": "salt", "amount": "1500 t"}],
            [],
        ),
        ({"salt": "1200 t"}, [{"flow": "salt", "amount": "1.2 t/t"}], []),
        ({"salt": "1200 t"}, [{"flow": "salt", "amount": "1.5 t/t"}], ["salt"]),
        (COAL, [{"flow": "烟煤", "amount": "200 tce", "heating_value": "0.5 kgce/kg"}], []),
        (COAL, [{"flow": "烟煤", "amount": "400 tce", "heating_value": "0.5 kgce/kg"}], ["energy_carriers"]),
        (POWER, [{"flow": "电", "amount": "200 万kWh"}, {"flow": "风电", "amount": "100 万kWh"}], []),
    ],
)
def test_a_contradiction_is_a_finding_and_a_doubt(tmp_path, facts, lines, contradicted):
    path = plant(tmp_path, facts, *lines)
    findings = [each["fact"] for each in study_of(path)["findings"] if each["code"] == "contradicts-facts"]
    assert findings == doubted(path) == contradicted


@pytest.mark.parametrize("lang", ["zh", "en"])
def test_a_templates_header_fields_and_background_sheet_are_read(tmp_path, lang):
    path = tmp_path / "plant.xlsx"
    run("template", "amino_acids", "--set", "output=1000 t", "--set", "corn=2000 t", "--lang", lang, "-o", path)
    book = openpyxl.load_workbook(path)
    next(row for row in book.worksheets[0].iter_rows() if row[0].value == "period")[2].value = "2025"
    starch, _, carriage, _, background = (sheet for sheet in book if sheet.title.startswith("LCA"))
    for column, value in zip("EGIKM", ("meter reader", "2026-01-15", 2021, 1, 6), strict=True):
        starch[f"{column}1"] = value
    starch["E8"], starch["F8"], starch["G8"] = 5, "万kWh", "meter"
    carriage["J8"], carriage["K8"] = "重型柴油货车 30 t", "100 km"
    for column, value in enumerate(("电", 1, "kWh", "CO2", 600, "g", "invented", 2025), 1):
        background.cell(4, column, value)
    book.save(path)
    study = json.loads(run("lca", path, "--background", "official", "--format", "json").stdout)
    assert total(study) == pytest.approx(50 * 0.6 + 2 * 100 * 0.078)
    assert amounts(study)["corn"] == "2000"
    messages = " ".join(each["message"] for each in study["findings"])
    assert "Electricity is from 2021" in messages
    assert "cover 6 months" in messages
    assert [each for each in result_of(path).get("warnings", []) if each.get("sheet", "").startswith("LCA")] == []


@pytest.mark.parametrize(
    ("amount", "more"),
    [
        (None, {"per_unit": "1.2 t/t"}),
        (None, {"单位产品用量": "1200 kg"}),
        ("1200 t", {"per_unit": "1.21 t/t"}),
        ("3600 t", {"per_unit": "1.2 t/t", "year": "2023-2025"}),
        ("600 t", {"per_unit": "1.2 t/t", "output": "500 t"}),
    ],
)
def test_the_column_per_unit_of_product(lca, amount, more):
    assert total(lca("soda_ash", ("CO2", amount, more))) == 1200


@pytest.mark.parametrize(
    ("amount", "per_unit", "said"),
    [("1.2 t", "1.2 t/t", "disagrees"), ("1200 m3", "1.2 t/t", "disagrees"), (None, "5 mg/L", "another kind")],
)
def test_a_figure_per_unit_that_does_not_fit_is_refused(lca, amount, per_unit, said):
    assert said in lca("soda_ash", ("CO2", amount, {"per_unit": per_unit}))


@pytest.mark.parametrize(("lang", "heading"), [("zh", "单位产品消耗量"), ("en", "Per unit of product")])
def test_sodas_forms_have_their_column_per_tonne(tmp_path, lang, heading):
    path = tmp_path / "plant.xlsx"
    run("template", "soda_ash", "--set", "output=1000 t", "--lang", lang, "-o", path)
    book = openpyxl.load_workbook(path)
    forms = [sheet for sheet in book if sheet.title.startswith("LCA B.")]
    for sheet, figure, unit in zip(forms, (0.004, 140, 3), ("t/t", "kWh/t", "kg"), strict=True):
        column = next(cell.column for cell in sheet[3] if cell.value == heading)
        sheet.cell(4, column, figure)
        sheet.cell(4, column + 1, unit)
    book.save(path)
    found = amounts(json.loads(run("lca", path, "--format", "json").stdout))
    assert (found["ammonia"], found["electricity"], found["polyethylene"]) == ("4", "140", "3")
