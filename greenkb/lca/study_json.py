"""A study as JSON data."""

from collections.abc import Sequence

from greenkb.base.numbers import decimal_text
from greenkb.base.problems import Problem
from greenkb.base.text import Lang
from greenkb.lca import wording
from greenkb.lca.allocation import Allocation, Split
from greenkb.lca.background import Burden
from greenkb.lca.characterisation import Contribution, ImpactResult
from greenkb.lca.exchanges import CoverageGap, Exchange, by_flow, total_amount
from greenkb.lca.study import Study
from greenkb.lca.summary import functional_unit, result_unit, working

JsonObject = dict[str, object]


def study_to_json(study: Study, lang: Lang) -> JsonObject:
    standard = study.dossier.standard
    return {
        "format": 1,
        "standard": standard.id,
        "dossier": study.dossier.id,
        "functional_unit": functional_unit(study),
        "factors": _factor_set(study, lang),
        "impacts": [_impact(result, study, lang) for result in study.impacts],
        "not_characterised": [impact.id for impact in study.without_factors],
        "inventory": [_inventory_result(group, study) for group in by_flow(study.exchanges)],
        "background": [_burden(burden, lang) for burden in study.background_used],
        "allocation": [_allocation(allocation, lang) for allocation in study.allocations],
        "left_out": [line.flow.term.id for line in study.left_out],
        "not_covered": [_gap(gap, lang) for gap in study.gaps],
        "findings": [_finding(finding, lang) for finding in study.findings],
        "readings": [reading.id for reading in standard.lca.readings],
    }


def _factor_set(study: Study, lang: Lang) -> str | None:
    if not study.impacts:
        return None
    return study.factors.citation[lang]


def _impact(result: ImpactResult, study: Study, lang: Lang) -> JsonObject:
    flows = result.by(lambda exchange: exchange.flow.term.id)
    return {
        "id": result.impact.id,
        "unit": result.impact.unit,
        "total": decimal_text(result.total),
        "stages": {stage: decimal_text(value) for stage, value in result.stages.items()},
        "flows": {flow: decimal_text(value) for flow, value in flows.items()},
        "clause": result.impact.clause,
        "not_characterised": [flow.term.id for flow in result.not_characterised],
        "upstream_lacking": [flow.term.id for flow in result.upstream_lacking],
        "proof": [_proof_term(contribution, study, lang) for contribution in result.contributions],
    }


def _proof_term(contribution: Contribution, study: Study, lang: Lang) -> JsonObject:
    exchange = contribution.exchange
    term: JsonObject = {
        "value": decimal_text(contribution.value),
        "working": working(contribution, study)[lang],
        "place": str(exchange.line.place),
        "source": exchange.line.source,
    }
    if exchange.burden:
        term["background_source"] = exchange.burden.citation[lang]
        term["background"] = _burden(exchange.burden, lang)
    return term


def _burden(burden: Burden, lang: Lang) -> JsonObject:
    return {
        "activity": burden.activity.term.id,
        "name": burden.name[lang],
        "per": burden.per.written,
        "flow": burden.flow.term.id,
        "amount": burden.amount.written,
        "year": burden.year,
        "source": burden.citation[lang],
        "boundary": burden.boundary[lang],
        "official": burden.is_official,
    }


def _inventory_result(group: Sequence[Exchange], study: Study) -> JsonObject:
    first = group[0]
    unit = result_unit(first, study)
    stages = {}
    for stage in study.stages:
        of_stage = [exchange for exchange in group if exchange.line.stage == stage]
        if of_stage:
            stages[stage] = decimal_text(unit.measure(total_amount(of_stage)))
    return {
        "flow": first.flow.term.id,
        "kind": first.kind or None,
        "unit": unit.symbol,
        "total": decimal_text(unit.measure(total_amount(group))),
        "stages": stages,
    }


def _allocation(allocation: Allocation, lang: Lang) -> JsonObject:
    return {
        "processes": list(allocation.processes),
        "share": decimal_text(allocation.share),
        "splits": [_split(split, lang) for split in allocation.splits],
    }


def _split(split: Split, lang: Lang) -> JsonObject:
    shares = [{"product": part.product[lang], "share": decimal_text(split.share_of(part))} for part in split.parts]
    return {"basis": split.rule.basis, "clause": split.rule.clause, "shares": shares}


def _gap(gap: CoverageGap, lang: Lang) -> JsonObject:
    return {"flow": gap.flow.term.id, "reason": gap.reason, "message": wording.GAPS[gap.reason][lang]}


def _finding(finding: Problem, lang: Lang) -> JsonObject:
    return {**finding.to_json(lang), "breach": finding.severity == "error"}
