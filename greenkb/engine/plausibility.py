"""A value outside what is physically possible is not believed, and the likely slip is named."""

from collections import ChainMap
from collections.abc import Sequence
from fractions import Fraction

from greenkb.base.intervals import Amount, amount_text, compare
from greenkb.base.numbers import shown
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.engine.evaluate import Evaluator
from greenkb.engine.memory import Memory, Unknown, value_key
from greenkb.model.expressions import Number
from greenkb.model.phrases import SIGN
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

Bounds = Sequence[tuple[str, Fraction]]
# What to multiply an input by to undo each slip, the commonest first.
_SLIPS = (
    (Fraction(10**4), Text("{}漏写了“万”", "a dropped 万 (ten thousand) in {}")),
    (
        Fraction(10**3),
        Text("{}的单位小了一千倍（如把 t 写成 kg）", "a unit of {} 1,000 times too small, such as kg for t"),
    ),
    (Fraction(1, 10**4), Text("{}多写了“万”", "a 万 (ten thousand) too many in {}")),
    (
        Fraction(1, 10**3),
        Text("{}的单位大了一千倍（如把 kg 写成 t）", "a unit of {} 1,000 times too large, such as t for kg"),
    ),
)


def plausible_bounds(variable: Variable) -> Bounds:
    """Those that the rule file states, and those that go without saying."""
    bounds: list[tuple[str, Fraction]] = [
        (each.comparator, each.formula.value)
        for p in variable.plausible
        for each in p.bounds
        if isinstance(each.formula, Number)
    ]
    return bounds + [(">=", Fraction(0))] * (not variable.signed) + [("<=", Fraction(1))] * variable.is_share


def broken_bound(value: Amount, bounds: Bounds) -> tuple[str, Fraction] | None:
    for bound in bounds:
        if compare(value, *bound) is False:
            return bound
    return None


def disbelief(
    value: Amount, variable: Variable, formula: Evaluator | None, memory: Memory, standard: Standard
) -> Unknown:
    """`formula` is what computed the value, or None if it was declared."""
    bounds, unit = plausible_bounds(variable), variable.unit
    sign, figure = broken_bound(value, bounds) or bounds[0]
    mark = figure / unit.factor
    text = amount_text(value / unit.factor, lambda number: shown(number, apart_from=[mark]))
    message = Text("{}为 {}，不合常理：应 {}。", "{} of {} is implausible: it must be {}.")
    message = message.format(variable.label, unit.after(text), unit.after(f"{SIGN[sign]} {shown(mark, 12)}"))
    mend = Text("请核对数值和单位。", "Check the figures and their units.")
    if slip := _likely_slip(value, variable, formula, memory, standard):
        mend = Text("可能是{}，改正后为 {}。", "The likely slip is {}, which would give {}.")
        mend = mend.format(slip[0], unit.after(shown(slip[1] / unit.factor)))
    return Unknown(doubts=(Problem("implausible", message, mend, fact=variable.id),), figure=value)


def _likely_slip(
    value: Amount, variable: Variable, formula: Evaluator | None, memory: Memory, standard: Standard
) -> tuple[Text, Fraction] | None:
    """The one slip that would make the value plausible and bring it nearest to the standard's limits."""
    suspects = [standard.variables[name] for name in variable.uses] if formula else [variable]
    usual = [figure * variable.unit.factor for figure in standard.figures(variable.id) if figure > 0]
    candidates = []
    for factor, words in _SLIPS:
        for suspect in (each for each in suspects if each.kind == "quantity"):
            key = value_key(suspect)
            if formula and type(memory.values[key]) is Unknown:
                continue
            mended = (
                formula(ChainMap({key: memory.values[key] * factor}, memory.values), None)
                if formula
                else value * factor
            )
            if isinstance(mended, Fraction) and mended > 0 and not broken_bound(mended, plausible_bounds(variable)):
                distance = min((max(mended / limit, limit / mended) for limit in usual), default=Fraction(1))
                candidates.append((distance, words.format(Text(suspect.label.zh, suspect.id)), mended))
    best = min(candidates, key=lambda candidate: candidate[0], default=None)
    return best[1:] if best and best[0] < 5 else None
