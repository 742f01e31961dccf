"""The bits of Word's markup that python-docx has no words for: fields, bookmarks and links."""

from typing import Any

from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn

_FOR_WORD_ONLY = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml">'
    '<mc:Choice Requires="w15"/><mc:Fallback/></mc:AlternateContent>'
)


def element(tag: str, *children: Any, **attributes: str) -> Any:
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})
    made.extend(children)
    return made


def field_start(instruction: str) -> list[Any]:
    """What comes before a field's result. Each goes in a run of its own."""
    code = element("instrText")
    code.set(qn("xml:space"), "preserve")
    code.text = f" {instruction} "
    return [element("fldChar", fldCharType="begin"), code, element("fldChar", fldCharType="separate")]


def field_end() -> Any:
    return element("fldChar", fldCharType="end")


def add_field(paragraph: Any, instruction: str, result: str = "") -> None:
    for part in field_start(instruction):
        paragraph.add_run().element.append(part)
    paragraph.add_run(result)
    paragraph.add_run().element.append(field_end())


def for_word_only(part: Any) -> Any:
    """`part`, such that a program which is not Word 2013 or later passes over it."""
    alternatives = parse_xml(_FOR_WORD_ONLY)
    alternatives[0].append(part)
    return alternatives


def add_bookmark(paragraph: Any, name: str, number: int) -> None:
    """Around all that the paragraph holds."""
    paragraph.runs[0].element.addprevious(element("bookmarkStart", id=str(number), name=name))
    paragraph._p.append(element("bookmarkEnd", id=str(number)))


def link_to(paragraph: Any, bookmark: str) -> None:
    """Make a link of all that the paragraph holds."""
    runs = [run.element for run in paragraph.runs]
    paragraph._p.append(element("hyperlink", *runs, anchor=bookmark))
