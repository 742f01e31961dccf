"""The type of each operation's result, from those of its operands."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from pint.util import UnitsContainer

from greenkb.compiler import formula_diagnostics as diagnostics
from greenkb.compiler.dimensions import TypedFormula, constant
from greenkb.language.syntax import Node
from greenkb.model.expressions import Number, Operation
from greenkb.model.functions import FUNCTIONS, Dimensions, Form, Function
from greenkb.model.units import NUMBER, PH


def operation(name: str, operands: Sequence[TypedFormula], whole: Node) -> TypedFormula:
    """An entry of the table of functions, applied to `operands`. `whole` is where that is written."""
    function = FUNCTIONS[name]
    formula = Operation(name, tuple(operand.formula for operand in operands))
    return replace(_result_type(function, operands, whole), formula=formula)


def common_type(operands: Sequence[TypedFormula], whole: Node) -> TypedFormula:
    """The type that formulas share when they are added or compared. A bare zero goes with any."""
    with_a_type = _with_a_type(operands)
    common = next(iter(with_a_type), operands[0])
    for operand in with_a_type:
        if not operand.is_like(common):
            raise _unlike(common, operand).refusal(whole.place)
        if operand.unit != common.unit:
            common = replace(common, unit=None)
        if not operand.is_plain_ratio:
            common = replace(common, is_plain_ratio=False)
    return common


def _with_a_type(operands: Sequence[TypedFormula]) -> list[TypedFormula]:
    if any(operand.dimension == UnitsContainer(dict(PH)) for operand in operands):  # a pH is printed bare
        return [operand for operand in operands if not operand.bare]
    return [operand for operand in operands if not operand.is_bare_zero]


def _unlike(one: TypedFormula, other: TypedFormula) -> diagnostics.UnlikeDimensions:
    kind = diagnostics.UnlikeDimensions
    if (one.bare and _is_a_rate_times_a_share(other)) or (other.bare and _is_a_rate_times_a_share(one)):
        kind = diagnostics.BareRateTimesShare
    return kind(one=one.describe(), other=other.describe())


def _is_a_rate_times_a_share(typed: TypedFormula) -> bool:
    formula = typed.formula
    if typed.dimension or not isinstance(formula, Operation) or formula.operator != "*":
        return False
    return any(isinstance(operand, Number) for operand in formula.operands)


def _result_type(function: Function, operands: Sequence[TypedFormula], whole: Node) -> TypedFormula:
    first, last = operands[0], operands[-1]
    match function.dimensions:
        case Dimensions.ALIKE if Form.SEVERAL_VALUES in function.forms:
            return common_type(_without_bare_caps(operands), whole)
        case Dimensions.ALIKE:
            return common_type(operands, whole)
        case Dimensions.PRODUCT:
            return TypedFormula(first.formula, first.dimension * last.dimension, first.bare and last.bare)
        case Dimensions.QUOTIENT:
            return _quotient(first, last)
        case Dimensions.FIRST_PER_SHARE:
            if last.dimension or last.bare:
                raise diagnostics.PerPointOfNoShare(given=last.describe()).refusal(whole.place)
            return first
        case Dimensions.FIRST_BY_STEP:
            if not isinstance(last.formula, Number) or last.formula.value <= 0:
                raise diagnostics.UnfitRoundingStep().refusal(whole.place)
            return common_type(operands, whole)
        case Dimensions.POWER:
            return _power(function, first, operands[1:], whole)
        case Dimensions.COUNT:
            return TypedFormula.in_unit(first.formula, NUMBER)


def _without_bare_caps(operands: Sequence[TypedFormula]) -> Sequence[TypedFormula]:
    """In `min(1, a / b)`, with a and b in one unit, the bare figure can only be that ratio's cap."""
    with_units = [operand for operand in operands if not operand.bare]
    if with_units and all(operand.is_plain_ratio for operand in with_units):
        return with_units
    return operands


def _quotient(dividend: TypedFormula, divisor: TypedFormula) -> TypedFormula:
    return TypedFormula(
        formula=dividend.formula,
        dimension=dividend.dimension / divisor.dimension,
        bare=dividend.bare and divisor.bare,
        is_plain_ratio=dividend.unit is not None and dividend.unit == divisor.unit,
    )


def _power(function: Function, base: TypedFormula, others: Sequence[TypedFormula], whole: Node) -> TypedFormula:
    """A base with a dimension needs an exponent that is a figure, and that leaves whole powers of its units."""
    if any(other.dimension for other in others):
        raise diagnostics.UnfitPower().refusal(whole.place)
    if not base.dimension:
        return TypedFormula(base.formula, base.dimension, base.bare)
    figures = [constant(other.formula, whole) for other in others]
    nonzero_figures = [figure for figure in figures if figure]
    if len(nonzero_figures) < len(figures):
        raise diagnostics.UnfitPower().refusal(whole.place)
    assert function.exponent is not None
    return _raised(base, function.exponent(nonzero_figures), whole)


def _raised(base: TypedFormula, exponent: Fraction, whole: Node) -> TypedFormula:
    powers = {name: Fraction(int(power.real)) * exponent for name, power in base.dimension.items()}
    if any(power.denominator != 1 for power in powers.values()):
        raise diagnostics.UnfitPower().refusal(whole.place)
    return TypedFormula(base.formula, UnitsContainer({name: int(power) for name, power in powers.items()}), bare=False)
