"""The part of a standard's page that says which figures are believed, and on whose word."""

from collections.abc import Iterator, Sequence

from greenkb.base.numbers import decimal_text
from greenkb.base.text import EMPTY, Text, cited
from greenkb.model.expressions import names
from greenkb.model.phrases import BASIS, Phraser, limit_text
from greenkb.model.scrutiny import DOUBT_TIMES, PlausibleRange, Relation
from greenkb.model.variables import Factor
from greenkb.pages import wording
from greenkb.pages.blocks import Bullets, Grid, Heading, Paragraph
from greenkb.pages.plain import PlainBlock
from greenkb.pages.variant_view import VariantView


def scrutiny_blocks(view: VariantView) -> Iterator[PlainBlock]:
    ranges = list(_range_rows(view))
    if ranges:
        yield Heading(wording.RANGES)
        yield Grid(wording.RANGE_HEADER, ranges, (22, 16, 14, 14, 34))
    relations = [_relation_row(each, view) for each in view.standard.relations if _may_apply(each, view)]
    if relations:
        yield Heading(wording.RELATIONS)
        yield Grid(wording.RELATION_HEADER, relations, (20, 32, 10, 13, 25))
    yield from _doubt_settings(view)
    for variable, _ in view.variables():
        if variable.factors:
            yield Heading(wording.ITEM_FACTORS.format(records=variable.label))
            yield Grid(wording.ITEM_FACTOR_HEADER, _factor_rows(variable.factors, view), (20, 17, 21, 16, 26))


def _basis(rule: PlausibleRange | Relation) -> Text:
    return BASIS[rule.basis] + cited(rule.clause)


def _range_rows(view: VariantView) -> Iterator[Sequence[Text]]:
    for variable, owner in view.variables():
        label = variable.label
        if owner:
            label = wording.NAMED.format(name=owner.label, text=label)
        for each in variable.plausible:
            if view.may_hold(each.when):
                bounds = Text.of(limit_text(each.bounds, variable.unit))
                yield label, view.rest_of(each.when), bounds, _basis(each), each.because


def _may_apply(relation: Relation, view: VariantView) -> bool:
    return view.may_hold(relation.when) and all(map(view.may_use, names(relation.requirement)))


def _relation_row(relation: Relation, view: VariantView) -> Sequence[Text]:
    holds = Phraser(view.standard.variables)(relation.requirement)
    condition = view.rest_of(relation.when)
    if condition:
        holds = wording.WHERE.format(condition=condition, requirement=holds)
    effect = wording.IMPLAUSIBLE if relation.implausible else wording.DOUBT
    return relation.label, holds, effect, _basis(relation), relation.because


def _doubt_settings(view: VariantView) -> Iterator[PlainBlock]:
    yield Heading(wording.DOUBTS)
    yield Paragraph(wording.DOUBT_DEFAULT.format(times=decimal_text(DOUBT_TIMES)))
    settings = []
    for variable, _ in view.variables():
        setting = variable.doubt_setting
        if setting is None:
            continue
        if setting.times is None:
            settings.append(wording.NEVER_DOUBT.format(figure=variable.label, because=setting.because))
        else:
            times = decimal_text(setting.times)
            settings.append(wording.DOUBT_BEYOND.format(figure=variable.label, times=times, because=setting.because))
    if settings:
        yield Bullets(settings)


def _factor_rows(factors: Sequence[Factor], view: VariantView) -> list[Sequence[Text]]:
    rows: list[Sequence[Text]] = []
    for factor in factors:
        constant = wording.DOSSIERS_OWN
        if factor.constant:
            constant = Text.of(factor.constant.text)
        ranges = [each for each in factor.plausible if view.may_hold(each.when)]
        if not ranges:
            rows.append((factor.item.label, constant, EMPTY, EMPTY, EMPTY))
        for each in ranges:
            bounds = Text.of(limit_text(each.bounds, factor.unit))
            condition = view.rest_of(each.when)
            if condition:
                bounds = wording.WHERE.format(condition=condition, requirement=bounds)
            rows.append((factor.item.label, constant, bounds, _basis(each), each.because))
    return rows
