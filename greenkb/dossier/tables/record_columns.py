"""Finding the table of a list, and which of its columns holds which field."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from greenkb.base.text import fold
from greenkb.dossier.gathering import fact_names
from greenkb.dossier.tables.row_names import is_item
from greenkb.dossier.values import field_spellings
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.cells import filled
from greenkb.reading.names import Names, split_unit
from greenkb.reading.tables import RecordColumn, RecordTable, record_table
from greenkb.reading.tree import Row, Scalar, spellings
from greenkb.reading.wording import FIELD

# What statistical forms and plants' ledgers call the three fields of an itemised list.
_FOR_PRODUCTION = "工业生产消费量"
_CONSUMED = (
    _FOR_PRODUCTION,
    "消费量",
    "消费量合计",
    "本期消费量",
    "年消费量",
    "年消耗量",
    "实物消耗量",
    "consumption",
    "consumed",
)
_FORM_FIELDS = {
    "item": (
        "能源名称",
        "能源品种",
        "能源种类",
        "能源类型",
        "能源",
        "品种",
        "名称",
        "项目",
        "carrier",
        "fuel",
        "energy source",
        "energy",
    ),
    "amount": (*_CONSUMED, "实物量", "用量", "年用量", "投入量", "数值", "quantity"),
    "factor": ("采用折标系数", "折标准煤系数", "折标煤系数", "conversion factor", "factor used"),
}
_FORM_COLUMNS = spellings(
    reference="代码|code|参考折标系数|reference factor",
    supplied="外供量|外供|转供量|外售量|外销量|supplied outside|exported",
    converted="折标量|折标煤|折标准煤|折标煤量|折标准煤量|标准煤量|标准量|standard coal",
)


@lru_cache(maxsize=256)
def column_titles(standard: Standard, name: str) -> Names:
    """What the columns of a list may be headed with."""
    variable = standard.variables[name]
    named = field_spellings(variable)
    if variable.factors:
        named = [(*each, *_FORM_FIELDS.get(each[0], ())) for each in named]
    return Names(FIELD, named)


def table_of(rows: Sequence[Row], variable: Variable, standard: Standard) -> RecordTable | None:
    titles = column_titles(standard, variable.id)
    table = record_table(rows, titles)
    if table is None or not variable.factors:
        return table
    return _with_one_consumption(table, titles)


def _with_one_consumption(table: RecordTable, titles: Names) -> RecordTable:
    """Beside the consumption for production, a form may have a total that includes the canteen and the like."""
    amounts = [column for column in table.columns if _is_amount(column, titles)]
    for_production = [each for each in amounts if split_unit(each.title.text)[0] == _FOR_PRODUCTION]
    if len(for_production) != 1 or not is_form(table):
        return table
    [kept] = for_production
    if kept.unit_index is None:  # the form's one column of units went to the first amount
        kept = replace(kept, unit_index=amounts[0].unit_index)
    columns = [column for column in table.columns if column not in amounts]
    return replace(table, columns=sorted([*columns, kept], key=lambda column: column.index))


def _is_amount(column: RecordColumn, titles: Names) -> bool:
    key = titles.find_if_clear(column.title)
    return key is not None and key.name == "amount"


def is_table_of_items(rows: Sequence[Row], variable: Variable, standard: Standard) -> bool:
    """Whether a sheet, whatever its name, has amounts of this list's items, and no fact."""
    table = table_of(rows, variable, standard)
    if table is None:
        return False
    columns = columns_by_field(table, column_titles(standard, variable.id))
    if not {"item", "amount"} <= columns.keys():
        return False
    words = filled([columns["item"].value(row) for row in table.rows])
    others = [word for word in words if not is_item(word, variable, standard)]
    if len(others) == len(words):
        return False
    return is_form(table) or not any(map(fact_names(standard).find_if_clear, others))


def is_form(table: RecordTable) -> bool:
    """A statistical form is known by its codes and its reference factors."""
    return any(form_column(title) == "reference" for title in table.titles)


def columns_by_field(table: RecordTable, titles: Names) -> dict[str, RecordColumn]:
    columns: dict[str, RecordColumn] = {}
    for column in table.columns:
        key = titles.find_if_clear(column.title)
        if key:
            columns.setdefault(key.name, column)
    return columns


def form_column(title: Scalar) -> str:
    return _FORM_COLUMNS.get(fold(split_unit(title.text[:60])[0]), "")
