"""A case's life-cycle inventory and background data, beside the impacts that they give. The page saves as one works."""

from collections.abc import Sequence
from dataclasses import replace

from flask import Blueprint, request
from msgspec import structs
from werkzeug import Response

from greenkb.base.problems import Problem, Refusal
from greenkb.cases.judging import JudgedCase
from greenkb.cases.options import with_tables
from greenkb.cases.records import CaseState, StoredForm
from greenkb.forms.box_keys import is_inventory_key
from greenkb.forms.inventory_form import InventoryForm, InventoryWords, term_spelt
from greenkb.lca.official.factors import grid_names
from greenkb.lca.options import LcaOptions
from greenkb.lca.study import Study
from greenkb.model.lca import BASES
from greenkb.report.material import typography_of
from greenkb.workbench.case_context import ShownCase, go_to, seen, typed
from greenkb.workbench.case_options import with_posted_official, without_removed
from greenkb.workbench.case_sections import Saving, by_box, save_form, with_section
from greenkb.workbench.context import language
from greenkb.workbench.impact_view import impact_view
from greenkb.workbench.inventory_boxes import inventory_rows, posted_lines
from greenkb.workbench.uploads import all_uploaded

blueprint = Blueprint("inventory", __name__, url_prefix="/cases/<case_id>")


@blueprint.get("/lca")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    return _page(Saving(case), _kept_inventory(case))


@blueprint.post("/lca")
def save(case_id: str) -> Response | tuple[str, int]:
    """If it cannot be saved, the answer still holds what was typed."""
    case = ShownCase.at(case_id, seen())
    lines = posted_lines(request.form, _words(case))
    removed = request.form.get("remove_line", type=int)
    lines = tuple(line for number, line in enumerate(lines, 1) if number != removed)
    inventory = replace(_kept_inventory(case), lines=lines)
    if "allocation" in request.form and typed("allocation") != _basis(inventory):
        inventory = inventory.with_part("allocation", typed("allocation"))
    saving = save_form(case, _form_with(inventory, case))
    if removed and not saving.conflicts:
        return go_to("inventory.show", case_id=case_id, _anchor="inventory")
    return _page(saving, inventory), saving.status


@blueprint.post("/background")
def set_background(case_id: str) -> Response:
    """The grid is part of the dossier and the tables are options. They change in one revision."""
    case = ShownCase.at(case_id, seen())
    form = _form_with(_kept_inventory(case).with_part("grid", typed("grid")), case)

    def with_background(state: CaseState) -> CaseState:
        options = with_posted_official(without_removed(state.options))
        options = with_tables(options, LcaOptions(all_uploaded("background")), case.work.store)
        return structs.replace(state, form=form, options=options)

    case.work.change(case_id, seen(), "configured", with_background, typed("reason"))
    return go_to("inventory.show", case_id=case_id)


def _words(case: ShownCase) -> InventoryWords:
    return InventoryWords(case.judged.standard.lca)


def _kept_inventory(case: ShownCase) -> InventoryForm:
    return InventoryForm.of(case.revision.state.form.sections, _words(case))


def _basis(inventory: InventoryForm) -> str:
    """The basis of allocation by its id, or as it was written if it names none."""
    basis = term_spelt(inventory.text("allocation"), BASES.values())
    if basis:
        return basis.id
    return inventory.text("allocation")


def _form_with(inventory: InventoryForm, case: ShownCase) -> StoredForm:
    """An inventory that says what it said before keeps the spelling of its file, and makes no revision."""
    form = case.revision.state.form
    is_well_formed = isinstance(form.sections.get("lca") or {}, dict)
    if is_well_formed and inventory.without_blank_lines() == _kept_inventory(case):
        return form
    return with_section(form, "lca", inventory.to_data())


def _studied(judged: JudgedCase, inventory: InventoryForm) -> tuple[Study | None, Sequence[Problem]]:
    """The study of the lines on the page, with its findings; or else the faults that stand in its way."""
    try:
        dossier = judged.assessment.dossier
        dossier = replace(dossier, sections={**dossier.sections, "lca": inventory.tree()})
        study = judged.lca_options().study(dossier)
    except Refusal as refusal:
        return None, refusal.problems
    if study is None:
        return None, ()
    return study, study.findings


def _page(saving: Saving, inventory: InventoryForm) -> str:
    case = saving.case
    standard = case.judged.standard
    study, problems = _studied(case.judged, inventory)
    placed = by_box(problems, is_inventory_key)
    impacts = None
    if study:
        impacts = impact_view(study)
    return case.page(
        "cases/inventory.html",
        conflicts=saving.conflicts,
        is_frozen=not case.is_open and not saving.conflicts,
        reason=typed("reason"),
        inventory=inventory,
        rows=inventory_rows(inventory, _words(case), placed, study),
        findings=problems,
        placed=placed,
        impacts=impacts,
        method=standard.lca,
        bases=BASES.values(),
        basis=_basis(inventory),
        grids=grid_names(),
        plainly=typography_of(standard, language()).set,
    )
