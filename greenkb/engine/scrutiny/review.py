"""What stands between meeting a limit and passing: objections, which leave a check undetermined, and doubts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from greenkb.base.intervals import Interval
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Judgement, Key, Topic, known_extent
from greenkb.engine.detection import measurements_behind, sample_objection
from greenkb.engine.memory import Concern, Memory, Values
from greenkb.engine.scrutiny.evidence import evidence_by_row
from greenkb.engine.scrutiny.ignored import would_fail
from greenkb.engine.scrutiny.methods import method_problems
from greenkb.engine.scrutiny.too_good import TooGood
from greenkb.engine.scrutiny.what_if import is_met_with
from greenkb.model.own_figures import vouching_facts
from greenkb.model.phrases import demand_text
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable

_PLENTY = Fraction(10**15)  # in place of a zero, in base units: more than any plant has of anything


class Review:
    """The review of one row of a table. A failure always stands: nothing here works in the applicant's favour."""

    def __init__(self, check: Check, number: int, standard: Standard) -> None:
        self._check, self._standard = check, standard
        self._case = check.cases[number - 1]
        self._key = Key(Topic.CHECK, check.id)
        self._evidence = evidence_by_row(standard).get((check.id, number))
        self._too_good = None
        if self._case.kind == "limit":
            self._too_good = TooGood(standard.variables[check.id], standard)

    def reviewed(self, judgement: Judgement, memory: Memory) -> Judgement:
        """The judgement as it stands after review. Its doubts and warnings go into memory."""
        objections = self._sample_objections(judgement, memory)
        doubts: list[Problem] = []
        zeros: list[Problem] = []
        if memory.remarkable:
            objections += self._objections_to_facts(judgement, memory)
            zeros += self._helpful_zeros(judgement, memory)
            doubts += _not_lifted(zeros, memory)
        if memory.concerns and not judgement.waived:
            concerns = self._concerns(judgement, memory)
            doubts += _doubts_of(concerns)
            objections += self._upheld(concerns, memory)
        if memory.ignored:
            doubts += self._ignored_failures(judgement, memory)
        if not objections and not zeros:
            doubts += self._too_good_to_be_true(judgement, memory)
        if not objections and not doubts and not memory.strictness.asks_for_evidence:
            return judgement
        return self._settled(judgement, objections, doubts, memory)

    def _settled(
        self, judgement: Judgement, objections: list[Problem], doubts: Sequence[Problem], memory: Memory
    ) -> Judgement:
        for doubt in doubts:
            memory.add_doubt(doubt, [self._check.id])
        if judgement.status in ("fail", "undetermined"):
            return judgement
        if self._evidence and (not judgement.waived or memory.strictness.all_evidence):
            lack = self._evidence.objection(memory)
            if lack:
                objections.append(lack)
        if doubts and memory.strictness.strict:
            objections.append(diagnostics.OpenDoubt().problem())
        if not objections:
            return judgement
        reasons = tuple(dict.fromkeys(objections))
        return Judgement("undetermined", judgement.limits, reasons=reasons, records=judgement.records)

    def _sample_objections(self, judgement: Judgement, memory: Memory) -> list[Problem]:
        """Nothing may be detected in any sample, whichever of them counts for other limits."""
        if self._case.kind != "not_detected" or judgement.status != "pass":
            return []
        figures = measurements_behind(self._check.id, memory.facts, self._standard)

        def passes_with(amounts: Values) -> bool:
            # A record's samples cannot be tried one by one, so they count as not shown.
            return amounts.keys() <= memory.facts.keys() and self._is_met_with(amounts, memory)

        demand = demand_text(self._case, self._check, self._standard)
        objection = sample_objection(self._case, demand, figures, passes_with)
        if objection is None:
            return []
        return [objection]

    def _objections_to_facts(self, judgement: Judgement, memory: Memory) -> Iterator[Problem]:
        facts = self._remarkable_facts(memory)
        yield from self._method_objections(facts, judgement, memory)
        if judgement.status == "pass":
            yield from self._bounds_for_figures(facts)

    def _remarkable_facts(self, memory: Memory) -> dict[str, Given]:
        judged = [key for key in memory.steps[self._key].premises if key.topic is not Topic.CASE]
        return {name: memory.facts[name] for name in memory.facts_behind(judged) if name in memory.remarkable}

    def _method_objections(self, facts: dict[str, Given], judgement: Judgement, memory: Memory) -> Iterator[Problem]:
        for problem in method_problems(self._check, self._case, facts, self._standard):
            if problem.severity == "error" and judgement.status == "pass":
                yield problem
            else:
                memory.warnings.setdefault(self._key, []).append(problem)

    def _bounds_for_figures(self, facts: dict[str, Given]) -> Iterator[Problem]:
        """No confirmation lifts these, since it cannot make a figure of a bound."""
        for name, given in facts.items():
            variable = self._standard.variables[name]
            for bound in _bounds_in(given, variable):
                objection = diagnostics.BoundForFigure(fact=wording.named(variable), written=bound.written)
                yield objection.problem(bound.place, fact=name)

    def _helpful_zeros(self, judgement: Judgement, memory: Memory) -> Iterator[Problem]:
        """A zero is often written for an unknown. It helps if the check would not pass on a large figure instead."""
        if judgement.status in ("fail", "undetermined") or judgement.waived:
            return
        if _is_silenced(self._standard.variables.get(self._check.id)):
            return
        for name in memory.facts_behind([self._key]):
            variable, given = self._standard.variables[name], memory.facts[name]
            if given.value != 0 or variable.measured or _is_silenced(variable):
                continue
            if not self._is_met_with({name: _PLENTY}, memory):
                yield diagnostics.HelpfulZero(fact=wording.named(variable)).problem(given.place, fact=name)

    def _concerns(self, judgement: Judgement, memory: Memory) -> list[Concern]:
        """Those about anything that this check rests on, in an order that does not depend on the agenda."""
        rests_on = {key.name for key in memory.support([self._key]) if key.topic in (Topic.FACT, Topic.VALUE)}
        concerns = []
        for key in sorted(memory.concerns):
            concerns += [concern for concern in memory.concerns[key] if concern.about & rests_on]
        if judgement.status == "not_applicable":  # only another figure could make it apply
            return [concern for concern in concerns if concern.rival]
        return concerns

    def _upheld(self, concerns: Sequence[Concern], memory: Memory) -> list[Problem]:
        """The objections that stand. The check must be met on each rival figure, and on all of them together."""
        upheld, waiting = [], []
        rivals: dict[str, object] = {}
        for concern in concerns:
            if concern.objection is None:
                continue
            if concern.rival and self._is_met_with(concern.rival, memory):
                waiting.append(concern.objection)
                rivals.update(concern.rival)
            else:
                upheld.append(concern.objection)
        if len(waiting) > 1 and not self._is_met_with(rivals, memory):
            upheld += waiting
        return upheld

    def _is_met_with(self, changes: Values, memory: Memory) -> bool:
        return is_met_with(changes, memory.values, self._check, self._standard)

    def _ignored_failures(self, judgement: Judgement, memory: Memory) -> Iterator[Problem]:
        if judgement.status in ("pass", "not_applicable"):
            yield from would_fail(self._check, self._case, self._standard, memory)

    def _too_good_to_be_true(self, judgement: Judgement, memory: Memory) -> list[Problem]:
        if self._too_good is None or self._evidence is None or judgement.status != "pass":
            return []
        extent = known_extent(memory.values[self._check.id])
        if extent is None:
            return []
        doubt = self._too_good.doubt(extent, judgement.limits)
        if doubt is None:
            return []
        fact = self._fact_in_question(self._evidence.own, memory)
        problem = doubt.problem(fact=fact)
        if memory.is_lifted(problem, by=[fact, *vouching_facts(self._check.id, self._standard)]):
            return []
        if fact in memory.facts:
            problem = replace(problem, place=memory.facts[fact].place)
        memory.symptoms[self._key] = problem
        return [problem]

    def _fact_in_question(self, own_facts: Sequence[str], memory: Memory) -> str:
        given = memory.facts_behind([self._key])
        own = [name for name in own_facts if name in given]
        return (own or given or [self._check.id])[0]


def _not_lifted(doubts: Sequence[Problem], memory: Memory) -> list[Problem]:
    return [doubt for doubt in doubts if not memory.is_lifted(doubt, by=[doubt.fact])]


def _doubts_of(concerns: Sequence[Concern]) -> list[Problem]:
    return [concern.doubt for concern in concerns if concern.doubt]


def _is_silenced(variable: Variable | None) -> bool:
    return bool(variable and variable.doubt_setting and variable.doubt_setting.times is None)


def _bounds_in(given: Given, variable: Variable) -> Iterator[Given]:
    """The fact, or those fields of its records, that are intervals though no laboratory measured them."""
    is_rounded = any(sample.is_rounded for sample in given.samples)  # 2.0(+) is a figure, though an interval
    if isinstance(given.value, Interval) and variable.kind != "date" and not variable.measured and not is_rounded:
        yield given
    for record in given.records:
        for name, field in record.items():
            yield from _bounds_in(field, variable.field(name))
