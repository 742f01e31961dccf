"""Invented tables, laid out as plants keep them."""

import openpyxl

from tests.support import check_of, fact_rows, result_of

MONTHS = [f"{month}月" for month in range(1, 13)]
# They add up to 634,800 t and 4,062,720 m3, which is 6.4 m3/t.
OUTPUT = [52000, 53800] * 6
WATER = [300000, 377120] * 6
VARIANT = [["标准", "纯碱"], ["生产方法", "氨碱法"], ["化盐方式", "海水化盐"]]


def saved_book(folder, sheets, merged=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([cell if cell != "" else None for cell in row])
    for cells in merged:
        book.worksheets[-1].merge_cells(cells)
    book.save(folder / "plant.xlsx")
    return folder / "plant.xlsx"


def with_dossier(folder, sheets, name="soda_combined", merged=(), **changes):
    """The result of an example dossier on the first sheet, and `sheets` after it."""
    return result_of(saved_book(folder, {"填报表": fact_rows(name, **changes), **sheets}, merged))


def judged(record, name):
    check = check_of(record, name)
    return check["value"], check["status"]


def found(record):
    """The code and the cell of each error, or of each warning."""
    return [(each["code"], each.get("cell")) for each in record.get("errors", record["warnings"])]
