"""Timing whole processes, and the rows of the table that the benchmark prints."""

import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

GREENKB = [sys.executable, "-c", "from greenkb.commands import main; main()"]  # all that the `greenkb` script does
_VERDICTS = (0, 1, 3)  # the exit statuses of a run that refused nothing

# A child's peak memory counts the process that it was forked from, so this small one is its parent.
_STOPWATCH = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status), file=sys.stderr)
"""


class Measure(NamedTuple):
    """One row of the table."""

    name: str
    reached: str
    target: str
    is_met: bool


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run(command: Sequence[object], output: Path) -> Run:
    """A whole process, with its peak resident memory."""
    words = list(map(str, command))
    with output.open("wb") as stream:
        done = subprocess.run(
            [sys.executable, "-c", _STOPWATCH, *words], stdout=stream, stderr=subprocess.PIPE, check=True
        )
    seconds, peak, status = map(float, done.stderr.split())
    if status not in _VERDICTS or not output.stat().st_size:
        sys.exit(f"{' '.join(words)} exited with {status:.0f}, and wrote {output.stat().st_size} bytes.")
    if sys.platform == "darwin":  # which counts bytes, where Linux counts kilobytes
        return Run(seconds, peak / 2**20)
    return Run(seconds, peak / 2**10)


def timed(command: Sequence[object], output: Path) -> Callable[[], float]:
    return lambda: run(command, output).seconds


def in_turns(rounds: int, *measures: Callable[[], float]) -> list[float]:
    """The median of each measure. They take turns, so that a noisy machine slows them alike."""
    results: list[list[float]] = [[] for _ in measures]
    for _ in range(rounds):
        for measure, own_results in zip(measures, results, strict=True):
            own_results.append(measure())
    return list(map(median, results))


def at_most(name: str, seconds: float, against: float, target: float) -> Measure:
    """A time as a multiple of another."""
    ratio = seconds / against
    return Measure(name, f"{ratio:.2f} × the time ({seconds:.2f} s, {against:.2f} s)", f"≤ {target}", ratio <= target)


def at_least(name: str, seconds: float, against: float, target: float) -> Measure:
    """A rate as a multiple of another, from the times that the same work took."""
    ratio = against / seconds
    return Measure(name, f"{ratio:.2f} × the rate ({seconds:.2f} s, {against:.2f} s)", f"≥ {target}", ratio >= target)
