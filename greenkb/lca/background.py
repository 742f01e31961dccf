"""The user's background table: the upstream burdens of electricity, steam, materials and transport."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_tables import AMOUNT_COLUMN, FLOW_COLUMN, SOURCE_COLUMN, YEAR_COLUMN, LcaRecord, LcaTable
from greenkb.lca import wording
from greenkb.lca.diagnostics import BurdenPerZero, RepeatedBurden
from greenkb.model.lca import Flow
from greenkb.model.units import Units
from greenkb.model.variables import Term
from greenkb.reading.tree import Tree

BACKGROUND = LcaTable(
    name="background",
    columns=(
        Term("activity", wording.ACTIVITY),
        Term("per", wording.PER),
        FLOW_COLUMN,
        AMOUNT_COLUMN,
        SOURCE_COLUMN,
        YEAR_COLUMN,
    ),
    key_columns=("activity", "per", "flow", "amount"),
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


BurdensByActivity = Mapping[Flow, Sequence[Burden]]


def read_background(
    trees: Iterable[Tree], flows: FlowNames, units: Units, problems: list[Problem]
) -> BurdensByActivity:
    burdens: dict[Flow, list[Burden]] = {}
    for record in BACKGROUND.records(trees, units, problems):
        try:
            burden = _burden(record, flows)
            of_activity = burdens.setdefault(burden.activity, [])
            _refuse_repeat(burden, of_activity)
            of_activity.append(burden)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return burdens


def _burden(record: LcaRecord, flows: FlowNames) -> Burden:
    per = record.quantity("per")
    if not per.figure:
        raise BurdenPerZero().refusal(record.required("per").place)
    return Burden(
        activity=flows.flow(record.required("activity").text),
        per=per,
        flow=flows.flow(record.required("flow").text),
        amount=record.quantity("amount"),
        source=record.required("source").text,
        year=record.year(),
        place=record.place,
    )


def _refuse_repeat(burden: Burden, earlier: Iterable[Burden]) -> None:
    """An activity may list a flow again only per another kind of unit, as gas may per t and per m3."""
    for other in earlier:
        if other.flow == burden.flow and other.per.unit.fits(burden.per.unit):
            repeat = RepeatedBurden(activity=burden.activity.term.label, flow=burden.flow.term.label)
            raise repeat.refusal(burden.place, other=other.place)
