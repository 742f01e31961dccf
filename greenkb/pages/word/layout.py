"""What belongs to a Word file as a whole: its paper, running header, page numbers, language and properties."""

import re
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.shared import Length, Mm

from greenkb.pages import wording
from greenkb.pages.document import Document
from greenkb.pages.word.markup import add_field, element
from greenkb.pages.word.styles import remove_styles
from greenkb.pages.word.template import has_content

_A4_WIDTH, _A4_HEIGHT, _MARGIN = Mm(210), Mm(297), Mm(25)
_LONGEST_PROPERTY = 250
_WORD_2013 = "15"
# The settings that the schema puts after `updateFields`, and that files have in practice.
_LATER_SETTINGS = (
    "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:docVars | w:rsids | m:mathPr | w:themeFontLang"
    " | w:clrSchemeMapping | w:shapeDefaults | w:decimalSymbol | w:listSeparator"
)


def blank_file() -> Any:
    file: Any = docx.Document()
    remove_styles(file)
    section = file.sections[0]
    section.page_width, section.page_height = _A4_WIDTH, _A4_HEIGHT
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = _MARGIN
    for mode in file.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), _WORD_2013)
    return file


def text_width(file: Any) -> Length:
    section = file.sections[-1]
    margins = (section.left_margin or _MARGIN) + (section.right_margin or _MARGIN)
    return Length((section.page_width or _A4_WIDTH) - margins)


def add_header_and_footer(file: Any, document: Document, has_cover: bool) -> None:
    """Each only where a template has none of its own."""
    section = file.sections[-1]
    has_header, has_footer = has_content(section.header._element), has_content(section.footer._element)
    if has_cover and not has_header and not has_footer and len(file.sections) == 1:
        section.different_first_page_header_footer = True
    if not has_header:
        header = _first_paragraph(section.header, file.styles["Header"])
        header.paragraph_format.tab_stops.add_tab_stop(text_width(file), WD_TAB_ALIGNMENT.RIGHT)
        header.add_run(f"{document.text(document.title)}\t{document.reference}")
    if not has_footer:
        _add_page_number(_first_paragraph(section.footer, file.styles["Footer"]), document)
    elif not _has_page_number(section):
        _add_page_number(section.footer.add_paragraph(style=file.styles["Footer"]), document)


def _first_paragraph(part: Any, style: Any) -> Any:
    if not part.paragraphs:
        part.add_paragraph()
    part.paragraphs[0].style = style
    return part.paragraphs[0]


def _has_page_number(section: Any) -> bool:
    query = ".//w:instrText[contains(., 'PAGE')] | .//w:fldSimple[contains(@w:instr, 'PAGE')]"
    return bool(section.header._element.xpath(query) or section.footer._element.xpath(query))


def _add_page_number(paragraph: Any, document: Document) -> None:
    for piece in re.split(r"(\{\w+\})", wording.PAGE_NUMBER[document.lang]):
        if piece.startswith("{"):
            add_field(paragraph, piece.strip("{}"), "1")
        else:
            paragraph.add_run(piece)


def describe(file: Any, document: Document) -> None:
    """The title and language, by which Word breaks lines and checks spelling."""
    properties = file.core_properties
    properties.title = document.text(document.title)[:_LONGEST_PROPERTY]
    properties.language = document.language_tag
    properties.author = properties.comments = properties.last_modified_by = ""
    properties.created = properties.modified = datetime.now(UTC)
    languages = file.styles.element.xpath("w:docDefaults//w:lang") + file.settings.element.xpath("w:themeFontLang")
    for language in languages:
        # Latin text stays English, as in Chinese Word's own files: as Chinese, a line may break inside a figure.
        language.set(qn("w:eastAsia"), "zh-CN")


def update_fields_on_opening(file: Any) -> None:
    """Only the program that lays out the pages knows their numbers."""
    settings = file.settings.element
    for earlier in settings.xpath("w:updateFields"):
        settings.remove(earlier)
    later = settings.xpath(_LATER_SETTINGS)
    if later:
        later[0].addprevious(element("updateFields", val="true"))
    else:
        settings.append(element("updateFields", val="true"))
