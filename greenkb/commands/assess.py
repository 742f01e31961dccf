"""`greenkb assess`."""

import sys
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

import click

from greenkb.assessment.assess import Assessor
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Lang, Text
from greenkb.batch.formats import FORMATS, Format
from greenkb.batch.running import Batch, Rendered
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording, wording
from greenkb.commands.overwriting import is_same_file, protect_inputs
from greenkb.dossier.binding import Setting
from greenkb.engine.conclusions import Strictness
from greenkb.engine.program import choose_engine
from greenkb.explain.view import tally
from greenkb.intake.diagnostics import NoDossierInFolder, SkippedFile
from greenkb.intake.files import read_files
from greenkb.intake.folders import find_dossier_files
from greenkb.intake.kinds import CSV, SUFFIXES


@click.command()
@click.argument("paths", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@common.format_option(*FORMATS)
@common.output_option
@common.option("--jobs", default=1, type=click.IntRange(1, 64), metavar="N", about=help_wording.ASSESS_JOBS)
@common.assessing_options
@common.standard_options
def assess(
    paths: Sequence[Path],
    form: str | None,
    output: Path | None,
    jobs: int,
    strict: bool,
    all_evidence: bool,
    engine: str | None,
    settings: list[Setting],
    base: Path | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    form = common.chosen_format(form, output, list(FORMATS))
    common.refuse_binary_on_screen(form, output)
    protect_inputs(output)
    files, skipped = _dossier_files(paths, output)
    assessor = Assessor(catalog, Strictness(strict, all_evidence), choose_engine(engine), settings)
    raws = read_files(files, catalog)
    first = list(islice(raws, 2))
    alone = len(first) == 1
    if alone:
        jobs = 1
    before = None
    if base:
        before = Assessor(catalog, assessor.strictness, engine).base(base, files)
    writer = FORMATS[form](common.terminal(lang, output), before, to_file=output is not None, alone=alone)
    rendered = Batch(files, assessor, writer.render, skipped).run(chain(first, raws), jobs)
    if form != "text":
        rendered = _with_warnings_on_stderr(rendered, form, lang)
    if not alone and _has_room_for_bar(output):
        rendered = _with_bar(rendered, files)
    common.finish(_write(rendered, writer, form, output, lang))


def _dossier_files(paths: Sequence[Path], output: Path | None) -> tuple[list[Path], list[Problem]]:
    """The files to assess, and a warning for each other file. An output among them is an earlier run's, and neither."""
    found = find_dossier_files(paths)
    files = [each for each in found.files if each in paths or not is_same_file(each, output)]
    skipped = [each for each in found.skipped if not is_same_file(Path(each.place.file), output)]
    if not files:
        raise Refusal([NoDossierInFolder(suffixes=" ".join(SUFFIXES)).problem(Place(str(paths[0]))), *skipped])
    return files, skipped


def _write(rendered: Iterator[Rendered], writer: Format, form: str, output: Path | None, lang: Lang) -> Counter[str]:
    """Write the results, with a summary if there are several. Returns how many dossiers have each status."""
    counts: Counter[str] = Counter()
    doubted: Counter[str] = Counter()
    with common.opened(output) as stream, closing(_counted(rendered, counts, doubted, lang)) as contents:
        writer.write(contents, stream)
        if writer.alone:
            return counts
        summary = _summary(counts, doubted)[lang]
        if form == "text":
            stream.write(b"\n" + summary.encode())
    if form != "text" or output:
        click.echo(summary, err=True, nl=False)
    return counts


def _summary(counts: Counter[str], doubted: Counter[str]) -> Text:
    statuses = tally(counts)
    if doubted:
        statuses += wording.DOUBTED.format(count=doubted.total(), statuses=tally(doubted))
    return wording.BATCH_SUMMARY.format(count=counts.total(), tally=statuses)


def _counted(
    rendered: Iterator[Rendered], counts: Counter[str], doubted: Counter[str], lang: Lang
) -> Generator[object, None, None]:
    """The contents to write. On the way, statuses are counted and refusals are told on standard error."""
    for each in rendered:
        counts[each.status] += 1
        if each.has_doubts:
            doubted[each.status] += 1
        for problem in each.errors:
            print(problem.render(lang), file=sys.stderr)
        yield each.content


def _with_warnings_on_stderr(rendered: Iterator[Rendered], form: str, lang: Lang) -> Iterator[Rendered]:
    """These warnings are easy to miss in CSV and Turtle, and nobody would look in a result for a skipped file."""
    for each in rendered:
        for warning in each.file_warnings:
            if form in ("csv", "turtle") or warning.code == SkippedFile.code:
                print(warning.render(lang), file=sys.stderr)
        yield each


def _has_room_for_bar(output: Path | None) -> bool:
    """Whether someone is watching a terminal to which the results are not written."""
    return sys.stderr.isatty() and (output is not None or not sys.stdout.isatty())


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
    if len(files) > 1:
        return len(files)
    if not files[0].is_file() or files[0].suffix.lower() not in CSV:
        return None
    with files[0].open("rb") as stream:
        return sum(1 for _ in stream) - 1
