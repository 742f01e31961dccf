"""Apply a function to operands of which some may be unknown. What the others settle is kept, as `Unknown.within`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from greenkb.base import limits
from greenkb.base.intervals import Amount, Interval
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Unknown, known_extent, merged
from greenkb.model.functions import Function


def applied(function: Function, operands: list[Any], possible: Iterable[Interval] = ()) -> Amount | Unknown:
    """`possible` is what each operand could be, should it be missing. Raises an ArithmeticError as `function` does."""
    for operand in operands:
        if type(operand) is Unknown:
            return _partly_known(function, operands, possible)
    return _result(function, operands)


def _partly_known(function: Function, operands: Sequence[Amount | Unknown], possible: Iterable[Interval]) -> Unknown:
    unknown, extent = merged(operands), _extent(function, operands, possible)
    if extent is None:
        return unknown
    partial = [operand for operand in operands if isinstance(operand, Unknown)]
    lacks_a_term = any(operand.within is None or operand.lacks_a_term for operand in partial)
    return replace(unknown, within=extent, lacks_a_term=lacks_a_term)


def _extent(function: Function, operands: Sequence[Amount | Unknown], possible: Iterable[Interval]) -> Amount | None:
    """A term of a sum, or one of the values of a maximum, may be missing. Any other operand must have an extent."""
    if not _may_have_extent(function, operands):
        return None
    extents = []
    for operand, if_missing in zip(operands, possible, strict=False):
        extent = known_extent(operand)
        if extent is None and _is_only_missing(operand):
            extent = if_missing
        if extent is not None:
            extents.append(extent)
    if len(extents) < len(operands):
        return None
    try:
        return _result(function, extents)
    except ArithmeticError:
        return None


def _may_have_extent(function: Function, operands: Sequence[Amount | Unknown]) -> bool:
    has_extent = [known_extent(operand) is not None for operand in operands]
    if function.is_rising:
        return any(has_extent)
    return all(has_extent)


def _is_only_missing(value: Amount | Unknown) -> bool:
    """Whether the value would be there once the dossier gave more. One that is faulty bounds nothing."""
    if not isinstance(value, Unknown) or not value.missing:
        return False
    return all(reason.code == diagnostics.MissingField.code for reason in value.reasons)


def _result(function: Function, amounts: Sequence[Amount]) -> Amount:
    try:
        result = function.apply(amounts)
    except OverflowError:
        raise limits.exceeded(wording.RESULT_SIZE, limits.RESULT_BITS) from None
    if _is_oversized(result):
        raise limits.exceeded(wording.RESULT_SIZE, limits.RESULT_BITS)
    return result


def _is_oversized(result: object) -> bool:
    """Formulas that square each other would otherwise exhaust memory."""
    if type(result) is Fraction:
        top, bottom = result.as_integer_ratio()
        return top.bit_length() + bottom.bit_length() > limits.RESULT_BITS
    return isinstance(result, Interval) and (_is_oversized(result.low.at) or _is_oversized(result.high.at))
