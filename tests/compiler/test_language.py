"""What sibling standards need, on an invented standard."""

from fractions import Fraction

import pytest

from greenkb import Refusal
from tests.support import check_of, flat, judge, rules, saved


@pytest.mark.parametrize(
    ("limit", "passing", "failing"),
    [
        ("< 5", "4.99", "5"),
        ("> -5", "-4.99", "-5"),
        ("≤ 0", "0", "0.001"),
        ("= 0", "0", "-0.001"),
        ("-2 to -1", "-1", "-0.99"),
        ("> 1 and <= 2", "2", "1"),
        ("<= 0.002 t/t", "2", "2.001"),
        ("1000 to 2000 g/t", "1", "0.999"),
        ("<= 0.5 + 0.3 * layers", "1.4", "1.401"),
        ("<= min(1, 0.1 * layers)", "0.3", "0.301"),
        ("<= max(1 kg/t, 2 kg / output)", "2", "2.001"),
        ("<= (if layers > 2 then 7 else 9)", "7", "7.001"),
        (">= abs(1 - layers)", "2", "1.999"),
    ],
)
def test_limits(tmp_path, engine, limit, passing, failing):
    rules(
        tmp_path,
        f'input layers "层数" "Layers": number\nindicator load "负荷" "Load": kg/t\n  may be negative\n  always: {limit} [1]\n',
    )
    statuses = [
        judge(tmp_path, engine, output="1 t", layers="3", load=f"{each} kg/t").status for each in (passing, failing)
    ]
    assert statuses == ["pass", "fail"]


GRADED = """
    unit board "块" "board" also "板"
    unit pack "包" "pack" = 12 board
    grades required II [4]
      I "一级" "Level I"
      II "二级" "Level II"
      III "三级" "Level III"
    input boards "板数" "Boards": board
    input glue "胶" "Glue": kg
    input thickness "厚度" "Thickness": mm
    indicator glue_use "胶耗" "Glue use": kg/board
      value glue / boards [A.1]
      when thickness < 3 mm or glue > 1 t: grade I <= 1, II <= 2, III <= 3 [1]
      otherwise: grade I <= 2, II <= 4 [1]
        grade required I
"""


@pytest.mark.parametrize(
    ("glue", "thickness", "status", "grade"),
    [(12, 2, "pass", "I"), (24, 2, "pass", "II"), (25, 2, "fail", "III"), (37, 2, "fail", None), (25, 3, "fail", "II")],
)
def test_grades_own_units_and_numeric_conditions(tmp_path, engine, glue, thickness, status, grade):
    rules(tmp_path, GRADED)
    result = judge(tmp_path, engine, boards="1 包", glue=f"{glue} kg", thickness=f"{thickness} mm")
    assert (result.status, result.checks["glue_use"].value) == (status, Fraction(glue, 12))
    assert check_of(result.to_json(), "glue_use")["grade"] == {
        "required": "II" if thickness < 3 else "I",
        "reached": grade,
    }


def test_an_interval_across_a_condition_selects_no_case(tmp_path):
    rules(tmp_path, GRADED)
    result = judge(tmp_path, boards="9 板", glue="1 kg", thickness="<4 mm")
    assert result.status == "undetermined"
    assert "does not settle Thickness < 3 mm" in flat(result.why("glue_use"))


def test_an_unknown_in_a_formula_limit_is_named(tmp_path):
    rules(
        tmp_path,
        'input layers "层数" "Layers": number\nindicator load "负荷" "Load": kg/t\n  always: <= 1 + layers [1]\n',
    )
    assert judge(tmp_path, load="0 kg/t").missing == ("layers",)
    assert "1 + 3: ≤ 4 kg/t" in judge(tmp_path, load="0 kg/t", layers="3").why("load")


def test_whole_numbers_and_parts_within_a_record(tmp_path):
    rules(
        tmp_path,
        """
        list runs "批次" "Runs"
          made "产出" "Made": piece
            whole number, lever
          bad "废品" "Bad": piece
            part of made
        indicator loss "损耗" "Loss": %
          value sum(bad over runs) / sum(made over runs) [1]
          always: <= 7 [1]
    """,
    )
    assert "runs.1.made at least 143 piece" in judge(tmp_path, runs=[{"made": "100 件", "bad": "10 件"}]).why()
    for made, code in (("100.5 件", "not-whole"), ("9 件", "part-above-whole")):
        with pytest.raises(Refusal, match=f"error.{code}.: runs.1"):
            judge(tmp_path, runs=[{"made": made, "bad": "10 件"}])


def test_shared_files_and_keywords_as_names(tmp_path):
    saved(
        tmp_path,
        'input value "值" "Value": t\ninput spare "备用" "Spare": t\nshall method "方法" "Method" [9]\n',
        "mine.gkb",
    )
    rules(
        tmp_path,
        'use mine\nindicator stage "阶段" "Stage": t/t\n  value (value\n    / output)  # continued\n  always: <= 1 [1]\n',
    )
    result = judge(tmp_path, value="1 t", output="2 t", method="是")
    assert (result.status, list(result.checks)) == ("pass", ["method", "stage"])


def test_a_files_own_unit_takes_precedence(tmp_path):
    rules(tmp_path, 'unit d "打" "dozen" = 12 piece\nindicator made "产量甲" "Made": piece\n  always: >= 24 [1]\n')
    assert judge(tmp_path, made="2 d").checks["made"].margin == 0
