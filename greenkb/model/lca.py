"""A standard's method of life-cycle assessment."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from greenkb.base.text import EMPTY, Text
from greenkb.model.expressions import Number
from greenkb.model.variables import Reading, Term


def _terms(*rows: tuple[str, ...]) -> Mapping[str, Term]:
    return {row[0]: Term(row[0], Text(row[1], row[2]), row[3:]) for row in rows}


INPUTS = _terms(
    ("raw_material", "原料", "Raw material", "原材料"),
    ("auxiliary", "辅助材料", "Auxiliary material", "辅料"),
    ("packaging", "包装材料", "Packaging material"),
    ("energy", "能源", "Energy"),
    ("water", "水资源", "Water", "水"),
    ("transport", "运输", "Transport"),
)
RELEASES = _terms(
    ("air", "排放到空气", "Emission to air", "废气", "emission"),
    ("effluent", "排放到水体", "Emission to water", "废水"),
    ("waste", "固体废弃物", "Solid waste", "废渣", "固体废物"),
)
PRODUCTS = _terms(
    ("product", "本产品", "The product"),
    ("coproduct", "联产品", "Co-product", "其他产品"),
    ("byproduct", "副产品", "By-product"),
    ("intermediate", "中间产品", "Intermediate"),
)
KINDS = {**INPUTS, **RELEASES, **PRODUCTS}
BASES = _terms(("mass", "质量", "mass", "重量", "weight"), ("value", "经济价值", "economic value", "价值", "economic"))
# What a standard's data-collection forms ask for above the table, and in columns of their own.
FORM_HEADER = _terms(
    ("compiler", "制表人", "Compiled by"),
    ("compiled_on", "制表日期", "Compiled on"),
    ("year", "时段（年）", "Year covered", "时段"),
    ("first_month", "起始月", "First month"),
    ("last_month", "终止月", "Last month"),
)
FORM_COLUMNS = _terms(
    ("content", "含量", "Content", "有效组分含量"),
    ("per_unit", "单位产品消耗量", "Per unit of product", "单位产品用量"),
    ("distance_per_unit", "单位产品运输距离", "Distance per unit of product"),
    ("origin", "产地", "Origin", "原材料产地", "原料产地"),
    ("process_output", "对应的产品产量", "Process's output"),
    ("pollutants", "污染物种类及浓度", "Pollutants and concentrations"),
    ("destination", "去处", "Destination"),
    ("treatment", "处理和回用情况", "Treatment and reuse"),
    ("per_use", "单次使用产品消耗量", "Used per use"),
    ("steam_state", "温度及压力", "Temperature and pressure"),
    ("load", "最大载重量", "Greatest load"),
    ("vehicle_fuel", "使用燃料", "Vehicle's fuel"),
)


@dataclass(frozen=True, slots=True)
class Flow:
    """`kind` is empty for a flow that only a dossier names."""

    term: Term
    kind: str
    toxic: bool = False
    parent: str = ""  # what it is a kind of: wind power is electricity
    made_from: str = ""  # the resource whose factor it takes: diesel takes that of oil
    is_fossil_fuel: bool = False
    cas_number: str = ""


@dataclass(frozen=True, slots=True)
class Impact:
    """Factors are per kg, by flow. None marks a flow that is classified here but has no factor."""

    id: str
    label: Text
    unit: str
    clause: str
    factors: Mapping[str, Number | None]


@dataclass(frozen=True, slots=True)
class CutOff:
    """A flow of this `kind` may be left out if its mass is below `share` of all flows of kind `of`."""

    kind: str
    share: Number
    of: str
    in_all: Number | None
    clause: str


@dataclass(frozen=True, slots=True)
class CollectionForm:
    """One of the standard's data-collection tables: a unit process, with the kind and flow of each row.

    `header` are the fields that stand above the table, and `columns` those that it has beyond every form's.
    """

    label: Text
    clause: str
    stage: str
    rows: tuple[tuple[str, str], ...]
    header: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class LcaMethod:
    """`clauses` has the clause of each rule that the standard states, by the rule's name in the grammar."""

    stages: Mapping[str, Term]
    flows: Mapping[str, Flow]
    clauses: Mapping[str, str] = field(default_factory=dict)
    boundary: tuple[str, ...] = ()
    optional_stages: tuple[str, ...] = ()  # those of the boundary that may have no data
    allocation: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # basis and clause, by kind of product
    cut_offs: tuple[CutOff, ...] = ()
    most_years: int | None = None
    source_above: Number | None = None
    results: tuple[str, ...] = ()  # the flows, or kinds of flow, whose totals must be given
    impacts: tuple[Impact, ...] = ()
    default_factors: Text = EMPTY  # whose the impacts' factors are, where the text prints none
    forms: tuple[CollectionForm, ...] = ()
    readings: tuple[Reading, ...] = ()
