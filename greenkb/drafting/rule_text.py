"""The pieces of a rule file's text. Whatever a document holds stays inside its string or its comment."""

import re
from collections.abc import Iterable

from greenkb.base.text import Text, printable
from greenkb.drafting.source import SourceLine
from greenkb.drafting.tables import PrintedTable

_LONGEST = 600  # characters of a quotation


def quoted(text: str) -> str:
    escaped = _on_one_line(text).replace("\\", "\\\\").replace('"', '\\"')
    return f'"{escaped}"'


def label(text: Text) -> str:
    return f"{quoted(text.zh)} {quoted(text.en)}"


def untranslated(printed: str) -> str:
    """A label whose English is still to be written: until then, the printed words stand for it."""
    return label(Text.of(printed))


def todo(text: Text) -> str:
    return f"todo {label(text)}"


def comment(text: str) -> str:
    return f"# {_on_one_line(text)}".rstrip()


def source_comment(line: SourceLine) -> str:
    return comment(f"{line.where}: {line.printed}")


def clause_of(table: PrintedTable) -> str:
    if table.caption.number:
        return f"[Table {table.caption.number}]"
    title = re.sub(r'[\[\]#"]', " ", table.caption.title)
    return f"[{_on_one_line(title) or 'Table'}]"


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _on_one_line(text: str) -> str:
    line = printable(" ".join(text.split()))
    if len(line) > _LONGEST:
        return line[:_LONGEST] + "…"
    return line
