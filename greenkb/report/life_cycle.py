"""The report's chapters on the life cycle."""

from collections.abc import Iterator, Sequence
from itertools import cycle

from greenkb.base.text import COMMA, SEMICOLON, Text, cited
from greenkb.explain.readings import reading_text
from greenkb.inventory.lines import InventoryLine
from greenkb.lca import summary
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.figures import NOTHING, figure, percent
from greenkb.lca.study import Study
from greenkb.model.standard import Standard
from greenkb.pages.bars import SERIES, stacked_bar
from greenkb.pages.blocks import Block, Bullets, Cell, Chain, Grid, Heading, Legend, Missing, Paragraph
from greenkb.report import life_cycle_wording as wording

NO_INVENTORY = Paragraph(Missing(wording.NO_INVENTORY))


def boundary(standard: Standard, study: Study | None) -> Iterator[Block]:
    """A box for each stage that the standard or the inventory has, with its unit processes."""
    method = standard.lca
    stages = list(method.boundary)
    lines: Sequence[InventoryLine] = ()
    if study:
        stages += study.stages
        lines = study.lines
    if not stages:
        return
    yield Paragraph(wording.BOUNDARY.format(clause=cited(method.clauses.get("boundary", ""))))
    yield Chain([(method.stages[stage].label, _processes(stage, lines)) for stage in dict.fromkeys(stages)])


def _processes(stage: str, lines: Sequence[InventoryLine]) -> list[Text]:
    processes = dict.fromkeys(line.process for line in lines if line.stage == stage and line.amount)
    if not processes:
        return [wording.EMPTY_STAGE]
    return [Text.of(process) for process in processes if process]


def inventory(study: Study) -> Iterator[Block]:
    for stage in study.stages:
        yield Heading(study.dossier.standard.lca.stages[stage].label, 3)
        yield summary.lines_grid(study, stage)._replace(widths=(16, 17, 14, 17, 17, 7, 12))
    yield Heading(wording.INVENTORY_RESULTS, 3)
    yield summary.totals_grid(study)
    yield from _background_sources(study)
    yield from _allocation(study)
    yield from _data_quality(study)


def _background_sources(study: Study) -> Iterator[Block]:
    burdens = [exchange.burden for exchange in study.exchanges if exchange.burden]
    sources = dict.fromkeys((burden.activity.term.label, burden.source, burden.year) for burden in burdens)
    rows: list[list[Cell]] = [[activity, source, str(year or NOTHING)] for activity, source, year in sources]
    if rows:
        yield Heading(wording.BACKGROUND_SOURCES, 3)
        yield Grid(wording.SOURCES_HEADER, rows, widths=(30, 58, 12))


def _allocation(study: Study) -> Iterator[Block]:
    yield Heading(wording.ALLOCATION, 3)
    if study.allocations:
        yield Bullets(list(summary.allocation_lines(study)))
    else:
        yield Bullets([wording.NOTHING_ALLOCATED])


def _data_quality(study: Study) -> Iterator[Block]:
    points = []
    if study.left_out:
        points.append(wording.LEFT_OUT.format(lines=COMMA.join(map(summary.line_name, study.left_out))))
    if study.findings:
        points.extend(finding.sentence() for finding in study.findings)
    else:
        points.append(wording.NO_BREACH)
    yield Heading(wording.DATA_QUALITY, 3)
    yield Bullets(points)


def impacts(study: Study) -> Iterator[Block]:
    per_unit = wording.RESULTS_ARE_PER.format(unit=summary.functional_unit(study))
    yield Paragraph(summary.factor_source(study) + per_unit)
    yield summary.impact_grid(study)
    yield from _distribution(study)
    if study.gaps:
        yield Heading(wording.NOT_COVERED, 3)
        yield Bullets(list(summary.gap_lines(study)))
    readings = study.dossier.standard.lca.readings
    if readings:
        yield Heading(wording.READINGS, 3)
        yield Bullets([reading_text(reading) for reading in readings])


def _distribution(study: Study) -> Iterator[Block]:
    rows = [_distribution_row(result, study) for result in study.impacts if result.contributions]
    if not rows:
        return
    labels = [study.dossier.standard.lca.stages[stage].label for stage in study.stages]
    yield Heading(wording.DISTRIBUTION, 3)
    yield Legend(list(zip(cycle(SERIES), labels)))
    yield Grid(wording.DISTRIBUTION_HEADER, rows, widths=(17, 28, 24, 31))


def _distribution_row(result: ImpactResult, study: Study) -> list[Cell]:
    terms = study.dossier.standard.lca.stages
    shares = SEMICOLON.join(
        terms[stage].label + f" {percent(value, result.total)}" for stage, value in result.stages.items()
    )
    return [result.impact.label, stacked_bar(result.stages, study.stages, shares), shares, summary.hot_spots(result)]


def workings(study: Study) -> Iterator[Block]:
    """Every term of each impact's total."""
    for result in study.impacts:
        if not result.contributions:
            continue
        terms = [summary.working(contribution, study) for contribution in result.contributions]
        yield Heading(result.impact.label + f" = {figure(result.total)} {result.impact.unit}", 3)
        yield Paragraph(Text.of("\n").join(terms), "note")
