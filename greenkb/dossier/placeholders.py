"""What people type to fill a cell when they have nothing to say yet. It is neither evidence nor a reason."""

import re

from greenkb.base.text import fold
from greenkb.model.variables import NO, YES

_PLACEHOLDER = re.compile(
    r"[暂尚]?无(证明材料|证明|证据|材料)?|没有|暂缺|缺失?|略|不详|未知|不适用|空|后补|稍后补充"
    r"|(待|未|暂未|尚未)(定|查|补|补充|补交|填|填写|提供|提交|上传|确认|核|核实|完善)?"
    r"|no|none|nil|null|na|tb[acd]|todo|fixme|pending|unknown|later|missing|x+|0+"
    r"|tobe(confirmed|determined|provided|added|done)|tofollow|not(available|provided|applicable|yet)|noevidence"
)
# A promise of something to come, however it goes on. 待处理 and 待检 may begin the name of a real ledger.
_PROMISE = re.compile(
    r"(?:todo|fixme|tb[acd])\b|#(?:ref|value|name|div|num|null)"
    r"|(?:尚?待|尚?需|后续|稍后|以后|随后|正在|暂时?[未没无]|尚未|还[未没])(?:企业|工厂|申请人|申请者)?"
    r"(?:定|查|补|填|提供|提交|上传|确认|核|完善|整理|收集|办理|收到|找到|有|$)|[未没]找到"
)
_BARE_ANSWERS = frozenset(map(fold, (*YES.spellings, *NO.spellings, "ok", "有", "已提供")))
# It says that the figure is right, and not why.
_BARE_ASSURANCE = re.compile(
    r"(?:[已经均]|数据|数值|情况|以上|核实|核对|核查|审核|确认|核|无误|属实|正确|准确|真实|有效|没问题|没错)+|1"
    r"|(?:is|it|all|and|confirmed|checked|verified|correct|right|fine|true|ok)+"
)


def is_placeholder(text: str) -> bool:
    """Whether `text` is empty, only punctuation, or a word such as 待定 or TODO."""
    letters = _letters(text)
    if not letters or _PLACEHOLDER.fullmatch(letters):
        return True
    return _PROMISE.match(text.casefold().lstrip(" (（[【")) is not None


def is_evidence(text: str) -> bool:
    """Whether `text` says more than a placeholder or a bare yes or no."""
    return not is_placeholder(text) and _letters(text) not in _BARE_ANSWERS


def is_reason(text: str) -> bool:
    """Whether `text` says more than that a figure is right."""
    return is_evidence(text) and not _BARE_ASSURANCE.fullmatch(_letters(text))


def _letters(text: str) -> str:
    return re.sub(r"\W+", "", fold(text))
