"""The bundled standards and a user's own."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from greenkb.base.files import bundled, files_under, read_text
from greenkb.base.problems import NOWHERE, Place, Refusal, refuse
from greenkb.base.text import COMMA, Text, fold, suggest
from greenkb.catalog.cache import load
from greenkb.model.documents import identify
from greenkb.model.standard import Standard

# Reading only the heading keeps one assessment as quick among two hundred standards as among five.
_HEADING = re.compile(r"^standard[ \t]+(\w+)(.*(?:\n(?:[ \t\u3000#].*)?(?=\n|\Z))*)", re.M)
_NAMING = re.compile(r"(?:\A|^\s+(?:title|designation|also)\b)(.*)", re.M)


@dataclass(frozen=True, slots=True)
class _Entry:
    path: Path
    heading: str

    @property
    def names(self) -> list[str]:
        return [name for line in _NAMING.findall(self.heading) for name in re.findall(r'"([^"]*)"', line)]


class Catalog:
    """A standard in one of `folders` takes the place of a bundled one with the same id."""

    def __init__(self, folders: Iterable[Path | str] = ()) -> None:
        self.folders = tuple(map(Path, folders))
        self._found: dict[str, Standard | Refusal] = {}

    def ids(self) -> list[str]:
        return sorted(self._entries)

    def all(self) -> list[Standard]:
        return [self.get(name) for name in self.ids()]

    def path(self, standard_id: str) -> Path:
        return self._entries[standard_id].path

    def rule_files(self) -> set[Path]:
        """The user's rule files, and every file beside them or in `shared` that a `use` line could reach."""
        found: set[Path] = set()
        searched: set[Path] = set()
        pending = files_under(self.folders, (".gkb",))
        while pending:
            path = Path(os.path.realpath(pending.pop()))
            found.add(path)
            if path.parent not in searched:
                searched.add(path.parent)
                pending += [*path.parent.glob("*.gkb"), *path.parent.glob("shared/*.gkb")]
        return found

    def replaces_bundled(self, standard_id: str) -> bool:
        return standard_id in _bundled() and self.path(standard_id).resolve() != _bundled()[standard_id].path

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        """The standard with this id, designation or product name."""
        standard_id = name if name in self._entries else self._identify(name, place)
        if standard_id not in self._found:
            try:
                self._found[standard_id] = load(self.path(standard_id))
            except Refusal as refusal:
                self._found[standard_id] = refusal
        found = self._found[standard_id]
        if isinstance(found, Refusal):
            raise Refusal(found.problems)
        return found

    def _identify(self, name: str, place: Place) -> str:
        matches = self._by_name.get(fold(name)) or self._by_name.get("".join(identify(name)), {})
        if len(matches) == 1:
            return next(iter(matches))
        if matches:
            message = Text("“{}”可指多个标准。", "'{}' names several standards.").format(name)
            raise refuse(
                "ambiguous", message, Text("请写 {} 之一。", "Write one of {}.").format(COMMA.join(matches)), place
            )
        known = [*self.ids(), *(each for entry in self._entries.values() for each in entry.names)]
        mend = suggest(name, known) + Text("自己的标准请用 --rules 指定。", " Add your own standards with --rules.")
        raise refuse("unknown-standard", Text("未知的标准“{}”。", "Unknown standard '{}'.").format(name), mend, place)

    @cached_property
    def _by_name(self) -> dict[str, dict[str, None]]:
        index: dict[str, dict[str, None]] = {}
        for standard_id, entry in self._entries.items():
            for name in (standard_id, *entry.names):
                key, year = identify(name)
                for spelling in (fold(name), key, key + year):
                    index.setdefault(spelling, {})[standard_id] = None
        return index

    @cached_property
    def _entries(self) -> dict[str, _Entry]:
        return {**_bundled(), **_scan(self.folders)}


@cache
def _bundled() -> dict[str, _Entry]:
    return _scan([bundled("rules")])


def _scan(folders: Iterable[Path]) -> dict[str, _Entry]:
    entries: dict[str, _Entry] = {}
    for path in files_under(folders, (".gkb",)):
        if match := _HEADING.search(read_text(path)):
            first = entries.setdefault(match[1], _Entry(path, match[2])).path
            if first != path and first.resolve() != path.resolve():
                message = Text("两个文件都声明了标准“{}”。", "Two files declare the standard '{}'.").format(match[1])
                raise refuse(
                    "duplicate",
                    message,
                    Text("请改名或移走其一。", "Rename or move one."),
                    Place(str(path)),
                    Place(str(first)),
                )
    return entries
