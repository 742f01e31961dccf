"""One dossier's life-cycle assessment: its inventory scaled, followed upstream, and characterised."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from greenkb.base.numbers import shown
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import COMMA, Text
from greenkb.dossier.dossier import Dossier
from greenkb.inventory.lines import Line, read_inventory
from greenkb.inventory.records import Flows, trees_of
from greenkb.lca import quality
from greenkb.lca.allocation import Allocation, allocate
from greenkb.lca.background import BACKGROUND, Burden, read_background
from greenkb.lca.factor_sets import FactorSet, of_standard
from greenkb.model.expressions import Number
from greenkb.model.lca import INPUTS, PRODUCTS, RELEASES, Flow, Impact
from greenkb.model.units import Unit
from greenkb.reading.tree import Tree

K = TypeVar("K", bound=Hashable)
GAPS = {
    "no_amount": Text("没有填数量", "no amount is given"),
    "no_background": Text("没有背景数据，上游负荷未计", "no background data, so its upstream burden is not counted"),
    "no_factor": Text("没有特征化因子", "no characterisation factor"),
    "not_a_mass": Text("因子按千克计，而数量不是质量", "its factor is per kg, and the amount is not a mass"),
}


@dataclass(frozen=True, slots=True)
class Exchange:
    """So much of a flow per functional unit, in base units: a line's own, or upstream of it by a `burden`."""

    line: Line
    flow: Flow
    kind: str
    amount: Fraction
    unit: Unit
    share: Fraction
    burden: Burden | None = None


@dataclass(frozen=True, slots=True)
class Contribution:
    exchange: Exchange
    factor: Number
    value: Fraction


@dataclass(frozen=True, slots=True)
class ImpactResult:
    impact: Impact
    contributions: tuple[Contribution, ...]  # the largest first
    not_characterised: tuple[Flow, ...]

    @property
    def total(self) -> Fraction:
        return sum((each.value for each in self.contributions), Fraction(0))

    def by(self, key: Callable[[Exchange], K]) -> dict[K, Fraction]:
        """Subtotals, the largest first."""
        totals: dict[K, Fraction] = defaultdict(Fraction)
        for each in self.contributions:
            totals[key(each.exchange)] += each.value
        return dict(sorted(totals.items(), key=lambda item: -item[1]))

    @property
    def stages(self) -> dict[str, Fraction]:
        return self.by(lambda exchange: exchange.line.stage)


@dataclass(frozen=True, slots=True)
class Study:
    dossier: Dossier
    lines: Sequence[Line]
    left_out: Sequence[Line]
    allocations: Sequence[Allocation]
    exchanges: Sequence[Exchange]
    factors: FactorSet
    impacts: Sequence[ImpactResult]
    gaps: Mapping[tuple[Flow, str], None]  # each flow that is not covered, with a key of GAPS
    findings: Sequence[Problem]

    @property
    def stages(self) -> list[str]:
        """Those that have data, in the order of the standard's boundary."""
        used = dict.fromkeys(each.line.stage for each in self.exchanges)
        return [stage for stage in dict.fromkeys((*self.dossier.standard.lca.boundary, *used)) if stage in used]

    @property
    def without_factors(self) -> list[Impact]:
        """The standard's impact categories that the factor set cannot compute."""
        computed = {each.impact.id for each in self.impacts}
        return [each for each in self.dossier.standard.lca.impacts if each.id not in computed]

    def totals(self) -> list[list[Exchange]]:
        """The exchanges of each flow: the inventory's results."""
        groups: dict[object, list[Exchange]] = defaultdict(list)
        for each in self.exchanges:
            groups[each.flow, each.kind in RELEASES, each.unit.dimension].append(each)
        return sorted(groups.values(), key=lambda group: group[0].kind in RELEASES)


def study(dossier: Dossier, background: Sequence[Tree] = (), factors: FactorSet | None = None) -> Study | None:
    """None if the dossier has no inventory."""
    standard, method = dossier.standard, dossier.standard.lca
    flows, problems = Flows(method), list[Problem]()
    lines = read_inventory(dossier, flows, problems)
    burdens = read_background(
        [*trees_of(dossier, "background", BACKGROUND), *background], flows, standard.units, problems
    )
    if problems:
        raise Refusal(problems)
    if not lines:
        return None
    output, per = _output(dossier)
    tonne, kilogram = standard.units.parse("t"), standard.units.parse("kg")
    left_out, findings = quality.cut_off(lines, output if per.fits(tonne) else None, method, tonne)
    allocations = allocate(lines, output, dossier, findings)
    shares = {process: each.share for each in allocations for process in each.processes}
    counted = [line for line in lines if line.kind not in PRODUCTS and line not in left_out]
    gaps: dict[tuple[Flow, str], None] = {}
    exchanges = [
        exchange
        for line in counted
        for exchange in _exchanges(line, shares.get(line.process, Fraction(1)), per.factor / output, burdens, gaps)
    ]
    factors = factors or of_standard(standard)
    impacts = [_characterised(impact, exchanges, kilogram) for impact in factors.impacts]
    gaps |= dict.fromkeys(_uncharacterised(exchanges, (*factors.impacts, *method.impacts), impacts, kilogram))
    findings += quality.age_findings(counted, (each.burden for each in exchanges if each.burden), dossier)
    findings += quality.scope_findings(
        counted, {name for each in exchanges for name in (each.flow.term.id, each.kind)}, method
    )
    findings += quality.spelling_findings(counted, method)
    result = Study(dossier, lines, left_out, allocations, exchanges, factors, impacts, gaps, findings)
    findings += _result_findings(result)
    return result


def _output(dossier: Dossier) -> tuple[Fraction, Unit]:
    """The period's output in base units, and the functional unit."""
    functional = dossier.standard.heading.functional_unit
    if functional is None:
        message = Text("标准没有声明功能单位。", "The standard declares no functional unit.")
        raise refuse("incomplete", message, Text.of("functional unit 1 t of output"), dossier.standard.heading.place)
    given = dossier.facts.get(functional.of)
    if not given or not isinstance(given.value, Fraction) or not given.value:
        message = Text("生命周期评价需要确切的 {}。", "A life-cycle assessment needs an exact {}.").format(
            functional.of
        )
        raise refuse("incomplete", message, Text("请补上。", "Add it."), given.place if given else dossier.place)
    return given.value, Unit(
        functional.amount.text, functional.amount.value, functional.unit.dimension, functional.unit.top
    )


def _exchanges(
    line: Line,
    share: Fraction,
    scale: Fraction,
    burdens: Mapping[Flow, list[Burden]],
    gaps: dict[tuple[Flow, str], None],
) -> Iterator[Exchange]:
    if line.amount is None:
        gaps[line.flow, "no_amount"] = None
        return
    amount = line.amount.figure * share * scale
    is_emission = line.kind in ("air", "effluent") and line.flow.kind not in RELEASES
    upstream = (
        [] if is_emission else [each for each in burdens.get(line.flow, ()) if each.per.unit.fits(line.amount.unit)]
    )
    if not upstream and (line.kind in INPUTS or not line.kind):
        gaps[line.flow, "no_background"] = None
    # Where the background of coal lists coal, that figure already includes the coal delivered.
    if not any(each.flow == line.flow for each in upstream):
        yield Exchange(line, line.flow, line.kind, amount, line.amount.unit, share)
    for each in upstream:
        yield Exchange(
            line,
            each.flow,
            each.flow.kind,
            amount / each.per.figure * each.amount.figure,
            each.amount.unit,
            share,
            each,
        )


def _classified(exchange: Exchange, impact: Impact) -> bool:
    """A factor for an emission does not apply where the same substance is bought in, nor the other way round."""
    same_way = not exchange.flow.kind or (exchange.kind in RELEASES) == (exchange.flow.kind in RELEASES)
    return same_way and exchange.flow.term.id in impact.factors


def _characterised(impact: Impact, exchanges: Iterable[Exchange], kilogram: Unit) -> ImpactResult:
    contributions, lacking = [], []
    for exchange in (each for each in exchanges if _classified(each, impact)):
        factor = impact.factors[exchange.flow.term.id]
        if factor and exchange.unit.fits(kilogram):
            contributions.append(Contribution(exchange, factor, exchange.amount / kilogram.factor * factor.value))
        else:
            lacking.append(exchange.flow)
    return ImpactResult(
        impact, tuple(sorted(contributions, key=lambda each: -each.value)), tuple(dict.fromkeys(lacking))
    )


def _uncharacterised(
    exchanges: Iterable[Exchange], categories: Sequence[Impact], results: Sequence[ImpactResult], kilogram: Unit
) -> Iterator[tuple[Flow, str]]:
    counted = {id(each.exchange) for result in results for each in result.contributions}
    for exchange in (each for each in exchanges if id(each) not in counted):
        factors = [impact.factors[exchange.flow.term.id] for impact in categories if _classified(exchange, impact)]
        if any(factors) and not exchange.unit.fits(kilogram):
            yield exchange.flow, "not_a_mass"
        elif factors or exchange.burden or exchange.kind not in INPUTS:
            yield exchange.flow, "no_factor"


def _result_findings(result: Study) -> Iterator[Problem]:
    method = result.dossier.standard.lca
    for each in (each for each in result.impacts if not each.contributions):
        message = Text(
            "清单中没有任何物质计入“{}”，其结果为零只是因为没有数据。",
            "No flow of the inventory counts towards '{}': its total is zero only for want of data.",
        )
        yield Problem("no-data", message.format(each.impact.label), severity="warning")
    if method.source_above is None:
        return
    subtotals = [(each.impact.label, each.by(lambda exchange: exchange.line)) for each in result.impacts]
    for group in (
        result.totals() if not result.impacts else ()
    ):  # with no impacts, the inventory's totals are the results
        subtotals.append(
            (
                group[0].flow.term.label,
                {e.line: sum((x.amount for x in group if x.line is e.line), Fraction(0)) for e in group},
            )
        )
    weighty: dict[Line, list[Text]] = defaultdict(list)
    for label, parts in subtotals:
        total = sum(map(abs, parts.values()))
        for line, part in parts.items():
            if not line.source and abs(part) > total * method.source_above.value:
                weighty[line].append(
                    label + f" {shown(abs(part) / total * 100, 3, [method.source_above.value * 100])} %"
                )
    for line, shares in weighty.items():
        message = Text("{}的贡献超过 {}（{}），却没有数据来源。", "{} contributes over {} ({}), but has no source.")
        message = message.format(line.flow.term.label, method.source_above.text, COMMA.join(shares))
        yield quality.finding(
            "no-source", message, method.clauses["sourced"], Text("请补上 source。", "Add its `source`."), line.place
        )
