"""A study's impacts by stage, as the blocks of a page. The figures are those that the report prints."""

from collections.abc import Iterator
from typing import NamedTuple

from greenkb.base.text import SEMICOLON, Text
from greenkb.lca import summary
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.figures import percent
from greenkb.lca.study import Study
from greenkb.pages.blocks import Bar, Grid, Legend
from greenkb.pages.charts import series_colour
from greenkb.report.analysis import total_text


class ImpactBar(NamedTuple):
    """One impact, divided among the stages. A length is by size, so that a credit shows too."""

    label: Text
    total: Text
    bar: Bar
    hot_spots: Text


class ImpactView(NamedTuple):
    """`leading` is the one impact that stays in view: the first of those that lack nothing upstream, if any does."""

    functional_unit: str
    leading: list[ImpactBar]
    table: Grid
    bars: list[ImpactBar]
    legend: Legend
    remarks: list[Text]
    background: Grid


def impact_view(study: Study) -> ImpactView:
    labels = {stage: study.dossier.standard.lca.stages[stage].label for stage in study.stages}
    counted = [result for result in study.impacts if result.contributions]
    leading = sorted(counted, key=lambda result: bool(result.upstream_lacking))[:1]
    return ImpactView(
        leading=[_bar(result, labels) for result in leading],
        functional_unit=summary.functional_unit(study),
        table=summary.impact_grid(study),
        bars=[_bar(result, labels) for result in counted],
        legend=Legend([(series_colour(series), label) for series, label in enumerate(labels.values())]),
        remarks=list(_remarks(study)),
        background=summary.background_grid(study),
    )


def _bar(result: ImpactResult, labels: dict[str, Text]) -> ImpactBar:
    by_stage = result.stages
    whole = sum(map(abs, by_stage.values()))
    spans, shares, start = [], [], 0.0
    for series, (stage, label) in enumerate(labels.items()):
        if by_stage.get(stage):
            end = start + float(abs(by_stage[stage]) / whole)
            spans.append((start, end, series_colour(series)))
            shares.append(label + f" {percent(by_stage[stage], result.total)}")
            start = end
    bar = Bar(spans, description=SEMICOLON.join(shares))
    return ImpactBar(result.impact.label, total_text(result), bar, summary.hot_spots(result))


def _remarks(study: Study) -> Iterator[Text]:
    yield from summary.allocation_lines(study)
    yield from summary.coverage_lines(study)
    yield from summary.gap_lines(study)
    yield summary.factor_source(study)
