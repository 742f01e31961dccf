"""The pages for browsing standards, concepts and cited documents."""

from io import BytesIO

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Place
from greenkb.base.text import EMPTY, Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.dossier.binding import bind_settings, setting
from greenkb.dossier.dossier import Given
from greenkb.forms.box_keys import BoxKey
from greenkb.knowledge.answers import QueryResult, short
from greenkb.model.relevance import deciding, unused
from greenkb.model.standard import Standard
from greenkb.model.variables import Term
from greenkb.pages.blocks import Block, Cell, Grid, Heading, Link, Paragraph, words
from greenkb.pages.standard_page import StandardPage
from greenkb.sheets.formats import TEMPLATES
from greenkb.workbench import wording
from greenkb.workbench.context import known_standard, language, link, page, settings
from greenkb.workbench.in_use import concepts_in_use, documents_in_use
from greenkb.workbench.labelled_answers import Solution, labelled_cell, labelled_grid, solutions
from greenkb.workbench.query_pool import Question

blueprint = Blueprint("browse", __name__)


@blueprint.get("/standards")
def index() -> str:
    standards = settings().catalog.all()
    return page(
        "browse.html", wording.BROWSE, standards=standards, concepts=concepts_in_use(), documents=documents_in_use()
    )


@blueprint.get("/standards/<name>")
def standard(name: str) -> str:
    chosen = known_standard(name)
    variant = {fact: given.value for fact, given in _variant(chosen).items()}
    idle = unused(chosen, variant)
    variant = {fact: value for fact, value in variant.items() if fact not in idle}
    blocks = list(StandardPage(chosen, variant, lambda kind, key: link(f"browse.{kind}", name=key)).blocks())
    in_use = [chosen.variables[fact] for fact in deciding(chosen) if fact not in idle]
    switches = [each for each in in_use if each.options]
    return page("standard.html", chosen.name, standard=chosen, blocks=blocks, switches=switches, variant=variant)


@blueprint.get("/standards/<name>/template.<any(xlsx, csv, yaml):form>")
def template(name: str, form: str) -> Response:
    chosen = known_standard(name)
    return send_file(
        BytesIO(TEMPLATES[form](chosen, _variant(chosen), language())),
        as_attachment=True,
        download_name=f"{name}.{form}",
    )


@blueprint.get("/concepts/<name>")
def concept(name: str) -> str:
    term = concepts_in_use().get(name) or vocabulary().terms["concept"].get(name) or abort(404)
    limits = Grid(wording.CONCEPT_HEADER, _limit_rows(name))
    without_figure = Grid([wording.STANDARD, wording.INDICATOR], _indicators_without_figure(term))
    return page("concept.html", term.label, limits=limits, without_figure=without_figure)


@blueprint.get("/documents/<path:name>")
def document(name: str) -> str:
    found = documents_in_use().get(name) or vocabulary().documents.get(name) or abort(404)
    blocks: list[Block] = [Heading(Text.of(f"{found.designation} ") + found.title, 0)]
    if found.replacement:
        blocks.append(Paragraph(wording.REPLACED_BY.format(document=found.replacement), "undetermined"))
    blocks.append(Heading(wording.USES_OF_DOCUMENT))
    blocks.append(labelled_grid(_answer("revision-impact", {"document": name})))
    return page("page.html", Text.of(found.designation), blocks=blocks)


def _indicators_without_figure(term: Term) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for each in settings().catalog.all():
        product = Link(each.heading.product, link("browse.standard", name=each.id))
        rows += [
            [product, check.label] for check in each.checks.values() if check.concept == term and not check.numeric
        ]
    return rows


def _variant(chosen: Standard) -> dict[str, Given]:
    picked = {}
    for fact in deciding(chosen):
        options = request.args.getlist(BoxKey(fact).control_name)
        picked[fact] = ", ".join(filter(None, options))
    return bind_settings([setting(fact, text, Place()) for fact, text in picked.items()], chosen)


def _limit_rows(concept_id: str) -> list[list[Cell]]:
    rows = []
    for limit in solutions(_answer("concept-limits", {"concept": concept_id})):
        where = [labelled_cell(name, limit) for name in ("standard", "indicator", "variant")]
        rows.append([*where, _as_printed(limit), _in_common_unit(limit), labelled_cell("clause", limit)])
    return rows


def _as_printed(limit: Solution) -> Text:
    """A misprint is quoted as it stands, with the limit that is applied in its place."""
    printed = short(limit["printed"])
    if limit["because"] is None:
        return Text.of(printed)
    return wording.READ_AS.format(printed=printed, applied=short(limit["applied"]), because=short(limit["because"]))


def _in_common_unit(limit: Solution) -> Text:
    """The figure by which the standards are ranked: the upper end of a range. A formula has none."""
    if limit["figure"] is None:
        return EMPTY
    sign = words(labelled_cell("direction", limit))
    if short(limit["direction"]) == "range":
        sign = wording.UP_TO
    return sign + f" {short(limit['figure'])} {short(limit['unit'])}"


def _answer(query: str, parameters: dict[str, str]) -> QueryResult:
    return settings().queries.ask(Question(query, language(), parameters=parameters)).table
