"""`greenkb query` and `greenkb export`."""

import json
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from greenkb.base.files import files_under, read_text
from greenkb.base.text import Lang, Text, width
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, diagnostics, help_wording, wording
from greenkb.commands.overwriting import protect_inputs
from greenkb.intake.kinds import SUFFIXES
from greenkb.knowledge.answers import RDF_FORMATS, QueryResult, result_bytes, short
from greenkb.knowledge.asking import LegalQuery
from greenkb.knowledge.knowledge_base import knowledge_store, knowledge_turtle
from greenkb.knowledge.named import Query, find_query, named_queries
from greenkb.terminal.terminal import Terminal

_FORMATS = ("table", "csv", "json", *RDF_FORMATS)
_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_GRAPH_FORMATS = {"table": "turtle", "json": "json-ld"}  # the nearest, for a query that gives a graph
_NARROWEST_PROSE, _GAP = 16, 2


@click.command(cls=common.WithFileLists)
@click.argument("question", metavar="TEXT|FILE|NAME", required=False)
@common.with_option
@common.option("--store", "folder", type=_FOLDER, metavar="DIR", about=help_wording.QUERY_STORE)
@common.option("--param", "parameters", multiple=True, metavar="NAME=VALUE", about=help_wording.QUERY_PARAM)
@common.option("--list", "listing", is_flag=True, about=help_wording.QUERY_LIST)
@common.option("--show", is_flag=True, about=help_wording.QUERY_SHOW)
@common.format_option(*_FORMATS)
@common.output_option
@common.standard_options
def query(
    question: str | None,
    files: Sequence[Path],
    folder: Path | None,
    parameters: Sequence[str],
    listing: bool,
    show: bool,
    form: str | None,
    output: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    terminal = common.terminal(lang, output)
    if listing:
        common.emit(_named_queries_table(terminal), output)
        return
    if question is None:
        raise diagnostics.NoQuery().refusal()
    protect_inputs(output, files_under(files, SUFFIXES))  # even earlier results in a folder are read
    if os.path.isfile(question):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        protect_inputs(output, [Path(question)])
        asked, source = Query.of(read_text(Path(question))), question
    else:
        asked, source = find_query(question), "query"
    store = knowledge_store(catalog.all())
    bindings = asked.bindings(dict(common.pair(each, "--param") for each in parameters), store, lang)
    if show:
        common.emit(asked.standalone(bindings), output)
        return
    legal = LegalQuery.of(asked.text, source)
    if files:
        from greenkb.knowledge.loading import add_files  # the engine and pySHACL are slow to import

        common.name_skipped_files(files, lang)
        add_files(store, files, catalog, legal.reach)
    if folder:
        from greenkb.cases.opening import open_store
        from greenkb.cases.triples import add_cases

        add_cases(store, open_store(folder, catalog), legal.reach)
    answer = legal.ask(store, bindings)
    common.emit(_written(answer, common.chosen_format(form, output, _FORMATS), terminal), output)


@click.command()
@click.argument("ids", metavar="[ID]...", nargs=-1)
@common.option("--shapes", is_flag=True, about=help_wording.EXPORT_SHAPES)
@common.format_option(*RDF_FORMATS)
@common.output_option
@common.standard_options
def export(
    ids: Sequence[str], shapes: bool, form: str | None, output: Path | None, catalog: Catalog, lang: Lang
) -> None:
    from greenkb.knowledge.graphs import graph_bytes, graph_of, shapes_graph  # a query needs no rdflib

    standards = list(dict.fromkeys(map(catalog.get, ids))) or catalog.all()
    graph = shapes_graph(standards)
    if not shapes:
        graph += graph_of(knowledge_turtle(standards), "turtle")
    common.emit(graph_bytes(graph, common.chosen_format(form, output, list(RDF_FORMATS))), output)


def _named_queries_table(terminal: Terminal) -> str:
    rows = []
    for name, named in named_queries().items():
        defaults = ", ".join(f"{key}={default}" for key, (_, default) in named.parameters.items())
        rows.append((name, named.about, defaults))
    return terminal.table(wording.QUERY_LIST_HEADER, rows, wrapping=(1, 2))


def _written(answer: QueryResult, form: str, terminal: Terminal) -> str | bytes:
    if answer.is_graph and form != "csv":
        return result_bytes(answer, _GRAPH_FORMATS.get(form, form))
    if answer.is_graph or form in RDF_FORMATS:
        raise diagnostics.FormatUnsuitedToQuery(form=form).refusal()
    if form != "table":
        return result_bytes(answer, form)
    if answer.boolean is not None:
        return json.dumps(answer.boolean) + "\n"
    return _rows_table(answer, terminal)


def _rows_table(answer: QueryResult, terminal: Terminal) -> str:
    header = [Text.of(each) for each in answer.names]
    rows = [list(map(short, row)) for row in answer.rows]
    count = wording.ROW_COUNT.format(count=len(rows))[terminal.lang]
    if not header:
        return count
    prose = [column for column in range(len(header)) if _holds_prose(rows, column)]
    roomy = replace(terminal, columns=max(terminal.columns, _least_width([list(answer.names), *rows], prose)))
    return roomy.table(header, rows, wrapping=prose) + count


def _least_width(rows: list[list[str]], prose: Sequence[int]) -> int:
    """The room in which a heading such as `indicatorLabel`, or a limit with its unit, is not broken."""
    total = 0
    for column, cells in enumerate(zip(*rows, strict=True)):
        widest = max(map(width, cells))
        if column in prose:
            widest = min(widest, _NARROWEST_PROSE)
        total += widest + _GAP
    return total


def _holds_prose(rows: list[list[str]], column: int) -> bool:
    """Words can be wrapped, where a name or a number cannot."""
    return any(" " in row[column] or not row[column].isascii() for row in rows)
