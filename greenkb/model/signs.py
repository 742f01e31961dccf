"""What a formula could give, where nothing is known but the rule file."""

from collections.abc import Mapping
from dataclasses import replace
from math import inf

from greenkb.base.intervals import End, Interval
from greenkb.model import expressions as ex
from greenkb.model.functions import FUNCTIONS
from greenkb.model.size_rules import ZERO_OR_MORE, may_be_negative
from greenkb.model.variables import Variable

ANYTHING = Interval(End(-inf, open=True), End(inf, open=True))


def possible(formula: ex.Formula, variables: Mapping[str, Variable], records: Variable | None = None) -> Interval:
    """`records` is the list whose fields are in reach."""
    if _is_never_negative(formula, variables, records):
        return ZERO_OR_MORE
    return ANYTHING


def with_true_sign(variable: Variable, records: Variable) -> Variable:
    """`variable`, marked as signed if it is a field of `records` that could come out below zero.

    A check on each record names the fields as variables, and a computed one would else be taken for a derived value.
    """
    if variable in records.fields and not _is_field_never_negative(variable, {}, records):
        return replace(variable, signed=True)
    return variable


def _is_never_negative(formula: ex.Formula, variables: Mapping[str, Variable], records: Variable | None) -> bool:
    def holds_for(*formulas: ex.Formula | None) -> bool:
        return all(each is not None and _is_never_negative(each, variables, records) for each in formulas)

    match formula:
        case ex.Number(value):
            return value >= 0
        case ex.Ref(name, in_record=True) if records:
            return _is_field_never_negative(records.field(name), variables, records)
        case ex.Ref(name):
            return not may_be_negative(variables[name])
        case ex.Operation(operator, operands) if FUNCTIONS[operator].is_at_least_each:
            return any(map(holds_for, operands))
        case ex.Operation(operator, operands):
            return FUNCTIONS[operator].keeps_sign and holds_for(*operands)
        case ex.Aggregate(_, body, over):
            return _is_never_negative(body, variables, variables[over.name])
        case ex.Conditional(_, then, otherwise):
            return holds_for(then, otherwise)
        case ex.ByCases(cases):
            return holds_for(*(case.formula for case in cases))
    # A total of items may be below zero, since what is supplied outside is taken off.
    return isinstance(formula, ex.OneIf)


def _is_field_never_negative(field: Variable, variables: Mapping[str, Variable], records: Variable) -> bool:
    if field.derivation:  # unlike a derived value, a computed field is not held to its sign
        return _is_never_negative(field.derivation.formula, variables, records)
    return not may_be_negative(field)
