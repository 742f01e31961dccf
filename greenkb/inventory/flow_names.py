"""Match the name of a flow, as a dossier writes it, to a flow that the standard knows."""

import re

from greenkb.base.text import Text, fold
from greenkb.model.lca import Flow, LcaMethod
from greenkb.model.variables import Term


class FlowNames:
    """Matches by Chinese name, English name or formula. Any other name is a flow of the dossier's own."""

    def __init__(self, method: LcaMethod) -> None:
        self._flows: dict[str, Flow] = {}
        # The standard's own flows come last, and so win a spelling that a bundled flow also has.
        for flow in sorted(method.flows.values(), key=lambda flow: flow.term.own):
            for spelling in flow.term.spellings:
                self._flows[fold(spelling)] = flow

    def flow(self, name: str) -> Flow:
        folded = fold(name)
        if folded not in self._flows:
            self._flows[folded] = self._with_brackets(name) or Flow(Term(name, Text.of(name)), kind="")
        return self._flows[folded]

    def known(self, name: str) -> Flow | None:
        """The flow of the standard or the ontology that `name` spells, with nothing around it."""
        flow = self._flows.get(fold(name))
        if flow and flow.kind:
            return flow
        return None

    def _with_brackets(self, name: str) -> Flow | None:
        """The one flow that every part of `二氧化碳 (CO2)` spells, or the fuel of `烟煤（锅炉用）`.

        On any other flow a remark may change the meaning, as in `CO2 (biogenic)`.
        """
        parts = [self._flows.get(fold(part)) for part in re.split(r"[()（）]", name) if part.strip()]
        if len(set(parts)) == 1:
            return parts[0]
        if parts and parts[0] and parts[0].is_fossil_fuel:
            return parts[0]
        return None
