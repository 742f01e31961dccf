"""The period's output, and the functional unit to which every result is scaled."""

from dataclasses import dataclass
from fractions import Fraction

from greenkb.dossier.dossier import Dossier
from greenkb.inventory.diagnostics import NoExactOutput, NoFunctionalUnit
from greenkb.model.expressions import Number
from greenkb.model.units import Unit


@dataclass(frozen=True, slots=True)
class ReferenceFlow:
    """`output` is in base units, and `unit` is that of the functional unit."""

    output: Fraction
    output_written: str
    functional_unit: Number
    unit: Unit

    @property
    def scale(self) -> Fraction:
        """What turns a total of the period into an amount per functional unit."""
        return self.functional_unit.value / self.output


def reference_flow(dossier: Dossier) -> ReferenceFlow:
    heading = dossier.standard.heading
    functional = heading.functional_unit
    if functional is None:
        raise NoFunctionalUnit().refusal(heading.place)
    given = dossier.facts.get(functional.of)
    if given is None:
        raise NoExactOutput(output=functional.of).refusal(dossier.place)
    if not isinstance(given.value, Fraction) or not given.value:
        raise NoExactOutput(output=functional.of).refusal(given.place)
    return ReferenceFlow(
        output=given.value, output_written=str(given.written), functional_unit=functional.amount, unit=functional.unit
    )
