"""The whole report. What only the applicant can supply is marked as missing, and the dossier is never changed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from importlib.metadata import version

from greenkb.assessment.record import data_digest
from greenkb.assessment.results import Assessment
from greenkb.assessment.trend import trends
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import COMMA, SEMICOLON, Lang, Text
from greenkb.dossier.values import text_of
from greenkb.explain.figures import cause_text, limit_of, margin_text, value_text
from greenkb.explain.remedies import remedies
from greenkb.explain.workings import cited
from greenkb.lca import summary
from greenkb.lca.study import Study
from greenkb.model.relevance import deciding
from greenkb.pages.blocks import Block, Bullets, Cell, Grid, Heading, Missing, Paragraph
from greenkb.reading.names import Names
from greenkb.reading.tree import Entries, is_blank
from greenkb.report import life_cycle
from greenkb.report.conformity import conformity

FORMATS = ("html", "docx")
NARROW = Fraction(3, 100)  # a pass this near its limit is worth improving
_VERDICTS = {
    "pass": Text(
        "✓ 符合：全部基本要求和评价指标均满足，初步判断为绿色设计产品。",
        "✓ Pass: every basic requirement and indicator is met. Provisionally, this is a green-design product.",
    ),
    "fail": Text(
        "✗ 不符合：{}未达到要求，不能判定为绿色设计产品。",
        "✗ Fail: this cannot be judged a green-design product. Not met: {}.",
    ),
    "undetermined": Text(
        "? 无法判定：{}尚不能判定，暂不能认定为绿色设计产品。",
        "? Undetermined: this cannot yet be judged a green-design product. Open: {}.",
    ),
}


def write_report(assessment: Assessment, base: Assessment | None, study: Study | None, form: str, lang: Lang) -> bytes:
    title = Text("{}绿色设计产品评价报告", "Green-design product assessment report: {}").format(
        assessment.standard.heading.product
    )
    blocks = [Heading(title, 0), *_Report(assessment, base, study, _answers(assessment)).blocks()]
    if form == "docx":
        from greenkb.pages.word import to_word

        return to_word(title, blocks, lang)
    from greenkb.pages.html import to_html

    return to_html(title, blocks, lang).encode()


def _answers(assessment: Assessment) -> dict[str, str]:
    """The dossier's `report` section."""
    tree = assessment.dossier.sections.get("report")
    if tree is None or is_blank(tree):
        return {}
    if not isinstance(tree, Entries):
        raise refuse(
            "wrong-kind",
            Text("report 之下应逐行写“名称: 内容”。", "Under `report`, each line must be `name: text`."),
            place=tree.place,
        )
    problems: list[Problem] = []
    names = Names(
        Text("报告条目", "item of the report"), (each.term.spellings for each in assessment.standard.report_items)
    )
    answers = {key.name: text_of(value) for key, _, value in names.entries(tree, problems)}
    if problems:
        raise Refusal(problems)
    return answers


@dataclass(frozen=True, slots=True)
class _Report:
    assessment: Assessment
    base: Assessment | None
    study: Study | None
    answers: Mapping[str, str]

    def blocks(self) -> Iterator[Block]:
        assessment, study = self.assessment, self.study
        yield self._verdict()
        yield from (Paragraph(note, "note") for note in assessment.standard.heading.notes)
        yield from (Heading(Text("1 基本信息", "1 Basic information")), self._basic_information())
        yield Heading(Text("2 符合性评价", "2 Conformity"))
        yield from conformity(assessment, self.base, trends(assessment, self.base) if self.base else {})
        yield Heading(Text("3 生命周期评价", "3 Life-cycle assessment"))
        yield from (
            Heading(Text("3.1 评价对象、功能单位和系统边界", "3.1 Object, functional unit and system boundary"), 2),
            self._object(),
        )
        yield from life_cycle.boundary(assessment.standard, study)
        yield Heading(Text("3.2 生命周期清单分析", "3.2 Inventory"), 2)
        yield from life_cycle.inventory(study) if study else [life_cycle.NO_INVENTORY]
        yield Heading(Text("3.3 生命周期影响评价", "3.3 Impacts by stage"), 2)
        yield from life_cycle.impacts(study) if study else [life_cycle.NO_INVENTORY]
        yield Heading(Text("4 绿色设计改进方案", "4 Improvement plan"))
        yield Bullets(
            list(self._improvements())
            or [Text("没有不符合或接近限值的指标。", "No indicator fails or is near its limit.")]
        )
        yield from self._asked_grid("improvement")
        yield from (
            Heading(Text("5 评价报告主要结论", "5 Conclusion")),
            self._verdict(),
            Bullets(list(self._conclusions())),
        )
        yield Heading(Text("6 附件", "6 Attachments"))
        yield from self._asked_grid("attachments")
        if study and study.impacts:
            yield Heading(Text("影响评价的计算过程", "Workings of the impacts"), 2)
            yield from life_cycle.workings(study)
        digests = Text(
            "档案摘要 {}，规则摘要 {}（SHA-256 的前 16 位）。",
            "Digest of the dossier {}, and of the rules {} (the first 16 digits of SHA-256).",
        )
        yield Paragraph(
            digests.format(data_digest(assessment.dossier.to_data())[:16], assessment.standard.digest[:16]), "note"
        )

    def _verdict(self) -> Paragraph:
        status = self.assessment.status
        due = [
            each.definition.label
            for each in self.assessment.checks
            if each.status == status and each.definition.binding
        ]
        return Paragraph(_VERDICTS[status].format(COMMA.join([*due[:6], *["…"] * (len(due) > 6)])), status)

    def _asked(self, section: str) -> list[list[Cell]]:
        items = (each for each in self.assessment.standard.report_items if each.section == section)
        return [[each.term.label + cited(each.clause), self.answers.get(each.term.id) or Missing()] for each in items]

    def _asked_grid(self, section: str) -> list[Grid]:
        return [Grid((), rows, (34, 66))] if (rows := self._asked(section)) else []

    def _basic_information(self) -> Grid:
        dossier, heading = self.assessment.dossier, self.assessment.standard.heading
        rows: list[list[Cell]] = [
            [Text("申请者", "Applicant"), dossier.applicant or Missing()],
            [Text("档案编号", "Dossier"), dossier.id],
            [Text("报告期", "Period"), dossier.period or Missing()],
            [Text("采用的标准", "Standard"), heading.title + f" {heading.designation}"],
        ]
        return Grid((), [*rows, *self._asked("basic")], (34, 66))

    def _object(self) -> Grid:
        standard, facts = self.assessment.standard, self.assessment.dossier.facts
        rows: list[list[Cell]] = [[Text("评价对象", "Object"), standard.heading.product]]
        for variable in (standard.variables[name] for name in deciding(standard) if name in facts):
            given = facts[variable.id]
            rows.append([variable.label, variable.value_label(given.value) or str(given.written)])
        if unit := standard.heading.functional_unit:
            rows.append(
                [
                    Text("功能单位", "Functional unit"),
                    Text("{} {}", "{} of the product").format(unit.amount.text, standard.heading.product),
                ]
            )
            rows.append(
                [standard.variables[unit.of].label, str(facts[unit.of].written) if unit.of in facts else Missing()]
            )
        return Grid(
            (),
            [*rows, *self._asked("object"), [Text("软件工具", "Software"), f"greenkb {version('greenkb')}"]],
            (34, 66),
        )

    def _improvements(self) -> Iterator[Text]:
        for each in self.assessment.by_urgency():
            name, share = each.definition.label, each.relative_margin
            state = Text("，", ", ").join(part for part in (value_text(each), margin_text(each)) if part)
            if each.status == "fail":
                ways = Text("；或", "; or ").join(remedy.sentence() for remedy in remedies(self.assessment, each))
                lead = Text("须整改", "To mend") if each.definition.binding else Text("建议", "Advice")
                yield Text("{}：{}（{}），须为 {}。", "{}: {} ({}) must be {}.").format(
                    lead, name, state, limit_of(each)
                ) + (Text("其他不变时，{}。", " All else equal: {}.").format(ways) if ways else "")
            elif each.status == "undetermined" and each.definition.binding:
                yield Text("须补充：{}。{}", "To settle: {}. {}").format(name, cause_text(each))
        narrow = [
            each
            for each in self.assessment.checks
            if each.status == "pass"
            and (share := each.relative_margin) is not None
            and share < NARROW
            and each.limits[0][0] != "="
        ]
        if narrow:
            listed = SEMICOLON.join(
                Text("{}，{}", "{}, {}").format(each.definition.label, margin_text(each))
                for each in sorted(narrow, key=lambda each: each.relative_margin or 0)
            )
            yield Text("余量不足 {} % 的指标：{}。", "Within {} % of the limit: {}.").format(NARROW * 100, listed)
        for impact in self.study.impacts if self.study else ():
            if impact.contributions:
                yield Text("降低{}，应先着眼于：{}。", "Hot spots for {}: {}.").format(
                    Text(impact.impact.label.zh, impact.impact.label.en.lower()), summary.hot_spots(impact)
                )

    def _conclusions(self) -> Iterator[Cell]:
        for kind, name in (
            ("requirement", Text("基本要求", "Basic requirements")),
            ("indicator", Text("评价指标", "Indicators")),
        ):
            statuses = [
                each.status for each in self.assessment.checks if each.kind == kind and each.status != "not_applicable"
            ]
            yield Text("{}：适用 {} 项，其中 {} 项符合。", "{0}: {2} of the {1} that apply are met.").format(
                name, len(statuses), statuses.count("pass")
            )
        if not (study := self.study):
            yield life_cycle.NO_INVENTORY.content
        else:
            totals = SEMICOLON.join(
                each.impact.label + f" {summary.figure(each.total)} {each.impact.unit}"
                for each in study.impacts
                if each.contributions
            )
            yield (
                Text("每 {} 产品：{}。", "Per {}: {}.").format(summary.functional_unit(study), totals)
                if totals
                else summary.factor_source(study)
            )
            breaches = sum(each.severity == "error" for each in study.findings)
            counts = Text(
                "清单中有 {} 种物质未被完全覆盖；违反取舍或数据质量规则 {} 处（见 3.2、3.3）。",
                "Flows not fully covered: {}. Breaches of the cut-off and data rules: {}. See 3.2 and 3.3.",
            )
            yield counts.format(len({flow for flow, _ in study.gaps}), breaches)
        yield Text(
            "改进方案见第 4 章。结论依据申请者填报的数据，生成本报告不改变其中任何一项。",
            "The improvement plan is in chapter 4. The verdict rests on the applicant's figures; writing this report changes none of them.",
        )
