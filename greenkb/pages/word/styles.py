"""The styles that a document is written in. A template's own style of the same name is used in place of each."""

from dataclasses import dataclass
from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from greenkb.base.text import Lang
from greenkb.pages.word.markup import element

BRAND = "#17523A"
SOFT = "#56615B"
TABLE = "Report Table"
_RULE = "8A948E"
_BODY_POINTS = 10.5


@dataclass(frozen=True, slots=True)
class ParagraphLook:
    """Lengths are in points."""

    size: float = _BODY_POINTS
    before: float = 0
    after: float = 0
    line: float = 0  # 0 is single spacing, which a picture needs
    left: float = 0
    first_line: float = 0
    align: Align = Align.LEFT
    colour: str = ""
    is_heading: bool = False
    outline_level: int | None = None


_LOOKS = {
    "Body Text": ParagraphLook(after=4, line=18, first_line=2 * _BODY_POINTS),
    "Title": ParagraphLook(size=28, before=130, after=24, align=Align.CENTER, colour=BRAND, is_heading=True),
    "Subtitle": ParagraphLook(size=18, after=150, align=Align.CENTER, is_heading=True),
    "Heading 1": ParagraphLook(size=15, before=16, after=8, line=22, colour=BRAND, is_heading=True, outline_level=0),
    "Heading 2": ParagraphLook(size=12, before=12, after=6, line=18, colour=BRAND, is_heading=True, outline_level=1),
    "Heading 3": ParagraphLook(before=8, after=4, line=16, is_heading=True, outline_level=2),
    "Caption": ParagraphLook(size=9.5, before=6, after=4, line=14, align=Align.CENTER, is_heading=True),
    "Header": ParagraphLook(size=8.5, colour=SOFT),
    "Footer": ParagraphLook(size=8.5, align=Align.CENTER, colour=SOFT),
    "toc 1": ParagraphLook(size=11, before=5, line=18),
    "toc 2": ParagraphLook(line=18, left=21),
    "Report Title": ParagraphLook(size=18, before=6, after=14, align=Align.CENTER, colour=BRAND, is_heading=True),
    "Report Cover": ParagraphLook(size=13, before=10, after=2, line=18),
    "Report List": ParagraphLook(after=3, line=18, left=32, first_line=-32),
    "Report Note": ParagraphLook(size=9, before=2, after=3, line=13, colour=SOFT),
    "Report Verdict": ParagraphLook(size=11, before=6, after=8, line=19),
    "Report Address": ParagraphLook(after=4, line=18),
    "Report Closing": ParagraphLook(before=10, line=20, align=Align.RIGHT),
    "Report Cell": ParagraphLook(size=9, before=2, after=2, line=12.5),
    "Report Figure": ParagraphLook(size=9, before=6, align=Align.CENTER),
}


def remove_styles(file: Any) -> None:
    """Those of python-docx's blank file that would be taken for a template's own."""
    for name in _LOOKS:
        if name in file.styles:
            file.styles[name].delete()
    _set_fonts(file.styles["Normal"], latin="Times New Roman", chinese="宋体")


def complete_styles(file: Any, lang: Lang) -> dict[str, str]:
    """Add each style that the file lacks, and return the ids of all by their names."""
    for name, look in _LOOKS.items():
        if name not in file.styles:
            _add_paragraph_style(file.styles, name, look, lang)
    if TABLE not in file.styles:
        _add_table_style(file.styles)
    return {name: file.styles[name].style_id for name in (*_LOOKS, TABLE)}


def colour(code: str) -> RGBColor:
    return RGBColor.from_string(code[1:].upper())


def _add_paragraph_style(styles: Any, name: str, look: ParagraphLook, lang: Lang) -> None:
    style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=not name.startswith("Report"))
    style.base_style = styles.default(WD_STYLE_TYPE.PARAGRAPH)
    style.quick_style = True
    style.font.size = Pt(look.size)
    if look.colour:
        style.font.color.rgb = colour(look.colour)
    layout = style.paragraph_format
    layout.space_before, layout.space_after = Pt(look.before), Pt(look.after)
    layout.left_indent, layout.first_line_indent = Pt(look.left), Pt(look.first_line)
    if lang == "en" and look.first_line > 0:
        layout.first_line_indent = Pt(0)
    # A template's Normal may indent by characters, which would win over a length.
    style.element.pPr.ind.set(qn("w:firstLineChars"), "0")
    layout.alignment = look.align
    layout.line_spacing = 1
    if look.line:
        layout.line_spacing = Pt(look.line)
    if look.is_heading:
        _set_fonts(style, latin="Arial", chinese="黑体")
    if look.outline_level is not None:
        layout.keep_with_next = style.font.bold = True
        style.element.pPr.append(element("outlineLvl", val=str(look.outline_level)))


def _set_fonts(style: Any, latin: str, chinese: str) -> None:
    fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
    fonts.attrib.update({qn("w:ascii"): latin, qn("w:hAnsi"): latin, qn("w:eastAsia"): chinese})


def _add_table_style(styles: Any) -> None:
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = element("tblBorders", *(element(side, val="single", sz="4", color=_RULE) for side in sides))
    margins = element("tblCellMar", *(element(side, w="80", type="dxa") for side in ("left", "right")))
    styles.add_style(TABLE, WD_STYLE_TYPE.TABLE).element.append(element("tblPr", borders, margins))
