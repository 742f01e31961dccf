"""Make the Result of an assessment: the verdicts, with the facts, the proof and the digests that let it be replayed."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from msgspec import UNSET, UnsetType
from msgspec.structs import replace

from greenkb.assessment.assess import Outcome, Refused
from greenkb.assessment.assessment import Assessment
from greenkb.assessment.base_period import base_warnings
from greenkb.assessment.judged import JudgedCheck, limits_in, shown_of
from greenkb.assessment.levels import level_results, next_level
from greenkb.assessment.proof import proof_of
from greenkb.assessment.result import (
    FORMAT,
    BaseFigure,
    BasePeriod,
    CheckResult,
    Digests,
    Finding,
    Grade,
    Range,
    RecordResult,
    RefusedResult,
    Reported,
    RestsOn,
    Result,
)
from greenkb.assessment.result_json import data_digest
from greenkb.assessment.trend import Trend, trends
from greenkb.base.intervals import Amount, Interval, Limit, amount_text, point_of
from greenkb.base.limits import DIGITS
from greenkb.base.numbers import STORED_DIGITS, decimal_text
from greenkb.base.text import Lang
from greenkb.engine.conclusions import JudgedRecord, Unknown
from greenkb.inventory.lca_section import lca_parts
from greenkb.inventory.totals import inventory_data
from greenkb.model.standard import Check, Standard
from greenkb.model.variables import Variable
from greenkb.reading.tree import to_data

_MOST_SHARED = 10_000
_shared_results: dict[Hashable, CheckResult] = {}


class _Written(NamedTuple):
    """An amount as a result has it: a value, or an interval with its ends, or neither."""

    value: str | None = None
    interval: str = ""
    ends: Range | None = None


def recorded(outcome: Outcome, lang: Lang = "en", base: Assessment | None = None) -> Result | RefusedResult:
    if not isinstance(outcome, Refused):
        return result_of(outcome, lang, base)
    errors = tuple(Finding.of(problem, lang) for problem in outcome.refusal.problems)
    return RefusedResult(
        format=FORMAT, standard=outcome.standard or None, dossier=outcome.id, status="invalid", errors=errors
    )


def result_of(assessment: Assessment, lang: Lang = "en", base: Assessment | None = None) -> Result:
    moved: dict[str, Trend] = {}
    base_period: BasePeriod | UnsetType = UNSET
    if base:
        moved = trends(assessment, base)
        base_period = BasePeriod(dossier=base.id, period=base.dossier.period)
    checks = [_check(check, assessment, lang, moved.get(check.definition.id)) for check in assessment.checks]
    stated, strictness = _input(assessment), assessment.reasoning.strictness
    return Result(
        format=FORMAT,
        standard=assessment.standard.id,
        edition=assessment.standard.edition or UNSET,
        dossier=assessment.id,
        status=assessment.status,
        engine=assessment.engine,
        strict=strictness.strict,
        all_evidence=strictness.all_evidence,
        checks=tuple(checks),
        reported=_reported(assessment),
        missing=assessment.missing,
        missing_evidence=assessment.missing_evidence,
        warnings=warnings_of(assessment, lang, base),
        confirmations=assessment.confirmations,
        notes=tuple(note[lang] for note in assessment.standard.heading.notes),
        input=stated,
        proof=proof_of(assessment),
        digests=Digests(dossier=data_digest(stated), rules=assessment.standard.digest),
        base=base_period,
    )


def warnings_of(assessment: Assessment, lang: Lang, base: Assessment | None) -> tuple[Finding, ...]:
    """The warnings and doubts of a Result."""
    warnings = assessment.warnings
    if base:
        warnings += tuple(base_warnings(assessment, base))
    return tuple(Finding.of(problem, lang) for problem in warnings)


def _input(assessment: Assessment) -> dict[str, object]:
    """The dossier as written. Its facts are held against its inventory, so a replay needs that too."""
    dossier = assessment.dossier
    stated = dossier.to_data()
    if assessment.circumstances.has_inventory:
        parts = {name: to_data(tree) for name, tree in lca_parts(dossier, problems=[]).items()}
        stated["lca"] = {**parts, "inventory": inventory_data(dossier)}
    return stated


def _check(check: JudgedCheck, assessment: Assessment, lang: Lang, trend: Trend | None) -> CheckResult:
    """The result that the check shares with every dossier judged alike, and on it what is this dossier's own."""
    standard, definition = check.standard, check.definition
    result = _shared_result(check, lang)
    if check.amount is not None:
        value, interval, ends = _amount(check.amount, check.figures)
        result = replace(result, value=value, interval=interval, ends=ends, margin=_figure(check.margin))
    if check.judgement.waived or definition.id in _beside(standard):
        result = _with_what_is_stated(result, check, assessment)
    if definition.id in standard.resting_on_readings:
        result = replace(result, readings=tuple(reading.id for reading in check.readings))
    if check.judgement.records:
        result = _with_records(result, check)
    if trend:
        result = replace(result, base=_base_figure(trend))
    return _with_what_it_rests_on(result, check, assessment, lang)


def _with_what_is_stated(result: CheckResult, check: JudgedCheck, assessment: Assessment) -> CheckResult:
    """The reason for a waiver, and the figures that are kept beside an attested check."""
    facts = assessment.dossier.facts
    if check.judgement.waived:
        result = replace(result, waiver=str(facts[check.definition.waiver].written))
    beside = _beside(check.standard).get(check.id, ())
    return replace(result, measured=tuple(str(facts[name].written) for name in beside if name in facts))


def _with_what_it_rests_on(result: CheckResult, check: JudgedCheck, assessment: Assessment, lang: Lang) -> CheckResult:
    """The levels of a score, or the checks of another standard."""
    scoring = check.definition.scoring
    if scoring:
        return replace(result, levels=level_results(check, scoring), next_level=next_level(check, scoring))
    other = assessment.consulted.get(check.id)
    if other is None:
        return result
    rests_on = RestsOn(
        standard=other.standard.id,
        edition=other.standard.edition,
        grade=check.reasoning.consultations[check.id].grade,
        status=other.status,
        checks=tuple(_check(each, other, lang, trend=None) for each in other.checks),
    )
    return replace(result, rests_on=rests_on)


def _shared_result(check: JudgedCheck, lang: Lang) -> CheckResult:
    """All that follows from the row, the judgement and the answer. Nothing here may read the dossier's figures."""
    definition, judgement = check.definition, check.judgement
    if judgement.records:
        judgement = judgement._replace(records=())
    key = (check.standard, definition.id, check.selection.truths, judgement, check.option, lang)
    result = _shared_results.get(key)
    if result is not None:
        return result
    result = CheckResult(
        id=definition.id,
        kind=definition.kind,
        label=definition.label[lang],
        status=judgement.status,
        value=check.option,
        unit=check.unit,
        limit=_limit(check.limits),
        clause=check.clause,
        missing=judgement.missing,
        reasons=tuple(Finding.of(problem, lang) for problem in judgement.reasons),
        attested=definition.attested or judgement.waived,
        grade=_grade(check),
        readings=tuple(reading.id for reading in check.readings),
        row=_row(check),
        weight=_figure(definition.weight),
        limiting=definition.is_limiting,
    )
    if not judgement.reasons:  # a reason names a figure or a place, and would seldom recur
        if len(_shared_results) >= _MOST_SHARED:
            _shared_results.clear()
        _shared_results[key] = result
    return result


def _with_records(result: CheckResult, check: JudgedCheck) -> CheckResult:
    records = tuple(_record(record, check.definition, check.standard) for record in check.judgement.records)
    failing = tuple(record.name or f"#{record.number}" for record in records if record.status == "fail")
    return replace(result, records=records, failing=failing)


def _record(record: JudgedRecord, check: Check, standard: Standard) -> RecordResult:
    result = RecordResult(number=record.number, name=record.name, status=record.judgement.status)
    if record.selection.cases:
        case = record.selection.cases[0]
        result = replace(result, row=record.selection.numbers[0])
        if case.grades:
            result = replace(result, grade=Grade(required=case.required_grade, reached=record.judgement.grade or None))
    for_one_record = standard.for_one_record(check)
    if not for_one_record.checks[check.id].numeric or result.status == "not_applicable":
        return result
    return _with_figure(result, record, for_one_record.variables[check.id], for_one_record)


def _with_figure(result: RecordResult, record: JudgedRecord, variable: Variable, standard: Standard) -> RecordResult:
    judgement = record.judgement
    limit = _limit(limits_in(judgement.limits, variable.id, standard))
    result = replace(result, unit=variable.unit.symbol, limit=limit)
    amount = record.values[variable.id]
    if isinstance(amount, Unknown):
        amount = shown_of(amount, judgement)
    if amount is None:
        return result
    value, interval, ends = _amount(variable.unit.measure(amount), (limit or Range()).figures)
    return replace(result, value=value, interval=interval, ends=ends)


@lru_cache(maxsize=64)
def _beside(standard: Standard) -> dict[str, list[str]]:
    """The figures that are kept beside each attested check."""
    beside: dict[str, list[str]] = {}
    for variable in standard.variables.values():
        if variable.beside:
            beside.setdefault(variable.beside, []).append(variable.id)
    return beside


def _row(check: JudgedCheck) -> int:
    if len(check.definition.cases) == 1 or not check.selection.cases:
        return 0
    return check.selection.numbers[0]


def _grade(check: JudgedCheck) -> Grade | None:
    if check.definition.weight is not None or check.definition.scoring:
        return _scored_grade(check)
    if check.standard.grades and check.case and check.case.grades:
        return Grade(required=check.case.required_grade, reached=check.grade)
    return None


def _scored_grade(check: JudgedCheck) -> Grade:
    """A scored row has one whatever its case, so that scripts can read all rows alike."""
    required = check.standard.required_grade
    if check.case and check.case.required_grade:
        required = check.case.required_grade
    still_open = [grade.id for grade in check.standard.grades if grade.id not in check.judgement.missed]
    if check.status == "not_applicable" or not still_open or still_open[0] == check.grade:
        return Grade(required=required, reached=check.grade)
    return Grade(required=required, reached=check.grade, at_best=still_open[0])


def _base_figure(trend: Trend | None) -> BaseFigure | None:
    if trend is None:
        return None
    before = _Written(trend.before.option)
    if trend.before.amount is not None:
        before = _amount(trend.before.amount, ())
    return BaseFigure(
        value=before.value,
        interval=before.interval,
        ends=before.ends,
        change=_figure(trend.change),
        trend=trend.direction,
    )


def _reported(assessment: Assessment) -> tuple[Reported, ...]:
    reported = []
    for variable, amount in assessment.reported():
        value, interval, ends = _amount(amount, ())
        reported.append(Reported(id=variable.id, value=value, interval=interval, ends=ends, unit=variable.unit.symbol))
    return tuple(reported)


def _amount(amount: Amount, limits: Sequence[Fraction]) -> _Written:
    if not isinstance(amount, Interval):
        return _Written(decimal_text(amount, apart_from=limits))

    end_digits = STORED_DIGITS
    if point_of(amount) is not None:  # the ends of a root differ only far beyond the usual digits
        end_digits = DIGITS

    def end_text(end: Fraction | float) -> str | None:
        if isinstance(end, Fraction):
            return decimal_text(end, end_digits, apart_from=limits)
        return None

    low, high = amount.low, amount.high
    ends = Range(min=end_text(low.at), min_exclusive=low.open, max=end_text(high.at), max_exclusive=high.open)
    return _Written(None, amount_text(amount, lambda end: decimal_text(end, apart_from=limits)), ends)


def _figure(figure: Fraction | None) -> str | None:
    if figure is None:
        return None
    return decimal_text(figure)


def _limit(limits: tuple[Limit, ...]) -> Range | None:
    """Where two bounds are on one side, the tighter."""
    if not limits:
        return None
    floors, ceilings = [], []
    for comparator, figure in limits:
        assert isinstance(figure, Fraction)
        if not comparator.is_upper:
            floors.append((figure, comparator.is_exclusive))
        if not comparator.is_lower:
            ceilings.append((-figure, comparator.is_exclusive))
    low = high = None
    low_exclusive = high_exclusive = False
    if floors:
        figure, low_exclusive = max(floors)
        low = decimal_text(figure, DIGITS)
    if ceilings:
        figure, high_exclusive = max(ceilings)
        high = decimal_text(-figure, DIGITS)
    return Range(min=low, min_exclusive=low_exclusive, max=high, max_exclusive=high_exclusive)
