"""`greenkb background list` and `greenkb background import`."""

import sys
from functools import partial
from pathlib import Path

import click

from greenkb.base import limits
from greenkb.base.files import read_bytes
from greenkb.base.problems import Refusal
from greenkb.base.text import Lang, printable
from greenkb.commands import background_wording as wording
from greenkb.commands import common
from greenkb.databases.background_csv import background_csv, rows_of_earlier_imports
from greenkb.databases.datasets import DatabaseProcess
from greenkb.databases.diagnostics import BlankActivity, NothingToImport
from greenkb.databases.importing import amount_text, imported, repeat_amounts
from greenkb.databases.loading import find_process, load_database
from greenkb.databases.repeats import Repeat, Treatment
from greenkb.databases.suppliers import Suppliers
from greenkb.databases.supply_chain import supply_chain
from greenkb.lca.official.published import published_factors
from greenkb.lca.sources import OFFICIAL

_FORMATS = ("text", "json")
_TREATMENTS: "click.Choice[Treatment]" = click.Choice(["sum", "largest", "by-outlet"])
_Listed = dict[str, str | int | None]


@click.group(cls=common.Subcommands, about=wording.SUBCOMMANDS)
@common.lang_option
def background(lang: Lang) -> None:
    pass


@background.command("list")
@click.argument("path", type=common.PATH)
@common.format_option(*_FORMATS)
@common.lang_option
def list_processes(path: Path, form: str | None, lang: Lang) -> None:
    if str(path) == OFFICIAL:
        records = _official_factors(lang)
    else:
        database = load_database(path)
        for warning in database.warnings:
            click.echo(warning.render(lang), err=True)
        records = [_listed(process, lang) for process in sorted(database.processes, key=lambda each: each.name)]
    if form == "json":
        common.emit_json(records)
    else:
        common.emit("".join(map(_as_line, records)))


def _listed(process: DatabaseProcess, lang: Lang) -> _Listed:
    name, per = process.name, None
    if lang == "zh":
        name = process.chinese_name or name
    if process.reference:
        flow = process.reference.flow
        per = f"{amount_text(process.reference.amount)} {flow.unit or '?'} {flow.name}"
    return {"id": process.id, "name": name, "location": process.location, "year": process.year, "per": per}


def _official_factors(lang: Lang) -> list[_Listed]:
    return [
        {
            "name": row.name[lang],
            "year": row.year,
            "factor": f"{row.figure} {row.unit}",
            "boundary": row.boundary[lang],
            "source": row.source[lang],
        }
        for row in published_factors()
    ]


def _as_line(record: _Listed) -> str:
    """Never wrapped, so that the list can be searched."""
    return printable(" | ".join(str(value or "—") for value in record.values())) + "\n"


@background.command("import")
@click.argument("path", type=common.PATH)
@common.option("--process", "uuid", required=True, metavar="UUID", about=wording.PROCESS)
@common.option("--as", "activity", required=True, metavar="ACTIVITY", about=wording.ACTIVITY)
@common.option("--repeats", type=_TREATMENTS, about=wording.REPEATS)
@common.option("--supplier", "chosen", multiple=True, metavar="UUID", about=wording.SUPPLIER)
@common.option("--unit", metavar="UNIT", about=wording.UNIT)
@common.output_option
@common.force_option
@common.lang_option
def import_process(
    path: Path,
    uuid: str,
    activity: str,
    repeats: Treatment | None,
    chosen: tuple[str, ...],
    unit: str | None,
    output: Path | None,
    force: bool,
    lang: Lang,
) -> None:
    if not activity.strip():
        raise BlankActivity().refusal()
    earlier = _earlier_rows(output, force)
    database = load_database(path)
    process = find_process(database, uuid)
    suppliers = Suppliers(database.processes, preferred=[find_process(database, each).id for each in chosen])
    chain = supply_chain(process, suppliers, decide=partial(_treatment, stated=repeats, lang=lang))
    result = imported(database, chain, unit)
    if not result.rows:
        raise Refusal([NothingToImport(process=process.name).problem(process.place), *result.warnings()])
    common.emit(background_csv(result, activity.strip(), earlier, lang), output)
    for warning in result.warnings():
        click.echo(warning.render(lang), err=True)
    done = wording.IMPORTED.format(activity=activity, rows=len(result.rows), per=result.per, boundary=result.boundary)
    click.echo(printable(done[lang]), err=True)


def _earlier_rows(output: Path | None, force: bool) -> list[list[str]]:
    """One table gathers several imports. Any other file is replaced only by force."""
    if output is None or not output.is_file() or force:
        return []
    rows = rows_of_earlier_imports(read_bytes(output, limits.WORKBOOK_BYTES), str(output))
    if rows is None:
        common.refuse_to_replace(output, force)
    return rows or []


def _treatment(repeat: Repeat, stated: Treatment | None, lang: Lang) -> Treatment:
    """A person at a terminal is asked. Either way, the warnings say what was done."""
    if stated:
        return stated
    if not (sys.stdin.isatty() and sys.stderr.isatty()):
        return repeat.likely_treatment
    question = wording.WHICH_TREATMENT.format(
        process=repeat.process.name, flow=repeat.rows[0].flow.name, amounts=repeat_amounts(repeat.rows)
    )
    answer: Treatment = click.prompt(printable(question[lang]), repeat.likely_treatment, type=_TREATMENTS, err=True)
    return answer
