"""One row for each check of a Result. The terminal, the page, Word and the workbook all show this row.

No figure is rounded so that it seems to contradict its verdict.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import inf

from greenkb.assessment.result import BaseFigure, CheckResult, Confirmation, Finding, Range, Reported, number
from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Amount, End, Interval, Limit, amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Text, clause_text
from greenkb.explain import wording
from greenkb.model.expressions import Number
from greenkb.model.phrases import Phraser, bounds_text, demand_text, limit_text
from greenkb.model.standard import Case, Check, Standard, Status
from greenkb.model.units import NUMBER, Unit
from greenkb.model.wording import AND

_MOST_RECORDS_NAMED = 6

# By whether the figure itself is excluded.
_FLOORS = {True: Comparator.ABOVE, False: Comparator.AT_LEAST}
_CEILINGS = {True: Comparator.BELOW, False: Comparator.AT_MOST}
_WIDEST_ROUNDING = Fraction(3, 2)  # the ratio of the ends of 1(+); a wider interval is shown whole


@dataclass(frozen=True, slots=True)
class CheckRow:
    result: CheckResult
    standard: Standard
    doubts: tuple[Finding, ...] = ()
    confirmations: tuple[Confirmation, ...] = ()
    is_base_flagged: bool = False

    @property
    def id(self) -> str:
        return self.result.id

    @property
    def status(self) -> Status:
        return self.result.status

    @property
    def definition(self) -> Check:
        return self.standard.checks[self.id]

    @property
    def label(self) -> Text:
        return self.definition.label

    @property
    def handle(self) -> Text:
        """What each reader calls it: its label in Chinese, and its id in English."""
        return Text(self.label.zh, self.id)

    @property
    def marks(self) -> Text:
        """To follow its name: that it is only advice or only scored, or that it rests on the dossier's word."""
        if self.result.kind == "advice":
            return wording.ADVICE_MARK
        marks = EMPTY
        if self.result.limiting:
            marks = wording.LIMITING_MARK
        elif self.result.weight:
            marks = wording.SCORED_MARK
        if self.result.attested:
            marks += wording.ATTESTED_MARK
        return marks

    @property
    def marked_label(self) -> Text:
        """Its name wherever its value or status is shown. `ResultView.attested_note` says what a `*` means."""
        return self.label + self.marks

    @property
    def clause(self) -> Text:
        return clause_text(self.result.clause)

    @property
    def case(self) -> Case | None:
        cases = self.definition.cases
        if len(cases) == 1:
            return cases[0]
        if self.result.row:
            return cases[self.result.row - 1]
        return None

    @property
    def amount(self) -> Amount | None:
        if self.result.unit is None:
            return None
        return recorded_amount(self.result)

    @property
    def limits(self) -> list[Limit]:
        return _limits(self.result.limit)

    def value(self, with_unit: bool = True) -> Text:
        if self.result.records:
            return self._records_in_brief()
        return self._value_of(self.result, with_unit)

    def _records_in_brief(self) -> Text:
        """The records that fail, or else how many there are."""
        failing = list(self.result.failing)
        if not failing:
            return wording.RECORDS.format(count=len(self.result.records))
        if len(failing) > _MOST_RECORDS_NAMED:
            failing[_MOST_RECORDS_NAMED:] = ["…"]
        return wording.FAILING_RECORDS.format(names=COMMA.join(failing))

    def graded_value(self) -> Text:
        """The value, with any grade that it reaches and any figures that are kept beside it."""
        words = self.value()
        words = joined(wording.PAUSE, [words, self.reached()])
        if self.result.measured:
            words += wording.MEASURED.format(figures=COMMA.join(self.result.measured))
        return words

    def reached(self) -> Text:
        """The grade that it reaches. In a score, that may be none, or only the least that it could be."""
        grade = self.result.grade
        if grade is None or self.status == "not_applicable":
            return EMPTY
        if grade.reached and grade.at_best:
            return wording.AT_LEAST_GRADE.format(grade=self.standard.grade_label(grade.reached))
        if grade.reached:
            return self.standard.grade_label(grade.reached)
        if not grade.at_best and (self.result.weight or self.result.levels):
            return wording.NO_GRADE
        return EMPTY

    def limit(self, with_unit: bool = True) -> Text:
        """The limit that applied, as printed; one that is a formula, as its figure."""
        case = self.case
        if case is None or case.kind == "not_applicable" or self.result.waiver:
            return EMPTY
        if case.reliance and case.reliance.only_refutes and self.result.rests_on is None:
            case = replace(case, reliance=None)  # nothing was measured
        if case.kind != "limit":
            return demand_text(case, self.definition, self.standard)
        proviso = case.proviso(case.required_grade)
        if proviso:
            return self._bounds(case, with_unit) + AND + Phraser(self.standard.variables)(proviso)
        return self._bounds(case, with_unit)

    @property
    def breaks_a_bound(self) -> bool:
        return self.status == "fail" and self.case is not None and self.case.kind == "limit"

    def limit_after_value(self, with_unit: bool = True) -> Text:
        """The limit, worded so that a failure does not read as the false statement `6.4 ≤ 6`."""
        if self.breaks_a_bound:
            return wording.MUST_BE.format(limit=self.limit(with_unit))
        return self.limit(with_unit)

    def limit_beside_value(self) -> Text:
        """A figure's limit where no column's heading says that it is one: `limit ≤ 6`, or `must be ≤ 6`."""
        if not self.definition.numeric or not self.limit():
            return EMPTY
        with_unit = not self.value()
        if self.breaks_a_bound:
            return self.limit_after_value(with_unit)
        return wording.LIMIT_IS.format(limit=self.limit(with_unit))

    def _bounds(self, case: Case, with_unit: bool) -> Text:
        unit = self._unit(with_unit)
        if all(isinstance(bound.formula, Number) for bound in case.bounds):
            return Text.of(limit_text(case.bounds, unit))
        if not _covers(self.limits, case):
            return bounds_text(case.bounds, unit, self.standard)
        marks = []
        if isinstance(self.amount, Fraction):
            marks.append(self.amount)
        sides = [f"{side.symbol} {amount_text(at, lambda end: shown(end, 12, marks))}" for side, at in self.limits]
        return Text.of(unit.after(", ".join(sides)))

    @property
    def relative_margin(self) -> Fraction | None:
        """The margin as a share of the nearest limit. A temperature or a pH has none."""
        if self.definition.numeric and self.standard.variables[self.id].unit.is_scale:
            return None
        return relative_margin(self.result)

    def margin(self) -> Text:
        value, limit = self.amount, self.result.limit
        if self.result.margin is None or not isinstance(value, Fraction) or limit is None:
            return EMPTY
        margin = number(self.result.margin)
        if not margin:
            return wording.ON_THE_LIMIT
        if margin > 0:
            words = wording.TO_SPARE
        elif value >= max(limit.figures):
            words = wording.OVER
        else:
            words = wording.SHORT
        gap = shown(abs(margin), 3)
        if self.result.unit == "%":
            return words.format(gap=wording.POINTS.format(figure=gap))
        words = words.format(gap=self._unit(with_unit=True).after(gap))
        if self.relative_margin:
            words += wording.PERCENTAGE.format(figure=shown(abs(self.relative_margin) * 100, 3))
        return words

    def grade(self) -> Text:
        grade = self.result.grade
        if grade is None or self.status not in ("pass", "fail"):
            return EMPTY
        reached = wording.REACHES_NONE
        if grade.reached:
            reached = wording.REACHES.format(grade=self.reached())
        elif grade.at_best:
            reached = wording.REACHES_AT_BEST.format(grade=self.standard.grade_label(grade.at_best))
        if self.result.weight:  # nothing is required of one scored row
            return reached
        return wording.GRADE_REQUIRED.format(reached=reached, required=self.standard.grade_label(grade.required))

    def margin_and_grade(self) -> Text:
        return joined(SEMICOLON, [self.margin(), self.grade()])

    def cause(self) -> Text:
        """Why the check is undetermined, or why the dossier says that it does not apply."""
        sentences = []
        if self.result.waiver:
            sentences.append(wording.WAIVED.format(reason=self.result.waiver))
        if self.result.missing:
            sentences.append(wording.MISSING.format(facts=named(self.result.missing, self.standard)))
        return wording.SPACE.join((*sentences, *map(sentence, self.result.reasons)))

    def base_value(self, with_unit: bool = True) -> Text:
        if self.result.base is None:
            return EMPTY
        return self._value_of(self.result.base, with_unit)

    def direction(self) -> Text:
        """How it has moved since the base period. A `(!)` points to the warning about that base."""
        if self.result.base is None:
            return EMPTY
        if self.is_base_flagged:
            return wording.DIRECTIONS[self.result.base.trend] + " (!)"
        return wording.DIRECTIONS[self.result.base.trend]

    def trend(self) -> Text:
        """`6.9 → better`."""
        return joined(Text.of(" → "), [self.base_value(with_unit=False), self.direction()])

    def _unit(self, with_unit: bool) -> Unit:
        if with_unit:
            return self.standard.variables[self.id].unit
        return NUMBER

    def _value_of(self, recorded: CheckResult | BaseFigure, with_unit: bool) -> Text:
        if self.result.unit is None:
            if recorded.value is None:
                return EMPTY
            return self.standard.variables[self.id].value_label(recorded.value)
        amount = recorded_amount(recorded)
        if amount is None:
            return EMPTY
        marks = list(self.standard.figures(self.id))
        if self.result.limit:
            marks += self.result.limit.figures
        unit = self._unit(with_unit)
        if isinstance(amount, Interval):
            beside_mark = _beside_a_mark(amount, marks, unit)
            if beside_mark:
                return beside_mark
        return Text.of(unit.after(amount_text(amount, lambda end: shown(end, apart_from=marks))))


def _beside_a_mark(amount: Interval, marks: Sequence[Fraction], unit: Unit) -> Text:
    """`2.0(+)` stops just short of 2. Shown as 2～2.05, it would seem to include the limit that it misses."""
    low, high = amount.low, amount.high
    if not isinstance(low.at, Fraction) or not isinstance(high.at, Fraction):
        return EMPTY
    if high.at > low.at * _WIDEST_ROUNDING:
        return EMPTY
    if low.open and low.at in marks:
        return wording.JUST_ABOVE.format(figure=unit.after(shown(low.at, 12)))
    if high.open and high.at in marks:
        return wording.JUST_UNDER.format(figure=unit.after(shown(high.at, 12)))
    return EMPTY


def recorded_amount(recorded: CheckResult | BaseFigure | Reported) -> Amount | None:
    if recorded.value is not None:
        return number(recorded.value)
    ends = recorded.ends
    if ends is None:
        return None
    low, high = End(-inf, open=True), End(inf, open=True)
    if ends.min is not None:
        low = End(number(ends.min), ends.min_exclusive)
    if ends.max is not None:
        high = End(number(ends.max), ends.max_exclusive)
    return Interval(low, high)


def relative_margin(check: CheckResult) -> Fraction | None:
    if check.margin is None or check.value is None or check.limit is None or not check.limit.figures:
        return None
    value = number(check.value)
    nearest = min(check.limit.figures, key=lambda figure: abs(figure - value))
    if not nearest:
        return None
    return number(check.margin) / abs(nearest)


def sentence(finding: Finding) -> Text:
    """A finding's message with its mend."""
    return joined(wording.SPACE, [Text.of(finding.message), Text.of(finding.mend)])


def named(names: Iterable[str], standard: Standard) -> Text:
    """Facts by name, and in Chinese by label too."""
    return COMMA.join(wording.FACT_NAME.format(label=standard.variables[name].label, id=name) for name in names)


def joined(separator: Text, parts: Iterable[Text]) -> Text:
    """The parts that are not empty."""
    return separator.join(filter(None, parts))


def _limits(limit: Range | None) -> list[Limit]:
    if limit is None:
        return []
    if limit.min is not None and limit.min == limit.max and not (limit.min_exclusive or limit.max_exclusive):
        return [Limit(Comparator.EQUAL, number(limit.min))]
    limits = []
    if limit.min is not None:
        limits.append(Limit(_FLOORS[limit.min_exclusive], number(limit.min)))
    if limit.max is not None:
        limits.append(Limit(_CEILINGS[limit.max_exclusive], number(limit.max)))
    return limits


def _covers(limits: Sequence[Limit], case: Case) -> bool:
    """Whether there is a figure for each side on which the case has a bound."""
    has_floor = any(not limit.comparator.is_upper for limit in limits)
    has_ceiling = any(not limit.comparator.is_lower for limit in limits)
    needs_floor = any(not bound.comparator.is_upper for bound in case.bounds)
    needs_ceiling = any(not bound.comparator.is_lower for bound in case.bounds)
    return has_floor == needs_floor and has_ceiling == needs_ceiling
