import operator
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import above, below, compare
from greenkb.base.numbers import decimal_text, exact, shown
from tests.support import examples

positive = st.fractions(min_value=Fraction(1, 100), max_value=1000, max_denominator=100)
OPERATORS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}


@settings(max_examples=examples(300))
@given(positive, st.integers(-9, 9), st.integers(0, 30))
def test_a_shown_number_stays_on_its_side_of_the_limit(figure, gap, power):
    limit = round(figure, 2)
    value = limit + Fraction(gap, 3 * 10**power)
    for text in (shown(value, apart_from=[limit]), decimal_text(value, apart_from=[limit])):
        read = Fraction(text.replace(",", ""))
        assert (read < limit, read == limit) == (value < limit, value == limit)


def test_exact_values():
    written = [("-1.25",), ("1.25", "2"), ("1.25", "+3"), (".5", "-1"), ("7.", "")]
    assert [exact(*each) for each in written] == [Fraction(-5, 4), 125, 1250, Fraction(1, 20), 7]


@pytest.mark.parametrize(
    ("value", "marks", "for_people", "stored"),
    [
        ("2/3", [], "0.6667", "0.666666666666667"),
        ("1.0005", [], "1.001", "1.0005"),
        ("2.00001", [], "2", "2.00001"),
        ("2.50001", [], "2.5", "2.50001"),
        ("1200", [], "1200", "1200"),
        ("1200.04", [], "1200", "1200.04"),
        ("-12345.6", [], "-12,346", "-12345.6"),
        ("-1234.5", [], "-1235", "-1234.5"),
        ("1234567890123456789", [], "1,234,567,890,123,456,789", "1234567890123456789"),
        ("9.00012", ["5", "9"], "9.0001", "9.00012"),
        ("8.99988", ["9"], "8.9999", "8.99988"),
        ("1.23451", ["1.23456"], "1.2345", "1.23451"),
        ("1.23444", ["1.2341"], "1.2344", "1.23444"),
        ("1.23456", ["1.23456"], "1.23456", "1.23456"),
        ("1/3", ["1/3"], "0." + "3" * 40, "0." + "3" * 40),
    ],
)
def test_digits_shown_and_stored(value, marks, for_people, stored):
    value, marks = Fraction(value), [Fraction(each) for each in marks]
    assert (shown(value, apart_from=marks), decimal_text(value, apart_from=marks)) == (for_people, stored)


@st.composite
def amounts(draw):
    """An amount, and one value that it could be."""
    figure, share = draw(positive), draw(st.fractions(0, 1, max_denominator=4))
    choices = [(figure, figure), (below(figure, True), figure * share), (above(figure, True), figure * (1 + 9 * share))]
    choices += [(below(figure), figure * share)] if share < 1 else [(above(figure), figure * 2)]
    amount, value = draw(st.sampled_from(choices))
    return (-amount, -value) if draw(st.booleans()) else (amount, value)


@settings(max_examples=examples(500))
@given(
    amounts(),
    amounts(),
    st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv]),
    st.integers(-1, 1),
)
def test_a_decided_interval_agrees_with_every_value_in_it(left, right, apply, shift):
    try:
        interval = apply(left[0], right[0])
    except ZeroDivisionError:
        assume(False)
    value = apply(left[1], right[1])
    for sign, test in OPERATORS.items():
        assert compare(interval, Comparator(sign), value + shift) in (None, test(value, value + shift))
