"""Units: our spellings in front, pint's exact algebra behind."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from greenkb.base.intervals import Amount
from greenkb.base.problems import NOWHERE, Place, refuse
from greenkb.base.text import Text, suggest

A = TypeVar("A", bound=Amount)
Dimension = tuple[tuple[str, int], ...]


@dataclass(frozen=True, slots=True)
class Unit:
    """`factor` converts to base units, in which all arithmetic is done. `top` is the numerator's dimension."""

    symbol: str
    factor: Fraction
    dimension: Dimension = ()
    top: Dimension = ()

    def fits(self, other: "Unit") -> bool:
        """Whether the two measure the same kind of thing: % fits kg/t, but m3/m3 does not."""
        if self.dimension != other.dimension or bool(self.symbol) != bool(other.symbol):
            return False
        return bool(self.dimension) or not self.top or not other.top or self.top == other.top

    def measure(self, amount: A) -> A:
        """An amount in base units, as a figure in this unit."""
        return amount if self.factor == 1 else amount / self.factor  # type: ignore[return-value]

    def after(self, figure: str) -> str:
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


_SCALES = {"": 1, "万": 10**4, "亿": 10**8, "千": 1000, "百万": 10**6}
_ATOM = re.compile(r"(?P<scale>[×x*]?10\^\d|百万|[万亿千]|100?0?)?(?P<name>[^^]*)(?:\^(?P<power>[1-4]))?")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−–", "0123456789-+--")


def plain_characters(text: str) -> str:
    """Full-width and squared characters as plain ones; a superscript after a digit stays an exponent."""
    if text.isascii():
        return text
    text = re.sub(r"(?<=\d)(?=[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹])(?<![⁰¹²³⁴⁵⁶⁷⁸⁹])", "^", text).translate(_SUPERSCRIPTS)
    # Circled and subscript digits would melt into the number beside them.
    text = re.sub(r"(?<=\d)[₀-₉]|[①-⒛¼½¾⅐-⅟]", "?", text)
    return re.sub("[\u200b\ufeff]", "", unicodedata.normalize("NFKC", text)).replace("∕", "/")


class Units:
    """The units that one standard knows. Answers are remembered, so pint is off the per-value path."""

    def __init__(self, definitions: Iterable[UnitDefinition], settled: tuple[str, ...] = ()) -> None:
        self.definitions = tuple(definitions)
        self._learn(self.definitions[: len(settled) or None])
        self._for_pint = settled + tuple(map(self._pint_definition, range(len(settled), len(self.definitions))))
        self._learn(self.definitions)
        self._reduced: dict[tuple[tuple[int, int], ...], tuple[Fraction, Dimension, Dimension]] = {}

    def parse(self, text: str, place: Place = NOWHERE) -> Unit:
        scale, powers, symbol = self._atoms(text, place)
        if powers not in self._reduced:
            self._reduced[powers] = self._reduce(powers)
        factor, dimension, top = self._reduced[powers]
        return Unit(symbol, scale * factor, dimension, top)

    def extended(self, definition: UnitDefinition) -> "Units":
        """These units and one more, which is defined in terms of these."""
        return Units((*self.definitions, definition), self._for_pint)

    def _learn(self, definitions: tuple[UnitDefinition, ...]) -> None:
        self._index = {
            plain_characters(name).replace(" ", ""): index
            for index, each in enumerate(definitions)
            for name in (each.label.zh, each.label.en, *each.spellings, each.symbol)
        }
        self._caseless = {name.casefold(): index for name, index in self._index.items()}

    def _atoms(self, text: str, place: Place) -> tuple[Fraction, tuple[tuple[int, int], ...], str]:
        compact = re.sub(r"\s+", "", plain_characters(text)).replace("每", "/")
        scale, powers, symbols = Fraction(1), [], []
        for position, group in enumerate(compact.split("/")):
            sign = -1 if position else 1
            names = [group] if group in self._index else re.split(r"[·•⋅.]|\*(?!10\^)", group.strip("()"))
            atoms = [self._atom(name, sign, compact, place) for name in names]
            for multiple, index, power, _ in atoms:
                scale *= Fraction(multiple) ** sign
                powers.append((index, power * sign))
            joined = "·".join(atom[3] for atom in atoms)
            symbols.append(f"({joined})" if position and len(atoms) > 1 else joined)
        return scale, tuple(powers), "/".join(symbols)

    def _atom(self, text: str, sign: int, whole: str, place: Place) -> tuple[int, int, int, str]:
        match = _ATOM.fullmatch(text)
        prefix, name, power = ("", text, "") if text in self._index or not match else match.groups("")
        index = self._index.get(name, self._caseless.get(name.casefold()))
        # Mg and ML are also the megagram and the megalitre; `104 t` is a 10⁴ that lost its superscript.
        mega = whole.removeprefix(prefix) in ("Mg", "MG", "ML", "Ml")
        if index is None or mega or (prefix.isdigit() and sign > 0):
            known = [name for each in self.definitions for name in (each.symbol, each.label.zh)]
            message = Text("无法识别单位“{}”。", "Unknown unit '{}'.").format(whole)
            raise refuse("unknown-unit", message, suggest(name, known), place)
        multiple = 10 ** int(prefix[-1]) if "^" in prefix else int(prefix) if prefix.isdigit() else _SCALES[prefix]
        symbol = prefix + self.definitions[index].symbol + (f"^{power}" if power else "")
        return multiple, index, int(power or 1), symbol

    def _reduce(self, powers: tuple[tuple[int, int], ...]) -> tuple[Fraction, Dimension, Dimension]:
        registry = _registry(self._for_pint)
        whole = top = registry.Quantity(Fraction(1))
        for index, power in powers:
            whole = whole * registry.Unit(f"u{index}") ** power
            top = top * registry.Unit(f"u{index}") ** max(power, 0)
        return Fraction(whole.to_root_units().magnitude), self._dimension(whole), self._dimension(top)

    def _dimension(self, quantity: Any) -> Dimension:
        pairs = quantity.dimensionality.items()
        return tuple(sorted((self.definitions[int(name[2:-1])].symbol, int(power)) for name, power in pairs))

    def _pint_definition(self, index: int) -> str:
        # Numbered names keep pint from reading prefixes and plurals into ours.
        definition = self.definitions[index]
        if definition.factor is None:
            return f"u{index} = [d{index}]"
        scale, powers, _ = self._atoms(definition.of, NOWHERE) if definition.of else (Fraction(1), (), "")
        return f"u{index} = {definition.factor * scale}" + "".join(f" * u{i} ** {power}" for i, power in powers)


@lru_cache(maxsize=16)
def _registry(definitions: tuple[str, ...]) -> Any:
    import pint  # slow to import, and seldom needed once a standard is compiled

    return pint.UnitRegistry(list(definitions), non_int_type=Fraction)
