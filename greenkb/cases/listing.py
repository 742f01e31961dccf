"""Finding cases, and their list as a table."""

import csv
import io
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from greenkb.base.text import COMMA, Lang, fold, inert, printable
from greenkb.cases import wording
from greenkb.cases.diagnostics import AmbiguousCase, UnknownCase
from greenkb.cases.records import CaseSummary, IndicatorFigure
from greenkb.model.phrases import STATUS

if TYPE_CHECKING:  # the engine comes with it, which a plain list is spared
    from greenkb.cases.grid import GridColumn


@dataclass(frozen=True, slots=True)
class CaseFilter:
    """What is left empty lets every case through. `only` is `doubts`, `signed` or `unsigned`."""

    words: str = ""
    standard: str = ""
    status: str = ""
    period: str = ""
    only: str = ""

    def apply(self, cases: Iterable[CaseSummary]) -> list[CaseSummary]:
        return [case for case in cases if self._has_fields(case) and self._is_of_kind(case) and self._has_words(case)]

    def _has_fields(self, case: CaseSummary) -> bool:
        pairs = ((self.standard, case.standard), (self.status, case.status), (self.period, case.period))
        return all(wanted in ("", stated) for wanted, stated in pairs)

    def _is_of_kind(self, case: CaseSummary) -> bool:
        match self.only:
            case "doubts":
                return case.doubts > 0
            case "signed":
                return bool(case.signed_by)
            case "unsigned":
                return not case.signed_by
            case _:
                return True

    def _has_words(self, case: CaseSummary) -> bool:
        if not self.words:
            return True
        names = (case.id, case.dossier, case.applicant, case.period, case.standard, case.product.zh, case.product.en)
        text = "|".join(map(fold, names))
        return all(fold(word) in text for word in self.words.split())


def find_case(name: str, cases: Sequence[CaseSummary]) -> CaseSummary:
    """By its id, or by that of its dossier if no other case has it."""
    found = [case for case in cases if case.id == name] or [case for case in cases if case.dossier == name]
    if not found:
        raise UnknownCase(name=name).refusal()
    if len(found) > 1:
        raise AmbiguousCase(name=name, ids=COMMA.join(case.id for case in found)).refusal()
    return found[0]


def listed(case: CaseSummary) -> dict[str, object]:
    """An entry of `greenkb cases list --format json`."""
    return {
        "id": case.id,
        "applicant": case.applicant,
        "standard": case.standard,
        "period": case.period,
        "status": case.status,
        "dossier": case.dossier,
        "doubts": case.doubts,
        "revision": case.revision,
        "updated": case.updated.isoformat(),
        "signed_by": case.signed_by or None,
    }


def list_row(case: CaseSummary, lang: Lang) -> list[str]:
    """Under `wording.LIST_HEADER`."""
    verdict = STATUS[case.status][lang]
    return [
        case.id,
        case.applicant,
        case.dossier,
        case.product[lang],
        case.period,
        verdict,
        str(case.doubts),
        case.signed_by,
    ]


def list_csv(cases: Iterable[CaseSummary], lang: Lang, indicators: Collection["GridColumn"] = ()) -> bytes:
    """For Excel. Each of `indicators` adds two columns: its figure under its title, and its status."""
    header = [title[lang] for title in wording.LIST_HEADER]
    for column in indicators:
        header += [column.title[lang], wording.STATUS_OF.format(indicator=column.title)[lang]]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(inert, header))
    for case in cases:
        row = [inert(printable(cell)) for cell in list_row(case, lang)]
        figures = case.measures()
        for column in indicators:
            row += _figure_cells(column, figures.get(column.measure), lang)
        writer.writerow(row)
    return text.getvalue().encode("utf-8-sig")


def _figure_cells(column: "GridColumn", figure: IndicatorFigure | None, lang: Lang) -> list[str]:
    if figure is None:
        return ["", ""]
    return [figure.value or inert(figure.shown[lang]), column.status(figure)[lang]]
