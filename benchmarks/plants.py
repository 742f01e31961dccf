"""Invented soda-ash plants: the three example routes, each figure varied by a few percent."""

import csv
import random
from decimal import Decimal
from pathlib import Path

import yaml

EXAMPLES = Path(__file__).resolve().parent.parent / "examples" / "dossiers"
_OTHER_CHOICES = {"seawater": "non_seawater", "evaporation": "carbonation", "none": "larger", "yes": "no"}
_VARIANTS = ("salt_dissolving", "natural_process")


def write_table(path: Path, rows: int) -> None:
    """A table with a dossier a row, and units in the header. The same seed gives the same table."""
    routes = [_facts_of(route) for route in ("ammonia", "combined", "natural")]
    titles = {}
    for facts in routes:
        titles.update({name: _title(name, text) for name, text in facts.items()})
    chance = random.Random(1)
    with path.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, ["standard", "id", *titles.values()])
        writer.writeheader()
        for number in range(rows):
            cells = {titles[name]: _varied(name, text, chance) for name, text in chance.choice(routes).items()}
            writer.writerow({"standard": "soda_ash", "id": f"plant-{number}", **cells})


def _facts_of(route: str) -> dict[str, str]:
    text = (EXAMPLES / f"soda_{route}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, yaml.BaseLoader)["facts"]


def _title(name: str, text: str) -> str:
    _, _, unit = text.partition(" ")
    if unit:
        return f"{name} ({unit})"
    return name


def _varied(name: str, text: str, chance: random.Random) -> str:
    figure, _, unit = text.partition(" ")
    if name == "residue":  # all of it must be disposed of, so the two figures cannot vary apart
        return figure
    if name == "residue_disposed":
        return _now_and_then(figure, str(int(figure) - 100), 0.05, chance)
    if unit:
        return f"{Decimal(figure) * chance.randint(9700, 10200) / 10000:f}"
    if name in _VARIANTS:
        return _now_and_then(text, _OTHER_CHOICES.get(text, text), 0.5, chance)
    return _now_and_then(text, _OTHER_CHOICES.get(text, text), 0.01, chance)


def _now_and_then(usual: str, other: str, probability: float, chance: random.Random) -> str:
    if chance.random() < probability:
        return other
    return usual
