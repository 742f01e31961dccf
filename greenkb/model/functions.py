"""The operators and functions of the rule language. Each is one entry: its types, its arithmetic and its wording."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import reduce

from greenkb.base.intervals import Amount, greatest, least, mean
from greenkb.base.text import Text
from greenkb.model import language_wording


class Form(Enum):
    """A way in which a rule file may write a function."""

    INFIX = auto()  # a + b
    PREFIX = auto()  # -a
    ONE_VALUE = auto()  # abs(a)
    SEVERAL_VALUES = auto()  # min(a, b)
    OVER_RECORDS = auto()  # sum(a over list)


class Dimensions(Enum):
    """How the dimension of a result follows from those of the operands."""

    ALIKE = auto()  # they share one, which the result has too
    PRODUCT = auto()
    QUOTIENT = auto()


@dataclass(frozen=True, slots=True)
class Function:
    """`apply` serves exact figures and intervals alike. It raises ZeroDivisionError where a divisor may be zero."""

    name: str
    forms: tuple[Form, ...]
    dimensions: Dimensions
    apply: Callable[[Sequence[Amount]], Amount]
    wording: Text
    precedence: int = 0  # of an infix operator; the higher binds tighter
    of_no_records: Fraction | None = None  # its value over an empty list, if it has one
    takes_first_only: bool = False  # whether the records after the first may be unknown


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


_ANY_NUMBER = (Form.SEVERAL_VALUES, Form.OVER_RECORDS)
_ENTRIES = (
    Function("+", (Form.INFIX,), Dimensions.ALIKE, _add, Text.of("+"), precedence=1),
    Function("-", (Form.INFIX,), Dimensions.ALIKE, _subtract, Text.of("−"), precedence=1),
    Function("*", (Form.INFIX,), Dimensions.PRODUCT, _multiply, Text.of("×"), precedence=2),
    Function("/", (Form.INFIX,), Dimensions.QUOTIENT, _divide, Text.of("÷"), precedence=2),
    Function("negate", (Form.PREFIX,), Dimensions.ALIKE, _negate, Text.of("−")),
    # Only the compiler writes this one: a limit of bare numbers, taken in its indicator's unit.
    Function("in", (), Dimensions.PRODUCT, _multiply, Text.of("")),
    Function("sum", (Form.OVER_RECORDS,), Dimensions.ALIKE, _add, Text.of("Σ"), of_no_records=Fraction(0)),
    Function("mean", (Form.OVER_RECORDS,), Dimensions.ALIKE, mean, language_wording.MEAN),
    Function("min", _ANY_NUMBER, Dimensions.ALIKE, least, Text.of("min")),
    Function("max", _ANY_NUMBER, Dimensions.ALIKE, greatest, Text.of("max")),
    Function("first", (Form.OVER_RECORDS,), Dimensions.ALIKE, _first, language_wording.FIRST, takes_first_only=True),
    Function("abs", (Form.ONE_VALUE,), Dimensions.ALIKE, _magnitude, Text.of("abs")),
)
FUNCTIONS = {entry.name: entry for entry in _ENTRIES}
