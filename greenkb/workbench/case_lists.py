"""Many cases: taking files in, the list, and the grid of plants by indicators."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from io import BytesIO
from math import ceil

from flask import Blueprint, request, send_file
from msgspec.structs import replace
from werkzeug import Response

from greenkb.base.text import Text
from greenkb.cases.adding import CaseAdder
from greenkb.cases.casework import Casework
from greenkb.cases.comparing import outliers
from greenkb.cases.grid import GridColumn, grid_columns, grid_note
from greenkb.cases.listing import CaseFilter, list_csv
from greenkb.cases.options import base_from_file
from greenkb.cases.records import CaseOptions, CaseSummary
from greenkb.cases.rule_sets import installed_digest
from greenkb.cases.stored_forms import stored_form
from greenkb.explain.view import tally
from greenkb.forms.draft import Draft
from greenkb.workbench import case_wording as wording
from greenkb.workbench.case_context import casework, go_to, list_frame, remember_name, typed
from greenkb.workbench.case_options import posted_options
from greenkb.workbench.context import known_standard, language, link, other_language, page, settings
from greenkb.workbench.diagnostics import NoFileChosen
from greenkb.workbench.uploads import uploaded, uploaded_with_folders

blueprint = Blueprint("cases", __name__, url_prefix="/cases")
_ROWS_A_PAGE = 200


@dataclass(frozen=True, slots=True)
class _Selection:
    """The cases that the address asks for. `rows` are those of its page."""

    all_cases: Sequence[CaseSummary]
    chosen: CaseFilter
    found: Sequence[CaseSummary]

    @property
    def pages(self) -> int:
        return max(ceil(len(self.found) / _ROWS_A_PAGE), 1)

    @property
    def page(self) -> int:
        return min(max(request.args.get("page", 1, type=int), 1), self.pages)

    @property
    def rows(self) -> Sequence[CaseSummary]:
        return self.found[(self.page - 1) * _ROWS_A_PAGE : self.page * _ROWS_A_PAGE]

    @property
    def arguments(self) -> dict[str, str]:
        """Those of an address that asks for the same cases."""
        arguments = asdict(self.chosen)
        arguments["q"] = arguments.pop("words")
        return {name: text for name, text in arguments.items() if text}


@blueprint.get("", strict_slashes=False)
def index() -> str:
    work = casework()
    return _page("cases/list.html", wording.CASES, _selection(work), work)


@blueprint.get("/list.csv")
def list_file() -> Response:
    return _csv(_selection(casework()), (), "cases.csv")


@blueprint.get("/grid")
def grid() -> str:
    work = casework()
    selection = _selection(work, of_one_standard=True)
    columns, note = grid_columns(selection.found, work), grid_note(selection.found)
    return _page("cases/grid.html", wording.GRID, selection, work, columns=columns, attested_note=note)


@blueprint.get("/grid.csv")
def grid_file() -> Response:
    work = casework()
    selection = _selection(work, of_one_standard=True)
    return _csv(selection, grid_columns(selection.found, work), "indicators.csv")


@blueprint.post("")
def add() -> Response | tuple[str, int]:
    """One new dossier opens at once. Anything else gets an account of each file."""
    work, uploads = casework(), uploaded_with_folders("file")
    if not uploads:
        raise NoFileChosen().refusal()
    receipts = list(CaseAdder(work).add_uploads(uploads))
    if len(receipts) == 1 and receipts[0].case and receipts[0].fate == "added":
        return go_to("case.show", case_id=receipts[0].case.id)
    status = 400
    if any(receipt.case for receipt in receipts):
        status = 200
    content = page(
        "cases/received.html",
        wording.RECEIVED,
        **list_frame(work),
        switch=link("cases.index", lang=other_language()),
        receipts=sorted(receipts, key=lambda receipt: not receipt.problems),
        fates=Counter(receipt.fate for receipt in receipts),
    )
    return content, status


@blueprint.post("/new/<standard>")
def new(standard: str) -> Response:
    """An empty case, or one from the form of a dossier that was only on its page."""
    work = casework()
    form = stored_form(Draft.posted(known_standard(standard), request.form.to_dict(flat=False)))
    options = posted_options(CaseOptions(), work.store)
    state = work.first_state(form, replace(options, all_evidence=options.strict))  # that form has one box for both
    base = uploaded("base")
    if base:
        state = replace(state, options=replace(state.options, base=base_from_file(base, work.judged(state))))
    return go_to("case.show", case_id=work.create(state))


@blueprint.post("/name")
def set_name() -> Response:
    if typed("case_id"):
        return remember_name(go_to("case.show", case_id=typed("case_id")))
    return remember_name(go_to("cases.index"))


def _selection(work: Casework, of_one_standard: bool = False) -> _Selection:
    """The latest changed come first. A grid is of one standard, by default that with the most cases."""
    asked = request.args
    cases = work.store.summaries(deleted=asked.get("only") == "deleted")
    standard = asked.get("standard", "")
    if of_one_standard and cases and not standard:
        standard = Counter(case.standard for case in cases).most_common(1)[0][0]
    chosen = CaseFilter(
        words=asked.get("q", ""),
        standard=standard,
        status=asked.get("status", ""),
        period=asked.get("period", ""),
        only=asked.get("only", ""),
    )
    found = sorted(chosen.apply(cases), key=lambda case: case.updated, reverse=True)
    if chosen.only == "flagged":
        flags = outliers(cases, found)
        found = [case for case in found if flags[case.id]]
    return _Selection(cases, chosen, found)


def _page(template: str, title: Text, selection: _Selection, work: Casework, **values: object) -> str:
    products = {case.standard: case.product for case in selection.all_cases}
    references = {case.reference for case in selection.rows}
    periods = {case.period for case in selection.all_cases if case.period}
    return page(
        template,
        title,
        **list_frame(work),
        selection=selection,
        counts=tally(Counter(case.status for case in selection.found)),
        products=products,
        periods={period: period for period in sorted(periods, reverse=True)},
        installed_rules={name: installed_digest(name, settings().catalog) for name in references},
        outliers=outliers(selection.all_cases, selection.rows),
        **values,
    )


def _csv(selection: _Selection, indicators: Sequence[GridColumn], name: str) -> Response:
    content = list_csv(selection.found, language(), indicators)
    return send_file(BytesIO(content), mimetype="text/csv", as_attachment=True, download_name=name)
