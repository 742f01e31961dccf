"""The paragraphs and table rows of extracted text: cells between tabs or bars, or each on a line of its own."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from greenkb.drafting.source import SourceLine, paragraph, text_row
from greenkb.drafting.workbook_file import workbook_lines

_RULE = re.compile(r"(?=.*[-=]{3})[\s|:+=-]*")
_SHORT_RULE = re.compile(r"\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?\s*)?")
_BAR = re.compile(r"(?<!\\)[|｜│]")
_OPEN_QUOTE = re.compile(r'(?:^|\t)"(?:[^"]|"")*\Z')
_HTML_TABLE = re.compile(r"\s*(?:<html>\s*<body>\s*)?<table[\s>]", re.I)
_DECORATION = re.compile(r"^\s*#+\s+")
_FEWEST_COLUMNS = 3  # of a table that has a line for each cell
_MOST_LINES_IN_A_CELL = 20


def text_lines(text: str, file: str) -> Iterator[SourceLine]:
    lines = text.replace("\f", "").split("\n")
    position = 0
    while position < len(lines):
        if _begins_stacked_table(lines, position):
            rows, position = _stacked_rows(lines, position)
            yield from rows
            continue
        if _HTML_TABLE.match(lines[position]):
            rows, position = _html_rows(lines, position, file)
            yield from rows
            continue
        end = _end_of_row(lines, position)
        line = "\n".join(lines[position:end])
        if not _RULE.fullmatch(line) and not _SHORT_RULE.fullmatch(line.strip()):
            yield _source_line(line, where=f"line {position + 1}")
        position = end


def _source_line(line: str, where: str) -> SourceLine:
    if line.lstrip().startswith("|") or ("\t" not in line and len(_BAR.findall(line)) > 1):
        return text_row(_between_bars(line.strip()), where)
    if "\t" in line:
        return text_row(_between_tabs(line), where)
    return paragraph(_DECORATION.sub("", line), where)


def _between_bars(line: str) -> list[str]:
    cells = _BAR.split(line)
    if _BAR.match(line):
        return cells[1:]
    return cells


def _between_tabs(line: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter="\t", strict=True))
    except csv.Error:  # its quotes are a part of the text
        return line.split("\t")


def _end_of_row(lines: Sequence[str], start: int) -> int:
    """A spreadsheet puts quotes round a cell of several lines, so its row goes on until they close."""
    if "\t" not in lines[start] and not lines[start].startswith('"'):
        return start + 1
    for end in range(start + 1, min(start + _MOST_LINES_IN_A_CELL, len(lines)) + 1):
        if not _OPEN_QUOTE.search("\n".join(lines[start:end])):
            return end
    return start + 1


def _html_rows(lines: Sequence[str], start: int, file: str) -> tuple[list[SourceLine], int]:
    """Markdown has no merged cells, so converters write such a table in HTML. Also gives the position after it."""
    last = next((at for at in range(start, len(lines)) if "</table>" in lines[at].lower()), len(lines) - 1)
    markup = "\n".join(lines[start : last + 1])
    rows = [line for line in workbook_lines(markup.encode(), file, warnings=[]) if line.is_row]
    return [replace(row, where=f"line {start + 1}, row {count}") for count, row in enumerate(rows, 1)], last + 1


def _is_stacked_cell(line: str) -> bool:
    return line.startswith("\t") and "\t" not in line[1:].rstrip()


def _begins_stacked_table(lines: Sequence[str], start: int) -> bool:
    """Some converters give each cell a line that begins with a tab, and leave an empty line after each row."""
    first = lines[start : start + _FEWEST_COLUMNS]
    return len(first) == _FEWEST_COLUMNS and all(_is_stacked_cell(line) and line.strip() for line in first)


def _stacked_rows(lines: Sequence[str], start: int) -> tuple[list[SourceLine], int]:
    """The rows of such a table, and the position of the line after it."""
    rows: list[SourceLine] = []
    position = start
    while position < len(lines) and _is_stacked_cell(lines[position]):
        where = f"line {position + 1}"
        texts, position = _stacked_cells(lines, position)
        # An empty paragraph in a cell looks like the end of a row, but leaves two pieces that make one whole row.
        if rows and len(rows[-1].cells) + len(texts) == len(rows[0].cells):
            begun = rows.pop()
            texts = [cell.printed for cell in begun.cells] + texts
            where = begun.where
        rows.append(text_row(texts, where))
    return rows, position


def _stacked_cells(lines: Sequence[str], start: int) -> tuple[list[str], int]:
    """The cells up to the next empty line, and the position of the next line that is not empty."""
    texts: list[str] = []
    position = start
    while position < len(lines) and lines[position].strip(" "):
        if lines[position].startswith("\t"):
            texts.append(lines[position][1:])
        else:
            texts[-1] += "\n" + lines[position]
        position += 1
    while position < len(lines) and not lines[position].strip(" "):
        position += 1
    return texts, position
