"""`greenkb why`."""

from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.problems import Place
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording
from greenkb.commands.diagnostics import NoDossierWithId
from greenkb.dossier.binding import Setting, stated_heading
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView
from greenkb.intake.files import Unreadable, read_file
from greenkb.terminal.verdicts import firings_text, why_text


@click.command()
@click.argument("file", type=common.PATH)
@click.argument("check", required=False)
@common.option("--id", "wanted", metavar="ID", about=help_wording.WHY_ID)
@common.option("--firings", is_flag=True, about=help_wording.WHY_FIRINGS)
@common.assessing_options
@common.standard_options
def why(
    file: Path,
    check: str | None,
    wanted: str | None,
    firings: bool,
    strict: bool,
    all_evidence: bool,
    engine: str | None,
    settings: list[Setting],
    base: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    strictness, terminal = Strictness(strict, all_evidence), common.terminal(lang)
    before = None
    if base:
        before = Assessor(catalog, strictness, engine).base(base, [file])
    statuses: list[str] = []
    for raw in read_file(file, catalog):
        if isinstance(raw, Unreadable):
            raise raw.refusal
        if wanted not in (None, stated_heading(raw, "id") or raw.default_id):
            continue
        view = ResultView.of(Assessor(catalog, strictness, engine, settings).assess(raw), lang, before)
        if statuses:
            common.emit("\n")
        if firings:
            common.emit(firings_text(view, terminal))
        else:
            common.emit(why_text(view, check, terminal))
        statuses.append(view.result.status)
    if not statuses:
        raise NoDossierWithId(wanted=wanted).refusal(Place(str(file)))
    common.finish(statuses)
