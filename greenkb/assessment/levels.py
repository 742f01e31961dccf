"""The levels of a score as a Result has them, and what would reach the next."""

from fractions import Fraction

from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.result import LevelResult, NextLevel, Range, RowToRaise
from greenkb.base.numbers import decimal_text
from greenkb.engine.product_mix import shares_at
from greenkb.engine.productions import NO, UNKNOWN, YES
from greenkb.engine.scoring import LEFT_OUT, grade_key, level_key
from greenkb.model.scoring import FULL_SCORE, Level, Scoring
from greenkb.model.standard import Status

_STATUSES: dict[str | None, Status] = {YES: "pass", NO: "fail", UNKNOWN: "undetermined"}


def level_results(check: JudgedCheck, scoring: Scoring) -> tuple[LevelResult, ...]:
    return tuple(_level_result(check, level) for level in scoring.levels)


def _level_result(check: JudgedCheck, level: Level) -> LevelResult:
    score = check.reasoning.score(level.grade)
    at_most = None
    if score.most != score.least:
        at_most = decimal_text(score.most, apart_from=[level.points])
    return LevelResult(
        level=level.grade,
        status=_STATUSES[check.reasoning.state(level_key(check.id, level.grade))],
        score=decimal_text(score.least, apart_from=[level.points]),
        at_most=at_most,
        needed=Range(min=decimal_text(level.points), min_exclusive=level.comparator.is_exclusive),
        rows=_rows_in(check, level.grade, YES),
        in_part={row: decimal_text(share) for row, share in _shares_earned(check, level.grade).items()},
        unsettled=_unsettled(check, level.grade),
        left_out=_rows_in(check, level.grade, LEFT_OUT),
        limiting_unmet=_limiting_unmet(check, level),
    )


def _rows_in(check: JudgedCheck, grade: str, *states: str) -> tuple[str, ...]:
    """The scored rows that are in one of these `states` at a grade."""
    return tuple(row for row in check.standard.scored_rows if check.reasoning.state(grade_key(row, grade)) in states)


def _shares(check: JudgedCheck, row: str, grade: str) -> dict[str, Fraction]:
    definition = check.standard.checks[row]
    return shares_at(grade, definition, check.reasoning.judgement(definition), check.standard)


def _shares_earned(check: JudgedCheck, grade: str) -> dict[str, Fraction]:
    """For each row that reaches a grade with only some of its records, the share of its weight that counts."""
    shares = {row: _shares(check, row, grade) for row in _rows_in(check, grade, NO, UNKNOWN)}
    return {row: by_state[YES] for row, by_state in shares.items() if YES in by_state}


def _unsettled(check: JudgedCheck, grade: str) -> tuple[str, ...]:
    unknown = _rows_in(check, grade, UNKNOWN)
    return tuple(row for row in check.standard.scored_rows if row in unknown or UNKNOWN in _shares(check, row, grade))


def _limiting_unmet(check: JudgedCheck, level: Level) -> tuple[str, ...]:
    if not level.limiting_at:
        return ()
    return tuple(row for row in _rows_in(check, level.limiting_at, NO, UNKNOWN) if row in check.standard.limiting_rows)


def next_level(check: JudgedCheck, scoring: Scoring) -> NextLevel | None:
    """The nearest level above the one reached that the plant's rows have limits for."""
    above = list(scoring.levels)
    if check.grade:
        above = above[: len(check.standard.grades_down_to(check.grade)) - 1]
    for level in reversed(above):
        rows = _rows_to_raise(check, level)
        if rows:
            short_by = max(level.points - check.reasoning.score(level.grade).least, Fraction(0))
            return NextLevel(level=level.grade, short_by=decimal_text(short_by), rows=rows)
    return None


def _rows_to_raise(check: JudgedCheck, level: Level) -> tuple[RowToRaise, ...]:
    """The limiting rows, and then the heaviest others until the score is enough. None if no rows would do."""
    weights = check.standard.scored_rows
    raised = dict.fromkeys(_limiting_unmet(check, level), level.limiting_at)
    if not all(_has_grade(check, row, grade) for row, grade in raised.items()):
        return ()
    lacking = [row for row in _rows_in(check, level.grade, NO, UNKNOWN) if _has_grade(check, row, level.grade)]
    for row in sorted(lacking, key=lambda row: (row not in raised, -weights[row])):
        if level.needed.admits(_score_with(raised, check, level)):
            break
        if raised.get(row) not in check.standard.grades_down_to(level.grade):
            raised[row] = level.grade
    if not level.needed.admits(_score_with(raised, check, level)):
        return ()
    return tuple(RowToRaise(id=row, grade=grade) for row, grade in raised.items())


def _has_grade(check: JudgedCheck, row: str, grade: str) -> bool:
    """Whether the case that applies to the row lets it reach that grade at all."""
    for case in check.reasoning.selection(check.standard.checks[row]).cases:
        if case.kind in ("not_applicable", "no_limit"):
            return False
        if case.grades and not case.grades_among(check.standard.grades_down_to(grade)):
            return False
    return True


def _score_with(raised: dict[str, str], check: JudgedCheck, level: Level) -> Fraction:
    weights, as_good = check.standard.scored_rows, check.standard.grades_down_to(level.grade)
    counting = {row for row, grade in raised.items() if grade in as_good}
    counting.update(_rows_in(check, level.grade, YES))
    whole = sum(weights[row] for row in _rows_in(check, level.grade, YES, NO, UNKNOWN))
    if not whole:
        return Fraction(0)
    shares = {**_shares_earned(check, level.grade), **dict.fromkeys(counting, Fraction(1))}
    return FULL_SCORE * sum(weights[row] * share for row, share in shares.items()) / whole
