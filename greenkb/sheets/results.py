"""Results as a formatted workbook: a summary, and every check."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import BinaryIO, NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.workbook import Workbook

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.results import CheckResult
from greenkb.assessment.trend import Trend
from greenkb.base.numbers import decimal_text
from greenkb.base.text import COMMA, Lang, Text, clause_text
from greenkb.explain.figures import cause_text, grade_text, limit_of, margin_text, named, trend_text, value_text
from greenkb.model.phrases import KIND, MARK, STATUS
from greenkb.sheets.cells import Sheet, Styled, workbook_to

_SUMMARY = {
    Text("档案", "Dossier"): 22,
    Text("申请单位", "Applicant"): 22,
    Text("报告期", "Period"): 9,
    Text("标准", "Standard"): 28,
    Text("结论", "Verdict"): 16,
    Text("不符合的项目", "Failed"): 34,
    Text("尚需提供", "Still needed"): 34,
    Text("警告与错误", "Warnings and errors"): 50,
}
_CHECKS = {
    Text("档案", "Dossier"): 22,
    Text("类别", "Kind"): 13,
    Text("代码", "Check"): 32,
    Text("名称", "Name"): 40,
    Text("结论", "Status"): 17,
    Text("数值", "Value"): 14,
    Text("单位", "Unit"): 9,
    Text("限值", "Limit"): 18,
    Text("条款", "Clause"): 12,
    Text("说明", "Remarks"): 44,
}
_ROWS_A_SHEET = 1_000_000
_SHOWN_BY_EXCEL = 11  # characters of a number in the General format


class ResultRows(NamedTuple):
    summary: list[Styled]
    checks: list[list[Styled]]


def result_rows(outcome: Outcome, trends: Mapping[str, Trend], lang: Lang) -> ResultRows:
    def row(status: str, before: Iterable[object], after: Iterable[object]) -> list[Styled]:
        cells = [
            [(cell[lang] if isinstance(cell, Text) else cell, "plain") for cell in part] for part in (before, after)
        ]
        return [*cells[0], (f"{MARK[status]} {STATUS[status][lang]}", status), *cells[1]]

    problems = outcome.refusal.problems if isinstance(outcome, Refused) else outcome.warnings
    messages = Text.of("\n").join(
        Text.of(f"{each.place}: " if each.place.file else "") + each.sentence() for each in problems
    )
    if isinstance(outcome, Refused):
        return ResultRows(row("invalid", (outcome.id, "", "", outcome.standard), ("", "", messages)), [])
    dossier, standard = outcome.dossier, outcome.standard
    failed = COMMA.join(
        each.definition.label for each in outcome.checks if each.status == "fail" and each.definition.binding
    )
    notes = Text.of("\n").join(each for each in (messages, *standard.heading.notes) if each)
    summary = row(
        outcome.status,
        (dossier.id, dossier.applicant, dossier.period, standard.name),
        (failed, named(outcome.missing, standard), notes),
    )
    checks = [
        row(
            each.status,
            (dossier.id, KIND[each.kind], each.id, each.definition.label),
            (
                _value(each),
                each.unit,
                limit_of(each, with_unit=False),
                clause_text(each.clause),
                _remarks(each),
                *([trend_text(trends.get(each.id))] if trends else []),
            ),
        )
        for each in outcome.by_urgency()
    ]
    return ResultRows(summary, checks)


def write_results(results: Iterable[ResultRows], stream: BinaryIO, lang: Lang, with_base: bool) -> None:
    with workbook_to(stream) as book:
        _fill(book, results, lang, with_base)


def _fill(book: Workbook, results: Iterable[ResultRows], lang: Lang, with_base: bool) -> None:
    columns = {**_CHECKS, Text("基期", "Base period"): 20} if with_base else _CHECKS
    sheets = [
        _sheet(book, Text("汇总", "Summary"), _SUMMARY, lang),
        _sheet(book, Text("明细", "Checks"), columns, lang),
    ]
    for result in results:
        sheets[0].add(result.summary)
        if sheets[-1].rows > _ROWS_A_SHEET:
            sheets.append(_sheet(book, Text("明细", "Checks") + f" {len(sheets)}", columns, lang))
        for row in result.checks:
            sheets[-1].add(row)
    for sheet in sheets:
        sheet.raw.auto_filter.ref = (
            f"A1:{get_column_letter(len(_SUMMARY if sheet is sheets[0] else columns))}{sheet.rows}"
        )


def _sheet(book: Workbook, title: Text, columns: Mapping[Text, int], lang: Lang) -> Sheet:
    sheet = Sheet(book, title[lang], list(columns.values()))
    sheet.add([(each[lang], "header") for each in columns])
    return sheet


def _value(result: CheckResult) -> object:
    """A number, unless Excel would round it onto its limit."""
    if not isinstance(result.value, Fraction):
        return value_text(result, with_unit=False)
    text = decimal_text(result.value, 8, [figure for _, figure in result.limits])
    return Decimal(text) if len(text) <= _SHOWN_BY_EXCEL else text


def _remarks(result: CheckResult) -> Text:
    attested = (
        Text("据档案声明", "attested") if result.definition.attested and result.status != "not_applicable" else ""
    )
    return Text("；", "; ").join(
        each for each in (margin_text(result), grade_text(result), cause_text(result), attested) if each
    )
