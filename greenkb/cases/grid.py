"""The columns of the grid of plants by indicators."""

from collections.abc import Sequence
from dataclasses import dataclass

from greenkb.base.text import EMPTY, Text
from greenkb.cases import wording
from greenkb.cases.casework import Casework
from greenkb.cases.indexing import recorded_result
from greenkb.cases.records import CaseSummary, IndicatorFigure, Measure
from greenkb.explain.rows import CheckRow
from greenkb.explain.view import with_doubts
from greenkb.explain.wording import ATTESTED_MARK, WAIVED_NOTE
from greenkb.model.phrases import STATUS


@dataclass(frozen=True, slots=True)
class GridColumn:
    """It `is_attested`, and its title has the `*`, only if that holds of all the cases in it."""

    measure: Measure
    title: Text
    is_attested: bool

    def mark(self, figure: IndicatorFigure) -> str:
        """The `*` of one case, where the title has none. One plant may waive what another measures."""
        if figure.is_attested and not self.is_attested:
            return ATTESTED_MARK
        return ""

    def status(self, figure: IndicatorFigure) -> Text:
        return STATUS[figure.status] + with_doubts(figure.doubts) + self.mark(figure)


def grid_columns(cases: Sequence[CaseSummary], work: Casework) -> list[GridColumn]:
    """One for each indicator that any of the cases has."""
    rows_by_case: dict[str, dict[str, CheckRow]] = {}
    columns = []
    for (name, unit), case in _cases_giving_titles(cases).items():
        if case.id not in rows_by_case:
            rows_by_case[case.id] = _recorded_rows(case, work)
        row = rows_by_case[case.id][name]
        title = row.marked_label
        if unit:
            title = wording.WITH_UNIT.format(label=title, unit=unit)
        columns.append(GridColumn((name, unit), title, row.result.attested))
    return columns


def grid_note(cases: Sequence[CaseSummary]) -> Text:
    """What a `*` means, if any of the cases has one."""
    for case in cases:
        if any(figure.is_attested for figure in case.indicators.values()):
            return WAIVED_NOTE
    return EMPTY


def _cases_giving_titles(cases: Sequence[CaseSummary]) -> dict[Measure, CaseSummary]:
    """For each indicator, the first case in which it is not attested, or else the first that has it."""
    first: dict[Measure, CaseSummary] = {}
    first_not_attested: dict[Measure, CaseSummary] = {}
    for case in cases:
        for measure, figure in case.measures().items():
            first.setdefault(measure, case)
            if not figure.is_attested:
                first_not_attested.setdefault(measure, case)
    return first | first_not_attested


def _recorded_rows(case: CaseSummary, work: Casework) -> dict[str, CheckRow]:
    revision = work.store.revision(case.id, case.revision)
    standard = work.judged(revision.state).standard
    return {check.id: CheckRow(check, standard) for check in recorded_result(revision, work.store).checks}
