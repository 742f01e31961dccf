"""The report's chapter on conformity."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from greenkb.assessment.result import BasePeriod, number
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, SEMICOLON, Text
from greenkb.explain.rows import CheckRow, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.why import RULED_OUT, Explanation, explain
from greenkb.explain.workings import ProofLine
from greenkb.pages.bars import ALLOWED, STATUS_COLOURS, limit_bar
from greenkb.pages.blocks import Badge, Block, Bullets, Cell, Grid, Heading, Legend, Missing, Paragraph
from greenkb.report import wording

_NOT_GIVEN = Missing(wording.NOT_GIVEN)
_NOTHING = "—"
_LEGEND = Legend(
    [
        (ALLOWED, wording.RANGE_ALLOWED),
        ("#111111", wording.LIMIT_MARK),
        (STATUS_COLOURS["pass"], wording.VALUE_PASSES),
        (STATUS_COLOURS["fail"], wording.VALUE_FAILS),
    ]
)


def conformity(view: ResultView) -> Iterator[Block]:
    indicators = [row for row in view.rows.values() if row.result.kind == "indicator"]
    applying = [row for row in indicators if row.status != "not_applicable"]
    yield Heading(wording.REQUIREMENTS, 2)
    yield _requirements(view)
    yield Heading(wording.INDICATORS, 2)
    yield _LEGEND
    header = [wording.INDICATOR, wording.VALUE, wording.LIMIT, wording.AGAINST_LIMIT, wording.STATUS]
    yield Grid(header, list(map(_indicator_row, applying)), (31, 15, 15, 22, 17))
    yield from _notes(view, indicators)
    yield from _remarks(view)
    yield Heading(wording.CHANGES, 2)
    yield from _changes(view, applying)
    yield Heading(wording.PROOFS, 2)
    for row in view.by_urgency():
        if _needs_proof(row):
            yield _concise(explain(view, row), view.assessment.dossier.place.file)


def _requirements(view: ResultView) -> Grid:
    header = [wording.CLAUSE, wording.REQUIREMENT, wording.STATED, wording.EVIDENCE, wording.STATUS]
    rows = [_requirement_row(row, view) for row in view.rows.values() if row.result.kind != "indicator"]
    return Grid(header, rows, (10, 40, 18, 15, 17))


def _requirement_row(row: CheckRow, view: ResultView) -> list[Cell]:
    stated, evidence = [], []
    for name in view.assessment.check(row.id).facts:
        variable, given = view.standard.variables[name], view.assessment.dossier.facts[name]
        stated.append(variable.label + ": " + (variable.value_label(given.value) or str(given.written)))
        if given.evidence:
            evidence.append(given.evidence)
    shown_by: Cell = "; ".join(evidence) or _NOTHING
    if row.id in view.result.missing_evidence:
        shown_by = _NOT_GIVEN
    return [
        row.clause,
        row.label + row.marks,
        row.value() or SEMICOLON.join(stated) or _NOT_GIVEN,
        shown_by,
        _badge(row),
    ]


def _indicator_row(row: CheckRow) -> list[Cell]:
    value: Cell = row.graded_value() or _NOTHING
    if row.result.missing and not row.value():
        value = _NOT_GIVEN
    return [row.label + row.marks, value, row.limit(), limit_bar(row) or "", _badge(row)]


def _badge(row: CheckRow) -> Badge:
    return Badge(row.status, doubts=len(row.doubts))


def _notes(view: ResultView, indicators: list[CheckRow]) -> Iterator[Paragraph]:
    if any(row.definition.attested for row in view.rows.values()):
        yield Paragraph(wording.ATTESTED_NOTE, "note")
    others = [row.label for row in indicators if row.status == "not_applicable" and not row.result.waiver]
    if others:
        yield Paragraph(wording.NOT_APPLICABLE.format(checks=COMMA.join(others)), "note")
    for row in indicators:
        if row.result.waiver:
            yield Paragraph(wording.WAIVED.format(label=row.label, cause=row.cause()), "note")


def _remarks(view: ResultView) -> Iterator[Block]:
    warnings = [warning for warning in view.plain_warnings if warning not in view.base_warnings]
    remarks = [*view.reported(), *(wording.WARNING.format(text=sentence(warning)) for warning in warnings)]
    if view.result.missing_evidence:
        labels = COMMA.join(view.rows[name].label for name in view.result.missing_evidence)
        remarks.append(wording.NO_EVIDENCE.format(checks=labels))
    if remarks:
        yield Bullets(remarks)
    scrutiny = view.scrutiny()
    if scrutiny:
        yield Heading(wording.DOUBTS, 2)
        yield Bullets(scrutiny)


def _changes(view: ResultView, rows: list[CheckRow]) -> Iterator[Block]:
    base = view.result.base
    if not isinstance(base, BasePeriod):
        yield Paragraph(Missing(wording.NO_BASE))
        return
    for warning in view.base_warnings:
        yield Paragraph(wording.WARNING.format(text=sentence(warning)), "undetermined")
    header = [
        wording.INDICATOR,
        wording.BASE_COLUMN.format(period=base.period),
        wording.NOW_COLUMN.format(period=view.assessment.dossier.period),
        wording.CHANGE,
        wording.TREND,
    ]
    yield Grid(header, list(map(_trend_row, rows)), (37, 17, 17, 14, 15))


def _trend_row(row: CheckRow) -> list[Cell]:
    return [row.label, row.base_value() or _NOT_GIVEN, row.value() or _NOT_GIVEN, _change(row), row.direction()]


def _change(row: CheckRow) -> str:
    if row.result.base is None or row.result.base.change is None:
        return _NOTHING
    change = number(row.result.base.change)
    if change > 0:
        return "+" + shown(change, 3)
    return shown(change, 3)


def _needs_proof(row: CheckRow) -> bool:
    """A requirement that is simply met has all of its proof in its row above."""
    if row.status == "not_applicable":
        return False
    return row.result.kind == "indicator" or row.status != "pass" or bool(row.result.readings)


def _concise(proof: Explanation, file: str) -> Explanation:
    """Without the cases that do not apply, which would double the report's length, or the folders of the author's disk."""
    sections = []
    for section in proof.sections:
        lines = tuple(_without_folders(line, file) for line in section.lines if line.mark != RULED_OUT)
        if lines:
            sections.append(section._replace(lines=lines))
    return replace(proof, sections=tuple(sections))


def _without_folders(line: ProofLine, file: str) -> ProofLine:
    name = PurePath(file).name
    return line._replace(text=Text(line.text.zh.replace(file, name), line.text.en.replace(file, name)))
