"""A life-cycle table that the user supplies as a file of its own."""

from io import BytesIO
from itertools import islice

from greenkb.base import limits
from greenkb.base.problems import Place, Problem
from greenkb.inventory.lca_tables import LcaTable
from greenkb.lca import wording
from greenkb.lca.diagnostics import NoLcaTable
from greenkb.reading.table_files import read_sheets
from greenkb.reading.tables import TITLE_ROWS
from greenkb.reading.tree import Tree

Upload = tuple[bytes, str]  # a file's content and its name


def records_in_file(upload: Upload, table: LcaTable, warnings: list[Problem]) -> list[Tree]:
    """The records of `table` in the file. Rows that are hidden or struck out are told in `warnings`."""
    content, file = upload
    sheets = read_sheets(BytesIO(content), file, warnings)
    records = table.in_sheets(list(map(list, islice(rows, limits.SHEET_ROWS + 1))) for _, rows in sheets)
    most = limits.SHEET_ROWS - TITLE_ROWS
    if len(records) >= most:
        raise limits.exceeded(wording.NUMBER_OF_ROWS, most, Place(file))
    if not records:
        raise NoLcaTable(columns=", ".join(table.columns)).refusal(Place(file))
    return records
