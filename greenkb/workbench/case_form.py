"""A case's figures beside its verdict. The page saves as one works."""

from collections.abc import Sequence
from dataclasses import replace

from flask import Blueprint, Response, request
from msgspec import structs

from greenkb.assessment.assess import Refused
from greenkb.base.problems import Problem, Refusal
from greenkb.cases.comparing import earlier_cases, outliers
from greenkb.cases.judging import JudgedCase
from greenkb.cases.review import with_form
from greenkb.cases.stored_forms import stored_form
from greenkb.dossier.binding import bind
from greenkb.forms.draft import Draft
from greenkb.report.notice import write_notice
from greenkb.workbench.bench import RESULT_FORMS, bench, result_file, send_download
from greenkb.workbench.case_context import ShownCase, seen, typed
from greenkb.workbench.context import language, link

blueprint = Blueprint("case", __name__, url_prefix="/cases/<case_id>")


@blueprint.get("")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    return _page(case, case.judged, case.judged.draft)


@blueprint.get("/revisions/<int:number>")
def revision(case_id: str, number: int) -> str:
    case = ShownCase.at(case_id, number)
    return _page(case, case.judged, case.judged.draft)


@blueprint.post("")
def save(case_id: str) -> tuple[str, int]:
    """If it cannot be saved, the answer still holds what was typed, and offers to keep that as a what-if."""
    case = ShownCase.at(case_id, seen())
    draft = posted_draft(case.judged.draft)
    try:
        saved = case.work.edit(case_id, case.revision.number, stored_form(draft), typed("reason"))
    except Refusal as refusal:
        unsaved = with_form(structs.replace(case.revision.state, signature=None), stored_form(draft))
        return _page(case, case.work.judged(unsaved, language()), draft, refusal.problems), 409
    case = ShownCase(case_id, saved, case.work)
    return _page(case, case.judged, draft), 200


@blueprint.get("/revisions/<int:number>/<any(yaml, json, xlsx, html, docx, notice):form>")
def download(case_id: str, number: int, form: str) -> Response:
    judged = ShownCase.at(case_id, number).judged
    if form in RESULT_FORMS:
        content = result_file(judged.view, judged.draft, form)
    elif form == "notice":
        content = write_notice(judged.material(), "docx")
    else:
        content = judged.report(form)
    return send_download(content, judged.outcome.id, form)


def posted_draft(kept: Draft) -> Draft:
    """The posted boxes. What has no box, such as the inventory and the upload's doubts, is the store's to say."""
    fields = {"kept": [kept.kept], **request.form.to_dict(flat=False)}
    unsettled = kept.unsettled
    if "settled" in fields:
        unsettled = ()
    posted = Draft.posted(kept.standard, fields)
    return replace(posted, origins=kept.origins, sections=kept.sections, warnings=kept.warnings, unsettled=unsettled)


def case_bench(judged: JudgedCase, draft: Draft) -> dict[str, object]:
    if not isinstance(judged.outcome, Refused):
        problems = [*judged.outcome.warnings, *judged.base_warnings]
        return {"state": judged.state, **bench(draft, judged.outcome.dossier, judged.view, problems)}
    try:
        dossier = bind(judged.raw, judged.catalog)
    except Refusal:
        dossier = None
    return {"state": judged.state, **bench(draft, dossier, None, judged.outcome.refusal.problems)}


def _page(case: ShownCase, judged: JudgedCase, draft: Draft, conflicts: Sequence[Problem] = ()) -> str:
    earlier, flags = [], []
    if case.is_latest:
        cases = case.work.store.summaries()
        earlier = earlier_cases(case.summary, cases)
        flags = outliers(cases, [case.summary])[case.id]
    with case.work.store.reading() as tables:
        open_what_ifs = [each for each in tables.what_ifs(case.id) if each.fate == "open"]
    return case.page(
        "cases/figures.html",
        **case_bench(judged, draft),
        action=link("case.save", case_id=case.id),
        is_frozen=not case.is_open and not conflicts,
        conflicts=conflicts,
        reason=typed("reason"),
        open_what_ifs=open_what_ifs,
        earlier=earlier,
        outliers=flags,
    )
