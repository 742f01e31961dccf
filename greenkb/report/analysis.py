"""What the figures of a study say, in sentences: its distribution, hot spots, sensitivity and coverage."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.inventory.lines import InventoryLine
from greenkb.lca.characterisation import ImpactResult
from greenkb.lca.figures import figure, percent, plus_minus_percent
from greenkb.lca.study import Study
from greenkb.lca.summary import line_name
from greenkb.lca.wording import WITHOUT_UPSTREAM
from greenkb.model.lca import INPUTS
from greenkb.pages.blocks import Cell, Grid
from greenkb.report import life_cycle_wording as wording

K = TypeVar("K")
_STEP = Fraction(1, 10)
STEP_TEXT = percent(_STEP, Fraction(1))
_MOST_NAMED = 3


class Contributor(NamedTuple):
    """All that one flow of one unit process adds to an impact, its upstream burdens included."""

    name: Text
    value: Fraction


def contributors(result: ImpactResult) -> list[Contributor]:
    """The largest first, whether a burden or a credit."""
    by_name = result.by(lambda exchange: line_name(exchange.line))
    return [Contributor(name, value) for name, value in _by_size(by_name)]


def _by_size(values: Mapping[K, Fraction]) -> list[tuple[K, Fraction]]:
    """Without those that are zero."""
    others = [(key, value) for key, value in values.items() if value]
    return sorted(others, key=lambda item: -abs(item[1]))


def leading_stage(result: ImpactResult) -> str:
    return _by_size(result.stages)[0][0]


def has_credits(result: ImpactResult) -> bool:
    return any(each.value < 0 for each in result.contributions)


def in_sentence(label: Text) -> Text:
    """A label as it stands after other words."""
    if label.en[1:2].isupper():  # an abbreviation
        return label
    return Text(label.zh, label.en[:1].lower() + label.en[1:])


def total_text(result: ImpactResult) -> Text:
    total = Text.of(f"{figure(result.total)} {result.impact.unit}")
    if result.upstream_lacking:
        return WITHOUT_UPSTREAM.format(total=total)
    return total


def distribution(result: ImpactResult, study: Study) -> Text:
    """The total, and its stages from the largest down."""
    terms = study.dossier.standard.lca.stages
    total = total_text(result)
    if len(_by_size(result.stages)) == 1:
        only = in_sentence(terms[leading_stage(result)].label)
        return wording.IN_ONE_STAGE.format(impact=result.impact.label, total=total, stage=only)
    shares = []
    for stage, value in _by_size(result.stages):
        label = in_sentence(terms[stage].label)
        shares.append(wording.STAGE_SHARE.format(stage=label, share=percent(value, result.total)))
    others = COMMA.join(shares[1:])
    return wording.IN_SEVERAL_STAGES.format(impact=result.impact.label, total=total, first=shares[0], others=others)


def hot_spots(result: ImpactResult) -> Text:
    first, *others = contributors(result)[:_MOST_NAMED]
    text = wording.LARGEST_SOURCE.format(
        impact=in_sentence(result.impact.label), name=first.name, share=percent(first.value, result.total)
    )
    if others:
        names = COMMA.join(
            wording.SHARE_OF.format(name=name, share=percent(value, result.total)) for name, value in others
        )
        together = first.value + sum(each.value for each in others)
        text += wording.NEXT_SOURCES.format(names=names, count=len(others) + 1, share=percent(together, result.total))
    return text + _upstream_share(result)


def _upstream_share(result: ImpactResult) -> Text:
    of_background = sum((each.value for each in result.contributions if each.exchange.burden), Fraction(0))
    if not of_background:
        return EMPTY
    return wording.FROM_BACKGROUND.format(share=percent(of_background, result.total))


def sensitivity(result: ImpactResult) -> Text:
    """The result is linear in each amount, so a step in one moves it by that step of the one's contribution."""
    first, *others = contributors(result)
    swing = abs(first.value) * _STEP
    text = wording.MOST_SENSITIVE.format(
        impact=result.impact.label,
        name=first.name,
        step=STEP_TEXT,
        low=figure(result.total - swing),
        high=figure(result.total + swing),
        unit=result.impact.unit,
    )
    if not others:
        return text
    if abs(first.value) * (1 - _STEP) > abs(others[0].value) * (1 + _STEP):
        return text + wording.RANK_HOLDS
    return text + wording.RANK_MAY_CHANGE.format(name=others[0].name)


def sensitivity_grid(results: Sequence[ImpactResult]) -> Grid:
    rows: list[list[Cell]] = []
    for result in results:
        for name, value in contributors(result)[:_MOST_NAMED]:
            swing = abs(value) * _STEP
            change = f"±{figure(swing)} {result.impact.unit}"
            relative_change = plus_minus_percent(swing, abs(result.total))
            rows.append([result.impact.label, name, percent(value, result.total), change, relative_change])
    header = [title.format(step=STEP_TEXT) for title in wording.SENSITIVITY_HEADER]
    return Grid(header, rows, (22, 28, 11, 27, 12))


def coverage(study: Study) -> Text:
    """How many of the lines have a source, have background data, and count towards any impact."""
    lines = {exchange.line for exchange in study.exchanges}
    inputs = {line for line in lines if line.kind in INPUTS}
    with_background = {exchange.line for exchange in study.exchanges if exchange.burden}
    return wording.COVERAGE.format(
        lines=len(lines),
        field=len([line for line in lines if line.data == "field"]),
        sourced=len([line for line in lines if line.source]),
        counted=len(_contributing_lines(study)),
        inputs=len(inputs),
        followed=len(inputs & with_background),
    )


def _contributing_lines(study: Study) -> set[InventoryLine]:
    lines: set[InventoryLine] = set()
    for result in study.impacts:
        lines.update(each.exchange.line for each in result.contributions)
    return lines
