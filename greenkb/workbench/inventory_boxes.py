"""An inventory's lines as the boxes of a page, with each finding beside the box that it is about."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from greenkb.base import limits
from greenkb.base.problems import Problem
from greenkb.base.text import EMPTY, Text
from greenkb.forms.box_keys import INVENTORY_LINE, BoxKey
from greenkb.forms.inventory_form import (
    InventoryForm,
    InventoryWords,
    LineCells,
    amount_apart,
    amount_together,
    cell_text,
    column_label,
)
from greenkb.forms.unit_controls import FigureAndUnit
from greenkb.inventory.lines import DETAILS, INVENTORY
from greenkb.lca.completeness_diagnostics import FlowContradictsFacts, SourcesLacking, YearInFuture
from greenkb.lca.finding_diagnostics import DataTooOld, LargeContributorUnsourced
from greenkb.lca.study import Study
from greenkb.model.variables import Term
from greenkb.sheets.template_wording import REMARKS_COLUMN, UNIT_COLUMN
from greenkb.workbench import case_wording as wording

_UNIT = "amount.unit"
MAIN_COLUMNS = ("stage", "process", "flow", "amount", _UNIT, "source", "year")
_ONLY_IF_FILLED = {term.id for term in DETAILS}
_FURTHER_COLUMNS = [name for name in INVENTORY.columns if name not in MAIN_COLUMNS and name not in _ONLY_IF_FILLED]
# Findings that have the place of a line, but are mended in one of its boxes.
_MENDED_IN = {
    SourcesLacking.code: "source",
    LargeContributorUnsourced.code: "source",
    DataTooOld.code: "year",
    YearInFuture.code: "year",
    FlowContradictsFacts.code: "amount",
}
_OWN_LABELS = {_UNIT: UNIT_COLUMN, "remarks": REMARKS_COLUMN}


@dataclass(frozen=True, slots=True)
class InventoryBox:
    name: str
    column: str
    label: Text
    text: Text
    options: Sequence[Term]
    problems: Sequence[Problem]
    hint: Text


@dataclass(frozen=True, slots=True)
class InventoryRow:
    """`problems` are those about the line as a whole."""

    number: int
    main: Sequence[InventoryBox]
    further: Sequence[InventoryBox]
    problems: Sequence[Problem]
    summary: Text  # of the further boxes that are filled
    is_blank: bool


def posted_lines(form: Mapping[str, str], words: InventoryWords) -> tuple[LineCells, ...]:
    """From boxes such as `line.3.flow`, in the order of the page. A blank line keeps its place."""
    typed: dict[str, dict[str, str]] = {}
    for name, text in form.items():
        key = BoxKey.parse(name)
        if key.is_within(INVENTORY_LINE.subject):
            typed.setdefault(key.record, {})[key.field] = cell_text(text)
    lines = []
    for cells in typed.values():
        cells["amount"] = amount_together(FigureAndUnit(cells.get("amount", ""), cells.pop(_UNIT, "")))
        lines.append({column: words.kept(column, text) for column, text in cells.items() if text})
    while lines and not lines[-1]:
        lines.pop()
    if len(lines) > limits.SHEET_ROWS:
        raise limits.exceeded(wording.INVENTORY_LINES, limits.SHEET_ROWS)
    return tuple(lines)


def inventory_rows(
    form: InventoryForm, words: InventoryWords, problems: Mapping[str, Sequence[Problem]], study: Study | None
) -> list[InventoryRow]:
    """Its lines, and a blank one to add to. `problems` are by the written key of their box or line."""
    from_facts = {}
    if study:
        from_facts = {line.place.cell: line.amount for line in reversed(study.lines) if line.fact}
    rows = []
    for number, line in enumerate((*form.lines, {}), 1):
        key = INVENTORY_LINE.at_record(number)
        hints = dict(wording.INVENTORY_HINTS)
        stated = from_facts.get(str(key))
        if stated:
            hints["amount"] = Text.of(amount_apart(stated.written).text)
            hints[_UNIT] = Text.of(amount_apart(stated.written).unit)
        boxes = _boxes(key, line, words, problems, hints)
        further = boxes[len(MAIN_COLUMNS) :]
        row = InventoryRow(
            number=number,
            main=boxes[: len(MAIN_COLUMNS)],
            further=further,
            problems=[each for each in problems.get(str(key), ()) if each.code not in _MENDED_IN],
            summary=_summary(further, line, words, is_from_fact=stated is not None),
            is_blank=not line,
        )
        rows.append(row)
    return rows


def _boxes(
    key: BoxKey,
    line: LineCells,
    words: InventoryWords,
    problems: Mapping[str, Sequence[Problem]],
    hints: Mapping[str, Text],
) -> list[InventoryBox]:
    amount = amount_apart(line.get("amount", ""))
    cells = {**line, "amount": amount.text, _UNIT: amount.unit}
    boxes = []
    for column in dict.fromkeys((*MAIN_COLUMNS, *_FURTHER_COLUMNS, *line)):
        text = Text.of(cells.get(column, ""))
        if column not in words.options:  # a drop-down goes by ids
            text = words.shown(column, cells.get(column, ""))
        of_line = [each for each in problems.get(str(key), ()) if _MENDED_IN.get(each.code) == column]
        name = str(key.child(column))
        box = InventoryBox(
            name=name,
            column=column,
            label=_OWN_LABELS.get(column, column_label(column)),
            text=text,
            options=words.options.get(column, ()),
            problems=[*problems.get(name, ()), *of_line],
            hint=hints.get(column, EMPTY),
        )
        boxes.append(box)
    return boxes


def _summary(further: Sequence[InventoryBox], line: LineCells, words: InventoryWords, is_from_fact: bool) -> Text:
    parts = [box.label + " " + words.shown(box.column, line[box.column]) for box in further if box.column in line]
    if is_from_fact:
        parts.insert(0, wording.AMOUNT_FROM_FACT)
    return Text.of(" · ").join(parts)
