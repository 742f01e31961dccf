"""`greenkb standards`."""

from pathlib import Path

import click

from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording, wording
from greenkb.commands.diagnostics import ProductionsOfNoStandard
from greenkb.dossier.binding import Setting, bind_settings
from greenkb.engine.listing import production_lines
from greenkb.pages.plain import PlainBlock, to_markdown, to_text
from greenkb.pages.standard_page import StandardPage, overview
from greenkb.terminal.verdicts import productions_text

_FORMATS = ("text", "markdown", "html")


@click.command()
@click.argument("name", metavar="[ID]", required=False)
@common.set_option(help_wording.STANDARDS_SET)
@common.option("--productions", is_flag=True, about=help_wording.PRODUCTIONS)
@common.format_option(*_FORMATS)
@common.output_option
@common.standard_options
def standards(
    name: str | None,
    settings: list[Setting],
    productions: bool,
    form: str | None,
    output: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    if productions:
        if name is None:
            raise ProductionsOfNoStandard().refusal()
        common.emit(productions_text(production_lines(catalog.get(name)), common.terminal(lang, output)), output)
        return
    blocks: list[PlainBlock]
    if name:
        standard = catalog.get(name)
        variant = {fact: given.value for fact, given in bind_settings(settings, standard).items()}
        title, blocks = standard.heading.title, list(StandardPage(standard, variant).blocks())
    else:
        title, blocks = wording.STANDARDS_TITLE, overview(catalog.all())
    form = common.chosen_format(form, output, _FORMATS)
    if form == "html":
        from greenkb.pages.html import to_html

        common.emit(to_html(title, blocks, lang), output)
    elif form == "markdown":
        common.emit(to_markdown(blocks, lang), output)
    else:
        common.emit(to_text(blocks, common.terminal(lang, output)), output)
