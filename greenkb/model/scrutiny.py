"""What a rule file says about which figures to believe: plausible ranges, relations between facts, and doubts."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from greenkb.base.problems import NOWHERE, Place
from greenkb.base.text import EMPTY, Text
from greenkb.model.expressions import ALWAYS, Bound, Condition, Number

# An indicator that lies this many times inside its limit is a doubt, unless its rule file says otherwise.
DOUBT_TIMES = Fraction(5)


class Basis(StrEnum):
    """Why a range or a relation holds. A dossier's confirmation can lift any but a mass balance."""

    MASS_BALANCE = "mass_balance"
    JUDGEMENT = "judgement"
    TEXT = "text"  # the standard, or a document that it cites, says so


@dataclass(frozen=True, slots=True)
class PlausibleRange:
    """Where `when` holds, a value outside `bounds`, which are figures, is not believed."""

    bounds: tuple[Bound, ...]
    when: Condition = ALWAYS
    basis: Basis = Basis.JUDGEMENT
    because: Text = EMPTY
    clause: str = ""


@dataclass(frozen=True, slots=True)
class DoubtSetting:
    """A rule file's own threshold for too good to be true. With no `times`, neither that nor a zero is a doubt."""

    times: Fraction | None
    because: Text


@dataclass(frozen=True, slots=True)
class Agreement:
    """Samples count only if the highest less the lowest is at most `share` of their mean."""

    share: Number
    because: Text
    clause: str


@dataclass(frozen=True, slots=True)
class Relation:
    """Where `when` holds, a real plant's facts meet `requirement`. One that cannot be evaluated says nothing.

    A broken relation casts doubt on the variables that it is `about`, or with `implausible` keeps the checks that rest
    on them from passing. Confirming any of those variables lifts it.
    """

    id: str
    label: Text
    requirement: Condition
    about: tuple[str, ...]
    implausible: bool
    basis: Basis
    because: Text
    when: Condition = ALWAYS
    clause: str = ""
    place: Place = NOWHERE
