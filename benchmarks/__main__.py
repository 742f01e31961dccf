"""Print the table of docs/performance.md. It needs a POSIX system."""

import compileall
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from filecmp import cmp
from importlib.metadata import version
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import greenkb
from benchmarks import peer
from benchmarks.plants import EXAMPLES, write_table
from greenkb.base.files import bundled
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.engine.program import available_engines, program
from greenkb.intake.files import read_file
from greenkb.reading.tree import Raw

GREENKB = [str(Path(sys.executable).with_name("greenkb"))]
Line = tuple[str, str, str, bool]  # the measure, what was measured, the target, and whether it is met


class Run(NamedTuple):
    seconds: float
    megabytes: float


def process(command: Sequence[object], output: Path) -> Run:
    """A whole process, with its peak resident memory as it reports it to a small parent."""
    # A child's peak counts the process that it was forked from, so this large one must not be its parent.
    wrapper = "import os, subprocess, sys, time; t = time.perf_counter(); p = subprocess.Popen(sys.argv[1:], stderr=subprocess.DEVNULL); _, s, u = os.wait4(p.pid, 0); print(time.perf_counter() - t, u.ru_maxrss, os.waitstatus_to_exitcode(s), file=sys.stderr)"
    with output.open("wb") as stream:
        done = subprocess.run(
            [sys.executable, "-c", wrapper, *map(str, command)], stdout=stream, stderr=subprocess.PIPE, check=True
        )
    seconds, peak, status = map(float, done.stderr.split())
    if status not in (0, 1):
        sys.exit(f"{command} exited with {status}")
    return Run(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def in_turns(rounds: int, *measures: Callable[[], float]) -> list[float]:
    """The median of each measure. They take turns, so that a noisy machine slows them alike."""
    results = [[measure() for measure in measures] for _ in range(rounds)]
    return [median(column) for column in zip(*results, strict=True)]


def rate(decide: Callable[[Any], object], inputs: Sequence[object]) -> Callable[[], float]:
    def measure() -> float:
        start = time.perf_counter()
        for each in inputs:
            decide(each)
        return len(inputs) / (time.perf_counter() - start)

    return measure


def engines(folder: Path) -> Iterator[Line]:
    write_table(table := folder / "engine.csv", 2000)
    catalog, contexts = Catalog(), list(peer.contexts(table))
    facts = [bind(raw, catalog).facts for raw in read_file(table, catalog) if isinstance(raw, Raw)]
    whole, indicators = peer.decision().evaluate, peer.decision(with_requirements=False).evaluate
    ours = [rate(program(catalog.get("soda_ash"), engine).run, facts) for engine in available_engines()]
    theirs, fewer, *rates = in_turns(
        5,
        rate(lambda each: whole(each, {"trace": True}), contexts),
        rate(lambda each: indicators(each, {"trace": True}), contexts),
        *ours,
    )
    for engine, measured in zip(available_engines(), rates, strict=True):
        target = 1 if engine == "durable" else 3
        yield (
            f"engine alone, {engine}",
            f"{measured:,.0f} a second: {measured / theirs:.2f} × ZEN's {theirs:,.0f}",
            f"≥ {target}",
            measured >= target * theirs,
        )
        yield (
            "the same, with ZEN on the 19 indicators only",
            f"{measured / fewer:.2f} × ZEN's {fewer:,.0f}",
            f"≥ {target}",
            measured >= target * fewer,
        )


def batches(folder: Path) -> Iterator[Line]:
    small, large, outputs = folder / "small.csv", folder / "large.csv", [folder / f"{n}.jsonl" for n in range(4)]
    write_table(small, 10_000)
    write_table(large, 100_000)
    assess = [*GREENKB, "assess", "--format", "jsonl"]
    commands = [
        [sys.executable, peer.__file__, small],
        [*assess, small],
        [*assess, small, "--jobs", "2"],
        [*assess, small, "--engine", "portable"],
    ]
    theirs, one, two, portable = in_turns(
        3, *(timed(command, output) for command, output in zip(commands, outputs, strict=True))
    )
    print(f"Both gave the same status to every check of 10,000 plants, of which {agreeing(*outputs[:2]):,} pass.\n")
    for name, seconds in (("default engine", one), ("portable", portable)):
        yield (
            f"10,000 rows to JSON Lines, {name}",
            f"{seconds:.1f} s: {theirs / seconds:.2f} × ZEN's rate ({theirs:.1f} s)",
            "≥ 0.5",
            theirs / seconds >= 0.5,
        )
    same = cmp(outputs[1], outputs[2], shallow=False)
    yield (
        "`--jobs 2`",
        f"{one / two:.2f} × one core, {'the same' if same else 'OTHER'} bytes",
        "≥ 1.6",
        same and one / two >= 1.6,
    )
    long = process([*assess, large], outputs[0])
    yield (
        "100,000 rows against 10,000",
        f"{long.seconds / one:.1f} × the time, {long.megabytes:.0f} MB",
        "≤ 11, < 300 MB",
        long.seconds <= 11 * one and long.megabytes < 300,
    )


def timed(command: Sequence[object], output: Path) -> Callable[[], float]:
    return lambda: process(command, output).seconds


def agreeing(theirs: Path, ours: Path) -> int:
    passes = 0
    with theirs.open() as first, ours.open() as second:
        for their_line, our_line in zip(first, second, strict=True):
            result, record = json.loads(their_line), json.loads(our_line)
            if (result["verdict"], result["status"]) != (
                record["status"],
                {each["id"]: each["status"] for each in record["checks"]},
            ):
                sys.exit(f"The verdicts on {record['dossier']} differ.")
            passes += record["status"] == "pass"
    return passes


def start_up(folder: Path) -> Iterator[Line]:
    (rules := folder / "rules").mkdir()
    text = (bundled("rules") / "soda_ash.gkb").read_text(encoding="utf-8")
    for number in range(195):
        (rules / f"copy{number}.gkb").write_text(
            text.replace("standard soda_ash", f"standard copy{number}"), encoding="utf-8"
        )
    assess, out = [*GREENKB, "assess", EXAMPLES / "soda_ammonia.yaml"], folder / "out"
    commands = [
        [sys.executable, "-c", "import rdflib, pyshacl, lark, click"],
        assess,
        [*GREENKB, "--help"],
        [*assess, "--rules", rules],
    ]
    commands.append(["env", f"GREENKB_CACHE={os.devnull}", *assess])
    imports, one, usage, among_many, cold = in_turns(15, *(timed(each, out) for each in commands))
    yield (
        "one `assess`, whole process",
        f"{one:.2f} s: {one / imports:.2f} × the imports ({imports:.2f} s)",
        "≤ 1.6",
        one <= 1.6 * imports,
    )
    yield (
        "the same with no cache, as on a first run",
        f"{cold:.2f} s: {cold / imports:.2f} × the imports",
        "≤ 1.6",
        cold <= 1.6 * imports,
    )
    yield "`--help`", f"{usage / imports:.2f} × the imports", "< 0.5", usage < imports / 2
    yield "200 standards against 5", f"{among_many / one:.2f} × the time", "≤ 1.2", among_many <= 1.2 * one


def main() -> None:
    print(
        f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores; zen-engine {version('zen-engine')}."
    )
    compileall.compile_dir(Path(greenkb.__file__).parent, quiet=1)  # as an install does
    parts = {each.__name__: each for each in (engines, batches, start_up)}
    with tempfile.TemporaryDirectory() as name:
        os.environ["GREENKB_CACHE"] = str(Path(name) / "cache")
        lines = [line for part in sys.argv[1:] or parts for line in parts[part](Path(name))]
    print("| measure | reached | target | met |\n| --- | --- | --- | --- |")
    for *cells, met in lines:
        print(f"| {' | '.join(map(str, cells))} | {'yes' if met else 'no'} |")


main()
