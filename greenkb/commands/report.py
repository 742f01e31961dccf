"""`greenkb report`."""

from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.lca.options import LcaOptions
from greenkb.model.phrases import STATUS
from greenkb.report.report import FORMATS, write_report


@click.command()
@click.argument("file", type=common.PATH)
@common.output_option
@common.format_option(*FORMATS)
@common.base_option
@common.strict_option
@common.lca_options
@common.standard_options
def report(
    file: Path,
    output: Path | None,
    form: str | None,
    base: Path | None,
    strict: bool,
    background: Path | None,
    factors: str | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    form = common.chosen_format(form, output, FORMATS, by_name_only=True)
    common.refuse_binary_on_screen(form, output)
    assessor = Assessor(catalog, strict)
    assessment = assessor.one(file)
    study = LcaOptions.named(background, factors, catalog).study(assessment.dossier)
    common.emit(
        write_report(assessment, assessor.one(base) if base else None, study, form, lang),
        output,
        [file, base, background],
    )
    if output:
        click.echo(
            Text("已写入 {}。结论：{}。", "Wrote {}. Verdict: {}.").format(output, STATUS[assessment.status])[lang],
            err=True,
        )
    common.finish([assessment.status])
