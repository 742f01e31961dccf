"""What the readers of one dossier's sheets share."""

from dataclasses import dataclass, field

from greenkb.base.problems import Problem
from greenkb.model.standard import Standard
from greenkb.reading.coverage import Coverage
from greenkb.reading.headers import PREVIOUS_YEAR


@dataclass(frozen=True, slots=True)
class TableContext:
    """`year` is the dossier's, and `is_base` says that it is the earlier of those that its tables have."""

    standard: Standard
    year: int | None
    is_base: bool
    problems: list[Problem]
    coverage: Coverage = field(default_factory=Coverage)

    def is_own_year(self, year: int | None) -> bool:
        """Figures that name no year are those of the assessed period, and never of its base."""
        if year is None:
            return not self.is_base
        if year == PREVIOUS_YEAR:
            return self.is_base
        return year == self.year or (self.year is None and not self.is_base)
