"""Productions: patterns over symbols, and an action that concludes one more symbol.

A symbol is a key in one state, such as `choice:route = combined_soda` or `fact:output = given`. No symbol holds a
number: arithmetic is done exactly, in the actions.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from greenkb.base.text import EMPTY, Text
from greenkb.engine.conclusions import Key, Topic, value_key
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

if TYPE_CHECKING:
    from greenkb.engine.memory import Memory

# The states of keys. That of a choice is an option's id, that of a case its number, and that of a check its status.
IS_GIVEN, IS_ABSENT = "given", "absent"
KNOWN = "known"
YES, NO = "yes", "no"
UNKNOWN = "?"  # not a name, so that no option can be mistaken for it


class Pattern(NamedTuple):
    """Matches `key` in any of `states`. With none, it matches as soon as the key is concluded."""

    key: Key
    states: tuple[str, ...] = ()


Action = Callable[["Memory"], str]


@dataclass(frozen=True, slots=True, eq=False)
class Production:
    """Once all `patterns` match, `act` gives the state of `concludes`. A key is concluded by the first to fire.

    `does` and `clause` are for people: what the action does, or the state where that is always the same.
    """

    patterns: tuple[Pattern, ...]
    concludes: Key
    act: Action
    does: Text = EMPTY
    clause: str = ""


def asserting(patterns: Iterable[Pattern], key: Key, state: str) -> Production:
    """A production whose whole action is to conclude one state."""
    return Production(tuple(patterns), key, lambda memory: state, Text.of(state))


def known(variable: Variable) -> Pattern:
    key = value_key(variable)
    if key.topic is Topic.FACT:
        return Pattern(key, (IS_GIVEN,))
    return Pattern(key, (KNOWN,))


def lacking(variable: Variable) -> Pattern:
    key = value_key(variable)
    if key.topic is Topic.FACT:
        return Pattern(key, (IS_ABSENT,))
    return Pattern(key, (UNKNOWN,))


def awaiting(names: Iterable[str], standard: Standard) -> tuple[Pattern, ...]:
    """Patterns that hold an action back until the named values are concluded. Facts are there from the start."""
    keys = [value_key(standard.variables[name]) for name in dict.fromkeys(names)]
    return tuple(Pattern(key) for key in keys if key.topic is Topic.VALUE)
