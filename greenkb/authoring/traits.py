"""What a standard says apart from its limits, as wording that two versions can be compared by."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from greenkb.authoring import wording
from greenkb.authoring.scrutiny_phrases import ranges_text, relation_text, scrutiny_of
from greenkb.base.text import COMMA, OR, SEMICOLON, Text
from greenkb.dossier.period_wording import PERIOD_KINDS
from greenkb.model.documents import Citation
from greenkb.model.lca import CutOff, Impact
from greenkb.model.phrases import Phraser, by_id, edition_text
from greenkb.model.scoring_phrases import weight_text
from greenkb.model.size_rules import may_be_negative
from greenkb.model.standard import Check, EachRecord, Standard
from greenkb.model.variables import Factor, Variable
from greenkb.model.wording import TREATMENTS

# The wording of each aspect of one thing, by what the aspect is called.
Aspects = dict[Text, Text | str]
_DIGEST_SHOWN = 12  # characters


@dataclass(frozen=True, slots=True)
class Trait:
    """One aspect of one named thing, such as the formula of `salt_per_tonne`. `text` is empty if it has none."""

    owner: str
    owner_label: Text
    aspect: Text
    text: Text

    @property
    def subject(self) -> Text:
        owner = wording.LABEL_AND_ID.format(label=self.owner_label, id=self.owner)
        return wording.ASPECT_OF.format(owner=owner, aspect=self.aspect)


def traits(standard: Standard) -> Iterator[Trait]:
    """Everything but the limits that can bear on a result."""
    for variable in standard.variables.values():
        words = Phraser(standard.variables, figure=by_id, records=variable)
        yield from _traits(variable.id, variable.label, _variable_aspects(variable, standard, words))
        for field in variable.fields:
            yield from _traits(f"{variable.id}.{field.id}", field.label, _variable_aspects(field, standard, words))
    for check in standard.checks.values():
        yield from _traits(check.id, check.label, _check_aspects(check))
        if check.each:
            yield from _traits(check.id, check.label, _record_aspects(check.each, standard.for_one_record(check)))
    for relation in standard.relations:
        text = relation_text(relation, Phraser(standard.variables, figure=by_id))
        yield from _traits(relation.id, relation.label, {wording.RELATION: text})
    for reading in standard.readings:
        yield from _traits(reading.id, wording.READING, {wording.TEXT: reading.applied or reading.because})
    for impact in standard.lca.impacts:
        yield from _traits(impact.id, impact.label, _impact_aspects(impact))
    yield from _traits("standard", wording.STANDARD, _standard_aspects(standard))


def _traits(owner: str, label: Text, aspects: Mapping[Text, Text | str]) -> Iterator[Trait]:
    for aspect, text in aspects.items():
        yield Trait(owner=owner, owner_label=label, aspect=aspect, text=Text.of(text))


def _variable_aspects(variable: Variable, standard: Standard, words: Phraser) -> Aspects:
    aspects: Aspects = {wording.INPUT: "", wording.OPTIONS: "", wording.FORMULA: ""}
    is_check = variable.id in standard.checks  # whose documents and presence are compared with the check
    if variable.role == "input" and not is_check:
        aspects[wording.INPUT] = variable.unit.symbol or variable.kind
    aspects[wording.OPTIONS] = ", ".join(option.id for option in variable.options)
    if variable.derivation:
        aspects[wording.FORMULA] = SEMICOLON.join(map(words, variable.derivation.expressions))
    if variable.rounding:
        aspects[wording.ROUNDING] = variable.rounding.words
    aspects.update(scrutiny_of(variable, words))
    aspects[wording.STATING_RULES] = ", ".join(_stating_rules(variable))
    if not is_check:
        aspects[wording.METHOD] = _documents(variable.citations)
    for factor in variable.factors:
        aspects.update(_factor_aspects(factor, words))
    return aspects


def _stating_rules(variable: Variable) -> list[str]:
    flags = {
        "measured": variable.measured,
        "averaged": variable.averaged,
        "signed": may_be_negative(variable),
        "nonzero": variable.nonzero,
        "unbounded": variable.unbounded,
        "whole": variable.whole,
        "shown by inventory": variable.shown_by_inventory,
    }
    rules = [flag for flag, is_set in flags.items() if is_set]
    if variable.lever:
        rules.append(variable.lever)
    if variable.part_of:
        rules.append(f"part of {variable.part_of}")
    for written, meant in variable.accepts:
        rules.append(f"accept {written.symbol} as {meant.symbol}")
    if variable.count:
        fewest, most = variable.count
        rules.append(f"{fewest} to {most}")
    return rules


def _factor_aspects(factor: Factor, words: Phraser) -> Aspects:
    item = factor.item.label
    value = factor.unit.symbol
    if factor.constant:
        value = factor.constant.text
    return {
        wording.FACTOR_FOR.format(item=item): value,
        wording.FACTOR_RANGE_FOR.format(item=item): ranges_text(factor.plausible, factor.unit, words),
        wording.INVENTORY_FLOWS_FOR.format(item=item): COMMA.join(factor.flows),
    }


def _check_aspects(check: Check) -> Aspects:
    clauses = dict.fromkeys(case.clause for case in check.cases if case.kind != "not_applicable")
    citations = list(check.citations)
    for case in check.cases:
        citations += case.citations
    aspects: Aspects = {
        wording.WORDING: check.label,
        wording.CLAUSE: ", ".join(clauses),
        wording.DOCUMENTS: _documents(citations),
        wording.EVIDENCE: "",
        wording.WAIVER: check.waiver,
        wording.SCORING: weight_text(check),
    }
    if check.scoring and check.scoring.not_applicable:
        aspects[wording.SCORING] = TREATMENTS[check.scoring.not_applicable]
    for reliance in filter(None, (case.reliance for case in check.cases)):
        other = reliance.standard
        aspects[wording.RULES_OF.format(standard=other.id)] = other.digest[:_DIGEST_SHOWN]
    if check.evidence:
        aspects[wording.EVIDENCE] = check.evidence.label
    return aspects


def _record_aspects(each: EachRecord, for_one_record: Standard) -> Aspects:
    aspects: Aspects = {wording.ON_EACH_OF: each.over.id}
    if each.value:
        words = Phraser(for_one_record.variables, figure=by_id, records=each.over)
        aspects.update(_variable_aspects(each.value, for_one_record, words))
    return aspects


def _documents(citations: Iterable[Citation]) -> Text:
    return COMMA.join(dict.fromkeys(citation.label for citation in citations))


def _impact_aspects(impact: Impact) -> Aspects:
    aspects: Aspects = {}
    for flow, factor in impact.factors.items():
        aspects[wording.IMPACT_FACTOR_FOR.format(flow=flow)] = factor.text if factor else "—"
    return aspects


def _standard_aspects(standard: Standard) -> Aspects:
    method = standard.lca
    aspects: Aspects = {
        wording.DESIGNATION: standard.heading.designation,
        wording.PERIOD: OR.join(PERIOD_KINDS[kind] for kind in sorted(standard.heading.periods, reverse=True)),
        wording.ALLOCATION: ", ".join(f"{kind} by {basis}" for kind, (basis, _) in method.allocation.items()),
        wording.CUT_OFF: ", ".join(map(_cut_off_text, method.cut_offs)),
        wording.AGE_OF_DATA: str(method.most_years or ""),
    }
    if standard.heading.edition:
        aspects[wording.EDITION] = edition_text(standard.heading.edition)
    for reference in standard.references:
        aspects[wording.REFERENCE.format(document=reference.key)] = reference.text
    return aspects


def _cut_off_text(rule: CutOff) -> str:
    text = f"{rule.kind} < {rule.share.text} of {rule.of}"
    if rule.in_all:
        text += f" ({rule.in_all.text})"
    return text
