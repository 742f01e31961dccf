"""The store's SQLite file: its tables, their versions, and transactions that survive a kill."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from greenkb.base.problems import Place
from greenkb.cases.diagnostics import NewerStore, NotAStore, StoreFailure

_APPLICATION_ID = int.from_bytes(b"gkbc")
_WAIT_SECONDS = 60  # for another writer

# Each entry takes a store to the next version, which is its position from 1. One that is released never changes.
MIGRATIONS: list[tuple[str, ...]] = [
    (
        f"PRAGMA application_id = {_APPLICATION_ID}",
        "CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
        "INSERT INTO secrets VALUES ('csrf', lower(hex(randomblob(32))))",
        "CREATE TABLE files (digest TEXT PRIMARY KEY, deflated BLOB NOT NULL)",
        "CREATE TABLE cases (id TEXT PRIMARY KEY, fingerprint TEXT NOT NULL, deleted_at TEXT, deleted_by TEXT)",
        "CREATE INDEX cases_by_fingerprint ON cases (fingerprint)",
        """CREATE TABLE revisions (
            case_id TEXT NOT NULL REFERENCES cases, number INTEGER NOT NULL, record TEXT NOT NULL,
            PRIMARY KEY (case_id, number))""",
        """CREATE TABLE what_ifs (
            case_id TEXT NOT NULL REFERENCES cases, number INTEGER NOT NULL, record TEXT NOT NULL,
            PRIMARY KEY (case_id, number))""",
        # The last two tables are derived from each case's latest revision, by the code that `stamp` names.
        "CREATE TABLE summaries (case_id TEXT PRIMARY KEY REFERENCES cases, stamp TEXT NOT NULL, record TEXT NOT NULL)",
        """CREATE TABLE triples (
            case_id TEXT NOT NULL REFERENCES cases, term TEXT NOT NULL, deflated BLOB NOT NULL,
            PRIMARY KEY (case_id, term))""",
        "CREATE INDEX triples_by_term ON triples (term)",
    ),
]


@contextmanager
def transaction(file: Path, writes: bool = False) -> Iterator[sqlite3.Connection]:
    """All of it is on the disk when the block ends, or none of it is.

    Each has a connection of its own, so threads share nothing and Windows finds no file held open. The journal is
    SQLite's default, which unlike a write-ahead log leaves one whole file to copy.
    """
    try:
        with closing(sqlite3.connect(file, timeout=_WAIT_SECONDS, isolation_level=None)) as connection:
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute("PRAGMA fullfsync = ON")  # macOS
            if writes:
                connection.execute("BEGIN IMMEDIATE")
            else:
                connection.execute("BEGIN")
            yield connection
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        raise StoreFailure(reason=str(error)).refusal(Place(str(file))) from None


def migrate(file: Path) -> None:
    """Make the store, or bring it to today's version in one transaction. An older one is first copied beside itself."""
    with transaction(file) as connection:
        if _version(connection, file) == len(MIGRATIONS):
            return
    with transaction(file, writes=True) as connection:
        version = _version(connection, file)  # another process may have been quicker
        if 0 < version < len(MIGRATIONS):
            _back_up(file, file.with_suffix(f".version-{version}{file.suffix}"))
        for statements in MIGRATIONS[version:]:
            for statement in statements:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def _version(connection: sqlite3.Connection, file: Path) -> int:
    """0 for an empty file."""
    if connection.execute("SELECT 1 FROM sqlite_master").fetchone() is None:
        return 0
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise NotAStore().refusal(Place(str(file)))
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise NewerStore(version=version).refusal(Place(str(file)))
    return version


def _back_up(file: Path, copy: Path) -> None:
    with closing(sqlite3.connect(file)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)
