"""The rule files that judged a case are kept with it, and go on judging it until the auditor takes newer ones."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from greenkb.base.files import digest, read_text, write
from greenkb.base.problems import Place, Refusal
from greenkb.cases.diagnostics import RuleFileNameClash, RulesChangedOnDisk, RulesDoNotMatch
from greenkb.cases.records import RULE_FILE_NAME, RuleSet
from greenkb.cases.store import CaseStore
from greenkb.catalog.catalog import Catalog
from greenkb.model.standard import Standard

MAIN_FILE = "the-standard.gkb"  # with a hyphen, so that no `use` line can mean it


class KeptCatalog(Catalog):
    """The standards of a case, where they differ from those that are installed."""

    def replaces_bundled(self, standard_id: str) -> bool:
        return False  # the case has its own warning, which names no folder of the store


def keep_rules(standard: Standard, store: CaseStore) -> RuleSet:
    """Its files, and those of the standards that it rests on. Side by side, each is found before any bundled one."""
    files = {}
    for source, expected in standard.sources.items():
        name = Path(source).name
        if source == standard.heading.place.file:
            name = MAIN_FILE
        if name in files or not re.match(RULE_FILE_NAME, name):
            raise RuleFileNameClash(name=name).refusal(Place(source))
        files[name] = expected
    with store.writing() as tables:
        for source, expected in standard.sources.items():
            if not tables.has_file(expected) and tables.add_file(read_text(Path(source)).encode()) != expected:
                raise RulesChangedOnDisk().refusal(Place(source))
    return RuleSet(digest=standard.digest, files=files)


def installed_digest(reference: str, installed: Catalog) -> str | None:
    """None if there is no such standard here, or it does not compile."""
    try:
        return installed.get(reference).digest
    except Refusal:
        return None


def catalog_of(rules: Mapping[str, RuleSet], store: CaseStore, installed: Catalog) -> Catalog:
    """One in which these standards are exactly as they were kept."""
    if all(installed_digest(name, installed) == kept.digest for name, kept in rules.items()):
        return installed
    catalog = _kept_catalog(tuple(_written_out(kept, store) for kept in rules.values()))
    for name, kept in rules.items():
        if catalog.get(name).digest != kept.digest:
            raise RulesDoNotMatch(standard=name).refusal()
    return catalog


@lru_cache(maxsize=64)
def _kept_catalog(main_files: tuple[Path, ...]) -> Catalog:
    return KeptCatalog(main_files)


def _written_out(kept: RuleSet, store: CaseStore) -> Path:
    """The main file. The compiler reads files, so they are copied out of the store; the copies are safe to delete."""
    folder = store.folder / "rules" / digest(repr(sorted(kept.files.items())))[:24]
    for name, file_digest in kept.files.items():
        path = folder / name
        if not path.is_file() or digest(path.read_bytes()) != file_digest:
            folder.mkdir(parents=True, exist_ok=True)
            write(path, store.content(file_digest))
    return folder / MAIN_FILE
