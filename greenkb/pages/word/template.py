"""An issuing body's own Word file. Its pages become the cover, and its styles, header and footer stay."""

import re
import zipfile
from collections.abc import Iterator, Mapping
from io import BytesIO
from typing import Any, NamedTuple

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.base.text import fold, suggest
from greenkb.pages import wording
from greenkb.pages.diagnostics import NotAWordTemplate, UnknownPlaceholder

_PLACEHOLDER = re.compile(r"[{｛]{2}([^{}｛｝]{1,80})[}｝]{2}")
_OWN_TEXT = "./w:r/w:t | ./*/w:r/w:t | ./w:sdt/w:sdtContent/w:r/w:t"  # not that of a text box inside the paragraph


class WordTemplate(NamedTuple):
    content: bytes
    name: str


def open_template(template: WordTemplate, fields: Mapping[str, str]) -> Any:
    """The file, with each `{{field}}` filled in."""
    file, paragraphs = read_template(template)
    for paragraph in paragraphs:
        _fill(paragraph.xpath(_OWN_TEXT), fields, Place(template.name))
    return file


def read_template(template: WordTemplate) -> tuple[Any, list[Any]]:
    """The file as it is, and all of its paragraphs."""
    place = Place(template.name)
    if _unpacked_size(template) > limits.TEMPLATE_UNPACKED_BYTES:
        raise limits.exceeded(wording.UNPACKED_TEMPLATE, limits.TEMPLATE_UNPACKED_BYTES, place)
    try:
        file = docx.Document(BytesIO(template.content))
        file.element.body.get_or_add_sectPr()
        paragraphs = list(_paragraphs(file))
    except Exception:  # zipfile, lxml and python-docx raise many kinds
        raise NotAWordTemplate().refusal(place) from None
    return file, paragraphs


def has_content(part: Any) -> bool:
    """Whether a body, a header or a footer shows anything."""
    return bool(part.xpath(".//w:t[normalize-space()] | .//w:drawing | .//w:pict | .//w:instrText | .//w:fldSimple"))


def _unpacked_size(template: WordTemplate) -> int:
    try:
        return sum(member.file_size for member in zipfile.ZipFile(BytesIO(template.content)).infolist())
    except Exception:
        raise NotAWordTemplate().refusal(Place(template.name)) from None


def _paragraphs(file: Any) -> Iterator[Any]:
    yield from file.element.iter(qn("w:p"))
    for link in file.part.rels.values():
        if link.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
            yield from link.target_part.element.iter(qn("w:p"))


def _fill(pieces: list[Any], fields: Mapping[str, str], place: Place) -> None:
    """Word splits a paragraph's text wherever it likes, so a placeholder may lie across several pieces."""
    text = "".join(piece.text or "" for piece in pieces)
    by_fold = {fold(name): value for name, value in fields.items()}
    for found in reversed(list(_PLACEHOLDER.finditer(text))):
        name = found[1].strip()
        if fold(name) not in by_fold:
            raise UnknownPlaceholder(name=name, suggestion=suggest(name, fields)).refusal(place)
        _replace(pieces, found.start(), found.end(), by_fold[fold(name)])


def _replace(pieces: list[Any], start: int, end: int, value: str) -> None:
    """The value takes the look of the piece in which the placeholder begins."""
    for piece in pieces:
        text = piece.text or ""
        if start < len(text) and end > 0:
            piece.text = text[: max(start, 0)] + value + text[end:]
            piece.set(qn("xml:space"), "preserve")
            value = ""
        start, end = start - len(text), end - len(text)
