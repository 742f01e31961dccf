"""What would pass: the least change in one input that meets a failed limit, confirmed by running the rules again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor

from greenkb.assessment.assess import assess_dossier
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.judged import JudgedCheck
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import decimal_text, rounded, shown
from greenkb.base.problems import Refusal
from greenkb.base.text import COMMA, Text
from greenkb.dossier.dossier import Given
from greenkb.engine.conclusions import Unknown
from greenkb.explain import wording
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

_SIGNIFICANT_DIGITS = 6
_FARTHEST = 10**20  # steps
_MOST = 4
_MOST_TRIED = 24
# What may still keep a mended figure from passing.
_NOT_THE_FIGURE = frozenset({"method", "no-evidence", "open-doubt", "contradiction"})


@dataclass(frozen=True, slots=True)
class Remedy:
    """`figure` and `change` are in `unit`, the one that the dossier wrote. `breaks` would no longer pass."""

    label: Text
    unit: Unit
    figure: Fraction
    change: Fraction
    breaks: tuple[JudgedCheck, ...]

    def sentence(self) -> Text:
        words = wording.AT_LEAST
        if self.change < 0:
            words = wording.AT_MOST
        text = words.format(
            label=self.label,
            figure=self.unit.after(shown(self.figure, DIGITS)),
            change=self.unit.after(shown(abs(self.change), DIGITS)),
        )
        if self.breaks:
            broken = COMMA.join(Text(check.definition.label.zh, check.id) for check in self.breaks)
            text += wording.WOULD_BREAK.format(checks=broken)
        return text


@dataclass(frozen=True, slots=True)
class _Lever:
    """One figure of the dossier: a fact, or the `field` of the record at `index` of a list."""

    fact: str
    label: Text
    given: Given
    is_whole: bool
    index: int = 0
    field: str = ""

    def at(self, figure: Fraction, facts: Mapping[str, Given]) -> Given:
        """The whole fact with another figure here. A changed figure loses its confirmation."""
        sample = self.given.samples[0]
        amount, written = figure * sample.unit.factor, sample.unit.after(decimal_text(figure, DIGITS))
        samples = (sample._replace(amount=amount, figure=amount),)
        changed = self.given._replace(value=amount, written=written, samples=samples, confirmed="")
        if not self.field:
            return changed
        records = list(facts[self.fact].records)
        records[self.index] = {**records[self.index], self.field: changed}
        return facts[self.fact]._replace(value=tuple(records))


def remedies(assessment: Assessment, check: JudgedCheck) -> list[Remedy]:
    if check.status != "fail" or not check.judgement.limits:
        return []
    if isinstance(assessment.reasoning.value(check.id), Unknown):  # no figure can pass while a term is missing
        return []
    levers = [lever for lever in _levers(assessment, check) if isinstance(lever.given.value, Fraction)]
    found = []
    for lever in levers[:_MOST_TRIED]:
        remedy = _remedy(lever, assessment, check)
        if remedy:
            found.append(remedy)
        if len(found) == _MOST:
            break
    return found


def _levers(assessment: Assessment, check: JudgedCheck) -> Iterator[_Lever]:
    for name in check.facts:
        variable, given = assessment.standard.variables[name], assessment.dossier.facts[name]
        if variable.kind == "quantity":
            yield _Lever(name, Text(variable.label.zh, _in_sentence(variable.label.en)), given, variable.whole)
        else:
            yield from _levers_in_records(variable, given)


def _levers_in_records(owner: Variable, given: Given) -> Iterator[_Lever]:
    for index, record in enumerate(given.records):
        for name, figure in record.items():
            # Energy supplied outside is written as a positive amount, and counts as a negative one.
            if not figure.samples or name == "factor" or figure.samples[0].amount != figure.value:
                continue
            field = owner.field(name)
            label = wording.RECORD_FIELD.format(
                owner=Text(owner.label.zh, owner.id), number=index + 1, field=Text(field.label.zh, name)
            )
            yield _Lever(owner.id, label, figure, field.whole, index, name)


def _in_sentence(label: str) -> str:
    """Without its capital, unless it begins with an abbreviation."""
    if label[1:2].isupper():
        return label
    return label[:1].lower() + label[1:]


def _remedy(lever: _Lever, assessment: Assessment, check: JudgedCheck) -> Remedy | None:
    sample, value = lever.given.samples[0], lever.given.value
    assert isinstance(value, Fraction)
    start = value / sample.unit.factor
    step = _step(lever, start)
    meets = _bound_test(lever, assessment, check)
    for direction in (-1, 1):
        figure = _nearest(meets, start, direction * step)
        if figure is None:
            continue
        breaks = _tried(lever, figure, assessment, check)
        if breaks is not None:
            return Remedy(lever.label, sample.unit, figure, figure - start, breaks)
    return None


def _step(lever: _Lever, start: Fraction) -> Fraction:
    """One in the sixth digit, or in the last digit written if that is finer."""
    if lever.is_whole:
        return Fraction(1)
    magnitude = 0
    if start:
        magnitude = rounded(start, _SIGNIFICANT_DIGITS).adjusted()
    return Fraction(10) ** min(lever.given.samples[0].last_place, magnitude + 1 - _SIGNIFICANT_DIGITS)


def _bound_test(lever: _Lever, assessment: Assessment, check: JudgedCheck) -> Callable[[Fraction], bool]:
    """Whether another figure meets the bound now broken. A narrow range is easy to jump over; one side of it is not."""
    now, limits = assessment.reasoning.value(check.id), check.judgement.limits
    index = [limit.admits(now) for limit in limits].index(False)
    wanted = limits[index].comparator
    if wanted is Comparator.EQUAL and compare(now, Comparator.BELOW, limits[index].figure):
        wanted = Comparator.AT_LEAST
    elif wanted is Comparator.EQUAL:
        wanted = Comparator.AT_MOST

    def meets(figure: Fraction) -> bool:
        changed = lever.at(figure, assessment.dossier.facts)
        value, new_limits = assessment.reasoning.supposing(lever.fact, changed, check.definition)
        if isinstance(value, Unknown) or index >= len(new_limits):
            return False
        return compare(value, wanted, new_limits[index].figure) is True

    return meets


def _nearest(meets: Callable[[Fraction], bool], start: Fraction, step: Fraction) -> Fraction | None:
    """The first multiple of `step` beyond `start` that meets the test, found by doubling and then halving."""
    origin = floor(start / step)
    farthest = abs(origin) + _FARTHEST
    if step < 0 <= start:  # an amount stops at zero
        farthest = -origin
    if farthest < 1:
        return None

    def holds(steps: int) -> bool:
        return meets((origin + steps) * step)

    too_few, enough = 0, 1
    while not holds(enough):
        if enough == farthest:
            return None
        too_few, enough = enough, min(enough * 2, (enough + farthest + 1) // 2)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if holds(middle):
            enough = middle
        else:
            too_few = middle
    return (origin + enough) * step


def _tried(
    lever: _Lever, figure: Fraction, assessment: Assessment, check: JudgedCheck
) -> tuple[JudgedCheck, ...] | None:
    """The checks that the figure would break, by a whole new assessment; None if it does not mend this one."""
    dossier = assessment.dossier
    changed = replace(dossier, facts={**dossier.facts, lever.fact: lever.at(figure, dossier.facts)})
    try:
        # The inventory would change with the figure, so it is not held against it.
        after = assess_dossier(replace(changed, sections={}, sheets={}), engine=assessment.engine)
    except Refusal:
        return None
    mended = after.check(check.id)
    wanting = {reason.code for reason in mended.judgement.reasons}
    if mended.status != "pass" and not (wanting and wanting <= _NOT_THE_FIGURE):
        return None
    breaks = []
    for old, new in zip(assessment.checks, after.checks, strict=True):
        if new.status != old.status and new.status in ("fail", "undetermined") and new.id != check.id:
            breaks.append(new)
    return tuple(breaks)
