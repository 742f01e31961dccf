"""The named queries as forms, and the query editor."""

import csv
import io
import re
from dataclasses import replace

from flask import Blueprint, Response, abort, request, send_file

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text, inert
from greenkb.knowledge.answers import QueryResult, csv_text
from greenkb.knowledge.named import Query, named_queries
from greenkb.pages.blocks import Cell, Grid, words
from greenkb.workbench import wording
from greenkb.workbench.context import language, page, settings, visible_cases
from greenkb.workbench.labelled_answers import labelled_grid
from greenkb.workbench.query_forms import menus
from greenkb.workbench.query_pool import QueryAnswer, Question
from greenkb.workbench.terms import linked_term

blueprint = Blueprint("query", __name__)
_MOST_SHOWN = 500
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


@blueprint.route("/query", methods=["GET", "POST"])
def editor() -> Response | tuple[str, int]:
    """Run the text in the editor, or else the named query."""
    text = request.form.get("query", "").replace("\r\n", "\n")
    if text:
        return _own_query(text)
    return _named_query(request.args.get("name", "concept-limits"))


def _own_query(text: str) -> Response | tuple[str, int]:
    answer, faults = _ask(Question(text, language()))
    if "csv" in request.form and not faults:
        return _csv_file(csv_text(answer.table))
    rows = [list(map(linked_term, row)) for row in _first_rows(answer.table).rows]
    grid = Grid([Text.of(each) for each in answer.table.names], rows)
    return _page(faults, answer=replace(answer, text=text), grid=grid, name="", named=None, form_id="editor")


def _named_query(name: str) -> Response | tuple[str, int]:
    named = named_queries().get(name) or abort(404)
    parameters = _parameters(named)
    answer, faults = _ask(Question(name, language(), parameters))
    if "csv" in request.args and not faults:
        return _csv_file(_labelled_csv(labelled_grid(answer.table)))
    if "csv" in request.form and not faults:
        return _csv_file(csv_text(answer.table))
    grid = labelled_grid(_first_rows(answer.table))
    return _page(
        faults, answer=answer, grid=grid, name=name, named=named, menus=menus(named, parameters | answer.chosen)
    )


def _parameters(named: Query) -> dict[str, str]:
    parameters = {key: request.args.get(f"p.{key}", each.default) for key, each in named.parameters.items()}
    for key in named.optional_parameters:
        if request.args.get(f"p.{key}"):
            parameters[key] = request.args[f"p.{key}"]
    return parameters


def _ask(question: Question) -> tuple[QueryAnswer, tuple[Problem, ...]]:
    try:
        return settings().queries.ask(replace(question, with_cases=visible_cases() is not None)), ()
    except Refusal as refusal:
        return QueryAnswer(""), refusal.problems


def _first_rows(table: QueryResult) -> QueryResult:
    return replace(table, rows=table.rows[:_MOST_SHOWN])


def _page(faults: tuple[Problem, ...], **values: object) -> tuple[str, int]:
    content = page("query.html", wording.QUERY, queries=named_queries(), faults=faults, **values)
    if faults:
        return content, 400
    return content, 200


def _labelled_csv(grid: Grid) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    for row in (grid.header, *grid.rows):
        writer.writerow(map(_csv_cell, row))
    return out.getvalue()


def _csv_cell(cell: Cell) -> str:
    """No spreadsheet takes it for a formula."""
    text = words(cell)[language()]
    if _NUMBER.fullmatch(text):
        return text
    return inert(text)


def _csv_file(text: str) -> Response:
    return send_file(io.BytesIO(text.encode("utf-8-sig")), as_attachment=True, download_name="answer.csv")
