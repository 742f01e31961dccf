"""A workbook of any format to rows of text, each cell as a person sees it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from greenkb.base.files import COMPOUND_FILE_MARK, ZIP_MARK, decode
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.reading.file_diagnostics import DamagedWorkbook, PageWithoutTable
from greenkb.reading.tree import Row
from greenkb.reading.workbooks.stored import MergedRange, StoredSheet
from greenkb.reading.workbooks.visible import VisibleSheet

_XML_2003 = re.compile(r"<(\w+:)?Workbook[\s>]")
Item = TypeVar("Item")


def read_workbook(data: bytes, file: str, warnings: list[Problem]) -> Iterator[tuple[str, Iterator[Row]]]:
    """The title and rows of each visible sheet. What is hidden or struck is added to `warnings` as it is met."""
    for stored in _guarded(_stored_sheets(data, file), file):
        sheet = VisibleSheet(stored, file, warnings)
        if stored.is_hidden:
            with _as_refusal(file):
                sheet.warn_if_it_has_figures()
        else:
            yield stored.title, _guarded(sheet.rows(), file)


def merged_ranges(data: bytes, file: str) -> dict[str, Sequence[MergedRange]]:
    """The merged cells of each sheet, by its title."""
    return {stored.title: stored.merges for stored in _guarded(_stored_sheets(data, file), file)}


def _stored_sheets(data: bytes, file: str) -> Iterator[StoredSheet]:
    """Each reader is imported only for a file of its kind, so that other commands start quickly."""
    if data.startswith(ZIP_MARK):
        from greenkb.reading.workbooks.xlsx import xlsx_sheets

        yield from xlsx_sheets(data, file)
    elif data.startswith(COMPOUND_FILE_MARK):
        from greenkb.reading.workbooks.xls import xls_sheets

        yield from xls_sheets(data)
    else:
        yield from _markup_sheets(decode(data, file), file)


def _markup_sheets(text: str, file: str) -> Iterator[StoredSheet]:
    from greenkb.reading.workbooks.html_tables import html_sheets
    from greenkb.reading.workbooks.xml_2003 import xml_2003_sheets

    if _XML_2003.search(text):
        return xml_2003_sheets(text)
    sheets = html_sheets(text)
    if not sheets:
        raise PageWithoutTable().refusal(Place(file))
    return iter(sheets)


def _guarded(items: Iterator[Item], file: str) -> Iterator[Item]:
    with _as_refusal(file):
        yield from items


@contextmanager
def _as_refusal(file: str) -> Iterator[None]:
    """A damaged workbook makes the parsers raise almost anything."""
    try:
        yield
    except Refusal:
        raise
    except Exception:
        raise DamagedWorkbook().refusal(Place(file)) from None
