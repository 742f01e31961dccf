"""The sheets of an xls file, or of WPS's et, as stored."""

import struct
from collections.abc import Iterator
from io import StringIO
from typing import Any, NamedTuple

import xlrd
from xlrd.compdoc import CompDoc

from greenkb.reading.workbooks.format_codes import format_by_number
from greenkb.reading.workbooks.stored import (
    CellStyle,
    CellValue,
    MergedRange,
    NoValue,
    RichText,
    StoredCell,
    StoredRow,
    StoredSheet,
    TextRun,
    stored_number,
)

_SUPERSCRIPT = 1
# The records and fields of [MS-XLS] that tell whether a formula was computed. xlrd does not pass them on.
_FORMULA, _END, _UNCALCULATED, _SHEET = 0x06, 0x0A, 0x5E, 0x85
_WRITTEN_BY_SPREADSHEETS = {0xD7, 0x867}  # DBCell, and FeatHdr
_EMPTY_TEXT_RESULT = b"\x03\0\0\0\0\0\xff\xff"
_ZERO_RESULT = bytes(8)
_RECALCULATE_ALWAYS_AND_ON_LOAD = 0x03


class _SavedFormula(NamedTuple):
    row: int
    column: int
    result: bytes
    flags: int


def xls_sheets(data: bytes) -> Iterator[StoredSheet]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO())
    styles = _styles(book)
    for sheet, unsaved in zip(book.sheets(), _unsaved_formulas(data), strict=True):
        yield StoredSheet(
            title=sheet.name,
            rows=_rows(sheet, styles, unsaved),
            merges=[MergedRange(top, below - 1, left, after - left) for top, below, left, after in sheet.merged_cells],
            hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden or not info.width},
            is_hidden=bool(sheet.visibility),
            counts_from_1904=bool(book.datemode),
        )


def _styles(book: Any) -> list[CellStyle]:
    declared = {number: each.format_str for number, each in book.format_map.items() if each.format_str}
    return [
        CellStyle(
            number_format=format_by_number(style.format_key, declared),
            is_struck=bool(book.font_list[style.font_index].struck_out),
        )
        for style in book.xf_list
    ]


def _rows(sheet: Any, styles: list[CellStyle], unsaved: set[tuple[int, int]]) -> Iterator[StoredRow]:
    for position, row in enumerate(sheet.get_rows()):
        cells = {}
        for column, cell in enumerate(row):
            value = _value(cell)
            if (position, column) in unsaved:
                value = NoValue.UNSAVED_FORMULA
            elif (position, column) in sheet.rich_text_runlist_map:
                value = _runs(cell, sheet.rich_text_runlist_map[position, column], sheet.book)
            if value != "":
                cells[column] = StoredCell(value, styles[cell.xf_index])
        info = sheet.rowinfo_map.get(position)
        yield StoredRow(position, cells, is_hidden=info is not None and bool(info.hidden))


def _value(cell: Any) -> CellValue:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
            return stored_number(repr(cell.value))
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_ERROR:
            return NoValue.FORMULA_ERROR
        case _:
            return str(cell.value)


def _runs(cell: Any, font_changes: list[tuple[int, int]], book: Any) -> RichText:
    """The text is in the cell's own font up to the first change."""
    changes = [(0, book.xf_list[cell.xf_index].font_index), *font_changes]
    ends = [start for start, _ in font_changes] + [len(cell.value)]
    runs = []
    for (start, font_number), end in zip(changes, ends, strict=True):
        font = book.font_list[font_number]
        is_superscript = font.escapement == _SUPERSCRIPT
        runs.append(TextRun(cell.value[start:end], is_superscript=is_superscript, is_struck=bool(font.struck_out)))
    return tuple(runs)


def _unsaved_formulas(data: bytes) -> Iterator[set[tuple[int, int]]]:
    """For each worksheet, the rows and columns of the formulas that were written but never computed."""
    document = CompDoc(data, logfile=StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    for kind, content in _records(stream, 0):
        if kind == _SHEET:
            start, _, sheet_kind = struct.unpack_from("<IBB", content)
            if sheet_kind == 0:
                yield _unsaved_in_sheet(stream, start)


def _unsaved_in_sheet(stream: bytes, start: int) -> set[tuple[int, int]]:
    """A program that cannot compute saves empty text, or else a zero with a request to recalculate.

    Empty text is also the true result of `=IF(A1="","",A1)`. It is believed where a spreadsheet saved the sheet, which
    shows in records that simple writers leave out, or in another formula's result.
    """
    formulas = []
    kinds = set()
    for kind, content in _records(stream, start):
        kinds.add(kind)
        if kind == _FORMULA:
            formulas.append(_SavedFormula(*struct.unpack_from("<HH2x8sH", content)))
    was_computed = bool(kinds & _WRITTEN_BY_SPREADSHEETS) or any(each.result != _EMPTY_TEXT_RESULT for each in formulas)
    unsaved = set()
    for formula in formulas:
        flagged = formula.flags & _RECALCULATE_ALWAYS_AND_ON_LOAD == _RECALCULATE_ALWAYS_AND_ON_LOAD
        awaits_recalculation = formula.result == _ZERO_RESULT and (flagged or _UNCALCULATED in kinds)
        if awaits_recalculation or not was_computed:
            unsaved.add((formula.row, formula.column))
    return unsaved


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The kind and content of each record, from `offset` to the end of its part of the stream."""
    while offset + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, offset)
        if kind == _END:
            return
        yield kind, stream[offset + 4 : offset + 4 + length]
        offset += 4 + length
