"""Rows of cells to dossiers, in either layout: a fact a row, or a dossier a row."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text, fold
from greenkb.dossier.names import HEADING, PARTS, REMARKS, Names
from greenkb.dossier.tree import Entries, Items, Row, Scalar, Tree, spellings
from greenkb.model.units import plain_characters

TITLE_ROWS = 50
_COMMON_UNIT = re.compile(r"\(?万?(t|吨|kg|千克|m3|立方米|%|mg/\w+|[kt]g?ce)\)?", re.I)
_NOTE = re.compile("注|备注|说明|制表|note|remark|source", re.I)
_TOTAL = re.compile(r"(合\s*计|总\s*计|小计|平均值?|totals?|sum|average)[:：]?", re.I)
_COLUMNS = {
    **PARTS,
    **spellings(fact="代码|code|key|事实", label="项目|名称|指标|指标名称|项目名称|数据项|name|item|indicator"),
}


def fact_columns(row: Row) -> dict[str, int] | None:
    """The columns of a fact-a-row table, if `row` is its header."""
    columns: dict[str, int] = {}
    for index, cell in enumerate(row):
        columns.setdefault(_COLUMNS.get(fold(cell.text[:40]), ""), index)
    return columns if "value" in columns and ("fact" in columns or "label" in columns) else None


def is_wide_header(row: Row) -> bool:
    return any(_heading(cell) == "standard" for cell in row) and sum(1 for cell in row if cell.text) > 2


def split_at_header(rows: Iterable[Row]) -> tuple[Sequence[Row], Row | None, Iterator[Row]]:
    """The title rows, the header (None if there is none), and the rows below it."""
    remaining = iter(rows)
    top = list(islice(remaining, TITLE_ROWS))
    for test in (fact_columns, is_wide_header):
        for index, row in enumerate(top):
            if test(row):
                return top[:index], row, chain(top[index + 1 :], remaining)
    return [], None, chain(top, remaining)


def fact_table(titles: Sequence[Row], header: Row, rows: Iterable[Row]) -> Entries:
    """One dossier from a table with a fact a row."""
    columns = fact_columns(header) or {}
    top: list[tuple[Scalar, Tree]] = []
    facts: list[tuple[Scalar, Tree]] = []
    sections: dict[str, list[tuple[Scalar, Tree]]] = {"facts": facts, "report": [], "lca": []}
    for row in rows:
        cells = {name: row[index] for name, index in columns.items() if name and index < len(row)}
        name = next((cells[each] for each in ("fact", "label") if each in cells and not cells[each].blank), None)
        if "value" not in cells or cells["value"].blank or fact_columns(row):
            continue
        value = _checked(cells["value"], row, header)
        if name is None:
            facts.append((value._replace(text=""), value))
        elif _heading(name):
            top.append((name._replace(text=_heading(name)), value))
        elif name.text.startswith(("report.", "lca.")):
            section, _, key = name.text.partition(".")
            sections[section].append((name._replace(text=key), value))
        elif fold(name.text) not in REMARKS:
            value = _with_unit(value, row, columns.get("unit"))
            parts = [
                (Scalar(each, value.place), cells[each])
                for each in ("evidence", "method")
                if each in cells and not cells[each].blank
            ]
            facts.append(
                (name, Entries([(Scalar("value", value.place), value), *parts], value.place) if parts else value)
            )
    stated = {word.text for word, _ in top}
    for row in titles:  # a heading may also stand above the table, as a name and a value
        filled = [cell for cell in row if cell.text]
        if len(filled) == 2 and _heading(filled[0]) not in ("", *stated):
            top.append((filled[0]._replace(text=_heading(filled[0])), filled[1]))
    place = header[0].place
    return Entries(
        [*top, *((Scalar(name, place), Entries(pairs, place)) for name, pairs in sections.items() if pairs)], place
    )


def wide_table(header: Row, rows: Iterator[Row]) -> Iterator[Entries]:
    """The dossiers of a table with a dossier a row. Under its header may stand a second one, or a row of units."""
    second, units = next(rows, []), {}
    standard = next(index for index, cell in enumerate(header) if _heading(cell) == "standard")
    under_standard = second[standard].text if standard < len(second) else ""
    if under_standard not in ("", header[standard].text) or any(re.fullmatch(r"[\d.,]+", cell.text) for cell in second):
        rows = chain([second], rows)
    elif any(_COMMON_UNIT.fullmatch(plain_characters(cell.text)) for cell in second):
        units = {
            index: cell.text.strip("()（）")
            for index, cell in enumerate(second[: len(header)])
            if not cell.blank and cell.text != header[index].text
        }
    else:
        header = [lower if lower and lower.text else upper for upper, lower in zip_longest(header, second)]
    table = _WideTable(header, units)
    return (table.dossier(row) for row in rows if not _is_remark(row))


def _is_remark(row: Row) -> bool:
    """A footnote or a row of totals under the table, or the header again on a new page."""
    filled = list(islice((cell for cell in row if not cell.blank), 3))
    if not filled or _TOTAL.fullmatch(filled[0].text) or (len(filled) == 1 and _NOTE.match(filled[0].text)):
        return True
    return any(_heading(cell) == "standard" for cell in filled)


class _WideTable:
    def __init__(self, header: Row, units: Mapping[int, str]) -> None:
        self._header, self._units = header, units
        self._columns = [(index, cell, _heading(cell), unit) for index, cell, unit in _data_columns(header)]

    def dossier(self, row: Row) -> Entries:
        top: list[tuple[Scalar, Tree]] = []
        facts: list[tuple[Scalar, Tree]] = []
        for index, name, heading, unit in self._columns:
            if index < len(row) and not (cell := row[index]).blank:
                if heading:
                    top.append((Scalar(heading, name.place), _checked(cell, row, self._header)))
                else:
                    facts.append(
                        (
                            name,
                            cell._replace(unit=self._units[index])
                            if index in self._units
                            else _with_unit(cell, row, unit),
                        )
                    )
        return Entries([*top, (Scalar("facts", row[0].place), Entries(facts, row[0].place))], row[0].place)


def sheet_records(rows: Sequence[Row], fields: Names, place: Place) -> Tree:
    """The records of a sheet whose header names `fields`. A unit column belongs to the column before it."""
    scores = [sum(1 for cell in row if cell.text and fields.find(cell)) for row in rows[:TITLE_ROWS]]
    if not any(scores):
        return Scalar("?" if rows else "", place)
    start = scores.index(max(scores))
    columns = list(_data_columns(rows[start]))
    records = [
        Entries(
            [(name, _with_unit(row[index], row, unit)) for index, name, unit in columns if index < len(row)],
            row[0].place,
        )
        for row in rows[start + 1 :]
    ]
    return Items(records, rows[start][0].place)


def _heading(cell: Scalar) -> str:
    return HEADING.get(fold(cell.text[:40]).rstrip(":"), "")


def _data_columns(header: Row) -> Iterator[tuple[int, Scalar, int | None]]:
    """Each named column that is not a remark or a unit, with the index of its unit column."""
    is_unit = [PARTS.get(fold(cell.text[:40])) == "unit" for cell in header] + [False]
    for index, cell in enumerate(header):
        if cell.text and not is_unit[index] and fold(cell.text[:40]) not in REMARKS:
            yield index, cell, index + 1 if is_unit[index + 1] else None


def _with_unit(cell: Scalar, row: Row, unit: int | None) -> Scalar:
    if unit is None or unit >= len(row) or row[unit].blank:
        return cell
    return cell._replace(unit=row[unit].text, fault=cell.fault or row[unit].fault)


def _checked(cell: Scalar, row: Row, header: Row) -> Scalar:
    """In a CSV file, a row longer than its header has had a value split at a comma, and all after it shifted."""
    if len(row) <= len(header) or cell.place.sheet or not any(each.text for each in row[len(header) :]):
        return cell
    message = Text("这一行的格数多于表头。", "This row has more cells than the header.")
    mend = Text("含逗号的值请加引号。", "Quote a value that holds a comma.")
    return cell._replace(fault=Problem("ragged-row", message, mend, row[len(header)].place))
