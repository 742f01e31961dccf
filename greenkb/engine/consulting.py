"""Judge a check by another standard, whose own productions are run on the facts that the two share."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from greenkb.base.text import SEMICOLON, Text
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import LENIENT, Judgement, Key, Strictness, Topic, Unknown, merged
from greenkb.engine.consultation import Consultation
from greenkb.engine.memory import Memory
from greenkb.engine.reasoning import Reasoning
from greenkb.engine.scrutiny.figures import value_words
from greenkb.model.grading import at_grade
from greenkb.model.phrases import bounds_text, standard_at_grade
from greenkb.model.standard import Check, Reliance, Standard

Runner = Callable[[Standard, Mapping[str, Given], Strictness], Reasoning]


class Consultant:
    def __init__(self, reliance: Reliance, check: Check, standard: Standard, run: Runner) -> None:
        self._reliance, self._check, self._standard, self._run = reliance, check, standard, run

    def judgement(self, own: Judgement, memory: Memory) -> Judgement:
        """`own` is what the check comes to by itself, where the other standard can only refute it."""
        if self._reliance.only_refutes:
            return self._refuted(own, memory)
        consultations = self._consulted(memory, memory.strictness)
        verdicts = {each.reasoning.verdict for each in consultations}
        if verdicts == {"fail"}:
            return self._failed(consultations[-1], memory)
        if verdicts == {"pass"} and not self._unbelieved(memory):
            self._keep(consultations[0], memory)
            return Judgement("pass")
        return self._unsettled(consultations, memory)

    def _refuted(self, own: Judgement, memory: Memory) -> Judgement:
        """A figure that is absent refutes nothing. One that is given must be shown not to fail."""
        if memory.facts.keys().isdisjoint(self._reliance.facts):
            return own
        consultations = self._consulted(memory, LENIENT)
        verdicts = {each.reasoning.verdict for each in consultations}
        if verdicts == {"fail"}:
            return self._failed(consultations[-1], memory)
        lack = self._lack(consultations, memory)
        self._keep(consultations[-1], memory)
        if own.status == "fail" or not ("fail" in verdicts or lack.reasons):
            return own
        grade_missing = tuple(name for name in lack.missing if name == self._reliance.chosen_by)
        return Judgement("undetermined", missing=own.missing + grade_missing, reasons=own.reasons + lack.reasons)

    def _consulted(self, memory: Memory, strictness: Strictness) -> list[Consultation]:
        """One for each grade that may be the one asked for, the best first."""
        facts = self._shared_facts(memory)
        consultations = []
        for grade in self._open_grades(memory):
            other = self._reliance.standard
            if grade:
                other = at_grade(other, grade)
            consultations.append(Consultation(other, grade, facts, self._run(other, facts, strictness)))
        return consultations

    def _shared_facts(self, memory: Memory) -> dict[str, Given]:
        """Those that are given and believed. A stated total gives way to what this standard computes from its parts."""
        facts = {}
        for name in self._reliance.facts:
            value = memory.values[name]
            if name not in memory.facts or isinstance(value, Unknown):
                continue
            facts[name] = memory.facts[name]
            if memory.is_computed(name):
                facts[name] = facts[name]._replace(value=memory.unrounded.get(name, value))
        return facts

    def _unbelieved(self, memory: Memory) -> list[Unknown]:
        """The other standard never sees these figures, so it may pass without them. That is no pass here."""
        given = [memory.values[name] for name in self._reliance.facts if name in memory.facts]
        return [value for value in given if isinstance(value, Unknown)]

    def _open_grades(self, memory: Memory) -> list[str]:
        choice = self._reliance.chosen_by
        if not choice:
            return [self._reliance.grade]
        if not isinstance(memory.values[choice], Unknown):
            return [memory.values[choice]]
        options = {option.id for option in self._standard.variables[choice].options}
        return [grade.id for grade in self._reliance.standard.grades if grade.id in options]

    def _keep(self, consultation: Consultation, memory: Memory) -> None:
        """It becomes part of the proof, and what it doubts or warns of is said of this dossier."""
        memory.consultations[self._check.id] = consultation
        reasoning = consultation.reasoning
        for doubt in reasoning.doubts():
            memory.add_doubt(replace(doubt, checks=()), [self._check.id])
        for warning in reasoning.warnings():
            memory.warnings.setdefault(Key(Topic.CHECK, self._check.id), []).append(warning)
        for name in consultation.facts:
            for code in reasoning.lifted_by(name):
                memory.lifted.setdefault(name, set()).add(code)

    def _failed(self, consultation: Consultation, memory: Memory) -> Judgement:
        self._keep(consultation, memory)
        unmet = diagnostics.OtherStandardUnmet(
            standard=standard_at_grade(consultation.standard, consultation.grade),
            findings=SEMICOLON.join(_failures(consultation)),
        )
        return Judgement("fail", reasons=(unmet.problem(),))

    def _unsettled(self, consultations: list[Consultation], memory: Memory) -> Judgement:
        self._keep(consultations[-1], memory)
        lack = self._lack(consultations, memory)
        if lack.missing or lack.reasons:
            return Judgement("undetermined", missing=lack.missing, reasons=lack.reasons)
        unsettled = diagnostics.OtherStandardUnsettled(standard=self._reliance.standard.name)
        return Judgement("undetermined", reasons=(unsettled.problem(),))

    def _lack(self, consultations: list[Consultation], memory: Memory) -> Unknown:
        """What keeps the other standard from a verdict: its grade, its facts, or figures that are not believed."""
        unknowns = self._unbelieved(memory)
        if self._reliance.chosen_by:
            unknowns.append(memory.values[self._reliance.chosen_by])
        for consultation in consultations:
            for _, judgement in _binding(consultation, "undetermined"):
                missing = [name for name in judgement.missing if name not in memory.facts]
                unknowns.append(Unknown(tuple(missing), judgement.reasons))
        return merged(unknowns)


def _binding(consultation: Consultation, status: str) -> Iterator[tuple[Check, Judgement]]:
    for check in consultation.standard.checks.values():
        judgement = consultation.reasoning.judgement(check)
        if check.binding and judgement.status == status:
            yield check, judgement


def _failures(consultation: Consultation) -> Iterator[Text]:
    standard, reasoning = consultation.standard, consultation.reasoning
    for check, judgement in _binding(consultation, "fail"):
        if not judgement.limits or isinstance(reasoning.value(check.id), Unknown):
            yield check.label
            continue
        variable, case = standard.variables[check.id], reasoning.selection(check).cases[0]
        figure = check.label + " " + value_words(reasoning.value(check.id), variable)
        yield wording.FIGURE_AND_DEMAND.format(figure=figure, demand=bounds_text(case.bounds, variable.unit, standard))
