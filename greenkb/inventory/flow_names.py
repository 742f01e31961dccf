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
            self._flows[folded] = self._named_twice(name) or Flow(Term(name, Text.of(name)), kind="")
        return self._flows[folded]

    def _named_twice(self, name: str) -> Flow | None:
        """The one flow that every part of a name such as `二氧化碳 (CO2)` spells."""
        parts = [part for part in re.split(r"[()（）]", name) if part.strip()]
        named = {self._flows.get(fold(part)) for part in parts}
        if len(named) != 1:
            return None
        return named.pop()
