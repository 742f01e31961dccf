"""Whose verdicts a new version of a standard would change."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.catalog.catalog import Catalog, PinnedCatalog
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


def effects(old: Standard, new: Standard, paths: Sequence[Path], catalog: Catalog) -> Iterator[Effect]:
    """One for each dossier, but for those under other standards."""
    before, after = (Assessor(PinnedCatalog(catalog, (old, new), each)) for each in (old, new))
    for raw in read_files(find_dossier_files(paths).files, before.catalog):
        outcome = before.outcome(raw)
        if isinstance(outcome, Refused) or outcome.standard is old:
            yield Effect(outcome, after.outcome(raw))
