"""The proof of one check in the standard's own terms, as a structure that text, pages and reports all show."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.judged import JudgedCheck
from greenkb.base.text import COMMA, EMPTY, OR, Text, cited
from greenkb.engine.conclusions import ABSENT, GIVEN, Key
from greenkb.engine.diagnostics import NoEvidence
from greenkb.explain import wording
from greenkb.explain.inputs import input_lines
from greenkb.explain.levels import grade_lines, level_lines, rising_lines, scored_row_lines
from greenkb.explain.readings import reading_text
from greenkb.explain.records import record_lines
from greenkb.explain.remedies import remedies
from greenkb.explain.rows import CheckRow, joined, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.workings import ProofLine, Workings
from greenkb.model.expressions import NEVER, conjuncts, names
from greenkb.model.logic import assignment, assume
from greenkb.model.phrases import MARK, STATUS, demand_text, standard_at_grade, variant_text
from greenkb.model.scoring_phrases import weight_text
from greenkb.model.standard import Case

# Whether a row of the table applies. A tick or a cross would be read as whether its limit is met.
RULED_OUT = "–"
_TRUTH = {True: "→", False: RULED_OUT, None: "?"}
_NEAR_MISS = Fraction(1, 100)
_SHOWN_OF_ANOTHER_STANDARD = ("formula", "limit", "levels", "records", "rests_on", "readings", "remedies")


class Section(NamedTuple):
    id: str
    title: Text
    lines: tuple[ProofLine, ...]


@dataclass(frozen=True, slots=True)
class Explanation:
    row: CheckRow
    summary: Text
    sections: tuple[Section, ...]


def explain(view: ResultView, row: CheckRow) -> Explanation:
    check = view.assessment.check(row.id)
    support = []
    if not check.definition.scoring:  # each of its rows has a proof of its own
        support = check.reasoning.support([check.key])
    limit_title = wording.ASKED
    if check.definition.numeric:
        limit_title = wording.LIMIT
    ways_to_pass = [ProofLine(remedy.sentence(), "•") for remedy in remedies(view.assessment, check)]
    sections = (
        Section("doubts", wording.DOUBT, _lines(map(sentence, row.doubts))),
        Section("confirmations", wording.CONFIRMED, _lines(map(view.confirmation_text, row.confirmations))),
        Section("formula", wording.FORMULA, tuple(Workings(view.assessment).lines(row, support))),
        Section("limit", limit_title, tuple(_case_lines(view, check))),
        Section("grades", wording.GRADES, tuple(grade_lines(row, view))),
        Section("levels", wording.LEVELS, tuple(level_lines(row))),
        Section("rows", wording.SCORED_ROWS, tuple(scored_row_lines(row, view))),
        Section("records", wording.EACH_RECORD, tuple(record_lines(check, view.assessment))),
        Section("rests_on", wording.RESTS_ON, tuple(_other_standard_lines(view, row))),
        Section("inputs", wording.INPUTS, tuple(_inputs(view, check, support))),
        Section("notes", wording.NOTES, _lines(_notes(view, row, check))),
        Section("readings", wording.READING, _lines(map(reading_text, check.readings))),
        Section("remedies", wording.TO_PASS, tuple(ways_to_pass)),
        Section("rising", wording.NEXT_LEVEL, tuple(rising_lines(row, view))),
    )
    return Explanation(row, _summary(row), tuple(section for section in sections if section.lines))


def _other_standard_lines(view: ResultView, row: CheckRow) -> Iterator[ProofLine]:
    """The proof runs on into the standard that the check rests on. Its inputs are listed with the check's own."""
    if row.result.rests_on is None:
        return
    other = ResultView.of(view.assessment.consulted[row.id], view.lang)
    name, status = standard_at_grade(other.standard, row.result.rests_on.grade), other.result.status
    yield ProofLine(wording.LABELLED.format(label=name, text=STATUS[status]), MARK[status])
    for other_row in other.by_urgency():
        proof = explain(other, other_row)
        summary = wording.LABELLED.format(label=other_row.marked_label, text=proof.summary)
        yield ProofLine(summary, MARK[other_row.status], depth=1)
        for section in proof.sections:
            if section.id in _SHOWN_OF_ANOTHER_STANDARD:
                yield from (line._replace(depth=line.depth + 2) for line in section.lines)
    if other.attested_note():
        yield ProofLine(other.attested_note(), depth=1)


def _lines(texts: Iterable[Text]) -> tuple[ProofLine, ...]:
    return tuple(map(ProofLine, texts))


def _summary(row: CheckRow) -> Text:
    if row.status == "not_applicable":
        return (row.cause() or wording.NOT_ASSESSED) + cited(row.result.clause)
    if row.result.levels:
        level = wording.GRADE_REQUIRED.format(reached=row.reached() or STATUS[row.status], required=row.limit())
        return joined(wording.FULL_STOP, [level + cited(row.result.clause), row.cause()])
    if row.result.records:
        asked = wording.ONLY_ASKED.format(limit=row.limit()) + cited(row.result.clause)
        return joined(wording.FULL_STOP, [asked, row.cause()])
    finding = joined(wording.COLON, [_value_and_limit(row) + cited(row.result.clause), row.margin_and_grade()])
    return joined(wording.FULL_STOP, [finding, row.cause()])


def _value_and_limit(row: CheckRow) -> Text:
    value, limit = row.value(), row.limit()
    if row.result.measured:
        value = row.graded_value()
    if not limit:
        return value
    if not value:
        return wording.ONLY_ASKED.format(limit=limit)
    if row.case and row.case.kind in ("limit", "not_detected"):
        return wording.AGAINST.format(value=value, limit=limit)
    return wording.STATED_AND_ASKED.format(value=value, limit=limit)


def _case_lines(view: ResultView, check: JudgedCheck) -> Iterator[ProofLine]:
    definition, standard = check.definition, view.standard
    if not definition.variants:
        return
    for case, truth in zip(definition.cases, check.selection.truths, strict=True):
        demand = demand_text(case, definition, standard)
        line = wording.LABELLED.format(label=variant_text(case, standard), text=demand) + cited(case.clause)
        if truth is False:
            line += _ruled_out(case, view)
        yield ProofLine(line, _TRUTH[truth])
    if len(check.selection.cases) > 1:
        yield ProofLine(wording.SAME_IN_EACH)


def _ruled_out(case: Case, view: ResultView) -> Text:
    """What the dossier says instead, at the first part of the condition that fails."""
    if case.otherwise:
        return EMPTY
    facts, variables = view.assessment.dossier.facts, view.standard.variables
    known = assignment({name: given.value for name, given in facts.items()}, variables)
    failed = next((part for part in conjuncts(case.when) if assume(part, known) == NEVER), case.when)
    workings = Workings(view.assessment)
    return wording.HERE.format(stated=COMMA.join(workings.stated(variables[name]) for name in names(failed)))


def _inputs(view: ResultView, check: JudgedCheck, support: list[Key]) -> Iterator[ProofLine]:
    """The facts that it was judged on or lacks, and then those that chose the variant."""
    facts = []
    for key in support:
        step = check.reasoning.steps[key]
        if step is GIVEN or (step is ABSENT and key.name in check.judgement.missing):
            facts.append(key.name)
    variants = check.definition.variants
    for name in sorted(facts, key=lambda name: name in variants):
        yield from input_lines(view.standard.variables[name], view.assessment)


def _notes(view: ResultView, row: CheckRow, check: JudgedCheck) -> Iterator[Text]:
    if row.status == "not_applicable":
        return
    yield from _document_notes(row)
    has_said_so = any(reason.code == NoEvidence.code for reason in row.result.reasons)
    if row.id in view.result.missing_evidence and not has_said_so:
        yield _lack_of_evidence(row)
    if not row.result.is_binding:
        yield _why_it_does_not_bind(row)
    if _rounding_would_pass(row, check):
        yield wording.NOT_ROUNDED
    involved = {row.id, *check.facts}
    yield from (sentence(warning) for warning in view.plain_warnings if warning.fact in involved)
    if row.result.base:
        yield wording.BASE_PERIOD.format(trend=row.trend())
        yield from map(sentence, view.base_warnings)


def _why_it_does_not_bind(row: CheckRow) -> Text:
    if row.result.weight:
        return wording.ONLY_SCORED.format(weight=weight_text(row.definition))
    return wording.ONLY_ADVICE


def _document_notes(row: CheckRow) -> Iterator[Text]:
    citations = list(row.definition.citations)
    if row.case:
        citations += row.case.citations
    if row.definition.attested:
        documents = COMMA.join(each.label for each in citations if each.role == "attested")
        yield wording.ATTESTED_AGAINST.format(documents=documents or wording.ANOTHER_DOCUMENT)
    methods = OR.join(each.label for each in citations if each.role == "method")
    if methods:
        yield wording.PRESCRIBED_METHOD.format(methods=methods)


def _lack_of_evidence(row: CheckRow) -> Text:
    if row.definition.evidence:
        return wording.EVIDENCE_ASKED.format(kind=row.definition.evidence.label)
    return wording.EVIDENCE_LACKING


def _is_near_miss(row: CheckRow) -> bool:
    return row.status == "fail" and row.relative_margin is not None and abs(row.relative_margin) < _NEAR_MISS


def _rounding_would_pass(row: CheckRow, check: JudgedCheck) -> bool:
    """Whether a near miss would pass if it were first rounded to the digits of its limit."""
    value, case = check.value, check.case
    if not isinstance(value, Fraction) or not _is_near_miss(row) or check.reasoning.unrounded(check.id) is not None:
        return False
    if case is None or len(check.limits) != len(case.bounds):
        return False
    for bound, limit in zip(case.bounds, check.limits, strict=True):
        places = len(bound.printed.partition(".")[2])
        if not limit.admits(round(value, places)):
            return False
    return True
