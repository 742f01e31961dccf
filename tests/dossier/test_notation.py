"""Figures and units as laboratories and statistical forms write them, and the hints where they cannot be read."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import spanned
from greenkb.base.problems import Place, Refusal
from greenkb.base.text import EMPTY, Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.dossier.quantities import read_quantity
from greenkb.model.expressions import ALWAYS, NEVER, Bound, Number
from greenkb.model.scrutiny import PlausibleRange
from greenkb.model.units import NUMBER, UnitDefinition, Units
from greenkb.model.variables import Factor, Term, Variable
from greenkb.reading.tree import Scalar
from tests.support import assess, examples

UNITS = Units(vocabulary().units)
PLACE = Place("plant.csv", cell="B7")


def fact(unit, **details):
    return Variable("x", EMPTY, "quantity", "input", unit=UNITS.parse(unit) if unit else NUMBER, **details)


CONTENT = fact("mg/kg", measured=True)
MASS = fact("t")
WATER = fact("m3", accepts=((UNITS.parse("kg"), UNITS.parse("mL")),))  # an odd pair, so that neither factor is 1


def read(text, variable=CONTENT, **cell):
    return read_quantity(Scalar(text, PLACE, **cell), variable, UNITS)


def span(text, variable=CONTENT, **cell):
    """The amount in the variable's unit, as a number or in a mathematician's brackets. It must survive storing."""
    quantity = read(text, variable, **cell)
    assert read(quantity.written, variable).amount == quantity.amount
    amount = variable.unit.measure(quantity.amount)
    low, high = spanned(amount).low, spanned(amount).high
    if low == high:
        return f"{float(amount):.12g}"
    return f"{'(' if low.open else '['}{float(low.at):g}, {float(high.at):g}{')' if high.open else ']'}"


def fault(text, variable=CONTENT, **cell):
    with pytest.raises(Refusal) as raised:
        read(text, variable, **cell)
    (problem,) = raised.value.problems
    assert problem.place == PLACE
    return problem


FIGURES = {
    "0.03": "0。03|０．０３|0｡03|0·03|.03|3E-2|3×10⁻²|3·10⁻²|3 x 10^-2|+0.03",
    "[0, 2)": "<2|＜2|小于2|低于 2|2L|2(L)|2（ND）|<2（定量限）|<2(ND)|ND(2)|N.D.(<2)|未检出（定量限：2）|未检出(检出限为2)|"
    "未检出，方法检出限 2|未检出（低于检测限2）|未检测到(LOQ=2)|<LOD(2)|低于定量限（2）|not detected (MDL: 2)|nd<2",
    "[0, 2]": "<=2|≤2|≦2|⩽2|≯2|小于等于2|小于或等于2|不大于2|不高于2|不超过2|未检出(≤2)",
    "[0, 0.04)": "未检出（定量限：0。04）|未检出(4×10⁻²)",
    "[2, inf)": ">=2|≥2|≧2|⩾2|≮2|大于等于2|大于或等于2|不小于2|不低于2|不少于2",
    "(2, inf)": ">2|＞2|大于2|高于2|超过2",
    "(2, 2.05]": "2.0(+)|2.0（＋）|2.0 (+)|2.0⁺|2。0(+)|2.0( + )",
    "[1.95, 2)": "2.0(-)|2.0（－）|2.0(−)|2.0⁻",
    "(2, 2.5]": "2(+)",
    "(0, 0.05]": "0.0(+)",
    "(1500, 1550]": "1.5×10³(+)",
}


@pytest.mark.parametrize("expected", FIGURES)
def test_a_figure_means_the_same_in_each_notation(expected):
    for text in FIGURES[expected].split("|"):
        assert (text, span(f"{text} mg/kg"), span(text, unit="mg/kg")) == (text, expected, expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("未检出（定量限：40 μg/kg）", "[0, 0.04)"),
        ("<0.04 mg/kg (LOQ)", "[0, 0.04)"),
        ("2.0 mg/kg(+)", "(2, 2.05]"),
        ("2.0 mg/kg(-)", "[1.95, 2)"),
        ("2000(+) μg/kg", "(2, 2.0005]"),
    ],
)
def test_a_mark_goes_with_its_own_unit(text, expected):
    assert span(text) == expected


@pytest.mark.parametrize(
    ("written", "status"),
    [("2.0(+)", "fail"), ("2.0(-)", "pass"), ("1.9(+)", "pass"), ("未检出（定量限：0.04）", "pass"), ("大于2", "fail")],
)
def test_verdicts_against_a_limit_of_two(written, status):
    assert assess("soda_combined", arsenic=f"{written} mg·kg⁻¹").checks["arsenic"].status == status


def test_a_quantity_keeps_what_was_written():
    rounded, bounded = read("1.50×10³(+) mg/kg"), read("<20 μg/kg")
    assert (rounded.figure, rounded.last_place, rounded.is_rounded) == (Fraction("0.0015"), 1, True)
    assert (bounded.figure, bounded.last_place, bounded.is_rounded) == (Fraction("2e-8"), 0, False)
    assert (bounded.unit.symbol, bounded.written, bounded.note, bounded.warning) == ("ug/kg", "<20 μg/kg", EMPTY, None)


@pytest.mark.parametrize("text", ["ND", "n.d.", "未检出", "未检出 mg/m³", "<LOD", "低于检出限", "BDL"])
def test_not_detected_without_a_limit_is_zero_with_a_warning_and_only_for_a_measurement(text):
    quantity = read(text)
    assert (quantity.amount, quantity.figure, quantity.unit, quantity.written) == (0, 0, CONTENT.unit, text)
    assert (quantity.warning.code, quantity.warning.place) == ("no-detection-limit", PLACE)
    assert fault(text, MASS).code == fault(text, None).code == "not-detected"


@pytest.mark.parametrize(
    "text",
    [
        "<2.0(+)",
        "-2.0(+)",
        "0(-)",
        "2.0+",
        "2.0(+)(-)",
        "<0",
        "<-1",
        "2(定量限)",
        ">2(LOQ)",
        "<LOQ",
        "未检出 限量5",
        "检出",
    ],
)
def test_what_is_unclear_is_refused(text):
    assert fault(text, unit="mg/kg").code in ("not-a-figure", "unknown-unit")


def test_a_figure_is_kept_as_typed_unless_its_file_has_decimal_commas():
    assert read("6,400.5 t", MASS).written == "6,400.5 t"
    assert read("6.400,5 t", MASS, decimals="comma").written == "6400.5 t"


def test_a_rough_figure_is_told_from_none():
    assert "approximate" in fault("约5 mg/kg").message.en
    assert "is not a figure" in fault("some mg/m3").message.en


def test_a_date_is_never_a_figure():
    assert "date" in fault("2025", MASS, unit="t", is_date=True).message.en


def test_the_limits_on_a_figure_are_exact():
    assert read("-" + "9" * 20 + "." + "9" * 20 + " t", MASS).amount == Fraction(1 - 10**40, 10**20)
    assert (span("1e40 t", MASS), span("1e-40 t", MASS), span("1" + " " * 198 + "t", MASS)) == ("1e+40", "1e-40", "1")
    for text in ("9" * 20 + "." + "9" * 21 + " t", "1e41 t", "1e-41 t", "1" + " " * 199 + "t"):
        assert fault(text, MASS).code == "over-limit"


@pytest.mark.parametrize(
    ("text", "point", "comma", "either"),
    [
        ("1.5", "1.5", "1.5", "1.5"),
        ("1,5", None, "1.5", "1.5"),
        ("1.234", "1.234", None, "1.234"),
        ("1,234", "1234", None, None),
        ("1 234", "1234", "1234", "1234"),
        ("1'234.5", "1234.5", "1234.5", "1234.5"),
        ("1 234,5", None, "1234.5", "1234.5"),
        ("1,234.5", "1234.5", "1234.5", "1234.5"),
        ("1.234,5", None, "1234.5", "1234.5"),
        ("1,234,567", "1234567", "1234567", "1234567"),
        ("1.234.567", None, "1234567", "1234567"),
        ("1,2,3", None, None, None),
    ],
)
def test_points_and_commas_follow_the_file(text, point, comma, either):
    for decimals, expected in (("point", point), ("comma", comma), ("either", either)):
        if expected:
            assert span(text, MASS, unit="t", decimals=decimals) == expected
        else:
            assert fault(text, MASS, unit="t", decimals=decimals).code == "ambiguous"


@pytest.mark.parametrize(
    ("spellings", "multiple", "unit"),
    [
        ("mg·kg⁻¹|mg kg-1|mg.kg-1|㎎•㎏⁻¹|mg⋅kg^-1|mg*kg-1|毫克·千克⁻¹|μg·g⁻¹|g·t⁻¹", "1", "mg/kg"),
        ("ppb|ng/g", "0.001", "mg/kg"),
        ("mg·m⁻³|mg·Nm⁻³|mg/Nm³|mg/标m³|mg/m³(标)|mg/m3（N）|毫克/标准立方米|μg·L⁻¹", "1", "mg/m3"),
        ("标m³/h|Nm³/h|标干m³/h|m³·h⁻¹|Nm³·h⁻¹|m³(标态)/h|标方/小时", "1", "m3/h"),
        ("万标m³/h|万Nm³/h|10⁴ m³·h⁻¹|万m³（标况）/h", "10000", "m3/h"),
        ("g·(100mL)⁻¹|g·100mL⁻¹|克/百毫升", "10", "g/L"),
        ("mg·dm⁻²", "100", "mg/m2"),
        ("kg·t⁻¹·km⁻¹|kg·(t·km)⁻¹", "1", "kg/(t·km)"),
        ("kg·t⁻¹·km", "1", "kg·km/t"),
        ("m·s⁻²", "1", "m/s/s"),
        ("TJ|太焦|10⁶MJ|千GJ", "1000", "GJ"),
        ("PJ", "1000000", "GJ"),
        ("百万千焦|10⁶kJ|10⁹J|吉焦耳", "1", "GJ"),
        ("Gcal|百万大卡|百万千卡", "4.1868", "GJ"),
        ("万千瓦时|万kW·h|万度|10⁴kWh|万千瓦·时|千万Wh", "10000", "kWh"),
        ("GWh", "1000000", "kWh"),
        ("万立方米|10⁴m³|×10^4 m3|万m³·a⁻¹|万立方米/年|万方每年", "10000", "m3"),
        ("千升|百万cm³|千dm³", "1", "m3"),
        ("十万吨", "100000", "t"),
        ("吨标准煤|吨（标准煤）|t(ce)|t ce|吨标煤/年", "1000", "kgce"),
        ("ktce|千吨标准煤", "1000", "tce"),
        ("吨标准煤/万千瓦时|tce/万kWh", "0.1", "kgce/kWh"),
        ("吨标准煤/百万千焦|tce/百万kJ", "1", "kgce/MJ"),
        ("吨标准煤/万立方米", "0.1", "kgce/m3"),
        ("m³/t产品|立方米/吨-产品|m³/t(产品)", "1", "m3/t"),
    ],
)
def test_units_in_each_spelling(spellings, multiple, unit):
    for spelling in spellings.split("|"):
        assert (spelling, span("1", fact(unit), unit=spelling)) == (spelling, multiple)


@pytest.mark.parametrize("unit", ["t/月", "t⁻¹", "kg/t·km⁻¹", "Mg", "万Mg·a⁻¹", "10t"])
def test_a_unit_that_could_be_misread_is_refused(unit):
    assert fault("5", None, unit=unit).code == "unknown-unit"


def test_only_a_total_may_be_per_year():
    assert fault("5 mg/kg/a").code == "unknown-unit"


def test_an_l_is_litres_only_where_a_volume_is_wanted():
    assert (span("5 L", fact("m3")), read("5L", None).amount) == ("0.005", Fraction("0.005"))
    assert (span("5L", MASS, unit="t"), span("5 L/t", fact("m3/t"))) == ("[0, 5)", "0.005")


def test_a_unit_of_another_kind_counts_only_as_the_rule_file_says():
    assert (span("5 t", WATER), span("5", WATER, unit="万t")) == ("0.005", "50")
    assert read("5 t", WATER).note.en == read("5", WATER, unit="t").note.en == "1 kg is taken as 1 mL"
    assert (read("5 t", WATER).unit.symbol, read("5 t", WATER).unit.fits(WATER.unit)) == ("t", True)
    assert fault("5 kWh", WATER).code == fault("5 m3/m3").code == fault("5 t", fact("")).code == "wrong-unit"


def test_a_pure_number_takes_no_word_after_it():
    assert span("7", fact("")) == span("7 /a", fact("")) == "7"
    assert fault("7万", fact("")).code == fault("7 dozen", fact("")).code == "unknown-unit"


def test_a_unit_of_the_rule_files_own():
    units = UNITS.extended(UnitDefinition("pair", Text("双", "pair"), factor=Fraction(2), of="piece"))
    assert read_quantity(Scalar("3万双", PLACE), None, units).amount == 60000
    assert read_quantity(Scalar("3 双", PLACE), None, units).amount == 6


def test_a_value_with_a_unit_of_its_own_beside_a_column_with_one():
    assert (span("2.5万", MASS, unit="t"), span("2.5亿", MASS, unit="kg")) == ("25000", "250000")
    assert (span("5 吨", MASS, unit="t"), read("5 吨", MASS, unit="t").warning) == ("5", None)
    assert (span("5 kg", MASS, unit="t"), read("5 kg", MASS, unit="t").warning.code) == ("0.005", "two-units")
    assert fault("5 t", MASS, unit="万t").code == fault("5 m3", None, unit="t").code == "two-units"
    assert fault("2.5万", MASS, unit="万t").code == fault("2.5万", MASS, unit="10⁴t").code == "no-unit"


@pytest.mark.parametrize(
    ("unit", "variable", "meant"),
    [
        ("104m³", WATER, "10^4m3"),
        ("×104 t", MASS, "×10^4t"),
        ("tone", MASS, "t"),
        ("万tone", None, "万t"),
        ("killogram/t", fact("kg/t"), "kg/t"),
        ("104m³", MASS, None),
        ("tone", fact("km"), None),
        ("104mg/kg", CONTENT, None),  # 380 % of the sample
        ("kgSO2e", None, None),
        ("kgSO2e", fact("kgce"), None),
        ("kgoe", fact("kgce"), None),
        ("Mtce", fact("kgce"), None),
        ("立方千米", WATER, None),
        ("1000m3", WATER, None),
    ],
)
def test_a_unit_is_suggested_only_where_it_is_the_one_meant(unit, variable, meant):
    mend = fault("380", variable, unit=unit).mend.en
    if meant:
        assert mend == f"Did you mean '{meant}'?"
    else:
        assert mend.startswith("Check its spelling, or convert the figure to a common unit.")


def between(low, high, when=ALWAYS):
    bounds = (Bound(Comparator.AT_LEAST, number(low), ""), Bound(Comparator.AT_MOST, number(high), ""))
    return PlausibleRange(bounds, when)


def number(value):
    return Number(Fraction(value), str(value))


@pytest.mark.parametrize(
    ("text", "variable", "example"),
    [
        ("57.42", MASS, "t or 万t"),
        ("57.42万", MASS, "万t"),
        ("57.42", fact("万t"), "万t"),
        ("1.4", CONTENT, "mg/kg"),
        ("6.4", fact("m3/t"), "m3/t"),
        ("1.1", fact("t/t", plausible=(between(1, 3),)), "t/t"),
        ("57.42", fact("t", plausible=(between(10**4, 10**7),)), "万t"),
        ("7", fact("t/t", plausible=(between(1, 3, NEVER), between(5, 9, NEVER))), "t/t"),
        ("4", fact("t/t", plausible=(between(1, 3, NEVER), between(5, 9, NEVER))), None),
        ("1170", fact("t/t", plausible=(between(1, 3),)), None),
        ("4100", fact("%"), None),
        ("1.4×10⁻⁶", CONTENT, None),
        ("40", None, None),  # a distance, for all that is known here
        ("0.1286", replace(fact("kgce/t"), factors=(Factor(Term("steam", EMPTY), NUMBER, None, ""),)), None),
    ],
)
def test_a_missing_unit_gets_an_example_only_where_that_is_believable(text, variable, example):
    problem = fault(text, variable)
    expected = f"Add its unit, such as {example}." if example else "Add the unit in which it was recorded."
    assert (problem.code, problem.mend.en) == ("no-unit", expected)


def test_a_unit_of_another_kind_is_to_be_converted_and_not_swapped():
    assert fault("144800 t", fact("kgce")).mend.en.startswith("Convert the figure to kgce")


PIECES = [*"0125.。,·()+-⁺⁻¹³<≤ L万/", "mg", "kg", "ND", "未检出", "定量限", "×10", "mg/kg", " mg/kg"]


@settings(max_examples=examples(200))
@given(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), st.sampled_from(["", "mg/kg"]))
def test_any_text_is_refused_or_reads_the_same_when_stored(text, unit):
    try:
        quantity = read(text, unit=unit)
    except Refusal as refusal:
        assert refusal.render("zh")
    else:
        assert read(quantity.written).amount == quantity.amount


def test_carbon_dioxide_is_never_relabelled_as_coal():
    mend = fault("380", fact("kgce"), unit="kgCO2e").mend.en
    assert mend.endswith("Changing only the unit gives a wrong figure.")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("<5", "(-inf, 5)"), ("≤5", "(-inf, 5]"), ("<0", "(-inf, 0)"), ("≤-18", "(-inf, -18]"), (">-18", "(-18, inf)")],
)
def test_a_temperature_or_a_signed_figure_does_not_stop_at_zero(text, expected):
    assert span(f"{text} ℃", fact("°C")) == expected
    assert read(f"{text} ℃", None).amount == read(f"{text} ℃", fact("°C")).amount
    assert span(f"{text} kg", fact("kg", signed=True)) == expected


@pytest.mark.parametrize("unit", ["°C", "dB", "pH"])
def test_nothing_detected_is_no_zero_on_a_scale(unit):
    assert fault("未检出", fact(unit, measured=True)).code == "not-a-figure"


@pytest.mark.parametrize("text", ["7.5", "7.5 无量纲", "7.5 dimensionless"])
def test_a_ph_or_a_pure_number_may_say_that_it_has_no_unit(text):
    assert span(text, fact("pH")) == span(text, fact("")) == "7.5"
    assert fault(text, MASS).code in ("no-unit", "unknown-unit", "wrong-unit")


def test_a_figure_is_stored_with_its_columns_unit():
    assert [read(text, MASS, unit="t").written for text in ("2.5", "2.5万", "2.5 t")] == ["2.5 t", "2.5万t", "2.5 t"]


@pytest.mark.parametrize(
    ("text", "variable", "said"),
    [
        ("5 t", fact(""), "Write the number alone."),
        ("5 t", CONTENT, "Convert the figure to mg/kg"),
        ("5² t", MASS, "footnote"),
        ("5* t", MASS, "footnote"),
        ("5 t左右", MASS, "approximate"),
        ("5~6 t", MASS, "approximate"),
    ],
)
def test_a_refusal_says_what_is_wrong_with_the_unit(text, variable, said):
    problem = fault(text, variable)
    assert said in f"{problem.message.en} {problem.mend.en}"


def test_a_columns_odd_unit_does_not_make_its_figure_a_rough_one():
    assert fault("5", MASS, unit="1000tone").code == "unknown-unit"
