"""Months that add up, but that an auditor would ask about."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from statistics import median

from greenkb.base.diagnostic import Doubt
from greenkb.base.text import COMMA
from greenkb.dossier.tables import diagnostics
from greenkb.model.size_rules import may_be_negative
from greenkb.model.variables import Variable

# All three are our own judgement.
_FEWEST_MONTHS = 6
_RISE_OF_A_RUNNING_TOTAL = 5
_FAR_UNDER = 100


def month_doubts(amounts: Mapping[int, Fraction], variable: Variable | None, idle: frozenset[int]) -> Iterator[Doubt]:
    """`amounts` are by month, in the table's order. In the `idle` months, the plant may have stood still."""
    figures = list(amounts.values())
    if len(figures) < _FEWEST_MONTHS or not any(figures):
        return
    if _look_cumulative(figures):
        yield diagnostics.RunningTotals()
    if variable is None or not _less_could_flatter(variable):
        return
    usual = median(filter(None, figures))
    low = [month for month, amount in amounts.items() if amount * _FAR_UNDER < usual and month not in idle]
    if low:
        yield diagnostics.MonthsNearZero(months=COMMA.join(low))


def _look_cumulative(figures: list[Fraction]) -> bool:
    always_rise = all(earlier < later for earlier, later in pairwise(figures))
    return always_rise and figures[-1] > figures[0] * _RISE_OF_A_RUNNING_TOTAL


def _less_could_flatter(variable: Variable) -> bool:
    """It is no gain to leave out some of the output, or of the part that was reused."""
    return not variable.nonzero and not variable.part_of and not may_be_negative(variable)
