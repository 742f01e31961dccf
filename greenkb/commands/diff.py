"""`greenkb diff`."""

from collections.abc import Sequence
from pathlib import Path

import click

from greenkb.assessment.assess import Refused
from greenkb.authoring.differences import KINDS, RuleChange, changes
from greenkb.authoring.effects import Effect, effects
from greenkb.base.text import Lang, Text
from greenkb.catalog import cache
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, help_wording, wording
from greenkb.model.phrases import STATUS
from greenkb.model.standard import Standard
from greenkb.terminal.terminal import Terminal, padded

_KIND_COLUMNS = 11


@click.command(cls=common.WithFileLists)
@click.argument("old")
@click.argument("new")
@common.option("--dossiers", multiple=True, type=common.PATH, metavar="FILE...", about=help_wording.DIFF_DOSSIERS)
@common.format_option("text", "json")
@common.standard_options
def diff(old: str, new: str, dossiers: Sequence[Path], form: str | None, catalog: Catalog, lang: Lang) -> None:
    before, after = _version(old, catalog), _version(new, catalog)
    found = changes(before, after)
    common.name_skipped_files(dossiers, lang)
    tried = list(effects(before, after, dossiers, catalog))
    moved = [each for each in tried if each.before.status != each.after.status or each.moved()]
    unread = _refused_by_both(tried)
    for refused in unread:
        click.echo(refused.refusal.render(lang), err=True)
    if form == "json":
        common.emit_json(_record(found, moved, lang))
    else:
        terminal = common.terminal(lang)
        common.emit(_changes_text(found, terminal))
        if dossiers:
            common.emit(_effects_text(moved, len(tried), terminal))
    common.finish(each.status for each in unread)


def _version(name: str, catalog: Catalog) -> Standard:
    """The standard in a rule file, or the one with this id."""
    if name.endswith(".gkb"):
        return cache.load(Path(name))
    return catalog.get(name)


def _refused_by_both(tried: Sequence[Effect]) -> list[Refused]:
    return [each.after for each in tried if isinstance(each.before, Refused) and isinstance(each.after, Refused)]


def _record(found: Sequence[RuleChange], moved: Sequence[Effect], lang: Lang) -> dict[str, object]:
    return {
        "changes": [_change_record(change, lang) for change in found],
        "dossiers": [_effect_record(effect) for effect in moved],
    }


def _change_record(change: RuleChange, lang: Lang) -> dict[str, object]:
    return {
        "kind": change.kind,
        "id": change.id,
        "subject": change.subject[lang],
        "before": change.before[lang],
        "after": change.after[lang],
    }


def _effect_record(effect: Effect) -> dict[str, object]:
    return {
        "dossier": effect.after.id,
        "before": effect.before.status,
        "after": effect.after.status,
        "checks": {name: [before, after] for name, before, after in effect.moved()},
    }


def _changes_text(found: Sequence[RuleChange], terminal: Terminal) -> str:
    if not found:
        return terminal.wrap(wording.VERSIONS_AGREE)
    lines = []
    for change in found:
        kind = padded(KINDS[change.kind][terminal.lang], _KIND_COLUMNS)
        lines.append(terminal.wrap(change.sentence(), kind))
    return "".join(lines)


def _effects_text(moved: Sequence[Effect], tried: int, terminal: Terminal) -> str:
    lines = ["\n", terminal.wrap(wording.VERDICTS_CHANGED.format(moved=len(moved), tried=tried))]
    for effect in moved:
        lines.append(terminal.wrap(_status_change(effect.after.id, effect.before.status, effect.after.status), "  "))
        for name, before, after in effect.moved():
            lines.append(terminal.wrap(_status_change(name, before, after), "    "))
        if isinstance(effect.after, Refused):
            lines += [terminal.wrap(problem.message, "    ") for problem in effect.after.refusal.problems]
    return "".join(lines)


def _status_change(name: str, before: str, after: str) -> Text:
    return wording.STATUS_CHANGE.format(name=name, before=STATUS[before], after=STATUS[after])
