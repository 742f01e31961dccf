"""The product's share of each process's burdens, by mass or by economic value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from greenkb.base.problems import Place, Problem
from greenkb.base.text import Text, suggest
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.scalars import single
from greenkb.inventory.lca_section import lca_parts
from greenkb.inventory.lines import InventoryLine
from greenkb.inventory.reference_flow import ReferenceFlow
from greenkb.lca import wording
from greenkb.lca.diagnostics import AllocationNeedsMass, AllocationNeedsPrice, NoAllocationBasis, UnknownSharedProcess
from greenkb.lca.finding_diagnostics import AllocationOverruled
from greenkb.model.lca import BASES, KINDS
from greenkb.model.standard import Standard
from greenkb.model.units import Unit
from greenkb.reading.names import Names

_BASIS_NAMES = Names(wording.A_BASIS, [basis.spellings for basis in BASES.values()])


class AllocationRule(NamedTuple):
    basis: str  # `mass` or `value`
    clause: str  # empty where the dossier chose the basis


class ProductWeight(NamedTuple):
    """What one product counts for in a split: its mass in t, or its value in CNY."""

    product: Text
    weight: Fraction


@dataclass(frozen=True, slots=True)
class Split:
    """One division of burdens among products. The first part is ours."""

    rule: AllocationRule
    parts: tuple[ProductWeight, ...]

    def share_of(self, part: ProductWeight) -> Fraction:
        return part.weight / sum(each.weight for each in self.parts)


@dataclass(frozen=True, slots=True)
class Allocation:
    """How the burdens of these processes are divided. Each split divides our part of the one before."""

    processes: tuple[str, ...]
    splits: tuple[Split, ...]

    @property
    def share(self) -> Fraction:
        share = Fraction(1)
        for split in self.splits:
            share *= split.share_of(split.parts[0])
        return share


def allocate(
    lines: Sequence[InventoryLine], reference: ReferenceFlow, dossier: Dossier, findings: list[Problem]
) -> list[Allocation]:
    """One Allocation for each group of processes that the same other products share."""
    other_products = [line for line in lines if line.kind in ("byproduct", "coproduct") and line.amount]
    processes = list(dict.fromkeys(line.process for line in lines))
    _refuse_unknown_processes(other_products, processes)

    line_of_kind = {line.kind: line for line in other_products}
    rules = {kind: _rule_for(line, dossier, findings) for kind, line in line_of_kind.items()}
    splitter = _Splitter(standard=dossier.standard, reference=reference, our_line=_our_priced_line(lines), rules=rules)

    allocations = []
    for sharing, shared in _processes_by_sharers(other_products, processes).items():
        allocations.append(Allocation(processes=tuple(shared), splits=splitter.splits(sharing)))
    return allocations


def _our_priced_line(lines: Sequence[InventoryLine]) -> InventoryLine | None:
    return next((line for line in lines if line.kind == "product" and line.price), None)


def _processes_by_sharers(
    other_products: Sequence[InventoryLine], processes: Sequence[str]
) -> dict[tuple[InventoryLine, ...], list[str]]:
    groups: dict[tuple[InventoryLine, ...], list[str]] = {}
    for process in processes:
        sharing = tuple(line for line in other_products if not line.shares or process in line.shares)
        if sharing:
            groups.setdefault(sharing, []).append(process)
    return groups


def _refuse_unknown_processes(other_products: Sequence[InventoryLine], processes: Sequence[str]) -> None:
    for line in other_products:
        for name in line.shares:
            if name not in processes:
                raise UnknownSharedProcess(process=name, suggestion=suggest(name, processes)).refusal(line.place)


def _rule_for(line: InventoryLine, dossier: Dossier, findings: list[Problem]) -> AllocationRule:
    """The standard's rule for this line's kind of product, or failing that the dossier's choice."""
    asked = _asked_basis(dossier)
    prescribed = dossier.standard.lca.allocation.get(line.kind)
    if prescribed is None:
        if asked is None:
            raise NoAllocationBasis().refusal(line.place)
        return AllocationRule(basis=asked, clause="")
    rule = AllocationRule(*prescribed)
    if asked is not None and asked != rule.basis:
        overruled = AllocationOverruled(kind=KINDS[line.kind].label, basis=BASES[rule.basis].label, clause=rule.clause)
        findings.append(overruled.problem(line.place))
    return rule


def _asked_basis(dossier: Dossier) -> str | None:
    stated = lca_parts(dossier, problems=[]).get("allocation")
    if stated is None:
        return None
    return _BASIS_NAMES.id(single(stated))


@dataclass(frozen=True, slots=True)
class _Splitter:
    """Weighs our product against the others."""

    standard: Standard
    reference: ReferenceFlow
    our_line: InventoryLine | None  # the line that gives our own product's price
    rules: Mapping[str, AllocationRule]  # by kind of product

    def splits(self, sharing: Sequence[InventoryLine]) -> tuple[Split, ...]:
        """One split; or, where the bases differ, by-products from all products and then those from each other."""
        bases = {self.rules[line.kind].basis for line in sharing}
        if len(bases) == 1:
            return (self._split_from_ours(sharing),)
        byproducts = [line for line in sharing if line.kind == "byproduct"]
        coproducts = [line for line in sharing if line.kind == "coproduct"]
        return self._split_from_all_products(byproducts, coproducts), self._split_from_ours(coproducts)

    def _split_from_ours(self, others: Sequence[InventoryLine]) -> Split:
        rule = self.rules[others[0].kind]
        ours = self._ours(rule.basis, others[0].place)
        theirs = [self._theirs(line, rule.basis) for line in others]
        return Split(rule, (ours, *theirs))

    def _split_from_all_products(
        self, byproducts: Sequence[InventoryLine], coproducts: Sequence[InventoryLine]
    ) -> Split:
        rule = self.rules["byproduct"]
        products = self._ours(rule.basis, byproducts[0].place).weight
        for line in coproducts:
            products += self._theirs(line, rule.basis).weight
        theirs = [self._theirs(line, rule.basis) for line in byproducts]
        return Split(rule, (ProductWeight(wording.ALL_PRODUCTS, products), *theirs))

    def _ours(self, basis: str, place: Place) -> ProductWeight:
        """A fault is reported at `place` if our product has no line of its own."""
        per_unit = self._weight_per_unit(basis, self.reference.unit, self.our_line, place)
        return ProductWeight(self.standard.heading.product, self.reference.output * per_unit)

    def _theirs(self, line: InventoryLine, basis: str) -> ProductWeight:
        assert line.amount is not None
        per_unit = self._weight_per_unit(basis, line.amount.unit, line, line.place)
        return ProductWeight(line.flow.term.label, line.amount.figure * per_unit)

    def _weight_per_unit(self, basis: str, unit: Unit, line: InventoryLine | None, place: Place) -> Fraction:
        """What one base unit of a product counts for: 1 by mass, and by value the price on its `line`."""
        units = self.standard.units
        if basis == "mass":
            if not unit.fits(units.parse("t")):
                raise AllocationNeedsMass().refusal(place)
            return Fraction(1)
        if line is None:
            raise AllocationNeedsPrice(unit=unit.symbol).refusal(place)
        price = line.price
        if price is None or not price.figure or not price.unit.fits(units.parse(f"CNY/{unit.symbol}")):
            raise AllocationNeedsPrice(unit=unit.symbol).refusal(line.place)
        return price.figure
