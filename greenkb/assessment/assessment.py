"""One dossier as assessed, with exact figures. `recording` turns it into the Result that is stored and shown."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from greenkb.assessment.diagnostics import UnknownCheck
from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.result import Confirmation
from greenkb.base.intervals import Amount, Interval
from greenkb.base.problems import Problem
from greenkb.base.text import fold, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.engine.program import Circumstances
from greenkb.engine.reasoning import Reasoning
from greenkb.model.standard import Check, Standard, Status
from greenkb.model.variables import Variable


@dataclass(frozen=True, eq=False)
class Assessment:
    dossier: Dossier = field(repr=False)
    reasoning: Reasoning = field(repr=False)
    engine: str
    lacking: tuple[str, ...] = field(repr=False)  # what the shapes found missing
    circumstances: Circumstances = field(repr=False)

    @property
    def id(self) -> str:
        return self.dossier.id

    @property
    def standard(self) -> Standard:
        return self.dossier.standard

    @property
    def status(self) -> Status:
        return self.reasoning.verdict

    @cached_property
    def checks(self) -> tuple[JudgedCheck, ...]:
        """In the standard's order."""
        return tuple(JudgedCheck.of(check, self.standard, self.reasoning) for check in self.standard.checks.values())

    @cached_property
    def consulted(self) -> dict[str, "Assessment"]:
        """The same plant under each other standard that a check rests on, by that check."""
        assessments = {}
        for name, other in self.reasoning.consultations.items():
            dossier = Dossier(other.standard, self.id, self.dossier.place, other.facts)
            assessments[name] = Assessment(dossier, other.reasoning, self.engine, (), Circumstances())
        return assessments

    def deciding_checks(self) -> list[Check]:
        """The binding checks that made the dossier fail, or left it undetermined."""
        status = self.status
        if status == "pass":
            return []
        checks = self.standard.checks.values()
        return [check for check in checks if self.reasoning.judgement(check).status == status and check.binding]

    def check(self, name: str) -> JudgedCheck:
        """The check with this id or label."""
        if name in self._by_id:
            return self._by_id[name]
        spelled = dict(self._by_id)
        for check in self.checks:
            label = check.definition.label
            if check.variable:
                spelled.update(dict.fromkeys(check.variable.spellings, check))
            spelled.update(dict.fromkeys((label.zh, label.en), check))
        if name in spelled:
            return spelled[name]
        for spelling, check in spelled.items():
            if fold(spelling) == fold(name):
                return check
        raise UnknownCheck(name=name, suggestion=suggest(name, spelled)).refusal()

    @cached_property
    def _by_id(self) -> dict[str, JudgedCheck]:
        return {check.id: check for check in self.checks}

    @cached_property
    def missing(self) -> tuple[str, ...]:
        """The facts that binding checks still need."""
        needed: set[str] = set()
        unsettled = []
        for check in self.checks:
            if check.status == "undetermined" and check.definition.binding:
                needed.update(check.judgement.missing)
                unsettled.append(check.definition)
        unnamed = set(self.lacking) - needed
        if unnamed:  # the shapes cannot see that the other facts have settled a check
            for definition in unsettled:
                needed.update(each.id for each in self.standard.behind(*definition.uses) if each.id in unnamed)
        return tuple(name for name in self.standard.variables if name in needed)

    @cached_property
    def missing_evidence(self) -> tuple[str, ...]:
        """The checks of which evidence is asked, and whose own figure has none."""
        return tuple(check.id for check in self.reasoning.lacking_evidence())

    @cached_property
    def doubts(self) -> tuple[Problem, ...]:
        """Those that are open."""
        return tuple(self.reasoning.doubts())

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        """The doubts among them, at the end."""
        from_reading = [warning for warning in self.dossier.warnings if not warning.doubt]
        return tuple(dict.fromkeys((*from_reading, *self.reasoning.warnings(), *self.doubts)))

    @cached_property
    def confirmations(self) -> tuple[Confirmation, ...]:
        """Every reason that the dossier gives under `confirmed`, whether or not it lifted anything."""
        confirmations = []
        if self.dossier.period_confirmed:
            confirmations.append(Confirmation(fact="period", reason=self.dossier.period_confirmed))
        for name, given in self.dossier.facts.items():
            if given.confirmed:
                resting = tuple(check.id for check in self.checks if name in check.facts)
                lifted = self.reasoning.lifted_by(name)
                confirmations.append(Confirmation(fact=name, reason=given.confirmed, lifted=lifted, checks=resting))
        return tuple(confirmations)

    def reported(self) -> Iterator[tuple[Variable, Amount]]:
        """Values that the standard has computed but sets no limit for, where the dossier gives their inputs."""
        for variable in self.standard.variables.values():
            if variable.reported:
                value = self.reasoning.value(variable.id)
                if isinstance(value, Fraction | Interval):
                    yield variable, value / variable.unit.factor
