"""A zip of dossiers. Its files are read in memory, and never written to the disk."""

import zipfile
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from greenkb.base import limits
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.intake import kinds, wording
from greenkb.intake.diagnostics import DamagedZip, SkippedFile

_NAME_IS_UTF8 = 0x800
_PARTS_OF_A_DOCUMENT = {"[Content_Types].xml", "mimetype", "xl/workbook.xml"}


class DossierZip:
    """`members` are the files to read, by the names that messages give them, and `skipped` names the others."""

    def __init__(self, stream: BinaryIO, file: str) -> None:
        try:
            self._archive = zipfile.ZipFile(stream)
        except Exception:  # zipfile raises many kinds
            raise DamagedZip().refusal(Place(file)) from None
        self._check_limits(Place(file))
        self.members: list[tuple[str, zipfile.ZipInfo]] = []
        self.skipped: list[Problem] = []
        for member in sorted(self._archive.infolist(), key=_path_of):
            self._sort(member, file)

    def content(self, name: str, member: zipfile.ZipInfo) -> bytes:
        try:
            with self._archive.open(member) as stream:
                return stream.read(member.file_size + 1)  # no more than it declares, whatever it holds
        except Exception:
            raise DamagedZip().refusal(Place(name)) from None

    def _check_limits(self, place: Place) -> None:
        members = self._archive.infolist()
        if len(members) > limits.ZIP_FILES:
            raise limits.exceeded(wording.FILES_IN_ZIP, limits.ZIP_FILES, place)
        if sum(member.file_size for member in members) > limits.ZIP_UNPACKED_BYTES:
            raise limits.exceeded(wording.UNPACKED_ZIP, limits.ZIP_UNPACKED_BYTES, place)

    def _sort(self, member: zipfile.ZipInfo, file: str) -> None:
        path = _path_of(member)
        if member.filename.endswith(("/", "\\")) or kinds.is_litter(path):
            return
        name = f"{file}/{path}"
        reason = kinds.reason_to_skip(path)
        if path.suffix.lower() == kinds.ZIP:
            reason = wording.ZIP_IN_ZIP
        if reason is None:
            self.members.append((name, member))
        else:
            self.skipped.append(SkippedFile(name=path.name, reason=reason).problem(Place(name)))


def is_office_document(stream: BinaryIO) -> bool:
    """A workbook is a zip too. The stream is left at its start."""
    try:
        return not _PARTS_OF_A_DOCUMENT.isdisjoint(zipfile.ZipFile(stream).namelist())
    except Exception:
        return False
    finally:
        stream.seek(0)


def holds_no_dossier(path: Path) -> bool:
    """Whether a zip opens, and has only other files in it, as one of scanned certificates has."""
    with suppress(Refusal, OSError), path.open("rb") as stream:
        return not is_office_document(stream) and not DossierZip(stream, str(path)).members
    return False


def _path_of(member: zipfile.ZipInfo) -> PurePosixPath:
    """Chinese Windows writes names in GBK, and macOS in UTF-8, and neither says so."""
    name = member.filename
    if not member.flag_bits & _NAME_IS_UTF8:
        for encoding in ("utf-8", "gb18030"):
            with suppress(UnicodeError):
                name = member.filename.encode("cp437").decode(encoding)
                break
    return PurePosixPath(name.replace("\\", "/").lstrip("/"))
