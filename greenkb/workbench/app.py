"""The web application and its guards."""

import mimetypes
from io import BytesIO
from typing import IO, Any

import click
from flask import Flask, Request, Response, abort, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from greenkb.base import limits
from greenkb.base.problems import Problem, Refusal
from greenkb.cases.diagnostics import ChangedElsewhere, UnknownCase
from greenkb.pages.html import TEMPLATES
from greenkb.workbench import (
    access,
    api,
    assessing,
    author_page,
    browsing,
    case_form,
    case_history,
    case_inventory,
    case_lists,
    case_options,
    case_report_entries,
    case_review,
    case_what_ifs,
    protocol,
    querying,
    searching,
    wording,
)
from greenkb.workbench.context import Settings, language, link, page, settings
from greenkb.workbench.diagnostics import BadRequest, InternalFailure, NoSuchPage

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
# Python takes these from Windows' registry, where .js is often text/plain, and a browser then refuses the script.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css"}
_STATUSES = {UnknownCase.code: 404, ChangedElsewhere.code: 409}


class _Request(Request):
    def _get_file_stream(self, *args: Any, **kwargs: Any) -> IO[bytes]:
        return BytesIO()  # an upload never touches the disk


def create_app(chosen: Settings) -> Flask:
    for suffix, media_type in _STATIC_TYPES.items():
        mimetypes.add_type(media_type, suffix)
    app = Flask(__name__)
    app.request_class = _Request
    app.config.update(
        GREENKB=chosen,
        MAX_CONTENT_LENGTH=limits.UPLOAD_BYTES,
        MAX_FORM_MEMORY_SIZE=limits.UPLOAD_BYTES,
        MAX_FORM_PARTS=limits.NODES,
    )
    for views in (assessing, browsing, querying, searching, author_page, protocol, api):
        app.register_blueprint(views.blueprint)
    for views in (case_lists, case_form, case_review, case_options, case_history, case_what_ifs):
        app.register_blueprint(views.blueprint)
    for views in (case_inventory, case_report_entries):
        app.register_blueprint(views.blueprint)
    app.add_url_rule(
        "/page.css", "page_css", lambda: Response((TEMPLATES / "page.css").read_bytes(), mimetype="text/css")
    )
    app.before_request(_check_host)
    app.before_request(access.guard_cases)
    app.after_request(access.remember_token)
    app.after_request(_guard)
    app.register_error_handler(Refusal, _refused)
    app.register_error_handler(Exception, _unexpected)
    return app


def _check_host() -> None:
    """A page from elsewhere can point its own name at this machine, but cannot change the Host that it sends."""
    host = request.headers.get("Host", "").lower()
    name = host.partition(":")[0]
    if host.startswith("["):  # an IPv6 address
        name = host[1:].partition("]")[0]
    if name not in settings().hosts:
        abort(Response("Unknown Host header. See `greenkb serve --allow-host`.\n", 400, mimetype="text/plain"))


def _guard(response: Response) -> Response:
    own_policy = response.headers.get("Content-Security-Policy")  # that of a user's file, which is stricter
    response.headers.update(_HEADERS)
    if own_policy:
        response.headers["Content-Security-Policy"] = own_policy
    return response


def _refused(refusal: Refusal) -> Response:
    return _failure(refusal.problems, _STATUSES.get(refusal.problems[0].code, 400))


def _unexpected(error: Exception) -> Response:
    status = 500
    if isinstance(error, HTTPException) and error.code:
        status = error.code
    if status == 404:
        return _failure((NoSuchPage().problem(),), status)
    if status == 413:
        return _failure(limits.exceeded(wording.UPLOAD_SIZE, request.max_content_length or 0).problems, status)
    if status == 500:
        click.echo(f"greenkb: {request.path}: {error!r:.200}", err=True)
        return _failure((InternalFailure().problem(),), status)
    response = _failure((BadRequest(status=status).problem(),), status)
    if isinstance(error, MethodNotAllowed):
        response.allow.update(sorted(error.valid_methods or ()))
    return response


def _failure(problems: tuple[Problem, ...], status: int) -> Response:
    if request.path.startswith("/api/"):
        return api.json_response(
            {"status": "invalid", "errors": [each.to_json(language()) for each in problems]}, status
        )
    if request.path == "/sparql":
        return Response(Refusal(problems).render(language()) + "\n", status, mimetype="text/plain")
    return Response(page("layout.html", wording.FAILURE, problems=problems, back=_case_address()), status)


def _case_address() -> str:
    """That of the case which a failed change was for, if any."""
    case_id = (request.view_args or {}).get("case_id")
    if case_id is None or request.method != "POST":
        return ""
    return link("case.show", case_id=case_id)
