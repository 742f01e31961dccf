"""The report's chapters on the life cycle."""

from collections.abc import Iterator

from greenkb.base.text import COMMA, Text
from greenkb.explain.why import reading_text
from greenkb.explain.workings import cited
from greenkb.lca import summary
from greenkb.lca.study import Study
from greenkb.model.standard import Standard
from greenkb.pages.bars import SERIES, stacked_bar
from greenkb.pages.blocks import Block, Bullets, Cell, Chain, Grid, Heading, Legend, Missing, Paragraph

NO_INVENTORY = Paragraph(Missing(Text("待申请者补充：生命周期清单", "Missing: the applicant's life-cycle inventory")))


def boundary(standard: Standard, study: Study | None) -> Iterator[Block]:
    method = standard.lca
    boxes = []
    for stage in dict.fromkeys((*method.boundary, *(study.stages if study else ()))):
        lines = [line for line in (study.lines if study else ()) if line.stage == stage and line.amount]
        processes = [Text.of(each) for each in dict.fromkeys(line.process for line in lines) if each]
        boxes.append((method.stages[stage].label, processes if lines else [Text("（无数据）", "(no data)")]))
    if boxes:
        yield Paragraph(
            Text(
                "系统边界及各阶段的单元过程{}：", "The system boundary, with the unit processes of each stage{}:"
            ).format(cited(method.clauses.get("boundary", "")))
        )
        yield Chain(boxes)


def inventory(study: Study) -> Iterator[Block]:
    for stage in study.stages:
        yield Heading(study.dossier.standard.lca.stages[stage].label, 3)
        yield summary.lines_grid(study, stage)._replace(widths=(16, 17, 14, 17, 17, 7, 12))
    yield Heading(Text("清单结果", "Inventory results"), 3)
    yield summary.totals_grid(study)
    sources = dict.fromkeys(
        (each.burden.activity.term.label, each.burden.source, each.burden.year)
        for each in study.exchanges
        if each.burden
    )
    if sources:
        yield Heading(Text("背景数据的来源", "Sources of background data"), 3)
        yield Grid(
            [Text("上游过程", "Activity"), Text("来源", "Source"), Text("年份", "Year")],
            [[name, source, str(year or "—")] for name, source, year in sources],
            (30, 58, 12),
        )
    yield Heading(Text("数据分配", "Allocation"), 3)
    yield Bullets(
        list(summary.allocation_lines(study))
        or [
            Text(
                "清单中没有联产品或副产品，未作分配。",
                "The inventory has no co-product or by-product, so nothing is allocated.",
            )
        ]
    )
    yield Heading(Text("取舍与数据质量", "Cut-off and data quality"), 3)
    left_out = [
        Text("按规则舍去：{}。", "Left out within the rules: {}.").format(
            COMMA.join(map(summary.line_name, study.left_out))
        )
    ] * bool(study.left_out)
    yield Bullets(
        [
            *left_out,
            *(
                [each.sentence() for each in study.findings]
                or [
                    Text(
                        "所填数据未违反标准的取舍和数据质量规则。",
                        "The data given breach none of the standard's cut-off and quality rules.",
                    )
                ]
            ),
        ]
    )


def impacts(study: Study) -> Iterator[Block]:
    stages = study.dossier.standard.lca.stages
    yield Paragraph(
        summary.factor_source(study)
        + Text("结果按每 {} 计。", " Results are per {}.").format(summary.functional_unit(study))
    )
    yield summary.impact_grid(study)
    rows: list[list[Cell]] = []
    for each in (each for each in study.impacts if each.contributions):
        shares = Text("；", "; ").join(
            stages[stage].label + f" {summary.percent(value, each.total)}" for stage, value in each.stages.items()
        )
        rows.append(
            [each.impact.label, stacked_bar(each.stages, study.stages, shares), shares, summary.hot_spots(each)]
        )
    if rows:
        yield Heading(Text("各阶段的分布", "Distribution over the stages"), 3)
        yield Legend([(SERIES[index % len(SERIES)], stages[stage].label) for index, stage in enumerate(study.stages)])
        yield Grid(
            [
                Text("影响类型", "Impact"),
                Text("分布", "By stage"),
                Text("占比", "Shares"),
                Text("主要贡献", "Largest contributors"),
            ],
            rows,
            (17, 28, 24, 31),
        )
    if gaps := list(summary.gap_lines(study)):
        yield Heading(Text("未覆盖的部分（不代表为零）", "Not covered (which does not mean zero)"), 3)
        yield Bullets(gaps)
    if readings := study.dossier.standard.lca.readings:
        yield Heading(Text("解读", "Readings"), 3)
        yield Bullets([reading_text(each) for each in readings])


def workings(study: Study) -> Iterator[Block]:
    for each in (each for each in study.impacts if each.contributions):
        yield Heading(each.impact.label + f" = {summary.figure(each.total)} {each.impact.unit}", 3)
        yield Paragraph(Text.of("\n").join(summary.working(term, study) for term in each.contributions), "note")
