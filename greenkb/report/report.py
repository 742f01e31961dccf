"""The whole report. What the dossier does not give is marked as to be supplied, and the dossier is never changed."""

from collections.abc import Iterator

from greenkb.base.problems import Place
from greenkb.pages.blocks import Block
from greenkb.pages.document import Document
from greenkb.pages.html import document_html
from greenkb.pages.word.template import WordTemplate
from greenkb.pages.word.writer import to_word
from greenkb.report import wording
from greenkb.report.annexes import annexes
from greenkb.report.conclusions import conclusion, improvement_plan
from greenkb.report.conformity import conformity
from greenkb.report.diagnostics import TemplateNeedsWord
from greenkb.report.front_matter import basic_information, front_matter, template_fields
from greenkb.report.life_cycle import life_cycle
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering

FORMATS = ("html", "docx")


def write_report(material: Material, form: str, template: WordTemplate | None = None) -> bytes:
    document = Document(
        title=wording.TITLE.format(product=material.standard.heading.product),
        reference=material.reference,
        blocks=list(_blocks(material)),
        typography=material.typography,
        fields=template_fields(material),
    )
    return written(document, form, template)


def written(document: Document, form: str, template: WordTemplate | None = None) -> bytes:
    if form == "docx":
        return to_word(document, template)
    if template:
        raise TemplateNeedsWord().refusal(Place(template.name))
    return document_html(document).encode()


def _blocks(material: Material) -> Iterator[Block]:
    numbering = Numbering()
    yield from front_matter(material)
    yield from basic_information(material, numbering)
    yield from conformity(material, numbering)
    yield from life_cycle(material, numbering)
    yield from improvement_plan(material, numbering)
    yield from conclusion(material)
    yield from annexes(material, numbering)
