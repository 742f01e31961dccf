"""A system boundary: the stages from top to bottom inside a dashed line, with what enters and leaves each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from greenkb.pages.drawing import LINE_HEIGHT, WIDTH, Box, Drawing, Stroke, wrapped

_BRAND = "#17523a"
_WASH = "#eef4f0"
_GREY = "#8a948e"
_SIDE_WIDTH = 40.0
_STAGE_LEFT = 53.0
_STAGE_WIDTH = 54.0
_FRAME_MARGIN = 5.0
_PADDING = 3.0
_GAP = 6.0
_TITLES_HEIGHT = 8.0
_LINES_ON_A_PAGE = 30
_MOST_LINES = 7


class StageFlows(NamedTuple):
    name: str
    processes: str
    inputs: str
    outputs: str


class BoundaryTitles(NamedTuple):
    inputs: str
    boundary: str
    outputs: str
    product: str


def boundary_diagram(stages: Sequence[StageFlows], titles: BoundaryTitles) -> Drawing:
    most_lines = min(max(_LINES_ON_A_PAGE // len(stages), 2), _MOST_LINES)
    shapes: list[Box | Stroke] = list(_column_titles(titles))
    top = _TITLES_HEIGHT
    for stage in stages:
        boxes = _stage_boxes(stage, top, most_lines)
        shapes.extend(_joined(*boxes))
        top += boxes[0].height
        shapes.append(Stroke(x=WIDTH / 2, y=top, width=0, height=_GAP, is_arrow=True))
        top += _GAP
    frame = Box(
        x=_STAGE_LEFT - _FRAME_MARGIN,
        y=0.5,
        width=_STAGE_WIDTH + 2 * _FRAME_MARGIN,
        height=top - _GAP / 2 - 1,
        outline=_BRAND,
        is_dashed=True,
    )
    lines = wrapped(titles.product, 2 * _STAGE_WIDTH, most_lines=1)
    product = Box(x=0, y=top, width=WIDTH, height=LINE_HEIGHT + 1, lines=lines, has_title=True)
    description = f"{titles.boundary}: " + " → ".join(stage.name for stage in stages)
    return Drawing(height=top + product.height, shapes=[frame, *shapes, product], description=description)


def _column_titles(titles: BoundaryTitles) -> Iterator[Box]:
    for left, title in (
        (0.0, titles.inputs),
        ((WIDTH - _SIDE_WIDTH) / 2, titles.boundary),
        (WIDTH - _SIDE_WIDTH, titles.outputs),
    ):
        yield Box(x=left, y=1.5, width=_SIDE_WIDTH, height=LINE_HEIGHT + 1, lines=[title], has_title=True)


def _stage_boxes(stage: StageFlows, top: float, most_lines: int) -> tuple[Box, Box, Box]:
    """Those of its inputs, of the stage itself and of its outputs, all of one height."""
    inputs = wrapped(stage.inputs, _SIDE_WIDTH - _PADDING, most_lines)
    outputs = wrapped(stage.outputs, _SIDE_WIDTH - _PADDING, most_lines)
    inside = wrapped(stage.name, _STAGE_WIDTH - _PADDING, most_lines=1)
    inside += wrapped(stage.processes, _STAGE_WIDTH - _PADDING, most_lines - 1)
    height = max(len(inputs), len(inside), len(outputs)) * LINE_HEIGHT + _PADDING
    side = Box(x=0.3, y=top, width=_SIDE_WIDTH, height=height, outline=_GREY)
    middle = Box(_STAGE_LEFT, top, _STAGE_WIDTH, height, lines=inside, fill=_WASH, outline=_BRAND, has_title=True)
    return side._replace(lines=inputs), middle, side._replace(x=WIDTH - _SIDE_WIDTH - 0.3, lines=outputs)


def _joined(inputs: Box, stage: Box, outputs: Box) -> Iterator[Box | Stroke]:
    yield stage
    if inputs.lines:
        yield from (inputs, _arrow(inputs, stage))
    if outputs.lines:
        yield from (outputs, _arrow(stage, outputs))


def _arrow(start: Box, end: Box) -> Stroke:
    left = start.x + start.width
    return Stroke(x=left, y=start.y + start.height / 2, width=end.x - left, height=0, is_arrow=True)
