"""The figures of one check as people see them. None is rounded so that it seems to contradict its verdict."""

from collections.abc import Iterable
from fractions import Fraction

from greenkb.assessment.results import Assessment, CheckResult
from greenkb.assessment.trend import DIRECTIONS, Trend
from greenkb.base.intervals import amount_text
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.model.expressions import Number
from greenkb.model.phrases import SIGN, bounds_text, demand_text, limit_text
from greenkb.model.standard import Standard


def value_text(result: CheckResult, with_unit: bool = True) -> Text:
    if isinstance(result.value, str) and result.variable:
        return result.variable.value_label(result.value)
    if (amount := result.amount) is None or not result.variable:
        return EMPTY
    marks = [*result.standard.figures(result.id), *(figure for _, figure in result.limits)]
    figure = amount_text(amount, lambda number: shown(number, apart_from=marks))
    return Text.of(result.variable.unit.after(figure) if with_unit else figure)


def graded_text(result: CheckResult) -> Text:
    """The value, with any grade that it reaches."""
    grade = result.standard.grade_label(result.grade) if result.grade else EMPTY
    return Text("，", ", ").join(each for each in (value_text(result), grade) if each)


def limit_of(result: CheckResult, with_unit: bool = True) -> Text:
    """The limit that applied, as printed; one that is a formula, as its figure."""
    case = result.case
    if case is None or case.kind == "not_applicable":
        return EMPTY
    if case.kind != "limit" or not result.variable:
        return demand_text(case, result.definition, result.standard)
    if len(result.limits) < len(case.bounds):
        return bounds_text(case.bounds, result.variable.unit if with_unit else None, result.standard)
    if all(isinstance(bound.formula, Number) for bound in case.bounds):
        text = limit_text(case.bounds)
    else:
        marks = [result.value] if isinstance(result.value, Fraction) else []
        text = ", ".join(f"{SIGN[sign]} {shown(figure, 12, marks)}" for sign, figure in result.limits)
    return Text.of(result.variable.unit.after(text) if with_unit else text)


def margin_text(result: CheckResult) -> Text:
    margin, share, value = result.margin, result.relative_margin, result.value
    if margin is None or not result.variable or not isinstance(value, Fraction):
        return EMPTY
    if not margin:
        return Text("恰在限值上", "exactly on the limit")
    is_above = all(value >= figure for _, figure in result.limits)
    words = (
        Text("余量 {}", "{} to spare")
        if margin > 0
        else Text("超出 {}", "{} over")
        if is_above
        else Text("还差 {}", "{} short")
    )
    if result.unit == "%":
        return words.format(Text("{} 个百分点", "{} percentage points").format(shown(abs(margin), 3)))
    gap = words.format(result.variable.unit.after(shown(abs(margin), 3)))
    return gap + Text("（{} %）", " ({} %)").format(shown(abs(share) * 100, 3)) if share else gap


def grade_text(result: CheckResult) -> Text:
    case, label = result.case, result.standard.grade_label
    if not case or not case.grades or result.status == "undetermined":
        return EMPTY
    reached = (
        Text("达到{}", "reaches {}").format(label(result.grade))
        if result.grade
        else Text("未达到任何等级", "reaches no grade")
    )
    return Text("{}，要求{}", "{}; {} is required").format(reached, label(case.required_grade))


def trend_text(trend: Trend | None) -> Text:
    """`6.9 → better`: the base period's value, and how the indicator has moved since."""
    if trend is None:
        return EMPTY
    before = value_text(trend.before, with_unit=False)
    return (before + " → " if before else EMPTY) + DIRECTIONS[trend.direction]


def named(names: Iterable[str], standard: Standard) -> Text:
    """Facts by name, and in Chinese by label too."""
    return COMMA.join(Text("{0}（{1}）", "{1}").format(standard.variables[name].label, name) for name in names)


def cause_text(result: CheckResult) -> Text:
    """Why a check is undetermined."""
    lacking = (
        [Text("缺少{}。", "Missing: {}.").format(named(result.missing, result.standard))] if result.missing else []
    )
    return Text("", " ").join((*lacking, *(reason.sentence() for reason in result.reasons)))


def reported_texts(assessment: Assessment) -> list[Text]:
    words = Text("仅报告：{} {}", "Reported only: {} {}")
    return [
        words.format(each.label, each.unit.after(amount_text(amount, shown))) for each, amount in assessment.reported()
    ]
