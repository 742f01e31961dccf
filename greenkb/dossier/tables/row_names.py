"""What the name of a row means, with the numbering and the qualifiers that plants put around it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from greenkb.base.text import fold
from greenkb.dossier.gathering import fact_names
from greenkb.dossier.items import item_word
from greenkb.dossier.values import value_names
from greenkb.model.standard import Standard
from greenkb.model.unit_spelling import compact_spelling, plain_characters
from greenkb.model.units import UnitParts
from greenkb.model.variables import Variable
from greenkb.reading.layout import TITLE_LENGTH
from greenkb.reading.names import ResolvedName, split_unit
from greenkb.reading.tree import Scalar

_NUMBERING = re.compile(r"^(?:\d+(?:\.\d+)*[.、)\s]|\(\d+\)|[一二三四五六七八九十]+、|[*★※])\s*")
# A formula or a basis, as in 砷(As) and 氯化钠(以 NaCl 计), and the laboratory's words for a content.
_QUALIFIER = re.compile(r"\((?:以[^()]*计|as [^()]*|(?:[A-Z][a-z]?\d?)+(?:-N)?|干基)\)|的?质量分数|\bw(?=/|$)")
_UNIT_IN_CAPITALS = re.compile(r"\((?:[KkMGT]?(?:J|Wh)|T|L|M3|Nm3|KG|Kg|IU|TCE)\)")
_CONTENT = re.compile("含量$|浓度$")
_WORDS = re.compile(r"[一-鿿]{2}")
_LATIN = re.compile("[A-Za-z%]")
_WORDS_AND_QUANTITY = re.compile(
    r"([^\d,;。]{1,40}?)\s*(?:[:=为是]|\bis|\bwas)\s*约?\d[\d.,]*\s*[万亿]?(?:[mk]?g|t|m3|%|吨|立方米|千克|毫克)"
)
_ABOUT_LIMITS = re.compile("限值|基准|要求|例如|如 |limit|such as|example", re.I)
_LONGEST_SENTENCE = 500
_PER_PRODUCT = "单位产品"
_SHORTEST_ENGLISH_NAME = 5


def fact_key(word: Scalar, standard: Standard) -> ResolvedName | None:
    """The fact that a row of a plant's table names."""
    names = fact_names(standard)
    if names.has(word):
        return names.find(word)
    text = _NUMBERING.sub("", plain_characters(word.text))
    for spelling in _spellings(text):
        key = names.find(word._replace(text=spelling))
        if key:
            return key
    return _indicator_key(word._replace(text=text), standard)


def has_remark(key: ResolvedName, standard: Standard) -> bool:
    """Whether the brackets after a name hold words and no unit, as 新鲜水量（月均） does. They may change its meaning."""
    if not _WORDS.search(key.unit) or _LATIN.search(key.unit):
        return False
    return standard.units.find(compact_spelling(UnitParts.of(key.unit).numerator)) is None


def _indicator_key(word: Scalar, standard: Standard) -> ResolvedName | None:
    """An indicator that is named more fully than the standard names it, as 单位产品新鲜水消耗量."""
    name, unit = split_unit(word.text)
    if not name.startswith(_PER_PRODUCT):
        return None
    bare = name.removeprefix(_PER_PRODUCT)
    for spelling in (name.removesuffix("量"), bare, bare.removesuffix("量")):
        key = fact_names(standard).find(word._replace(text=spelling))
        if key and standard.variables[key.name].role == "indicator":
            return key._replace(unit=unit)
    return None


def _spellings(text: str) -> Iterator[str]:
    """The ways to read a name, the likeliest first."""
    if _UNIT_IN_CAPITALS.search(text):  # which would be taken for a formula
        yield text
        return
    bare = _QUALIFIER.sub("", text).strip(" ,")
    yield from (bare, text)
    name, unit = split_unit(bare)
    if _CONTENT.search(name):
        yield f"{_CONTENT.sub('', name)}({unit})"
    else:
        yield f"{name}含量({unit})"


def itemised_lists(standard: Standard) -> list[Variable]:
    return [variable for variable in standard.facts if variable.factors]


def list_of_sheet(title: str, standard: Standard) -> Variable | None:
    """The list whose name a sheet has. A renamed copy counts too."""
    named = {}
    for variable in standard.facts:
        if variable.kind == "list":
            named.update({fold(spelling[:TITLE_LENGTH]): variable for spelling in variable.spellings})
    matching = [name for name in named if name in fold(title)]
    if not matching:
        return None
    return named[max(matching, key=len)]


def is_item(word: Scalar, owner: Variable, standard: Standard) -> bool:
    items = value_names(standard)[owner.place, "item"]
    return items.has(item_word(word, items)[0])


def fact_mentioned(word: Scalar, standard: Standard) -> Variable | None:
    """The fact, or the list of the item, that `word` names or has in it. It is too loose to read a figure by."""
    key = fact_names(standard).find_if_clear(word)
    if key:
        return standard.variables[key.name]
    text = fold(word.text)
    for pattern, variable in _mentions(standard):
        if pattern.search(text):
            return variable
    return None


def facts_in_sentence(sentence: Scalar, standard: Standard) -> list[Scalar]:
    """The words before each quantity of a text, where they name a fact. A text about limits has none."""
    text = plain_characters(sentence.text[:_LONGEST_SENTENCE])
    if _ABOUT_LIMITS.search(text):
        return []
    words = [sentence._replace(text=found[1]) for found in _WORDS_AND_QUANTITY.finditer(text)]
    return [word for word in words if fact_mentioned(word, standard)]


@lru_cache(maxsize=64)
def _mentions(standard: Standard) -> list[tuple[re.Pattern[str], Variable]]:
    """A pattern for each spelling, the longest first."""
    spelt: dict[str, Variable] = {}
    for variable in standard.facts:
        for spelling in variable.spellings:
            spelt.setdefault(fold(spelling).removesuffix("含量") or spelling, variable)
        for factor in variable.factors:
            spelt.update({fold(spelling): variable for spelling in factor.item.spellings})
    return [(_pattern(spelling), spelt[spelling]) for spelling in sorted(spelt, key=len, reverse=True)]


def _pattern(spelling: str) -> re.Pattern[str]:
    """A very short name is in many words, so it counts only where a word ends with it or a bracket follows."""
    if len(spelling) == 1 or (spelling.isascii() and len(spelling) < _SHORTEST_ENGLISH_NAME):
        return re.compile(rf"(?<![a-z]){re.escape(spelling)}(?:$|\(|含量|耗|量)")
    return re.compile(re.escape(spelling))
