"""A checked formula with its dimension, and the arithmetic that can be done before there is a dossier."""

from dataclasses import dataclass
from fractions import Fraction

from pint.util import UnitsContainer

from greenkb.base import limits
from greenkb.base.powers import NoRealPower
from greenkb.base.problems import Refusal
from greenkb.base.text import Text
from greenkb.compiler import formula_diagnostics, wording
from greenkb.language.syntax import Node
from greenkb.model.expressions import Formula, Number, Operation
from greenkb.model.functions import FUNCTIONS, Form
from greenkb.model.units import NUMBER, Unit
from greenkb.model.variables import Variable


@dataclass(frozen=True, slots=True)
class TypedFormula:
    """A formula with its dimension. It is `bare` if no unit went into it, not even %."""

    formula: Formula
    dimension: UnitsContainer
    bare: bool
    unit: Unit | None = None  # the one unit that all its terms are in, if there is one
    is_plain_ratio: bool = False  # of two amounts in one unit, so that no scale such as kg/t can be meant

    @staticmethod
    def in_unit(formula: Formula, unit: Unit) -> "TypedFormula":
        return TypedFormula(formula, UnitsContainer(dict(unit.dimension)), bare=unit == NUMBER, unit=unit)

    @property
    def is_bare_zero(self) -> bool:
        return self.bare and isinstance(self.formula, Number) and self.formula.value == 0

    def is_like(self, other: "TypedFormula") -> bool:
        return self.dimension == other.dimension and self.bare == other.bare

    def has_dimension_of(self, unit: Unit) -> bool:
        return self.dimension == UnitsContainer(dict(unit.dimension))

    def describe(self) -> Text:
        if self.dimension:
            return wording.A_QUANTITY_LIKE.format(unit=_base_units(self.dimension))
        if self.bare:
            return wording.A_BARE_NUMBER
        return wording.A_RATIO

    def not_in_unit_of(self, owner: Variable, node: Node) -> Refusal:
        """The refusal of this formula, written at `node`, as a value or a limit of `owner`."""
        unit = owner.unit.symbol or "number"
        wrong = formula_diagnostics.NotInOwnUnit(given=self.describe(), name=owner.id, unit=unit)
        return wrong.refusal(node.place, other=owner.place)


def constant(formula: Formula, node: Node) -> Fraction | None:
    """The value of plain arithmetic on figures, or None for any other formula. `node` is where it is written."""
    if isinstance(formula, Number):
        return formula.value
    if not isinstance(formula, Operation) or not _is_plain_arithmetic(formula):
        return None
    left, right = (constant(operand, node) for operand in formula.operands)
    if formula.operator == "/" and right == 0:
        raise formula_diagnostics.DividesByZero().refusal(node.place)
    if left is None or right is None:
        return None
    return _applied(formula.operator, left, right, node)


def _applied(operator: str, left: Fraction, right: Fraction, node: Node) -> Fraction | None:
    try:
        value = FUNCTIONS[operator].apply((left, right))
    except NoRealPower:
        raise formula_diagnostics.NoSuchPower().refusal(node.place) from None
    except OverflowError:
        raise limits.exceeded(wording.RESULT_SIZE, limits.RESULT_BITS, node.place) from None
    if not isinstance(value, Fraction):  # a root
        return None
    if max(abs(value.numerator), value.denominator).bit_length() > limits.RESULT_BITS:
        raise limits.exceeded(wording.RESULT_SIZE, limits.RESULT_BITS, node.place)
    return value


def _is_plain_arithmetic(operation: Operation) -> bool:
    return operation.operator == "in" or Form.INFIX in FUNCTIONS[operation.operator].forms


def _base_units(dimension: UnitsContainer) -> str:
    """Such as `kgce/m2`, `t·m` or `1/t`."""
    above = []
    below = []
    for name, exponent in dimension.items():
        power = int(exponent.real)
        symbol = name
        if abs(power) != 1:
            symbol += str(abs(power))
        if power > 0:
            above.append(symbol)
        else:
            below.append(symbol)
    return "/".join(["·".join(above) or "1", *below])
