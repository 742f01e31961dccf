"""Judge what must not be detected. A finding of any size fails, and a pass needs a low enough detection limit."""

from collections.abc import Callable, Mapping
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.intervals import Amount, Interval, compare, greatest
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given
from greenkb.engine import diagnostics
from greenkb.engine.conclusions import Judgement, Unknown, known_extent
from greenkb.model.expressions import Bound, Number, fields_read
from greenkb.model.phrases import limit_text
from greenkb.model.standard import Case, Standard
from greenkb.model.units import Unit
from greenkb.model.variables import Variable


def judge_undetected(value: Amount | Unknown, case: Case, unit: Unit) -> Judgement:
    extent = known_extent(value)
    if extent is not None and compare(extent, Comparator.ABOVE, Fraction(0)):
        return Judgement("fail")
    if isinstance(value, Unknown):
        return Judgement("undetermined", missing=value.missing, reasons=value.reasons)
    shortcoming = _shortcoming(value, case.detection_limit, unit)
    if shortcoming:
        return Judgement("undetermined", reasons=(shortcoming.problem(),))
    return Judgement("pass")


def _shortcoming(value: Amount, asked: Bound | None, unit: Unit) -> Diagnostic | None:
    """A bare "not detected" is read as zero, and `<5` as the interval up to its detection limit."""
    if isinstance(value, Interval) and not isinstance(value.high.at, Fraction):
        return diagnostics.IntervalStraddles()
    if asked is None:
        return None
    if not isinstance(value, Interval):
        return diagnostics.DetectionLimitUnstated(asked=limit_text([asked], unit))
    assert isinstance(asked.formula, Number) and isinstance(value.high.at, Fraction)
    if not compare(value.high.at, asked.comparator, asked.formula.value):
        return diagnostics.DetectionLimitTooHigh(asked=limit_text([asked], unit))
    return None


def sample_objection(
    case: Case, demand: Text, figures: Mapping[str, Given], passes_with: Callable[[Mapping[str, Amount]], bool]
) -> Problem | None:
    """Why a pass does not hold of every sample of the `figures`: a mean of `<2` and `<8` is `<5`."""
    worst = {}
    lacks_a_limit = False
    for name, given in figures.items():
        amounts = [sample.amount for sample in given.samples]
        if case.detection_limit and 0 in amounts:
            lacks_a_limit = True
        if len(amounts) > 1:
            worst[name] = greatest(amounts)
    if lacks_a_limit or (worst and not passes_with(worst)):
        return diagnostics.DetectedInASample(asked=demand).problem()
    return None


def measurements_behind(name: str, facts: Mapping[str, Given], standard: Standard) -> dict[str, Given]:
    """The measured facts that a value rests on, and the measured fields that its formulas read, each by its path."""
    behind = standard.behind(name)
    read: list[str] = []
    for variable in behind:
        if variable.derivation:
            read += fields_read(variable.derivation.formula)
    found = {}
    for variable in behind:
        if variable.id in facts:
            found.update(_measurements(variable, facts[variable.id], read))
    return found


def _measurements(variable: Variable, given: Given, fields: list[str]) -> dict[str, Given]:
    if variable.measured:
        return {variable.id: given}
    measured = [field for field in variable.stated_behind(fields) if variable.field(field).measured]
    found = {}
    for number, record in enumerate(given.records, 1):
        found.update({f"{variable.id}.{number}.{field}": record[field] for field in measured if field in record})
    return found
