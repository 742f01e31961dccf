"""Choice fields, checks on each record, and limits weighted by the product mix."""

import json
from fractions import Fraction

import pytest

from tests.engine.invented import folder_of
from tests.support import check_of, flat, judge, rules, run, saved

PARTS = """
    list parts "部件" "Parts"
      name "名称" "Name": text
      material "材质" "Material": material
      lead "铅" "Lead": mg/kg
        measured
    choice material "材质" "Material"
      metal "金属" "Metal"
      plastic "塑料" "Plastic"
      glass "玻璃" "Glass"
    indicator part_lead "部件铅含量" "Lead in parts": mg/kg
      for each of parts
      value lead [1]
      when material is metal: <= 1000 [1]
      when material is plastic: <= 100 [1]
      otherwise: not applicable
"""
HINGE = {"name": "hinge", "material": "金属", "lead": "1000 mg/kg"}
LID = {"name": "lid", "material": "plastic", "lead": "100.01 mg/kg"}
PANE = {"name": "pane", "material": "glass"}


@pytest.mark.parametrize(
    ("parts", "status", "failing"),
    [
        ([HINGE, PANE], "pass", []),
        ([HINGE, LID], "fail", ["lid"]),
        ([LID, {"material": "metal"}, {"material": "metal", "lead": "0.2 %"}], "fail", ["lid", "#3"]),
        ([HINGE, {"material": "metal"}], "undetermined", []),
        ([HINGE, {"lead": "1 mg/kg"}], "undetermined", []),
        ([{**LID, "lead": "<200 mg/kg"}], "undetermined", []),
        ([PANE], "not_applicable", []),
        ([], "undetermined", []),
    ],
)
def test_every_record_is_judged_by_its_own_case(engine, parts, status, failing):
    folder = folder_of(PARTS)
    result = judge(folder, engine, parts=parts)
    check = check_of(result.to_json(), "part_lead")
    assert (check["status"], check.get("failing", [])) == (status, failing)
    assert result.why("part_lead", "zh")


@pytest.mark.parametrize("command", [["assess"], ["assess", "--format", "csv"], ["why"]])
def test_every_output_names_the_records_that_fail(tmp_path, command):
    rules(tmp_path, PARTS)
    plant = saved(tmp_path, {"standard": "demo", "facts": {"parts": [HINGE, LID]}})
    shown = flat(run(*command, plant, "--rules", tmp_path).stdout)
    assert "lid (record 2) fails: 100.01 mg/kg against ≤ 100 mg/kg" in shown


def test_a_choice_that_is_only_a_type_is_no_fact(tmp_path):
    path = rules(tmp_path, PARTS)
    findings = json.loads(run("check", path, "--format", "json").stdout)["findings"]
    assert [each["message"] for each in findings if each["code"] == "unused-name"] == ["'output' is never used."]
    assert run(
        "query", "ASK { <urn:greenkb:fact:demo:material> ?p ?o }", "--rules", tmp_path
    ).stdout.strip().lower() in ("false", "no")


def test_the_cases_of_a_record_must_cover_it(tmp_path):
    path = rules(tmp_path, PARTS.replace("      otherwise: not applicable\n", ""))
    assert "No case of 'part_lead' covers material = glass" in run("check", path).stdout


def test_a_requirement_and_a_detection_limit_on_each_record(engine):
    folder = folder_of(
        """
        list parts "部件" "Parts"
          mass "质量" "Mass": g
          marked "有标识" "Marked": yes/no
          cadmium "镉" "Cadmium": mg/kg
            averaged
        shall marked "标识" "Marked" [1]
          for each of parts
          when mass > 25 g: required
          otherwise: not applicable
        indicator cadmium "镉" "Cadmium": mg/kg
          for each of parts
          always: not detected, detection limit <= 5 [2]
        """,
    )

    def statuses(**part):
        return [check.status for check in judge(folder, engine, parts=[part]).checks.values()]

    assert statuses(mass="26 g", marked="no", cadmium="<5 mg/kg") == ["fail", "pass"]
    assert statuses(mass="25 g", cadmium="1 mg/kg") == ["not_applicable", "fail"]
    assert statuses(mass="26 g", marked="yes", cadmium="[<2 mg/kg; <8 mg/kg]") == ["pass", "undetermined"]


MIX = """
    choice grade "品种" "Grade"
      thin "薄板" "Thin"
      thick "厚板" "Thick"
    list products "产品" "Products"
      kind "品种" "Kind": grade
      made "产量" "Made": t
      allowed "限额" "Allowed": kgce/t
        when kind is thin: 60 [1]
        when kind is thick: 40 [1]
    indicator energy "能耗" "Energy": kgce/t
      always: <= mean(allowed over products weighted by made) [1]
    shall no_large_batch "无大批量" "No large batch" [2]
      require max(made over products) <= 500 t and count(kind is thin over products) <= 1
"""


def test_a_limit_weighted_by_the_product_mix(engine):
    folder = folder_of(MIX)
    products = [{"kind": "thin", "made": "100 t"}, {"kind": "thick", "made": "200 t"}]
    result = judge(folder, engine, products=products, energy="47 kgce/t")
    assert result.checks["energy"].limits == (("<=", Fraction(60 * 100 + 40 * 200, 300)),)
    assert [check.status for check in result.checks.values()] == ["fail", "pass"]
    assert "(60 kgce/t × 100 t + 40 kgce/t × 200 t) ÷ (100 t + 200 t)" in flat(result.why("energy"))


def test_a_maximum_over_records_that_is_already_over(engine):
    folder = folder_of(MIX)
    result = judge(folder, engine, products=[{"kind": "thin", "made": "501 t"}, {"kind": "thick"}], energy="1 kgce/t")
    assert [check.status for check in result.checks.values()] == ["undetermined", "fail"]
