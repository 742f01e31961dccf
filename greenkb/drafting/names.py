"""Names for what a draft declares. They are the pinyin of the printed words, which takes no translation."""

import re
from collections.abc import Hashable

from pypinyin import lazy_pinyin

from greenkb.base.comparators import Comparator

_MOST_SYLLABLES = 10
_OPENING_WORDS = re.compile(r"^单位产品(?=..)")
_RESERVED = ("and", "or", "not", "if", "then", "else", "in", "is", "has", "to", "yes", "no", "verdict")


class NameGiver:
    """Gives each thing one name, and no two things the same."""

    def __init__(self) -> None:
        self._given: dict[Hashable, str] = {}
        self._taken = set(_RESERVED)

    def of(self, thing: Hashable, wanted: str) -> str:
        if thing not in self._given:
            name, count = wanted, 1
            while name.lower() in self._taken:
                count += 1
                name = f"{wanted}_{count}"
            self._given[thing] = name
            self._taken.add(name.lower())
        return self._given[thing]


def spelled(*parts: str) -> str:
    """A name for these words. Of a long one the end is kept, since that tells it from the rows beside it."""
    syllables: list[str] = []
    for part in reversed(parts):
        more = _syllables(part)
        if syllables and len(syllables) + len(more) > _MOST_SYLLABLES:
            break
        syllables = more[: _MOST_SYLLABLES + 4] + syllables
    name = "_".join(syllables)
    if not name[:1].isalpha():
        return f"item_{name}".rstrip("_")
    return name


def _syllables(text: str) -> list[str]:
    words = _OPENING_WORDS.sub("", re.sub(r"\([^()]*\)", " ", text).strip() or text)
    for comparator in Comparator:
        words = words.replace(comparator.symbol, f" {comparator.name} ")
    return re.findall(r"[a-z0-9]+", " ".join(lazy_pinyin(words)).lower())
