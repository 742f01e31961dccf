"""`greenkb report` and `greenkb notice`."""

from dataclasses import replace
from pathlib import Path

import click
from click.core import ParameterSource

from greenkb.assessment.assess import Assessor
from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording, wording
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView
from greenkb.lca.options import LcaOptions
from greenkb.model.phrases import STATUS
from greenkb.pages.word.template import WordTemplate
from greenkb.report import notice as notices
from greenkb.report.answers import read_answers
from greenkb.report.conclusions import reservation
from greenkb.report.material import Material
from greenkb.report.pictures import PictureFolder
from greenkb.report.report import FORMATS, write_report


@click.command()
@click.argument("file", type=common.PATH)
@common.output_option
@common.format_option(*FORMATS)
@common.option("--template", type=common.PATH, metavar="BODY.docx", about=help_wording.WORD_TEMPLATE)
@common.base_option
@common.strict_option
@common.all_evidence_option
@common.lca_options
@common.standard_options
def report(
    file: Path,
    output: Path | None,
    form: str | None,
    template: Path | None,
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
    word_template = None
    if template:
        word_template = WordTemplate(read_bytes(template, limits.TEMPLATE_BYTES), str(template))
    view = _view(file, base, Assessor(catalog, Strictness(strict, all_evidence)), lang)
    pictures = PictureFolder(file.parent)
    material = _material(view, LcaOptions.named(background, factors, catalog), pictures, lang)
    common.emit(write_report(material, form, word_template), output, inputs=pictures.read)
    if output:
        wrote = wording.WROTE.format(file=output, status=STATUS[view.result.status], doubts=view.with_doubts)
        click.echo(wrote[lang], err=True)
        if material.breaches:
            click.echo(reservation(material)[lang], err=True)
    common.finish([view.result.status])


@click.command()
@click.argument("file", type=common.PATH)
@common.output_option
@common.format_option(*notices.FORMATS)
@common.base_option
@common.strict_option
@common.all_evidence_option
@common.lca_options
@common.standard_options
def notice(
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
    form = common.chosen_format(form, output, notices.FORMATS, by_name_only=True)
    common.refuse_binary_on_screen(form, output)
    letter_lang = _applicants_language(lang)
    view = _view(file, base, Assessor(catalog, Strictness(strict, all_evidence)), letter_lang)
    pictures = PictureFolder(file.parent)
    material = _material(view, LcaOptions.named(background, factors, catalog), pictures, lang)
    material = replace(material, lang=letter_lang)
    common.emit(notices.write_notice(material, form), output, inputs=pictures.read)
    if output:
        count = sum(map(len, notices.lacks(material).values()))
        click.echo(wording.WROTE_NOTICE.format(file=output, count=count)[lang], err=True)
    common.finish([view.result.status])


def _applicants_language(lang: Lang) -> Lang:
    """Chinese unless `--lang` says otherwise: the locale is the auditor's, and the letter is for the applicant."""
    if click.get_current_context().get_parameter_source("lang") is ParameterSource.COMMANDLINE:
        return lang
    return "zh"


def _view(file: Path, base: Path | None, assessor: Assessor, lang: Lang) -> ResultView:
    assessment, before = assessor.one(file), None
    if base:
        before = assessor.base(base, [file])
    return ResultView.of(assessment, lang, before)


def _material(view: ResultView, options: LcaOptions, pictures: PictureFolder, lang: Lang) -> Material:
    """Pictures that are not at hand are named on standard error."""
    dossier = view.assessment.dossier
    answers = read_answers(dossier, pictures)
    for warning in answers.warnings:
        click.echo(warning.render(lang), err=True)
    return Material(view, options.study(dossier), answers, lang)
