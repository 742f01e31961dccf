"""Warnings that only a whole batch can give: the files that it skips, and ids that it has seen before."""

from collections.abc import Sequence
from typing import NamedTuple

from greenkb.base.problems import Place, Problem
from greenkb.dossier.binding import stated_heading
from greenkb.intake.diagnostics import RepeatedId
from greenkb.intake.files import Unreadable
from greenkb.reading.tree import Raw

# The warnings that tell what was read or left out. A batch shows them whatever its format.
FILE_WARNINGS = ("skipped", "duplicate-id", "hidden", "struck", "merged", "unread")


class Identity(NamedTuple):
    id: str
    place: Place


def identity_of(raw: Raw | Unreadable) -> Identity | None:
    if isinstance(raw, Unreadable):
        return None
    return Identity(stated_heading(raw, "id") or raw.default_id, raw.tree.place._replace(excerpt=""))


class BatchFlags:
    """Takes the dossiers in order. The first carries the warnings about the files that were skipped."""

    def __init__(self, skipped: Sequence[Problem]) -> None:
        self._skipped = list(skipped)
        self._first_places: dict[str, Place] = {}

    def warnings_for(self, identity: Identity | None) -> list[Problem]:
        warnings, self._skipped = self._skipped, []
        if identity is None:
            return warnings
        if identity.id in self._first_places:
            warnings.append(RepeatedId(id=identity.id).problem(identity.place, other=self._first_places[identity.id]))
        else:
            self._first_places[identity.id] = identity.place
        return warnings
