"""Small workbooks with invented figures, in each format that is read."""

import io
import zipfile

import openpyxl
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from greenkb.reading.table_files import read_sheets

HEADING = [["项目", "数值", "单位"], ["standard", "soda_ash"], ["route", "联碱法"]]


class Cell:
    """A value with a number format, or struck through."""

    def __init__(self, value, number_format="General", struck=False):
        self.value, self.number_format, self.struck = value, number_format, struck


class Runs(list):
    """Text in several fonts. A run that begins with ^ is raised, and one that begins with ~ is struck."""


def as_cell(cell):
    return cell if isinstance(cell, Cell) else Cell(cell)


def xlsx(rows, hidden_rows=(), hidden_columns=(), hidden_sheet=()):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "数据"
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(map(as_cell, row), 1):
            value = cell.value
            if isinstance(value, Runs):
                value = CellRichText([TextBlock(xlsx_font(run), run.lstrip("^~")) for run in value])
            written = sheet.cell(number, column, value)
            written.number_format, written.font = cell.number_format, Font(strike=cell.struck)
    for number in hidden_rows:
        sheet.row_dimensions[number].hidden = True
    for letter in hidden_columns:
        sheet.column_dimensions[letter].hidden = True
    other = book.create_sheet("旧表")
    other.append(hidden_sheet)
    other.sheet_state = "hidden"
    return bytes_of(book)


def xlsx_font(run):
    return InlineFont(vertAlign="superscript" if run[0] == "^" else None, strike=run[0] == "~")


def xls(rows, hidden_rows=(), hidden_columns=(), hidden_sheet=()):
    book = xlwt.Workbook()
    sheet = book.add_sheet("数据")
    for number, row in enumerate(rows):
        for column, cell in enumerate(map(as_cell, row)):
            style = xlwt.easyxf(f"font: struck_out {cell.struck}", num_format_str=cell.number_format)
            if isinstance(cell.value, Runs):
                sheet.write_rich_text(number, column, [(run.lstrip("^~"), xls_font(run)) for run in cell.value], style)
            else:
                sheet.write(number, column, cell.value, style)
    for number in hidden_rows:
        sheet.row(number - 1).hidden = True
    for letter in hidden_columns:
        sheet.col(ord(letter) - ord("A")).hidden = True
    other = book.add_sheet("旧表")
    other.visibility = 1
    for column, value in enumerate(hidden_sheet):
        other.write(0, column, value)
    return bytes_of(book)


def xls_font(run):
    return xlwt.easyfont(f"escapement {'superscript' if run[0] == '^' else 'none'}, struck_out {run[0] == '~'}")


def bytes_of(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def with_changed_xml(data, *changes):
    """An xlsx file with each old text replaced by its new one, in whichever part has it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in changes:
        assert any(old in part for part in parts.values()), old
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return zipped(parts)


def cells_of(data):
    """The rows of every visible sheet, and the warnings as their codes and places."""
    warnings = []
    rows = [row for _, sheet in read_sheets(io.BytesIO(data), "a", warnings) for row in sheet]
    return rows, [(each.code, f"{each.place.sheet}!{each.place.cell}") for each in warnings]


def texts_of(data):
    return [[cell.text for cell in row] for row in cells_of(data)[0]]


def stored(folder, data, name="plant.xlsx"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_bytes(data)
    return folder / name
