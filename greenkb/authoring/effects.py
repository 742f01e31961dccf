"""Whose verdicts a new version of a standard would change."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.base.problems import NOWHERE, Place
from greenkb.catalog.catalog import Catalog
from greenkb.intake.files import read_files
from greenkb.intake.folders import find_dossier_files
from greenkb.model.standard import Standard


class Effect(NamedTuple):
    before: Outcome
    after: Outcome

    def moved(self) -> list[tuple[str, str, str]]:
        """Each check whose status differs, with the two statuses."""
        if isinstance(self.before, Refused) or isinstance(self.after, Refused):
            return []
        was = {check.id: check.status for check in self.before.checks}
        now = {check.id: check.status for check in self.after.checks}
        moved: list[tuple[str, str, str]] = []
        for name in {**was, **now}:
            old, new = was.get(name, "not_applicable"), now.get(name, "not_applicable")
            if old != new:
                moved.append((name, old, new))
        return moved


class _Pinned(Catalog):
    """A catalog in which every name of either version means one of them."""

    def __init__(self, others: Catalog, versions: Sequence[Standard], chosen: Standard) -> None:
        super().__init__(others.folders)
        self._chosen = chosen
        self._names: set[str] = set()
        for version in versions:
            self._names.update((version.id, version.heading.designation, version.heading.product.zh))

    def replaces_bundled(self, standard_id: str) -> bool:
        return False

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        if name in self._names:
            return self._chosen
        found = super().get(name, place)
        if found.id in self._names:
            return self._chosen
        return found


def effects(old: Standard, new: Standard, paths: Sequence[Path], catalog: Catalog) -> Iterator[Effect]:
    """One for each dossier, but for those under other standards."""
    before, after = (Assessor(_Pinned(catalog, (old, new), each)) for each in (old, new))
    for raw in read_files(find_dossier_files(paths).files, before.catalog):
        outcome = before.outcome(raw)
        if isinstance(outcome, Refused) or outcome.standard is old:
            yield Effect(outcome, after.outcome(raw))
