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
_BARE_ANSWERS = frozenset(map(fold, (*YES.spellings, *NO.spellings, "ok", "confirmed", "已核实", "已确认", "1")))


def is_placeholder(text: str) -> bool:
    """Whether `text` is empty, only punctuation, or a word such as 待定 or TODO."""
    letters = _letters(text)
    return not letters or _PLACEHOLDER.fullmatch(letters) is not None


def is_reason(text: str) -> bool:
    """Whether `text` says more than a placeholder or a bare yes or no."""
    return not is_placeholder(text) and _letters(text) not in _BARE_ANSWERS


def _letters(text: str) -> str:
    return re.sub(r"\W+", "", fold(text))
