"""One dossier, as a whole process."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import GREENKB, Measure, at_most, in_turns, timed
from benchmarks.plants import EXAMPLES
from greenkb.base.files import bundled

_ROUNDS = 5
_COPIES = 195


def start_up(folder: Path) -> Iterator[Measure]:
    assess, output = [*GREENKB, "assess", EXAMPLES / "soda_ammonia.yaml"], folder / "output"
    imports, one, usage, among_many, first_run = in_turns(
        _ROUNDS,
        timed([sys.executable, "-c", "import rdflib, pyshacl, lark, click; print()"], output),
        timed(assess, output),
        timed([*GREENKB, "--help"], output),
        timed([*assess, "--rules", _copies_of_a_standard(folder)], output),
        timed(["env", f"GREENKB_CACHE={os.devnull}", *assess], output),
    )
    yield at_most("one `assess`, against the imports", one, imports, target=1.6)
    yield at_most("the same with no cache, as on a first run", first_run, imports, target=1.6)
    yield at_most("`--help`, against the imports", usage, imports, target=0.5)
    yield at_most("one `assess` among 200 standards, against 5", among_many, one, target=1.2)


def _copies_of_a_standard(folder: Path) -> Path:
    rules = folder / "rules"
    rules.mkdir()
    text = (bundled("rules") / "soda_ash.gkb").read_text(encoding="utf-8")
    for number in range(_COPIES):
        copy = text.replace("standard soda_ash", f"standard copy{number}")
        (rules / f"copy{number}.gkb").write_text(copy, encoding="utf-8")
    return rules
