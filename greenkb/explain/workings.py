"""The formulas of a proof, with the dossier's figures put in."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.assessment import Assessment
from greenkb.base.intervals import Interval, amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import Text, cited
from greenkb.engine.conclusions import Key, RecordAtHand, Unknown
from greenkb.explain import wording
from greenkb.explain.rows import CheckRow
from greenkb.model.expressions import Aggregate, Expression, Formula, Number, Ref, Total
from greenkb.model.functions import FUNCTIONS
from greenkb.model.phrases import Phraser
from greenkb.model.units import Unit
from greenkb.model.variables import Variable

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
            if not isinstance(part, Ref):
                return None
            variable = Phraser(self._variables, records=owner).variable(part)
            if variable.kind != "quantity":
                return None
            value = self._reasoning.calculate(part, owner, record)
            if variable.derivation:
                return figure_text(value, variable.unit, _FIELD_DIGITS)
            return figure_text(value, variable.unit)

        return Phraser(self._variables, figure, owner)(formula)

    def _formula_lines(self, variable: Variable, row: CheckRow) -> Iterator[ProofLine]:
        assert variable.derivation is not None
        formula = variable.derivation.formula
        words = Phraser(self._variables)(formula) + cited(variable.derivation.clause)
        if variable.id == row.id:
            outcome = row.value() or UNKNOWN
        else:
            words = variable.label + " = " + words
            outcome = figure_text(self._reasoning.value(variable.id), variable.unit, COMPUTED_DIGITS)
        yield ProofLine(words)
        if not all(isinstance(self._reasoning.value(name), Unknown) for name in variable.uses):
            yield ProofLine(Text.of("= ") + self._with_figures(formula) + " = " + outcome, depth=1)

    def _with_figures(self, formula: Formula) -> Text:
        return Phraser(self._variables, self._figure_for)(formula)

    def _figure_for(self, part: Expression) -> Text | None:
        if isinstance(part, Ref) and not part.in_record and self._variables[part.name].kind == "quantity":
            return figure_text(self._reasoning.value(part.name), self._variables[part.name].unit)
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
