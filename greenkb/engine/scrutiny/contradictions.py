"""A dossier that gives two figures for one thing. A check then passes only if it does on both."""

from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Amount, compare
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import value_key
from greenkb.engine.memory import Concern, Memory
from greenkb.engine.scrutiny.figures import amount_of, in_unit
from greenkb.model.variables import Variable

_ROUNDING = Fraction(5, 1000)  # a total this near the sum of its rounded items is no doubt


def hold_against_declared(variable: Variable, computed: Amount, given: Given, memory: Memory) -> None:
    """Note any contradiction between a value as computed and as the dossier also states it."""
    declared = amount_of(given)
    if not differ(computed, declared, half_last_digit(given)):
        return
    figures = [sample.figure for sample in given.samples]
    kind: type[diagnostics.DeclaredDiffers] = diagnostics.DeclaredDiffersSlightly
    if differ(computed, declared, abs(figures[0]) * _ROUNDING):
        kind = diagnostics.DeclaredDiffers
    problem = kind(
        fact=wording.named(variable),
        declared=given.written,
        computed=in_unit(computed, variable.unit, digits=6, apart_from=figures),
    ).problem(given.place, fact=variable.id)
    note_contradiction(variable, declared, problem, memory)


def note_contradiction(variable: Variable, rival: Amount, problem: Problem, memory: Memory) -> None:
    """A confirmation lifts the doubt. It cannot make both figures true, so the checks must still pass on the rival."""
    key, doubt = value_key(variable), None
    if not problem.doubt:
        memory.warnings.setdefault(key, []).append(problem)
    elif not memory.is_lifted(problem, by=[variable.id]):
        doubt = problem
    objection = diagnostics.Contradicted(fact=wording.named(variable)).problem(problem.place, fact=variable.id)
    memory.add_concern(key, Concern(frozenset([variable.id]), doubt, objection, rival={variable.id: rival}))


def differ(first: Amount, second: Amount, slack: Fraction) -> bool:
    """Whether the two are certainly further apart than `slack`."""
    is_above = compare(first, Comparator.ABOVE, second + slack)
    is_below = compare(first, Comparator.BELOW, second - slack)
    return is_above is True or is_below is True


def half_last_digit(given: Given) -> Fraction:
    """How far rounding may have moved a figure: 412 stands for anything from 411.5 to 412.5."""
    return max(Fraction(10) ** sample.last_place * sample.unit.factor for sample in given.samples) / 2
