"""An invented ILCD database with the traps of real ones."""

import json
import shutil
import zipfile

import pytest

from greenkb.base import limits
from tests.support import run, saved

SPACES = 'xmlns="http://lca.jrc.it/ILCD/{}" xmlns:common="http://lca.jrc.it/ILCD/Common"'
AIR, WATER = "Emissions to air", "Emissions to water"
FLOWS = {  # name, unit, category (none for a product) and CAS number
    "power": ("Electricity", "MJ", None, ""),
    "thermal": ("Thermal power", "MJ", None, ""),
    "hydro": ("Electricity from hydropower", "MJ", None, ""),
    "coal": ("hard coal", "kg", None, ""),
    "acid": ("Sulfuric acid", "kg", None, "7664-93-9"),
    "sludge": ("Sludge", "kg", None, ""),
    "nox": ("Nitrogen oxides", "kg", None, ""),
    "co2": ("carbon dioxide (fossil)", "kg", AIR, "000124-38-9"),
    "co2-urban": ("Kohlendioxid", "kg", "Emissions to urban air close to ground", "124-38-9"),
    "co2-bio": ("carbon dioxide (biogenic)", "kg", AIR, "124-38-9"),
    "co2-taken": ("carbon dioxide", "kg", "Resources from air", "124-38-9"),
    "so2": ("sulfur dioxide", "kg", AIR, "7446-09-5"),
    "cod": ("chemical oxygen demand", "kg", WATER, ""),
    "nitrate-air": ("nitrate", "kg", AIR, "14797-55-8"),
}
PROCESSES = {  # location, and the exchanges with the reference first; `<` marks an input
    "mix-cn": ("CN", "power 3.6, <thermal 2.7, <hydro 0.9"),
    "mix-yn": ("YN-CN", "power 3.6, <thermal 0.36"),
    "thermal-cn": ("CN", "thermal 3.6, co2 0.8"),
    "thermal-yn": ("YN-CN", "thermal 3.6, co2 1.2"),
    "works-km": ("KM-YN-CN", "acid 1000, <power 360"),
    "works-de": ("DE", "acid 1000, <power 360, so2 1"),
    "census": ("CN", "acid 1000, so2 0.4, so2 0.4, so2 0.4, cod 1, cod 2"),
    "gases": ("CN", "acid 1000, co2 1, co2-urban 2, co2-bio 40, <co2-taken 80, nox 3, nitrate-air 5, lost 7"),
    "mine": ("CN", "coal 1000, <coal 200, <coal 1000, co2 8"),
    "treatment": ("CN", "<sludge 500, co2 10"),
    "dirty": ("CN", "acid 1000, sludge 100"),
    "no-file": ("CN", "lost 1000, co2 5"),
}


def write(folder, kind, name, body):
    (folder / kind).mkdir(parents=True, exist_ok=True)
    text = f'<?xml version="1.0" encoding="utf-8"?><dataSet {SPACES.format(kind)}>{body}</dataSet>'
    (folder / kind / f"{name}.xml").write_text(text, encoding="utf-8")


def write_process(folder, name, location, exchanges):
    rows = ""
    for number, exchange in enumerate(exchanges.split(", ")):
        flow, amount = exchange.lstrip("<").split()
        direction = "Input" if exchange.startswith("<") else "Output"
        rows += f"""<exchange dataSetInternalID="{number}"><referenceToFlowDataSet refObjectId="{flow}">
          <common:shortDescription xml:lang="en">{flow}</common:shortDescription></referenceToFlowDataSet>
          <exchangeDirection>{direction}</exchangeDirection><meanAmount>{amount}</meanAmount></exchange>"""
    heading = f"""<common:UUID>{name}</common:UUID><baseName xml:lang="zh">过程</baseName>
      <baseName xml:lang="en">={name}</baseName><referenceToReferenceFlow>0</referenceToReferenceFlow>
      <common:referenceYear>2024</common:referenceYear><locationOfOperationSupplyOrProduction location="{location}"/>"""
    write(folder, "processes", f"{name}_01.00.000", f"{heading}<exchanges>{rows}</exchanges>")


@pytest.fixture
def database(tmp_path):
    folder = tmp_path / "db" / "ILCD"
    for unit in ("kg", "MJ"):
        units = (
            f'<unit dataSetInternalID="0"><name>x</name></unit><unit dataSetInternalID="1"><name>{unit}</name></unit>'
        )
        write(folder, "unitgroups", unit, f"<referenceToReferenceUnit>1</referenceToReferenceUnit>{units}")
        write(folder, "flowproperties", unit, f'<referenceToReferenceUnitGroup refObjectId="{unit}"/>')
    for key, (name, unit, category, cas) in FLOWS.items():
        body = f"""<baseName xml:lang="en">{name}</baseName><CASNumber>{cas}</CASNumber>
          <typeOfDataSet>{"Elementary" if category else "Product"} flow</typeOfDataSet>
          <common:elementaryFlowCategorization><common:category>{category}</common:category>
          </common:elementaryFlowCategorization><referenceToReferenceFlowProperty>0</referenceToReferenceFlowProperty>
          <flowProperty dataSetInternalID="0"><referenceToFlowPropertyDataSet refObjectId="{unit}"/></flowProperty>"""
        write(folder, "flows", key, body)
    for name, (location, exchanges) in PROCESSES.items():
        write_process(folder, name, location, exchanges)
    return folder


@pytest.mark.parametrize(
    ("process", "options", "rows", "said"),
    [
        ("mix-cn", (), {"per": "1 kWh", "CO2": "0.6 kg"}, "Electricity from hydropower 0.9 MJ"),
        ("mix-yn", (), {"per": "1 kWh", "CO2": "0.12 kg"}, "suppliers linked: 1"),
        ("works-km", (), {"per": "1 t", "CO2": "12 kg"}, "suppliers linked: 2"),
        ("works-de", (), {"per": "1 t", "SO2": "1 kg"}, "2 equally good suppliers"),
        ("works-de", ("--supplier", "mix-cn"), {"per": "1 t", "SO2": "1 kg", "CO2": "60 kg"}, "supplied from CN"),
        ("census", (), {"per": "1 t", "SO2": "0.4 kg", "COD": "3 kg"}, "repeated 2 times (1, 2 kg): taken as separate"),
        ("census", ("--repeats", "largest"), {"per": "1 t", "SO2": "0.4 kg", "COD": "2 kg"}, "alternatives"),
        ("census", ("--repeats", "sum"), {"per": "1 t", "SO2": "1.2 kg", "COD": "3 kg"}, "repeated 3 times"),
        ("mine", (), {"per": "1 t", "coal": "1250 kg", "CO2": "10 kg"}, "the resource extracted"),
        ("treatment", (), {"per": "1 t", "CO2": "20 kg"}, ""),
        ("dirty", (), {"per": "1 t", "CO2": "2 kg"}, ""),
        ("no-file", (), {}, "--unit kg"),
        ("no-file", ("--unit", "kg"), {"per": "1 t", "CO2": "5 kg"}, ""),
        ("mix", (), {}, "2 processes begin with"),
        ("nothing", (), {}, "has no process"),
    ],
)
def test_an_import(database, imported, process, options, rows, said):
    amounts, messages = imported(database, process, *options)
    assert amounts == rows
    assert said in messages


def test_flows_are_mapped_by_name_cas_number_and_compartment(database, imported):
    amounts, messages = imported(database, "gases")
    assert amounts == {"per": "1 t", "CO2": "3 kg", "NOx": "3 kg"}
    assert "carbon dioxide (biogenic) [air] 40 kg; carbon dioxide [resource] 80 kg; nitrate [air] 5 kg" in messages
    assert "and so no unit, are not counted: lost 7." in messages


@pytest.mark.parametrize(("own_use", "co2"), [("0.36", "0.6486486486 kg"), ("4.8", None)])
def test_a_loop_is_solved_unless_it_is_endless(database, imported, own_use, co2):
    """Each kWh of the mix takes 0.75 of thermal power, which takes a tenth back: 0.6 ÷ (1 − 0.075)."""
    write_process(database, "thermal-cn", "CN", f"thermal 3.6, co2 0.8, <power {own_use}")
    amounts, messages = imported(database, "mix-cn")
    assert (amounts.get("CO2"), "endless-loop" in messages) == (co2, co2 is None)


def test_a_zip_is_listed_as_its_folder_is(database, tmp_path):
    archive = shutil.make_archive(tmp_path / "export", "zip", database.parent)
    listed = json.loads(run("background", "list", archive, "--format", "json").stdout)
    assert listed == json.loads(run("background", "list", database.parent, "--format", "json").stdout)
    assert {each["id"] for each in listed} == set(PROCESSES)
    assert "mix-cn | 过程 | CN | 2024 | 3.6 MJ Electricity" in run("background", "list", archive, "--lang", "zh").stdout


def test_one_table_gathers_imports_and_serves_a_study(database, tmp_path):
    table = tmp_path / "background.csv"
    for process, activity in (("mix-yn", "电"), ("works-km", "硫酸"), ("mix-cn", "电")):
        assert run("background", "import", database, "--process", process, "--as", activity, "-o", table).exit_code == 0
    assert ",\"'=mix-cn, CN" in table.read_text(encoding="utf-8-sig")
    lines = [{"stage": "production", "flow": "electricity", "amount": "5 kWh"}]
    lines.append({"stage": "production", "flow": "sulfuric acid", "amount": "2 t"})
    plant = saved(tmp_path, {"standard": "soda_ash", "facts": {"output": "1 t"}, "lca": {"inventory": lines}})
    study = json.loads(run("lca", plant, "--background", table, "--format", "json").stdout)
    assert study["impacts"][1]["total"] == "27"
    assert study["background"][0]["boundary"] == "suppliers linked: 1; inputs with no supplier: 1"


def test_another_file_is_not_replaced(database, tmp_path):
    mine = saved(tmp_path, "my,own\n", "mine.csv")
    done = run("background", "import", database, "--process", "mix-cn", "--as", "电", "-o", mine)
    assert (done.exit_code, mine.read_text()) == (2, "my,own\n")


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text.replace("<dataSet", '<!DOCTYPE a [<!ENTITY e SYSTEM "beside.txt">]><dataSet'),
        lambda text: text[:300],
        lambda text: text.replace(">0.8<", ">NaN<"),
        lambda text: text.replace(">0.8<", ">1e999999<"),
    ],
)
def test_a_damaged_process_is_named_and_left_out(database, imported, damage):
    path = next(database.glob("processes/thermal-cn*"))
    path.write_text(damage(path.read_text(encoding="utf-8")), encoding="utf-8")
    amounts, messages = imported(database, "thermal-cn")
    assert (amounts, "warning[unreadable-dataset]" in messages) == ({}, True)
    assert imported(database, "mix-yn")[0]["CO2"] == "0.12 kg"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("<dataSet", '<!DOCTYPE a [<!ENTITY e "x">]><dataSet', "声明了 XML 实体"),
        ("common:UUID", "common:other", "没有 UUID"),
        ("referenceToFlowDataSet", "other", "没有写明是哪个流"),
        (">Output<", ">Sideways<", "流“Thermal power”没有写明是输入还是输出"),
        (">0.8<", "><", "字段 meanAmount 没有数值"),
        (">0.8<", ">1e999999<", "“1e999999”过大"),
        ("<meanAmount>", "<referenceToVariable>k</referenceToVariable><meanAmount>", "变量“k”"),
    ],
)
def test_a_chinese_reader_is_told_in_chinese_why_a_process_is_left_out(database, old, new, said):
    path = next(database.glob("processes/thermal-cn*"))
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    messages = run("background", "list", database, "--lang", "zh").stderr
    assert said in messages
    assert "重新导出" in messages


@pytest.mark.parametrize("limit", ["DATABASE_FILES", "DATABASE_BYTES", "DATASET_BYTES"])
def test_a_zip_is_read_within_limits(tmp_path, monkeypatch, limit):
    with zipfile.ZipFile(tmp_path / "db.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in "ab":
            archive.writestr(f"processes/{name}.xml", " " * 5000)
    monkeypatch.setattr(limits, limit, 1 if limit == "DATABASE_FILES" else 4000)
    done = run("background", "list", tmp_path / "db.zip")
    assert (done.exit_code, "limit" in done.stderr) == (2, True)


def test_what_is_no_database(tmp_path):
    for path in (tmp_path, saved(tmp_path, "text", "db.zolca")):
        assert "error[no-database]" in run("background", "list", path).stderr


def rewrite(database, process, change):
    path = next(database.glob(f"processes/{process}_*"))
    path.write_text(change(path.read_text(encoding="utf-8")), encoding="utf-8")
    return path


def after_amounts(text, additions):
    for amount, addition in additions.items():
        text = text.replace(f">{amount}</meanAmount>", f">{amount}</meanAmount>{addition}")
    return text


def test_treatments_of_one_outlet_are_alternatives_and_outlets_add_up(database, imported):
    comment = '<generalComment xml:lang="zh">污染物指标{}的末端治理技术是{}，其效率为90</generalComment>'
    comments = {
        "0.3": comment.format("主排放口二氧化硫", "氨法"),
        "0.5": comment.format("主排放口二氧化硫", "钠碱法"),
        "0.2": comment.format("一般排放口二氧化硫", "氨法"),
    }
    write_process(database, "outlets", "CN", "acid 1000, so2 0.3, so2 0.5, so2 0.2")
    rewrite(database, "outlets", lambda text: after_amounts(text, comments))
    amounts, messages = imported(database, "outlets")
    assert (amounts["SO2"], "alternative treatments is counted" in messages) == ("0.7 kg", True)
    assert imported(database, "outlets", "--repeats", "sum")[0]["SO2"] == "1 kg"


def test_a_variable_scales_its_amount_and_a_co_product_is_listed(database, imported):
    variable = '<variableParameter name="load"><formula>1+2</formula><meanValue>3</meanValue></variableParameter>'
    additions = {
        "5": "<referenceToVariable>load</referenceToVariable>",
        "7": '<allocations><allocation internalReferenceToCoProduct="2" allocatedFraction="40"/></allocations>',
    }
    write_process(database, "joint", "CN", "acid 1000, co2 5, thermal 7")
    rewrite(
        database, "joint", lambda text: after_amounts(text, additions).replace("<exchanges", variable + "<exchanges")
    )
    amounts, messages = imported(database, "joint")
    assert amounts["CO2"] == "15 kg"
    for said in ("warning[formula]", "warning[allocation]", "Thermal power 7 MJ", "share no burdens: 1"):
        assert said in messages


@pytest.mark.parametrize(("declared", "saved_as"), [("GB2312", "gbk"), ("utf-8", "gbk"), ("utf-8", "utf-16")])
def test_xml_is_read_in_the_encoding_that_it_has(database, declared, saved_as):
    path = rewrite(database, "mix-cn", lambda text: text.replace("utf-8", declared))
    path.write_bytes(path.read_text(encoding="utf-8").encode(saved_as))
    assert "mix-cn | 过程 | CN" in run("background", "list", database, "--lang", "zh").stdout


def test_a_damaged_flow_is_named(database, imported):
    (database / "flows" / "so2.xml").write_text("<dataSet>\n<baseName>")
    amounts, messages = imported(database, "census")
    assert (amounts, "so2.xml is damaged or cut short at line 2" in messages) == ({}, True)


def test_a_damaged_zip_is_called_so(tmp_path):
    path = tmp_path / "db.zip"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("processes/a.xml", "<dataSet/>")
    whole = path.read_bytes()
    for damaged, said in ((whole[:-30], "cut short"), (whole.replace(b"dataSet", b"dataset"), "cannot be unpacked")):
        path.write_bytes(damaged)
        done = run("background", "list", path)
        assert (done.exit_code, said in done.stderr) == (2, True)
