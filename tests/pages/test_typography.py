from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from greenkb.base.text import Text
from greenkb.pages.drawing import text_width, wrapped
from greenkb.pages.typography import Typography, notation

LABELS = {"fresh_water": Text("新鲜水量", "Fresh water"), "steam": Text("蒸汽", "Steam")}


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("6.4 m3/t，406万m3，5 mg/Nm3，1 m2", "6.4 m³/t，406万m³，5 mg/Nm³，1 m²"),
        ("kg CO2 eq, kgCO2e/kWh, NOx, NH3-N, BOD5.", "kg CO₂ eq, kgCO₂e/kWh, NOₓ, NH₃-N, BOD₅."),
        ("× 5.69e-8/kg, 1E-05, 4.06e6 m3", "× 5.69×10⁻⁸/kg, 1×10⁻⁵, 4.06×10⁶ m³"),
        ("-0.4 um in 2024-2025", "−0.4 μm in 2024-2025"),
        ("CO2.pdf room3 m30 No. 12E3 A-1e5 57e10ab", "CO2.pdf room3 m30 No. 12E3 A-1e5 57e10ab"),
    ],
)
def test_notation(written, printed):
    assert notation(written) == printed


@given(st.integers(1, 999), st.integers(-40, 40))
def test_notation_keeps_the_value(hundredths, exponent):
    mantissa, power = notation(f"{hundredths / 100}e{exponent}").split("×10")
    power = int(power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")))
    assert (Fraction(mantissa), power) == (Fraction(hundredths, 100), exponent)


@pytest.mark.parametrize(
    ("lang", "written", "printed"),
    [
        ("zh", "新鲜水量（fresh_water）为 1 [表 1]", "新鲜水量为 1（标准表 1）"),
        ("zh", "请先核对“steam”。 [GB/T 2589]", "请先核对“蒸汽”（GB/T 2589）。"),
        ("zh", "请补上 steam（蒸汽），或填“蒸汽”（steam）。", "请补上蒸汽，或填“蒸汽”。"),
        ("zh", "煤（steam）", "煤（steam）"),
        ("en", "Missing: fresh_water. See fresh_water.pdf", "Missing: Fresh water. See fresh_water.pdf"),
    ],
)
def test_ids_give_way_to_labels(lang, written, printed):
    assert Typography(lang, LABELS).set(Text.of(written)) == printed


@given(st.text("煤电、（）ab ", max_size=80))
def test_wrapped_lines_fit_and_lose_nothing(text):
    lines = wrapped(text.replace("、、", "、").replace("））", "）"), 60, most_lines=80)
    assert all(text_width(line) <= 60 for line in lines)
    assert "".join(lines).count("煤") == text.count("煤")
