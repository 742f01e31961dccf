"""The report's chapter on the life cycle."""

from collections.abc import Iterator
from importlib.metadata import version

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text
from greenkb.lca import summary
from greenkb.lca.figures import NOTHING
from greenkb.lca.study import Study
from greenkb.model.relevance import deciding
from greenkb.pages.blocks import Block, Bullets, Cell, Figure, Grid, Missing, Paragraph
from greenkb.report import analysis, outline
from greenkb.report import life_cycle_wording as wording
from greenkb.report.boundary import boundary
from greenkb.report.impact_charts import contributor_chart, stage_chart, stage_grid
from greenkb.report.material import Material, stated_value
from greenkb.report.numbering import Numbering
from greenkb.report.wording import OBJECT, SEE

NO_INVENTORY = Paragraph(Missing(wording.NO_INVENTORY))
_IMPACTS_IN_A_TABLE = 4  # more columns would break a figure across lines


def life_cycle(material: Material, numbering: Numbering) -> Iterator[Block]:
    yield outline.LIFE_CYCLE
    yield outline.SCOPE
    yield from _scope(material, numbering)
    yield outline.BOUNDARY
    yield from boundary(material, numbering)
    sections = (
        (outline.INVENTORY, _inventory),
        (outline.IMPACTS, _impacts),
        (outline.HOT_SPOTS, _hot_spots),
        (outline.COVERAGE, _coverage),
    )
    for heading, section in sections:
        yield heading
        if material.study:
            yield from section(material, material.study, numbering)
        else:
            yield NO_INVENTORY


def _scope(material: Material, numbering: Numbering) -> Iterator[Block]:
    standard = material.standard
    product, unit = standard.heading.product, standard.heading.functional_unit
    items = list(material.items("object"))
    rows: list[list[Cell]] = [[OBJECT, product]]
    rows += [_fact_row(name, material) for name in deciding(standard) if name in material.dossier.facts]
    if unit:
        amount = wording.AMOUNT_OF_PRODUCT.format(amount=unit.amount.text, product=product)
        rows += [[wording.FUNCTIONAL_UNIT, amount], _fact_row(unit.of, material)]
    rows += [[item.term.label, material.answer(item)] for item in items]
    rows.append([wording.SOFTWARE, f"greenkb {version('greenkb')}"])
    yield Grid((), rows, outline.PAIR_WIDTHS, numbering.table(outline.SCOPE.text))
    yield from numbering.pictures(items, material.answers)


def _fact_row(name: str, material: Material) -> list[Cell]:
    variable, given = material.standard.variables[name], material.dossier.facts.get(name)
    if given is None:
        return [variable.label, Missing()]
    return [variable.label, stated_value(variable, given)]


def _inventory(material: Material, study: Study, numbering: Numbering) -> Iterator[Block]:
    caption = numbering.table(wording.INVENTORY_RESULTS)
    sheets = outline.data_sheets_heading(material).number
    unit = summary.functional_unit(study)
    yield Paragraph(wording.INVENTORY_INTRODUCTION.format(annex=sheets, unit=unit, table=caption.name))
    yield summary.totals_grid(study).without_last_column(if_all=NOTHING)._replace(caption=caption)
    yield from _background(study, numbering)
    if study.allocations:
        yield Paragraph(wording.ALLOCATED)
        yield Bullets(list(summary.allocation_lines(study)))
    else:
        yield Paragraph(wording.NOTHING_ALLOCATED)


def _background(study: Study, numbering: Numbering) -> Iterator[Block]:
    grid = summary.background_grid(study)
    if not grid.rows:
        yield Paragraph(wording.NO_BACKGROUND)
        return
    caption = numbering.table(wording.BACKGROUND_TABLE)
    yield Paragraph(wording.BACKGROUND_INTRODUCTION.format(table=caption.name))
    yield grid._replace(caption=caption, widths=(18, 12, 17, 8, 27, 18))


def _impacts(material: Material, study: Study, numbering: Numbering) -> Iterator[Block]:
    if not study.impacts:
        yield Paragraph(Missing(wording.NO_FACTORS))
        return
    groups = [
        study.impacts[first : first + _IMPACTS_IN_A_TABLE]
        for first in range(0, len(study.impacts), _IMPACTS_IN_A_TABLE)
    ]
    captions = [numbering.table(wording.IMPACTS_TABLE) for _ in groups]
    per_unit = wording.RESULTS_ARE_PER.format(unit=summary.functional_unit(study))
    yield Paragraph(
        summary.factor_source(study) + per_unit + SEE.format(place=COMMA.join(each.name for each in captions))
    )
    for results, caption in zip(groups, captions, strict=True):
        yield stage_grid(results, study)._replace(caption=caption)
    for note in (wording.DASH_NOTE, *_impacts_not_covered(study)):
        yield Paragraph(note, "note")
    if material.impacts:
        yield from _distribution(material, study, numbering)


def _impacts_not_covered(study: Study) -> Iterator[Text]:
    yield from summary.coverage_lines(study)
    if study.without_factors:
        impacts = COMMA.join(impact.label for impact in study.without_factors)
        yield wording.IMPACTS_WITHOUT_FACTORS.format(impacts=impacts)


def _distribution(material: Material, study: Study, numbering: Numbering) -> Iterator[Block]:
    caption = numbering.figure(wording.STAGES_FIGURE)
    yield Paragraph(wording.STAGES_INTRODUCTION.format(figure=caption.name))
    yield Bullets([analysis.distribution(result, study) for result in material.impacts])
    yield Figure(stage_chart(material.impacts, study, material.typography), caption)
    if any(map(analysis.has_credits, material.impacts)):
        yield Paragraph(wording.CREDITS_NOTE, "note")


def _hot_spots(material: Material, study: Study, numbering: Numbering) -> Iterator[Block]:
    if not material.impacts:
        yield Paragraph(wording.NOTHING_TO_ANALYSE)
        return
    for result in material.impacts:
        if len(analysis.contributors(result)) == 1:  # a chart of one bar would say nothing
            yield Paragraph(analysis.hot_spots(result))
            continue
        caption = numbering.figure(wording.CONTRIBUTORS_FIGURE.format(impact=analysis.in_sentence(result.impact.label)))
        yield Paragraph(analysis.hot_spots(result) + SEE.format(place=caption.name))
        yield Figure(contributor_chart(result, material.typography), caption)
    caption = numbering.table(wording.SENSITIVITY_TABLE)
    yield Paragraph(wording.SENSITIVITY_INTRODUCTION.format(step=analysis.STEP_TEXT, table=caption.name))
    yield Bullets([analysis.sensitivity(result) for result in material.impacts])
    yield analysis.sensitivity_grid(material.impacts)._replace(caption=caption)


def _coverage(material: Material, study: Study, numbering: Numbering) -> Iterator[Block]:
    yield Paragraph(analysis.coverage(study))
    uncovered = [*summary.gap_lines(study), *_impacts_not_covered(study)]
    if uncovered:
        yield Paragraph(wording.NOT_COVERED)
        yield Bullets(uncovered)
    if study.left_out:
        yield Paragraph(wording.LEFT_OUT.format(lines=COMMA.join(map(summary.line_name, study.left_out))))
    if study.findings:
        yield Paragraph(wording.FINDINGS)
        yield Bullets(list(dict.fromkeys(map(_finding, study.findings))))
    else:
        yield Paragraph(wording.NO_BREACH)


def _finding(finding: Problem) -> Text:
    """Without its mend, which is for the notice to ask."""
    if finding.severity == "error":
        return wording.SHORTFALL.format(finding=finding.message)
    return wording.REMARK.format(finding=finding.message)
