"""The pages that assess a dossier."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from flask import Blueprint, Response, abort, request

from greenkb.assessment.assess import Assessor, Outcome, Refused, assess_dossier, only
from greenkb.assessment.assessment import Assessment
from greenkb.base import limits
from greenkb.base.files import bundled
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.binding import bind
from greenkb.dossier.dossier import Dossier
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView, tally
from greenkb.forms.draft import Draft
from greenkb.forms.wording import FORM
from greenkb.lca.options import LcaOptions
from greenkb.lca.sources import OFFICIAL
from greenkb.lca.user_tables import Upload
from greenkb.pages.word.template import WordTemplate
from greenkb.reading.spans import first_year
from greenkb.reading.tree import Raw
from greenkb.reading.years import earlier_period
from greenkb.report.answers import read_answers
from greenkb.report.material import Material
from greenkb.report.notice import write_notice
from greenkb.report.pictures import UploadedPictures
from greenkb.report.report import write_report
from greenkb.workbench import assessing_wording as wording
from greenkb.workbench.bench import RESULT_FORMS, bench, result_file, send_download, standards_with_factors
from greenkb.workbench.context import known_standard, language, link, other_language, page, settings
from greenkb.workbench.uploads import all_uploaded, read_upload, uploaded
from greenkb.workbench.wording import DOSSIERS_IN_UPLOAD

blueprint = Blueprint("assess", __name__)


@blueprint.get("/")
def home(problems: Sequence[Problem] = ()) -> str:
    names_by_standard: dict[str, list[str]] = {}
    for name, path in _examples().items():
        stated = re.search(r"^standard: (\w+)$", path.read_text(encoding="utf-8"), re.M)
        if stated:
            names_by_standard.setdefault(stated[1], []).append(name)
    standards = {each: names_by_standard.get(each.id, []) for each in settings().catalog.all()}
    return page("home.html", wording.TITLE, standards=standards, problems=problems)


@blueprint.get("/examples/<name>")
def example(name: str) -> tuple[str, int]:
    path = _examples().get(name) or abort(404)
    return _opened(read_upload((path.read_bytes(), path.name))[0])


@blueprint.route("/upload", methods=["GET", "POST"])
def upload() -> tuple[str, int]:
    files = all_uploaded("file")
    if not files:
        return home(), 200
    if len(files) > 1:
        return _many(wording.FILES.format(count=len(files)), _listed_files(files)), 200
    try:
        raws = read_upload(files[0])
        if len(raws) == 1:
            return _opened(raws[0])
    except Refusal as refusal:
        return home(refusal.problems), 400
    return _many(Text.of(files[0][1]), list(map(_listed, raws))), 200


@blueprint.route("/assess/<standard>", methods=["GET", "POST"])
def edit(standard: str) -> tuple[str, int]:
    draft = _posted(standard)
    return _shown(draft, _raw(draft))


@blueprint.post("/assess/<standard>/<any(yaml, json, xlsx, html, docx, notice):form>")
def download(standard: str, form: str) -> Response | tuple[str, int]:
    draft = _posted(standard)
    try:
        assessment = assess_dossier(bind(_raw(draft), settings().catalog), _strictness())
        content = _content(assessment, draft, form)
    except Refusal as refusal:
        return _shown(draft, _raw(draft), refusal.problems)
    return send_download(content, assessment.id, form)


def _examples() -> dict[str, Path]:
    examples = bundled("examples")
    paths = [*sorted(examples.glob("complete/*.yaml")), *sorted(examples.glob("dossiers/*.yaml"))]
    return {path.stem: path for path in paths}


def _strictness() -> Strictness:
    """The form's one checkbox promises that nothing passes without evidence, so it asks for all of it."""
    is_ticked = "strict" in request.form
    return Strictness(strict=is_ticked, all_evidence=is_ticked)


def _posted(standard: str) -> Draft:
    return Draft.posted(known_standard(standard), request.form.to_dict(flat=False))


def _raw(draft: Draft) -> Raw:
    return draft.raw(Place(FORM[language()]))


class _Listed(NamedTuple):
    """One of the dossiers of an uploaded file. A refused one has no view, and perhaps no draft."""

    outcome: Outcome
    view: ResultView | None
    draft: Draft | None


def _many(title: Text, rows: Sequence[_Listed]) -> str:
    return page("many.html", title, rows=rows, counts=tally(Counter(row.outcome.status for row in rows)))


def _listed_files(files: Sequence[Upload]) -> list[_Listed]:
    rows: list[_Listed] = []
    for file in files:
        try:
            rows += map(_listed, read_upload(file))
        except Refusal as refusal:
            rows.append(_Listed(Refused(file[1], "", refusal), None, None))
        if len(rows) > limits.UPLOAD_DOSSIERS:
            raise limits.exceeded(DOSSIERS_IN_UPLOAD, limits.UPLOAD_DOSSIERS)
    return rows


def _listed(raw: Raw) -> _Listed:
    outcome = Assessor(settings().catalog).outcome(raw)
    if isinstance(outcome, Assessment):
        return _Listed(outcome, ResultView.of(outcome, language()), _draft_of(raw))
    return _Listed(outcome, None, _draft_of(raw))


def _draft_of(raw: Raw) -> Draft | None:
    try:
        return Draft.of(raw, bind(raw, settings().catalog))
    except Refusal:
        return None


def _opened(raw: Raw) -> tuple[str, int]:
    return _shown(Draft.of(raw, bind(raw, settings().catalog)), raw)


def _shown(draft: Draft, raw: Raw, others: Sequence[Problem] = ()) -> tuple[str, int]:
    """The verdict beside the form. A fault stands beside its field, or at the top if it has none."""
    dossier = bind(raw, settings().catalog)
    try:
        view = ResultView.of(assess_dossier(dossier, _strictness()), language())
    except Refusal as refusal:
        return _page(draft, dossier, None, refusal.problems), 400
    content = _page(draft, dossier, view, [*others, *view.assessment.warnings])
    if others:
        return content, 400
    return content, 200


def _page(draft: Draft, dossier: Dossier, view: ResultView | None, problems: Sequence[Problem]) -> str:
    return page(
        "assess.html",
        draft.standard.name,
        form_id="dossier",
        action=link("assess.edit", standard=draft.standard.reference),
        switch=link("assess.edit", standard=draft.standard.reference, lang=other_language()),
        strict=_strictness().strict,
        factor_sets=standards_with_factors(),
        **bench(draft, dossier, view, problems),
    )


def _content(assessment: Assessment, draft: Draft, form: str) -> bytes:
    if form in RESULT_FORMS:
        return result_file(ResultView.of(assessment, language()), draft, form)
    if form == "notice":
        return write_notice(_material(assessment), "docx")
    template = uploaded("template")
    if template and form == "docx":
        return write_report(_material(assessment), form, WordTemplate(*template))
    return write_report(_material(assessment), form)


def _material(assessment: Assessment) -> Material:
    """Pictures are those that came with the request: a dossier's word never opens a file of the server."""
    pictures = UploadedPictures({name: content for content, name in all_uploaded("pictures")})
    return Material(
        view=ResultView.of(assessment, language(), _base(assessment)),
        study=_lca_options().study(assessment.dossier),
        answers=read_answers(assessment.dossier, pictures),
        lang=language(),
    )


def _base(assessment: Assessment) -> Assessment | None:
    """A file that is of the assessed period itself gives the earlier of its years."""
    file = uploaded("base")
    if file is None:
        return None
    raw = only(read_upload(file), file[1])
    if raw.year == first_year(assessment.dossier.period):
        raw = earlier_period(raw)
    return Assessor(settings().catalog).assess(raw)


def _lca_options() -> LcaOptions:
    background: list[Upload | Literal["official"]] = []
    if request.form.get("official_factors"):
        background.append(OFFICIAL)
    background += filter(None, [uploaded("background")])
    table, named = uploaded("factor_table"), request.form.get("factors")
    if named and not table:
        return LcaOptions(background, settings().catalog.get(named))
    return LcaOptions(background, table)
