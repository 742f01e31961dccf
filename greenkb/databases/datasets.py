"""What both formats are read into: processes, and the flows that they exchange."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from enum import StrEnum

from greenkb.base import limits
from greenkb.base.problems import Place, Problem
from greenkb.databases.diagnostics import DatasetFigureMissing, DatasetFigureNotANumber, DatasetFigureUnusable

LONGEST_QUOTED = 40  # characters of a dataset's own text, in a message


class Compartment(StrEnum):
    """Where in nature a flow goes, or that it is taken from there."""

    AIR = "air"
    WATER = "water"
    SOIL = "soil"
    RESOURCE = "resource"
    UNSTATED = ""


@dataclass(frozen=True, slots=True)
class DatabaseFlow:
    """`unit` is that of all its amounts, and is empty where the database does not say."""

    id: str
    names: tuple[str, ...]  # the English one first
    unit: str = ""
    is_elementary: bool = False
    compartment: Compartment = Compartment.UNSTATED
    cas_number: str = ""

    @property
    def name(self) -> str:
        return next(iter(self.names), self.id)


@dataclass(frozen=True, slots=True)
class DatabaseExchange:
    flow: DatabaseFlow
    is_input: bool
    amount: Decimal
    supplier: str = ""  # the id of the process that the dataset itself names
    location: str = ""
    is_avoided: bool = False
    treated_outlet: str = field(default="", compare=False)  # where its comment gives it as one treatment of an outlet
    has_formula: bool = field(default=False, compare=False)


@dataclass(frozen=True, slots=True)
class DatabaseProcess:
    """`exchanges` are all but the `reference`, which they are per. That is an input where a waste is treated."""

    id: str
    name: str
    chinese_name: str
    location: str
    year: int | None
    reference: DatabaseExchange | None
    exchanges: Sequence[DatabaseExchange]
    place: Place
    has_allocation: bool = False


@dataclass(frozen=True, slots=True)
class Database:
    name: str
    processes: Sequence[DatabaseProcess]
    warnings: Sequence[Problem]  # about the files that could not be read


def decimal_of(stated: object, field_name: str, place: Place) -> Decimal:
    """The figure in a dataset's field. One that is missing, infinite or absurdly large is refused."""
    text = str(stated).strip()
    if not text or isinstance(stated, bool | list | dict | None):
        raise DatasetFigureMissing(field=field_name).refusal(place)
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise DatasetFigureNotANumber(field=field_name, text=text[:LONGEST_QUOTED]).refusal(place) from None
    if not number.is_finite() or number.adjusted() > limits.EXPONENT:
        raise DatasetFigureUnusable(field=field_name, text=text[:LONGEST_QUOTED]).refusal(place)
    return number


def year_of(text: str) -> int | None:
    found = re.match(r"\s*((?:19|20)\d\d)", text)
    if found is None:
        return None
    return int(found[1])


def treated_outlet_of(comments: Sequence[str]) -> str:
    """A pollution census has a row for each end-of-pipe treatment of an outlet, and names both in its comment."""
    for comment in comments:
        found = re.search("污染物指标(.{1,60}?)的末端治理技术", comment)
        if found:
            return found[1].strip()
    return ""


def cas_number_of(text: str) -> str:
    """Databases pad it with zeros: 000124-38-9."""
    return text.strip().lstrip("0")


def compartment_of(categories: Sequence[str]) -> Compartment:
    """From a path such as `Emissions / Emissions to air` or `resource / in water`: its first level that tells."""
    for category in categories:
        words = re.findall("[a-z]+", category.lower())
        if "resource" in words or "resources" in words:
            return Compartment.RESOURCE
        for compartment in (Compartment.AIR, Compartment.WATER, Compartment.SOIL):
            if compartment in words:
                return compartment
    return Compartment.UNSTATED
