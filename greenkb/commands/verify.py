"""`greenkb verify`."""

from collections.abc import Sequence
from pathlib import Path

import click

from greenkb.assessment.verify import verify_file
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common

_MOST_SHOWN = 20
_FINDINGS = {
    "record": Text("记录已被改动，与重算不符", "the record differs from its replay"),
    "rules": Text("规则与当时不同", "the rules differ from those it was made with"),
}


@click.command()
@click.argument("results", metavar="RESULT...", nargs=-1, required=True, type=common.PATH)
@common.standard_options
def verify(results: Sequence[Path], catalog: Catalog, lang: Lang) -> None:
    terminal, statuses = common.terminal(lang), set()
    for each in (verification for path in results for verification in verify_file(path, catalog)):
        if each.was_refused:
            common.emit(
                terminal.wrap(
                    Text(
                        "{}：当时未被受理，没有可复核的结论。", "{}: it was refused, so there is no verdict to replay."
                    ).format(each.dossier),
                    "– ",
                )
            )
            continue
        finding = Text("；", "; ").join(_FINDINGS[what] for what in each.differs) or Text(
            "结果依然成立", "the result holds"
        )
        if each.differs and not each.differences:
            finding += Text("，但按现行规则重算，各项结论不变", ", though today's rules give the same verdicts")
        text = terminal.wrap(Text("{}：{}。", "{}: {}.").format(each.dossier, finding), "✓ " if each.holds else "✗ ")
        shown = [*each.differences[:_MOST_SHOWN], *[Text.of("…")] * (len(each.differences) > _MOST_SHOWN)]
        common.emit(text + "".join(terminal.wrap(difference, "    ") for difference in shown))
        statuses.add("pass" if each.holds else "fail")
    common.finish(statuses)
