"""How each indicator moved against a base period."""

from fractions import Fraction
from typing import Literal, NamedTuple

from greenkb.assessment.results import Assessment, CheckResult
from greenkb.base.problems import refuse
from greenkb.base.text import Text

Direction = Literal["better", "worse", "unchanged", "within_range", "unknown"]
DIRECTIONS = {
    "better": Text("改善", "better"),
    "worse": Text("变差", "worse"),
    "unchanged": Text("持平", "unchanged"),
    "within_range": Text("均在范围内", "both in range"),
    "unknown": Text("无法比较", "unknown"),
}


class Trend(NamedTuple):
    before: CheckResult
    change: Fraction | None
    direction: Direction


def trends(now: Assessment, base: Assessment) -> dict[str, Trend]:
    """One for each indicator that applies now."""
    if now.standard.id != base.standard.id:
        message = Text("基期档案的标准是 {}，不是 {}。", "The base period is under {}, not {}.")
        mend = Text("请给出同一产品的基期档案。", "Give the same product's dossier for the base period.")
        raise refuse("other-standard", message.format(base.standard.id, now.standard.id), mend, base.dossier.place)
    pairs = zip(now.checks, base.checks, strict=True)
    return {
        new.id: _trend(new, old) for new, old in pairs if new.kind == "indicator" and new.status != "not_applicable"
    }


def _trend(new: CheckResult, old: CheckResult) -> Trend:
    after, before = new.value, old.value
    if after is None or before is None or any(each.code == "implausible" for each in (*new.reasons, *old.reasons)):
        return Trend(old, None, "unknown")
    if isinstance(after, str) or isinstance(before, str):
        ranks = [option.id for option in new.variable.options] if new.variable and new.variable.ordered else []
        if new.status != old.status and "undetermined" not in (new.status, old.status):
            return Trend(old, None, "better" if new.status == "pass" else "worse")
        if after != before and ranks and new.case and (asked := getattr(new.case.requirement, "options", ())):
            rose = ranks.index(str(after)) > ranks.index(str(before))
            return Trend(old, None, "better" if rose == (ranks[-1] in asked) else "worse")
        return Trend(old, None, "unchanged" if after == before else "unknown")
    change, signs = after - before, {sign[0] for sign, _ in new.limits}
    if not change or not signs:
        return Trend(old, change, "unknown" if change else "unchanged")
    if signs in ({"<"}, {">"}):
        return Trend(old, change, "better" if (change < 0) == (signs == {"<"}) else "worse")
    low, high = min(figure for _, figure in new.limits), max(figure for _, figure in new.limits)
    was, now = (max(low - value, value - high, Fraction(0)) for value in (before, after))
    return Trend(
        old, change, "better" if now < was else "worse" if now > was else "unchanged" if now else "within_range"
    )
