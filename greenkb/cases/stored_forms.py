"""A dossier's form to and from the store, and what differs between two of them."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeVar

import msgspec

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.base.problems import Place
from greenkb.cases.diagnostics import FormDiffersFromFile
from greenkb.cases.records import StoredForm
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.forms.boxes import Origin
from greenkb.forms.draft import HEADING, Draft
from greenkb.model.standard import Standard
from greenkb.reading.names import NOTES
from greenkb.reading.tree import Raw

Entry = TypeVar("Entry")


def stored_form(draft: Draft) -> StoredForm:
    origins = {}
    for key, (text, place) in draft.origins.items():
        origins[key] = Origin(text, Place(place.file, place.line, sheet=place.sheet, cell=place.cell))
    return StoredForm(
        standard=draft.standard.reference,
        heading=dict(draft.heading),
        cells=dict(draft.cells),
        units={key: unit for key, unit in draft.units.items() if key in draft.cells},
        origins=origins,
        sections=dict(draft.sections),
        unsettled=draft.unsettled,
        warnings=draft.warnings,
        vouchings=dict(draft.vouchings),
    )


def draft_of(form: StoredForm, standard: Standard) -> Draft:
    draft = Draft(
        standard=standard,
        heading={key: form.heading.get(key, "") for key in HEADING},
        cells=form.cells,
        units=form.units,
        origins=form.origins,
        sections=form.sections,
        unsettled=form.unsettled,
        warnings=form.warnings,
    )
    return draft.after(form.vouchings, evidence_holds=())


def read_form(raw: Raw, catalog: Catalog) -> StoredForm:
    """The form of an uploaded dossier. Should it be judged otherwise than the file, it has no verdict until checked."""
    draft = Draft.of(raw, bind(raw, catalog))
    assessor = Assessor(catalog)
    of_file, of_form = assessor.outcome(raw), assessor.outcome(draft.raw(raw.tree.place))
    if _statuses(of_file) == _statuses(of_form):
        return stored_form(draft)
    faults = [FormDiffersFromFile().problem(raw.tree.place)]
    if isinstance(of_file, Refused):
        faults = list(of_file.refusal.problems)
    return stored_form(replace(draft, unsettled=(*draft.unsettled, *faults)))


def _statuses(outcome: Outcome) -> list[str]:
    if isinstance(outcome, Refused):
        return []
    return [outcome.status, *(check.status for check in outcome.checks)]


def boxes(form: StoredForm) -> dict[str, str]:
    """The text of each filled box, with its unit, as any browser would post it."""
    texts = {}
    for key, text in {**form.heading, **form.cells}.items():
        if text:
            one_line = text.replace("\r", "").replace("\n", "")  # as a box holds it
            texts[key] = f"{one_line} {form.units.get(key, '')}".strip()
    return texts


def changed_boxes(before: StoredForm, after: StoredForm) -> list[str]:
    old, new = boxes(before), boxes(after)
    return [key for key in {**old, **new} if _parts(old.get(key, "")) != _parts(new.get(key, ""))]


def _parts(text: str) -> list[str]:
    return sorted(text.split(", "))  # the options of a choice come in any order


def subject_of(key: str) -> str:
    """The fact, or the part of the heading, that a box belongs to."""
    return key.partition(".")[0]


def changed_values(before: StoredForm, after: StoredForm) -> set[str]:
    """The subjects whose value differs. A note beside a value is no part of it."""
    return {subject_of(key) for key in changed_boxes(before, after) if key.partition(".")[2] not in NOTES}


def value_boxes(form: StoredForm) -> dict[str, dict[str, str]]:
    """By subject, the boxes of its value. A list has those of all its records."""
    by_subject: dict[str, dict[str, str]] = defaultdict(dict)
    for key, text in boxes(form).items():
        if key.partition(".")[2] not in NOTES:
            by_subject[subject_of(key)][key] = text
    return dict(by_subject)


def is_same(one: StoredForm, other: StoredForm) -> bool:
    return not changed_boxes(one, other) and (one.sections, one.unsettled) == (other.sections, other.unsettled)


def with_subjects_of(form: StoredForm, source: StoredForm, subjects: Collection[str]) -> StoredForm:
    """`form` with these subjects, and the notes on them, as `source` has them."""

    def merged(own: Mapping[str, Entry], taken: Mapping[str, Entry], prefix: str = "") -> dict[str, Entry]:
        entries = {key: each for key, each in own.items() if subject_of(key.removeprefix(prefix)) not in subjects}
        entries.update({key: each for key, each in taken.items() if subject_of(key.removeprefix(prefix)) in subjects})
        return entries

    return msgspec.structs.replace(
        form,
        heading=merged(form.heading, source.heading),
        cells=merged(form.cells, source.cells),
        units=merged(form.units, source.units),
        vouchings=merged(form.vouchings, source.vouchings, prefix="f."),
    )
