"""The signs and words by which a table says on which side of a figure a value must lie."""

import re

from greenkb.base.comparators import Comparator

_NOT = "不(?:应|得|能|可)?"
_SPELLINGS = {
    Comparator.AT_MOST: rf"≤|≦|⩽|<=|≯|{_NOT}(?:大于|高于|多于|超过)|[小低]于或?等于|at most|not? more than",
    Comparator.AT_LEAST: rf"≥|≧|⩾|>=|≮|{_NOT}(?:小于|低于|少于)|[大高]于或?等于|至少|at least|not? less than",
    Comparator.BELOW: "<|小于|低于",
    Comparator.ABOVE: ">|大于|高于",
    Comparator.EQUAL: "=|等于",
}
DIRECTION = "|".join(_SPELLINGS.values())
_ANY = re.compile(DIRECTION, re.I)
_AT_THE_END = re.compile(rf"[\s,/]*(?:\(\s*({DIRECTION})\s*\)|({DIRECTION}))$", re.I)
_AT_THE_START = re.compile(rf"({DIRECTION})(?!\s*[=\d])", re.I)
_NEGATION = re.compile(r"[不非未无][应得能可宜准许允]*$|\bnot? $")


def direction_of(text: str) -> Comparator | None:
    """The direction that `text` is, if it is nothing else."""
    for comparator, spellings in _SPELLINGS.items():
        if re.fullmatch(spellings, text.strip("() "), re.I):
            return comparator
    return None


def has_direction(text: str) -> bool:
    return _ANY.search(text) is not None


def ends_in_negation(text: str) -> bool:
    """Whether the words before a direction turn it round or soften it, as 不宜 does before 大于."""
    return _NEGATION.search(text) is not None


def split_direction(text: str) -> tuple[str, Comparator | None]:
    """A name, a unit or a heading without the direction that ends or begins it, and that direction."""
    last = _AT_THE_END.search(text)
    if last and not ends_in_negation(text[: last.start()]):
        return text[: last.start()].strip(), direction_of(last[1] or last[2])
    first = _AT_THE_START.match(text)
    if first and not first[1].isalpha():
        return text[first.end() :].strip(), direction_of(first[1])
    return text, None
