"""The query editor."""

import io

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.knowledge.answers import csv_text
from greenkb.knowledge.named import named_queries
from greenkb.pages.blocks import Grid
from greenkb.workbench import wording
from greenkb.workbench.context import language, page, settings
from greenkb.workbench.query_pool import Answer, Question
from greenkb.workbench.terms import linked_row

blueprint = Blueprint("query", __name__)
_MOST_SHOWN = 500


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
    table = answer.table
    grid = Grid([Text.of(each) for each in table.names], [linked_row(row) for row in table.rows[:_MOST_SHOWN]])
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
    content = io.BytesIO(csv_text(answer.table).encode("utf-8-sig"))
    return send_file(content, as_attachment=True, download_name="answer.csv")
