"""The review of a scored row. It earns points at whichever grade it reaches, so that grade is the one reviewed."""

from collections.abc import Sequence
from dataclasses import replace

from greenkb.engine.comparing import Judge, judge_of
from greenkb.engine.conclusions import Judgement
from greenkb.engine.memory import Memory
from greenkb.engine.product_mix import applicable_records
from greenkb.engine.scrutiny.review import Review
from greenkb.model.grading import at_grade
from greenkb.model.standard import Case, Check, Standard


class ScoredReview:
    """A row may be judged on each record of a list. Any record may then earn points, even where another fails."""

    def __init__(self, check: Check, number: int, standard: Standard) -> None:
        self._case = check.cases[number - 1]
        self._grades = tuple(grade.id for grade in standard.grades)
        self._as_required = Review(check, number, standard)
        self._at_grade: dict[str, tuple[Judge, Review]] = {}
        for grade in self._grades:
            view = at_grade(standard, grade)
            row = view.checks[check.id]
            self._at_grade[grade] = judge_of(row.cases[number - 1], row, view), Review(row, number, view)

    def reviewed(self, judgement: Judgement, memory: Memory) -> Judgement:
        judgement = self._graded(judgement)
        best = self._best_reached(judgement)
        if best:
            judgement = self._reviewed_at(best, judgement, memory)
        else:
            judgement = self._as_required.reviewed(judgement, memory)
        return self._graded_by_the_worst_record(judgement)

    def _graded(self, judgement: Judgement) -> Judgement:
        """With a grade for the row, or for each of its records, even where the table prints none."""
        if not self._case.each:
            return self._graded_by_one_limit(judgement, [self._case])
        records = []
        for record in judgement.records:
            graded = self._graded_by_one_limit(record.judgement, record.selection.cases)
            records.append(replace(record, judgement=graded))
        return judgement._replace(records=tuple(records))

    def _graded_by_one_limit(self, judgement: Judgement, cases: Sequence[Case]) -> Judgement:
        """One limit for all grades, as in a merged cell, reaches the best of them or none."""
        if any(case.grades for case in cases):
            return judgement
        if judgement.status == "pass":
            return judgement._replace(grade=self._grades[0])
        if judgement.status == "fail":
            return judgement._replace(missed=self._grades)
        return judgement

    def _best_reached(self, judgement: Judgement) -> str:
        """The best grade at which the row, or any record of it, earns points. Empty if there is none."""
        reached = {judgement.grade, *(record.judgement.grade for record in judgement.records)}
        return next((grade for grade in self._grades if grade in reached), "")

    def _reviewed_at(self, grade: str, judgement: Judgement, memory: Memory) -> Judgement:
        """Points are as good as a pass, so the row is reviewed as one. If that is held back, it earns none."""
        judge, review = self._at_grade[grade]
        as_passed = Judgement("pass", judge(memory.values).limits)
        reviewed = review.reviewed(as_passed, memory)
        if reviewed.status == "pass":
            return judgement
        records = [replace(record, judgement=record.judgement._replace(grade="")) for record in judgement.records]
        held_back = judgement._replace(grade="", records=tuple(records), reasons=judgement.reasons + reviewed.reasons)
        if judgement.status == "fail":
            return held_back
        return held_back._replace(status="undetermined")

    def _graded_by_the_worst_record(self, judgement: Judgement) -> Judgement:
        """The row reaches what every record reaches, and misses what any misses."""
        judgements = [record.judgement for record in applicable_records(judgement)]
        if not judgements:
            return judgement
        missed = max((each.missed for each in judgements), key=len)
        grades = [each.grade for each in judgements]
        if not all(grades):
            return judgement._replace(missed=missed)
        return judgement._replace(grade=max(grades, key=self._grades.index), missed=missed)
