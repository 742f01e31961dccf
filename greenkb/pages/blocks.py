"""The parts of a page. They hold text in both languages and no markup."""

from collections.abc import Sequence
from typing import NamedTuple

from greenkb.base.text import EMPTY, Text
from greenkb.explain.view import with_doubts
from greenkb.explain.why import Explanation
from greenkb.model.phrases import MARK, STATUS
from greenkb.pages import wording


class Missing(NamedTuple):
    """What only the applicant can supply, and has not."""

    what: Text = wording.MISSING


class Badge(NamedTuple):
    status: str
    doubts: int = 0

    @property
    def look(self) -> str:
        """The status whose colour it takes: a pass with a doubt is not coloured as a pass."""
        if self.doubts and self.status != "fail":
            return "undetermined"
        return self.status


class Link(NamedTuple):
    text: Text
    href: str
    anchor: str = ""


class Bar(NamedTuple):
    """A picture with no words in it. Positions run from 0 to 1; each span has its start, end and colour."""

    spans: Sequence[tuple[float, float, str]]
    marks: Sequence[float] = ()
    description: Text = EMPTY


Cell = Text | str | Missing | Badge | Link | Bar


class Heading(NamedTuple):
    text: Text
    level: int = 1


class Paragraph(NamedTuple):
    """`style` is `note` for small print, or a status for a verdict."""

    content: Text | Missing
    style: str = ""


class Bullets(NamedTuple):
    items: Sequence[Cell]


class Grid(NamedTuple):
    """With no `header`, the first cell of each row is its heading. `widths` are in percent."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Cell]]
    widths: Sequence[int] = ()


class Legend(NamedTuple):
    entries: Sequence[tuple[str, Text]]  # a colour and what it stands for


class Chain(NamedTuple):
    """Boxes joined by arrows, each with a title and its lines."""

    boxes: Sequence[tuple[Text, Sequence[Text]]]


Block = Heading | Paragraph | Bullets | Grid | Legend | Chain | Explanation


def words(cell: Cell) -> Text:
    """A cell where there are no pictures or links."""
    match cell:
        case Missing(what):
            return wording.BRACKETED.format(what=what)
        case Badge(status, doubts):
            return Text.of(f"{MARK[status]} ") + STATUS[status] + with_doubts(doubts)
        case Link(text):
            return text
        case Bar():
            return cell.description
    return Text.of(cell)
