"""Tell variants, of which a plant is one, from the items of a group, which all bind.

A table prints the two alike. Variants are the risk, since a plant then meets only one row: so names are taken for
variants only where their words say so, and each choice still gets its to-do.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from greenkb.drafting.directions import DIRECTION
from greenkb.drafting.source import squeezed

_PROVINCES = (
    "北京|天津|河北|山西|内蒙古|辽宁|吉林|黑龙江|上海|江苏|浙江|安徽|福建|江西|山东|河南|湖北|湖南|广东|广西|海南|重庆|四川|贵州|云南"
    "|西藏|陕西|甘肃|青海|宁夏|新疆"
)
_VARIANT = re.compile(
    rf"(?:法|工艺|路线|地区|区域|[南北]方|型|式|级|[产制]品|窑|炉|生产线|企业|[瓶袋罐桶散]装|用|[水油]性)$|^(?:{_PROVINCES})"
    rf"|^[A-Z\d甲乙丙丁一二三四]+类|(?:{DIRECTION})\d|\d(?:{DIRECTION})"
)
_OTHERS = re.compile(r"其[他它余]|others?$", re.I)
_QUANTITY = re.compile(r"(?:量|率|耗|度|值|比|数|额|占比|寿命|能耗指标)$")
_STEP_OF_PRODUCTION = re.compile(r"(?:工序|机组|车间|工段|阶段|排放口|排口|[昼夜]间)$")
_GROUP_OF_ITEMS = re.compile(r"污染物|元素|物质|金属|成分|性能|含量|浓度|限量|迁移|残留|废[水气渣]$|原[辅材]*料")
_WORDS_OF_ANY_CAPTION = re.compile(r"绿色设计产品|(?:产品)?的?(?:评价)?指标(?:体系)?(?:要求|及基准值|基准值)?|[()]")


class Siblings:
    """The names that stand side by side under one `parent`, each with the names that stand under it."""

    def __init__(self, parent: str, children: Mapping[str, set[str]]) -> None:
        self.names = tuple(children)
        self._parent = parent
        self._children = children
        self._bare = [_without_remarks(name) for name in children]
        self._has_quantity = any(map(_names_a_quantity, self._bare))
        self._share_an_ending = len(self._bare) > 1 and len({name[-1:] for name in self._bare}) == 1
        self.are_variants = self._could_be_variants() and self._are_worded_as_variants()

    def may_be_condition(self, name: str) -> bool:
        """Whether a name that was not taken for a variant may still say to which plants its limit applies."""
        bare = _without_remarks(name)
        if _names_a_quantity(name):
            return False
        if _VARIANT.search(bare) or _STEP_OF_PRODUCTION.search(bare):
            return True
        if not self._parent or self._children[name] or self._has_quantity:
            return bare.endswith("类")
        return self._share_an_ending or not _GROUP_OF_ITEMS.search(self._parent)

    def _could_be_variants(self) -> bool:
        """Variants that have names under them have some of the same."""
        if len(self.names) < 2 or any(map(is_item, self._bare)):
            return False
        counts: Counter[str] = Counter()
        for children in self._children.values():
            counts.update(children)
        return not counts or max(counts.values()) > 1

    def _are_worded_as_variants(self) -> bool:
        if all(_is_worded_as_variant(name, self._bare) for name in self._bare):
            return True
        if _GROUP_OF_ITEMS.search(self._parent):
            return False
        return any(map(_OTHERS.match, self._bare)) or (self._share_an_ending and _names_a_quantity(self._parent))


def is_item(name: str) -> bool:
    """Whether a plant meets this name's limit besides those of the names beside it."""
    return _names_a_quantity(name) or _STEP_OF_PRODUCTION.search(_without_remarks(name)) is not None


def _names_a_quantity(name: str) -> bool:
    return _QUANTITY.search(_without_remarks(name)) is not None


def caption_variants(titles: Sequence[str]) -> list[str]:
    """What tells each of these titles from the others; nothing if they cannot be told apart."""
    names = [_WORDS_OF_ANY_CAPTION.sub(" ", title).split() for title in titles]
    shared = set(names[0]).intersection(*names)
    variants = [_without_words(words, shared) for words in names]
    if all(variants) and len(set(variants)) == len(variants):
        return variants
    return []


def _without_words(words: Sequence[str], dropped: set[str]) -> str:
    return " ".join(word for word in words if word not in dropped)


def _without_remarks(name: str) -> str:
    return squeezed(re.sub(r"\([^()]*\)", "", name) or name)


def _is_worded_as_variant(name: str, names: Sequence[str]) -> bool:
    has_opposite = f"非{name}" in names or (name.startswith("非") and name[1:] in names)
    return bool(has_opposite or _VARIANT.search(name) or _OTHERS.match(name))
