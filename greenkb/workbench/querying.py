"""The query editor, and `/sparql`, which speaks the SPARQL 1.1 Protocol."""

import csv
import io

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.knowledge.answers import for_spreadsheet
from greenkb.knowledge.named import named_queries
from greenkb.pages.blocks import Grid
from greenkb.workbench.context import language, page, settings
from greenkb.workbench.query_pool import Answer, Question
from greenkb.workbench.terms import linked

blueprint = Blueprint("query", __name__)
_MOST_SHOWN = 500


@blueprint.route("/query", methods=["GET", "POST"])
def editor() -> Response | tuple[str, int]:
    text, name = request.form.get("query", "").replace("\r\n", "\n"), request.args.get("name", "concept-limits")
    named = named_queries().get(name) or abort(404)
    parameters = {key: request.args.get(f"p.{key}", default) for key, (_, default) in named.parameters.items()}
    problems: tuple[Problem, ...] = ()
    answer = Answer(text)
    try:
        answer = settings().queries.ask(Question(text, language()) if text else Question(name, language(), parameters))
    except Refusal as refusal:
        problems = refusal.problems
    if "csv" in request.form and not problems:
        out = io.StringIO()
        csv.writer(out).writerows([answer.names, *([for_spreadsheet(term) for term in row] for row in answer.rows)])
        return send_file(
            io.BytesIO(out.getvalue().encode("utf-8-sig", "replace")), as_attachment=True, download_name="answer.csv"
        )
    grid = Grid(
        [Text.of(each) for each in answer.names], [[linked(term) for term in row] for row in answer.rows[:_MOST_SHOWN]]
    )
    content = page(
        "query.html",
        Text("查询", "Query"),
        form_id="editor",
        queries=named_queries(),
        name="" if text else name,
        parameters=parameters,
        answer=answer,
        grid=grid,
        faults=problems,
    )
    return content, 400 if problems else 200


@blueprint.route("/sparql", methods=["GET", "POST"])
def sparql() -> Response:
    if request.method == "POST" and request.mimetype not in (
        "application/sparql-query",
        "application/sparql-update",
        "application/x-www-form-urlencoded",
    ):
        abort(415)
    is_direct = request.method == "POST" and request.mimetype != "application/x-www-form-urlencoded"
    texts = [request.get_data(as_text=True)] if is_direct else request.values.getlist("query")
    if len(texts) != 1 or any(request.values.get(each) for each in ("update", "default-graph-uri", "named-graph-uri")):
        message = Text(
            "需要恰好一个 query；此端点只读，且只有一个图。",
            "Give exactly one `query`. This endpoint is read-only and has one graph.",
        )
        raise refuse("request", message)
    try:
        answer = settings().queries.ask(Question(texts[0], language(), accept=request.headers.get("Accept", "")))
    except Refusal as refusal:
        return Response(
            refusal.render(language()) + "\n",
            503 if refusal.problems[0].code in ("stopped", "busy") else 400,
            mimetype="text/plain",
        )
    if not answer.media_type:
        return Response("\n".join((*answer.names, "")), 406, mimetype="text/plain")
    return Response(answer.content, mimetype=answer.media_type, headers={"Vary": "Accept"})
