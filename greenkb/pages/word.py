"""A page as an editable Word file. Charts are pictures without words, so they need no Chinese font here."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from PIL import Image, ImageDraw

from greenkb.base.text import Lang, Text, printable
from greenkb.explain.why import Explanation
from greenkb.pages.bars import STATUS_COLOURS
from greenkb.pages.blocks import (
    Badge,
    Bar,
    Block,
    Bullets,
    Cell,
    Chain,
    Grid,
    Heading,
    Legend,
    Missing,
    Paragraph,
    words,
)

_MARGIN_MM, _TEXT_MM = 18, 174
_BRAND, _SOFT, _WASH = "#17523A", "#56615B", "EEF4F0"
_SIZES = {"Normal": 10, "Title": 20, "Heading 1": 14, "Heading 2": 11.5, "Heading 3": 10}


def to_word(title: Text, blocks: Sequence[Block], lang: Lang) -> bytes:
    writer = _Writer(lang)
    properties = writer.document.core_properties
    properties.title, properties.author, properties.comments = printable(title[lang])[:250], "", ""
    for block in blocks:
        writer.add(block)
    out = BytesIO()
    writer.document.save(out)
    return out.getvalue()


class _Writer:
    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self.document: Any = docx.Document()
        page = self.document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(_MARGIN_MM)
        footer = page.footer.paragraphs[0]
        footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
        footer._p.append(_element("fldSimple", instr="PAGE"))
        for name, size in _SIZES.items():
            style = self.document.styles[name]
            style.font.size, style.paragraph_format.space_after, style.paragraph_format.line_spacing = (
                Pt(size),
                Pt(4),
                1,
            )
            fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
            fonts.attrib.clear()
            fonts.attrib.update(
                {
                    qn("w:ascii"): "Arial",
                    qn("w:hAnsi"): "Arial",
                    qn("w:eastAsia"): "宋体" if name == "Normal" else "黑体",
                }
            )
            if name != "Normal":
                style.font.color.rgb = _colour(_BRAND)

    def add(self, block: Block) -> None:
        document = self.document
        match block:
            case Heading(text, level):
                document.add_heading(printable(text[self.lang]), level)
            case Paragraph(content, style):
                run = self._put(document.add_paragraph(), content, 9 if style == "note" else None)
                if style:
                    run.bold, run.font.color.rgb = style != "note", _colour(STATUS_COLOURS.get(style, _SOFT))
            case Bullets(items):
                for item in items:
                    self._put(document.add_paragraph(style="List Bullet"), item)
            case Grid():
                self._grid(block)
            case Legend(entries):
                paragraph = document.add_paragraph()
                for colour, text in entries:
                    self._put(paragraph, "■ ", 9).font.color.rgb = _colour(colour)
                    self._put(paragraph, text + "    ", 9)
            case Chain(boxes):
                row = [cell for title, lines in boxes for cell in (Text.of("\n").join((title, *lines)), "→")][:-1]
                self._grid(
                    Grid((), [row], [4 if cell == "→" else (104 - 4 * len(boxes)) // len(boxes) for cell in row]),
                    boxed=True,
                )
            case Explanation():
                self._proof(block)

    def _put(self, paragraph: Any, cell: Cell, size: float | None = None) -> Any:
        run = paragraph.add_run(printable(words(cell)[self.lang]))
        run.font.size = Pt(size) if size else None
        if isinstance(cell, Missing):
            run.font.highlight_color = WD_COLOR_INDEX.YELLOW
        elif isinstance(cell, Badge):
            run.bold, run.font.color.rgb = True, _colour(STATUS_COLOURS.get(cell.look, _SOFT))
        return run

    def _grid(self, grid: Grid, boxed: bool = False) -> None:
        rows: list[Sequence[Cell]] = [grid.header, *grid.rows] if grid.header else [*grid.rows]
        widths = [_TEXT_MM * share / 100 for share in grid.widths or [100 // len(rows[0])] * len(rows[0])]
        table = self.document.add_table(0, len(widths), style="Table Grid")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(width)
        for number, contents in enumerate(rows):
            row, is_header = table.add_row(), bool(grid.header) and not number
            row._tr.get_or_add_trPr().extend([_element("cantSplit"), *[_element("tblHeader")] * is_header])
            for index, (cell, content) in enumerate(zip(row.cells, contents, strict=True)):
                paragraph = cell.paragraphs[0]
                paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = Pt(1.5)
                paragraph.paragraph_format.keep_with_next = is_header
                paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER if boxed else None
                if isinstance(content, Bar):
                    picture = paragraph.add_run().add_picture(_picture(content), Mm(widths[index] - 4), Mm(3.6))
                    picture._inline.docPr.set("descr", printable(content.description[self.lang]))
                else:
                    self._put(paragraph, content, 8.5)
                if is_header or (index % 2 == 0 if boxed else not grid.header and not index):
                    cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=_WASH))
        self.document.add_paragraph().paragraph_format.line_spacing = Pt(4)

    def _proof(self, proof: Explanation) -> None:
        title = self.document.add_heading("", 3)
        self._put(title, Badge(proof.row.status, len(proof.row.doubts)))
        self._put(title, Text.of(" ") + proof.row.label)
        self._put(self.document.add_paragraph(), proof.summary, 9)
        for section in proof.sections:
            paragraph = self.document.add_paragraph()
            layout = paragraph.paragraph_format
            layout.left_indent, layout.first_line_indent, layout.space_after = Mm(18), Mm(-18), Pt(1)
            self._put(paragraph, section.title + "\t", 8.5).font.color.rgb = _colour(_SOFT)
            self._put(
                paragraph,
                Text.of("\n").join(Text.of(f"{line.mark} ".lstrip()) + line.text for line in section.lines),
                8.5,
            )


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def _colour(code: str) -> RGBColor:
    return RGBColor.from_string(code[1:].upper())


def _picture(bar: Bar) -> BytesIO:
    width, height = 800, 64
    image = Image.new("RGB", (width, height), "#f1f2f1")
    draw = ImageDraw.Draw(image)
    for index, (start, end, colour) in enumerate(bar.spans):
        inset = height // 4 if bar.marks and index else 0
        draw.rectangle((start * width, inset, max(start, end) * width, height - inset), colour)
    for mark in bar.marks:
        draw.rectangle((mark * width - 4, 0, mark * width + 4, height), "#111111")
    out = BytesIO()
    image.save(out, "PNG")
    return out
