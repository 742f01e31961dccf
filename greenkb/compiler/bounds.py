"""Compile a limit to bounds in base units, keeping its figures as printed."""

from dataclasses import replace

from greenkb.base.comparators import Comparator
from greenkb.base.numbers import decimal_text
from greenkb.base.problems import refuse
from greenkb.base.text import Text
from greenkb.compiler.formulas import Checker, Typed, constant, not_in_unit, sign_of
from greenkb.compiler.scope import Scope
from greenkb.language.syntax import Node
from greenkb.model import expressions as ex
from greenkb.model.expressions import Bound
from greenkb.model.units import NUMBER, Unit
from greenkb.model.variables import Variable


def compile_limit(node: Node, owner: Variable, scope: Scope) -> tuple[Bound, ...]:
    if node.kind == "range":
        # In `19.0 to 19.6 %`, the unit belongs to both figures.
        low, high = node.parts
        if low.kind == "figure" and not low.find("UNIT") and high.kind == "figure":
            low = replace(low, parts=(*low.parts, *high.all("UNIT")))
        return _bound(">=", low, owner, scope), _bound("<=", high, owner, scope)
    return tuple(_bound(sign_of(each.parts[0]), each.parts[1], owner, scope) for each in node.all("bound"))


def compile_figures(node: Node, owner: Variable, scope: Scope) -> tuple[Bound, ...]:
    """A limit of figures only."""
    bounds = compile_limit(node, owner, scope)
    if not all(isinstance(bound.formula, ex.Number) for bound in bounds):
        message = Text("这里只能写数字。", "Only figures can stand here.")
        raise refuse(
            "type",
            message,
            Text("含名称的条件请用 valid when。", "Use `valid when` for a condition with names."),
            node.place,
        )
    return bounds


def _bound(sign: str, node: Node, owner: Variable, scope: Scope) -> Bound:
    typed, unit = Checker(scope).formula(node), owner.unit
    formula, printed = typed.formula, " ".join(node.text.split())
    if typed.bare:  # a bare figure or formula is in the indicator's own unit
        scale = ex.Number(unit.factor, unit.symbol)
        formula = formula if unit.factor == 1 else ex.Operation("in", (formula, scale))
    elif typed.dimension != Typed.of(formula, unit).dimension or not _anchored(node, unit, scope):
        raise not_in_unit(typed, node, owner)
    if (value := constant(formula, node)) is None:
        return Bound(Comparator(sign), formula, printed)
    figure = printed.removesuffix(unit.symbol).strip() if isinstance(typed.formula, ex.Number) else ""
    printed = figure if figure[-1:].isdigit() and " " not in figure else decimal_text(value / unit.factor)
    return Bound(Comparator(sign), ex.Number(value, unit.after(printed)), printed)


def _anchored(node: Node, unit: Unit, scope: Scope) -> bool:
    """As a limit in kg/t, `0.3 * share` could mean 0.3 kg/t or 300: some part must have a unit of that kind."""
    used = [scope.unit(part.find("UNIT")) for part in node.walk() if part.kind == "figure"]
    used += [scope.variables[p.text].unit for p in node.walk() if p.kind == "name" and p.text in scope.variables]
    return (
        bool(unit.dimension) or node.kind == "figure" or any(each.top == unit.top and each != NUMBER for each in used)
    )
