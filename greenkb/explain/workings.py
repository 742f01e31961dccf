"""The formulas of a proof, with the dossier's figures put in."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.assessment import Assessment
from greenkb.base import numbers
from greenkb.base.intervals import Amount, Interval, amount_text
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import shown
from greenkb.base.text import Text, cited
from greenkb.engine.conclusions import NO_RECORD, Key, RecordAtHand, Topic, Unknown
from greenkb.explain import wording
from greenkb.explain.rows import CheckRow
from greenkb.model.expressions import (
    Aggregate,
    ByCases,
    Expression,
    Formula,
    Number,
    OneIf,
    Ref,
    Total,
    ValueCase,
    YesIf,
)
from greenkb.model.functions import FUNCTIONS
from greenkb.model.phrases import Phraser
from greenkb.model.units import Unit
from greenkb.model.variables import NO, YES, Variable

_STATED_DIGITS = 12
COMPUTED_DIGITS = 7
_FIELD_DIGITS = 6
UNKNOWN = Text.of("?")


class ProofLine(NamedTuple):
    text: Text
    mark: str = ""
    depth: int = 0


def figure_text(value: object, unit: Unit, digits: int = _STATED_DIGITS) -> Text:
    """A value in base units, even one that was not believed, or `?`."""
    if isinstance(value, Unknown):
        value = value.figure
    if not isinstance(value, Fraction | Interval):
        return UNKNOWN
    return Text.of(unit.after(amount_text(value / unit.factor, lambda end: shown(end, digits))))


def rounding_text(variable: Variable, unrounded: Amount) -> Text:
    """`0.0749 m3/m2, rounded by GB/T 8170 to the nearest 0.01: 0.07 m3/m2`."""
    assert variable.rounding is not None
    rounded = variable.rounded(unrounded)
    digits = _STATED_DIGITS
    if isinstance(unrounded, Fraction):  # what is nearly a half must not be shown as one
        nearly = Fraction(numbers.rounded(variable.unit.measure(unrounded), digits)) * variable.unit.factor
        if variable.rounded(nearly) != rounded:
            digits = DIGITS
    return wording.ROUNDED.format(
        exact=figure_text(unrounded, variable.unit, digits),
        how=variable.rounding.words + cited(variable.rounding.clause),
        rounded=figure_text(rounded, variable.unit),
    )


class Workings:
    def __init__(self, assessment: Assessment) -> None:
        self._reasoning, self._facts = assessment.reasoning, assessment.dossier.facts
        self._variables = assessment.standard.variables

    def stated(self, variable: Variable) -> Text:
        value = self._reasoning.value(variable.id)
        return variable.value_label(value) or figure_text(value, variable.unit)

    def lines(self, row: CheckRow, support: Sequence[Key]) -> Iterator[ProofLine]:
        """The check's own formula first, then those of what it uses, then any of its limit."""
        for key in support:
            if self._reasoning.steps[key].rule == "formula":
                yield from self._formula_lines(self._variables[key.name], row)
            if key.topic is Topic.VALUE:
                yield from self._rounding_lines(self._variables[key.name])
        if row.case is None or row.result.waiver:
            return
        for bound in row.case.bounds:
            if not isinstance(bound.formula, Number):
                sign, words = bound.comparator.symbol, Phraser(self._variables)(bound.formula)
                yield ProofLine(wording.LIMIT_FORMULA.format(sign=sign, formula=words))
                yield ProofLine(Text.of(f"{sign} ") + self._with_figures(bound.formula) + ": " + row.limit(), depth=1)

    def on_record(self, formula: Formula, owner: Variable, record: RecordAtHand) -> Text:
        """A formula with one record's figures put in."""

        def figure(part: Expression) -> Text | None:
            if isinstance(part, OneIf):
                return self._answer(part, owner, record)
            case = self._case_that_holds(part, owner, record)
            if case and case.formula:
                return self.on_record(case.formula, owner, record)
            if not isinstance(part, Ref):
                return None
            variable = Phraser(self._variables, records=owner).variable(part)
            value = self._reasoning.calculate(part, owner, record)
            if variable.kind != "quantity":
                return variable.value_label(value) or None
            if variable.derivation:
                return figure_text(value, variable.unit, _FIELD_DIGITS)
            return figure_text(value, variable.unit)

        return Phraser(self._variables, figure, owner)(formula)

    def _formula_lines(self, variable: Variable, row: CheckRow) -> Iterator[ProofLine]:
        assert variable.derivation is not None
        formula, clause = variable.derivation.formula, variable.derivation.clause
        case = self._case_that_holds(formula)
        if case:
            words = Phraser(self._variables).value_case(case) + cited(case.clause)
        else:
            words = Phraser(self._variables)(formula) + cited(clause)
        if variable.id != row.id:
            words = variable.label + " = " + words
        yield ProofLine(words)
        if case and (case.formula is None or isinstance(case.formula, Number)):
            return
        if not all(isinstance(self._reasoning.value(name), Unknown) for name in variable.uses):
            yield ProofLine(self._worked(formula) + self._outcome(variable, row), depth=1)

    def _worked(self, formula: Formula) -> Text:
        """The formula with its figures, up to its outcome."""
        if isinstance(formula, YesIf):
            return self._with_figures(formula) + wording.COLON
        if isinstance(formula, ByCases) and not self._case_that_holds(formula):
            return Text.of("= ")
        return Text.of("= ") + self._with_figures(formula) + " = "

    def _outcome(self, variable: Variable, row: CheckRow) -> Text:
        value, unrounded = self._reasoning.value(variable.id), self._reasoning.unrounded(variable.id)
        if unrounded is not None:
            return figure_text(unrounded, variable.unit)
        if isinstance(value, Unknown) and value.within is not None and row.status in ("pass", "fail"):
            return wording.WHATEVER_IS_MISSING.format(extent=figure_text(value.within, variable.unit, COMPUTED_DIGITS))
        if variable.id == row.id:
            return row.value() or UNKNOWN
        return variable.value_label(value) or figure_text(value, variable.unit, COMPUTED_DIGITS)

    def _rounding_lines(self, variable: Variable) -> Iterator[ProofLine]:
        unrounded = self._reasoning.unrounded(variable.id)
        if unrounded is not None:
            text = rounding_text(variable, unrounded)
            yield ProofLine(wording.LABELLED.format(label=variable.label, text=text))

    def _case_that_holds(
        self, formula: Expression, owner: Variable | None = None, record: RecordAtHand = NO_RECORD
    ) -> ValueCase | None:
        if not isinstance(formula, ByCases):
            return None
        return next((case for case in formula.cases if self._reasoning.test(case.when, owner, record) is True), None)

    def _answer(self, part: OneIf, owner: Variable | None = None, record: RecordAtHand = NO_RECORD) -> Text:
        holds = self._reasoning.test(part.condition, owner, record)
        if isinstance(holds, Unknown):
            return UNKNOWN
        if holds:
            return YES.label
        return NO.label

    def _with_figures(self, formula: Formula) -> Text:
        return Phraser(self._variables, self._figure_for)(formula)

    def _figure_for(self, part: Expression) -> Text | None:
        if isinstance(part, Ref) and not part.in_record and self._variables[part.name].kind in ("quantity", "date"):
            return self.stated(self._variables[part.name])
        if isinstance(part, OneIf):
            return self._answer(part)
        case = self._case_that_holds(part)
        if case and case.formula:
            return self._with_figures(case.formula)
        if isinstance(part, Aggregate | Total) and part.over.name in self._facts:
            return self._over_records(part)
        return None

    def _over_records(self, part: Aggregate | Total) -> Text | None:
        terms = list(self._terms(part))
        if isinstance(part, Total) or part.function == "sum":
            return Text.of("(") + Text.of(" + ").join(terms or ["0"]) + ")"
        function = FUNCTIONS[part.function]
        if function.takes_first_only:
            return next(iter(terms), None)
        return function.wording + "(" + Text.of(", ").join(terms or [UNKNOWN]) + ")"

    def _terms(self, part: Aggregate | Total) -> Iterator[Text]:
        """The term of each record that counts, and `?` for a record of which that is not known."""
        owner = self._variables[part.over.name]
        for number, fields in enumerate(self._facts[owner.id].records, 1):
            record = RecordAtHand(number, fields)
            counts: bool | Unknown = True
            if part.where:
                counts = self._reasoning.test(part.where, owner, record)
            if isinstance(counts, Unknown):
                yield UNKNOWN
            elif counts and isinstance(part, Total):
                yield figure_text(self._reasoning.value(owner.id)[number - 1].converted, owner.unit)
            elif counts and isinstance(part, Aggregate):
                yield self.on_record(part.body, owner, record)
