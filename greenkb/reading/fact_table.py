"""One dossier from a table with a fact a row."""

import re
from collections.abc import Iterator, Sequence

from greenkb.base.problems import Problem
from greenkb.base.text import Text, fold
from greenkb.reading.names import NOTES, REMARKS, repeated
from greenkb.reading.tables import column_of, heading_of, is_fact_header, unshifted, with_unit_cell
from greenkb.reading.tree import Entries, Raw, Row, Scalar, Tree

Pairs = list[tuple[Scalar, Tree]]


def fact_table(titles: Sequence[Row], header: Row, rows: Sequence[Row], default_id: str) -> Raw:
    place, problems = header[0].place, list(_unread_columns(header, rows))
    top: Pairs = []
    sections: dict[str, Pairs] = {"facts": [], "report": [], "lca": []}
    captions = []
    for row in rows:
        if is_fact_header(row):  # a further table, whose columns may be in another order
            header = row
            continue
        columns = {column_of(cell): index for index, cell in reversed(list(enumerate(header)))}
        cells = {name: row[index] for name, index in columns.items() if index < len(row) and not row[index].blank}
        name = cells.get("fact") or cells.get("label")
        if "value" not in cells or (name and fold(name.text) in REMARKS):
            continue
        value = unshifted(cells["value"], row, header)
        if name is None:
            message = Text("这一行有数值，却没有项目名称。", "This row has a value but no name.")
            problems.append(
                Problem(
                    "incomplete",
                    message,
                    Text("请写上名称，或删去数值。", "Name it, or remove the value."),
                    value.place,
                )
            )
        elif heading_of(name) == "period" and "confirmed" in cells:
            parts = [(Scalar(each, value.place), cells[each]) for each in ("value", "confirmed")]
            top.append((name._replace(text="period"), Entries(parts, value.place)))
        elif heading_of(name):
            top.append((name._replace(text=heading_of(name)), value))
        elif name.text.startswith(("report.", "lca.")):
            section, _, key = name.text.partition(".")
            sections[section].append((name._replace(text=key), value))
        else:
            value = with_unit_cell(value, row, columns.get("unit"))
            parts = [(Scalar(each, value.place), cells[each]) for each in NOTES if each in cells]
            sections["facts"].append(
                (name, Entries([(Scalar("value", value.place), value), *parts], value.place) if parts else value)
            )
            captions.append((name, cells.get("label", name)))
    top += _headings_above(titles, {word.text for word, _ in top})
    top += [(Scalar(name, place), Entries(pairs, place)) for name, pairs in sections.items() if pairs]
    return Raw(Entries(top, place), default_id, problems=problems, captions=captions)


def _headings_above(titles: Sequence[Row], stated: set[str]) -> Pairs:
    """A heading may also stand above the table, as a name and a value."""
    pairs = ([cell for cell in row if cell.text] for row in titles)
    return [
        (p[0]._replace(text=heading_of(p[0])), p[1])
        for p in pairs
        if len(p) == 2 and heading_of(p[0]) not in ("", *stated)
    ]


def _unread_columns(header: Row, rows: Sequence[Row]) -> Iterator[Problem]:
    """Only one column of values is read, so any other that holds figures must not go unnoticed."""
    values = [cell for cell in header if column_of(cell) == "value"]
    yield from (repeated(each, values[0], "") for each in values[1:])
    unread: dict[int, Scalar] = {}
    for row in rows:
        for index, cell in enumerate(row):
            if not (index < len(header) and column_of(header[index])) and re.fullmatch(r"[\d.]*\d", cell.text):
                unread.setdefault(index, cell)
    for cell in unread.values():
        message = Text(
            "这一列有数字，但没有被读取：只读“{}”一列。", "This column has figures, but is not read: only '{}' is."
        )
        yield Problem("unread", message.format(values[0].text), place=cell.place, severity="warning")
