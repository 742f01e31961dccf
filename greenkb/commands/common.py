"""Options and output that the commands share."""

import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeVar

import click

from greenkb.base.files import atomic
from greenkb.base.problems import Place, refuse
from greenkb.base.text import Lang, Text
from greenkb.commands.language import language_of
from greenkb.commands.overwriting import protect_inputs

if TYPE_CHECKING:
    from greenkb.catalog.catalog import Catalog
    from greenkb.dossier.binding import Setting
    from greenkb.terminal.terminal import Terminal

Command = TypeVar("Command", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)
_EXIT = {"invalid": 2, "fail": 1, "undetermined": 3}


class _Option(click.Option):
    about: Text

    def __init__(self, *args: Any, about: Text, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.about = about

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = self.about[language_of(ctx)]
        return super().get_help_record(ctx)


class WithFileLists(click.Command):
    """`--with a b c`: click gives an option one value, so the option is repeated for each further file."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spread: list[str] = []
        for word in args:
            flag = spread[-2] if len(spread) > 1 else ""
            is_more = flag in ("--with", "--dossiers") and not word.endswith((".rq", ".gkb")) and os.path.exists(word)  # noqa: PTH110
            spread += [flag, word] if is_more else [word]
        return super().parse_args(ctx, spread)


def option(*names: str, zh: str, en: str, **settings: Any) -> Callable[[Command], Command]:
    return click.option(*names, cls=_Option, about=Text(zh, en), **settings)


def _catalog(context: click.Context, parameter: click.Parameter, folders: Sequence[Path]) -> "Catalog":
    from greenkb.catalog.catalog import Catalog

    return Catalog(folders)


def standard_options(command: Command) -> Command:
    """`--rules` as `catalog`, and `--lang` as `lang`."""
    rules = option(
        "--rules",
        "catalog",
        multiple=True,
        metavar="DIR",
        type=click.Path(exists=True, path_type=Path),
        callback=_catalog,
        zh="加入此文件夹中自己的标准。",
        en="Add your own standards from this folder.",
    )
    lang = option(
        "--lang",
        type=click.Choice(["zh", "en"]),
        callback=lambda context, _, __: language_of(context),
        zh="语言（默认随系统）。",
        en="Language (default: the locale's).",
    )
    return rules(lang(command))


def _settings(context: click.Context, parameter: click.Parameter, texts: Sequence[str]) -> list["Setting"]:
    from greenkb.dossier.binding import setting

    return [setting(*pair(text, "--set"), Place("--set")) for text in texts]


def pair(text: str, flag: str) -> tuple[str, str]:
    name, equals, value = text.replace("＝", "=").partition("=")
    if not equals:
        raise refuse(
            "usage", Text("“{}”缺少等号。", "'{}' has no =.").format(text), Text.of(f'{flag} "name=value"'), Place(flag)
        )
    return name.strip(), value


def set_option(zh: str, en: str) -> Callable[[Command], Command]:
    return option("--set", "settings", multiple=True, metavar="FACT=VALUE", callback=_settings, zh=zh, en=en)


base_option = option(
    "--base", type=PATH, metavar="FILE", zh="与此基期档案比较。", en="Compare with this dossier of the base period."
)
with_option = option(
    "--with",
    "files",
    multiple=True,
    type=PATH,
    metavar="FILE...",
    zh="加入档案或结果，供查询。",
    en="Add dossiers or results to the knowledge base.",
)
strict_option = option(
    "--strict",
    is_flag=True,
    zh="缺少证明材料的项目不判为符合。",
    en="Do not pass an indicator that lacks the evidence asked for.",
)
force_option = option("--force", is_flag=True, zh="覆盖已有的文件。", en="Replace an existing file.")


def assessing_options(command: Command) -> Command:
    """`--strict`, `--engine`, `--set` and `--base`."""
    what_if = set_option("试算：用此值代替档案中的值。", "Try this value in place of the dossier's.")
    engine = option(
        "--engine",
        type=click.Choice(["durable", "portable"]),
        zh="推理引擎（默认 durable，若可用）。",
        en="The engine (default: durable, where it runs).",
    )
    return strict_option(engine(what_if(base_option(command))))


def lca_options(command: Command) -> Command:
    """`--background` and `--factors`."""
    background = option(
        "--background",
        type=PATH,
        metavar="FILE",
        zh="背景数据表（CSV 或 Excel）。",
        en="A table of background data, in CSV or Excel.",
    )
    factors = option(
        "--factors",
        metavar="FILE|ID",
        zh="特征化因子：一张表，或另一个标准。",
        en="Characterisation factors: a table, or another standard's.",
    )
    return background(factors(command))


output_option = option("-o", "--output", type=PATH, metavar="FILE", zh="写入此文件。", en="Write to this file.")


def format_option(*choices: str) -> Callable[[Command], Command]:
    return option(
        "--format",
        "form",
        type=click.Choice(choices),
        zh=f"输出格式（默认按 -o 的扩展名，否则 {choices[0]}）。",
        en=f"The format (default: by the name of -o, else {choices[0]}).",
    )


def chosen_format(form: str | None, output: Path | None, choices: Sequence[str], by_name_only: bool = False) -> str:
    """With `by_name_only`, a name such as report.pdf is refused, so that it never holds another format."""
    suffix = output.suffix.lower().lstrip(".") if output else ""
    by_name = {
        "ttl": "turtle",
        "nt": "ntriples",
        "jsonld": "json-ld",
        "md": "markdown",
        "yml": "yaml",
        "htm": "html",
    }.get(suffix, suffix)
    if by_name_only and suffix and not form and by_name not in choices:
        mend = Text("请用 {}。", "Use {}.").format(", ".join(f".{each}" for each in choices))
        raise refuse(
            "usage", Text("不能写成 .{} 文件。", "Cannot write a .{} file.").format(suffix), mend, Place(str(output))
        )
    return form or (by_name if by_name in choices else choices[0])


def terminal(lang: Lang, output: Path | None = None) -> "Terminal":
    from greenkb.terminal.terminal import WIDTH, Terminal

    if output or not sys.stdout.isatty():
        return Terminal(lang)
    return Terminal(lang, min(shutil.get_terminal_size().columns, WIDTH), colour=not os.environ.get("NO_COLOR"))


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
    with opened(output, inputs) as stream:
        stream.write(content.encode(errors="replace") if isinstance(content, str) else content)


def refuse_to_replace(path: Path | None, force: bool) -> None:
    if path and path.is_file() and path.stat().st_size and not force:
        raise refuse(
            "exists",
            Text("文件已存在。", "The file exists."),
            Text("请另取名字，或加 --force 覆盖。", "Choose another name, or add --force."),
            Place(str(path)),
        )


def refuse_binary_on_screen(form: str, output: Path | None) -> None:
    if form in ("xlsx", "docx") and output is None and sys.stdout.isatty():
        raise refuse(
            "usage",
            Text("{} 不能显示在终端上。", "{} cannot be shown in a terminal.").format(form),
            Text("请加上 -o 文件名。", "Add -o FILE."),
        )


def finish(statuses: Iterable[str]) -> None:
    """Exit with the first that occurs of refused, fail and undetermined; else 0."""
    seen = set(statuses)
    click.get_current_context().exit(next((code for status, code in _EXIT.items() if status in seen), 0))
