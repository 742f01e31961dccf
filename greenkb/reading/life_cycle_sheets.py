"""How the sheets of a life-cycle inventory and of background data are known. The `inventory` package reads them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from greenkb.model.lca import FORM_HEADER
from greenkb.reading.names import Names
from greenkb.reading.tables import TITLE_ROWS, record_table
from greenkb.reading.tree import Row, Scalar
from greenkb.reading.wording import FIELD

STAGE = ("stage", "阶段", "Stage", "生命周期阶段")
ACTIVITY = ("activity", "上游过程", "Activity")
FLOW = ("flow", "名称", "Flow", "物质", "清单因子")
AMOUNT = ("amount", "数量", "Amount")
_KEY_COLUMNS = Names(FIELD, [STAGE, ACTIVITY, FLOW, AMOUNT])
_HEADER_FIELDS = Names(FIELD, [field.spellings for field in FORM_HEADER.values()])


def life_cycle_header(rows: Sequence[Row]) -> int | None:
    """The index of the header, if the sheet is of either kind."""
    for index, row in enumerate(rows[:TITLE_ROWS]):
        keys = filter(None, map(_KEY_COLUMNS.find_if_clear, row))
        found = {key.name for key in keys}
        if found >= {"flow", "amount"} and found & {"stage", "activity"}:
            return index
    return None


def form_header(rows: Sequence[Row]) -> Iterator[tuple[Scalar, Scalar]]:
    """The id and the value of each filled field above the table, such as who compiled it."""
    for row in rows[: life_cycle_header(rows) or 0]:
        for name, value in pairwise(row):
            key = _HEADER_FIELDS.find_if_clear(name)
            if key and not value.blank and not _HEADER_FIELDS.find_if_clear(value):
                yield name._replace(text=key.name), value


def life_cycle_cells(rows: Sequence[Row]) -> Iterator[Scalar]:
    """The cells that are read: the fields above the table, and each record's under any title but that of a remark."""
    yield from (value for _, value in form_header(rows))
    table = record_table(rows, _KEY_COLUMNS)
    if table is None:
        return
    for row in table.rows:
        if table.summary_word(row) is None:
            yield from (column.value(row) for column in table.columns)
