"""Expressions to functions over values. Arithmetic is exact, and what is unknown stays unknown."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import repeat
from typing import Any

from greenkb.base.comparators import Comparator
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.intervals import Amount, below, compare
from greenkb.base.powers import NoRealPower
from greenkb.base.text import Text
from greenkb.dossier.dossier import Record
from greenkb.engine import diagnostics, wording
from greenkb.engine.applying import applied
from greenkb.engine.conclusions import RecordAtHand, Unknown, known_extent, merged
from greenkb.engine.memory import Values
from greenkb.model import expressions as ex
from greenkb.model.functions import FUNCTIONS
from greenkb.model.phrases import Phraser
from greenkb.model.signs import possible
from greenkb.model.variables import NO, YES, Variable

Calculation = Callable[[Values, RecordAtHand], Amount | Unknown]
Test = Callable[[Values, RecordAtHand], bool | Unknown]
_ZERO_OR_ONE = below(Fraction(1), inclusive=True)


@dataclass(frozen=True, slots=True)
class Evaluator:
    """Turns each expression into a function once, so that no dossier walks the syntax.

    `records` is the list whose fields are in reach. With `in_order`, `a and b` asks only for what `a` lacks, since
    `b` may turn out not to matter.
    """

    variables: Mapping[str, Variable]
    records: Variable | None = None
    in_order: bool = False

    def formula(self, formula: ex.Formula) -> Calculation:
        match formula:
            case ex.Number(figure):
                return lambda values, record: figure
            case ex.Ref():
                return self._reference(formula)
            case ex.Operation():
                return self._operation(formula)
            case ex.Aggregate():
                return self._aggregate(formula)
            case ex.Total():
                return self._total(formula)
            case ex.Conditional():
                return self._conditional(formula)
            case ex.ByCases():
                return self._by_cases(formula)
            case ex.OneIf(condition):
                return _one_if(self.condition(condition))
            case ex.YesIf(condition):
                return _yes_if(self.condition(condition))

    def condition(self, condition: ex.Condition) -> Test:
        match condition:
            case ex.Is(ref, options):
                return _asking(self._reference(ref), options.__contains__)
            case ex.Has(ref, option):
                return _asking(self._reference(ref), lambda chosen: option in chosen)
            case ex.Not(operand):
                return _asking(self.condition(operand), lambda holds: not holds)
            case ex.Compare():
                return self._comparison(condition)
            case ex.All(operands):
                return self._junction(operands, decisive=False)
            case ex.AnyOf(operands):
                return self._junction(operands, decisive=True)

    def _words(self, expression: ex.Expression) -> Text:
        return Phraser(self.variables, records=self.records)(expression)

    def _reference(self, ref: ex.Ref) -> Callable[[Values, RecordAtHand], Any]:
        name, owner = ref.name, self.records
        if not ref.in_record or owner is None:
            return lambda values, record: values[name]
        field = owner.field(name)
        if field.derivation:
            return self.formula(field.derivation.formula)

        def read(values: Values, record: RecordAtHand) -> object:
            if name in record.fields:
                return record.fields[name].value
            return missing_field(owner, record.number, field)

        return read

    def _operation(self, operation: ex.Operation) -> Calculation:
        function = FUNCTIONS[operation.operator]
        operands = [self.formula(operand) for operand in operation.operands]
        if_missing = [possible(operand, self.variables, self.records) for operand in operation.operands]

        def calculate(values: Values, record: RecordAtHand) -> Amount | Unknown:
            amounts = [operand(values, record) for operand in operands]
            try:
                return applied(function, amounts, if_missing)
            except NoRealPower:
                return _unknown(diagnostics.NoRealValue(formula=self._words(operation)))
            except ZeroDivisionError:
                divisor = self._words(operation.operands[-1])
                if isinstance(amounts[-1], Fraction):
                    return _unknown(diagnostics.ZeroDenominator(denominator=divisor))
                return _unknown(diagnostics.DenominatorMayBeZero(denominator=divisor))

        return calculate

    def _conditional(self, conditional: ex.Conditional) -> Calculation:
        test = self.condition(conditional.condition)
        then, otherwise = self.formula(conditional.then), self.formula(conditional.otherwise)

        def calculate(values: Values, record: RecordAtHand) -> Amount | Unknown:
            holds = test(values, record)
            if isinstance(holds, Unknown):
                return holds
            if holds:
                return then(values, record)
            return otherwise(values, record)

        return calculate

    def _by_cases(self, formula: ex.ByCases) -> Calculation:
        """Where the variant is unknown, the value is known all the same if every case still open gives it."""
        in_order = replace(self, in_order=True)
        cases = [(in_order.condition(case.when), self._case_value(case)) for case in formula.cases]

        def calculate(values: Values, record: RecordAtHand) -> Amount | Unknown:
            unsettled, open_values = [], []
            for test, value in cases:
                holds = test(values, record)
                if holds is True:
                    return value(values, record)
                if holds is not False:
                    unsettled.append(holds)
                    open_values.append(value(values, record))
            if len(set(open_values)) == 1:
                return open_values[0]
            return merged(unsettled)

        return calculate

    def _case_value(self, case: ex.ValueCase) -> Calculation:
        if case.formula:
            return self.formula(case.formula)
        blank = _unknown(diagnostics.NoValuePrinted(variant=self._words(case.when)))
        return lambda values, record: blank

    def _aggregate(self, aggregate: ex.Aggregate) -> Calculation:
        function, name = FUNCTIONS[aggregate.function], aggregate.over.name
        inside = replace(self, records=self.variables[name])
        body, counts = inside.formula(aggregate.body), inside.condition(aggregate.where or ex.ALWAYS)
        if_missing = possible(aggregate.body, self.variables, inside.records)

        def calculate(values: Values, _: RecordAtHand) -> Amount | Unknown:
            records = values[name]
            if isinstance(records, Unknown):
                return records
            terms = list(_counted_terms(records, counts, body, values))
            if function.takes_first_only:
                terms = terms[:1]
            if terms:
                return applied(function, terms, repeat(if_missing))
            if function.of_no_records is not None:
                return function.of_no_records
            return _unknown(diagnostics.NoRecords(aggregate=self._words(aggregate)))

        return calculate

    def _total(self, total: ex.Total) -> Calculation:
        name = total.over.name
        counts = replace(self, records=self.variables[name]).condition(total.where or ex.ALWAYS)

        def calculate(values: Values, _: RecordAtHand) -> Amount | Unknown:
            items = values[name]
            if isinstance(items, Unknown):
                return items

            def converted(values: Values, record: RecordAtHand) -> Any:
                return items[record.number - 1].converted

            terms = _counted_terms([item.record for item in items], counts, converted, values)
            return applied(FUNCTIONS["sum"], [Fraction(0), *terms])

        return calculate

    def _comparison(self, comparison: ex.Compare) -> Test:
        left, right = self.formula(comparison.left), self.formula(comparison.right)

        def test(values: Values, record: RecordAtHand) -> bool | Unknown:
            first, second = left(values, record), right(values, record)
            if isinstance(first, Unknown) or isinstance(second, Unknown):
                return _compared_by_extents(first, comparison.comparator, second)
            holds = compare(first, comparison.comparator, second)
            if holds is None:
                return _unknown(diagnostics.IntervalUnsettled(condition=self._words(comparison)))
            return holds

        return test

    def _junction(self, operands: Sequence[ex.Condition], decisive: bool) -> Test:
        """`decisive` is the answer of one operand that settles the whole: true for `or`, false for `and`."""
        tests = [self.condition(operand) for operand in operands]
        asks_first_only = self.in_order and not decisive

        def test(values: Values, record: RecordAtHand) -> bool | Unknown:
            unknowns = []
            for each in tests:
                answer = each(values, record)
                if answer is decisive:
                    return decisive
                if isinstance(answer, Unknown):
                    unknowns.append(answer)
            if not unknowns:
                return not decisive
            if asks_first_only:
                return merged(unknowns[:1])
            return merged(unknowns)

        return test


def missing_field(owner: Variable, number: int, field: Variable) -> Unknown:
    lack = diagnostics.MissingField(owner=wording.named(owner), number=number, field=wording.named(field))
    return Unknown(missing=(owner.id,), reasons=(lack.problem(),))


def _unknown(reason: Diagnostic) -> Unknown:
    return Unknown(reasons=(reason.problem(),))


def _compared_by_extents(first: Amount | Unknown, comparator: Comparator, second: Amount | Unknown) -> bool | Unknown:
    left, right = known_extent(first), known_extent(second)
    if left is not None and right is not None:
        holds = compare(left, comparator, right)
        if holds is not None:
            return holds
    return merged((first, second))


def _one_if(test: Test) -> Calculation:
    def calculate(values: Values, record: RecordAtHand) -> Amount | Unknown:
        holds = test(values, record)
        if isinstance(holds, Unknown):
            return Unknown(holds.missing, holds.reasons, within=_ZERO_OR_ONE)
        if holds:
            return Fraction(1)
        return Fraction(0)

    return calculate


def _yes_if(test: Test) -> Callable[[Values, RecordAtHand], Any]:
    """It gives an option, as a stated yes/no has."""

    def answer(values: Values, record: RecordAtHand) -> str | Unknown:
        holds = test(values, record)
        if isinstance(holds, Unknown):
            return holds
        if holds:
            return YES.id
        return NO.id

    return answer


def _asking(subject: Callable[[Values, RecordAtHand], Any], question: Callable[[Any], bool]) -> Test:
    def test(values: Values, record: RecordAtHand) -> bool | Unknown:
        value = subject(values, record)
        if isinstance(value, Unknown):
            return value
        return question(value)

    return test


def _counted_terms(
    records: Sequence[Record], counts: Test, term: Calculation, values: Values
) -> Iterator[Amount | Unknown]:
    """A term for each record that counts, and an Unknown for each that may."""
    for number, fields in enumerate(records, 1):
        record = RecordAtHand(number, fields)
        is_counted = counts(values, record)
        if isinstance(is_counted, Unknown):
            yield is_counted
        elif is_counted:
            yield term(values, record)
