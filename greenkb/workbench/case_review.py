"""The review of a case: each fact beside its evidence, its marks and its doubts."""

from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import get_args

from flask import Blueprint, abort, request, send_file
from werkzeug import Response

from greenkb.assessment.assessment import Assessment
from greenkb.base.problems import Problem
from greenkb.base.text import Text
from greenkb.cases import labels, review
from greenkb.cases.attachments import check_evidence, page_picture
from greenkb.cases.diagnostics import FileNotKept
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import Attachment, CaseState, Mark, MarkKind, StoredFile, now
from greenkb.cases.stored_forms import boxes, value_boxes
from greenkb.workbench.bench import objections, safe_name
from greenkb.workbench.case_context import ShownCase, casework, go_to, posted_number, seen, typed
from greenkb.workbench.diagnostics import NoFileChosen
from greenkb.workbench.form import all_fields, is_about_belief, problems_by_fact
from greenkb.workbench.uploads import uploaded

blueprint = Blueprint("review", __name__, url_prefix="/cases/<case_id>")
# Whatever a user's file holds, it has no origin, runs no script and loads nothing.
_INERT = "default-src 'none'; sandbox; frame-ancestors 'none'"


@dataclass(frozen=True, slots=True)
class ReviewEntry:
    """A stated fact, the period, or a doubt about the uploaded file. `attachments` are by their position in the case."""

    subject: str
    label: Text
    value: Text
    is_fact: bool
    parts: Sequence[tuple[Text, Text]]  # the boxes of a list's records, and the notes
    problems: Sequence[Problem]
    is_confirmed: bool
    attachments: dict[int, Attachment]
    mark: Mark | None
    ruling: Mark | None

    @property
    def doubts(self) -> list[Problem]:
        return list(filter(is_about_belief, self.problems))

    @property
    def can_be_ruled_on(self) -> bool:
        return bool(self.doubts) or self.is_confirmed

    @property
    def can_be_confirmed(self) -> bool:
        return any(not doubt.outlasts_confirmation for doubt in self.doubts)


@blueprint.get("/review")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    entries = _entries(case.judged)
    first = next((entry for entry in entries.values() if entry.doubts), None)
    first = first or next((entry for entry in entries.values() if entry.is_fact), None)
    chosen = entries.get(request.args.get("fact", ""), first)
    files = {attachment.file.digest: attachment.file.name for attachment in case.revision.state.attachments}
    return case.page("cases/review.html", entries=list(entries.values()), chosen=chosen, files=files)


@blueprint.post("/marks")
def mark(case_id: str) -> Response:
    work, subject, kind = casework(), typed("fact"), typed("kind")

    def marked(state: CaseState) -> CaseState:
        for known in get_args(MarkKind):
            if kind == known:
                return review.with_mark(state, subject, Mark(kind=known, note=typed("note"), by=work.by, at=now()))
        if kind != "none":
            abort(400)
        return review.without_mark(state, subject)

    work.change(case_id, seen(), "reviewed", marked, typed("note"))
    return _back_to(case_id, subject)


@blueprint.post("/attachments")
def attach(case_id: str) -> Response:
    """A new file, or another page of one that the case has."""
    work, fact, page = casework(), typed("fact"), posted_number("page")

    def attached(state: CaseState) -> CaseState:
        upload = uploaded("file")
        known = [each.file for each in state.attachments if each.file.digest == typed("digest")]
        if upload is None and known:
            upload = work.store.content(known[0].digest), known[0].name
        if upload is None:
            raise NoFileChosen().refusal()
        check_evidence(*upload, page)
        return review.with_attachment(state, Attachment(fact=fact, file=work.store.keep_file(*upload), page=page))

    work.change(case_id, seen(), "reviewed", attached)
    return _back_to(case_id, fact)


@blueprint.post("/attachments/<int:position>/remove")
def detach(case_id: str, position: int) -> Response:
    def detached(state: CaseState) -> CaseState:
        if position >= len(state.attachments):
            abort(404)
        return review.without_attachment(state, state.attachments[position])

    casework().change(case_id, seen(), "reviewed", detached)
    return _back_to(case_id, typed("fact"))


@blueprint.get("/files/<digest>")
def file(case_id: str, digest: str) -> Response:
    """Only ever a download, and never of a type that a browser would open."""
    stored = _file_of_case(case_id, digest)
    stem, dot, suffix = stored.name.rpartition(".")
    response = send_file(
        BytesIO(casework().store.content(digest)),
        mimetype="application/octet-stream",
        as_attachment=True,
        download_name=safe_name(stem) + dot + safe_name(suffix),
    )
    response.headers["Content-Security-Policy"] = _INERT
    return response


@blueprint.get("/files/<digest>/pages/<int(min=1, max=100000):page>")
def picture(case_id: str, digest: str, page: int) -> Response:
    drawn = page_picture(casework().store.content(digest), _file_of_case(case_id, digest).name, page)
    return Response(drawn.content, mimetype=drawn.media_type, headers={"Content-Security-Policy": _INERT})


def _file_of_case(case_id: str, digest: str) -> StoredFile:
    with casework().store.reading() as tables:
        revisions = tables.revisions(case_id)
    for revision in reversed(revisions):
        for stored in (*revision.state.files(), *revision.state.originals()):
            if stored.digest == digest:
                return stored
    raise FileNotKept().refusal()


def _back_to(case_id: str, subject: str) -> Response:
    return go_to("review.show", case_id=case_id, fact=subject)


def _entries(judged: JudgedCase) -> dict[str, ReviewEntry]:
    state, standard = judged.state, judged.standard
    values, texts, problems = value_boxes(state.form), boxes(state.form), _problems(judged)
    entries = {}
    for subject in _subjects(judged):
        keys = [key for key in texts if key.is_within(subject)]
        entries[subject] = ReviewEntry(
            subject=subject,
            label=labels.subject_label(subject, state.form, standard),
            value=labels.value_text(subject, values.get(subject, {}), standard),
            is_fact=subject in standard.variables,
            parts=[(labels.box_label(key, standard), labels.box_text(key, texts[key], standard)) for key in keys],
            problems=problems.get(subject, ()),
            is_confirmed=review.confirmation_key(subject) in texts or review.is_confirmed(subject, state),
            attachments={at: each for at, each in enumerate(state.attachments) if each.fact == subject},
            mark=state.marks.get(subject),
            ruling=state.rulings.get(subject),
        )
    return entries


def _subjects(judged: JudgedCase) -> list[str]:
    """Doubts about the file come first, then the period, then the stated facts in the form's order."""
    stated = value_boxes(judged.state.form)
    subjects = [*review.file_doubts(judged.state.form), review.PERIOD]
    for fields in all_fields(judged.standard).values():
        subjects += [field.variable.id for field in fields if field.variable.id in stated]
    return subjects


def _problems(judged: JudgedCase) -> dict[str, list[Problem]]:
    """By subject."""
    if not isinstance(judged.outcome, Assessment):
        return problems_by_fact(judged.outcome.refusal.problems, {}, judged.standard)
    assessment = judged.outcome
    found = problems_by_fact([*assessment.warnings, *objections(assessment)], assessment.dossier.facts, judged.standard)
    for key, doubt in review.file_doubts(judged.state.form).items():
        if not review.is_confirmed(key, judged.state):
            found[key] = [doubt]
    return found
