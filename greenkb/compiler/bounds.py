"""Compile a limit to bounds in base units, keeping its figures as printed."""

from dataclasses import replace

from greenkb.base.comparators import Comparator
from greenkb.base.numbers import decimal_text
from greenkb.compiler.dimensions import TypedFormula, constant
from greenkb.compiler.formulas import Checker, comparator_of
from greenkb.compiler.scope import Scope
from greenkb.language.syntax import Node
from greenkb.model.expressions import Bound, Formula, Number, Operation
from greenkb.model.units import NUMBER, Unit
from greenkb.model.variables import Variable


def compile_limit(node: Node, owner: Variable, scope: Scope) -> tuple[Bound, ...]:
    """`node` is a range, or has one or more bounds."""
    if node.kind == "range":
        return _range(node, owner, scope)
    bounds = []
    for bound in node.all("bound"):
        sign, formula = bound.parts
        bounds.append(compile_bound(comparator_of(sign), formula, owner, scope))
    return tuple(bounds)


def _range(node: Node, owner: Variable, scope: Scope) -> tuple[Bound, Bound]:
    low, high = node.parts
    # In `19.0 to 19.6 %`, the unit belongs to both figures.
    if low.kind == "figure" and not low.find("UNIT") and high.kind == "figure":
        low = replace(low, parts=(*low.parts, *high.all("UNIT")))
    return compile_bound(Comparator.AT_LEAST, low, owner, scope), compile_bound(Comparator.AT_MOST, high, owner, scope)


def compile_bound(comparator: Comparator, node: Node, owner: Variable, scope: Scope) -> Bound:
    typed = Checker(scope).formula(node)
    formula = in_base_units(typed, node, owner, scope)
    written = " ".join(node.text.split())
    value = constant(formula, node)
    if value is None:
        return Bound(comparator, formula, written)
    # The author's own digits are kept where they are in the owner's unit, since 1.30 is not printed as 1.3.
    digits = written.removesuffix(owner.unit.symbol).strip()
    is_plain_figure = isinstance(typed.formula, Number) and digits[-1:].isdigit() and " " not in digits
    if not is_plain_figure:
        digits = decimal_text(value / owner.unit.factor)
    return Bound(comparator, Number.printed_in(owner.unit, value, digits), digits)


def in_base_units(typed: TypedFormula, node: Node, owner: Variable, scope: Scope) -> Formula:
    """A bare figure or formula is taken in the owner's unit. Any other must be of its kind."""
    unit = owner.unit
    if not typed.bare:
        if not typed.has_dimension_of(unit) or _scale_is_unclear(node, unit, scope):
            raise typed.not_in_unit_of(owner, node)
        return typed.formula
    if unit.factor == 1:
        return typed.formula
    return Operation("in", (typed.formula, Number(unit.factor, unit.symbol)))


def _scale_is_unclear(node: Node, unit: Unit, scope: Scope) -> bool:
    """As a limit in kg/t, `0.3 * share` could mean 0.3 kg/t or 300: some part must have a unit of that kind."""
    if unit.dimension or node.kind == "figure":
        return False
    return not any(used.top == unit.top and used != NUMBER for used in _units_in(node, scope))


def _units_in(node: Node, scope: Scope) -> list[Unit]:
    units = []
    for part in node.walk():
        if part.kind == "figure":
            units.append(scope.unit(part.find("UNIT")))
        elif part.kind == "name" and part.text in scope.variables:
            units.append(scope.variables[part.text].unit)
    return units
