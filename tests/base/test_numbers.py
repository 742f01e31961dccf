import operator
from fractions import Fraction

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from greenkb.base.intervals import above, below, compare
from greenkb.base.numbers import decimal_text, shown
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
        assert compare(interval, sign, value + shift) in (None, test(value, value + shift))
