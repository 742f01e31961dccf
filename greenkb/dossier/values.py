"""Bind the text of one fact to a value of its declared kind."""

from dataclasses import replace
from functools import lru_cache

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import fold
from greenkb.dossier import diagnostics, wording
from greenkb.dossier.dates import read_date
from greenkb.dossier.dossier import Given, Record
from greenkb.dossier.items import bind_item
from greenkb.dossier.placeholders import is_evidence, is_reason
from greenkb.dossier.samples import bind_quantity, listed_cells
from greenkb.dossier.scalars import one_unit, single, text_of
from greenkb.dossier.ticks import ticked
from greenkb.dossier.written import Written
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.names import NOTES, PARTS, REMARKS, Names
from greenkb.reading.tree import Entries, Items, Scalar, Tree, is_blank
from greenkb.reading.wording import FIELD

_PARTS = Names.of(wording.PART, {**PARTS, **REMARKS})
# What any record may have beside its fields.
_RECORD_NOTES = (("evidence", "证明材料", "证据"), ("confirmed", "核实说明"), ("remarks", *REMARKS))
_BETWEEN_CHOICES = r"[,;、+/|\n]"


class Binder:
    """Binds values for one dossier, and keeps its errors and warnings."""

    def __init__(self, standard: Standard) -> None:
        self.standard = standard
        self.problems: list[Problem] = []
        self._names = value_names(standard)

    def fact(self, variable: Variable, tree: Tree, unit: str = "", name: str = "") -> Given | None:
        """None if the fact is unknown or faulty. `name` is its path, where it is the field of a record."""
        name = name or variable.id
        start = len(self.problems)
        try:
            if isinstance(tree, Entries):
                given = self._with_parts(variable, tree, unit, name)
            else:
                given = self._value(variable, tree, unit, name)
        except Refusal as refusal:
            self.problems.extend(refusal.problems)
            given = None
        if len(self.problems) > start:
            self.problems[start:] = [about(problem, variable, name) for problem in self.problems[start:]]
        return given

    def _with_parts(self, variable: Variable, entries: Entries, unit: str, name: str) -> Given | None:
        parts = parts_of(entries, self.problems)
        if "value" not in parts:
            return None
        unit = one_unit(text_of(parts.get("unit")), unit, entries.place)
        given = self._value(variable, parts["value"], unit, name)
        if given is None:
            return None
        evidence = text_of(parts.get("evidence"))
        if not is_evidence(evidence):
            evidence = given.evidence
        return given._replace(
            evidence=evidence,
            method=text_of(parts.get("method")) or given.method,
            confirmed=confirmation(parts.get("confirmed"), self.problems) or given.confirmed,
        )

    def _value(self, variable: Variable, tree: Tree, unit: str, name: str) -> Given | None:
        if is_blank(tree):
            return None
        match variable.kind:
            case "quantity":
                return bind_quantity(variable, tree, unit, self.standard.units, self.problems)
            case "list":
                return self._list(variable, tree, name)
            case "choices":
                return self._choices(variable, tree)
            case "text":
                return self._text(variable, single(tree))
            case "date":
                cell = single(tree)
                return Given(read_date(cell), cell.text, cell.place)
            case _:
                return self._choice(variable, single(tree))

    def _choice(self, variable: Variable, cell: Scalar) -> Given | None:
        options = self._names[variable.place, variable.id]
        if not options.has(cell):
            chosen = ticked(cell)
            if chosen == []:
                return None
            if chosen and len(chosen) > 1:
                raise diagnostics.SeveralTicked(text=cell.text).refusal(cell.place)
            if chosen:
                cell = chosen[0]
        return Given(options.id(cell), cell.text, cell.place)

    def _choices(self, variable: Variable, tree: Tree) -> Given | None:
        options = self._names[variable.place, variable.id]
        words = None
        if isinstance(tree, Scalar):
            words = ticked(single(tree))
            if options.has(tree):
                words = [tree]
        if words is None:
            words = listed_cells(tree, _BETWEEN_CHOICES)
        if not words:
            return None
        chosen = [options.id(word) for word in words]
        return Given(frozenset(chosen), ", ".join(chosen), tree.place)

    def _text(self, variable: Variable, cell: Scalar) -> Given | None:
        is_waiver = any(check.waiver == variable.id for check in self.standard.checks.values())
        if is_waiver and not is_reason(cell.text):
            self.problems.append(diagnostics.WaiverWithoutReason(text=cell.text).problem(cell.place))
            return None
        return Given(cell.text, cell.text, cell.place)

    def _list(self, variable: Variable, tree: Tree, name: str) -> Given:
        notes: dict[str, dict[str, None]] = {note: {} for note in NOTES}
        records = []
        written = []
        for number, row in enumerate(_rows(variable, tree), 1):
            record = self._record(variable, row, f"{name}.{number}", notes)
            records.append(record)
            written.append({key: given.to_data() for key, given in record.items()})
        return Given(
            value=tuple(records),
            written=written,
            place=tree.place,
            evidence="; ".join(text for text in notes["evidence"] if is_evidence(text)),
            method="; ".join(filter(None, notes["method"])),
            confirmed="; ".join(filter(None, notes["confirmed"])),
        )

    def _record(self, variable: Variable, row: Tree, name: str, notes: dict[str, dict[str, None]]) -> Record:
        written = self._fields(variable, row, notes)
        if variable.factors:
            return self._item(variable, written, row)
        record = {}
        for field in variable.stated_fields:
            if field.id in written:
                given = self.fact(field, written[field.id].tree, written[field.id].unit, f"{name}.{field.id}")
                if given:
                    record[field.id] = given
        return record

    def _fields(self, variable: Variable, row: Tree, notes: dict[str, dict[str, None]]) -> dict[str, Written]:
        """The notes of a record or of a field count as the whole list's, and go to `notes`."""
        fields: dict[str, Written] = {}
        if not isinstance(row, Entries):
            return fields
        for key, _, value in self._names[variable.place, variable.id].entries(row, self.problems):
            parts = {"value": value}
            if isinstance(value, Entries):
                parts = parts_of(value, self.problems)
            if key.name in NOTES and "value" in parts:
                parts[key.name] = parts["value"]
            notes["evidence"][text_of(parts.get("evidence"))] = None
            notes["method"][text_of(parts.get("method"))] = None
            notes["confirmed"][confirmation(parts.get("confirmed"), self.problems)] = None
            if "value" in parts and not is_blank(parts["value"]):
                fields[key.name] = Written(parts["value"], one_unit(text_of(parts.get("unit")), key.unit, value.place))
        return fields

    def _item(self, variable: Variable, fields: dict[str, Written], row: Tree) -> Record:
        """A faulty record is empty, so that the faults of the others are found too."""
        try:
            if "item" not in fields:
                raise diagnostics.RecordWithoutItem().refusal(row.place)
            items = self._names[variable.place, "item"]
            return bind_item(variable, fields, items, self.standard.units, self.problems)
        except Refusal as refusal:
            self.problems.extend(refusal.problems)
            return {}


def _rows(variable: Variable, tree: Tree) -> list[Tree]:
    """A list's records. In a counted list a blank one keeps its place: the second must not be taken for the first."""
    if not isinstance(tree, Items) or not all(isinstance(each, Entries) or is_blank(each) for each in tree.items):
        raise _not_records(variable, tree)
    if len(tree.items) > limits.RECORDS:
        raise limits.exceeded(wording.RECORD_COUNT, limits.RECORDS, tree.place)
    rows = list(tree.items)
    while is_blank(rows[-1]):
        rows.pop()
    return [row for row in rows if variable.count or not is_blank(row)]


def _not_records(variable: Variable, tree: Tree) -> Refusal:
    fields = variable.stated_fields
    path = f"{variable.id}.1.{fields[0].id}"
    if tree.place.cell:
        header = wording.BETWEEN_TITLES.join(each.label for each in fields)
        return diagnostics.ListInACell(sheet=variable.label, header=header, path=path).refusal(tree.place)
    example = "- {" + ", ".join(f"{each.id}: …" for each in fields) + "}"
    return diagnostics.NotRecords(example=example, path=path).refusal(tree.place)


@lru_cache(maxsize=64)
def value_names(standard: Standard) -> dict[tuple[object, str], Names]:
    """The options of each choice and the fields of each list, by the place and name of their variable."""
    found: dict[tuple[object, str], Names] = {}
    for variable in standard.variables.values():
        for each in (variable, *variable.fields):
            found[each.place, each.id] = Names(wording.CHOICE, (option.spellings for option in each.options))
        if variable.kind == "list":
            found[variable.place, variable.id] = Names(FIELD, field_spellings(variable))
    return found


def field_spellings(variable: Variable) -> list[tuple[str, ...]]:
    """The names that a record of this list may have. A field's own spelling takes precedence over a note's."""
    named = [field.spellings for field in variable.stated_fields]
    taken: set[str] = set()
    for spellings in named:
        taken.update(map(fold, spellings))
    for spellings in _RECORD_NOTES:
        named.append(tuple(each for each in spellings if fold(each) not in taken))
    return named


def parts_of(entries: Entries, problems: list[Problem]) -> dict[str, Tree]:
    """The value, unit and notes of a fact that is written as a mapping."""
    return {key.name: value for key, _, value in _PARTS.entries(entries, problems)}


def confirmation(tree: Tree | None, problems: list[Problem]) -> str:
    """The reason under `confirmed`. A bare yes is none, and confirms nothing."""
    text = text_of(tree)
    if tree is None or not text or is_reason(text):
        return text
    problems.append(diagnostics.NoReason(text=text).problem(tree.place))
    return ""


def about(problem: Problem, variable: Variable, name: str) -> Problem:
    """`problem`, naming the fact."""
    if problem.fact:
        return problem
    message = wording.ABOUT_A_FACT.format(label=variable.label, name=name, message=problem.message)
    return replace(problem, fact=name, message=message)
