"""Which of our flows a database's flow is: by name, CAS number and compartment."""

import re
from collections.abc import Iterator, Mapping

from greenkb.databases.datasets import Compartment, DatabaseExchange, DatabaseFlow
from greenkb.inventory.conversions import CO2
from greenkb.inventory.flow_names import FlowNames
from greenkb.model.lca import INPUTS, Flow, LcaMethod

_KIND_OF_RELEASE = {Compartment.AIR: "air", Compartment.WATER: "effluent"}
_NOT_FOSSIL = re.compile(r"biogenic|biotic|biomass|non.?fossil|生物", re.I)
# What may follow a name without making it another substance. `Methane, bromo-` is no methane.
_MERE_QUALIFIER = re.compile(
    r"(non.?)?fossil|biogenic|unspecified|land use change|from soil or biomass stock|化石源?|生物源"
    r"|excluding N2|(and )?[<>]? ?(PM)? ?[\d.]+ ?([uµμ]m)?( ?- ?(PM)?[\d.]+)?",
    re.I,
)
_A_SERVICE = re.compile("combusted|burned|burnt|disposal|transport|waste", re.I)


class FlowMapping:
    def __init__(self, flows: Mapping[str, Flow]) -> None:
        self._names = FlowNames(LcaMethod(stages={}, flows=flows))
        self._by_cas_number = {flow.cas_number: flow for flow in flows.values() if flow.cas_number}

    def ours(self, exchange: DatabaseExchange) -> Flow | None:
        """None for what has no place in a background table, such as CO2 that is taken from the air."""
        if exchange.is_avoided:
            return None
        if exchange.is_input:
            return self._consumed(exchange.flow)
        return self._released(exchange.flow)

    def _released(self, theirs: DatabaseFlow) -> Flow | None:
        """The name comes first, since some databases give sulfur oxides the CAS number of the dioxide.

        A flow with no compartment, such as NOx typed as a product, is taken to go where it usually does.
        """
        ours = self._by_name(theirs)
        if ours is None and theirs.is_elementary:
            ours = self._by_cas_number.get(theirs.cas_number)
        if ours is None or ours.kind not in _KIND_OF_RELEASE.values():
            return None
        if theirs.compartment != Compartment.UNSTATED and _KIND_OF_RELEASE.get(theirs.compartment) != ours.kind:
            return None
        if ours.term.id == CO2 and _NOT_FOSSIL.search(" ".join(theirs.names)):
            return None
        return ours

    def _consumed(self, theirs: DatabaseFlow) -> Flow | None:
        """A resource; or a fossil fuel that no process supplies, of which at least that much was extracted."""
        if theirs.compartment not in (Compartment.RESOURCE, Compartment.UNSTATED):
            return None
        for name in theirs.names:
            leading = self._names.known(_parts(name)[0])
            if leading and leading.is_fossil_fuel and not _is_service(name):
                return leading
        ours = self._by_name(theirs)
        if ours and ours.kind in INPUTS and theirs.is_elementary:
            return ours
        return None

    def _by_name(self, theirs: DatabaseFlow) -> Flow | None:
        return next(self._named_by(theirs), None)

    def _named_by(self, theirs: DatabaseFlow) -> Iterator[Flow]:
        """A name is ours whole, or without its qualifiers, or in each of its parts: `COD, Chemical Oxygen Demand`."""
        for name in theirs.names:
            parts = [part for part in _parts(name) if not _MERE_QUALIFIER.fullmatch(part)]
            whole = self._names.known(", ".join(parts))
            named = {self._names.known(part) for part in parts}
            if whole:
                yield whole
            elif len(named) == 1:
                yield from filter(None, named)


def _is_service(name: str) -> bool:
    """`Diesel, combusted in a boiler` may be counted in heat delivered, and `Coal, disposal` is no coal used."""
    return _A_SERVICE.search(name) is not None


def _parts(name: str) -> list[str]:
    return [part.strip() for part in re.split("[,，()（）]", name) if part.strip()] or [name]
