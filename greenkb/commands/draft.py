"""`greenkb draft`."""

import re
from pathlib import Path

import click

from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, wording
from greenkb.commands.overwriting import protect_inputs
from greenkb.drafting.draft import draft_rules


@click.command()
@click.argument("file", metavar="FILE", type=common.PATH)
@common.output_option
@common.force_option
@common.standard_options
def draft(file: Path, output: Path | None, force: bool, catalog: Catalog, lang: Lang) -> None:
    data = read_bytes(file, limits.WORKBOOK_BYTES)
    if output is None:
        common.emit(draft_rules(data, str(file)))
        return
    protect_inputs(output)
    common.refuse_to_replace(output, force)  # its to-dos may have been settled
    text = draft_rules(data, str(file), name=output.stem)
    output.parent.mkdir(parents=True, exist_ok=True)
    common.emit(text, output)
    indicators = len(re.findall(r"^indicator ", text, re.M))
    todos = len(re.findall(r"^ *todo ", text, re.M))
    common.emit(wording.WROTE_DRAFT.format(path=output, indicators=indicators, todos=todos)[lang])
