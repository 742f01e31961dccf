"""Options with tick boxes, as on a paper form: `☑是 □否`, `是（√） 否（ ）`, `[x] yes [ ] no`."""

import re

from greenkb.reading.tree import Scalar

# The last of each set are the boxes of Wingdings, as Word and WPS store them.
_TICKED = "☑■✅●◉⊠þ\uf0fe\uf052"
_EMPTY = "□☐○◯▢¨\uf0a8\uf0a3"
_CROSSED = "☒"
_TICK_IN_A_BOX = re.compile(r"[(\[（【]\s*[√✓✔]\s*[)\]）】]|\[[xX]\]|[□☐][√✓✔]|[√✓✔][□☐]|[√✓✔]")
_EMPTY_BRACKETS = re.compile(r"[(\[（【]\s*[)\]）】]")
_BOX = re.compile(f"([{_TICKED}{_EMPTY}{_CROSSED}])")


def ticked(cell: Scalar) -> list[Scalar] | None:
    """The options that are ticked, which may be none. None if the cell is not options with boxes."""
    text = _EMPTY_BRACKETS.sub("□", _TICK_IN_A_BOX.sub("☑", cell.text.replace("\ufe0f", "")))
    pieces = _BOX.split(text)
    boxes = pieces[1::2]
    words = [word.strip(" \t\n\u3000,，;；、/") for word in pieces[::2]]
    # Every box stands before its option, or every box after it.
    options = list(filter(None, words))
    if not boxes or options not in (words[1:], words[:-1]):
        return None
    chosen = _marks_of_choice(set(boxes))
    if not chosen:
        return None
    return [cell._replace(text=option) for box, option in zip(boxes, options, strict=True) if box in chosen]


def _marks_of_choice(boxes: set[str]) -> str:
    """Word's check box is crossed when it is chosen. Beside a tick, or with no empty box, a cross may mean no."""
    if _CROSSED not in boxes or boxes & set(_TICKED):
        return _TICKED
    if boxes & set(_EMPTY):
        return _CROSSED
    return ""
