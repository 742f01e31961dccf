"""`greenkb diff`."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from greenkb.assessment.assess import Refused
from greenkb.authoring.differences import KINDS, Change, changes
from greenkb.authoring.effects import Effect, effects
from greenkb.base.text import Lang, Text
from greenkb.catalog import cache
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.model.phrases import STATUS
from greenkb.terminal.terminal import Terminal, padded


@click.command(cls=common.WithFileLists)
@click.argument("old")
@click.argument("new")
@common.option(
    "--dossiers",
    multiple=True,
    type=common.PATH,
    metavar="FILE...",
    zh="看这些档案的结论会怎样变化。",
    en="Show which of these dossiers' verdicts would change.",
)
@common.format_option("text", "json")
@common.standard_options
def diff(old: str, new: str, dossiers: Sequence[Path], form: str | None, catalog: Catalog, lang: Lang) -> None:
    before, after = (cache.load(Path(each)) if each.endswith(".gkb") else catalog.get(each) for each in (old, new))
    found, tried = changes(before, after), list(effects(before, after, dossiers, catalog))
    moved = [each for each in tried if each.before.status != each.after.status or each.moved()]
    unread = [each.after for each in tried if isinstance(each.before, Refused) and isinstance(each.after, Refused)]
    for refused in unread:
        click.echo(refused.refusal.render(lang), err=True)
    if form == "json":
        record = {
            "changes": [
                {
                    "kind": each.kind,
                    "id": each.id,
                    "subject": each.subject[lang],
                    "before": each.before[lang],
                    "after": each.after[lang],
                }
                for each in found
            ],
            "dossiers": [
                {
                    "dossier": each.after.id,
                    "before": each.before.status,
                    "after": each.after.status,
                    "checks": {name: pair for name, *pair in each.moved()},
                }
                for each in moved
            ],
        }
        common.emit(json.dumps(record, ensure_ascii=False, indent=1) + "\n")
    else:
        common.emit("".join(_lines(found, moved, len(tried) if dossiers else None, common.terminal(lang))))
    common.finish(each.status for each in unread)


def _lines(found: Sequence[Change], moved: Sequence[Effect], tried: int | None, terminal: Terminal) -> Iterator[str]:
    yield from (terminal.wrap(each.sentence(), padded(KINDS[each.kind][terminal.lang], 11)) for each in found)
    if not found:
        yield terminal.wrap(Text("两个版本的要求相同。", "The two versions ask the same."))
    if tried is not None:
        yield "\n" + terminal.wrap(
            Text("{1} 份档案中，{0} 份的结论有变化。", "Dossiers with a changed verdict: {} of {}.").format(
                len(moved), tried
            )
        )
    for each in moved:
        yield terminal.wrap(
            Text("{}：{} → {}", "{}: {} → {}").format(
                each.after.id, STATUS[each.before.status], STATUS[each.after.status]
            ),
            "  ",
        )
        yield from (
            terminal.wrap(Text("{}：{} → {}", "{}: {} → {}").format(name, STATUS[was], STATUS[now]), "    ")
            for name, was, now in each.moved()
        )
        yield from (
            terminal.wrap(problem.message, "    ")
            for problem in (each.after.refusal.problems if isinstance(each.after, Refused) else ())
        )
