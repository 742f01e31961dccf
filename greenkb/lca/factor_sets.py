"""Characterisation factors: the standard's own, another standard's, or a table of the user's."""

from dataclasses import dataclass, replace
from pathlib import PurePath

from greenkb.base.files import digest
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import Text
from greenkb.dossier.quantities import read_quantity
from greenkb.inventory.records import Flows, Table
from greenkb.model.expressions import Number
from greenkb.model.lca import Impact
from greenkb.model.standard import Standard
from greenkb.model.variables import Variable

FACTORS = Table(
    (
        ("impact", "影响类型", "Impact"),
        ("equivalent", "当量单位", "Equivalent"),
        ("flow", "名称", "Flow", "物质", "清单因子"),
        ("factor", "特征化因子", "Factor"),
        ("source", "数据来源", "Source", "来源"),
    ),
    telltale=("impact", "flow", "factor"),
)
_FACTOR = Variable("factor", Text("因子", "Factor"), "quantity", "input", signed=True)


@dataclass(frozen=True, slots=True)
class FactorSet:
    citation: Text
    impacts: tuple[Impact, ...]


def of_standard(standard: Standard) -> FactorSet:
    return FactorSet(standard.name, tuple(each for each in standard.lca.impacts if any(each.factors.values())))


def from_table(data: bytes, file: str, standard: Standard) -> FactorSet:
    flows, named = Flows(standard.lca), {each.id: each.label for each in standard.lca.impacts}
    impacts: dict[str, Impact] = {}
    problems: list[Problem] = []
    for record in FACTORS.records(FACTORS.in_file(data, file), standard.units, problems):
        try:
            name, unit, source, flow = (record.word(each).text for each in ("impact", "equivalent", "source", "flow"))
            name = next((key for key, label in named.items() if name in (label.zh, label.en)), name)
            impact = impacts.setdefault(name, Impact(name, named.get(name, Text.of(name)), unit, source, {}))
            if flows[flow].term.id in impact.factors or unit != impact.unit:
                message = Text(
                    "此因子重复，或单位与同类的不同。",
                    "This factor is repeated, or its unit differs from its impact's.",
                )
                raise refuse("duplicate", message, Text("请核对。", "Check it."), record.place)
            factor = read_quantity(record.word("factor"), _FACTOR, standard.units)
            sources = impact.clause if source in impact.clause else f"{impact.clause}; {source}"
            impacts[name] = replace(
                impact,
                clause=sources,
                factors={**impact.factors, flows[flow].term.id: Number(factor.figure, factor.written)},
            )
        except Refusal as refusal:
            problems.extend(refusal.problems)
    if problems:
        raise Refusal(problems)
    return FactorSet(Text.of(f"{PurePath(file).name} (sha256 {digest(data)[:12]})"), tuple(impacts.values()))
