"""Notes that stand under a table or a list of checks."""

from collections.abc import Iterable, Iterator

from greenkb.explain.rows import CheckRow
from greenkb.explain.view import ResultView
from greenkb.pages.blocks import Paragraph


def attested_footnote(view: ResultView, rows: Iterable[CheckRow]) -> Iterator[Paragraph]:
    """What the `*` means, if any of these rows has it."""
    note = view.attested_note_under(rows)
    if note:
        yield Paragraph(note, "note")
