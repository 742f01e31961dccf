"""What the engine concludes, as frozen values. The steps, each under its key, are the proof."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, NoReturn

from greenkb.base.intervals import Amount, Limit
from greenkb.base.problems import Problem
from greenkb.dossier.dossier import Record
from greenkb.model.standard import Case, Status
from greenkb.model.variables import Factor, Variable

KEY_SEPARATOR = ":"


class Topic(StrEnum):
    """What a key is about. The first eight appear in proofs, and the others only steer the matching."""

    FACT = "fact"
    VALUE = "value"
    CASE = "case"
    CHECK = "check"
    GRADE = "grade"
    SCORE = "score"
    LEVEL = "level"
    VERDICT = "verdict"
    CHOICE = "choice"
    CONDITION = "condition"
    RELATION = "relation"
    FIGURES = "figures"
    FAILURES = "failures"
    GAPS = "gaps"
    RULES = "rules"


class Key(NamedTuple):
    """One thing that is concluded once for each dossier. `part` is an option, a grade or the number of a condition."""

    topic: Topic
    name: str = ""
    part: str = ""

    def __str__(self) -> str:
        return KEY_SEPARATOR.join(filter(None, self))


VERDICT = Key(Topic.VERDICT)


def value_key(variable: Variable) -> Key:
    """Where a variable's value is concluded. A plain input's value is the fact itself."""
    if variable.derivation or variable.plausible or variable.agreement or variable.rounding:
        return Key(Topic.VALUE, variable.id)
    return Key(Topic.FACT, variable.id)


class Step(NamedTuple):
    """How one conclusion was reached."""

    rule: str
    premises: tuple[Key, ...] = ()
    clause: str = ""


GIVEN = Step("given")
ABSENT = Step("absent")


@dataclass(frozen=True, slots=True)
class Unknown:
    """Why there is no value: facts that are missing, or other reasons. `figure` is a value that was not believed.

    `within` is all that the value could be, where the facts that are known narrow that down. If it `lacks_a_term`,
    that can fail a limit but not meet one: a figure that nobody has seen may be one that is not believed.
    """

    missing: tuple[str, ...] = ()
    reasons: tuple[Problem, ...] = ()
    figure: Amount | None = None
    within: Amount | None = None
    lacks_a_term: bool = False

    def __bool__(self) -> NoReturn:
        raise TypeError("An unknown is neither true nor false.")


def known_extent(value: Amount | Unknown) -> Amount | None:
    """The value, or all that it could be; None if nothing is known of it."""
    if isinstance(value, Unknown):
        return value.within
    return value


def merged(values: Iterable[object]) -> Unknown:
    """One Unknown for all those among `values`. What each could have been says nothing of the whole, and is dropped."""
    unknowns = [value for value in values if isinstance(value, Unknown)]
    if len(unknowns) == 1 and unknowns[0].figure is None and unknowns[0].within is None:
        return unknowns[0]
    missing: dict[str, None] = {}
    reasons: dict[Problem, None] = {}
    for unknown in unknowns:
        missing.update(dict.fromkeys(unknown.missing))
        reasons.update(dict.fromkeys(unknown.reasons))
    return Unknown(tuple(missing), tuple(reasons))


class RecordAtHand(NamedTuple):
    """Inside `sum(… over list)`: one record, and its number counted from 1."""

    number: int
    fields: Record


NO_RECORD = RecordAtHand(0, {})


@dataclass(frozen=True, slots=True)
class Item:
    """One record of an itemised list, with its row of the table of factors and what it converts to."""

    record: Record
    table_row: Factor
    converted: Amount | Unknown


@dataclass(frozen=True)
class Selection:
    """Which case of a check applies. There are several where the variant is unknown but makes no difference.

    `truths` has one entry for each case of the check, with None where it cannot be told.
    """

    cases: tuple[Case, ...]
    truths: tuple[bool | None, ...]
    unknown: Unknown | None = None

    @property
    def clause(self) -> str:
        return ", ".join(dict.fromkeys(case.clause for case in self.cases if case.clause))

    @cached_property
    def numbers(self) -> tuple[int, ...]:
        """The cases that are not ruled out, counted from 1."""
        return tuple(number for number, truth in enumerate(self.truths, 1) if truth is not False)


class Judgement(NamedTuple):
    """`limits` are in base units. A `waived` check does not apply because the dossier says so, with a reason."""

    status: Status
    limits: tuple[Limit, ...] = ()
    missing: tuple[str, ...] = ()
    reasons: tuple[Problem, ...] = ()
    grade: str = ""
    waived: bool = False
    records: tuple["JudgedRecord", ...] = ()  # of a check on each record
    missed: tuple[str, ...] = ()  # the grades, from the best down, that it certainly does not reach


@dataclass(frozen=True, slots=True)
class JudgedRecord:
    """`number` counts from 1. `values` has the record's fields and its figure beside the dossier's values."""

    number: int
    name: str
    values: Mapping[str, Any]
    unrounded: Amount | None
    selection: Selection
    judgement: Judgement


class Score(NamedTuple):
    """Points out of 100 at one level. The two differ by the weights of the rows that are not settled there."""

    least: Fraction
    most: Fraction


@dataclass(frozen=True)
class Strictness:
    """How much a pass needs beyond meeting its limit."""

    strict: bool = False  # no open doubt, and evidence where the row asks for it
    all_evidence: bool = False  # evidence for every binding check

    @cached_property
    def asks_for_evidence(self) -> bool:
        return self.strict or self.all_evidence


LENIENT = Strictness()
