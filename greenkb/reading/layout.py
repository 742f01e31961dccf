"""The sheets of a workbook: which hold dossiers, which hold lists, and which must not be passed over in silence."""

from collections.abc import Iterable, Iterator
from itertools import islice

from greenkb.base import limits
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.reading.fact_table import fact_table
from greenkb.reading.tables import TITLE_ROWS, is_fact_header, split_at_header
from greenkb.reading.tree import Entries, Raw, Row, Tree
from greenkb.reading.wide_table import wide_table

TITLE_LENGTH = 31  # the most that Excel allows


def from_sheets(sheets: Iterable[tuple[str, Iterator[Row]]], stem: str) -> Iterator[Raw]:
    singles: dict[str, Raw] = {}
    others: dict[str, list[Row]] = {}
    wide_headers: set[str] = set()
    for title, rows in sheets:
        above, header, below = split_at_header(rows)
        if header and not is_fact_header(header):
            wide_headers.update(cell.text for cell in header if cell.text)
            yield from (Raw(tree, f"{stem}-{tree.place.line}") for tree in wide_table(header, below))
            continue
        body = list(islice(below, limits.SHEET_ROWS + 1))
        if len(body) > limits.SHEET_ROWS and header:
            raise limits.exceeded(Text("行数", "The number of rows"), limits.SHEET_ROWS, header[0].place)
        others[title] = [*above, *([header] if header else []), *body]
        if header:
            singles[title] = fact_table(above, header, body, stem)
    named = {title: raw for title, raw in singles.items() if "standard" in _keys(raw.tree)}
    chosen = named or ({} if wide_headers else dict(islice(singles.items(), 1)))
    unread = [
        _unread(raw.tree.place) for title, raw in singles.items() if title not in chosen and "facts" in _keys(raw.tree)
    ]
    for title, raw in chosen.items():
        raw = raw._replace(problems=[*raw.problems, *unread])
        # With several dossiers in a workbook, there is no telling whose a list's sheet is.
        yield raw._replace(sheets=others) if len(chosen) == 1 else raw._replace(default_id=f"{stem}-{title}")
    for row in (each for rows in others.values() for each in rows[:TITLE_ROWS]):
        if sum(cell.text in wide_headers for cell in row) > max(len(wide_headers) // 2, 2):
            message = Text(
                "这张表像是档案表，但没有“标准”一列。", "This sheet looks like dossiers, but has no `standard` column."
            )
            raise Refusal(
                [
                    Problem(
                        "no-standard",
                        message,
                        Text("请补上这一列，或隐藏此表。", "Add the column, or hide the sheet."),
                        row[0].place,
                    )
                ]
            )


def _keys(tree: Tree) -> set[str]:
    return {word.text for word, _ in tree.pairs} if isinstance(tree, Entries) else set()


def _unread(place: Place) -> Problem:
    message = Text(
        "这张表有数据，但没有写标准，因此没有被读取。",
        "This sheet has figures, but names no standard, so it is not read.",
    )
    return Problem("unread", message, place=place, severity="warning")
