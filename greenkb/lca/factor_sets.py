"""Characterisation factors: the standard's own, another standard's, or a table of the user's."""

from dataclasses import dataclass, replace
from pathlib import PurePath

from greenkb.base.files import digest
from greenkb.base.problems import Problem, Refusal
from greenkb.base.text import Text
from greenkb.dossier.quantities import read_quantity
from greenkb.inventory.flow_names import FlowNames
from greenkb.inventory.lca_tables import FLOW_COLUMN, SOURCE_COLUMN, LcaRecord, LcaTable
from greenkb.lca import wording
from greenkb.lca.diagnostics import RepeatedCharacterisationFactor
from greenkb.lca.user_tables import Upload, records_in_file
from greenkb.model.expressions import Number
from greenkb.model.lca import Impact
from greenkb.model.standard import Standard
from greenkb.model.variables import Term, Variable

FACTORS = LcaTable(
    name="factors",
    columns=(
        Term("impact", wording.IMPACT),
        Term("equivalent", wording.EQUIVALENT),
        FLOW_COLUMN,
        Term("factor", wording.CHARACTERISATION_FACTOR),
        SOURCE_COLUMN,
    ),
    key_columns=("impact", "flow", "factor"),
)
_FACTOR = Variable("factor", wording.FACTOR, "quantity", "input", signed=True)


@dataclass(frozen=True, slots=True)
class FactorSet:
    citation: Text
    impacts: tuple[Impact, ...]
    is_default: bool = False  # the standard prints none, and its rule file names these


def of_standard(standard: Standard) -> FactorSet:
    """The standard's impact categories that have any factor."""
    with_factors = [impact for impact in standard.lca.impacts if any(impact.factors.values())]
    if standard.lca.default_factors:
        return FactorSet(standard.lca.default_factors, tuple(with_factors), is_default=True)
    return FactorSet(standard.name, tuple(with_factors))


def prints_factors(standard: Standard) -> bool:
    """Whether it has factors of its own, which another standard could borrow."""
    factors = of_standard(standard)
    return bool(factors.impacts) and not factors.is_default


def from_table(upload: Upload, standard: Standard, warnings: list[Problem]) -> FactorSet:
    """The factors of a user's table, which is cited by its name and digest."""
    flows = FlowNames(standard.lca)
    impacts: dict[str, Impact] = {}
    problems: list[Problem] = []
    for record in FACTORS.records(records_in_file(upload, FACTORS, warnings), standard.units, problems):
        try:
            named = _named_impact(record, standard)
            impacts[named.id] = _with_factor(impacts.get(named.id, named), record, flows)
        except Refusal as refusal:
            problems.extend(refusal.problems)
    if problems:
        raise Refusal(problems)
    content, file = upload
    citation = Text.of(f"{PurePath(file).name} (sha256 {digest(content)[:12]})")
    return FactorSet(citation, tuple(impacts.values()))


def _named_impact(record: LcaRecord, standard: Standard) -> Impact:
    """The record's category, with no factors yet. One that the standard also has takes its id and label."""
    name = record.required("impact").text
    unit = record.required("equivalent").text
    source = record.required("source").text
    for known in standard.lca.impacts:
        if name in (known.id, known.label.zh, known.label.en):
            return Impact(id=known.id, label=known.label, unit=unit, clause=source, factors={})
    return Impact(id=name, label=Text.of(name), unit=unit, clause=source, factors={})


def _with_factor(impact: Impact, record: LcaRecord, flows: FlowNames) -> Impact:
    flow = flows.flow(record.required("flow").text).term.id
    if flow in impact.factors or record.text("equivalent") != impact.unit:
        raise RepeatedCharacterisationFactor().refusal(record.place)
    factor = read_quantity(record.required("factor"), _FACTOR, record.units)
    sources = impact.clause
    if record.text("source") not in sources:
        sources += f"; {record.text('source')}"
    return replace(impact, clause=sources, factors={**impact.factors, flow: Number(factor.figure, factor.written)})
