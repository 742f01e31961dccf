"""The system boundary, drawn and described, and what passes through each unit process."""

from collections.abc import Iterable, Iterator, Sequence

from greenkb.base.text import COMMA, Text, cited
from greenkb.inventory.lines import InventoryLine
from greenkb.model.lca import PRODUCTS, RELEASES
from greenkb.pages.blocks import Block, Figure, Missing, Paragraph
from greenkb.pages.boundary_diagram import BoundaryTitles, StageFlows, boundary_diagram
from greenkb.report import life_cycle_wording as wording
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering


def boundary(material: Material, numbering: Numbering) -> Iterator[Block]:
    method = material.standard.lca
    by_stage = _lines_by_stage(material)
    if not by_stage:
        yield Paragraph(Missing(wording.NO_INVENTORY))
        return
    caption = numbering.figure(wording.BOUNDARY_TITLE)
    text = wording.BOUNDARY.format(
        stages=COMMA.join(method.stages[stage].label for stage in by_stage),
        clause=cited(method.clauses.get("boundary", "")),
        figure=caption.name,
    )
    empty = [method.stages[stage].label for stage, lines in by_stage.items() if not lines]
    if empty:
        text += wording.EMPTY_STAGES.format(stages=COMMA.join(empty))
    stages = [_stage_flows(method.stages[stage].label, lines, material) for stage, lines in by_stage.items()]
    yield Paragraph(text)
    yield Figure(boundary_diagram(stages, _titles(material)), caption)


def _lines_by_stage(material: Material) -> dict[str, list[InventoryLine]]:
    """The stages that the standard requires, even if empty, and any others that the inventory has."""
    method = material.standard.lca
    by_stage: dict[str, list[InventoryLine]] = {stage: [] for stage in method.boundary}
    for line in material.lines:
        by_stage.setdefault(line.stage, []).append(line)
    return {stage: lines for stage, lines in by_stage.items() if lines or stage not in method.optional_stages}


def _titles(material: Material) -> BoundaryTitles:
    heading, typeset = material.standard.heading, material.typography.set
    product = heading.product
    if heading.functional_unit:
        amount = wording.AMOUNT_OF_PRODUCT.format(amount=heading.functional_unit.amount.text, product=product)
        product = wording.FUNCTIONAL_UNIT_IS.format(amount=amount)
    return BoundaryTitles(
        inputs=typeset(wording.INPUTS),
        boundary=typeset(wording.BOUNDARY_TITLE),
        outputs=typeset(wording.OUTPUTS),
        product=typeset(product),
    )


def _stage_flows(name: Text, lines: Sequence[InventoryLine], material: Material) -> StageFlows:
    typeset = material.typography.set
    processes = wording.EMPTY_STAGE
    if lines:
        processes = COMMA.join(dict.fromkeys(line.process for line in lines if line.process))
    crossing = [line for line in lines if line.kind not in ("intermediate", "product")]
    return StageFlows(
        name=typeset(name),
        processes=typeset(processes),
        inputs=typeset(inputs_of(crossing)),
        outputs=typeset(outputs_of(crossing)),
    )


def is_output(line: InventoryLine) -> bool:
    return line.kind in RELEASES or line.kind in PRODUCTS


def inputs_of(lines: Iterable[InventoryLine]) -> Text:
    return COMMA.join(dict.fromkeys(line.flow.term.label for line in lines if not is_output(line)))


def outputs_of(lines: Iterable[InventoryLine]) -> Text:
    return COMMA.join(dict.fromkeys(line.flow.term.label for line in lines if is_output(line)))
