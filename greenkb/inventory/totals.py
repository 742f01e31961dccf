"""What an assessment asks of the inventory. Nothing here refuses a dossier: reporting its faults is the LCA's job."""

from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.problems import Place, Refusal
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import converted
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_section import record_trees
from greenkb.inventory.line_reader import read_lines
from greenkb.inventory.lines import INVENTORY, InventoryLine
from greenkb.model.standard import Standard
from greenkb.model.units import Dimension, Unit
from greenkb.reading.tree import Tree, to_data


@dataclass(frozen=True, slots=True)
class FlowTotal:
    """The lines of one known flow, kind and dimension. `amount` is in base units; `unit` and `place` are the first's."""

    flow: str
    label: Text
    kind: str
    amount: Fraction
    unit: Unit
    place: Place


def inventory_totals(dossier: Dossier) -> tuple[FlowTotal, ...]:
    """The total of each flow that the standard knows, lines marked as omitted included and transport not.

    A kind of a flow counts as that flow: wind power is electricity.
    """
    flows = dossier.standard.lca.flows
    totals: dict[tuple[str, str, Dimension], FlowTotal] = {}
    for line in _typed_lines(dossier):
        if not line.flow.kind or line.kind == "transport":
            continue
        term = flows[line.flow.parent or line.flow.term.id].term
        quantity = _as_the_facts_have_it(line, term.id, dossier.standard)
        amount, unit = quantity.figure, quantity.unit
        key = (term.id, line.kind, unit.dimension)
        if key in totals:
            totals[key] = replace(totals[key], amount=totals[key].amount + amount)
        else:
            totals[key] = FlowTotal(
                flow=term.id, label=term.label, kind=line.kind, amount=amount, unit=unit, place=line.place
            )
    return tuple(totals.values())


def has_inventory(dossier: Dossier) -> bool:
    """Whether at least one sound line has an amount, which none has in a template's unfilled sheets."""
    return bool(_typed_lines(dossier))


def inventory_data(dossier: Dossier) -> list[object]:
    """The inventory's records as plain data, which binds to the same lines again under `lca.inventory`."""
    return [to_data(tree) for tree in _trees(dossier)]


def _as_the_facts_have_it(line: InventoryLine, flow: str, standard: Standard) -> Quantity:
    """Coal in tce as tonnes, and gas in tonnes as m3, where the line states what converts it."""
    assert line.amount is not None
    for unit in _units_in_facts(flow, standard):
        quantity = converted(line, unit, standard.units)
        if quantity:
            return quantity
    return line.amount


def _units_in_facts(flow: str, standard: Standard) -> list[Unit]:
    """That of each fact that is this flow, and what each factor of it is per."""
    units = []
    for variable in standard.facts:
        if flow in variable.flows:
            units.append(variable.unit)
        symbols = [row.unit.parts.denominator or row.unit.symbol for row in variable.factors if flow in row.flows]
        units += filter(None, map(standard.units.find, symbols))
    return units


def _trees(dossier: Dossier) -> list[Tree]:
    if "lca" not in dossier.sections and not dossier.sheets:
        return []
    try:
        return record_trees(dossier, INVENTORY)
    except Refusal:
        return []


def _typed_lines(dossier: Dossier) -> list[InventoryLine]:
    """The sound lines with an amount of their own. One that is taken from a fact cannot bear that fact out."""
    trees = _trees(dossier)
    if not trees:
        return []
    lines = read_lines(trees, dossier, FlowNames(dossier.standard.lca), problems=[])
    return [line for line in lines if line.amount is not None and not line.fact]
