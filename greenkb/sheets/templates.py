"""An empty dossier as YAML or CSV, and the rows that the workbook shares with the CSV file."""

import csv
import io
import json
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Lang, Text, inert
from greenkb.dossier.dossier import Given
from greenkb.model.standard import Standard
from greenkb.model.variables import Term, Variable
from greenkb.sheets.layout import HEADING_LABELS, Field, layout

HEADER = (
    Text("代码", "fact"),
    Text("项目", "label"),
    Text("数值", "value"),
    Text("单位", "unit"),
    Text("证明材料", "evidence"),
    Text("检测方法", "method"),
    Text("条款", "clause"),
    Text("填写说明", "guidance"),
)
ADVICE = Text(
    "不知道的请留空，不要填 0。低于检出限的写作 <0.5。单位可以改，如 万t。",
    "Leave empty what is unknown: never write 0 for it. Below a detection limit, write <0.5. A unit may be changed, to 万t for one.",
)
_CSV_RECORDS = 4
Facts = Mapping[str, Given]


class Row(NamedTuple):
    name: str
    label: Text
    value: Text = EMPTY
    unit: str = ""
    clause: Text = EMPTY
    guidance: Text = EMPTY
    options: tuple[Term, ...] = ()


def groups_of(standard: Standard, facts: Facts) -> dict[Text, list[Field]]:
    return layout(standard, {name: given.value for name, given in facts.items()})


def heading_rows(standard: Standard) -> list[Row]:
    return [
        Row(name, label, Text.of(standard.id) if name == "standard" else EMPTY)
        for name, label in HEADING_LABELS.items()
    ]


def fact_row(field: Field, facts: Facts) -> Row:
    variable, given = field.variable, facts.get(field.variable.id)
    value = EMPTY if not given else variable.value_label(given.value) if variable.options else Text.of(given.written)
    options = variable.options if variable.kind != "choices" else ()
    return Row(
        variable.id, variable.label, value, "" if given else variable.unit.symbol, field.clause, field.guidance, options
    )


def csv_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    rows = heading_rows(standard)
    for field in (each for fields in groups_of(standard, facts).values() for each in fields):
        rows += _record_rows(field) if field.variable.kind == "list" else [fact_row(field, facts)]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(title[lang] for title in HEADER)
    for row in rows:
        guidance = SEMICOLON.join(each for each in (_choices(row.options, by_id=False), row.guidance) if each)
        writer.writerow(
            inert(Text.of(cell)[lang])
            for cell in (row.name, row.label, row.value, row.unit, "", "", row.clause, guidance)
        )
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel misreads Chinese


def yaml_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    advice = Text(
        "数字后面写单位，如 63.48 万t；不知道的留空。",
        "Write each figure with its unit, as in 63.48 万t. Leave empty what is unknown.",
    )
    lines = [f"# {standard.heading.title[lang]}", f"# {advice[lang]}", '#   name: {value: …, evidence: "…", method: …}']
    lines += [f"{row.name}: {row.value[lang]}".ljust(36) + f" # {row.label[lang]}" for row in heading_rows(standard)]
    lines.append("facts:")
    for title, fields in groups_of(standard, facts).items():
        lines += ["", f"  # ---- {title[lang]}"]
        for field in fields:
            variable, given = field.variable, facts.get(field.variable.id)
            notes = (variable.label, _kind(variable), field.clause, field.guidance)
            stated = (
                ""
                if not given
                else given.written
                if variable.options
                else json.dumps(given.written, ensure_ascii=False)
            )
            lines.append(
                f"  {variable.id}: {stated}".ljust(36) + f" # {SEMICOLON.join(each for each in notes if each)[lang]}"
            )
            if variable.kind == "list":
                lines.append(
                    "  # - {"
                    + ", ".join(f"{each.id}: … {each.unit.symbol}".rstrip() for each in variable.stated_fields)
                    + "}"
                )
                lines += [
                    f"  #   {each.id}: {_choices(each.options, by_id=True)[lang]}"
                    for each in variable.fields
                    if each.kind == "choice"
                ]
    if standard.heading.functional_unit:
        lines += [
            "",
            "# lca:",
            "#   inventory:",
            "#     - {stage: production, process: …, flow: CO2, amount: … t, source: …}",
        ]
    lines += (
        [
            "# report:",
            *(f"#   {each.term.id}:".ljust(36) + f" # {each.term.label[lang]}" for each in standard.report_items),
        ]
        if standard.report_items
        else []
    )
    return "\n".join((*lines, "")).encode()


def _kind(variable: Variable) -> Text:
    return Text.of(variable.unit.symbol) if variable.kind == "quantity" else _choices(variable.options, by_id=True)


def _choices(options: tuple[Term, ...], by_id: bool) -> Text:
    return COMMA.join(Text(f"{each.id}（{each.label.zh}）", each.id) if by_id else each.label for each in options)


def _record_rows(field: Field) -> Iterator[Row]:
    owner = field.variable
    for number in range(1, min(owner.count[1] if owner.count else _CSV_RECORDS, _CSV_RECORDS) + 1):
        for index, each in enumerate(owner.stated_fields):
            label, is_first = Text.of("{} {} {}").format(owner.label, number, each.label), number == 1 and not index
            yield Row(
                f"{owner.id}.{number}.{each.id}",
                label,
                EMPTY,
                each.unit.symbol,
                field.clause,
                field.guidance if is_first else EMPTY,
                each.options if number == 1 else (),
            )
