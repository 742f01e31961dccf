"""One dossier's life-cycle assessment: its inventory scaled, followed upstream, and characterised."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from greenkb.base.problems import NOWHERE, Problem, Refusal
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_section import lca_parts, record_trees
from greenkb.inventory.line_reader import read_lines
from greenkb.inventory.lines import INVENTORY, InventoryLine
from greenkb.inventory.reference_flow import ReferenceFlow, reference_flow
from greenkb.lca.allocation import Allocation, allocate
from greenkb.lca.background import BACKGROUND, Burden, BurdensByActivity, read_background
from greenkb.lca.background_checks import background_findings, made_on_site
from greenkb.lca.characterisation import ImpactResult, characterisation_gaps, characterise
from greenkb.lca.completeness import completeness_findings
from greenkb.lca.cut_off import rightly_left_out
from greenkb.lca.exchanges import CoverageGap, Exchange, Scaling, gaps_of
from greenkb.lca.factor_sets import FactorSet, of_standard
from greenkb.lca.official.factors import OfficialFactors
from greenkb.lca.quality import quality_findings
from greenkb.lca.sources import BackgroundSources
from greenkb.model.lca import PRODUCTS, Impact
from greenkb.reading.tree import Tree

NamedBackground = Sequence[Tree] | Literal["official"]  # the records of a table, or the official factors


@dataclass(frozen=True, slots=True)
class Study:
    dossier: Dossier
    reference: ReferenceFlow
    lines: Sequence[InventoryLine]
    left_out: Sequence[InventoryLine]
    allocations: Sequence[Allocation]
    exchanges: Sequence[Exchange]
    factors: FactorSet
    impacts: Sequence[ImpactResult]
    gaps: Sequence[CoverageGap]
    findings: Sequence[Problem]

    @property
    def stages(self) -> list[str]:
        """Those that have data: in the order of the standard's boundary, and then any outside it."""
        used = dict.fromkeys(exchange.line.stage for exchange in self.exchanges)
        in_order = dict.fromkeys((*self.dossier.standard.lca.boundary, *used))
        return [stage for stage in in_order if stage in used]

    @property
    def background_used(self) -> list[Burden]:
        """Each background factor that a line took, once."""
        used: dict[Burden, Burden] = {}
        for exchange in self.exchanges:
            if exchange.burden:
                used.setdefault(replace(exchange.burden, place=NOWHERE), exchange.burden)
        return list(used.values())

    @property
    def without_factors(self) -> list[Impact]:
        """The standard's impact categories that the factor set cannot compute."""
        computed = {result.impact.id for result in self.impacts}
        return [impact for impact in self.dossier.standard.lca.impacts if impact.id not in computed]


def study(
    dossier: Dossier,
    background: Sequence[NamedBackground] = (),
    factors: FactorSet | None = None,
    warnings: Sequence[Problem] = (),
) -> Study | None:
    """None if the dossier has no inventory. `warnings`, from reading the user's tables, join the findings."""
    standard = dossier.standard
    lines, sources = _read_tables(dossier, background)
    if not any(line.amount and not line.fact for line in lines):
        return None
    reference = reference_flow(dossier)
    findings = list(warnings)
    left_out = rightly_left_out(lines, reference, standard, findings)
    allocations = allocate(lines, reference, dossier, findings)

    counted = [line for line in lines if line.kind not in PRODUCTS and line not in left_out]
    gaps: list[CoverageGap] = []
    exchanges: list[Exchange] = []
    scaling = Scaling(reference.scale, standard.units)
    for line in counted:
        burdens = sources.burdens(line, findings)
        exchanges += scaling.exchanges(line, _our_share(line, allocations), burdens)
        gaps += gaps_of(line, burdens)

    if factors is None:
        factors = of_standard(standard)
    kilogram = standard.units.parse("kg")
    impacts = [characterise(impact, exchanges, kilogram) for impact in factors.impacts]
    gaps += characterisation_gaps(exchanges, factors.impacts, standard.lca.impacts, kilogram)
    findings += quality_findings(counted, exchanges, impacts, dossier, factors.is_default)
    findings += completeness_findings(lines, exchanges, dossier, findings)
    findings += background_findings(sources.tables, counted, exchanges, standard)
    findings += made_on_site(lines, exchanges)
    return Study(
        dossier=dossier,
        reference=reference,
        lines=lines,
        left_out=left_out,
        allocations=allocations,
        exchanges=exchanges,
        factors=factors,
        impacts=impacts,
        gaps=list(dict.fromkeys(gaps)),
        findings=list(dict.fromkeys(findings)),
    )


def _read_tables(
    dossier: Dossier, background: Sequence[NamedBackground]
) -> tuple[list[InventoryLine], BackgroundSources]:
    """The inventory and the background data. Every fault of either is refused at once."""
    standard = dossier.standard
    flows = FlowNames(standard.lca)
    problems: list[Problem] = []
    lca_parts(dossier, problems)
    lines = read_lines(record_trees(dossier, INVENTORY), dossier, flows, problems)
    own_records = record_trees(dossier, BACKGROUND)
    own = read_background(own_records, flows, standard.units, problems)
    named: list[BurdensByActivity | OfficialFactors] = []
    for source in background:
        if isinstance(source, str):
            named.append(OfficialFactors(dossier, lines))
        else:
            named.append(read_background([*own_records, *source], flows, standard.units, problems))
    if problems:
        raise Refusal(dict.fromkeys(problems))
    return lines, BackgroundSources(standard=standard, own=own, named=named)


def _our_share(line: InventoryLine, allocations: Sequence[Allocation]) -> Fraction:
    for allocation in allocations:
        if line.process in allocation.processes:
            return allocation.share
    return Fraction(1)
