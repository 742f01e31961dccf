"""Rounding by GB/T 8170, and dates as amounts."""

from datetime import date
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from greenkb.base.days import days_of, days_text
from greenkb.base.intervals import spanned
from greenkb.base.rounding import to_multiple, to_significant
from tests.base.test_intervals import amount


@given(st.decimals(-100, 100, places=4), st.integers(0, 3))
def test_rounding_is_half_to_even(figure, places):
    step = Decimal(1).scaleb(-places)
    assert to_multiple(Fraction(figure), Fraction(step)) == figure.quantize(step, ROUND_HALF_EVEN)


@given(st.decimals(-100, 100, places=4), st.integers(1, 4))
def test_rounding_to_significant_digits(figure, digits):
    assert to_significant(Fraction(figure), digits) == Context(digits, ROUND_HALF_EVEN).plus(figure)


@pytest.mark.parametrize(
    ("span", "step", "expected"),
    [
        ("[1.5, 3.5]", "1", "[2, 4]"),
        ("(1.5, 3.5)", "1", "[2, 3]"),  # neither half is among the values
        ("(2.5, 4.5)", "1", "[3, 4]"),
        ("[2.5, 4.5]", "1", "[2, 4]"),
        ("(2, 3)", "1", "[2, 3]"),
        ("(2.1, 2.9)", "1", "[2, 3]"),
        ("[0, 0.05)", "0.1", "0"),
        ("(0.25, inf)", "0.1", "[0.3, inf)"),
    ],
)
def test_an_interval_is_rounded_by_its_ends(span, step, expected):
    assert to_multiple(amount(span), Fraction(step)) == amount(expected)


@pytest.mark.parametrize(
    ("parts", "first", "last", "text"),
    [
        ((2026, 7, 3), date(2026, 7, 3), date(2026, 7, 3), "2026-07-03"),
        ((2024, 2), date(2024, 2, 1), date(2024, 2, 29), "2024-02"),
        ((2026,), date(2026, 1, 1), date(2026, 12, 31), "2026"),
    ],
)
def test_a_month_or_a_year_is_all_of_its_days(parts, first, last, text):
    days = days_of(*parts)
    span = spanned(days)
    assert (span.low.at, span.high.at, days_text(days)) == (first.toordinal(), last.toordinal(), text)
