"""The report's tables of a score: the rows with their weights and grades, and the score at each level."""

from collections.abc import Iterator

from greenkb.base.text import COMMA, Text, cited
from greenkb.explain.levels import next_level_text, score_text
from greenkb.explain.rows import CheckRow
from greenkb.explain.view import ResultView
from greenkb.lca.figures import NOTHING
from greenkb.model.phrases import demand_text, grade_text
from greenkb.model.scoring import Scoring
from greenkb.model.scoring_phrases import level_text, weight_figure
from greenkb.model.wording import TREATMENTS
from greenkb.pages.blocks import Badge, Block, Cell, Grid, Missing, Paragraph
from greenkb.report import score_wording as wording
from greenkb.report.numbering import Numbering
from greenkb.report.wording import NOT_GIVEN, SEE

_NEW_LINE = Text.of("\n")


def score_tables(view: ResultView, numbering: Numbering) -> Iterator[Block]:
    for row in view.rows.values():
        if row.definition.scoring:
            yield from _rows_table(view, numbering)
            yield from _levels_table(row, row.definition.scoring, numbering)


def _rows_table(view: ResultView, numbering: Numbering) -> Iterator[Block]:
    caption = numbering.table(wording.ROWS_TABLE)
    introduction = wording.ROWS_INTRODUCTION
    if any(view.rows[name].definition.shared_by for name in view.standard.scored_rows):
        introduction += wording.SHARED_WEIGHTS
    yield Paragraph(introduction + SEE.format(place=caption.name))
    rows = [_scored_row(view.rows[name]) for name in view.standard.scored_rows]
    yield Grid(wording.ROWS_HEADER, rows, (26, 9, 15, 34, 16), caption)


def _scored_row(row: CheckRow) -> list[Cell]:
    value: Cell = row.value() or NOTHING
    if row.result.missing and not row.value():
        value = Missing(NOT_GIVEN)
    reached: Cell = row.reached() or Badge(row.status)
    if row.doubts and row.reached():
        reached = row.reached() + wording.IN_DOUBT
    return [row.marked_label, weight_figure(row.definition), value, _asked(row), reached]


def _asked(row: CheckRow) -> Cell:
    case, standard = row.case, row.standard
    if case is None or row.status == "not_applicable":
        return NOTHING
    if not case.grades:
        return demand_text(case, row.definition, standard)
    unit = None
    if row.definition.numeric:
        unit = standard.variables[row.id].unit
    lines = [standard.grade_label(grade) + " " + grade_text(case, grade, unit, standard) for grade, _ in case.grades]
    return _NEW_LINE.join(lines)


def _levels_table(overall: CheckRow, scoring: Scoring, numbering: Numbering) -> Iterator[Block]:
    standard = overall.standard
    rows: list[list[Cell]] = []
    for level, result in zip(scoring.levels, overall.result.levels, strict=True):
        asks = level_text(level, standard) + cited(level.clause)
        unmet = COMMA.join(standard.checks[name].label for name in result.limiting_unmet)
        name = standard.grade_label(level.grade)
        rows.append([name, score_text(result), asks, unmet or NOTHING, Badge(result.status)])
    yield Grid(wording.LEVELS_HEADER, rows, (11, 12, 41, 20, 16), numbering.table(wording.LEVELS_TABLE))
    if scoring.not_applicable:
        yield Paragraph(TREATMENTS[scoring.not_applicable], "note")
    if overall.result.next_level:
        yield Paragraph(next_level_text(overall))
