"""The report's chapter on conformity."""

from collections import Counter
from collections.abc import Iterator, Sequence

from greenkb.base.text import COMMA, SEMICOLON, Text
from greenkb.explain.rows import CheckRow, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.wording import COLON
from greenkb.lca.figures import NOTHING
from greenkb.pages.bars import ALLOWED, STATUS_COLOURS, limit_bar
from greenkb.pages.blocks import Badge, Block, Bullets, Cell, Grid, Legend, Missing, Paragraph, Verbatim
from greenkb.report import outline, wording
from greenkb.report.base_period import changes
from greenkb.report.footnotes import attested_footnote
from greenkb.report.material import Material, stated_value
from greenkb.report.numbering import Numbering
from greenkb.report.scores import score_tables

_NOT_GIVEN = Missing(wording.NOT_GIVEN)
_LEGEND = Legend(
    [
        (ALLOWED, wording.RANGE_ALLOWED),
        ("#111111", wording.LIMIT_MARK),
        (STATUS_COLOURS["pass"], wording.VALUE_PASSES),
        (STATUS_COLOURS["fail"], wording.VALUE_FAILS),
    ]
)


def conformity(material: Material, numbering: Numbering) -> Iterator[Block]:
    view = material.view
    indicators = [row for row in view.rows.values() if row.result.kind == "indicator"]
    applying = [row for row in indicators if row.status != "not_applicable"]
    yield outline.CONFORMITY
    yield outline.REQUIREMENTS
    yield from _requirements(view, numbering)
    yield outline.INDICATORS
    yield from _indicators([row for row in applying if row.result.is_binding], numbering)
    yield from score_tables(view, numbering)
    yield from _notes(view, indicators)
    yield from _remarks(view)
    yield outline.DOUBTS
    yield from _scrutiny(view)
    yield outline.CHANGES
    yield from changes(view, applying, numbering)


def tally(kind: Text, rows: Sequence[CheckRow]) -> Text:
    """How many checks of a kind apply, and how they stand."""
    counts: Counter[str] = Counter(row.status for row in rows if row.status != "not_applicable")
    text = wording.MET.format(kind=kind, applying=counts.total(), met=counts["pass"])
    for status, words in wording.NOT_MET.items():
        if counts[status]:
            text += words.format(count=counts[status])
    return text + wording.END


def _requirements(view: ResultView, numbering: Numbering) -> Iterator[Block]:
    rows = [row for row in view.rows.values() if row.result.kind != "indicator"]
    if not rows:
        yield Paragraph(wording.NONE_APPLY)
        return
    caption = numbering.table(wording.REQUIREMENTS_TABLE)
    binding = [row for row in rows if row.result.is_binding]
    yield Paragraph(tally(wording.KINDS["requirement"], binding) + wording.SEE.format(place=caption.name))
    header = [wording.CLAUSE, wording.REQUIREMENT, wording.STATED, wording.EVIDENCE, wording.STATUS]
    yield Grid(header, [_requirement_row(row, view) for row in rows], (11, 38, 15, 20, 16), caption)
    yield from attested_footnote(view, rows)


def _indicators(rows: Sequence[CheckRow], numbering: Numbering) -> Iterator[Block]:
    if not rows:
        yield Paragraph(wording.NONE_APPLY)
        return
    caption = numbering.table(wording.INDICATORS_TABLE)
    yield Paragraph(tally(wording.KINDS["indicator"], rows) + wording.SEE.format(place=caption.name))
    header = [wording.INDICATOR, wording.VALUE, wording.LIMIT, wording.AGAINST_LIMIT, wording.STATUS]
    yield Grid(header, list(map(_indicator_row, rows)), (31, 18, 18, 17, 16), caption)
    yield _LEGEND


def _requirement_row(row: CheckRow, view: ResultView) -> list[Cell]:
    stated, evidence = [], []
    for name in view.assessment.check(row.id).facts:
        variable, given = view.standard.variables[name], view.assessment.dossier.facts[name]
        stated.append(variable.label + COLON + stated_value(variable, given))
        if given.evidence:
            evidence.append(given.evidence)
    shown_by: Cell = Verbatim("; ".join(evidence) or NOTHING)
    if row.id in view.result.missing_evidence:
        shown_by = _NOT_GIVEN
    value = row.value() or SEMICOLON.join(stated)
    if row.result.rests_on:  # the measurements stand beside the attestation
        value = SEMICOLON.join(stated)
    return [
        row.clause,
        row.marked_label,
        value or _NOT_GIVEN,
        shown_by,
        _badge(row),
    ]


def _indicator_row(row: CheckRow) -> list[Cell]:
    value: Cell = row.graded_value() or NOTHING
    if row.result.missing and not row.value():
        value = _NOT_GIVEN
    return [row.marked_label, value, row.limit_after_value(), limit_bar(row) or "", _badge(row)]


def _badge(row: CheckRow) -> Badge:
    return Badge(row.status, doubts=len(row.doubts))


def _notes(view: ResultView, indicators: list[CheckRow]) -> Iterator[Paragraph]:
    yield from attested_footnote(view, indicators)
    others = [row.label for row in indicators if row.status == "not_applicable" and not row.result.waiver]
    if others:
        yield Paragraph(wording.NOT_APPLICABLE.format(checks=COMMA.join(others)), "note")
    for row in indicators:
        if row.result.waiver:
            yield Paragraph(row.marked_label + COLON + row.cause(), "note")


def _remarks(view: ResultView) -> Iterator[Block]:
    warnings = [warning for warning in view.plain_warnings if warning not in view.base_warnings]
    remarks = [*view.reported(), *(wording.WARNING.format(text=sentence(warning)) for warning in warnings)]
    if view.result.missing_evidence:
        labels = COMMA.join(view.rows[name].label for name in view.result.missing_evidence)
        remarks.append(wording.NO_EVIDENCE.format(checks=labels))
    if remarks:
        yield Bullets(remarks)


def _scrutiny(view: ResultView) -> Iterator[Block]:
    scrutiny = view.scrutiny()
    if scrutiny:
        yield Bullets(scrutiny)
    else:
        yield Paragraph(wording.NO_DOUBTS)
