import csv
import json
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pytest
import yaml

from tests.support import ROOT, run, saved_table

EXAMPLES = ROOT / "examples"
# Tables B.5, B.2 and B.6 of the three standards that print factors.
FACTORS = {
    "soda_ash": {
        "resource_depletion": {"煤": "5.69e-8", "天然气": "1.18e-7"},
        "climate_change": {"CO₂": "1", "methane": "25", "N2O": "298"},
        "eutrophication": {"NOx": "0.13", "总氮": "0.42"},
        "human_toxicity": {"NOx": "1.2", "SOx": "0.096", "二氧化硫 (SO2)": "0.096", "颗粒物": "0.82"},
    },
    "stainless_steel": {
        "climate_change": {"CO2": "1", "CH4": "25"},
        "eutrophication": {"NO": "0.20", "NO2": "0.13", "NOx": "0.13", "NO₃⁻": "0.42", "COD": "0.022"},
        "acidification": {
            "SO2": "1.00",
            "SO3": "0.8",
            "NO": "1.07",
            "NO2": "0.70",
            "NOx": "0.70",
            "HCl": "0.88",
            "HF": "1.60",
        },
    },
    "soy_sauce": {
        "resource_depletion": {"coal": "5.69e-8", "石油": "1.42e-4", "natural gas": "1.42e-4"},
        "climate_change": {"CO2": "1", "CH4": "25"},
    },
}


def totals(study):
    return {each["id"]: Decimal(each["total"]) for each in study["impacts"]}


def breaches(study):
    return [each["message"] for each in study["findings"] if each["code"] in ("cut-off", "data-age", "no-source")]


@pytest.mark.parametrize("standard", FACTORS)
def test_each_printed_factor(lca, standard):
    for flow in {flow for factors in FACTORS[standard].values() for flow in factors}:
        assert totals(lca(standard, (flow, "1 t"))) == {
            impact: Decimal(factors.get(flow, 0)) for impact, factors in FACTORS[standard].items()
        }


def test_what_has_no_factor_or_background_is_listed_not_zeroed(lca):
    study = lca(
        "stainless_steel",
        ("N2O", "1 t"),
        ("coal", "5 t"),
        ("mystery", "1 t"),
        ("CO2", "9 m3"),
        ("HCl", "1 t", {"kind": "auxiliary"}),
    )
    assert study["not_characterised"] == ["resource_depletion"]
    assert study["impacts"][0]["not_characterised"] == ["N2O", "CO2"]
    gaps = {(each["flow"], each["reason"]) for each in study["not_covered"]}
    assert gaps == {
        ("N2O", "no_factor"),
        ("coal", "no_factor"),
        ("CO2", "not_a_mass"),
        ("mystery", "no_factor"),
        *((each, "no_background") for each in ("coal", "mystery", "HCl")),
    }
    assert [each["code"] for each in study["findings"]] == [*["no-data"] * 3, *["empty-stage"] * 2, "no-raw-material"]


def test_a_misspelt_flow_is_pointed_out(lca):
    assert "Did you mean '二氧化碳'?" in [
        each.get("mend") for each in lca("soda_ash", ("二氧化碳气", "1 t"))["findings"]
    ]


def test_upstream_burdens_and_transport(lca):
    background = [
        {"activity": "电", "per": "1 kWh", "flow": "CO2", "amount": "600 g", "source": "grid", "year": 2024},
        {"activity": "truck", "per": "1 t·km", "flow": "CH4", "amount": "1 g", "source": "fleet", "year": 2021},
        {"activity": "coal", "per": "1 t", "flow": "coal", "amount": "1.1 t", "source": "mine", "year": 2025},
    ]
    study = lca(
        "soda_ash",
        ("electricity", "2 万度"),
        ("coal", "500 t", {"stage": "原材料获取", "transport": "公路", "distance": "80 km"}),
        background=background,
    )
    assert study["impacts"][1]["stages"] == {"production": "12", "raw_materials": "1"}
    assert totals(study)["resource_depletion"] == 550 * Decimal("5.69e-8")
    assert breaches(study) == ["Road freight (background) is from 2021, not within 3 years of 2025. [B.2.2]"]


OURS = ("ours", "1000 t", {"kind": "product", "price": "6000 元/t"})
COPRODUCT = ("other", "3000 t", {"kind": "coproduct", "price": "1000 CNY/t"})
BYPRODUCT = ("molasses", "1000 t", {"price": "1 CNY/kg"})


@pytest.mark.parametrize(
    ("standard", "section", "share"),
    [
        ("soda_ash", {}, Fraction(1, 5)),
        ("soda_ash", {"allocation": "value"}, Fraction(1, 5)),
        ("stainless_steel", {}, Fraction(1, 5)),
        ("cane_sugar", {}, Fraction(6, 10)),
        ("amino_acids", {}, Fraction(9, 10) * Fraction(1, 4)),
        ("soy_sauce", {"allocation": "价值"}, Fraction(6, 10)),
    ],
)
def test_allocation_as_each_standard_prescribes(lca, standard, section, share):
    study = lca(standard, ("CO2", "1 t"), OURS, COPRODUCT, BYPRODUCT, **section)
    assert Fraction(study["allocation"][0]["share"]) == Fraction(study["inventory"][0]["total"]) == share


def test_allocation_reaches_only_the_processes_shared(lca):
    study = lca(
        "soda_ash",
        ("CO2", "4 t"),
        ("CO2", "4 t", {"process": "kiln"}),
        ("other", "3000 t", {"kind": "coproduct", "shares": "kiln"}),
    )
    assert totals(study)["climate_change"] == 5


@pytest.mark.parametrize(
    ("standard", "lines", "expected"),
    [
        ("soy_sauce", [COPRODUCT], "prescribes no way to allocate"),
        ("cane_sugar", [BYPRODUCT], "needs a price"),
        ("soda_ash", [("CO2", "5")], "has no unit"),
        ("soda_ash", [("CO2", "-5 t")], "not below zero"),
        ("soda_ash", [("CO2", "5 t", {"stage": "prodution"})], "Did you mean 'production'"),
        ("soda_ash", [("salt", "5 t", {"distance": "3 km"})], "has no transport"),
        ("soda_ash", [], "has no inventory"),
    ],
)
def test_refusals(lca, standard, lines, expected):
    assert expected in lca(standard, *lines)


@pytest.mark.parametrize(
    ("standard", "flow", "allowed", "breaching", "clause"),
    [
        ("soda_ash", "lime", "5.99 t", "6 t", "B.2.3 c)"),
        ("soy_sauce", "lime", "5.99 t", "6 t", "B.2.3 c)"),
        ("stainless_steel", "lime", "1.99 t", "2 t", "B.2.3"),
        ("amino_acids", "lime", "9.99 t", "10 t", "B.2.1.3"),
        *(
            (each, "ash", "0.99 t", "1 t", "B.")
            for each in ("soda_ash", "soy_sauce", "stainless_steel", "amino_acids", "cane_sugar")
        ),
    ],
)
def test_cut_off_figures(lca, standard, flow, allowed, breaching, clause):
    kept, broken = (
        lca(standard, ("salt", "2000 t"), ("solid_waste", "99 t"), (flow, each, {"omitted": "yes"}))
        for each in (allowed, breaching)
    )
    assert (kept["left_out"], breaches(kept), broken["left_out"]) == ([flow], [], [])
    assert f"[{clause}" in breaches(broken)[0]


def test_what_may_never_be_left_out(lca):
    out = {"omitted": "yes"}
    study = lca(
        "soda_ash",
        ("salt", "2000 t"),
        ("氢氟酸", "1 g", out),
        ("lime", "1 g", {**out, "toxic": "是"}),
        ("CO2", "1 t", out),
    )
    assert [each.rpartition("[")[2] for each in breaches(study)] == ["B.2.3 g)]", "B.2.3 g)]", "B.2.3]"]
    assert totals(study)["climate_change"] == 1
    assert (
        len(breaches(lca("amino_acids", *((f"aid {n}", "9 t", {**out, "kind": "auxiliary"}) for n in range(6))))) == 6
    )


def test_age_and_sources(lca):
    assert [len(breaches(lca("stainless_steel", ("CO2", "1 t", {"year": year})))) for year in (2023, 2022)] == [0, 1]
    for standard, amount, count in (
        ("cane_sugar", "1 t", 0),
        ("cane_sugar", "1.01 t", 1),
        ("amino_acids", "1.01 t", 1),
        ("soda_ash", "50 t", 0),
    ):
        assert len(breaches(lca(standard, ("CO2", "99 t"), ("CO2", amount, {"source": ""})))) == count


def test_a_standard_with_no_factors_takes_a_named_set(lca, tmp_path):
    bare = lca("cane_sugar", ("CH4", "2 t"))
    assert (bare["inventory"][0]["total"], bare["findings"][0]["code"]) == ("2", "results")
    assert (totals(bare), "HG/T 5978—2021 Table B.5" in bare["factors"]) == ({"climate_change": 50}, True)
    assert "has no characterisation factors" in lca("soda_ash", ("CH4", "2 t"), options=("--factors", "cane_sugar"))
    borrowed = lca("cane_sugar", ("CH4", "2 t"), options=("--factors", "soda_ash"))
    assert (totals(borrowed)["climate_change"], "HG/T 5978—2021" in borrowed["factors"]) == (50, True)
    path = saved_table(
        tmp_path,
        [
            ["影响类型", "当量单位", "名称", "特征化因子", "数据来源"],
            ["气候变化", "kg CO2 eq", "甲烷", "30", "invented"],
        ],
        "mine.csv",
        "gbk",
        ";",
    )
    own = lca("cane_sugar", ("CH4", "2 t"), options=("--factors", path))
    assert (totals(own), own["factors"].startswith("mine.csv (sha256 ")) == ({"climate_change": 60}, True)


def test_a_hidden_row_of_the_background_table_is_counted_and_pointed_out(lca, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["activity", "per", "flow", "amount", "source", "year"])
    book.active.append(["electricity", "1 kWh", "CO2", "500 g", "invented", 2025])
    book.active.append(["electricity", "1 kWh", "CH4", "4 g", "invented", 2025])
    book.active.row_dimensions[3].hidden = True
    book.save(tmp_path / "background.xlsx")
    study = lca("soda_ash", ("electricity", "1 万kWh"), options=("--background", tmp_path / "background.xlsx"))
    assert (totals(study)["climate_change"], study["findings"][0]["code"]) == (6, "hidden")


@pytest.mark.filterwarnings("ignore")
def test_the_sums_agree_with_brightway():
    bw2calc, bw_processing, numpy = (pytest.importorskip(each) for each in ("bw2calc", "bw_processing", "numpy"))
    scale = {"t": 1000, "kg": 1, "g": 0.001, "万kWh": 10_000, "kWh": 1, "t·km": 1, "km": 1, "m3": 1}
    ids = {}

    def number(text):
        return float(text.split()[0]) * scale[text.split()[1]]

    def index(*key):
        return ids.setdefault(key, len(ids) + 1)

    path = EXAMPLES / "complete" / "soda_ash.yaml"
    background = list(csv.DictReader((EXAMPLES / "background.csv").open(encoding="utf-8")))
    supplied = {row["activity"]: number(row["per"]) for row in background}
    plant = index("plant")
    technosphere = [
        (plant, plant, 634_800),
        *((index("make", name), index("make", name), per) for name, per in supplied.items()),
    ]
    biosphere = [(index(row["flow"]), index("make", row["activity"]), number(row["amount"])) for row in background]
    dossier = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    for line in dossier["lca"]["inventory"]:
        if "amount" not in line:  # it is typed once, as a fact
            line["amount"] = dossier["facts"][line["flow"]]["value"]
        biosphere.append((index(line["flow"]), plant, number(line["amount"])))
        if line["flow"] in supplied:
            technosphere.append((index("make", line["flow"]), plant, -number(line["amount"])))
        if "distance" in line:
            technosphere.append(
                (index("make", line["transport"]), plant, -number(line["amount"]) / 1000 * number(line["distance"]))
            )
    names = {
        "煤": "coal",
        "CO₂": "CO2",
        "methane": "CH4",
        "总氮": "TN",
        "二氧化硫 (SO2)": "SO2",
        "颗粒物": "particulates",
    }
    ours = totals(json.loads(run("lca", path, "--background", EXAMPLES / "background.csv", "--format", "json").stdout))
    for impact, factors in FACTORS["soda_ash"].items():
        package = bw_processing.create_datapackage(sum_intra_duplicates=True)
        characterisation = [(index(names.get(flow, flow)),) * 2 + (float(factor),) for flow, factor in factors.items()]
        for matrix, cells in (
            ("technosphere", technosphere),
            ("biosphere", biosphere),
            ("characterization", characterisation),
        ):
            indices = numpy.array([cell[:2] for cell in cells], dtype=bw_processing.INDICES_DTYPE)
            package.add_persistent_vector(
                matrix=f"{matrix}_matrix",
                indices_array=indices,
                data_array=numpy.array([cell[2] for cell in cells], dtype=float),
            )
        calculation = bw2calc.LCA({plant: 1}, data_objs=[package])
        calculation.lci()
        calculation.lcia()
        assert calculation.score == pytest.approx(float(ours[impact]), rel=1e-9)
