"""The sheets of an xlsx file, as stored.

openpyxl refuses strict OOXML and an empty fill, and when it streams it shows neither hidden rows, merged cells, rich
text nor whether a formula was saved. So the few parts that matter are read here.
"""

import datetime
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.reading import file_wording as wording
from greenkb.reading.file_diagnostics import OtherDocument
from greenkb.reading.workbooks.format_codes import format_by_number
from greenkb.reading.workbooks.stored import (
    CellStyle,
    CellValue,
    MergedRange,
    NoValue,
    RichText,
    StoredCell,
    StoredRow,
    StoredSheet,
    TextRun,
    stored_number,
)
from greenkb.reading.workbooks.xml_parts import attribute, closed_elements, is_on, local_name, root_of

_OTHER_DOCUMENTS = {"xl/workbook.bin": ".xlsb", "content.xml": ".ods", "word/document.xml": ".docx"}
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_MERGED = re.compile(rb"""mergeCell\s[^<>]*?ref=["']\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)""")


class _Relation(NamedTuple):
    kind: str
    part: str


class _SharedText(NamedTuple):
    """Text in runs. Those that are `unstyled` have no font of their own, and take the cell's."""

    runs: RichText
    unstyled: frozenset[int]


def xlsx_sheets(data: bytes, file: str) -> Iterator[StoredSheet]:
    archive = zipfile.ZipFile(BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
        raise limits.exceeded(wording.UNPACKED_WORKBOOK, limits.WORKBOOK_UNPACKED_BYTES, Place(file))
    for part, kind in _OTHER_DOCUMENTS.items():
        if part in archive.namelist():
            raise OtherDocument(kind=kind).refusal(Place(file))
    return _XlsxPackage(archive).sheets()


class _XlsxPackage:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        # Some programs write part names with backslashes, or in another case than they cite them.
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        book_part = next(each.part for each in self._relations("").values() if each.kind == "officeDocument")
        self._book = root_of(self._read(book_part))
        self._related = self._relations(book_part)
        self._texts: list[str | _SharedText] = []
        self._styles: list[CellStyle] = []
        for relation in self._related.values():
            if relation.kind == "sharedStrings" and relation.part.lower() in self._members:
                self._texts = _shared_texts(self._read(relation.part))
            elif relation.kind == "styles":
                self._styles = _styles(root_of(self._read(relation.part)))
        # Programs that write formulas without computing them save a zero and ask for recalculation.
        self._is_uncomputed = self._setting("calcPr", "fullCalcOnLoad")

    def sheets(self) -> Iterator[StoredSheet]:
        for sheet in self._book.iterfind("{*}sheets/{*}sheet"):
            relation = self._related.get(attribute(sheet, "id"))
            if relation is None or relation.kind != "worksheet":  # a chart, or a macro
                continue
            xml = self._read(relation.part)
            yield StoredSheet(
                title=_unescaped(sheet.get("name", "")),
                rows=self._rows(xml),
                merges=_merges(xml),
                hidden_columns=_hidden_columns(xml),
                is_hidden=sheet.get("state", "visible") != "visible",
                counts_from_1904=self._setting("workbookPr", "date1904"),
            )

    def _read(self, part: str) -> bytes:
        member = self._archive.getinfo(self._members[part.lower()])
        with self._archive.open(member) as stream:
            return stream.read(member.file_size)  # no more than it declares, whatever it holds

    def _relations(self, part: str) -> dict[str, _Relation]:
        folder, name = posixpath.split(part)
        relations = {}
        for each in root_of(self._read(posixpath.join(folder, "_rels", f"{name}.rels"))):
            target = posixpath.normpath(posixpath.join(folder, each.get("Target", "").replace("\\", "/")))
            relations[each.get("Id", "")] = _Relation(each.get("Type", "").rpartition("/")[2], target.lstrip("/"))
        return relations

    def _setting(self, element: str, name: str) -> bool:
        return any(is_on(each.get(name)) for each in self._book.iterfind(f"{{*}}{element}"))

    def _rows(self, xml: bytes) -> Iterator[StoredRow]:
        """A row or a cell that does not say where it is follows the one before it."""
        position = column = -1
        cells: dict[int, StoredCell] = {}
        for element in closed_elements(xml):
            name = local_name(element.tag)
            if name == "c":
                column = _column_of(element.get("r", "").rstrip("0123456789$"), default=column + 1)
                cell = self._cell(element)
                if cell.value != "":
                    cells[column] = cell
                element.clear()
            elif name == "row":
                position = int(element.get("r", position + 2)) - 1
                yield StoredRow(position, cells, is_hidden=is_on(element.get("hidden")) or element.get("ht") == "0")
                cells, column = {}, -1
                element.clear()

    def _cell(self, element: Element) -> StoredCell:
        style_number = int(element.get("s") or 0)
        style = CellStyle()
        if style_number < len(self._styles):
            style = self._styles[style_number]
        parts = {local_name(child.tag): child for child in element}
        if "is" in parts:
            return StoredCell(_in_font(_text_of(parts["is"]), style), style)
        kind, saved = element.get("t", "n"), ""
        if "v" in parts:
            saved = (parts["v"].text or "").strip()
        if "f" in parts and not self._is_computed(kind, parts.get("v")):
            return StoredCell(NoValue.UNSAVED_FORMULA, style)
        if not saved:
            return StoredCell("", style)
        return StoredCell(self._value(kind, saved, style), style)

    def _is_computed(self, kind: str, result: Element | None) -> bool:
        if result is None:
            return False
        saved = (result.text or "").strip()
        if not saved:
            return kind == "str"  # the formula gives empty text
        return not (saved == "0" and self._is_uncomputed)

    def _value(self, kind: str, saved: str, style: CellStyle) -> CellValue:
        match kind:
            case "n":
                return stored_number(saved)
            case "s":
                return _in_font(self._texts[int(saved)], style)
            case "b":
                return is_on(saved)
            case "e":
                return NoValue.FORMULA_ERROR
            case "d" if "-" in saved:
                return datetime.datetime.fromisoformat(saved)
            case _:
                return _unescaped(saved)


def _merges(xml: bytes) -> list[MergedRange]:
    """They stand after the rows, but are needed before them."""
    merges = []
    for left, top, right, bottom in _MERGED.findall(xml):
        column = _column_of(left.decode(), default=0)
        width = _column_of(right.decode(), default=0) - column + 1
        merges.append(MergedRange(first_row=int(top) - 1, last_row=int(bottom) - 1, column=column, width=width))
    return merges


def _hidden_columns(xml: bytes) -> set[int]:
    hidden: set[int] = set()
    for element in closed_elements(xml):
        name = local_name(element.tag)
        if name in ("cols", "c", "row"):
            break
        if name == "col" and (is_on(element.get("hidden")) or element.get("width") == "0"):
            first, last = int(element.get("min", 1)), int(element.get("max", 1))
            hidden.update(range(max(first - 1, 0), min(last, limits.COLUMNS)))
    return hidden


@lru_cache(maxsize=4096)
def _column_of(letters: str, default: int) -> int:
    if not letters:
        return default
    number = 0
    for letter in letters.lstrip("$").upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _styles(root: Element) -> list[CellStyle]:
    declared = {
        int(each.get("numFmtId", 0)): _unescaped(each.get("formatCode", ""))
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck_fonts = {number for number, font in enumerate(root.iterfind("{*}fonts//{*}font")) if _is_struck(font)}
    return [
        CellStyle(
            number_format=format_by_number(int(each.get("numFmtId", 0)), declared),
            is_struck=int(each.get("fontId", 0)) in struck_fonts,
        )
        for each in root.iterfind("{*}cellXfs//{*}xf")
    ]


def _is_struck(font: Element) -> bool:
    return any(is_on(each.get("val", "1")) for each in font.iterfind("{*}strike"))


def _shared_texts(xml: bytes) -> list[str | _SharedText]:
    texts = []
    for element in closed_elements(xml):
        if local_name(element.tag) == "si":
            texts.append(_text_of(element))
            element.clear()
    return texts


def _text_of(element: Element) -> str | _SharedText:
    """A plain string, or runs. Phonetic guides are no part of the text."""
    runs: list[TextRun] = []
    unstyled = set()
    for child in element:
        name = local_name(child.tag)
        if name == "t":
            unstyled.add(len(runs))
            runs.append(TextRun(_unescaped(child.text or "")))
        elif name == "r":
            font = child.find("{*}rPr")
            if font is None:
                unstyled.add(len(runs))
            runs.append(_run(_unescaped(child.findtext("{*}t", "")), font))
    if len(unstyled) == len(runs):
        return "".join(run.text for run in runs)
    return _SharedText(tuple(runs), frozenset(unstyled))


def _run(text: str, font: Element | None) -> TextRun:
    if font is None:
        return TextRun(text)
    is_superscript = font.find("{*}vertAlign[@val='superscript']") is not None
    return TextRun(text, is_superscript=is_superscript, is_struck=_is_struck(font))


def _in_font(text: str | _SharedText, style: CellStyle) -> str | RichText:
    if isinstance(text, str):
        return text
    runs = list(text.runs)
    for index in text.unstyled:
        runs[index] = runs[index]._replace(is_struck=style.is_struck)
    return tuple(runs)


def _unescaped(text: str) -> str:
    """`_x000D_` is how the format writes a carriage return, and so for other characters that XML cannot hold."""
    if "_x" not in text:
        return text
    restored = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return restored.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
