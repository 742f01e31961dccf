"""Each block of a document as Word's paragraphs and tables."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Length, Mm, Pt

from greenkb.pages import wording
from greenkb.pages.bars import STATUS_COLOURS
from greenkb.pages.blocks import (
    Badge,
    Bar,
    Block,
    Bullets,
    Caption,
    Cell,
    Contents,
    Cover,
    Figure,
    Grid,
    Heading,
    Legend,
    Missing,
    Paragraph,
    Picture,
)
from greenkb.pages.document import Document
from greenkb.pages.word import layout, markup, pictures, styles
from greenkb.pages.word.markup import element
from greenkb.pages.word.template import WordTemplate, has_content, open_template

_WASH = "EEF4F0"
_PARAGRAPH_STYLES = {"": "Body Text", "note": "Report Note", "address": "Report Address", "closing": "Report Closing"}
_HEADING_STYLES = ("Report Title", "Heading 1", "Heading 2", "Heading 3")
_COVER_WIDTHS = (26, 58)
_HANDWRITING_HEIGHT = Mm(12)
_LONGEST_UNSPLIT_ROW = 700  # characters: Word cuts off a row that may not split and is taller than the page
_MOST_ROWS_KEPT_TOGETHER = 6
_FIRST_BOOKMARK = 700_000  # clear of a template's own


def to_word(document: Document, template: WordTemplate | None = None) -> bytes:
    if template:
        file = open_template(template, {name: document.text(value) for name, value in document.fields.items()})
    else:
        file = layout.blank_file()
    writer = _WordWriter(file, document)
    layout.add_header_and_footer(file, document, has_cover=isinstance(document.blocks[0], Cover))
    layout.describe(file, document)
    for position, block in enumerate(document.blocks):
        writer.add(block, position)
    out = BytesIO()
    file.save(out)
    return out.getvalue()


def _bookmark(position: int) -> str:
    return f"_Toc{_FIRST_BOOKMARK + position}"


class _WordWriter:
    def __init__(self, file: Any, document: Document) -> None:
        self._file = file
        self._document = document
        self._style_ids = styles.complete_styles(file, document.lang)
        self._width = layout.text_width(file)
        self._listed = document.listed_headings()

    def add(self, block: Block, position: int) -> None:
        match block:
            case Cover():
                self._cover(block)
            case Contents():
                self._contents(block)
            case Heading():
                self._heading(block, position)
            case Paragraph():
                self._body_paragraph(block).paragraph_format.keep_with_next = self._introduces_next(position)
            case Bullets():
                self._list(block)
            case Grid():
                self._grid(block)
            case Legend():
                self._legend(block)
            case Figure():
                self._figure(block)

    def _paragraph(self, style: str) -> Any:
        paragraph = self._file.add_paragraph()
        paragraph._p.style = self._style_ids[style]
        return paragraph

    def _put(self, paragraph: Any, cell: Cell) -> Any:
        run = paragraph.add_run(self._document.text(cell))
        if isinstance(cell, Missing):
            run.font.highlight_color = WD_COLOR_INDEX.YELLOW
        elif isinstance(cell, Badge):
            run.bold = True
            run.font.color.rgb = styles.colour(STATUS_COLOURS.get(cell.look, styles.SOFT))
        return run

    def _cover(self, cover: Cover) -> None:
        body = self._file.element.body
        if has_content(body):  # the template's own
            _drop_closing_page_break(body)
            return
        body.clear_content()
        self._put(self._paragraph("Title"), cover.title)
        self._put(self._paragraph("Subtitle"), cover.subject)
        table = self._table(_COVER_WIDTHS)
        for label, value in cover.particulars:
            left, right = table.add_row().cells
            right._tc.get_or_add_tcPr().append(element("tcBorders", element("bottom", val="single", sz="4")))
            self._fill(left, label, "Report Cover").alignment = WD_ALIGN_PARAGRAPH.RIGHT
            self._fill(right, value, "Report Cover").alignment = WD_ALIGN_PARAGRAPH.CENTER

    def _contents(self, contents: Contents) -> None:
        """A table of contents for Word to update, whose entries are already there.

        LibreOffice updates a page reference on opening, but not one inside a table of contents. So it is shown
        the entries alone.
        """
        self._heading(Heading(contents.title, level=0, starts_page=True), position=-1)
        entries = [self._entry(heading, position) for position, heading in self._listed.items()]
        first_link = entries[0].hyperlinks[0]._element
        for part in markup.field_start(r'TOC \o "1-2" \h \z'):
            first_link.addprevious(element("r", markup.for_word_only(part)))
        entries[-1]._p.append(element("r", markup.for_word_only(markup.field_end())))
        layout.update_fields_on_opening(self._file)

    def _entry(self, heading: Heading, position: int) -> Any:
        paragraph = self._paragraph(f"toc {heading.level}")
        paragraph.paragraph_format.tab_stops.add_tab_stop(self._width, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        paragraph.add_run(self._heading_text(heading) + "\t")
        markup.add_field(paragraph, rf"PAGEREF {_bookmark(position)} \h")
        markup.link_to(paragraph, _bookmark(position))
        return paragraph

    def _heading_text(self, heading: Heading) -> str:
        return f"{heading.number[self._document.lang]} {self._document.text(heading.text)}".strip()

    def _heading(self, heading: Heading, position: int) -> None:
        paragraph = self._paragraph(_HEADING_STYLES[heading.level])
        paragraph.add_run(self._heading_text(heading))
        # Sentences refer to these numbers, so a template's style must not add its own.
        paragraph._p.pPr.get_or_add_numPr().get_or_add_numId().val = 0
        if heading.starts_page:
            paragraph.paragraph_format.page_break_before = True
        if position in self._listed:
            markup.add_bookmark(paragraph, _bookmark(position), _FIRST_BOOKMARK + position)

    def _body_paragraph(self, block: Paragraph) -> Any:
        if block.style in _PARAGRAPH_STYLES:
            paragraph = self._paragraph(_PARAGRAPH_STYLES[block.style])
            self._put(paragraph, block.content)
            return paragraph
        paragraph = self._paragraph("Report Verdict")
        run = self._put(paragraph, block.content)
        run.bold = True
        run.font.color.rgb = styles.colour(STATUS_COLOURS[block.style])
        return paragraph

    def _introduces_next(self, position: int) -> bool:
        following = self._document.blocks[position + 1 : position + 2]
        return any(isinstance(block, Grid | Bullets) for block in following)

    def _list(self, bullets: Bullets) -> None:
        if len(bullets.items) == 1:
            self._put(self._paragraph("Body Text"), bullets.items[0])
            return
        for number, item in enumerate(bullets.items, 1):
            paragraph = self._paragraph("Report List")
            paragraph.add_run(wording.LIST_NUMBER.format(number=number)[self._document.lang] + "\t")
            self._put(paragraph, item)

    def _legend(self, legend: Legend) -> None:
        paragraph = self._paragraph("Report Note")
        for colour, text in legend.entries:
            paragraph.add_run("■ ").font.color.rgb = styles.colour(colour)
            self._put(paragraph, text + "    ")

    def _caption(self, caption: Caption) -> Any:
        kind = caption.kind[self._document.lang]
        paragraph = self._paragraph("Caption")
        paragraph.add_run(f"{kind} ")
        markup.add_field(paragraph, rf"SEQ {kind} \* ARABIC", str(caption.number))
        paragraph.add_run("\u2003" + self._document.text(caption.title))
        return paragraph

    def _figure(self, figure: Figure) -> None:
        paragraph = self._paragraph("Report Figure")
        paragraph.paragraph_format.keep_with_next = True
        run = paragraph.add_run()
        if isinstance(figure.content, Picture):
            pictures.add_picture(run, figure.content, self._width, self._document.text(figure.caption.title))
        else:
            pictures.add_drawing(run, figure.content, self._width, self._style_ids["Report Cell"])
        self._caption(figure.caption)

    def _grid(self, grid: Grid) -> None:
        if grid.caption:
            self._caption(grid.caption).paragraph_format.keep_with_next = True
        columns = len(grid.header or grid.rows[0])
        table = self._table(grid.widths or [100 / columns] * columns)
        table._tbl.tblPr.style = self._style_ids[styles.TABLE]
        if grid.header:
            self._header_row(table, grid.header)
        is_short = len(grid.rows) <= _MOST_ROWS_KEPT_TOGETHER
        for number, contents in enumerate(grid.rows, 1):
            row = self._row(table, contents, keeps_with_next=is_short and number < len(grid.rows))
            if grid.is_filled_by_hand:
                row.height = _HANDWRITING_HEIGHT
            if not grid.header:
                _shade(row.cells[0])
        gap = self._paragraph("Report Cell").paragraph_format
        gap.line_spacing = Pt(2)

    def _table(self, percents: Sequence[float]) -> Any:
        """An empty table with columns of these widths."""
        table = self._file._body.add_table(0, len(percents), self._width)
        table.autofit = False
        table.alignment = WD_TABLE_ALIGNMENT.CENTER
        for column, percent in zip(table.columns, percents, strict=True):
            column.width = Length(int(self._width * percent / 100))
        return table

    def _header_row(self, table: Any, titles: Sequence[Cell]) -> None:
        """It is repeated on each page."""
        row = self._row(table, titles, keeps_with_next=True)
        row._tr.get_or_add_trPr().append(element("tblHeader"))
        for cell in row.cells:
            _shade(cell)
            cell.paragraphs[0].runs[0].bold = True

    def _row(self, table: Any, contents: Sequence[Cell], keeps_with_next: bool) -> Any:
        row = table.add_row()
        for cell, content in zip(row.cells, contents, strict=True):
            paragraph = self._fill(cell, content, "Report Cell")
            if keeps_with_next:
                paragraph.paragraph_format.keep_with_next = True
        if sum(len(text) for text in row._tr.xpath(".//w:t/text()")) <= _LONGEST_UNSPLIT_ROW:
            row._tr.get_or_add_trPr().append(element("cantSplit"))
        return row

    def _fill(self, cell: Any, content: Cell, style: str) -> Any:
        """Put the content in the cell's paragraph, and return that."""
        cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        paragraph = cell.paragraphs[0]
        paragraph._p.style = self._style_ids[style]
        if isinstance(content, Bar):
            pictures.add_bar(paragraph.add_run(), content, cell.width - Mm(4), self._document.text(content))
        else:
            self._put(paragraph, content)
        return paragraph


def _shade(cell: Any) -> None:
    cell._tc.tcPr.vAlign.addprevious(element("shd", val="clear", fill=_WASH))


def _drop_closing_page_break(body: Any) -> None:
    """The report starts a page of its own, so a break or blank lines after the cover would leave an empty one."""
    for block in reversed(body.xpath("*[not(self::w:sectPr)]")):
        if not block.tag.endswith("}p") or block.xpath("w:pPr/w:sectPr"):
            return
        if has_content(block):
            for page_break in block.xpath("w:r/w:br[@w:type='page'][not(following::w:t)]"):
                page_break.getparent().remove(page_break)
            return
        body.remove(block)
