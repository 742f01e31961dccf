"""CSV as spreadsheets save it, a row at a time."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import BinaryIO, overload

from greenkb.base import limits
from greenkb.base.files import encoding_of
from greenkb.base.problems import Place, Refusal
from greenkb.reading import file_wording as wording
from greenkb.reading.file_diagnostics import UnclosedQuote
from greenkb.reading.tables import TITLE_ROWS, has_header
from greenkb.reading.tree import Decimals, Row, Scalar, column_name

_DELIMITERS = ",;\t|，"
_DECIMAL_COMMA = re.compile(r"[<>+-]?(?:\d+,(?:\d{1,2}|\d{4,})|(?:0|\d{4,}),\d+)(?![\d,.])")
_POINTS_FOR_THOUSANDS = re.compile(r"[<>+-]?[1-9]\d{0,2}(?:\.\d{3}){2,}(?![\d.])")
_SAMPLE_CHARACTERS = 2**16
_SAMPLE_ROWS = 500
_WIDE_ROW = 6  # a line with this many cells is a row, and not a sentence with commas


def read_csv(stream: BinaryIO, file: str) -> Iterator[Row]:
    """The rows that have anything in them."""
    encoding = encoding_of(iter(partial(stream.read, limits.MIB), b""), file)
    stream.seek(0)
    text = io.TextIOWrapper(stream, encoding=encoding, newline=None)
    sample = text.read(_SAMPLE_CHARACTERS).lstrip("\ufeff")
    text.seek(0)
    delimiter = max(_DELIMITERS, key=partial(_fitness, sample))
    decimals = _decimals(sample, delimiter)
    for number, cells in enumerate(_CsvRows(text, delimiter, file), 1):
        if any(map(str.strip, cells)):
            yield _LazyRow(cells, file, number, decimals)


class _LazyRow(Sequence[Scalar]):
    """Makes a cell when it is asked for. Each worker of a batch passes over the others' rows after a glance."""

    def __init__(self, texts: list[str], file: str, number: int, decimals: Decimals) -> None:
        self._texts, self._file, self._number, self._decimals = texts, file, number, decimals

    def __len__(self) -> int:
        return len(self._texts)

    def __iter__(self) -> Iterator[Scalar]:
        return map(self._cell, range(len(self._texts)))

    @overload
    def __getitem__(self, index: int) -> Scalar: ...

    @overload
    def __getitem__(self, index: slice) -> Row: ...

    def __getitem__(self, index: int | slice) -> Scalar | Row:
        indices = range(len(self._texts))
        if isinstance(index, slice):
            return list(map(self._cell, indices[index]))
        return self._cell(indices[index])

    def _cell(self, index: int) -> Scalar:
        place = Place(self._file, line=self._number, cell=f"{column_name(index)}{self._number}")
        return Scalar(_plain(self._texts[index]), place, decimals=self._decimals)


class _CsvRows:
    """The cells of each row. The csv module lets a stray quote swallow rows in silence, so quotes are watched here."""

    def __init__(self, text: io.TextIOWrapper, delimiter: str, file: str) -> None:
        self._text = text
        self._delimiter = delimiter
        self._file = file
        self._first_line = 1  # of the row being read
        self._lines: list[str] = []  # of the row being read
        self._is_at_end = False

    def __iter__(self) -> Iterator[list[str]]:
        try:
            for cells in csv.reader(self._read_lines(), delimiter=self._delimiter, skipinitialspace=True):
                if len(cells) > limits.COLUMNS:
                    raise limits.exceeded(wording.COLUMNS, limits.COLUMNS, Place(self._file, self._first_line))
                if '"' in self._lines[0]:
                    self._check_quotes(cells)
                yield cells
                self._first_line += len(self._lines)
                self._lines = []
        except csv.Error:  # its one complaint is of a cell that is too long
            if len(self._lines) > 1:
                raise self._unclosed_quote(0) from None
            place = Place(self._file, self._first_line)
            raise limits.exceeded(wording.CELL_LENGTH, limits.CSV_CELL_CHARACTERS, place) from None

    def _read_lines(self) -> Iterator[str]:
        for line in iter(partial(self._text.readline, limits.CSV_LINE_CHARACTERS + 1), ""):
            if len(line.rstrip("\n")) > limits.CSV_LINE_CHARACTERS:
                place = Place(self._file, self._first_line + len(self._lines))
                raise limits.exceeded(wording.LINE_LENGTH, limits.CSV_LINE_CHARACTERS, place)
            self._lines.append(line)
            yield line.lstrip("\ufeff")
        self._is_at_end = True

    def _check_quotes(self, cells: list[str]) -> None:
        breaks = 0
        for index, cell in enumerate(cells):
            runs_to_the_end = self._is_at_end and index == len(cells) - 1
            if runs_to_the_end or self._has_swallowed(cell, len(cells)):
                raise self._unclosed_quote(breaks)
            breaks += cell.count("\n")
        if breaks and not self._is_strictly_quoted():
            raise self._unclosed_quote(0)

    def _has_swallowed(self, cell: str, width: int) -> bool:
        """Whether a quoted cell is really what stands between two ditto marks, or two stray quotes."""
        delimiter = self._delimiter
        bare = cell.strip(" ")
        if "\n" not in cell:
            return bare.startswith(delimiter) and bare.endswith(delimiter)
        if bare.startswith(delimiter) or bare.endswith(delimiter):
            return True
        # In prose a space follows each comma. Between two rows' cells of one column stands a whole row's worth.
        separators = cell.count(delimiter)
        if width < _WIDE_ROW:
            separators -= cell.count(f"{delimiter} ")
        return separators >= max(width - 1, 2)

    def _is_strictly_quoted(self) -> bool:
        """A quote left open is closed by the next one to open, and then text follows it at once."""
        lines = [re.sub(r'" +$', '"', line.lstrip("\ufeff")) for line in self._lines]
        try:
            next(csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True))
        except csv.Error:
            return False
        return True

    def _unclosed_quote(self, lines_down: int) -> Refusal:
        line = self._lines[lines_down].rstrip("\n")
        delimiter = re.escape(self._delimiter)
        without_sound_cells = re.sub(
            rf'(?<![^{delimiter} ])"(?!{delimiter}+")(?:[^"]|"")*+"(?={delimiter}|$)',
            lambda quoted: " " * len(quoted[0]),
            line,
        )
        column = max(without_sound_cells.find('"'), 0) + 1
        return UnclosedQuote().refusal(Place(self._file, self._first_line + lines_down, column, 1, line))


def _fitness(sample: str, delimiter: str) -> tuple[bool, int]:
    """The best delimiter shows a dossier's header; for any other table, it is the one that splits every row most."""
    rows = _preview(sample, delimiter, TITLE_ROWS)
    return has_header(rows), min(map(len, rows[-5:]), default=0)


def _decimals(sample: str, delimiter: str) -> Decimals:
    if delimiter == ",":
        return "point"
    cells = chain.from_iterable(_preview(sample, delimiter, _SAMPLE_ROWS))
    if any(_DECIMAL_COMMA.match(cell.text) or _POINTS_FOR_THOUSANDS.match(cell.text) for cell in cells):
        return "comma"
    if delimiter == ";":
        return "either"
    return "point"


def _preview(sample: str, delimiter: str, rows: int) -> list[Row]:
    reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
    preview: list[Row] = []
    for row in islice(filter(any, reader), rows):
        preview.append([Scalar(_plain(cell), Place()) for cell in row])
    return preview


def _plain(cell: str) -> str:
    """Without the padding, and without the ="…" or ' that keeps a spreadsheet from interpreting text."""
    text = cell.strip().strip("\ufeff\u200b\x1a")
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text.removeprefix("'")
