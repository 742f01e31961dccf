"""Print the table of docs/performance.md, or the parts of it that are named. It needs a POSIX system."""

import compileall
import os
import platform
import sys
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import greenkb
from benchmarks.batches import batches
from benchmarks.cases import cases
from benchmarks.engines import engines
from benchmarks.knowledge import knowledge
from benchmarks.large_inputs import long_list, many_indicators
from benchmarks.start_up import start_up

PARTS = {part.__name__: part for part in (batches, cases, engines, knowledge, long_list, many_indicators, start_up)}
_MET = {True: "yes", False: "no"}


def main(names: Sequence[str]) -> None:
    if not set(names) <= PARTS.keys():
        sys.exit(f"The parts are: {', '.join(PARTS)}.")
    machine = f"{platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}; zen-engine {version('zen-engine')}.\n")
    compileall.compile_dir(Path(greenkb.__file__).parent, quiet=1)  # as an install does
    print("| measure | reached | target | met |\n| --- | --- | --- | --- |", flush=True)
    with tempfile.TemporaryDirectory() as cache:
        os.environ["GREENKB_CACHE"] = cache
        greenkb.assess({"standard": "soda_ash"})  # fills the cache, as any earlier run would have
        for name in names or PARTS:
            _print_part(name)


def _print_part(name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for measure in PARTS[name](Path(folder)):
            print(f"| {measure.name} | {measure.reached} | {measure.target} | {_MET[measure.is_met]} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
