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

_MARGIN_MM = 18
_TEXT_MM = 174
_ARROW_PERCENT = 4
_BRAND = "#17523A"
_SOFT = "#56615B"
_WASH = "EEF4F0"
_SIZES = {"Normal": 10, "Title": 20, "Heading 1": 14, "Heading 2": 11.5, "Heading 3": 10}


def to_word(title: Text, blocks: Sequence[Block], lang: Lang) -> bytes:
    writer = _Writer(lang)
    properties = writer.document.core_properties
    properties.title = printable(title[lang])[:250]
    properties.author = properties.comments = ""
    for block in blocks:
        writer.add(block)
    out = BytesIO()
    writer.document.save(out)
    return out.getvalue()


class _Writer:
    def __init__(self, lang: Lang) -> None:
        self.lang: Lang = lang
        self.document: Any = docx.Document()
        _set_up_page(self.document.sections[0])
        for name, size in _SIZES.items():
            _set_up_style(self.document.styles[name], size, is_heading=name != "Normal")

    def add(self, block: Block) -> None:
        match block:
            case Heading(text, level):
                self.document.add_heading(printable(text[self.lang]), level)
            case Paragraph():
                self._paragraph(block)
            case Bullets(items):
                for item in items:
                    self._put(self.document.add_paragraph(style="List Bullet"), item)
            case Grid():
                self._grid(block)
            case Legend():
                self._legend(block)
            case Chain():
                self._chain(block)
            case Explanation():
                self._proof(block)

    def _paragraph(self, paragraph: Paragraph) -> None:
        run = self._put(self.document.add_paragraph(), paragraph.content)
        if not paragraph.style:
            return
        run.bold = paragraph.style != "note"
        run.font.color.rgb = _colour(STATUS_COLOURS.get(paragraph.style, _SOFT))
        if paragraph.style == "note":
            run.font.size = Pt(9)

    def _legend(self, legend: Legend) -> None:
        paragraph = self.document.add_paragraph()
        for colour, text in legend.entries:
            self._put(paragraph, "■ ", 9).font.color.rgb = _colour(colour)
            self._put(paragraph, text + "    ", 9)

    def _put(self, paragraph: Any, cell: Cell, size: float | None = None) -> Any:
        run = paragraph.add_run(printable(words(cell)[self.lang]))
        if size:
            run.font.size = Pt(size)
        if isinstance(cell, Missing):
            run.font.highlight_color = WD_COLOR_INDEX.YELLOW
        elif isinstance(cell, Badge):
            run.bold, run.font.color.rgb = True, _colour(STATUS_COLOURS.get(cell.look, _SOFT))
        return run

    def _grid(self, grid: Grid) -> None:
        columns = len(grid.header or grid.rows[0])
        table = self._table(grid.widths or [100 // columns] * columns)
        if grid.header:
            for cell in self._row(table, grid.header, is_header=True):
                _shade(cell)
        for contents in grid.rows:
            cells = self._row(table, contents)
            if not grid.header:
                _shade(cells[0])

    def _chain(self, chain: Chain) -> None:
        """One row of a table, with an arrow in a narrow cell between each two boxes."""
        arrows = len(chain.boxes) - 1
        box_percent = (100 - _ARROW_PERCENT * arrows) // len(chain.boxes)
        contents: list[Cell] = []
        widths = []
        for title, lines in chain.boxes:
            if contents:
                contents.append("→")
                widths.append(_ARROW_PERCENT)
            contents.append(Text.of("\n").join((title, *lines)))
            widths.append(box_percent)
        cells = self._row(self._table(widths), contents)
        for cell in cells:
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        for box in cells[::2]:
            _shade(box)

    def _table(self, percents: Sequence[int]) -> Any:
        """An empty table with columns of these widths, and a little space after it."""
        table = self.document.add_table(0, len(percents), style="Table Grid")
        table.autofit = False
        for column, percent in zip(table.columns, percents, strict=True):
            column.width = Mm(_TEXT_MM * percent / 100)
        self.document.add_paragraph().paragraph_format.line_spacing = Pt(4)
        return table

    def _row(self, table: Any, contents: Sequence[Cell], is_header: bool = False) -> Any:
        """Add a row, and return its cells. A header is repeated on each page."""
        row = table.add_row()
        properties = row._tr.get_or_add_trPr()
        properties.append(_element("cantSplit"))
        if is_header:
            properties.append(_element("tblHeader"))
        cells = row.cells
        for cell, content in zip(cells, contents, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph.paragraph_format.space_before = paragraph.paragraph_format.space_after = Pt(1.5)
            paragraph.paragraph_format.keep_with_next = is_header
            if isinstance(content, Bar):
                picture = paragraph.add_run().add_picture(_picture(content), cell.width - Mm(4), Mm(3.6))
                picture._inline.docPr.set("descr", printable(content.description[self.lang]))
            else:
                self._put(paragraph, content, 8.5)
        return cells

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


def _set_up_page(page: Any) -> None:
    """A4, with the page's number in the footer."""
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(_MARGIN_MM)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(_element("fldSimple", instr="PAGE"))


def _set_up_style(style: Any, size: float, is_heading: bool) -> None:
    style.font.size = Pt(size)
    style.paragraph_format.space_after = Pt(4)
    style.paragraph_format.line_spacing = 1
    chinese_font = "宋体"
    if is_heading:
        chinese_font = "黑体"
        style.font.color.rgb = _colour(_BRAND)
    fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
    fonts.attrib.clear()
    fonts.attrib.update({qn("w:ascii"): "Arial", qn("w:hAnsi"): "Arial", qn("w:eastAsia"): chinese_font})


def _shade(cell: Any) -> None:
    cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=_WASH))


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def _colour(code: str) -> RGBColor:
    return RGBColor.from_string(code[1:].upper())


def _picture(bar: Bar) -> BytesIO:
    width, height = 800, 64
    image = Image.new("RGB", (width, height), "#f1f2f1")
    draw = ImageDraw.Draw(image)
    for index, (start, end, colour) in enumerate(bar.spans):
        inset = 0
        if bar.marks and index > 0:  # the value is a thinner bar over the allowed range
            inset = height // 4
        draw.rectangle((start * width, inset, max(start, end) * width, height - inset), colour)
    for mark in bar.marks:
        draw.rectangle((mark * width - 4, 0, mark * width + 4, height), "#111111")
    out = BytesIO()
    image.save(out, "PNG")
    return out
