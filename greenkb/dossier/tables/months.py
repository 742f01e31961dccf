"""One row's months, as one figure for the period."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import COMMA
from greenkb.dossier.diagnostics import InexactPart
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.dossier.scalars import single
from greenkb.dossier.tables import diagnostics
from greenkb.dossier.tables.figures import sum_of, total_problem
from greenkb.dossier.tables.odd_months import month_doubts
from greenkb.model.size_rules import may_be_negative
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.cells import is_figure, is_zero
from greenkb.reading.fact_table import FactTable
from greenkb.reading.headers import Column
from greenkb.reading.names import repeated
from greenkb.reading.spans import WHOLE_YEAR
from greenkb.reading.tree import Scalar

_DIGITS_OF_A_SUM = 30


@dataclass(frozen=True, slots=True)
class TimedCell:
    """A value, with its unit, and the column that says which time it is for."""

    column: Column
    cell: Scalar

    @property
    def months(self) -> frozenset[int]:
        return self.column.months or WHOLE_YEAR


def months_of_period(columns: Sequence[Column], standard: Standard) -> frozenset[int]:
    """All twelve; or where the standard takes a season, the table's own months if they run on through a new year."""
    months: set[int] = set()
    for column in columns:
        if len(column.months) == 1:
            months.update(column.months)
    last_months = [month for month in months if month % 12 + 1 not in months]
    if "season" in standard.heading.periods and {12, 1} <= months and len(last_months) == 1:
        return frozenset(months)
    return WHOLE_YEAR


def idle_months(table: FactTable, standard: Standard) -> frozenset[int]:
    """Those in which a plant may have stood still: all its rows show zero, or its standard takes a season."""
    if "season" in standard.heading.periods:
        return WHOLE_YEAR
    idle: set[int] = set()
    for column in table.header.columns:
        if not column.months:
            continue
        figures = [row.at(column) for row in table.rows if is_figure(row.at(column))]
        if len(figures) > 1 and all(map(is_zero, figures)):
            idle.update(column.months)
    return frozenset(idle)


def summed(
    cells: Sequence[TimedCell],
    *,
    period: frozenset[int],
    idle: frozenset[int],
    variable: Variable | None,
    standard: Standard,
    problems: list[Problem],
) -> Scalar | None:
    """The sum of the shortest spans, with each longer one checked against it. None if a month is missing."""
    parts = [each for each in cells if not _inside(each, cells)]
    missing = period - _covered(parts)
    amounts = {each: _amount(each.cell, variable, standard, problems) for each in cells}
    if missing:
        fault = diagnostics.MissingMonth(months=COMMA.join(sorted(missing)))
        problems.append(fault.problem(parts[0].cell.place))
        return None
    for total in cells:
        problems.extend(_total_problems(total, _inside(total, parts), amounts))
    if len(parts) == 1:
        return parts[0].cell
    added = _as_cell([amounts[each] for each in parts], parts)
    problems.extend(doubt.problem(added.place) for doubt in month_doubts(_by_month(parts, amounts), variable, idle))
    return added


def _by_month(parts: Sequence[TimedCell], amounts: Mapping[TimedCell, Quantity]) -> dict[int, Fraction]:
    return {min(each.months): amounts[each].figure for each in parts if len(each.months) == 1}


def _inside(span: TimedCell, cells: Sequence[TimedCell]) -> list[TimedCell]:
    return [each for each in cells if each.months < span.months]


def _total_problems(
    total: TimedCell, parts: Sequence[TimedCell], amounts: Mapping[TimedCell, Quantity]
) -> Iterator[Problem]:
    if parts:
        added = sum_of([amounts[each] for each in parts])
        problem = total_problem(amounts[total], added, total.cell.place, parts[0].cell.place)
        if problem:
            yield problem


def _covered(parts: Sequence[TimedCell]) -> frozenset[int]:
    """The months of `parts`, none of which may count twice."""
    first: dict[int, TimedCell] = {}
    for part in parts:
        for month in part.months:
            if first.setdefault(month, part) is not part:
                raise Refusal([repeated(part.column.title, first[month].column.title, "")])
    return frozenset(first)


def _amount(cell: Scalar, variable: Variable | None, standard: Standard, problems: list[Problem]) -> Quantity:
    amount = read_quantity(single(cell), variable, standard.units)
    if amount.amount != amount.figure:
        raise InexactPart(text=cell.text).refusal(cell.place)
    if amount.figure < 0 and not (variable and may_be_negative(variable)):
        raise diagnostics.NegativeMonth(text=amount.written).refusal(cell.place)
    problems.extend(filter(None, (cell.fault, amount.warning)))
    return amount


def _as_cell(amounts: Sequence[Quantity], parts: Sequence[TimedCell]) -> Scalar:
    """The sum in the unit of its first part, and at the range of them all."""
    unit = amounts[0].unit
    for amount, part in zip(amounts, parts, strict=True):
        if not amount.unit.fits(unit):
            raise diagnostics.MixedUnits(first=amounts[0].written, other=amount.written).refusal(part.cell.place)
    first, last = parts[0].cell.place, parts[-1].cell.place
    text = decimal_text(unit.measure(sum_of(amounts)), _DIGITS_OF_A_SUM)
    return Scalar(text, first._replace(cell=f"{first.cell}:{last.cell}"), unit.symbol)
