"""How the sheets of a life-cycle inventory and of background data are known. The `inventory` package reads them."""

from collections.abc import Iterator, Sequence

from greenkb.reading.names import Names
from greenkb.reading.tables import TITLE_ROWS, record_table
from greenkb.reading.tree import Row, Scalar
from greenkb.reading.wording import FIELD

STAGE = ("stage", "阶段", "Stage", "生命周期阶段")
ACTIVITY = ("activity", "上游过程", "Activity")
FLOW = ("flow", "名称", "Flow", "物质", "清单因子")
AMOUNT = ("amount", "数量", "Amount")
_KEY_COLUMNS = Names(FIELD, [STAGE, ACTIVITY, FLOW, AMOUNT])


def life_cycle_header(rows: Sequence[Row]) -> int | None:
    """The index of the header, if the sheet is of either kind."""
    for index, row in enumerate(rows[:TITLE_ROWS]):
        keys = filter(None, map(_KEY_COLUMNS.find_if_clear, row))
        found = {key.name for key in keys}
        if found >= {"flow", "amount"} and found & {"stage", "activity"}:
            return index
    return None


def life_cycle_cells(rows: Sequence[Row]) -> Iterator[Scalar]:
    """The cells that are read: those of each record, under any title but that of a remark."""
    table = record_table(rows, _KEY_COLUMNS)
    if table is None:
        return
    for row in table.rows:
        if table.summary_word(row) is None:
            yield from (column.value(row) for column in table.columns)
