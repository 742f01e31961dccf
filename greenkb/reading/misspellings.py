"""The mend for an unknown name. Only a slip of the pen is guessed at: a name that is merely alike is another thing."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from greenkb.base.text import COMMA, Text, fold
from greenkb.reading import wording

_LISTED = 12
_LISTED_BESIDE_A_GUESS = 8
_CLOSE = 0.75
# Characters that can be added or dropped, or written for one another, and leave the meaning as it was.
_FILLERS = frozenset("量总的年值数份度法类其它他")
_SAME_SOUND = ("碱减咸", "氨安铵胺", "炭碳", "炉卢", "蔗遮", "汽气", "联连", "耗毫", "砷申", "渣查")


def mend_for(word: str, named: Sequence[tuple[str, ...]]) -> Text:
    """`named` has the spellings of each known name: its id, and then its Chinese label."""
    guess = _meant(word, named)
    if guess is None:
        return _choices(named)
    question = wording.DID_YOU_MEAN.format(name=guess)
    if len(named) > _LISTED_BESIDE_A_GUESS:
        return question
    return wording.TWO_SENTENCES.format(first=question, second=_choices(named))


def _meant(word: str, named: Sequence[tuple[str, ...]]) -> str | None:
    """The spelling nearest to `word`, unless another name is as near."""
    written = fold(word[:100])
    nearest: list[tuple[float, str]] = []
    for spellings in named:
        nearest.append(max((_likeness(written, fold(spelling)), spelling) for spelling in spellings))
    nearest.sort(reverse=True)
    if not nearest or nearest[0][0] == 0:
        return None
    if len(nearest) > 1 and nearest[1][0] == nearest[0][0]:
        return None
    return nearest[0][1]


def _likeness(written: str, known: str) -> float:
    """Zero unless `written` could be a slip for `known`."""
    matcher = SequenceMatcher(None, written, known)
    changes = []
    for kind, start, end, known_start, known_end in matcher.get_opcodes():
        if kind != "equal":
            changes.append((written[start:end], known[known_start:known_end]))
    if written.isascii():
        is_slip = matcher.ratio() >= _CLOSE and _are_few_letters(changes)
    else:
        is_slip = matcher.ratio() > 1 / 2 and all(_keeps_meaning(ours, theirs) for ours, theirs in changes)
    if not is_slip:
        return 0
    return matcher.ratio()


def _are_few_letters(changes: Sequence[tuple[str, str]]) -> bool:
    """A digit is never a slip: so2 and so3 are two things."""
    if any(re.search(r"\d", ours + theirs) for ours, theirs in changes):
        return False
    return sum(max(len(ours), len(theirs)) for ours, theirs in changes) <= 2


def _keeps_meaning(ours: str, theirs: str) -> bool:
    """In Chinese one character is a word: 废气 is no slip for 废水."""
    changed = set(ours + theirs)
    if changed <= _FILLERS:
        return True
    return len(ours) == len(theirs) == 1 and any(changed <= set(alike) for alike in _SAME_SOUND)


def _choices(named: Sequence[tuple[str, ...]]) -> Text:
    if not named:
        return wording.DECLARE_IT
    listed = []
    for name, *labels in named[:_LISTED]:
        listed.append(Text(next(iter(labels), name), name))
    if len(named) > _LISTED:
        listed.append(Text.of("…"))
    return wording.CHOOSE_FROM.format(names=COMMA.join(listed))
