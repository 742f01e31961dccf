"""The values of one dossier, or of one of its records, for other packages to try formulas and conditions on."""

from collections.abc import Mapping
from dataclasses import dataclass

from greenkb.base.intervals import Amount
from greenkb.engine.conclusions import NO_RECORD, Unknown
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Values
from greenkb.model.expressions import Condition, Formula
from greenkb.model.variables import Variable


@dataclass(frozen=True, slots=True)
class Snapshot:
    values: Values
    variables: Mapping[str, Variable]

    def calculate(self, formula: Formula) -> Amount | Unknown:
        return Evaluator(self.variables).formula(formula)(self.values, NO_RECORD)

    def meets(self, condition: Condition) -> bool:
        """Whether the condition is known to hold."""
        return Evaluator(self.variables).condition(condition)(self.values, NO_RECORD) is True
