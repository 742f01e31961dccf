"""All that a report or a notice is written from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, EMPTY, Lang, Text, printable
from greenkb.dossier.dossier import Dossier, Given
from greenkb.explain.view import ResultView
from greenkb.explain.wording import RECORDS
from greenkb.inventory.lines import INVENTORY, InventoryLine
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.study import Study
from greenkb.lca.summary import line_name
from greenkb.model.report_items import ReportItem
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable
from greenkb.pages.blocks import Cell, Missing, Verbatim
from greenkb.pages.typography import Typography
from greenkb.report import wording
from greenkb.report.answers import Answers


@dataclass(frozen=True, slots=True)
class ReviewedFact:
    label: Text
    value: Text
    files: Text
    marks: Text


@dataclass(frozen=True, slots=True)
class ReviewTable:
    """What the review of a case adds to the list of evidence. `signed` says who signed it off, if anyone has."""

    facts: Sequence[ReviewedFact] = ()
    signed: Text = EMPTY


@dataclass(frozen=True, slots=True)
class Material:
    """`study` is None where the dossier has no inventory."""

    view: ResultView
    study: Study | None
    answers: Answers
    lang: Lang
    review: ReviewTable = ReviewTable()

    @property
    def standard(self) -> Standard:
        return self.view.standard

    @property
    def dossier(self) -> Dossier:
        return self.view.assessment.dossier

    @property
    def applicant(self) -> Cell:
        return _given(self.dossier.applicant)

    @property
    def period(self) -> Cell:
        return _given(self.dossier.period)

    @property
    def reference(self) -> str:
        """The report's number, for the running header."""
        return printable(" ".join(self.answers["number"].text.split()))

    @property
    def standard_title(self) -> Text:
        heading = self.standard.heading
        title = wording.DOCUMENT_TITLE.format(title=heading.title or heading.product)
        if heading.designation:
            title = wording.DESIGNATED.format(title=title, designation=heading.designation)
        return self.standard.with_edition(title)

    @property
    def lines(self) -> list[InventoryLine]:
        """Those of the inventory that have an amount."""
        if self.study is None:
            return []
        return [line for line in self.study.lines if line.amount]

    @property
    def impacts(self) -> list[ImpactResult]:
        """Those to which anything contributes."""
        if self.study is None:
            return []
        return [result for result in self.study.impacts if _is_assessed(result)]

    @property
    def breaches(self) -> list[Problem]:
        """Where the inventory falls short of the standard's rules for data."""
        if self.study is None:
            return []
        return [finding for finding in self.study.findings if finding.severity == "error"]

    @property
    def typography(self) -> Typography:
        return typography_of(self.standard, self.lang)

    def items(self, section: str) -> Iterator[ReportItem]:
        """Those of a section, but for optional ones that were left blank."""
        for item in self.standard.report_items:
            answer = self.answers[item.term.id]
            if item.section == section and (answer.is_given or answer.absent or not item.is_optional):
                yield item

    def answer(self, item: ReportItem) -> Cell:
        """Its words, or a mark that they are to be supplied."""
        answer = self.answers[item.term.id]
        if answer.absent:
            return Missing(wording.PICTURES_ABSENT.format(names=COMMA.join(answer.absent)))
        if answer.text:
            return Verbatim(answer.text)
        if answer.pictures:
            return wording.SEE_PICTURE
        if item.section == "issuing":
            return Missing(wording.FOR_THE_ISSUER)
        return Missing()

    def of_issuer(self, item: str) -> Verbatim | Missing:
        """An item that the cover or the signature block needs, whether or not the standard declares it."""
        text = self.answers[item].text
        if text:
            return Verbatim(text)
        return Missing(wording.FOR_THE_ISSUER)


def _is_assessed(result: ImpactResult) -> bool:
    """Whether it has a largest stage and a largest contributor: zeros, or a credit that cancels a burden, give none."""
    return any(result.stages.values()) and any(result.by(lambda exchange: line_name(exchange.line)).values())


def _given(text: str) -> Cell:
    if text:
        return Verbatim(text)
    return Missing()


def stated_value(variable: Variable, given: Given) -> Text:
    """An option's label, a figure as it was written, or the number of a list's records."""
    if not isinstance(given.written, str):
        return RECORDS.format(count=len(given.records))
    return variable.value_label(given.value) or Text.of(given.written)


def typography_of(standard: Standard, lang: Lang) -> Typography:
    """It knows the label of every id that a message about this standard may mention."""
    labels = {"evidence": wording.EVIDENCE, "period": wording.PERIOD}
    labels.update({name: column.label for name, column in INVENTORY.columns.items()})
    labels.update({name: flow.term.label for name, flow in standard.lca.flows.items()})
    labels.update({name: stage.label for name, stage in standard.lca.stages.items()})
    for variable in standard.variables.values():
        labels.update({each.id: each.label for each in variable.options})
    labels.update({name: check.label for name, check in standard.checks.items()})
    labels.update({name: variable.label for name, variable in standard.variables.items()})
    return Typography(lang, labels)
