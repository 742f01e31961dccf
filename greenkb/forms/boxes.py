"""The facts of an uploaded dossier as the text of a form's boxes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from greenkb.base.problems import Place
from greenkb.base.text import fold
from greenkb.dossier.binding import stated_facts
from greenkb.dossier.dossier import Dossier, Given
from greenkb.dossier.values import value_names
from greenkb.forms.box_keys import BoxKey
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES, PARTS, Names, ResolvedName
from greenkb.reading.tree import Entries, Items, Raw, Scalar, Tree, is_blank, to_data


class Origin(NamedTuple):
    """The text of one box as it was uploaded, with its unit, and where it stood."""

    text: str
    place: Place


@dataclass(frozen=True, slots=True)
class _Stated:
    """A fact or a record's field as the file has it. `given` is None if it could not be bound."""

    key: BoxKey
    variable: Variable
    tree: Tree
    unit: str
    given: Given | None


def uploaded_boxes(raw: Raw, dossier: Dossier) -> dict[BoxKey, Origin]:
    """By keys such as `output`, `output.evidence` and `draws.1.mass`."""
    standard = dossier.standard
    boxes: dict[BoxKey, Origin] = {}
    for name, (tree, unit) in stated_facts(raw, standard).items():
        stated = _Stated(BoxKey(name), standard.variables[name], tree, unit, dossier.facts.get(name))
        boxes.update(_note_boxes(stated))
        boxes.update(_value_boxes(stated, standard))
    return boxes


def _parts(tree: Tree) -> dict[str, Tree]:
    """The value, unit and notes that are filled in."""
    if not isinstance(tree, Entries):
        return {"value": tree}
    return {PARTS.get(fold(word.text), ""): value for word, value in tree.pairs if not is_blank(value)}


def _note_boxes(stated: _Stated) -> Iterator[tuple[BoxKey, Origin]]:
    """The notes as they count, which for a list takes in those of its records, or else as they were written."""
    written = _parts(stated.tree)
    for note in NOTES:
        key = stated.key.child(note)
        counted = getattr(stated.given, note, "")
        if counted:
            yield key, Origin(counted, written.get(note, stated.tree).place)
        elif note in written:
            yield key, Origin(_as_written(written[note], ""), written[note].place)


def _value_boxes(stated: _Stated, standard: Standard) -> Iterator[tuple[BoxKey, Origin]]:
    """A sound value in its canonical text, and a faulty one as it was written."""
    parts = _parts(stated.tree)
    value = parts.get("value")
    if value is None or is_blank(value):
        return
    if stated.variable.kind == "list":
        for field in _record_fields(stated, value, standard):
            yield from _value_boxes(field, standard)
    elif stated.given:
        yield stated.key, Origin(_canonical(stated.given, stated.variable), value.place)
    else:
        unit = stated.unit
        if "unit" in parts:
            unit = _as_written(parts["unit"], "")
        yield stated.key, Origin(_faulty(value, unit), value.place)


def _record_fields(stated: _Stated, records: Tree, standard: Standard) -> Iterator[_Stated]:
    if not isinstance(records, Items):
        return
    variable = stated.variable
    names = value_names(standard)[variable.place, variable.id]
    fields = {each.id: each for each in variable.stated_fields}
    rows = [row for row in records.items if variable.count or not is_blank(row)]
    bound = {}
    if stated.given:
        bound = dict(enumerate(stated.given.records, 1))
    for number, row in enumerate(rows, 1):
        for key, value in _cells(row, names):
            if key.name in fields:
                given = bound.get(number, {}).get(key.name)
                box = stated.key.at_record(number).child(key.name)
                yield _Stated(box, fields[key.name], value, key.unit, given)


def _cells(row: Tree, names: Names) -> list[tuple[ResolvedName, Tree]]:
    if not isinstance(row, Entries):
        return []
    return [(key, value) for key, _, value in names.entries(row, [])]


def _canonical(given: Given, variable: Variable) -> str:
    if isinstance(given.value, frozenset):
        return ", ".join(sorted(given.value))
    if variable.options:
        return str(given.value)
    return str(given.written)


def _faulty(tree: Tree, unit: str) -> str:
    text = _as_written(tree, unit)
    if isinstance(tree, Scalar) and tree.decimals != "point" and any(each.isdigit() for each in text):
        return f"{text} ?"  # or the form would read its comma by another rule than the file's
    return text


def _as_written(tree: Tree, unit: str) -> str:
    if isinstance(tree, Scalar) and not tree.unit:
        tree = tree._replace(unit=unit)
    data = to_data(tree)
    if isinstance(data, list):
        return "; ".join(map(str, data))
    return str(data)
