"""The proof of one check in the standard's own terms, as a structure that text, pages and reports all show."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from greenkb.assessment.results import Assessment, CheckResult
from greenkb.assessment.trend import Trend
from greenkb.base.intervals import compare
from greenkb.base.text import COMMA, EMPTY, OR, SEMICOLON, Text
from greenkb.engine.memory import ABSENT, GIVEN, check_key, name_of
from greenkb.explain.figures import cause_text, grade_text, limit_of, margin_text, trend_text, value_text
from greenkb.explain.remedies import remedies
from greenkb.explain.workings import Line, cited, input_lines, stated_text, working_lines
from greenkb.model.expressions import NEVER, conjuncts, names
from greenkb.model.logic import assignment, assume
from greenkb.model.phrases import demand_text, variant_text
from greenkb.model.standard import Case
from greenkb.model.variables import Reading

_TRUTH = {True: "✓", False: "✗", None: "?"}


class Section(NamedTuple):
    id: str
    title: Text
    lines: tuple[Line, ...]


@dataclass(frozen=True, slots=True)
class Explanation:
    result: CheckResult
    summary: Text
    sections: tuple[Section, ...]


def explain(assessment: Assessment, result: CheckResult, trend: Trend | None = None) -> Explanation:
    support = assessment.memory.support(check_key(result.id))
    sections = (
        Section("formula", Text("计算", "Formula"), tuple(working_lines(assessment, result, support))),
        Section(
            "limit",
            Text("限值", "Limit") if result.definition.numeric else Text("要求", "Asked"),
            tuple(_case_lines(assessment, result)),
        ),
        Section("inputs", Text("输入", "Inputs"), tuple(_inputs(assessment, result, support))),
        Section("notes", Text("说明", "Notes"), tuple(map(Line, _notes(assessment, result, trend)))),
        Section("readings", Text("解读", "Reading"), tuple(Line(reading_text(each)) for each in result.readings)),
        Section(
            "remedies",
            Text("如何达标", "To pass"),
            tuple(Line(each.sentence(), "•") for each in remedies(assessment, result)),
        ),
    )
    return Explanation(result, _summary(result), tuple(section for section in sections if section.lines))


def reading_text(reading: Reading) -> Text:
    parts = (
        (Text("原文：{}。", "Printed: {}."), reading.printed),
        (Text("采用：{}。", "Applied: {}."), reading.applied),
    )
    return Text("", " ").join((*(words.format(part) for words, part in parts if part), reading.because)) + cited(
        reading.clause
    )


def _summary(result: CheckResult) -> Text:
    if result.status == "not_applicable" and result.case:
        return Text("此情形不评价这一项。", "It is not assessed in this variant.") + cited(result.clause)
    value, limit = value_text(result), limit_of(result)
    if result.definition.numeric and value and limit and result.case and result.case.kind == "limit":
        against = Text("{}，限值 {}", "{} against {}").format(value, limit)
    elif value and limit:
        against = Text("填报为“{}”，要求：{}", "Stated: {}. Asked: {}").format(value, limit)
    else:
        against = value or (Text("要求：{}", "Asked: {}").format(limit) if limit else EMPTY)
    details = SEMICOLON.join(each for each in (margin_text(result), grade_text(result)) if each)
    text = against + cited(result.clause) + (Text("：", ": ") + details if details else EMPTY)
    return Text("。", ". ").join(each for each in (text, cause_text(result)) if each)


def _case_lines(assessment: Assessment, result: CheckResult) -> Iterator[Line]:
    check = result.definition
    for case, truth in zip(check.cases, result.selection.truths, strict=True) if check.variants else ():
        line = Text("{}：{}", "{}: {}").format(
            variant_text(case, result.standard), demand_text(case, check, result.standard)
        )
        because = _ruled_out(case, assessment) if truth is False else EMPTY
        yield Line(line + cited(case.clause) + because, _TRUTH[truth])
    if len(result.selection.cases) > 1:
        yield Line(Text("情形未知，但各情形的要求相同。", "The variant is unknown, but each asks the same."))


def _ruled_out(case: Case, assessment: Assessment) -> Text:
    """What the dossier says instead, at the first part of the condition that fails."""
    if case.otherwise:
        return EMPTY
    variables = assessment.standard.variables
    known = assignment({name: given.value for name, given in assessment.dossier.facts.items()}, variables)
    failed = next((part for part in conjuncts(case.when) if assume(part, known) == NEVER), case.when)
    return Text("（本档案为{}）", " (here: {})").format(
        COMMA.join(stated_text(variables[name], assessment) for name in names(failed))
    )


def _inputs(assessment: Assessment, result: CheckResult, support: list[str]) -> Iterator[Line]:
    steps = assessment.memory.steps
    facts = [
        name_of(key)
        for key in support
        if steps[key] is GIVEN or (steps[key] is ABSENT and name_of(key) in result.missing)
    ]
    for name in sorted(facts, key=lambda name: name in result.definition.variants):
        yield from input_lines(assessment.standard.variables[name], assessment)


def _notes(assessment: Assessment, result: CheckResult, trend: Trend | None) -> Iterator[Text]:
    check, case = result.definition, result.case
    if result.status == "not_applicable":
        return
    citations = [*check.citations, *(case.citations if case else ())]
    if check.attested:
        documents = COMMA.join(each.label for each in citations if each.role == "attested")
        where = documents or Text("其他文件", "another document")
        yield Text(
            "据档案声明：限值见 {}，greenkb 未复核其数值。",
            "Attested by the dossier: the limit stands in {}, and greenkb has not checked the figure.",
        ).format(where)
    if methods := OR.join(each.label for each in citations if each.role == "method"):
        yield Text("规定的方法：{}", "Prescribed method: {}").format(methods)
    if check.evidence and result.id in assessment.missing_evidence and not assessment.memory.strict:
        yield Text("标准要求提供{}，档案未写明。", "The standard asks for evidence ({}); none is named.").format(
            check.evidence.label
        )
    if not check.binding:
        yield Text("这是“宜”的建议，不影响结论。", "This is advice (should), and does not affect the verdict.")
    if _rounding_would_pass(result):
        yield Text(
            "按全数值比较：标准未规定先修约。", "Values are compared exactly: the standard does not round first."
        )
    involved = {result.id, *result.facts}
    yield from (warning.sentence() for warning in assessment.warnings if warning.fact in involved)
    if trend:
        yield Text("基期：{}", "Base period: {}").format(trend_text(trend))


def _rounding_would_pass(result: CheckResult) -> bool:
    value, case = result.value, result.case
    if result.status != "fail" or not isinstance(value, Fraction) or not case or len(result.limits) != len(case.bounds):
        return False
    places = [len(bound.printed.partition(".")[2]) for bound in case.bounds]
    close = result.relative_margin is not None and abs(result.relative_margin) < Fraction(1, 100)
    return close and all(compare(round(value, n), *limit) for n, limit in zip(places, result.limits, strict=True))
