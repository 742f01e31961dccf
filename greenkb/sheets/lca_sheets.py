"""The life-cycle sheets of a template: one for each of the standard's forms, and one for background data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from greenkb.base.text import COMMA, Text, cited
from greenkb.inventory.lca_tables import LcaTable
from greenkb.inventory.lines import DATA, INVENTORY
from greenkb.lca.background import BACKGROUND
from greenkb.model.lca import FORM_HEADER, KINDS, CollectionForm, LcaMethod
from greenkb.model.standard import Standard
from greenkb.model.variables import NO, YES, Term
from greenkb.sheets import template_wording as wording
from greenkb.sheets.templates import TemplateColumn

# Scripts fill templates by position, so these keep their order and any other column follows them.
_OF_EVERY_FORM = (
    *("stage", "process", "kind", "flow", "amount", "source", "year", "data"),
    *("transport", "distance", "price", "shares", "toxic", "omitted", "output"),
)
_OF_ENERGY = ("grid", "heating_value", "density", "carbon", "oxidation", "co2_listed")
_WITH_A_UNIT_COLUMN = ("amount", "per", "per_unit")
_WIDTHS = {
    **{"stage": 16, "process": 20, "kind": 18, "flow": 24, "amount": 12, "source": 20},
    **{"year": 13, "data": 13, "transport": 20, "activity": 24, "boundary": 24, "per_unit": 16},
}
_USUAL_WIDTH = 12
_SPARE_ROWS = 5
_BLANK_ROWS = 15


@dataclass(frozen=True, slots=True)
class LcaSheet:
    """`rows` are the printed beginnings of its first rows."""

    name: Text
    title: Text
    advice: Text
    columns: Sequence[TemplateColumn]
    header_fields: Sequence[Text] = ()
    rows: Sequence[Sequence[Text]] = ()
    blank_rows: int = _BLANK_ROWS


def lca_sheets(standard: Standard) -> Iterator[LcaSheet]:
    method = standard.lca
    if not method.forms:
        return
    for form in method.forms:
        yield _form_sheet(form, method)
    with_form = {form.stage for form in method.forms}
    other_stages = [method.stages[stage].label for stage in method.boundary if stage not in with_form]
    if other_stages:
        yield LcaSheet(
            name=Text.of("LCA ") + wording.OTHER_STAGES,
            title=wording.OTHER_STAGES,
            advice=wording.OTHER_STAGES_ADVICE.format(stages=COMMA.join(other_stages)),
            columns=_columns(INVENTORY, (*_OF_EVERY_FORM, *_OF_ENERGY), method),
        )
    yield LcaSheet(
        name=Text.of("LCA ") + wording.BACKGROUND_SHEET,
        title=wording.BACKGROUND_SHEET,
        advice=wording.BACKGROUND_ADVICE,
        columns=_columns(BACKGROUND, list(BACKGROUND.columns), method),
    )


def _form_sheet(form: CollectionForm, method: LcaMethod) -> LcaSheet:
    names = [*_OF_EVERY_FORM, *form.columns]
    advice = [wording.LCA_ADVICE]
    if "per_unit" in form.columns:
        advice.append(wording.PER_UNIT_ADVICE)
    kinds = {kind for kind, _ in form.rows}
    if "energy" in kinds:
        names += _OF_ENERGY
        advice.append(wording.ENERGY_ADVICE)
    if "product" in kinds:
        advice.append(wording.PRODUCTS_ADVICE)
    if any(kind == "transport" and method.flows[flow].kind != "transport" for kind, flow in form.rows):
        advice.append(wording.CARRIAGE_ADVICE)
    stage = method.stages[form.stage].label
    return LcaSheet(
        name=Text.of(f"LCA {form.clause.rpartition(' ')[2]} ") + form.label,
        title=form.label + cited(form.clause),
        advice=wording.BETWEEN_SENTENCES.join(advice),
        columns=[*_columns(INVENTORY, names, method), TemplateColumn(wording.REMARKS_COLUMN, width=_WIDTHS["source"])],
        header_fields=[FORM_HEADER[name].label for name in form.header],
        rows=[(stage, form.label, KINDS[kind].label, method.flows[flow].term.label) for kind, flow in form.rows],
        blank_rows=_SPARE_ROWS,
    )


def _columns(table: LcaTable, names: Sequence[str], method: LcaMethod) -> list[TemplateColumn]:
    options = _options(method)
    columns = []
    for name in names:
        width = _WIDTHS.get(name, _USUAL_WIDTH)
        columns.append(TemplateColumn(table.columns[name].label, options.get(name, ()), width))
        if name in _WITH_A_UNIT_COLUMN:
            columns.append(TemplateColumn(wording.UNIT_COLUMN, width=_USUAL_WIDTH))
    return columns


def _options(method: LcaMethod) -> dict[str, list[Term]]:
    """The drop-downs, by column. The modes of transport stand before their vehicles."""
    carriers = [flow for flow in method.flows.values() if flow.kind == "transport"]
    return {
        "stage": [method.stages[each] for each in method.boundary or method.stages],
        "kind": list(KINDS.values()),
        "data": list(DATA.values()),
        "transport": [flow.term for flow in sorted(carriers, key=lambda flow: flow.parent)],
        "toxic": [YES, NO],
        "omitted": [YES, NO],
        "co2_listed": [YES, NO],
    }
