"""Invented standards' tables as the files that authors have, and what a draft makes of them."""

import re
from io import BytesIO

import docx
import openpyxl

from greenkb.drafting.draft import draft_rules

UP, LEFT = "↑", "←"  # a cell that is merged with the one above it, or on its left


def grid(table):
    return [[cell.strip() for cell in line.split("|")] for line in table.strip().split("\n")]


def merges(rows):
    """The first and last row and column of each merged cell."""
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            bottom, right = top, left
            while bottom + 1 < len(rows) and rows[bottom + 1][left] == UP:
                bottom += 1
            while right + 1 < len(row) and row[right + 1] == LEFT:
                right += 1
            if cell not in (UP, LEFT) and (bottom, right) != (top, left):
                yield top, left, bottom, right


def unmerged(rows):
    return [["" if cell in (UP, LEFT) else cell for cell in row] for row in rows]


def as_tabs(parts):
    return "\n\n".join(
        "\n".join("\t".join(row) for row in unmerged(grid(part))) if "|" in part else part for part in parts
    ).encode()


def as_markdown(parts):
    blocks = []
    for part in parts:
        if "|" in part:
            header, *body = [f"| {' | '.join(row)} |" for row in unmerged(grid(part))]
            part = "\n".join([header, "|" + "---|" * len(grid(part)[0]), *body])
        blocks.append(part)
    return "\n\n".join(blocks).encode()


def as_word(parts):
    document = docx.Document()
    for part in parts:
        if "|" not in part:
            document.add_paragraph(part)
            continue
        rows = grid(part)
        table = document.add_table(len(rows), len(rows[0]))
        for top, left, bottom, right in merges(rows):
            table.cell(top, left).merge(table.cell(bottom, right))
        for row, texts in zip(table.rows, unmerged(rows), strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                for index, piece in enumerate(re.split(r"\^(\w)", text)):
                    cell.paragraphs[0].add_run(piece).font.superscript = index % 2 == 1
    return saved_bytes(document)


def as_workbook(parts):
    book = openpyxl.Workbook()
    for part in parts:
        rows = grid(part)
        start = book.active._current_row + 1
        for row in unmerged(rows):
            book.active.append([int(cell) if cell.isdigit() else cell or None for cell in row])
        for top, left, bottom, right in merges(rows):
            book.active.merge_cells(None, start + top, left + 1, start + bottom, right + 1)
    return saved_bytes(book)


def saved_bytes(document):
    stream = BytesIO()
    document.save(stream)
    return stream.getvalue()


FORMATS = {"txt": as_tabs, "md": as_markdown, "docx": as_word, "xlsx": as_workbook}


def drafted(*parts, form="txt"):
    return draft_rules(FORMATS[form](parts), f"tile.{form}")


def cases(draft):
    """Each case as `label (unit) variants: outcome`, in the table's own words."""
    options, found = {}, []
    for line in draft.split("\n"):
        if match := re.match(r'  (\w+) "([^"]*)"', line):
            options[match[1]] = match[2]
        if match := re.match(r'indicator \w+ "([^"]*)" ".*": (\S+)$', line):
            indicator = f"{match[1]} ({match[2]})"
        if match := re.match(r"  (always|otherwise|when [^:]*): ([^\[#]*)", line):
            variants = [options[word] for word in re.findall(r"\w+", match[1]) if word in options]
            found.append(f"{' '.join([indicator, *variants])}: {match[2].strip()}")
    return found


def todos(draft):
    return "\n".join(re.findall(r'^ *todo "(?:[^"\\]|\\.)*" "(.*)"$', draft, re.M))
