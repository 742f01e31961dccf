"""A standard as one variant sees it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from greenkb.base.text import EMPTY, Text
from greenkb.model.expressions import ALWAYS, NEVER, Condition
from greenkb.model.logic import assignment, assume
from greenkb.model.phrases import Phraser
from greenkb.model.relevance import unused
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable


class VariableInUse(NamedTuple):
    variable: Variable
    owner: Variable | None  # the list whose field it is


class VariantView:
    def __init__(self, standard: Standard, variant: Mapping[str, object]) -> None:
        self.standard = standard
        self._known = assignment(variant, standard.variables)
        self._unused = unused(standard, variant)

    def may_hold(self, condition: Condition) -> bool:
        return assume(condition, self._known) != NEVER

    def rest_of(self, condition: Condition) -> Text:
        """What the variant leaves open of a condition, in words."""
        rest = assume(condition, self._known)
        if rest == ALWAYS:
            return EMPTY
        return Phraser(self.standard.variables)(rest)

    def may_use(self, name: str) -> bool:
        return name not in self._unused

    def variables(self) -> Iterator[VariableInUse]:
        """Those that the variant may use, each list followed by its fields."""
        for variable in self.standard.variables.values():
            if self.may_use(variable.id):
                yield VariableInUse(variable, None)
                yield from (VariableInUse(field, variable) for field in variable.fields)
