"""The inventory: what each unit process takes in and gives out over the period."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.dossier.quantities import Quantity
from greenkb.inventory import wording
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_tables import AMOUNT_COLUMN, FLOW_COLUMN, SOURCE_COLUMN, YEAR_COLUMN, LcaRecord, LcaTable
from greenkb.inventory.years import years_spanned
from greenkb.model.lca import KINDS, Flow
from greenkb.model.standard import Standard
from greenkb.model.variables import Term
from greenkb.reading.tree import Tree

INVENTORY = LcaTable(
    name="inventory",
    columns=(
        Term("stage", wording.STAGE, ("生命周期阶段",)),
        Term("process", wording.PROCESS, ("unit process",)),
        Term("kind", wording.KIND),
        FLOW_COLUMN,
        AMOUNT_COLUMN,
        SOURCE_COLUMN,
        YEAR_COLUMN,
        Term("data", wording.DATA),
        Term("transport", wording.TRANSPORT),
        Term("distance", wording.DISTANCE),
        Term("price", wording.PRICE),
        Term("shares", wording.SHARES),
        Term("toxic", wording.TOXIC),
        Term("omitted", wording.OMITTED),
    ),
    key_columns=("stage", "flow", "amount"),
)
DATA = {
    "field": Term("field", wording.FIELD_DATA, ("现场", "field data")),
    "background": Term("background", wording.BACKGROUND_DATA, ("背景", "background data")),
}


@dataclass(frozen=True, slots=True)
class InventoryLine:
    """One flow into or out of one unit process."""

    stage: str
    process: str
    kind: str
    flow: Flow
    amount: Quantity | None  # None where it was left blank
    source: str
    year: int | None  # the latest, where the cell names several
    years_spanned: Fraction
    data: str
    place: Place
    price: Quantity | None
    shares: tuple[str, ...]  # the processes that a co-product shares; none means all
    toxic: bool
    omitted: bool


def read_lines(
    trees: Iterable[Tree], standard: Standard, flows: FlowNames, problems: list[Problem]
) -> list[InventoryLine]:
    """The line of each record, followed by one for its transport if it has a distance."""
    lines: list[InventoryLine] = []
    for record in INVENTORY.records(trees, standard.units, problems):
        try:
            line = _line(record, standard, flows)
            lines += [line, *_transport_lines(record, line, flows)]
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return lines


def _line(record: LcaRecord, standard: Standard, flows: FlowNames) -> InventoryLine:
    flow = flows.flow(record.required("flow").text)
    kind = flow.kind
    if record.has("kind"):
        kind = record.choice("kind", wording.A_KIND, KINDS.values())
    amount = _amount(record)
    return InventoryLine(
        stage=record.choice("stage", wording.A_STAGE, standard.lca.stages.values()),
        process=record.text("process"),
        kind=kind,
        flow=flow,
        amount=amount,
        source=record.text("source"),
        year=record.year(),
        years_spanned=years_spanned(record.text("year")),
        data=_kind_of_data(record),
        place=record.place,
        price=_price(record),
        shares=_shared_processes(record),
        toxic=record.is_yes("toxic") or flow.toxic,
        omitted=record.is_yes("omitted"),
    )


def _is_transported(record: LcaRecord) -> bool:
    return record.has("distance") or record.has("transport")


def _amount(record: LcaRecord) -> Quantity | None:
    if not record.has("amount"):
        return None
    if _is_transported(record):
        return record.quantity("amount", like="t")
    return record.quantity("amount")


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


def _transport_lines(record: LcaRecord, line: InventoryLine, flows: FlowNames) -> list[InventoryLine]:
    """The line of tonne-kilometres, if the record's amount is transported."""
    if line.amount is None or not _is_transported(record):
        return []
    mode = flows.flow(record.required("transport").text)
    distance = record.quantity("distance", like="km")
    tonne_kilometres = line.amount.figure * distance.figure
    haul = Quantity(
        amount=tonne_kilometres,
        figure=tonne_kilometres,
        unit=record.units.parse("t·km"),
        written=f"{line.amount.written} × {distance.written}",
    )
    return [replace(line, kind="transport", flow=mode, amount=haul, price=None, toxic=False, omitted=False)]
