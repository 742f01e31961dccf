"""Split a rule file into logical lines, nested by indentation."""

import re
from dataclasses import dataclass, field

from greenkb.base.problems import Place

_NOT_CODE = re.compile(r'"(?:[^"\\\n]|\\.)*"?|#.*')
_CLAUSE = re.compile(r"\[[^\[\]]*\]")


@dataclass(slots=True)
class LogicalLine:
    """One line of the language: several of the file while a bracket is open."""

    number: int
    indent: int
    text: str
    children: list["LogicalLine"] = field(default_factory=list)

    def place(self, file: str, start: int, end: int) -> Place:
        """Where the characters from `start` to `end` of this line stand in the file."""
        before = self.text[:start].split("\n")
        excerpt = self.text.split("\n")[len(before) - 1]
        return Place(file, self.number + len(before) - 1, len(before[-1]) + 1, end - start, excerpt)


def outline(text: str) -> list[LogicalLine]:
    """The top-level lines of `text`, without blank lines and lines of comment."""
    root = LogicalLine(number=0, indent=-1, text="")
    ancestors = [root]
    open_brackets = 0
    skipped = ""
    for number, physical in enumerate(text.split("\n"), 1):
        if not physical.strip() or physical.lstrip().startswith("#"):
            skipped += "\n" + physical
            continue
        code = _NOT_CODE.sub('""', physical)
        indent = _indent_of(physical)
        # A line that is not indented further starts afresh, so that a forgotten bracket swallows nothing.
        may_continue = indent > ancestors[-1].indent or code.lstrip()[0] in ")]}"
        if open_brackets > 0 and may_continue:
            ancestors[-1].text += skipped + "\n" + physical
        else:
            while ancestors[-1].indent >= indent:
                ancestors.pop()
            line = LogicalLine(number, indent, physical)
            ancestors[-1].children.append(line)
            ancestors.append(line)
            open_brackets = 0
        skipped = ""
        open_brackets += _brackets_opened(code)
    return root.children


def _indent_of(physical: str) -> int:
    """A tab counts as four spaces, and an ideographic space as two."""
    margin = physical[: len(physical) - len(physical.lstrip())]
    return len(margin.replace("\t", "    ").replace("\u3000", "  "))


def _brackets_opened(code: str) -> int:
    """How many more brackets `code` opens than it closes."""
    opened = sum(code.count(bracket) for bracket in "([{")
    closed = sum(code.count(bracket) for bracket in ")]}")
    # A clause such as [4.1 a)] closes a bracket that it never opened.
    for clause in _CLAUSE.findall(code):
        opened -= clause.count("(")
        closed -= clause.count(")")
    return opened - closed
