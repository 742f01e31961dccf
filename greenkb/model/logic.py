"""Reason about conditions without a dossier: simplify them, and find values that make them true."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from math import floor

from greenkb.base import limits
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.model import wording
from greenkb.model.expressions import (
    ALWAYS,
    NEVER,
    Aggregate,
    All,
    AnyOf,
    Bound,
    Compare,
    Condition,
    Formula,
    Has,
    Is,
    Not,
    Number,
    Operation,
    Ref,
    YesIf,
)
from greenkb.model.functions import FUNCTIONS, Dimensions
from greenkb.model.size_rules import SizeRule, size_rules
from greenkb.model.variables import Variable

# What a condition asks about: a choice or a formula (a Ref among them), or one option of a several-choice.
Subject = Formula | Has
Answer = str | bool | Fraction
Assignment = Mapping[Subject, Answer]
_DEEPEST_DEFINITION = 6  # each level can double a condition's size


def all_of(operands: Iterable[Condition]) -> Condition:
    kept = _flattened(operands, All)
    if NEVER in kept:
        return NEVER
    if len(kept) == 1:
        return kept[0]
    return All(kept)


def any_of(operands: Iterable[Condition]) -> Condition:
    kept = _flattened(operands, AnyOf)
    if ALWAYS in kept:
        return ALWAYS
    if len(kept) == 1:
        return kept[0]
    return AnyOf(kept)


def negated(operand: Condition) -> Condition:
    if isinstance(operand, Not):
        return operand.operand
    if operand == ALWAYS:
        return NEVER
    if operand == NEVER:
        return ALWAYS
    return Not(operand)


def assume(condition: Condition, known: Assignment) -> Condition:
    """What is left of `condition` once the `known` answers are put in."""
    match condition:
        case All(operands):
            return all_of(assume(each, known) for each in operands)
        case AnyOf(operands):
            return any_of(assume(each, known) for each in operands)
        case Not(operand):
            return negated(assume(operand, known))
        case Is(ref, options) if ref in known:
            return _constant(known[ref] in options)
        case Has() if condition in known:
            return _constant(bool(known[condition]))
        case Compare():
            return _assume_comparison(condition, known)
    return condition


def assignment(values: Mapping[str, object], variables: Mapping[str, Variable]) -> dict[Subject, Answer]:
    """The answers that a dossier's values give."""
    known: dict[Subject, Answer] = {}
    for name, value in values.items():
        if isinstance(value, frozenset):
            known.update({Has(Ref(name), each.id): each.id in value for each in variables[name].options})
        elif isinstance(value, str) or (isinstance(value, Fraction) and _is_taken_as_stated(variables[name])):
            known[Ref(name)] = value
    return known


def spelled_out(condition: Condition, variables: Mapping[str, Variable], depth: int = 0) -> Condition:
    """`condition` with each derived yes/no replaced by the condition that defines it."""
    match condition:
        case All(operands):
            return All(tuple(spelled_out(each, variables, depth) for each in operands))
        case AnyOf(operands):
            return AnyOf(tuple(spelled_out(each, variables, depth) for each in operands))
        case Not(operand):
            return Not(spelled_out(operand, variables, depth))
        case Is() if depth < _DEEPEST_DEFINITION:
            return _definition(condition, variables, depth)
    return condition


def _definition(question: Is, variables: Mapping[str, Variable], depth: int) -> Condition:
    derivation = variables[question.ref.name].derivation
    if derivation is None or not isinstance(derivation.formula, YesIf):
        return question
    is_yes = spelled_out(derivation.formula.condition, variables, depth + 1)
    answers = {"yes": is_yes, "no": negated(is_yes)}
    return any_of(answers[option] for option in question.options)


def _is_taken_as_stated(variable: Variable) -> bool:
    return variable.derivation is None and variable.rounding is None


def threshold(comparison: Compare) -> tuple[Formula, Comparator, Fraction]:
    """A comparison as a subject against a figure; `a < b` becomes `a - b < 0`."""
    left, operator, right = comparison.left, comparison.comparator, comparison.right
    if isinstance(right, Number):
        return left, operator, right.value
    if isinstance(left, Number):
        return right, operator.mirrored, left.value
    if repr(left) > repr(right):
        left, operator, right = right, operator.mirrored, left
    return Operation("-", (left, right)), operator, Fraction(0)


def extent(bounds: Iterable[Bound]) -> tuple[Fraction | None, Fraction | None]:
    """The highest floor and the lowest ceiling among the bounds that are figures, in base units."""
    floors, ceilings = [], []
    for bound in bounds:
        if not isinstance(bound.formula, Number):
            continue
        if not bound.comparator.is_upper:
            floors.append(bound.formula.value)
        if not bound.comparator.is_lower:
            ceilings.append(bound.formula.value)
    return max(floors, default=None), min(ceilings, default=None)


def atoms(condition: Condition) -> list[Is | Has | Compare]:
    """The simple conditions that `condition` is built from."""
    if isinstance(condition, Not):
        return atoms(condition.operand)
    if not isinstance(condition, All | AnyOf):
        return [condition]
    found = []
    for operand in condition.operands:
        found += atoms(operand)
    return found


def witness(condition: Condition, variables: Mapping[str, Variable]) -> Assignment | None:
    """Answers that make `condition` true, or None if there are none.

    It splits on one subject at a time and simplifies, so it meets only the combinations that the condition tells
    apart. Different subjects count as independent.
    """
    seen: set[Condition] = set()
    stack: list[tuple[Condition, dict[Subject, Answer]]] = [(assume(spelled_out(condition, variables), {}), {})]
    for _ in range(limits.COVERAGE_STEPS):
        if not stack:
            return None
        rest, known = stack.pop()
        if _none_chosen(known, variables):
            continue
        if rest == ALWAYS:
            return known
        if rest == NEVER or rest in seen:
            continue
        if not _asks_about_choices(rest):  # else the way here matters, since one option at least must be chosen
            seen.add(rest)
        subject, answers = _split(rest, variables)
        for answer in reversed(answers):
            stack.append((assume(rest, {subject: answer}), {**known, subject: answer}))
    raise limits.exceeded(wording.COMBINATIONS, limits.COVERAGE_STEPS)


def _constant(holds: bool) -> Condition:
    return ALWAYS if holds else NEVER


def _assume_comparison(comparison: Compare, known: Assignment) -> Condition:
    subject, comparator, figure = threshold(comparison)
    answer = known.get(subject)
    if isinstance(subject, Number):
        answer = subject.value
    if not isinstance(answer, Fraction):
        return comparison
    return _constant(compare(answer, comparator, figure) is True)


def _flattened(operands: Iterable[Condition], kind: type[All] | type[AnyOf]) -> tuple[Condition, ...]:
    """The distinct operands, with those of the same `kind` replaced by their own."""
    flat: list[Condition] = []
    for operand in operands:
        if isinstance(operand, kind):
            flat += operand.operands
        else:
            flat.append(operand)
    return tuple(dict.fromkeys(flat))


def _asks_about_choices(condition: Condition) -> bool:
    return any(isinstance(atom, Has) for atom in atoms(condition))


def _split(condition: Condition, variables: Mapping[str, Variable]) -> tuple[Subject, list[Answer]]:
    """The first subject of `condition`, and one answer for each range of answers that it tells apart."""
    found = atoms(condition)
    first = found[0]
    if isinstance(first, Is):
        return first.ref, [option.id for option in variables[first.ref.name].options]
    if isinstance(first, Has):
        return first, [True, False]
    subject, _, _ = threshold(first)
    thresholds = [threshold(atom) for atom in found if isinstance(atom, Compare)]
    figures = {figure for compared, _, figure in thresholds if compared == subject}
    return subject, [*_points_of(subject, figures, variables)]


def _points_of(subject: Formula, figures: set[Fraction], variables: Mapping[str, Variable]) -> list[Fraction]:
    if isinstance(subject, Ref):
        return _possible_points(figures, variables[subject.name])
    if _is_a_count(subject):
        return [point for point in _whole_points(figures) if point >= 0]
    return _points_around(figures, step=Fraction(1))


def _points_around(figures: set[Fraction], step: Fraction) -> list[Fraction]:
    """The figures, a point between each two, one beyond each end, and zero."""
    marks = sorted(figures | {Fraction(0)})
    between = [(low + high) / 2 for low, high in pairwise(marks)]
    return [*sorted(figures), *between, marks[-1] + step, marks[0] - step, Fraction(0)]


def _is_a_count(subject: Formula) -> bool:
    if isinstance(subject, Aggregate):
        return FUNCTIONS[subject.function].dimensions is Dimensions.COUNT
    return isinstance(subject, Operation) and FUNCTIONS[subject.operator].dimensions is Dimensions.COUNT


def _whole_points(figures: set[Fraction]) -> list[Fraction]:
    """The whole numbers on and beside each figure: nothing lies between two counts, or between two days."""
    points = []
    for figure in sorted(figures):
        points += [Fraction(floor(figure) + shift) for shift in (0, 1, -1)]
    return points


def _possible_points(figures: set[Fraction], variable: Variable) -> list[Fraction]:
    if variable.kind == "date":
        return _whole_points(figures)
    points = _points_around(figures, step=variable.unit.factor)
    for rule in size_rules(variable):
        if rule is not SizeRule.WHOLE_NUMBER:  # a point stands for a range, which may hold whole numbers
            points = [point for point in points if rule.allows(point, variable)]
    return points


def _none_chosen(known: Assignment, variables: Mapping[str, Variable]) -> bool:
    """Whether every option of a one-or-more choice is denied."""
    for ref in {subject.ref for subject in known if isinstance(subject, Has)}:
        if all(known.get(Has(ref, option.id)) is False for option in variables[ref.name].options):
            return True
    return False
