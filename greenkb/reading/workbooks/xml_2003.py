"""The sheets of an XML Spreadsheet 2003 file, as stored. Many reporting systems export one, and call it .xls."""

import datetime
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from greenkb.base import limits
from greenkb.reading.workbooks.stored import (
    GENERAL,
    CellStyle,
    CellValue,
    MergedRange,
    NoValue,
    StoredCell,
    StoredRow,
    StoredSheet,
    TextRun,
    stored_number,
)
from greenkb.reading.workbooks.xml_parts import attribute, is_on, local_name, root_of

_NAMED_FORMATS = {
    **dict.fromkeys(("", "General Number", "Fixed", "Standard", "Scientific", "Currency", "Euro Currency"), GENERAL),
    **dict.fromkeys(("General Date", "Long Date", "Medium Date", "Short Date"), "yyyy-mm-dd"),
    **dict.fromkeys(("Long Time", "Medium Time", "Short Time"), "h:mm:ss"),
    **dict.fromkeys(("Yes/No", "True/False", "On/Off"), '"yes";"yes";"no"'),
    "Percent": "0.00%",
}
_DEFAULT_STYLE = "Default"


def xml_2003_sheets(text: str) -> Iterator[StoredSheet]:
    without_declaration = re.sub(r"^\s*<\?xml\s[^>]*>", "", text)  # it names an encoding that is already undone
    root = root_of(without_declaration.encode())
    styles = _styles(root)
    for sheet in root.iterfind("{*}Worksheet"):
        merges: list[MergedRange] = []
        rows = [_row(row, position, styles, merges) for position, row in _numbered(sheet, "{*}Table/{*}Row", "Span")]
        yield StoredSheet(
            title=attribute(sheet, "Name"),
            rows=rows,
            merges=merges,
            hidden_columns=_hidden_columns(sheet),
            is_hidden="Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", ""),
            counts_from_1904=root.find("{*}ExcelWorkbook/{*}Date1904") is not None,
        )


def _styles(root: Element) -> dict[str, CellStyle]:
    styles: dict[str, CellStyle] = {}
    for element in root.iterfind("{*}Styles/{*}Style"):
        style = styles.get(attribute(element, "Parent", _DEFAULT_STYLE), CellStyle())
        for number_format in element.iterfind("{*}NumberFormat"):
            code = attribute(number_format, "Format")
            style = style._replace(number_format=_NAMED_FORMATS.get(code, code))
        for font in element.iterfind("{*}Font"):
            style = style._replace(is_struck=is_on(attribute(font, "StrikeThrough")))
        styles[attribute(element, "ID")] = style
    return styles


def _numbered(parent: Element, path: str, span: str) -> Iterator[tuple[int, Element]]:
    """Rows, columns or cells with their positions. Each follows the one before and its span, unless it has an Index."""
    following = 0
    for element in parent.iterfind(path):
        position = int(attribute(element, "Index", str(following + 1))) - 1
        yield position, element
        following = position + 1 + int(attribute(element, span, "0"))


def _hidden_columns(sheet: Element) -> set[int]:
    hidden: set[int] = set()
    for first, column in _numbered(sheet, "{*}Table/{*}Column", "Span"):
        if is_on(attribute(column, "Hidden")):
            last = first + int(attribute(column, "Span", "0"))
            hidden.update(range(max(first, 0), min(last + 1, limits.COLUMNS)))
    return hidden


def _row(row: Element, position: int, styles: dict[str, CellStyle], merges: list[MergedRange]) -> StoredRow:
    """Adds the row's merged cells to `merges`."""
    cells = {}
    row_style = attribute(row, "StyleID", _DEFAULT_STYLE)
    for column, cell in _numbered(row, "{*}Cell", "MergeAcross"):
        style = styles.get(attribute(cell, "StyleID", row_style), CellStyle())
        value = _value(cell, style)
        if value != "":
            cells[column] = StoredCell(value, style)
        rows_below = int(attribute(cell, "MergeDown", "0"))
        if rows_below:
            merges.append(MergedRange(position, position + rows_below, column))
    return StoredRow(position, cells, is_hidden=is_on(attribute(row, "Hidden")))


def _value(cell: Element, style: CellStyle) -> CellValue:
    data = cell.find("{*}Data")
    if data is None:
        data = Element("Data")
    kind, text = attribute(data, "Type"), "".join(data.itertext()).strip()
    if text:
        return _typed_value(data, kind, text, style)
    if kind != "String" and attribute(cell, "Formula"):
        return NoValue.UNSAVED_FORMULA
    return ""


def _typed_value(data: Element, kind: str, text: str, style: CellStyle) -> CellValue:
    match kind:
        case "Number":
            return _number_or_text(text)
        case "DateTime":
            return datetime.datetime.fromisoformat(text)
        case "Boolean":
            return is_on(text)
        case "Error":
            return NoValue.FORMULA_ERROR
        case _:
            # Text with fonts of its own spells out all of them, the cell's included.
            return tuple(_runs(data, TextRun("", is_struck=style.is_struck and len(data) == 0)))


def _number_or_text(text: str) -> CellValue:
    """Exporters call a whole column Number, whatever some of its cells hold."""
    try:
        return stored_number(text)
    except (ArithmeticError, ValueError):
        return text


def _runs(element: Element, font: TextRun) -> Iterator[TextRun]:
    name = local_name(element.tag)
    font = TextRun("", is_superscript=font.is_superscript or name == "Sup", is_struck=font.is_struck or name == "S")
    yield font._replace(text=element.text or "")
    for child in element:
        yield from _runs(child, font)
        yield font._replace(text=child.tail or "")
