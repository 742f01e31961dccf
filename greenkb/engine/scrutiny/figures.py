"""Values as amounts, and in the words of a message."""

from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.intervals import Amount, Interval, amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given
from greenkb.engine.conclusions import Unknown
from greenkb.model.units import Unit
from greenkb.model.variables import Variable


def in_unit(amount: Amount, unit: Unit, digits: int = 4, apart_from: Sequence[Fraction] = ()) -> str:
    """An amount as a figure with its unit. It and the marks that it must not be rounded onto are in base units."""
    marks = [unit.measure(mark) for mark in apart_from]
    return unit.after(amount_text(unit.measure(amount), lambda number: shown(number, digits, marks)))


def value_words(value: object, variable: Variable) -> Text:
    """A figure, a date or the label of a choice; empty for anything else."""
    if isinstance(value, Unknown):
        value = value.within
    if isinstance(value, Fraction | Interval) and variable.kind != "date":
        return Text.of(in_unit(value, variable.unit))
    return variable.value_label(value)


def amount_of(given: Given) -> Amount:
    """The value of a fact or field that is a quantity."""
    assert not isinstance(given.value, str | frozenset | tuple)
    return given.value
