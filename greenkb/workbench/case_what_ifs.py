"""The pages of a case's what-ifs."""

from collections.abc import Sequence

from flask import Blueprint, request
from msgspec.structs import replace
from werkzeug import Response

from greenkb.base.problems import Problem, Refusal
from greenkb.cases import what_ifs
from greenkb.cases.changes import form_changes
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import WhatIf
from greenkb.cases.stored_forms import stored_form
from greenkb.forms.draft import Draft
from greenkb.workbench.case_context import ShownCase, casework, go_to, posted_number, seen, typed
from greenkb.workbench.case_form import case_bench, posted_draft
from greenkb.workbench.context import language, link

blueprint = Blueprint("what_if", __name__, url_prefix="/cases/<case_id>/what-ifs")


@blueprint.post("")
def start(case_id: str) -> Response:
    """From a revision, or from a whole form that could not be saved to the case."""
    work, form = casework(), None
    if "kept" in request.form:
        form = stored_form(posted_draft(work.judged(work.store.revision(case_id, seen()).state).draft))
    what_if = what_ifs.start(work, case_id, seen(), typed("name"), form)
    return go_to("what_if.show", case_id=case_id, number=str(what_if.number))


@blueprint.get("/<int:number>")
def show(case_id: str, number: int) -> str:
    case = ShownCase.latest(case_id)
    what_if = _stored(case, number)
    return _page(case, what_if, _judged(case, what_if).draft)


@blueprint.post("/<int:number>")
def save(case_id: str, number: int) -> tuple[str, int]:
    case, version = ShownCase.latest(case_id), posted_number("version")
    what_if = _stored(case, number)
    draft = posted_draft(_judged(case, what_if).draft)
    try:
        return _page(case, what_ifs.edit(case.work, case_id, number, version, stored_form(draft)), draft), 200
    except Refusal as refusal:
        return _page(case, replace(what_if, form=stored_form(draft), version=version), draft, refusal.problems), 409


@blueprint.post("/<int:number>/adopt")
def adopt(case_id: str, number: int) -> Response:
    what_ifs.adopt(casework(), case_id, number, posted_number("version"), typed("reason"))
    return go_to("case.show", case_id=case_id)


@blueprint.post("/<int:number>/discard")
def discard(case_id: str, number: int) -> Response:
    what_ifs.discard(casework(), case_id, number, posted_number("version"))
    return go_to("case.show", case_id=case_id)


def _stored(case: ShownCase, number: int) -> WhatIf:
    with case.work.store.reading() as tables:
        return tables.what_if(case.id, number)


def _judged(case: ShownCase, what_if: WhatIf) -> JudgedCase:
    return case.work.judged(what_ifs.state_of(case.work, case.id, what_if), language())


def _page(case: ShownCase, what_if: WhatIf, draft: Draft, conflicts: Sequence[Problem] = ()) -> str:
    origin = case.work.store.revision(case.id, what_if.revision).state.form
    return case.page(
        "cases/what_if.html",
        **case_bench(_judged(case, what_if), draft),
        action=link("what_if.save", case_id=case.id, number=str(what_if.number)),
        is_frozen=what_if.fate != "open" and not conflicts,
        conflicts=conflicts,
        what_if=what_if,
        tried=list(form_changes(origin, what_if.form, draft.standard)),
    )
