"""A result as JSON data: the verdicts, with the facts, the proof and the digests that let it be replayed."""

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.results import Assessment, CheckResult
from greenkb.assessment.trend import Trend, trends
from greenkb.base.files import digest
from greenkb.base.intervals import Amount, Interval, amount_text
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import decimal_text
from greenkb.base.text import Lang
from greenkb.engine.memory import ABSENT, GIVEN, Judgement, Selection, Unknown, name_of
from greenkb.model.standard import Standard

FORMAT = 1
Json = dict[str, Any]
_SIDES = {"<": ("max",), ">": ("min",), "=": ("min", "max")}


def to_record(outcome: Outcome, lang: Lang = "en", base: Assessment | None = None) -> Json:
    if isinstance(outcome, Refused):
        errors = [problem.to_json(lang) for problem in outcome.refusal.problems]
        heading = {"format": FORMAT, "standard": outcome.standard or None, "dossier": outcome.id, "status": "invalid"}
        return {**heading, "errors": errors, "checks": [], "missing": [], "warnings": []}
    moved = trends(outcome, base) if base else {}
    stated = outcome.dossier.to_data()
    record = {
        "format": FORMAT,
        "standard": outcome.standard.id,
        "dossier": outcome.id,
        "status": outcome.status,
        "engine": outcome.engine,
        "strict": outcome.memory.strict,
        "checks": [check_record(each, lang, moved.get(each.id)) for each in outcome.checks],
        "reported": [{"id": v.id, **_figure(amount), "unit": v.unit.symbol} for v, amount in outcome.reported()],
        "missing": list(outcome.missing),
        "missing_evidence": list(outcome.missing_evidence),
        "warnings": [problem.to_json(lang) for problem in outcome.warnings],
        "notes": [note[lang] for note in outcome.standard.heading.notes],
        "input": stated,
        "proof": _proof(outcome),
        "digests": {"dossier": data_digest(stated), "rules": outcome.standard.digest},
    }
    return {**record, "base": {"dossier": base.id, "period": base.dossier.period}} if base else record


def check_record(result: CheckResult, lang: Lang, trend: Trend | None = None) -> Json:
    check, judgement, limits = result.definition, result.judgement, result.limits
    record: Json = {
        "id": check.id,
        "kind": check.kind,
        "label": check.label[lang],
        "status": judgement.status,
        **(_figure(result.amount, [figure for _, figure in limits]) if check.numeric else {"value": result.value}),
        "unit": result.unit,
        "limit": _limit(limits) if limits else None,
        "clause": result.clause,
        "missing": list(judgement.missing),
    }
    if limits and (margin := result.margin) is not None:
        record["margin"] = decimal_text(margin)
    if judgement.reasons:
        record["reasons"] = [problem.to_json(lang) for problem in result.reasons]
    if check.attested:
        record["attested"] = True
    if result.standard.grades and (case := result.case) and case.grades:
        record["grade"] = {"required": case.required_grade, "reached": result.grade}
    if readings := result.readings:
        record["readings"] = [each.id for each in readings]
    if trend:
        before = _figure(trend.before.amount) if result.definition.numeric else {"value": trend.before.value}
        record["base"] = {
            **before,
            "change": None if trend.change is None else decimal_text(trend.change),
            "trend": trend.direction,
        }
    return record


def json_bytes(record: object, indented: bool = False) -> bytes:
    import orjson

    option = orjson.OPT_INDENT_2 if indented else 0
    try:
        return orjson.dumps(record, option=option)
    except orjson.JSONEncodeError:  # half of a surrogate pair, as in a file's name that is not UTF-8
        return orjson.dumps(json.loads(json.dumps(record, ensure_ascii=False).encode(errors="replace")), option=option)


def data_digest(data: Mapping[str, object]) -> str:
    return digest(json.dumps(data, sort_keys=True, separators=(",", ":")))


def _figure(amount: Amount | None, limits: list[Fraction] | None = None) -> Json:
    if isinstance(amount, Interval):
        return {"value": None, "interval": amount_text(amount, lambda end: decimal_text(end, apart_from=limits or ()))}
    return {"value": None if amount is None else decimal_text(amount, apart_from=limits or ())}


def _limit(limits: tuple[tuple[str, Fraction], ...]) -> Json:
    record: Json = {}
    # Where two bounds are on one side, the tighter comes last.
    for sign, figure in (
        sorted(limits, key=lambda limit: -limit[1] if limit[0][0] == "<" else limit[1]) if limits[1:] else limits
    ):
        record |= dict.fromkeys(_SIDES[sign[0]], decimal_text(figure, DIGITS))
        if sign in ("<", ">"):
            record[f"{_SIDES[sign][0]}_exclusive"] = True
    return record


def _proof(assessment: Assessment) -> Json:
    memory, proof = assessment.memory, Json()
    for key, step in memory.steps.items():
        if step is GIVEN:
            proof[key] = {"rule": step.rule, "place": str(memory.given[name_of(key)].place)}
        elif step is ABSENT:
            proof[key] = {"rule": step.rule}
        else:
            conclusion = _conclusion(key, memory.values[key], assessment.standard)
            proof[key] = {
                "rule": step.rule,
                "premises": list(step.premises),
                "clause": step.clause,
                "conclusion": conclusion,
            }
    return proof


def _conclusion(key: str, value: object, standard: Standard) -> str:
    """A conclusion in a form that does not depend on the language."""
    if isinstance(value, Judgement):
        return value.status
    if isinstance(value, Selection):
        return (
            "unknown"
            if value.unknown
            else "case " + ", ".join(str(n) for n, truth in enumerate(value.truths, 1) if truth is not False)
        )
    if isinstance(value, Fraction | Interval):
        unit = standard.variables[name_of(key)].unit
        limits = standard.figures(name_of(key))
        return unit.after(amount_text(unit.measure(value), lambda end: decimal_text(end, apart_from=limits)))
    return "unknown" if isinstance(value, Unknown) else str(value)
