"""The page for authors. The rule file and the dossier live in its form, and nowhere else."""

from contextlib import suppress
from dataclasses import dataclass, field
from io import BytesIO

from flask import Blueprint, Response, request, send_file

from greenkb.authoring.project import starter
from greenkb.base.files import decode
from greenkb.base.problems import Problem, Refusal
from greenkb.lca.user_tables import Upload
from greenkb.workbench import wording
from greenkb.workbench.author_diagnostics import NoRulesSent, ReviewStopped, TooManyReviews
from greenkb.workbench.context import language, page, settings
from greenkb.workbench.review_parts import BlankDossier, EditorText, ReviewPart, ReviewSection, Submission, file_name
from greenkb.workbench.review_worker import reviewed
from greenkb.workbench.uploads import uploaded

blueprint = Blueprint("author", __name__)
_NEW_ID = "new_standard"


@dataclass(slots=True)
class _Desk:
    """What the page shows. It begins as what was typed, so that a failure loses none of that."""

    rules: str = ""
    dossier: str = ""
    is_drafted: bool = False
    sections: dict[str, str] = field(default_factory=dict)
    faults: tuple[Problem, ...] = ()

    def take(self, part: ReviewPart) -> None:
        match part:
            case EditorText():
                self.rules, self.is_drafted = part.text, part.is_drafted
            case BlankDossier():
                self.dossier = part.text
            case ReviewSection():
                self.sections[part.name] = part.html


@blueprint.get("/author")
def start() -> str:
    if "starter" in request.args:
        return _page(_Desk(rules=starter(_NEW_ID)))
    return _page(_Desk())


@blueprint.post("/author")
def check() -> tuple[str, int]:
    dossier_file = uploaded("dossier_file")
    desk = _Desk(rules=_typed("rules"), dossier=_yaml_text(dossier_file) or _typed("dossier"))
    try:
        for part in reviewed(_submission(desk, dossier_file), settings().review_seconds):
            desk.take(part)
    except Refusal as refusal:
        desk.faults = refusal.problems
        if desk.faults[0].code in (ReviewStopped.code, TooManyReviews.code):
            return _page(desk), 503
        return _page(desk), 400
    return _page(desk), 200


@blueprint.post("/author/download")
def download() -> Response:
    text = _typed("rules")
    return send_file(BytesIO(text.encode()), "text/plain", as_attachment=True, download_name=file_name(text))


def _page(desk: _Desk) -> str:
    return page("author.html", wording.AUTHOR, form_id="author", desk=desk, seconds=settings().review_seconds)


def _typed(name: str) -> str:
    return request.form.get(name, "").replace("\r\n", "\n")


def _yaml_text(file: Upload | None) -> str:
    """A dossier in YAML moves into its box, to be edited and tried again."""
    if file and file[1].lower().endswith((".yaml", ".yml")):
        with suppress(Refusal):  # the review says what is wrong with it
            return decode(*file)
    return ""


def _submission(desk: _Desk, dossier_file: Upload | None) -> Submission:
    """An upload takes the place of what is in its box."""
    rules = uploaded("file")
    if rules is None and not desk.rules.strip():
        raise NoRulesSent().refusal()
    dossier = dossier_file or _pasted_dossier(desk.dossier)
    return Submission(
        rules=rules or (desk.rules.encode(), _NEW_ID),
        lang=language(),
        dossier=dossier,
        wants_blank_dossier="blank" in request.form and dossier is None,
    )


def _pasted_dossier(text: str) -> Upload | None:
    """Cells that are copied from a spreadsheet have tabs between them. JSON is read as YAML."""
    if not text.strip():
        return None
    first_line = text.strip().partition("\n")[0]
    if "\t" in first_line:
        return text.encode(), "dossier.tsv"
    return text.encode(), "dossier.yaml"
