"""What would pass: the least change in one lever that meets a failed limit, confirmed by running the rules again."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.judged import JudgedCheck
from greenkb.assessment.partial import assess_only, narrowed
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import compare
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import decimal_text, rounded, shown
from greenkb.base.problems import Refusal
from greenkb.base.text import COMMA, Text
from greenkb.dossier.dossier import Given
from greenkb.engine.conclusions import Unknown
from greenkb.explain import wording
from greenkb.explain.search import Attempt, nearest
from greenkb.model.dependencies import dependencies
from greenkb.model.levers import lever_of_fact, lever_of_field
from greenkb.model.units import Unit
from greenkb.model.variables import Lever, Variable
from greenkb.validation.validate import has_sound_values

_SIGNIFICANT_DIGITS = 6
_DIRECTIONS = {Lever.EITHER_WAY: (-1, 1), Lever.DOWN: (-1,), Lever.UP: (1,)}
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


@dataclass(frozen=True, slots=True, kw_only=True)
class _Candidate:
    """One figure of the dossier: a fact, or the `field` of the record at `index` of a list."""

    fact: str
    label: Text
    given: Given
    lever: Lever
    is_whole: bool
    index: int = 0
    field: str = ""

    @property
    def is_exact(self) -> bool:
        return isinstance(self.given.value, Fraction)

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
    candidates = [each for each in _candidates(assessment, check) if each.lever is not Lever.NONE and each.is_exact]
    found = []
    for candidate in candidates[:_MOST_TRIED]:
        remedy = _remedy(candidate, assessment, check)
        if remedy:
            found.append(remedy)
        if len(found) == _MOST:
            break
    return found


def _candidates(assessment: Assessment, check: JudgedCheck) -> Iterator[_Candidate]:
    standard = assessment.standard
    for name in check.facts:
        variable, given = standard.variables[name], assessment.dossier.facts[name]
        if variable.kind == "quantity":
            label = Text(variable.label.zh, _in_sentence(variable.label.en))
            lever = lever_of_fact(variable, check.id, standard)
            yield _Candidate(fact=name, label=label, given=given, lever=lever, is_whole=variable.whole)
        else:
            yield from _candidates_in_records(variable, given, check)


def _candidates_in_records(owner: Variable, given: Given, check: JudgedCheck) -> Iterator[_Candidate]:
    for index, record in enumerate(given.records):
        for name, figure in record.items():
            # Energy supplied outside is written as a positive amount, and counts as a negative one.
            if not figure.samples or figure.samples[0].amount != figure.value:
                continue
            field = owner.field(name)
            label = wording.RECORD_FIELD.format(
                owner=Text(owner.label.zh, owner.id), number=index + 1, field=Text(field.label.zh, name)
            )
            lever = lever_of_field(owner, field, check.id, check.standard)
            yield _Candidate(
                fact=owner.id, label=label, given=figure, lever=lever, is_whole=field.whole, index=index, field=name
            )


def _in_sentence(label: str) -> str:
    """Without its capital, unless it begins with an abbreviation."""
    if label[1:2].isupper():
        return label
    return label[:1].lower() + label[1:]


def _remedy(candidate: _Candidate, assessment: Assessment, check: JudgedCheck) -> Remedy | None:
    sample, value = candidate.given.samples[0], candidate.given.value
    assert isinstance(value, Fraction)
    start = value / sample.unit.factor
    step = _step(candidate, start)
    attempt = _bound_test(candidate, assessment, check)
    for direction in _DIRECTIONS[candidate.lever]:
        figure = nearest(attempt, start, direction * step)
        if figure is None:
            continue
        breaks = _tried(candidate, figure, assessment, check)
        if breaks is not None:
            return Remedy(candidate.label, sample.unit, figure, figure - start, breaks)
    return None


def _step(candidate: _Candidate, start: Fraction) -> Fraction:
    """One in the sixth digit, or in the last digit written if that is finer."""
    if candidate.is_whole:
        return Fraction(1)
    magnitude = 0
    if start:
        magnitude = rounded(start, _SIGNIFICANT_DIGITS).adjusted()
    return Fraction(10) ** min(candidate.given.samples[0].last_place, magnitude + 1 - _SIGNIFICANT_DIGITS)


def _bound_test(candidate: _Candidate, assessment: Assessment, check: JudgedCheck) -> Callable[[Fraction], Attempt]:
    """Whether another figure meets the bound now broken. A narrow range is easy to jump over; one side of it is not."""
    now, limits = assessment.reasoning.value(check.id), check.judgement.limits
    index = [limit.admits(now) for limit in limits].index(False)
    wanted = limits[index].comparator
    if wanted is Comparator.EQUAL and compare(now, Comparator.BELOW, limits[index].figure):
        wanted = Comparator.AT_LEAST
    elif wanted is Comparator.EQUAL:
        wanted = Comparator.AT_MOST

    def attempt(figure: Fraction) -> Attempt:
        changed = candidate.at(figure, assessment.dossier.facts)
        value, new_limits = assessment.reasoning.supposing(candidate.fact, changed, check.definition)
        if isinstance(value, Unknown) or index >= len(new_limits):
            return Attempt(meets=False)
        limit = new_limits[index].figure
        meets = compare(value, wanted, limit) is True
        if isinstance(value, Fraction) and isinstance(limit, Fraction):
            return Attempt(meets, gap=value - limit)
        return Attempt(meets)

    return attempt


def _tried(
    candidate: _Candidate, figure: Fraction, assessment: Assessment, check: JudgedCheck
) -> tuple[JudgedCheck, ...] | None:
    """The checks that the figure would break, by judging again all that it bears on; None if it does not mend this one."""
    dossier = assessment.dossier
    changed = replace(dossier, facts={**dossier.facts, candidate.fact: candidate.at(figure, dossier.facts)})
    if not has_sound_values(narrowed(changed, checks=(), values=[candidate.fact])):
        return None
    moved = dependencies(dossier.standard).checks_moved_by(candidate.fact, dossier.facts)
    try:
        # The inventory would change with the figure, so it is not held against it.
        after = assess_only(changed, moved, engine=assessment.engine)
    except Refusal:
        return None
    mended = after.check(check.id)
    wanting = {reason.code for reason in mended.judgement.reasons}
    if mended.status != "pass" and not (wanting and wanting <= _NOT_THE_FIGURE):
        return None
    return tuple(new for new in after.checks if new.id != check.id and _is_broken(assessment.check(new.id), new))


def _is_broken(before: JudgedCheck, after: JudgedCheck) -> bool:
    return after.status != before.status and after.status in ("fail", "undetermined")
