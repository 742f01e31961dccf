"""The cover, the page that is signed, and the chapter of basic information."""

from collections.abc import Iterator

from greenkb.pages.blocks import Block, Bullets, Cell, Contents, Cover, Grid, Heading, Missing, Paragraph
from greenkb.report import outline, wording
from greenkb.report.checklist import count_lacking
from greenkb.report.conclusions import verdict
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering
from greenkb.report.outline import PAIR_WIDTHS


def front_matter(material: Material) -> Iterator[Block]:
    particulars = [
        (wording.REPORT_NUMBER, material.of_issuer("number")),
        (wording.APPLICANT, material.applicant),
        (wording.PERIOD, material.period),
        (wording.ISSUER, material.of_issuer("issuer")),
        (wording.DATE, material.of_issuer("date")),
    ]
    yield Cover(wording.COVER_TITLE, material.standard.heading.product, particulars)
    yield from _signed_page(material)
    yield Contents(wording.CONTENTS)


def _signed_page(material: Material) -> Iterator[Block]:
    yield Heading(wording.SIGNED_PAGE, level=0, starts_page=True)
    yield Grid((), [*_subject_rows(material), [wording.ISSUER, material.of_issuer("issuer")]], PAIR_WIDTHS)
    yield from verdict(material)
    yield from _still_to_supply(material)
    for note in material.standard.heading.notes:
        yield Paragraph(wording.NOTE_ON_STANDARD.format(note=note), "note")
    signers = [[role, material.of_issuer(item), "", ""] for item, role in wording.SIGNERS.items()]
    yield Grid(wording.SIGNATURE_HEADER, signers, (16, 30, 30, 24), is_filled_by_hand=True)
    yield Paragraph(wording.SEAL, "closing")
    yield Paragraph(wording.STATEMENT, "address")
    yield Bullets(wording.STATEMENTS)


def _still_to_supply(material: Material) -> Iterator[Paragraph]:
    """So that nobody signs without knowing."""
    annexes = outline.annex_headings(material)
    counts = (
        (wording.CONTENTS_LACKING, count_lacking(material), outline.Annex.CHECKLIST),
        (wording.EVIDENCE_LACKING, len(material.view.result.missing_evidence), outline.Annex.EVIDENCE),
    )
    for words, count, annex in counts:
        if count:
            yield Paragraph(Missing(words.format(count=count, annex=annexes[annex].number)), "address")


def _subject_rows(material: Material) -> list[list[Cell]]:
    return [
        [wording.APPLICANT, material.applicant],
        [wording.OBJECT, material.standard.heading.product],
        [wording.PERIOD, material.period],
        [wording.STANDARD, material.standard_title],
    ]


def basic_information(material: Material, numbering: Numbering) -> Iterator[Block]:
    items = [*material.items("basic"), *material.items("issuing")]
    caption = numbering.table(outline.BASIC_INFORMATION.text)
    rows = [[item.term.label, material.answer(item)] for item in items]
    yield outline.BASIC_INFORMATION
    yield Paragraph(
        wording.INTRODUCTION.format(
            standard=material.standard_title, product=material.standard.heading.product, table=caption.name
        )
    )
    yield Grid((), [*_subject_rows(material), *rows], PAIR_WIDTHS, caption)
    yield from numbering.pictures(items, material.answers)


def template_fields(material: Material) -> dict[str, Cell]:
    """What each placeholder of a Word template stands for, by its name and by its labels."""
    named = [
        ("title", wording.REPORT_TITLE, wording.TITLE.format(product=material.standard.heading.product)),
        ("applicant", wording.APPLICANT, material.applicant),
        ("product", wording.OBJECT, material.standard.heading.product),
        ("period", wording.PERIOD, material.period),
        ("standard", wording.STANDARD, material.standard_title),
        ("number", wording.REPORT_NUMBER, material.of_issuer("number")),
        ("issuer", wording.ISSUER, material.of_issuer("issuer")),
        ("date", wording.DATE, material.of_issuer("date")),
    ]
    named += [(item.term.id, item.term.label, material.answer(item)) for item in material.standard.report_items]
    fields: dict[str, Cell] = {}
    for name, label, value in named:
        fields.update(dict.fromkeys((name, label.zh, label.en), value))
    return fields
