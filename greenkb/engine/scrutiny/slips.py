"""Find the one slip, in one fact, that would explain what looks wrong, and say that once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Unknown
from greenkb.engine.memory import Memory, Values
from greenkb.engine.scrutiny.figures import in_unit
from greenkb.engine.scrutiny.relations import RelationTest
from greenkb.engine.scrutiny.suspects import Suspect, suspects_in
from greenkb.engine.scrutiny.symptoms import Sign, Signs, Symptom
from greenkb.engine.scrutiny.what_if import values_with
from greenkb.model.standard import Standard

_MOST_SLIPS = 5
_MOST_FACTS = 12  # that are tried for each slip: those behind the most symptoms
_MOST_NAMED = 8
_SAMPLE = 12


class _Kind(NamedTuple):
    undone_by: Fraction  # what to multiply the figure by
    words: Text
    of_measurements: bool = False  # nobody writes a laboratory result in 万, or by the month


# The commonest first.
_KINDS = (
    _Kind(Fraction(10**4), wording.DROPPED_WAN),
    _Kind(Fraction(10**3), wording.UNIT_TOO_SMALL, of_measurements=True),
    _Kind(Fraction(1, 10**4), wording.EXTRA_WAN),
    _Kind(Fraction(1, 10**3), wording.UNIT_TOO_LARGE, of_measurements=True),
    _Kind(Fraction(12), wording.ONE_MONTH),
    _Kind(Fraction(1, 12), wording.TWELVE_TIMES),
)


@dataclass(frozen=True, slots=True)
class _Slip:
    suspect: Suspect
    kind: _Kind
    explained: tuple[Symptom, ...]
    misfit: Fraction  # how far the mended values lie from their limits, on average

    @property
    def words(self) -> Text:
        return self.kind.words.format(fact=self.suspect.label)


class SlipFinder:
    """Runs after the verdict, and changes no status: it only rewords what was found."""

    def __init__(self, standard: Standard, relations: Sequence[RelationTest]) -> None:
        self._standard = standard
        self._signs = Signs(standard, relations)

    def name_slips(self, memory: Memory) -> None:
        if not self._signs.may_look_wrong(memory):
            return
        values = self._values_as_computed(memory)
        symptoms = self._signs.symptoms(values, memory)
        for _ in range(_MOST_SLIPS):
            slip = self._likeliest(symptoms, values, memory)
            if slip is None:
                return
            self._say(slip, values, memory)
            explained = set(slip.explained)
            symptoms = [symptom for symptom in symptoms if symptom not in explained]

    def _values_as_computed(self, memory: Memory) -> dict[str, Any]:
        """With each figure that was not believed taken at its word."""
        figures = {}
        for name, value in memory.values.items():
            if isinstance(value, Unknown) and value.figure is not None:
                figures[name] = value.figure
        return dict(values_with(figures, memory.values, self._standard.order, self._standard))

    def _likeliest(self, symptoms: Sequence[Symptom], values: dict[str, Any], memory: Memory) -> _Slip | None:
        slips: list[_Slip] = []
        for suspect in self._suspects(symptoms, values, memory):
            kinds = [kind for kind in _KINDS if kind.of_measurements or not suspect.is_measured]
            slips += filter(None, (self._tried(suspect, kind, symptoms, values, memory) for kind in kinds))
        return min(slips, key=lambda slip: (-len(slip.explained), slip.misfit), default=None)

    def _suspects(self, symptoms: Sequence[Symptom], values: dict[str, Any], memory: Memory) -> Iterator[Suspect]:
        counts: dict[str, int] = {}
        for symptom in symptoms:
            for name in symptom.sign.rests_on:
                if name in memory.facts and not memory.facts[name].confirmed:
                    counts[name] = counts.get(name, 0) + 1
        for name in sorted(counts, key=lambda name: -counts[name])[:_MOST_FACTS]:
            if not memory.is_computed(name):
                yield from suspects_in(self._standard.variables[name], values[name])

    def _tried(
        self, suspect: Suspect, kind: _Kind, symptoms: Sequence[Symptom], values: dict[str, Any], memory: Memory
    ) -> _Slip | None:
        """The slip, if undoing it clears most of what looks wrong with the fact, and makes nothing else look wrong."""
        own = {symptom.sign: symptom for symptom in symptoms if suspect.fact in symptom.sign.rests_on}
        change = {suspect.fact: suspect.scaled(kind.undone_by)}
        # In a large standard, a sample rules out most guesses before everything is computed again.
        if len(own) > _SAMPLE and not self._clears_most(list(own)[:: len(own) // _SAMPLE], change, values, memory):
            return None
        mended = values_with(change, values, self._signs.read_by_those_on(suspect.fact), self._standard)
        if self._makes_worse(suspect, mended, values, memory):
            return None
        explained = [symptom for sign, symptom in own.items() if not sign.looks_wrong(mended, memory)]
        if not _is_worth_saying(explained, out_of=len(own)):
            return None
        misfits: list[Fraction] = []
        for symptom in explained:
            misfits += symptom.sign.misfits(mended, memory)
        return _Slip(suspect, kind, tuple(explained), sum(misfits, Fraction(0)) / max(len(misfits), 1))

    def _makes_worse(self, suspect: Suspect, mended: Values, values: Values, memory: Memory) -> bool:
        signs = self._signs.resting_on(suspect.fact)
        return any(not sign.looks_wrong(values, memory) and sign.looks_wrong(mended, memory) for sign in signs)

    def _clears_most(self, signs: Sequence[Sign], change: Values, values: dict[str, Any], memory: Memory) -> bool:
        still_wrong = 0
        for sign in signs:
            if sign.looks_wrong(values_with(change, values, sign.uses, self._standard), memory):
                still_wrong += 1
        return still_wrong * 2 <= len(signs)

    def _say(self, slip: _Slip, values: dict[str, Any], memory: Memory) -> None:
        only = slip.explained[0]
        if len(slip.explained) > 1 or only.problem is None:
            self._say_once(slip, memory)
        elif only.sign.variable:
            change = {slip.suspect.fact: slip.suspect.scaled(slip.kind.undone_by)}
            variable = only.sign.variable
            mended = values_with(change, values, only.sign.uses, self._standard)[variable.id]
            mend = wording.LIKELY_SLIP.format(slip=slip.words, figure=in_unit(mended, variable.unit))
            _reword(only.problem, mend, memory)

    def _say_once(self, slip: _Slip, memory: Memory) -> None:
        """One doubt takes the place of the doubts that it explains, and the other findings point to its fact."""
        labels = [symptom.sign.label for symptom in slip.explained]
        if len(labels) > _MOST_NAMED:
            labels = [*labels[:_MOST_NAMED], Text.of("…")]
        fact = slip.suspect.fact
        one_slip = diagnostics.OneSlip(slip=slip.words, findings=COMMA.join(labels))
        doubt = one_slip.problem(memory.facts[fact].place, fact=fact)
        memory.add_doubt(doubt)
        for symptom in slip.explained:
            variable = symptom.sign.variable
            if variable and variable.id in self._standard.checks:
                memory.add_doubt(doubt, [variable.id])
            if symptom.problem in memory.doubts:
                memory.add_doubt(doubt, memory.doubts.pop(symptom.problem))
            elif symptom.problem:
                _reword(symptom.problem, wording.SEE_FACT.format(fact=slip.suspect.label), memory)


def _is_worth_saying(explained: Sequence[Symptom], out_of: int) -> bool:
    if len(explained) * 2 < out_of:
        return False
    return len(explained) > 1 or any(symptom.is_glaring for symptom in explained)


def _reword(problem: Problem, mend: Text, memory: Memory) -> None:
    """Give `problem` another mend, wherever it stands."""
    reworded = replace(problem, mend=mend)
    if problem in memory.doubts:
        memory.doubts[reworded] = memory.doubts.pop(problem)
    for name, judgement in memory.judgements.items():
        if problem in judgement.reasons:
            reasons = list(judgement.reasons)
            reasons[reasons.index(problem)] = reworded
            memory.judgements[name] = judgement._replace(reasons=tuple(reasons))
