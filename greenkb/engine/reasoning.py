"""What one run of the engine concluded. This is all that other packages see of its memory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from greenkb.base.intervals import Amount, Limit
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given
from greenkb.engine.comparing import judge_of
from greenkb.engine.conclusions import (
    NO_RECORD,
    VERDICT,
    Judgement,
    Key,
    RecordAtHand,
    Score,
    Selection,
    Step,
    Strictness,
    Unknown,
)
from greenkb.engine.consultation import Consultation
from greenkb.engine.diagnostics import UnfinishedRules
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.items import items_of
from greenkb.engine.memory import Memory
from greenkb.engine.scrutiny.evidence import checks_asking_evidence, evidence_by_row
from greenkb.engine.scrutiny.what_if import values_with
from greenkb.engine.snapshot import Snapshot
from greenkb.model.expressions import Condition, Formula
from greenkb.model.standard import Check, Standard, Status
from greenkb.model.variables import Variable


class Reasoning:
    def __init__(self, standard: Standard, memory: Memory) -> None:
        self._standard, self._memory = standard, memory

    @property
    def verdict(self) -> Status:
        return cast(Status, self._memory.symbols[VERDICT])

    @property
    def strictness(self) -> Strictness:
        return self._memory.strictness

    @property
    def steps(self) -> Mapping[Key, Step]:
        """The proof. Each step comes after its premises."""
        return self._memory.steps

    def state(self, key: Key) -> str | None:
        """The symbol that was asserted or concluded for `key`, if any was."""
        return self._memory.symbols.get(key)

    def value(self, name: str) -> Any:
        """A variable's value in base units, or an Unknown. That of an itemised list is its Items."""
        return self._memory.values[name]

    @property
    def snapshot(self) -> Snapshot:
        return Snapshot(self._memory.values, self._standard.variables)

    def unrounded(self, name: str) -> Amount | None:
        """What a value was before the standard had it rounded."""
        return self._memory.unrounded.get(name)

    def judgement(self, check: Check) -> Judgement:
        return self._memory.judgements[check.id]

    @property
    def consultations(self) -> Mapping[str, Consultation]:
        """The runs of other standards, by the check that rests on each."""
        return self._memory.consultations

    def score(self, level: str) -> Score:
        return self._memory.scores[level]

    def selection(self, check: Check) -> Selection:
        return self._memory.selections[check.id]

    def support(self, keys: Sequence[Key]) -> list[Key]:
        """`keys` and every conclusion that they rest on."""
        return self._memory.support(keys)

    def facts_behind(self, keys: Sequence[Key]) -> list[str]:
        return self._memory.facts_behind(keys)

    def lacking_evidence(self) -> list[Check]:
        """The checks of which evidence is asked, and whose own figure is given without any."""
        asked = checks_asking_evidence(self._standard)
        if self.strictness.all_evidence:
            asked = list(self._standard.checks.values())
        return [check for check in asked if self._lacks_evidence(check)]

    def _lacks_evidence(self, check: Check) -> bool:
        selection, judgement = self.selection(check), self.judgement(check)
        if not selection.cases or judgement.waived:
            return False
        evidence = evidence_by_row(self._standard).get((check.id, selection.numbers[0]))
        return evidence is not None and evidence.is_lacking(self._memory)

    def warnings(self) -> list[Problem]:
        """Those that are no doubts, in the order of the proof."""
        found: list[Problem] = []
        todos = self._standard.todos
        if todos:
            found.append(UnfinishedRules(count=len(todos), first=todos[0].text).problem())
        if self._memory.warnings:
            for key in self._memory.steps:
                found += self._memory.warnings.get(key, ())
        return found

    def doubts(self) -> list[Problem]:
        """The open doubts, each with the checks that rest on it. Those that the most checks rest on come first."""
        doubts = list(self._unvoiced_objections())
        for doubt, resting in self._memory.doubts.items():
            checks = tuple(name for name in self._standard.checks if name in resting)
            doubts.append(replace(doubt, checks=checks))
        return sorted(doubts, key=lambda doubt: (-len(doubt.checks), doubt.checks, doubt.code, doubt.message.en))

    def _unvoiced_objections(self) -> Iterator[Problem]:
        """A broken relation that no check gives as its reason, because none that rests on it would have passed."""
        objections = list(self._memory.outright_objections())
        if not objections:
            return
        voiced: set[Text] = set()
        for judgement in self._memory.judgements.values():
            voiced.update(reason.message for reason in judgement.reasons)
        for objection in objections:
            if objection.message not in voiced:
                yield replace(objection, severity="warning", doubt=True)

    def lifted_by(self, fact: str) -> tuple[str, ...]:
        """The codes of what the confirmation of `fact` lifted."""
        return tuple(sorted(self._memory.lifted.get(fact, ())))

    def supposing(self, fact: str, given: Given, check: Check) -> tuple[Amount | Unknown, tuple[Limit, ...]]:
        """An indicator's value and limits if one fact were otherwise. Its row stays, and every figure is believed."""
        variable, case = self._standard.variables[fact], self.selection(check).cases[0]
        value: object = given.value
        if variable.factors:
            value = items_of(variable, replace(self._memory, facts={**self._memory.facts, fact: given}, lifted={}))
        values = values_with({fact: value}, self._memory.values, check.judged_on(case), self._standard)
        return values[check.id], judge_of(case, check, self._standard)(values).limits

    def calculate(
        self, formula: Formula, owner: Variable | None = None, record: RecordAtHand = NO_RECORD
    ) -> Amount | Unknown:
        """Any formula on the dossier's values, or on one record of the list `owner`."""
        return Evaluator(self._standard.variables, owner).formula(formula)(self._memory.values, record)

    def test(
        self, condition: Condition, owner: Variable | None = None, record: RecordAtHand = NO_RECORD
    ) -> bool | Unknown:
        """Any condition on the dossier's values, or on one record of the list `owner`."""
        return Evaluator(self._standard.variables, owner).condition(condition)(self._memory.values, record)
