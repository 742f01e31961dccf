"""The bundled standards and a user's own."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from greenkb.base.files import bundled, files_under, read_text
from greenkb.base.problems import NOWHERE, Place, Refusal
from greenkb.base.text import COMMA, fold, suggest
from greenkb.catalog.cache import load
from greenkb.catalog.diagnostics import AmbiguousStandard, StandardDeclaredTwice, UnknownStandard
from greenkb.model.documents import identify
from greenkb.model.standard import Standard

# Reading only the heading keeps one assessment as quick among two hundred standards as among five.
_HEADING = re.compile(r"^standard[ \t]+(\w+)(.*(?:\n(?:[ \t\u3000#].*)?(?=\n|\Z))*)", re.M)
_NAMING = re.compile(r"(?:\A|^\s+(?:title|designation|also)\b)(.*)", re.M)


@dataclass(frozen=True, slots=True)
class _RuleFile:
    """A standard's file, of which only the heading has been read."""

    path: Path
    heading: str

    @property
    def names(self) -> list[str]:
        """The product's names, the title, the designation and the aliases."""
        names = []
        for line in _NAMING.findall(self.heading):
            names += re.findall(r'"([^"]*)"', line)
        return names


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
        return standard_id in self._replaced

    @cached_property
    def _replaced(self) -> set[str]:
        return {name for name, entry in _bundled().items() if self.path(name).resolve() != entry.path}

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        """The standard with this id, designation or product name."""
        standard_id = self._identify(name, place)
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
        if name in self._entries:
            return name
        matches = self._by_name.get(fold(name)) or self._by_name.get("".join(identify(name)), [])
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise AmbiguousStandard(name=name, ids=COMMA.join(matches)).refusal(place)
        known = self.ids()
        for entry in self._entries.values():
            known += entry.names
        raise UnknownStandard(name=name, suggestion=suggest(name, known)).refusal(place)

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        """The ids that go by each spelling. A designation counts with and without its year."""
        index: dict[str, list[str]] = {}
        for standard_id, entry in self._entries.items():
            spellings = set()
            for name in (standard_id, *entry.names):
                key, year = identify(name)
                spellings.update([fold(name), key, key + year])
            for spelling in spellings:
                index.setdefault(spelling, []).append(standard_id)
        return index

    @cached_property
    def _entries(self) -> dict[str, _RuleFile]:
        return {**_bundled(), **_scan(self.folders)}


@cache
def _bundled() -> dict[str, _RuleFile]:
    return _scan([bundled("rules")])


def _scan(folders: Iterable[Path]) -> dict[str, _RuleFile]:
    entries: dict[str, _RuleFile] = {}
    for path in files_under(folders, (".gkb",)):
        match = _HEADING.search(read_text(path))
        if not match:
            continue
        standard_id, heading = match.groups()
        first = entries.setdefault(standard_id, _RuleFile(path, heading)).path
        if first != path and first.resolve() != path.resolve():
            raise StandardDeclaredTwice(name=standard_id).refusal(Place(str(path)), other=Place(str(first)))
    return entries
