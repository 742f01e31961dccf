"""`greenkb report`."""

from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, wording
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView
from greenkb.lca.options import LcaOptions
from greenkb.model.phrases import STATUS
from greenkb.report.report import FORMATS, write_report


@click.command()
@click.argument("file", type=common.PATH)
@common.output_option
@common.format_option(*FORMATS)
@common.base_option
@common.strict_option
@common.all_evidence_option
@common.lca_options
@common.standard_options
def report(
    file: Path,
    output: Path | None,
    form: str | None,
    base: Path | None,
    strict: bool,
    all_evidence: bool,
    background: tuple[str, ...],
    factors: str | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    form = common.chosen_format(form, output, FORMATS, by_name_only=True)
    common.refuse_binary_on_screen(form, output)
    assessor = Assessor(catalog, Strictness(strict, all_evidence))
    assessment, before = assessor.one(file), None
    if base:
        before = assessor.base(base, [file])
    view = ResultView.of(assessment, lang, before)
    study = LcaOptions.named(background, factors, catalog).study(assessment.dossier)
    common.emit(write_report(view, study, form, lang), output)
    if output:
        wrote = wording.WROTE.format(file=output, status=STATUS[assessment.status], doubts=view.with_doubts)
        click.echo(wrote[lang], err=True)
    common.finish([assessment.status])
