"""The inventory: what each unit process takes in and gives out over the period."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.dossier import Dossier
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.records import Flows, Record, Table, trees_of
from greenkb.model.lca import KINDS, Flow
from greenkb.model.variables import Term

INVENTORY = Table(
    (
        ("stage", "阶段", "Stage", "生命周期阶段"),
        ("process", "单元过程", "Process", "unit process"),
        ("kind", "类别", "Kind"),
        ("flow", "名称", "Flow", "物质", "清单因子"),
        ("amount", "数量", "Amount"),
        ("source", "数据来源", "Source", "来源"),
        ("year", "年份", "Year"),
        ("data", "数据类型", "Data"),
        ("transport", "运输方式", "Transport"),
        ("distance", "运输距离", "Distance"),
        ("price", "单价", "Price"),
        ("shares", "分担的过程", "Shares"),
        ("toxic", "有毒有害", "Toxic"),
        ("omitted", "舍去", "Omitted"),
    ),
    telltale=("stage", "flow", "amount"),
)
DATA = {
    "field": Term("field", Text("现场数据", "field"), ("现场", "field data")),
    "background": Term("background", Text("背景数据", "background"), ("背景", "background data")),
}


@dataclass(frozen=True, slots=True)
class Line:
    """`amount` is None where it was left blank. `shares` are the processes that a co-product shares; none means all."""

    stage: str
    process: str
    kind: str
    flow: Flow
    amount: Quantity | None
    source: str
    year: int | None
    data: str
    place: Place
    price: Quantity | None = None
    shares: tuple[str, ...] = ()
    toxic: bool = False
    omitted: bool = False


def read_inventory(dossier: Dossier, flows: Flows, problems: list[Problem]) -> list[Line]:
    lines: list[Line] = []
    for record in INVENTORY.records(trees_of(dossier, "inventory", INVENTORY), dossier.standard.units, problems):
        try:
            lines += _lines(record, dossier, flows)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return lines if any(line.amount for line in lines) else []


def _lines(record: Record, dossier: Dossier, flows: Flows) -> Iterator[Line]:
    """The record's own line, and one for its transport if it has a distance."""
    flow = flows[record.word("flow").text]
    kind = record.choice("kind", Text("类别", "kind"), KINDS.values()) if "kind" in record.cells else flow.kind
    carried = "distance" in record.cells or "transport" in record.cells
    amount = record.quantity("amount", "t" if carried else "") if "amount" in record.cells else None
    line = Line(
        record.choice("stage", Text("生命周期阶段", "stage"), dossier.standard.lca.stages.values()),
        record.text("process"),
        kind,
        flow,
        amount,
        record.text("source"),
        record.year(),
        record.choice("data", Text("数据类型", "kind of data"), DATA.values()) if "data" in record.cells else "field",
        record.place,
        record.quantity("price") if "price" in record.cells else None,
        tuple(filter(None, map(str.strip, re.split("[,，、;；]", record.text("shares"))))),
        record.flag("toxic") or flow.toxic,
        record.flag("omitted"),
    )
    yield line
    if carried and amount:
        mode, distance = flows[record.word("transport").text], record.quantity("distance", "km")
        haul: Fraction = amount.figure * distance.figure
        moved = Quantity(haul, haul, record.units.parse("t·km"), f"{amount.written} × {distance.written}")
        yield replace(line, kind="transport", flow=mode, amount=moved, price=None, toxic=False, omitted=False)
