"""Compile the cases under a derived value or a field: a list of rows, or with `columns` a two-way table."""

from collections.abc import Sequence

from greenkb.compiler import formula_diagnostics
from greenkb.compiler.bounds import in_base_units
from greenkb.compiler.details import Details
from greenkb.compiler.formulas import Checker
from greenkb.compiler.scope import clause
from greenkb.language.syntax import Node
from greenkb.model.expressions import ALWAYS, ByCases, Condition, Formula, Number, ValueCase
from greenkb.model.logic import all_of, any_of, negated
from greenkb.model.variables import Derivation, Variable


def by_cases(details: Details, owner: Variable, checker: Checker) -> Derivation:
    lines = details.all("value_case")
    row_conditions = _conditions([line.parts[0] for line in lines], checker)
    columns = details.get("columns")
    column_conditions: list[Condition] = [ALWAYS]
    if columns:
        column_conditions = _conditions(columns.parts, checker)
    cases = []
    for line, row in zip(lines, row_conditions, strict=True):
        for cell, column in zip(_cells(line, len(column_conditions)), column_conditions, strict=True):
            case = ValueCase(
                when=all_of((row, column)),
                formula=_value(cell, owner, checker),
                otherwise=columns is None and line.find("otherwise") is not None,
                clause=clause(line),
                place=cell.place,
            )
            cases.append(case)
    clauses = dict.fromkeys(case.clause for case in cases if case.clause)
    return Derivation(ByCases(tuple(cases)), ", ".join(clauses))


def _cells(line: Node, columns: int) -> list[Node]:
    cells = [part for part in line.parts[1:] if part.kind != "CLAUSE"]
    if len(cells) != columns:
        raise formula_diagnostics.UnevenTable(cells=len(cells), columns=columns).refusal(line.place)
    return cells


def _conditions(heads: Sequence[Node], checker: Checker) -> list[Condition]:
    """Those of the rows, or of the columns. `otherwise` is whatever the rest leave."""
    stated = {}
    for head in heads:
        if head.kind == "always":
            stated[head] = checker.when(None)
        elif head.kind == "when":
            stated[head] = checker.when(head)
        elif head.kind != "otherwise":
            stated[head] = checker.condition(head)
    the_rest = negated(any_of(stated.values()))
    return [stated.get(head, the_rest) for head in heads]


def _value(cell: Node, owner: Variable, checker: Checker) -> Formula | None:
    """As in a printed table, a bare figure is in the unit of the table."""
    if cell.kind == "NO_VALUE":
        return None
    typed = checker.formula(cell)
    if not typed.bare:
        return checker.value(cell, owner)
    if isinstance(typed.formula, Number):
        figure = typed.formula
        return Number.printed_in(owner.unit, figure.value * owner.unit.factor, figure.text)
    return in_base_units(typed, cell, owner, checker.scope)
