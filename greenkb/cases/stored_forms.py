"""A dossier's form to and from the store, and what differs between two of them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import TypeVar

import msgspec

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.base.problems import Place
from greenkb.cases.diagnostics import FormDiffersFromFile
from greenkb.cases.records import StoredForm
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.binding import bind
from greenkb.forms.box_keys import BoxKey, by_box_key, by_written_key
from greenkb.forms.boxes import Origin
from greenkb.forms.draft import HEADING, Draft
from greenkb.model.standard import Standard
from greenkb.reading.tree import Raw

Entry = TypeVar("Entry")


def stored_form(draft: Draft) -> StoredForm:
    origins = {}
    for key, (text, place) in draft.origins.items():
        origins[str(key)] = Origin(text, Place(place.file, place.line, sheet=place.sheet, cell=place.cell))
    return StoredForm(
        standard=draft.standard.reference,
        heading=dict(draft.heading),
        cells=by_written_key(draft.texts),
        units={str(key): unit for key, unit in draft.units.items() if key in draft.texts},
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
        texts=by_box_key(form.cells),
        units=by_box_key(form.units),
        origins=by_box_key(form.origins),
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


def boxes(form: StoredForm) -> dict[BoxKey, str]:
    """The text of each filled box, with its unit, as any browser would post it."""
    texts = {}
    for key, text in {**form.heading, **form.cells}.items():
        if text:
            one_line = text.replace("\r", "").replace("\n", "")  # as a box holds it
            texts[key] = f"{one_line} {form.units.get(key, '')}".strip()
    return by_box_key(texts)


def changed_boxes(before: StoredForm, after: StoredForm) -> list[BoxKey]:
    old, new = boxes(before), boxes(after)
    return [key for key in {**old, **new} if _parts(old.get(key, "")) != _parts(new.get(key, ""))]


def _parts(text: str) -> list[str]:
    return sorted(text.split(", "))  # the options of a choice come in any order


def changed_values(before: StoredForm, after: StoredForm) -> set[str]:
    """The subjects whose value differs. A note beside a value is no part of it."""
    return {key.subject for key in changed_boxes(before, after) if not key.is_note}


def value_boxes(form: StoredForm) -> dict[str, dict[BoxKey, str]]:
    """By subject, the boxes of its value. A list has those of all its records."""
    by_subject: dict[str, dict[BoxKey, str]] = defaultdict(dict)
    for key, text in boxes(form).items():
        if not key.is_note:
            by_subject[key.subject][key] = text
    return dict(by_subject)


def is_same(one: StoredForm, other: StoredForm) -> bool:
    return not changed_boxes(one, other) and (one.sections, one.unsettled) == (other.sections, other.unsettled)


def with_subjects_of(form: StoredForm, source: StoredForm, subjects: Collection[str]) -> StoredForm:
    """`form` with these subjects, and the notes on them, as `source` has them."""
    return msgspec.structs.replace(
        form,
        heading=_merged(form.heading, source.heading, subjects, BoxKey.parse),
        cells=_merged(form.cells, source.cells, subjects, BoxKey.parse),
        units=_merged(form.units, source.units, subjects, BoxKey.parse),
        vouchings=_merged(form.vouchings, source.vouchings, subjects, _vouched_box),
    )


def _merged(
    own: Mapping[str, Entry], taken: Mapping[str, Entry], subjects: Collection[str], key_of: Callable[[str], BoxKey]
) -> dict[str, Entry]:
    entries = {name: each for name, each in own.items() if key_of(name).subject not in subjects}
    entries.update({name: each for name, each in taken.items() if key_of(name).subject in subjects})
    return entries


def _vouched_box(name: str) -> BoxKey:
    """A fact's vouching goes by its control name, and the period's by its key."""
    return BoxKey.of_control(name) or BoxKey.parse(name)
