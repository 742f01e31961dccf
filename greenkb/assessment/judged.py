"""One check of one dossier, with its exact figures and the way back into its proof."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from greenkb.base.intervals import Amount, Limit, point_of
from greenkb.engine.conclusions import Judgement, Key, Selection, Topic, Unknown
from greenkb.engine.reasoning import Reasoning
from greenkb.model.standard import Case, Check, Standard, Status
from greenkb.model.variables import Reading, Variable


class JudgedCheck(NamedTuple):
    """Figures are in the unit of the standard's table."""

    definition: Check
    judgement: Judgement
    variable: Variable | None
    standard: Standard
    reasoning: Reasoning
    option: str | None = None  # the answer of a yes/no check, or the choice that it is about
    amount: Amount | None = None  # the figure or interval, even one that was not believed
    limits: tuple[Limit, ...] = ()  # those that are known exactly, or as nearly as a root is

    @staticmethod
    def of(check: Check, standard: Standard, reasoning: Reasoning) -> "JudgedCheck":
        judgement, variable = reasoning.judgement(check), standard.variables.get(check.id)
        if variable is None or not check.has_value or judgement.status == "not_applicable":
            return JudgedCheck(check, judgement, variable, standard, reasoning)
        value = reasoning.value(check.id)
        if isinstance(value, Unknown):
            value = shown_of(value, judgement)
        if isinstance(value, str):
            return JudgedCheck(check, judgement, variable, standard, reasoning, option=value)
        if not check.numeric:
            return JudgedCheck(check, judgement, variable, standard, reasoning)
        if value is not None:
            value = variable.unit.measure(value)
        limits = limits_in(judgement.limits, check.id, standard)
        return JudgedCheck(check, judgement, variable, standard, reasoning, amount=value, limits=limits)

    @property
    def id(self) -> str:
        return self.definition.id

    @property
    def key(self) -> Key:
        return Key(Topic.CHECK, self.id)

    @property
    def status(self) -> Status:
        return self.judgement.status

    @property
    def value(self) -> Fraction | str | None:
        """A figure or an option's id; None if it is unknown, or known only as an interval."""
        if type(self.amount) is Fraction:
            return self.amount
        return self.option

    @property
    def grade(self) -> str | None:
        """The best grade reached, if the limit is graded."""
        return self.judgement.grade or None

    @property
    def clause(self) -> str:
        return self.reasoning.steps[self.key].clause

    @property
    def unit(self) -> str | None:
        if self.variable and self.definition.numeric:
            return self.variable.unit.symbol
        return None

    @property
    def figures(self) -> list[Fraction]:
        """Those of its limits."""
        return [limit.figure for limit in self.limits if type(limit.figure) is Fraction]

    @property
    def margin(self) -> Fraction | None:
        """How far inside its nearest limit the value is; negative outside."""
        if type(self.amount) is not Fraction or self.status not in ("pass", "fail"):
            return None
        margins = []
        for comparator, figure in self.limits:
            assert type(figure) is Fraction
            if comparator.is_upper:
                margins.append(figure - self.amount)
            elif comparator.is_lower:
                margins.append(self.amount - figure)
            else:
                margins.append(-abs(self.amount - figure))
        return min(margins, default=None)

    @property
    def selection(self) -> Selection:
        return self.reasoning.selection(self.definition)

    @property
    def case(self) -> Case | None:
        return next(iter(self.selection.cases), None)

    @property
    def facts(self) -> list[str]:
        """The given facts that it was judged on, apart from those that chose the variant."""
        premises = self.reasoning.steps[self.key].premises
        return self.reasoning.facts_behind([key for key in premises if key.topic is not Topic.CASE])

    @property
    def readings(self) -> list[Reading]:
        """Those that bear on this verdict: the case's, the check's, and those of what it was computed from."""
        if self.id not in self.standard.with_readings:
            return []
        found: list[Reading] = []
        for case in self.selection.cases:
            found += case.readings
        if self.status != "not_applicable" or not found:
            found += self.definition.readings
        if self.id in self.standard.resting_on_readings:
            found += self._readings_of_inputs()
        return list(dict.fromkeys(found))

    def _readings_of_inputs(self) -> Iterator[Reading]:
        for key in self.reasoning.support([self.key]):
            if key.topic not in (Topic.FACT, Topic.VALUE):
                continue
            variable, value = self.standard.variables[key.name], self.reasoning.value(key.name)
            yield from variable.readings
            if variable.factors and not isinstance(value, Unknown):
                for item in value:
                    yield from item.table_row.readings


def shown_of(unknown: Unknown, judgement: Judgement) -> Amount | None:
    """For a value that is not known: the extent that settled its check, or else a figure that was not believed."""
    if judgement.status in ("pass", "fail"):
        return unknown.within
    return unknown.figure


@lru_cache(maxsize=4096)
def limits_in(limits: tuple[Limit, ...], indicator: str, standard: Standard) -> tuple[Limit, ...]:
    """Those that are known exactly, or as nearly as a root is, in the indicator's unit."""
    unit = standard.variables[indicator].unit
    found = []
    for comparator, amount in limits:
        figure = point_of(amount)
        if figure is not None:
            found.append(Limit(comparator, unit.measure(figure)))
    return tuple(found)
