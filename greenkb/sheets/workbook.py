"""An empty dossier as a workbook that a plant can fill in with no manual."""

from collections.abc import Sequence
from io import BytesIO

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from greenkb.base.text import SEMICOLON, Lang, Text, clause_text
from greenkb.model.lca import BASES
from greenkb.model.phrases import qualified_label
from greenkb.model.standard import Standard
from greenkb.model.variables import Term, Variable
from greenkb.reading.layout import TITLE_LENGTH
from greenkb.sheets import template_wording as wording
from greenkb.sheets.cells import NOT_IN_TITLES, Sheet, Styled, workbook_to
from greenkb.sheets.layout import Field
from greenkb.sheets.lca_sheets import LcaSheet, lca_sheets
from greenkb.sheets.templates import Facts, TemplateColumn, TemplateRow, fact_row, groups_of, heading_rows

_BLANK_RECORDS = 12
_COLUMNS_ON_SCREEN = 10
_DOSSIER_WIDTHS = (30, 40, 20, 9, 20, 14, 14, 52, 20)


def workbook_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    out = BytesIO()
    with workbook_to(out) as book:
        _Template(book, standard, lang).build(facts)
    return out.getvalue()


class _Template:
    def __init__(self, book: Workbook, standard: Standard, lang: Lang) -> None:
        self._standard = standard
        self._book = book
        self._lang: Lang = lang
        self._choices: dict[tuple[str, ...], int] = {}  # each drop-down's items, and their row on the hidden sheet

    def build(self, facts: Facts) -> None:
        groups = groups_of(self._standard, facts)
        self._dossier_sheet(groups, facts)
        for fields in groups.values():
            for field in fields:
                if field.variable.kind == "list":
                    self._list_sheet(field)
        for layout in lca_sheets(self._standard):
            self._life_cycle_sheet(layout)
        hidden = Sheet(self._book, wording.CHOICES_SHEET[self._lang], ())
        hidden.raw.sheet_state = "hidden"
        for items in self._choices:
            hidden.add([(item, "plain") for item in items])

    def _dossier_sheet(self, groups: dict[Text, list[Field]], facts: Facts) -> None:
        heading, lang = self._standard.heading, self._lang
        sheet = Sheet(self._book, wording.DOSSIER_SHEET[lang], _DOSSIER_WIDTHS, frozen_rows=3)
        sheet.hide_first_column()  # the codes are for scripts and for reading it back, and people go by the labels
        sheet.across(self._standard.with_edition(heading.title + f" {heading.designation}")[lang], "title")
        sheet.across(wording.BETWEEN_SENTENCES.join((wording.WORKBOOK_ADVICE, *heading.notes))[lang], "remark")
        sheet.add([(title[lang], "header") for title in wording.HEADER])
        self._group(sheet, wording.HEADING_GROUP, self._heading_rows())
        for title, fields in groups.items():
            self._group(sheet, title, [self._row(field, facts) for field in fields])
        self._group(sheet, wording.REPORT_GROUP, self._report_rows())
        self._fix_labels(sheet)

    def _fix_labels(self, sheet: Sheet) -> None:
        """A label that is typed over would part from its hidden code. A row that is added has none, and is free."""
        rule = DataValidation("custom", '$A4=""', sqref=f"B4:B{sheet.rows}", showErrorMessage=True)
        rule.error = wording.LABEL_IS_FIXED[self._lang]
        sheet.raw.data_validations.append(rule)

    def _heading_rows(self) -> list[TemplateRow]:
        named, *others = heading_rows(self._standard)
        return [named._replace(guidance=wording.LEAVE_AS_IT_IS.format(standard=self._standard.name)), *others]

    def _report_rows(self) -> list[TemplateRow]:
        standard = self._standard
        rows = [
            TemplateRow(f"report.{each.term.id}", each.term.label, clause=clause_text(each.clause))
            for each in standard.report_items
        ]
        if standard.lca.forms and not standard.lca.allocation:
            rows.append(TemplateRow("lca.allocation", wording.ALLOCATION, options=tuple(BASES.values())))
        if standard.lca.forms:
            rows.append(TemplateRow("lca.grid", wording.GRID, guidance=wording.GRID_GUIDANCE))
        return rows

    def _row(self, field: Field, facts: Facts) -> TemplateRow:
        if field.variable.kind != "list":
            return fact_row(field, facts)
        where = wording.IN_OWN_SHEET.format(title=self._sheet_title(field.variable))
        return TemplateRow("", qualified_label(field.variable), clause=field.clause, guidance=where)

    def _sheet_title(self, variable: Variable) -> str:
        label = variable.label[self._lang]
        lists = [each for each in self._standard.facts if each.kind == "list" and each is not variable]
        is_shared = any(each.label[self._lang][:TITLE_LENGTH] == label[:TITLE_LENGTH] for each in lists)
        if is_shared or set(label) & set(NOT_IN_TITLES):
            return variable.id[:TITLE_LENGTH]
        return label[:TITLE_LENGTH]

    def _group(self, sheet: Sheet, title: Text, rows: Sequence[TemplateRow]) -> None:
        if not rows:
            return
        sheet.add([(text, "group") for text in _padded(["", title[self._lang]], len(wording.HEADER))])
        for row in rows:
            sheet.add(self._cells(row))
            self._drop_down(sheet, f"C{sheet.rows}", row.options)

    def _cells(self, row: TemplateRow) -> list[Styled]:
        lang = self._lang
        variable = self._standard.variables.get(row.name)
        is_fact = variable is not None
        takes_method = variable is not None and bool(variable.measured or variable.citations)
        return [
            (row.name, "soft"),
            (row.label[lang], "plain"),
            (row.value[lang], _style(to_fill=row.name not in ("", "standard"))),
            (row.unit, "plain"),
            ("", _style(to_fill=is_fact)),
            ("", _style(to_fill=takes_method)),
            (row.clause[lang], "soft"),
            (row.guidance[lang], "soft"),
            ("", _style(to_fill=is_fact or row.name == "period")),
        ]

    def _list_sheet(self, field: Field) -> None:
        owner, lang = field.variable, self._lang
        columns = []
        for each in owner.stated_fields:
            title = each.label
            if each.unit.symbol:
                title += f" ({each.unit.symbol})"
            columns.append(TemplateColumn(title, each.options))
            if each.kind == "measure":
                columns.append(TemplateColumn(wording.UNIT_COLUMN))
        columns += [TemplateColumn(wording.EVIDENCE_COLUMN), TemplateColumn(wording.CONFIRMED_COLUMN)]
        sheet = Sheet(self._book, self._sheet_title(owner), [22] * len(columns), frozen_rows=3)
        sheet.across(qualified_label(owner)[lang], "title")
        sheet.across(_list_advice(field)[lang], "remark")
        _, most = owner.count or (0, _BLANK_RECORDS)
        self._table(sheet, columns, [], blank_rows=min(most, _BLANK_RECORDS))

    def _life_cycle_sheet(self, layout: LcaSheet) -> None:
        lang = self._lang
        sheet = Sheet(self._book, layout.name[lang], [column.width for column in layout.columns], frozen_rows=3)
        if layout.header_fields:
            sheet.title_with_fields(layout.title[lang], [field[lang] for field in layout.header_fields])
        else:
            sheet.across(layout.title[lang], "title")
        sheet.across(layout.advice[lang], "remark", columns=_COLUMNS_ON_SCREEN)
        self._table(sheet, layout.columns, layout.rows, blank_rows=layout.blank_rows)

    def _table(
        self, sheet: Sheet, columns: Sequence[TemplateColumn], rows: Sequence[Sequence[Text]], blank_rows: int
    ) -> None:
        """`rows` are the printed beginnings of the first rows; all other cells are to be filled in."""
        sheet.add([(column.title[self._lang], "header") for column in columns])
        first = sheet.rows + 1
        for row in [*rows, *[()] * blank_rows]:
            texts = _padded([cell[self._lang] for cell in row], len(columns))
            sheet.add([(text, _style(to_fill=not text)) for text in texts])
        for index, column in enumerate(columns, 1):
            letter = get_column_letter(index)
            self._drop_down(sheet, f"{letter}{first}:{letter}{sheet.rows + 100}", column.options)

    def _drop_down(self, sheet: Sheet, cells: str, options: Sequence[Term]) -> None:
        if not options:
            return
        row = self._choices.setdefault(tuple(each.label[self._lang] for each in options), len(self._choices) + 1)
        hidden = quote_sheetname(wording.CHOICES_SHEET[self._lang])
        source = f"{hidden}!$A${row}:${get_column_letter(len(options))}${row}"
        sheet.raw.data_validations.append(DataValidation("list", source, allow_blank=True, sqref=cells))


def _style(to_fill: bool) -> str:
    if to_fill:
        return "entry"
    return "plain"


def _padded(texts: list[str], length: int) -> list[str]:
    return texts + [""] * (length - len(texts))


def _list_advice(field: Field) -> Text:
    owner = field.variable
    notes = [qualified_label(each) for each in owner.stated_fields if each.qualifier]
    if field.guidance:
        notes.append(field.guidance)
    advice = wording.RECORDS_ADVICE.format(guidance=SEMICOLON.join(notes))
    constants = [each.item.label + " " + each.constant.text for each in owner.factors if each.constant]
    if constants:
        advice += wording.CONSTANT_FACTORS.format(factors=SEMICOLON.join(constants))
    if len(constants) < len(owner.factors):
        advice += wording.OWN_FACTORS
    return advice
