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
        was, now = ({check.id: check.status for check in each.checks} for each in (self.before, self.after))
        pairs = ((name, was.get(name, "not_applicable"), now.get(name, "not_applicable")) for name in {**was, **now})
        return [each for each in pairs if each[1] != each[2]]


class _Pinned(Catalog):
    """A catalog in which every name of either version means one of them."""

    def __init__(self, others: Catalog, versions: Sequence[Standard], chosen: Standard) -> None:
        super().__init__(others.folders)
        self._chosen, self._names = (
            chosen,
            {name for each in versions for name in (each.id, each.heading.designation, each.heading.product.zh)},
        )

    def replaces_bundled(self, standard_id: str) -> bool:
        return False

    def get(self, name: str, place: Place = NOWHERE) -> Standard:
        found = None if name in self._names else super().get(name, place)
        return found if found and found.id not in self._names else self._chosen


def effects(old: Standard, new: Standard, paths: Sequence[Path], catalog: Catalog) -> Iterator[Effect]:
    """One for each dossier, but for those under other standards."""
    before, after = (Assessor(_Pinned(catalog, (old, new), each)) for each in (old, new))
    for raw in read_files(find_dossier_files(paths).files, before.catalog):
        outcome = before.outcome(raw)
        if isinstance(outcome, Refused) or outcome.standard is old:
            yield Effect(outcome, after.outcome(raw))
