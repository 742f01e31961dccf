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
from greenkb.base.problems import Place, Refusal, refuse
from greenkb.base.text import Text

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
    return installed if installed.is_dir() else _PACKAGE.parent / folder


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
    return hashlib.sha256(content.encode(errors="replace") if isinstance(content, str) else content).hexdigest()


def open_input(path: Path, most: int) -> BinaryIO:
    """Open a file of at most `most` bytes."""
    place = Place(str(path))
    try:
        if path.stat().st_size > most:
            raise limits.exceeded(Text("文件大小", "The file's size"), most, place)
        return path.open("rb")
    except (OSError, ValueError) as error:
        raise _cannot(Text("无法读取文件：{}。", "Cannot read the file: {}."), error, place) from None


def read_bytes(path: Path, most: int = limits.TEXT_FILE_BYTES) -> bytes:
    with open_input(path, most) as stream:
        data = stream.read(most + 1)  # a pipe or a device reports no size
    if len(data) > most:
        raise limits.exceeded(Text("文件大小", "The file's size"), most, Place(str(path)))
    return data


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
    return (re.sub(r"\r+\n?", "\n", text) if "\r" in text else text).lstrip("\ufeff").rstrip("\x1a")


def encoding_of(chunks: Iterator[bytes], name: str) -> str:
    """UTF-8, UTF-16 or GB 18030 (which includes GBK): the first in which every chunk decodes."""
    first = next(chunks, b"")
    candidates = [encoding for mark, encoding in _MARKS if first.startswith(mark)][:1]
    if not candidates and 0 in first[:200]:
        candidates = ["utf-16-le" if first[1:200:2].count(0) >= first[0:200:2].count(0) else "utf-16-be"]
    decoders = {each: codecs.getincrementaldecoder(each)() for each in candidates or ["utf-8-sig", "gb18030"]}
    chunk = first
    while decoders:
        for encoding, decoder in list(decoders.items()):
            try:
                if "\0" in decoder.decode(chunk, final=not chunk):
                    del decoders[encoding]
            except UnicodeError:
                del decoders[encoding]
        if not chunk and decoders:
            return next(iter(decoders))
        chunk = next(chunks, b"")
    raise refuse(
        "encoding",
        Text("文件不是 UTF-8、GBK 或 UTF-16 编码的文本。", "The file is not text in UTF-8, GBK or UTF-16."),
        Text("请另存为 UTF-8。", "Save it as UTF-8."),
        Place(name),
    )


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
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot(Text("无法写入文件：{}。", "Cannot write the file: {}."), error, Place(str(path))) from None


def write(path: Path, content: str | bytes) -> None:
    with atomic(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)


def _cannot(message: Text, error: Exception, place: Place) -> Refusal:
    mend = Text(
        "请检查路径、权限和磁盘空间，并关闭正在使用它的程序。",
        "Check the path, its permissions and the disk's space, and close any program that holds it.",
    )
    return refuse("file", message.format(getattr(error, "strerror", None) or error), mend, place)
