"""The table and charts of a study's impacts.

A bar's length is by size, so that a credit shows too; its figure has the sign.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from greenkb.inventory.wording import STAGE
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.figures import NOTHING, figure, percent
from greenkb.lca.study import Study
from greenkb.lca.wording import NO_DATA, TOTAL, WITHOUT_UPSTREAM
from greenkb.pages.blocks import Cell, Grid
from greenkb.pages.charts import ChartRow, Segment, share_chart
from greenkb.pages.drawing import Drawing
from greenkb.pages.typography import Typography, notation
from greenkb.report import life_cycle_wording as wording
from greenkb.report.analysis import Contributor, contributors

_MOST_BARS = 5


def stage_grid(results: Sequence[ImpactResult], study: Study) -> Grid:
    """A row for each stage and one for the total, and a column for each impact."""
    terms = study.dossier.standard.lca.stages
    header = [
        STAGE,
        *(wording.IMPACT_COLUMN.format(impact=each.impact.label, unit=each.impact.unit) for each in results),
    ]
    rows: list[list[Cell]] = []
    for stage in study.stages:
        rows.append([terms[stage].label, *(_at_stage(result, stage) for result in results)])
    return Grid(header, [*rows, [TOTAL, *map(_in_all, results)]])


def _at_stage(result: ImpactResult, stage: str) -> str:
    if stage not in result.stages:
        return NOTHING
    return figure(result.stages[stage])


def _in_all(result: ImpactResult) -> Cell:
    if not result.contributions:
        return NO_DATA
    if result.upstream_lacking:
        return WITHOUT_UPSTREAM.format(total=figure(result.total))
    return figure(result.total)


def stage_chart(results: Sequence[ImpactResult], study: Study, typography: Typography) -> Drawing:
    """A bar for each impact, divided among the stages."""
    stages = [stage for stage in study.stages if _has_share(stage, results)]
    rows = []
    for result in results:
        by_stage = result.stages
        segments = []
        for series, stage in enumerate(stages):
            if by_stage.get(stage):
                segments.append(_segment(by_stage[stage], by_stage.values(), result)._replace(series=series))
        rows.append(ChartRow(typography.set(result.impact.label), segments))
    terms = study.dossier.standard.lca.stages
    return share_chart(rows, legend=[typography.set(terms[stage].label) for stage in stages])


def _has_share(stage: str, results: Sequence[ImpactResult]) -> bool:
    return any(result.stages.get(stage) for result in results)


def contributor_chart(result: ImpactResult, typography: Typography) -> Drawing:
    """A bar for each of the largest contributors, and one for the rest."""
    shown = contributors(result)
    if len(shown) > _MOST_BARS + 1:
        rest = shown[_MOST_BARS:]
        total = sum((each.value for each in rest), Fraction(0))
        shown = [*shown[:_MOST_BARS], Contributor(wording.THE_REST.format(count=len(rest)), total)]
    values = [each.value for each in shown]
    return share_chart([ChartRow(typography.set(name), [_segment(value, values, result)]) for name, value in shown])


def _segment(value: Fraction, among: Iterable[Fraction], result: ImpactResult) -> Segment:
    share = notation(percent(value, result.total))
    if not value:
        return Segment(0.0, share)
    return Segment(float(abs(value) / sum(map(abs, among))), share)
