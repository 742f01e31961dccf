"""Derived yes/no values, dates and counts."""

import datetime
import json

import openpyxl
import pytest

import greenkb
from tests.engine.invented import folder_of
from tests.support import check_of, codes, flat, judge, rules, run, saved

BIG = """
    derive big "大型" "Big": yes/no
      value output > 1 t [1]
    shall is_big "大型企业" "Is big" [2]
      require big
    shall is_small "小型企业" "Is small" [2]
      require not big
    indicator load "负荷" "Load": kg/t
      when big: <= 1 [3]
      when output <= 1 t: <= 9 [3]
"""


def statuses(result):
    return [check.status for check in result.checks.values()]


def errors(folder, body):
    findings = json.loads(run("check", rules(folder, body), "--format", "json").stdout)["findings"]
    return [(each["code"], each["mend"]) for each in findings if each["severity"] == "error"]


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"output": "2 t"}, ["pass", "fail", "fail"]),
        ({"output": "1 t"}, ["fail", "pass", "pass"]),
        ({}, ["undetermined"] * 3),
    ],
)
def test_a_derived_yes_or_no_chooses_a_case_and_is_required(engine, facts, expected):
    folder = folder_of(BIG)
    assert statuses(judge(folder, engine, load="5 kg/t", **facts)) == expected


def test_a_derived_yes_or_no_is_proved_and_cannot_be_stated():
    folder = folder_of(BIG)
    result = judge(folder, output="2 t", load="5 kg/t")
    assert "2 t > 1 t: yes" in result.why("load")
    assert result.to_json()["proof"]["value:big"]["conclusion"] == "yes"
    assert judge(folder, load="5 kg/t").missing == ("output",)
    with pytest.raises(greenkb.Refusal):
        judge(folder, output="2 t", big="no")


@pytest.mark.parametrize("value", ["value if output > 1 t then 1 else 0", "value 1", "value output", "always: 1"])
def test_a_number_is_no_yes_or_no(tmp_path, value):
    assert [code for code, _ in errors(tmp_path, BIG.replace("value output > 1 t", value))] == ["type"]


BUILT = """
    input built "投产日期" "Built": date
    indicator load "负荷" "Load": t
      when built >= 2026-07-01: <= 1 [1]
      when built <= 2026-06-30: <= 9 [1]
"""
NEW = ["2026-07-01", "2026/7/1", "2026.7.1", "2026年7月1日", "二〇二六年七月一日", "20260701", "２０２６－０７－０１", "2026-07-01 00:00:00", "1 July 2026", "Jul 1, 2026", "13/7/2026", "7/13/2026", "2026年7月", "2026.10", "2027"]  # fmt: skip
OLD = ["2026-06-30", "二〇二六年六月三十日", "2026-06", "June 2026", "2025年", "30.06.2026"]


@pytest.mark.parametrize(("dates", "status"), [(NEW, "fail"), (OLD, "pass"), (["2026", "2026年"], "undetermined")])
def test_dates_as_people_write_them(engine, dates, status):
    folder = folder_of(BUILT)
    found = {written: judge(folder, engine, built=written, load="5 t").status for written in dates}
    assert found == dict.fromkeys(dates, status)


@pytest.mark.parametrize("written", ["7/1/2026", "2026-02-30", "46204", "26-7-1", "2026.1", "去年", "2026-13", "5 t"])
def test_a_date_that_is_not_clear_is_refused(written):
    folder = folder_of(BUILT)
    with pytest.raises(greenkb.Refusal) as raised:
        judge(folder, built=written, load="5 t")
    assert codes(raised.value) == ["not-a-date"]


def test_dates_in_a_workbook_and_in_python(tmp_path):
    rules(tmp_path, BUILT)
    book = openpyxl.Workbook()
    for row in (["fact", "value"], ["standard", "demo"], ["投产日期", datetime.date(2026, 7, 1)], ["load", "5 t"]):
        book.active.append(row)
    book.save(tmp_path / "plant.xlsx")
    result = greenkb.assess(tmp_path / "plant.xlsx", rules=tmp_path)
    assert result.status == "fail"
    assert "(here: 2026-07-01)" in flat(result.why("load"))
    assert judge(tmp_path, built=datetime.date(2026, 6, 30), load="5 t").status == "pass"


@pytest.mark.parametrize(
    "condition", ["output < 2026-07-01", "built < 2026", "built < 2026-02-30", "built < 2026-07", "built - 1 < built"]
)
def test_a_date_is_never_a_subtraction(tmp_path, condition):
    body = f'input built "日期" "Built": date\nshall old "旧" "Old" [1]\n  require {condition}\n'
    assert [code for code, _ in errors(tmp_path, body)] == ["type"]


MEASURES = """
    input solar "光伏" "Solar": yes/no
    input heat "余热" "Heat": yes/no
    input rain "雨水" "Rain": yes/no
    shall two "两项" "Two" [1]
      require at least 2 of (solar, heat, rain)
    indicator measures "措施数" "Measures": number
      value count(solar, heat, rain) [1]
      always: >= 2 [1]
"""


@pytest.mark.parametrize(
    ("facts", "status", "missing"),
    [
        ({"solar": "yes", "heat": "yes"}, "pass", ()),
        ({"solar": "no", "rain": "no"}, "fail", ()),
        ({"solar": "yes", "heat": "no"}, "undetermined", ("rain",)),
        ({"solar": "yes", "heat": "no", "rain": "no"}, "fail", ()),
        ({}, "undetermined", ("solar", "heat", "rain")),
    ],
)
def test_two_of_three(engine, facts, status, missing):
    folder = folder_of(MEASURES)
    result = judge(folder, engine, **facts)
    assert (statuses(result), result.missing, result.doubts) == ([status, status], missing, ())


def test_a_count_that_is_settled_shows_what_it_could_be():
    folder = folder_of(MEASURES)
    result = judge(folder, solar="yes", heat="yes")
    assert check_of(result.to_json(), "measures")["interval"] == "2～3"
    assert "count(yes, yes, ?) = 2～3" in result.why("measures")


STREAMS = """
    input air "废气" "Air": kg
    input water "废水" "Water": kg
    input credit "抵扣" "Credit": kg
      may be negative
    indicator load "负荷" "Load": kg/t
      value {} / output [1]
      always: <= 10 [1]
"""


@pytest.mark.parametrize(
    ("formula", "air", "status"),
    [
        ("(air + water)", "11", "fail"),
        ("(air + water)", "10", "undetermined"),
        ("max(air, water)", "11", "fail"),
        ("max(air, water)", "9", "undetermined"),
        ("min(air, water)", "11", "undetermined"),
        ("min(air, water)", "9", "undetermined"),
        ("(air + credit)", "11", "undetermined"),
        ("(air - water)", "11", "undetermined"),
        ("(air * water / 1 kg)", "0", "undetermined"),
    ],
)
def test_what_the_known_terms_settle(engine, formula, air, status):
    folder = folder_of(STREAMS.format(formula))
    result = judge(folder, engine, output="1 t", air=f"{air} kg")
    assert result.status == status
    assert result.why()


def test_a_declared_figure_does_not_hide_terms_that_are_already_over():
    folder = folder_of(STREAMS.format("(air + water)"))
    assert judge(folder, output="1 t", air="11 kg", load="9 kg/t").status == "undetermined"
    assert judge(folder, output="1 t", air="5 kg", load="9 kg/t").status == "pass"
    folder = folder_of(MEASURES)
    assert judge(folder, solar="no", heat="no", measures="3").checks["measures"].status == "undetermined"


@pytest.mark.parametrize("form", ["json", "turtle"])
def test_a_date_is_stored_and_read_again(tmp_path, form):
    rules(tmp_path, BUILT)
    for built in ("2026年7月1日", "2026-07", "2027"):
        plant = saved(tmp_path, {"standard": "demo", "facts": {"built": built, "load": "5 t"}})
        stored = run("assess", plant, "--rules", tmp_path, "--format", form).stdout
        if form == "json":
            assert run("verify", saved(tmp_path, stored, "result.json"), "--rules", tmp_path).exit_code == 0
        else:
            assert greenkb.assess(saved(tmp_path, stored, "result.ttl"), rules=tmp_path).status == "fail"
