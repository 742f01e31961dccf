"""The report's annexes: those that the standard asks for, and then its evidence, proofs, readings and checklist."""

import re
from collections.abc import Iterator

from greenkb.base.text import COMMA, EMPTY, Text, cited
from greenkb.explain.rows import CheckRow
from greenkb.explain.why import RULED_OUT, explain
from greenkb.explain.wording import COLON
from greenkb.lca.figures import NOTHING
from greenkb.model.report_items import ReportItem
from greenkb.pages.blocks import Badge, Block, Cell, Grid, Missing, Paragraph, Verbatim
from greenkb.report import annex_wording as wording
from greenkb.report import inventory_annexes, outline
from greenkb.report.checklist import checklist
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering
from greenkb.report.outline import Annex

_DIGEST_LENGTH = 16
_NEW_LINE = Text.of("\n")


def annexes(material: Material, numbering: Numbering) -> Iterator[Block]:
    writers = {
        Annex.DATA_SHEETS: inventory_annexes.data_sheets,
        Annex.EVIDENCE: _evidence,
        Annex.PROOFS: _proofs,
        Annex.WORKINGS: inventory_annexes.workings,
        Annex.READINGS: _readings,
        Annex.CHECKLIST: checklist,
    }
    yield outline.ATTACHMENTS
    for annex, heading in outline.annex_headings(material).items():
        yield heading
        if isinstance(annex, ReportItem):
            yield from _attachment(annex, material, numbering)
        else:
            yield from writers[annex](material, numbering)
    result = material.view.result
    trace = wording.DIGESTS.format(
        name=result.dossier,
        dossier=result.digests.dossier[:_DIGEST_LENGTH],
        rules=result.digests.rules[:_DIGEST_LENGTH],
    )
    yield Paragraph(Verbatim(trace[material.lang]), "note")


def _attachment(item: ReportItem, material: Material, numbering: Numbering) -> Iterator[Block]:
    """What the applicant gives for it, and then what can be built from the inventory."""
    answer = material.answers[item.term.id]
    is_built = inventory_annexes.is_built(item.term.id, material)
    if answer.text:
        yield Paragraph(Verbatim(answer.text))
    mark = material.answer(item)
    if isinstance(mark, Missing) and (answer.absent or not is_built):
        yield Paragraph(mark)
    yield from numbering.pictures([item], material.answers)
    if is_built:
        yield from inventory_annexes.BUILDERS[item.term.id](material, numbering)


def _evidence(material: Material, numbering: Numbering) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for name, given in material.dossier.facts.items():
        if given.evidence or given.method:
            label = material.standard.variables[name].label
            rows.append([label, Verbatim(given.evidence or NOTHING), Verbatim(given.method or NOTHING)])
    for name in material.view.result.missing_evidence:
        rows.append([material.view.rows[name].label, Missing(), Verbatim(NOTHING)])
    if rows:
        grid = Grid(wording.EVIDENCE_HEADER, rows, (34, 46, 20), numbering.table(wording.EVIDENCE_TABLE))
        yield grid.without_last_column(if_all=Verbatim(NOTHING))
    else:
        yield Paragraph(wording.NO_EVIDENCE_NAMED)
    yield from _review(material, numbering)


def _review(material: Material, numbering: Numbering) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for fact in material.review.facts:
        as_written = [Verbatim(text[material.lang] or NOTHING) for text in (fact.value, fact.files, fact.marks)]
        rows.append([fact.label, *as_written])
    if rows:
        yield Grid(wording.REVIEW_HEADER, rows, (20, 16, 32, 32), numbering.table(wording.REVIEW_TABLE))
    if material.review.signed:
        yield Paragraph(Verbatim(material.review.signed[material.lang]))


def _proofs(material: Material, numbering: Numbering) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for row in material.view.by_urgency():
        if _needs_proof(row):
            rows.append([row.marked_label, _proof(row, material), Badge(row.status, len(row.doubts))])
    if rows:
        yield Grid(wording.PROOFS_HEADER, rows, (17, 69, 14), numbering.table(wording.PROOFS_TABLE))
    else:
        yield Paragraph(wording.NO_PROOFS)


def _needs_proof(row: CheckRow) -> bool:
    """A requirement that is simply met has all of its proof in its row of the chapter on conformity."""
    if row.status == "not_applicable":
        return False
    return row.result.kind == "indicator" or row.status != "pass" or row.result.rests_on is not None


def _proof(row: CheckRow, material: Material) -> Text:
    """Without the cases that do not apply, which would double its length, or the readings, which have an annex."""
    proof = explain(material.view, row)
    lines = [proof.summary]
    for section in proof.sections:
        if section.id == "readings":
            continue
        title = section.title + COLON
        for line in section.lines:
            if line.mark != RULED_OUT or section.id != "limit":
                lines.append(title + _mark(line.mark) + line.text)
                title = wording.INDENT
    return _without_file(_NEW_LINE.join(lines), material.dossier.place.file)


def _mark(mark: str) -> Text:
    """A record's number and a question mark say something; a tick on the one case that is left does not."""
    if mark in ("", "✓", "•"):
        return EMPTY
    return Text.of(f"{mark} ")


def _without_file(text: Text, file: str) -> Text:
    """`— plants/a.yaml:10` as the dossier's line 10: the folders of the author's disk are nobody's business."""
    place = re.compile(rf" — {re.escape(file)}(?::(\d+)\b|:([^\n!]*![A-Z]+\d+|[A-Z]+\d+))?")

    def in_words(found: re.Match[str]) -> Text:
        if found[1]:
            return wording.AT_LINE.format(line=found[1])
        if found[2]:
            return wording.AT_CELL.format(cell=found[2])
        return EMPTY

    return Text(
        place.sub(lambda found: in_words(found).zh, text.zh), place.sub(lambda found: in_words(found).en, text.en)
    )


def _readings(material: Material, numbering: Numbering) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for reading, subjects in outline.applied_readings(material).items():
        bears_on = COMMA.join(subjects) + cited(reading.clause)
        rows.append([bears_on, reading.printed or NOTHING, reading.applied or NOTHING, reading.because])
    caption = numbering.table(wording.READINGS_TABLE)
    yield Paragraph(wording.READINGS_INTRODUCTION.format(table=caption.name))
    yield Grid(wording.READINGS_HEADER, rows, (24, 24, 24, 28), caption)
