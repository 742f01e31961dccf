"""What all tables have in common: finding the header, unit columns, and sheets of records."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text, fold
from greenkb.reading.names import HEADING, PARTS, REMARKS, Names
from greenkb.reading.tree import Entries, Items, Row, Scalar, Tree, spellings

TITLE_ROWS = 50
TOTAL = re.compile(r"(合\s*计|总\s*计|小计|平均值?|totals?|sum|average)[:：]?", re.I)
_NOTE = re.compile("注|备注|说明|制表|填表|填报人|审核人|note|remark|source", re.I)
_COLUMNS = {
    **PARTS,
    **REMARKS,
    **spellings(fact="代码|code|key|事实", label="项目|名称|指标|指标名称|项目名称|数据项|name|item|indicator"),
    **spellings(clause="条款|基准值|限值|limit", guidance="填写说明"),
}


def column_of(cell: Scalar) -> str:
    """What a header cell of a fact-a-row table stands for, if anything."""
    return _COLUMNS.get(fold(cell.text[:40]), "")


def heading_of(cell: Scalar) -> str:
    """`standard`, `id`, `applicant` or `period`, if the cell names one."""
    return HEADING.get(fold(cell.text[:40]).rstrip(":"), "")


def is_fact_header(row: Row) -> bool:
    columns = set(map(column_of, row))
    return "value" in columns and bool(columns & {"fact", "label"})


def is_wide_header(row: Row) -> bool:
    return sum(heading_of(cell) == "standard" for cell in row) == 1 and sum(1 for cell in row if cell.text) > 2


def is_footer(row: Row) -> bool:
    """A row of totals, a footnote, or nothing."""
    filled = [cell for cell in row if not cell.blank]
    return not filled or bool(TOTAL.fullmatch(filled[0].text) or (len(filled) < 5 and _NOTE.match(filled[0].text)))


def split_at_header(rows: Iterable[Row]) -> tuple[Sequence[Row], Row | None, Iterator[Row]]:
    """The title rows, the header (None if there is none), and the rows below it."""
    remaining = iter(rows)
    top = list(islice(remaining, TITLE_ROWS))
    for test in (is_fact_header, is_wide_header):
        for index, row in enumerate(top):
            if test(row):
                return top[:index], row, chain(top[index + 1 :], remaining)
    return [], None, chain(top, remaining)


def sheet_records(rows: Sequence[Row], fields: Names, place: Place) -> Tree:
    """The records of a sheet whose header names `fields`."""
    scores = [sum(1 for cell in row if cell.text and fields.find(cell)) for row in rows[:TITLE_ROWS]]
    if not any(scores):
        return Scalar("?" if rows else "", place)
    start = scores.index(max(scores))
    columns = list(data_columns(rows[start]))
    records = [
        Entries(
            [(name, with_unit_cell(row[index], row, unit)) for index, name, unit in columns if index < len(row)],
            row[0].place,
        )
        for row in rows[start + 1 :]
        if not any(TOTAL.fullmatch(cell.text) for cell in row[:4])
    ]
    return Items(records, rows[start][0].place)


def data_columns(header: Row) -> Iterator[tuple[int, Scalar, int | None]]:
    """Each named column that is not a remark or a unit. A unit column belongs to the column before it."""
    is_unit = [column_of(cell) == "unit" for cell in header] + [False]
    for index, cell in enumerate(header):
        if cell.text and column_of(cell) not in ("unit", "remarks"):
            yield index, cell, index + 1 if is_unit[index + 1] else None


def with_unit_cell(cell: Scalar, row: Row, unit: int | None) -> Scalar:
    if unit is None or unit >= len(row) or row[unit].blank:
        return cell
    return cell._replace(unit=row[unit].text, fault=cell.fault or row[unit].fault)


def unshifted(cell: Scalar, row: Row, header: Row) -> Scalar:
    """In a CSV file, a row longer than its header has had a value split at a comma, and all after it shifted."""
    if len(row) <= len(header) or cell.place.sheet or not any(each.text for each in row[len(header) :]):
        return cell
    message = Text("这一行的格数多于表头。", "This row has more cells than the header.")
    mend = Text("含逗号的值请加引号。", "Quote a value that holds a comma.")
    return cell._replace(fault=Problem("ragged-row", message, mend, row[len(header)].place))
