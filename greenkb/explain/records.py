"""The proof of a check on each record: a line for each, with the figure, the case that applied and its limit."""

from collections.abc import Iterator

from greenkb.assessment.assessment import Assessment
from greenkb.assessment.judged import JudgedCheck
from greenkb.base.text import EMPTY, SEMICOLON, Text, cited
from greenkb.engine.conclusions import JudgedRecord, RecordAtHand, Unknown
from greenkb.engine.each_record import record_title
from greenkb.explain import wording
from greenkb.explain.rows import joined
from greenkb.explain.workings import ProofLine, Workings, figure_text, rounding_text
from greenkb.model.expressions import ALWAYS, Ref
from greenkb.model.phrases import MARK, demand_text, variant_text
from greenkb.model.standard import EachRecord, Standard

_URGENCY = ("fail", "undetermined", "pass", "not_applicable")


def record_lines(check: JudgedCheck, assessment: Assessment) -> Iterator[ProofLine]:
    """Those that fail come first."""
    each = check.definition.each
    if each is None:
        return
    for_one_record = check.standard.for_one_record(check.definition)
    for record in sorted(check.judgement.records, key=lambda record: _URGENCY.index(record.judgement.status)):
        finding = joined(SEMICOLON, [_figure(record, each, assessment), _case(record, each, for_one_record)])
        yield ProofLine(joined(wording.COLON, [record_title(record), finding]), MARK[record.judgement.status])


def _figure(record: JudgedRecord, each: EachRecord, assessment: Assessment) -> Text:
    variable = each.value
    if variable is None or variable.derivation is None or record.judgement.status == "not_applicable":
        return EMPTY
    value = record.values[variable.id]
    if isinstance(value, Unknown) and value.within is not None:
        figure = wording.WHATEVER_IS_MISSING.format(extent=figure_text(value.within, variable.unit))
    elif variable.rounding and record.unrounded is not None:
        figure = rounding_text(variable, record.unrounded)
    else:
        figure = figure_text(value, variable.unit)
    if isinstance(variable.derivation.formula, Ref):
        return figure
    at_hand = RecordAtHand(record.number, assessment.dossier.facts[each.over.id].records[record.number - 1])
    return Workings(assessment).on_record(variable.derivation.formula, each.over, at_hand) + " = " + figure


def _case(record: JudgedRecord, each: EachRecord, for_one_record: Standard) -> Text:
    if not record.selection.cases:
        return EMPTY
    case = record.selection.cases[0]
    text = demand_text(case, each.check, for_one_record) + cited(case.clause)
    if case.when != ALWAYS and len(record.selection.cases) == 1:
        text = wording.LABELLED.format(label=variant_text(case, for_one_record), text=text)
    if record.judgement.grade:
        text += SEMICOLON + wording.REACHES.format(grade=for_one_record.grade_label(record.judgement.grade))
    return text
