"""What a case is judged with: its base period, its options, its tables and its rule files."""

from flask import Blueprint, request
from msgspec.structs import replace
from werkzeug import Response

from greenkb.base.problems import Place
from greenkb.cases.comparing import earlier_cases
from greenkb.cases.options import base_from_case, base_from_file, with_tables
from greenkb.cases.records import CaseOptions, StoredFile
from greenkb.cases.rule_sets import installed_digest
from greenkb.cases.store import CaseStore
from greenkb.lca.factor_sets import from_table
from greenkb.lca.options import LcaOptions
from greenkb.lca.sources import OFFICIAL
from greenkb.pages.word.template import WordTemplate, read_template
from greenkb.report.pictures import decode_picture
from greenkb.workbench.bench import standards_with_factors
from greenkb.workbench.case_context import ShownCase, casework, go_to, seen, typed
from greenkb.workbench.context import settings
from greenkb.workbench.diagnostics import NoFileChosen
from greenkb.workbench.uploads import all_uploaded, uploaded

blueprint = Blueprint("options", __name__, url_prefix="/cases/<case_id>")


@blueprint.get("/options")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    return case.page(
        "cases/options.html",
        earlier=earlier_cases(case.summary, case.work.store.summaries()),
        factor_sets=standards_with_factors(),
        installed_rules=installed_digest(case.summary.reference, settings().catalog),
    )


@blueprint.post("/options")
def save(case_id: str) -> Response:
    work = casework()
    state = work.store.revision(case_id, seen()).state
    options = posted_options(without_removed(state.options), work.store)
    table = uploaded("factor_table")
    if table:
        from_table(table, work.judged(state).standard, warnings=[])  # refused now, and not when the report is due
    work.configure(case_id, seen(), options, typed("reason"))
    return go_to("options.show", case_id=case_id)


@blueprint.post("/base")
def set_base(case_id: str) -> Response:
    work, upload = casework(), uploaded("base")
    judged = work.judged(work.store.revision(case_id, seen()).state)
    if "remove" in request.form:
        base = None
    elif typed("base_case"):
        base = base_from_case(typed("base_case"), judged, work)
    elif upload:
        base = base_from_file(upload, judged)
    else:
        raise NoFileChosen().refusal()
    work.configure(case_id, seen(), replace(judged.state.options, base=base))
    return go_to("case.show", case_id=case_id)


@blueprint.post("/rules")
def take_installed_rules(case_id: str) -> Response:
    casework().take_installed_rules(case_id, seen(), typed("reason"))
    return go_to("case.show", case_id=case_id)


def posted_options(options: CaseOptions, store: CaseStore) -> CaseOptions:
    """`options` with the posted choices, and with the uploaded files added."""
    options = replace(
        with_posted_official(options),
        strict="strict" in request.form,
        all_evidence="all_evidence" in request.form,
        pictures=_with_uploaded_pictures(options.pictures, store),
    )
    template = uploaded("template")
    if template:
        read_template(WordTemplate(*template))
        options = replace(options, template=store.keep_file(*template))
    return _with_posted_tables(options, store)


def with_posted_official(options: CaseOptions) -> CaseOptions:
    """The official factors go first, so that any table wins over them."""
    backgrounds = options.backgrounds
    if "official_factors" not in request.form:
        backgrounds = tuple(source for source in backgrounds if source != OFFICIAL)
    elif OFFICIAL not in backgrounds:
        backgrounds = (OFFICIAL, *backgrounds)
    return replace(options, backgrounds=backgrounds)


def _with_posted_tables(options: CaseOptions, store: CaseStore) -> CaseOptions:
    backgrounds, table, named = all_uploaded("background"), uploaded("factor_table"), typed("factors")
    if named and not table and named != options.factor_standard:
        return with_tables(options, LcaOptions(backgrounds, settings().catalog.get(named)), store)
    return with_tables(replace(options, factor_standard=named), LcaOptions(backgrounds, table), store)


def _with_uploaded_pictures(pictures: tuple[StoredFile, ...], store: CaseStore) -> tuple[StoredFile, ...]:
    by_name = {picture.name: picture for picture in pictures}
    for content, name in all_uploaded("pictures"):
        decode_picture(content, name, Place(name))
        by_name[name] = store.keep_file(content, name)
    return tuple(by_name.values())


def without_removed(options: CaseOptions) -> CaseOptions:
    removed = request.form.getlist("remove")

    def stays(file: StoredFile | str) -> bool:
        return isinstance(file, str) or file.digest not in removed

    if options.factor_table and not stays(options.factor_table):
        options = replace(options, factor_table=None)
    if options.template and not stays(options.template):
        options = replace(options, template=None)
    return replace(
        options, backgrounds=tuple(filter(stays, options.backgrounds)), pictures=tuple(filter(stays, options.pictures))
    )
