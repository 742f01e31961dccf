"""The triples of a score: its levels in the standard, and how one plant stands at each."""

from greenkb.assessment.result import CheckResult, number
from greenkb.knowledge.standard_graph import StandardGraph
from greenkb.knowledge.triples import GKB, RdfTerm, Turtle, child, describe, node
from greenkb.model.scoring import Scoring
from greenkb.model.scoring_phrases import level_text
from greenkb.model.standard import Check


def add_scoring(out: StandardGraph, subject: RdfTerm, check: Check) -> None:
    """The weight of a scored row, or the levels of the score."""
    if check.weight is not None:
        out.describe(subject, weight=check.weight, limiting=check.is_limiting)
    if check.shared_by:
        out.describe(subject, weightSharedBy=check.shared_by.id)
    if check.scoring:
        _add_levels(out, subject, check.id, check.scoring)


def _add_levels(out: StandardGraph, subject: RdfTerm, check: str, scoring: Scoring) -> None:
    rows = [out.node("check", name) for name in out.standard.scored_rows]
    out.describe(subject, scoredRow=rows, notApplicableRows=scoring.not_applicable)
    for position, level in enumerate(scoring.levels, 1):
        level_node = out.describe(
            out.node("level", check, level.grade),
            a=GKB.Level,
            label=out.standard.grade_label(level.grade),
            grade=level.grade,
            position=position,
            scoreNeeded=level.points,
            limitingAt=level.limiting_at,
            asks=level_text(level, out.standard),
            clause=level.clause,
        )
        out.describe(subject, level=level_node)


def add_level_scores(graph: Turtle, verdict: RdfTerm, check: CheckResult, standard: str) -> None:
    for level in check.levels:
        subject = describe(
            graph,
            child(verdict, "level", level.level),
            a=GKB.LevelScore,
            level=node("level", standard, check.id, level.level),
            grade=level.level,
            status=level.status,
            score=number(level.score),
            scoreAtMost=number(level.at_most or level.score),
            countedRow=[node("check", standard, row) for row in level.rows],
        )
        describe(graph, verdict, levelScore=subject)
    if check.next_level:
        rows = [node("check", standard, row.id) for row in check.next_level.rows]
        describe(graph, verdict, nextLevel=check.next_level.level, rowToRaise=rows)
