"""Which cells of a sheet were read, so that every figure that was not can be named."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from greenkb.base.problems import Place
from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.reading import wording
from greenkb.reading.cells import could_count, filled
from greenkb.reading.closest_header import header_advice
from greenkb.reading.tree import Row, Scalar

_ROWS_NAMED_SINGLY = 20
_CELLS_LISTED = 6
_MOST_WORDS = 2000
_LONGEST_NAME = 60


@dataclass(frozen=True, slots=True)
class UnreadPlace:
    """Figures that were not read. `words` stand beside or above them: if one names a fact, they may contradict it."""

    where: Text
    mend: Text
    place: Place
    words: Sequence[Scalar] = ()


@dataclass(frozen=True, slots=True)
class _SkippedColumn:
    title: Scalar
    cells: list[Scalar]
    words: list[Scalar]
    mend: Text


class Coverage:
    """Readers tell it what they use and what they pass over. Whatever they do not mention is unread too."""

    def __init__(self) -> None:
        self._accounted: set[Place] = set()
        self._skipped: dict[tuple[Place, str], _SkippedColumn] = {}
        self._aside: dict[tuple[Place, str], _SkippedColumn] = {}
        self._serials: dict[Place, int] = {}
        self._named: list[UnreadPlace] = []

    def use(self, cells: Iterable[Scalar]) -> None:
        self._accounted.update(cell.place for cell in cells if cell.text)

    def skip(self, cell: Scalar, title: Scalar, words: Iterable[Scalar] = (), mend: Text = EMPTY) -> None:
        """A cell of a column that is not read. `words` name its row."""
        if could_count(cell) and cell.place not in self._accounted:
            column = self._skipped.setdefault(_column_key(cell, title), _SkippedColumn(title, [], [], mend))
            column.cells.append(cell)
            column.words.extend(words)
            self.use([cell])

    def set_aside(self, cell: Scalar, title: Scalar) -> None:
        """A cell of a column that is known to hold something else, such as a limit or another year."""
        if could_count(cell) and cell.place not in self._accounted:
            self._aside.setdefault(_column_key(cell, title), _SkippedColumn(title, [], [], EMPTY)).cells.append(cell)
            self.use([cell])

    def count(self, cell: Scalar, title: Scalar) -> None:
        """A serial number is no figure as long as it counts on, or begins again."""
        last = self._serials.get(title.place, 0)
        if cell.text in ("1", str(last + 1)) or cell.place in self._accounted:
            self.use([cell])
        else:
            self.set_aside(cell, title)
        if re.fullmatch("[0-9]{1,6}", cell.text):
            self._serials[title.place] = int(cell.text)

    def leave_row(self, row: Row, mend: Text, words: Sequence[Scalar] = ()) -> None:
        """A row that is not read, for the reason in `mend`."""
        figures = self._unread(row)
        if figures:
            self._named.append(_row_place(row, figures, mend, words))
            self.use(figures)

    def leave_sentence(self, cell: Scalar, mend: Text, words: Sequence[Scalar]) -> None:
        """A cell of text with a figure in it."""
        self._named.append(
            UnreadPlace(wording.SENTENCE.format(text=cell.text[:_LONGEST_NAME]), mend, cell.place, words)
        )

    def leave_sheet(self, title: str, rows: Sequence[Row], mend: Text, words: Sequence[Scalar] = ()) -> None:
        """A sheet that is not read, for the reason in `mend`."""
        figures = self._unread(_cells_of(rows))
        if figures:
            where = wording.SHEET.format(title=title)
            if not title:
                where = wording.TABLE
            self._named.append(UnreadPlace(where, mend, figures[0].place, words))
            self.use(figures)

    def leave_rest(self, title: str, rows: Sequence[Row]) -> None:
        """Whatever no reader has mentioned on a sheet."""
        if not self._has_accounted_for(_cells_of(rows)):
            self.leave_sheet(title, rows, header_advice(rows) or wording.NO_HEADER, words_of(rows))
            return
        for is_touched, run in groupby(rows, key=self._has_accounted_for):
            together = list(run)
            # Rows that no reader has touched may be a table of their own, under a header that is not known.
            advice = EMPTY
            if not is_touched:
                advice = header_advice(together)
            if advice:
                self._leave_table(together, advice)
            for row in together:
                self.leave_row(row, wording.OUTSIDE_TABLE, words_of([row]))

    def _leave_table(self, rows: Sequence[Row], advice: Text) -> None:
        figures = self._unread(_cells_of(rows))
        if figures:
            where = wording.TABLE_AT.format(cells=_cell_list(figures))
            self._named.append(UnreadPlace(where, advice, figures[0].place, words_of(rows)))
            self.use(figures)

    def _has_accounted_for(self, cells: Iterable[Scalar]) -> bool:
        return any(cell.place in self._accounted for cell in cells)

    def places(self) -> list[UnreadPlace]:
        places = self._named[:_ROWS_NAMED_SINGLY]
        places.extend(_gathered(self._named[_ROWS_NAMED_SINGLY:]))
        for column in self._skipped.values():
            where = wording.COLUMN.format(column=_column_text(column))
            places.append(UnreadPlace(where, column.mend, column.cells[0].place, column.words))
        by_sheet: dict[str, list[_SkippedColumn]] = {}
        for column in self._aside.values():
            by_sheet.setdefault(column.title.place.sheet, []).append(column)
        for columns in by_sheet.values():
            where = wording.COLUMNS.format(columns=COMMA.join(map(_column_text, columns)))
            places.append(UnreadPlace(where, wording.NOT_THE_PERIODS_OWN, columns[0].cells[0].place))
        return places

    def _unread(self, cells: Iterable[Scalar]) -> list[Scalar]:
        return [cell for cell in cells if cell.text and cell.place not in self._accounted and could_count(cell)]


def words_of(rows: Sequence[Row]) -> list[Scalar]:
    """The cells that could be names, each text once."""
    words: dict[str, Scalar] = {}
    for cell in _cells_of(rows):
        if 0 < len(cell.text) <= _LONGEST_NAME and len(words) < _MOST_WORDS and not could_count(cell):
            words.setdefault(cell.text, cell)
    return list(words.values())


def _cells_of(rows: Sequence[Row]) -> Iterator[Scalar]:
    for row in rows:
        yield from row


def _column_key(cell: Scalar, title: Scalar) -> tuple[Place, str]:
    """Columns are told apart by their titles, and those with none by their letters."""
    if title.text:
        return title.place, ""
    return title.place, cell.place.cell.rstrip("0123456789")


def _column_text(column: _SkippedColumn) -> Text:
    cells = _cell_list(column.cells)
    if not column.title.text:
        return cells
    return wording.TITLED_CELLS.format(title=" ".join(column.title.text[:40].split()), cells=cells)


def _cell_list(cells: Sequence[Scalar]) -> Text:
    if len(cells) > _CELLS_LISTED:
        return Text.of(f"{cells[0].place.cell}:{cells[-1].place.cell}")
    return COMMA.join(cell.place.cell for cell in cells)


def _row_place(row: Row, figures: Sequence[Scalar], mend: Text, words: Sequence[Scalar]) -> UnreadPlace:
    cells = _cell_list(figures)
    names = [cell for cell in filled(row) if not could_count(cell)]
    if names:
        cells = wording.TITLED_CELLS.format(title=" ".join(names[0].text[:40].split()), cells=cells)
    return UnreadPlace(wording.ROW.format(cells=cells), mend, figures[0].place, words)


def _gathered(places: Sequence[UnreadPlace]) -> Iterator[UnreadPlace]:
    """Many places as one for each sheet."""
    by_sheet: dict[str, list[UnreadPlace]] = {}
    for each in places:
        by_sheet.setdefault(each.place.sheet, []).append(each)
    for further in by_sheet.values():
        lines = [each.place.line for each in further]
        words = words_of([each.words for each in further])
        where = wording.FURTHER_ROWS.format(count=len(further), first=min(lines), last=max(lines))
        yield UnreadPlace(where, further[0].mend, further[0].place, words)
