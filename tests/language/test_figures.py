"""Rates per point, rounding, roots, tables of values, scales, and what must not be detected."""

import json
from fractions import Fraction

import pytest

import greenkb
from tests.engine.invented import folder_of
from tests.support import check_of, codes, flat, judge, rules, run


def findings(folder, body):
    found = json.loads(run("check", rules(folder, body), "--format", "json").stdout)["findings"]
    return [each for each in found if each["code"] not in ("unclassified", "unused-name")]


def found_codes(folder, body):
    return [each["code"] for each in findings(folder, body)]


ENERGY = 'input share "比例" "Share": %\nindicator energy "能耗" "Energy": kgce/t\n  always: <= {} [1]\n'


@pytest.mark.parametrize(
    ("limit", "at_20_percent", "warnings"),
    [
        ("52 kgce/t + 0.15 kgce/t per point of share", "55", []),
        ("52 + 0.15 per point of share", "55", []),
        ("52 - 0.5 per point of max(0, share - 15 %)", "49.5", []),
        ("52 kgce/t + 0.15 kgce/t * share", "52.03", ["per-point"]),
        ("52 kgce/t + (share - 10 %) * 0.15 kgce/t", "52.015", ["per-point"]),
        ("52 kgce/t + 15 kgce/t * share / 100 %", "55", []),
        ("60 kgce/t * share + 50 kgce/t * (100 % - share)", "52", []),
    ],
)
def test_so_much_per_point(tmp_path, limit, at_20_percent, warnings):
    assert found_codes(tmp_path, ENERGY.format(limit)) == warnings
    assert judge(tmp_path, share="20 %", energy="50 kgce/t").checks["energy"].limits == (
        ("<=", Fraction(at_20_percent)),
    )


WATER = """
    input water "水" "Water": m3
    indicator water_use "水耗" "Water use": m3/t
      value water / output [1]
      rounded to {} [2]
      always: <= 0.07 [1]
"""


@pytest.mark.parametrize(
    ("how", "exact", "rounded", "status"),
    [
        ("2 places", "0.0749", "0.07", "pass"),
        ("2 places", "0.075", "0.08", "fail"),
        ("2 places", "0.065", "0.06", "pass"),
        ("2 places", "0.06501", "0.07", "pass"),
        ("2 significant digits", "0.0705", "0.07", "pass"),
        ("2 significant digits", "0.07051", "0.071", "fail"),
    ],
)
def test_rounding_of_computed_and_declared_figures(engine, how, exact, rounded, status):
    folder = folder_of(WATER.format(how))
    for facts in ({"output": "1 t", "water": f"{exact} m3"}, {"water_use": f"{exact} m3/t"}):
        result = judge(folder, engine, **facts)
        assert (result.status, result.checks["water_use"].value) == (status, Fraction(rounded))
        assert f"{exact} m3/t, rounded by GB/T 8170" in flat(result.why("water_use"))
        assert result.to_json()["proof"]["value:water_use"]["unrounded"] == f"{exact} m3/t"


@pytest.mark.parametrize(
    ("formula", "area", "status"),
    [
        ("sqrt(area)", "9", "pass"),
        ("sqrt(area)", "9.000000000000000001", "fail"),
        ("sqrt(area)", "8.999999999999999999", "pass"),
        ("root(area * 3 m, 3)", "9", "pass"),
        ("1 m * (area / 1 m2) ^ 0.75", "4.32", "pass"),  # 3 ^ (4/3) is 4.3267…
        ("1 m * (area / 1 m2) ^ 0.75", "4.33", "fail"),
        ("sqrt(area - 4 m2)", "3", "undetermined"),
        ("sqrt(area / 3) ^ 2 / 1 m * 4.5", "2", "undetermined"),  # exactly 3, which no enclosure shows
        ("round(area / 1 m, 0.5 m)", "3.25", "pass"),
    ],
)
def test_roots_and_powers(formula, area, status):
    folder = folder_of(
        f'input area "面积" "Area": m2\nindicator side "边长" "Side": m\n  value {formula} [1]\n  always: <= 3 [1]\n',
    )
    result = judge(folder, area=f"{area} m2")
    assert result.status == status
    assert result.why("side")
    assert result.to_json()["status"] == status


TABLE = """
    choice fuel "燃料" "Fuel"
      coal "煤" "Coal"
      gas "气" "Gas"
    input thickness "厚度" "Thickness": mm
    derive base "基准" "Base": kg/t
      columns fuel is coal | otherwise
      when thickness < 3 mm: 10 | 12 [Table 2]
      when thickness >= 3 mm and thickness < 9 mm: 14 | 14000 g/t [Table 2]
      otherwise: 20 | no value [Table 2]
    indicator load "负荷" "Load": kg/t
      always: <= base [1]
"""


@pytest.mark.parametrize(
    ("facts", "limit"),
    [
        ({"fuel": "coal", "thickness": "2 mm"}, 10),
        ({"fuel": "gas", "thickness": "2 mm"}, 12),
        ({"thickness": "3 mm"}, 14),
        ({"fuel": "coal", "thickness": "9 mm"}, 20),
        ({"fuel": "gas", "thickness": "9 mm"}, None),
        ({"thickness": "2 mm"}, None),
    ],
)
def test_a_two_way_table(engine, facts, limit):
    folder = folder_of(TABLE)
    result = judge(folder, engine, load="9 kg/t", **facts)
    assert result.why("load")
    if limit is None:
        assert result.status == "undetermined"
    else:
        assert (result.status, result.checks["load"].limits) == ("pass", (("<=", limit),))


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("thickness >= 3", "thickness >= 2", "overlap"),
        ("| otherwise", "| fuel is gas and thickness > 1 mm", "gap"),
        ("10 | 12", "10", "incomplete"),
        ("14000 g/t", "14 mm", "dimension"),
    ],
)
def test_mistakes_in_a_table(tmp_path, old, new, code):
    assert set(found_codes(tmp_path, TABLE.replace(old, new))) == {code}


SCALES = """
    indicator heat "温度" "Temperature": ℃
      always: <= 40 [1]
    indicator noise "噪声" "Noise": dB(A)
      always: <= 55 dB(A) [1]
    indicator acidity "酸碱度" "Acidity": pH
      always: <= 9 [1]
    indicator pressure "压力" "Pressure": kPa
      always: <= 101.3 [1]
    shall not_acid "非酸性" "Not acid" [1]
      require acidity > 1
"""
ON_SCALES = {"heat": "-5 ℃", "noise": "10 dB(A)", "acidity": "1.5", "pressure": "0.1 MPa"}


@pytest.mark.parametrize(
    "changes", [{}, {"heat": "0 °C"}, {"heat": "2 摄氏度"}, {"noise": "50 分贝"}, {"acidity": "7 无量纲"}]
)
def test_a_point_on_a_scale_is_never_too_good(changes):
    folder = folder_of(SCALES)
    result = judge(folder, **{**ON_SCALES, **changes})
    assert (result.status, result.warnings) == ("pass", ())


@pytest.mark.parametrize(
    "changes", [{"heat": "-300 ℃"}, {"heat": "ND"}, {"heat": "20"}, {"acidity": "72"}, {"pressure": "1 mpa"}]
)
def test_what_no_scale_has_is_refused(changes):
    folder = folder_of(SCALES)
    with pytest.raises(greenkb.Refusal):
        judge(folder, **{**ON_SCALES, **changes})


ASBESTOS = 'indicator asbestos "石棉" "Asbestos": mg/kg\n  averaged\n  always: not detected{} [1]\n'


@pytest.mark.parametrize(
    ("written", "with_a_limit", "with_none"),
    [
        ("<5 mg/kg", "pass", "pass"),
        ("未检出(检出限 2 mg/kg)", "pass", "pass"),
        ("<0.0005 %", "pass", "pass"),
        ("<8 mg/kg", "undetermined", "pass"),
        ("ND", "undetermined", "pass"),
        ("0 mg/kg", "undetermined", "pass"),
        ("3 mg/kg", "fail", "fail"),
        (">1 mg/kg", "fail", "fail"),
        ("[<2 mg/kg; <8 mg/kg]", "undetermined", "pass"),
        ("[ND; <5 mg/kg]", "undetermined", "pass"),
        ("[<5 mg/kg; 1 mg/kg]", "fail", "fail"),
    ],
)
def test_not_detected(engine, written, with_a_limit, with_none):
    for limit, status in ((", detection limit <= 5 mg/kg", with_a_limit), ("", with_none)):
        folder = folder_of(ASBESTOS.format(limit))
        result = judge(folder, engine, asbestos=written)
        assert result.status == status
        assert "not detected" in result.why("asbestos")
        if status == "undetermined":
            assert codes(result.checks["asbestos"].reasons) == ["detection-limit"]
        assert "margin" not in check_of(result.to_json(), "asbestos")


def test_a_bare_cap_on_a_ratio_of_like_amounts(tmp_path):
    body = 'input used "用量" "Used": {}\nindicator rate "比率" "Rate": %\n  value min(1, used / output) [1]\n  always: >= 50 [1]\n'
    rules(tmp_path, body.format("t"))
    assert judge(tmp_path, used="3 t", output="2 t").checks["rate"].value == 100
    assert found_codes(tmp_path, body.format("kg")) == ["dimension"]  # 1 kg/t, or 1 t/t?


@pytest.mark.parametrize(
    ("body", "hint"),
    [
        (
            'choice finish "表面" "Finish"\n  2C2B "二级" "2C2B"\n  dull "毛面" "Dull"\n',
            "A name begins with a letter: write n2C2B",
        ),
        (ENERGY.format("52 + 0.15 * share"), "per point of"),
        (ASBESTOS.format(" <= 5"), "detection limit <= 5"),
    ],
)
def test_hints(tmp_path, body, hint):
    assert hint in findings(tmp_path, body)[0]["mend"]
