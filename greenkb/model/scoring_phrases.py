"""Weights and levels in words."""

from greenkb.base.numbers import decimal_text, shown
from greenkb.base.text import COMMA, EMPTY, Text, cited
from greenkb.model import wording
from greenkb.model.phrases import KIND
from greenkb.model.scoring import Level, Scoring
from greenkb.model.standard import Check, Standard


def weight_text(check: Check) -> Text:
    """`weight 0.3, limiting`; empty for a check that is not scored."""
    if check.weight is None:
        return EMPTY
    weight = weight_figure(check)
    if check.is_limiting:
        return wording.LIMITING_WEIGHT.format(weight=weight)
    return wording.WEIGHT.format(weight=weight)


def weight_figure(check: Check) -> Text:
    """`0.3`, or `0.3, shared by Output`; empty for a check that is not scored."""
    if check.weight is None:
        return EMPTY
    if check.shared_by:
        return wording.SHARED_WEIGHT.format(weight=decimal_text(check.weight), amount=check.shared_by.label)
    return Text.of(decimal_text(check.weight))


def kind_text(check: Check) -> Text:
    if check.weight is None:
        return KIND[check.kind]
    return wording.SCORED_ROW.format(weight=weight_text(check))


def needed_text(level: Level) -> str:
    """`≥ 85`."""
    return f"{level.needed.comparator.symbol} {shown(level.points)}"


def level_text(level: Level, standard: Standard) -> Text:
    """What a level asks, without its name."""
    text = wording.SCORE_NEEDED.format(needed=needed_text(level))
    if level.limiting_at:
        rows = COMMA.join(standard.checks[name].label for name in standard.limiting_rows)
        text += wording.LIMITING_ROWS_AT.format(rows=rows, grade=standard.grade_label(level.limiting_at))
    return text


def scoring_lines(scoring: Scoring, standard: Standard) -> list[Text]:
    """Each level with what it asks, and what becomes of a row that does not apply."""
    lines = []
    for level in scoring.levels:
        asks = level_text(level, standard) + cited(level.clause)
        lines.append(wording.CASE_AND_OUTCOME.format(condition=standard.grade_label(level.grade), outcome=asks))
    if scoring.not_applicable:
        lines.append(wording.TREATMENTS[scoring.not_applicable])
    return lines
