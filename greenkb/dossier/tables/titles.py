"""A title that says that a sheet's figures are not the period's own: a plan, a half-year, an earlier year."""

import re
from collections.abc import Iterator

from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.cells import filled
from greenkb.reading.fact_table import SheetTables
from greenkb.reading.spans import sole_year
from greenkb.reading.tree import Scalar

_TITLE_ROWS = 5
_LONGEST_TITLE = 60
_PLAN = re.compile(r"计划|目标|预算|预测|预计|\b(?:plan|targets?|budget|forecast)\b", re.I)
_OUTCOME = re.compile("完成|实际|实绩|执行|计划[部处科]|actual", re.I)
_PART_OF_A_YEAR = re.compile(r"[上下]半年|[一二三四1-4]季度|\b(?:[HQ][1-4])\b|half.year", re.I)
_MONTH_RUN = re.compile(r"(?<!\d)(\d\d?)\s*月?\s*[-~—–至到]\s*(\d\d?)\s*月")
_ONE_MONTH = re.compile(r"(?<!\d)(?:0?[1-9]|1[01])\s*月(?!\s*\d)")  # December's form has the whole year's figures
_DATE_OR_EDITION = re.compile("日期|时间|版|修订|文号|date", re.I)


def title_of_other_figures(sheet: SheetTables, year: int | None) -> Scalar | None:
    """The sheet's name, or a line over its table, if that speaks against its figures being those of `year`."""
    for title in _titles(sheet):
        text = plain_characters(title.text)
        if _DATE_OR_EDITION.search(text):
            continue
        if _is_of_a_plan(text, sheet) or _is_of_another_time(text, sheet, year):
            return title
    return None


def _titles(sheet: SheetTables) -> Iterator[Scalar]:
    yield Scalar(sheet.title, sheet.rows[0][0].place)
    for row in sheet.rows[:_TITLE_ROWS]:
        cells = filled(row)
        if len(cells) > 2:
            return
        if len(cells) == 1 and len(cells[0].text) <= _LONGEST_TITLE:
            yield cells[0]


def _is_of_a_plan(text: str, sheet: SheetTables) -> bool:
    """A table of plans may have a column of what was achieved, and that is the one that is read."""
    if not _PLAN.search(text) or _OUTCOME.search(text):
        return False
    headers: list[str] = []
    for table in sheet.tables:
        headers.extend(column.title.text for column in table.header.columns)
    return not any(map(_OUTCOME.search, headers))


def _is_of_another_time(text: str, sheet: SheetTables, year: int | None) -> bool:
    """Columns that name their own time go before a title. A later year may be that of the application."""
    if sheet.has_months or sheet.names_years:
        return False
    stated = sole_year(text)
    if stated and year and stated != year:
        return stated < year
    run = _MONTH_RUN.search(text)
    if run:
        return 0 <= int(run[2]) - int(run[1]) < 11
    if text.count("月") == 1 and _ONE_MONTH.search(text):
        return True
    return _PART_OF_A_YEAR.search(text) is not None
