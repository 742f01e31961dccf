"""`greenkb assess`."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from textwrap import indent
from typing import Any

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.problems import Place, Refusal
from greenkb.base.text import Lang, Text
from greenkb.batch.formats import FORMATS
from greenkb.batch.running import Batch, Rendered
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.commands.overwriting import is_same_file, protect_inputs
from greenkb.dossier.binding import Setting
from greenkb.engine.program import choose_engine
from greenkb.intake.diagnostics import NoDossierInFolder, SkippedFile
from greenkb.intake.files import read_files
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.kinds import CSV, SUFFIXES
from greenkb.terminal.terminal import tally


@click.command()
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@common.format_option(*FORMATS)
@common.output_option
@common.option(
    "--jobs", default=1, type=click.IntRange(1, 64), metavar="N", zh="同时使用的进程数。", en="Processes to use."
)
@common.assessing_options
@common.standard_options
def assess(
    paths: Sequence[Path],
    form: str | None,
    output: Path | None,
    jobs: int,
    strict: bool,
    engine: str | None,
    settings: list[Setting],
    base: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    form = common.chosen_format(form, output, list(FORMATS))
    common.refuse_binary_on_screen(form, output)
    protect_inputs(output)
    found = find_dossier_files(paths)
    skipped = [each for each in found.skipped if not is_same_file(Path(each.place.file), output)]
    # If the output is still among the files, it is an earlier run's, and no dossier.
    files = [each for each in found.files if each in paths or not is_same_file(each, output)]
    if not files:
        raise Refusal([NoDossierInFolder(suffixes=" ".join(SUFFIXES)).problem(Place(str(paths[0]))), *skipped])
    assessor = Assessor(catalog, strict, choose_engine(engine), settings)
    raws = read_files(files, catalog)
    first = list(islice(raws, 2))
    alone = len(first) == 1
    before = Assessor(catalog, strict, engine).one(base) if base else None
    writer = FORMATS[form](common.terminal(lang, output), before, output is not None, alone)
    rendered = Batch(files, assessor, writer.render, skipped).run(chain(first, raws), 1 if alone else jobs)
    if form != "text":
        rendered = _with_warnings_on_stderr(rendered, form, lang)
    elif not alone:
        rendered = _with_warnings_below(rendered, lang)
    counts: Counter[str] = Counter()
    with_bar = not alone and sys.stderr.isatty() and (output is not None or not sys.stdout.isatty())
    with (
        common.opened(output) as stream,
        closing(_counted(_with_bar(rendered, files) if with_bar else rendered, counts, lang)) as contents,
    ):
        writer.write(contents, stream)
        summary = Text("共 {} 份档案：{}\n", "{} dossiers: {}\n").format(counts.total(), tally(counts))[lang]
        if form == "text" and not alone:
            stream.write(b"\n" + summary.encode())
    if not alone and (form != "text" or output):
        click.echo(summary, err=True, nl=False)
    common.finish(counts)


def _counted(rendered: Iterator[Rendered], counts: Counter[str], lang: Lang) -> Any:
    for each in rendered:
        counts[each.status] += 1
        for problem in each.errors:
            print(problem.render(lang), file=sys.stderr)
        yield each.content


def _with_warnings_on_stderr(rendered: Iterator[Rendered], form: str, lang: Lang) -> Iterator[Rendered]:
    """CSV and Turtle have no place for these warnings, and nobody would look in a result for a skipped file."""
    for each in rendered:
        for warning in each.file_warnings:
            if form in ("csv", "turtle") or warning.code == SkippedFile.code:
                print(warning.render(lang), file=sys.stderr)
        yield each


def _with_warnings_below(rendered: Iterator[Rendered], lang: Lang) -> Iterator[Rendered]:
    """In the text of a batch, what was hidden, struck or skipped is told under its dossier's line."""
    for each in rendered:
        text = "".join(indent(warning.render(lang), "  ") + "\n" for warning in each.file_warnings)
        yield each._replace(content=each.content + text.encode())


def _with_bar(rendered: Iterator[Rendered], files: Sequence[Path]) -> Iterator[Rendered]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = (BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    first = list(islice(rendered, 1))  # any workers are forked before the bar's thread starts
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("", total=_estimate(files))
        for each in chain(first, rendered):
            progress.advance(task)
            yield each


def _estimate(files: Sequence[Path]) -> int | None:
    """How many dossiers there are, where that is cheap to tell."""
    if len(files) > 1 or not files[0].is_file() or files[0].suffix.lower() not in CSV:
        return len(files) if len(files) > 1 else None
    with files[0].open("rb") as stream:
        return sum(1 for _ in stream) - 1
