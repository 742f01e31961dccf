"""What one state of a case changed of another, in words."""

from collections.abc import Iterable, Iterator

from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.cases import labels, wording
from greenkb.cases.records import CaseOptions, CaseState, StoredFile, StoredForm
from greenkb.cases.section_changes import SectionChange, section_changes
from greenkb.cases.stored_forms import boxes, changed_boxes
from greenkb.forms.box_keys import BoxKey
from greenkb.model.standard import Standard
from greenkb.model.variables import NO, YES

_DIGEST_LENGTH = 8


def changes(before: CaseState, after: CaseState, standard: Standard) -> list[SectionChange]:
    old, new = _described(before, standard), _described(after, standard)
    found = list(form_changes(before.form, after.form, standard))
    for what in {**old, **new}:
        if old.get(what, EMPTY) != new.get(what, EMPTY):
            found.append(SectionChange(what, old.get(what, EMPTY), new.get(what, EMPTY)))
    return found


def form_changes(before: StoredForm, after: StoredForm, standard: Standard) -> Iterator[SectionChange]:
    old, new = boxes(before), boxes(after)
    for key in changed_boxes(before, after):
        yield SectionChange(
            what=labels.box_label(key, standard),
            before=labels.box_text(key, old.get(key, ""), standard),
            after=labels.box_text(key, new.get(key, ""), standard),
        )
    yield from section_changes(before.sections, after.sections, standard)
    if before.unsettled != after.unsettled:
        yield SectionChange(wording.FAULTS_OF_FILE, Text.of(len(before.unsettled)), Text.of(len(after.unsettled)))


def _described(state: CaseState, standard: Standard) -> dict[Text, Text]:
    """All of a state but its form, by label."""
    described = _described_options(state.options)
    described[wording.RULES] = COMMA.join(
        f"{name} {kept.digest[:_DIGEST_LENGTH]}" for name, kept in state.rules.items()
    )
    for part, marks in ((wording.MARK, state.marks), (wording.RULING, state.rulings)):
        for subject, mark in marks.items():
            label = labels.subject_label(subject, state.form, standard)
            described[wording.PART_OF.format(whole=label, part=part)] = labels.mark_text(mark)
    for fact in dict.fromkeys(attachment.fact for attachment in state.attachments):
        label = wording.PART_OF.format(whole=labels.box_label(BoxKey.parse(fact), standard), part=wording.ATTACHMENTS)
        described[label] = COMMA.join(labels.attachment_text(each) for each in state.attachments if each.fact == fact)
    return described


def _described_options(options: CaseOptions) -> dict[Text, Text]:
    base = EMPTY
    if options.base:
        base = COMMA.join(filter(None, map(options.base.form.heading.get, ("id", "applicant", "period"))))
    return {
        wording.STRICT: _yes_or_no(options.strict),
        wording.ALL_EVIDENCE: _yes_or_no(options.all_evidence),
        wording.BASE: base,
        wording.BACKGROUNDS: _named(options.backgrounds),
        wording.FACTOR_TABLE: _named([options.factor_table]),
        wording.FACTOR_STANDARD: Text.of(options.factor_standard),
        wording.PICTURES: _named(options.pictures),
        wording.TEMPLATE: _named([options.template]),
    }


def _yes_or_no(is_set: bool) -> Text:
    if is_set:
        return YES.label
    return NO.label


def _named(files: Iterable[StoredFile | str | None]) -> Text:
    names = []
    for file in files:
        if isinstance(file, StoredFile):
            names.append(Text.of(f"{file.name} ({file.digest[:_DIGEST_LENGTH]})"))
        elif file:
            names.append(wording.OFFICIAL_FACTORS)
    return COMMA.join(names)
