"""The value that a row of a table has for the dossier's period."""

from collections.abc import Sequence
from dataclasses import dataclass

from greenkb.dossier.scalars import with_unit
from greenkb.dossier.tables import wording
from greenkb.dossier.tables.context import TableContext
from greenkb.dossier.tables.figures import adds_up
from greenkb.dossier.tables.months import TimedCell, months_of_period, summed
from greenkb.model.variables import Variable
from greenkb.reading.cells import with_unit_cell
from greenkb.reading.fact_table import FactRow
from greenkb.reading.headers import Column, HeaderRole
from greenkb.reading.spans import WHOLE_YEAR
from greenkb.reading.tree import Items, Scalar, Tree


@dataclass(frozen=True, slots=True)
class RowValues:
    """Reads the rows of one table. `columns` are those with the period's values, and `unit` is the title's."""

    context: TableContext
    columns: Sequence[Column]
    unit: str
    idle_months: frozenset[int]

    def has_value(self, row: FactRow) -> bool:
        return any(not row.at(column).blank for column in self.columns)

    def value(self, row: FactRow, variable: Variable, name_unit: str) -> Tree | None:
        """For the amount of an item, `variable` is its list. `name_unit` stands in the row's name."""
        cells = [self._timed(row, column, name_unit) for column in self.columns if not row.at(column).blank]
        if not cells:
            return None
        if variable.factors:
            return self._amount(cells, None)
        if adds_up(variable):
            return self._amount(cells, variable)
        return self._level(row, cells, variable)

    def _timed(self, row: FactRow, column: Column, name_unit: str) -> TimedCell:
        cell = with_unit_cell(row.value(column), row.first(HeaderRole.UNIT))
        cell = with_unit(with_unit(cell, column.unit), name_unit)
        if not cell.unit and cell.text[-1:].isdigit():
            cell = cell._replace(unit=self.unit)
        return TimedCell(column, cell)

    def _amount(self, cells: Sequence[TimedCell], variable: Variable | None) -> Tree | None:
        """An amount over the period is the sum of its months. An average of them is no such amount."""
        context = self.context
        amounts = [each for each in cells if each.column.role != HeaderRole.AVERAGE]
        if not amounts:
            context.coverage.skip(cells[0].cell, cells[0].column.title, mend=wording.AVERAGE_IS_NO_TOTAL)
            return None
        context.coverage.use(each.cell for each in amounts)
        if len(amounts) == 1 and amounts[0].months == WHOLE_YEAR:
            return amounts[0].cell
        period = months_of_period(self.columns, context.standard)
        return summed(
            amounts,
            period=period,
            idle=self.idle_months,
            variable=variable,
            standard=context.standard,
            problems=context.problems,
        )

    def _level(self, row: FactRow, cells: Sequence[TimedCell], variable: Variable) -> Tree | None:
        """A concentration, a rate or a choice is never added. Its own figure for the period counts, if it has one."""
        whole = _figure_for_the_period(cells)
        if whole is None:
            return self._from_months(row, cells, variable)
        self.context.coverage.use(each.cell for each in cells if each.cell.text == whole.text)
        # A month's measurement may be over a limit that the year's figure meets. A month's rate says nothing.
        words = []
        if variable.measured:
            words = row.names
        self.context.coverage.leave_row([*row.names, *(each.cell for each in cells)], wording.NOT_ADDED, words)
        return whole

    def _from_months(self, row: FactRow, monthly: Sequence[TimedCell], variable: Variable) -> Tree | None:
        cells = [each.cell for each in monthly]
        if variable.averaged:
            self.context.coverage.use(cells)
            return Items(cells, cells[0].place)
        if self._is_constant(monthly, variable):
            self.context.coverage.use(cells)
            return cells[0]
        self.context.coverage.leave_row([*row.names, *cells], wording.NOT_ADDED, row.names)
        return None

    def _is_constant(self, monthly: Sequence[TimedCell], variable: Variable) -> bool:
        """Whether the months all say the same. A figure that is no measurement must stand in each of them."""
        if len({each.cell.text for each in monthly}) != 1:
            return False
        if variable.measured or variable.kind != "quantity":
            return True
        covered = frozenset().union(*(each.months for each in monthly))
        return covered >= months_of_period(self.columns, self.context.standard)


def _figure_for_the_period(cells: Sequence[TimedCell]) -> Scalar | None:
    """Where a laboratory gives a determination and the mean, its result is the mean."""
    whole = [each for each in cells if each.months == WHOLE_YEAR]
    means = [each for each in whole if each.column.role == HeaderRole.AVERAGE]
    return next((each.cell for each in (*means, *whole)), None)
