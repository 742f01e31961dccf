"""The figures of a dossier in which a slip might lie, each with a way to scale it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from greenkb.base.text import Text
from greenkb.dossier.dossier import Record
from greenkb.engine import wording
from greenkb.engine.conclusions import Item
from greenkb.model.variables import Variable

_MOST_RECORDS = 12  # of a list, that are tried one by one


@dataclass(frozen=True, slots=True)
class Suspect:
    """`scaled` gives the value of the whole fact, with this figure multiplied. A declared rate counts as measured."""

    fact: str
    label: Text
    scaled: Callable[[Fraction], object]
    is_measured: bool = False


def suspects_in(variable: Variable, value: Any) -> Iterator[Suspect]:
    """A quantity, each figure of a list's records, or a whole column of them."""
    if isinstance(value, Fraction) and _can_be_scaled(variable):
        yield Suspect(variable.id, wording.named(variable), value.__mul__, variable.measured or variable.is_share)
    if isinstance(value, tuple):
        yield from _suspects_in_records(variable, value)


def _suspects_in_records(variable: Variable, value: tuple[Item | Record, ...]) -> Iterator[Suspect]:
    if variable.factors:
        columns = [variable.field("amount")]
    else:
        columns = [field for field in variable.stated_fields if _can_be_scaled(field)]
    for field in columns:
        for index in range(min(len(value), _MOST_RECORDS)):
            label = wording.RECORD_FIELD.format(
                owner=wording.named(variable), number=index + 1, field=wording.named(field)
            )
            yield Suspect(variable.id, label, partial(_scaled, value, field.id, [index]), field.measured)
        if len(value) > 1:
            label = wording.EVERY_FIELD.format(owner=wording.named(variable), field=wording.named(field))
            yield Suspect(variable.id, label, partial(_scaled, value, field.id, range(len(value))), field.measured)


def _can_be_scaled(variable: Variable) -> bool:
    return variable.kind == "quantity" and not variable.unit.is_scale


def _scaled(rows: Sequence[Item | Record], field: str, indexes: Sequence[int], factor: Fraction) -> object:
    scaled = list(rows)
    for index in indexes:
        scaled[index] = _scaled_row(rows[index], field, factor)
    return tuple(scaled)


def _scaled_row(row: Item | Record, field: str, factor: Fraction) -> Item | Record:
    if isinstance(row, Item):
        if isinstance(row.converted, Fraction):
            return replace(row, converted=row.converted * factor)
        return row
    given = row.get(field)
    if given and isinstance(given.value, Fraction):
        return {**row, field: given._replace(value=given.value * factor)}
    return row
