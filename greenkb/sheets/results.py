"""Results as a formatted workbook: a summary, and every check."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import BinaryIO, NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook

from greenkb.assessment.assess import Refused
from greenkb.assessment.result import Finding, Range
from greenkb.base.numbers import decimal_text
from greenkb.base.text import COMMA, SEMICOLON, Lang, Text
from greenkb.explain.levels import next_level_text, scores_text
from greenkb.explain.rows import CheckRow, joined, named
from greenkb.explain.view import ResultView, placed, with_doubts
from greenkb.explain.wording import SPACE
from greenkb.model.phrases import MARK, STATUS
from greenkb.model.scoring_phrases import kind_text
from greenkb.sheets import results_wording as wording
from greenkb.sheets.cells import Sheet, Styled, workbook_to

_ROWS_A_SHEET = 1_000_000
_SHOWN_BY_EXCEL = 11  # characters of a number in the General format
_NEW_LINE = Text.of("\n")


class ResultRows(NamedTuple):
    summary: list[Styled]
    checks: list[list[Styled]]


def result_rows(view: ResultView, lang: Lang) -> ResultRows:
    result, dossier = view.result, view.assessment.dossier
    failed = [row.label for row in view.rows.values() if row.status == "fail" and row.result.is_binding]
    remarks = [
        COMMA.join(failed),
        named(result.missing, view.standard),
        _NEW_LINE.join((*map(placed, view.plain_warnings), *result.notes)),
        _NEW_LINE.join(map(placed, result.doubts)),
        _NEW_LINE.join(map(view.confirmation_text, result.confirmations)),
    ]
    heading = _plain([result.dossier, dossier.applicant, dossier.period, view.standard.name], lang)
    summary = [*heading, _status(result.status, result.doubts, lang), *_plain(remarks, lang)]
    return ResultRows(summary, [_check_row(row, view, lang) for row in view.by_urgency()])


def refused_rows(refused: Refused, lang: Lang) -> ResultRows:
    errors = [placed(Finding.of(problem, lang)) for problem in refused.refusal.problems]
    heading = _plain([refused.id, "", "", refused.standard], lang)
    remarks = _plain(["", "", _NEW_LINE.join(errors), "", ""], lang)
    return ResultRows([*heading, _status(refused.status, (), lang), *remarks], [])


def write_results(results: Iterable[ResultRows], stream: BinaryIO, lang: Lang, with_base: bool) -> None:
    columns = dict(wording.CHECK_COLUMNS)
    if with_base:
        columns.update(wording.BASE_COLUMN)
    with workbook_to(stream) as book:
        summary = _sheet(book, wording.SUMMARY, wording.SUMMARY_COLUMNS, lang)
        details = [_sheet(book, wording.CHECKS, columns, lang)]
        for result in results:
            summary.add(result.summary)
            if details[-1].rows > _ROWS_A_SHEET:
                details.append(_sheet(book, wording.CHECKS + f" {len(details) + 1}", columns, lang))
            for row in result.checks:
                details[-1].add(row)
        _add_filter(summary, len(wording.SUMMARY_COLUMNS))
        for sheet in details:
            _add_filter(sheet, len(columns))


def _sheet(book: Workbook, title: Text, columns: Mapping[Text, int], lang: Lang) -> Sheet:
    sheet = Sheet(book, title[lang], list(columns.values()))
    sheet.add([(column[lang], "header") for column in columns])
    return sheet


def _add_filter(sheet: Sheet, columns: int) -> None:
    sheet.raw.auto_filter.ref = f"A1:{get_column_letter(columns)}{sheet.rows}"


def _check_row(row: CheckRow, view: ResultView, lang: Lang) -> list[Styled]:
    before = [view.result.dossier, kind_text(row.definition), row.id, row.label]
    figure = _plain([_value(row), row.result.unit], lang)
    after = [row.clause, _remarks(row, view)]
    if view.result.has_base:
        after.append(row.trend())
    return [
        *_plain(before, lang),
        _status(row.status, row.doubts, lang),
        *figure,
        _limit(row, lang),
        *_plain(after, lang),
    ]


def _limit(row: CheckRow, lang: Lang) -> Styled:
    text = row.limit(with_unit=False)[lang]
    if row.breaks_a_bound:
        return text, f"broken_{lang}"
    return text, "plain"


def _plain(cells: Iterable[object], lang: Lang) -> list[Styled]:
    styled: list[Styled] = []
    for cell in cells:
        if isinstance(cell, Text):
            styled.append((cell[lang], "plain"))
        else:
            styled.append((cell, "plain"))
    return styled


def _status(status: str, doubts: Sequence[Finding], lang: Lang) -> Styled:
    """A pass with a doubt is not coloured as a pass."""
    text = f"{MARK[status]} {(STATUS[status] + with_doubts(len(doubts)))[lang]}"
    if doubts and status != "fail":
        return text, "undetermined"
    return text, status


def _value(row: CheckRow) -> object:
    """A number, unless Excel would round it onto its limit."""
    if row.result.measured or row.result.levels:
        return row.graded_value()
    if not isinstance(row.amount, Fraction):
        return row.value(with_unit=False)
    text = decimal_text(row.amount, 8, (row.result.limit or Range()).figures)
    if len(text) > _SHOWN_BY_EXCEL:
        return text
    return Decimal(text)


def _remarks(row: CheckRow, view: ResultView) -> Text:
    remarks = [row.margin_and_grade(), joined(SPACE, [row.cause(), scores_text(row), next_level_text(row)])]
    if row.result.attested and row.status != "not_applicable":
        remarks.append(wording.ATTESTED)
    return joined(_NEW_LINE, [joined(SEMICOLON, remarks), *view.scrutiny_of(row)])
