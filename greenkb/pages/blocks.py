"""The parts of a page. They hold text in both languages and no markup."""

from collections.abc import Sequence
from typing import NamedTuple

from greenkb.base.text import EMPTY, Text
from greenkb.explain.view import with_doubts
from greenkb.model.phrases import MARK, STATUS
from greenkb.pages import wording
from greenkb.pages.drawing import Drawing


class Missing(NamedTuple):
    """What only the applicant can supply, and has not."""

    what: Text = wording.MISSING


class Verbatim(NamedTuple):
    """A name or number as a user gave it, which typography must leave alone."""

    text: str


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


Cell = Text | str | Verbatim | Missing | Badge | Link | Bar


class Heading(NamedTuple):
    """Level 0 is a title, which the contents do not list."""

    text: Text
    level: int = 1
    number: Text = EMPTY
    starts_page: bool = False


class Caption(NamedTuple):
    """`Table 3 Indicators` has the `kind` Table."""

    kind: Text
    number: int
    title: Text

    @property
    def name(self) -> Text:
        """What a sentence calls it."""
        return self.kind + f" {self.number}"


class Paragraph(NamedTuple):
    """`style` is `note` for small print, `address` or `closing` in a letter, or a status for a verdict."""

    content: Text | Verbatim | Missing
    style: str = ""


class Bullets(NamedTuple):
    items: Sequence[Cell]


class Grid(NamedTuple):
    """With no `header`, the first cell of each row is its heading. `widths` are in percent."""

    header: Sequence[Text]
    rows: Sequence[Sequence[Cell]]
    widths: Sequence[int] = ()
    caption: Caption | None = None
    is_filled_by_hand: bool = False

    def without_last_column(self, if_all: Cell) -> "Grid":
        """For a column that says nothing in any row. Its width goes to the column before it."""
        if any(row[-1] != if_all for row in self.rows):
            return self
        widths = self.widths
        if widths:
            widths = (*widths[:-2], sum(widths[-2:]))
        return self._replace(header=self.header[:-1], rows=[row[:-1] for row in self.rows], widths=widths)


class Legend(NamedTuple):
    entries: Sequence[tuple[str, Text]]  # a colour and what it stands for


class Picture(NamedTuple):
    """An image file, with its size in pixels."""

    content: bytes
    media_type: str
    width: int
    height: int


class Figure(NamedTuple):
    content: Drawing | Picture
    caption: Caption


class Cover(NamedTuple):
    title: Text
    subject: Text
    particulars: Sequence[tuple[Text, Cell]]


class Contents(NamedTuple):
    """The place of the table of contents, which each writer fills from the headings."""

    title: Text


Block = Heading | Paragraph | Bullets | Grid | Legend | Figure | Cover | Contents


def words(cell: Cell) -> Text:
    """A cell where there are no pictures or links."""
    match cell:
        case Missing(what):
            return wording.BRACKETED.format(what=what)
        case Badge(status, doubts):
            return Text.of(f"{MARK[status]} ") + STATUS[status] + with_doubts(doubts)
        case Link(text):
            return text
        case Verbatim():
            return Text.of(cell.text)
        case Bar():
            return cell.description
    return Text.of(cell)
