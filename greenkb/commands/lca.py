"""`greenkb lca`."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.problems import Place, Problem
from greenkb.base.text import COMMA, Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, diagnostics, help_wording, wording
from greenkb.explain.readings import reading_text
from greenkb.lca import summary
from greenkb.lca.characterisation import Contribution
from greenkb.lca.figures import figure
from greenkb.lca.options import LcaOptions
from greenkb.lca.study import Study
from greenkb.lca.study_json import study_to_json
from greenkb.pages.plain import to_text
from greenkb.terminal.terminal import Terminal

_FORMATS = ("text", "json", "turtle", "openlca")


class _TitledList(NamedTuple):
    title: Text
    items: list[Text]


@click.command()
@click.argument("file", type=common.PATH)
@common.format_option(*_FORMATS)
@common.output_option
@common.option("--proof", is_flag=True, about=help_wording.LCA_PROOF)
@common.option("--strict", is_flag=True, about=help_wording.LCA_STRICT)
@common.lca_options
@common.standard_options
def lca(
    file: Path,
    form: str | None,
    output: Path | None,
    proof: bool,
    strict: bool,
    background: tuple[str, ...],
    factors: str | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    result = LcaOptions.named(background, factors, catalog).study(Assessor(catalog).one(file).dossier)
    if result is None:
        raise diagnostics.NoInventory().refusal(Place(str(file)))
    form = common.chosen_format(form, output, _FORMATS)
    if form == "openlca":
        from greenkb.databases.openlca_export import openlca_zip

        common.refuse_binary_on_screen(form, output)
        common.emit(openlca_zip(result, lang), output)
    elif form == "turtle":
        from greenkb.knowledge.impacts import study_turtle

        common.emit(study_turtle(result), output)
    elif form == "json":
        common.emit_json(study_to_json(result, lang), output)
    else:
        common.emit(_study_text(result, common.terminal(lang, output), proof), output)
    if strict and any(each.severity == "error" for each in result.findings):
        common.finish(["fail"])


def _study_text(result: Study, terminal: Terminal, with_proof: bool) -> str:
    title = wording.STUDY_TITLE.format(
        dossier=result.dossier.id, standard=result.dossier.standard.name, unit=summary.functional_unit(result)
    )
    sections = [
        terminal.wrap(title) + terminal.wrap(summary.factor_source(result)),
        to_text([summary.impact_grid(result)], terminal),
        to_text([summary.totals_grid(result)], terminal),
    ]
    lists = list(_remarks(result))
    if with_proof:
        lists = [*_proofs(result), *lists]
    sections += [_list_text(each, terminal) for each in lists if each.items]
    return "\n".join(section for section in sections if section)


def _list_text(titled: _TitledList, terminal: Terminal) -> str:
    return terminal.wrap(titled.title) + "".join(terminal.wrap(item, "  • ") for item in titled.items)


def _proofs(result: Study) -> Iterator[_TitledList]:
    """Each impact's total, with the terms that add up to it."""
    for each in result.impacts:
        terms = [_proof_term(term, result) for term in each.contributions]
        yield _TitledList(each.impact.label + f" = {figure(each.total)} {each.impact.unit}", terms)


def _proof_term(term: Contribution, result: Study) -> Text:
    text = summary.working(term, result) + f" — {term.exchange.line.place}"
    if term.exchange.burden:
        return text + " — " + summary.provenance(term.exchange.burden)
    return text


def _remarks(result: Study) -> Iterator[_TitledList]:
    hot_spots = [
        wording.HOT_SPOTS.format(impact=each.impact.label, contributors=summary.hot_spots(each))
        for each in result.impacts
        if each.contributions
    ]
    yield _TitledList(wording.LARGEST_CONTRIBUTORS, hot_spots)
    yield _TitledList(wording.ALLOCATION, list(summary.allocation_lines(result)))
    if result.left_out:
        yield _TitledList(wording.LEFT_OUT, [COMMA.join(map(summary.line_name, result.left_out))])
    official = [summary.provenance(burden) for burden in result.background_used if burden.is_official]
    yield _TitledList(wording.OFFICIAL_FACTORS, official)
    yield _TitledList(wording.NOT_COVERED, [*summary.coverage_lines(result), *summary.gap_lines(result)])
    yield _TitledList(wording.FINDINGS, [_with_place(each) for each in result.findings])
    yield _TitledList(wording.READINGS, [reading_text(each) for each in result.dossier.standard.lca.readings])


def _with_place(finding: Problem) -> Text:
    if not finding.place.file:
        return finding.sentence()
    return Text.of(f"{finding.place}: ") + finding.sentence()
