"""The files of a database, in a folder or a zip. A zip is read in memory, and never unpacked to the disk."""

import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from greenkb.base import limits
from greenkb.base.file_wording import FILE_SIZE
from greenkb.base.files import files_under, open_input, read_bytes
from greenkb.base.problems import Place
from greenkb.databases import wording
from greenkb.databases.diagnostics import DamagedArchive, DamagedMember, NotADatabase

_SUFFIXES = (".xml", ".json")
_START_OF_ZIP = b"PK\x03\x04"


@dataclass(frozen=True, slots=True)
class DatasetFile:
    path: PurePosixPath
    place: Place
    read: Callable[[], bytes]


class DatasetFiles:
    """Both formats keep each kind of dataset in a folder of its own, in a file named for its id."""

    def __init__(self, files: Iterable[DatasetFile]) -> None:
        self._by_folder: dict[tuple[str, str], dict[str, DatasetFile]] = defaultdict(dict)
        for file in sorted(files, key=lambda file: file.path):
            folder = self._by_folder[file.path.parent.name.lower(), file.path.suffix.lower()]
            folder[_id_in(file.path.name)] = file

    def all(self, folder: str, suffix: str) -> list[DatasetFile]:
        return list(self._by_folder[folder, suffix].values())

    def find(self, folder: str, suffix: str, name: str) -> DatasetFile | None:
        """`name` is an id, or a file's name. It is only ever looked up among the database's own files."""
        return self._by_folder[folder, suffix].get(_id_in(PurePosixPath(name).name))


def _id_in(name: str) -> str:
    """ILCD may add a version to a UUID, and the latest then sorts last."""
    stem = name.lower().removesuffix(".xml").removesuffix(".json")
    uuid, _, version = stem.rpartition("_")
    if uuid and version.count(".") == 2:
        return uuid
    return stem


@contextmanager
def dataset_files(path: Path) -> Iterator[DatasetFiles]:
    if path.is_dir():
        yield DatasetFiles(_in_folder(path))
        return
    with open_input(path, limits.DATABASE_BYTES) as stream:
        try:
            archive = zipfile.ZipFile(stream)
        except Exception:  # zipfile raises many kinds
            stream.seek(0)
            if stream.read(len(_START_OF_ZIP)) == _START_OF_ZIP:
                raise DamagedArchive().refusal(Place(str(path))) from None
            raise NotADatabase().refusal(Place(str(path))) from None
        yield DatasetFiles(_in_zip(archive, str(path)))


def _in_folder(folder: Path) -> Iterator[DatasetFile]:
    paths = [path for path in files_under([folder], _SUFFIXES) if path.is_file()]
    if len(paths) > limits.DATABASE_FILES:
        raise limits.exceeded(wording.NUMBER_OF_FILES, limits.DATABASE_FILES, Place(str(folder)))
    for path in paths:
        read = partial(read_bytes, path, limits.DATASET_BYTES)
        yield DatasetFile(PurePosixPath(path.absolute().as_posix()), Place(str(path)), read)


def _in_zip(archive: zipfile.ZipFile, name: str) -> Iterator[DatasetFile]:
    members = archive.infolist()
    if len(members) > limits.DATABASE_FILES:
        raise limits.exceeded(wording.NUMBER_OF_FILES, limits.DATABASE_FILES, Place(name))
    if sum(member.file_size for member in members) > limits.DATABASE_BYTES:
        raise limits.exceeded(wording.UNPACKED_SIZE, limits.DATABASE_BYTES, Place(name))
    for member in members:
        path = PurePosixPath(member.filename.replace("\\", "/"))
        if path.suffix.lower() in _SUFFIXES and not path.name.startswith("."):
            place = Place(f"{name}/{path}")
            yield DatasetFile(path, place, partial(_read_member, archive, member, place))


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, place: Place) -> bytes:
    if member.file_size > limits.DATASET_BYTES:
        raise limits.exceeded(FILE_SIZE, limits.DATASET_BYTES, place)
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size)  # no more than it declares, whatever it holds
    except Exception:
        raise DamagedMember(name=member.filename).refusal(place) from None
