"""Drawings, pictures and bars in a run of a Word file."""

from io import BytesIO
from typing import Any

from docx.oxml import parse_xml
from docx.shared import Length, Mm
from PIL import Image, ImageDraw

from greenkb.pages import drawing
from greenkb.pages.blocks import Bar, Picture
from greenkb.pages.drawing import Box, Drawing
from greenkb.pages.html import environment

_TALLEST_PICTURE = Mm(170)
_TALLEST_DRAWING = Mm(215)
_PIXEL = Mm(25.4 / 96)
_BAR_HEIGHT = Mm(3.2)


def add_drawing(run: Any, value: Drawing, room: Length, style: str) -> None:
    """As a group of shapes, whose words can be edited."""
    scale = min(1, room / Mm(value.width), _TALLEST_DRAWING / Mm(value.height))
    extent = Box(x=0, y=0, width=value.width, height=value.height)  # or the group would shrink to its shapes
    template = environment().get_template("drawing.xml")
    markup = template.render(
        value=value,
        shapes=[extent, *value.shapes],
        scale=scale,
        first_id=run.part.next_id,
        style=style,
        drawing=drawing,
    )
    run.element.append(parse_xml(markup.strip()))


def add_picture(run: Any, picture: Picture, room: Length, description: str) -> None:
    pixel = min(_PIXEL, room / picture.width, _TALLEST_PICTURE / picture.height)
    width, height = Length(int(picture.width * pixel)), Length(int(picture.height * pixel))
    run.add_picture(BytesIO(picture.content), width, height)._inline.docPr.set("descr", description)


def add_bar(run: Any, bar: Bar, room: Length, description: str) -> None:
    run.add_picture(_bar_image(bar), room, _BAR_HEIGHT)._inline.docPr.set("descr", description)


def _bar_image(bar: Bar) -> BytesIO:
    width, height = 800, 64
    image = Image.new("RGB", (width, height), "#f1f2f1")
    draw = ImageDraw.Draw(image)
    for index, (start, end, colour) in enumerate(bar.spans):
        inset = 0
        if index > 0:  # the value is a thinner bar over the allowed range
            inset = height // 4
        draw.rectangle((start * width, inset, max(start, end) * width, height - inset), colour)
    for mark in bar.marks:
        draw.rectangle((mark * width - 4, 0, mark * width + 4, height), "#111111")
    out = BytesIO()
    image.save(out, "PNG")
    return out
