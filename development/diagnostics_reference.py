"""Write docs/diagnostics.md from the project's Diagnostic classes."""

import inspect
import pkgutil
import re
from collections import defaultdict
from importlib import import_module
from pathlib import Path
from typing import get_type_hints

import greenkb
from greenkb.base.diagnostic import Diagnostic
from greenkb.base.files import write
from greenkb.base.text import Text

PAGE = Path(__file__).resolve().parent.parent / "docs" / "diagnostics.md"

_INTRODUCTION = """\
# Diagnostics

This page lists every error, warning and doubt by its code, with its wording in both languages. `python3 run.py docs`
writes it from the source, so do not edit it. [Mistakes in rule files](rule-mistakes.md) has an example of each code
that `greenkb check` and `greenkb test` give.

Codes are stable, and are what a program should match; the wording may change. `{name}` stands for what is filled in.

| kind | means |
| --- | --- |
| error | The input is refused. Among the findings of `greenkb lca`, it is a breach of the standard's rules instead. |
| warning | The input is used all the same. |
| doubt | A warning that an auditor would ask about. It stays open until the dossier confirms its fact. |
"""
_TABLE_HEADER = ["| kind | arises when | wording |", "| --- | --- | --- |"]
_CODE_SPAN = re.compile(r"(`[^`]*`)")
_MARKUP = re.compile(r"[\\*<]|(?<=\])\(|(?<!\w)_")


def declared_diagnostics() -> list[type[Diagnostic]]:
    """Every diagnostic that has wording, by module and then in the order of its source."""
    found = []
    for listed in pkgutil.walk_packages(greenkb.__path__, prefix="greenkb."):
        for member in vars(import_module(listed.name)).values():
            is_diagnostic = inspect.isclass(member) and issubclass(member, Diagnostic)
            if is_diagnostic and member.__module__ == listed.name and hasattr(member, "message"):
                found.append(member)
    return found


def reference() -> str:
    rows_by_code: dict[str, list[str]] = defaultdict(list)
    for diagnostic in declared_diagnostics():
        rows_by_code[diagnostic.code].append(_row(diagnostic))
    lines = [_INTRODUCTION]
    for code, rows in sorted(rows_by_code.items()):
        lines += [f"## {code}", "", *_TABLE_HEADER, *rows, ""]
    return "\n".join(lines)


def _row(diagnostic: type[Diagnostic]) -> str:
    kind: str = diagnostic.severity
    if diagnostic.is_doubt:
        kind = "doubt"
    first_paragraph, _, _ = inspect.cleandoc(diagnostic.__doc__ or "").partition("\n\n")
    wording = _wording(diagnostic)
    return f"| {kind} | {_cell(first_paragraph)} | {_cell(wording.en)}<br>{_cell(wording.zh)} |"


def _wording(diagnostic: type[Diagnostic]) -> Text:
    """The message and its mend as a user would see them, with `{name}` for each field."""
    placeholders = {name: "{" + name + "}" for name in get_type_hints(diagnostic)}
    return diagnostic(**placeholders).problem().sentence()


def _cell(text: str) -> str:
    """One line of Markdown, in which only code spans are markup."""
    cell = ""
    for piece in _CODE_SPAN.split(" ".join(text.split())):
        if _CODE_SPAN.fullmatch(piece):
            cell += piece
        else:
            cell += _MARKUP.sub(r"\\\g<0>", piece)
    return cell.replace("|", r"\|")


if __name__ == "__main__":
    write(PAGE, reference())
    print(f"Wrote {PAGE}")
