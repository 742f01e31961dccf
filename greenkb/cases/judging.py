"""A case at one revision, judged by its own rules and options: its verdict, its study and its report."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from greenkb.assessment.assess import Assessor, Outcome, Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.base_period import base_warnings
from greenkb.assessment.recording import recorded
from greenkb.assessment.result import RefusedResult, Result
from greenkb.base.problems import Place, Problem
from greenkb.base.text import Lang
from greenkb.cases import review
from greenkb.cases.diagnostics import BaseRefused, KeptRulesDiffer
from greenkb.cases.records import Base, CaseState, StoredFile
from greenkb.cases.review_table import review_table
from greenkb.cases.rule_sets import catalog_of, installed_digest
from greenkb.cases.store import CaseStore
from greenkb.cases.stored_forms import draft_of
from greenkb.catalog.catalog import Catalog
from greenkb.engine.conclusions import Strictness
from greenkb.explain.view import ResultView
from greenkb.forms.draft import Draft
from greenkb.forms.wording import FORM
from greenkb.lca.options import LcaOptions
from greenkb.lca.study import Study
from greenkb.lca.user_tables import Upload
from greenkb.model.standard import Standard
from greenkb.pages.word.template import WordTemplate
from greenkb.reading.tree import Raw
from greenkb.report.answers import read_answers
from greenkb.report.material import Material
from greenkb.report.pictures import UploadedPictures
from greenkb.report.report import write_report


@dataclass(frozen=True, eq=False)
class JudgedCase:
    """Each part is worked out when it is first asked for. Those that need a verdict raise the dossier's Refusal."""

    state: CaseState
    store: CaseStore
    installed: Catalog
    lang: Lang = "en"

    @cached_property
    def catalog(self) -> Catalog:
        return catalog_of(self.state.rules, self.store, self.installed)

    @property
    def standard(self) -> Standard:
        return self.catalog.get(self.state.form.standard)

    @property
    def has_installed_rules(self) -> bool:
        return installed_digest(self.standard.reference, self.installed) == self.standard.digest

    @cached_property
    def draft(self) -> Draft:
        return draft_of(self.state.form, self.standard)

    @cached_property
    def raw(self) -> Raw:
        """The dossier with what the review adds to it."""
        draft = review.reviewed(self.draft, self.state)
        if not self.has_installed_rules:
            draft = replace(draft, warnings=(*draft.warnings, KeptRulesDiffer().problem()))
        return draft.raw(Place(FORM[self.lang]))

    @cached_property
    def outcome(self) -> Outcome:
        options = self.state.options
        is_strict = options.strict or self.state.has_upheld_doubt  # what the auditor does not believe must not pass
        strictness = Strictness(strict=is_strict, all_evidence=options.all_evidence)
        return Assessor(self.catalog, strictness).outcome(self.raw)

    @property
    def assessment(self) -> Assessment:
        if isinstance(self.outcome, Refused):
            raise self.outcome.refusal
        return self.outcome

    @cached_property
    def base(self) -> Assessment | None:
        """None too if the case's rules refuse it, which `base_warnings` then says."""
        base = self.state.options.base
        if base is None:
            return None
        outcome = self.assessed_as_base(base)
        if isinstance(outcome, Refused):
            return None
        return outcome

    def assessed_as_base(self, base: Base) -> Outcome:
        return Assessor(self.catalog).outcome(draft_of(base.form, self.standard).raw(Place(FORM[self.lang])))

    @property
    def base_warnings(self) -> list[Problem]:
        if self.base:
            return base_warnings(self.assessment, self.base)
        if self.state.options.base:
            return [BaseRefused().problem()]
        return []

    @cached_property
    def result(self) -> Result | RefusedResult:
        if isinstance(self.outcome, Refused):
            return recorded(self.outcome, self.lang)
        return self.view.result

    @cached_property
    def view(self) -> ResultView:
        return ResultView.of(self.assessment, self.lang, self.base)

    @property
    def doubts(self) -> tuple[Problem, ...]:
        if isinstance(self.outcome, Refused):
            return ()
        return self.outcome.doubts

    @cached_property
    def study(self) -> Study | None:
        return self.lca_options().study(self.assessment.dossier)

    def lca_options(self) -> LcaOptions:
        options = self.state.options
        background: list[Upload | Literal["official"]] = []
        for source in options.backgrounds:
            if isinstance(source, StoredFile):
                background.append(self._upload(source))
            else:
                background.append(source)
        if options.factor_table:
            return LcaOptions(background, self._upload(options.factor_table))
        if options.factor_standard:
            return LcaOptions(background, self.catalog.get(options.factor_standard))
        return LcaOptions(background)

    def pictures(self) -> UploadedPictures:
        return UploadedPictures({file.name: self.store.content(file.digest) for file in self.state.options.pictures})

    def material(self) -> Material:
        return Material(
            view=self.view,
            study=self.study,
            answers=read_answers(self.assessment.dossier, self.pictures()),
            lang=self.lang,
            review=review_table(self.state, self.standard),
        )

    def report(self, form: str) -> bytes:
        """As `html` or `docx`. That of a signed revision is the frozen one, in the language in which it was signed."""
        signature = self.state.signature
        if signature:
            for frozen_form, file in signature.reports.items():
                if frozen_form == form:
                    return self.store.content(file.digest)
        template = self.state.options.template
        if template and form == "docx":
            return write_report(self.material(), form, WordTemplate(*self._upload(template)))
        return write_report(self.material(), form)

    def _upload(self, file: StoredFile) -> Upload:
        return self.store.content(file.digest), file.name
