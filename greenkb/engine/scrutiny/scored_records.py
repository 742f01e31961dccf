"""The review of a scored row on each record. Any record may earn points, even where another fails the row."""

from dataclasses import replace

from greenkb.engine.comparing import judge_of
from greenkb.engine.conclusions import JudgedRecord, Judgement
from greenkb.engine.memory import Memory
from greenkb.engine.product_mix import applicable_records
from greenkb.engine.scrutiny.review import Review
from greenkb.model.grading import at_grade
from greenkb.model.standard import Check, Standard


class ScoredRecordsReview:
    def __init__(self, check: Check, number: int, standard: Standard) -> None:
        self._grades = tuple(grade.id for grade in standard.grades)
        self._as_required = Review(check, number, standard)
        self._judges, self._reviews = {}, {}
        for grade in self._grades:
            view = at_grade(standard, grade)
            row = view.checks[check.id]
            self._judges[grade] = judge_of(row.cases[number - 1], row, view)
            self._reviews[grade] = Review(row, number, view)

    def reviewed(self, judgement: Judgement, memory: Memory) -> Judgement:
        judgement = judgement._replace(records=tuple(map(self._graded, judgement.records)))
        reached = [record.judgement.grade for record in judgement.records if record.judgement.grade]
        if not reached:
            return self._graded_by_the_worst(self._as_required.reviewed(judgement, memory))
        # Points are as good as a pass, so the row is reviewed as one, at the best grade that earns any.
        best = min(reached, key=self._grades.index)
        as_passed = self._judges[best](memory.values)._replace(status="pass", missing=(), reasons=())
        review = self._reviews[best].reviewed(as_passed, memory)
        if review.status != "pass":
            judgement = _held_back(judgement, review)
        return self._graded_by_the_worst(judgement)

    def _graded(self, record: JudgedRecord) -> JudgedRecord:
        """One limit for all grades reaches the best of them or none."""
        if any(case.grades for case in record.selection.cases):
            return record
        if record.judgement.status == "pass":
            return replace(record, judgement=record.judgement._replace(grade=self._grades[0]))
        if record.judgement.status == "fail":
            return replace(record, judgement=record.judgement._replace(missed=self._grades))
        return record

    def _graded_by_the_worst(self, judgement: Judgement) -> Judgement:
        """The row reaches what every record reaches, and misses what any misses."""
        judgements = [record.judgement for record in applicable_records(judgement)]
        if not judgements:
            return judgement
        missed = max((each.missed for each in judgements), key=len)
        grades = [each.grade for each in judgements]
        if not all(grades):
            return judgement._replace(missed=missed)
        return judgement._replace(grade=max(grades, key=self._grades.index), missed=missed)


def _held_back(judgement: Judgement, review: Judgement) -> Judgement:
    records = tuple(replace(record, judgement=record.judgement._replace(grade="")) for record in judgement.records)
    held_back = judgement._replace(records=records, reasons=judgement.reasons + review.reasons)
    if judgement.status == "fail":
        return held_back
    return held_back._replace(status="undetermined")
