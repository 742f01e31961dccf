"""Expressions to functions over working memory. Arithmetic is exact, and what is unknown stays unknown."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from typing import Any

from greenkb.base import limits
from greenkb.base.intervals import Amount, Interval, compare, greatest, least, mean
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.dossier.dossier import Given, Record
from greenkb.engine.memory import Unknown, fact_key, merged, value_key
from greenkb.model import expressions as ex
from greenkb.model.phrases import Phraser, limit_text
from greenkb.model.variables import Factor, Variable

Values = Mapping[str, Any]
# The second argument is the record at hand, with its number.
Evaluator = Callable[[Values, tuple[int, Record] | None], Any]

_BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "in": operator.mul, "/": operator.truediv}
_FUNCTIONS: dict[str, Callable[[Sequence[Amount]], Amount]] = {
    "negate": lambda amounts: -amounts[0],
    "abs": lambda amounts: abs(amounts[0]),
    "first": lambda amounts: amounts[0],
    "sum": lambda amounts: reduce(operator.add, amounts, Fraction(0)),
    "min": least,
    "max": greatest,
    "mean": mean,
}


@dataclass(frozen=True, slots=True)
class Compiler:
    """A formula gives an Amount and a condition a bool; either may give an Unknown.

    With `in_order`, `a and b` asks only for what `a` lacks, since `b` may turn out not to matter.
    """

    variables: Mapping[str, Variable]
    records: Variable | None = None
    in_order: bool = False

    def __call__(self, expression: ex.Expression) -> Evaluator:
        match expression:
            case ex.Number(value):
                return lambda values, record: value
            case ex.Ref(name, in_record):
                key = "" if in_record else value_key(self.variables[name])
                return self._field(name) if in_record else lambda values, record: values[key]
            case ex.Operation(sign, (left, right)) if sign in _BINARY:
                return self._binary(_BINARY[sign], left, right)
            case ex.Operation(function, operands):
                parts = [self(each) for each in operands]
                return lambda values, record: _apply(function, [part(values, record) for part in parts])
            case ex.Aggregate():
                return self._aggregate(expression)
            case ex.Total(over):
                return self._test(over, lambda records: _total(records, self.variables[over.name]))
            case ex.Conditional(condition, then, otherwise):
                return self._conditional(self(condition), self(then), self(otherwise))
            case ex.Is(ref, options):
                return self._test(ref, options.__contains__)
            case ex.Has(ref, option):
                return self._test(ref, lambda chosen: option in chosen)
            case ex.Not(operand):
                return self._test(operand, operator.not_)
            case ex.Compare(left, sign, right):
                doubt = self._doubt(
                    "interval", Text("所给的范围不足以判断 {}。", "The interval given does not settle {}."), expression
                )
                return self._binary(
                    lambda a, b: doubt if (holds := compare(a, sign, b)) is None else holds, left, right
                )
            case ex.All(operands) | ex.AnyOf(operands):
                return self._junction([self(each) for each in operands], decisive=isinstance(expression, ex.AnyOf))

    def _doubt(self, code: str, message: Text, about: ex.Expression) -> Unknown:
        return Unknown(doubts=(Problem(code, message.format(Phraser(self.variables, records=self.records)(about))),))

    def _test(self, operand: ex.Expression, test: Callable[[Any], object]) -> Evaluator:
        part = self(operand)
        return lambda values, record: value if type(value := part(values, record)) is Unknown else test(value)

    def _binary(self, apply: Callable[[Any, Any], object], left: ex.Formula, right: ex.Formula) -> Evaluator:
        first, second = self(left), self(right)

        def evaluate(values: Values, record: tuple[int, Record] | None) -> object:
            a, b = first(values, record), second(values, record)
            if type(a) is Unknown or type(b) is Unknown:
                return merged((a, b))
            try:
                result = apply(a, b)
            except ZeroDivisionError:
                message = Text("分母“{}”为零。", "The denominator, {}, is zero.")
                if type(b) is not Fraction:
                    message = Text("分母“{}”的范围包含零。", "The denominator, {}, may be zero.")
                return self._doubt("zero-denominator", message, right)
            if _oversized(result):
                raise limits.exceeded(Text("结果的二进制位数", "The result's size in bits"), limits.RESULT_BITS)
            return result

        return evaluate

    def _conditional(self, test: Evaluator, then: Evaluator, otherwise: Evaluator) -> Evaluator:
        def evaluate(values: Values, record: tuple[int, Record] | None) -> object:
            holds = test(values, record)
            return holds if type(holds) is Unknown else (then if holds else otherwise)(values, record)

        return evaluate

    def _junction(self, parts: list[Evaluator], decisive: bool) -> Evaluator:
        def evaluate(values: Values, record: tuple[int, Record] | None) -> object:
            results = [part(values, record) for part in parts]
            if any(result is decisive for result in results):
                return decisive
            unknowns = [result for result in results if type(result) is Unknown]
            return merged(unknowns[:1] if self.in_order and not decisive else unknowns) if unknowns else not decisive

        return evaluate

    def _field(self, name: str) -> Evaluator:
        owner = self.records
        assert owner is not None
        field = owner.field(name)
        if field.derivation:
            return self(field.derivation.formula)
        return lambda values, record: (
            record[1][name].value
            if record and name in record[1]
            else _lacking(owner, record[0] if record else 0, field)
        )

    def _aggregate(self, aggregate: ex.Aggregate) -> Evaluator:
        inner = replace(self, records=self.variables[aggregate.over.name])
        body, where, key = inner(aggregate.body), inner(aggregate.where or ex.ALWAYS), fact_key(aggregate.over.name)
        empty = self._doubt("no-records", Text("{} 没有符合条件的记录。", "No record counts towards {}."), aggregate)

        def evaluate(values: Values, _: object) -> object:
            if type(records := values[key]) is Unknown:
                return records
            tests = ((record, where(values, record)) for record in enumerate(records, 1))
            terms = [
                counts if type(counts) is Unknown else body(values, record)
                for record, counts in tests
                if counts is not False
            ]
            if not terms and aggregate.function != "sum":
                return empty
            return _apply(aggregate.function, terms[:1] if aggregate.function == "first" else terms)

        return evaluate


def _oversized(result: object) -> bool:
    """Formulas that square each other would otherwise exhaust memory."""
    if type(result) is Fraction:
        return result.numerator.bit_length() + result.denominator.bit_length() > limits.RESULT_BITS
    return isinstance(result, Interval) and (_oversized(result.low.at) or _oversized(result.high.at))


def _apply(function: str, amounts: list[Any]) -> object:
    return merged(amounts) if any(type(each) is Unknown for each in amounts) else _FUNCTIONS[function](amounts)


def _lacking(owner: Variable, number: int, field: Variable) -> Unknown:
    message = Text("{0}第 {2} 条缺少“{3}”。", "Record {2} of {1} has no {4}.")
    return Unknown(
        (owner.id,), (Problem("missing-field", message.format(owner.label, owner.id, number, field.label, field.id)),)
    )


def standing_factor(record: Record, owner: Variable) -> Factor:
    return next(each for each in owner.factors if each.item.id == record["item"].value)


def item_amount(number: int, record: Record, owner: Variable) -> Any:
    """One record of an itemised list, converted by its own factor or else by the table's."""
    standing = standing_factor(record, owner)
    if "amount" not in record:
        return _lacking(owner, number, owner.field("amount"))
    factor: Any = record["factor"].value if "factor" in record else standing.constant and standing.constant.value
    if factor is None:
        message = Text("{}没有固定的折算系数。", "There is no constant factor for {}.").format(standing.item.label)
        mend = Text("请给出企业自己的系数（如 {}）。", "Give the plant's own, in {} or the like.").format(
            standing.unit.symbol
        )
        return Unknown((owner.id,), (Problem("missing-field", message, mend),))
    for bound in standing.plausible[0].bounds if standing.plausible else ():
        if isinstance(bound.formula, ex.Number) and not compare(factor, bound.comparator, bound.formula.value):
            message = Text("{}的折算系数应 {}。", "The factor for {} must be {}.").format(
                standing.item.label, limit_text(standing.plausible[0].bounds, standing.unit)
            )
            return Unknown(
                doubts=(
                    Problem("implausible", message, Text("", " ").join(each.because for each in standing.readings)),
                )
            )
    if standing.constant and "factor" in record and _far_from(record["factor"], standing):
        message = Text(
            "{}的折算系数 {} 与通用值 {} 相差十倍以上。", "The factor for {}, {}, is over ten times off the usual {}."
        )
        message = message.format(standing.item.label, record["factor"].written, standing.constant.text)
        return Unknown(doubts=(Problem("implausible", message, Text("请核对单位。", "Check its unit.")),))
    return record["amount"].value * factor


def _far_from(own: Given, standing: Factor) -> bool:
    written = own.samples[0]
    usual = standing.constant.value if standing.constant and written.unit.fits(standing.unit) else written.figure
    return not usual / 10 <= written.figure <= usual * 10


def _total(records: tuple[Record, ...], owner: Variable) -> object:
    return _apply("sum", [item_amount(number, record, owner) for number, record in enumerate(records, 1)])
