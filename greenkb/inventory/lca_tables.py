"""The tables of a life-cycle assessment: their columns, and the cells of one record."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.dossier.scalars import single, text_of, with_unit
from greenkb.inventory import wording
from greenkb.inventory.diagnostics import (
    InexactLcaAmount,
    LcaCellMissing,
    NotAnLcaRecord,
    NotAYear,
    WrongLcaUnit,
    ZeroLcaFigure,
)
from greenkb.inventory.years import latest_year
from greenkb.model.units import Units
from greenkb.model.variables import NO, YES, Term
from greenkb.reading.life_cycle_sheets import form_header
from greenkb.reading.names import REMARKS, Names
from greenkb.reading.tables import TITLE_ROWS, sheet_records
from greenkb.reading.tree import Entries, Items, Row, Scalar, Tree, is_blank

_YES_OR_NO = Names(wording.A_CHOICE, (YES.spellings, NO.spellings))

# The columns that several tables have.
FLOW_COLUMN = Term("flow", wording.FLOW, ("物质", "清单因子"))
AMOUNT_COLUMN = Term("amount", wording.AMOUNT)
SOURCE_COLUMN = Term("source", wording.SOURCE, ("来源",))
YEAR_COLUMN = Term("year", wording.YEAR)


class LcaTable:
    """A kind of table. `name` is its key in a dossier's `lca`; a sheet that has all its `key_columns` is one."""

    def __init__(self, name: str, columns: Sequence[Term], key_columns: Sequence[str]) -> None:
        self.name = name
        self.columns = {column.id: column for column in columns}
        self._key_columns = key_columns
        spellings = [column.spellings for column in columns]
        self.headers = Names(wording.A_FIELD, [*spellings, ("remarks", *REMARKS)])

    def in_sheets(self, sheets: Iterable[Sequence[Row]]) -> list[Tree]:
        """The records of every sheet that is a table of this kind."""
        found: list[Tree] = []
        for rows in sheets:
            if not any(self._is_header(row) for row in rows[:TITLE_ROWS]):
                continue
            records = sheet_records(rows, self.headers, rows[0][0].place)
            if isinstance(records, Items):
                above = [(name, value) for name, value in form_header(rows) if name.text in self.columns]
                found.extend(self._with_defaults(record, above) for record in records.items)
        return found

    def records(self, trees: Iterable[Tree], units: Units, problems: list[Problem]) -> Iterator["LcaRecord"]:
        """Each record that is not blank. Unknown fields, and what is no record, go to `problems`."""
        for tree in trees:
            if is_blank(tree):
                continue
            if isinstance(tree, Entries):
                yield LcaRecord(table=self, cells=self._cells(tree, problems), place=tree.place, units=units)
            else:
                fields = ", ".join(f"{column}: …" for column in self._key_columns)
                problems.append(NotAnLcaRecord(fields=fields).problem(tree.place))

    def _with_defaults(self, record: Tree, defaults: Sequence[tuple[Scalar, Scalar]]) -> Tree:
        """A field above the table holds for each record that does not fill it for itself."""
        if not defaults or is_blank(record) or not isinstance(record, Entries):
            return record
        keys = [self.headers.find_if_clear(name) for name, value in record.pairs if not is_blank(value)]
        filled = {key.name for key in keys if key}
        further = [(name, value) for name, value in defaults if name.text not in filled]
        return Entries([*record.pairs, *further], record.place)

    def _is_header(self, row: Row) -> bool:
        keys = [self.headers.find(cell) for cell in row]
        return {key.name for key in keys if key}.issuperset(self._key_columns)

    def _cells(self, entries: Entries, problems: list[Problem]) -> dict[str, Tree]:
        cells: dict[str, Tree] = {}
        for key, _, value in self.headers.entries(entries, problems):
            if is_blank(value):
                continue
            if isinstance(value, Scalar):
                value = with_unit(value, key.unit)
            cells[key.name] = value
        return cells


@dataclass(frozen=True, slots=True)
class LcaRecord:
    """The filled cells of one record, by column. Reading a faulty cell raises a Refusal."""

    table: LcaTable
    cells: Mapping[str, Tree]
    place: Place
    units: Units

    def has(self, column: str) -> bool:
        return column in self.cells

    def text(self, column: str) -> str:
        """The text of a cell that may be left blank."""
        return text_of(self.cells.get(column))

    def required(self, column: str) -> Scalar:
        if not self.has(column):
            header = self.table.columns[column].label.zh
            raise LcaCellMissing(column=column, header=header).refusal(self.place)
        return single(self.cells[column])

    def choice(self, column: str, what: Text, terms: Iterable[Term]) -> str:
        """The id of the term that the cell spells. `what` says what the terms are, should it spell none."""
        return Names(what, (term.spellings for term in terms)).id(self.required(column))

    def is_yes(self, column: str) -> bool:
        return self.has(column) and _YES_OR_NO.id(self.required(column)) == "yes"

    def year(self) -> int | None:
        """The latest year that the `year` cell names; None if it is blank."""
        if not self.has("year"):
            return None
        cell = self.required("year")
        year = latest_year(cell.text)
        if year is None:
            raise NotAYear(text=cell.text).refusal(cell.place)
        return year

    def answer(self, column: str) -> bool | None:
        """Yes or no; None if the cell is blank."""
        if not self.has(column):
            return None
        return self.is_yes(column)

    def quantity(self, column: str, *like: str) -> Quantity:
        """An exact amount that is not negative, in a unit `like` one of those if any is named."""
        cell = self.required(column)
        quantity = read_quantity(cell, None, self.units)
        if quantity.amount != quantity.figure or quantity.figure < 0:
            raise InexactLcaAmount(text=cell.text).refusal(cell.place)
        if like and not any(quantity.unit.fits(self.units.parse(unit)) for unit in like):
            raise WrongLcaUnit(written=quantity.written, unit=like[0]).refusal(cell.place)
        return quantity

    def ratio(self, column: str, *like: str) -> Quantity | None:
        """As `quantity`, for a figure that may be left blank but cannot be zero."""
        if not self.has(column):
            return None
        quantity = self.quantity(column, *like)
        if not quantity.figure:
            header = self.table.columns[column].label.zh
            raise ZeroLcaFigure(column=column, header=header).refusal(self.cells[column].place)
        return quantity
