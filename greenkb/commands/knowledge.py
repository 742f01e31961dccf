"""`greenkb query` and `greenkb export`."""

import os
from collections.abc import Sequence
from pathlib import Path

import click
from rdflib.query import Result

from greenkb.base.files import files_under, read_text
from greenkb.base.problems import refuse
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.commands.overwriting import protect_inputs
from greenkb.intake.kinds import SUFFIXES
from greenkb.knowledge.answers import RDF_FORMATS, graph_bytes, result_bytes, shapes_graph, short
from greenkb.knowledge.asking import ask, find_query, rows_of
from greenkb.knowledge.loading import add_files
from greenkb.knowledge.named import Query, named_queries
from greenkb.knowledge.standards import knowledge_graph
from greenkb.terminal.terminal import Terminal

_FORMATS = ("table", "csv", "json", *RDF_FORMATS)


@click.command(cls=common.WithFileLists)
@click.argument("question", metavar="TEXT|FILE|NAME", required=False)
@common.with_option
@common.option(
    "--param", "parameters", multiple=True, metavar="NAME=VALUE", zh="查询的参数。", en="A parameter of the query."
)
@common.option("--list", "listing", is_flag=True, zh="列出内置查询。", en="List the named queries.")
@common.option(
    "--show",
    is_flag=True,
    zh="只输出查询文本，供其他 SPARQL 服务使用。",
    en="Print the query instead, for another SPARQL store.",
)
@common.format_option(*_FORMATS)
@common.output_option
@common.standard_options
def query(
    question: str | None,
    files: Sequence[Path],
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
        rows = [
            (name, each.about, ", ".join(f"{key}={value}" for key, (_, value) in each.parameters.items()))
            for name, each in named_queries().items()
        ]
        common.emit(
            terminal.table(
                [Text("名称", "Name"), Text("内容", "Asks"), Text("参数", "Parameters")], rows, wrapping=(1, 2)
            ),
            output,
        )
        return
    if question is None:
        raise refuse(
            "usage",
            Text("没有给出查询。", "No query is given."),
            Text("--list 可列出内置查询。", "--list shows the named ones."),
        )
    is_file = os.path.isfile(question)  # noqa: PTH113 (Path.is_file raises on a name that is too long)
    if is_file:
        protect_inputs(output, [Path(question)])
    protect_inputs(output, files_under(files, SUFFIXES))  # stored results in a folder are read too
    asked = Query.of(read_text(Path(question))) if is_file else find_query(question)
    graph = knowledge_graph(catalog.all())
    add_files(graph, files, catalog)
    bindings = asked.bindings(dict(common.pair(each, "--param") for each in parameters), graph, lang)
    if show:
        common.emit(asked.standalone(bindings), output)
        return
    answer = ask(graph, asked.text, bindings, question if is_file else "query")
    common.emit(_written(answer, common.chosen_format(form, output, _FORMATS), terminal), output)


@click.command()
@click.argument("ids", metavar="[ID]...", nargs=-1)
@common.option("--shapes", is_flag=True, zh="只导出 SHACL 形状。", en="The SHACL shapes alone.")
@common.format_option(*RDF_FORMATS)
@common.output_option
@common.standard_options
def export(
    ids: Sequence[str], shapes: bool, form: str | None, output: Path | None, catalog: Catalog, lang: Lang
) -> None:
    standards = list(dict.fromkeys(map(catalog.get, ids))) or catalog.all()
    graph = shapes_graph(standards)
    if not shapes:
        graph += knowledge_graph(standards)
    common.emit(graph_bytes(graph, common.chosen_format(form, output, list(RDF_FORMATS))), output)


def _written(answer: Result, form: str, terminal: Terminal) -> str | bytes:
    if answer.graph is not None and form != "csv":
        return graph_bytes(answer.graph, {"table": "turtle", "json": "json-ld"}.get(form, form))
    if answer.graph is not None or form in RDF_FORMATS:
        mend = Text(
            "SELECT 和 ASK 用 table、csv 或 json；CONSTRUCT 和 DESCRIBE 用 turtle 等。",
            "SELECT and ASK give table, csv or json; CONSTRUCT and DESCRIBE give RDF.",
        )
        raise refuse(
            "usage", Text("这种查询不能输出为 {}。", "This kind of query cannot be written as {}.").format(form), mend
        )
    if form != "table":
        return result_bytes(answer, form)
    if answer.type == "ASK":
        return "true\n" if answer.askAnswer else "false\n"
    header, rows = (
        [Text.of(each) for each in answer.vars or ()],
        [[short(term) for term in row] for row in rows_of(answer)],
    )
    prose = [
        index for index in range(len(header)) if any(" " in row[index] or not row[index].isascii() for row in rows)
    ]
    return (terminal.table(header, rows, prose) if header else "") + Text("共 {} 行\n", "{} rows\n").format(len(rows))[
        terminal.lang
    ]
