"""The annexes that are built from the inventory: materials, the process chart, data sheets and workings."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from greenkb.base.text import SEMICOLON, Text
from greenkb.explain.rows import joined
from greenkb.explain.wording import COLON
from greenkb.inventory import wording as columns
from greenkb.inventory.lines import DATA, InventoryLine
from greenkb.lca import summary
from greenkb.lca import wording as lca_wording
from greenkb.lca.figures import NOTHING, figure, percent
from greenkb.lca.study import Study
from greenkb.model.lca import FORM_COLUMNS, FORM_HEADER, KINDS
from greenkb.model.variables import Term
from greenkb.pages.blocks import Block, Cell, Grid, Paragraph, Verbatim
from greenkb.report import annex_wording as wording
from greenkb.report.boundary import inputs_of, is_output, outputs_of
from greenkb.report.life_cycle_wording import INPUTS, OUTPUTS
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering
from greenkb.report.outline import DATA_TABLES

_MATERIAL_KINDS = ("raw_material", "auxiliary", "packaging")


def materials_list(material: Material, numbering: Numbering) -> Iterator[Block]:
    study = material.study
    lines = [line for line in material.lines if line.kind in _MATERIAL_KINDS]
    if study is None or not lines:
        return
    rows: list[list[Cell]] = []
    for line in sorted(lines, key=lambda line: _MATERIAL_KINDS.index(line.kind)):
        rows.append([_name(line, study), _kind(line), line.process, _written(line), _per_functional_unit(line, study)])
    per_unit = wording.BEFORE_ALLOCATION.format(unit=summary.functional_unit(study))
    header = [columns.FLOW, columns.KIND, columns.PROCESS, lca_wording.PERIOD_TOTAL, per_unit]
    yield Grid(header, rows, (20, 14, 22, 19, 25), numbering.table(wording.MATERIALS_TABLE))


def process_chart(material: Material, numbering: Numbering) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for lines in _by_process(material):
        stage = material.standard.lca.stages[lines[0].stage].label
        rows.append([stage, lines[0].process or NOTHING, inputs_of(lines) or NOTHING, outputs_of(lines) or NOTHING])
    if rows:
        header = [columns.STAGE, columns.PROCESS, INPUTS, OUTPUTS]
        yield Grid(header, rows, (17, 21, 31, 31), numbering.table(wording.PROCESSES_TABLE))


def data_sheets(material: Material, numbering: Numbering) -> Iterator[Block]:
    """A table for each unit process."""
    study = material.study
    if study is None:
        return
    header = [
        columns.KIND,
        columns.FLOW,
        lca_wording.PERIOD_TOTAL,
        columns.SOURCE,
        columns.YEAR,
        lca_wording.KIND_OF_DATA,
    ]
    for lines in _by_process(material):
        stage = material.standard.lca.stages[lines[0].stage].label
        title = wording.DATA_SHEET.format(process=lines[0].process or stage, stage=stage)
        rows = [_data_row(line, study) for line in sorted(lines, key=is_output)]
        yield Grid(header, rows, (15, 20, 22, 22, 8, 13), numbering.table(title))
        heading = _details(lines, FORM_HEADER)
        if heading:
            yield Paragraph(heading, "note")


# The items of `report_basics` that the report answers by itself.
BUILDERS: dict[str, Callable[[Material, Numbering], Iterator[Block]]] = {
    "materials_list": materials_list,
    "process_chart": process_chart,
    DATA_TABLES: data_sheets,
}


def is_built(item: str, material: Material) -> bool:
    """Whether the inventory has what it takes to build this item's annex."""
    return item in BUILDERS and next(BUILDERS[item](material, Numbering()), None) is not None


def workings(material: Material, numbering: Numbering) -> Iterator[Block]:
    """Every term of each impact's total."""
    study = material.study
    if study is None:
        return
    for result in material.impacts:
        rows: list[list[Cell]] = [
            [summary.working(each, study), percent(each.value, result.total)] for each in result.contributions
        ]
        title = wording.WORKINGS_TABLE.format(
            impact=result.impact.label, total=figure(result.total), unit=result.impact.unit
        )
        yield Grid(wording.WORKINGS_HEADER, rows, (89, 11), numbering.table(title))


def _by_process(material: Material) -> list[Sequence[InventoryLine]]:
    """The lines of each unit process, stage by stage."""
    groups: dict[tuple[str, str], list[InventoryLine]] = {}
    for line in material.lines:
        groups.setdefault((line.stage, line.process), []).append(line)
    stages = list(dict.fromkeys((*material.standard.lca.boundary, *material.standard.lca.stages)))
    return sorted(groups.values(), key=lambda lines: stages.index(lines[0].stage))


def _data_row(line: InventoryLine, study: Study) -> list[Cell]:
    name = joined(Text.of("\n"), [_name(line, study), _details([line], FORM_COLUMNS)])
    year = str(line.year or study.dossier.period or NOTHING)
    return [_kind(line), name, _written(line), Verbatim(line.source or NOTHING), year, DATA[line.data].label]


def _details(lines: Sequence[InventoryLine], terms: Mapping[str, Term]) -> Text:
    """What the lines say under these headings of the standard's own forms, each thing once."""
    said = []
    for line in lines:
        said += [terms[name].label + COLON + text for name, text in line.details.items() if name in terms]
    return SEMICOLON.join(dict.fromkeys(said))


def _name(line: InventoryLine, study: Study) -> Text:
    if line in study.left_out:
        return lca_wording.LEFT_OUT.format(flow=line.flow.term.label)
    return line.flow.term.label


def _kind(line: InventoryLine) -> Text:
    if not line.kind:
        return Text.of(NOTHING)
    return KINDS[line.kind].label


def _written(line: InventoryLine) -> str:
    assert line.amount is not None
    return line.amount.written


def _per_functional_unit(line: InventoryLine, study: Study) -> str:
    assert line.amount is not None
    units = study.dossier.standard.units
    unit = units.parse("kg")
    if not line.amount.unit.fits(unit):
        unit = units.parse(line.amount.unit.symbol.lstrip("万亿"))
    return unit.after(figure(unit.measure(line.amount.figure * study.reference.scale)))
