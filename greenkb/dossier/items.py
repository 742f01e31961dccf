"""One record of an itemised list: an item, its amount, and any factor of the plant's own."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from greenkb.base.problems import Problem
from greenkb.dossier import diagnostics
from greenkb.dossier.dossier import Given
from greenkb.dossier.quantities import Quantity, read_quantity
from greenkb.dossier.scalars import single, with_unit
from greenkb.dossier.written import Written
from greenkb.model.scrutiny import Basis
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.units import Unit, Units
from greenkb.model.variables import Factor, Variable
from greenkb.reading.names import Names
from greenkb.reading.tree import Scalar

SUPPLIED = "外供"  # before an amount, it marks what leaves the plant and is taken off the total
_SUPPLY_WORDS = "对外供应|向外供应|外供|转供|外售|外销|外送|supplied outside|exported|sold"
_SUPPLY_MARK = re.compile(rf"^(?:减:|less:)?\s*(?:{_SUPPLY_WORDS}):?\s*|\s*\(?(?:{_SUPPLY_WORDS})量?\)?$", re.I)
_AROUND_AN_ITEM = re.compile(r"^(?:其中:?)?\s*(?:\d+[.、])?\s*(?:外购|购入)?|\(用于[^)]*\)$|(?:消耗量|消费量|用量)$")
_BARE_NUMBER = re.compile(r"[\d.,]+")
_STATISTICAL_UNIT = "tce"  # on the state's energy forms, a factor is so many of these for one unit of the amount
# No fuel gives this many kgce a kilogram, a cubic metre or a kilowatt-hour: hydrogen, the richest, gives about 5.
_ABOVE_ANY_FACTOR = 10


def item_word(word: Scalar, items: Names) -> tuple[Scalar, bool]:
    """The item's name without the words that forms put around it, and whether it is supplied outside."""
    if items.has(word):
        return word, False
    text, marks = _SUPPLY_MARK.subn("", plain_characters(word.text))
    bare = word._replace(text=text)
    if not items.has(bare):
        bare = word._replace(text=_AROUND_AN_ITEM.sub("", text).strip())
    if not items.has(bare):
        return word, False
    return bare, marks > 0


def bind_item(
    owner: Variable, fields: Mapping[str, Written], items: Names, units: Units, problems: list[Problem]
) -> dict[str, Given]:
    """The factor's unit must turn the amount into the list's unit."""
    word, is_supplied = item_word(single(fields["item"].tree), items)
    item = items.id(word)
    record = {"item": Given(item, word.text, word.place)}
    if "amount" not in fields:
        return record
    record["amount"] = _amount(_cell(fields["amount"]), units, is_supplied, problems)
    amount = record["amount"].samples[0]
    usual = next(each for each in owner.factors if each.item.id == item)
    wanted = units.parse(f"{owner.unit.symbol}/{amount.unit.symbol}")
    if not wanted.fits(usual.unit) and _needs_its_usual_unit(usual, has_own_factor="factor" in fields):
        fault = diagnostics.AmountUnsuited(amount=amount.written, unit=usual.unit.symbol)
        raise fault.refusal(record["amount"].place)
    if "factor" in fields:
        cell = _cell(fields["factor"])
        factor = _own_factor(cell, replace(owner, kind="quantity", unit=wanted), amount.unit, usual, units)
        if amount.unit.fits(owner.unit) and factor.figure != 1:
            raise diagnostics.ConvertedTwice(amount=amount.written, factor=factor.written).refusal(cell.place)
        problems.extend(filter(None, (cell.fault, factor.warning)))
        record["factor"] = Given(factor.amount, factor.written, cell.place, (factor,))
    return record


def converted(record: Mapping[str, Given], owner: Variable) -> Fraction | None:
    """What a record adds to its list's total, if that is an exact figure."""
    if "amount" not in record:
        return None
    usual = next(each for each in owner.factors if each.item.id == record["item"].value)
    amount = record["amount"].value
    factor: object = None
    if "factor" in record:
        factor = record["factor"].value
    elif usual.constant:
        factor = usual.constant.value
    if isinstance(amount, Fraction) and isinstance(factor, Fraction):
        return amount * factor
    return None


def _cell(field: Written) -> Scalar:
    return with_unit(single(field.tree), field.unit)


def _amount(cell: Scalar, units: Units, is_supplied: bool, problems: list[Problem]) -> Given:
    text, marks = _SUPPLY_MARK.subn("", cell.text)
    if cell.fault:
        problems.append(cell.fault)
    if not is_supplied and not marks:
        amount = read_quantity(cell, None, units)
        return Given(amount.amount, amount.written, cell.place, (amount,))
    # A table may show what is taken off with a minus sign or without one.
    amount = read_quantity(cell._replace(text=text.lstrip("-−－")), None, units)
    if amount.amount != amount.figure:
        raise diagnostics.InexactPart(text=cell.text).refusal(cell.place)
    problems.append(diagnostics.SuppliedOutside(amount=amount.written).problem(cell.place))
    return Given(-amount.figure, f"{SUPPLIED} {amount.written}", cell.place, (amount,))


def _needs_its_usual_unit(usual: Factor, has_own_factor: bool) -> bool:
    """The constant is for one kind of unit, and so is a range that the text itself sets."""
    if usual.constant and not has_own_factor:
        return True
    return any(each.basis == Basis.TEXT for each in usual.plausible) and not usual.constant


def _own_factor(cell: Scalar, variable: Variable, amount_unit: Unit, usual: Factor, units: Units) -> Quantity:
    if cell.unit or not _BARE_NUMBER.fullmatch(plain_characters(cell.text)):
        return read_quantity(cell, variable, units)
    statistical = f"{_STATISTICAL_UNIT}/{amount_unit.symbol}"
    if not units.parse(statistical).fits(variable.unit):
        raise diagnostics.FactorWithoutUnit(factor=cell.text).refusal(cell.place)
    factor = read_quantity(cell._replace(unit=statistical), variable, units)
    if factor.unit.fits(usual.unit) and usual.unit.measure(factor.figure) > _ABOVE_ANY_FACTOR:
        raise diagnostics.FactorWithoutUnit(factor=cell.text).refusal(cell.place)
    return factor
