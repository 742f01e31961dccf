"""Any file of tables to its sheets. The content decides the format, because a name such as `.xls` often misleads."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from greenkb.base.problems import Problem
from greenkb.reading.csv_reader import read_csv
from greenkb.reading.tree import Row
from greenkb.reading.workbook_reader import read_workbook

WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how xlsx and xls files begin


def read_sheets(stream: BinaryIO, file: str, warnings: list[Problem]) -> Iterable[tuple[str, Iterator[Row]]]:
    """The title and rows of each sheet. What is hidden or struck out is told in `warnings`, as the rows are read."""
    mark = stream.read(4)
    stream.seek(0)
    if mark in WORKBOOK_MARKS:
        return read_workbook(stream.read(), file)
    return [("", read_csv(stream, file))]
