"""Whether a check has evidence for its own figure."""

from functools import lru_cache

from greenkb.base.problems import Problem
from greenkb.base.text import OR
from greenkb.engine import diagnostics, wording
from greenkb.engine.conclusions import Unknown
from greenkb.engine.memory import Memory
from greenkb.model.own_figures import own_facts, vouching_facts
from greenkb.model.standard import Case, Check, Standard


class Evidence:
    """What one row of a table asks."""

    def __init__(self, check: Check, case: Case, standard: Standard) -> None:
        self._check, self._standard = check, standard
        self.own = own_facts(check, case, standard)
        self._shown_by_inventory = any(standard.variables[name].shown_by_inventory for name in self.own)

    @property
    def is_asked_by_rules(self) -> bool:
        return bool(self._check.evidence) or self._shown_by_inventory

    def is_lacking(self, memory: Memory) -> bool:
        """Whether the dossier should be asked for evidence. `--strict` reaches only the rows that print that demand."""
        asked = self.is_asked_by_rules or self._is_asked_of_all(memory)
        return asked and bool(self._unsupported(memory))

    def objection(self, memory: Memory) -> Problem | None:
        """Why the check cannot pass with the evidence that it has."""
        asked_by_row = None
        if memory.strictness.strict:
            asked_by_row = self._check.evidence
        if not asked_by_row and not self._is_asked_of_all(memory):
            return None
        unsupported = self._unsupported(memory)
        if not unsupported:
            return None
        facts = OR.join(wording.named(self._standard.variables[name]) for name in unsupported)
        if asked_by_row:
            return diagnostics.NoRowEvidence(asked=asked_by_row.label, facts=facts).problem()
        return diagnostics.NoEvidence(facts=facts).problem()

    def _is_asked_of_all(self, memory: Memory) -> bool:
        return memory.strictness.all_evidence and self._check.kind != "advice"

    def _unsupported(self, memory: Memory) -> list[str]:
        """The row's own facts that are given, unless any of them has evidence."""
        if self._shown_by_inventory and memory.has_inventory:
            return []
        given = self._given(memory)
        if any(memory.facts[name].evidence for name in given):
            return []
        return given

    def _given(self, memory: Memory) -> list[str]:
        """The row's own facts, or where the dossier has none of them, what it has in their place."""
        own = [name for name in self.own if name in memory.facts]
        if own:
            return own
        if self._check.numeric and not isinstance(memory.values[self._check.id], Unknown):  # by another branch
            return [name for name in vouching_facts(self._check.id, self._standard) if name in memory.facts]
        if self._check.waiver in memory.facts:
            return [self._check.waiver]
        return []


@lru_cache(maxsize=64)
def evidence_by_row(standard: Standard) -> dict[tuple[str, int], Evidence]:
    """By check and number of its case. A row that asks nothing has no entry."""
    rows = {}
    for check in standard.checks.values():
        for number, case in enumerate(check.cases, 1):
            if case.kind not in ("not_applicable", "score"):
                rows[check.id, number] = Evidence(check, case, standard)
    return rows


@lru_cache(maxsize=64)
def checks_asking_evidence(standard: Standard) -> list[Check]:
    """Those with a row that asks for it even without `--all-evidence`."""
    asking = {name for (name, _), evidence in evidence_by_row(standard).items() if evidence.is_asked_by_rules}
    return [check for check in standard.checks.values() if check.id in asking]
