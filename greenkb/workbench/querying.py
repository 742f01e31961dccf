"""The query editor, and `/sparql`, which speaks the SPARQL 1.1 Protocol."""

import csv
import io

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.knowledge.answers import for_spreadsheet
from greenkb.knowledge.named import named_queries
from greenkb.pages.blocks import Grid
from greenkb.workbench import wording
from greenkb.workbench.context import language, page, settings
from greenkb.workbench.diagnostics import NotOneQuery, QueryStopped, TooManyQueries
from greenkb.workbench.query_pool import Answer, Question
from greenkb.workbench.terms import linked_row

blueprint = Blueprint("query", __name__)
_MOST_SHOWN = 500
_FORM = "application/x-www-form-urlencoded"
_DIRECT = ("application/sparql-query", "application/sparql-update")
_UNSUPPORTED = ("update", "default-graph-uri", "named-graph-uri")


@blueprint.route("/query", methods=["GET", "POST"])
def editor() -> Response | tuple[str, int]:
    """Run the text in the editor, or else the named query."""
    text = request.form.get("query", "").replace("\r\n", "\n")
    name = request.args.get("name", "concept-limits")
    named = named_queries().get(name) or abort(404)
    parameters = {key: request.args.get(f"p.{key}", default) for key, (_, default) in named.parameters.items()}
    question = Question(name, language(), parameters)
    if text:
        name, question = "", Question(text, language())
    problems: tuple[Problem, ...] = ()
    try:
        answer, status = settings().queries.ask(question), 200
    except Refusal as refusal:
        answer, status, problems = Answer(text), 400, refusal.problems
    if "csv" in request.form and not problems:
        return _csv_file(answer)
    grid = Grid([Text.of(each) for each in answer.names], [linked_row(row) for row in answer.rows[:_MOST_SHOWN]])
    content = page(
        "query.html",
        wording.QUERY,
        form_id="editor",
        queries=named_queries(),
        name=name,
        parameters=parameters,
        answer=answer,
        grid=grid,
        faults=problems,
    )
    return content, status


def _csv_file(answer: Answer) -> Response:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(answer.names)
    for row in answer.rows:
        writer.writerow(map(for_spreadsheet, row))
    content = io.BytesIO(out.getvalue().encode("utf-8-sig", "replace"))
    return send_file(content, as_attachment=True, download_name="answer.csv")


@blueprint.route("/sparql", methods=["GET", "POST"])
def sparql() -> Response:
    question = Question(_requested_query(), language(), accept=request.headers.get("Accept", ""))
    try:
        answer = settings().queries.ask(question)
    except Refusal as refusal:
        status = 400
        if refusal.problems[0].code in (QueryStopped.code, TooManyQueries.code):
            status = 503
        return Response(refusal.render(language()) + "\n", status, mimetype="text/plain")
    if not answer.media_type:
        return Response("\n".join((*answer.names, "")), 406, mimetype="text/plain")
    return Response(answer.content, mimetype=answer.media_type, headers={"Vary": "Accept"})


def _requested_query() -> str:
    if request.method != "POST" or request.mimetype == _FORM:
        texts = request.values.getlist("query")
    elif request.mimetype in _DIRECT:
        texts = [request.get_data(as_text=True)]
    else:
        abort(415)
    if len(texts) != 1 or any(request.values.get(each) for each in _UNSUPPORTED):
        raise NotOneQuery().refusal()
    return texts[0]
