"""The auditor's review: evidence, marks on facts, and rulings on doubts. Each function gives the next state."""

import dataclasses

from msgspec.structs import replace

from greenkb.base.files import digest
from greenkb.base.problems import Problem
from greenkb.cases import diagnostics
from greenkb.cases.records import Attachment, CaseState, Mark, StoredForm
from greenkb.cases.stored_forms import boxes, changed_values, value_boxes
from greenkb.forms.box_keys import BoxKey
from greenkb.forms.draft import Draft
from greenkb.forms.vouching import Vouching

PERIOD = "period"


def reviewed(draft: Draft, state: CaseState) -> Draft:
    """The dossier that is judged. An attachment counts as evidence. A queried fact is in doubt, even if confirmed."""
    texts = dict(draft.texts)
    stated = value_boxes(state.form)
    for attachment in state.attachments:
        if not attachment.is_lapsed and attachment.fact in stated:
            evidence_key = BoxKey(attachment.fact).child("evidence")
            texts.setdefault(evidence_key, f"{attachment.file.name}#page={attachment.page}")
    warnings = [warning for warning in draft.warnings if not is_confirmed(_key_of(warning), state)]
    for fact, mark in state.marks.items():
        if mark.kind == "queried" and fact in draft.standard.variables:
            texts.pop(confirmation_key(fact), None)
            label = draft.standard.variables[fact].label
            query = diagnostics.QueriedFact(label=label, by=mark.by, note=mark.note).problem(fact=fact)
            warnings.append(dataclasses.replace(query, outlasts_confirmation=True))
    return dataclasses.replace(draft, texts=texts, warnings=tuple(warnings))


def file_doubts(form: StoredForm) -> dict[str, Problem]:
    """By their keys, the doubts about the uploaded file that belong to no stated fact, such as an unread column."""
    stated = value_boxes(form)
    return {_key_of(warning): warning for warning in form.warnings if warning.doubt and warning.fact not in stated}


def _key_of(doubt: Problem) -> str:
    return "file-" + digest(f"{doubt.place} {doubt.message.en}")[:12]


def confirmation_key(subject: str) -> BoxKey:
    return BoxKey(subject).child("confirmed")


def is_confirmed(subject: str, state: CaseState) -> bool:
    ruling = state.rulings.get(subject)
    return ruling is not None and ruling.kind == "confirmed"


def with_form(state: CaseState, form: StoredForm) -> CaseState:
    """A changed figure loses its marks and its attachments lapse. A rewritten confirmation loses its ruling."""
    changed = changed_values(state.form, form)
    attachments = []
    for attachment in state.attachments:
        attachments.append(replace(attachment, is_lapsed=attachment.is_lapsed or attachment.fact in changed))
    rulings = {}
    old, new = boxes(state.form), boxes(form)
    for subject, ruling in state.rulings.items():
        key = confirmation_key(subject)
        if subject not in changed and old.get(key) == new.get(key):
            rulings[subject] = ruling
    marks = {fact: mark for fact, mark in state.marks.items() if fact not in changed}
    return replace(state, form=form, attachments=tuple(attachments), marks=marks, rulings=rulings)


def with_earlier_form(state: CaseState, form: StoredForm) -> CaseState:
    """A doubt stays upheld while its figure is the same, even if the earlier form has a confirmation of it."""
    changed = changed_values(state.form, form)
    restored = with_form(state, form)
    for subject, ruling in state.rulings.items():
        if ruling.kind == "upheld" and subject not in changed and subject not in restored.rulings:
            restored = with_mark(restored, subject, ruling)
    return restored


def with_attachment(state: CaseState, attachment: Attachment) -> CaseState:
    """Attaching again what has lapsed makes it count for the new figure."""
    _require_stated(attachment.fact, state)
    others = [each for each in state.attachments if replace(each, is_lapsed=False) != attachment]
    return replace(state, attachments=(*others, attachment))


def without_attachment(state: CaseState, attachment: Attachment) -> CaseState:
    return replace(state, attachments=tuple(each for each in state.attachments if each != attachment))


def with_mark(state: CaseState, subject: str, mark: Mark) -> CaseState:
    """Anything but a verification needs its reason."""
    if mark.kind != "verified" and not any(map(str.isalnum, mark.note)):
        raise diagnostics.ReasonNeeded().refusal()
    if mark.kind in ("verified", "queried"):
        _require_stated(subject, state)
        return replace(state, marks={**state.marks, subject: mark})
    form = state.form
    if subject not in file_doubts(form):
        if subject != PERIOD:
            _require_stated(subject, state)
        reason = ""  # to uphold a doubt sets aside any confirmation that the applicant gave
        if mark.kind == "confirmed":
            reason = mark.note
            state = _without_query(state, subject)
        form = _with_confirmation(form, subject, reason)
    return replace(state, form=form, rulings={**state.rulings, subject: mark})


def without_mark(state: CaseState, fact: str) -> CaseState:
    return replace(state, marks={name: mark for name, mark in state.marks.items() if name != fact})


def _without_query(state: CaseState, fact: str) -> CaseState:
    if fact in state.marks and state.marks[fact].kind == "queried":
        return without_mark(state, fact)
    return state


def _with_confirmation(form: StoredForm, subject: str, reason: str) -> StoredForm:
    key = str(confirmation_key(subject))
    if subject == PERIOD:
        name, form = PERIOD, replace(form, heading={**form.heading, key: reason})
    else:
        cells = {each: text for each, text in {**form.cells, key: reason}.items() if text}
        name, form = BoxKey(subject).control_name, replace(form, cells=cells)
    vouching = dataclasses.replace(form.vouchings.get(name, Vouching()), confirmed=reason, lapsed_confirmation="")
    return replace(form, vouchings={**form.vouchings, name: vouching})


def _require_stated(fact: str, state: CaseState) -> None:
    if fact in state.form.heading or fact not in value_boxes(state.form):
        raise diagnostics.FactNotStated(name=fact).refusal()
