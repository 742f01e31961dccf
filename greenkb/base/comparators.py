"""The five ways to compare two figures."""

from enum import StrEnum


class Comparator(StrEnum):
    """Its value is its spelling in a rule file, in the Python API and in RDF."""

    BELOW = "<"
    AT_MOST = "<="
    EQUAL = "="
    AT_LEAST = ">="
    ABOVE = ">"

    @property
    def symbol(self) -> str:
        """As a table prints it."""
        return _SYMBOLS[self]

    @property
    def mirrored(self) -> "Comparator":
        """The same comparison with its sides swapped: `a < b` is `b > a`."""
        return _MIRRORED[self]

    @property
    def is_upper(self) -> bool:
        """Whether its figure is a ceiling, so that less is better."""
        return self in _CEILINGS

    @property
    def is_lower(self) -> bool:
        """Whether its figure is a floor, so that more is better."""
        return self in _FLOORS

    @property
    def is_exclusive(self) -> bool:
        return self in (Comparator.BELOW, Comparator.ABOVE)


_CEILINGS = (Comparator.BELOW, Comparator.AT_MOST)
_FLOORS = (Comparator.ABOVE, Comparator.AT_LEAST)
_SYMBOLS = {
    Comparator.BELOW: "<",
    Comparator.AT_MOST: "≤",
    Comparator.EQUAL: "=",
    Comparator.AT_LEAST: "≥",
    Comparator.ABOVE: ">",
}
_MIRRORED = {
    Comparator.BELOW: Comparator.ABOVE,
    Comparator.AT_MOST: Comparator.AT_LEAST,
    Comparator.EQUAL: Comparator.EQUAL,
    Comparator.AT_LEAST: Comparator.AT_MOST,
    Comparator.ABOVE: Comparator.BELOW,
}
