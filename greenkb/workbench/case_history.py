"""A case's revisions, and what is done with it as a whole: signing off, deleting and handing over."""

from io import BytesIO
from itertools import pairwise

from flask import Blueprint, send_file
from werkzeug import Response

from greenkb.cases.archive import export_case
from greenkb.cases.changes import changes
from greenkb.cases.section_changes import SectionChange
from greenkb.workbench.bench import safe_name
from greenkb.workbench.case_context import ShownCase, casework, go_to, remember_name, seen, typed
from greenkb.workbench.context import language

blueprint = Blueprint("history", __name__, url_prefix="/cases/<case_id>")


@blueprint.get("/history")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    with case.work.store.reading() as tables:
        revisions = tables.revisions(case_id)
    changed: dict[int, list[SectionChange]] = {}
    for before, after in pairwise(revisions):
        changed[after.number] = changes(before.state, after.state, case.judged.standard)
    last_signed = max((each.number for each in revisions if each.state.signature), default=0)
    return case.page("cases/history.html", revisions=revisions, changed=changed, last_signed=last_signed)


@blueprint.post("/revisions/<int:number>/reason")
def explain(case_id: str, number: int) -> Response:
    casework().explain(case_id, number, typed("reason"))
    return go_to("history.show", case_id=case_id)


@blueprint.post("/revisions/<int:number>/revert")
def revert(case_id: str, number: int) -> Response:
    casework().revert(case_id, seen(), number, typed("reason"))
    return go_to("case.show", case_id=case_id)


@blueprint.post("/sign")
def sign(case_id: str) -> Response:
    casework().sign(case_id, seen(), typed("note"), language())
    return remember_name(go_to("history.show", case_id=case_id))


@blueprint.post("/reopen")
def reopen(case_id: str) -> Response:
    casework().reopen(case_id, seen(), typed("reason"))
    return go_to("case.show", case_id=case_id)


@blueprint.post("/delete")
def delete(case_id: str) -> Response:
    case = ShownCase.latest(case_id)
    with case.work.store.writing() as tables:
        tables.delete(case_id, case.work.by)
    return go_to("case.show", case_id=case_id)


@blueprint.post("/restore")
def restore(case_id: str) -> Response:
    with casework().store.writing() as tables:
        tables.restore(case_id)
    return go_to("case.show", case_id=case_id)


@blueprint.get("/export")
def export(case_id: str) -> Response:
    case, archive = ShownCase.latest(case_id), BytesIO()
    export_case(case_id, case.work.store, archive)
    archive.seek(0)
    return send_file(archive, as_attachment=True, download_name=f"{safe_name(case.summary.dossier)}-{case_id}.zip")
