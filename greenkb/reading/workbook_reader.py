"""Excel workbooks to rows of text. Number formats are read too: a cell showing 0.41% holds 0.0041."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from io import BytesIO, StringIO
from typing import IO, Any
from xml.parsers import expat

from greenkb.base import limits
from greenkb.base.numbers import plain
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.reading.tree import Row, Scalar, column_name

# A merged range: its first and last row and its first column, counted from zero.
Merge = tuple[int, int, int]
_UNSAVED = (
    Text("单元格是公式，但文件里没有保存计算结果。", "The cell is a formula with no saved value."),
    Text(
        "请用 Excel 或 WPS 打开并保存一次，或直接填数值。",
        "Open the workbook in a spreadsheet and save it, or type the value.",
    ),
)
_ERROR = (Text("单元格的公式出错了。", "The cell's formula gives an error."), Text("请改正公式。", "Mend the formula."))


def read_workbook(data: bytes, file: str) -> Iterator[tuple[str, Iterator[Row]]]:
    """The title and rows of each visible sheet."""
    for title, rows in _guarded((_xlsx if data.startswith(b"PK") else _xls)(data, file), file):
        yield title, _guarded(rows, file)


def _guarded(items: Iterator[Any], file: str) -> Iterator[Any]:
    """A damaged workbook makes its libraries raise almost anything."""
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):
                item = next(items, None)
        except Refusal:
            raise
        except Exception:
            message = Text(
                "无法打开工作簿：它已损坏、已加密，或不是 Excel 文件。",
                "Cannot open the workbook: it is damaged, encrypted, or not an Excel file.",
            )
            raise refuse(
                "file",
                message,
                Text("请另存为不带密码的 .xlsx。", "Save it again as .xlsx, with no password."),
                Place(file),
            ) from None
        if item is None:
            return
        yield item


def _xlsx(data: bytes, file: str) -> Iterator[tuple[str, Iterator[Row]]]:
    import openpyxl

    archive = zipfile.ZipFile(BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
        raise limits.exceeded(
            Text("工作簿解压后的大小", "The workbook's unpacked size"), limits.WORKBOOK_UNPACKED_BYTES, Place(file)
        )
    book: Any = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    # Programs that write formulas without computing them save a zero and ask for recalculation.
    uncomputed = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")) is not None
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            merges, unsaved = _structure(
                archive.open(sheet._worksheet_path), uncomputed, Place(file, sheet=sheet.title, cell="A1")
            )
            sheet.reset_dimensions()
            cells = (
                [(c.value, c.number_format if c.value is not None else "", c.data_type == "e") for c in row]
                for row in sheet.iter_rows()
            )
            yield sheet.title, _rows(cells, merges, unsaved, file, sheet.title)


def _structure(xml: IO[bytes], uncomputed: bool, place: Place) -> tuple[list[Merge], set[str]]:
    """The merged ranges, and the formula cells with no saved value. openpyxl's streaming reader shows neither."""
    from openpyxl.utils.cell import range_boundaries

    merges: list[Merge] = []
    unsaved: set[str] = set()
    cell: dict[str, str] = {}
    tag = ""

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal cell, tag
        tag = name.rpartition(":")[2]
        if tag == "c":
            cell = attributes
        elif tag == "f":
            unsaved.add(cell.get("r", ""))
        elif tag == "v" and cell.get("t") == "str":
            unsaved.discard(cell.get("r", ""))
        elif tag == "mergeCell":
            left, top, _, bottom = (each or 1 for each in range_boundaries(attributes["ref"]))
            merges.append((top - 1, bottom - 1, left - 1))
        elif tag == "row" and int(attributes.get("r", 0)) > limits.ROWS:
            raise limits.exceeded(Text("行数", "The number of rows"), limits.ROWS, place)

    def text(content: str) -> None:
        if tag == "v" and content.strip() and not (uncomputed and content == "0"):
            unsaved.discard(cell.get("r", ""))

    def doctype(*_: object) -> None:
        raise ValueError("a sheet has no use for entities")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = start, text, doctype
    parser.ParseFile(xml)
    return merges, unsaved


def _xls(data: bytes, file: str) -> Iterator[tuple[str, Iterator[Row]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO())

    def content(cell: Any) -> tuple[object, str, bool]:
        number_format = (
            book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            if cell.ctype == xlrd.XL_CELL_NUMBER
            else ""
        )
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode), "", False
        return (
            bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value,
            number_format,
            cell.ctype == xlrd.XL_CELL_ERROR,
        )

    for sheet in book.sheets():
        if not sheet.visibility:
            merges = [(top, bottom - 1, left) for top, bottom, left, _ in sheet.merged_cells]
            yield (
                sheet.name,
                _rows(([content(cell) for cell in row] for row in sheet.get_rows()), merges, set(), file, sheet.name),
            )


def _rows(
    rows: Iterable[list[tuple[object, str, bool]]], merges: list[Merge], unsaved: set[str], file: str, title: str
) -> Iterator[Row]:
    """The rows that have anything of their own. A cell merged downwards stands in each of its rows."""
    last_row = {(top, left): bottom for top, bottom, left in merges if bottom > top}
    carried: dict[int, tuple[int, Scalar]] = {}
    count = 0
    for index, contents in enumerate(rows):
        if (count := count + len(contents)) > limits.SHEET_CELLS:
            raise limits.exceeded(
                Text("单元格数", "The number of cells"), limits.SHEET_CELLS, Place(file, sheet=title, cell="A1")
            )
        while contents and contents[-1][0] is None and not unsaved:
            contents.pop()
        carried = {column: each for column, each in carried.items() if each[0] >= index}
        contents += [(None, "", False)] * (max(carried, default=-1) + 1 - len(contents))
        row = []
        for column, (value, number_format, is_error) in enumerate(contents):
            place = Place(file, index + 1, 0, 0, "", title, f"{column_name(column)}{index + 1}")
            fault = _UNSAVED if place.cell in unsaved else _ERROR if is_error else None
            row.append(
                Scalar(_text(value, number_format), place, fault=Problem("formula", *fault, place) if fault else None)
            )
        if any(cell.text or cell.fault for column, cell in enumerate(row) if column not in carried):
            yield [carried[column][1] if column in carried else cell for column, cell in enumerate(row)]
        carried |= {
            column: (last_row[index, column], _carried(cell))
            for column, cell in enumerate(row)
            if (index, column) in last_row
        }


def _carried(cell: Scalar) -> Scalar:
    if cell.fault or not re.match(r"[<>]?[\d.]", cell.text):
        return cell
    message = Text(
        "合并单元格中的“{}”计入了它所跨的每一行。", "'{}', in a merged cell, counts for each row that it covers."
    )
    return cell._replace(fault=Problem("merged", message.format(cell.text), place=cell.place, severity="warning"))


def _text(value: object, number_format: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        # Fifteen digits are what Excel keeps of what was typed; any more are noise of the binary form.
        number = Decimal(f"{value:.15g}")
        return _as_shown(number, number_format or "")
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return "" if value is None else str(value).strip()


def _as_shown(number: Decimal, number_format: str) -> str:
    """The number in full, with any sign or unit that its format shows: under `0.00"万"`, 406 is 406 万."""
    section = re.sub(r"\[[^\]]*\]|[_*].", "", re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', number_format)[0])
    codes = re.sub(r'"[^"]*"|[\\!].', lambda literal: "\0" * len(literal[0]), section)
    digits = list(re.finditer(r"[0#?]+([eE][+-]0+)?|General|G/通用格式", codes, re.I))
    if not digits:
        return plain(number)
    before, after = (
        re.sub(r'["\\!\s¥$€￥]', "", each) for each in (section[: digits[0].start()], section[digits[-1].end() :])
    )
    if after.startswith(",") or "\0" in codes[digits[0].start() : digits[-1].end()]:
        after = after.lstrip(",万亿千")  # the format moves the point itself, so the number is already whole
    return f"{before}{plain(number.scaleb(2) if '%' in codes else number)} {after.lstrip('.')}".rstrip()
