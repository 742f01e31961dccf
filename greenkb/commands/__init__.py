"""The command line. A command's module is imported only when it runs, so that `--help` is quick."""

import atexit
import gc
import io
import os
import signal
import sys
from importlib import import_module
from typing import Any

import click

from greenkb.base.problems import Refusal
from greenkb.base.text import Text
from greenkb.commands.language import language_of

# Each command's module, and what it does.
COMMANDS = {
    "assess": ("assess", Text("评价档案，给出结论。", "Give the verdicts on dossiers.")),
    "why": (
        "why",
        Text("说明某一项或所有未通过项的依据。", "Show the proof of one check, or of all that did not pass."),
    ),
    "template": ("template", Text("生成空白档案。", "Write an empty dossier.")),
    "verify": ("verify", Text("复核已保存的结果。", "Replay a stored result.")),
    "lca": ("lca", Text("生命周期评价。", "Assess a dossier's life cycle.")),
    "report": ("report", Text("生成评价报告（HTML 或 Word）。", "Write the assessment report, as HTML or Word.")),
    "serve": ("serve", Text("启动浏览器工作台。", "Start the workbench for a browser.")),
    "standards": (
        "standards",
        Text("列出标准，或显示某一标准的表格。", "List the standards, or show one as its table."),
    ),
    "query": ("knowledge", Text("用 SPARQL 查询。", "Ask a question in SPARQL.")),
    "export": ("knowledge", Text("导出本体、标准和形状。", "Export the ontology, standards and shapes as RDF.")),
    "new": ("authoring", Text("新建一个可运行的标准。", "Write a small working standard to start from.")),
    "check": ("authoring", Text("检查规则文件。", "Find mistakes in rule files.")),
    "test": ("authoring", Text("运行规则文件的示例。", "Run the examples of rule files.")),
    "fmt": ("authoring", Text("统一规则文件的格式。", "Lay out rule files.")),
    "diff": ("diff", Text("比较标准的两个版本。", "Compare two versions of a standard.")),
    "lsp": ("authoring", Text("为编辑器启动语言服务器。", "Run the language server, for an editor.")),
}
_ABOUT = Text(
    "绿色设计产品标准的规则引擎。退出状态：0 符合，1 不符合，2 输入或用法有误，3 无法判定。",
    "A rule engine for green-design product standards. Exit status: 0 pass, 1 fail, 2 refused, 3 undetermined.",
)
_INTERRUPTED, _CLOSED_PIPE = 130, 141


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
        self.help = _ABOUT[language_of(ctx)]
        return super().parse_args(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section(Text("命令", "Commands")[language_of(ctx)]):
            formatter.write_dl([(name, about[language_of(ctx)]) for name, (_, about) in COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> Any:
        """Whatever goes wrong, the user gets a message, and a status that cannot be taken for a verdict."""
        try:
            return super().invoke(ctx)
        except Refusal as refusal:
            click.echo(refusal.render(language_of(ctx)), err=True)
        except KeyboardInterrupt:
            ctx.exit(_INTERRUPTED)
        except BrokenPipeError:
            _drop_output()
            ctx.exit(_CLOSED_PIPE)
        except click.UsageError as error:
            if language_of(ctx) == "en":
                raise
            click.echo(f"用法有误：{error.format_message()}\n加 --help 可查看用法。", err=True)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except OSError as error:
            _drop_output()
            click.echo(
                Text("greenkb：读写失败：{}", "greenkb: cannot read or write: {}").format(error)[language_of(ctx)],
                err=True,
            )
        except Exception as error:
            if os.environ.get("GREENKB_DEBUG"):
                raise
            message = Text(
                "greenkb 内部错误（{!s}）。请设置 GREENKB_DEBUG=1 重试，并报告输出。",
                "greenkb failed inside ({!s}). Please run it again with GREENKB_DEBUG=1 and report the output.",
            )
            click.echo(message.format(repr(error)[:200])[language_of(ctx)], err=True)
        raise click.exceptions.Exit(2)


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
    application(prog_name="greenkb")


def _write_utf8() -> None:
    """Results are UTF-8 whatever the locale, so messages must be too, or a log of both is garbled."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _drop_output() -> None:
    """Python flushes standard output as it exits, and would complain a second time."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
