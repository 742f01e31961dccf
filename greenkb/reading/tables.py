"""Finding the header of a table, and reading a table that has a record a row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from greenkb.base.problems import Place
from greenkb.reading.cells import (
    cell_at,
    filled,
    is_common_unit,
    is_figure,
    is_summary,
    with_unit_cell,
    without_brackets,
)
from greenkb.reading.headers import HeaderRole, fact_header, heading_of, role_of
from greenkb.reading.months_down import turned_table
from greenkb.reading.names import Names
from greenkb.reading.tree import Entries, Items, Row, Scalar, Tree

TITLE_ROWS = 50
# A year, a designation, or the name of a company: none is ever the title of a column.
_VALUE_OF_A_HEADING = re.compile(r"^(?:19|20)\d\d年?度?$|[A-Z]/T\s?\d|(?:公司|集团|[^分工]厂|Ltd\.?)$")
_NUMBERED_COLUMNS = ("甲", "乙")  # how the row begins that numbers the columns of a statistical form


def is_wide_header(row: Row) -> bool:
    """Whether the row heads a table with a dossier a row. A title that has a standard and a period does not."""
    standards = [cell for cell in row if heading_of(cell) == "standard"]
    if len(standards) != 1 or len(filled(row)) <= 2:
        return False
    return not any(_is_heading_with_value(name, value) for name, value in pairwise(filled(row)))


def _is_heading_with_value(name: Scalar, value: Scalar) -> bool:
    return bool(heading_of(name)) and _VALUE_OF_A_HEADING.search(value.text[:100]) is not None


def has_header(rows: Sequence[Row]) -> bool:
    """Whether a table of a dossier's begins among these rows."""
    return any(fact_header(rows, at) or turned_table(rows, at) or is_wide_header(row) for at, row in enumerate(rows))


@dataclass(frozen=True, slots=True)
class RecordColumn:
    """`unit_index` is that of the column with its units; `unit` is one that stands under its title."""

    index: int
    title: Scalar
    unit_index: int | None = None
    unit: str = ""

    def value(self, row: Row) -> Scalar:
        cell = cell_at(row, self.index)
        if self.unit:
            cell = cell._replace(unit=self.unit)
        if self.unit_index is None:
            return cell
        return with_unit_cell(cell, cell_at(row, self.unit_index))


@dataclass(frozen=True, slots=True)
class RecordTable:
    """`titles` has one for every column, read or not, and `lines` are the rows of the header."""

    titles: Row
    lines: Sequence[Row]
    columns: Sequence[RecordColumn]
    rows: Sequence[Row]

    def summary_word(self, row: Row) -> Scalar | None:
        """The word that makes a row a total or an average. It is the row's first word: one in a remark is none."""
        words = [cell for cell in filled(row) if not is_figure(cell)]
        if not words or not is_summary(words[0]):
            return None
        title = cell_at(self.titles, list(row).index(words[0]))
        if (
            role_of(title) in (HeaderRole.REMARKS, HeaderRole.EVIDENCE, HeaderRole.CONFIRMED)
            and filled(row)[0] is not words[0]
        ):
            return None
        return words[0]


def record_table(rows: Sequence[Row], fields: Names) -> RecordTable | None:
    """The table whose header names the most of `fields`."""
    scores = [len(_named_in(row, fields)) for row in rows[:TITLE_ROWS]]
    if not any(scores):
        return None
    start = scores.index(max(scores))
    lines = [rows[start]]
    for row in rows[start + 1 : start + 3]:
        if not _is_header_line(row, rows[start]):
            break
        lines.append(row)
    titles, units = _titles(lines, fields)
    body = rows[start + len(lines) :]
    return RecordTable(titles, lines, _columns(titles, units, body, fields), body)


def sheet_records(rows: Sequence[Row], fields: Names, place: Place) -> Tree:
    """The records of a sheet whose header names `fields`, without its totals."""
    table = record_table(rows, fields)
    if table is None:
        return Scalar("", place)
    records = []
    for row in table.rows:
        if table.summary_word(row) is None:
            records.append(Entries([(column.title, column.value(row)) for column in table.columns], row[0].place))
    return Items(records, table.lines[0][0].place)


def _named_in(row: Row, fields: Names) -> list[Scalar]:
    return [cell for cell in row if cell.text and fields.find(cell)]


def _is_header_line(row: Row, header: Row) -> bool:
    """A second line leaves the first column to the line above, and holds no figure."""
    if tuple(cell.text for cell in filled(row)[:2]) == _NUMBERED_COLUMNS:
        return True
    first = list(header).index(filled(header)[0])
    if cell_at(row, first).text not in ("", header[first].text) or any(map(is_figure, row)):
        return False
    return _divides_or_gives_units(row, header)


def _divides_or_gives_units(row: Row, header: Row) -> bool:
    own = [(cell, cell_at(header, index)) for index, cell in enumerate(row) if not cell.blank]
    if any(not above.text for _, above in own):
        return True
    return bool(own) and all(cell.text == above.text or is_common_unit(cell.text) for cell, above in own)


def _titles(lines: Sequence[Row], fields: Names) -> tuple[list[Scalar], dict[int, str]]:
    """One title for each column, and the units that stand under titles."""
    titles = list(lines[0])
    units: dict[int, str] = {}
    if len(lines) == 1 or filled(lines[1])[0].text in _NUMBERED_COLUMNS:
        return titles, units
    over = titles[0]
    titles.extend(cell._replace(text="") for cell in lines[1][len(titles) :])
    for index, lower in enumerate(lines[1]):
        if titles[index].text:
            over = titles[index]
        if is_common_unit(lower.text):
            units[index] = without_brackets(lower.text)
        elif lower.text not in ("", over.text):
            titles[index] = _divided_title(over, lower, fields)
    return titles, units


def _divided_title(upper: Scalar, lower: Scalar, fields: Names) -> Scalar:
    """消费量 over 合计 is the consumption; 购进量 over 实物量 is no amount consumed."""
    if role_of(lower) == HeaderRole.UNIT:
        return lower
    if fields.find(upper) and role_of(lower) in (HeaderRole.TOTAL, HeaderRole.VALUE):
        return upper
    if fields.find(upper) and fields.find(upper) == fields.find(lower):
        return upper
    return lower._replace(text=f"{upper.text} {lower.text}")


def _columns(titles: Row, units: dict[int, str], body: Sequence[Row], fields: Names) -> list[RecordColumn]:
    """Each titled column that is not a remark or a unit."""
    unit_of: dict[int, int] = {}
    for index, title in enumerate(titles):
        if role_of(title) == HeaderRole.UNIT:
            unit_of.setdefault(_owner_of_unit(index, titles, body, fields), index)
    return [
        RecordColumn(index, title, unit_of.get(index), units.get(index, ""))
        for index, title in enumerate(titles)
        if title.text and role_of(title) not in (HeaderRole.UNIT, HeaderRole.REMARKS, HeaderRole.SERIAL)
    ]


def _owner_of_unit(unit_index: int, titles: Row, body: Sequence[Row], fields: Names) -> int:
    """A unit belongs to the field before it. Where that is a name, it belongs to the next field that has figures."""
    before = unit_index - 1
    if before >= 0 and fields.find(titles[before]) and not _holds_words(before, body):
        return before
    for index in range(unit_index + 1, len(titles)):
        if fields.find(titles[index]) and not _holds_words(index, body):
            return index
    return before


def _holds_words(index: int, body: Sequence[Row]) -> bool:
    cells = filled([cell_at(row, index) for row in body])
    return bool(cells) and not any(map(is_figure, cells))
