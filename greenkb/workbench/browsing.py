"""The pages for browsing standards, concepts and cited documents."""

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
from greenkb.workbench.context import known_standard, language, link, page, settings
from greenkb.workbench.query_pool import Question
from greenkb.workbench.terms import linked

blueprint = Blueprint("browse", __name__)
_STANDARD, _INDICATOR = Text("标准", "Standard"), Text("指标", "Indicator")


@blueprint.get("/standards")
def index() -> str:
    standards = settings().catalog.all()
    return page(
        "browse.html", Text("浏览", "Browse"), standards=standards, concepts=_concepts(), documents=_documents()
    )


@blueprint.get("/standards/<name>")
def standard(name: str) -> str:
    chosen = known_standard(name)
    variant = {fact: given.value for fact, given in _variant(chosen).items()}
    idle = unused(chosen, variant)
    variant = {fact: value for fact, value in variant.items() if fact not in idle}
    blocks = list(StandardPage(chosen, variant, lambda kind, key: link(f"browse.{kind}", name=key)).blocks())
    switches = [each for fact in deciding(chosen) if (each := chosen.variables[fact]).options and fact not in idle]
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
    header = [
        _STANDARD,
        _INDICATOR,
        Text("适用情形", "Variant"),
        Text("方向", "Direction"),
        Text("数值", "Figure"),
        Text("通用单位", "Common unit"),
        Text("原文", "As printed"),
        Text("条款", "Clause"),
    ]
    blocks: list[Block] = [
        Heading(term.label, 0),
        Paragraph(Text("各标准的限值，最严的在前。", "The limits of all standards, strictest first."), "note"),
    ]
    blocks.append(_answer("concept-limits", {"concept": name}, header))
    users: list[list[Cell]] = [
        [Link(s.heading.product, link("browse.standard", name=s.id)), c.label]
        for s in settings().catalog.all()
        for c in s.checks.values()
        if c.concept == term and not c.numeric
    ]
    blocks += (
        [Heading(Text("没有数值的指标", "Indicators with no figure")), Grid([_STANDARD, _INDICATOR], users)]
        if users
        else []
    )
    return page("page.html", term.label, blocks=[each for each in blocks if not isinstance(each, Grid) or each.rows])


@blueprint.get("/documents/<path:name>")
def document(name: str) -> str:
    found = _documents().get(name) or vocabulary().documents.get(name) or abort(404)
    blocks: list[Block] = [Heading(Text.of(f"{found.designation} ") + found.title, 0)]
    if found.replacement:
        blocks.append(
            Paragraph(
                Text("已有替代：{}（据公开网页）。", "Replaced by {}, according to secondary public pages.").format(
                    found.replacement
                ),
                "undetermined",
            )
        )
    header = [
        _STANDARD,
        Text("评价项", "Check"),
        Text("引用方式", "Used as"),
        Text("写法", "Cited as"),
        Text("随修订更新", "Follows a revision"),
    ]
    blocks += [
        Heading(Text("引用它的地方", "All that uses it")),
        _answer("revision-impact", {"document": name}, header),
    ]
    return page("page.html", Text.of(found.designation), blocks=blocks)


def _variant(chosen: Standard) -> dict[str, Given]:
    picked = {fact: ", ".join(filter(None, request.args.getlist(f"f.{fact}"))) for fact in deciding(chosen)}
    return bind_settings([setting(fact, text, Place()) for fact, text in picked.items()], chosen)


def _concepts() -> dict[str, Term]:
    used = {
        each.concept.id: each.concept
        for standard in settings().catalog.all()
        for each in standard.checks.values()
        if each.concept
    }
    return dict(sorted(used.items()))


def _documents() -> dict[str, Document]:
    found = {key: each for standard in settings().catalog.all() for key, each in standard.documents.items()}
    return dict(sorted(found.items()))


def _answer(query: str, parameters: dict[str, str], header: list[Text]) -> Grid:
    answer = settings().queries.ask(Question(query, language(), parameters=parameters))
    return Grid(header, [[linked(term, by_label=True) for term in row] for row in answer.rows])
