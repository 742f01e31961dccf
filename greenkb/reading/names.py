"""Match the names that people write to the names that a standard declares."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import COMMA, Text, fold, suggest
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.tree import Entries, Scalar, Tree, is_blank, spellings

HEADING = spellings(
    standard="标准|评价标准|依据标准|标准编号|标准名称",
    id="编号|档案编号|dossier|dossier id",
    applicant="申请单位|申请者|申请人|企业|企业名称",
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


class Key(NamedTuple):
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
        self._known: dict[str, Key] = {each[0]: Key(each[0]) for each in self._named}

    @staticmethod
    def of(what: Text, table: Mapping[str, str]) -> "Names":
        return Names(what, [(name, *(s for s in table if table[s] == name)) for name in dict.fromkeys(table.values())])

    def id(self, word: Scalar) -> str:
        """The id that `word` spells, with nothing around it."""
        known = self._known.get(word.text)
        found = known.name if known and not known.unit and not known.path else self._exactly(word.text, word)
        if found is None:
            raise self._unknown(word)
        return found

    def key(self, word: Scalar) -> Key:
        """The id that `word` spells, with any unit or path."""
        if (found := self.find(word)) is None:
            raise self._unknown(word)
        return found

    def find(self, word: Scalar) -> Key | None:
        found = self._known.get(word.text)
        if found is None and len(word.text) < 200 and (found := self._split(word)) and len(self._known) < 10_000:
            self._known[word.text] = found
        return found

    def entries(self, entries: Entries, problems: list[Problem]) -> Iterator[tuple[Key, Scalar, Tree]]:
        """Each pair with its key resolved; unknown and repeated keys go to `problems`."""
        seen: dict[tuple[str, tuple[str, ...]], Scalar] = {}
        for word, value in entries.pairs:
            if len(problems) > limits.PROBLEMS:
                raise Refusal(
                    [
                        *problems,
                        *limits.exceeded(Text("错误数", "The number of faults"), limits.PROBLEMS, word.place).problems,
                    ]
                )
            try:
                key = self.key(word)
            except Refusal as refusal:
                if not (word.place.cell and is_blank(value)):  # in a table, that is a heading or a remark
                    problems.extend(refusal.problems)
                continue
            if word.place.cell and is_blank(value):
                continue
            first = seen.setdefault((key.name, key.path), word)
            if first is word:
                yield key, word, value
            else:
                problems.append(repeated(word, first, key.name))

    def _split(self, word: Scalar) -> Key | None:
        text = plain_characters(word.text).rstrip(":* ")
        match = _WITH_UNIT.fullmatch(text)
        for name, unit in ((text, ""), *([(match[1] or match[3] or "", match[2] or match[4] or "")] if match else [])):
            head, *path = re.sub(r"\[(\d+)\]", r".\1", name).split(".")
            if found := self._exactly(name, word):
                return Key(found, unit)
            if path and not _WITH_UNIT.fullmatch(path[-1]) and (found := self._exactly(head, word)):
                return Key(found, unit, tuple(each.strip() for each in path))
        return None

    def _exactly(self, name: str, word: Scalar) -> str | None:
        ids = self._ids.get(fold(name), {})
        if len(ids) > 1:
            message = Text("“{}”可指多个{}。", "'{}' may mean more than one {}.").format(word.text, self._what)
            raise refuse(
                "ambiguous", message, Text("请写 {} 之一。", "Write one of {}.").format(COMMA.join(ids)), word.place
            )
        return next(iter(ids), None)

    def _unknown(self, word: Scalar) -> Refusal:
        known = [each[0] for each in self._named] + [spelling for each in self._named for spelling in each[1:]]
        if len(self._named) <= 8:
            listed = Text(
                *(
                    sep.join(each[at if len(each) > 1 else 0] for each in self._named)
                    for sep, at in (("、", 1), (", ", 0))
                )
            )
            choices = Text("可用的有：{}。", "Choose from: {}.").format(listed)
            near = suggest(word.text, known)
            mend = Text("{}{}", "{} {}").format(near, choices) if near.en.endswith("?") else choices
        else:
            mend = suggest(word.text, known)
        return refuse(
            "unknown-name",
            Text("未知的{}“{}”。", "Unknown {} '{}'.").format(self._what, word.text[:80]),
            mend,
            word.place,
        )


def repeated(word: Scalar, first: Scalar, name: str) -> Problem:
    message = Text("“{}”出现了两次。", "'{}' is given twice.").format(word.text)
    return Problem("duplicate", message, Text("请只保留一处。", "Keep one."), word.place, name, first.place)
