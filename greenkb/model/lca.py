"""A standard's method of life-cycle assessment, and what its report asks of the applicant."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from greenkb.base.text import Text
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
REPORT_SECTIONS = ("basic", "object", "improvement", "attachments")


@dataclass(frozen=True, slots=True)
class Flow:
    """`kind` is empty for a flow that only a dossier names."""

    term: Term
    kind: str
    toxic: bool = False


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
class Form:
    """One of the standard's data-collection tables: a unit process, with the kind and flow of each row."""

    label: Text
    clause: str
    stage: str
    rows: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class LcaMethod:
    """`clauses` has the clause of each rule that the standard states, by the rule's name in the grammar."""

    stages: Mapping[str, Term]
    flows: Mapping[str, Flow]
    clauses: Mapping[str, str] = field(default_factory=dict)
    boundary: tuple[str, ...] = ()
    allocation: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # basis and clause, by kind of product
    cut_offs: tuple[CutOff, ...] = ()
    most_years: int | None = None
    source_above: Number | None = None
    results: tuple[str, ...] = ()  # the flows, or kinds of flow, whose totals must be given
    impacts: tuple[Impact, ...] = ()
    forms: tuple[Form, ...] = ()
    readings: tuple[Reading, ...] = ()


@dataclass(frozen=True, slots=True)
class ReportItem:
    term: Term
    section: str
    clause: str
