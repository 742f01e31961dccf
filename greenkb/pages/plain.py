"""A page as terminal text or Markdown."""

import re
from collections.abc import Iterable, Sequence

from greenkb.base.text import Lang, Text, printable, width
from greenkb.pages.blocks import Bullets, Cell, Grid, Heading, Paragraph, words
from greenkb.terminal.terminal import Terminal

PlainBlock = Heading | Paragraph | Bullets | Grid
_LONG = 18


def to_text(blocks: Iterable[PlainBlock], terminal: Terminal) -> str:
    parts = []
    for block in blocks:
        match block:
            case Heading(text) | Paragraph(text):
                parts.append(terminal.wrap(words(text)))
            case Bullets(items):
                parts.append("".join(terminal.wrap(words(item), "  • ") for item in items))
            case Grid():
                parts.append(_table(block, terminal))
    return "\n".join(parts)


def _table(grid: Grid, terminal: Terminal) -> str:
    rows = [list(map(words, row)) for row in grid.rows]
    may_wrap = []
    for index in range(len(grid.header)):
        if any(_is_prose(row[index][terminal.lang]) for row in rows):
            may_wrap.append(index)
    return terminal.table(grid.header, rows, may_wrap)


def _is_prose(text: str) -> bool:
    """Whether it is long, and has places to break at. An id has none."""
    return width(text) > _LONG and (" " in text or not text.isascii())


def to_markdown(blocks: Iterable[PlainBlock], lang: Lang) -> str:
    def escaped(cell: Cell) -> str:
        return re.sub(r"[\\`*\[\]<>|&]", r"\\\g<0>", printable(words(cell)[lang])).replace("\n", "<br>")

    def line(cells: Sequence[Cell]) -> str:
        return "| " + " | ".join(map(escaped, cells)) + " |\n"

    parts = []
    for block in blocks:
        match block:
            case Heading(text, level):
                parts.append(f"{'#' * (level + 1)} {escaped(text)}\n")
            case Paragraph(content):
                parts.append(escaped(content) + "\n")
            case Bullets(items):
                parts.append("".join(f"- {escaped(item)}\n" for item in items))
            case Grid(header, rows):
                parts.append("".join(map(line, (header, [Text.of("---")] * len(header), *rows))))
    return "\n".join(parts)
