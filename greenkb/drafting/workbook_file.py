"""The rows of a workbook or a CSV file, each cell as a person sees it."""

from collections.abc import Iterator, Sequence
from io import BytesIO

from greenkb.base import limits
from greenkb.base.problems import Place, Problem
from greenkb.drafting import wording
from greenkb.drafting.source import SourceCell, SourceLine, paragraph, text_row
from greenkb.reading.csv_reader import read_csv
from greenkb.reading.file_diagnostics import MergedFigure
from greenkb.reading.tree import Row, Scalar
from greenkb.reading.workbook_reader import merged_ranges, read_workbook
from greenkb.reading.workbooks.stored import MergedRange


def workbook_lines(data: bytes, file: str, warnings: list[Problem]) -> Iterator[SourceLine]:
    """What is hidden or struck through is told in `warnings`."""
    merges = merged_ranges(data, file)
    for title, rows in read_workbook(data, file, warnings):
        yield SourceLine(cells=(SourceCell(title),), where=title, begins_sheet=True)
        for count, row in enumerate(rows):
            if count >= limits.SHEET_ROWS:
                raise limits.exceeded(wording.ROWS_OF_A_SHEET, limits.SHEET_ROWS, Place(file, sheet=title))
            number = max(cell.place.line for cell in row)
            cells = _cells(row, number - 1, merges[title])
            yield SourceLine(cells=cells, where=f"{title}, row {number}", is_row=True, shows_merges=bool(merges[title]))


def csv_lines(data: bytes, file: str) -> Iterator[SourceLine]:
    for row in read_csv(BytesIO(data), file):
        where = f"line {row[0].place.line}"
        if len(row) == 1:
            yield paragraph(row[0].text, where)
        else:
            yield text_row([cell.text for cell in row], where)


def _cells(row: Row, position: int, merges: Sequence[MergedRange]) -> tuple[SourceCell, ...]:
    cells = {column: SourceCell(_shown(cell)) for column, cell in enumerate(row)}
    for merge in merges:
        if merge.first_row <= position <= merge.last_row and merge.column in cells:
            for column in range(merge.column + 1, min(merge.column + merge.width, limits.COLUMNS)):
                cells[column] = SourceCell(cells[merge.column].printed, joined=True)
    return tuple(cells.get(column, SourceCell("")) for column in range(max(cells) + 1))


def _shown(cell: Scalar) -> str:
    """A cell that cannot be trusted is marked, so that no limit is read from it. Excel makes a date of `6-9`."""
    is_faulty = cell.fault is not None and cell.fault.code != MergedFigure.code
    if is_faulty or cell.is_date:
        return f"{cell.text} (?)"
    return cell.text
