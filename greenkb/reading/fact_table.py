"""The tables of a sheet that have a fact a row, and the headings that stand in and around them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from greenkb.base.text import fold
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.cells import cell_at, filled, is_common_unit, is_figure, unshifted
from greenkb.reading.headers import COLUMN_WORDS, Column, FactHeader, HeaderRole, fact_header, heading_of, role_of
from greenkb.reading.life_cycle_sheets import life_cycle_header
from greenkb.reading.months_down import turned_table
from greenkb.reading.spans import first_year, sole_year
from greenkb.reading.tables import TITLE_ROWS
from greenkb.reading.tree import Entries, Row, Scalar, Tree

SECTION_PREFIXES = ("report.", "lca.")
_PLANNED_ROW = frozenset(
    ("计划", "计划值", "目标", "目标值", "预算", "定额", "基准值", "限值", "plan", "target", "budget")
)
_MOST_PAIRS = 4  # of a name and a value, in one row of a title
_UNIT_IN_TITLE = re.compile(r"(?:单位|units?)\s*:\s*([^\s),;]+)", re.I)
_NAME_AND_VALUE = re.compile(r"([^:：]{1,20})[:：]\s*(\S.*)", re.S)


@dataclass(frozen=True, slots=True)
class FactRow:
    header: FactHeader
    cells: Row

    def at(self, column: Column) -> Scalar:
        return cell_at(self.cells, column.index)

    def first(self, role: HeaderRole) -> Scalar | None:
        """The first cell of that role that has anything in it."""
        cells = filled([self.at(column) for column in self.header.having(role)])
        return next(iter(cells), None)

    def value(self, column: Column) -> Scalar:
        return unshifted(self.at(column), self.cells, len(self.header.columns))

    @property
    def names(self) -> list[Scalar]:
        """The cells that may name the row: its code, and then its labels from the most particular, on the right."""
        columns = [*self.header.having(HeaderRole.FACT), *reversed(self.header.having(HeaderRole.LABEL))]
        cells = filled([self.at(column) for column in columns])
        return [cell for cell in cells if not is_figure(cell)]

    @property
    def is_planned(self) -> bool:
        """Whether a cell beside its name says that the row is a plan or a limit."""
        columns = self.header.having(HeaderRole.UNKNOWN, HeaderRole.ASIDE, HeaderRole.LABEL)
        return any(fold(self.at(column).text[:20]) in _PLANNED_ROW for column in columns)

    @property
    def is_heading(self) -> bool:
        """Whether it is about the dossier or its report, and states no fact."""
        return any(heading_of(name) or name.text.startswith(SECTION_PREFIXES) for name in self.names[:1])


@dataclass(frozen=True, slots=True)
class FactTable:
    """`titles` are the rows between it and the table before."""

    header: FactHeader
    titles: Sequence[Row]
    rows: Sequence[FactRow]
    year_of_rows: int | None = None  # where a column gives each row's year, there is a table for each year

    @property
    def unit(self) -> str:
        """The unit that a title gives for the whole table, as in 单位：吨."""
        for row in self.titles:
            found = _UNIT_IN_TITLE.search(plain_characters(" ".join(cell.text for cell in row)))
            if found and is_common_unit(found[1]):
                return found[1]
        return ""

    @property
    def year(self) -> int | None:
        """That of its rows, or of the title over its months. Any other title may have the day of its writing."""
        if self.year_of_rows or not self.header.has_months:
            return self.year_of_rows
        lines = [row for row in self.titles if len(filled(row)) == 1]
        texts = [filled(row)[0].text for row in lines]
        return sole_year(" ".join(text for text in texts if not re.search("日期|date", text, re.I)))


@dataclass(frozen=True, slots=True)
class Stated:
    """A name and its value: a heading, or a pair of cells outside any table."""

    name: Scalar
    value: Scalar
    confirmed: Scalar | None = None

    @property
    def tree(self) -> Tree:
        if self.confirmed is None:
            return self.value
        place = self.value.place
        return Entries([(Scalar("value", place), self.value), (Scalar("confirmed", place), self.confirmed)], place)


@dataclass(frozen=True, slots=True)
class SheetTables:
    """One sheet as far as it can be understood before its standard is known."""

    title: str
    rows: Sequence[Row]
    tables: Sequence[FactTable]
    headings: Sequence[Stated]
    pairs: Sequence[Stated]  # the other names and values outside its tables
    year: int | None  # that of the whole sheet
    is_life_cycle: bool = False

    def heading(self, name: str) -> Stated | None:
        return next((each for each in self.headings if heading_of(each.name) == name), None)

    @property
    def is_own(self) -> bool:
        return any(table.header.is_own for table in self.tables)

    @property
    def has_months(self) -> bool:
        return any(table.header.has_months for table in self.tables)

    @property
    def names_years(self) -> bool:
        """Whether its tables say for themselves which year each figure is of."""
        return any(table.year or table.header.has_years for table in self.tables)

    @property
    def is_laboratory(self) -> bool:
        return bool(self.tables) and all(table.header.is_laboratory for table in self.tables)


def sheet_tables(title: str, rows: Sequence[Row]) -> SheetTables:
    if life_cycle_header(rows) is not None:
        return SheetTables(title, rows, tables=(), headings=(), pairs=(), year=None, is_life_cycle=True)
    tables, outside = _tables(rows)
    pairs: list[Stated] = []
    for row in outside:
        pairs.extend(_pairs(row))
    headings = _headings(tables, pairs)
    others = [pair for pair in pairs if not heading_of(pair.name)]
    return SheetTables(title, rows, tables=tables, headings=headings, pairs=others, year=_year(title, headings))


def _headings(tables: Sequence[FactTable], pairs: Sequence[Stated]) -> list[Stated]:
    """A heading inside a table goes before one that stands outside."""
    headings: list[Stated] = []
    for table in tables:
        headings.extend(_headings_inside(table))
    named = {heading_of(each.name) for each in headings}
    for pair in pairs:
        if _is_heading(pair) and heading_of(pair.name) not in named:
            headings.append(pair)
            named.add(heading_of(pair.name))
    return headings


def _tables(rows: Sequence[Row]) -> tuple[list[FactTable], list[Row]]:
    """The tables, and the rows outside them. A further header begins a further table, with columns of its own."""
    tables: list[FactTable] = []
    outside: list[Row] = []
    titles: list[Row] = []
    index = 0
    while index < len(rows) and (tables or index < TITLE_ROWS):
        table, end = _table_at(rows, index, titles)
        if table:
            tables.extend(_for_each_year(table))
            titles = []
        else:
            titles.append(rows[index])
            outside.append(rows[index])
        index = end
    return tables, outside


def _table_at(rows: Sequence[Row], index: int, titles: Sequence[Row]) -> tuple[FactTable | None, int]:
    """The table that begins at this row, if any, and the index of the next row to look at."""
    header = fact_header(rows, index)
    if header:
        first = index + len(header.lines)
        end = _end_of_table(rows, first)
        return FactTable(header, titles, [FactRow(header, row) for row in rows[first:end]]), end
    turned = turned_table(rows, index)
    if turned:
        header = fact_header(turned.rows[:1], 0)
    if turned and header:
        header = replace(header, lines=(*header.lines, turned.beside))
        return FactTable(header, titles, [FactRow(header, row) for row in turned.rows[1:]]), turned.end
    return None, index + 1


def _for_each_year(table: FactTable) -> list[FactTable]:
    """A row with no year is of the year above it."""
    by_year: dict[int | None, list[FactRow]] = {}
    year = None
    for row in table.rows:
        cell = row.first(HeaderRole.YEAR)
        if cell:
            year = first_year(cell.text)
        by_year.setdefault(year, []).append(row)
    return [replace(table, rows=rows, year_of_rows=year) for year, rows in by_year.items()] or [table]


def _end_of_table(rows: Sequence[Row], first: int) -> int:
    """The rows of a single cell before the next header are its title, and no part of this table."""
    for index in range(first, len(rows)):
        if fact_header(rows, index) or turned_table(rows, index) or _is_unknown_header(rows[index]):
            end = index
            while end > first and len(filled(rows[end - 1])) == 1 and not is_figure(filled(rows[end - 1])[0]):
                end -= 1
            return end
    return len(rows)


def _is_unknown_header(row: Row) -> bool:
    """The rows under it must not be read by the header before, which may have its values where this has limits."""
    cells = filled(row)
    if not cells or heading_of(cells[0]) or any(map(is_figure, cells)):
        return False
    roles = set(map(role_of, cells)) - {HeaderRole.UNKNOWN}
    return len(cells) > 2 and bool(roles & {HeaderRole.UNIT, HeaderRole.LIMIT})


def _headings_inside(table: FactTable) -> Iterator[Stated]:
    """Where years stand side by side, a heading is taken from the latest that has it."""
    columns = sorted(table.header.having(HeaderRole.VALUE, HeaderRole.TOTAL), key=_recency, reverse=True)
    for row in table.rows:
        if not row.is_heading:
            continue
        values = filled([row.value(column) for column in columns])
        if not values and not table.header.is_own:
            values = [cell for cell in filled(row.cells) if cell not in row.names]
        confirmed = None
        if heading_of(row.names[0]) == "period":
            confirmed = row.first(HeaderRole.CONFIRMED)
        if values:
            yield Stated(row.names[0], values[0], confirmed)


def _recency(column: Column) -> tuple[bool, int]:
    return column.year is None, column.year or 0


def _pairs(row: Row) -> Iterator[Stated]:
    """A title's names and values: in cells side by side, or in one cell with a colon between."""
    cells: list[Scalar] = []
    for cell in filled(row):
        for piece in re.split(r"(?<![:：\s])(?:\s{2,}|[\u3000\n]|\s(?=\S{2,6}：))", cell.text[:400]):
            found = _NAME_AND_VALUE.fullmatch(piece.strip())
            if found:
                yield Stated(cell._replace(text=found[1].strip()), cell._replace(text=found[2]))
            elif not cells or cells[-1] is not cell:
                cells.append(cell)
    if len(cells) <= 2 * _MOST_PAIRS:
        for name, value in zip(cells[::2], cells[1::2], strict=False):
            yield Stated(name, value)


def _is_heading(pair: Stated) -> bool:
    """Two words of a table's header, such as 编号 and 名称, are no heading."""
    name = heading_of(pair.name)
    if not name or heading_of(pair.value) or fold(pair.value.text[:40]) in COLUMN_WORDS:
        return False
    return name != "period" or any(character.isdigit() for character in pair.value.text)


def _year(title: str, headings: Sequence[Stated]) -> int | None:
    """By the sheet's own period, or else by its name."""
    for each in headings:
        if heading_of(each.name) == "period":
            return first_year(each.value.text)
    return sole_year(title)
