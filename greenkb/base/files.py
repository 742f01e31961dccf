"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from greenkb.base import limits
from greenkb.base.file_diagnostics import CannotRead, CannotWrite, UnknownEncoding
from greenkb.base.file_wording import FILE_SIZE
from greenkb.base.problems import Place

ZIP_MARK = b"PK\x03\x04"  # how a zip or an xlsx file begins
COMPOUND_FILE_MARK = b"\xd0\xcf\x11\xe0"  # how an xls or an et file begins
STORE_FILE = "cases.sqlite"  # in the folder of a case store
_PACKAGE = Path(__file__).resolve().parent.parent
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def bundled(folder: str) -> Path:
    """A data folder (`rules`, `ontology`…): inside an installed package, or beside it in a checkout."""
    installed = _PACKAGE / "data" / folder
    if installed.is_dir():
        return installed
    return _PACKAGE.parent / folder


def files_under(paths: Iterable[Path], suffixes: tuple[str, ...]) -> list[Path]:
    """Each path that is a file, and each folder's files of these kinds, without hidden ones and Excel's locks."""
    found = []
    for path in paths:
        if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
            found.append(path)
            continue
        for folder, subfolders, names in os.walk(path):
            subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
            wanted = (name for name in names if name.lower().endswith(suffixes) and not name.startswith((".", "~$")))
            found += [Path(folder, name) for name in sorted(wanted)]
    return found


def digest(content: str | bytes) -> str:
    if isinstance(content, str):
        content = content.encode(errors="replace")
    return hashlib.sha256(content).hexdigest()


def open_input(path: Path, most: int) -> BinaryIO:
    """Open a file of at most `most` bytes."""
    place = Place(str(path))
    try:
        if path.stat().st_size > most:
            raise limits.exceeded(FILE_SIZE, most, place)
        return path.open("rb")
    except (OSError, ValueError) as error:
        raise CannotRead(reason=_reason(error)).refusal(place) from None


def read_whole(stream: BinaryIO, most: int, name: str) -> bytes:
    """All of a stream of at most `most` bytes. A pipe or a device reports no size beforehand."""
    data = stream.read(most + 1)
    if len(data) > most:
        raise limits.exceeded(FILE_SIZE, most, Place(name))
    return data


def read_bytes(path: Path, most: int = limits.TEXT_FILE_BYTES) -> bytes:
    with open_input(path, most) as stream:
        return read_whole(stream, most, str(path))


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def _decoded(data: bytes, name: str) -> str:
    if 0 not in data:  # UTF-16 can pass for UTF-8, but has zero bytes
        with suppress(UnicodeDecodeError):
            return data.decode()
    return data.decode(encoding_of(iter([data]), name))


def decode(data: bytes, name: str) -> str:
    """The text of `data`, with \\n for every kind of line end."""
    text = _decoded(data, name)
    if "\r" in text:
        text = re.sub(r"\r+\n?", "\n", text)
    return text.lstrip("\ufeff").rstrip("\x1a")


def encoding_of(chunks: Iterator[bytes], name: str) -> str:
    """UTF-8, UTF-16 or GB 18030 (which includes GBK): the first in which every chunk decodes."""
    chunk = next(chunks, b"")
    decoders = {encoding: codecs.getincrementaldecoder(encoding)() for encoding in _likely_encodings(chunk)}
    while decoders:
        decoders = {encoding: decoder for encoding, decoder in decoders.items() if _decodes(decoder, chunk)}
        if decoders and not chunk:
            return next(iter(decoders))
        chunk = next(chunks, b"")
    raise UnknownEncoding().refusal(Place(name))


def _likely_encodings(start: bytes) -> list[str]:
    """A byte-order mark settles it. Without one, zero bytes tell UTF-16 and its order."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return [encoding]
    if 0 not in start[:200]:
        return ["utf-8-sig", "gb18030"]
    if start[1:200:2].count(0) >= start[0:200:2].count(0):
        return ["utf-16-le"]
    return ["utf-16-be"]


def _decodes(decoder: codecs.IncrementalDecoder, chunk: bytes) -> bool:
    """An empty chunk is the end of the file."""
    try:
        return "\0" not in decoder.decode(chunk, final=not chunk)
    except UnicodeError:
        return False


@contextmanager
def atomic(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only once all of it is written."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("wb") as stream:
                yield stream
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name[:60]}.{os.urandom(4).hex()}.part")
        try:
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            _discard(draft)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CannotWrite(reason=_reason(error)).refusal(Place(str(path))) from None


def _discard(draft: Path) -> None:
    """A draft takes its target's mode, and Windows does not delete a file that is read-only."""
    if draft.exists():
        with suppress(OSError):  # some file systems have no modes
            draft.chmod(0o600)
        draft.unlink()


def write(path: Path, content: str | bytes) -> None:
    if isinstance(content, str):
        content = content.encode()
    with atomic(path) as stream:
        stream.write(content)


def _reason(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    return str(error)
