"""Which of the lines marked as omitted the standard's cut-off rules allow to be left out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.problems import Problem
from greenkb.base.text import cited
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.reference_flow import ReferenceFlow
from greenkb.lca.figures import percent_beside
from greenkb.lca.finding_diagnostics import (
    NoCutOffRule,
    NotKnownToBeHarmless,
    OmittedFlowTooLarge,
    OmittedShareUnknown,
    TooMuchOmitted,
    ToxicFlowOmitted,
)
from greenkb.model.lca import KINDS, PRODUCTS, CutOff, LcaMethod
from greenkb.model.standard import Standard
from greenkb.model.units import Unit


def rightly_left_out(
    lines: Sequence[InventoryLine], reference: ReferenceFlow, standard: Standard, findings: list[Problem]
) -> list[InventoryLine]:
    """The omitted lines that a rule allows. Each of the others is counted, and gets a finding."""
    rules = _CutOffRules(method=standard.lca, lines=lines, reference=reference, tonne=standard.units.parse("t"))
    allowed = []
    for line in lines:
        if not line.omitted or line.kind in PRODUCTS:
            continue
        breach = rules.breach(line)
        if breach is None:
            allowed.append(line)
        else:
            findings.append(breach.problem(line.place))
    return allowed


@dataclass(frozen=True, slots=True)
class _CutOffRules:
    """A standard's rules, as they apply to one inventory."""

    method: LcaMethod
    lines: Sequence[InventoryLine]
    reference: ReferenceFlow
    tonne: Unit

    def breach(self, line: InventoryLine) -> Diagnostic | None:
        """Why the line may not be left out; None if it may."""
        clauses, flow = self.method.clauses, line.flow.term.label
        general_clause = clauses.get("omit_nothing_else", clauses.get("lca", ""))
        if line.toxic:
            return ToxicFlowOmitted(flow=flow, clause=cited(clauses.get("keep_toxic", general_clause)))
        rule_of_kind = {rule.kind: rule for rule in self.method.cut_offs}
        if line.kind not in rule_of_kind:
            return NoCutOffRule(flow=flow, clause=cited(general_clause))
        breach = self._breach_of_share(line, rule_of_kind[line.kind])
        if breach is None and line.toxic is None:
            return NotKnownToBeHarmless(flow=flow, clause=cited(clauses.get("keep_toxic", general_clause)))
        return breach

    def _breach_of_share(self, line: InventoryLine, rule: CutOff) -> Diagnostic | None:
        flow, clause = line.flow.term.label, cited(rule.clause)
        whole = self._mass_of_kind(rule.of)
        if not whole or not self._is_mass(line):
            return OmittedShareUnknown(flow=flow, clause=clause)
        omitted = self._omitted_of_kind(line.kind)

        # One material entered on several lines is still one material.
        own_share = self._mass(each for each in omitted if each.flow == line.flow) / whole
        if own_share >= rule.share.value:
            share = percent_beside(own_share, rule.share)
            kind = KINDS[rule.of].label
            return OmittedFlowTooLarge(flow=flow, kind=kind, share=share, limit=rule.share.text, clause=clause)

        share_in_all = self._mass(omitted) / whole
        if rule.in_all and share_in_all > rule.in_all.value:
            share = percent_beside(share_in_all, rule.in_all)
            return TooMuchOmitted(flow=flow, share=share, limit=rule.in_all.text, clause=clause)
        return None

    def _omitted_of_kind(self, kind: str) -> list[InventoryLine]:
        return [line for line in self.lines if line.omitted and line.kind == kind]

    def _mass_of_kind(self, kind: str) -> Fraction | None:
        """None for a product that is not measured by mass."""
        if kind != "product":
            return self._mass(line for line in self.lines if line.kind == kind)
        if self.reference.unit.fits(self.tonne):
            return self.reference.output
        return None

    def _is_mass(self, line: InventoryLine) -> bool:
        return line.amount is not None and line.amount.unit.fits(self.tonne)

    def _mass(self, lines: Iterable[InventoryLine]) -> Fraction:
        masses = [line.amount.figure for line in lines if line.amount and self._is_mass(line)]
        return sum(masses, Fraction(0))
