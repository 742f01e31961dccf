"""Units: our spellings in front, pint's exact algebra behind."""

import difflib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

from greenkb.base.intervals import Amount
from greenkb.base.problems import NOWHERE, Place, Refusal
from greenkb.base.text import Text
from greenkb.model.unit_diagnostics import MistypedUnit, UnknownUnit
from greenkb.model.unit_spelling import TIMES, compact_spelling, plain_characters

A = TypeVar("A", bound=Amount)
Dimension = tuple[tuple[str, int], ...]
CELSIUS: Dimension = (("°C", 1),)
DECIBEL: Dimension = (("dB(A)", 1),)
PH: Dimension = (("pH", 1),)


class UnitParts(NamedTuple):
    """A unit's spelling, cut at its slashes: `kg/t/km` has the numerator `kg`, and the divisors `t` and `km`."""

    numerator: str
    divisors: tuple[str, ...]

    @staticmethod
    def of(spelling: str) -> "UnitParts":
        numerator, *divisors = spelling.split("/")
        return UnitParts(numerator, tuple(divisors))

    @property
    def spelling(self) -> str:
        return "/".join((self.numerator, *self.divisors))

    @property
    def denominator(self) -> str:
        """What the whole is per, which is the last divisor; empty if there is none."""
        if not self.divisors:
            return ""
        return self.divisors[-1]

    @property
    def without_denominator(self) -> str:
        """What there is for each denominator: `kg/t` of `kg/t/km`."""
        return UnitParts(self.numerator, self.divisors[:-1]).spelling


@dataclass(frozen=True)
class Unit:
    """`factor` converts to base units, in which all arithmetic is done. `top` is the numerator's dimension."""

    symbol: str
    factor: Fraction
    dimension: Dimension = ()
    top: Dimension = ()

    @cached_property
    def is_base(self) -> bool:
        """Whether an amount in base units is already a figure in this unit."""
        return self.factor == 1

    @property
    def parts(self) -> UnitParts:
        return UnitParts.of(self.symbol)

    def fits(self, other: "Unit") -> bool:
        """Whether the two measure the same kind of thing: % fits kg/t, but m3/m3 does not."""
        if self.dimension != other.dimension or bool(self.symbol) != bool(other.symbol):
            return False
        return bool(self.dimension) or not self.top or not other.top or self.top == other.top

    @property
    def is_scale(self) -> bool:
        """Whether it marks a point on a scale, as °C does: twice the figure is then not twice as much."""
        return self.dimension in (CELSIUS, DECIBEL, PH)

    def measure(self, amount: A) -> A:
        """An amount in base units, as a figure in this unit."""
        if self.is_base:
            return amount
        return amount / self.factor  # type: ignore[return-value]

    def after(self, figure: str) -> str:
        """`figure` followed by this unit, if it has a symbol."""
        return f"{figure} {self.symbol}".rstrip()


NUMBER = Unit("", Fraction(1))


@dataclass(frozen=True, slots=True)
class UnitDefinition:
    """`factor` times the unit `of`; with no `factor`, a dimension of its own."""

    symbol: str
    label: Text
    spellings: tuple[str, ...] = ()
    factor: Fraction | None = None
    of: str = ""


_SCALES = {"": 1, "百": 100, "千": 1000, "万": 10**4, "十万": 10**5, "百万": 10**6, "千万": 10**7, "亿": 10**8}
_TERM = re.compile(r"(?P<scale>[×x*]?10\^\d|[十百千]万|[百千万亿]|100?0?)?(?P<name>[^^]*)(?:\^(?P<power>[1-4]))?")
_BETWEEN_TERMS = re.compile(rf"[{TIMES}]|\*(?!10\^)")
_MEGA_OR_MILLI = ("Mg", "MG", "ML", "Ml", "mpa", "MPA", "mPA")
_LOST_SUPERSCRIPT = re.compile(r"(?<!\d)10([2-9])(?=\D)")
_NEARLY_THE_SAME = 0.85


class _Power(NamedTuple):
    """The unit that stands at `position` among the definitions, to a power."""

    position: int
    exponent: int


class _Product(NamedTuple):
    """A spelling taken apart: `万t/m3` is 10000 × t¹ × m3⁻¹."""

    scale: Fraction
    powers: tuple[_Power, ...]
    symbol: str

    def inverse(self) -> "_Product":
        powers = tuple(_Power(each.position, -each.exponent) for each in self.powers)
        return _Product(1 / self.scale, powers, self.symbol)


class Units:
    """The units that one standard knows. Answers are remembered, so pint is off the per-value path."""

    def __init__(self, definitions: Iterable[UnitDefinition], settled: tuple[str, ...] = ()) -> None:
        """`settled` are pint's definitions of the first so many, which a later unit of the same name leaves alone."""
        self.definitions = tuple(definitions)
        if settled:
            self._learn(self.definitions[: len(settled)])
        else:
            self._learn(self.definitions)
        self._for_pint = settled + tuple(map(self._pint_definition, range(len(settled), len(self.definitions))))
        self._learn(self.definitions)
        self._reduced: dict[tuple[_Power, ...], Unit] = {}

    def parse(self, text: str, place: Place = NOWHERE) -> Unit:
        unit = self.find(text)
        if unit is None:
            raise self.unknown(text, place)
        return unit

    def find(self, text: str) -> Unit | None:
        """The unit that `text` spells, if it spells one."""
        product = self._product(compact_spelling(text))
        if product is None:
            return None
        if product.powers not in self._reduced:
            self._reduced[product.powers] = self._reduce(product.powers)
        reduced = self._reduced[product.powers]
        return Unit(product.symbol, product.scale * reduced.factor, reduced.dimension, reduced.top)

    def unknown(self, text: str, place: Place, suits: Callable[[Unit], bool] | None = None) -> Refusal:
        """The refusal of a text that spells no unit. It suggests one only if that is a sure guess, and `suits`."""
        spelling = compact_spelling(text)
        mended = _LOST_SUPERSCRIPT.sub(r"10^\1", spelling)
        mended = re.sub(r"[A-Za-z]{4,}", self._mended_word, mended)
        meant = self.find(mended)
        if meant is None or (suits and not suits(meant)):
            return UnknownUnit(unit=spelling).refusal(place)
        return MistypedUnit(unit=spelling, meant=meant.symbol).refusal(place)

    def extended(self, definition: UnitDefinition) -> "Units":
        """These units and one more, which is defined in terms of these."""
        return Units((*self.definitions, definition), self._for_pint)

    def _mended_word(self, word: re.Match[str]) -> str:
        """`tonne` for `tone`. Symbols are never guessed: one letter is all that parts ktce, kgoe and kgce."""
        names = [each.label.en for each in self.definitions if each.label.en.isalpha()]
        alike = [name for name in names if name[:3] == word[0][:3].lower()]
        nearest = difflib.get_close_matches(word[0].lower(), alike, n=1, cutoff=_NEARLY_THE_SAME)
        if nearest:
            return nearest[0]
        return word[0]

    def _learn(self, definitions: tuple[UnitDefinition, ...]) -> None:
        self._positions: dict[str, int] = {}
        for position, each in enumerate(definitions):
            for name in (each.label.zh, each.label.en, *each.spellings, each.symbol):
                self._positions[plain_characters(name).replace(" ", "")] = position
        self._caseless = {name.casefold(): position for name, position in self._positions.items()}

    def _product(self, spelling: str) -> _Product | None:
        numerator, divisors = UnitParts.of(spelling)
        if not divisors and _TERM.sub(r"\g<name>", numerator) in _MEGA_OR_MILLI:
            return None
        top = self._group(numerator, is_divisor=False)
        if top is None:
            return None
        groups = [top]
        for divisor in divisors:
            bottom = self._group(divisor, is_divisor=True)
            if bottom is None:
                return None
            groups.append(bottom.inverse())
        return _multiplied(groups, joiner="/")

    def _group(self, text: str, is_divisor: bool) -> _Product | None:
        """What stands between two slashes, such as `(t·km)`."""
        spellings = [text]
        if text not in self._positions:
            spellings = _BETWEEN_TERMS.split(text.strip("()"))
        terms = []
        for spelling in spellings:
            term = self._term(spelling, is_divisor)
            if term is None:
                return None
            terms.append(term)
        group = _multiplied(terms, joiner="·")
        if is_divisor and len(terms) > 1:
            return group._replace(symbol=f"({group.symbol})")
        return group

    def _term(self, text: str, is_divisor: bool) -> _Product | None:
        """One unit, with any scale before it and any power after it."""
        scale, name, power = "", text, ""
        match = _TERM.fullmatch(text)
        if match and text not in self._positions:
            scale, name, power = match.groups("")
        position = self._positions.get(name, self._caseless.get(name.casefold()))
        if position is None:
            return None
        if scale.isdigit() and not is_divisor:  # g/100mL is usual, but in `5 10m3` a figure has run on
            return None
        symbol = scale + self.definitions[position].symbol
        if power:
            symbol += f"^{power}"
        return _Product(_multiple(scale), (_Power(position, int(power or 1)),), symbol)

    def _reduce(self, powers: tuple[_Power, ...]) -> Unit:
        """The factor and dimensions of a product of powers. It has no symbol yet."""
        registry = _registry(self._for_pint)
        whole = top = registry.Quantity(Fraction(1))
        for position, exponent in powers:
            whole = whole * registry.Unit(f"u{position}") ** exponent
            top = top * registry.Unit(f"u{position}") ** max(exponent, 0)
        return Unit("", Fraction(whole.to_root_units().magnitude), self._dimension(whole), self._dimension(top))

    def _dimension(self, quantity: Any) -> Dimension:
        pairs = []
        for name, exponent in quantity.dimensionality.items():
            position = int(name.strip("[d]"))
            pairs.append((self.definitions[position].symbol, int(exponent)))
        return tuple(sorted(pairs))

    def _pint_definition(self, position: int) -> str:
        # Numbered names keep pint from reading prefixes and plurals into ours.
        definition = self.definitions[position]
        if definition.factor is None:
            return f"u{position} = [d{position}]"
        if not definition.of:
            return f"u{position} = {definition.factor}"
        product = self._product(compact_spelling(definition.of))
        if product is None:
            raise UnknownUnit(unit=definition.of).refusal()
        powers = "".join(f" * u{each.position} ** {each.exponent}" for each in product.powers)
        return f"u{position} = {definition.factor * product.scale}{powers}"


def _multiple(scale: str) -> Fraction:
    """What `万`, `×10^4` or `100` multiplies by."""
    if "^" in scale:
        return Fraction(10 ** int(scale.partition("^")[2]))
    if scale.isdigit():
        return Fraction(scale)
    return Fraction(_SCALES[scale])


def _multiplied(products: list[_Product], joiner: str) -> _Product:
    scale = Fraction(1)
    powers: list[_Power] = []
    for product in products:
        scale *= product.scale
        powers += product.powers
    return _Product(scale, tuple(powers), joiner.join(product.symbol for product in products))


@lru_cache(maxsize=16)
def _registry(definitions: tuple[str, ...]) -> Any:
    import pint  # slow to import, and seldom needed once a standard is compiled

    return pint.UnitRegistry(list(definitions), non_int_type=Fraction)
