"""Compiled standards on disk. The cache is only ever a shortcut: a stale, corrupt or foreign entry is ignored."""

import hashlib
import os
import pickle
import re
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from greenkb.base.files import bundled, digest, read_text, write
from greenkb.base.problems import Refusal
from greenkb.model.standard import Standard

_MOST_ON_DISK, _MOST_IN_MEMORY = 1000, 256
_loaded: dict[str, Standard] = {}


def load(path: Path) -> Standard:
    """The standard in the rule file `path`. While its files are unchanged, one process always gets the same object."""
    text = read_text(path)
    key = _key(path, text)
    standard = _loaded.get(key) or _recall(key)
    if standard is None or not _is_current(standard):
        from greenkb.compiler.assembly import compile_text  # lark and pint are not needed on a hit

        standard = compile_text(text, str(path))
        _store(key, standard)
    if len(_loaded) > _MOST_IN_MEMORY:
        _loaded.clear()
    _loaded[key] = standard
    return standard


def _key(path: Path, text: str) -> str:
    """All that the result depends on but the content of the shared files, which `_is_current` checks."""
    # A file added beside the standard can take the place of a bundled shared one.
    nearby = []
    for name in re.findall(r"^use\s+(\w{1,200})", text, re.M):
        for folder in (path.parent, path.parent / "shared"):
            nearby.append((folder / f"{name}.gkb").is_file())
    return digest(f"{_compiler_stamp()} {path} {path.resolve()} {nearby} {text}")


def _is_current(standard: Standard) -> bool:
    try:
        return all(digest(read_text(Path(name))) == known for name, known in standard.sources.items())
    except Refusal:
        return False


def _entry(key: str) -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(os.environ.get("GREENKB_CACHE") or Path(home) / "greenkb") / f"{key}.standard"


def _recall(key: str) -> Standard | None:
    with suppress(Exception), _entry(key).open("rb") as stream:
        status = os.fstat(stream.fileno())
        # Unpickling runs code, so only a file that nobody else could have written is read.
        if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
            return None
        checksum, payload = stream.read(32), stream.read()
        if hashlib.sha256(key.encode() + payload).digest() == checksum:
            standard: Standard = pickle.loads(payload)
            return standard
    return None


def _store(key: str, standard: Standard) -> None:
    with suppress(OSError, RuntimeError, Refusal):  # no home folder, or none that can be written
        entry, payload = _entry(key), pickle.dumps(standard)
        entry.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        write(entry, hashlib.sha256(key.encode() + payload).digest() + payload)
        entry.chmod(0o600)
        for old in sorted(entry.parent.glob("*.standard"), key=os.path.getmtime)[:-_MOST_ON_DISK]:
            old.unlink()


@cache
def _compiler_stamp() -> str:
    """Changes whenever Python does, or any file that compiling depends on."""
    package = Path(__file__).resolve().parent.parent
    folders = [package / name for name in ("base", "model", "language", "compiler")]
    stamps = []
    for folder in (*folders, bundled("ontology"), bundled("grammar")):
        for file in os.scandir(folder):
            if file.is_file():
                stamps.append((file.path, file.stat().st_size, file.stat().st_mtime_ns))
    return sys.version + str(sorted(stamps))
