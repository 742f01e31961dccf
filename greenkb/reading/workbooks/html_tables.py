"""The tables of a web page, each as a sheet. Many reporting systems export a page, and call it .xls."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from html.parser import HTMLParser
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.numbers import plain
from greenkb.reading.workbooks.stored import MergedRange, StoredCell, StoredRow, StoredSheet, TextRun, stored_number

_MOST_OPEN_ELEMENTS = 500  # a page may open thousands and close none
_WITHOUT_END = ("br", "col", "meta", "link", "img", "input", "hr")
_CLASS_RULE = re.compile(r"\.([\w-]++)\s*+\{([^{}]*+)\}")
_ROUNDED_FIGURE = re.compile(r"(-?[\d,]+(?:\.(\d+))?)(%?)")


class _TextLook(NamedTuple):
    """How an open element shows the text in it."""

    tag: str = ""
    is_superscript: bool = False
    is_struck: bool = False
    is_hidden: bool = False


@dataclass
class _OpenTable:
    """A table so far. `runs` are the text of its open cell, if it has one."""

    title: str
    is_hidden: bool
    rows: list[StoredRow] = field(default_factory=list)
    cells: dict[int, StoredCell] = field(default_factory=dict)
    merges: list[MergedRange] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    taken_down_to: dict[int, int] = field(default_factory=dict)  # by column, the last row of a cell above
    declared_columns: int = 0
    column: int = 0
    next_column: int = 0
    runs: list[TextRun] | None = None
    full_number: str = ""

    def start_row(self, is_hidden: bool) -> None:
        self.end_cell()
        self.cells = {}
        self.next_column = 0
        self.rows.append(StoredRow(len(self.rows), self.cells, is_hidden))

    def start_cell(self, attributes: dict[str, str], is_hidden: bool) -> None:
        self.end_cell()
        if not self.rows:
            self.start_row(is_hidden=False)
        row = len(self.rows) - 1
        self.column = self.next_column
        while self.taken_down_to.get(self.column, -1) >= row:
            self.column += 1
        self.next_column = self.column + _span(attributes, "colspan")
        last_row = row + _span(attributes, "rowspan") - 1
        width = self.next_column - self.column
        if last_row > row or width > 1:
            self.merges.append(MergedRange(row, last_row, self.column, width))
        if last_row > row:
            self.taken_down_to.update(
                dict.fromkeys(range(self.column, min(self.next_column, limits.COLUMNS)), last_row)
            )
        if is_hidden and not self.rows[-1].is_hidden:
            self.hidden_columns.add(self.column)
        self.runs = []
        self.full_number = attributes.get("x:num", "")

    def end_cell(self) -> None:
        if self.runs is None:
            return
        text = "".join(run.text for run in self.runs).strip()
        if text:
            unrounded = _unrounded(text, self.full_number)
            if unrounded != text:
                self.runs = [TextRun(unrounded, is_struck=any(run.is_struck for run in self.runs))]
            self.cells[self.column] = StoredCell(tuple(self.runs))
        self.runs = None

    def declare_columns(self, count: int, is_hidden: bool) -> None:
        first = self.declared_columns
        self.declared_columns = min(first + count, limits.COLUMNS)
        if is_hidden:
            self.hidden_columns.update(range(first, self.declared_columns))


def html_sheets(text: str) -> list[StoredSheet]:
    parser = _TableParser()
    parser.feed(text)
    parser.close()
    sheets: list[StoredSheet] = []
    for table in parser.tables:
        table.end_cell()
        sheet = StoredSheet(
            title=table.title.strip() or f"Table{len(sheets) + 1}",
            rows=table.rows,
            merges=table.merges,
            hidden_columns=table.hidden_columns,
            is_hidden=table.is_hidden,
        )
        sheets.append(sheet)
    return sheets


class _TableParser(HTMLParser):
    """Pages leave out end tags, so a new cell or row ends the one before it."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_OpenTable] = []
        self._nested: list[_OpenTable] = []
        self._open = [_TextLook()]
        self._class_styles: dict[str, str] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        if tag in ("tr", "td", "th"):
            self._close("td", "th")
        if tag == "tr":
            self._close("tr")
        look = self._look(tag, attributes)
        if tag not in _WITHOUT_END and len(self._open) < _MOST_OPEN_ELEMENTS:
            self._open.append(look)
        if tag == "table":
            self.tables.append(_OpenTable(title="", is_hidden=look.is_hidden))
            self._nested.append(self.tables[-1])
        elif self._nested:
            _start_in_table(self._nested[-1], look, attributes)

    def handle_endtag(self, tag: str) -> None:
        self._close(tag)
        if self._nested and tag in ("td", "th", "tr"):
            self._nested[-1].end_cell()
        elif self._nested and tag == "table":
            self._nested.pop().end_cell()

    def handle_data(self, data: str) -> None:
        look = self._open[-1]
        if look.tag == "style":
            self._class_styles.update(_CLASS_RULE.findall(data))
        elif self._nested and look.tag != "script":
            table = self._nested[-1]
            text = re.sub(r"\s+", " ", data)
            if table.runs is not None:
                table.runs.append(TextRun(text, is_superscript=look.is_superscript, is_struck=look.is_struck))
            elif any(each.tag == "caption" for each in self._open):
                table.title += text

    def _close(self, *tags: str) -> None:
        """End the innermost of these elements, if one is open in the present table."""
        for depth in reversed(range(len(self._open))):
            if self._open[depth].tag in tags:
                del self._open[depth:]
                return
            if self._open[depth].tag == "table":
                return

    def _look(self, tag: str, attributes: dict[str, str]) -> _TextLook:
        styles = [self._class_styles.get(name, "") for name in attributes.get("class", "").split()]
        style = "".join([*styles, attributes.get("style", "")]).lower().replace(" ", "")
        outer = self._open[-1]
        return _TextLook(
            tag=tag,
            is_superscript=outer.is_superscript or tag == "sup" or "vertical-align:super" in style,
            is_struck=outer.is_struck or tag in ("s", "strike", "del") or _strikes(style),
            is_hidden=outer.is_hidden or "hidden" in attributes or "display:none" in style,
        )


def _strikes(style: str) -> bool:
    return re.search(r"text-decoration[\w-]*:[^;]*line-through|text-line-through:single", style) is not None


def _start_in_table(table: _OpenTable, look: _TextLook, attributes: dict[str, str]) -> None:
    match look.tag:
        case "tr":
            table.start_row(look.is_hidden)
        case "td" | "th":
            table.start_cell(attributes, look.is_hidden)
        case "col":
            table.declare_columns(_span(attributes, "span"), look.is_hidden)
        case "br" | "p" | "div" if table.runs:
            table.runs.append(TextRun("\n"))


def _span(attributes: dict[str, str], name: str) -> int:
    stated = attributes.get(name, "").strip()
    if not stated.isdecimal():
        return 1
    return max(int(stated[:7]), 1)


def _unrounded(shown: str, full_number: str) -> str:
    """Excel's own pages show a rounded figure, and keep all its digits in `x:num`."""
    figure = _ROUNDED_FIGURE.fullmatch(shown)
    if figure is None or not full_number:
        return shown
    digits, decimals, percent = figure.groups("")
    number = stored_number(full_number)
    if percent:
        number = number.scaleb(2)
    last_place = Decimal(1).scaleb(-len(decimals))
    if abs(number - Decimal(digits.replace(",", ""))) > last_place:
        return shown
    return plain(number) + percent
