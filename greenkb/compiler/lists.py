"""Compile lists of records: those with fields of their own, and those of items with factors."""

from dataclasses import replace

from greenkb.compiler import diagnostics, formula_diagnostics, wording
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import FactorTable, Scope, label, whole_number
from greenkb.compiler.single_values import allowed_under, declare_value, derivation_of, with_whole
from greenkb.language.syntax import Node
from greenkb.model.expressions import names
from greenkb.model.variables import Variable

# The fields of every itemised list. Each record states its own units.
_ITEM = Variable("item", wording.ITEM, "choice", "input", aliases=("carrier", "能源种类", "品种"))
_AMOUNT = Variable("amount", wording.AMOUNT, "measure", "input", aliases=("消耗量",))
_FACTOR = Variable(
    "factor", wording.OWN_FACTOR, "measure", "input", aliases=("系数", "折算系数", "折标系数"), nonzero=True
)


def declare_list(node: Node, scope: Scope) -> Variable:
    records = Variable(node.name.text, label(node), "list", "input", node.name.place)
    items = node.find("items")
    if bool(node.block) == bool(items):
        raise diagnostics.FieldsOrItems().refusal(node.place)
    if items:
        return _itemised(records, scope.look_up(items.name, scope.factor_tables, wording.TABLE_OF_FACTORS))
    records = replace(records, count=_count(node.find("count")))
    for line in node.block:
        records = replace(records, fields=(*records.fields, _field(line, records, scope)))
    return records


def _itemised(records: Variable, table: FactorTable) -> Variable:
    item = replace(_ITEM, options=tuple(factor.item for factor in table.factors))
    fields = tuple(replace(each, place=records.place) for each in (item, _AMOUNT, _FACTOR))
    return replace(records, unit=table.unit, factors=table.factors, fields=fields)


def _count(node: Node | None) -> tuple[int, int] | None:
    """The fewest and the most records."""
    if node is None:
        return None
    fewest, most = (whole_number(digits) for digits in node.parts)
    if not 1 <= fewest <= most:
        raise diagnostics.NoCountFits().refusal(node.place)
    return fewest, most


def _field(line: Node, records: Variable, scope: Scope) -> Variable:
    """`records` has the fields above this one, which are all that it may name."""
    scope.claim(f"list {records.id}", line.name)
    details = Details(line, allowed_under(line, scope), scope)
    fields_above = {each.id: each for each in records.fields}
    field = with_whole(declare_value(line, details, scope), details, fields_above, scope)
    derivation = derivation_of(field, details, Checker(scope, records))
    if derivation is None:
        return field
    if names(derivation.formula):
        raise formula_diagnostics.FieldUsesOthers().refusal((details.get("value") or line).place)
    return replace(field, role="derived", derivation=derivation)
