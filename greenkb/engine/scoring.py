"""Productions that make an overall level of the grades of the scored rows.

    check:ROW → grade:ROW:II → score:NAME:II → level:NAME:II → check:NAME

A row that is not settled at a grade counts for nothing in the least score and in full in the most. A level is
reached on the first and missed on the second, so whatever the row turns out to be cannot change that.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import takewhile

from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Judgement, Key, Score, Step, Topic
from greenkb.engine.memory import Memory
from greenkb.engine.product_mix import shares_at, state_at, unknowns_in_the_mix
from greenkb.engine.productions import NO, UNKNOWN, YES, Pattern, Production, asserting
from greenkb.model.scoring import FULL_SCORE, Level, Scoring
from greenkb.model.scoring_phrases import needed_text
from greenkb.model.standard import Check, Standard, Status

LEFT_OUT = "left_out"
_IF_NOT_APPLICABLE = {"left_out": LEFT_OUT, "met": YES, "not_met": NO, None: UNKNOWN}
_NOT_IN_THE_WAY = (YES, LEFT_OUT)


def grade_key(row: str, grade: str) -> Key:
    """Whether a scored row reaches that grade or a better one."""
    return Key(Topic.GRADE, row, grade)


def level_key(check: str, grade: str) -> Key:
    """Whether the plant meets all that the level asks."""
    return Key(Topic.LEVEL, check, grade)


def scoring_productions(standard: Standard) -> Iterator[Production]:
    for check in standard.checks.values():
        if check.scoring:
            yield from _Scorer(check, check.scoring, standard).productions()


def scoring_steps(standard: Standard) -> dict[Key, Step]:
    """The proof of the overall level, which has the same shape for every dossier."""
    for check in standard.checks.values():
        if check.scoring:
            return _Scorer(check, check.scoring, standard).steps()
    return {}


class _Scorer:
    def __init__(self, check: Check, scoring: Scoring, standard: Standard) -> None:
        self._check, self._scoring, self._standard = check, scoring, standard
        self._key = Key(Topic.CHECK, check.id)
        self._levels = {level.grade: level_key(check.id, level.grade) for level in scoring.levels}
        self._good_enough = standard.grades_down_to(check.cases[0].required_grade)

    def productions(self) -> Iterator[Production]:
        for row in self._standard.scored_rows:
            yield from (self._grading(row, grade) for grade in self._levels)
        for level in self._scoring.levels:
            yield self._summing(level)
            yield from self._reaching(level)
        yield from self._judging()

    def steps(self) -> dict[Key, Step]:
        steps = {}
        for row in self._standard.scored_rows:
            for grade in self._levels:
                steps[grade_key(row, grade)] = Step("grade", (Key(Topic.CHECK, row),))
        for level in self._scoring.levels:
            score = self._score_key(level)
            steps[score] = Step("score", self._rows_at(level), level.clause)
            steps[self._levels[level.grade]] = Step("level", (score, *self._limiting_at(level)), level.clause)
        steps[self._key] = Step("overall_level", tuple(self._levels.values()), self._check.cases[0].clause)
        return steps

    def _score_key(self, level: Level) -> Key:
        return Key(Topic.SCORE, self._check.id, level.grade)

    def _rows_at(self, level: Level) -> tuple[Key, ...]:
        return tuple(grade_key(row, level.grade) for row in self._standard.scored_rows)

    def _limiting_at(self, level: Level) -> list[Key]:
        if not level.limiting_at:
            return []
        return [grade_key(row, level.limiting_at) for row in self._standard.limiting_rows]

    def _grading(self, row: str, grade: str) -> Production:
        def act(memory: Memory) -> str:
            judgement = memory.judgements[row]
            if judgement.status == "not_applicable":
                return _IF_NOT_APPLICABLE[self._scoring.not_applicable]
            return state_at(grade, judgement, self._standard)

        return Production((Pattern(Key(Topic.CHECK, row)),), grade_key(row, grade), act, wording.GRADE_OR_BETTER)

    def _summing(self, level: Level) -> Production:
        rows = self._rows_at(level)

        def act(memory: Memory) -> str:
            weights: dict[str, Fraction] = defaultdict(Fraction)
            for key in rows:
                for state, share in self._shares(key, memory).items():
                    weights[state] += share * self._standard.scored_rows[key.name]
            score = _score(reached=weights[YES], unsettled=weights[UNKNOWN], missed=weights[NO])
            memory.scores[level.grade] = score
            if level.needed.admits(score.least):
                return YES
            if level.needed.admits(score.most):
                return UNKNOWN
            return NO

        does = wording.ADD_WEIGHTS.format(needed=needed_text(level))
        return Production(tuple(map(Pattern, rows)), self._score_key(level), act, does, level.clause)

    def _shares(self, key: Key, memory: Memory) -> dict[str, Fraction]:
        """How a row's weight divides among the states at a grade. Unless records share it, it goes as a whole."""
        row, judgement = self._standard.checks[key.name], memory.judgements[key.name]
        return shares_at(key.part, row, judgement, self._standard) or {memory.symbols[key]: Fraction(1)}

    def _reaching(self, level: Level) -> Iterator[Production]:
        """A level is missed by any one of its conditions, and reached by all of them."""
        key, conditions = self._levels[level.grade], [self._score_key(level), *self._limiting_at(level)]
        yield asserting([Pattern(each, _NOT_IN_THE_WAY) for each in conditions], key, YES)
        for condition in conditions:
            yield asserting([Pattern(condition, (NO,))], key, NO)
            others = [Pattern(each, (*_NOT_IN_THE_WAY, UNKNOWN)) for each in conditions if each != condition]
            yield asserting([Pattern(condition, (UNKNOWN,)), *others], key, UNKNOWN)

    def _judging(self) -> Iterator[Production]:
        for grade in self._good_enough:
            yield self._concluding("pass", {grade: (YES,)})
            not_reached = dict.fromkeys(self._good_enough, (NO, UNKNOWN))
            yield self._concluding("undetermined", {**not_reached, grade: (UNKNOWN,)})
        yield self._concluding("fail", dict.fromkeys(self._good_enough, (NO,)))

    def _concluding(self, status: Status, states: dict[str, tuple[str, ...]]) -> Production:
        """It waits for every level, and matches those in `states`."""

        def act(memory: Memory) -> str:
            memory.judgements[self._check.id] = self._judgement(status, memory)
            self._take_up_doubts(memory)
            return status

        patterns = tuple(Pattern(key, states.get(grade, ())) for grade, key in self._levels.items())
        return Production(patterns, self._key, act, Text.of(status), self._check.cases[0].clause)

    def _judgement(self, status: Status, memory: Memory) -> Judgement:
        states = {grade: memory.symbols[key] for grade, key in self._levels.items()}
        reached = next((grade for grade in states if states[grade] == YES), "")
        missed = tuple(takewhile(lambda grade: states[grade] == NO, states))
        if status != "undetermined":
            return Judgement(status, grade=reached, missed=missed)
        missing: dict[str, None] = {}
        reasons: dict[Problem, None] = {}
        for row in self._unsettled_rows(memory):
            judgement = memory.judgements[row]
            for lacking in (judgement, *unknowns_in_the_mix(self._standard.checks[row], judgement)):
                missing.update(dict.fromkeys(lacking.missing))
                reasons.update(dict.fromkeys(lacking.reasons))
        if not missing and not reasons:
            reasons[diagnostics.LevelUnsettled().problem()] = None
        return Judgement(status, missing=tuple(missing), reasons=tuple(reasons), grade=reached, missed=missed)

    def _unsettled_rows(self, memory: Memory) -> Iterator[str]:
        """Those on which a level that would pass still depends."""
        for level in self._scoring.levels:
            if level.grade not in self._good_enough or memory.symbols[self._levels[level.grade]] != UNKNOWN:
                continue
            yield from (key.name for key in self._limiting_at(level) if memory.symbols[key] == UNKNOWN)
            if memory.symbols[self._score_key(level)] == UNKNOWN:
                yield from (key.name for key in self._rows_at(level) if UNKNOWN in self._shares(key, memory))

    def _take_up_doubts(self, memory: Memory) -> None:
        """The level rests on every doubt about a row, unless it passes without that row."""
        rows = set(self._standard.scored_rows)
        if memory.judgements[self._check.id].status == "pass":
            rows = {row for row in rows if _helps(memory.judgements[row])}
        for resting in memory.doubts.values():
            if resting & rows:
                resting.add(self._check.id)


def _helps(row: Judgement) -> bool:
    return bool(row.grade) or row.status == "not_applicable" or any(_helps(each.judgement) for each in row.records)


def _score(*, reached: Fraction, unsettled: Fraction, missed: Fraction) -> Score:
    """From the weights of the rows that are not left out. With no such row, nothing is known."""
    whole = reached + unsettled + missed
    if not whole:
        return Score(Fraction(0), FULL_SCORE)
    return Score(FULL_SCORE * reached / whole, FULL_SCORE * (reached + unsettled) / whole)
