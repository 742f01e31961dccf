"""Interval arithmetic at its ends, where verdicts are decided. The expected values are worked by hand."""

import operator
from fractions import Fraction
from math import inf

import pytest

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import (
    End,
    Interval,
    Limit,
    above,
    amount_text,
    below,
    compare,
    greatest,
    least,
    mean,
    point_of,
)


def amount(text):
    """`3`, or an interval in a mathematician's brackets, such as `[0, 2)` or `(1, inf)`."""
    if "," not in text:
        return Fraction(text)
    low, high = ({"inf": inf, "-inf": -inf}.get(each) or Fraction(each) for each in text[1:-1].split(", "))
    return Interval(End(low, text[0] == "("), End(high, text[-1] == ")"))


def test_below_and_above():
    two = Fraction(2)
    assert [below(two), below(two, True)] == [amount("[0, 2)"), amount("[0, 2]")]
    assert [above(two), above(two, True)] == [amount("(2, inf)"), amount("[2, inf)")]


@pytest.mark.parametrize(
    ("left", "sign", "right", "expected"),
    [
        ("[0, 2)", "+", "3", "[3, 5)"),
        ("3", "+", "(1, 2]", "(4, 5]"),
        ("[1, 2]", "+", "(3, 5)", "(4, 7)"),
        ("[0, 2)", "+", "[1, inf)", "[1, inf)"),
        ("[0, 2)", "-", "3", "[-3, -1)"),
        ("3", "-", "[0, 2)", "(1, 3]"),
        ("3", "-", "(1, inf)", "(-inf, 2)"),
        ("[1, 2)", "*", "3", "[3, 6)"),
        ("-3", "*", "[1, 2)", "(-6, -3]"),
        ("[2, 3]", "*", "(4, 5)", "(8, 15)"),
        ("[-2, 2)", "*", "[-1, 1]", "[-2, 2]"),
        ("(-2, 2]", "*", "[-1, 1]", "[-2, 2]"),
        ("[0, 2)", "*", "(1, 3)", "[0, 6)"),
        ("(0, 2)", "*", "[1, 3]", "(0, 6)"),
        ("(0, 2]", "*", "[0, 3]", "[0, 6]"),
        ("(2, inf)", "*", "0", "0"),
        ("(2, inf)", "*", "1/2", "(1, inf)"),
        ("1/2", "*", "[-4, -2]", "[-2, -1]"),
        ("[1/2, 1]", "*", "[2, inf)", "[1, inf)"),
        ("(2, inf)", "*", "-1/2", "(-inf, -1)"),
        ("(-inf, -2]", "*", "-3", "[6, inf)"),
        ("[0, 3)", "/", "2", "[0, 3/2)"),
        ("6", "/", "[2, 3)", "(2, 3]"),
        ("6", "/", "[1/2, 1]", "[6, 12]"),
        ("6", "/", "[-3, -1/2)", "(-12, -2]"),
        ("6", "/", "[2, inf)", "(0, 3]"),
        ("[4, 6]", "/", "(1, 2]", "[2, 6)"),
    ],
)
def test_arithmetic(left, sign, right, expected):
    apply = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}[sign]
    assert apply(amount(left), amount(right)) == amount(expected)


@pytest.mark.parametrize("divisor", ["[0, 2)", "(-2, 0]", "[-1, 1]"])
def test_no_division_by_what_could_be_zero(divisor):
    with pytest.raises(ZeroDivisionError):
        Fraction(1) / amount(divisor)


def test_a_huge_figure_beside_an_infinity_stays_exact():
    huge = Fraction(10**400)
    assert above(Fraction(1)) + huge == above(huge + 1)
    assert above(Fraction(1)) * huge == above(huge)


def test_least_greatest_mean_and_size():
    assert least([amount("(1, 4]"), amount("[1, 4)"), amount("5")]) == amount("[1, 4)")
    assert greatest([amount("[0, 2)"), amount("1")]) == amount("[1, 2)")
    assert greatest([amount("[0, 2)"), amount("3")]) == 3
    assert (mean([amount("1"), amount("2"), amount("6")]), mean([amount("[0, 2)"), amount("4")])) == (
        3,
        amount("[2, 3)"),
    )
    assert [abs(amount(each)) for each in ("[-3, 2)", "(-3, -1/2]")] == [amount("[0, 3]"), amount("[1/2, 3)")]


@pytest.mark.parametrize(
    ("left", "answers"),  # against 2/3, for <, <=, =, >= and >: yes, no, or it depends
    [
        ("1/2", "yynnn"),
        ("2/3", "nyyyn"),
        ("3/4", "nnnyy"),
        ("[0, 1/2]", "yynnn"),
        ("[0, 2/3)", "yynnn"),
        ("[0, 2/3]", "?y??n"),
        ("[0, 1]", "?????"),
        ("[2/3, 1]", "n??y?"),
        ("(2/3, 1]", "nnnyy"),
        ("[1, inf)", "nnnyy"),
    ],
)
def test_comparisons(left, answers):
    expected = [{"y": True, "n": False, "?": None}[each] for each in answers]
    comparators = [Comparator(each) for each in ("<", "<=", "=", ">=", ">")]
    assert [compare(amount(left), each, amount("2/3")) for each in comparators] == expected
    assert [compare(amount("2/3"), each.mirrored, amount(left)) for each in comparators] == expected
    assert [Limit(each, amount("2/3")).admits(amount(left)) for each in comparators] == expected


def test_an_amount_as_text():
    amounts = ["2", "[0, 2)", "[0, 2]", "(2, inf)", "[2, inf)", "[1, 2]", "(-inf, 2)", "(-inf, inf)"]
    assert [amount_text(amount(each), str) for each in amounts] == ["2", "<2", "≤2", ">2", "≥2", "1～2", "<2", "−∞～∞"]


def test_ends_that_are_written_alike_are_written_once():
    assert amount_text(amount("[1.41, 1.42]"), lambda figure: f"{float(figure):.1f}") == "≈1.4"


def test_only_an_interval_as_narrow_as_a_root_stands_for_a_point():
    narrow = [f"[{low}, {low + Fraction(1, 10**21)}]" for low in (Fraction(2), Fraction(-2))]
    assert [point_of(amount(each)) for each in ("2/3", *narrow)] == [Fraction(2, 3), 2, -2]
    wide = ["[2, 2.000001]", "[-2, -1.999999]", "[0, 1e-30)", "[1e-30, 2e-30]", "(2, inf)", "(-inf, 2)"]
    assert [point_of(amount(each)) for each in wide] == [None] * 6
    assert point_of("ammonia_soda") is None


def test_the_comparators_that_leave_their_figure_out():
    assert {each.value for each in Comparator if each.is_exclusive} == {"<", ">"}
