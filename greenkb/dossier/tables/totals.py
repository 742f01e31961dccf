"""A list's row of totals, held against its records."""

from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.problems import Problem, Refusal
from greenkb.dossier.dossier import Record
from greenkb.dossier.items import converted
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.dossier.tables import diagnostics
from greenkb.dossier.tables.figures import adds_up, total_problem
from greenkb.dossier.tables.record_sheets import StatedTotal
from greenkb.dossier.values import Binder, about
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import Tree


def total_problems(
    records: Tree, totals: Sequence[StatedTotal], variable: Variable, standard: Standard
) -> list[Problem]:
    """Records that are faulty are refused on their own account, and their totals are not looked at."""
    binder = Binder(standard)
    given = binder.fact(variable, records)
    if any(each.severity == "error" for each in binder.problems):
        return []
    bound: Sequence[Record] = ()
    if given:
        bound = given.records
    problems = []
    for total in totals:
        problem = _problem(total, bound, variable, standard, records)
        if problem:
            problems.append(about(problem, variable, variable.id))
    return problems


def _problem(
    total: StatedTotal, records: Sequence[Record], variable: Variable, standard: Standard, table: Tree
) -> Problem | None:
    cell = total.cell
    if not cell.unit and total.field:
        cell = cell._replace(unit=_sole_unit(records, total.field))
    try:
        stated = read_quantity(cell, None, standard.units)
    except Refusal:
        return diagnostics.TotalUnchecked(total=cell.text).problem(cell.place)
    parts = _parts(stated, total.field, records, variable)
    if parts is None:
        return diagnostics.TotalUnchecked(total=cell.text).problem(cell.place)
    return total_problem(stated, parts, cell.place, table.place)


def _sole_unit(records: Sequence[Record], field: str) -> str:
    """The unit of a column whose figures all have the same one."""
    units = {record[field].samples[0].unit.symbol for record in records if field in record and record[field].samples}
    if len(units) != 1:
        return ""
    return units.pop()


def _parts(total: Quantity, field: str, records: Sequence[Record], variable: Variable) -> Fraction | None:
    """What the total should be, if that can be told."""
    if variable.factors and field != "factor" and total.unit.fits(variable.unit):
        return _exact_sum([converted(record, variable) for record in records])
    if _can_be_added(field, variable):
        return _exact_sum([_figure(record, field, total) for record in records])
    return None


def _exact_sum(figures: Sequence[object]) -> Fraction | None:
    exact = [each for each in figures if isinstance(each, Fraction)]
    if not figures or len(exact) < len(figures):
        return None
    return sum(exact, Fraction(0))


def _can_be_added(field: str, variable: Variable) -> bool:
    if variable.factors:
        return field == "amount"
    return any(each.id == field and adds_up(each) for each in variable.fields)


def _figure(record: Record, field: str, total: Quantity) -> object:
    if field in record and record[field].samples[0].unit.fits(total.unit):
        return record[field].value
    return None
