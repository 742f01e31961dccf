"""Values as they would be with other figures. Only formulas are run again: nothing is doubted or objected to."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from greenkb.engine.comparing import Judge, judge_of
from greenkb.engine.conclusions import NO_RECORD, Unknown
from greenkb.engine.evaluate import Calculation, Evaluator, Test
from greenkb.engine.memory import Values
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable


class _Formula(NamedTuple):
    rank: int  # in the standard's order, where each comes after those that it uses
    name: str
    uses: tuple[str, ...]
    calculate: Calculation


def values_with(changes: Values, values: dict[str, Any], wanted: Sequence[str], standard: Standard) -> Values:
    """`values` with `changes`, and with all that these move among the variables `wanted` and those behind them."""
    moved = {name: _rounded(value, standard.variables[name]) for name, value in changes.items()}
    changed = ChainMap(moved, values)
    for formula in _formulas_behind(tuple(wanted), standard):
        if formula.name in changes or moved.keys().isdisjoint(formula.uses):
            continue
        value = formula.calculate(changed, NO_RECORD)
        # A declared value goes on standing in for inputs that are absent.
        if not isinstance(value, Unknown) or not value.missing or isinstance(values[formula.name], Unknown):
            moved[formula.name] = _rounded(value, standard.variables[formula.name])
    return changed


def _rounded(value: Any, variable: Variable) -> Any:
    if not isinstance(value, Unknown):
        return variable.rounded(value)
    if value.within is None:
        return value
    return replace(value, within=variable.rounded(value.within))


def is_met_with(changes: Values, values: dict[str, Any], check: Check, standard: Standard) -> bool:
    """Whether `check` would pass or not apply with `changes`, by each row that they may select."""
    changed = values_with(changes, values, check.uses, standard)
    for applies, judge in _rows(check.id, standard):
        if applies(changed, NO_RECORD) is not False and judge(changed).status not in ("pass", "not_applicable"):
            return False
    return True


@lru_cache(maxsize=8192)
def _rows(check_id: str, standard: Standard) -> list[tuple[Test, Judge]]:
    check, evaluator = standard.checks[check_id], Evaluator(standard.variables)
    return [(evaluator.condition(case.when), judge_of(case, check, standard)) for case in check.cases]


def calculation_of(name: str, standard: Standard) -> Calculation:
    """The formula of a variable that has one."""
    return _formulas(standard)[name].calculate


@lru_cache(maxsize=8192)
def _formulas_behind(wanted: tuple[str, ...], standard: Standard) -> list[_Formula]:
    formulas = _formulas(standard)
    behind = [formulas[variable.id] for variable in standard.behind(*wanted) if variable.id in formulas]
    return sorted(behind, key=lambda formula: formula.rank)


@lru_cache(maxsize=64)
def _formulas(standard: Standard) -> dict[str, _Formula]:
    evaluator = Evaluator(standard.variables)
    formulas = {}
    for rank, name in enumerate(standard.order):
        variable = standard.variables[name]
        if variable.derivation:
            formulas[name] = _Formula(rank, name, variable.uses, evaluator.formula(variable.derivation.formula))
    return formulas
