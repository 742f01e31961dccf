"""A fact that several tables state. They must agree, and then the most exact of them counts."""

from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.dossier.gathering import notes_of, value_of, with_notes
from greenkb.dossier.placeholders import is_placeholder
from greenkb.dossier.quantities import Quantity
from greenkb.dossier.tables import diagnostics
from greenkb.dossier.tables.figures import is_rounded_from, rounding
from greenkb.dossier.values import Binder, about
from greenkb.dossier.written import Setting, Written
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES
from greenkb.reading.tree import Entries, Items, Scalar, Tree


def reconciled(
    variable: Variable, first: Written, second: Written, standard: Standard, problems: list[Problem]
) -> Written:
    """One statement that stands for both, with the notes of both."""
    ours = _bound(variable, first, standard, [])
    faults: list[Problem] = []
    theirs = _bound(variable, second, standard, faults)
    if ours is None:
        # What is faulty is refused, and what is empty says nothing.
        _bound(variable, first, standard, problems)
        return _with_notes_of_both(second, first)
    if theirs is None:
        problems.extend(faults)
        return _with_notes_of_both(first, second)
    if not _agree(ours, theirs):
        problems.append(_disagreement(variable, ours, theirs))
        return first
    if len(theirs.samples) == 1 and rounding(theirs.samples[0]) < rounding(ours.samples[0]):
        first, second, ours, theirs = second, first, theirs, ours
    if ours.value != theirs.value:
        rounded = diagnostics.StatedAgainRounded(kept=str(ours.written), rounded=str(theirs.written))
        problems.append(about(rounded.problem(theirs.place, other=ours.place), variable, variable.id))
    return _with_notes_of_both(first, second)


def with_further_items(
    variable: Variable, first: Written, further: Sequence[Tree], standard: Standard, problems: list[Problem]
) -> Written:
    """An itemised list with the records of another table: those of a new item are added, and the others must agree."""
    records = value_of(first.tree)
    if not isinstance(records, Items):
        return first
    known = _amounts(variable, records.items, standard)
    added = [record for record in further if not _amounts(variable, [record], standard).keys() & known.keys()]
    for item, theirs in _amounts(variable, further, standard).items():
        if item in known and not _amounts_agree(known[item], theirs):
            problems.append(_disagreement(variable, known[item][0], theirs[0]))
    joined = Items([*records.items, *added], records.place)
    return Written(with_notes(joined, notes_of(first.tree, NOTES)))


def _bound(variable: Variable, written: Written, standard: Standard, problems: list[Problem]) -> Given | None:
    """The value, with any errors but none of the warnings, which binding the dossier gives."""
    binder = Binder(standard)
    given = binder.fact(variable, written.tree, written.unit)
    problems.extend(each for each in binder.problems if each.severity == "error")
    return given


def _agree(ours: Given, theirs: Given) -> bool:
    if ours.value == theirs.value:
        return True
    if len(ours.samples) != 1 or len(theirs.samples) != 1:
        return False
    return _round_alike(ours.samples[0], theirs.samples[0])


def _round_alike(first: Quantity, second: Quantity) -> bool:
    if first.amount != first.figure or second.amount != second.figure:
        return False
    fine, coarse = sorted((first, second), key=rounding)
    return is_rounded_from(coarse, fine.figure)


def _disagreement(variable: Variable, ours: Given, theirs: Given) -> Problem:
    fault = diagnostics.StatedTwice(here=str(theirs.written), there=str(ours.written))
    return about(fault.problem(theirs.place, other=ours.place), variable, variable.id)


def _with_notes_of_both(kept: Written, other: Written) -> Written:
    """Both methods are kept, so that a wrong one on either sheet is seen."""
    notes: list[Setting] = []
    for name in NOTES:
        pairs = [*notes_of(kept.tree, [name]), *notes_of(other.tree, [name])]
        cells = [cell for _, cell in pairs if isinstance(cell, Scalar) and not is_placeholder(cell.text)]
        if cells:
            text = "; ".join(dict.fromkeys(cell.text for cell in cells))
            notes.append((Scalar(name, cells[0].place), cells[0]._replace(text=text)))
    value = value_of(kept.tree) or Entries([], kept.tree.place)
    return Written(with_notes(value, [*notes_of(kept.tree, ["unit"]), *notes]), kept.unit)


def _amounts(variable: Variable, records: Sequence[Tree], standard: Standard) -> dict[tuple[str, bool], list[Given]]:
    """The sound amounts of each item, with what is supplied outside apart from what is used."""
    amounts: dict[tuple[str, bool], list[Given]] = {}
    if not records:
        return amounts
    given = _bound(variable, Written(Items(records, records[0].place)), standard, [])
    if given is None:
        return amounts
    for record in given.records:
        if "amount" in record:
            amount = record["amount"]
            is_supplied = amount.value != amount.samples[0].amount
            amounts.setdefault((str(record["item"].value), is_supplied), []).append(amount)
    return amounts


def _amounts_agree(ours: Sequence[Given], theirs: Sequence[Given]) -> bool:
    if not ours[0].samples[0].unit.fits(theirs[0].samples[0].unit):
        return False
    if len(ours) == len(theirs) == 1:
        return _round_alike(ours[0].samples[0], theirs[0].samples[0])
    return _sum(ours) == _sum(theirs)


def _sum(amounts: Sequence[Given]) -> Fraction:
    return sum((each.samples[0].figure for each in amounts), Fraction(0))
