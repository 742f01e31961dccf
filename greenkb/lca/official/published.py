"""The rows of `factors.csv`. Each keeps its publisher's figure, unit, year and boundary."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from greenkb.base.text import Text
from greenkb.lca.official import wording


@dataclass(frozen=True, slots=True)
class PublishedFactor:
    table: str
    flow: str  # the id of the inventory's flow that it serves
    item: Text
    year: int | None
    figure: str
    unit: str
    boundary: Text
    source: Text

    @property
    def name(self) -> Text:
        return wording.TABLES[self.table].format(item=self.item)


@cache
def published_factors() -> tuple[PublishedFactor, ...]:
    text = files("greenkb.lca.official").joinpath("factors.csv").read_text(encoding="utf-8")
    return tuple(map(_factor, csv.DictReader(text.splitlines())))


def _factor(row: dict[str, str]) -> PublishedFactor:
    """The fuels' defaults have no year, and no one document."""
    year, source = None, wording.ACCOUNTING_DEFAULTS
    if row["year"]:
        year, source = int(row["year"]), Text.of(row["source"])
    return PublishedFactor(
        table=row["table"],
        flow=row["flow"],
        item=Text(row["item"], row["english"]),
        year=year,
        figure=row["figure"],
        unit=row["unit"],
        boundary=wording.BOUNDARIES[row["boundary"]],
        source=source,
    )
