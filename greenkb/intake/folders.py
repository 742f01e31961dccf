"""The dossier files of folders, and a warning for everything else in them."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text
from greenkb.intake import kinds, wording
from greenkb.intake.diagnostics import SkippedFile


@dataclass(frozen=True, slots=True)
class FoundFiles:
    files: list[Path] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)

    def skip(self, path: Path, reason: Text) -> None:
        self.skipped.append(SkippedFile(name=path.name, reason=reason).problem(Place(str(path))))


def find_dossier_files(paths: Iterable[Path]) -> FoundFiles:
    """Each path that is a file, whatever its name, and the dossier files under each folder, in order of name."""
    found = FoundFiles()
    for path in paths:
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
            _walk(path, found)
        else:
            found.files.append(path)
    return found


def _walk(top: Path, found: FoundFiles) -> None:
    def skip_closed_folder(error: OSError) -> None:
        found.skip(Path(error.filename), wording.CLOSED_FOLDER)

    for folder, subfolders, names in os.walk(top, onerror=skip_closed_folder):
        for name in sorted(names):
            _sort_file(Path(folder, name), found)
        subfolders[:] = [name for name in sorted(subfolders) if _is_entered(Path(folder, name), found)]


def _sort_file(path: Path, found: FoundFiles) -> None:
    name = PurePath(path.name)
    if kinds.is_litter(name):
        return
    reason = kinds.reason_to_skip(name)
    if reason is None and name.suffix.lower() == kinds.ZIP:
        from greenkb.intake.zips import holds_no_dossier

        if holds_no_dossier(path):
            reason = wording.ZIP_OF_OTHER_FILES
    if reason is None:
        found.files.append(path)
    else:
        found.skip(path, reason)


def _is_entered(folder: Path, found: FoundFiles) -> bool:
    if kinds.is_litter(PurePath(folder.name)):
        return False
    if folder.name.startswith("."):
        found.skip(folder, wording.HIDDEN)
        return False
    if folder.is_symlink():
        found.skip(folder, wording.LINKED_FOLDER)
        return False
    return True
