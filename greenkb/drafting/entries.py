"""What each row of a table asks: an entry for each of its limits, with its direction and its unit."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from greenkb.base.comparators import Comparator
from greenkb.base.text import Text
from greenkb.drafting import wording
from greenkb.drafting.alignment import aligned
from greenkb.drafting.continued_cells import NamePart, RowCompleter, WholeRow
from greenkb.drafting.header import LimitColumn
from greenkb.drafting.printed_units import NO_UNIT, DraftUnit, draft_unit, is_dash
from greenkb.drafting.source import SourceLine
from greenkb.drafting.statements import PrintedBound, Says, Statement, is_figure, statements_in
from greenkb.drafting.tables import PrintedTable

_OF_STANDARD_COAL = re.compile("[折以]合?标准?煤")
_ACIDITY = re.compile(r"(?<![A-Za-z])[pP]H(?![A-Za-z])")


@dataclass(frozen=True, slots=True)
class GradeLimit:
    grade: str  # empty in a table without grades
    bounds: tuple[PrintedBound, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """A limit has its unit and all its directions. One that lacks any is unclear, and its to-do says why."""

    table: PrintedTable
    row: WholeRow
    name: tuple[NamePart, ...]
    column: str  # the variant that heads its column
    says: Says
    text: str
    unit: DraftUnit | None = None
    limits: tuple[GradeLimit, ...] = ()
    detection_limit: str = ""
    todos: tuple[Text, ...] = ()


@dataclass(slots=True)
class TableEntries:
    table: PrintedTable
    entries: list[Entry] = field(default_factory=list)
    unread: list[SourceLine] = field(default_factory=list)


def read_entries(table: PrintedTable) -> TableEntries:
    read = TableEntries(table, unread=list(table.strays))
    completer = RowCompleter()
    noted = {note.mark for note in table.notes}
    for source in table.rows:
        cells = aligned(source, noted)
        if cells is None:
            read.unread.append(source.line)
            continue
        row = completer.complete(cells, source)
        if row.name and _has_limit_cell(row):
            read.entries += _row_entries(row, table)
        elif source.line.filled != [row.attribute]:
            read.unread.append(source.line)
    return read


def _has_limit_cell(row: WholeRow) -> bool:
    """A heading that is merged across the row has its text under the limits too."""
    own = [text for text in row.cells.limits if text not in row.cells.names.values() or is_figure(text)]
    return any(own)


def _row_entries(row: WholeRow, table: PrintedTable) -> list[Entry]:
    by_variant: dict[str, dict[LimitColumn, str]] = {}
    for column, text in zip(row.source.header.limit_columns, row.cells.limits, strict=True):
        by_variant.setdefault(column.variant, {})[column] = text
    entries = []
    for variant, cells in by_variant.items():
        printed = " / ".join(dict.fromkeys(filter(None, cells.values())))
        blank = Entry(table=table, row=row, name=row.name, column=variant, says=Says.UNCLEAR, text=printed)
        if any(column.grade for column in cells):
            entries.append(_graded_entry(blank, cells))
        else:
            entries += _plain_entries(blank, cells)
    return entries


def _plain_entries(blank: Entry, cells: dict[LimitColumn, str]) -> list[Entry]:
    entries = []
    for column, text in cells.items():
        for statement in statements_in(text, blank.row.cells.unit):
            entries.append(_entry(blank, statement, column))
    return entries


def _graded_entry(blank: Entry, cells: dict[LimitColumn, str]) -> Entry:
    """The grades of a row make one entry if they are all limits in one unit, or all say the same."""
    given = {column: text for column, text in cells.items() if text and not is_dash(text)} or cells
    parts = _plain_entries(blank, given)
    if len(parts) != len(given) or not _are_one_entry(parts, cells):
        todo = wording.GRADES_NOT_UNDERSTOOD.format(text=blank.text)
        return replace(blank, unit=_unit_of_figures(parts), todos=(todo,))
    limits: list[GradeLimit] = []
    todos: list[Text] = []
    for part in parts:
        limits += part.limits
        todos += part.todos
    if not all(cells.values()):
        todos.append(wording.GRADE_CELL_EMPTY)
    return replace(parts[0], limits=tuple(limits), todos=tuple(dict.fromkeys(todos)))


def _are_one_entry(parts: Sequence[Entry], columns: Iterable[LimitColumn]) -> bool:
    return all(column.grade for column in columns) and all(_is_alike(part, parts[0]) for part in parts)


def _unit_of_figures(parts: Sequence[Entry]) -> DraftUnit | None:
    return next((part.unit for part in parts if part.says is not Says.WORDS), None)


def _is_alike(part: Entry, first: Entry) -> bool:
    if part.says in (Says.WORDS, Says.NOT_DETECTED) and part.text != first.text:
        return False
    return (part.says, part.name, part.unit) == (first.says, first.name, first.unit)


def _entry(blank: Entry, statement: Statement, column: LimitColumn) -> Entry:
    entry = replace(blank, says=statement.says, text=statement.text)
    if statement.subject and statement.subject != entry.name[-1].text:
        entry = replace(entry, name=(*entry.name, NamePart(statement.subject)))
    printed_units = _printed_units(entry, statement, column)
    units = {draft_unit(text) for text in printed_units}
    if len(units) == 1:
        entry = replace(entry, unit=units.pop())
    if statement.says is Says.UNCLEAR:
        return _unclear(entry, wording.LIMIT_NOT_UNDERSTOOD.format(text=statement.text))
    if statement.says is Says.NOT_DETECTED:
        return _not_detected(entry, statement)
    if statement.says is not Says.LIMIT:
        return entry
    if not printed_units:
        return _unclear(replace(entry, unit=DraftUnit(NO_UNIT)), wording.NO_UNIT_PRINTED.format(text=statement.text))
    if entry.unit is None:
        todo = wording.UNIT_NOT_UNDERSTOOD.format(units=", ".join(printed_units), text=statement.text)
        return _unclear(replace(entry, unit=DraftUnit(NO_UNIT)), todo)
    return _with_directions(_in_standard_coal(entry), statement.bounds, column)


def _not_detected(entry: Entry, statement: Statement) -> Entry:
    """With no unit there is no figure to compare, as for mites, and the words ask for a yes."""
    if entry.unit is None or entry.unit.symbol == NO_UNIT:
        return replace(entry, says=Says.WORDS)
    return replace(entry, detection_limit=statement.detection_limit)


def _in_standard_coal(entry: Entry) -> Entry:
    """Energy is often printed as a mass, with 折标煤 in the row's name."""
    name = "".join(part.text for part in entry.name)
    if entry.unit is None or not _OF_STANDARD_COAL.search(name):
        return entry
    symbol = re.sub(r"^(k?g|t)(?=/|$)", r"\1ce", entry.unit.symbol)
    if symbol == entry.unit.symbol:
        return entry
    todo = wording.UNIT_OF_STANDARD_COAL.format(printed=entry.unit.symbol, unit=symbol)
    return replace(entry, unit=replace(entry.unit, symbol=symbol), todos=(todo,))


def _printed_units(entry: Entry, statement: Statement, column: LimitColumn) -> list[str]:
    """Each unit that is printed for the limit: they must agree. A dash gives way to a unit beside the figure."""
    row_unit = entry.row.cells.unit
    printed = [text for text in (statement.unit, row_unit or column.unit) if text and not is_dash(text)]
    if printed:
        return printed
    if _ACIDITY.search(entry.name[-1].text):
        return ["pH"]
    if row_unit:
        return ["-"]
    if entry.table.unit:
        return [entry.table.unit]
    return []


def _with_directions(entry: Entry, bounds: Sequence[PrintedBound], column: LimitColumn) -> Entry:
    cells = entry.row.cells
    printed = {cells.direction, *cells.other_directions, column.direction}
    if len(bounds) == 1:
        printed.add(bounds[0].comparator)
    directions: list[Comparator] = [each for each in printed if each]
    if len(directions) > 1 or (directions and len(bounds) > 1):
        return _unclear(entry, wording.DIRECTIONS_DISAGREE.format(text=entry.text))
    if len(bounds) == 1 and not directions:
        return _unclear(entry, wording.NO_DIRECTION.format(figure=bounds[0].figure))
    if len(bounds) == 1:
        bounds = [PrintedBound(directions[0], bounds[0].figure)]
    return replace(entry, limits=(GradeLimit(column.grade, tuple(bounds)),))


def _unclear(entry: Entry, todo: Text) -> Entry:
    return replace(entry, says=Says.UNCLEAR, todos=(todo,))
