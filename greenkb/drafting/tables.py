"""Find the indicator tables among a document's lines, with their continuations and their notes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from greenkb.drafting.captions import PrintedCaption, caption_of, is_page_furniture
from greenkb.drafting.footnotes import Footnote, is_note, notes_in
from greenkb.drafting.header import Header, Holds, header_at
from greenkb.drafting.source import SourceLine, one_line

_OF_LIMITS = re.compile(r"指标|要求|限值|限量|限额|基准|indicator|limit|requirement", re.I)
_UNIT_OF_TABLE = re.compile(r"单位\s*[为:]\s*(.+)")
_LONGEST_TITLE = 40


@dataclass(frozen=True, slots=True)
class BodyRow:
    line: SourceLine
    header: Header  # a continuation may lay out its columns anew


@dataclass(slots=True, eq=False)
class PrintedTable:
    """`strays` are the rows under its caption that stand under no header that is understood."""

    caption: PrintedCaption
    unit: str = ""  # from a line such as 单位为毫克每千克
    rows: list[BodyRow] = field(default_factory=list)
    notes: list[Footnote] = field(default_factory=list)
    strays: list[SourceLine] = field(default_factory=list)

    @property
    def has_indicators(self) -> bool:
        """Whether its rows are limits. A form for collecting data has a header much like theirs."""
        if any(row.header.names_its_limits for row in self.rows):
            return True
        return bool(self.rows) and self.may_have_limits

    @property
    def may_have_limits(self) -> bool:
        return bool(_OF_LIMITS.search(self.caption.title)) or any(_has_signed_figure(line.text) for line in self.lines)

    @property
    def lines(self) -> list[SourceLine]:
        return [*self.strays, *(row.line for row in self.rows)]


def find_tables(lines: Sequence[SourceLine]) -> list[PrintedTable]:
    """Every table, whether or not it has indicators."""
    finder = _TableFinder()
    position = 0
    while position < len(lines):
        header = None
        if lines[position].is_row:
            header = header_at(lines, position)
        if header and finder.can_follow(header):
            finder.take_header(header)
            position += len(header.lines)
        else:
            finder.take_line(lines[position])
            position += 1
    return finder.tables


def _has_signed_figure(text: str) -> bool:
    return re.search(r"[≤≥]|(?:[<>]=?|[大小高低]于)\s*\d", text) is not None


class _TableFinder:
    """Goes down the lines. A table stays open until prose or another caption comes."""

    def __init__(self) -> None:
        self.tables: list[PrintedTable] = []
        self._open: PrintedTable | None = None
        self._header: Header | None = None
        self._line_before = ""  # the title of a table that has no caption

    def can_follow(self, header: Header) -> bool:
        """A row of words, such as `生产工艺 | 一级要求`, can look like a header, but not like the one in force."""
        if self._header is None or not self._header.indices(Holds.UNIT):
            return True
        return bool(header.indices(Holds.UNIT))

    def take_header(self, header: Header) -> None:
        """A header in an open table is repeated at the top of a page."""
        self._table()
        self._header = header

    def take_line(self, line: SourceLine) -> None:
        caption = caption_of(line)
        if caption:
            self._take_caption(caption)
        elif line.begins_sheet:
            self._close(line.text)
        elif self._open and self._is_note(line):
            self._open.notes += notes_in(line.text)
        elif line.is_row and (len(line.filled) > 1 or self._is_in_body(line)):
            self._take_row(line)
        else:
            self._take_prose(line.text)

    def _is_note(self, line: SourceLine) -> bool:
        if not is_note(line.text):
            return False
        return len(line.filled) == 1 or (len(line.filled) == 2 and not notes_in(line.filled[0])[0].text)

    def _is_in_body(self, line: SourceLine) -> bool:
        """A row of one cell is in the table, unless it is the title of the next one on the same sheet."""
        is_title = re.search(r"(?:评价指标|指标要求)(?:要求)?\s*(?:\(.*\))?$", line.text)
        return self._header is not None and not is_title

    def _take_caption(self, caption: PrintedCaption) -> None:
        if self.tables and caption.continues(self.tables[-1].caption):
            self._resume(self.tables[-1])
        else:
            self._begin(caption)

    def _take_row(self, line: SourceLine) -> None:
        table = self._table()
        if self._header:
            table.rows.append(BodyRow(line, self._header))
        else:
            table.strays.append(line)

    def _take_prose(self, text: str) -> None:
        table = self._open
        unit = _UNIT_OF_TABLE.fullmatch(text)
        if unit:
            self._table().unit = unit[1]
        elif table and table.notes and not table.notes[-1].text:  # a mark, alone on the line before
            table.notes[-1] = replace(table.notes[-1], text=text)
        elif table and not table.lines and len(text) <= _LONGEST_TITLE:
            table.caption = replace(table.caption, title=table.caption.title or one_line(text))
        elif not is_page_furniture(text):
            self._close(text)

    def _table(self) -> PrintedTable:
        if self._open:
            return self._open
        if len(self._line_before) > _LONGEST_TITLE or self._line_before.endswith(("。", ":", ".")):
            return self._begin(PrintedCaption())
        return self._begin(PrintedCaption(title=one_line(self._line_before)))

    def _begin(self, caption: PrintedCaption) -> PrintedTable:
        self._open = PrintedTable(caption)
        self._header = None
        self.tables.append(self._open)
        return self._open

    def _resume(self, table: PrintedTable) -> None:
        self._open = table
        if table.rows:
            self._header = table.rows[-1].header

    def _close(self, text: str) -> None:
        self._open = None
        self._header = None
        self._line_before = text
