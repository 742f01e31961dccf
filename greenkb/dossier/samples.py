"""A figure, or the several samples that a standard counts as one."""

import re

from greenkb.base import limits
from greenkb.base.intervals import greatest, least, mean
from greenkb.base.problems import Problem
from greenkb.dossier import diagnostics, wording
from greenkb.dossier.dossier import Given
from greenkb.dossier.quantities import read_quantity
from greenkb.dossier.scalars import single, with_unit
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.units import Units
from greenkb.model.variables import Variable
from greenkb.reading.tree import Items, Scalar, Tree

_SEVERAL = re.compile(r"^[\[［【]|[;；、]")
_BETWEEN_SAMPLES = r"[;、]|,\s|(?<!\d),|,(?!\d)"
_RUN_TOGETHER = re.compile(r"\d[，\s]\d{3}(?!\d)")
_COMMA_SEPARATED = re.compile(r"[\d.]+(,[\d.]+)+")
_COUNTED = {"mean": mean, "lowest": least, "highest": greatest}


def bind_quantity(variable: Variable, tree: Tree, unit: str, units: Units, problems: list[Problem]) -> Given:
    cells = _sample_cells(variable, tree)
    samples = tuple(read_quantity(with_unit(cell, unit), variable, units) for cell in cells)
    if cells[0].fault:
        problems.append(cells[0].fault)
    problems.extend(sample.warning for sample in samples if sample.warning)
    if len(samples) == 1:
        return Given(samples[0].amount, samples[0].written, tree.place, samples)
    written = f"[{'; '.join(sample.written for sample in samples)}]"
    counted = _COUNTED[variable.counted_sample]([sample.amount for sample in samples])
    return Given(counted, written, tree.place, samples)


def listed_cells(tree: Tree, separator: str) -> list[Scalar]:
    """The items of a list, or of a cell that holds several."""
    if isinstance(tree, Items):
        return [single(each) for each in tree.items]
    cell = single(tree)
    inside = plain_characters(cell.text).strip("[]【】 ")
    pieces = [cell._replace(text=piece.strip()) for piece in re.split(separator, inside) if piece.strip()]
    return pieces or [cell]


def _sample_cells(variable: Variable, tree: Tree) -> list[Scalar]:
    if isinstance(tree, Scalar) and not _SEVERAL.search(tree.text):
        _refuse_if_run_together(variable, single(tree))
        return [tree]
    cells = listed_cells(tree, _BETWEEN_SAMPLES)
    if len(cells) > 1 and not variable.averaged:
        raise diagnostics.SamplesNotAveraged().refusal(tree.place)
    if len(cells) > limits.RECORDS:
        raise limits.exceeded(wording.SAMPLE_COUNT, limits.RECORDS, tree.place)
    for cell in cells:
        if cell.decimals == "point" and _COMMA_SEPARATED.fullmatch(cell.text):
            raise diagnostics.FigureOrSamples(text=cell.text).refusal(cell.place)
        _refuse_if_run_together(variable, cell)
    return cells


def _refuse_if_run_together(variable: Variable, cell: Scalar) -> None:
    """Where samples are allowed, `50 500` may be two of them."""
    if variable.averaged and _RUN_TOGETHER.search(cell.text) and "." not in cell.text:
        raise diagnostics.FigureOrSamples(text=cell.text).refusal(cell.place)
