"""Writing RDF and asking SPARQL, against the plain work that each adds to."""

import csv
import json
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import GREENKB, Measure, at_most, in_turns, run, timed
from benchmarks.plants import EXAMPLES, write_table

_ROUNDS = 3
_SHORT_ROUNDS = 7
_BATCH_ROWS = 2000
_QUERIED_ROWS = 1000
_MOST_MEGABYTES = 500


def knowledge(folder: Path) -> Iterator[Measure]:
    yield _one_query(folder)
    yield _batch_to_turtle(folder)
    yield from _query_with_dossiers(folder)


def _one_query(folder: Path) -> Measure:
    query = timed([*GREENKB, "query", "concept-limits"], folder / "output")
    assess = timed([*GREENKB, "assess", EXAMPLES / "soda_ammonia.yaml"], folder / "output")
    query()  # fills the cache for both
    return at_most("one named query, against one `assess`", *in_turns(_SHORT_ROUNDS, query, assess), target=1.3)


def _batch_to_turtle(folder: Path) -> Measure:
    table, output = folder / "plants.csv", folder / "output"
    write_table(table, _BATCH_ROWS)
    turtle, lines = in_turns(
        _ROUNDS,
        timed([*GREENKB, "assess", table, "--format", "turtle"], output),
        timed([*GREENKB, "assess", table, "--format", "jsonl"], output),
    )
    return at_most(f"{_BATCH_ROWS:,} rows to Turtle, against JSON Lines", turtle, lines, target=3)


def _query_with_dossiers(folder: Path) -> Iterator[Measure]:
    table, answer, results = folder / "plants.csv", folder / "answer.csv", folder / "results.jsonl"
    write_table(table, _QUERIED_ROWS)
    query = [*GREENKB, "query", "most-failed", "--format", "csv", "--with", table]
    assess = [*GREENKB, "assess", table, "--format", "jsonl"]
    asking, lines = in_turns(_ROUNDS, timed(query, answer), timed(assess, results))
    if _failures_answered(answer) != _failures_recorded(results):
        sys.exit("The query and the results disagree on how often each indicator fails.")
    name = f"`query most-failed --with` {_QUERIED_ROWS:,} dossiers, against JSON Lines"
    yield at_most(name, asking, lines, target=4)
    megabytes = run(query, answer).megabytes
    yield Measure("its peak memory", f"{megabytes:.0f} MB", f"≤ {_MOST_MEGABYTES} MB", megabytes <= _MOST_MEGABYTES)


def _failures_answered(answer: Path) -> dict[str, int]:
    with answer.open(encoding="utf-8-sig", newline="") as stream:
        return {row["indicator"].rpartition(":")[2]: int(row["failed"]) for row in csv.DictReader(stream)}


def _failures_recorded(results: Path) -> dict[str, int]:
    failures: Counter[str] = Counter()
    with results.open(encoding="utf-8") as stream:
        for line in stream:
            indicators = [check for check in json.loads(line)["checks"] if check["kind"] == "indicator"]
            failures.update(check["id"] for check in indicators if check["status"] == "fail")
    return dict(failures)
