"""Split a rule file into logical lines, nested by indentation."""

import re
from dataclasses import dataclass, field

from greenkb.base.problems import Place

_NOT_CODE = re.compile(r'"(?:[^"\\\n]|\\.)*"?|#.*')


@dataclass(slots=True)
class Line:
    """A logical line: several physical ones while a bracket is open."""

    number: int
    indent: int
    text: str
    children: list["Line"] = field(default_factory=list)

    def place(self, file: str, start: int, end: int) -> Place:
        """Where the characters from `start` to `end` of this line stand in the file."""
        before = self.text[:start].split("\n")
        excerpt = self.text.split("\n")[len(before) - 1]
        return Place(file, self.number + len(before) - 1, len(before[-1]) + 1, end - start, excerpt)


def outline(text: str) -> list[Line]:
    """The top-level lines of `text`, without blank lines and lines of comment."""
    root = Line(0, -1, "")
    path = [root]
    open_brackets = 0
    pending = ""
    for number, physical in enumerate(text.split("\n"), 1):
        code = _NOT_CODE.sub('""', physical)
        if not physical.strip() or physical.lstrip().startswith("#"):
            pending += "\n" + physical
            continue
        indent = len(re.sub(r"\S.*", "", physical).replace("\t", "    ").replace("\u3000", "  "))
        closes = code.lstrip()[0] in ")]}"
        # A line that is not indented further starts afresh, so that a forgotten bracket swallows nothing.
        if open_brackets > 0 and (indent > path[-1].indent or closes):
            path[-1].text += pending + "\n" + physical
        else:
            while path[-1].indent >= indent:
                path.pop()
            path[-1].children.append(line := Line(number, indent, physical))
            path.append(line)
            open_brackets = 0
        pending = ""
        open_brackets += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
        # A clause such as [4.1 a)] closes a bracket that it never opened.
        open_brackets += sum(c.count(")") - c.count("(") for c in re.findall(r"\[[^\[\]]*\]", code))
    return root.children
