"""Match the names that people write to the names that a standard declares."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import COMMA, Text, fold
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading import wording
from greenkb.reading.diagnostics import AmbiguousName, GivenTwice, UnknownName
from greenkb.reading.misspellings import mend_for
from greenkb.reading.tree import Entries, Scalar, Tree, is_blank, spellings

HEADING = spellings(
    standard="标准|评价标准|依据标准|标准编号|标准名称",
    id="编号|档案编号|dossier|dossier id",
    applicant="申请单位|申请者|申请人|企业|企业名称|单位名称|单位详细名称|填报单位|company",
    period="报告期|统计期|期间|年度|年份",
)
PARTS = spellings(
    value="数值|值|填报值|实测值|数据",
    unit="单位|计量单位|units",
    evidence="证明材料|证据|证明|依据",
    method="检测方法|方法|测定方法",
    confirmed="核实说明|核实|confirmation",
)
NOTES = ("evidence", "method", "confirmed")  # the parts that say something about a value
REMARKS = spellings(remarks="remark|note|notes|comment|comments|备注|说明|注|序号|no.|#")
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[【]\s*((?:[^()\[\]]|\([^()]*\))*?)\s*[)\]】]|([^/]*?)\s*/\s*(.+)")

_WITH_NOTE = re.compile(r"(.+?)[.\s_-]*(核实说明|证明材料|检测方法|confirmed|confirmation|evidence)", re.S)
_LONGEST_NAME = 200
_MOST_REMEMBERED = 10_000


class ResolvedName(NamedTuple):
    """A name as resolved: `draws.2.mass (t)` is the name `draws`, the path `2`, `mass`, and the unit `t`."""

    name: str
    unit: str = ""
    path: tuple[str, ...] = ()


class Names:
    """The names of one kind, by any of their spellings. The first spelling of each is its id."""

    def __init__(self, what: Text, named: Iterable[tuple[str, ...]]) -> None:
        self._what = what
        self._named = list(named)
        self._ids: dict[str, dict[str, None]] = {}
        for each in self._named:
            for spelling in each:
                self._ids.setdefault(fold(spelling), {})[each[0]] = None
        self._known: dict[str, ResolvedName] = {each[0]: ResolvedName(each[0]) for each in self._named}

    @staticmethod
    def of(what: Text, table: Mapping[str, str]) -> "Names":
        """The names of a lookup that `spellings` made."""
        named: dict[str, list[str]] = {}
        for spelling, name in table.items():
            named.setdefault(name, [name]).append(spelling)
        return Names(what, map(tuple, named.values()))

    def id(self, word: Scalar) -> str:
        """The id that `word` spells, with nothing around it."""
        known = self._known.get(word.text)
        if known and not known.unit and not known.path:
            return known.name
        found = self._exactly(word.text, word)
        if found is None:
            raise self._unknown(word)
        return found

    def key(self, word: Scalar) -> ResolvedName:
        """The id that `word` spells, with any unit or path."""
        found = self.find(word)
        if found is None:
            raise self._unknown(word)
        return found

    def find(self, word: Scalar) -> ResolvedName | None:
        """As `key`, but None for an unknown name."""
        found = self._known.get(word.text)
        if found is None and len(word.text) < _LONGEST_NAME:
            found = self._split(word)
            if found and len(self._known) < _MOST_REMEMBERED:
                self._known[word.text] = found
        return found

    def find_if_clear(self, word: Scalar) -> ResolvedName | None:
        """As `find`, but None for a name that may mean several things too."""
        try:
            return self.find(word)
        except Refusal:
            return None

    def has(self, word: Scalar) -> bool:
        """Whether `word` is a spelling, with nothing around it."""
        return len(word.text) < _LONGEST_NAME and fold(word.text) in self._ids

    def entries(self, entries: Entries, problems: list[Problem]) -> Iterator[tuple[ResolvedName, Scalar, Tree]]:
        """Each pair with its key resolved; unknown and repeated keys go to `problems`."""
        seen: dict[tuple[str, tuple[str, ...]], Scalar] = {}
        for word, value in entries.pairs:
            if len(problems) > limits.PROBLEMS:
                too_many = limits.exceeded(wording.FAULT_COUNT, limits.PROBLEMS, word.place)
                raise Refusal([*problems, *too_many.problems])
            if word.place.cell and is_blank(value):  # in a table, that is a heading or a remark
                continue
            try:
                key = self._known.get(word.text) or self.key(word)
            except Refusal as refusal:
                problems.extend(refusal.problems)
                continue
            first = seen.setdefault((key.name, key.path), word)
            if first is word:
                yield key, word, value
            else:
                problems.append(repeated(word, first, key.name))

    def _split(self, word: Scalar) -> ResolvedName | None:
        text = plain_characters(word.text).rstrip(":* ")
        for name, unit in ((text, ""), split_unit(text)):
            found = self._exactly(name, word)
            if found:
                return ResolvedName(found, unit)
            head, *path = re.sub(r"\[(\d+)\]", r".\1", name).split(".")
            if path and not _WITH_UNIT.fullmatch(path[-1]):
                found = self._exactly(head, word)
            if found:
                return ResolvedName(found, unit, tuple(each.strip() for each in path))
        name, note = split_note(text)
        found = self._exactly(name, word)
        if found:
            return ResolvedName(found, path=(note,))
        return None

    def _exactly(self, name: str, word: Scalar) -> str | None:
        ids = self._ids.get(fold(name), {})
        if len(ids) > 1:
            raise AmbiguousName(word=word.text, what=self._what, ids=COMMA.join(ids)).refusal(word.place)
        return next(iter(ids), None)

    def _unknown(self, word: Scalar) -> Refusal:
        advice = mend_for(word.text, self._named)
        return UnknownName(what=self._what, word=word.text[:80], advice=advice).refusal(word.place)


def split_unit(text: str) -> tuple[str, str]:
    """The name and the unit of `output (t)`, `output/t` or `砷/(mg/kg)`. The unit may be empty."""
    found = _WITH_UNIT.fullmatch(plain_characters(text))
    if found is None:
        return text, ""
    name = found[1] or found[3] or ""
    return name.rstrip("/ "), found[2] or found[4] or ""


def split_note(text: str) -> tuple[str, str]:
    """The name and the note of `output.confirmed` or `产量核实说明`. The note is empty where there is none."""
    found = _WITH_NOTE.fullmatch(text)
    if found is None:
        return text, ""
    return found[1], PARTS[fold(found[2])]


def repeated(word: Scalar, first: Scalar, name: str) -> Problem:
    return GivenTwice(word=word.text).problem(word.place, fact=name, other=first.place)
