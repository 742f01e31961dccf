"""Each engine alone, from bound facts to a verdict with its proof, against the peer with its trace on."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from benchmarks import peer
from benchmarks.measuring import Measure, at_least, in_turns
from benchmarks.plants import write_table
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.engine.program import available_engines, program
from greenkb.intake.files import read_file
from greenkb.reading.tree import Raw

_ROWS = 500
_ROUNDS = 3
_TARGETS = {"durable": 1, "portable": 3}


def engines(folder: Path) -> Iterator[Measure]:
    table, catalog = folder / "plants.csv", Catalog()
    write_table(table, _ROWS)
    contexts = list(peer.contexts(table))
    facts = [bind(raw, catalog).facts for raw in read_file(table, catalog) if isinstance(raw, Raw)]
    evaluate = peer.decision().evaluate
    ours = [_timed_calls(program(catalog.get("soda_ash"), engine).run, facts) for engine in available_engines()]
    theirs, *times = in_turns(_ROUNDS, _timed_calls(lambda each: evaluate(each, {"trace": True}), contexts), *ours)
    for engine, seconds in zip(available_engines(), times, strict=True):
        yield at_least(f"engine alone, {engine}, against ZEN making its traces", seconds, theirs, _TARGETS[engine])


def _timed_calls(decide: Callable[[Any], object], inputs: Sequence[object]) -> Callable[[], float]:
    def measure() -> float:
        start = time.perf_counter()
        for each in inputs:
            decide(each)
        return time.perf_counter() - start

    return measure
