"""What an assessment asks of the inventory. Nothing here refuses a dossier: reporting its faults is the LCA's job."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_section import record_trees
from greenkb.inventory.lines import INVENTORY, InventoryLine, read_lines
from greenkb.inventory.years import years_spanned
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
    """The total of each flow that the standard knows, lines marked as omitted included and transport not."""
    totals: dict[tuple[str, str, Dimension], FlowTotal] = {}
    for line in _sound_lines(dossier):
        if line.amount is None or not line.flow.kind or line.kind == "transport":
            continue
        amount = line.amount.figure * _share_of_period(line, dossier)
        term, unit = line.flow.term, line.amount.unit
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
    return any(line.amount is not None for line in _sound_lines(dossier))


def inventory_data(dossier: Dossier) -> list[object]:
    """The inventory's records as plain data, which binds to the same lines again under `lca.inventory`."""
    return [to_data(tree) for tree in _trees(dossier)]


def _share_of_period(line: InventoryLine, dossier: Dossier) -> Fraction:
    """A line of several years is averaged over them, and so made as long as the dossier's period."""
    if line.years_spanned == 1:
        return Fraction(1)
    return years_spanned(dossier.period) / line.years_spanned


def _trees(dossier: Dossier) -> list[Tree]:
    if "lca" not in dossier.sections and not dossier.sheets:
        return []
    try:
        return record_trees(dossier, INVENTORY)
    except Refusal:
        return []


def _sound_lines(dossier: Dossier) -> Iterator[InventoryLine]:
    trees = _trees(dossier)
    if not trees:
        return
    flows = FlowNames(dossier.standard.lca)
    for tree in trees:
        faults: list[Problem] = []
        try:
            lines = read_lines([tree], dossier.standard, flows, faults)
        except Refusal:
            continue
        if not faults:
            yield from lines
