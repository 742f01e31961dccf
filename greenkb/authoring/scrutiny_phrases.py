"""What a rule file says about which figures to believe, in words. Each is empty where the file says nothing."""

from collections.abc import Iterable

from greenkb.authoring import wording
from greenkb.base.numbers import decimal_text
from greenkb.base.text import COMMA, EMPTY, SEMICOLON, Text
from greenkb.model.expressions import ALWAYS, Condition
from greenkb.model.phrases import BASIS, Phraser, limit_text
from greenkb.model.scrutiny import Basis, DoubtSetting, PlausibleRange, Relation
from greenkb.model.units import Unit
from greenkb.model.variables import Variable


def scrutiny_of(variable: Variable, words: Phraser) -> dict[Text, Text]:
    """Each aspect of how a variable's figure is asked for and believed, by what it is called."""
    return {
        wording.PLAUSIBLE_RANGE: ranges_text(variable.plausible, variable.unit, words),
        wording.QUALIFIER: variable.qualifier,
        wording.DOUBT: _doubt_text(variable.doubt_setting),
        wording.SAMPLES: _samples_text(variable),
        wording.INVENTORY_FLOWS: COMMA.join(variable.flows),
        wording.SHOWN_BESIDE: Text.of(variable.beside),
    }


def ranges_text(ranges: Iterable[PlausibleRange], unit: Unit, words: Phraser) -> Text:
    texts = []
    for plausible in ranges:
        bounds = Text.of(limit_text(plausible.bounds, unit))
        texts.append(_with_basis(where(bounds, plausible.when, words), plausible.basis))
    return SEMICOLON.join(texts)


def relation_text(relation: Relation, words: Phraser) -> Text:
    sentence = wording.DOUBT_UNLESS
    if relation.implausible:
        sentence = wording.IMPLAUSIBLE_UNLESS
    text = sentence.format(requirement=words(relation.requirement), about=COMMA.join(relation.about))
    return _with_basis(where(text, relation.when, words), relation.basis)


def where(text: Text, condition: Condition, words: Phraser) -> Text:
    """The text with the variants in which it holds, unless that is all of them."""
    if condition == ALWAYS:
        return text
    return wording.WHERE.format(text=text, condition=words(condition))


def _with_basis(text: Text, basis: Basis) -> Text:
    """A judgement is the default, and goes unsaid."""
    if basis == Basis.JUDGEMENT:
        return text
    return wording.REMARKED.format(text=text, remark=BASIS[basis])


def _doubt_text(setting: DoubtSetting | None) -> Text:
    if setting is None:
        return EMPTY
    if setting.times is None:
        return wording.NEVER_DOUBT
    return wording.DOUBT_BEYOND.format(times=decimal_text(setting.times))


def _samples_text(variable: Variable) -> Text:
    rules = []
    if variable.counted_sample != "mean":
        rules.append(wording.COUNTED_SAMPLE[variable.counted_sample])
    if variable.agreement:
        rules.append(wording.SAMPLES_AGREE.format(share=variable.agreement.share.text))
    return SEMICOLON.join(rules)
