"""Tables and wrapped text for a terminal, at most 100 columns wide."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from greenkb.base.text import Lang, Text, printable, width

WIDTH = 100
_NARROWEST = 10
_STYLES = {"✓": "green", "✗": "bold red", "?": "yellow", "–": "dim"}
# Where a line may break: at a space, or after any Chinese character that no closing mark follows; never in a place.
_PIECE = re.compile(
    r"\s*[（“]*(?:[^\s，。；：、]{1,300}[:!][A-Z]*\d+;?|[\u2e80-\u9fff]|[^\s\u2e80-\u9fff（“，。；：、）”]+|\S)[，。；：、）”]*"
)


@dataclass(frozen=True, slots=True)
class Terminal:
    lang: Lang = "en"
    columns: int = WIDTH
    colour: bool = False

    def table(self, header: Sequence[Text], rows: Iterable[Sequence[Text | str]], wrapping: Sequence[int] = ()) -> str:
        """Only the `wrapping` columns give way when room is short. A row that begins with a mark takes its colour."""
        from rich import box
        from rich.console import Console
        from rich.table import Table
        from rich.text import Text as Cell

        titles = [title[self.lang] for title in header]
        cells = [self._cells(row) for row in rows]
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
        least_width = 0
        for index, title in enumerate(titles):
            table.add_column(Cell(title), overflow="fold", no_wrap=index not in wrapping)
            widest = max(width(row[index]) for row in (titles, *cells))
            if index in wrapping:
                widest = min(widest, _NARROWEST)
            least_width += widest + 2
        for row in cells:
            table.add_row(Cell(row[0], style=_STYLES.get(row[0][:1], "")), *map(Cell, row[1:]))
        out = io.StringIO()
        Console(
            file=out,
            width=max(self.columns, least_width),
            force_terminal=self.colour,
            legacy_windows=False,  # or Windows would lay the table out otherwise, even in a file
            color_system="standard" if self.colour else None,
        ).print(table)
        return "".join(line.rstrip() + "\n" for line in out.getvalue().splitlines())

    def wrap(self, text: Text, lead: str = "") -> str:
        """`text` after `lead`, its further lines indented as far."""
        lines, room = [""], max(self.columns - width(lead), 20)
        whole = printable(text[self.lang]).replace("\n", " ")
        if width(whole) <= room:
            return lead + whole.strip() + "\n"
        for piece in _PIECE.findall(whole):
            if not lines[-1]:
                lines[-1] = piece.lstrip()
            elif width(lines[-1] + piece) > room:
                lines.append(piece.lstrip())
            else:
                lines[-1] += piece
        return lead + ("\n" + " " * width(lead)).join(lines) + "\n"

    def _cells(self, row: Sequence[Text | str]) -> list[str]:
        return [printable(Text.of(cell)[self.lang]) for cell in row]


def padded(text: str, columns: int) -> str:
    return text + " " * max(columns - width(text), 1)
