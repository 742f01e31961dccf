"""The look of our workbooks, and cells in which text stays text."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO, NamedTuple

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook

from greenkb.base.text import printable, width
from greenkb.explain.wording import MUST_BE
from greenkb.reading.layout import TITLE_LENGTH


class _CellLook(NamedTuple):
    ink: str
    fill: str = ""
    bold: bool = False
    number_format: str = "General"


_LOOKS = {
    "plain": _CellLook("1C2521"),
    "soft": _CellLook("56615B"),
    "header": _CellLook("FFFFFF", "17523A", bold=True),
    "group": _CellLook("17523A", "DCEBE1", bold=True),
    "entry": _CellLook("1C2521", "FFFBE6"),
    "pass": _CellLook("1F6B40", "E6F3EA", bold=True),
    "fail": _CellLook("B3261E", "FBEAE8", bold=True),
    "invalid": _CellLook("B3261E", "FBEAE8", bold=True),
    "undetermined": _CellLook("805500", "FDF4DC", bold=True),
    "not_applicable": _CellLook("56615B"),
    # A limit that is broken is shown with a word before it, and the cell still holds the limit alone.
    "broken_zh": _CellLook("1C2521", number_format=f'"{MUST_BE.format(limit="").zh}"@'),
    "broken_en": _CellLook("1C2521", number_format=f'"{MUST_BE.format(limit="").en}"@'),
}
_LINE = Side("thin", color="C9D1CC")
_A4 = 9
_TITLE_HEIGHT = 24
_TITLE_COLUMNS = 3
_TALLEST_ROW = 400
_LONGEST_TEXT = 32000
NOT_IN_TITLES = "\\/?*[]:'"
Styled = tuple[object, str]


@contextmanager
def workbook_to(stream: BinaryIO) -> Iterator[Workbook]:
    """A workbook that is written a row at a time, through temporary files, and saved at the end."""
    try:
        book = _new_workbook()
        yield book
        book.save(stream)
    except Exception as error:
        if str(error).startswith("IO_"):  # how lxml, under openpyxl, reports a full disk
            raise OSError(str(error)) from None
        raise


def _new_workbook() -> Workbook:
    book = Workbook(write_only=True)
    for name, look in _LOOKS.items():
        style = NamedStyle(name, Font("Arial", 10, b=look.bold, color=look.ink), number_format=look.number_format)
        if look.fill:
            style.fill = PatternFill("solid", fgColor=look.fill)
        style.border = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
        style.alignment = Alignment("left", "center", wrap_text=name != "group")
        book.add_named_style(style)
    book.add_named_style(NamedStyle("title", Font("Arial", 14, b=True, color="17523A")))
    book.add_named_style(
        NamedStyle("remark", Font("Arial", 10, color="56615B"), alignment=Alignment(vertical="top", wrap_text=True))
    )
    return book


def _unique_title(title: str, taken: Sequence[str]) -> str:
    """openpyxl would number a repeated title beyond the length that Excel opens. Excel ignores case."""
    taken_folded = {each.casefold() for each in taken}
    unique = _shortened(title, TITLE_LENGTH)
    number = 1
    while unique.casefold() in taken_folded:
        number += 1
        suffix = f" {number}"
        unique = _shortened(title, TITLE_LENGTH - len(suffix)) + suffix
    return unique


def _shortened(title: str, length: int) -> str:
    """Excel counts in UTF-16, where a rare Chinese character takes two places."""
    return title.encode("utf-16-le")[: 2 * length].decode("utf-16-le", errors="ignore")


class Sheet:
    def __init__(self, book: Workbook, title: str, widths: Sequence[int], frozen_rows: int = 1) -> None:
        allowed_title = printable(title).translate(dict.fromkeys(map(ord, NOT_IN_TITLES), " "))
        self.raw: Any = book.create_sheet(_unique_title(allowed_title, book.sheetnames))
        self.rows = 0
        self._widths = widths
        for index, each in enumerate(widths, 1):
            self.raw.column_dimensions[get_column_letter(index)].width = each
        self.raw.freeze_panes = f"A{frozen_rows + 1}"
        self.raw.sheet_view.showGridLines = False
        self.raw.page_setup.orientation = "landscape"
        self.raw.page_setup.paperSize = _A4
        self.raw.page_setup.fitToHeight = 0
        self.raw.sheet_properties.pageSetUpPr.fitToPage = True
        self.raw.print_title_rows = f"{frozen_rows}:{frozen_rows}"

    def hide_first_column(self) -> None:
        self.raw.column_dimensions["A"].hidden = True
        self._widths = (0, *self._widths[1:])

    def add(self, cells: Sequence[Styled], height: int = 0) -> None:
        self.rows += 1
        self.raw.row_dimensions[self.rows].height = height or self._height(cells)
        self.raw.append([self._cell(value, style) for value, style in cells])
        del self.raw.row_dimensions[self.rows]

    def across(self, text: str, style: str, columns: int | None = None) -> None:
        """One cell as wide as the table, or as its first so many `columns`."""
        row, widths = self.rows + 1, self._widths[:columns]
        self.raw.merged_cells.add(f"A{row}:{get_column_letter(len(widths))}{row}")
        if style == "title":
            self.add([(text, style)], _TITLE_HEIGHT)
        else:
            self.add([(text, style)], 4 + 14 * _wrapped_lines(text, sum(widths)))

    def title_with_fields(self, title: str, fields: Sequence[str]) -> None:
        """The title, and after it each field's name with a cell to fill in."""
        row = self.rows + 1
        self.raw.merged_cells.add(f"A{row}:{get_column_letter(_TITLE_COLUMNS)}{row}")
        cells: list[Styled] = [(title, "title")]
        cells += [("", "title")] * (_TITLE_COLUMNS - 1)
        for field in fields:
            cells += [(field, "group"), ("", "entry")]
        self.add(cells, _TITLE_HEIGHT)

    def _height(self, cells: Sequence[Styled]) -> int:
        """Not every spreadsheet grows a row to fit its wrapped text."""
        lines = 1
        for (value, style), room in zip(cells, self._widths, strict=False):
            if room and isinstance(value, str) and style != "group":
                lines = max(lines, _wrapped_lines(value, room))
        return min(4 + 13 * lines, _TALLEST_ROW)

    def _cell(self, value: Any, style: str) -> Any:
        if isinstance(value, str):
            value = printable(value)[:_LONGEST_TEXT] or None
        cell = WriteOnlyCell(self.raw, value)
        if isinstance(cell.value, str):
            cell.data_type = "s"  # or openpyxl would write `=…` as a formula
        cell.style = style
        if cell.data_type == "s" and str(cell.value)[0] in "=+-@":
            cell.quotePrefix = True  # and it stays text when it is edited
        return cell


def _wrapped_lines(text: str, room: int) -> int:
    return sum(1 + width(line) // room for line in text.split("\n"))
