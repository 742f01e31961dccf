"""Figures that are tried apart from a case. No list, query, report or export sees them until they are adopted."""

from msgspec.structs import replace

from greenkb.base.text import COMMA
from greenkb.cases import diagnostics, review
from greenkb.cases.casework import Casework, open_revision
from greenkb.cases.labels import box_label, local_time
from greenkb.cases.records import CaseState, StoredForm, WhatIf, now
from greenkb.cases.store import CaseTables
from greenkb.cases.stored_forms import changed_boxes, is_same, with_subjects_of
from greenkb.forms.box_keys import BoxKey


def start(work: Casework, case_id: str, revision: int, name: str, form: StoredForm | None = None) -> WhatIf:
    """From the figures of `revision`, or with `form` in their place."""
    with work.store.writing() as tables:
        origin = tables.revision(case_id, revision)
        number = len(tables.what_ifs(case_id)) + 1
        what_if = WhatIf(
            number=number, name=name, by=work.by, at=now(), revision=revision, form=form or origin.state.form
        )
        tables.put_what_if(case_id, what_if)
    return what_if


def state_of(work: Casework, case_id: str, what_if: WhatIf) -> CaseState:
    origin = work.store.revision(case_id, what_if.revision).state
    return review.with_form(replace(origin, signature=None), what_if.form)


def edit(work: Casework, case_id: str, number: int, version: int, form: StoredForm) -> WhatIf:
    with work.store.writing() as tables:
        what_if = tables.what_if(case_id, number)
        if is_same(what_if.form, form):
            return what_if
        _require_open(what_if, version)
        what_if = replace(what_if, form=form, by=work.by, at=now(), version=version + 1)
        tables.put_what_if(case_id, what_if)
    return what_if


def discard(work: Casework, case_id: str, number: int, version: int) -> None:
    with work.store.writing() as tables:
        tables.put_what_if(case_id, replace(_open_what_if(tables, case_id, number, version), fate="discarded"))


def adopt(work: Casework, case_id: str, number: int, version: int, reason: str) -> None:
    """Bring the facts that it changed into the case. It is refused if the case has changed one of them since."""
    with work.store.reading() as tables:
        what_if = _open_what_if(tables, case_id, number, version)
        origin = tables.revision(case_id, what_if.revision).state.form
        latest = open_revision(tables, case_id, tables.latest(case_id).number)
    tried = _changed_subjects(origin, what_if.form)
    clashes = tried & _changed_subjects(origin, latest.state.form) & _changed_subjects(what_if.form, latest.state.form)
    if clashes:
        standard = work.judged(latest.state).standard
        raise diagnostics.WhatIfClashes(
            facts=COMMA.join(box_label(BoxKey(each), standard) for each in sorted(clashes))
        ).refusal()
    state = review.with_form(latest.state, with_subjects_of(latest.state.form, what_if.form, tried))
    prepared = work.prepare(case_id, latest.number + 1, state, "adopted", reason or what_if.name)
    with work.store.writing() as tables:
        open_revision(tables, case_id, latest.number)
        tables.put_what_if(case_id, replace(_open_what_if(tables, case_id, number, version), fate="adopted"))
        prepared.write(tables)


def _changed_subjects(before: StoredForm, after: StoredForm) -> set[str]:
    return {key.subject for key in changed_boxes(before, after)}


def _open_what_if(tables: CaseTables, case_id: str, number: int, version: int) -> WhatIf:
    what_if = tables.what_if(case_id, number)
    _require_open(what_if, version)
    return what_if


def _require_open(what_if: WhatIf, version: int) -> None:
    if what_if.fate != "open":
        raise diagnostics.WhatIfIsClosed().refusal()
    if what_if.version != version:
        raise diagnostics.ChangedElsewhere(by=what_if.by, at=local_time(what_if.at)).refusal()
