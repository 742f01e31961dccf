"""Productions that find which case of a check applies. Each row of a printed table is a rule over choices."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod

from greenkb.base.text import Text
from greenkb.engine import wording
from greenkb.engine.conclusions import NO_RECORD, Key, Selection, Step, Topic, Unknown, merged, value_key
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Memory
from greenkb.engine.productions import NO, UNKNOWN, YES, Action, Pattern, Production, awaiting
from greenkb.model.expressions import All, AnyOf, Compare, Condition, Has, Is, Not, names
from greenkb.model.phrases import Phraser, by_id
from greenkb.model.standard import Check, Standard

# A condition as alternatives, any of which makes it true. Each alternative has one pattern for a key.
Alternatives = list[tuple[Pattern, ...]]
_MOST_ALTERNATIVES = 32  # a condition that would need more rules is decided by one action instead


class Selector:
    """Makes the productions that select cases. Checks that ask the same numeric condition share its symbol."""

    def __init__(self, standard: Standard) -> None:
        self._standard = standard
        self._tested: dict[Condition, Production] = {}

    def productions(self) -> list[Production]:
        rows: list[Production] = []
        for check in self._standard.checks.values():
            if check.variants:
                rows += self._rows(check)
        return [*self._tested.values(), *rows]

    def _rows(self, check: Check) -> Iterator[Production]:
        key = Key(Topic.CASE, check.id)
        premises = tuple(value_key(self._standard.variables[name]) for name in check.variants)
        waits = awaiting(check.variants, self._standard)
        undecided: dict[tuple[Pattern, ...], None] = {}
        for number, case in enumerate(check.cases, 1):
            apply_row = _applying(check, number, premises)
            for patterns in self._alternatives(case.when, wanted=True):
                yield Production(patterns + waits, key, apply_row, Text.of(number), case.clause)
                undecided.update(dict.fromkeys(_first_unknowns(patterns)))
        weigh_rows = _weighing(check, premises, self._standard)
        for patterns in undecided:
            yield Production(patterns + waits, key, weigh_rows, wording.WEIGH_ROWS)

    def _alternatives(self, condition: Condition, wanted: bool) -> Alternatives:
        """The ways in which `condition` is known to be true, or with `wanted` false, known to be false."""
        match condition:
            case Not(operand):
                return self._alternatives(operand, not wanted)
            case Is(ref) if self._standard.variables[ref.name].derivation:  # no dossier asserts it
                return [(Pattern(self._test(condition), (_state(wanted),)),)]
            case Is(ref, options):
                every = self._standard.variables[ref.name].options
                states = tuple(option.id for option in every if (option.id in options) == wanted)
                return _all_of([[(Pattern(Key(Topic.CHOICE, ref.name), states),)]])
            case Has(ref, option):
                return [(Pattern(Key(Topic.CHOICE, ref.name, option), (_state(wanted),)),)]
            case Compare():
                return [(Pattern(self._test(condition), (_state(wanted),)),)]
            case All() | AnyOf():
                return self._junction(condition, wanted)

    def _junction(self, condition: All | AnyOf, wanted: bool) -> Alternatives:
        operands = [self._alternatives(operand, wanted) for operand in condition.operands]
        needs_all = isinstance(condition, All) == wanted
        if not needs_all:
            alternatives: Alternatives = []
            for operand in operands:
                alternatives += operand
            return alternatives
        if prod(map(len, operands)) <= _MOST_ALTERNATIVES:
            return _all_of(operands)
        return [(Pattern(self._test(condition), (_state(wanted),)),)]

    def _test(self, condition: Condition) -> Key:
        """The key whose state is the truth of `condition`, which an action works out."""
        if condition not in self._tested:
            test = Evaluator(self._standard.variables).condition(condition)
            keys = [value_key(self._standard.variables[name]) for name in names(condition)]
            self._tested[condition] = Production(
                patterns=tuple(map(Pattern, keys)),
                concludes=Key(Topic.CONDITION, part=str(len(self._tested) + 1)),
                act=lambda memory: _state(test(memory.values, NO_RECORD)),
                does=wording.TEST.format(condition=Phraser(self._standard.variables, by_id)(condition)),
            )
        return self._tested[condition].concludes


def choice_state(key: Key, value: object) -> str:
    """The state of a choice, or of one option of a choice of several."""
    if isinstance(value, Unknown):
        return UNKNOWN
    if isinstance(value, frozenset):
        return _state(key.part in value)
    return str(value)


def _state(answer: bool | Unknown) -> str:
    if isinstance(answer, Unknown):
        return UNKNOWN
    if answer:
        return YES
    return NO


def _all_of(operands: Sequence[Alternatives]) -> Alternatives:
    """One alternative of each operand, in every combination that some dossier could match."""
    alternatives: Alternatives = []
    for combination in product(*operands):
        allowed: dict[Key, tuple[str, ...]] = {}
        for alternative in combination:
            for key, states in alternative:
                allowed[key] = tuple(state for state in allowed.get(key, states) if state in states)
        if all(allowed.values()):
            alternatives.append(tuple(Pattern(key, states) for key, states in allowed.items()))
    return alternatives


def _first_unknowns(patterns: tuple[Pattern, ...]) -> Iterator[tuple[Pattern, ...]]:
    """The ways in which a row cannot be told: its patterns match up to one whose key is unknown."""
    for index, pattern in enumerate(patterns):
        yield (*patterns[:index], Pattern(pattern.key, (UNKNOWN,)))


def _applying(check: Check, number: int, premises: tuple[Key, ...]) -> Action:
    """The action of a row that matches. The compiler has shown that no other row then can."""
    truths = tuple(each == number for each in range(1, len(check.cases) + 1))
    selection = Selection((check.cases[number - 1],), truths)
    key, step, state = Key(Topic.CASE, check.id), Step("select", premises, selection.clause), str(number)

    def apply_row(memory: Memory) -> str:
        memory.selections[check.id] = selection
        memory.steps[key] = step
        return state

    return apply_row


def _weighing(check: Check, premises: tuple[Key, ...], standard: Standard) -> Action:
    """The action where the variant is partly unknown: the rows still open apply if they all ask the same."""
    evaluator = Evaluator(standard.variables, in_order=True)
    tests = [evaluator.condition(case.when) for case in check.cases]

    def weigh_rows(memory: Memory) -> str:
        selection = selection_by(check, [test(memory.values, NO_RECORD) for test in tests])
        memory.selections[check.id] = selection
        memory.steps[Key(Topic.CASE, check.id)] = Step("select", premises, selection.clause)
        if selection.unknown is not None:
            return UNKNOWN
        return str(selection.numbers[0])

    return weigh_rows


def selection_by(check: Check, answers: Sequence[bool | Unknown]) -> Selection:
    """`answers` say whether each case holds. One that does is taken just as its own rule would take it."""
    if True in answers:
        return Selection((check.cases[answers.index(True)],), tuple(answer is True for answer in answers))
    truths: list[bool | None] = []
    open_cases = []
    asked = []
    for case, answer in zip(check.cases, answers, strict=True):
        if not isinstance(answer, Unknown):
            truths.append(answer)
            continue
        truths.append(None)
        open_cases.append(case)
        if not case.otherwise:
            asked.append(answer)
    if len({case.outcome for case in open_cases}) == 1:
        return Selection(tuple(open_cases), tuple(truths))
    return Selection((), tuple(truths), merged(asked))
