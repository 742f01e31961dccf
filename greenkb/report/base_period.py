"""The indicators against the base period, as a table and in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction

from greenkb.assessment.result import BasePeriod, number
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.explain.rows import CheckRow, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.wording import DIRECTIONS
from greenkb.lca.figures import NOTHING, percent
from greenkb.pages.blocks import Block, Cell, Grid, Missing, Paragraph
from greenkb.report import wording
from greenkb.report.footnotes import attested_footnote
from greenkb.report.numbering import Numbering

_NOT_GIVEN = Missing(wording.NOT_GIVEN)


def changes(view: ResultView, rows: Sequence[CheckRow], numbering: Numbering) -> Iterator[Block]:
    base = view.result.base
    if not isinstance(base, BasePeriod):
        yield Paragraph(Missing(wording.NO_BASE))
        return
    for warning in view.base_warnings:
        yield Paragraph(wording.WARNING.format(text=sentence(warning)), "undetermined")
    if not rows:
        yield Paragraph(wording.NONE_APPLY)
        return
    caption = numbering.table(wording.CHANGES_TABLE)
    analysis = _counts(rows) + _largest_change(rows, "better") + _largest_change(rows, "worse")
    if view.base_warnings:
        analysis += wording.BASE_IS_FLAGGED
    yield Paragraph(analysis + wording.SEE.format(place=caption.name))
    header = [
        wording.INDICATOR,
        wording.BASE_COLUMN.format(period=base.period),
        wording.NOW_COLUMN.format(period=view.assessment.dossier.period),
        wording.CHANGE,
        wording.TREND,
    ]
    yield Grid(header, list(map(_trend_row, rows)), (37, 18, 18, 13, 14), caption)
    yield from attested_footnote(view, rows)


def _trend(row: CheckRow) -> str:
    if row.result.base is None:
        return "unknown"
    return row.result.base.trend


def _counts(rows: Sequence[CheckRow]) -> Text:
    counts = Counter(map(_trend, rows))
    present = [trend for trend in DIRECTIONS if counts[trend]]
    parts = [wording.SO_MANY.format(direction=DIRECTIONS[trend], count=counts[trend]) for trend in present]
    return wording.COMPARED.format(count=len(rows), counts=COMMA.join(parts))


def _largest_change(rows: Sequence[CheckRow], trend: str) -> Text:
    moved = [row for row in rows if _trend(row) == trend and _relative_change(row)]
    if not moved:
        return EMPTY
    row = max(moved, key=_relative_change)
    share = percent(_relative_change(row), Fraction(1))
    return wording.LARGEST_CHANGES[trend].format(label=row.label, before=row.base_value(), now=row.value(), share=share)


def _relative_change(row: CheckRow) -> Fraction:
    """Its size, as a share of the base's figure; 0 where there is no such share."""
    base = row.result.base
    if base is None or base.change is None or base.value is None or not number(base.value):
        return Fraction(0)
    return abs(number(base.change) / number(base.value))


def _trend_row(row: CheckRow) -> list[Cell]:
    before, now = row.base_value() or _NOT_GIVEN, row.value() or _NOT_GIVEN
    return [row.marked_label, before, now, _change(row), row.direction()]


def _change(row: CheckRow) -> str:
    if row.result.base is None or row.result.base.change is None:
        return NOTHING
    change = number(row.result.base.change)
    if change > 0:
        return "+" + shown(change, 3)
    return shown(change, 3)
