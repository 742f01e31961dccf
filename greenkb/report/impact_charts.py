"""The charts of a study. A bar's length is by size, so that a credit shows too; its figure has the sign."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.figures import percent
from greenkb.lca.study import Study
from greenkb.pages.charts import ChartRow, Segment, share_chart
from greenkb.pages.drawing import Drawing
from greenkb.pages.typography import Typography, notation
from greenkb.report import life_cycle_wording as wording
from greenkb.report.analysis import Contributor, contributors

_MOST_BARS = 5


def stage_chart(results: Sequence[ImpactResult], study: Study, typography: Typography) -> Drawing:
    """A bar for each impact, divided among the stages."""
    rows = []
    for result in results:
        by_stage = result.stages
        segments = []
        for series, stage in enumerate(study.stages):
            if by_stage.get(stage):
                segments.append(_segment(by_stage[stage], by_stage.values(), result)._replace(series=series))
        rows.append(ChartRow(typography.set(result.impact.label), segments))
    terms = study.dossier.standard.lca.stages
    return share_chart(rows, legend=[typography.set(terms[stage].label) for stage in study.stages])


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
    figure = notation(percent(value, result.total))
    if not value:
        return Segment(0.0, figure)
    return Segment(float(abs(value) / sum(map(abs, among))), figure)
