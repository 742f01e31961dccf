"""Expressions to functions over values. Arithmetic is exact, and what is unknown stays unknown."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from greenkb.base import limits
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.intervals import Amount, Interval, compare
from greenkb.base.text import Text
from greenkb.dossier.dossier import Record
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import RecordAtHand, Unknown, merged
from greenkb.engine.memory import Values
from greenkb.model import expressions as ex
from greenkb.model.functions import FUNCTIONS, Function
from greenkb.model.phrases import Phraser
from greenkb.model.variables import Variable

Calculation = Callable[[Values, RecordAtHand], Amount | Unknown]
Test = Callable[[Values, RecordAtHand], bool | Unknown]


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

    def condition(self, condition: ex.Condition) -> Test:
        match condition:
            case ex.Is(ref, options):
                return _asking(self._reference(ref), lambda chosen: chosen in options)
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

        def calculate(values: Values, record: RecordAtHand) -> Amount | Unknown:
            amounts = [operand(values, record) for operand in operands]
            try:
                return _applied(function, amounts)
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

    def _aggregate(self, aggregate: ex.Aggregate) -> Calculation:
        function, name = FUNCTIONS[aggregate.function], aggregate.over.name
        inside = replace(self, records=self.variables[name])
        body, counts = inside.formula(aggregate.body), inside.condition(aggregate.where or ex.ALWAYS)

        def calculate(values: Values, _: RecordAtHand) -> Amount | Unknown:
            records = values[name]
            if isinstance(records, Unknown):
                return records
            terms = list(_counted_terms(records, counts, body, values))
            if function.takes_first_only:
                terms = terms[:1]
            if terms:
                return _applied(function, terms)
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
            return _applied(FUNCTIONS["sum"], [Fraction(0), *terms])

        return calculate

    def _comparison(self, comparison: ex.Compare) -> Test:
        left, right = self.formula(comparison.left), self.formula(comparison.right)

        def test(values: Values, record: RecordAtHand) -> bool | Unknown:
            first, second = left(values, record), right(values, record)
            if isinstance(first, Unknown) or isinstance(second, Unknown):
                return merged((first, second))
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


def _applied(function: Function, operands: list[Any]) -> Amount | Unknown:
    for operand in operands:
        if type(operand) is Unknown:
            return merged(operands)
    result = function.apply(operands)
    if _is_oversized(result):
        raise limits.exceeded(wording.RESULT_SIZE, limits.RESULT_BITS)
    return result


def _is_oversized(result: object) -> bool:
    """Formulas that square each other would otherwise exhaust memory."""
    if type(result) is Fraction:
        top, bottom = result.as_integer_ratio()
        return top.bit_length() + bottom.bit_length() > limits.RESULT_BITS
    return isinstance(result, Interval) and (_is_oversized(result.low.at) or _is_oversized(result.high.at))
