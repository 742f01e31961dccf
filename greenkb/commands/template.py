"""`greenkb template`."""

from pathlib import Path

import click

from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording
from greenkb.dossier.binding import Setting, bind_settings
from greenkb.sheets.formats import TEMPLATES


@click.command()
@click.argument("name", metavar="ID")
@common.output_option
@common.format_option(*TEMPLATES)
@common.set_option(help_wording.TEMPLATE_SET)
@common.force_option
@common.standard_options
def template(
    name: str, output: Path | None, form: str | None, settings: list[Setting], force: bool, catalog: Catalog, lang: Lang
) -> None:
    standard = catalog.get(name)
    form = common.chosen_format(form, output, list(TEMPLATES), by_name_only=True)
    common.refuse_binary_on_screen(form, output)
    content = TEMPLATES[form](standard, bind_settings(settings, standard), lang)
    common.refuse_to_replace(output, force)  # it may have been filled in
    common.emit(content, output)
