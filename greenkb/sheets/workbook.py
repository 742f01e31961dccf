"""An empty dossier as a workbook that a plant can fill in with no manual."""

from collections.abc import Iterable, Sequence
from io import BytesIO

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from greenkb.base.text import EMPTY, Lang, Text, clause_text
from greenkb.inventory.lines import DATA, INVENTORY
from greenkb.model.lca import BASES, KINDS, Form
from greenkb.model.standard import Standard
from greenkb.model.variables import NO, YES, Term
from greenkb.reading.layout import TITLE_LENGTH
from greenkb.sheets.cells import Sheet, workbook_to
from greenkb.sheets.layout import Field
from greenkb.sheets.templates import ADVICE, HEADER, Facts, Row, fact_row, groups_of, heading_rows

_BLANK_RECORDS, _SPARE_ROWS = 12, 5
_UNIT, _EVIDENCE = HEADER[3], HEADER[4]
_LCA_ADVICE = Text(
    "填统计期总量和单位，不适用的行请删去，其他物质可加行。运输距离写单位（如 40 km）。有联产品或副产品时，各加一行，按价值分配的还要填单价（如 1200 元/t）。",
    "Give the period's totals with their units; delete the rows that do not apply, and add others. A distance needs its unit (40 km). Add a row for each co-product or by-product, with a price (1200 CNY/t) where allocation is by value.",
)


def workbook_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    with workbook_to(out := BytesIO()) as book:
        _Template(book, standard, lang).build(facts)
    return out.getvalue()


class _Template:
    def __init__(self, book: Workbook, standard: Standard, lang: Lang) -> None:
        self._standard, self._book = standard, book
        self._lang: Lang = lang
        self._choices: dict[tuple[str, ...], int] = {}  # each drop-down's items, and their row on the hidden sheet
        self._hidden = Text("选项", "Choices")[lang]

    def build(self, facts: Facts) -> None:
        standard, lang, groups = self._standard, self._lang, groups_of(self._standard, facts)
        sheet = Sheet(self._book, Text("填报表", "Dossier")[lang], (30, 42, 20, 9, 22, 15, 16, 58), frozen_rows=3)
        sheet.across(standard.heading.title[lang] + f" {standard.heading.designation}", "title")
        sheet.across(
            (
                Text("请填写黄色单元格。", "Fill in the yellow cells. ")
                + ADVICE
                + Text("", " ").join(("", *standard.heading.notes))
            )[lang],
            "remark",
        )
        sheet.add([(title[lang], "header") for title in HEADER])
        self._group(sheet, Text("基本信息", "Heading"), heading_rows(standard))
        for title, fields in groups.items():
            self._group(sheet, title, [self._row(field, facts) for field in fields])
        for_report = [
            Row(f"report.{each.term.id}", each.term.label, clause=clause_text(each.clause))
            for each in standard.report_items
        ]
        if standard.lca.forms and not standard.lca.allocation:
            for_report.append(
                Row(
                    "lca.allocation",
                    Text("生命周期数据的分配方法", "Basis of allocation"),
                    options=tuple(BASES.values()),
                )
            )
        self._group(sheet, Text("评价报告所需信息（选填）", "For the report (optional)"), for_report)
        for field in (each for fields in groups.values() for each in fields if each.variable.kind == "list"):
            self._list(field)
        for form in standard.lca.forms:
            self._form(form)
        hidden = Sheet(self._book, self._hidden, ())
        hidden.raw.sheet_state = "hidden"
        for items in self._choices:
            hidden.add([(item, "plain") for item in items])

    def _row(self, field: Field, facts: Facts) -> Row:
        if field.variable.kind != "list":
            return fact_row(field, facts)
        where = Text("在工作表“{}”中填写", "Fill in the sheet '{}'").format(self._title(field))
        return Row("", field.variable.label, clause=field.clause, guidance=where)

    def _title(self, field: Field) -> str:
        label = field.variable.label[self._lang]
        return (field.variable.id if set(label) & set("\\/?*[]:'") else label)[:TITLE_LENGTH]

    def _group(self, sheet: Sheet, title: Text, rows: Sequence[Row]) -> None:
        lang = self._lang
        if rows:
            sheet.add([(title[lang], "group"), *[("", "group")] * (len(HEADER) - 1)])
        for row in rows:
            is_fact = row.name in self._standard.variables
            variable = self._standard.variables.get(row.name)
            sheet.add(
                [
                    (row.name, "soft"),
                    (row.label[lang], "plain"),
                    (row.value[lang], "entry" if row.name not in ("", "standard") else "plain"),
                    (row.unit, "plain"),
                    ("", "entry" if is_fact else "plain"),
                    ("", "entry" if variable and (variable.measured or variable.citations) else "plain"),
                    (row.clause[lang], "soft"),
                    (row.guidance[lang], "soft"),
                ]
            )
            self._drop_down(sheet, f"C{sheet.rows}", row.options)

    def _list(self, field: Field) -> None:
        owner, lang = field.variable, self._lang
        columns: list[tuple[Text, tuple[Term, ...]]] = []
        for each in owner.stated_fields:
            columns.append((each.label + (f" ({each.unit.symbol})" if each.unit.symbol else EMPTY), each.options))
            columns += [(_UNIT, ())] * (each.kind == "measure")
        sheet = Sheet(self._book, self._title(field), [22] * (len(columns) + 1), frozen_rows=3)
        sheet.across(owner.label[lang], "title")
        factors = Text("；", "; ").join(
            each.item.label
            + " "
            + (
                each.constant.text
                if each.constant
                else Text("须自填（{}）", "own factor needed ({})").format(each.unit.symbol)
            )
            for each in owner.factors
        )
        advice = Text("每行一条，按顺序填写。", "One record a row, in order. ") + field.guidance
        sheet.across(
            (advice + Text("。系数留空则用：{}。", ". With no own factor: {}.").format(factors) if factors else advice)[
                lang
            ],
            "remark",
        )
        self._table(
            sheet,
            [*columns, (_EVIDENCE, ())],
            [()] * min(owner.count[1] if owner.count else _BLANK_RECORDS, _BLANK_RECORDS),
        )

    def _form(self, form: Form) -> None:
        method, lang = self._standard.lca, self._lang
        stages = tuple(method.stages[each] for each in method.boundary) or tuple(method.stages.values())
        modes = tuple(flow.term for flow in method.flows.values() if flow.kind == "transport")
        options = {
            "stage": stages,
            "kind": tuple(KINDS.values()),
            "data": tuple(DATA.values()),
            "transport": modes,
            "toxic": (YES, NO),
            "omitted": (YES, NO),
        }
        columns = [(column.label, options.get(column.id, ())) for column in INVENTORY.columns.values()]
        columns.insert(5, (_UNIT, ()))
        title = f"LCA {form.clause.rpartition(' ')[2]} {form.label[lang]}"
        sheet = Sheet(self._book, title, (16, 20, 18, 24, 12, 8, 20, *[11] * (len(columns) - 7)), frozen_rows=3)
        sheet.across(f"{form.label[lang]} [{clause_text(form.clause)[lang]}]", "title")
        sheet.across(_LCA_ADVICE[lang], "remark")
        rows = [
            (method.stages[form.stage].label, form.label, KINDS[kind].label, method.flows[flow].term.label)
            for kind, flow in form.rows
        ]
        self._table(sheet, columns, [*rows, *[()] * _SPARE_ROWS])

    def _table(
        self, sheet: Sheet, columns: Sequence[tuple[Text, tuple[Term, ...]]], rows: Iterable[Sequence[Text]]
    ) -> None:
        sheet.add([(title[self._lang], "header") for title, _ in columns])
        first = sheet.rows + 1
        for row in rows:
            sheet.add([*((cell[self._lang], "plain") for cell in row), *[("", "entry")] * (len(columns) - len(row))])
        for index, (_, options) in enumerate(columns, 1):
            self._drop_down(
                sheet, f"{get_column_letter(index)}{first}:{get_column_letter(index)}{sheet.rows + 100}", options
            )

    def _drop_down(self, sheet: Sheet, cells: str, options: Sequence[Term]) -> None:
        if options:
            row = self._choices.setdefault(tuple(each.label[self._lang] for each in options), len(self._choices) + 1)
            source = f"{quote_sheetname(self._hidden)}!$A${row}:${get_column_letter(len(options))}${row}"
            sheet.raw.data_validations.append(DataValidation("list", source, allow_blank=True, sqref=cells))
