"""One plant, one product, one period, bound to its standard."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from greenkb.base.intervals import Amount
from greenkb.base.problems import NOWHERE, Place, Problem
from greenkb.dossier.carried_doubts import doubts_as_data
from greenkb.dossier.quantities import Quantity
from greenkb.model.standard import Standard
from greenkb.reading.tree import Row, Tree

Record = Mapping[str, "Given"]
Value = Amount | str | frozenset[str] | tuple[Record, ...]


class Given(NamedTuple):
    """A stated fact. `written` is its text, or its records, in a form that binds to the same value again."""

    value: Value
    written: str | list[dict[str, object]]
    place: Place
    samples: tuple[Quantity, ...] = ()
    evidence: str = ""
    method: str = ""
    confirmed: str = ""  # why the figure is right, though it looks wrong

    @property
    def records(self) -> tuple[Record, ...]:
        if isinstance(self.value, tuple):
            return self.value
        return ()

    def to_data(self) -> object:
        if not self.evidence and not self.method and not self.confirmed:
            return self.written
        entry = {"value": self.written, "evidence": self.evidence, "method": self.method, "confirmed": self.confirmed}
        return {key: value for key, value in entry.items() if value}


@dataclass(frozen=True, slots=True)
class Dossier:
    """`errors` are the faults of facts that could not be bound; `sections` are the parts that other stages read."""

    standard: Standard
    id: str
    place: Place
    facts: Mapping[str, Given]
    applicant: str = ""
    period: str = ""
    errors: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    sections: Mapping[str, Tree] = field(default_factory=dict)
    sheets: Mapping[str, Sequence[Row]] = field(default_factory=dict)
    period_place: Place = NOWHERE
    period_confirmed: str = ""

    def to_data(self) -> dict[str, object]:
        """The dossier in the form of its YAML or JSON file, without the sections."""
        period: object = self.period
        if self.period_confirmed:
            period = {"value": self.period, "confirmed": self.period_confirmed}
        heading = {"standard": self.standard.reference, "id": self.id, "applicant": self.applicant, "period": period}
        data = {**heading, "facts": {name: given.to_data() for name, given in self.facts.items()}}
        doubts = doubts_as_data(self.warnings)
        if doubts:
            data["doubts"] = doubts
        return data
