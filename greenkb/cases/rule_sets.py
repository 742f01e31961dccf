"""The rule files that judged a case are kept with it, and go on judging it until the auditor takes newer ones."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from greenkb.base.files import digest, read_text, write
from greenkb.base.problems import Place, Refusal
from greenkb.cases.diagnostics import RulesChangedOnDisk, RulesDoNotMatch
from greenkb.cases.records import RuleSet
from greenkb.cases.store import CaseStore
from greenkb.catalog.catalog import Catalog
from greenkb.model.standard import Standard

MAIN_FILE = "the-standard.gkb"  # with a hyphen, so that no `use` line can mean it


class KeptCatalog(Catalog):
    """The standards of a case, where they differ from those that are installed."""

    def replaces_bundled(self, standard_id: str) -> bool:
        return False  # the case has its own warning, which names no folder of the store


def keep_rules(standard: Standard, store: CaseStore) -> RuleSet:
    """Its files, laid out so that each `use` finds among them what it found before."""
    *used, main = standard.sources
    paths = {main: MAIN_FILE}
    for source in used:
        paths[source] = Path(source).name
        if Path(source).parent != Path(main).resolve().parent:
            paths[source] = f"shared/{Path(source).name}"
    with store.writing() as tables:
        for source, expected in standard.sources.items():
            if not tables.has_file(expected) and tables.add_file(read_text(Path(source)).encode()) != expected:
                raise RulesChangedOnDisk().refusal(Place(source))
    return RuleSet(digest=standard.digest, files={paths[source]: each for source, each in standard.sources.items()})


def installed_digest(standard_id: str, installed: Catalog) -> str | None:
    """None if there is no such standard here, or it does not compile."""
    if standard_id not in installed.ids():
        return None
    try:
        return installed.get(standard_id).digest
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
            path.parent.mkdir(parents=True, exist_ok=True)
            write(path, store.content(file_digest))
    return folder / MAIN_FILE
