"""The triples that say which figures a standard believes: ranges, relations, factors and thresholds of doubt."""

from collections.abc import Sequence

from greenkb.knowledge.standard_graph import StandardGraph
from greenkb.knowledge.triples import (
    GKB,
    RdfTerm,
)
from greenkb.model.expressions import names
from greenkb.model.logic import extent
from greenkb.model.phrases import Phraser, bounds_text, by_id, condition_text
from greenkb.model.scrutiny import PlausibleRange, Relation
from greenkb.model.units import Unit
from greenkb.model.variables import Factor, Variable


def add_scrutiny(out: StandardGraph, variable: Variable, path: tuple[str, ...]) -> None:
    subject = out.describe(
        out.node("fact", *path),
        plausible=_add_ranges(out, variable.plausible, variable.unit, path),
        itemFactor=[_add_factor(out, each, (*path, each.item.id)) for each in variable.factors],
    )
    setting = variable.doubt_setting
    if setting:
        setting_node = out.node("doubt-setting", *path)
        out.describe(setting_node, a=GKB.DoubtSetting, times=setting.times, because=setting.because)
        out.describe(subject, doubtSetting=setting_node)


def add_relation(out: StandardGraph, relation: Relation) -> None:
    variables = out.standard.variables
    effect = "doubt"
    if relation.implausible:
        effect = "implausible"
    out.add_part(
        "relation",
        relation.id,
        a=GKB.Relation,
        label=relation.label,
        condition=condition_text(relation.when, out.standard),
        asks=Phraser(variables)(relation.requirement),
        expression=Phraser(variables, by_id)(relation.requirement).en,
        uses=out.facts(names(relation.requirement, relation.when)),
        about=out.facts(relation.about),
        effect=effect,
        basis=relation.basis.value,
        because=relation.because,
        clause=relation.clause,
    )


def _add_factor(out: StandardGraph, factor: Factor, path: tuple[str, ...]) -> RdfTerm:
    subject = out.describe(
        out.node("item-factor", *path),
        a=GKB.ItemFactor,
        id=factor.item.id,
        label=factor.item.label,
        unit=factor.unit.symbol,
        clause=factor.clause,
        plausible=_add_ranges(out, factor.plausible, factor.unit, path),
        reading=out.readings(factor.readings),
    )
    if factor.constant:
        out.describe(subject, value=factor.unit.measure(factor.constant.value))
    return subject


def _add_ranges(
    out: StandardGraph, ranges: Sequence[PlausibleRange], unit: Unit, path: tuple[str, ...]
) -> list[RdfTerm]:
    subjects = []
    for number, plausible in enumerate(ranges, 1):
        subject = out.describe(
            out.node("range", *path, str(number)),
            a=GKB.PlausibleRange,
            standard=out.node("standard"),
            condition=condition_text(plausible.when, out.standard),
            asks=bounds_text(plausible.bounds, unit, out.standard),
            unit=unit.symbol,
            effect="implausible",
            basis=plausible.basis.value,
            because=plausible.because,
            clause=plausible.clause,
        )
        least, most = extent(plausible.bounds)
        if least is not None:
            out.describe(subject, min=unit.measure(least))
        if most is not None:
            out.describe(subject, max=unit.measure(most))
        subjects.append(subject)
    return subjects
