"""The review of a scored row. It earns points at whichever grade it reaches, so that grade is the one reviewed."""

from greenkb.engine.comparing import judge_of
from greenkb.engine.conclusions import Judgement
from greenkb.engine.memory import Memory
from greenkb.engine.scrutiny.review import Review
from greenkb.model.grading import at_grade
from greenkb.model.standard import Check, Standard


class ScoredReview:
    def __init__(self, check: Check, number: int, standard: Standard) -> None:
        self._case = check.cases[number - 1]
        self._grades = tuple(grade.id for grade in standard.grades)
        self._as_required = Review(check, number, standard)
        self._judges, self._reviews = {}, {}
        for grade, _ in self._case.grades:
            view = at_grade(standard, grade)
            row = view.checks[check.id]
            self._judges[grade] = judge_of(row.cases[number - 1], row, view)
            self._reviews[grade] = Review(row, number, view)

    def reviewed(self, judgement: Judgement, memory: Memory) -> Judgement:
        if not judgement.grade:
            return self._graded_whole(self._as_required.reviewed(judgement, memory))
        as_reached = self._judges[judgement.grade](memory.values)
        review = self._reviews[judgement.grade].reviewed(as_reached, memory)
        if review.status == "pass":
            return judgement
        held_back = judgement._replace(grade="", reasons=judgement.reasons + review.reasons)
        if judgement.status == "fail":
            return held_back
        return held_back._replace(status="undetermined")

    def _graded_whole(self, judgement: Judgement) -> Judgement:
        """One limit for all grades, as in a merged cell, reaches the best of them or none."""
        if self._case.grades:
            return judgement
        if judgement.status == "pass":
            return judgement._replace(grade=self._grades[0])
        if judgement.status == "fail":
            return judgement._replace(missed=self._grades)
        return judgement
