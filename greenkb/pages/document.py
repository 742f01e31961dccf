"""A whole document, ready to be written as Word or HTML."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from greenkb.base.text import Lang, Text, printable
from greenkb.pages.blocks import Block, Cell, Heading, Verbatim, words
from greenkb.pages.typography import Typography

_LEVELS_IN_CONTENTS = (1, 2)


@dataclass(frozen=True, slots=True)
class Document:
    """`reference` stands beside the title in the running header. `fields` are what a Word template may ask for."""

    title: Text
    reference: str
    blocks: Sequence[Block]
    typography: Typography
    fields: Mapping[str, Cell] = field(default_factory=dict)

    @property
    def lang(self) -> Lang:
        return self.typography.lang

    @property
    def language_tag(self) -> str:
        if self.lang == "zh":
            return "zh-CN"
        return "en-GB"

    def text(self, cell: Cell) -> str:
        """A cell as it is printed."""
        if isinstance(cell, Verbatim):
            return printable(cell.text)
        return self.typography.set(words(cell))

    def listed_headings(self) -> dict[int, Heading]:
        """Those that the contents list, by their position among the blocks."""
        listed = {}
        for position, block in enumerate(self.blocks):
            if isinstance(block, Heading) and block.level in _LEVELS_IN_CONTENTS:
                listed[position] = block
        return listed
