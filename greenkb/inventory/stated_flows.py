"""The facts of a dossier that are flows too, so that the inventory need not repeat their figures."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import exact_quantity
from greenkb.inventory.lines import InventoryLine
from greenkb.model.lca import INPUTS
from greenkb.model.variables import Variable


@dataclass(frozen=True, slots=True)
class StatedFlow:
    """A fact, or the items of a list, which the rule file says are `in inventory as` these `flows`."""

    variable: Variable
    flows: tuple[str, ...]
    amount: Quantity
    given: Given

    def is_listed_by(self, line: InventoryLine) -> bool:
        """Ammonia that escapes to the air is not the ammonia used."""
        if (line.kind in INPUTS) != (line.flow.kind in INPUTS):
            return False
        return line.flow.term.id in self.flows or line.flow.parent in self.flows


def stated_flows(dossier: Dossier) -> Iterator[StatedFlow]:
    """Those with an exact amount. Where the standard has a list for each process, none is the whole plant's."""
    for variable in dossier.standard.facts:
        given = dossier.facts.get(variable.id)
        if variable.flows and given and isinstance(given.value, Fraction):
            amount = exact_quantity(given.value, variable.unit, str(given.written))
            yield StatedFlow(variable, variable.flows, amount, given)
    lists = [variable for variable in dossier.standard.facts if variable.factors]
    if len(lists) == 1 and lists[0].id in dossier.facts:
        yield from _items(lists[0], dossier.facts[lists[0].id])


def _items(owner: Variable, given: Given) -> Iterator[StatedFlow]:
    flows_of_item = {row.item.id: row.flows for row in owner.factors}
    amounts: dict[tuple[str, ...], list[Quantity]] = defaultdict(list)
    for record in given.records:
        if "item" in record and "amount" in record:
            amounts[flows_of_item.get(str(record["item"].value), ())] += record["amount"].samples
    for flows, parts in amounts.items():
        if flows and parts and _can_be_added(parts):
            yield StatedFlow(owner, flows, _sum(parts), given)


def _can_be_added(parts: list[Quantity]) -> bool:
    return all(part.amount == part.figure and part.unit.fits(parts[0].unit) for part in parts)


def _sum(parts: list[Quantity]) -> Quantity:
    if len(parts) == 1:
        return parts[0]
    written = " + ".join(part.written for part in parts)
    return exact_quantity(sum((part.figure for part in parts), Fraction(0)), parts[0].unit, f"({written})")
