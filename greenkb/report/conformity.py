"""The report's chapter on conformity."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import PurePath

from greenkb.assessment.results import Assessment, CheckResult
from greenkb.assessment.trend import DIRECTIONS, Trend
from greenkb.base.numbers import shown
from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Text, clause_text
from greenkb.explain.figures import graded_text, limit_of, reported_texts, value_text
from greenkb.explain.why import Explanation, explain
from greenkb.explain.workings import Line
from greenkb.pages.bars import ALLOWED, STATUS_COLOURS, limit_bar
from greenkb.pages.blocks import Badge, Block, Bullets, Cell, Grid, Heading, Legend, Missing, Paragraph

_NOT_GIVEN = Missing(Text("未提供", "Missing"))
_STATUS, _CLAUSE, _INDICATOR = Text("结论", "Status"), Text("条款", "Clause"), Text("指标", "Indicator")


def conformity(assessment: Assessment, base: Assessment | None, trends: Mapping[str, Trend]) -> Iterator[Block]:
    indicators = [each for each in assessment.checks if each.kind == "indicator"]
    applying = [each for each in indicators if each.status != "not_applicable"]
    yield Heading(Text("2.1 基本要求", "2.1 Basic requirements"), 2)
    header = [_CLAUSE, Text("要求", "Requirement"), Text("填报", "Stated"), Text("证明材料", "Evidence"), _STATUS]
    yield Grid(
        header, [_requirement_row(each) for each in assessment.checks if each.kind != "indicator"], (10, 40, 18, 15, 17)
    )
    yield Heading(Text("2.2 评价指标", "2.2 Indicators"), 2)
    yield Legend(
        [
            (ALLOWED, Text("允许范围", "Range allowed")),
            ("#111111", Text("限值", "Limit")),
            (STATUS_COLOURS["pass"], Text("数值（符合）", "Value that passes")),
            (STATUS_COLOURS["fail"], Text("数值（不符合）", "Value that fails")),
        ]
    )
    header = [_INDICATOR, Text("数值", "Value"), Text("基准值", "Limit"), Text("对比", "Against its limit"), _STATUS]
    rows: list[list[Cell]] = [
        [
            _name(each),
            graded_text(each) or (_NOT_GIVEN if each.missing else "—"),
            limit_of(each),
            limit_bar(each) or "",
            Badge(each.status),
        ]
        for each in applying
    ]
    yield Grid(header, rows, (31, 15, 15, 22, 17))
    if any(each.definition.attested for each in assessment.checks):
        yield Paragraph(
            Text(
                "* 限值见其他文件，依申请者的声明判定。",
                "* The limit stands in another document; judged on the applicant's statement.",
            ),
            "note",
        )
    if others := COMMA.join(each.definition.label for each in indicators if each not in applying):
        yield Paragraph(Text("本情形不适用：{}。", "Not applicable to this variant: {}.").format(others), "note")
    remarks = reported_texts(assessment)
    remarks += [Text("警告：{}", "Warning: {}").format(each.sentence()) for each in assessment.warnings]
    yield from [Bullets(remarks)] if remarks else []
    yield Heading(Text("2.3 与基期的比较", "2.3 Change against the base period"), 2)
    if base is None:
        yield Paragraph(
            Missing(Text("待申请者补充：基期的数据", "Missing: the applicant's figures for the base period"))
        )
    else:
        header = [
            _INDICATOR,
            Text("基期 {}", "Base {}").format(base.dossier.period),
            Text("报告期 {}", "Now {}").format(assessment.dossier.period),
            Text("变化", "Change"),
            Text("趋势", "Trend"),
        ]
        yield Grid(header, [_trend_row(each, trends[each.id]) for each in applying], (37, 17, 17, 14, 15))
    yield Heading(Text("2.4 判定依据", "2.4 Proofs"), 2)
    for each in assessment.by_urgency():
        # A requirement that is simply met has all of its proof in its row above.
        if each.status != "not_applicable" and (each.kind == "indicator" or each.status != "pass" or each.readings):
            yield _concise(explain(assessment, each), assessment.dossier.place.file)


def _concise(proof: Explanation, file: str) -> Explanation:
    """Without the cases that do not apply, which would double the report's length, or the folders of the author's disk."""

    def local(line: Line) -> Line:
        return line._replace(
            text=Text(*(each.replace(file, PurePath(file).name) for each in (line.text.zh, line.text.en)))
        )

    sections = (
        each._replace(lines=tuple(local(line) for line in each.lines if line.mark != "✗")) for each in proof.sections
    )
    return replace(proof, sections=tuple(each for each in sections if each.lines))


def _name(result: CheckResult) -> Text:
    remark = Text("（宜）", " (advice)") if result.kind == "advice" else " *" if result.definition.attested else EMPTY
    return result.definition.label + remark


def _requirement_row(result: CheckResult) -> list[Cell]:
    variables = result.standard.variables
    stated = SEMICOLON.join(
        variables[name].label
        + ": "
        + (variables[name].value_label(result.memory.given[name].value) or str(result.memory.given[name].written))
        for name in result.facts
    )
    evidence = "; ".join(filter(None, (result.memory.given[name].evidence for name in result.facts)))
    return [
        clause_text(result.clause),
        _name(result),
        value_text(result) or stated or _NOT_GIVEN,
        evidence or "—",
        Badge(result.status),
    ]


def _trend_row(result: CheckResult, trend: Trend) -> list[Cell]:
    change = "—" if trend.change is None else ("+" if trend.change > 0 else "") + shown(trend.change, 3)
    return [
        result.definition.label,
        value_text(trend.before) or _NOT_GIVEN,
        value_text(result) or _NOT_GIVEN,
        change,
        DIRECTIONS[trend.direction],
    ]
