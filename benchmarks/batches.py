"""A table of plants, from file to output, against the peer doing the same."""

import sys
from collections.abc import Iterator
from filecmp import cmp
from pathlib import Path

import msgspec

from benchmarks import peer
from benchmarks.measuring import GREENKB, Measure, at_least, in_turns, run, timed
from benchmarks.plants import write_table
from greenkb.assessment.result import Result

_ROWS = 10_000
_ROUNDS = 2
_MOST_MEGABYTES = 300


class _PeerDecision(msgspec.Struct):
    verdict: str
    status: dict[str, str]


class _PeerLine(msgspec.Struct):
    result: _PeerDecision


def batches(folder: Path) -> Iterator[Measure]:
    table = folder / "plants.csv"
    write_table(table, _ROWS)
    zen, assess = [sys.executable, peer.__file__, table], [*GREENKB, "assess", table]
    peaks: list[float] = []

    def one_job() -> float:
        seconds, megabytes = run([*assess, "--format", "jsonl"], folder / "one.jsonl")
        peaks.append(megabytes)
        return seconds

    zen_traces, json_lines, two_jobs, zen_verdicts, verdicts = in_turns(
        _ROUNDS,
        timed([*zen, "--trace"], folder / "zen.jsonl"),
        one_job,
        timed([*assess, "--format", "jsonl", "--jobs", 2], folder / "two.jsonl"),
        timed(zen, folder / "zen.txt"),
        timed(assess, folder / "verdicts.txt"),
    )
    _stop_unless_agreed(theirs=folder / "zen.jsonl", ours=folder / "one.jsonl")
    if not cmp(folder / "one.jsonl", folder / "two.jsonl", shallow=False):
        sys.exit("Two jobs wrote other bytes than one.")
    yield at_least(f"{_ROWS:,} rows to JSON Lines, against ZEN writing its traces", json_lines, zen_traces, target=1)
    yield at_least(f"{_ROWS:,} rows, verdicts only, against ZEN with no trace", verdicts, zen_verdicts, target=1)
    yield at_least("`--jobs 2` to JSON Lines, against one job", two_jobs, json_lines, target=1.7)
    yield _growth(folder, json_lines, megabytes=max(peaks))


def _growth(folder: Path, seconds: float, megabytes: float) -> Measure:
    """A batch streams, so ten times the rows take at most ten times as long, and about the same memory."""
    table = folder / "tenth.csv"
    write_table(table, _ROWS // 10)
    tenth = run([*GREENKB, "assess", table, "--format", "jsonl"], folder / "tenth.jsonl")
    return Measure(
        name=f"{_ROWS:,} rows to JSON Lines, against {_ROWS // 10:,}",
        reached=f"{seconds / tenth.seconds:.1f} × the time; {megabytes:.0f} MB against {tenth.megabytes:.0f} MB",
        target=f"≤ 11, < {_MOST_MEGABYTES} MB",
        is_met=seconds <= 11 * tenth.seconds and megabytes < _MOST_MEGABYTES,
    )


def _stop_unless_agreed(theirs: Path, ours: Path) -> None:
    """Both must give the same verdict on every plant, and the same status to every check."""
    with theirs.open("rb") as their_lines, ours.open("rb") as our_lines:
        for their_line, our_line in zip(their_lines, our_lines, strict=True):
            decision = msgspec.json.decode(their_line, type=_PeerLine).result
            result = msgspec.json.decode(our_line, type=Result)
            statuses = {check.id: check.status for check in result.checks}
            if decision != _PeerDecision(result.status, statuses):
                sys.exit(f"The verdicts on {result.dossier} differ.")
