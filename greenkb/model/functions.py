"""The operators and functions of the rule language. Each is one entry: its types, its arithmetic and its wording."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import reduce

from greenkb.base.intervals import Amount, greatest, least, mean
from greenkb.base.powers import power
from greenkb.base.rounding import to_multiple
from greenkb.base.text import Text
from greenkb.model import language_wording


class Form(Enum):
    """A way in which a rule file may write a function."""

    INFIX = auto()  # a + b
    PREFIX = auto()  # -a
    ONE_VALUE = auto()  # abs(a)
    TWO_VALUES = auto()  # root(a, 3)
    SEVERAL_VALUES = auto()  # min(a, b)
    OVER_RECORDS = auto()  # sum(a over list)


class Dimensions(Enum):
    """How the dimension of a result follows from those of the operands."""

    ALIKE = auto()  # they share one, which the result has too
    PRODUCT = auto()
    QUOTIENT = auto()
    FIRST_PER_SHARE = auto()  # that of the first; the second is a share
    FIRST_BY_STEP = auto()  # that of the first; the second is a figure above zero, of its kind
    POWER = auto()  # that of the first, to the function's `exponent`
    COUNT = auto()  # a bare number; the operands are conditions


@dataclass(frozen=True, slots=True)
class Function:
    """`apply` serves exact figures and intervals alike. It raises an ArithmeticError where there may be no result."""

    name: str
    forms: tuple[Form, ...]
    dimensions: Dimensions
    apply: Callable[[Sequence[Amount]], Amount]
    wording: Text
    precedence: int = 0  # of an infix operator; the higher binds tighter
    of_no_records: Fraction | None = None  # its value over an empty list, if it has one
    takes_first_only: bool = False  # whether the records after the first may be unknown
    is_rising: bool = False  # it never falls as an operand rises, so those that are known bound it
    keeps_sign: bool = True  # whether it is never below zero while no operand is
    is_additive: bool = False  # its two operands are terms, which it adds or subtracts
    is_multiplicative: bool = False  # it is the product of its two operands, and perhaps of a constant
    is_extreme: bool = False  # it is the least or the greatest of its operands
    is_at_least_each: bool = False  # it is never below any one of its operands
    example_figure: str = ""  # a second value to show in a message, where it takes two
    exponent: Callable[[Sequence[Fraction]], Fraction] | None = None  # of a power, from the figures after its base


def _add(amounts: Sequence[Amount]) -> Amount:
    return reduce(operator.add, amounts)


def _subtract(amounts: Sequence[Amount]) -> Amount:
    return amounts[0] - amounts[1]


def _multiply(amounts: Sequence[Amount]) -> Amount:
    return amounts[0] * amounts[1]


def _divide(amounts: Sequence[Amount]) -> Amount:
    return amounts[0] / amounts[1]


def _negate(amounts: Sequence[Amount]) -> Amount:
    return -amounts[0]


def _magnitude(amounts: Sequence[Amount]) -> Amount:
    return abs(amounts[0])


def _first(amounts: Sequence[Amount]) -> Amount:
    return amounts[0]


def _per_point(amounts: Sequence[Amount]) -> Amount:
    rate, share = amounts
    return rate * share * Fraction(100)


def _power(amounts: Sequence[Amount]) -> Amount:
    return power(amounts[0], amounts[1])


def _root(amounts: Sequence[Amount]) -> Amount:
    return power(amounts[0], Fraction(1) / amounts[1])


def _square_root(amounts: Sequence[Amount]) -> Amount:
    return power(amounts[0], _HALF)


def _round(amounts: Sequence[Amount]) -> Amount:
    amount, step = amounts
    assert isinstance(step, Fraction)  # the compiler lets only a figure stand there
    return to_multiple(amount, step)


_ZERO, _HALF = Fraction(0), Fraction(1, 2)
_ANY_NUMBER = (Form.SEVERAL_VALUES, Form.OVER_RECORDS)
_ENTRIES = (
    Function("+", (Form.INFIX,), Dimensions.ALIKE, _add, Text.of("+"), precedence=1, is_rising=True, is_additive=True),
    Function(
        "-", (Form.INFIX,), Dimensions.ALIKE, _subtract, Text.of("−"), precedence=1, keeps_sign=False, is_additive=True
    ),
    Function("*", (Form.INFIX,), Dimensions.PRODUCT, _multiply, Text.of("×"), precedence=2, is_multiplicative=True),
    Function("/", (Form.INFIX,), Dimensions.QUOTIENT, _divide, Text.of("÷"), precedence=2),
    Function("negate", (Form.PREFIX,), Dimensions.ALIKE, _negate, Text.of("−"), keeps_sign=False),
    # Only the compiler writes this one: a limit of bare numbers, taken in its indicator's unit.
    Function("in", (), Dimensions.PRODUCT, _multiply, Text.of(""), is_multiplicative=True),
    Function("sum", (Form.OVER_RECORDS,), Dimensions.ALIKE, _add, Text.of("Σ"), of_no_records=_ZERO, is_rising=True),
    Function("mean", (Form.OVER_RECORDS,), Dimensions.ALIKE, mean, language_wording.MEAN, is_rising=True),
    Function("min", _ANY_NUMBER, Dimensions.ALIKE, least, Text.of("min"), is_rising=True, is_extreme=True),
    Function(
        "max",
        _ANY_NUMBER,
        Dimensions.ALIKE,
        greatest,
        Text.of("max"),
        is_rising=True,
        is_extreme=True,
        is_at_least_each=True,
    ),
    Function("first", (Form.OVER_RECORDS,), Dimensions.ALIKE, _first, language_wording.FIRST, takes_first_only=True),
    Function("abs", (Form.ONE_VALUE,), Dimensions.ALIKE, _magnitude, Text.of("abs")),
    Function("count", _ANY_NUMBER, Dimensions.COUNT, _add, language_wording.COUNT, of_no_records=_ZERO, is_rising=True),
    Function(
        "per point",
        (Form.INFIX,),
        Dimensions.FIRST_PER_SHARE,
        _per_point,
        language_wording.PER_POINT,
        precedence=2,
        is_multiplicative=True,
    ),
    Function(
        "round", (Form.TWO_VALUES,), Dimensions.FIRST_BY_STEP, _round, language_wording.ROUND, example_figure="0.1"
    ),
    Function("^", (Form.INFIX,), Dimensions.POWER, _power, Text.of("^"), precedence=3, exponent=lambda rest: rest[0]),
    Function(
        "root",
        (Form.TWO_VALUES,),
        Dimensions.POWER,
        _root,
        Text.of("root"),
        exponent=lambda rest: 1 / rest[0],
        example_figure="3",
    ),
    Function("sqrt", (Form.ONE_VALUE,), Dimensions.POWER, _square_root, Text.of("√"), exponent=lambda rest: _HALF),
)
FUNCTIONS = {entry.name: entry for entry in _ENTRIES}
# `total` takes a list and not values, so it is an expression of its own and no entry of the table.
TOTAL = "total"


def functions_written(*forms: Form) -> tuple[str, ...]:
    """The names of those that a rule file may write in any of these ways."""
    return tuple(name for name, function in FUNCTIONS.items() if set(forms) & set(function.forms))


CALLED_WITH_VALUES = functions_written(Form.ONE_VALUE, Form.TWO_VALUES, Form.SEVERAL_VALUES)
CALLED_OVER_RECORDS = functions_written(Form.OVER_RECORDS)
CALLED_BY_NAME = tuple(name for name in FUNCTIONS if name in CALLED_WITH_VALUES + CALLED_OVER_RECORDS)


def example_calls() -> list[str]:
    """How each function that takes values is called. Those of one form stand together, the shortest first."""
    of_several = [f"{name}(a, b)" for name in functions_written(Form.SEVERAL_VALUES)]
    of_one = [f"{name}(a)" for name in functions_written(Form.ONE_VALUE)]
    of_two = [f"{name}(a, {FUNCTIONS[name].example_figure})" for name in functions_written(Form.TWO_VALUES)]
    calls = []
    for of_one_form in (of_several, of_one, of_two):
        calls += sorted(of_one_form, key=len)
    return [*calls, f"{TOTAL}(list)"]
