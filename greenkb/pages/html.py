"""A page as one self-contained HTML file. The workbench uses the same macros and style."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context

from greenkb.base.text import Lang, Text, printable
from greenkb.model.phrases import MARK, STATUS
from greenkb.pages import drawing
from greenkb.pages.blocks import Badge, Block, Picture, words
from greenkb.pages.document import Document

TEMPLATES = Path(__file__).parent / "templates"


@pass_context
def _in_language(context: Any, value: object) -> object:
    """Every Text that a template prints comes out in the page's language, and is then escaped."""
    if isinstance(value, Text):
        return printable(value[context["lang"]])
    return value


@cache
def environment(*folders: Path) -> Environment:
    loader = FileSystemLoader([*folders, TEMPLATES])
    found = Environment(
        loader=loader,
        autoescape=True,
        finalize=_in_language,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.globals.update(
        T=Text, words=words, Badge=Badge, MARK=MARK, STATUS=STATUS, kind=lambda value: type(value).__name__
    )
    return found


def to_html(title: Text, blocks: Sequence[Block], lang: Lang) -> str:
    return environment().get_template("single_page.html").render(title=title, blocks=blocks, lang=lang)


def document_html(document: Document) -> str:
    """With its cover, contents, figures and running header, laid out for A4."""
    template = environment().get_template("document.html")
    return template.render(
        document=document,
        lang=document.lang,
        words=document.text,
        drawing=drawing,
        css_string=_css_string,
        data_address=_data_address,
    )


def _css_string(text: str) -> str:
    """Every character as an escape, so that no text can end the string or the style sheet."""
    return "".join(f"\\{ord(character):06x}" for character in text)


def _data_address(picture: Picture) -> str:
    return f"data:{picture.media_type};base64,{b64encode(picture.content).decode()}"
