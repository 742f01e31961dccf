"""Invented soda-ash plants: the three example routes, each figure varied by a few percent."""

import csv
import random
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import yaml

EXAMPLES = Path(__file__).resolve().parent.parent / "examples" / "dossiers"
_OTHER_CHOICES = {"seawater": "non_seawater", "evaporation": "carbonation", "none": "larger", "yes": "no"}


def write_table(path: Path, rows: int) -> None:
    """A table with a dossier a row, and units in the header. The same seed gives the same table."""
    routes = [
        yaml.load((EXAMPLES / f"soda_{each}.yaml").read_text(), yaml.BaseLoader)["facts"]
        for each in ("ammonia", "combined", "natural")
    ]
    columns = {
        name: f"{name} ({text.split()[1]})" if " " in text else name for facts in routes for name, text in facts.items()
    }
    chance = random.Random(1)
    with path.open("w", newline="") as stream:
        writer = csv.DictWriter(stream, ["standard", "id", *columns.values()])
        writer.writeheader()
        for number in range(rows):
            facts = dict(_varied(chance.choice(routes), chance))
            writer.writerow(
                {
                    "standard": "soda_ash",
                    "id": f"plant-{number}",
                    **{columns[name]: text for name, text in facts.items()},
                }
            )


def _varied(facts: dict[str, str], chance: random.Random) -> Iterator[tuple[str, str]]:
    for name, text in facts.items():
        if name == "residue":
            yield name, text.split()[0]
        elif name == "residue_disposed":
            yield name, str(int(text.split()[0]) - 100 * (chance.random() < 0.05))
        elif " " in text:
            yield name, f"{Decimal(text.split()[0]) * chance.randint(9700, 10200) / 10000:f}"
        else:
            is_variant = name in ("salt_dissolving", "natural_process")
            yield name, _OTHER_CHOICES.get(text, text) if chance.random() < (0.5 if is_variant else 0.01) else text
