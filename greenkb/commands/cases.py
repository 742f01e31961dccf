"""`greenkb cases`. The engine is imported only by the subcommands that judge, so that a list is quick."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from greenkb.assessment.result_json import json_bytes
from greenkb.base import limits
from greenkb.base.files import STORE_FILE, read_bytes
from greenkb.base.text import Lang, printable
from greenkb.cases import listing
from greenkb.cases.opening import open_store
from greenkb.cases.records import CaseOptions, CaseSummary
from greenkb.cases.store import CaseStore, default_folder, login_name
from greenkb.cases.wording import FATES, LIST_HEADER
from greenkb.catalog.catalog import Catalog
from greenkb.commands import cases_wording as wording
from greenkb.commands import common, help_wording
from greenkb.model.phrases import STATUS

if TYPE_CHECKING:
    from greenkb.cases.adding import Receipt
    from greenkb.cases.casework import Casework

_FORMATS = ("table", "json", "csv")
_by_option = common.option("--by", metavar="NAME", about=wording.BY)


@click.group(cls=common.Subcommands, about=wording.SUBCOMMANDS)
def cases() -> None:
    pass


@cases.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@common.store_option
@common.base_option
@common.strict_option
@common.all_evidence_option
@common.lca_options
@_by_option
@common.standard_options
def add(
    files: Sequence[Path],
    folder: Path | None,
    base: Path | None,
    strict: bool,
    all_evidence: bool,
    background: tuple[str, ...],
    factors: str | None,
    by: str | None,
    catalog: Catalog,
    lang: Lang,
) -> None:
    from greenkb.cases.adding import CaseAdder
    from greenkb.cases.options import with_tables
    from greenkb.lca.options import LcaOptions

    work = _casework(folder, catalog, by)
    options = CaseOptions(strict=strict, all_evidence=all_evidence)
    adder = CaseAdder(work, with_tables(options, LcaOptions.named(background, factors, catalog), work.store))
    if base:
        adder.base_file = (read_bytes(base, limits.WORKBOOK_BYTES), base.name)
    statuses = set()
    for receipt in adder.add_paths(files):
        _acknowledge(receipt, lang)
        if receipt.fate == "unread":
            statuses.add("invalid")
    common.finish(statuses)


def _acknowledge(receipt: "Receipt", lang: Lang) -> None:
    from greenkb.explain.view import with_doubts

    line = wording.RECEIPT.format(file=receipt.file, fate=FATES[receipt.fate])
    case = receipt.case
    if case:
        line += "  "
        line += wording.CASE_LINE.format(
            id=case.id, name=case.name, period=case.period, status=STATUS[case.status], doubts=with_doubts(case.doubts)
        )
    common.emit(printable(line[lang]) + "\n")
    for problem in receipt.problems:
        click.echo(problem.render(lang), err=True)


@cases.command("list")
@common.store_option
@common.option("--search", default="", metavar="WORDS", about=wording.SEARCH)
@common.option("--deleted", is_flag=True, about=wording.DELETED)
@common.format_option(*_FORMATS)
@common.output_option
@common.standard_options
def list_cases(
    folder: Path | None, search: str, deleted: bool, form: str | None, output: Path | None, catalog: Catalog, lang: Lang
) -> None:
    found = listing.CaseFilter(words=search).apply(_summaries(folder, catalog, deleted))
    content: str | bytes
    match common.chosen_format(form, output, _FORMATS):
        case "json":
            content = json_bytes(list(map(listing.listed, found)), indented=True) + b"\n"
        case "csv":
            content = listing.list_csv(found, lang, indicators={})
        case _:
            rows = [listing.list_row(case, lang) for case in found]
            content = common.terminal(lang, output).table(LIST_HEADER, rows, wrapping=(1, 3))
            content += wording.CASE_COUNT.format(count=len(found))[lang]
    common.emit(content, output, inputs=[_store_file(folder)])


@cases.command("export")
@click.argument("name", metavar="ID")
@common.option("-o", "--output", required=True, type=common.PATH, metavar="FILE.zip", about=help_wording.OUTPUT)
@common.store_option
@common.standard_options
def export_case(name: str, output: Path, folder: Path | None, catalog: Catalog, lang: Lang) -> None:
    from greenkb.cases import archive

    case = listing.find_case(name, _summaries(folder, catalog))
    store = CaseStore(folder or default_folder())
    with common.opened(output, inputs=[store.file]) as stream:
        archive.export_case(case.id, store, stream)


@cases.command("import")
@click.argument("files", metavar="FILE.zip...", nargs=-1, required=True, type=common.PATH)
@common.store_option
@_by_option
@common.standard_options
def import_cases(files: Sequence[Path], folder: Path | None, by: str | None, catalog: Catalog, lang: Lang) -> None:
    from greenkb.cases import archive

    work, statuses = _casework(folder, catalog, by), set()
    for file in files:
        imported = archive.import_case(read_bytes(file, limits.CASE_ZIP_BYTES), str(file), work)
        line = wording.VERIFIED
        for problem in imported.problems:
            click.echo(problem.render(lang), err=True)
            line = wording.NOT_VERIFIED
            statuses.add("fail")
        common.emit(line.format(id=imported.case_id)[lang])
    common.finish(statuses)


@cases.command()
@click.argument("name", metavar="ID")
@common.store_option
@_by_option
@common.standard_options
def delete(name: str, folder: Path | None, by: str | None, catalog: Catalog, lang: Lang) -> None:
    case = listing.find_case(name, _summaries(folder, catalog))
    with CaseStore(folder or default_folder()).writing() as tables:
        tables.delete(case.id, by or login_name())
    common.emit(wording.WAS_DELETED.format(id=case.id)[lang])


@cases.command()
@click.argument("name", metavar="ID")
@common.store_option
@common.standard_options
def restore(name: str, folder: Path | None, catalog: Catalog, lang: Lang) -> None:
    case = listing.find_case(name, _summaries(folder, catalog, deleted=True))
    with CaseStore(folder or default_folder()).writing() as tables:
        tables.restore(case.id)
    common.emit(wording.WAS_RESTORED.format(id=case.id)[lang])


def _store_file(folder: Path | None) -> Path:
    return (folder or default_folder()) / STORE_FILE


def _summaries(folder: Path | None, catalog: Catalog, deleted: bool = False) -> list[CaseSummary]:
    """Looking makes no store."""
    file = _store_file(folder)
    if not file.parent.is_file() and not file.exists():
        return []
    return open_store(file.parent, catalog).summaries(deleted)


def _casework(folder: Path | None, catalog: Catalog, by: str | None) -> "Casework":
    from greenkb.cases.casework import Casework

    return Casework(open_store(folder or default_folder(), catalog), catalog, printable(by or login_name()))
