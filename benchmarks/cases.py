"""A store of 2,000 cases: its list and a named query, as commands and in a running workbench."""

import csv
import json
import re
import sqlite3
import subprocess
import sys
import time
import urllib.request
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

from msgspec.structs import replace

from benchmarks.measuring import GREENKB, Measure, in_turns, run, timed
from benchmarks.plants import write_table
from greenkb.cases.records import CaseSummary
from greenkb.cases.store import CaseIndex, CaseStore, deflate, new_case_id
from greenkb.cases.triples import index_stamp

_CASES = 2000
_JUDGED = 100
_ROUNDS = 3
_MOST_SECONDS = 2


def cases(folder: Path) -> Iterator[Measure]:
    store, listing, answer = folder / "store", folder / "list.json", folder / "answer.csv"
    _fill(store, folder)
    listed, asked = in_turns(
        _ROUNDS,
        timed([*GREENKB, "cases", "list", "--store", store, "--format", "json"], listing),
        timed([*GREENKB, "query", "most-failed", "--store", store, "--format", "csv"], answer),
    )
    _check(listing, answer)
    yield _within_limit("`cases list`", listed)
    yield _within_limit("`query most-failed --store`", asked)
    yield from _in_the_workbench(store)


def _fill(folder: Path, scratch: Path) -> None:
    """Judging them all would take a minute, so a hundred are added and then copied under other names."""
    write_table(scratch / "plants.csv", _JUDGED)
    run([*GREENKB, "cases", "add", scratch / "plants.csv", "--store", folder], scratch / "added.txt")
    store = CaseStore(folder)
    for summary in store.summaries():
        revision = store.latest(summary.id)
        with closing(sqlite3.connect(store.file)) as connection:
            rows = connection.execute("SELECT term, deflated FROM triples WHERE case_id = ?", (summary.id,))
            triples = {term: zlib.decompress(deflated) for term, deflated in rows}
        with store.writing() as tables:
            for copy in range(1, _CASES // _JUDGED):
                index = _renamed(summary, triples, f"copy{copy}-{summary.dossier}")
                tables.add_case(index.summary.id)
                tables.add_revision(index.summary.id, revision)
                tables.put_index(index)


def _renamed(summary: CaseSummary, triples: dict[str, bytes], name: str) -> CaseIndex:
    """A dossier's id is in the IRI of each of its nodes, so the copy shares none with it."""
    old, new = summary.dossier.encode(), name.encode()
    renamed = {term: deflate(document.replace(old, new)) for term, document in triples.items()}
    return CaseIndex(index_stamp(), replace(summary, id=new_case_id(), dossier=name), renamed)


def _check(listing: Path, answer: Path) -> None:
    """Both must be of every case."""
    with answer.open(encoding="utf-8-sig", newline="") as stream:
        judged = max(int(row["judged"]) for row in csv.DictReader(stream))
    if len(json.loads(listing.read_bytes())) != _CASES or judged != _CASES:
        sys.exit("The list or the query left out some cases.")


def _in_the_workbench(store: Path) -> Iterator[Measure]:
    pages = {"the page `/cases`": "/cases"}
    for query in ("most-failed", "narrowest-passes"):
        pages[f"the page of the query `{query}`"] = f"/query?name={query}"
    with subprocess.Popen([*GREENKB, "serve", "--port", "0", "--store", store], stdout=subprocess.PIPE) as server:
        try:
            address = re.findall(r"http://[\d.:]+", server.stdout.readline().decode())[0]
            for name, path in pages.items():
                fetch = _fetching(address + path)
                yield _within_limit(f"{name}, the slowest of the first {_ROUNDS}", max(fetch() for _ in range(_ROUNDS)))
        finally:
            server.terminate()


def _fetching(address: str) -> Callable[[], float]:
    def seconds() -> float:
        start = time.perf_counter()
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as response:
            response.read()
        return time.perf_counter() - start

    return seconds


def _within_limit(name: str, seconds: float) -> Measure:
    return Measure(f"{_CASES:,} cases: {name}", f"{seconds:.2f} s", f"≤ {_MOST_SECONDS} s", seconds <= _MOST_SECONDS)
