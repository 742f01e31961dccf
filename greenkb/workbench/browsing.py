"""The pages for browsing standards, concepts and cited documents."""

from collections.abc import Sequence
from io import BytesIO

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Place
from greenkb.base.text import Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.dossier.binding import bind_settings, setting
from greenkb.dossier.dossier import Given
from greenkb.model.documents import Document
from greenkb.model.relevance import deciding, unused
from greenkb.model.standard import Standard
from greenkb.model.variables import Term
from greenkb.pages.blocks import Block, Cell, Grid, Heading, Link, Paragraph
from greenkb.pages.standard_page import StandardPage
from greenkb.sheets.formats import TEMPLATES
from greenkb.workbench import wording
from greenkb.workbench.context import known_standard, language, link, page, settings
from greenkb.workbench.query_pool import Question
from greenkb.workbench.terms import linked_row

blueprint = Blueprint("browse", __name__)


@blueprint.get("/standards")
def index() -> str:
    standards = settings().catalog.all()
    return page("browse.html", wording.BROWSE, standards=standards, concepts=_concepts(), documents=_documents())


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
    term = _concepts().get(name) or vocabulary().terms["concept"].get(name) or abort(404)
    blocks: list[Block] = [Heading(term.label, 0), Paragraph(wording.STRICTEST_FIRST, "note")]
    limits = _answer("concept-limits", {"concept": name}, wording.CONCEPT_HEADER)
    if limits.rows:
        blocks.append(limits)
    without_figure = _indicators_without_figure(term)
    if without_figure:
        blocks += [Heading(wording.WITHOUT_FIGURE), Grid([wording.STANDARD, wording.INDICATOR], without_figure)]
    return page("page.html", term.label, blocks=blocks)


@blueprint.get("/documents/<path:name>")
def document(name: str) -> str:
    found = _documents().get(name) or vocabulary().documents.get(name) or abort(404)
    blocks: list[Block] = [Heading(Text.of(f"{found.designation} ") + found.title, 0)]
    if found.replacement:
        blocks.append(Paragraph(wording.REPLACED_BY.format(document=found.replacement), "undetermined"))
    blocks.append(Heading(wording.USES_OF_DOCUMENT))
    blocks.append(_answer("revision-impact", {"document": name}, wording.DOCUMENT_HEADER))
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
    picked = {fact: ", ".join(filter(None, request.args.getlist(f"f.{fact}"))) for fact in deciding(chosen)}
    return bind_settings([setting(fact, text, Place()) for fact, text in picked.items()], chosen)


def _concepts() -> dict[str, Term]:
    used: dict[str, Term] = {}
    for each in settings().catalog.all():
        used.update({check.concept.id: check.concept for check in each.checks.values() if check.concept})
    return dict(sorted(used.items()))


def _documents() -> dict[str, Document]:
    found: dict[str, Document] = {}
    for each in settings().catalog.all():
        found.update(each.documents)
    return dict(sorted(found.items()))


def _answer(query: str, parameters: dict[str, str], header: Sequence[Text]) -> Grid:
    answer = settings().queries.ask(Question(query, language(), parameters=parameters))
    rows = [row[: len(header)] for row in answer.table.rows]  # a link has its label already
    return Grid(header, [linked_row(row, by_label=True) for row in rows])
