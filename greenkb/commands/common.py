"""Options and output that the commands share."""

import json
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

import click

from greenkb.base.files import atomic
from greenkb.base.problems import Place
from greenkb.base.text import Lang, Text
from greenkb.commands import diagnostics, help_wording, windows
from greenkb.commands.language import language_of
from greenkb.commands.overwriting import protect_inputs

if TYPE_CHECKING:
    from greenkb.catalog.catalog import Catalog
    from greenkb.dossier.binding import Setting
    from greenkb.terminal.terminal import Terminal

Command = TypeVar("Command", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)
_EXIT_STATUSES = {"invalid": 2, "fail": 1, "undetermined": 3}  # the first that occurs decides
_FILE_LIST_OPTIONS = ("--with", "--dossiers")
_FORMATS_BY_SUFFIX = {
    "ttl": "turtle",
    "nt": "ntriples",
    "jsonld": "json-ld",
    "md": "markdown",
    "yml": "yaml",
    "htm": "html",
    "zip": "openlca",
}


class _Option(click.Option):
    """An option whose help is in the language of the run."""

    about: Text

    def __init__(self, *args: Any, about: Text, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = self.about[language_of(ctx)]
        return super().get_help_record(ctx)


class Subcommands(click.Group):
    """Each one's help is in the language of the run."""

    def __init__(self, *args: Any, about: Mapping[str, Text], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command = super().get_command(ctx, cmd_name)
        if command:
            command.help = self.about[cmd_name][language_of(ctx)]
        return command


class WithFileLists(click.Command):
    """`--with a b c`: click gives an option one value, so the option is repeated for each further file."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spread: list[str] = []
        for word in args:
            if len(spread) > 1 and spread[-2] in _FILE_LIST_OPTIONS and _is_further_file(word):
                spread.append(spread[-2])
            spread.append(word)
        return super().parse_args(ctx, spread)


def _is_further_file(word: str) -> bool:
    """A query or a rule file after the list is the command's own argument."""
    return os.path.exists(word) and not word.endswith((".rq", ".gkb"))  # noqa: PTH110 (Path raises on a long query)


def option(*names: str, about: Text, **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, cls=_Option, about=about, **settings)


def _catalog(context: click.Context, parameter: click.Parameter, folders: Sequence[Path]) -> "Catalog":
    from greenkb.catalog.catalog import Catalog

    return Catalog(folders)


lang_option = option(
    "--lang",
    type=click.Choice(["zh", "en"]),
    callback=lambda context, _, __: language_of(context),
    about=help_wording.LANG,
)


def standard_options(command: Command) -> Command:
    """`--rules` as `catalog`, and `--lang` as `lang`."""
    rules = option(
        "--rules",
        "catalog",
        multiple=True,
        metavar="DIR",
        type=click.Path(exists=True, path_type=Path),
        callback=_catalog,
        about=help_wording.RULES,
    )
    return rules(lang_option(command))


def _settings(context: click.Context, parameter: click.Parameter, texts: Sequence[str]) -> list["Setting"]:
    from greenkb.dossier.binding import setting

    return [setting(*pair(text, "--set"), Place("--set")) for text in texts]


def pair(text: str, flag: str) -> tuple[str, str]:
    """The two sides of `name=value`, which came after `flag`."""
    name, equals, value = text.replace("＝", "=").partition("=")
    if not equals:
        raise diagnostics.NoEqualsSign(text=text, flag=flag).refusal(Place(flag))
    return name.strip(), value


def set_option(about: Text) -> Callable[[Command], Command]:
    return option("--set", "settings", multiple=True, metavar="FACT=VALUE", callback=_settings, about=about)


base_option = option("--base", type=PATH, metavar="FILE", about=help_wording.BASE)
with_option = option("--with", "files", multiple=True, type=PATH, metavar="FILE...", about=help_wording.WITH)
store_option = option("--store", "folder", type=PATH, metavar="DIR", about=help_wording.STORE)
strict_option = option("--strict", is_flag=True, about=help_wording.STRICT)
all_evidence_option = option("--all-evidence", is_flag=True, about=help_wording.ALL_EVIDENCE)
force_option = option("--force", is_flag=True, about=help_wording.FORCE)


def assessing_options(command: Command) -> Command:
    """`--strict`, `--all-evidence`, `--engine`, `--set` and `--base`."""
    what_if = set_option(help_wording.SET_TO_TRY)
    engine = option("--engine", type=click.Choice(["durable", "portable"]), about=help_wording.ENGINE)
    return strict_option(all_evidence_option(engine(what_if(base_option(command)))))


def lca_options(command: Command) -> Command:
    """`--background` and `--factors`."""
    background = option("--background", multiple=True, metavar="FILE|official", about=help_wording.BACKGROUND)
    factors = option("--factors", metavar="FILE|ID", about=help_wording.FACTORS)
    return background(factors(command))


output_option = option("-o", "--output", type=PATH, metavar="FILE", about=help_wording.OUTPUT)


def format_option(*choices: str) -> Callable[[Command], Command]:
    about = help_wording.FORMAT.format(default=choices[0])
    return option("--format", "form", type=click.Choice(choices), about=about)


def chosen_format(form: str | None, output: Path | None, choices: Sequence[str], by_name_only: bool = False) -> str:
    """That of `--format`, else that of the output's name, else the first of the `choices`.

    With `by_name_only`, a name such as report.pdf is refused, so that it never holds another format.
    """
    if form:
        return form
    if output is None:
        return choices[0]
    suffix = output.suffix.lower().lstrip(".")
    by_name = _FORMATS_BY_SUFFIX.get(suffix, suffix)
    if by_name in choices:
        return by_name
    if by_name_only and suffix:
        suffixes = ", ".join(f".{each}" for each in choices)
        raise diagnostics.UnwritableSuffix(suffix=suffix, suffixes=suffixes).refusal(Place(str(output)))
    return choices[0]


def terminal(lang: Lang, output: Path | None = None) -> "Terminal":
    from greenkb.terminal.terminal import WIDTH, Terminal

    if output or not sys.stdout.isatty():
        return Terminal(lang)
    colour = not os.environ.get("NO_COLOR") and windows.shows_colour()
    return Terminal(lang, min(shutil.get_terminal_size().columns, WIDTH), colour=colour)


@contextmanager
def opened(output: Path | None, inputs: Iterable[Path | None] = ()) -> Iterator[BinaryIO]:
    """Standard output, or a file that is written whole or not at all, and never over an input.

    The files and folders on the command line count as inputs by themselves; `inputs` are any others that were read.
    """
    if output is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    protect_inputs(output, inputs)
    with atomic(output) as stream:
        yield stream


def emit(content: str | bytes, output: Path | None = None, inputs: Iterable[Path | None] = ()) -> None:
    """Write all of a command's output, as `opened` does."""
    if isinstance(content, str):
        content = content.encode(errors="replace")
    with opened(output, inputs) as stream:
        stream.write(content)


def emit_json(record: object, output: Path | None = None) -> None:
    emit(json.dumps(record, ensure_ascii=False, indent=1) + "\n", output)


def name_skipped_files(paths: Iterable[Path], lang: Lang) -> None:
    """Say on standard error what these folders hold that is not read."""
    from greenkb.intake.folders import find_dossier_files

    for warning in find_dossier_files(paths).skipped:
        click.echo(warning.render(lang), err=True)


def refuse_to_replace(path: Path | None, force: bool) -> None:
    if path and path.is_file() and path.stat().st_size and not force:
        raise diagnostics.FileExists().refusal(Place(str(path)))


def refuse_binary_on_screen(form: str, output: Path | None) -> None:
    if form in ("xlsx", "docx", "openlca") and output is None and sys.stdout.isatty():
        raise diagnostics.BinaryOnScreen(form=form).refusal()


def finish(statuses: Iterable[str]) -> None:
    """Exit with the first that occurs of refused, fail and undetermined; else 0."""
    seen = set(statuses)
    context = click.get_current_context()
    for status, code in _EXIT_STATUSES.items():
        if status in seen:
            context.exit(code)
    context.exit(0)
