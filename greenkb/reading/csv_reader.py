"""CSV as spreadsheets save it, a row at a time."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import BinaryIO

from greenkb.base import limits
from greenkb.base.files import encoding_of
from greenkb.base.problems import Place, refuse
from greenkb.base.text import Text
from greenkb.reading.tables import TITLE_ROWS, split_at_header
from greenkb.reading.tree import Decimals, Row, Scalar, column_name

_DELIMITERS = ",;\t|，"
_DECIMAL_COMMA = re.compile(r"[<>+-]?(?:\d+,(?:\d{1,2}|\d{4,})|(?:0|\d{4,}),\d+)(?![\d,.])")
_SAMPLE = 2**16


def read_csv(stream: BinaryIO, file: str) -> Iterator[Row]:
    """The rows that have anything in them."""
    encoding = encoding_of(iter(partial(stream.read, limits.MIB), b""), file)
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding=encoding, newline=None)
    sample = text.read(_SAMPLE).lstrip("\ufeff")
    text.seek(0)
    previews = {each: _preview(sample, each) for each in _DELIMITERS}
    # The one that shows a dossier's header; for any other table, the one that splits every row most.
    delimiter = max(
        previews,
        key=lambda each: (bool(split_at_header(previews[each])[1]), min(map(len, previews[each][-5:]), default=0)),
    )
    decimals: Decimals = "either" if delimiter == ";" else "point"
    if delimiter != "," and any(
        _DECIMAL_COMMA.match(cell.text) for row in _preview(sample, delimiter, 500) for cell in row
    ):
        decimals = "comma"
    reader = csv.reader(_lines(text, file), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            if len(cells) > limits.COLUMNS:
                raise limits.exceeded(
                    Text("列数", "The number of columns"), limits.COLUMNS, Place(file, reader.line_num)
                )
            if any(cell.strip() for cell in cells):
                yield [
                    Scalar(
                        _plain(cell), Place(file, number, 0, 0, "", "", f"{column_name(index)}{number}"), "", decimals
                    )
                    for index, cell in enumerate(cells)
                ]
    except csv.Error as error:
        message = Text("CSV 格式有误（{}）。", "This is not valid CSV ({}).").format(error)
        raise refuse(
            "syntax",
            message,
            Text("请检查引号是否成对。", "Check that quotes are closed."),
            Place(file, reader.line_num),
        ) from None


def _plain(cell: str) -> str:
    """Without the padding, and without the ="…" or ' that keeps a spreadsheet from interpreting text."""
    text = cell.strip().strip("\ufeff\u200b\x1a")
    if text[:1] in "='":
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    return text


def _lines(text: io.TextIOWrapper, file: str) -> Iterator[str]:
    for number, line in enumerate(iter(partial(text.readline, limits.MIB), ""), 1):
        if len(line) == limits.MIB:
            raise limits.exceeded(Text("行的长度", "The line's length"), limits.MIB, Place(file, number))
        yield line.lstrip("\ufeff")


def _preview(sample: str, delimiter: str, rows: int = TITLE_ROWS) -> list[Row]:
    reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
    return [[Scalar(_plain(cell), Place()) for cell in row] for row in islice(filter(any, reader), rows)]
