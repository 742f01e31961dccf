"""Values as they would be with other figures. Only formulas are run again: nothing is doubted or disbelieved."""

from collections import ChainMap
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from greenkb.engine.conclusions import NO_RECORD, Unknown
from greenkb.engine.evaluate import Calculation, Evaluator
from greenkb.engine.memory import Values
from greenkb.model.standard import Standard


class _Formula(NamedTuple):
    rank: int  # in the standard's order, where each comes after those that it uses
    name: str
    uses: tuple[str, ...]
    calculate: Calculation


def values_with(changes: Values, values: dict[str, Any], wanted: Sequence[str], standard: Standard) -> Values:
    """`values` with `changes`, and with all that these move among the variables `wanted` and those behind them."""
    moved = dict(changes)
    changed = ChainMap(moved, values)
    for formula in _formulas_behind(tuple(wanted), standard):
        if formula.name in changes or moved.keys().isdisjoint(formula.uses):
            continue
        value = formula.calculate(changed, NO_RECORD)
        # A declared value goes on standing in for inputs that are absent.
        if not isinstance(value, Unknown) or not value.missing:
            moved[formula.name] = value
    return changed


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
