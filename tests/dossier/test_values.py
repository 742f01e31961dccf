from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import greenkb
from tests.support import assess, codes, dossier, examples, flat, refused


def water(written):
    return assess("soda_combined", output="1 t", fresh_water=written).checks["water_per_tonne"].value


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("６４００．５ m3", "6400.5"),
        ("6,400.5 m3", "6400.5"),
        ("6，400.5m3", "6400.5"),
        ("6 400.5 m3", "6400.5"),
        ("6\u202f400.5\xa0m3", "6400.5"),
        ("1.25×10⁻³ m3", "0.00125"),
        ("1.25*10^-3 m3", "0.00125"),
        ("5×10⁴m³", "50000"),
        ("5×10¹⁰ L", "50000000"),
        ("6.4E+03 m3", "6400"),
        ("2.5万m³", "25000"),
        ("2.5 万 t", "25000"),
        ("0.01亿立方米", "1000000"),
        ("7㎥", "7"),
        ("7 M3", "7"),
        ("7 m3/a", "7"),
        ("7 万吨/年", "70000"),
        ("7000 公斤", "7"),
    ],
)
def test_figures_and_units_as_people_write_them(written, expected):
    assert water(written) == Fraction(expected)


@pytest.mark.parametrize(
    ("fact", "written", "expected"),
    [
        ("arsenic", "1.4㎎/㎏", "1.4"),
        ("arsenic", "1400 μg/kg", "1.4"),
        ("arsenic", "1.4 毫克每千克", "1.4"),
        ("sodium_chloride", "０．４１％", "0.41"),
        ("energy_per_tonne", "250千克标煤/吨", "250"),
        ("energy_per_tonne", "0.25 吨标煤/吨", "250"),
    ],
)
def test_chinese_units(fact, written, expected):
    assert assess("soda_combined", energy=None, **{fact: written}).checks[fact].value == Fraction(expected)


@pytest.mark.parametrize(
    ("written", "status"),
    [
        ("是", "pass"),
        ("符合", "pass"),
        ("√", "pass"),
        ("YES", "pass"),
        (True, "pass"),
        ("否", "fail"),
        ("不符合", "fail"),
        ("×", "fail"),
    ],
)
def test_yes_and_no(written, status):
    assert assess("soda_combined", lca_report=written).status == status


@pytest.mark.parametrize(
    "written",
    [
        "10⁴ m3",
        "5① m3",
        "1.2.3 m3",
        "1,23 m3",
        "12 34 m3",
        "5±1 m3",
        "5多万吨",
        "5 m3左右",
        "3-5 m3",
        "5 m3 5 m3",
        "5 10m3",
    ],
)
def test_what_is_not_one_clear_figure_is_refused(written):
    assert len(codes(refused("soda_combined", fresh_water=written))) == 1


def test_water_in_tonnes_is_said_to_be_taken_as_m3():
    assert "1 t is taken as 1 m3" in flat(assess("soda_combined", fresh_water="334.2万吨").why("water_per_tonne"))
    assert codes(refused("soda_natural", brine="5 t")) == ["wrong-unit"]


@settings(max_examples=examples(200))
@given(st.decimals(0, 10**9, places=3), st.sampled_from(["{:f} m3", "{:,f}m³", "{:E} 立方米"]))
def test_any_decimal_is_read_exactly(figure, form):
    assert water(form.format(figure)) == Fraction(figure)


@settings(max_examples=examples(300))
@given(
    st.sampled_from(["output", "ore_nickel", "processes", "rkef_carriers", "rkef_carriers.1.amount", "output (万t)"]),
    st.lists(
        st.sampled_from([*"0159.,eE+-<>≤ ×^()[]/·;%万亿Lt⁻³٣{}", "10", "m3", "kg", "ND", "未检出", "/a"]), max_size=9
    ).map("".join),
)
def test_no_text_crashes_the_reader_of_values(fact, written):
    data = dossier("steel_rkef", output=None)
    data["facts"][fact] = written
    try:
        assert greenkb.assess(data).why()
    except greenkb.Refusal as refusal:
        assert refusal.render("zh")


def test_half_an_itemisation_is_not_covered_by_a_declared_total():
    coal = [{"item": "raw_coal", "amount": "70000 t"}, {"item": "bagasse", "amount": "5 t"}]
    assert assess("sugar_guangxi", energy_carriers=coal).checks["energy_per_tonne"].status == "undetermined"
    assert assess("amino_lysine", bought_steam="128200 t").checks["water_per_tonne"].missing == (
        "metered_water",
        "shared_boiler_steam",
    )


def test_an_own_factor_far_off_the_usual_is_not_believed():
    coal = [{"item": "raw_coal", "amount": "70000 t", "factor": "0.7143 kgce/t"}]
    assert codes(assess("sugar_guangxi", energy=None, energy_carriers=coal).checks["energy_per_tonne"].reasons) == [
        "implausible"
    ]


def test_what_only_looks_like_an_answer():
    assert (
        assess("soda_combined", strict=True, salt_mud={"value": "2251 t", "evidence": "待补充"}).status
        == "undetermined"
    )
    assert (
        assess("soda_combined", arsenic={"value": "1 mg/kg", "method": "自编，未采用GB/T 23947.2"}).status
        == "undetermined"
    )
    assert assess("soda_combined", energy="0 kgce").status == "undetermined"
    assert codes(refused("soy_glass", cod_concentration="50，500，600 mg/L")) == ["ambiguous"]
