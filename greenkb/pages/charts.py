"""A chart of shares, as bars from 0 to 100 %. Floats are only ever positions here."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from greenkb.pages.drawing import INK, LINE_HEIGHT, WIDTH, Box, Drawing, Stroke, text_width, wrapped

# Dark and light by turns, so that neighbours stay apart in black and white.
_DARK = ("#17456b", "#2e7d4f", "#7a4f9a", "#a8402f")
_LIGHT = ("#f0b35a", "#a9cfe8", "#d9cf7a", "#c3cbd1")
_RULE = "#d3dad5"
_LABELS_WIDTH = 50.0
_PLOT_LEFT = 52.0
_PLOT_WIDTH = 92.0
_BAR_HEIGHT = 5.4
_KEY_SIZE = 3.0
_TICKS = (0, 25, 50, 75, 100)


class Segment(NamedTuple):
    """`series` is its place in the legend, and `figure` is its share in words."""

    share: float
    figure: str
    series: int = 0


class ChartRow(NamedTuple):
    label: str
    segments: Sequence[Segment]


def share_chart(rows: Sequence[ChartRow], legend: Sequence[str] = ()) -> Drawing:
    """A bar for each row, with its segments end to end."""
    bars: list[Box] = []
    top = 1.0
    for row in rows:
        label = wrapped(row.label, _LABELS_WIDTH, most_lines=2)
        height = max(len(label), 1) * LINE_HEIGHT + 3
        bars.append(Box(x=0, y=top, width=_LABELS_WIDTH, height=height, lines=label, align="right"))
        bars.extend(_bar(row.segments, top=top + (height - _BAR_HEIGHT) / 2))
        top += height
    keys = list(_keys(legend, top=top + LINE_HEIGHT + 3))
    bottom = max((key.y + key.height for key in keys), default=top + LINE_HEIGHT)
    description = "; ".join(_described(row, legend) for row in rows)
    return Drawing(height=bottom + 1, shapes=[*_axis(bottom=top), *bars, *keys], description=description)


def series_colour(series: int) -> str:
    pair, is_light = divmod(series, 2)
    if is_light:
        return _LIGHT[pair % len(_LIGHT)]
    return _DARK[pair % len(_DARK)]


def _bar(segments: Sequence[Segment], top: float) -> Iterator[Box]:
    """A figure stands in its segment if there is room, and else after the bar if that is all of it."""
    left = _PLOT_LEFT
    for segment in segments:
        fill = series_colour(segment.series)
        box = Box(x=left, y=top, width=segment.share * _PLOT_WIDTH, height=_BAR_HEIGHT, fill=fill)
        left += box.width
        if text_width(segment.figure) + 1 < box.width:
            yield box._replace(lines=[segment.figure], ink=_ink_on(fill))
            continue
        yield box
        if len(segments) == 1:
            yield Box(x=left + 1, y=top, width=15, height=_BAR_HEIGHT, lines=[segment.figure], align="left")


def _ink_on(fill: str) -> str:
    if fill in _DARK:
        return "#ffffff"
    return INK


def _axis(bottom: float) -> Iterator[Box | Stroke]:
    for percent in _TICKS:
        x = _PLOT_LEFT + _PLOT_WIDTH * percent / 100
        yield Stroke(x=x, y=0, width=0, height=bottom, colour=_RULE)
        yield Box(x=x - 8, y=bottom + 0.5, width=16, height=LINE_HEIGHT, lines=[f"{percent} %"])
    yield Stroke(x=_PLOT_LEFT, y=bottom, width=_PLOT_WIDTH, height=0)


def _keys(legend: Sequence[str], top: float) -> Iterator[Box]:
    left = _PLOT_LEFT
    for series, name in enumerate(legend):
        lines = wrapped(name, _PLOT_WIDTH, most_lines=1)
        room = text_width("".join(lines)) + 4
        if left + _KEY_SIZE + 1 + room > WIDTH:
            left, top = _PLOT_LEFT, top + LINE_HEIGHT
        yield Box(x=left, y=top + 0.7, width=_KEY_SIZE, height=_KEY_SIZE, fill=series_colour(series))
        yield Box(x=left + _KEY_SIZE + 1, y=top, width=room, height=LINE_HEIGHT, lines=lines, align="left")
        left += _KEY_SIZE + 1 + room


def _described(row: ChartRow, legend: Sequence[str]) -> str:
    if not legend:
        return row.label + ": " + ", ".join(each.figure for each in row.segments)
    return row.label + ": " + ", ".join(f"{legend[each.series]} {each.figure}" for each in row.segments)
