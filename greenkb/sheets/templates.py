"""An empty dossier as YAML or CSV, and the rows that the workbook shares with the CSV file."""

import csv
import io
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Lang, Text, clause_text, inert
from greenkb.dossier.dossier import Given
from greenkb.model.phrases import periods_text, qualified_label
from greenkb.model.standard import Standard
from greenkb.model.variables import Term, Variable
from greenkb.sheets import template_wording as wording
from greenkb.sheets.layout import HEADING_LABELS, Field, layout

_CSV_RECORDS = 4
_COMMENT_COLUMN = 36
Facts = Mapping[str, Given]


class TemplateRow(NamedTuple):
    name: str
    label: Text
    value: Text = EMPTY
    unit: str = ""
    clause: Text = EMPTY
    guidance: Text = EMPTY
    options: tuple[Term, ...] = ()


class TemplateColumn(NamedTuple):
    title: Text
    options: Sequence[Term] = ()
    width: int = 11


def groups_of(standard: Standard, facts: Facts) -> dict[Text, list[Field]]:
    return layout(standard, {name: given.value for name, given in facts.items()})


def heading_rows(standard: Standard) -> list[TemplateRow]:
    rows = {name: TemplateRow(name, label) for name, label in HEADING_LABELS.items()}
    rows["standard"] = rows["standard"]._replace(value=Text.of(standard.id))
    if standard.heading.periods:
        rows["period"] = rows["period"]._replace(
            clause=clause_text(standard.heading.period_clause),
            guidance=wording.PERIOD_COVERS.format(periods=periods_text(standard.heading)),
        )
    return list(rows.values())


def fact_row(field: Field, facts: Facts) -> TemplateRow:
    variable = field.variable
    row = TemplateRow(variable.id, qualified_label(variable), clause=field.clause, guidance=field.guidance)
    if variable.kind != "choices":  # a drop-down takes one option only
        row = row._replace(options=variable.options)
    given = facts.get(variable.id)
    if not given:
        return row._replace(unit=variable.unit.symbol)
    if variable.options:
        return row._replace(value=variable.value_label(given.value))
    return row._replace(value=Text.of(given.written))


def csv_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    rows = heading_rows(standard)
    for fields in groups_of(standard, facts).values():
        for field in fields:
            if field.variable.kind == "list":
                rows += _record_rows(field)
            else:
                rows.append(fact_row(field, facts))
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(title[lang] for title in wording.HEADER)
    for row in rows:
        guidance = _joined(COMMA.join(each.label for each in row.options), row.guidance)
        cells = (row.name, row.label, row.value, row.unit, "", "", row.clause, guidance, "")
        writer.writerow(inert(Text.of(cell)[lang]) for cell in cells)
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel misreads Chinese


def _record_rows(field: Field) -> list[TemplateRow]:
    """A row for each field of the first few records. Only the first record lists the options."""
    owner = field.variable
    _, most = owner.count or (0, _CSV_RECORDS)
    rows: list[TemplateRow] = []
    for number in range(1, min(most, _CSV_RECORDS) + 1):
        for each in owner.stated_fields:
            label = Text.of(" ").join((owner.label, number, qualified_label(each)))
            row = TemplateRow(f"{owner.id}.{number}.{each.id}", label, unit=each.unit.symbol, clause=field.clause)
            if number == 1:
                row = row._replace(options=each.options)
            if not rows:
                row = row._replace(guidance=_joined(owner.qualifier, field.guidance))
            rows.append(row)
    return rows


def yaml_template(standard: Standard, facts: Facts, lang: Lang) -> bytes:
    lines = [
        f"# {standard.heading.title[lang]}",
        f"# {wording.YAML_ADVICE[lang]}",
        '#   name: {value: …, evidence: "…", method: …, confirmed: "…"}',
        f"# {wording.YAML_CONFIRMED[lang]}",
    ]
    for row in heading_rows(standard):
        lines.append(_commented(f"{row.name}: {row.value[lang]}", _joined(row.label, row.clause, row.guidance)[lang]))
    lines.append("facts:")
    for title, fields in groups_of(standard, facts).items():
        lines += ["", f"  # ---- {title[lang]}"]
        for field in fields:
            lines += _yaml_fact(field, facts, lang)
    if standard.heading.functional_unit:
        lines += ["", "# lca:", "#   inventory:"]
        lines.append("#     - {stage: production, process: …, flow: CO2, amount: … t, source: …}")
    if standard.report_items:
        lines.append("# report:")
        lines += [_commented(f"#   {each.term.id}:", each.term.label[lang]) for each in standard.report_items]
    return "\n".join((*lines, "")).encode()


def _yaml_fact(field: Field, facts: Facts, lang: Lang) -> Iterator[str]:
    variable = field.variable
    notes = _joined(qualified_label(variable), _what_it_takes(variable), field.clause, field.guidance)
    yield _commented(f"  {variable.id}: {_yaml_value(variable, facts)}", notes[lang])
    if variable.kind != "list":
        return
    record = ", ".join(f"{each.id}: … {each.unit.symbol}".rstrip() for each in variable.stated_fields)
    yield f"  # - {{{record}}}"
    for each in variable.stated_fields:
        if each.kind in ("choice", "choices"):
            yield f"  #   {each.id}: {_joined(_what_it_takes(each), each.qualifier)[lang]}"
        elif each.qualifier:
            yield f"  #   {each.id}: {qualified_label(each)[lang]}"


def _yaml_value(variable: Variable, facts: Facts) -> str:
    if variable.id not in facts:
        return ""
    written = facts[variable.id].written
    if variable.options:
        return str(written)
    return json.dumps(written, ensure_ascii=False)


def _what_it_takes(variable: Variable) -> Text:
    """The unit of a figure, or the ids of a choice's options."""
    if variable.kind == "quantity":
        return Text.of(variable.unit.symbol)
    return COMMA.join(Text(f"{each.id}（{each.label.zh}）", each.id) for each in variable.options)


def _commented(line: str, comment: str) -> str:
    return f"{line.ljust(_COMMENT_COLUMN)} # {comment}"


def _joined(*notes: Text) -> Text:
    return SEMICOLON.join(each for each in notes if each)
