"""How each indicator moved against a base period. Better is towards the side that its limit allows."""

from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.diagnostics import BaseOfOtherStandard
from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.result import Direction
from greenkb.engine.diagnostics import Contradicted, Implausible
from greenkb.model.expressions import Is


class Trend(NamedTuple):
    before: JudgedCheck
    change: Fraction | None
    direction: Direction


def trends(now: Assessment, base: Assessment) -> dict[str, Trend]:
    """One for each indicator that applies now."""
    if now.standard.id != base.standard.id:
        raise BaseOfOtherStandard(base=base.standard.id, now=now.standard.id).refusal(base.dossier.place)
    found = {}
    for new, old in zip(now.checks, base.checks, strict=True):
        if new.definition.kind == "indicator" and new.status != "not_applicable":
            found[new.id] = _trend(new, old)
    return found


def _trend(new: JudgedCheck, old: JudgedCheck) -> Trend:
    if _is_not_believed(new) or _is_not_believed(old):
        return Trend(old, None, "unknown")
    if isinstance(new.value, Fraction) and isinstance(old.value, Fraction):
        return Trend(old, new.value - old.value, _direction_of_figure(new, new.value, old.value))
    if new.option is not None and old.option is not None:
        return Trend(old, None, _direction_of_choice(new, old))
    return Trend(old, None, "unknown")


def _is_not_believed(check: JudgedCheck) -> bool:
    return any(reason.code in (Implausible.code, Contradicted.code) for reason in check.judgement.reasons)


def _direction_of_figure(check: JudgedCheck, now: Fraction, before: Fraction) -> Direction:
    if now == before:
        return "unchanged"
    comparators = [limit.comparator for limit in check.limits]
    if not comparators:
        return "unknown"
    if all(comparator.is_upper for comparator in comparators):
        return _better_if(now < before)
    if all(comparator.is_lower for comparator in comparators):
        return _better_if(now > before)
    outside_now, outside_before = _distance_outside(now, check), _distance_outside(before, check)
    if outside_now != outside_before:
        return _better_if(outside_now < outside_before)
    if outside_now:
        return "unchanged"
    return "within_range"


def _distance_outside(value: Fraction, check: JudgedCheck) -> Fraction:
    return max(min(check.figures) - value, value - max(check.figures), Fraction(0))


def _direction_of_choice(new: JudgedCheck, old: JudgedCheck) -> Direction:
    if new.status != old.status and "undetermined" not in (new.status, old.status):
        return _better_if(new.status == "pass")
    if new.option == old.option:
        return "unchanged"
    if new.variable is None or not new.variable.ordered or new.case is None or not isinstance(new.case.requirement, Is):
        return "unknown"
    ranks = [option.id for option in new.variable.options]
    has_risen = ranks.index(str(new.option)) > ranks.index(str(old.option))
    higher_is_better = ranks[-1] in new.case.requirement.options
    return _better_if(has_risen == higher_is_better)


def _better_if(has_improved: bool) -> Direction:
    if has_improved:
        return "better"
    return "worse"
