"""Itemised lists, such as energy by carrier: which factor converts each record, and whether it is believed."""

from dataclasses import replace
from fractions import Fraction

from greenkb.base.intervals import Amount
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given, Record
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Item, Unknown
from greenkb.engine.evaluate import missing_field
from greenkb.engine.memory import Memory
from greenkb.engine.scrutiny.figures import amount_of
from greenkb.engine.scrutiny.plausibility import broken_bound, grounds
from greenkb.model.phrases import limit_text
from greenkb.model.scrutiny import Basis
from greenkb.model.variables import Factor, Variable

_FAR = 10  # a plant's own factor this many times off the table's constant is not believed


def items_of(owner: Variable, memory: Memory) -> tuple[Item, ...]:
    """Each record of the list, converted by its own factor or else by the table's."""
    table = {row.item.id: row for row in owner.factors}
    items = []
    for number, record in enumerate(memory.facts[owner.id].records, 1):
        row = table[str(record["item"].value)]
        if "amount" in record:
            converted = _converted(record, row, owner, memory)
        else:
            converted = missing_field(owner, number, owner.field("amount"))
        items.append(Item(record, row, converted))
    return tuple(items)


def _converted(record: Record, row: Factor, owner: Variable, memory: Memory) -> Amount | Unknown:
    amount, own = amount_of(record["amount"]), record.get("factor")
    if own:
        objection = _objection(own, row, owner, memory)
        if objection:
            return Unknown(reasons=(objection,))
        return amount * amount_of(own)
    if row.constant:
        return amount * row.constant.value
    if amount == 0:  # none of it was used, so any factor gives the same
        return Fraction(0)
    lack = diagnostics.NoConstantFactor(item=row.item.label, unit=row.unit.symbol)
    return Unknown(missing=(owner.id,), reasons=(lack.problem(),))


def _objection(own: Given, row: Factor, owner: Variable, memory: Memory) -> Problem | None:
    """Why a plant's own factor is not believed."""
    written = own.samples[0]
    if not written.unit.fits(row.unit):
        return _objection_by_other_rows(own, row, owner, memory)
    for plausible in row.plausible:
        if not broken_bound(written.amount, plausible.bounds):
            continue
        readings = wording.SPACE.join(reading.because for reading in row.readings)
        problem = diagnostics.FactorOutOfRange(
            item=row.item.label,
            factor=own.written,
            bounds=limit_text(plausible.bounds, row.unit),
            grounds=grounds(plausible.basis, plausible.because or readings, plausible.clause),
        ).problem(own.place, fact=owner.id)
        if plausible.basis is Basis.MASS_BALANCE:
            return replace(problem, outlasts_confirmation=True)
        if not memory.is_lifted(problem, by=[owner.id]):
            return problem
    if row.constant is None or row.constant.value / _FAR < written.figure < row.constant.value * _FAR:
        return None
    far = diagnostics.FactorFarOff(item=row.item.label, factor=own.written, usual=row.constant.text)
    return _unless_confirmed(far.problem(own.place, fact=owner.id), memory)


def _objection_by_other_rows(own: Given, row: Factor, owner: Variable, memory: Memory) -> Problem | None:
    """Steam may be metered in GJ, and gas in tonnes. Such a factor must suit some row that has its kind of unit."""
    written = own.samples[0]
    alike = [other for other in owner.factors if other.plausible and written.unit.fits(other.unit)]
    for other in alike:
        if not any(broken_bound(written.amount, plausible.bounds) for plausible in other.plausible):
            return None
    if not alike:
        return None
    unlike = diagnostics.FactorLikeNoOther(item=row.item.label, factor=own.written)
    return _unless_confirmed(unlike.problem(own.place, fact=owner.id), memory)


def _unless_confirmed(problem: Problem, memory: Memory) -> Problem | None:
    if memory.is_lifted(problem, by=[problem.fact]):
        return None
    return problem
