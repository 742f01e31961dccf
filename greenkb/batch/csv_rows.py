"""Results as CSV, with a row for each check. The header is the same in both languages, for scripts."""

import csv
import io
from collections.abc import Iterable, Mapping

from greenkb.assessment.assess import Refused
from greenkb.assessment.result import Range
from greenkb.base.text import Lang, Text, inert
from greenkb.explain.levels import scores_text
from greenkb.explain.rows import CheckRow, sentence
from greenkb.explain.view import ResultView, placed

_CHECK_COLUMNS = ("dossier", "standard", "verdict", "check", "kind", "label", "status", "value", "unit", "min", "max")
_DETAIL_COLUMNS = ("margin", "clause", "missing", "message")
_BASE_COLUMNS = ("base_value", "change", "trend")
# Scripts may count columns, so new ones go at the end.
_DOUBT_COLUMNS = ("doubts", "confirmed", "warnings")
_MARK_COLUMNS = ("attested",)
_YES_OR_NO = {True: "yes", False: "no"}


def csv_header(with_base: bool) -> bytes:
    columns = _columns(with_base)
    return _written([dict(zip(columns, columns, strict=True))], with_base)


def csv_rows(view: ResultView, lang: Lang) -> bytes:
    """What belongs to no one check, such as a warning about the file, stands in the dossier's first row."""
    rows = [_check_row(row, view, lang) for row in view.rows.values()]
    doubts = [placed(doubt) for doubt in view.result.doubts if not doubt.checks]
    confirmations = [view.confirmation_text(each) for each in view.result.confirmations if not each.checks]
    first = rows[0]
    first["doubts"] = _cell([first["doubts"], *doubts], lang)
    first["confirmed"] = _cell([first["confirmed"], *confirmations], lang)
    first["warnings"] = _cell(map(placed, view.plain_warnings), lang)
    return _written(rows, with_base=view.result.has_base)


def refused_csv_rows(refused: Refused, lang: Lang, with_base: bool) -> bytes:
    heading = {"dossier": inert(refused.id), "standard": inert(refused.standard)}
    rows = []
    for problem in refused.refusal.problems:
        message = inert(f"{problem.place}: {problem.sentence()[lang]}")
        rows.append({**heading, "verdict": refused.status, "status": refused.status, "message": message})
    return _written(rows, with_base)


def _check_row(row: CheckRow, view: ResultView, lang: Lang) -> dict[str, str | None]:
    check, limit = row.result, row.result.limit or Range()
    messages = [row.cause(), *(sentence(warning) for warning in view.plain_warnings if warning.fact == row.id)]
    if check.weight or check.levels:
        messages = [row.grade(), scores_text(row), *messages]
    if check.base:
        messages += map(sentence, view.base_warnings)
    cells = {
        "dossier": inert(view.result.dossier),
        "standard": view.result.standard,
        "verdict": view.result.status,
        "check": check.id,
        "kind": check.kind,
        "label": inert(check.label),
        "status": check.status,
        "value": check.interval or check.value,
        "unit": check.unit,
        "min": limit.min,
        "max": limit.max,
        "margin": check.margin,
        "clause": inert(check.clause),
        "missing": " ".join(check.missing),
        "message": _cell(messages, lang),
        "doubts": _cell(map(sentence, row.doubts), lang),
        "confirmed": _cell(map(view.confirmation_text, row.confirmations), lang),
        "attested": _YES_OR_NO[check.attested],
    }
    if check.base:
        cells.update(
            base_value=check.base.interval or check.base.value, change=check.base.change, trend=check.base.trend
        )
    return cells


def _cell(texts: Iterable[Text | str | None], lang: Lang) -> str:
    return inert(" ".join(Text.of(text)[lang] for text in texts if text))


def _columns(with_base: bool) -> tuple[str, ...]:
    if with_base:
        return _CHECK_COLUMNS + _DETAIL_COLUMNS + _BASE_COLUMNS + _DOUBT_COLUMNS + _MARK_COLUMNS
    return _CHECK_COLUMNS + _DETAIL_COLUMNS + _DOUBT_COLUMNS + _MARK_COLUMNS


def _written(rows: Iterable[Mapping[str, str | None]], with_base: bool) -> bytes:
    text = io.StringIO()
    csv.DictWriter(text, _columns(with_base)).writerows(rows)
    return text.getvalue().encode(errors="replace")
