"""Any file of tables to its sheets. The content decides the format, because a name such as `.xls` often misleads."""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from greenkb.base import limits
from greenkb.base.files import COMPOUND_FILE_MARK, ZIP_MARK, read_whole
from greenkb.base.problems import Problem
from greenkb.reading.csv_reader import read_csv
from greenkb.reading.tree import Row

# A tag at the very start, after any byte-order mark.
_MARKUP = re.compile(rb"[\xef\xbb\xbf\xff\xfe\s]*<(?:[!?]|[A-Za-z][\w:]*[\s>/])")


def is_workbook(stream: BinaryIO) -> bool:
    """Whether the stream holds xlsx, xls, XML 2003 or a web page. It is left at its start."""
    start = stream.read(1024)
    stream.seek(0)
    if start.startswith((ZIP_MARK, COMPOUND_FILE_MARK)):
        return True
    return _MARKUP.match(start.replace(b"\0", b"")) is not None  # without its zeros, UTF-16 reads as ASCII


def read_sheets(stream: BinaryIO, file: str, warnings: list[Problem]) -> Iterable[tuple[str, Iterator[Row]]]:
    """The title and rows of each sheet. What is hidden or struck out is told in `warnings`, as the rows are read."""
    if not is_workbook(stream):
        return [("", read_csv(stream, file))]
    from greenkb.reading.workbook_reader import read_workbook

    return read_workbook(read_whole(stream, limits.WORKBOOK_BYTES, file), file, warnings)
