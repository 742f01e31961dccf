"""Powers and roots at their edges. The expected values are worked on paper."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from greenkb.base.intervals import spanned
from greenkb.base.limits import RESULT_BITS
from greenkb.base.powers import NoRealPower, power
from tests.base.test_intervals import amount


@pytest.mark.parametrize(
    ("base", "exponent", "expected"),
    [
        ("-2", "3", "-8"),
        ("2", "-2", "1/4"),
        ("4", "-1/2", "1/2"),
        ("0", "0", "1"),
        ("0", "1/2", "0"),
        ("1", "1/3", "1"),
        ("8/27", "2/3", "4/9"),
        ("1/4", "1/2", "1/2"),
        ("32", "1/5", "2"),
        ("1000000000000", "1/3", "10000"),
        ("[2, 3)", "0", "1"),
        ("[2, 3)", "1", "[2, 3)"),
        ("[2, 3)", "2", "[4, 9)"),
        ("[-3, 2)", "2", "[0, 9]"),
        ("[-3, 2)", "4", "[0, 81]"),
        ("[-3, 2)", "3", "[-27, 8)"),
        ("(2, inf)", "2", "(4, inf)"),
        ("[2, 4]", "-1", "[1/4, 1/2]"),
        ("[0, 4]", "1/2", "[0, 2]"),
        ("[1/4, 4]", "1/2", "[1/2, 2]"),
        ("[4, inf)", "1/2", "[2, inf)"),
        ("4", "[1/2, 2]", "[2, 16]"),
        ("1/4", "[-1, 1/2]", "[1/2, 4]"),
        ("[1, 4]", "[0, 1/2]", "[1, 2]"),
        ("4", "[1, inf)", "[0, inf)"),
        ("[4, inf)", "[0, 1/2]", "[0, inf)"),
    ],
)
def test_exact_powers(base, exponent, expected):
    assert power(amount(base), amount(exponent)) == amount(expected)


@pytest.mark.parametrize(
    ("base", "exponent"), [("-1/2", "1/2"), ("[-1, 4]", "1/2"), ("0", "-1"), ("[0, 2]", "-1/2"), ("[0, 2]", "[0, 1]")]
)
def test_what_may_have_no_real_power(base, exponent):
    with pytest.raises(NoRealPower):
        power(amount(base), amount(exponent))


@given(st.fractions(Fraction(1, 1000), 10**6, max_denominator=1000), st.integers(-5, 5), st.integers(1, 7))
def test_a_power_is_enclosed(base, numerator, degree):
    span = spanned(power(base, Fraction(numerator, degree)))
    assert span.low.at**degree <= base**numerator <= span.high.at**degree
    assert span.high.at - span.low.at <= span.low.at / 10**30


@pytest.mark.parametrize("base", ["2", "4/3", "3/4", "1/2"])
def test_an_irrational_root_lies_strictly_inside_its_enclosure(base):
    low, high = power(amount(base), Fraction(1, 2)).low, power(amount(base), Fraction(1, 2)).high
    assert (low.at**2 < amount(base) < high.at**2, low.open, high.open) == (True, True, True)


@pytest.mark.parametrize(("base", "fraction"), [("2", 0), ("-2", 0), ("1/2", 0), ("[1, 2]", 0), ("3", Fraction(1, 2))])
def test_a_power_that_is_too_large_is_not_worked_out(base, fraction):
    with pytest.raises(OverflowError):
        power(amount(base), Fraction(RESULT_BITS + 1) + fraction)


def test_the_largest_power_that_is_worked_out():
    assert power(Fraction(2), Fraction(RESULT_BITS)).numerator.bit_length() == RESULT_BITS + 1
