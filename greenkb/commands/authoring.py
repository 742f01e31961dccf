"""`greenkb new`, `check`, `test`, `fmt` and `lsp`."""

from collections.abc import Sequence
from pathlib import Path

import click

from greenkb.authoring.examples import Trial, run_examples
from greenkb.authoring.formatter import formatted
from greenkb.authoring.lint import findings
from greenkb.authoring.pins import unpinned
from greenkb.authoring.project import RuleFile, examples_beside, open_rules, rule_paths, starter
from greenkb.base.files import read_text, write
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, diagnostics, help_wording, wording
from greenkb.commands.overwriting import protect_bundled
from greenkb.explain.view import ResultView
from greenkb.model.standard import Standard
from greenkb.terminal.terminal import Terminal
from greenkb.terminal.verdicts import why_text

_paths = click.argument("paths", metavar="[FILE|DIR]...", nargs=-1, type=click.Path(exists=True, path_type=Path))


@click.command()
@click.argument("name", metavar="ID|FILE")
@common.output_option
@common.force_option
@common.standard_options
def new(name: str, output: Path | None, force: bool, catalog: Catalog, lang: Lang) -> None:
    named = Path(name)
    text = starter(named.stem)
    if named.stem in Catalog().ids():
        raise diagnostics.IdIsBundled(name=named.stem).refusal()
    path = _new_path(named, output, catalog)
    protect_bundled(path)
    common.refuse_to_replace(path, force)
    path.parent.mkdir(parents=True, exist_ok=True)
    write(path, text)
    common.emit(wording.WROTE_STARTER.format(path=path, name=named.stem, folder=path.parent)[lang])


def _new_path(named: Path, output: Path | None, catalog: Catalog) -> Path:
    """The file or folder of `-o`, else the first `--rules` folder, else the name as it was given."""
    if output and output.suffix and not output.is_dir():
        return output
    if output:
        return output / f"{named.stem}.gkb"
    if catalog.folders:
        return catalog.folders[0] / named.with_suffix(".gkb")
    return named.with_suffix(".gkb")


@click.command()
@_paths
@common.format_option("text", "json")
@common.standard_options
def check(paths: Sequence[Path], form: str | None, catalog: Catalog, lang: Lang) -> None:
    files = _rule_files(paths or catalog.folders)
    found: list[Problem] = []
    for path in files:
        try:
            found += findings(open_rules(path))
        except Refusal as refusal:
            found += refusal.problems
    found = _distinct(found)
    if form == "json":
        records = [{"severity": each.severity, **each.to_json(lang)} for each in found]
        common.emit_json({"files": len(files), "findings": records})
    else:
        _emit_findings(found, wording.CHECK_SUMMARY.format(files=len(files), findings=len(found)), lang)
    if found:
        common.finish(["fail"])


@click.command()
@_paths
@common.standard_options
def test(paths: Sequence[Path], catalog: Catalog, lang: Lang) -> None:
    problems: list[Problem] = []
    trials = _run_all_examples(rule_paths(paths or catalog.folders), problems)
    problems = _distinct(problems)
    failed = 0
    for trial in trials:
        if trial.failure:
            failed += 1
            common.emit(f"{trial.failure.render(lang)}\n{_proof(trial, common.terminal(lang))}\n")
    summary = wording.NOTHING_TO_RUN
    if trials:
        summary = wording.TEST_SUMMARY.format(met=len(trials) - failed, failed=failed, findings=len(problems))
    _emit_findings(problems, summary, lang)
    if failed or problems or not trials:
        common.finish(["fail"])


def _run_all_examples(paths: Sequence[Path], problems: list[Problem]) -> list[Trial]:
    """A standard's own file goes first and takes its files of examples with it, so that none runs twice."""
    trials: list[Trial] = []
    done: set[Path] = set()
    for file in sorted(map(open_rules, paths), key=lambda each: not each.is_main):
        path = Path(file.source.name)
        problems += file.errors
        if file.standard is None or file.errors or path.resolve() in done:
            continue
        if file.is_main:
            beside = examples_beside(path, file.standard.id)
            done.update(each.resolve() for each in beside)
            trials += _run_standard(file, file.standard, beside, problems)
        else:
            trials += run_examples(file.source, file.standard, problems)
    return trials


def _run_standard(main: RuleFile, standard: Standard, beside: Sequence[Path], problems: list[Problem]) -> list[Trial]:
    """The examples in a standard's file and `beside` it. A limit that none of them pins is a finding."""
    files = [open_rules(path) for path in beside]
    for file in files:
        problems += file.errors
    trials: list[Trial] = []
    for file in (main, *files):
        trials += run_examples(file.source, standard, problems)
    problems += unpinned(standard, trials)
    return trials


def _proof(trial: Trial, terminal: Terminal) -> str:
    view = ResultView.of(trial.assessment, terminal.lang)
    if trial.check:
        return why_text(view, trial.check.id, terminal)
    return why_text(view, None, terminal)


@click.command()
@_paths
@common.option("--check", "only_check", is_flag=True, about=help_wording.FMT_CHECK)
@common.standard_options
def fmt(paths: Sequence[Path], only_check: bool, catalog: Catalog, lang: Lang) -> None:
    statuses = []
    for path in _rule_files(paths or catalog.folders):
        try:
            text = read_text(path)
            tidy = formatted(text, str(path))
        except Refusal as refusal:
            click.echo(refusal.render(lang), err=True)
            statuses.append("fail")
            continue
        if tidy == text:
            continue
        if only_check:
            statuses.append("fail")
            common.emit(wording.WOULD_FORMAT.format(path=path)[lang])
        else:
            write(path, tidy)
            common.emit(wording.FORMATTED.format(path=path)[lang])
    common.finish(statuses)


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # many editors add it
@common.standard_options
def lsp(catalog: Catalog, lang: Lang) -> None:
    try:
        from greenkb.authoring.server import serve
    except ImportError:
        raise diagnostics.LanguageServerNotInstalled().refusal() from None
    serve(lang)


def _rule_files(paths: Sequence[Path]) -> list[Path]:
    files = rule_paths(paths)
    if not files:
        raise diagnostics.NoRuleFile().refusal(Place(str(paths[0])))
    return files


def _emit_findings(problems: Sequence[Problem], summary: Text, lang: Lang) -> None:
    common.emit("".join(f"{each.render(lang)}\n\n" for each in problems) + summary[lang])


def _distinct(problems: Sequence[Problem]) -> list[Problem]:
    """A shared file's mistake is found again with each standard that uses it, under another spelling of its path."""
    distinct = {}
    for problem in problems:
        place = problem.place
        distinct[problem.code, problem.message, Path(place.file).resolve(), place.line, place.column] = problem
    return list(distinct.values())
