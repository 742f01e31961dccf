"""A value that no plant could have is not believed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Amount, Limit, compare, greatest, least, mean
from greenkb.base.problems import Problem
from greenkb.base.text import EMPTY, Text, cited
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import NO_RECORD, Unknown
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Memory, Values
from greenkb.engine.scrutiny.figures import in_unit
from greenkb.model.expressions import Bound, Number
from greenkb.model.own_figures import vouching_facts
from greenkb.model.scrutiny import Agreement, Basis, PlausibleRange
from greenkb.model.size_rules import size_rules
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable


class Plausibility:
    """What one variable can be: by its sign and size, and by the ranges that its rule file states."""

    def __init__(self, variable: Variable, standard: Standard) -> None:
        self._variable, self._standard = variable, standard
        self._by_nature = [rule.limit for rule in size_rules(variable) if rule.limit]
        evaluator = Evaluator(standard.variables)
        self._ranges = [(evaluator.condition(each.when), each) for each in variable.plausible]

    def allows(self, value: Amount, values: Values) -> bool:
        for comparator, figure in self._by_nature:
            if compare(value, comparator, figure) is False:
                return False
        return not self._ranges or not any(self._broken_ranges(value, values))

    def objection(self, value: Amount, memory: Memory) -> Problem | None:
        """Why `value` is not believed, unless it is plausible or the dossier confirms it."""
        if self.allows(value, memory.values):
            return None
        by_nature = self.objection_by_nature(value)
        if by_nature:
            return by_nature
        # No confirmation lifts a mass balance, so any such range comes first.
        broken = self._broken_ranges(value, memory.values)
        plausible, limit = min(broken, key=lambda each: each[0].basis is not Basis.MASS_BALANCE)
        problem = self._problem(value, limit, grounds(plausible.basis, plausible.because, plausible.clause))
        if plausible.basis is Basis.MASS_BALANCE:
            return replace(problem, outlasts_confirmation=True)
        if memory.is_lifted(problem, by=vouching_facts(self._variable.id, self._standard)):
            return None
        return problem

    def _broken_ranges(self, value: Amount, values: Values) -> Iterator[tuple[PlausibleRange, Limit]]:
        """Each range that applies to the dossier and that `value` is outside, with the bound that it breaks."""
        for applies, plausible in self._ranges:
            limit = broken_bound(value, plausible.bounds)
            if limit and applies(values, NO_RECORD) is True:
                yield plausible, limit

    def objection_by_nature(self, value: Amount) -> Problem | None:
        for limit in self._by_nature:
            if limit.admits(value) is False:
                return replace(self._problem(value, limit, EMPTY), outlasts_confirmation=True)
        return None

    def believed_extent(self, unknown: Unknown, values: Values) -> Unknown:
        """`unknown` with its extent rounded as the value would be, or with none if no part of it is plausible."""
        if unknown.within is None:
            return unknown
        if not self.allows(unknown.within, values):
            return replace(unknown, within=None)
        return replace(unknown, within=self._variable.rounded(unknown.within))

    def _problem(self, value: Amount, limit: Limit, why: Text) -> Problem:
        unit = self._variable.unit
        assert isinstance(limit.figure, Fraction)
        return diagnostics.Implausible(
            label=self._variable.label,
            figure=in_unit(value, unit, apart_from=[limit.figure]),
            bound=f"{limit.comparator.symbol} {in_unit(limit.figure, unit, digits=12)}",
            grounds=why,
        ).problem(fact=self._variable.id)


def broken_bound(value: Amount, bounds: Sequence[Bound]) -> Limit | None:
    """The first of these bounds, which are figures, that all of `value` lies outside."""
    for bound in bounds:
        if isinstance(bound.formula, Number) and compare(value, bound.comparator, bound.formula.value) is False:
            return Limit(bound.comparator, bound.formula.value)
    return None


def grounds(basis: Basis, because: Text, clause: str) -> Text:
    """Sentences to follow a message, on why a range or a relation holds and whose word that is."""
    sentences = []
    if because:
        sentences.append(because + cited(clause))
    if basis is Basis.MASS_BALANCE:
        sentences.append(wording.BY_MASS_BALANCE)
    elif basis is Basis.JUDGEMENT:
        sentences.append(wording.BY_JUDGEMENT)
    return EMPTY.join(wording.SPACE + sentence for sentence in sentences)


def disagreement(given: Given, variable: Variable, agreement: Agreement) -> Problem | None:
    """Why parallel samples do not count, unless they certainly lie close enough together."""
    amounts = [sample.amount for sample in given.samples]
    if len(amounts) < 2:
        return None
    spread = greatest(amounts) - least(amounts)
    if compare(spread, Comparator.AT_MOST, mean(amounts) * agreement.share.value) is True:
        return None
    broken = diagnostics.GuardBroken(because=agreement.because + cited(agreement.clause))
    return broken.problem(given.place, fact=variable.id)
