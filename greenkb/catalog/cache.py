"""Compiled standards, kept in memory and on disk."""

import pickle
import re
from contextlib import suppress
from pathlib import Path

from greenkb.base.files import digest, read_text
from greenkb.base.problems import Refusal
from greenkb.catalog.disk_cache import DiskCache, code_stamp
from greenkb.model.standard import Standard

_ON_DISK = DiskCache(suffix="standard", most_entries=1000)
_MOST_IN_MEMORY = 256
_COMPILING_PACKAGES = ("base", "model", "language", "compiler")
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
    for name in re.findall(r"(?:^use|\b(?:meets|by)\s+standard)\s+(\w{1,200})", text, re.M):
        for folder in (path.parent, path.parent / "shared", path.parent / "cited"):
            nearby.append((folder / f"{name}.gkb").is_file())
    return digest(f"{code_stamp(_COMPILING_PACKAGES)} {path} {path.resolve()} {nearby} {text}")


def _is_current(standard: Standard) -> bool:
    try:
        return all(digest(read_text(Path(name))) == known for name, known in standard.sources.items())
    except Refusal:
        return False


def _recall(key: str) -> Standard | None:
    payload = _ON_DISK.recall(key)
    if payload is None:
        return None
    with suppress(Exception):
        standard: Standard = pickle.loads(payload)
        return standard
    return None


def _store(key: str, standard: Standard) -> None:
    with suppress(RuntimeError):  # too deep to pickle
        _ON_DISK.keep(key, pickle.dumps(standard))
