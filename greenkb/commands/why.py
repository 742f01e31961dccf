"""`greenkb why`."""

from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.assessment.trend import trends
from greenkb.base.problems import Place, refuse
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording
from greenkb.dossier.binding import Setting, stated_heading
from greenkb.intake.files import Unreadable, read_file


@click.command()
@click.argument("file", type=common.PATH)
@click.argument("check", required=False)
@common.option("--id", "wanted", metavar="ID", about=help_wording.WHY_ID)
@common.assessing_options
@common.standard_options
def why(
    file: Path,
    check: str | None,
    wanted: str | None,
    strict: bool,
    engine: str | None,
    settings: list[Setting],
    base: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    before = Assessor(catalog, strict, engine).one(base) if base else None
    statuses: list[str] = []
    for raw in read_file(file, catalog):
        if isinstance(raw, Unreadable):
            raise raw.refusal
        if wanted in (None, stated_heading(raw, "id") or raw.default_id):
            assessment = Assessor(catalog, strict, engine, settings).assess(raw)
            text = common.terminal(lang).why(assessment, check, trends(assessment, before) if before else {})
            common.emit("\n" * bool(statuses) + text)
            statuses.append(assessment.status)
    if not statuses:
        message = Text("没有编号为“{}”的档案。", "No dossier has the id '{}'.").format(wanted)
        raise refuse(
            "no-dossier",
            message,
            Text("greenkb assess 会列出各档案。", "`greenkb assess` lists them."),
            Place(str(file)),
        )
    common.finish(statuses)
