"""A list whose records have a sheet of their own: the template's, or a statistical form such as 205-1."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from greenkb.base.text import fold
from greenkb.dossier.items import SUPPLIED
from greenkb.dossier.tables import diagnostics, wording
from greenkb.dossier.tables.context import TableContext
from greenkb.dossier.tables.record_columns import column_titles, columns_by_field, form_column, is_form
from greenkb.dossier.tables.row_names import is_item
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.variables import Variable
from greenkb.reading.cells import cell_at, filled, is_figure, is_total, is_zero
from greenkb.reading.headers import HeaderRole, role_of
from greenkb.reading.names import split_unit
from greenkb.reading.tables import RecordTable
from greenkb.reading.tree import Entries, Items, Row, Scalar, Tree

_GROSS_AMOUNTS = frozenset(map(fold, ("数量", "amount", "quantity", "投入量")))
_PART_OF_THE_ROW_ABOVE = re.compile(r"其中|of which", re.I)
_FURTHER_PART = re.compile(r"[2-9][.、]")
_FOOTNOTE = re.compile("[:：]|^(?:注|说明|补充资料)")


@dataclass(frozen=True, slots=True)
class StatedTotal:
    """A figure in a row of totals. `field` is that of its column, or empty for a column of converted amounts."""

    cell: Scalar
    field: str


@dataclass(frozen=True, slots=True)
class SheetRecords:
    records: Tree
    totals: Sequence[StatedTotal]


class RecordSheet:
    """Reads the table of one list."""

    def __init__(self, context: TableContext, variable: Variable, table: RecordTable) -> None:
        self._context = context
        self._variable = variable
        self._table = table
        self._titles = column_titles(context.standard, variable.id)
        self._fields = columns_by_field(table, self._titles)
        self._is_form = is_form(table)
        self._has_amounts = bool(variable.factors) and {"item", "amount"} <= self._fields.keys()
        self._totals: list[StatedTotal] = []

    def read(self) -> SheetRecords:
        self._table = self._without_repeated_columns()
        for line in self._table.lines:
            self._context.coverage.use(line)
        records: list[Tree] = []
        for row, whole in self._rows_with_their_wholes():
            if self._table.summary_word(row):
                self._summary(row)
            elif self._is_footnote(row):
                continue
            elif whole:
                self._part(row, whole)
            elif not self._is_unused(row):
                records.extend(self._records(row))
            self._account_for_the_rest(row)
        return SheetRecords(Items(records, self._table.lines[0][0].place), self._totals)

    def _without_repeated_columns(self) -> RecordTable:
        """Two columns for one field are refused once, by their titles, and not in each record."""
        columns = []
        for column in self._table.columns:
            key = self._titles.find_if_clear(column.title)
            if key and not key.path and self._fields[key.name] is not column:
                first = self._fields[key.name].title
                fault = diagnostics.TwoColumnsForOne(first=first.text, second=column.title.text)
                self._context.problems.append(fault.problem(column.title.place, other=first.place))
            else:
                columns.append(column)
        return replace(self._table, columns=columns)

    def _rows_with_their_wholes(self) -> Iterator[tuple[Row, Row | None]]:
        """Each row, with the row above whose amount includes it, if there is one."""
        whole: Row | None = None
        is_part = False
        for row in self._table.rows:
            is_part = self._is_part(row, is_part)
            if is_part:
                yield row, whole
                continue
            yield row, None
            whole = None
            if self._has_amounts and not self._cell(row, "amount").blank:
                whole = row

    def _cell(self, row: Row, field: str) -> Scalar:
        return self._fields[field].value(row)

    def _is_part(self, row: Row, follows_a_part: bool) -> bool:
        if not self._has_amounts:
            return False
        name = plain_characters(self._cell(row, "item").text)
        return bool(_PART_OF_THE_ROW_ABOVE.match(name) or (follows_a_part and _FURTHER_PART.match(name)))

    def _part(self, row: Row, whole: Row) -> None:
        """It is in the amount above it already, unless it is more than that."""
        amounts = [self._cell(each, "amount") for each in (row, whole)]
        words = []
        if not _is_within(amounts[0], amounts[1]):
            words = [self._cell(row, "item")]
        cells = [column.value(row) for column in self._fields.values()]
        self._context.coverage.leave_row(cells, wording.PART_OF_THE_ROW_ABOVE, words)

    def _is_footnote(self, row: Row) -> bool:
        """Forms end with notes and signatures, which are names with colons."""
        first = next(iter(filled(row)), None)
        if first is None or not self._variable.factors or is_item(first, self._variable, self._context.standard):
            return False
        if self._has_amounts and is_figure(self._cell(row, "amount")) and not self._is_form:
            return False
        return _FOOTNOTE.search(first.text) is not None and not _PART_OF_THE_ROW_ABOVE.match(first.text)

    def _is_unused(self, row: Row) -> bool:
        """A form prints every item, and the plant fills in those that it has."""
        if not self._is_form or not self._has_amounts:
            return False
        amount = self._cell(row, "amount")
        if is_zero(amount):
            self._context.coverage.use([amount])
            return True
        return amount.blank and not self._has_stocks(row)

    def _has_stocks(self, row: Row) -> bool:
        """Whether the row has purchases, stocks or the like, and so should have a consumption."""
        for column in self._table.columns:
            cell = column.value(row)
            is_other = self._titles.find_if_clear(column.title) is None and form_column(column.title) != "reference"
            if is_other and is_figure(cell) and not is_zero(cell):
                return True
        return False

    def _records(self, row: Row) -> list[Tree]:
        pairs: list[tuple[Scalar, Tree]] = []
        for column in self._table.columns:
            key = self._titles.find_if_clear(column.title)
            cell = column.value(row)
            if key:
                pairs.append((_field_title(column.title, key.name, key.unit), cell))
            elif not self._has_amounts:
                pairs.append((column.title, cell))  # a title that binding will refuse, by name
            else:
                continue
            self._context.coverage.use([cell])
        records: list[Tree] = [Entries(pairs, row[0].place)]
        supplied = self._supplied(row)
        if supplied:
            changed = [pair for pair in pairs if not pair[0].text.startswith("amount")]
            title = next(pair[0] for pair in pairs if pair[0].text.startswith("amount"))
            records.append(Entries([*changed, (title, supplied)], row[0].place))
        return records

    def _supplied(self, row: Row) -> Scalar | None:
        """What a column of supplies takes off the row's amount. A consumption leaves them out already."""
        if not self._has_amounts or fold(split_unit(self._fields["amount"].title.text)[0]) not in _GROSS_AMOUNTS:
            return None
        for column in self._table.columns:
            cell = cell_at(row, column.index)
            if form_column(column.title) == "supplied" and not cell.blank:
                self._context.coverage.use([cell])
                unit = column.value(row).unit or split_unit(column.title.text)[1] or self._cell(row, "amount").unit
                return cell._replace(text=f"{SUPPLIED} {cell.text}", unit=unit)
        return None

    def _summary(self, row: Row) -> None:
        word = self._table.summary_word(row)
        if word is None or not is_total(word):
            self._context.coverage.leave_row(row, wording.SUBTOTAL)
            return
        for column in self._table.columns:
            key = self._titles.find_if_clear(column.title)
            cell = column.value(row)
            cell = cell._replace(unit=cell.unit or split_unit(column.title.text)[1])
            if key and is_figure(cell):
                self._totals.append(StatedTotal(cell, key.name))
            elif form_column(column.title) == "converted" and is_figure(cell):
                self._totals.append(StatedTotal(cell, ""))
            else:
                continue
            self._context.coverage.use([cell])

    def _account_for_the_rest(self, row: Row) -> None:
        coverage = self._context.coverage
        words = [Scalar(self._variable.id, row[0].place)]
        for index, cell in enumerate(row):
            title = cell_at(self._table.titles, index)
            if role_of(title) == HeaderRole.SERIAL:
                coverage.count(cell, title)
            elif form_column(title) == "supplied":
                coverage.skip(cell, title, mend=wording.SUPPLY_NOT_TAKEN_OFF)
            elif title.text and (self._is_form or form_column(title) or _is_stock(title)):
                coverage.set_aside(cell, title)
            else:
                coverage.skip(cell, title, words, wording.NOT_A_FIELD)


def _is_stock(title: Scalar) -> bool:
    return (
        role_of(title) == HeaderRole.ASIDE
        or re.search("库存|购进|购入|采购|stock|purchase", title.text, re.I) is not None
    )


def _field_title(title: Scalar, field: str, unit: str) -> Scalar:
    """A form heads its factors with a unit that only says how to read them, as 吨标准煤/计量单位."""
    if not unit or "单位" in unit:
        return title._replace(text=field)
    return title._replace(text=f"{field} ({unit})")


def _is_within(part: Scalar, whole: Scalar) -> bool:
    if part.blank:
        return True
    if part.unit != whole.unit or not all(re.fullmatch(r"\d+\.?\d*", cell.text) for cell in (part, whole)):
        return False
    return Decimal(part.text) <= Decimal(whole.text)
