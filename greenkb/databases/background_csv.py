"""The background table that an import writes, or adds its activity to."""

import csv
import io

from greenkb.base.files import decode
from greenkb.base.text import Lang, fold, inert, printable
from greenkb.databases.importing import ImportedProcess, amount_text

_HEADER = ["activity", "per", "flow", "amount", "source", "year", "boundary", "remarks"]


def rows_of_earlier_imports(content: bytes, name: str) -> list[list[str]] | None:
    """The rows of a table that has an import's own header; None for any other file."""
    try:
        rows = list(csv.reader(io.StringIO(decode(content, name))))
    except csv.Error:
        return None
    if rows[:1] != [_HEADER]:
        return None
    return [row for row in rows[1:] if row]


def background_csv(result: ImportedProcess, activity: str, earlier: list[list[str]], lang: Lang) -> bytes:
    """The `earlier` rows of other activities, and then this one's."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(_HEADER)
    writer.writerows(row for row in earlier if fold(row[0]) != fold(inert(activity)))
    for row in result.rows:
        cells = (
            activity,
            result.per,
            row.flow,
            f"{amount_text(row.amount)} {row.unit}",
            result.source(lang),
            str(result.process.year or ""),
            result.boundary[lang],
            "; ".join(row.their_names),
        )
        writer.writerow(inert(printable(cell)) for cell in cells)
    text = out.getvalue()
    if text.isascii():
        return text.encode()
    return text.encode("utf-8-sig")  # without the mark, Excel misreads Chinese
