"""For a table that is not understood: the row that came closest to being its header, and what to rename in it."""

from collections.abc import Sequence

from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.reading import wording
from greenkb.reading.cells import cell_at, filled, is_figure
from greenkb.reading.headers import HeaderRole, role_of
from greenkb.reading.tables import TITLE_ROWS
from greenkb.reading.tree import Row, Scalar

_ROWS_SAMPLED = 10
_TITLES_SHOWN = 8


def closest_header(rows: Sequence[Row]) -> int | None:
    """The index of the row of words, with figures under it, that has the most words of a header."""
    scores: dict[int, tuple[int, int]] = {}
    for index, row in enumerate(rows[:TITLE_ROWS]):
        titles = filled(row)
        if len(titles) >= 2 and not any(map(is_figure, titles)) and _titles_over_figures(rows, index):
            known = [title for title in titles if role_of(title) != HeaderRole.UNKNOWN]
            scores[index] = len(known), len(titles)
    return max(scores, key=scores.__getitem__, default=None)


def header_advice(rows: Sequence[Row]) -> Text:
    """Empty where no row looks like a header."""
    index = closest_header(rows)
    if index is None:
        return EMPTY
    header = rows[index]
    shown = " | ".join(" ".join(cell.text[:20].split()) for cell in filled(header)[:_TITLES_SHOWN])
    advice = wording.CLOSEST_HEADER.format(row=header[0].place.line, header=shown)
    return advice + _renamings(header, _titles_over_figures(rows, index))


def _renamings(header: Row, over_figures: Sequence[Scalar]) -> Text:
    """Only a column of unknown meaning is offered: a limit that is renamed would be judged as the plant's figure."""
    unknown = [cell for cell in filled(header) if role_of(cell) == HeaderRole.UNKNOWN]
    roles = set(map(role_of, header))
    advice = EMPTY
    if not roles & {HeaderRole.FACT, HeaderRole.LABEL}:
        over_words = [cell for cell in unknown if cell not in over_figures]
        advice += _renaming(over_words[:1], wording.RENAME_NAMES, wording.ADD_NAMES)
    if HeaderRole.VALUE not in roles:
        candidates = [cell for cell in unknown if cell in over_figures]
        advice += _renaming(candidates, wording.RENAME_VALUES, wording.ADD_VALUES)
    return advice


def _renaming(titles: Sequence[Scalar], rename: Text, add: Text) -> Text:
    if not titles:
        return add
    named = [wording.TITLED_CELLS.format(title=cell.text[:40], cells=cell.place.cell) for cell in titles]
    return rename.format(titles=COMMA.join(named[:_TITLES_SHOWN]))


def _titles_over_figures(rows: Sequence[Row], index: int) -> list[Scalar]:
    below = rows[index + 1 : index + 1 + _ROWS_SAMPLED]
    titles = []
    for column, title in enumerate(rows[index]):
        if title.text and any(is_figure(cell_at(row, column)) for row in below):
            titles.append(title)
    return titles
