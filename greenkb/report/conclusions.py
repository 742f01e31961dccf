"""The report's verdict, its improvement plan and its conclusion."""

from collections.abc import Iterator
from fractions import Fraction

from greenkb.base.comparators import Comparator
from greenkb.base.text import COMMA, SEMICOLON, Text
from greenkb.explain.remedies import remedies
from greenkb.explain.rows import CheckRow, joined, sentence
from greenkb.explain.view import ResultView
from greenkb.explain.wording import PAUSE
from greenkb.lca import summary
from greenkb.lca.figures import figure
from greenkb.lca.study import Study
from greenkb.pages.blocks import Cell, Paragraph
from greenkb.report import life_cycle, wording

_NARROW = Fraction(3, 100)  # a pass this near its limit is worth improving
_MOST_NAMED = 6


def verdict(view: ResultView) -> Paragraph:
    """The product is called green only with no open doubt, and with something to show for its life-cycle report."""
    status = view.result.status
    if status != "pass":
        labels = [row.label for row in view.deciding_rows()] or [wording.THE_FIGURES]
        if len(labels) > _MOST_NAMED:
            labels = [*labels[:_MOST_NAMED], Text.of("…")]
        words = {"fail": wording.FAIL, "undetermined": wording.UNDETERMINED}[status]
        return Paragraph(words.format(doubts=view.with_doubts, checks=COMMA.join(labels)), status)
    if view.result.doubts:
        return Paragraph(wording.PASS_WITH_DOUBTS.format(doubts=view.with_doubts), "undetermined")
    unshown = [view.rows[name].label for name in view.result.missing_evidence if _is_shown_by_inventory(name, view)]
    if unshown:
        return Paragraph(wording.PASS_WITHOUT_LCA.format(checks=COMMA.join(unshown)), "undetermined")
    return Paragraph(wording.GREEN, status)


def _is_shown_by_inventory(check: str, view: ResultView) -> bool:
    return any(view.standard.variables[name].shown_by_inventory for name in view.assessment.check(check).facts)


def improvements(view: ResultView, study: Study | None) -> Iterator[Text]:
    for row in view.by_urgency():
        if row.status == "fail":
            yield _to_mend(row, view)
        elif row.status == "undetermined" and row.result.is_binding:
            yield wording.TO_SETTLE.format(label=row.label, cause=row.cause())
    for doubt in view.result.doubts:
        yield wording.TO_CONFIRM.format(doubt=sentence(doubt))
    narrow = sorted(filter(_is_narrow, view.rows.values()), key=lambda row: row.relative_margin or 0)
    if narrow:
        checks = SEMICOLON.join(row.label + PAUSE + row.margin() for row in narrow)
        yield wording.NARROW.format(share=_NARROW * 100, checks=checks)
    if study:
        yield from _hot_spots(study)


def _to_mend(row: CheckRow, view: ResultView) -> Text:
    words = wording.ADVICE
    if row.result.is_binding:
        words = wording.TO_MEND
    text = words.format(label=row.label, state=joined(PAUSE, [row.value(), row.margin()]), limit=row.limit())
    ways = remedies(view.assessment, view.assessment.check(row.id))
    if ways:
        text += wording.ALL_ELSE_EQUAL.format(ways=wording.OR_ELSE.join(way.sentence() for way in ways))
    return text


def _is_narrow(row: CheckRow) -> bool:
    if row.status != "pass" or row.relative_margin is None:
        return False
    return row.relative_margin < _NARROW and row.limits[0].comparator is not Comparator.EQUAL


def _hot_spots(study: Study) -> Iterator[Text]:
    for result in study.impacts:
        if result.contributions:
            label = result.impact.label
            yield wording.HOT_SPOTS.format(impact=Text(label.zh, label.en.lower()), spots=summary.hot_spots(result))


def conclusions(view: ResultView, study: Study | None) -> Iterator[Cell]:
    for kind, label in wording.KINDS.items():
        statuses = [check.status for check in view.result.checks if check.kind == kind]
        applying = len(statuses) - statuses.count("not_applicable")
        yield wording.MET.format(kind=label, applying=applying, met=statuses.count("pass"))
    if study:
        yield from _of_life_cycle(study)
    else:
        yield life_cycle.NO_INVENTORY.content
    yield wording.CLOSING


def _of_life_cycle(study: Study) -> Iterator[Text]:
    assessed = [result for result in study.impacts if result.contributions]
    if assessed:
        totals = SEMICOLON.join(each.impact.label + f" {figure(each.total)} {each.impact.unit}" for each in assessed)
        yield wording.PER_UNIT.format(unit=summary.functional_unit(study), totals=totals)
    else:
        yield summary.factor_source(study)
    breaches = [finding for finding in study.findings if finding.severity == "error"]
    yield wording.COVERAGE.format(flows=len({flow for flow, _ in study.gaps}), breaches=len(breaches))
