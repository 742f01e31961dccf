"""How the grades of weighted rows make a level for the whole plant."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Limit
from greenkb.base.problems import NOWHERE, Place

FULL_SCORE = Fraction(100)
# What becomes of a row that does not apply. Leaving it out shares its weight among the others, in proportion.
Treatment = Literal["left_out", "met", "not_met"]


@dataclass(frozen=True, slots=True)
class Level:
    """A plant reaches `grade` with so many `points` at that grade, and every limiting row at `limiting_at`."""

    grade: str
    comparator: Comparator
    points: Fraction
    limiting_at: str  # empty if the limiting rows are not asked for
    clause: str = field(compare=False)
    place: Place = field(default=NOWHERE, compare=False)

    @property
    def needed(self) -> Limit:
        return Limit(self.comparator, self.points)


@dataclass(frozen=True, slots=True)
class Scoring:
    levels: tuple[Level, ...]  # one for each grade, the best first
    not_applicable: Treatment | None = None  # None where every row always applies
