"""Facts against the same flows in the dossier's own life-cycle inventory."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from greenkb.base.intervals import Amount
from greenkb.base.problems import Place
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Item, Unknown, value_key
from greenkb.engine.memory import Concern, Memory
from greenkb.engine.scrutiny.contradictions import differ
from greenkb.engine.scrutiny.figures import in_unit
from greenkb.inventory.totals import FlowTotal
from greenkb.model.expressions import Number, Total
from greenkb.model.lca import INPUTS
from greenkb.model.standard import Standard
from greenkb.model.variables import Factor, Variable

_TOLERANCE = Fraction(5, 100)  # our own judgement of how far two ledgers of one plant may differ


def hold_against_inventory(standard: Standard, idle: frozenset[str], memory: Memory) -> None:
    """`idle` are the variables that the dossier's variant does not use."""
    totals = [total for total in memory.inventory if _runs_the_usual_way(total, standard)]
    used = [variable for variable in standard.facts if variable.id not in idle]
    for variable in used:
        if variable.flows:
            _hold_fact(variable, totals, memory)
    for total in totals:
        if total.kind == "energy":
            _hold_energy(total, used, memory)


def _hold_energy(total: FlowTotal, used: Sequence[Variable], memory: Memory) -> None:
    itemised = [variable for variable in used if variable.factors]
    if itemised and all(variable.id in memory.facts for variable in itemised):
        _hold_items(itemised, total, memory)
    elif len(itemised) == 1:
        _hold_stated_total(itemised[0], used, total, memory)


def _runs_the_usual_way(total: FlowTotal, standard: Standard) -> bool:
    """Ammonia that escapes to the air is not ammonia used."""
    return (total.kind in INPUTS) == (standard.lca.flows[total.flow].kind in INPUTS)


def _hold_fact(variable: Variable, totals: Sequence[FlowTotal], memory: Memory) -> None:
    stated = memory.values[variable.id]
    same = [total for total in totals if total.flow in variable.flows]
    amounts = list(_in_terms_of(variable, same))
    if isinstance(stated, Unknown) or not amounts:
        return
    listed = sum(amounts, Fraction(0))
    if differ(stated, listed, listed * _TOLERANCE):
        doubt = diagnostics.InventoryDiffers(
            fact=wording.named(variable),
            flow=same[0].label,
            stated=in_unit(stated, variable.unit),
            listed=in_unit(listed, variable.unit),
        )
        _note(variable, doubt, listed, same[0].place, memory)


def _in_terms_of(variable: Variable, totals: Sequence[FlowTotal]) -> Iterator[Fraction]:
    """The amounts that are of the variable's kind, or that it accepts as such: tonnes of water as m3."""
    for total in totals:
        if total.unit.dimension == variable.unit.dimension:
            yield total.amount
        for written, meant in variable.accepts:
            if total.unit.dimension == written.dimension:
                yield total.amount / written.factor * meant.factor


def _hold_items(lists: Sequence[Variable], total: FlowTotal, memory: Memory) -> None:
    """The items of all lists together must account for a flow. Any that has a row for it may have left some out."""
    able = [variable for variable in lists if _rows_for(total, variable)]
    counted: list[Item] = []
    for variable in lists:
        counted += [item for item in memory.values[variable.id] if total.flow in item.table_row.flows]
    stated = _amount_of_items(counted, total)
    if stated is None or not differ(stated, total.amount, total.amount * _TOLERANCE):
        return
    for variable in able:
        items = _with_those_left_out(variable, memory)
        if stated < total.amount:
            items = (*items, _left_out(total, stated, counted, variable))
        doubt = diagnostics.InventoryDiffers(
            fact=wording.named(variable),
            flow=total.label,
            stated=in_unit(stated, total.unit),
            listed=in_unit(total.amount, total.unit),
        )
        _note(variable, doubt, items, total.place, memory)


def _with_those_left_out(owner: Variable, memory: Memory) -> tuple[Item, ...]:
    """The list's items, and what earlier flows have shown it to lack. Small omissions add up."""
    items: tuple[Item, ...] = memory.values[owner.id]
    for concern in memory.concerns.get(value_key(owner), ()):
        if concern.rival:
            items = concern.rival[owner.id]
    return items


def _amount_of_items(items: Sequence[Item], total: FlowTotal) -> Fraction | None:
    """What the items add up to, less any that are supplied outside. None if one is not in the flow's kind of unit."""
    amount = Fraction(0)
    for item in items:
        given = item.record.get("amount")
        if given is None or not isinstance(given.value, Fraction):
            continue
        if given.samples[0].unit.dimension != total.unit.dimension:
            return None
        amount += given.value
    return amount


def _left_out(total: FlowTotal, stated: Fraction, counted: Sequence[Item], owner: Variable) -> Item:
    """What the inventory has beyond the items, converted as they are, or else by the table. It may be unknown."""
    rows, rest = _rows_for(total, owner), total.amount - stated
    converted = [item.converted for item in counted if isinstance(item.converted, Fraction)]
    if stated > 0 and converted:
        return _item_of(counted[0].table_row, sum(converted) / stated * rest, total.place)
    for row in rows:
        if row.constant:
            return _item_of(row, rest * row.constant.value, total.place)
    return _item_of(rows[0], Unknown(), total.place)


def _item_of(row: Factor, converted: Fraction | Unknown, place: Place) -> Item:
    """Its record names the row, for a total that takes only some items."""
    return Item({"item": Given(row.item.id, row.item.id, place)}, row, converted)


def _hold_stated_total(owner: Variable, used: Sequence[Variable], total: FlowTotal, memory: Memory) -> None:
    """A total that is not itemised cannot be less than any one flow at its lowest plausible factor."""
    lowest = min(map(_lowest_factor, _rows_for(total, owner)), default=Fraction(0))
    if lowest <= 0:
        return
    least = total.amount * lowest
    for variable in used:
        stated = memory.values[variable.id]
        if _sums(variable, owner) and isinstance(stated, Fraction) and stated < least * (1 - _TOLERANCE):
            doubt = diagnostics.InventoryDiffers(
                fact=wording.named(variable),
                flow=total.label,
                stated=f"≤ {in_unit(stated / lowest, total.unit)}",
                listed=in_unit(total.amount, total.unit),
            )
            _note(variable, doubt, least, total.place, memory)


def _sums(variable: Variable, owner: Variable) -> bool:
    if variable.derivation is None or not isinstance(variable.derivation.formula, Total):
        return False
    return variable.derivation.formula.over.name == owner.id and variable.derivation.formula.where is None


def _rows_for(total: FlowTotal, owner: Variable) -> list[Factor]:
    """The rows of the list's table that the flow could be, and whose factor converts an amount of its kind."""
    rows = []
    for row in owner.factors:
        converted = dict(row.unit.dimension)
        for name, power in total.unit.dimension:
            converted[name] = converted.get(name, 0) + power
        dimension = {name: power for name, power in converted.items() if power}
        if total.flow in row.flows and dimension == dict(owner.unit.dimension):
            rows.append(row)
    return rows


def _lowest_factor(row: Factor) -> Fraction:
    for plausible in row.plausible:
        for bound in plausible.bounds:
            if bound.comparator.is_lower and isinstance(bound.formula, Number):
                return bound.formula.value
    if row.constant:
        return row.constant.value
    return Fraction(0)


def _note(
    variable: Variable,
    difference: diagnostics.InventoryDiffers,
    rival: Amount | tuple[Item, ...],
    listed_at: Place,
    memory: Memory,
) -> None:
    """An inventory may rightly cover more than the product, so a confirmation lifts this whole."""
    place = listed_at
    if variable.id in memory.facts:
        place = memory.facts[variable.id].place
    doubt = difference.problem(place, fact=variable.id, other=listed_at)
    if memory.is_lifted(doubt, by=[variable.id]):
        return
    objection = diagnostics.Contradicted(fact=wording.named(variable)).problem(place, fact=variable.id)
    memory.add_concern(value_key(variable), Concern(frozenset([variable.id]), doubt, objection, {variable.id: rival}))
