"""The inputs of a proof, each as it was written and where."""

from collections.abc import Iterator

from greenkb.assessment.assessment import Assessment
from greenkb.base.text import SEMICOLON, Text, cited
from greenkb.dossier.dossier import Given, Record
from greenkb.engine.conclusions import Item, RecordAtHand
from greenkb.explain import wording
from greenkb.explain.workings import COMPUTED_DIGITS, UNKNOWN, ProofLine, Workings, figure_text
from greenkb.model.expressions import Ref
from greenkb.model.phrases import qualified_label
from greenkb.model.variables import Variable


def input_lines(variable: Variable, assessment: Assessment) -> Iterator[ProofLine]:
    name = wording.WITH_ID.format(label=variable.label, id=variable.id)
    given = assessment.dossier.facts.get(variable.id)
    if given is None:
        asked = wording.WITH_ID.format(label=qualified_label(variable), id=variable.id)
        yield ProofLine(asked + wording.NOT_GIVEN, "?")
        return
    remarks = SEMICOLON.join(_remarks(variable, given))
    yield ProofLine(name + wording.COLON + _as_written(variable, given) + " — " + remarks)
    for number, record in enumerate(given.records, 1):
        if variable.factors:
            text = _item_text(assessment.reasoning.value(variable.id)[number - 1], variable)
        else:
            text = _record_text(RecordAtHand(number, record), variable, assessment)
        first_field = next(iter(record.values()), None)
        if first_field:
            text += f" — {first_field.place}"
        yield ProofLine(text, f"{number}.", depth=1)


def _as_written(variable: Variable, given: Given) -> Text:
    if not isinstance(given.written, str):
        return wording.RECORDS.format(count=len(given.records))
    chosen = variable.value_label(given.value)
    if chosen and given.written.isascii():  # an option's id means nothing to a reader of Chinese
        return Text(chosen.zh, given.written)
    return Text.of(given.written)


def _remarks(variable: Variable, given: Given) -> Iterator[Text]:
    yield Text.of(given.place)
    yield from dict.fromkeys(sample.note for sample in given.samples if sample.note)
    if len(given.samples) > 1:
        counted = figure_text(given.value, variable.unit, COMPUTED_DIGITS)
        yield wording.COUNTED_SAMPLE[variable.counted_sample].format(figure=counted) + cited(variable.averaging_clause)
    if variable.role == "indicator" and variable.derivation and not variable.derivation.optional:
        yield wording.DECLARED
    if given.evidence:
        yield wording.EVIDENCE.format(text=given.evidence)
    if given.method:
        yield wording.METHOD.format(text=given.method)


def _record_text(record: RecordAtHand, owner: Variable, assessment: Assessment) -> Text:
    parts = [field.label + " " + _stated_field(record.fields, field) for field in owner.stated_fields]
    workings = Workings(assessment)
    for field in owner.fields:
        if field.derivation:
            working = workings.on_record(field.derivation.formula, owner, record)
            outcome = workings.on_record(Ref(field.id, in_record=True), owner, record)
            parts.append(field.label + " = " + working + " = " + outcome + cited(field.derivation.clause))
    return wording.PAUSE.join(parts)


def _item_text(item: Item, owner: Variable) -> Text:
    row = item.table_row
    if "factor" in item.record:
        factor = wording.OWN_FACTOR.format(factor=item.record["factor"].written)
    elif row.constant:
        factor = Text.of(row.constant.text) + cited(row.clause)
    else:
        factor = UNKNOWN
    converted = figure_text(item.converted, owner.unit)
    return row.item.label + " " + _field_text(item.record, "amount") + " × " + factor + " = " + converted


def _field_text(record: Record, name: str) -> Text:
    if name in record:
        return Text.of(record[name].written)
    return UNKNOWN


def _stated_field(record: Record, field: Variable) -> Text:
    if field.id in record:
        return _as_written(field, record[field.id])
    return UNKNOWN
