"""A score in words: the grades of a row, the sum at each level, and what would reach the next."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction

from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.result import LevelResult, number
from greenkb.base.numbers import decimal_text, shown
from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Text, cited
from greenkb.explain import wording
from greenkb.explain.remedies import remedies
from greenkb.explain.rows import CheckRow, joined
from greenkb.explain.view import ResultView
from greenkb.explain.workings import ProofLine
from greenkb.model.grading import at_grade
from greenkb.model.phrases import MARK, STATUS, grade_text
from greenkb.model.scoring_phrases import level_text, weight_figure
from greenkb.model.standard import Standard
from greenkb.model.wording import TREATMENTS, WEIGHT


def score_text(level: LevelResult) -> Text:
    """`85`, or `70 to 85` while rows are unsettled."""
    least = shown(number(level.score), apart_from=level.needed.figures)
    if level.at_most is None:
        return Text.of(least)
    return wording.SCORE_RANGE.format(least=least, most=shown(number(level.at_most), apart_from=level.needed.figures))


def scores_text(row: CheckRow) -> Text:
    """The score at every level, in one sentence; empty for any other check than the overall level."""
    scores = []
    for level in row.result.levels:
        scores.append(
            wording.LEVEL_AND_SCORE.format(level=row.standard.grade_label(level.level), score=score_text(level))
        )
    if not scores:
        return EMPTY
    return wording.ALL_SCORES.format(scores=COMMA.join(scores))


def next_level_text(row: CheckRow) -> Text:
    way, standard = row.result.next_level, row.standard
    if way is None:
        return EMPTY
    rows = []
    for each in way.rows:
        rows.append(
            wording.ROW_AT_GRADE.format(row=standard.checks[each.id].label, grade=standard.grade_label(each.grade))
        )
    words = wording.TO_REACH
    if number(way.short_by):
        words = wording.TO_REACH_SHORT
    return words.format(
        level=standard.grade_label(way.level), points=shown(number(way.short_by)), rows=COMMA.join(rows)
    )


def level_lines(row: CheckRow) -> Iterator[ProofLine]:
    scoring, standard = row.definition.scoring, row.standard
    if scoring is None:
        return
    for level, result in zip(scoring.levels, row.result.levels, strict=True):
        line = wording.SCORE_AND_DEMAND.format(
            level=standard.grade_label(level.grade), score=score_text(result), asks=level_text(level, standard)
        )
        yield ProofLine(line + cited(level.clause), MARK[result.status])
        if result.rows or result.in_part:
            yield ProofLine(_sum_text(result, standard), depth=1)
        if result.unsettled:
            yield ProofLine(wording.ROWS_UNSETTLED.format(rows=_labels(result.unsettled, standard)), depth=1)
        if result.limiting_unmet:
            yield ProofLine(wording.LIMITING_UNMET.format(rows=_labels(result.limiting_unmet, standard)), depth=1)
    if scoring.not_applicable:
        yield ProofLine(TREATMENTS[scoring.not_applicable])


def _sum_text(level: LevelResult, standard: Standard) -> Text:
    weights = standard.scored_rows
    divisor = ""
    if level.left_out:
        divisor = " ÷ " + decimal_text(1 - sum((weights[row] for row in level.left_out), Fraction(0)))
    terms = [decimal_text(weights[row]) for row in level.rows]
    terms += [f"{decimal_text(weights[row])} × {shown(number(share))}" for row, share in level.in_part.items()]
    return wording.SUM_OF_WEIGHTS.format(
        weights=" + ".join(terms),
        divisor=divisor,
        score=shown(number(level.score), apart_from=level.needed.figures),
    )


def _labels(rows: Iterable[str], standard: Standard) -> Text:
    return COMMA.join(standard.checks[row].label for row in rows)


def scored_row_lines(overall: CheckRow, view: ResultView) -> Iterator[ProofLine]:
    if not overall.result.levels:
        return
    rows = [view.rows[name] for name in view.standard.scored_rows]
    for row in rows:
        weight = WEIGHT.format(weight=weight_figure(row.definition))
        finding = joined(SEMICOLON, [row.graded_value() or STATUS[row.status], weight])
        yield ProofLine(wording.LABELLED.format(label=row.marked_label, text=finding), MARK[row.status])
    note = view.attested_note_under(rows)
    if note:
        yield ProofLine(note)


def grade_lines(row: CheckRow, view: ResultView) -> Iterator[ProofLine]:
    """What each grade of a scored row asks, and whether the row reaches it or better."""
    case, standard = row.case, row.standard
    if row.result.weight is None or case is None or row.status == "not_applicable":
        return
    judgement, unit = view.assessment.check(row.id).judgement, None
    if row.definition.numeric:
        unit = standard.variables[row.id].unit
    for grade, _ in case.grades:
        mark = MARK["undetermined"]
        if judgement.grade in standard.grades_down_to(grade):
            mark = MARK["pass"]
        elif grade in judgement.missed:
            mark = MARK["fail"]
        asks = grade_text(case, grade, unit, standard)
        yield ProofLine(wording.LABELLED.format(label=standard.grade_label(grade), text=asks), mark)


def rising_lines(row: CheckRow, view: ResultView) -> Iterator[ProofLine]:
    """For the overall level, the rows to raise and how. For a scored row, how to reach its next grade."""
    if row.result.next_level:
        yield ProofLine(next_level_text(row))
        for each in row.result.next_level.rows:
            name = wording.ROW_AT_GRADE.format(row=view.rows[each.id].label, grade=row.standard.grade_label(each.grade))
            ways = SEMICOLON.join(_ways_to(each.grade, each.id, view.assessment)) or view.rows[each.id].cause()
            if ways:
                yield ProofLine(wording.LABELLED.format(label=name, text=ways), "•")
    grade = _next_grade(row, view)
    if grade:
        for way in _ways_to(grade, row.id, view.assessment):
            yield ProofLine(wording.FOR_GRADE.format(grade=row.standard.grade_label(grade), remedy=way), "•")


def _next_grade(row: CheckRow, view: ResultView) -> str | None:
    """The least grade that a scored row misses, unless it is the one required, which has remedies of its own."""
    if row.result.weight is None or row.case is None:
        return None
    missed = row.case.grades_among(view.assessment.check(row.id).judgement.missed)
    if not missed or missed[-1] == row.case.required_grade:
        return None
    return missed[-1]


def _ways_to(grade: str, name: str, assessment: Assessment) -> list[Text]:
    dossier = replace(assessment.dossier, standard=at_grade(assessment.standard, grade))
    asked_more = assess_dossier(dossier, engine=assessment.engine)
    return [remedy.sentence() for remedy in remedies(asked_more, asked_more.check(name))]
