"""The unit of one figure: its own or its column's, of the right kind, and what to suggest where it is not."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from greenkb.base.intervals import compare
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import EMPTY, OR, Text
from greenkb.dossier import quantity_diagnostics as diagnostics
from greenkb.dossier.notation import Notation, no_exact_figure
from greenkb.dossier.quantity_wording import TAKEN_AS
from greenkb.model.expressions import ALWAYS, Number
from greenkb.model.scrutiny import PlausibleRange
from greenkb.model.size_rules import size_rules
from greenkb.model.unit_spelling import compact_spelling, plain_characters
from greenkb.model.units import NUMBER, PH, Unit, Units
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar

_SCALES = ("万", "亿")
_NO_UNIT = ("", "无量纲", "dimensionless")
_PER_PERIOD = re.compile(r"/(?:a|yr?|year|年度?|榨季)$")
_MARK_AFTER_FIGURE = re.compile(r"[0-9][¹²³⁴⁵⁶⁷⁸⁹①-⑳*]+(?:\s|$)")
_ROUGH = re.compile(r"^[-+~±/至到多余\d]|左右|以上|以下|约")


class FoundUnit(NamedTuple):
    unit: Unit
    note: Text = EMPTY  # says so if a unit of another kind is taken as this one
    warning: Problem | None = None
    from_column: bool = False


class UnitReader(NamedTuple):
    """Reads the unit of the `number` in `cell`, which is a value of `variable`, or with none an amount of any kind."""

    cell: Scalar
    notation: Notation
    number: Fraction
    variable: Variable | None
    units: Units

    def read(self) -> FoundUnit:
        own, column = self.notation.unit, self.cell.unit
        if not column:
            return self._found(own)
        if not own or (own in _SCALES and not re.search("[万亿]|10", plain_characters(column))):
            found = self._found(own + column)
            return FoundUnit(found.unit, found.note, from_column=True)
        return self._one_of_two(self._found(own), self._found(column).unit)

    def _one_of_two(self, own: FoundUnit, column: Unit) -> FoundUnit:
        cell = self.cell
        if own.unit.factor == column.factor and own.unit.fits(column):
            return own
        if self.variable and column == self.variable.unit:  # the unit that a template fills in
            return own._replace(warning=diagnostics.OwnUnitUsed(text=cell.text, unit=cell.unit).problem(cell.place))
        raise diagnostics.UnitBesideAnother(text=cell.text, unit=cell.unit).refusal(cell.place)

    def _found(self, text: str) -> FoundUnit:
        variable = self.variable
        if variable and text == variable.unit.symbol:
            return FoundUnit(variable.unit)
        if variable and text in _NO_UNIT and (variable.unit == NUMBER or variable.unit.dimension == PH):
            return FoundUnit(variable.unit)
        unit = self._parsed(text)
        if variable is None:
            return FoundUnit(unit)
        found = _as_kind_of(variable, unit)
        if found:
            return found
        if variable.unit == NUMBER:
            raise diagnostics.UnitOnPureNumber(text=self._shown).refusal(self.cell.place)
        raise diagnostics.UnitOfAnotherKind(text=self._shown, unit=variable.unit.symbol).refusal(self.cell.place)

    def _parsed(self, text: str) -> Unit:
        is_total = self.variable is None or not self.variable.measured
        spelling, unit = _looked_up(text, self.units, is_total)
        if unit:
            return unit
        if self.variable and self.variable.unit == NUMBER:
            if not spelling:
                return NUMBER
        elif not spelling.strip("万亿"):
            raise self._no_unit()
        if _MARK_AFTER_FIGURE.search(self.cell.text):
            raise diagnostics.MarkAfterFigure(text=self.cell.text).refusal(self.cell.place)
        if text != self.cell.unit and _ROUGH.search(text):
            raise no_exact_figure(self.cell)
        raise self.units.unknown(spelling, self.cell.place, suits=self._suits)

    def _no_unit(self) -> Refusal:
        examples = [spelling for spelling in self._likely_units() if self._suits(self.units.find(spelling))]
        if not examples:
            return diagnostics.NoUnit(text=self._shown).refusal(self.cell.place)
        return diagnostics.NoUnitWithExample(text=self._shown, example=OR.join(examples)).refusal(self.cell.place)

    def _likely_units(self) -> list[str]:
        """What a figure with no unit may have been recorded in. A wrong guess is worse than none."""
        variable = self.variable
        if variable is None or variable.factors:  # a factor may be in kgce or tce, per kg or per t
            return []
        if self.notation.exponent.startswith("-"):  # in 1.4×10⁻⁶, the power may itself be the unit
            return []
        symbol = variable.unit.symbol
        if self.notation.unit:  # a 万 or 亿 alone
            return [self.notation.unit + symbol]
        if variable.unit.dimension and not variable.unit.parts.divisors and not variable.measured:
            return [symbol, f"万{symbol}"]  # totals are as often kept in 万
        return [symbol]

    def _suits(self, unit: Unit | None) -> bool:
        """Whether `unit` is of the right kind, and makes the number a believable figure."""
        if unit is None:
            return False
        if self.variable is None:
            return True
        found = _as_kind_of(self.variable, unit)
        return found is not None and _is_believable(self.number * found.unit.factor, self.variable)

    @property
    def _shown(self) -> str:
        return f"{self.cell.text} {self.cell.unit}".strip()


@lru_cache(maxsize=4096)
def _looked_up(text: str, units: Units, is_total: bool) -> tuple[str, Unit | None]:
    """The compact spelling of `text`, and its unit if it has one."""
    spelling = compact_spelling(text)
    if is_total:  # a year's total is often written per year
        spelling = _PER_PERIOD.sub("", spelling)
    if not spelling:
        return spelling, None
    return spelling, units.find(spelling)


def _as_kind_of(variable: Variable, unit: Unit) -> FoundUnit | None:
    """`unit` if it suits the variable, or what the rule file accepts it as."""
    if unit.fits(variable.unit):
        return FoundUnit(unit)
    for written, meant in variable.accepts:
        if (unit.dimension, unit.top) == (written.dimension, written.top):
            taken = Unit(unit.symbol, unit.factor / written.factor * meant.factor, meant.dimension, meant.top)
            return FoundUnit(taken, TAKEN_AS.format(written=written.symbol, meant=meant.symbol))
    return None


def _is_believable(figure: Fraction, variable: Variable) -> bool:
    """The variant is not known here, so of the ranges that hold for some variants only, any one will do."""
    if not all(rule.allows(figure, variable) for rule in size_rules(variable)):
        return False
    general = [_lies_in(figure, each) for each in variable.plausible if each.when == ALWAYS]
    by_variant = [_lies_in(figure, each) for each in variable.plausible if each.when != ALWAYS]
    return all(general) and (not by_variant or any(by_variant))


def _lies_in(figure: Fraction, plausible: PlausibleRange) -> bool:
    for bound in plausible.bounds:
        if isinstance(bound.formula, Number) and not compare(figure, bound.comparator, bound.formula.value):
            return False
    return True
