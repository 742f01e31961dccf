"""Find the conditions of cases that the examples leave free to change."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from greenkb.authoring.example_diagnostics import UnpinnedThreshold, UnreachedCase
from greenkb.base.intervals import compare, point_of
from greenkb.base.problems import Problem
from greenkb.engine.snapshot import Snapshot
from greenkb.model.expressions import (
    ALWAYS,
    NEVER,
    All,
    AnyOf,
    Compare,
    Condition,
    Has,
    Is,
    Not,
    Number,
    Ref,
    ValueCase,
)
from greenkb.model.logic import all_of, any_of, atoms, negated, spelled_out, threshold, witness
from greenkb.model.phrases import Phraser, by_id
from greenkb.model.standard import Case
from greenkb.model.variables import Variable

_PLAIN_FIGURE = re.compile(r"-?(?P<digits>\d+(\.(?P<places>\d+))?)( ?[^\s\d*/+^-]\S*)?")


class ConditionPins:
    """The cases of the check or value `name`. `seen` has the values of each example that bears on it."""

    def __init__(self, name: str, seen: Sequence[Snapshot], variables: Mapping[str, Variable]) -> None:
        self._name, self._seen, self._variables = name, seen, variables
        self._words = Phraser(variables, by_id)

    def unpinned(self, cases: Sequence[Case | ValueCase]) -> Iterator[Problem]:
        reported = set()
        for case in cases:
            when = spelled_out(case.when, self._variables)
            for variant in self._unreached(case, when):
                yield UnreachedCase(name=self._name, variant=self._words(variant)).problem(case.place)
            if case.otherwise:
                continue
            for comparison in self._loose_thresholds(when):
                subject, _, figure = threshold(comparison)
                if (subject, figure) not in reported:  # `< 3` and `>= 3` are one threshold
                    reported.add((subject, figure))
                    yield UnpinnedThreshold(name=self._name, condition=self._words(comparison)).problem(case.place)

    def _unreached(self, case: Case | ValueCase, when: Condition) -> Iterator[Condition]:
        """The case, if no example reaches it, or else each option that it names and that none reaches it with."""
        if self._is_lacking(when):
            has_a_limit_to_report = isinstance(case, Case) and case.bounds
            if not has_a_limit_to_report:
                yield case.when
        elif not case.otherwise:
            yield from (option for option in _options_named(when) if self._is_lacking(all_of((when, option))))

    def _loose_thresholds(self, when: Condition) -> Iterator[Compare]:
        """Each comparison needs an example just inside and one just outside, in which it alone decides."""
        for atom in dict.fromkeys(atoms(when)):
            if not isinstance(atom, Compare):
                continue
            if_met, if_not = _with_answer(when, atom, ALWAYS), _with_answer(when, atom, NEVER)
            decides = any_of((all_of((if_met, negated(if_not))), all_of((if_not, negated(if_met)))))
            if any(self._is_lacking(all_of((decides, side)), near=atom) for side in (atom, negated(atom))):
                yield atom

    def _is_lacking(self, condition: Condition, near: Compare | None = None) -> bool:
        """Whether some dossier could meet `condition`, and no example does."""
        for snapshot in self._seen:
            if snapshot.meets(condition) and (near is None or self._is_near(near, snapshot)):
                return False
        return witness(condition, self._variables) is not None

    def _is_near(self, comparison: Compare, snapshot: Snapshot) -> bool:
        left, right = point_of(snapshot.calculate(comparison.left)), point_of(snapshot.calculate(comparison.right))
        if left is None or right is None:
            return False
        step = self._step(comparison, right)
        return len({compare(left, comparison.comparator, right + shift) for shift in (-step, 0, step)}) > 1

    def _step(self, comparison: Compare, right: Fraction) -> Fraction:
        """A day, or one in the last printed digit of the figure; between two formulas, a hundredth."""
        subject, _, _ = threshold(comparison)
        unit_factor = Fraction(1)
        if isinstance(subject, Ref):
            if self._variables[subject.name].kind == "date":
                return Fraction(1)
            unit_factor = self._variables[subject.name].unit.factor
        for side in (comparison.right, comparison.left):
            if not isinstance(side, Number):
                continue
            printed = _PLAIN_FIGURE.fullmatch(side.text)
            if printed is None:
                continue
            if side.value:
                unit_factor = abs(side.value) / Fraction(printed["digits"])
            return unit_factor / Fraction(10) ** len(printed["places"] or "")
        return abs(right) / 100 or unit_factor


def _options_named(when: Condition) -> list[Condition]:
    named: list[Condition] = []
    for atom in atoms(when):
        if isinstance(atom, Is):
            named += [Is(atom.ref, (option,)) for option in atom.options]
        elif isinstance(atom, Has):
            named.append(atom)
    return list(dict.fromkeys(named))


def _with_answer(condition: Condition, atom: Compare, answer: Condition) -> Condition:
    match condition:
        case All(operands):
            return all_of(_with_answer(each, atom, answer) for each in operands)
        case AnyOf(operands):
            return any_of(_with_answer(each, atom, answer) for each in operands)
        case Not(operand):
            return negated(_with_answer(operand, atom, answer))
    if condition == atom:
        return answer
    return condition
