"""The case store: one SQLite file that holds the cases and their files. Revisions are only ever added."""

import getpass
import os
import secrets
import sqlite3
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

import msgspec
from platformdirs import user_data_path

from greenkb.assessment.result_json import json_bytes
from greenkb.base.files import STORE_FILE, digest
from greenkb.base.problems import Place
from greenkb.base.text import printable
from greenkb.cases import diagnostics, schema
from greenkb.cases.records import CaseSummary, Revision, StoredFile, WhatIf, now

_QUICKEST = 1  # of zlib's levels
Stored = TypeVar("Stored")


def default_folder() -> Path:
    return Path(os.environ.get("GREENKB_STORE") or user_data_path("greenkb", appauthor=False))


def login_name() -> str:
    """Who works on a case, unless they say otherwise."""
    try:
        return printable(getpass.getuser())
    except (OSError, KeyError, ImportError):  # a user with no name, as in some containers
        return "?"


def new_case_id() -> str:
    """Random, so that it stays the case's own in any store. The letter keeps Excel from reading it as a number."""
    return "c" + secrets.token_hex(5)


def deflate(content: bytes) -> bytes:
    return zlib.compress(content, _QUICKEST)


@dataclass(frozen=True, slots=True)
class CaseIndex:
    """What is derived from a case's latest revision. `triples` are deflated N-Triples, by property or class."""

    stamp: str
    summary: CaseSummary
    triples: Mapping[str, bytes]


class Deletion(NamedTuple):
    at: str
    by: str


class CaseStore:
    """The store in `folder`, which is made if there is none. Threads and processes may share it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.file = folder / STORE_FILE
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self.file.exists():
                self.file.touch(mode=0o600)
        except (OSError, ValueError) as error:
            raise diagnostics.StoreFailure(reason=str(error)).refusal(Place(str(folder))) from None
        schema.migrate(self.file)

    @contextmanager
    def reading(self) -> Iterator["CaseTables"]:
        with schema.transaction(self.file) as connection:
            yield CaseTables(connection, self.file)

    @contextmanager
    def writing(self) -> Iterator["CaseTables"]:
        """Nobody else writes until the block ends, so what is read in it is still true when it is acted on."""
        with schema.transaction(self.file, writes=True) as connection:
            yield CaseTables(connection, self.file)

    def summaries(self, deleted: bool = False) -> list[CaseSummary]:
        """In the order in which the cases were added."""
        with self.reading() as tables:
            return tables.summaries(deleted)

    def summary(self, case_id: str) -> CaseSummary:
        with self.reading() as tables:
            return tables.summary(case_id)

    def latest(self, case_id: str) -> Revision:
        with self.reading() as tables:
            return tables.latest(case_id)

    def revision(self, case_id: str, number: int) -> Revision:
        with self.reading() as tables:
            return tables.revision(case_id, number)

    def content(self, file_digest: str) -> bytes:
        with self.reading() as tables:
            return tables.content(file_digest)

    def keep_file(self, content: bytes, name: str) -> StoredFile:
        with self.writing() as tables:
            return StoredFile(name=printable(name), digest=tables.add_file(content))

    @cached_property
    def csrf_token(self) -> str:
        """It lasts as long as the store, so that a tab that is left open still saves after a restart."""
        with self.reading() as tables:
            return tables.secret("csrf")


class CaseTables:
    """The store within one transaction."""

    def __init__(self, connection: sqlite3.Connection, file: Path) -> None:
        self._execute = connection.execute
        self._place = Place(str(file))

    def secret(self, name: str) -> str:
        return str(self._execute("SELECT value FROM secrets WHERE name = ?", (name,)).fetchone()[0])

    def has_file(self, file_digest: str) -> bool:
        return self._execute("SELECT 1 FROM files WHERE digest = ?", (file_digest,)).fetchone() is not None

    def add_file(self, content: bytes) -> str:
        file_digest = digest(content)
        if not self.has_file(file_digest):
            self._execute("INSERT INTO files VALUES (?, ?)", (file_digest, deflate(content)))
        return file_digest

    def content(self, file_digest: str) -> bytes:
        row = self._execute("SELECT deflated FROM files WHERE digest = ?", (file_digest,)).fetchone()
        if row is None:
            raise diagnostics.FileNotKept().refusal()
        return self._inflated(row[0])

    def add_case(self, case_id: str, fingerprint: str = "") -> None:
        """`fingerprint` tells the same dossier when it is added again."""
        self._execute("INSERT INTO cases (id, fingerprint) VALUES (?, ?)", (case_id, fingerprint))

    def case_with(self, fingerprint: str) -> str | None:
        query = "SELECT id FROM cases WHERE fingerprint = ? AND deleted_at IS NULL"
        for (case_id,) in self._execute(query, (fingerprint,)):
            return str(case_id)
        return None

    def deletion(self, case_id: str) -> Deletion | None:
        query = "SELECT deleted_at, deleted_by FROM cases WHERE id = ? AND deleted_at IS NOT NULL"
        for at, by in self._execute(query, (case_id,)):
            return Deletion(at, by)
        return None

    def delete(self, case_id: str, by: str) -> None:
        query = "UPDATE cases SET deleted_at = ?, deleted_by = ? WHERE id = ?"
        self._execute(query, (now().isoformat(), printable(by), case_id))

    def restore(self, case_id: str) -> None:
        self._execute("UPDATE cases SET deleted_at = NULL, deleted_by = NULL WHERE id = ?", (case_id,))

    def revisions(self, case_id: str) -> list[Revision]:
        """The first first. There are none of a case that is not in the store."""
        rows = self._execute("SELECT record FROM revisions WHERE case_id = ? ORDER BY number", (case_id,))
        return self._decoded(rows, Revision)

    def latest(self, case_id: str) -> Revision:
        query = "SELECT record FROM revisions WHERE case_id = ? ORDER BY number DESC LIMIT 1"
        return self._only(self._execute(query, (case_id,)), Revision, case_id)

    def revision(self, case_id: str, number: int) -> Revision:
        query = "SELECT record FROM revisions WHERE case_id = ? AND number = ?"
        return self._only(self._execute(query, (case_id, str(number))), Revision, f"{case_id}/{number}")

    def add_revision(self, case_id: str, revision: Revision) -> None:
        self._execute("INSERT INTO revisions VALUES (?, ?, ?)", (case_id, revision.number, _encoded(revision)))

    def set_reason(self, case_id: str, number: int, reason: str) -> None:
        """The one part of a revision that may come later, since a figure is saved before its reason is typed."""
        explained = msgspec.structs.replace(self.revision(case_id, number), reason=reason)
        query = "UPDATE revisions SET record = ? WHERE case_id = ? AND number = ?"
        self._execute(query, (_encoded(explained), case_id, number))

    def what_ifs(self, case_id: str) -> list[WhatIf]:
        rows = self._execute("SELECT record FROM what_ifs WHERE case_id = ? ORDER BY number", (case_id,))
        return self._decoded(rows, WhatIf)

    def what_if(self, case_id: str, number: int) -> WhatIf:
        query = "SELECT record FROM what_ifs WHERE case_id = ? AND number = ?"
        return self._only(self._execute(query, (case_id, str(number))), WhatIf, f"{case_id}/what-ifs/{number}")

    def put_what_if(self, case_id: str, what_if: WhatIf) -> None:
        self._execute("REPLACE INTO what_ifs VALUES (?, ?, ?)", (case_id, what_if.number, _encoded(what_if)))

    def put_index(self, index: CaseIndex) -> None:
        case_id = index.summary.id
        self._execute("REPLACE INTO summaries VALUES (?, ?, ?)", (case_id, index.stamp, _encoded(index.summary)))
        self._execute("DELETE FROM triples WHERE case_id = ?", (case_id,))
        for term, deflated in index.triples.items():
            self._execute("INSERT INTO triples VALUES (?, ?, ?)", (case_id, term, deflated))

    def cases_not_indexed_by(self, stamp: str) -> list[str]:
        query = "SELECT id FROM cases LEFT JOIN summaries ON case_id = id WHERE stamp IS NOT ?"
        return [case_id for (case_id,) in self._execute(query, (stamp,))]

    def summaries(self, deleted: bool) -> list[CaseSummary]:
        query = """SELECT record FROM cases JOIN summaries ON case_id = id
            WHERE (deleted_at IS NOT NULL) = ? ORDER BY cases.rowid"""
        return self._decoded(self._execute(query, (deleted,)), CaseSummary)

    def summary(self, case_id: str) -> CaseSummary:
        rows = self._execute("SELECT record FROM summaries WHERE case_id = ?", (case_id,))
        return self._only(rows, CaseSummary, case_id)

    def edition(self) -> str:
        """It changes whenever the triples of the cases do."""
        revisions = self._execute("SELECT count(*) FROM revisions").fetchone()
        deleted = self._execute("SELECT id FROM cases WHERE deleted_at IS NOT NULL").fetchall()
        return digest(f"{revisions} {deleted}")

    def terms(self) -> list[str]:
        return [term for (term,) in self._execute("SELECT DISTINCT term FROM triples")]

    def triples(self, term: str) -> bytes:
        """Those of one property or class, of the cases that are not deleted."""
        query = "SELECT deflated FROM triples JOIN cases ON case_id = id WHERE term = ? AND deleted_at IS NULL"
        return b"".join(self._inflated(deflated) for (deflated,) in self._execute(query, (term,)))

    def _inflated(self, deflated: bytes) -> bytes:
        try:
            return zlib.decompress(deflated)
        except zlib.error as error:
            raise diagnostics.StoreFailure(reason=str(error)).refusal(self._place) from None

    def _decoded(self, rows: sqlite3.Cursor, kind: type[Stored]) -> list[Stored]:
        decoder = msgspec.json.Decoder(kind)
        try:
            return [decoder.decode(record) for (record,) in rows]
        except msgspec.DecodeError as error:
            raise diagnostics.StoreFailure(reason=str(error)).refusal(self._place) from None

    def _only(self, rows: sqlite3.Cursor, kind: type[Stored], name: str) -> Stored:
        found: Sequence[Stored] = self._decoded(rows, kind)
        if not found:
            raise diagnostics.UnknownCase(name=name).refusal()
        return found[0]


def _encoded(record: msgspec.Struct) -> str:
    return json_bytes(record).decode()
