"""From the inventory's records to its lines, each with the period's total."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.problems import Problem, Refusal
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity
from greenkb.inventory import wording
from greenkb.inventory.conversions import CO2E, as_mass_of_gas, converted, exact_quantity
from greenkb.inventory.diagnostics import OxidationAboveWhole, WrongLcaUnit
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_tables import LcaRecord
from greenkb.inventory.lines import DATA, DETAILS, INVENTORY, FlowProperties, InventoryLine
from greenkb.inventory.per_unit_column import check_agreement, total_of_column
from greenkb.inventory.period_totals import TypedLine, period_totals, total_of_per_unit
from greenkb.inventory.reference_flow import reference_flow
from greenkb.inventory.stated_flows import StatedFlow, stated_flows
from greenkb.inventory.years import years_spanned
from greenkb.model.lca import KINDS, Flow
from greenkb.reading.tree import Tree

_AN_AVERAGE = re.compile("平均|年均|均值|average|mean", re.I)


@dataclass(frozen=True, slots=True)
class _Entry:
    record: LcaRecord
    typed: TypedLine


def read_lines(
    trees: Iterable[Tree], dossier: Dossier, flows: FlowNames, problems: list[Problem]
) -> list[InventoryLine]:
    """The line of each sound record, followed by one for its transport if it has a distance."""
    entries: list[_Entry] = []
    for tree in trees:
        entries += _sound_entries(tree, dossier, flows, problems)
    typed = [entry.typed for entry in entries]
    for stated in stated_flows(dossier):
        typed = _with_amount_of(stated, typed)

    lines: list[InventoryLine] = []
    for entry, line in zip(entries, period_totals(typed, dossier), strict=True):
        try:
            lines += _with_transport(entry.record, line, flows)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return lines


def _sound_entries(tree: Tree, dossier: Dossier, flows: FlowNames, problems: list[Problem]) -> list[_Entry]:
    """The one entry of a record, or none if it is blank or has a fault."""
    faults: list[Problem] = []
    entries = []
    try:
        for record in INVENTORY.records([tree], dossier.standard.units, faults):
            entries.append(_Entry(record, _typed_line(record, dossier, flows)))
    except Refusal as refusal:
        faults.extend(refusal.problems)
    problems.extend(fault for fault in faults if fault not in problems[-1:])
    if faults:
        return []
    return entries


def _typed_line(record: LcaRecord, dossier: Dossier, flows: FlowNames) -> TypedLine:
    line = _line_without_amount(record, dossier, flows)
    total: Quantity | None
    if record.has("amount"):
        written = record.quantity("amount")
        total = total_of_per_unit(written, dossier)
    elif record.has("per_unit"):
        written = total = total_of_column(record, dossier)
    else:
        return TypedLine(line, output=None, is_per_unit=False)
    flow, amount = as_mass_of_gas(line.flow, total or written, flows.flow(CO2E), record.units)
    line = replace(line, amount=amount)
    if flow != line.flow:
        line = replace(line, flow=flow, kind=flow.kind)
    output = None
    if record.has("output"):
        output = record.ratio("output", reference_flow(dossier).unit.symbol)
    typed = TypedLine(line, output=output, is_per_unit=total is not None)
    if record.has("amount") and record.has("per_unit"):
        check_agreement(record, replace(typed, line=replace(line, amount=total or written)), dossier)
    return typed


def _line_without_amount(record: LcaRecord, dossier: Dossier, flows: FlowNames) -> InventoryLine:
    flow = flows.flow(record.required("flow").text)
    if flow.kind == "transport" and record.has("vehicle"):
        flow = flows.flow(record.text("vehicle"))
    kind = flow.kind
    if record.has("kind"):
        kind = record.choice("kind", wording.A_KIND, KINDS.values())
    return InventoryLine(
        stage=record.choice("stage", wording.A_STAGE, dossier.standard.lca.stages.values()),
        process=record.text("process"),
        kind=kind,
        flow=flow,
        amount=None,
        source=record.text("source"),
        year=record.year(),
        years_spanned=_years_of_amount(record.text("year")),
        data=_kind_of_data(record),
        place=record.place,
        price=_price(record),
        shares=_shared_processes(record),
        toxic=_is_toxic(record, flow),
        omitted=record.is_yes("omitted"),
        properties=_properties(record),
        grid=record.text("grid"),
        co2_listed=record.answer("co2_listed"),
        details={term.id: record.text(term.id) for term in DETAILS if record.has(term.id)},
    )


def _years_of_amount(year: str) -> Fraction:
    """`2023-2025 平均` is one year's worth already."""
    if _AN_AVERAGE.search(year):
        return Fraction(1)
    return years_spanned(year)


def _kind_of_data(record: LcaRecord) -> str:
    if not record.has("data"):
        return "field"
    return record.choice("data", wording.A_KIND_OF_DATA, DATA.values())


def _price(record: LcaRecord) -> Quantity | None:
    if not record.has("price"):
        return None
    return record.quantity("price")


def _shared_processes(record: LcaRecord) -> tuple[str, ...]:
    names = re.split("[,，、;；]", record.text("shares"))
    return tuple(name.strip() for name in names if name.strip())


def _is_toxic(record: LcaRecord, flow: Flow) -> bool | None:
    """A dossier can speak for a flow of its own, but cannot make a toxic one harmless."""
    stated = record.answer("toxic")
    if not flow.kind:
        return stated
    return bool(stated) or flow.toxic


def _properties(record: LcaRecord) -> FlowProperties:
    oxidation = record.ratio("oxidation", "%")
    if oxidation and oxidation.figure > 1:
        raise OxidationAboveWhole(text=oxidation.written).refusal(record.required("oxidation").place)
    return FlowProperties(
        density=record.ratio("density", "kg/m3"),
        heating_value=record.ratio("heating_value", "GJ/t", "GJ/m3", "kgce/kg", "kgce/m3"),
        carbon=record.ratio("carbon", "tC/TJ", "tC/t", "%"),
        oxidation=oxidation,
    )


def _with_amount_of(stated: StatedFlow, typed: Sequence[TypedLine]) -> list[TypedLine]:
    """The fact's figure, on its flow's only line if that is blank. A line of carriage alone takes it too."""
    listing = [each for each in typed if stated.is_listed_by(each.line) and each.line.kind != "transport"]
    lines = []
    for each in typed:
        is_its_line = listing == [each] or (each.line.kind == "transport" and stated.is_listed_by(each.line))
        if is_its_line and each.line.amount is None:
            source = each.line.source or stated.given.evidence
            each = replace(each, line=replace(each.line, amount=stated.amount, source=source, fact=stated.variable.id))
        lines.append(each)
    return lines


def _with_transport(record: LcaRecord, line: InventoryLine, flows: FlowNames) -> list[InventoryLine]:
    """The line, and that of its tonne-kilometres. A material of kind `transport` is only carried here."""
    is_carried = line.kind == "transport"
    if not record.has("distance") and not record.has("transport"):
        if is_carried and line.fact:
            return [replace(line, amount=None, fact="")]
        return [line]
    if line.amount is None:
        return [line]
    haul = _haul(record, line, flows)
    if is_carried:
        return [haul]
    return [line, haul]


def _haul(record: LcaRecord, line: InventoryLine, flows: FlowNames) -> InventoryLine:
    assert line.amount is not None
    mass = converted(line, record.units.parse("t"), record.units)
    if mass is None:
        place = record.cells.get("amount", record).place
        raise WrongLcaUnit(written=line.amount.written, unit="t").refusal(place)
    mode = flows.flow(record.text("vehicle") or record.required("transport").text)
    distance = record.quantity("distance", "km")
    written = f"{mass.written} × {distance.written}"
    amount = exact_quantity(mass.figure * distance.figure, record.units.parse("t·km"), written)
    return replace(
        line,
        kind="transport",
        flow=mode,
        amount=amount,
        price=None,
        toxic=False,
        omitted=False,
        properties=FlowProperties(),
    )
