"""SPARQL's operators and functions for decimals and integers of any length.

Oxigraph holds 18 places and 64-bit integers. Beyond them it cuts a quotient short, leaves a product unbound, and
takes a literal for no number at all. Here None is SPARQL's error, which leaves a variable unbound.
"""

import math
import operator
import re
from collections.abc import Callable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

from pyoxigraph import BlankNode, Literal, NamedNode, QuerySolutions, Store, Triple, Variable

from greenkb.base import limits
from greenkb.base.numbers import plain
from greenkb.knowledge.triples import PREFIXES, decimal_as_written

Value = NamedNode | BlankNode | Literal | Triple
Number = int | Fraction  # an xsd:integer, or an xsd:decimal

XSD = PREFIXES["xsd"]
DECIMAL, INTEGER, DOUBLE, FLOAT = (NamedNode(XSD + name) for name in ("decimal", "integer", "double", "float"))
OPERAND = "x"  # in a formula, such as "x x / x *" for a / b * c
_SIGNIFICANT_DIGITS = 28  # of a quotient that does not end
_LEAST_PLACES = 18
_DIGITS = {DECIMAL: re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)"), INTEGER: re.compile(r"[+-]?[0-9]+")}
_FLOATING = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN")
_OPERATORS: dict[str, Callable[[Number, Number], Number]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": Fraction,
}
_COMPARISONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
COMPARISONS = tuple(_COMPARISONS)


@lru_cache(maxsize=4096)
def number_of(value: Value) -> Number | None:
    """The value of a decimal or an integer. Oxigraph has made an xsd:integer of each type derived from it."""
    if not isinstance(value, Literal):
        return None
    digits = _DIGITS.get(value.datatype)
    if digits is None or not digits.fullmatch(value.value):
        return None
    if value.datatype == INTEGER:
        return int(Decimal(value.value))
    return Fraction(Decimal(value.value))


def is_number(value: Value) -> bool:
    """Whether it is a well-formed number of any type."""
    if isinstance(value, Literal) and value.datatype in (DOUBLE, FLOAT):
        return bool(_FLOATING.fullmatch(value.value))
    return number_of(value) is not None


def literal_of(number: Number) -> Literal:
    """Exact if its digits end."""
    if isinstance(number, int):
        return Literal(plain(Decimal(number)), datatype=INTEGER)
    whole_digits = Decimal(abs(int(number))).adjusted() + 1
    digits = max(_SIGNIFICANT_DIGITS, whole_digits + _LEAST_PLACES)
    most_places = number.denominator.bit_length()
    if pow(10, most_places, number.denominator) == 0:
        digits = whole_digits + most_places
    return Literal(plain(Context(prec=digits).divide(*number.as_integer_ratio())), datatype=DECIMAL)


def calculate(formula: Literal, *operands: Value) -> Value | None:
    """A whole formula, in postfix order, so that nothing is rounded on the way."""
    remaining = iter(operands)
    stack: list[Number | Value] = []
    for step in formula.value.split():
        if step == OPERAND:
            stack.append(_number_if_exact(next(remaining)))
            continue
        right = stack.pop()
        outcome = _operate(step, stack.pop(), right)
        if outcome is None:
            return None
        stack.append(outcome)
    return _value(stack.pop())


def total(values: Sequence[Value], divisor: int | None = None) -> Value | None:
    """SUM, or with a `divisor` AVG."""
    outcome: Number | Value | None = 0
    for value in values:
        if outcome is not None:
            outcome = _operate("+", outcome, _number_if_exact(value))
    if outcome is not None and divisor:
        outcome = _operate("/", outcome, divisor)
    if outcome is None:
        return None
    return _value(outcome)


def _number_if_exact(value: Value) -> Number | Value:
    number = number_of(value)
    if number is None:
        return value
    return number


def _value(operand: Number | Value) -> Value:
    if isinstance(operand, Number):
        return literal_of(operand)
    return operand


def _operate(sign: str, left: Number | Value, right: Number | Value) -> Number | Value | None:
    if not (isinstance(left, Number) and isinstance(right, Number)):
        return _by_oxigraph(f"?a {sign} ?b", _beside(left, right), _beside(right, left))
    if sign == "/" and not right:
        return None
    outcome = _OPERATORS[sign](left, right)
    if max(outcome.numerator.bit_length(), outcome.denominator.bit_length()) > limits.RESULT_BITS:
        return None
    return outcome


def compare(sign: Literal, first: Value, second: Value) -> Value | None:
    left, right = _number_if_exact(first), _number_if_exact(second)
    if isinstance(left, Number) and isinstance(right, Number):
        return Literal(_COMPARISONS[sign.value](left, right))
    return _by_oxigraph(f"?a {sign.value} ?b", _beside(left, right), _beside(right, left))


def _beside(operand: Number | Value, other: Number | Value) -> Value:
    """An operand as Oxigraph can use it with the other. Beside a double or a float, a number becomes one."""
    if isinstance(operand, Number) and isinstance(other, Literal) and other.datatype in (DOUBLE, FLOAT):
        return Literal(literal_of(operand).value, datatype=other.datatype)
    return _value(operand)


@lru_cache(maxsize=4096)
def _by_oxigraph(expression: str, first: Value, second: Value | None = None) -> Value | None:
    """An expression of `?a` and `?b` that is about doubles, dates or text, all of which Oxigraph gets right."""
    values = {Variable("a"): first, Variable("b"): second or first}
    solutions = Store().query(f"SELECT ?a ?b ({expression} AS ?c) {{}}", substitutions=values)
    assert isinstance(solutions, QuerySolutions)
    outcome: Value | None = next(solutions)["c"]
    return outcome


def _like(number: Number, whole: int) -> Literal:
    return literal_of(type(number)(whole))


# Each function of one number, by the name that calls it.
_OF_A_NUMBER: dict[str, Callable[[Number], Literal]] = {
    "+": literal_of,
    "-": lambda number: literal_of(-number),
    "!": lambda number: Literal(not number),
    "ABS": lambda number: literal_of(max(number, -number)),
    "CEIL": lambda number: _like(number, math.ceil(number)),
    "FLOOR": lambda number: _like(number, math.floor(number)),
    "ROUND": lambda number: _like(number, math.floor(number + Fraction(1, 2))),
    "ISNUMERIC": lambda _: Literal(True),
    f"<{XSD}boolean>": lambda number: Literal(bool(number)),
    f"<{XSD}integer>": lambda number: literal_of(int(number)),
    f"<{XSD}decimal>": lambda number: literal_of(Fraction(number)),
    f"<{XSD}double>": lambda number: Literal(literal_of(number).value, datatype=DOUBLE),
    f"<{XSD}float>": lambda number: Literal(literal_of(number).value, datatype=FLOAT),
}
FUNCTIONS = tuple(_OF_A_NUMBER)


def apply(function: Literal, value: Value) -> Value | None:
    number = number_of(value)
    if number is None:
        number = _cast(function.value, value)
    if number is None:
        return _by_oxigraph(f"{function.value}(?a)", value)
    return _OF_A_NUMBER[function.value](number)


def _cast(function: str, value: Value) -> Number | None:
    """The number that a cast to xsd:decimal or xsd:integer finds in text or in a double."""
    if function not in (str(DECIMAL), str(INTEGER)) or not isinstance(value, Literal):
        return None
    if value.datatype.value == XSD + "string":
        return number_of(Literal(value.value.strip(), datatype=NamedNode(function[1:-1])))
    if value.datatype in (DOUBLE, FLOAT):  # Oxigraph writes those with no exponent
        return number_of(Literal(value.value, datatype=DECIMAL))
    return None


def text_of(value: Value) -> str | None:
    """STR. Oxigraph drops the `.0` of a whole decimal, which everything that we write has."""
    if isinstance(value, Literal) and value.datatype == DECIMAL and _DIGITS[INTEGER].fullmatch(value.value):
        return decimal_as_written(value.value)
    if isinstance(value, Literal | NamedNode):
        return value.value
    return None


def rough_rank(value: Value) -> Value:
    """The first key of ORDER BY: a number as the nearest double, and anything else as it is."""
    if isinstance(value, Literal) and value.datatype in _DIGITS:
        return Literal(value.value, datatype=DOUBLE)
    return value


def fine_rank(value: Value) -> Value:
    """The second key, for numbers of one nearest double: how far above it each lies."""
    number = number_of(value)
    if number is None:
        return Literal(0)
    nearest = float(literal_of(number).value)
    if math.isinf(nearest):
        return Literal(0)
    return Literal(float(number - Fraction(nearest)))
