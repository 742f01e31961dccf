"""The command line. A command's module is imported only when it runs, so that `--help` is quick."""

import atexit
import gc
import io
import os
import signal
import sys
from importlib import import_module
from typing import Any, NamedTuple

import click

from greenkb.base.problems import Refusal
from greenkb.base.text import Lang, Text
from greenkb.commands import help_wording, windows, wording
from greenkb.commands.language import language_of


class _Listing(NamedTuple):
    """Where a command is defined, and what it does."""

    module: str
    about: Text


COMMANDS = {
    "assess": _Listing("assess", help_wording.ASSESS),
    "why": _Listing("why", help_wording.WHY),
    "template": _Listing("template", help_wording.TEMPLATE),
    "verify": _Listing("verify", help_wording.VERIFY),
    "lca": _Listing("lca", help_wording.LCA),
    "background": _Listing("background", help_wording.BACKGROUND_COMMAND),
    "report": _Listing("report", help_wording.REPORT),
    "notice": _Listing("report", help_wording.NOTICE),
    "cases": _Listing("cases", help_wording.CASES),
    "serve": _Listing("serve", help_wording.SERVE),
    "standards": _Listing("standards", help_wording.STANDARDS),
    "query": _Listing("knowledge", help_wording.QUERY),
    "export": _Listing("knowledge", help_wording.EXPORT),
    "new": _Listing("authoring", help_wording.NEW),
    "draft": _Listing("draft", help_wording.DRAFT),
    "check": _Listing("authoring", help_wording.CHECK),
    "test": _Listing("authoring", help_wording.TEST),
    "fmt": _Listing("authoring", help_wording.FMT),
    "diff": _Listing("diff", help_wording.DIFF),
    "lsp": _Listing("authoring", help_wording.LSP),
}
_REFUSED, _INTERRUPTED, _CLOSED_PIPE = 2, 130, 141


class _Application(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, about = COMMANDS[cmd_name]
        command: click.Command = getattr(import_module(f"greenkb.commands.{module}"), cmd_name)
        command.help = about[language_of(ctx)]
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta["arguments"] = list(args)
        self.help = help_wording.GREENKB[language_of(ctx)]
        return super().parse_args(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        lang = language_of(ctx)
        with formatter.section(help_wording.COMMANDS_HEADING[lang]):
            formatter.write_dl([(name, listing.about[lang]) for name, listing in COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> Any:
        """Whatever goes wrong, the user gets a message, and a status that cannot be taken for a verdict."""
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            _drop_output()
            ctx.exit(_CLOSED_PIPE)
        except Exception as error:
            message = _message_for(error, language_of(ctx))
            if message is None:
                raise
            if isinstance(error, OSError):
                _drop_output()
            click.echo(message, err=True)
            ctx.exit(_REFUSED)


def _message_for(error: Exception, lang: Lang) -> str | None:
    """What to tell the user; None where click reports it well enough, or a traceback is asked for."""
    if isinstance(error, Refusal):
        return error.render(lang)
    if isinstance(error, click.UsageError) and lang == "zh":
        return wording.WRONG_USAGE.format(error=error.format_message())[lang]
    if isinstance(error, click.ClickException | click.exceptions.Exit):
        return None
    if isinstance(error, OSError):
        return wording.CANNOT_READ_OR_WRITE.format(error=error)[lang]
    if os.environ.get("GREENKB_DEBUG"):
        return None
    return wording.FAILED_INSIDE.format(error=repr(error)[:200])[lang]


@click.group(
    cls=_Application, name="greenkb", context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="greenkb")
def application() -> None:
    pass


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that a half-written file is removed
    sys.unraisablehook = lambda _: None  # after a full disk, openpyxl fails again as it is collected
    _write_utf8()
    # Start-up makes many objects and no garbage; searching them, now or at exit, is a fifth of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    arguments = sys.argv[1:]
    if windows.IS_WINDOWS:
        arguments = windows.expand_wildcards(arguments)
    application(arguments, prog_name="greenkb")


def _write_utf8() -> None:
    """Results are UTF-8 whatever the locale, so messages must be too, or a log of both is garbled."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _drop_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
