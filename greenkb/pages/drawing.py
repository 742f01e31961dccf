"""A drawing of boxes and arrows, in millimetres from its top left corner.

Its words stay text, in SVG and in Word's own shapes, so no font is needed where it is made.
"""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from greenkb.base.text import width

WIDTH = 160.0
FONT_POINTS = 9
LINE_HEIGHT = 4.4
INK = "#1c2521"
_COLUMN_WIDTH = 1.68  # half a Chinese character, and a little to spare for wide Latin letters
_UNBREAKABLE = re.compile(r"[（(]?(?:[!-~]{1,16}|.)[、，；）,;)]* ?", re.S)


class Box(NamedTuple):
    """A rectangle with its lines of text centred from top to bottom. An empty colour is none."""

    x: float
    y: float
    width: float
    height: float
    lines: Sequence[str] = ()
    fill: str = ""
    outline: str = ""
    is_dashed: bool = False
    align: Literal["left", "center", "right"] = "center"
    ink: str = INK
    has_title: bool = False  # whether the first line is bold


class Stroke(NamedTuple):
    """A straight line that runs to the right or down."""

    x: float
    y: float
    width: float
    height: float
    colour: str = INK
    is_arrow: bool = False


class Drawing(NamedTuple):
    """Later shapes cover earlier ones. `description` says the same to one who cannot see it."""

    height: float
    shapes: Sequence[Box | Stroke]
    description: str
    width: float = WIDTH


def text_width(text: str) -> float:
    return width(text) * _COLUMN_WIDTH


def wrapped(text: str, room: float, most_lines: int) -> list[str]:
    """`text` in lines no wider than `room`. What does not fit becomes an ellipsis."""
    lines = [""]
    for piece in _UNBREAKABLE.findall(" ".join(text.split())):
        if lines[-1] and text_width(lines[-1] + piece.rstrip()) > room:
            lines.append("")
        lines[-1] += piece
    if len(lines) > most_lines:
        lines = [*lines[: most_lines - 1], lines[most_lines - 1][:-2] + "…"]
    return [line.rstrip() for line in lines if line]
