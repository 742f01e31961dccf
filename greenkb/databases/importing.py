"""A supply chain as rows of a background table, with a list of all that did not become one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Context, Decimal

from greenkb.base import limits
from greenkb.base.numbers import plain
from greenkb.base.problems import Problem
from greenkb.base.text import SEMICOLON, Lang, Text
from greenkb.compiler.vocabulary import vocabulary
from greenkb.databases import diagnostics, wording
from greenkb.databases.datasets import Database, DatabaseExchange, DatabaseProcess
from greenkb.databases.flow_mapping import FlowMapping
from greenkb.databases.supply_chain import SettledRepeat, SupplyChain
from greenkb.databases.unit_names import DEFINED_UNITS

_DIGITS = 10
_SMALLEST_WRITTEN_OUT = -7  # as a power of ten
# What a row is per, for each of our units: databases count electricity per 3.6 MJ, and people per kWh.
_USUAL_UNIT = {"kg": "t", "MJ": "kWh"}


@dataclass(frozen=True, slots=True)
class ImportedRow:
    flow: str
    amount: Decimal
    unit: str
    their_names: Sequence[str]


@dataclass(frozen=True, slots=True)
class ImportedProcess:
    """Every amount is per `per`."""

    database: Database
    chain: SupplyChain
    per: str
    totals: Sequence[ImportedRow]
    left_over: Mapping[type[diagnostics.FlowsLeftOver], Sequence[DatabaseExchange]]  # by why they are listed

    @property
    def rows(self) -> list[ImportedRow]:
        """The totals that a background table takes."""
        return [row for row in self.totals if row.amount > 0 and row.amount.adjusted() >= -limits.EXPONENT]

    @property
    def process(self) -> DatabaseProcess:
        return self.chain.processes[0]

    def source(self, lang: Lang) -> str:
        name = self.process.name
        if lang == "zh":
            name = self.process.chinese_name or name
        return ", ".join(filter(None, (name, self.process.location, self.database.name, self.process.id)))

    @property
    def boundary(self) -> Text:
        """It goes into the table, so that every proof and report says how complete the figure is."""
        parts = [wording.LINKED.format(count=len(self.chain.processes) - 1)]
        unlinked = self.left_over.get(diagnostics.UnlinkedInputs)
        if unlinked:
            parts.append(wording.UNLINKED_COUNT.format(count=len(unlinked)))
        other_outputs = self.left_over.get(diagnostics.OtherOutputs)
        if other_outputs:
            parts.append(wording.OTHER_OUTPUTS_COUNT.format(count=len(other_outputs)))
        for treatment, phrase in wording.REPEATS_COUNT.items():
            repeats = [each for each in self.chain.repeats if each.treatment == treatment]
            if repeats:
                parts.append(phrase.format(count=len(repeats)))
        return SEMICOLON.join(parts)

    def warnings(self) -> Iterator[Problem]:
        place = self.process.place
        yield from self.database.warnings
        yield from self.chain.warnings
        for process in self.chain.processes:
            yield from _not_carried_over(process)
        yield from map(_repeat_warning, self.chain.repeats)
        for reason, exchanges in self.left_over.items():
            yield reason(count=len(exchanges), flows="; ".join(map(_described, exchanges))).problem(place)
        negative = [row for row in self.totals if row.amount < 0]
        if negative:
            flows = "; ".join(f"{row.flow} {amount_text(row.amount)} {row.unit}" for row in negative)
            yield diagnostics.NegativeTotals(flows=flows).problem(place)


def imported(database: Database, chain: SupplyChain, unit: str | None) -> ImportedProcess:
    """`unit` is that of the reference flow, for a database that does not say."""
    per, scale = _per(chain.processes[0], unit)
    crossing = [replace(each, amount=each.amount * scale) for each in chain.crossing if each.amount]
    mapping = FlowMapping(vocabulary().flows)
    mapped: dict[tuple[str, str], list[DatabaseExchange]] = defaultdict(list)
    left_over: dict[type[diagnostics.FlowsLeftOver], list[DatabaseExchange]] = defaultdict(list)
    for exchange in crossing:
        ours, defined = mapping.ours(exchange), DEFINED_UNITS.get(exchange.flow.unit)
        if ours and defined:
            mapped[ours.term.id, defined.symbol].append(exchange)
        reason = _why_listed(exchange, is_mapped=bool(ours and defined))
        if reason:
            left_over[reason].append(exchange)
    totals = [_row(flow, symbol, exchanges) for (flow, symbol), exchanges in mapped.items()]
    return ImportedProcess(database=database, chain=chain, per=per, totals=totals, left_over=dict(left_over))


def _not_carried_over(process: DatabaseProcess) -> Iterator[Problem]:
    """Its formulas and its allocation factors."""
    assert process.reference is not None
    by_formula = [row for row in (process.reference, *process.exchanges) if row.has_formula]
    if by_formula:
        yield diagnostics.FormulasNotEvaluated(flows="; ".join(map(_described, by_formula))).problem(process.place)
    if process.has_allocation:
        yield diagnostics.AllocationNotApplied(flow=process.reference.flow.name).problem(process.place)


def _why_listed(exchange: DatabaseExchange, is_mapped: bool) -> type[diagnostics.FlowsLeftOver] | None:
    """Coal that no process supplies becomes a row, and is unlinked all the same."""
    if exchange.is_avoided:
        return diagnostics.AvoidedProducts
    if not exchange.flow.unit:
        return diagnostics.FlowsWithoutUnit
    if exchange.is_input and not exchange.flow.is_elementary:
        return diagnostics.UnlinkedInputs
    if is_mapped:
        return None
    if exchange.flow.is_elementary:
        return diagnostics.UnmappedFlows
    return diagnostics.OtherOutputs


def _per(process: DatabaseProcess, stated_unit: str | None) -> tuple[str, Decimal]:
    """What the rows are per, and how many of the reference flow's own unit that is."""
    assert process.reference is not None
    flow = process.reference.flow
    defined = DEFINED_UNITS.get(flow.unit) or DEFINED_UNITS.get(stated_unit or "")
    if defined is None:
        raise diagnostics.ReferenceUnitUnknown(flow=flow.name, unit=flow.unit or "?").refusal(process.place)
    usual = _USUAL_UNIT.get(defined.symbol, defined.symbol)
    return f"1 {usual}", DEFINED_UNITS[usual].multiple / defined.multiple


def _row(flow: str, symbol: str, exchanges: Sequence[DatabaseExchange]) -> ImportedRow:
    amount = sum((each.amount * DEFINED_UNITS[each.flow.unit].multiple for each in exchanges), Decimal(0))
    return ImportedRow(flow, amount, symbol, their_names=list(dict.fromkeys(each.flow.name for each in exchanges)))


def amount_text(amount: Decimal, digits: int = _DIGITS) -> str:
    number = Context(prec=digits).plus(amount).normalize()
    if number.adjusted() < _SMALLEST_WRITTEN_OUT:
        return f"{number:e}"
    return plain(number)


def _described(exchange: DatabaseExchange) -> str:
    flow = exchange.flow
    name = flow.name
    if flow.compartment:
        name += f" [{flow.compartment}]"
    return f"{name} {amount_text(exchange.amount, 4)} {flow.unit}".rstrip()


def repeat_amounts(rows: Sequence[DatabaseExchange]) -> str:
    return f"{', '.join(amount_text(row.amount, 6) for row in rows)} {rows[0].flow.unit}".rstrip()


def _repeat_warning(settled: SettledRepeat) -> Problem:
    repeat = settled.repeat
    return diagnostics.RepeatedFlow(
        flow=repeat.rows[0].flow.name,
        count=len(repeat.rows),
        amounts=repeat_amounts(repeat.rows),
        treatment=wording.TREATMENTS[settled.treatment],
    ).problem(repeat.process.place)
