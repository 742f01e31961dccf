"""The notes under a table, and the marks in its cells that point to them."""

import re
from collections.abc import Collection
from dataclasses import dataclass

_BEGINS_A_NOTE = re.compile(
    r"(?:\^(?P<raised>[a-z]|\d{1,2})\)?|(?P<letter>[a-h])(?![A-Za-z\d)/])[.:]?|(?P<stars>\*+)"
    r"|(?:备?注|Notes?|NOTE)\s*(?P<number>\d*)\s*[:.])\s*"
)
_NEXT_NOTE = re.compile(r"\n(?=\^|[a-h]\s|[a-h][\u4e00-\u9fff]|注|\*)|(?<=[。;.])\s*(?=\^[a-z]|[a-h]\s|注\s*\d)")
# A raised digit after 10 is a power, and so is one after a letter of a unit.
_RAISED_MARK = re.compile(
    r"\s*(?:\^([a-z](?:\s?[,、]\s?[a-z])*(?![A-Za-z])\)?|\d{1,2}\)|\*+|\[\d+\])|(?<![A-Za-z米])(?<!10)\^(\d)(?![\d.])"
    r"|\(见?注\s*(\d*)\)|(\*+)$|^(\*+))"
)
_LOOSE_LETTER = re.compile(r"(?<=[\u4e00-\u9fff\d)%])\s?([a-h])(?:\s?(?=[\u4e00-\u9fff≤≥(])|$)")


@dataclass(frozen=True, slots=True)
class Footnote:
    mark: str  # empty for a note on the whole table
    text: str


def is_note(text: str) -> bool:
    return _BEGINS_A_NOTE.match(text) is not None


def notes_in(text: str) -> list[Footnote]:
    notes = []
    for part in _NEXT_NOTE.split(text):
        start = _BEGINS_A_NOTE.match(part)
        if start:
            notes.append(Footnote("".join(start.groups("")), part[start.end() :]))
        elif part:
            notes.append(Footnote("", part))
    return notes


def split_marks(text: str, noted: Collection[str]) -> tuple[str, list[str]]:
    """A cell's text without its marks, and the marks. A letter that is not raised is one only if it is `noted`."""
    marks: list[str] = []
    for found in _RAISED_MARK.finditer(text):
        marks += re.findall(r"[a-z]|\d+|\*+", "".join(found.groups("")))
    text = _RAISED_MARK.sub("", text)
    for found in reversed(list(_LOOSE_LETTER.finditer(text))):
        if found[1] in noted:
            marks.append(found[1])
            text = text[: found.start()] + text[found.end() :]
    return text.strip(), marks
