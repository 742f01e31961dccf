"""The guard of every address under /cases: the access token for all of them, and the CSRF token for a change.

No other address changes the store, so the routes from before there were cases need neither.
"""

from flask import Response, request

from greenkb.base import limits
from greenkb.workbench import case_wording, tokens
from greenkb.workbench.context import page, settings, visible_cases
from greenkb.workbench.diagnostics import NoCsrfToken, NoStore, WrongToken

_SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


def guard_cases() -> Response | None:
    """The answer to a request that may not go on."""
    if request.path.split("/")[1] != "cases":
        return None
    if settings().store is None:
        return Response(page("layout.html", case_wording.CASES, problems=[NoStore().problem()]), 404)
    store = visible_cases()
    if store is None:
        return _ask_for_token()
    if request.method in _SAFE_METHODS:
        return None
    request.max_content_length = limits.CASE_UPLOAD_BYTES
    offered = request.headers.get("X-CSRF-Token") or request.form.get("csrf_token", "")
    if not tokens.is_same(offered, store.csrf_token):
        return Response(page("layout.html", case_wording.CASES, problems=[NoCsrfToken().problem()]), 403)
    return None


def remember_token(response: Response) -> Response:
    if settings().access_token:
        tokens.remember(settings().access_token, response)
    return response


def _ask_for_token() -> Response:
    problems = []
    if request.args.get(tokens.PARAMETER):
        problems.append(WrongToken().problem())
    return Response(page("cases/token.html", case_wording.CASES, problems=problems), 403)
