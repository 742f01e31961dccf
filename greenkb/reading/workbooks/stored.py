"""A sheet as its file stores it, in one form for xlsx, xls, XML 2003 and HTML. Rows and columns count from zero."""

import datetime
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from enum import Enum, auto
from typing import NamedTuple

GENERAL = "General"
_AS_EXCEL_KEEPS = Context(prec=15)


class TextRun(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    is_superscript: bool = False
    is_struck: bool = False


class NoValue(Enum):
    UNSAVED_FORMULA = auto()
    FORMULA_ERROR = auto()


RichText = tuple[TextRun, ...]
CellValue = str | RichText | Decimal | bool | datetime.datetime | NoValue


class CellStyle(NamedTuple):
    number_format: str = GENERAL
    is_struck: bool = False


class StoredCell(NamedTuple):
    value: CellValue
    style: CellStyle = CellStyle()


class StoredRow(NamedTuple):
    position: int
    cells: Mapping[int, StoredCell]  # by column, without the empty ones
    is_hidden: bool = False


class MergedRange(NamedTuple):
    first_row: int
    last_row: int
    column: int
    width: int = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class StoredSheet:
    """`rows` can be gone through once, so that a long sheet is never in memory whole."""

    title: str
    rows: Iterable[StoredRow]
    merges: Sequence[MergedRange] = ()
    hidden_columns: Container[int] = ()
    is_hidden: bool = False
    counts_from_1904: bool = False


def stored_number(digits: str) -> Decimal:
    """Fifteen digits are what Excel keeps of what was typed; any more are noise of the binary form."""
    number = _AS_EXCEL_KEEPS.create_decimal(digits.strip())
    if not number.is_finite() or abs(number.adjusted()) > 400:
        raise ValueError("no spreadsheet holds such a number")
    return number
