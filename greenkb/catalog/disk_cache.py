"""Bytes kept on disk between runs. They are only ever a shortcut: a stale, corrupt or foreign entry is ignored."""

import hashlib
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from greenkb.base.files import bundled, write
from greenkb.base.problems import Refusal

_CHECKSUM_BYTES = 32


@dataclass(frozen=True, slots=True)
class DiskCache:
    """The entries of one kind. A key is a digest of all that its entry depends on."""

    suffix: str
    most_entries: int

    def recall(self, key: str) -> bytes | None:
        with suppress(OSError, RuntimeError, ValueError), self._entry(key).open("rb") as stream:
            status = os.fstat(stream.fileno())
            # An entry is believed, and may be unpickled, so only a file that nobody else could have written is read.
            if hasattr(os, "getuid") and (status.st_uid != os.getuid() or status.st_mode & 0o022):
                return None
            checksum, payload = stream.read(_CHECKSUM_BYTES), stream.read()
            if _checksum(key, payload) == checksum:
                return payload
        return None

    def keep(self, key: str, payload: bytes) -> None:
        with suppress(OSError, RuntimeError, Refusal):  # no home folder, or none that can be written
            entry = self._entry(key)
            entry.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            write(entry, _checksum(key, payload) + payload)
            entry.chmod(0o600)
            for old in sorted(entry.parent.glob(f"*.{self.suffix}"), key=os.path.getmtime)[: -self.most_entries]:
                old.unlink()

    def _entry(self, key: str) -> Path:
        home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        return Path(os.environ.get("GREENKB_CACHE") or Path(home) / "greenkb") / f"{key}.{self.suffix}"


def _checksum(key: str, payload: bytes) -> bytes:
    return hashlib.sha256(key.encode() + payload).digest()


@cache
def code_stamp(packages: tuple[str, ...]) -> str:
    """Changes whenever Python does, or the ontology, the grammar, or any file of these packages of ours."""
    root = Path(__file__).resolve().parent.parent
    folders = [root / name for name in packages]
    stamps = []
    for folder in (*folders, bundled("ontology"), bundled("grammar")):
        for file in os.scandir(folder):
            if file.is_file():
                stamps.append((file.path, file.stat().st_size, file.stat().st_mtime_ns))
    return sys.version + str(sorted(stamps))
