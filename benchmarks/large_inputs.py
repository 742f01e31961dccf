"""Explaining a dossier with a long list, and working with a standard of many indicators. Both are invented."""

import random
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

from benchmarks.measuring import GREENKB, Measure, at_most, in_turns, run, timed
from benchmarks.plants import EXAMPLES

_PARTS = 100
_FEW, _MANY = 100, 1000

_HEADING = """standard invented "虚构产品" "Invented product"
  functional unit 1 t of output
input output "产量" "Output": t
  never zero
"""
_INDICATOR = """input used{number} "用量{number}" "Material {number} used": kg
indicator rate{number} "单耗{number}" "Material {number} per tonne": kg/t
  value used{number} / output [A.1]
  always: <= {limit} [Table 1]
example "单耗{number}" "Material {number}"
  given output = 1000 t, used{number} = {limit} t
  expect rate{number} passes, fails at {limit}.1
"""


def long_list(folder: Path) -> Iterator[Measure]:
    dossier, proof = write_many_parts(folder), folder / "proof"
    assess, why = in_turns(3, timed([*GREENKB, "assess", dossier], proof), timed([*GREENKB, "why", dossier], proof))
    if "packaging_loss_rate" not in proof.read_text(encoding="utf-8"):
        sys.exit("The packaging was meant to fail.")
    yield at_most(f"`why` on a dossier of {_PARTS} packaging parts, against `assess`", why, assess, target=3)


def many_indicators(folder: Path) -> Iterator[Measure]:
    few, many = _seconds_by_command(folder, _FEW), _seconds_by_command(folder, _MANY)
    for command, seconds in many.items():
        yield at_most(f"`{command}` on {_MANY:,} indicators, against {_FEW}", seconds, few[command], target=11)


def _seconds_by_command(folder: Path, indicators: int) -> dict[str, float]:
    rules, dossier = write_many_indicators(folder / str(indicators), indicators)
    output = folder / "output"
    run([*GREENKB, "standards", "--rules", rules], output)  # fills the cache
    seconds = {"test": run([*GREENKB, "test", rules], output).seconds}
    if f"Expectations met: {2 * indicators}. Not met: 0." not in output.read_text(encoding="utf-8"):
        sys.exit("The examples were meant to hold.")
    seconds["why"] = run([*GREENKB, "why", dossier, "--rules", rules], output).seconds
    seconds["report"] = run([*GREENKB, "report", dossier, "--rules", rules, "--format", "html"], output).seconds
    return seconds


def write_many_parts(folder: Path) -> Path:
    """A soy-sauce plant that fails on its packaging, where no change to one part is enough."""
    dossier = yaml.load((EXAMPLES / "soy_glass.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    chance = random.Random(1)
    dossier["facts"]["packaging_parts"] = [
        {
            "name": f"part{number}",
            "mass": f"{chance.uniform(100, 3000):.1f} g",
            "loss_rate": f"{chance.uniform(0.5, 0.9):.2f} %",
            "recyclable": chance.choice(["yes", "no"]),
        }
        for number in range(_PARTS)
    ]
    path = folder / "parts.yaml"
    path.write_text(yaml.safe_dump(dossier), encoding="utf-8")
    return path


def write_many_indicators(folder: Path, indicators: int) -> tuple[Path, Path]:
    """A folder of rules with an example for each indicator, and a dossier that fails every second one."""
    rules = folder / "rules"
    rules.mkdir(parents=True)
    text, facts = _HEADING, {"output": "1000 t"}
    for number in range(indicators):
        limit = 10 + number
        text += _INDICATOR.format(number=number, limit=limit)
        facts[f"used{number}"] = f"{limit + number % 2} t"
    (rules / "invented.gkb").write_text(text, encoding="utf-8")
    dossier = folder / "plant.yaml"
    dossier.write_text(yaml.safe_dump({"standard": "invented", "facts": facts}), encoding="utf-8")
    return rules, dossier
