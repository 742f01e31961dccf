"""What people supply for a case's report. The page saves as one works."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from flask import Blueprint, request

from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.cases.judging import JudgedCase
from greenkb.cases.report_form import entry_text, report_entries, with_typed
from greenkb.forms.box_keys import REPORT_SECTION, BoxKey, is_report_key
from greenkb.forms.inventory_form import placed_entries
from greenkb.model.report_items import REPORT_SECTIONS
from greenkb.model.standard import Standard
from greenkb.report.answers import read_answers
from greenkb.workbench import case_wording as wording
from greenkb.workbench.case_context import ShownCase, seen, typed
from greenkb.workbench.case_sections import Saving, by_box, save_form, with_section

blueprint = Blueprint("report_entries", __name__, url_prefix="/cases/<case_id>")


@dataclass(frozen=True, slots=True)
class EntryBox:
    name: str
    label: Text
    text: str
    is_optional: bool = False


@blueprint.get("/report")
def show(case_id: str) -> str:
    case = ShownCase.latest(case_id)
    return _page(Saving(case), _kept_entries(case))


@blueprint.post("/report")
def save(case_id: str) -> tuple[str, int]:
    case = ShownCase.at(case_id, seen())
    entries = with_typed(_kept_entries(case), _posted_entries())
    form = case.revision.state.form
    if entries != _kept_entries(case):
        form = with_section(form, "report", entries)
    saving = save_form(case, form)
    return _page(saving, entries), saving.status


def _posted_entries() -> dict[str, str]:
    texts = {}
    for name, text in request.form.items():
        key = BoxKey.parse(name)
        if is_report_key(key):
            texts[key.part] = text
    return texts


def _box_name(entry: str) -> str:
    return str(REPORT_SECTION.child(entry))


def _kept_entries(case: ShownCase) -> dict[str, object]:
    return report_entries(case.revision.state.form.sections, case.judged.standard)


def _groups(entries: Mapping[str, object], standard: Standard) -> dict[Text, list[EntryBox]]:
    """By the part of the report. Entries that the standard does not know come last, to be moved and emptied."""
    groups: dict[Text, list[EntryBox]] = {wording.REPORT_SECTIONS[section]: [] for section in REPORT_SECTIONS}
    others = dict(entries)
    for item in standard.report_items:
        text = entry_text(others.pop(item.term.id, ""))
        box = EntryBox(_box_name(item.term.id), item.term.label, text, item.is_optional)
        groups[wording.REPORT_SECTIONS[item.section]].append(box)
    groups[wording.UNKNOWN_ENTRIES] = [
        EntryBox(_box_name(name), Text.of(name), entry_text(entry)) for name, entry in others.items()
    ]
    return {title: boxes for title, boxes in groups.items() if boxes}


def _findings(judged: JudgedCase, entries: Mapping[str, object]) -> Sequence[Problem]:
    try:
        dossier = replace(judged.assessment.dossier, sections={"report": placed_entries(entries, REPORT_SECTION)})
        return read_answers(dossier, judged.pictures()).warnings
    except Refusal as refusal:
        return refusal.problems


def _page(saving: Saving, entries: Mapping[str, object]) -> str:
    case = saving.case
    return case.page(
        "cases/report_entries.html",
        conflicts=saving.conflicts,
        is_frozen=not case.is_open and not saving.conflicts,
        reason=typed("reason"),
        groups=_groups(entries, case.judged.standard),
        placed=by_box(_findings(case.judged, entries), is_report_key),
    )
