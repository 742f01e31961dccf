"""The inventory: what each unit process takes in and gives out over the period."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from greenkb.base.problems import Place
from greenkb.dossier.quantities import Quantity
from greenkb.inventory import wording
from greenkb.inventory.lca_tables import AMOUNT_COLUMN, FLOW_COLUMN, SOURCE_COLUMN, YEAR_COLUMN, LcaTable
from greenkb.model.lca import FORM_COLUMNS, FORM_HEADER, Flow
from greenkb.model.variables import Term

# What a standard's forms ask for, and no sum uses.
DETAILS = tuple(term for term in (*FORM_HEADER.values(), *FORM_COLUMNS.values()) if term.id not in ("year", "per_unit"))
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
        Term("output", wording.OUTPUT),
        Term("vehicle", wording.VEHICLE, ("车型", "运输工具")),
        Term("grid", wording.GRID, ("电源",)),
        Term("heating_value", wording.HEATING_VALUE, ("热值", "发热量")),
        Term("density", wording.DENSITY),
        Term("carbon", wording.CARBON, ("单位热值含碳量",)),
        Term("oxidation", wording.OXIDATION),
        Term("co2_listed", wording.CO2_LISTED),
        FORM_COLUMNS["per_unit"],
        *DETAILS,
    ),
    key_columns=("stage", "flow", "amount"),
)
DATA = {
    "field": Term("field", wording.FIELD_DATA, ("现场", "field data")),
    "background": Term("background", wording.BACKGROUND_DATA, ("背景", "background data")),
}


@dataclass(frozen=True, slots=True)
class FlowProperties:
    """What a line states about its material, to convert its amount or to burn it."""

    density: Quantity | None = None
    heating_value: Quantity | None = None
    carbon: Quantity | None = None  # per unit of heat, or of mass
    oxidation: Quantity | None = None


@dataclass(frozen=True, slots=True)
class InventoryLine:
    """One flow into or out of one unit process."""

    stage: str
    process: str
    kind: str
    flow: Flow
    amount: Quantity | None  # the period's total; None where it was left blank
    source: str
    year: int | None  # the latest, where the cell names several
    years_spanned: Fraction
    data: str
    place: Place
    price: Quantity | None
    shares: tuple[str, ...]  # the processes that a co-product shares; none means all
    toxic: bool | None  # None where neither the dossier nor the flow says
    omitted: bool
    properties: FlowProperties = FlowProperties()
    grid: str = ""
    co2_listed: bool | None = None  # whether the inventory has the CO2 of burning it, if the line says
    fact: str = ""  # the fact that its amount was taken from
    is_by_output: bool = False  # its amount was per unit of product, or came with the output of its time
    averaged_over: Fraction | None = None  # the years, where their output was taken to be like the period's
    details: Mapping[str, str] = field(default_factory=dict, compare=False)
