"""A study as the tables and sentences that the terminal and the report share."""

from collections.abc import Iterator, Sequence

from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, SEMICOLON, Text, cited, clause_text
from greenkb.inventory import wording as columns
from greenkb.inventory.lines import InventoryLine
from greenkb.lca import wording
from greenkb.lca.allocation import Allocation, Split
from greenkb.lca.background import Burden
from greenkb.lca.characterisation import Contribution, ImpactResult
from greenkb.lca.exchanges import Exchange, by_flow, total_amount
from greenkb.lca.figures import NOTHING, figure, percent
from greenkb.lca.study import Study
from greenkb.model.lca import BASES, KINDS
from greenkb.model.units import Unit
from greenkb.pages.blocks import Grid

_UNIT_OF_BASIS = {"mass": "t", "value": "CNY"}
_HOT_SPOTS = 3


def functional_unit(study: Study) -> str:
    return study.reference.functional_unit.text


def line_name(line: InventoryLine) -> Text:
    if not line.process:
        return line.flow.term.label
    return wording.FLOW_IN_PROCESS.format(flow=line.flow.term.label, process=line.process)


def impact_grid(study: Study) -> Grid:
    """A row for each impact category, with its total and a column for each stage."""
    stages = study.stages
    stage_labels = [study.dossier.standard.lca.stages[stage].label for stage in stages]
    rows = [_impact_row(result, stages) for result in study.impacts]
    blanks = [""] * len(stages)
    for impact in study.without_factors:
        rows.append([impact.label, "", wording.NOT_CHARACTERISED, *blanks])
    return Grid([wording.IMPACT, wording.UNIT, wording.TOTAL, *stage_labels], rows)


def _impact_row(result: ImpactResult, stages: Sequence[str]) -> list[Text | str]:
    total: Text | str = wording.NO_DATA
    if result.contributions:
        total = figure(result.total)
    if result.upstream_lacking:
        total = wording.WITHOUT_UPSTREAM.format(total=total)
    by_stage = {stage: figure(value) for stage, value in result.stages.items()}
    return [result.impact.label, result.impact.unit, total, *(by_stage.get(stage, NOTHING) for stage in stages)]


def totals_grid(study: Study) -> Grid:
    """The inventory's results: a row for each flow."""
    per_unit = wording.PER_FUNCTIONAL_UNIT.format(unit=functional_unit(study))
    rows: list[list[Text | str]] = []
    for group in by_flow(study.exchanges):
        first = group[0]
        unit = result_unit(first, study)
        upstream = [exchange for exchange in group if exchange.is_upstream]
        rows.append([first.flow.term.label, _kind_label(first.kind), _total(group, unit), _total(upstream, unit)])
    return Grid([columns.FLOW, columns.KIND, per_unit, wording.OF_WHICH_UPSTREAM], rows)


def result_unit(exchange: Exchange, study: Study) -> Unit:
    """Masses are in kg, as the standards' factors are; anything else is in its own unit, without any 万."""
    units = study.dossier.standard.units
    kilogram = units.parse("kg")
    if exchange.unit.fits(kilogram):
        return kilogram
    return units.parse(exchange.unit.symbol.lstrip("万亿"))


def _total(exchanges: Sequence[Exchange], unit: Unit) -> str:
    if not exchanges:
        return NOTHING
    return unit.after(figure(unit.measure(total_amount(exchanges))))


def _kind_label(kind: str) -> Text:
    if not kind:
        return Text.of(NOTHING)
    return KINDS[kind].label


def background_grid(study: Study) -> Grid:
    """Each background factor that was used, with its year, source and boundary."""
    header = [wording.BACKGROUND_FACTOR, columns.FLOW, columns.AMOUNT, columns.YEAR, columns.SOURCE, wording.BOUNDARY]
    rows: list[list[Text | str]] = []
    for burden in study.background_used:
        amount = f"{burden.amount.written} / {burden.per.written}"
        year = str(burden.year or NOTHING)
        rows.append([burden.name, burden.flow.term.label, amount, year, burden.citation, burden.boundary or NOTHING])
    return Grid(header, rows)


def provenance(burden: Burden) -> Text:
    """Which factor it is, and its year, source and boundary."""
    parts = [Text.of(burden.year or wording.NO_YEAR), burden.citation, burden.boundary]
    return wording.PROVENANCE.format(name=burden.name, provenance=SEMICOLON.join(part for part in parts if part))


def coverage_lines(study: Study) -> Iterator[Text]:
    """Which impacts lack the burdens of data that cover climate change only."""
    lacking = [result for result in study.impacts if result.upstream_lacking]
    if lacking:
        flows = COMMA.join(flow.term.label for flow in lacking[0].upstream_lacking)
        yield wording.CLIMATE_ONLY.format(flows=flows, impacts=COMMA.join(result.impact.label for result in lacking))


def allocation_lines(study: Study) -> Iterator[Text]:
    for allocation in study.allocations:
        processes = _processes(allocation, study)
        for split in allocation.splits:
            basis, clause = BASES[split.rule.basis].label, cited(split.rule.clause)
            yield wording.SPLIT.format(processes=processes, basis=basis, clause=clause, shares=_shares(split))
        if len(allocation.splits) > 1:
            yield wording.SHARE_IN_ALL.format(share=shown(allocation.share * 100))


def _processes(allocation: Allocation, study: Study) -> Text:
    if set(allocation.processes) == {line.process for line in study.lines}:
        return wording.ALL_PROCESSES
    return COMMA.join(allocation.processes)


def _shares(split: Split) -> Text:
    unit = _UNIT_OF_BASIS[split.rule.basis]
    shares = []
    for part in split.parts:
        weight, share = shown(part.weight), shown(split.share_of(part) * 100)
        shares.append(wording.PRODUCT_SHARE.format(product=part.product, weight=weight, unit=unit, share=share))
    return SEMICOLON.join(shares)


def gap_lines(study: Study) -> Iterator[Text]:
    """A sentence for each reason why flows are not covered."""
    for reason, explanation in wording.GAPS.items():
        flows = [gap.flow.term.label for gap in study.gaps if gap.reason == reason]
        if flows:
            yield wording.FLOWS_NOT_COVERED.format(flows=COMMA.join(flows), reason=explanation)


def hot_spots(result: ImpactResult) -> Text:
    """The lines that contribute most to an impact, with their shares."""
    largest = list(result.by(lambda exchange: exchange.line).items())[:_HOT_SPOTS]
    return SEMICOLON.join(line_name(line) + f" {percent(value, result.total)}" for line, value in largest)


def working(contribution: Contribution, study: Study) -> Text:
    """One term of a total, from the figures as they were written."""
    exchange = contribution.exchange
    burden = exchange.burden
    text = line_name(exchange.line) + f" {exchange.basis.written}"
    if burden:
        text += Text.of(" × ") + burden.flow.term.label + f" {burden.amount.written} / {burden.per.written}"
    if exchange.share != 1:
        text += f" × {shown(exchange.share * 100, 6)} %"
    text += f" ÷ {study.reference.output_written} × {functional_unit(study)}"
    text += f" × {contribution.factor.text}/kg"
    if contribution.listed_as == exchange.counts_as:
        text += wording.AS_FLOW.format(flow=study.dossier.standard.lca.flows[exchange.counts_as].term.label)
    return text + f" = {figure(contribution.value)}"


def factor_source(study: Study) -> Text:
    if not study.impacts:
        return wording.NO_FACTOR_SET
    if study.factors.is_default:
        return wording.DEFAULT_FACTOR_SOURCE.format(citation=study.factors.citation)
    clauses = dict.fromkeys(result.impact.clause for result in study.impacts if result.impact.clause)
    return wording.FACTOR_SOURCE.format(citation=study.factors.citation, clauses=COMMA.join(map(clause_text, clauses)))
