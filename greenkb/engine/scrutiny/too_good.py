"""Too good to be true: a pass so far inside its limit that a slip is likelier than a miracle."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from greenkb.base.comparators import Comparator
from greenkb.base.diagnostic import Doubt
from greenkb.base.intervals import Amount, Limit
from greenkb.base.numbers import shown
from greenkb.engine import diagnostics
from greenkb.engine.scrutiny.figures import in_unit
from greenkb.model.own_figures import rests_on_totals
from greenkb.model.scrutiny import DOUBT_TIMES
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

_WHOLE = Fraction(1)  # 100 %, in base units


class _Threshold(NamedTuple):
    """A value that `beyond` admits is too good for `limit`."""

    beyond: Limit
    limit: Limit
    doubt: type[diagnostics.FarInsideLimit | diagnostics.NearlyWhole]


class TooGood:
    """The test for one indicator. Laboratory contents are normally far under their limits, and are let be."""

    def __init__(self, variable: Variable, standard: Standard) -> None:
        self._variable = variable
        self._times: Fraction | None = None
        if variable.doubt_setting:
            self._times = variable.doubt_setting.times
        elif rests_on_totals(variable.id, standard):
            self._times = DOUBT_TIMES
        # Nearly every dossier has the same limits as the last, so their thresholds are kept.
        self._last: tuple[Sequence[Limit], list[_Threshold]] = ((), [])

    def doubt(self, value: Amount, limits: Sequence[Limit]) -> Doubt | None:
        if self._times is None:
            return None
        known_limits, thresholds = self._last
        if known_limits is not limits:
            thresholds = self._thresholds(limits, self._times)
            self._last = limits, thresholds
        for threshold in thresholds:
            if threshold.beyond.admits(value):
                return self._worded(value, threshold, self._times)
        return None

    def _thresholds(self, limits: Sequence[Limit], times: Fraction) -> list[_Threshold]:
        is_share = self._variable.is_share
        binding = [limit for limit in limits if _binds(limit, is_share)]
        if len(binding) != 1:  # within a range, the middle is the best place to be
            return []
        comparator, figure = limit = binding[0]
        if comparator.is_upper:
            return [_Threshold(Limit(Comparator.AT_MOST, figure / times), limit, diagnostics.FarInsideLimit)]
        thresholds = [_Threshold(Limit(Comparator.AT_LEAST, figure * times), limit, diagnostics.FarInsideLimit)]
        if is_share:
            nearly_whole = Limit(Comparator.ABOVE, _WHOLE - (_WHOLE - figure) / times)
            thresholds.append(_Threshold(nearly_whole, limit, diagnostics.NearlyWhole))
        return thresholds

    def _worded(self, value: Amount, threshold: _Threshold, times: Fraction) -> Doubt:
        unit = self._variable.unit
        comparator, figure = threshold.limit
        return threshold.doubt(
            label=self._variable.label,
            figure=in_unit(value, unit, apart_from=[_WHOLE]),
            limit=f"{comparator.symbol} {in_unit(figure, unit, digits=6)}",
            times=shown(times),
        )


def _binds(limit: Limit, is_share: bool) -> bool:
    """Whether a value can be so many times inside it. That rules out an equality, zero, and a share's 100 %."""
    if limit.comparator is Comparator.EQUAL or not isinstance(limit.figure, Fraction):
        return False
    return limit.figure > 0 and not (is_share and limit.figure >= _WHOLE)
