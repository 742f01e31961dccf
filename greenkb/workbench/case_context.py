"""What the views of cases share: who is working, on which revision, and the frame of a case's pages."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, unquote

from flask import abort, redirect, request
from werkzeug import Response

from greenkb.base.text import Text, printable
from greenkb.cases import labels
from greenkb.cases import wording as words
from greenkb.cases.casework import Casework
from greenkb.cases.judging import JudgedCase
from greenkb.cases.records import CaseSummary, Revision
from greenkb.cases.store import Deletion, login_name
from greenkb.workbench import case_wording
from greenkb.workbench.context import language, link, page, settings, visible_cases

_NAME_COOKIE = "greenkb-name"
_A_YEAR = 365 * 24 * 3600
_LONGEST_NAME = 80
_LONGEST_NOTE = 2000


def casework() -> Casework:
    return Casework(visible_cases() or abort(403), settings().catalog, _name())


def _name() -> str:
    """The name that was given, now or earlier. It is a person's own word: there are no accounts."""
    given = typed("by") or unquote(request.cookies.get(_NAME_COOKIE, ""))
    if given:
        return printable(given)[:_LONGEST_NAME]
    if settings().access_token:  # whoever started the server is not who is asking
        return request.remote_addr or "?"
    return login_name()


def remember_name(response: Response) -> Response:
    response.set_cookie(_NAME_COOKIE, quote(_name()), max_age=_A_YEAR, httponly=True, samesite="Lax")
    return response


def typed(field: str) -> str:
    """A posted name, note or reason, on one line."""
    return printable(" ".join(request.form.get(field, "").split()))[:_LONGEST_NOTE]


def posted_number(field: str) -> int:
    number = request.form.get(field, type=int)
    if number is None:
        abort(400)
    return number


def seen() -> int:
    """The revision that the posting page showed."""
    return posted_number("revision")


def go_to(endpoint: str, **values: str | None) -> Response:
    return redirect(link(endpoint, **values), 303)


@dataclass(frozen=True)
class ShownCase:
    """A case at the revision that a page shows."""

    id: str
    revision: Revision
    work: Casework

    @staticmethod
    def latest(case_id: str) -> "ShownCase":
        work = casework()
        return ShownCase(case_id, work.store.latest(case_id), work)

    @staticmethod
    def at(case_id: str, number: int) -> "ShownCase":
        work = casework()
        return ShownCase(case_id, work.store.revision(case_id, number), work)

    @cached_property
    def judged(self) -> JudgedCase:
        return self.work.judged(self.revision.state, language())

    @cached_property
    def summary(self) -> CaseSummary:
        return self.work.store.summary(self.id)

    @cached_property
    def deletion(self) -> Deletion | None:
        with self.work.store.reading() as tables:
            return tables.deletion(self.id)

    @property
    def is_latest(self) -> bool:
        return self.revision.number == self.summary.revision

    @property
    def is_open(self) -> bool:
        return self.is_latest and not self.revision.state.signature and not self.deletion

    @property
    def title(self) -> Text:
        heading = self.revision.state.form.heading
        name = heading.get("applicant") or heading.get("id") or self.summary.product
        return case_wording.CASE_TITLE.format(name=name, period=heading.get("period", ""))

    @property
    def frame(self) -> dict[str, object]:
        """What `cases/case.html` needs."""
        return {"case": self, **list_frame(self.work)}

    def page(self, template: str, **values: object) -> str:
        return page(template, self.title, **self.frame, **values)


def list_frame(work: Casework) -> dict[str, object]:
    return {"section": "cases", "by": work.by, "case_words": words, "case_labels": labels}
