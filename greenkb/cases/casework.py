"""Changing a case. Each change is a new revision, and says which revision it was made from, so none is lost."""

from collections.abc import Callable
from dataclasses import dataclass

from msgspec.structs import replace

from greenkb.assessment.result_json import json_bytes
from greenkb.base.files import digest
from greenkb.base.problems import NOWHERE
from greenkb.base.text import Lang
from greenkb.cases import diagnostics, review
from greenkb.cases.indexing import case_index
from greenkb.cases.judging import JudgedCase
from greenkb.cases.labels import local_time
from greenkb.cases.records import Action, CaseOptions, CaseState, Revision, Signature, StoredForm, now
from greenkb.cases.rule_sets import keep_rules
from greenkb.cases.store import CaseIndex, CaseStore, CaseTables, new_case_id
from greenkb.cases.stored_forms import is_same
from greenkb.catalog.catalog import Catalog
from greenkb.dossier.editions import edition_for

FIRST = 1


@dataclass(frozen=True, slots=True)
class PreparedRevision:
    """A revision that has been judged, so that the store is locked only while it is written."""

    case_id: str
    revision: Revision
    result: bytes
    index: CaseIndex

    def write(self, tables: CaseTables) -> None:
        tables.add_file(self.result)
        tables.add_revision(self.case_id, self.revision)
        tables.put_index(self.index)


@dataclass(frozen=True, slots=True)
class Casework:
    """The work of one person, `by`, on a store. `seen` is always the number of the revision that they had in view."""

    store: CaseStore
    installed: Catalog
    by: str

    def judged(self, state: CaseState, lang: Lang = "en") -> JudgedCase:
        return JudgedCase(state, self.store, self.installed, lang)

    def first_state(self, form: StoredForm, options: CaseOptions) -> CaseState:
        return self._with_options(CaseState(form=form, rules={}), options)

    def create(self, state: CaseState) -> str:
        prepared = self.prepare(new_case_id(), FIRST, state, "added")
        with self.store.writing() as tables:
            tables.add_case(prepared.case_id)
            prepared.write(tables)
        return prepared.case_id

    def change(
        self, case_id: str, seen: int, action: Action, change: Callable[[CaseState], CaseState], reason: str = ""
    ) -> Revision:
        """Save what `change` makes of the case, unless that is what it was. Gives the latest revision."""
        with self.store.reading() as tables:
            latest = open_revision(tables, case_id, seen)
        state = change(latest.state)
        if state == latest.state:
            return latest
        return self._save(self.prepare(case_id, seen + 1, state, action, reason))

    def edit(self, case_id: str, seen: int, form: StoredForm, reason: str = "") -> Revision:
        """Save the figures. Marks or options that another tab has saved since are kept, and are no conflict."""
        latest = self.store.latest(case_id)
        if is_same(latest.state.form, form):
            if reason and not latest.reason and (latest.action, latest.by) == ("edited", self.by):
                self.explain(case_id, latest.number, reason)
            return latest
        if is_same(self.store.revision(case_id, seen).state.form, latest.state.form):
            seen = latest.number
        return self.change(case_id, seen, "edited", lambda state: review.with_form(state, form), reason)

    def revert(self, case_id: str, seen: int, number: int, reason: str = "") -> Revision:
        """Take the figures of an earlier revision."""
        form = self.store.revision(case_id, number).state.form
        return self.change(case_id, seen, "reverted", lambda state: review.with_earlier_form(state, form), reason)

    def configure(self, case_id: str, seen: int, options: CaseOptions, reason: str = "") -> Revision:
        return self.change(case_id, seen, "configured", lambda state: self._with_options(state, options), reason)

    def take_installed_rules(self, case_id: str, seen: int, reason: str = "") -> Revision:
        def with_installed_rules(state: CaseState) -> CaseState:
            form = state.form
            standard = edition_for(form.standard, form.heading.get("period", ""), self.installed, NOWHERE)
            bare = replace(state, form=replace(form, standard=standard.reference), rules={})
            return self._with_options(bare, state.options)

        return self.change(case_id, seen, "rejudged", with_installed_rules, reason)

    def sign(self, case_id: str, seen: int, note: str, lang: Lang) -> Revision:
        """Freeze the case, and its report in `lang`. A dossier that is refused has no report, and cannot be signed."""

        def signed(state: CaseState) -> CaseState:
            signature = Signature(by=self.by, at=now(), note=note, lang=lang)
            judged = self.judged(replace(state, signature=signature), lang)
            html = self.store.keep_file(judged.report("html"), "report.html")
            docx = self.store.keep_file(judged.report("docx"), "report.docx")
            return replace(state, signature=replace(signature, reports={"html": html, "docx": docx}))

        return self.change(case_id, seen, "signed", signed, note)

    def reopen(self, case_id: str, seen: int, reason: str) -> Revision:
        """The signed revision and its report stay as they are."""
        if not reason:
            raise diagnostics.ReasonNeeded().refusal()
        with self.store.reading() as tables:
            latest = _current_revision(tables, case_id, seen)
        if latest.state.signature is None:
            return latest
        return self._save(self.prepare(case_id, seen + 1, replace(latest.state, signature=None), "reopened", reason))

    def explain(self, case_id: str, number: int, reason: str) -> None:
        """Give a reason to a revision that has none, and that no signature covers."""
        with self.store.writing() as tables:
            revision = tables.revision(case_id, number)
            is_covered = any(each.state.signature for each in tables.revisions(case_id)[number - 1 :])
            if revision.reason or revision.by != self.by or is_covered:
                raise diagnostics.ReasonIsFixed().refusal()
            tables.set_reason(case_id, number, reason)

    def prepare(
        self, case_id: str, number: int, state: CaseState, action: Action, reason: str = ""
    ) -> PreparedRevision:
        judged = self.judged(state)
        result = json_bytes(judged.result)
        revision = Revision(
            number=number,
            at=now(),
            by=self.by,
            reason=reason,
            action=action,
            status=judged.result.status,
            doubts=len(judged.doubts),
            result=digest(result),
            state=state,
        )
        return PreparedRevision(case_id, revision, result, case_index(case_id, revision, judged.result, judged))

    def _with_options(self, state: CaseState, options: CaseOptions) -> CaseState:
        """The rules of a standard whose factors are used are kept too."""
        names = filter(None, (state.form.standard, options.factor_standard))
        rules = {name: state.rules.get(name) or keep_rules(self.installed.get(name), self.store) for name in names}
        return replace(state, options=options, rules=rules)

    def _save(self, prepared: PreparedRevision) -> Revision:
        with self.store.writing() as tables:
            _current_revision(tables, prepared.case_id, prepared.revision.number - 1)
            prepared.write(tables)
        return prepared.revision


def open_revision(tables: CaseTables, case_id: str, seen: int) -> Revision:
    """The latest revision, provided that it is the one `seen` and may be changed."""
    signature = tables.latest(case_id).state.signature
    if signature:
        raise diagnostics.CaseIsSigned(by=signature.by).refusal()
    return _current_revision(tables, case_id, seen)


def _current_revision(tables: CaseTables, case_id: str, seen: int) -> Revision:
    latest = tables.latest(case_id)
    if tables.deletion(case_id):
        raise diagnostics.CaseIsDeleted().refusal()
    if latest.number != seen:
        raise diagnostics.ChangedElsewhere(by=latest.by, at=local_time(latest.at)).refusal()
    return latest
