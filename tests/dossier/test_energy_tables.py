import json

import pytest

import greenkb
from tests.dossier.plants import found, saved_book
from tests.support import check_of, codes, dossier, refused, result_of, run

OUTPUT = [["项目", "数值", "单位"], ["标准", "纯碱"], ["生产方法", "联碱法"], ["产量", 1000000, "t"]]
HEADER = ["种类", "数量", "单位", "自有折算系数", "单位"]
CARRIERS = [["原煤", 300000, "吨"], ["电力", 8900, "万千瓦时"]]
PER_TONNE = "225.2281"  # (300,000 × 0.7143 + 8,900 × 1.229) tce over 1,000,000 t
FORM = [
    ["能源购进、消费与库存"],
    ["表号：205-1表"],
    ["能源名称", "计量单位", "代码", "年初库存量", "购进量", "", "工业生产消费量", "", "采用折标系数", "参考折标系数"],
    ["", "", "", "", "实物量", "金额(千元)", "合计", "用于原材料"],
    ["甲", "乙", "丙", 1, 2, 3, 4, 5, 6, "丁"],
    ["原煤", "吨", "01", 9000, 301000, 210700, 300000, "", 0.7143, "—"],
    ["其中：1.无烟煤", "吨", "02", "", "", "", 100000, "", "", 0.9428],
    ["2.炼焦烟煤", "吨", "03", "", "", "", "", "", "", 0.9],
    ["3.一般烟煤", "吨", "04", "", "", "", 200000, "", "", 0.7143],
    ["焦炭", "吨", "09", "", "", "", "", "", "", 0.9714],
    ["天然气", "万立方米", "15", "", "", "", 0, "", "", "11.0-13.3"],
    ["电力", "万千瓦时", "33", "", 8900, 53400, 8900, "", 1.229, 1.229],
    ["能源合计", "吨标准煤", "40", "", "", "", 225228.1],
    ["单位负责人：某某", "", "填表人：某某"],
]


def energy_of(folder, rows, title="能源分项"):
    return result_of(saved_book(folder, {"填报表": OUTPUT, title: rows}))


def per_tonne(record):
    return check_of(record, "energy_per_tonne")["value"]


def changed(rows, row, column, cell):
    rows = [list(each) for each in rows]
    rows[row][column] = cell
    return rows


@pytest.mark.parametrize(
    "rows",
    [
        [["种类", "单位", "数量"], *([name, unit, amount] for name, amount, unit in CARRIERS)],
        [["Fuel", "Unit", "Consumption"], ["Raw coal", "t", 300000], ["Electricity", "MWh", 89000]],
        [["序号", "能源品种", "实物量", "计量单位"], [1, *CARRIERS[0]], [2, "外购电力", 8900, "万kWh"]],
        [["种类", "数量", "单位", "备注"], [*CARRIERS[0], "合计"], [*CARRIERS[1], "电费单"]],
        [HEADER, *CARRIERS, ["能源合计", 225228, "吨标准煤"]],
        [HEADER, [*CARRIERS[0], 0.7143], [*CARRIERS[1], 1.229]],
    ],
)
@pytest.mark.parametrize("title", ["能源分项", "Sheet2"])
def test_carriers_as_plants_list_them(tmp_path, rows, title):
    record = energy_of(tmp_path, rows, title)
    assert (per_tonne(record), found(record)) == (PER_TONNE, [])


def test_the_statistical_form(tmp_path):
    record = energy_of(tmp_path, FORM, "205-1表")
    assert per_tonne(record) == PER_TONNE
    assert {(each["code"], each.get("doubt", False)) for each in record["warnings"]} == {("unread", False)}
    assert "购进量" in json.dumps(record["warnings"], ensure_ascii=False)


def test_parts_count_where_the_row_above_them_is_empty(tmp_path):
    rows = changed(changed(changed(FORM[:12], 5, 6, ""), 6, 8, 0.9), 8, 8, 0.7)
    rows[5] = ["原煤", "吨", "01"]
    assert per_tonne(energy_of(tmp_path, rows)) == "240.9381"  # 90,000 + 140,000 + 10,938.1 tce


def test_a_carrier_that_is_bought_needs_its_consumption(tmp_path):
    assert per_tonne(energy_of(tmp_path, changed(FORM, 9, 4, 5000))) is None


def test_a_total_must_be_that_of_its_parts(tmp_path):
    record = energy_of(tmp_path, [HEADER, *CARRIERS, ["能源合计", 425228, "吨标准煤"]])
    assert (record["status"], found(record)) == ("invalid", [("total", "B4")])
    rows = [["种类", "数量", "单位", "折标量(tce)"], CARRIERS[0], ["合计", "", "", 314290]]
    assert found(energy_of(tmp_path, rows)) == [("total", "D3")]


def test_a_bare_factor_is_tonnes_of_coal_for_one_unit(tmp_path):
    assert per_tonne(energy_of(tmp_path, [HEADER, ["蒸汽", 2200000, "吨", 0.1286]])) == "282.92"


@pytest.mark.parametrize("row", [["蒸汽", 2200000, "吨", 128.6], ["电力", 89000000, "kWh", 0.1229]])
def test_a_bare_factor_that_cannot_be_is_refused_with_no_unit_offered(tmp_path, row):
    (error,) = energy_of(tmp_path, [HEADER, row])["errors"]
    assert (error["code"], "kgce" in error["mend"]) == ("no-unit", False)


def test_an_amount_in_standard_coal_is_not_converted_again(tmp_path):
    assert per_tonne(energy_of(tmp_path, [HEADER, ["其他燃料", 200000, "吨标准煤", 1]])) == "200"
    assert found(energy_of(tmp_path, [HEADER, ["原煤", 200000, "吨标准煤", 0.7143]])) == [("wrong-unit", "D2")]


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, *CARRIERS, ["外供电力", 1000, "万千瓦时"]],
        [HEADER, *CARRIERS, ["减：外供电力", -1000, "万千瓦时"]],
        [HEADER, *CARRIERS, ["电力（外供）", 1000, "万千瓦时"]],
        [["种类", "数量", "单位", "外供量"], CARRIERS[0], [*CARRIERS[1], 1000]],
    ],
)
def test_energy_supplied_outside_is_taken_off_and_replays(tmp_path, rows):
    record = energy_of(tmp_path, rows)
    assert (per_tonne(record), [code for code, _ in found(record)]) == ("223.9991", ["supplied-outside"])
    (tmp_path / "result.json").write_text(json.dumps(record))
    assert run("verify", tmp_path / "result.json").exit_code == 0


def test_a_supply_is_not_taken_off_a_consumption(tmp_path):
    record = energy_of(tmp_path, [["种类", "消费量", "单位", "外供量"], CARRIERS[0], [*CARRIERS[1], 1000]])
    assert (per_tonne(record), found(record)) == (PER_TONNE, [("unread", "D3")])


def test_a_supply_in_a_text_file():
    carriers = [{"item": "raw_coal", "amount": "1000 t"}, {"item": "electricity", "amount": "exported 100 万kWh"}]
    result = greenkb.assess(dossier("soda_combined", energy=None, energy_carriers=carriers, output="2000 t"))
    assert per_tonne(result.to_json()) == "295.7"  # 714.3 less 122.9 tce


@pytest.mark.parametrize("name", ["能源总量", "水煤浆", "原煤气"])
def test_an_unknown_carrier_is_not_taken_for_another(name):
    refusal = refused("soda_combined", energy_carriers=[{"item": name, "amount": "5 t"}])
    assert (codes(refusal), "Did you mean" in str(refusal)) == (["unknown-name"], False)
