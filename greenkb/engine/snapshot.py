"""The values of one dossier, or of one of its records, for other packages to try formulas and conditions on."""

from collections.abc import Mapping
from typing import Any

from greenkb.base.intervals import Amount
from greenkb.engine.conclusions import NO_RECORD, Unknown
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Values
from greenkb.model.expressions import Condition, Formula
from greenkb.model.variables import Variable


class Snapshot:
    def __init__(self, values: Values, variables: Mapping[str, Variable]) -> None:
        self._values, self._evaluator = values, Evaluator(variables)

    def value(self, name: str) -> Any:
        """A variable's value in base units, or an Unknown."""
        return self._values[name]

    def calculate(self, formula: Formula) -> Amount | Unknown:
        return self._evaluator.formula(formula)(self._values, NO_RECORD)

    def meets(self, condition: Condition) -> bool:
        """Whether the condition is known to hold."""
        return self._evaluator.condition(condition)(self._values, NO_RECORD) is True
