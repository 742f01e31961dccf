"""A stored sheet as a person sees it, with a warning for whatever is hidden or struck through."""

import datetime
import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.numbers import plain
from greenkb.base.problems import Place, Problem
from greenkb.reading import file_diagnostics as diagnostics
from greenkb.reading import file_wording as wording
from greenkb.reading.tree import Row, Scalar, column_name
from greenkb.reading.workbooks.dates import date_text
from greenkb.reading.workbooks.format_codes import sections_of
from greenkb.reading.workbooks.number_formats import Shown, show_number, show_text
from greenkb.reading.workbooks.rich_text import kept_text, struck_text
from greenkb.reading.workbooks.stored import NoValue, StoredCell, StoredRow, StoredSheet

_FIGURE = re.compile(r"[<>≤≥]?\s*[-+]?\.?\d")
_DROP_DOWN_SHEETS = ("选项", "Choices")  # a template's hidden lists, whose words may begin with a digit
_TEMPLATE_HEADERS = (["代码", "项目"], ["fact", "label"])  # a template hides its codes, before its labels
_TEMPLATE_HEADER_ROW = 2
_HEADER_ROWS = 50
_UNIT_FOLLOWS = r"\s*(?:[A-Za-z吨立千度标升平件个㎡㎥)）]|$)"
# How a unit or a header names the power of ten by which a format divides.
_NAMED_POWERS = {
    3: re.compile(rf"千(?![克瓦焦]){_UNIT_FOLLOWS}|10(?:³|\^3)|\bkt(?:ce)?\b|MWh|兆瓦时|thousand"),
    4: re.compile(rf"(?<![百千])万{_UNIT_FOLLOWS}|10(?:⁴|\^4)"),
    6: re.compile(rf"百万{_UNIT_FOLLOWS}|10(?:⁶|\^6)|\bMt\b|GWh|million"),
    8: re.compile(rf"亿{_UNIT_FOLLOWS}|10(?:⁸|\^8)"),
}


class _MergedAbove(NamedTuple):
    last_row: int
    cell: Scalar


class VisibleSheet:
    """Gives the rows of one sheet, and adds to `warnings` as it goes."""

    def __init__(self, sheet: StoredSheet, file: str, warnings: list[Problem]) -> None:
        self._sheet = sheet
        self._file = file
        self._warnings = warnings
        self._warnings_given = 0
        self._last_merged_row = {(each.first_row, each.column): each.last_row for each in sheet.merges}
        self._merged_above: dict[int, _MergedAbove] = {}
        self._hidden_run: list[int] = []
        self._hidden_columns_named: set[int] = set()
        self._has_hidden_codes = False
        self._headers: dict[int, str] = {}  # the words at the top of each column
        self._cells_read = 0

    def rows(self) -> Iterator[Row]:
        """The rows that have anything of their own. A cell merged downwards stands in each of its rows."""
        for stored in self._sheet.rows:
            self._count(stored)
            cells = self._without_struck(stored)
            if not cells:
                continue
            row = self._row(stored.position, cells)
            if any(cell.text or cell.fault for cell in row if cell.place.line == stored.position + 1):
                self._note_hidden(stored)
                yield row
        self._end_hidden_run()

    def warn_if_it_has_figures(self) -> None:
        """For a hidden sheet, which is not read."""
        for stored in self._sheet.rows:
            self._count(stored)
            for column, cell in stored.cells.items():
                # LibreOffice saves `1 类` as two runs of text, one for each script.
                is_choice = self._sheet.title in _DROP_DOWN_SHEETS and isinstance(cell.value, str | tuple)
                if _is_figure(cell) and not is_choice:
                    self._warn(diagnostics.HiddenSheet(sheet=self._sheet.title), stored.position, column)
                    return

    def _count(self, stored: StoredRow) -> None:
        width = max(stored.cells, default=0) + 1
        self._cells_read += width + len(self._merged_above)
        if stored.position >= limits.ROWS:
            raise limits.exceeded(wording.ROWS, limits.ROWS, self._place(0, 0))
        if width > limits.COLUMNS:
            raise limits.exceeded(wording.COLUMNS, limits.COLUMNS, self._place(stored.position, 0))
        if self._cells_read > limits.SHEET_CELLS:
            raise limits.exceeded(wording.CELLS, limits.SHEET_CELLS, self._place(0, 0))

    def _without_struck(self, stored: StoredRow) -> dict[int, StoredCell]:
        struck = {column: _struck_text(cell) for column, cell in stored.cells.items() if _has_struck_text(cell)}
        if not struck:
            return dict(stored.cells)
        kept = {column: cell for column, cell in stored.cells.items() if not _is_struck_whole(cell)}
        if _is_deleted_row(stored, kept):
            text = " ".join(struck.values())[:80]
            self._warn(diagnostics.StruckRow(row=stored.position + 1, text=text), stored.position, min(struck))
            return {}
        for column, text in struck.items():
            self._warn(diagnostics.StruckText(text=text[:80]), stored.position, column)
        return kept

    def _row(self, position: int, cells: dict[int, StoredCell]) -> list[Scalar]:
        merged = {column: each for column, each in self._merged_above.items() if each.last_row >= position}
        self._merged_above = merged
        shown = {column: self._shown(cell) for column, cell in cells.items() if column not in merged}
        row = []
        for column in range(max([*cells, *merged]) + 1):
            if column in merged:
                row.append(merged[column].cell)
            elif column in shown:
                cell = self._scalar(cells[column], shown, self._place(position, column), column)
                self._remember(cell, position, column)
                row.append(cell)
            else:
                row.append(Scalar("", self._place(position, column)))
        return row

    def _remember(self, cell: Scalar, position: int, column: int) -> None:
        """What the rows below need: a merged cell, and the words that head a column."""
        last_row = self._last_merged_row.get((position, column), position)
        if last_row > position:
            self._merged_above[column] = _MergedAbove(last_row, _repeated_downwards(cell))
        if position < _HEADER_ROWS and not _is_plain_amount(cell.text):
            self._headers[column] = f"{self._headers.get(column, '')} {cell.text})"

    def _shown(self, cell: StoredCell) -> Shown:
        number_format = cell.style.number_format
        match cell.value:
            case str(text):
                return show_text(text.strip(), number_format)
            case Decimal() as number:
                return show_number(number, number_format, self._sheet.counts_from_1904)
            case tuple(runs):
                return show_text(kept_text(runs).strip(), number_format)
            case datetime.datetime() as moment:
                return Shown(date_text(moment, sections_of(number_format)[0]), is_date=True)
            case True:
                return Shown("yes")
            case False:
                return Shown("no")
            case _:
                return Shown("")

    def _scalar(self, cell: StoredCell, row: dict[int, Shown], place: Place, column: int) -> Scalar:
        shown = row[column]
        fault: Diagnostic
        if cell.value is NoValue.UNSAVED_FORMULA:
            fault = diagnostics.UnsavedFormula()
        elif cell.value is NoValue.FORMULA_ERROR:
            fault = diagnostics.FormulaError()
        elif shown.contradicts or (shown.unnamed_power and not self._names_power(row, column)):
            fault = diagnostics.ShownIsNotStored(
                shown=shown.text, stored=_stored_text(cell), number_format=cell.style.number_format
            )
        else:
            return Scalar(shown.text, place, is_date=shown.is_date)
        return Scalar(shown.text, place, fault=fault.problem(place))

    def _names_power(self, row: dict[int, Shown], column: int) -> bool:
        """100000 may be shown as 10.0 only where its row or its column's header says 万."""
        pattern = _NAMED_POWERS.get(row[column].unnamed_power)
        words = [each.text for each in row.values() if not _is_plain_amount(each.text)]
        words.append(self._headers.get(column, ""))
        return pattern is not None and any(pattern.search(text) for text in words)

    def _note_hidden(self, stored: StoredRow) -> None:
        if stored.is_hidden:
            self._hidden_run = [*self._hidden_run[:1], stored.position]
        else:
            self._end_hidden_run()
        if stored.position == _TEMPLATE_HEADER_ROW:
            self._has_hidden_codes = [cell.value for cell in stored.cells.values()][:2] in _TEMPLATE_HEADERS
        for column, cell in stored.cells.items():
            if column == 0 and self._may_be_of_a_template(cell, stored.position):
                continue
            if column in self._sheet.hidden_columns and column not in self._hidden_columns_named:
                self._hidden_columns_named.add(column)
                self._warn(diagnostics.HiddenColumn(column=column_name(column)), stored.position, column)

    def _may_be_of_a_template(self, cell: StoredCell, position: int) -> bool:
        """Whether a cell of the first column is a code, or a title that is merged with the cells in view."""
        if position < _TEMPLATE_HEADER_ROW:
            return (position, 0) in self._last_merged_row and not _is_figure(cell)
        return self._has_hidden_codes and not _is_figure(cell)

    def _end_hidden_run(self) -> None:
        """Hidden rows that follow one another share a warning, which names the first and the last."""
        if self._hidden_run:
            rows = "–".join(str(position + 1) for position in self._hidden_run)
            self._warn(diagnostics.HiddenRows(rows=rows), self._hidden_run[0], 0)
            self._hidden_run = []

    def _warn(self, warning: Diagnostic, position: int, column: int) -> None:
        self._warnings_given += 1
        if self._warnings_given < limits.PROBLEMS:
            self._warnings.append(warning.problem(self._place(position, column)))
        elif self._warnings_given == limits.PROBLEMS:
            self._warnings.append(diagnostics.MoreHiddenOrStruck().problem(self._place(position, column)))

    def _place(self, position: int, column: int) -> Place:
        line = position + 1
        return Place(self._file, line, sheet=self._sheet.title, cell=f"{column_name(column)}{line}")


def _is_deleted_row(row: StoredRow, kept: dict[int, StoredCell]) -> bool:
    """Whether most of a row is struck, and no figure is left of it but a serial number in its first column."""
    has_figure_left = any(_is_figure(cell) for column, cell in kept.items() if column > 0)
    return 2 * len(kept) < len(row.cells) and not has_figure_left


def _repeated_downwards(cell: Scalar) -> Scalar:
    if cell.fault or cell.is_date or not _FIGURE.match(cell.text):
        return cell
    return cell._replace(fault=diagnostics.MergedFigure(text=cell.text).problem(cell.place))


def _is_plain_amount(text: str) -> bool:
    """Whether `text` is a figure, and not a unit such as 10⁴m³."""
    return _FIGURE.match(text) is not None and not text.startswith(("10^", "10³", "10⁴", "10⁶", "10⁸"))


def _is_figure(cell: StoredCell) -> bool:
    return cell.value is NoValue.UNSAVED_FORMULA or _FIGURE.match(_stored_text(cell)) is not None


def _has_struck_text(cell: StoredCell) -> bool:
    if isinstance(cell.value, tuple):
        return bool(struck_text(cell.value))
    return cell.style.is_struck


def _is_struck_whole(cell: StoredCell) -> bool:
    if isinstance(cell.value, tuple):
        return not kept_text(cell.value).strip()
    return cell.style.is_struck


def _struck_text(cell: StoredCell) -> str:
    if isinstance(cell.value, tuple):
        return struck_text(cell.value)
    return _stored_text(cell)


def _stored_text(cell: StoredCell) -> str:
    match cell.value:
        case Decimal() as number:
            return plain(number)
        case tuple(runs):
            return kept_text(runs).strip()
        case NoValue():
            return "="
        case other:
            return str(other).strip()
