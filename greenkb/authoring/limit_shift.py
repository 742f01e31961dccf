"""By how much a limit that is a formula has moved, over all the values that its variables can have."""

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction

from greenkb.base.intervals import Amount, End, Interval, hull
from greenkb.model.expressions import Conditional, Formula, Number, Operation, Ref
from greenkb.model.functions import FUNCTIONS, Dimensions
from greenkb.model.signs import possible
from greenkb.model.size_rules import may_be_negative
from greenkb.model.variables import Variable

# A sum of products: each product's factors, in a fixed order, with its coefficient.
Polynomial = dict[tuple[Formula, ...], Fraction]
_MOST_PRODUCTS = 200  # a formula that would multiply out to more is kept whole
_SHARE = Interval(End(Fraction(0)), End(Fraction(1)))


def shift(old: Formula, new: Formula, variables: Mapping[str, Variable]) -> Amount:
    """An amount that holds `new` less `old` for every dossier. It may be wider than it need be."""
    if old == new:
        return Fraction(0)
    match old, new:
        case Conditional(), Conditional() if old.condition == new.condition:
            return hull([shift(old.then, new.then, variables), shift(old.otherwise, new.otherwise, variables)])
        case Operation(), Operation() if old.operator == new.operator and len(old.operands) == len(new.operands):
            by_operands = _shift_by_operands(old, new, variables)
            if by_operands is not None:
                return by_operands
    difference = _added(_polynomial(new), _scaled(_polynomial(old), Fraction(-1)))
    total: Amount = Fraction(0)
    for factors, coefficient in difference.items():
        term: Amount = coefficient
        for factor in factors:
            term = term * _extent(factor, variables)
        total = total + term
    return total


def _shift_by_operands(old: Operation, new: Operation, variables: Mapping[str, Variable]) -> Amount | None:
    """Where the operation is the same and cannot be multiplied out, or only one of its operands has changed."""
    pairs = list(zip(old.operands, new.operands, strict=True))
    function = FUNCTIONS[old.operator]
    if function.is_extreme:
        return hull([shift(was, now, variables) for was, now in pairs])
    changed = [(was, now) for was, now in pairs if was != now]
    if len(changed) != 1:
        return None
    if old.operator == "+":
        return shift(*changed[0], variables)
    if function.dimensions is Dimensions.PRODUCT:
        kept = next(was for was, now in pairs if was == now)
        return shift(*changed[0], variables) * _extent(kept, variables)
    return None


def _polynomial(formula: Formula) -> Polynomial:
    whole: Polynomial = {(formula,): Fraction(1)}
    match formula:
        case Number(value):
            return {(): value}
        case Operation("+", (left, right)):
            return _added(_polynomial(left), _polynomial(right))
        case Operation("-", (left, right)):
            return _added(_polynomial(left), _scaled(_polynomial(right), Fraction(-1)))
        case Operation("/", (dividend, Number(divisor))) if divisor:
            return _scaled(_polynomial(dividend), 1 / divisor)
        case Operation("/", (dividend, divisor)):
            reciprocal = Operation("/", (Number(Fraction(1), "1"), divisor))
            return _multiplied(_polynomial(dividend), {(reciprocal,): Fraction(1)}) or whole
        case Operation(operator, (left, right)) if FUNCTIONS[operator].is_multiplicative:
            of_ones = FUNCTIONS[operator].apply((Fraction(1), Fraction(1)))
            assert isinstance(of_ones, Fraction)
            return _multiplied(_scaled(_polynomial(left), of_ones), _polynomial(right)) or whole
    return whole


def _added(first: Polynomial, second: Polynomial) -> Polynomial:
    return {factors: first.get(factors, Fraction(0)) + second.get(factors, Fraction(0)) for factors in first | second}


def _scaled(polynomial: Polynomial, by: Fraction) -> Polynomial:
    return {factors: coefficient * by for factors, coefficient in polynomial.items()}


def _multiplied(first: Polynomial, second: Polynomial) -> Polynomial | None:
    if len(first) * len(second) > _MOST_PRODUCTS:
        return None
    product: Polynomial = defaultdict(Fraction)
    for left_factors, left in first.items():
        for right_factors, right in second.items():
            product[tuple(sorted(left_factors + right_factors, key=hash))] += left * right
    return product


def _extent(factor: Formula, variables: Mapping[str, Variable]) -> Amount:
    if isinstance(factor, Number):
        return factor.value
    if isinstance(factor, Ref) and variables[factor.name].is_share and not may_be_negative(variables[factor.name]):
        return _SHARE
    return possible(factor, variables)
