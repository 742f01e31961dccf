"""Invented openLCA databases of both versions, and our own export."""

import json
import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from olca_schema import Flow, FlowType, Process, zipio

from greenkb.databases.loops import total_demand
from tests.support import ROOT, run, saved

FLAGS = {
    1: ("input", "quantitativeReference", "referenceFlowProperty", "referenceUnit", "avoidedProduct"),
    2: ("isInput", "isQuantitativeReference", "isRefFlowProperty", "isRefUnit", "isAvoidedProduct"),
}
GROUPS = {"mass": {"kg": 1, "t": 1000, "lb av": 0.45, "sack": 50}, "energy": {"MJ": 1, "kWh": 3.6}}
RELEASES = {
    "co2": ("Carbon dioxide, fossil ", "air", ""),
    "sox": ("Sulfur oxides", "air", "007446-09-5"),
    "halon": ("Methane, bromo-, Halon 1001", "air", "74-83-9"),
    "cod": ("COD, Chemical Oxygen Demand", "water", ""),
    "hcl": ("Hydrogen chloride", "water", "7647-01-0"),
}


@pytest.fixture(params=FLAGS, ids=["1.x", "2.x"])
def database(request, tmp_path):
    is_input, is_reference, is_main_property, is_main_unit, is_avoided = FLAGS[request.param]

    def write(folder, key, **fields):
        (tmp_path / "db" / folder).mkdir(parents=True, exist_ok=True)
        saved(tmp_path / "db" / folder, json.dumps({"@id": key, "name": key, **fields}), f"{key}.json")

    def row(flow, amount, unit, *flags, **more):
        group = next(name for name, units in GROUPS.items() if unit in units)
        links = {"flow": {"@id": flow}, "unit": {"@id": unit, "name": unit}, "flowProperty": {"@id": group}}
        return {**links, "amount": amount, **dict.fromkeys(flags, True), **more}

    for group, factors in GROUPS.items():
        units = [{"@id": n, "name": n, "conversionFactor": f, is_main_unit: f == 1} for n, f in factors.items()]
        write("unit_groups", group, units=units)
        write("flow_properties", group, unitGroup={"@id": group})
    properties = [
        {"flowProperty": {"@id": "energy"}, "conversionFactor": 20},
        {"flowProperty": {"@id": "mass"}, "conversionFactor": 1, is_main_property: True},
    ]
    for key, (name, compartment, cas) in RELEASES.items():
        write("categories", compartment)
        write("categories", f"in-{key}", name="unspecified", category={"@id": compartment})
        category = {1: {"@id": f"in-{key}"}, 2: f"Elementary flows/Emission to {compartment}/unspecified"}[
            request.param
        ]
        write(
            "flows", key, name=name, cas=cas, flowType="ELEMENTARY_FLOW", category=category, flowProperties=properties
        )
    for key, name in {"ash": "Soda ash", "fuel": "Fuel", "cut": "CUTOFF Guar", "lime": "Lime", "lime2": "Lime"}.items():
        write("flows", key, name=name, flowType="PRODUCT_FLOW", flowProperties=properties)
    for key, co2 in (("fuel-a", 1), ("fuel-b", 3)):
        write("processes", key, exchanges=[row("fuel", 1, "kg", is_reference), row("co2", co2, "kg")])
    write("processes", "kiln", exchanges=[row("lime2", 1, "kg", is_reference), row("co2", 1, "kg")])
    exchanges = [
        row("co2", 1000, "lb av"),
        row("ash", 2, "t", is_reference),
        row("fuel", 100, "kWh", is_input, defaultProvider={"@id": "fuel-b"}),
        row("fuel", 7, "kg", is_input, is_avoided),
        row("cut", 4, "kg", is_input),
        row("lime", 20, "kg", is_input),
        *(row(flow, 1, "sack") for flow in ("sox", "halon", "cod", "hcl")),
    ]
    write("processes", "soda", exchanges=exchanges, processDocumentation={"validUntil": "2012-12-31T00:00:00"})
    return tmp_path / "db"


def test_units_suppliers_and_names(database, imported):
    """1000 lb are 453.59237 kg; 100 kWh are 18 kg of fuel, at 3 kg each; and all is for 2 t."""
    amounts, messages = imported(database, "soda")
    assert amounts == {"per": "1 t", "CO2": "253.796185 kg", "SOx": "25 kg", "COD": "25 kg"}
    assert "which earn no credit: Fuel 3.5 kg." in messages
    assert "are not counted: CUTOFF Guar 2 kg; Lime 10 kg." in messages
    assert "Halon 1001 [air] 25 kg; Hydrogen chloride [water] 25 kg" in messages


def test_a_supplier_of_the_same_name_is_offered_but_not_assumed(database, imported):
    assert "link it with --supplier: kiln" in imported(database, "soda")[1]
    assert imported(database, "soda", "--supplier", "kiln")[0]["CO2"] == "263.796185 kg"


@pytest.mark.parametrize("content", ["[]", "{", '{"@id": 5}', '{"@id": "x", "exchanges": [3]}', "[" * 100_000])
def test_a_damaged_process_is_named_and_left_out(database, content):
    saved(database / "processes", content, "x.json")
    done = run("background", "list", database)
    assert (len(done.stdout.splitlines()), "x.json: warning[unreadable-dataset]" in done.stderr) == (4, True)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("[]", "x.json 的内容不是 JSON 对象"),
        ("{}", "没有 UUID"),
        ('{"@id": 5}', "不符合 ILCD 或 openLCA 的结构"),
        ("[" * 100_000, "不符合 ILCD 或 openLCA 的结构"),
        ('{"@id": "x", "exchanges": [{"amount": 1}]}', "没有写明是哪个流"),
        ('{"@id": "x", "exchanges": [{"flow": {"@id": "y"}}]}', "字段 amount 没有数值"),
        ('{"@id": "x", "exchanges": [{"flow": {"@id": "y"}, "amount": "若干"}]}', "“若干”不是数字"),
    ],
    ids=range(7),
)
def test_a_chinese_reader_is_told_in_chinese_why_a_process_is_left_out(database, content, said):
    saved(database / "processes", content, "x.json")
    warning = run("background", "list", database, "--lang", "zh").stderr.partition("[unreadable-dataset]")[2]
    assert said in warning
    assert set(re.findall("[A-Za-z]{2,}", warning)) <= {"json", "JSON", "LD", "UUID", "ILCD", "openLCA", "amount"}


def test_the_file_at_fault_is_named_beside_the_process_that_refers_to_it(database):
    flow = saved(database / "flows", "[]", "y.json")
    saved(database / "processes", '{"@id": "x", "exchanges": [{"flow": {"@id": "y"}, "amount": 1}]}', "x.json")
    messages = run("background", "list", database).stderr
    assert "x.json: warning[unreadable-dataset]" in messages
    assert str(flow) in messages


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.dictionaries(st.tuples(*[st.sampled_from("abcdef")] * 2), st.integers(0, 15)))
def test_every_process_makes_what_is_asked_of_it(hundredths):
    needs = {process: {} for process in "abcdef"}
    for (user, supplier), amount in hundredths.items():
        needs[user][supplier] = Decimal(amount) / 100
    made = total_demand(needs, "a")
    for process in needs:
        used = sum(made[user] * needs[user].get(process, 0) for user in needs)
        assert abs(made[process] - used - (process == "a")) < Decimal("1e-20")


def test_olca_schema_reads_the_export(tmp_path):
    lines = [
        {"stage": "production", "flow": "electricity", "amount": "4000 kWh", "source": "meter"},
        {"stage": "production", "flow": "CO2", "amount": "6 t"},
        {"stage": "production", "flow": "ash", "amount": "2 t"},
        {"stage": "production", "flow": "other", "amount": "1000 t", "kind": "coproduct"},
    ]
    data = {"standard": "soda_ash", "period": 2025, "facts": {"output": "1000 t"}, "lca": {"inventory": lines}}
    run("lca", saved(tmp_path, data), "--background", "official", "-o", tmp_path / "plant.zip")
    with zipio.ZipReader(tmp_path / "plant.zip") as reader:
        product = next(each for each in reader.read_each(Process) if "soda ash" in each.name)
        rows = [
            (row.flow.name, row.amount, row.unit.name, row.is_input, reader.read(Flow, row.flow.id).flow_type)
            for row in product.exchanges
        ]
        grid = reader.read(Process, product.exchanges[1].default_provider.id)
    assert rows == [
        ("Sodium carbonate (soda ash)", 1000, "kg", False, FlowType.PRODUCT_FLOW),
        ("Electricity", 7.2, "MJ", True, FlowType.PRODUCT_FLOW),
        ("Carbon dioxide", 3, "kg", False, FlowType.ELEMENTARY_FLOW),
        ("Boiler ash", 1, "kg", False, FlowType.WASTE_FLOW),
    ]
    assert product.exchanges[0].is_quantitative_reference
    assert [(row.amount, row.is_input) for row in grid.exchanges] == [(3.6, False), (0.5777, False)]


@pytest.mark.parametrize("background", ["official", ROOT / "examples" / "background.csv"])
def test_an_export_imports_to_the_same_releases(tmp_path, imported, background):
    arguments = ("lca", ROOT / "examples" / "complete" / "soda_ash.yaml", "--background", background)
    study = json.loads(run(*arguments, "--format", "json").stdout)
    run(*arguments, "-o", tmp_path / "plant.zip")
    listed = json.loads(run("background", "list", tmp_path / "plant.zip", "--format", "json").stdout)
    product = next(each["id"] for each in listed if "soda ash" in each["name"])
    amounts, _ = imported(tmp_path / "plant.zip", product, "--repeats", "sum")
    releases = {each["flow"]: float(each["total"]) for each in study["inventory"] if each["kind"] == "air"}
    assert {flow: float(amounts[flow].split()[0]) for flow in releases} == pytest.approx(releases)
