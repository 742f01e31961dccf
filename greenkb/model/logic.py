"""Reason about conditions without a dossier: simplify them, and find values that make them true."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise

from greenkb.base import limits
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.text import Text
from greenkb.model.expressions import (
    ALWAYS,
    NEVER,
    All,
    AnyOf,
    Compare,
    Condition,
    Formula,
    Has,
    Is,
    Not,
    Number,
    Operation,
    Ref,
)
from greenkb.model.variables import Variable

# What a condition asks about: a choice or a formula (a Ref among them), or one option of a several-choice.
Subject = Formula | Has
Answer = str | bool | Fraction
Assignment = Mapping[Subject, Answer]


def all_of(operands: Iterable[Condition]) -> Condition:
    kept = dict.fromkeys(each for operand in operands for each in _flat(operand, All))
    return NEVER if NEVER in kept else next(iter(kept)) if len(kept) == 1 else All(tuple(kept))


def any_of(operands: Iterable[Condition]) -> Condition:
    kept = dict.fromkeys(each for operand in operands for each in _flat(operand, AnyOf))
    return ALWAYS if ALWAYS in kept else next(iter(kept)) if len(kept) == 1 else AnyOf(tuple(kept))


def negated(operand: Condition) -> Condition:
    if isinstance(operand, Not):
        return operand.operand
    return NEVER if operand == ALWAYS else ALWAYS if operand == NEVER else Not(operand)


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
            return ALWAYS if known[ref] in options else NEVER
        case Has() if condition in known:
            return ALWAYS if known[condition] else NEVER
        case Compare():
            subject, operator, figure = threshold(condition)
            answer = subject.value if isinstance(subject, Number) else known.get(subject)
            if isinstance(answer, Fraction):
                return ALWAYS if compare(answer, operator, figure) else NEVER
    return condition


def assignment(values: Mapping[str, object], variables: Mapping[str, Variable]) -> dict[Subject, Answer]:
    """The answers that a dossier's values give."""
    known: dict[Subject, Answer] = {}
    for name, value in values.items():
        if isinstance(value, frozenset):
            known.update({Has(Ref(name), each.id): each.id in value for each in variables[name].options})
        elif isinstance(value, str) or (isinstance(value, Fraction) and not variables[name].derivation):
            known[Ref(name)] = value
    return known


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


def atoms(condition: Condition) -> list[Is | Has | Compare]:
    if isinstance(condition, All | AnyOf):
        return [atom for operand in condition.operands for atom in atoms(operand)]
    return atoms(condition.operand) if isinstance(condition, Not) else [condition]


def witness(condition: Condition, variables: Mapping[str, Variable]) -> Assignment | None:
    """Answers that make `condition` true, or None if there are none.

    It splits on one subject at a time and simplifies, so it meets only the combinations that the condition tells
    apart. Different subjects count as independent.
    """
    seen: set[Condition] = set()
    stack: list[tuple[Condition, dict[Subject, Answer]]] = [(assume(condition, {}), {})]
    for _ in range(limits.COVERAGE_STEPS):
        if not stack:
            return None
        rest, known = stack.pop()
        if _none_chosen(known, variables):
            continue
        if rest == ALWAYS:
            return known
        if rest != NEVER and rest not in seen:
            if not any(isinstance(atom, Has) for atom in atoms(rest)):
                seen.add(rest)
            subject, answers = _split(rest, variables)
            stack += [(assume(rest, {subject: answer}), {**known, subject: answer}) for answer in reversed(answers)]
    raise limits.exceeded(Text("需要分析的条件组合数", "The number of combinations to analyse"), limits.COVERAGE_STEPS)


def _flat(operand: Condition, kind: type[All] | type[AnyOf]) -> tuple[Condition, ...]:
    return operand.operands if isinstance(operand, kind) else (operand,)


def _split(condition: Condition, variables: Mapping[str, Variable]) -> tuple[Subject, list[Answer]]:
    found = atoms(condition)
    first = found[0]
    if isinstance(first, Is):
        return first.ref, [option.id for option in variables[first.ref.name].options]
    if isinstance(first, Has):
        return first, [True, False]
    subject = threshold(first)[0]
    figures = {threshold(atom)[2] for atom in found if isinstance(atom, Compare) and threshold(atom)[0] == subject}
    variable = variables[subject.name] if isinstance(subject, Ref) else None
    step = variable.unit.factor if variable else Fraction(1)
    marks = sorted(figures | {Fraction(0)})
    points = [
        *sorted(figures),
        *((a + b) / 2 for a, b in pairwise(marks)),
        marks[-1] + step,
        marks[0] - step,
        Fraction(0),
    ]
    return subject, [point for point in points if not variable or _possible(point, variable)]


def _possible(point: Fraction, variable: Variable) -> bool:
    return (
        (point >= 0 or variable.signed)
        and (point != 0 or not variable.nonzero)
        and (point <= 1 or not variable.is_share)
    )


def _none_chosen(known: Assignment, variables: Mapping[str, Variable]) -> bool:
    """Whether every option of a one-or-more choice is denied."""
    refs = {subject.ref for subject in known if isinstance(subject, Has)}
    return any(all(known.get(Has(ref, o.id)) is False for o in variables[ref.name].options) for ref in refs)
