"""`/sparql`, which speaks the SPARQL 1.1 Protocol."""

from flask import Blueprint, Response, abort, request

from greenkb.base.problems import Refusal
from greenkb.knowledge.answers import result_bytes
from greenkb.knowledge.service import service_description
from greenkb.workbench.context import language, settings, visible_cases
from greenkb.workbench.diagnostics import NotOneQuery, QueryStopped, TooManyQueries
from greenkb.workbench.media_types import GRAPH_TYPES, best_type
from greenkb.workbench.query_pool import Question

blueprint = Blueprint("protocol", __name__)
_PATH = "/sparql"
_FORM = "application/x-www-form-urlencoded"
_QUERY, _UPDATE = "application/sparql-query", "application/sparql-update"
_UNSUPPORTED = ("update", "default-graph-uri", "named-graph-uri")
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "Accept, Accept-Language, Content-Type",
    "Access-Control-Max-Age": "600",
}


@blueprint.route(_PATH, methods=["GET", "POST"])
def sparql() -> Response:
    accept = request.headers.get("Accept", "")
    if request.method != "POST" and not request.args:
        return _description(accept)
    try:
        question = Question(_requested_query(), language(), accept=accept, with_cases=visible_cases() is not None)
        answer = settings().queries.ask(question)
    except Refusal as refusal:
        status = 400
        if refusal.problems[0].code in (QueryStopped.code, TooManyQueries.code):
            status = 503
        return Response(refusal.render(language()) + "\n", status, mimetype="text/plain")
    if not answer.media_type:
        return Response("\n".join((*answer.offered, "")), 406, mimetype="text/plain")
    return Response(answer.content, mimetype=answer.media_type)


@blueprint.after_app_request
def _share_with_named_origins(response: Response) -> Response:
    """A page from an origin that the user named may read the endpoint's answers and errors, and nothing else."""
    if request.path != _PATH:
        return response
    response.vary.add("Accept")
    if settings().origins:
        response.vary.add("Origin")
    origin = request.headers.get("Origin", "")
    if origin in settings().origins:
        response.headers["Access-Control-Allow-Origin"] = origin
        if request.method == "OPTIONS":
            response.headers.update(_PREFLIGHT)
    return response


def _description(accept: str) -> Response:
    """A request with no query is for the service's description if it accepts RDF, and else a mistake."""
    media_type = best_type(accept, GRAPH_TYPES)
    if media_type is None:
        raise NotOneQuery().refusal()
    return Response(result_bytes(service_description(request.base_url), GRAPH_TYPES[media_type]), mimetype=media_type)


def _requested_query() -> str:
    if request.method != "POST" or request.mimetype == _FORM:
        texts = request.values.getlist("query")
    elif request.mimetype in (_QUERY, _UPDATE):
        texts = [request.get_data(as_text=True)]
    else:
        abort(415)
    if len(texts) != 1 or any(request.values.get(each) for each in _UNSUPPORTED):
        raise NotOneQuery().refusal()
    return texts[0]
