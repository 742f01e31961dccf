"""The look of our workbooks, and cells in which text stays text."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook

from greenkb.base.text import printable, width

_LINE = Side("thin", color="C9D1CC")
_LOOKS = {  # ink, fill, bold
    "plain": ("1C2521", "", False),
    "soft": ("56615B", "", False),
    "header": ("FFFFFF", "17523A", True),
    "group": ("17523A", "DCEBE1", True),
    "entry": ("1C2521", "FFFBE6", False),
    "pass": ("1F6B40", "E6F3EA", True),
    "fail": ("B3261E", "FBEAE8", True),
    "invalid": ("B3261E", "FBEAE8", True),
    "undetermined": ("805500", "FDF4DC", True),
    "not_applicable": ("56615B", "", False),
}
Styled = tuple[object, str]


@contextmanager
def workbook_to(stream: BinaryIO) -> Iterator[Workbook]:
    """A workbook that is written a row at a time, through temporary files, and saved at the end."""
    try:
        yield (book := _new_workbook())
        book.save(stream)
    except Exception as error:
        if str(error).startswith("IO_"):  # how lxml, under openpyxl, reports a full disk
            raise OSError(str(error)) from None
        raise


def _new_workbook() -> Workbook:
    book = Workbook(write_only=True)
    for name, (ink, fill, bold) in _LOOKS.items():
        style = NamedStyle(
            name, Font("Arial", 10, b=bold, color=ink), PatternFill("solid", fgColor=fill) if fill else None
        )
        style.border, style.alignment = (
            Border(_LINE, _LINE, _LINE, _LINE),
            Alignment("left", "center", wrap_text=name != "group"),
        )
        book.add_named_style(style)
    book.add_named_style(NamedStyle("title", Font("Arial", 14, b=True, color="17523A")))
    book.add_named_style(
        NamedStyle("remark", Font("Arial", 10, color="56615B"), alignment=Alignment(vertical="top", wrap_text=True))
    )
    return book


class Sheet:
    def __init__(self, book: Workbook, title: str, widths: Sequence[int], frozen_rows: int = 1) -> None:
        self.raw: Any = book.create_sheet(printable(title).translate(str.maketrans("\\/?*[]:'", "        "))[:31])
        self.rows, self._widths = 0, widths
        for index, each in enumerate(widths, 1):
            self.raw.column_dimensions[get_column_letter(index)].width = each
        self.raw.freeze_panes = f"A{frozen_rows + 1}"
        self.raw.sheet_view.showGridLines = False
        self.raw.page_setup.orientation, self.raw.page_setup.paperSize, self.raw.page_setup.fitToHeight = (
            "landscape",
            9,
            0,
        )
        self.raw.sheet_properties.pageSetUpPr.fitToPage = True
        self.raw.print_title_rows = f"{frozen_rows}:{frozen_rows}"

    def add(self, cells: Sequence[Styled], height: int = 0) -> None:
        self.rows += 1
        # Not every spreadsheet grows a row to fit its wrapped text.
        wrapped = (
            sum(1 + width(line) // room for line in value.split("\n"))
            for (value, style), room in zip(cells, self._widths, strict=False)
            if isinstance(value, str) and style != "group"
        )
        self.raw.row_dimensions[self.rows].height = height or min(4 + 13 * max(wrapped, default=1), 400)
        self.raw.append([self._cell(value, style) for value, style in cells])
        del self.raw.row_dimensions[self.rows]

    def across(self, text: str, style: str) -> None:
        """One cell as wide as the table."""
        row = self.rows + 1
        self.raw.merged_cells.add(f"A{row}:{get_column_letter(len(self._widths))}{row}")
        self.add([(text, style)], 24 if style == "title" else 4 + 14 * (1 + width(text) // sum(self._widths)))

    def _cell(self, value: object, style: str) -> Any:
        cell = WriteOnlyCell(self.raw, printable(value)[:32000] or None if isinstance(value, str) else value)  # type: ignore[arg-type]
        if isinstance(cell.value, str):
            cell.data_type = "s"  # or openpyxl would write `=…` as a formula
        cell.style = style
        if cell.data_type == "s" and str(cell.value)[0] in "=+-@":
            cell.quotePrefix = True  # and it stays text when it is edited
        return cell
