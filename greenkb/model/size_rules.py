"""The rules of sign and size: what a figure can be, whatever its standard asks of it.

The shapes, the classes that validation caches, the coverage analysis and the engine all take them from here.
"""

from enum import Enum, auto
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.intervals import Limit, above
from greenkb.model.units import CELSIUS, PH
from greenkb.model.variables import Variable

ZERO_OR_MORE = above(Fraction(0), inclusive=True)


class SizeRule(Enum):
    NOT_NEGATIVE = auto()
    ABOVE_ZERO = auto()
    NOT_ZERO = auto()
    AT_MOST_THE_WHOLE = auto()
    WHOLE_NUMBER = auto()
    ABOVE_ABSOLUTE_ZERO = auto()
    ON_THE_PH_SCALE = auto()

    @property
    def limit(self) -> Limit | None:
        """The rule as a limit in base units, if it is one."""
        return _LIMITS.get(self)

    def allows(self, figure: Fraction, variable: Variable) -> bool:
        """`figure` is in base units."""
        if self is SizeRule.NOT_ZERO:
            return figure != 0
        if self is SizeRule.WHOLE_NUMBER:
            return variable.unit.measure(figure).denominator == 1
        return _LIMITS[self].admits(figure) is True


_LIMITS = {
    SizeRule.NOT_NEGATIVE: Limit(Comparator.AT_LEAST, Fraction(0)),
    SizeRule.ABOVE_ZERO: Limit(Comparator.ABOVE, Fraction(0)),
    SizeRule.AT_MOST_THE_WHOLE: Limit(Comparator.AT_MOST, Fraction(1)),
    SizeRule.ABOVE_ABSOLUTE_ZERO: Limit(Comparator.ABOVE, Fraction("-273.15")),
    SizeRule.ON_THE_PH_SCALE: Limit(Comparator.AT_MOST, Fraction(14)),
}


def may_be_negative(variable: Variable) -> bool:
    """A temperature may, and any other figure only where its rule file says so."""
    is_temperature = variable.kind == "quantity" and variable.unit.dimension == CELSIUS
    return variable.signed or is_temperature


def size_rules(variable: Variable) -> tuple[SizeRule, ...]:
    """The rules that every figure of `variable` obeys."""
    if variable.kind not in ("quantity", "measure"):
        return ()
    rules = []
    if may_be_negative(variable) and variable.nonzero:
        rules.append(SizeRule.NOT_ZERO)
    elif variable.nonzero:
        rules.append(SizeRule.ABOVE_ZERO)
    elif not may_be_negative(variable):
        rules.append(SizeRule.NOT_NEGATIVE)
    if variable.is_share:
        rules.append(SizeRule.AT_MOST_THE_WHOLE)
    rules += _rules_of_the_scale(variable)
    if variable.whole:
        rules.append(SizeRule.WHOLE_NUMBER)
    return tuple(rules)


def _rules_of_the_scale(variable: Variable) -> list[SizeRule]:
    """A computed temperature may be a difference, which absolute zero does not bound."""
    if variable.unit.dimension == CELSIUS and not variable.derivation:
        return [SizeRule.ABOVE_ABSOLUTE_ZERO]
    if variable.unit.dimension == PH and not variable.unbounded:
        return [SizeRule.ON_THE_PH_SCALE]
    return []
