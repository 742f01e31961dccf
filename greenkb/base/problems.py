"""Errors and warnings: what is wrong, where, and how to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from greenkb.base import problem_wording
from greenkb.base.text import EMPTY, Lang, Text, printable, width


class Place(NamedTuple):
    """A spot in a text file (line and column count from 1) or a cell of a table."""

    file: str = ""
    line: int = 0
    column: int = 0
    length: int = 0
    excerpt: str = ""
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        if self.cell and self.sheet:
            return f"{self.file}:{self.sheet}!{self.cell}"
        if self.cell or self.line:
            return f"{self.file}:{self.cell or self.line}"
        return self.file

    def underlined(self) -> list[str]:
        """The excerpt, and carets placed by display width so that they stay right after Chinese text."""
        if not self.excerpt:
            return []
        line = printable(self.excerpt.replace("\t", " "))
        start = max(self.column - 1, 0)
        if start > 160:
            line, start = "…" + line[start - 40 :], 41
        line = line[:240]
        carets = "^" * max(width(line[start : start + self.length]), 1)
        gutter = " " * len(str(self.line))
        return [f"  {self.line} | {line}", f"  {gutter} | {' ' * width(line[:start])}{carets}"]


NOWHERE = Place()
Severity = Literal["error", "warning"]


@dataclass(frozen=True, slots=True)
class Problem:
    """One finding. `code` is stable; `other` is the second place where two are involved.

    A `doubt` is a warning that an auditor would ask about, and `checks` are those that rest on it.
    One that `outlasts_confirmation`, as a broken mass balance does, stands whatever reason the dossier gives.
    """

    code: str
    message: Text
    mend: Text = EMPTY
    place: Place = NOWHERE
    fact: str = ""
    other: Place | None = None
    severity: Severity = "error"
    doubt: bool = False
    checks: tuple[str, ...] = ()
    outlasts_confirmation: bool = False

    def sentence(self) -> Text:
        """The message with its mend."""
        if not self.mend:
            return self.message
        return problem_wording.WITH_MEND.format(message=self.message, mend=self.mend)

    def render(self, lang: Lang = "en") -> str:
        where = ""
        if self.place.file:
            where = f"{self.place}: "
        lines = [f"{where}{problem_wording.SEVERITY[self.severity][lang]}[{self.code}]: {self.message[lang]}"]
        lines += self.place.underlined()
        if self.other:
            lines += [f"  {problem_wording.SEE_ALSO[lang]} {self.other}", *self.other.underlined()]
        if self.mend:
            lines.append(f"  {self.mend[lang]}")
        return printable("\n".join(lines))

    def to_json(self, lang: Lang = "en") -> dict[str, object]:
        extra = {"fact": self.fact, "mend": self.mend[lang], **_place_json(self.place)}
        if self.other:
            extra["other"] = _place_json(self.other)
        data: dict[str, object] = {"code": self.code, "message": self.message[lang]}
        data.update({key: value for key, value in extra.items() if value})
        if self.doubt:
            data.update(doubt=True, checks=list(self.checks))
        return data


def _place_json(place: Place) -> dict[str, object]:
    place = place._replace(excerpt=place.excerpt[:1000])  # a whole file may be one line
    return {key: value for key, value in place._asdict().items() if value and key != "length"}


def within_limit(found: Iterable[Problem]) -> tuple[Problem, ...]:
    """As many as are reported. The last of them then says that there are more."""
    from greenkb.base import file_wording, limits  # they are built on this module

    problems = tuple(found)
    if len(problems) <= limits.PROBLEMS:
        return problems
    listed = problems[: limits.PROBLEMS - 1]
    return listed + limits.exceeded(file_wording.FAULT_COUNT, limits.PROBLEMS, problems[len(listed)].place).problems


class Refusal(Exception):
    """Input that greenkb will not use, with every fault that it found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = within_limit(problems)
        super().__init__(self.problems)

    def render(self, lang: Lang = "en") -> str:
        return "\n".join(problem.render(lang) for problem in self.problems)

    def __str__(self) -> str:
        return self.render()
