"""A study as JSON data, and as the tables and sentences that the terminal and the report share."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from greenkb.base.numbers import decimal_text, rounded, shown
from greenkb.base.text import COMMA, EMPTY, Lang, Text, clause_text
from greenkb.explain.workings import cited
from greenkb.inventory.lines import DATA, Line
from greenkb.lca.study import GAPS, Contribution, Exchange, ImpactResult, Study
from greenkb.model.lca import BASES, KINDS
from greenkb.model.units import Unit
from greenkb.pages.blocks import Grid

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def figure(value: Fraction) -> str:
    """Four digits, with an exponent where zeros would bury them."""
    if not value or abs(value) >= Fraction(1, 1000):
        return shown(value)
    mantissa, _, exponent = f"{rounded(value, 4).normalize():e}".partition("e")
    return f"{mantissa}×10{exponent.translate(_SUPERSCRIPTS)}"


def percent(part: Fraction, whole: Fraction) -> str:
    return (
        "—" if not whole else "<0.1 %" if 0 < part / whole < Fraction(1, 1000) else f"{shown(part / whole * 100, 3)} %"
    )


def functional_unit(result: Study) -> str:
    unit = result.dossier.standard.heading.functional_unit
    return unit.amount.text if unit else ""


def line_name(line: Line) -> Text:
    return line.flow.term.label + (Text("（{}）", " ({})").format(line.process) if line.process else EMPTY)


def impact_grid(result: Study) -> Grid:
    stages = result.dossier.standard.lca.stages
    header = [
        Text("影响类型", "Impact"),
        Text("单位", "Unit"),
        Text("合计", "Total"),
        *(stages[each].label for each in result.stages),
    ]
    rows: list[list[Text | str]] = []
    for each in result.impacts:
        total = figure(each.total) if each.contributions else Text("无数据", "no data")
        rows.append(
            [
                each.impact.label,
                each.impact.unit,
                total,
                *(figure(each.stages[s]) if s in each.stages else "—" for s in result.stages),
            ]
        )
    rows += [
        [each.label, "", Text("未特征化", "not characterised"), *[""] * len(result.stages)]
        for each in result.without_factors
    ]
    return Grid(header, rows)


def totals_grid(result: Study) -> Grid:
    header = [
        Text("名称", "Flow"),
        Text("类别", "Kind"),
        Text("每 {}", "Per {}").format(functional_unit(result)),
        Text("其中上游", "Of which upstream"),
    ]
    rows: list[list[Text | str]] = []
    for group in result.totals():
        unit, upstream = _unit_of(group, result), [each for each in group if each.burden]
        amounts = [unit.after(figure(_sum(part) / unit.factor)) if part else "—" for part in (group, upstream)]
        rows.append([group[0].flow.term.label, _kind(group[0].kind), *amounts])
    return Grid(header, rows)


def lines_grid(result: Study, stage: str) -> Grid:
    header = [
        Text("单元过程", "Process"),
        Text("名称", "Flow"),
        Text("类别", "Kind"),
        Text("统计期总量", "Period's total"),
        Text("数据来源", "Source"),
        Text("年份", "Year"),
        Text("类型", "Data"),
    ]
    rows: list[list[Text | str]] = []
    for line in (each for each in result.lines if each.stage == stage and each.amount):
        name = line.flow.term.label + (Text("（舍去）", " (left out)") if line in result.left_out else EMPTY)
        written = line.amount.written if line.amount else ""
        rows.append(
            [
                line.process,
                name,
                _kind(line.kind),
                written,
                line.source or "—",
                str(line.year or result.dossier.period),
                DATA[line.data].label,
            ]
        )
    return Grid(header, rows)


def allocation_lines(result: Study) -> Iterator[Text]:
    for allocation in result.allocations:
        everything = len(result.allocations) == 1 and set(allocation.processes) == {
            line.process for line in result.lines
        }
        where = Text("全部过程", "All processes") if everything else COMMA.join(allocation.processes)
        for split in allocation.splits:
            unit = "t" if split.basis == "mass" else "CNY"
            parts = Text("；", "; ").join(
                Text("{} {} {}，占 {} %", "{} {} {}, {} %").format(
                    label, shown(weight), unit, shown(split.share(n) * 100)
                )
                for n, (label, weight) in enumerate(split.parts)
            )
            yield Text("{}按{}分配{}：{}。", "{}, by {}{}: {}.").format(
                where, BASES[split.basis].label, cited(split.clause), parts
            )
        if len(allocation.splits) > 1:
            yield Text("本产品合计承担 {} %。", "In all, the product bears {} %.").format(shown(allocation.share * 100))


def gap_lines(result: Study) -> Iterator[Text]:
    for key, reason in GAPS.items():
        if flows := [flow.term.label for flow, why in result.gaps if why == key]:
            yield Text("{}：{}。", "{}: {}.").format(COMMA.join(flows), reason)


def hot_spots(impact: ImpactResult, most: int = 3) -> Text:
    largest = list(impact.by(lambda exchange: exchange.line).items())[:most]
    return Text("；", "; ").join(line_name(line) + f" {percent(value, impact.total)}" for line, value in largest)


def working(contribution: Contribution, result: Study) -> Text:
    """One term of a total, from the figures as they were written."""
    exchange, functional = contribution.exchange, result.dossier.standard.heading.functional_unit
    assert exchange.line.amount is not None and functional is not None
    text = line_name(exchange.line) + f" {exchange.line.amount.written}"
    if burden := exchange.burden:
        text += Text.of(" × {} {} / {}").format(burden.flow.term.label, burden.amount.written, burden.per.written)
    text += f" × {shown(exchange.share * 100, 6)} %" if exchange.share != 1 else ""
    text += (
        f" ÷ {result.dossier.facts[functional.of].written} × {functional.amount.text} × {contribution.factor.text}/kg"
    )
    return text + f" = {figure(contribution.value)}"


def factor_source(result: Study) -> Text:
    clauses = dict.fromkeys(each.impact.clause for each in result.impacts if each.impact.clause)
    if not result.impacts:
        return Text(
            "标准未给出特征化因子，也没有指定因子集（--factors），因此只有清单结果。",
            "The standard prints no factors and no factor set was named (--factors), so there are inventory results only.",
        )
    return Text("特征化因子：{}，{}。", "Characterisation factors: {}, {}.").format(
        result.factors.citation, COMMA.join(map(clause_text, clauses))
    )


def to_json(result: Study, lang: Lang) -> dict[str, Any]:
    def total(group: Sequence[Exchange]) -> dict[str, Any]:
        unit, first = _unit_of(group, result), group[0]
        stages = {
            s: decimal_text(_sum(part) / unit.factor)
            for s in result.stages
            if (part := [e for e in group if e.line.stage == s])
        }
        return {
            "flow": first.flow.term.id,
            "kind": first.kind or None,
            "unit": unit.symbol,
            "total": decimal_text(_sum(group) / unit.factor),
            "stages": stages,
        }

    return {
        "format": 1,
        "standard": result.dossier.standard.id,
        "dossier": result.dossier.id,
        "functional_unit": functional_unit(result),
        "factors": result.factors.citation[lang] if result.impacts else None,
        "impacts": [_impact_json(each, result, lang) for each in result.impacts],
        "not_characterised": [each.id for each in result.without_factors],
        "inventory": [total(group) for group in result.totals()],
        "allocation": [
            {
                "processes": list(each.processes),
                "share": decimal_text(each.share),
                "splits": [
                    {
                        "basis": split.basis,
                        "clause": split.clause,
                        "shares": [
                            {"product": label[lang], "share": decimal_text(split.share(n))}
                            for n, (label, _) in enumerate(split.parts)
                        ],
                    }
                    for split in each.splits
                ],
            }
            for each in result.allocations
        ],
        "left_out": [line.flow.term.id for line in result.left_out],
        "not_covered": [{"flow": flow.term.id, "reason": why, "message": GAPS[why][lang]} for flow, why in result.gaps],
        "findings": [{**each.to_json(lang), "breach": each.severity == "error"} for each in result.findings],
        "readings": [each.id for each in result.dossier.standard.lca.readings],
    }


def _impact_json(each: ImpactResult, result: Study, lang: Lang) -> dict[str, Any]:
    return {
        "id": each.impact.id,
        "unit": each.impact.unit,
        "total": decimal_text(each.total),
        "stages": {stage: decimal_text(value) for stage, value in each.stages.items()},
        "flows": {flow: decimal_text(value) for flow, value in each.by(lambda exchange: exchange.flow.term.id).items()},
        "clause": each.impact.clause,
        "not_characterised": [flow.term.id for flow in each.not_characterised],
        "proof": [
            {
                "value": decimal_text(term.value),
                "working": working(term, result)[lang],
                "place": str(term.exchange.line.place),
                "source": term.exchange.line.source,
            }
            | ({"background_source": term.exchange.burden.source} if term.exchange.burden else {})
            for term in each.contributions
        ],
    }


def _kind(kind: str) -> Text:
    return KINDS[kind].label if kind else Text.of("—")


def _sum(exchanges: Iterable[Exchange]) -> Fraction:
    return sum((each.amount for each in exchanges), Fraction(0))


def _unit_of(group: Sequence[Exchange], result: Study) -> Unit:
    """Masses are in kg, as the standards' factors are; anything else is in its first unit, without any 万."""
    units, first = result.dossier.standard.units, group[0].unit
    return units.parse("kg" if first.fits(units.parse("kg")) else first.symbol.lstrip("万亿"))
