"""Formulas and conditions, with names resolved and dimensions checked."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.problems import NOWHERE, Place
from greenkb.model.units import Unit


@dataclass(frozen=True, slots=True)
class Number:
    """`value` is in base units; `text` is as the rule file prints it. `has_unit` if that is known to end in a unit."""

    value: Fraction
    text: str = field(compare=False)
    has_unit: bool = field(default=False, compare=False, repr=False)

    @staticmethod
    def printed_in(unit: Unit, value: Fraction, digits: str) -> "Number":
        """`value` is in base units, and `digits` are in `unit`."""
        return Number(value, unit.after(digits), has_unit=bool(unit.symbol))

    def negated(self) -> "Number":
        return Number(-self.value, "-" + self.text, has_unit=self.has_unit)


@dataclass(frozen=True, slots=True)
class Ref:
    """A variable, or a field of the record at hand."""

    name: str
    in_record: bool = False


@dataclass(frozen=True, slots=True)
class Operation:
    """An entry of the table of functions, applied to values."""

    operator: str
    operands: tuple["Formula", ...]


@dataclass(frozen=True, slots=True)
class Aggregate:
    """An entry of the table of functions, applied to `body` over the records of a list."""

    function: str
    body: "Formula"
    over: Ref
    where: "Condition | None" = None


@dataclass(frozen=True, slots=True)
class Total:
    """The sum of an itemised list, each amount times its factor. `where` may ask about a record's `item`."""

    over: Ref
    where: "Condition | None" = None


@dataclass(frozen=True, slots=True)
class Conditional:
    condition: "Condition"
    then: "Formula"
    otherwise: "Formula"


@dataclass(frozen=True, slots=True)
class ValueCase:
    """One row, or one cell of a two-way table. With no `formula`, the text prints no value there."""

    when: "Condition"
    formula: "Formula | None"
    otherwise: bool = False
    clause: str = field(default="", compare=False)
    place: Place = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class ByCases:
    """A value that is looked up. Exactly one of its cases holds."""

    cases: tuple[ValueCase, ...]


@dataclass(frozen=True, slots=True)
class OneIf:
    """One where the condition holds, and zero where it does not: what `count` adds up."""

    condition: "Condition"


@dataclass(frozen=True, slots=True)
class YesIf:
    """The whole formula of a derived yes/no."""

    condition: "Condition"


@dataclass(frozen=True, slots=True)
class Is:
    """The choice is one of `options`. A yes/no fact is a choice of `yes` and `no`."""

    ref: Ref
    options: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Has:
    ref: Ref
    option: str


@dataclass(frozen=True, slots=True)
class Compare:
    left: "Formula"
    comparator: Comparator
    right: "Formula"


@dataclass(frozen=True, slots=True)
class Not:
    operand: "Condition"


@dataclass(frozen=True, slots=True)
class All:
    operands: tuple["Condition", ...]


@dataclass(frozen=True, slots=True)
class AnyOf:
    operands: tuple["Condition", ...]


Formula = Number | Ref | Operation | Aggregate | Total | Conditional | ByCases | OneIf | YesIf
Condition = Is | Has | Compare | Not | All | AnyOf
Expression = Formula | Condition

ALWAYS = All(())
NEVER = AnyOf(())


@dataclass(frozen=True, slots=True)
class Bound:
    """One side of a limit. `formula` gives base units; `printed` is the rule file's own figure or formula."""

    comparator: Comparator
    formula: Formula
    printed: str = field(compare=False)


def parts(expression: Expression) -> tuple[Expression, ...]:
    """The expressions directly inside `expression`."""
    match expression:
        case Operation(_, operands) | All(operands) | AnyOf(operands):
            return operands
        case Aggregate(_, body, over, where):
            return _present(over, body, where)
        case Total(over, where):
            return _present(over, where)
        case Is(ref) | Has(ref):
            return (ref,)
        case Conditional(condition, then, otherwise):
            return condition, then, otherwise
        case Compare(left, _, right):
            return left, right
        case Not(operand) | OneIf(operand) | YesIf(operand):
            return (operand,)
        case ByCases(cases):
            return _present(*(case.when for case in cases), *(case.formula for case in cases))
    return ()


def _present(*expressions: Expression | None) -> tuple[Expression, ...]:
    return tuple(each for each in expressions if each is not None)


def walk(expression: Expression) -> Iterator[Expression]:
    yield expression
    for part in parts(expression):
        yield from walk(part)


def names(*expressions: Expression) -> tuple[str, ...]:
    """The variables that the expressions use, in order of first use."""
    found = []
    for expression in expressions:
        found += [part.name for part in walk(expression) if isinstance(part, Ref) and not part.in_record]
    return tuple(dict.fromkeys(found))


def fields_read(expression: Expression) -> tuple[str, ...]:
    """The fields of records that the expression names."""
    return tuple(dict.fromkeys(part.name for part in walk(expression) if isinstance(part, Ref) and part.in_record))


def conjuncts(condition: Condition) -> tuple[Condition, ...]:
    """The conditions that `and` joins in `condition`, or else itself alone."""
    if isinstance(condition, All):
        return condition.operands
    return (condition,)
