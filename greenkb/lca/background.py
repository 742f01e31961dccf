"""The user's background table: the upstream burdens of electricity, steam, materials and transport."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from greenkb.base.problems import Place, Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.records import Flows, Record, Table
from greenkb.model.lca import Flow
from greenkb.model.units import Units
from greenkb.reading.tree import Tree

BACKGROUND = Table(
    (
        ("activity", "上游过程", "Activity"),
        ("per", "基准量", "Per"),
        ("flow", "名称", "Flow", "物质", "清单因子"),
        ("amount", "数量", "Amount"),
        ("source", "数据来源", "Source", "来源"),
        ("year", "年份", "Year"),
    ),
    telltale=("activity", "per", "flow", "amount"),
)


@dataclass(frozen=True, slots=True)
class Burden:
    """Supplying `per` of the `activity` releases or consumes `amount` of the `flow`."""

    activity: Flow
    per: Quantity
    flow: Flow
    amount: Quantity
    source: str
    year: int | None
    place: Place


def read_background(
    trees: Iterable[Tree], flows: Flows, units: Units, problems: list[Problem]
) -> Mapping[Flow, list[Burden]]:
    found: dict[Flow, list[Burden]] = defaultdict(list)
    for record in BACKGROUND.records(trees, units, problems):
        try:
            burden = _burden(record, flows)
            for other in found[burden.activity]:
                if other.flow == burden.flow and other.per.unit.fits(burden.per.unit):
                    message = Text("{}的{}出现了两次。", "{1} is given twice for {0}.").format(
                        burden.activity.term.label, burden.flow.term.label
                    )
                    raise refuse("duplicate", message, Text("请只保留一条。", "Keep one."), burden.place, other.place)
            found[burden.activity].append(burden)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return dict(found)


def _burden(record: Record, flows: Flows) -> Burden:
    per = record.quantity("per")
    if not per.figure:
        raise refuse(
            "zero",
            Text("基准量不能为零。", "`per` cannot be zero."),
            Text("例如 1 kWh。", "Such as 1 kWh."),
            record.word("per").place,
        )
    activity, flow = (flows[record.word(name).text] for name in ("activity", "flow"))
    return Burden(
        activity, per, flow, record.quantity("amount"), record.word("source").text, record.year(), record.place
    )
