"""Figures and notes that look sound at a glance. All figures are invented."""

import pytest

from tests.support import assess, check_of, dossier, flat, refused, result_of, run, saved


@pytest.mark.parametrize("note", ["待企业提供", "待定中", "后续补充", "暂时没有", "TODO: ask the plant", "#REF!", "是"])
def test_a_promise_or_a_bare_yes_is_no_evidence(tmp_path, note):
    data = dossier("sugar_guangxi", fresh_water={"value": "86700 m3", "evidence": note})
    assert check_of(result_of(saved(tmp_path, data), "--strict"), "water_per_tonne")["status"] == "undetermined"


@pytest.mark.parametrize(
    ("reason", "left"), [("核实无误", 1), ("情况属实。", 1), ("checked, OK", 1), ("经核实，其余用蔗汁冷凝水", 0)]
)
def test_an_assurance_is_no_reason(reason, left):
    assert len(assess("sugar_guangxi", fresh_water={"value": "7225 m3", "confirmed": reason}).doubts) == left


def test_hours_of_salt_spray_written_as_days_are_a_doubt():
    assert [len(assess("steel_scrap", rust_free_time=time).doubts) for time in ("96 d", "1000 h")] == [1, 0]


def test_a_declared_rate_is_not_blamed_on_a_month():
    [doubt] = assess("soda_ammonia", solid_waste_used=None, solid_waste_utilisation="100 %").doubts
    assert "month" not in doubt.mend.en


def test_two_lines_of_a_cell_are_not_one_figure_and_a_footnote_mark_is_named():
    assert len(refused("soda_combined", fresh_water="300\n400 m3").problems) == 1
    assert "footnote" in refused("soda_combined", fresh_water="4062720① m3").problems[0].mend.en


@pytest.mark.parametrize(("written", "shown"), [("2.0(+)", "just above 2 mg/kg"), ("2.0(-)", "just under 2 mg/kg")])
def test_a_rounded_figure_is_shown_beside_its_limit(tmp_path, written, shown):
    path = saved(tmp_path, dossier("soda_combined", arsenic=f"{written} mg/kg"))
    assert f"{shown} against ≤ 2 mg/kg" in flat(run("why", path, "arsenic").stdout)
