"""The report's verdict, its improvement plan and its conclusion."""

from collections.abc import Iterator
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.text import COMMA, SEMICOLON, Text
from greenkb.explain.levels import next_level_text, scores_text
from greenkb.explain.remedies import remedies
from greenkb.explain.rows import CheckRow, joined, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.wording import COLON, PAUSE, SPACE
from greenkb.lca import summary
from greenkb.model.phrases import STATUS
from greenkb.pages.blocks import Block, Bullets, Cell, Grid, Paragraph
from greenkb.report import outline, score_wording, wording
from greenkb.report.analysis import in_sentence, leading_stage, total_text
from greenkb.report.conformity import tally
from greenkb.report.life_cycle import NO_INVENTORY
from greenkb.report.material import Material
from greenkb.report.numbering import Numbering
from greenkb.report.outline import PAIR_WIDTHS

_NARROW = Fraction(3, 100)  # a pass this near its limit is worth improving
_MOST_NAMED = 6


def verdict(material: Material) -> Iterator[Paragraph]:
    """The verdict, and beside it any reservation about the inventory."""
    if material.view.result.status == "pass":
        yield _verdict_of_pass(material)
    else:
        yield _verdict_without_pass(material.view)
    if material.breaches:
        yield Paragraph(reservation(material), "undetermined")


def reservation(material: Material) -> Text:
    return wording.INVENTORY_FALLS_SHORT.format(count=len(material.breaches), section=outline.COVERAGE.number)


def _verdict_without_pass(view: ResultView) -> Paragraph:
    status = view.result.status
    labels = [row.label for row in view.deciding_rows()]
    if view.standard.todos and status == "undetermined":
        labels.insert(0, wording.THE_TODOS)
    labels = labels or [wording.THE_FIGURES]
    if len(labels) > _MOST_NAMED:
        labels = [*labels[:_MOST_NAMED], Text.of("…")]
    words = {"fail": wording.FAIL, "undetermined": wording.UNDETERMINED}[status]
    return Paragraph(words.format(doubts=view.with_doubts, checks=COMMA.join(labels)), status)


def _verdict_of_pass(material: Material) -> Paragraph:
    """The product is called green only with no open doubt, and with a sound inventory or evidence of one."""
    view = material.view
    if view.result.doubts:
        return Paragraph(wording.PASS_WITH_DOUBTS.format(doubts=view.with_doubts), "undetermined")
    unshown = [view.rows[name].label for name in view.result.missing_evidence if _is_shown_by_inventory(name, view)]
    if unshown:
        return Paragraph(wording.PASS_WITHOUT_LCA.format(checks=COMMA.join(unshown)), "undetermined")
    if material.breaches:
        return Paragraph(wording.PASS_WITH_FAULTY_INVENTORY, "undetermined")
    if view.standard.scored_rows:
        return Paragraph(score_wording.GREEN, "pass")
    return Paragraph(wording.GREEN, "pass")


def _is_shown_by_inventory(check: str, view: ResultView) -> bool:
    return any(view.standard.variables[name].shown_by_inventory for name in view.assessment.check(check).facts)


def improvement_plan(material: Material, numbering: Numbering) -> Iterator[Block]:
    points = [*_improvements(material.view), *_hot_spots(material)]
    yield outline.IMPROVEMENT
    if points:
        yield Paragraph(wording.PLAN_INTRODUCTION)
        yield Bullets(points)
    else:
        yield Paragraph(wording.NOTHING_TO_IMPROVE)
    items = list(material.items("improvement"))
    if items:
        rows = [[item.term.label, material.answer(item)] for item in items]
        yield Grid((), rows, PAIR_WIDTHS, numbering.table(wording.MEASURES_TABLE))
        yield from numbering.pictures(items, material.answers)


def _improvements(view: ResultView) -> Iterator[Text]:
    for row in view.by_urgency():
        if row.status == "fail":
            yield to_mend(row, view)
        elif row.status == "undetermined" and row.result.is_binding:
            yield wording.TO_SETTLE.format(label=row.label, cause=row.cause())
    for doubt in view.result.doubts:
        yield wording.TO_CONFIRM.format(doubt=sentence(doubt))
    narrow = sorted(filter(_is_narrow, view.rows.values()), key=lambda row: row.relative_margin or 0)
    if narrow:
        checks = SEMICOLON.join(row.label + PAUSE + row.margin() for row in narrow)
        yield wording.NARROW.format(share=_NARROW * 100, checks=checks)


def to_mend(row: CheckRow, view: ResultView) -> Text:
    words = wording.ADVICE
    if row.result.is_binding:
        words = wording.TO_MEND
    state = joined(PAUSE, [row.marked_label, row.value() or row.reached(), row.margin()])
    text = words.format(state=state, limit=row.limit())
    if row.result.levels or row.result.rests_on:
        return joined(SPACE, [text, next_level_text(row), row.cause()])
    ways = remedies(view.assessment, view.assessment.check(row.id))
    if ways:
        text += wording.ALL_ELSE_EQUAL.format(ways=wording.OR_ELSE.join(way.sentence() for way in ways))
    return text


def _is_narrow(row: CheckRow) -> bool:
    if row.status != "pass" or row.relative_margin is None:
        return False
    return row.relative_margin < _NARROW and row.limits[0].comparator is not Comparator.EQUAL


def _hot_spots(material: Material) -> Iterator[Text]:
    for result in material.impacts:
        text = wording.HOT_SPOTS.format(impact=in_sentence(result.impact.label), spots=summary.hot_spots(result))
        largest = next(iter(result.by(lambda exchange: exchange.line)))
        if largest.kind in wording.WHAT_TO_DO:
            text += wording.FOR_THE_LARGEST.format(
                name=summary.line_name(largest), action=wording.WHAT_TO_DO[largest.kind]
            )
        yield text


def conclusion(material: Material) -> Iterator[Block]:
    points: list[Cell] = []
    rows = material.view.rows.values()
    for kind, label in wording.KINDS.items():
        points.append(tally(label, [row for row in rows if row.result.kind == kind and row.result.is_binding]))
    for row in rows:
        if row.result.levels:
            points.append(
                joined(
                    SPACE, [row.label + COLON + (row.reached() or STATUS[row.status]) + wording.END, scores_text(row)]
                )
            )
    points += _of_life_cycle(material)
    points.append(wording.PLAN_IS_IN.format(chapter=outline.IMPROVEMENT.number))
    yield outline.CONCLUSION
    yield Bullets(points)
    yield from verdict(material)


def _of_life_cycle(material: Material) -> Iterator[Cell]:
    study = material.study
    if study is None:
        yield NO_INVENTORY.content
        return
    results = []
    for result in material.impacts:
        stage = material.standard.lca.stages[leading_stage(result)].label
        total = total_text(result)
        results.append(
            wording.RESULT_AND_STAGE.format(impact=result.impact.label, total=total, stage=in_sentence(stage))
        )
    if results:
        yield wording.PER_UNIT.format(unit=summary.functional_unit(study), totals=SEMICOLON.join(results))
    else:
        yield wording.NO_IMPACTS
    flows = {gap.flow for gap in study.gaps}
    if flows:
        yield wording.FLOWS_NOT_COVERED.format(count=len(flows), section=outline.COVERAGE.number)
