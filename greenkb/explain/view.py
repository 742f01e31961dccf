"""A Result as people see it: its headline, its rows, and the remarks that go with them in every output."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.diagnostics import BaseNotEarlier
from greenkb.assessment.recording import result_of
from greenkb.assessment.result import Confirmation, Finding, Result
from greenkb.base.intervals import amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, EMPTY, Lang, Text
from greenkb.explain import wording
from greenkb.explain.rows import CheckRow, named, recorded_amount, sentence
from greenkb.model.phrases import STATUS
from greenkb.model.standard import Standard

_URGENCY = ("fail", "undetermined", "pass", "not_applicable")


@dataclass(frozen=True, eq=False)
class ResultView:
    """`assessment` is for the dossier's heading and for proofs. Every verdict and figure comes from `result`."""

    result: Result
    assessment: Assessment
    lang: Lang = "en"  # of the result

    @staticmethod
    def of(assessment: Assessment, lang: Lang, base: Assessment | None = None) -> "ResultView":
        return ResultView(result_of(assessment, lang, base), assessment, lang)

    @property
    def standard(self) -> Standard:
        return self.assessment.standard

    @cached_property
    def rows(self) -> dict[str, CheckRow]:
        """By id, in the standard's order."""
        doubts, is_base_flagged = self.result.doubts, bool(self.base_warnings)
        rows = {}
        for check in self.result.checks:
            rows[check.id] = CheckRow(
                result=check,
                standard=self.standard,
                doubts=tuple(doubt for doubt in doubts if check.id in (doubt.checks or ())),
                confirmations=tuple(each for each in self.result.confirmations if check.id in each.checks),
                is_base_flagged=is_base_flagged,
            )
        return rows

    def by_urgency(self) -> list[CheckRow]:
        """Failures first. Within a status: what is in doubt, then indicators, then requirements, then advice.

        An overall level leads its status. Its rows decide nothing by themselves, and come last.
        """

        def urgency(row: CheckRow) -> tuple[int, ...]:
            check = row.result
            is_scored, is_requirement = check.weight is not None, check.kind != "indicator"
            status = _URGENCY.index(row.status)
            return is_scored, status, not check.levels, not row.doubts, not check.is_binding, is_requirement

        return sorted(self.rows.values(), key=urgency)

    def deciding_rows(self) -> list[CheckRow]:
        """The binding checks that made the dossier fail, or left it undetermined."""
        return [self.rows[check.id] for check in self.assessment.deciding_checks()]

    @property
    def with_doubts(self) -> Text:
        """To follow the verdict: `, with 2 doubts`."""
        return with_doubts(len(self.result.doubts))

    @property
    def counts(self) -> Text:
        """Scored rows are counted apart, since one that misses a grade fails nothing by itself."""
        counts = tally(Counter(check.status for check in self.result.checks if check.weight is None))
        if self.standard.scored_rows:
            return wording.WITH_SCORED_ROWS.format(counts=counts, rows=len(self.standard.scored_rows))
        return counts

    @property
    def base_warnings(self) -> list[Finding]:
        return [warning for warning in self.result.warnings if warning.code == BaseNotEarlier.code]

    @property
    def plain_warnings(self) -> list[Finding]:
        """Those that are no doubts."""
        return [warning for warning in self.result.warnings if not warning.doubt]

    def confirmation_text(self, confirmation: Confirmation) -> Text:
        return confirmation_text(confirmation, self.standard)

    def scrutiny(self) -> list[Text]:
        """Each open doubt and each confirmation, after its title."""
        return self._titled(self.result.doubts, self.result.confirmations)

    def scrutiny_of(self, row: CheckRow) -> list[Text]:
        return self._titled(row.doubts, row.confirmations)

    def _titled(self, doubts: Iterable[Finding], confirmations: Iterable[Confirmation]) -> list[Text]:
        texts = [wording.DOUBT + wording.COLON + sentence(doubt) for doubt in doubts]
        return texts + [wording.CONFIRMED + wording.COLON + self.confirmation_text(each) for each in confirmations]

    def reported(self) -> list[Text]:
        texts = []
        for reported in self.result.reported:
            variable, amount = self.standard.variables[reported.id], recorded_amount(reported)
            if amount is not None:
                figure = variable.unit.after(amount_text(amount, shown))
                texts.append(wording.REPORTED.format(label=variable.label, figure=figure))
        return texts

    def lacking_evidence(self) -> Text:
        if not self.result.missing_evidence:
            return EMPTY
        checks = COMMA.join(self.rows[name].handle for name in self.result.missing_evidence)
        return wording.NO_EVIDENCE_NAMED.format(checks=checks)

    def attested_note(self) -> Text:
        """What the `*` after a check's name means, if any has one."""
        if any(check.waiver for check in self.result.checks):
            return wording.WAIVED_NOTE
        if any(check.attested for check in self.result.checks):
            return wording.ATTESTED_NOTE
        return EMPTY

    def attested_note_under(self, rows: Iterable[CheckRow]) -> Text:
        """That note for a table of only these rows, if any of them has the `*`."""
        if any(row.result.attested for row in rows):
            return self.attested_note()
        return EMPTY


def confirmation_text(confirmation: Confirmation, standard: Standard) -> Text:
    label = wording.PERIOD
    if confirmation.fact in standard.variables:
        label = named([confirmation.fact], standard)
    return wording.LABELLED.format(label=label, text=confirmation.reason)


def with_doubts(count: int) -> Text:
    if count == 0:
        return EMPTY
    if count == 1:
        return wording.WITH_ONE_DOUBT
    return wording.WITH_DOUBTS.format(count=count)


def placed(finding: Finding) -> Text:
    """A finding with its mend, after its place if it has one."""
    if finding.file:
        return Text.of(f"{finding.place}: ") + sentence(finding)
    return sentence(finding)


def tally(counts: Mapping[str, int]) -> Text:
    """`3 pass, 1 fail`."""
    present = [status for status in STATUS if counts.get(status)]
    return wording.PAUSE.join(wording.COUNT.format(count=counts[status], status=STATUS[status]) for status in present)
