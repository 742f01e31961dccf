"""The user's background table: the upstream burdens of electricity, steam, materials and transport."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.quantities import Quantity
from greenkb.inventory.conversions import CO2E, as_mass_of_gas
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
        Term("boundary", wording.BOUNDARY, ("边界",)),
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
    name: Text  # of the activity, or of the published factor
    citation: Text
    boundary: Text
    year: int | None
    place: Place
    is_official: bool = False
    is_combustion: bool = False  # it arises where the fuel is burnt, and not upstream

    @property
    def source(self) -> str:
        return self.citation.en


BurdensByActivity = Mapping[Flow, Sequence[Burden]]


@dataclass(frozen=True, slots=True)
class Supply:
    """What one source of background data has for a line: its burdens, or the findings that say why it has none."""

    burdens: Sequence[Burden] = ()
    findings: Sequence[Problem] = ()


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
    activity = flows.flow(record.required("activity").text)
    named = flows.flow(record.required("flow").text)
    flow, amount = as_mass_of_gas(named, record.quantity("amount"), flows.flow(CO2E), record.units)
    return Burden(
        activity=activity,
        per=per,
        flow=flow,
        amount=amount,
        name=activity.term.label,
        citation=Text.of(record.required("source").text),
        boundary=Text.of(record.text("boundary")),
        year=record.year(),
        place=record.place,
    )


def _refuse_repeat(burden: Burden, earlier: Iterable[Burden]) -> None:
    """An activity may list a flow again only in another kind of unit, as gas may be per t and per m3."""
    for other in earlier:
        is_alike = other.per.unit.fits(burden.per.unit) and other.amount.unit.fits(burden.amount.unit)
        if other.flow == burden.flow and is_alike:
            repeat = RepeatedBurden(activity=burden.activity.term.label, flow=burden.flow.term.label)
            raise repeat.refusal(burden.place, other=other.place)
