"""The outcome of one assessment, as views on its proof."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from greenkb.base.intervals import Amount, Interval
from greenkb.base.problems import Problem, refuse
from greenkb.base.text import Text, fold, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.engine.evaluate import standing_factor
from greenkb.engine.memory import (
    VERDICT,
    Judgement,
    Memory,
    Selection,
    Unknown,
    case_key,
    check_key,
    name_of,
    value_key,
)
from greenkb.engine.methods import lacks_evidence
from greenkb.model.relevance import deciding, unused
from greenkb.model.standard import Case, Check, Standard, Status
from greenkb.model.variables import Reading, Variable

_URGENCY = {"fail": 0, "undetermined": 1, "pass": 2, "not_applicable": 3}


class CheckResult(NamedTuple):
    """One check of one dossier. Figures are exact, in the unit of the standard's table."""

    definition: Check
    judgement: Judgement
    variable: Variable | None
    standard: Standard
    memory: Memory
    value: Fraction | str | None  # a figure or an option's id; None if unknown, or known only as an interval
    amount: Amount | None  # the figure or interval, even one that was not believed
    limits: tuple[tuple[str, Fraction], ...]  # each bound's operator and figure

    @staticmethod
    def of(check: Check, standard: Standard, memory: Memory) -> "CheckResult":
        judgement, variable = memory.values[check_key(check.id)], standard.variables.get(check.id)
        found = (
            memory.values[value_key(variable)]
            if variable and check.has_value and judgement.status != "not_applicable"
            else None
        )
        if not variable or not check.numeric:
            return CheckResult(
                check, judgement, variable, standard, memory, found if type(found) is str else None, None, ()
            )
        found, measure = found.figure if type(found) is Unknown else found, variable.unit.measure
        amount = None if found is None else measure(found)
        limits = tuple((sign, measure(figure)) for sign, figure in judgement.limits if type(figure) is Fraction)
        return CheckResult(
            check, judgement, variable, standard, memory, amount if type(amount) is Fraction else None, amount, limits
        )

    @property
    def id(self) -> str:
        return self.definition.id

    @property
    def kind(self) -> str:
        return self.definition.kind

    @property
    def status(self) -> Status:
        return self.judgement.status

    @property
    def missing(self) -> tuple[str, ...]:
        return self.judgement.missing

    @property
    def reasons(self) -> tuple[Problem, ...]:
        return self.judgement.reasons

    @property
    def grade(self) -> str | None:
        """The best grade reached, if the limit is graded."""
        return self.judgement.grade or None

    @property
    def clause(self) -> str:
        return self.memory.steps[check_key(self.id)].clause

    @property
    def unit(self) -> str | None:
        return self.variable.unit.symbol if self.variable and self.definition.numeric else None

    @property
    def margin(self) -> Fraction | None:
        """How far inside its nearest limit the value is; negative outside."""
        return nearest[0] if (nearest := self._nearest_limit()) else None

    @property
    def relative_margin(self) -> Fraction | None:
        """The margin as a share of that limit."""
        return nearest[0] / abs(nearest[1]) if (nearest := self._nearest_limit()) and nearest[1] else None

    @property
    def selection(self) -> Selection:
        selection: Selection = self.memory.values.get(case_key(self.id)) or Selection(self.definition.cases, (True,))
        return selection

    @property
    def case(self) -> Case | None:
        return next(iter(self.selection.cases), None)

    @property
    def facts(self) -> list[str]:
        """The given facts that it was judged on, apart from those that chose the variant."""
        premises = self.memory.steps[check_key(self.id)].premises
        return self.memory.facts_behind(*(key for key in premises if key != case_key(self.id)))

    @property
    def readings(self) -> list[Reading]:
        """Those that bear on this verdict: the case's, the check's, and those of what it was computed from."""
        if self.id not in self.standard.with_readings:
            return []
        found = [reading for case in self.selection.cases for reading in case.readings]
        if self.status != "not_applicable" or not found:
            found += self.definition.readings
        for key in self.memory.support(check_key(self.id))[1:] if self.id in self.standard.resting_on_readings else ():
            if (used := self.standard.variables.get(name_of(key))) and not key.startswith("case:"):
                found += used.readings
                for record in (
                    self.memory.given[used.id].records if used.factors and used.id in self.memory.given else ()
                ):
                    found += standing_factor(record, used).readings
        return list(dict.fromkeys(found))

    def _nearest_limit(self) -> tuple[Fraction, Fraction] | None:
        value = self.value
        if type(value) is not Fraction or self.status not in ("pass", "fail"):
            return None
        margins = [
            (value - limit if sign[0] == ">" else limit - value if sign[0] == "<" else -abs(value - limit), limit)
            for sign, limit in self.limits
        ]
        return min(margins) if margins else None


@dataclass(frozen=True, eq=False)
class Assessment:
    dossier: Dossier = field(repr=False)
    memory: Memory = field(repr=False)
    engine: str
    lacking: tuple[str, ...] = field(repr=False)  # what the shapes found missing

    @property
    def id(self) -> str:
        return self.dossier.id

    @property
    def standard(self) -> Standard:
        return self.dossier.standard

    @property
    def status(self) -> Status:
        status: Status = self.memory.values[VERDICT]
        return status

    @cached_property
    def checks(self) -> tuple[CheckResult, ...]:
        """In the standard's order."""
        return tuple(CheckResult.of(each, self.standard, self.memory) for each in self.standard.checks.values())

    def check(self, name: str) -> CheckResult:
        """The check with this id or label."""
        spelled: dict[str, CheckResult] = {}
        for result in self.checks:
            others = result.variable.spellings if result.variable else ()
            spelled |= dict.fromkeys((*others, result.definition.label.zh, result.definition.label.en), result)
        spelled = {result.id: result for result in self.checks} | spelled
        if found := spelled.get(name) or next((each for key, each in spelled.items() if fold(key) == fold(name)), None):
            return found
        raise refuse(
            "unknown-name", Text("没有“{}”这一项。", "There is no check '{}'.").format(name), suggest(name, spelled)
        )

    def by_urgency(self) -> list[CheckResult]:
        """Failures first; within a status, indicators, then requirements, then advice."""
        return sorted(
            self.checks, key=lambda each: (_URGENCY[each.status], not each.definition.binding, each.kind != "indicator")
        )

    @cached_property
    def missing(self) -> tuple[str, ...]:
        """The facts that binding checks still need."""
        needed = {name for each in self.checks if each.definition.binding for name in each.missing}.union(self.lacking)
        return tuple(name for name in self.standard.variables if name in needed) if needed else ()

    @cached_property
    def missing_evidence(self) -> tuple[str, ...]:
        """The checks whose row asks for evidence, and none of whose inputs has any."""
        asking = (each for each in self.checks if each.definition.evidence)
        return tuple(each.id for each in asking if lacks_evidence(each.definition, each.facts, self.memory))

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        noted = self.memory.warnings
        raised = [problem for key in self.memory.steps if key in noted for problem in noted[key]] if noted else []
        return tuple(dict.fromkeys((*self.dossier.warnings, *self._unused_facts(), *self._zero_totals(), *raised)))

    def reported(self) -> Iterator[tuple[Variable, Amount]]:
        """Values that the standard has computed but sets no limit for, where the dossier gives their inputs."""
        for variable in self.standard.variables.values():
            if variable.reported and isinstance(value := self.value_of(variable), Fraction | Interval):
                yield variable, value / variable.unit.factor

    def value_of(self, variable: Variable) -> Any:
        return self.memory.values[value_key(variable)]

    def _zero_totals(self) -> Iterator[Problem]:
        """A zero is often written for an unknown, and meets any upper limit."""
        facts, variables = self.dossier.facts, self.standard.variables
        for result in (
            each for each in self.checks if each.status == "pass" and type(each.value) is Fraction and not each.value
        ):
            for name in (name for name in result.facts if facts[name].value == 0 and not variables[name].measured):
                message = Text("“{0}”填的是 0，相应指标因此符合。", "{1} is given as 0, which makes an indicator pass.")
                mend = Text("不知道的请留空。", "If it is unknown, leave it empty.")
                yield Problem(
                    "zero-total",
                    message.format(variables[name].label, name),
                    mend,
                    facts[name].place,
                    name,
                    severity="warning",
                )

    def _unused_facts(self) -> Iterator[Problem]:
        facts = self.dossier.facts
        idle = unused(
            self.standard,
            {name: facts[name].value for name in deciding(self.standard) if name in facts and not facts[name].records},
        )
        for name in (name for name in facts if name in idle):
            message = Text("本情形不涉及“{0}”。", "This variant does not use {1}.").format(
                self.standard.variables[name].label, name
            )
            mend = Text("请核对所选的情形，或删去它。", "Check the variant, or remove the fact.")
            yield Problem("unused-fact", message, mend, facts[name].place, name, severity="warning")
