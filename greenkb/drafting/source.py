"""A standard's document in one form for Word, workbooks and text: its paragraphs and table rows, in order."""

import html
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from greenkb.model.unit_spelling import plain_characters

_MARKUP = (
    (re.compile(r"<br\s*/?>", re.I), "\n"),
    (re.compile(r"<sup>\s*(.*?)\s*</sup>", re.I), r"^\1"),
    (re.compile(r"</?(?:sub|b|i|u|em|strong|span|p)>|\*\*|\$|\\(?:text|mathrm)", re.I), ""),
    (re.compile(r"\\le(?:q(?:slant)?)?(?![a-z])"), "≤"),
    (re.compile(r"\\ge(?:q(?:slant)?)?(?![a-z])"), "≥"),
    (re.compile(r"\\times"), "×"),
    (re.compile(r"\\sim"), "~"),
    (re.compile(r"\\(?=[%<>~*|_])"), ""),
    (re.compile(r"([\^_])\{([^{}]*)\}"), r"\1\2"),
    (re.compile(r" ?_(?=\w)"), ""),
    (re.compile(r"(?<=m) ?\^?([23²³])(?![\d.])"), r"\1"),
    (re.compile(r" (?=[₀-₉])"), ""),
    # Footnote marks get a caret before they lose their small type.
    (re.compile(r"(?<=[^\x00-\x7f])(?<![米⁰¹²³⁴-⁹⁻０-９ｍ])(?=[¹²³⁴-⁹])|(?<=.)(?=[ᵃᵇᶜᵈᵉᶠ])"), "^"),
)
_CIRCLED = re.compile("[①-⑳]")
_BETWEEN_CHINESE = re.compile(r"(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])")


@dataclass(frozen=True, slots=True)
class SourceCell:
    """A merged cell has its text in every place that it covers, and is `joined` in all but its first column."""

    printed: str
    joined: bool = False

    @property
    def text(self) -> str:
        return plain_text(self.printed)


@dataclass(frozen=True, slots=True, kw_only=True)
class SourceLine:
    """A paragraph, which has one cell, or a row of a table."""

    cells: tuple[SourceCell, ...]
    where: str  # as the author finds it in the file: a line, or a sheet or table and its row
    is_row: bool = False
    begins_sheet: bool = False  # it is the title of a sheet
    shows_merges: bool = False  # if not, an empty cell may be the lower part of a merged one
    run_on: str = ""  # the text from which the cells were cut, where it had only spaces between them

    @property
    def texts(self) -> list[str]:
        """The text of each column, with a merged cell in its first column only."""
        texts = []
        for cell in self.cells:
            if cell.joined:
                texts.append("")
            else:
                texts.append(cell.text)
        return texts

    @property
    def filled(self) -> list[str]:
        return [text for text in self.texts if text]

    @property
    def text(self) -> str:
        return " ".join(self.filled)

    @property
    def printed(self) -> str:
        """The line as the draft quotes it."""
        quoted = self.run_on or " | ".join(cell.printed for cell in self.cells if not cell.joined)
        return " ".join(quoted.split()).rstrip("| ")


def paragraph(text: str, where: str) -> SourceLine:
    return SourceLine(cells=(SourceCell(text),), where=where)


def text_row(texts: Iterable[str], where: str, run_on: str = "") -> SourceLine:
    return SourceLine(cells=tuple(map(SourceCell, texts)), where=where, is_row=True, run_on=run_on)


@lru_cache(maxsize=4096)
def plain_text(printed: str) -> str:
    """Text in plain characters and without markup. What was raised follows a caret; line breaks are kept."""
    text = printed
    for pattern, replacement in _MARKUP:
        text = pattern.sub(replacement, text)
    text = _CIRCLED.sub(lambda mark: f"^{ord(mark[0]) - ord('①') + 1})", text)
    text = plain_characters(html.unescape(text))
    lines = [" ".join(line.split()) for line in text.split("\n")]
    return "\n".join(filter(None, lines))


def one_line(text: str) -> str:
    """A name without the breaks and spaces that only fitted it to its cell."""
    return _BETWEEN_CHINESE.sub("", " ".join(text.split()))


def squeezed(text: str) -> str:
    return "".join(text.split())
