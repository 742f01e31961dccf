"""The dossiers of a table with a dossier a row."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from greenkb.base.problems import Refusal
from greenkb.base.text import fold
from greenkb.reading import wording
from greenkb.reading.cells import (
    cell_at,
    filled,
    is_common_unit,
    is_summary,
    unshifted,
    with_unit_cell,
    without_brackets,
)
from greenkb.reading.coverage import Coverage, UnreadPlace, words_of
from greenkb.reading.headers import HeaderRole, heading_of, role_of
from greenkb.reading.names import NOTES, PARTS, split_note, split_unit
from greenkb.reading.tables import is_wide_header
from greenkb.reading.tree import Entries, Row, Scalar, Tree

_FOOTNOTE = re.compile("注|备注|说明|制表|填表|填报人|审核人|note|remark|source", re.I)
_FOOTNOTE_CELLS = 4  # a row with more is a dossier, however it begins
_NUMBER = re.compile(r"[\d.,]+")
_PERIOD_CONFIRMED = "period.confirmed"
_Pair = tuple[Scalar, Tree]


@dataclass(frozen=True, slots=True)
class DossierRow:
    tree: Entries
    unread: Sequence[UnreadPlace]


@dataclass(frozen=True, slots=True)
class _WideColumn:
    index: int
    title: Scalar
    heading: str  # empty for a fact
    unit_index: int | None


class _LazyPairs(Sequence[_Pair]):
    """A row's facts, made when they are first read, so that a worker of a batch makes only those of its own rows."""

    def __init__(self, make: Callable[[], list[_Pair]]) -> None:
        self._make = make

    @cached_property
    def _pairs(self) -> list[_Pair]:
        return self._make()

    def __len__(self) -> int:
        return len(self._pairs)

    def __iter__(self) -> Iterator[_Pair]:
        return iter(self._pairs)

    def __getitem__(self, index: int | slice) -> Any:
        return self._pairs[index]


def wide_table(titles: Sequence[Row], header: Row, rows: Iterator[Row]) -> Iterator[DossierRow]:
    """Figures in a title or a footer are named with the dossier nearest to them, so each is held back by one row."""
    held: DossierRow | None = None
    outside = Coverage()
    for row in titles:
        outside.leave_row(row, wording.OUTSIDE_TABLE, words_of([row]))
    try:
        for dossier in _dossiers(header, rows, outside):
            if held:
                yield held
            held = dossier
    except Refusal:
        if held:
            yield held
        raise
    if held:
        yield replace(held, unread=[*held.unread, *outside.places()])


def _dossiers(header: Row, rows: Iterator[Row], outside: Coverage) -> Iterator[DossierRow]:
    """Under a header may stand a second one, or a row of units. A header further down begins a new table."""
    table = _WideTable(header, {})
    is_under_header = True
    for row in rows:
        if table.continues_with(row):
            yield table.dossier(row)
        elif is_under_header and table.has_second_line(row):
            table = table.with_second_line(row)
        elif is_wide_header(row):
            table = _WideTable(row, {})
            is_under_header = True
            continue
        elif table.is_dossier(row):
            yield table.dossier(row)
        else:
            outside.leave_row(row, wording.NOT_A_DOSSIER)
        is_under_header = False


def _is_footer(row: Row) -> bool:
    """A row of totals, a footnote, or nothing."""
    cells = filled(row)
    if not cells or is_summary(cells[0]):
        return True
    return len(cells) <= _FOOTNOTE_CELLS and _FOOTNOTE.match(cells[0].text) is not None


class _WideTable:
    def __init__(self, header: Row, units: Mapping[int, str]) -> None:
        self._header = header
        self._units = units
        self._standard = next((index for index, cell in enumerate(header) if heading_of(cell) == "standard"), 0)
        self._last_standard: str | None = None
        columns = _columns(header)
        self._heading_columns = [column for column in columns if column.heading]
        self._fact_columns = [column for column in columns if not column.heading]
        self._unread = _unread_indices(header, columns)
        self._dossiers = 0

    def continues_with(self, row: Row) -> bool:
        """Most rows repeat the standard of the one before, and need no closer look."""
        return cell_at(row, self._standard).text == self._last_standard

    def is_dossier(self, row: Row) -> bool:
        if not _is_footer(row):
            return True
        return bool(cell_at(row, self._standard).text) and not _is_footer(row[self._standard :])

    def has_second_line(self, row: Row) -> bool:
        if cell_at(row, self._standard).text not in ("", self._header[self._standard].text):
            return False
        return not any(_NUMBER.fullmatch(cell.text) for cell in row)

    def with_second_line(self, second: Row) -> "_WideTable":
        if any(is_common_unit(cell.text) for cell in second):
            units = {}
            for index, cell in enumerate(second):
                if not cell.blank and cell.text != cell_at(self._header, index).text:
                    units[index] = without_brackets(cell.text)
            return _WideTable(self._header, units)
        titles = []
        for index in range(max(len(self._header), len(second))):
            upper, lower = cell_at(self._header, index), cell_at(second, index)
            if not lower.text or (upper.text and role_of(lower) == HeaderRole.VALUE):
                titles.append(upper)
            else:
                titles.append(lower)
        return _WideTable(titles, {})

    def dossier(self, row: Row) -> DossierRow:
        self._last_standard = cell_at(row, self._standard).text or None
        self._dossiers += 1
        headings: list[_Pair] = []
        for column in self._heading_columns:
            cell = cell_at(row, column.index)
            if not cell.blank:
                headings.append((Scalar(column.heading, column.title.place), unshifted(cell, row, len(self._header))))
        place = row[0].place
        facts = Entries(_LazyPairs(partial(self._facts, row)), place)
        pairs = [*_with_period_confirmed(headings), (Scalar("facts", place), facts)]
        return DossierRow(Entries(pairs, place), self._unread_in(row))

    def _facts(self, row: Row) -> list[_Pair]:
        cells = list(row)
        facts: list[_Pair] = []
        for column in self._fact_columns:
            if column.index >= len(cells) or cells[column.index].blank:
                continue
            cell = cells[column.index]
            if column.index in self._units:
                cell = cell._replace(unit=self._units[column.index])
            elif column.unit_index is not None:
                cell = with_unit_cell(cell, cell_at(cells, column.unit_index))
            facts.append((column.title, cell))
        return facts

    def _unread_in(self, row: Row) -> list[UnreadPlace]:
        indices = [*self._unread, *range(len(self._header), len(row))]
        if not indices:
            return []
        coverage = Coverage()
        for index in indices:
            title, cell = cell_at(self._header, index), cell_at(row, index)
            if role_of(title) != HeaderRole.SERIAL:
                coverage.skip(cell, title, mend=wording.NAME_THE_COLUMN)
            elif cell.text != str(self._dossiers):
                coverage.set_aside(cell, title)
        return coverage.places()


def _columns(header: Row) -> list[_WideColumn]:
    """A column of units or of notes, such as 核实说明, belongs to the named column before it."""
    columns: list[_WideColumn] = []
    owner: Scalar | None = None
    for index, title in enumerate(header):
        role = role_of(title)
        if role == HeaderRole.UNIT and columns and columns[-1].index == index - 1:
            columns[-1] = replace(columns[-1], unit_index=index)
        elif PARTS.get(fold(title.text[:40])) in NOTES and owner:
            name = split_unit(owner.text)[0]
            columns.append(_column(index, title._replace(text=f"{name}.{title.text}")))
        elif title.text and role not in (HeaderRole.UNIT, HeaderRole.REMARKS, HeaderRole.SERIAL):
            columns.append(_column(index, title))
            owner = title._replace(text=split_note(title.text)[0])
    return columns


def _unread_indices(header: Row, columns: Sequence[_WideColumn]) -> list[int]:
    read = {column.index for column in columns} | {column.unit_index for column in columns}
    return [index for index in range(len(header)) if index not in read]


def _column(index: int, title: Scalar) -> _WideColumn:
    name, note = split_note(title.text)
    if note == "confirmed" and heading_of(title._replace(text=name)) == "period":
        return _WideColumn(index, title, _PERIOD_CONFIRMED, None)
    return _WideColumn(index, title, heading_of(title), None)


def _with_period_confirmed(headings: list[_Pair]) -> list[_Pair]:
    reasons = [value for name, value in headings if name.text == _PERIOD_CONFIRMED]
    if not reasons:
        return headings
    joined: list[_Pair] = []
    for name, value in headings:
        if name.text == "period":
            parts = [(name._replace(text="value"), value), (name._replace(text="confirmed"), reasons[0])]
            joined.append((name, Entries(parts, value.place)))
        elif name.text != _PERIOD_CONFIRMED:
            joined.append((name, value))
    return joined
