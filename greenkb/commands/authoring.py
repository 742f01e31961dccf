"""`greenkb new`, `check`, `test`, `fmt` and `lsp`."""

import json
from collections.abc import Sequence
from pathlib import Path

import click

from greenkb.authoring.examples import Trial, run_examples
from greenkb.authoring.formatter import formatted
from greenkb.authoring.lint import findings
from greenkb.authoring.pins import unpinned
from greenkb.authoring.project import examples_beside, open_rules, rule_paths, starter
from greenkb.base.files import read_text, write
from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.commands.overwriting import protect_bundled
from greenkb.explain.why import explain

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
        raise refuse(
            "exists",
            Text("“{}”是内置标准的代码。", "'{}' is the id of a bundled standard.").format(named.stem),
            Text("请另取一个。", "Choose another."),
        )
    path = output or next(iter(catalog.folders), Path()) / named.with_suffix(".gkb")
    path = path if path.suffix and not path.is_dir() else path / f"{named.stem}.gkb"
    protect_bundled(path)
    common.refuse_to_replace(path, force)
    path.parent.mkdir(parents=True, exist_ok=True)
    write(path, text)
    advice = Text(
        "已写入 {0}。接着可以运行：\n  greenkb test {0}\n  greenkb standards {1} --rules {2}\n",
        "Wrote {0}. Next, try:\n  greenkb test {0}\n  greenkb standards {1} --rules {2}\n",
    )
    common.emit(advice.format(path, named.stem, path.parent)[lang])


@click.command()
@_paths
@common.format_option("text", "json")
@common.standard_options
def check(paths: Sequence[Path], form: str | None, catalog: Catalog, lang: Lang) -> None:
    files, found = _some(paths or catalog.folders), list[Problem]()
    for path in files:
        try:
            found += findings(open_rules(path))
        except Refusal as refusal:
            found += refusal.problems
    found = _distinct(found)
    if form == "json":
        records = [{"severity": each.severity, **each.to_json(lang)} for each in found]
        common.emit(json.dumps({"files": len(files), "findings": records}, ensure_ascii=False, indent=1) + "\n")
    else:
        summary = Text("检查了 {} 个文件，发现 {} 个问题。\n", "Files checked: {}. Findings: {}.\n").format(
            len(files), len(found)
        )
        common.emit("".join(f"{each.render(lang)}\n\n" for each in found) + summary[lang])
    common.finish(["fail"] if found else [])


@click.command()
@_paths
@common.standard_options
def test(paths: Sequence[Path], catalog: Catalog, lang: Lang) -> None:
    terminal, trials, problems = common.terminal(lang), list[Trial](), list[Problem]()
    done: set[Path] = set()
    for file in sorted(map(open_rules, rule_paths(paths or catalog.folders)), key=lambda each: not each.is_main):
        path, standard = Path(file.source.name), file.standard
        problems += file.errors
        if standard and not file.errors and path.resolve() not in done:
            beside = [open_rules(each) for each in examples_beside(path, standard.id)] if file.is_main else []
            done.update(Path(each.source.name).resolve() for each in beside)
            problems += [error for each in beside for error in each.errors]
            own = [trial for each in (file, *beside) for trial in run_examples(each.source, standard, problems)]
            problems += unpinned(standard, own) if file.is_main else ()
            trials += own
    failed, problems = [each for each in trials if each.failure], _distinct(problems)
    for trial in failed:
        proof = (
            terminal.explanation(explain(trial.assessment, trial.result))
            if trial.result
            else terminal.why(trial.assessment, None, {})
        )
        common.emit(f"{trial.failure.render(lang) if trial.failure else ''}\n{proof}\n")
    summary = Text(
        "{} 项预期成立，{} 项不成立，另有 {} 个问题。\n", "Expectations met: {}. Not met: {}. Other findings: {}.\n"
    )
    summary = summary.format(len(trials) - len(failed), len(failed), len(problems))
    nothing = Text("没有可运行的示例。请写一个 example。\n", "There is nothing to run. Write an `example`.\n")
    common.emit("".join(f"{each.render(lang)}\n\n" for each in problems) + (summary if trials else nothing)[lang])
    common.finish(["fail"] if failed or problems or not trials else [])


@click.command()
@_paths
@common.option(
    "--check",
    "only_check",
    is_flag=True,
    zh="只列出需要整理的文件，不修改。",
    en="Change nothing; list the files that would change.",
)
@common.standard_options
def fmt(paths: Sequence[Path], only_check: bool, catalog: Catalog, lang: Lang) -> None:
    statuses = []
    for path in _some(paths or catalog.folders):
        try:
            text = read_text(path)
            tidy = formatted(text, str(path))
        except Refusal as refusal:
            click.echo(refusal.render(lang), err=True)
            statuses.append("fail")
            continue
        if tidy != text:
            statuses += ["fail"] * only_check
            if not only_check:
                write(path, tidy)
            common.emit(
                (
                    Text("需要整理：{}\n", "Would change {}\n")
                    if only_check
                    else Text("已整理：{}\n", "Formatted {}\n")
                ).format(path)[lang]
            )
    common.finish(statuses)


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # many editors add it
@common.standard_options
def lsp(catalog: Catalog, lang: Lang) -> None:
    try:
        from greenkb.authoring.server import serve
    except ImportError:
        mend = Text("请在项目文件夹中运行：{}", "In the project's folder, run: {}").format('pip install ".[lsp]"')
        raise refuse(
            "not-installed", Text("语言服务器需要 pygls。", "The language server needs pygls."), mend
        ) from None
    serve(lang)


def _some(paths: Sequence[Path]) -> list[Path]:
    if not (files := rule_paths(paths)):
        raise refuse(
            "usage",
            Text("没有找到规则文件。", "There is no rule file here."),
            Text("规则文件以 .gkb 结尾。", "A rule file's name ends in .gkb."),
            Place(str(paths[0])),
        )
    return files


def _distinct(problems: Sequence[Problem]) -> list[Problem]:
    """A shared file's mistake is found again with each standard that uses it, under another spelling of its path."""
    return list(
        {
            (each.code, each.message, Path(each.place.file).resolve(), each.place[1:3]): each for each in problems
        }.values()
    )
