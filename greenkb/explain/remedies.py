"""What would pass: the least change in one input that meets a failed limit, confirmed by running the rules again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor

from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.results import Assessment, CheckResult
from greenkb.base.intervals import compare
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import decimal_text, rounded, shown
from greenkb.base.problems import Refusal
from greenkb.base.text import COMMA, Text
from greenkb.dossier.dossier import Given
from greenkb.engine.memory import Unknown, check_key, value_key
from greenkb.engine.program import program
from greenkb.model.units import Unit

_SIGNIFICANT_DIGITS = 6
_FARTHEST = 10**20  # steps
_MOST = 4
_MOST_TRIED = 24
Facts = Mapping[str, Given]


@dataclass(frozen=True, slots=True)
class Remedy:
    """`figure` and `change` are in `unit`, the one that the dossier wrote. `breaks` would no longer pass."""

    fact: str
    label: Text
    unit: Unit
    figure: Fraction
    change: Fraction
    breaks: tuple[CheckResult, ...]

    def sentence(self) -> Text:
        words = (
            Text("{}至多 {}：减少 {}", "{} at most {}: {} less")
            if self.change < 0
            else Text("{}至少 {}：增加 {}", "{} at least {}: {} more")
        )
        text = words.format(
            self.label, *(self.unit.after(shown(each, DIGITS)) for each in (self.figure, abs(self.change)))
        )
        broken = COMMA.join(Text(each.definition.label.zh, each.id) for each in self.breaks)
        return text + Text("；但这会使{}不再符合", "; but that would break {}").format(broken) if broken else text


@dataclass(frozen=True, slots=True)
class _Lever:
    """One figure of the dossier, and a way to put another in its place."""

    fact: str
    label: Text
    given: Given
    put: Callable[[Given], Facts]
    whole: bool

    def at(self, figure: Fraction) -> Facts:
        sample = self.given.samples[0]
        amount, written = figure * sample.unit.factor, sample.unit.after(decimal_text(figure, DIGITS))
        return self.put(
            self.given._replace(value=amount, written=written, samples=(sample._replace(amount=amount, figure=amount),))
        )


def remedies(assessment: Assessment, result: CheckResult) -> list[Remedy]:
    if result.status != "fail" or not result.definition.numeric:
        return []
    levers = [lever for lever in _levers(assessment, result) if isinstance(lever.given.value, Fraction)]
    found = (_remedy(lever, assessment, result) for lever in levers[:_MOST_TRIED])
    return [remedy for remedy in found if remedy][:_MOST]


def _levers(assessment: Assessment, result: CheckResult) -> Iterator[_Lever]:
    facts = assessment.dossier.facts

    def field(name: str, index: int, key: str) -> Callable[[Given], Facts]:
        records = facts[name].records
        return lambda new: {
            **facts,
            name: facts[name]._replace(value=(*records[:index], {**records[index], key: new}, *records[index + 1 :])),
        }

    def whole(name: str) -> Callable[[Given], Facts]:
        return lambda new: {**facts, name: new}

    for name in result.facts:
        variable = assessment.standard.variables[name]
        if variable.kind == "quantity":
            yield _Lever(
                name, Text(variable.label.zh, _in_sentence(variable.label.en)), facts[name], whole(name), variable.whole
            )
        for index, record in enumerate(facts[name].records):
            for key, given in record.items():
                if given.samples and key != "factor":
                    label = Text("{0}第 {1} 条的{2}", "{3}.{1}.{4}").format(
                        variable.label, index + 1, variable.field(key).label, name, key
                    )
                    yield _Lever(
                        f"{name}.{index + 1}.{key}", label, given, field(name, index, key), variable.field(key).whole
                    )


def _in_sentence(label: str) -> str:
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def _remedy(lever: _Lever, assessment: Assessment, result: CheckResult) -> Remedy | None:
    sample, value = lever.given.samples[0], lever.given.value
    assert isinstance(value, Fraction)
    start = value / sample.unit.factor
    magnitude = rounded(start, _SIGNIFICANT_DIGITS).adjusted() if start else 0
    step = Fraction(1) if lever.whole else Fraction(10) ** min(sample.last_place, magnitude + 1 - _SIGNIFICANT_DIGITS)
    meets = _bound_test(assessment, result)
    for direction in (-1, 1):
        figure = _nearest(lambda each: meets(lever.at(each)), start, direction * step)
        if figure is not None and (remedy := _confirmed(lever, figure, start, assessment, result)):
            return remedy
    return None


def _bound_test(assessment: Assessment, result: CheckResult) -> Callable[[Facts], bool]:
    """Whether other facts meet the bound that is now broken. A narrow range is easy to jump over; one side of it is not."""
    assert result.variable is not None
    key, rules = value_key(result.variable), program(assessment.standard, "portable")
    now = assessment.memory.values[key]
    index, (sign, figure) = next(each for each in enumerate(result.judgement.limits) if compare(now, *each[1]) is False)
    wanted = sign if sign != "=" else ">=" if compare(now, "<", figure) else "<="

    def meets(facts: Facts) -> bool:
        values = rules.run(facts).values
        value, limits = (
            values[key].figure if type(values[key]) is Unknown else values[key],
            values[check_key(result.id)].limits,
        )
        return value is not None and index < len(limits) and compare(value, wanted, limits[index][1]) is True

    return meets


def _nearest(meets: Callable[[Fraction], bool], start: Fraction, step: Fraction) -> Fraction | None:
    """The first multiple of `step` beyond `start` that meets the test, found by doubling and then halving."""
    origin = floor(start / step)
    farthest = -origin if step < 0 <= start else abs(origin) + _FARTHEST  # an amount stops at zero

    def holds(steps: int) -> bool:
        return meets((origin + steps) * step)

    low, high = 0, 1
    while high < farthest and not holds(high):
        low, high = high, min(high * 2, (high + farthest + 1) // 2)
    if high >= farthest and (farthest < 1 or not holds(high := farthest)):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return (origin + high) * step


def _confirmed(
    lever: _Lever, figure: Fraction, start: Fraction, assessment: Assessment, result: CheckResult
) -> Remedy | None:
    try:
        after = assess_dossier(
            replace(assessment.dossier, facts=lever.at(figure)), assessment.memory.strict, assessment.engine
        )
    except Refusal:
        return None
    mended = after.check(result.id)
    # The figure is mended even if its method or evidence is still wanting.
    wanting = {reason.code for reason in mended.reasons}
    if mended.status != "pass" and not (wanting and wanting <= {"method", "no-evidence"}):
        return None
    pairs = zip(assessment.checks, after.checks, strict=True)
    breaks = tuple(
        new
        for old, new in pairs
        if new.status != old.status and new.status in ("fail", "undetermined") and new.id != result.id
    )
    return Remedy(lever.fact, lever.label, lever.given.samples[0].unit, figure, figure - start, breaks)
