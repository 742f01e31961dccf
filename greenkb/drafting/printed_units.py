"""Units as tables print them: in a column of their own, after a name, or under a heading."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from greenkb.compiler.vocabulary import vocabulary
from greenkb.model.unit_spelling import compact_spelling
from greenkb.model.units import Unit, Units

NO_UNIT = "number"
_DASH = re.compile(r"[-—–―−一/\\]{1,3}")
_DIMENSIONLESS = ("无量纲", "量纲一", "无", "1")
_AMBIGUOUS = ("度",)  # a kilowatt-hour in a plant's books, but a degree of anything in a standard
_OWN_TERM = re.compile(r"(?:[十百千]万|[万亿]|10\^\d)?([^\W\d_]\w{0,11})")
_ALSO_A_NAME = re.compile(r"(?!L$|Pa$)[A-Z][a-z]?|(?i:ph)")  # a chemical element, or pH
_AFTER_A_NAME = re.compile(r"[/,(\s]")


@dataclass(frozen=True, slots=True)
class DraftUnit:
    """`symbol` is as a rule file spells it. `undeclared` are the parts of it that are not bundled."""

    symbol: str
    undeclared: tuple[str, ...] = ()


@cache
def _bundled() -> Units:
    return Units(vocabulary().units)


def is_dash(text: str) -> bool:
    return _DASH.fullmatch(text) is not None


@lru_cache(maxsize=4096)
def known_unit(text: str) -> Unit | None:
    spelling = _spelling(text)
    if not spelling or spelling in _AMBIGUOUS or len(spelling) > 40:
        return None
    unit = _bundled().find(spelling)
    if unit and {unit.symbol[0], spelling[0]} == {"m", "M"}:  # milli is not mega
        return None
    return unit


def is_plainly_unit(text: str) -> bool:
    """Whether `text` can be taken for a unit outside the column of units, where `S` is sulfur and no second."""
    return known_unit(text) is not None and not _ALSO_A_NAME.fullmatch(text.strip("() "))


def draft_unit(text: str) -> DraftUnit | None:
    """The unit that a cell prints, if a rule file can spell it."""
    if is_dash(text) or text in _DIMENSIONLESS:
        return DraftUnit(NO_UNIT)
    unit = known_unit(text)
    if unit:
        return DraftUnit(unit.symbol)
    spelling = re.sub(r"(?<=[a-z])-(?=[A-Z])", "", _spelling(text))  # as in ng-TEQ
    undeclared = []
    for term in re.split(r"[/·]", re.sub(r"(?<=/)\((.*)\)$", r"\1", spelling)):
        if known_unit(term):
            continue
        own = _OWN_TERM.fullmatch(term)
        if own is None:
            return None
        undeclared.append(own[1])
    return DraftUnit(spelling, tuple(undeclared))


def split_unit(text: str) -> tuple[str, str]:
    """A name without the unit that ends it, as in `取水量/(m3/t)` and `含量, %`, and that unit."""
    for gap in _AFTER_A_NAME.finditer(text[:200], 1):
        rest = text[gap.start() :].lstrip("/, ")
        is_marked_as_unit = gap[0] == "/" and re.fullmatch(r"\([^()]+/[^()]+\)", rest)
        ends_a_unit = gap[0] == "/" and re.search(r"(?<![A-Za-z])[a-z]+\d?$|\([^)]*$", text[: gap.start()])
        if (is_plainly_unit(rest) or is_marked_as_unit) and not ends_a_unit:
            return text[: gap.start()].strip(), _spelling(rest)
    return text, ""


def _spelling(text: str) -> str:
    spelling = compact_spelling(text.strip().removeprefix("/"))
    if spelling.startswith("(") and spelling.endswith(")"):
        return compact_spelling(spelling[1:-1])
    return spelling
