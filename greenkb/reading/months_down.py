"""A table with its months or years down the side, turned so that it has a fact a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from greenkb.base.text import fold
from greenkb.reading.cells import cell_at, is_common_unit, is_figure, is_total, without_brackets
from greenkb.reading.headers import HeaderRole, fact_header, heading_of, role_of
from greenkb.reading.spans import read_span
from greenkb.reading.tree import Row, Scalar, spellings

_MONTH_WORDS = spellings(month="月份|月|统计月份|月度")
_TIME_WORDS = spellings(time="时间|日期|年月|期间|季度|年份|年度|报告期|统计期|date|quarter|year|period")
_CORNER_WORDS = ("", "项目", "item")


@dataclass(frozen=True, slots=True)
class TurnedTable:
    """`rows` begin with a header. `end` is the index of the first row of the sheet that is not part of it."""

    rows: Sequence[Row]
    end: int
    beside: Row  # the serial numbers or years that stand before its months, and were understood


def turned_table(rows: Sequence[Row], index: int) -> TurnedTable | None:
    """The table of that kind whose header begins at this row, if there is one."""
    header = rows[index]
    sides = [side for side, corner in enumerate(header) if _heads_times(corner, side)]
    if not sides or index + 2 >= len(rows):
        return None
    if any(heading_of(cell) == "standard" or is_figure(cell) for cell in header):
        return None
    for side in sides:
        table = _turned_by(side, rows, index)
        if table:
            return table
    return None


def _turned_by(side: int, rows: Sequence[Row], index: int) -> TurnedTable | None:
    """The table, if that column begins with two different times."""
    corner = rows[index][side]
    first = index + 1
    second_line = None
    if _is_second_line(rows[first], side, corner):
        second_line = rows[first]
        first += 1
    if not _begin_with_times([_time(cell_at(row, side), corner) for row in rows[first : first + 3]]):
        return None
    end = _end(rows, first)
    body = rows[first:end]
    beside: Row = []
    if side:
        beside = _serial_numbers(rows[index][0], body)
    if side == 1 and heading_of(rows[index][0]) == "period":
        body, beside = _with_years_in_the_months(body, corner)
    return TurnedTable(_turned(rows[index], second_line, body, side), end, beside)


def _begin_with_times(cells: Sequence[Scalar]) -> bool:
    """A total may stand before them."""
    times = [cell for cell in cells if not is_total(cell)][:2]
    return len({time.text for time in times}) == 2 and all(map(_is_time, times))


def _serial_numbers(title: Scalar, body: Sequence[Row]) -> list[Scalar]:
    if role_of(title) != HeaderRole.SERIAL:
        return []
    return [row[0] for number, row in enumerate(body, 1) if row[0].text == str(number)]


def _with_years_in_the_months(body: Sequence[Row], corner: Scalar) -> tuple[list[Row], list[Scalar]]:
    """Rows that begin with a year and a month, with the two as one; and the cells of the years."""
    joined: list[Row] = []
    years: list[Scalar] = []
    for row in body:
        if read_span(row[0].text).year:
            years.append(row[0])
        month = _time(cell_at(row, 1), corner)
        if years and month.text and not read_span(month.text).year:
            month = month._replace(text=f"{read_span(years[-1].text).year}年{month.text}")
        joined.append([row[0], month, *row[2:]])
    return joined, years


def _heads_times(corner: Scalar, column: int) -> bool:
    word = fold(corner.text[:40])
    if word in _CORNER_WORDS:
        return column == 0
    return word in _MONTH_WORDS or word in _TIME_WORDS or "月份" in word


def _is_second_line(row: Row, side: int, corner: Scalar) -> bool:
    cell = cell_at(row, side)
    return (cell.text in ("", corner.text) or role_of(cell) == HeaderRole.UNIT) and not any(map(is_figure, row))


def _time(cell: Scalar, corner: Scalar) -> Scalar:
    """Under 月份, a bare number is a month."""
    if fold(corner.text) in _MONTH_WORDS and cell.text.isdigit() and len(cell.text) <= 2:
        return cell._replace(text=f"{cell.text}月")
    return cell


def _is_time(cell: Scalar) -> bool:
    return bool(cell.text) and not read_span(cell.text).rest


def _end(rows: Sequence[Row], first: int) -> int:
    """Where the next table begins."""
    for index in range(first, len(rows)):
        is_another = fold(rows[index][0].text[:40]) in _MONTH_WORDS and not any(map(is_figure, rows[index]))
        if is_another or fact_header(rows, index):
            return index
    return len(rows)


def _turned(header: Row, second_line: Row | None, body: Sequence[Row], side: int) -> list[Row]:
    corner = header[side]
    # A row that is headed by nothing, or by a figure, stays outside the table and is named as unread.
    timed = [row for row in body if _heads_a_row(_time(cell_at(row, side), corner))]
    times = [_time(row[side], corner) for row in timed]
    turned: list[Row] = [[corner._replace(text="parameter"), corner._replace(text="unit"), *times]]
    for index, (name, unit) in enumerate(_names_and_units(header, second_line or [corner._replace(text="")])):
        if index != side and role_of(name) not in (HeaderRole.SERIAL, HeaderRole.YEAR):
            turned.append([name, unit, *(cell_at(row, index) for row in timed)])
    return turned


def _names_and_units(header: Row, second_line: Row) -> Iterator[tuple[Scalar, Scalar]]:
    """One for each column. A title that is merged across stands over every column that the second line fills."""
    over = header[0]
    for index in range(max(len(header), len(second_line))):
        upper, lower = cell_at(header, index), cell_at(second_line, index)
        if upper.text or not lower.text:
            over = upper
        yield _name_and_unit(over, lower)


def _heads_a_row(cell: Scalar) -> bool:
    return _is_time(cell) or not (cell.blank or is_figure(cell))


def _name_and_unit(upper: Scalar, lower: Scalar) -> tuple[Scalar, Scalar]:
    no_unit = lower._replace(text="")
    if is_common_unit(lower.text):
        return upper, lower._replace(text=without_brackets(lower.text))
    if lower.blank or lower.text == upper.text or role_of(lower) == HeaderRole.VALUE:
        return upper, no_unit
    return lower, no_unit
