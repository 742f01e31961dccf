"""The bundled standards and a user's own."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain
from pathlib import Path

from greenkb.base.files import bundled, files_under, read_text
from greenkb.base.problems import NOWHERE, Place, Refusal
from greenkb.base.text import COMMA, fold, suggest
from greenkb.catalog.cache import load
from greenkb.catalog.diagnostics import (
    AmbiguousStandard,
    EditionDeclaredTwice,
    NoEditions,
    StandardDeclaredTwice,
    UnknownEdition,
    UnknownStandard,
)
from greenkb.model.documents import identify
from greenkb.model.editions import SEPARATOR, Edition, read_edition
from greenkb.model.standard import Standard

# Reading only the heading keeps one assessment as quick among two hundred standards as among five.
_HEADING = re.compile(r"^standard[ \t]+(\w+)(.*(?:\n(?:[ \t\u3000#].*)?(?=\n|\Z))*)", re.M)
_NAMING = re.compile(r"(?:\A|^\s+(?:title|designation|also)\b)(.*)", re.M)
_EDITION = re.compile(r'^\s+edition\s*"(?P<name>[^"]*)"\s*in\s+force\s+from\s+(?P<since>[\d/-]+)', re.M)


@dataclass(frozen=True, slots=True)
class _RuleFile:
    """A standard's file, of which only the heading has been read."""

    id: str
    path: Path
    heading: str
    edition: Edition | None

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
        self._found: dict[Path, Standard | Refusal] = {}

    def ids(self) -> list[str]:
        return sorted(self._entries)

    def all(self) -> list[Standard]:
        """The latest edition of each."""
        return [self.get(name) for name in self.ids()]

    def path(self, standard_id: str) -> Path:
        return self._entries[standard_id][-1].path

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
        return {name for name, files in _bundled().items() if self.path(name).resolve() != files[-1].path}

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        """The standard with this id, designation or product name. Of its editions, the latest that `name` can mean."""
        path = self._files(name, place)[-1].path
        if path not in self._found:
            try:
                self._found[path] = load(path)
            except Refusal as refusal:
                self._found[path] = refusal
        found = self._found[path]
        if isinstance(found, Refusal):
            raise Refusal(found.problems)
        return found

    def editions(self, name: str, place: Place = NOWHERE) -> list[Edition]:
        """Those that `name` can mean, the earliest first: one for `board@2026`, and all for `board`."""
        return [file.edition for file in self._files(name, place) if file.edition]

    def _files(self, name: str, place: Place) -> list[_RuleFile]:
        if name in self._entries:
            return self._entries[name]
        matches = self._by_name.get(fold(name)) or self._by_name.get("".join(identify(name)), [])
        ids = list(dict.fromkeys(file.id for file in matches))
        if len(ids) == 1:
            return matches
        if ids:
            raise AmbiguousStandard(name=name, ids=COMMA.join(ids)).refusal(place)
        if SEPARATOR in name:
            return [self._edition_named(name, place)]
        known = self.ids()
        for files in self._entries.values():
            known += files[-1].names
        raise UnknownStandard(name=name, suggestion=suggest(name, known)).refusal(place)

    def _edition_named(self, reference: str, place: Place) -> _RuleFile:
        name, _, edition = reference.partition(SEPARATOR)
        files = self._files(name.strip(), place)
        by_edition = {file.edition.name: file for file in files if file.edition}
        if not by_edition:
            raise NoEditions(name=files[0].id).refusal(place)
        if edition.strip() not in by_edition:
            raise UnknownEdition(name=name, edition=edition, known=COMMA.join(by_edition)).refusal(place)
        return by_edition[edition.strip()]

    @cached_property
    def _by_name(self) -> dict[str, list[_RuleFile]]:
        """The files that go by each spelling. A designation counts with and without its year."""
        index: dict[str, list[_RuleFile]] = {}
        for file in chain.from_iterable(self._entries.values()):
            spellings = set()
            for name in (file.id, *file.names):
                key, year = identify(name)
                spellings.update([fold(name), key, key + year])
            for spelling in spellings:
                index.setdefault(spelling, []).append(file)
        return index

    @cached_property
    def _entries(self) -> dict[str, list[_RuleFile]]:
        return {**_bundled(), **_scan(self.folders)}


class PinnedCatalog(Catalog):
    """A catalog in which every name of any of the `versions` of a standard means the `chosen` one."""

    def __init__(self, others: Catalog, versions: Iterable[Standard], chosen: Standard) -> None:
        super().__init__(others.folders)
        self._chosen = chosen
        self._names: set[str] = set()
        for version in versions:
            self._names.update((version.id, version.heading.designation, version.heading.product.zh))

    def replaces_bundled(self, standard_id: str) -> bool:
        return False

    def editions(self, name: str, place: Place = NOWHERE) -> list[Edition]:
        return []

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        if name.partition(SEPARATOR)[0] in self._names:
            return self._chosen
        found = super().get(name, place)
        if found.id in self._names:
            return self._chosen
        return found


@cache
def _bundled() -> dict[str, list[_RuleFile]]:
    """The product standards. Those in cited/ serve only the checks that rest on them."""
    return _scan(sorted(bundled("rules").glob("*.gkb")))


def _scan(folders: Iterable[Path]) -> dict[str, list[_RuleFile]]:
    """The files of each id, the earliest edition first."""
    entries: dict[str, list[_RuleFile]] = {}
    for path in files_under(folders, (".gkb",)):
        match = _HEADING.search(read_text(path))
        if not match:
            continue
        standard_id, heading = match.groups()
        file, others = _RuleFile(standard_id, path, heading, _edition(heading)), entries.setdefault(standard_id, [])
        if all(other.path.resolve() != path.resolve() for other in others):
            _add_edition(file, others)
    return entries


def _edition(heading: str) -> Edition | None:
    line = _EDITION.search(heading)
    if line is None:
        return None
    return read_edition(line["name"], line["since"])


def _add_edition(file: _RuleFile, others: list[_RuleFile]) -> None:
    earlier = 0
    for other in others:
        place, other_place = Place(str(file.path)), Place(str(other.path))
        if file.edition is None or other.edition is None:
            raise StandardDeclaredTwice(name=file.id).refusal(place, other=other_place)
        if file.edition.name == other.edition.name or file.edition.since == other.edition.since:
            raise EditionDeclaredTwice(name=file.id).refusal(place, other=other_place)
        if other.edition.since < file.edition.since:
            earlier += 1
    others.insert(earlier, file)
