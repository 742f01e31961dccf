"""`greenkb verify`."""

from collections.abc import Sequence
from pathlib import Path

import click

from greenkb.assessment.verify import Verification, verify_file
from greenkb.base.text import SEMICOLON, Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, wording
from greenkb.terminal.terminal import Terminal

_MOST_SHOWN = 20


@click.command()
@click.argument("results", metavar="RESULT...", nargs=-1, required=True, type=common.PATH)
@common.standard_options
def verify(results: Sequence[Path], catalog: Catalog, lang: Lang) -> None:
    terminal, statuses = common.terminal(lang), set()
    for path in results:
        for verification in verify_file(path, catalog):
            common.emit(_text(verification, terminal))
            if not verification.holds:
                statuses.add("fail")
    common.finish(statuses)


def _text(verification: Verification, terminal: Terminal) -> str:
    dossier = verification.dossier
    if verification.was_refused:
        return terminal.wrap(wording.WAS_REFUSED.format(dossier=dossier), "– ")
    if verification.holds:
        holds = terminal.wrap(wording.VERIFIED.format(dossier=dossier, finding=wording.HOLDS), "✓ ")
        if verification.by_released_rules:
            holds += terminal.wrap(wording.BY_RELEASED_RULES, "    ")
        return holds
    finding = SEMICOLON.join(wording.CAUSES[cause] for cause in verification.differs)
    differences = list(verification.differences)
    if not differences:
        finding += wording.SAME_VERDICTS
    if len(differences) > _MOST_SHOWN:
        differences = [*differences[:_MOST_SHOWN], Text.of("…")]
    headline = terminal.wrap(wording.VERIFIED.format(dossier=dossier, finding=finding), "✗ ")
    return headline + "".join(terminal.wrap(difference, "    ") for difference in differences)
