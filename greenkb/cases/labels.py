"""The parts of a case in words, for its history, its review and its report."""

from datetime import datetime

from greenkb.base.text import COMMA, EMPTY, Text
from greenkb.cases import wording
from greenkb.cases.records import Attachment, Mark, StoredForm
from greenkb.cases.review import file_doubts
from greenkb.explain.wording import RECORDS
from greenkb.forms.box_keys import BoxKey
from greenkb.forms.draft import variable_at
from greenkb.model.standard import Standard
from greenkb.sheets.layout import HEADING_LABELS


def local_time(time: datetime) -> str:
    return time.astimezone().strftime("%Y-%m-%d %H:%M")


def box_label(key: BoxKey, standard: Standard) -> Text:
    """What the standard lacks goes by its key."""
    label = HEADING_LABELS.get(key.subject, Text.of(key.subject))
    if key.subject in standard.variables:
        label = standard.variables[key.subject].label
    if not key.part:
        return label
    if key.is_note:
        return wording.PART_OF.format(whole=label, part=wording.NOTES[key.part])
    record_label = label + f" {key.record}"
    field = variable_at(key, standard)
    if field is None:
        return wording.PART_OF.format(whole=record_label, part=key.field)
    return wording.PART_OF.format(whole=record_label, part=field.label)


def box_text(key: BoxKey, text: str, standard: Standard) -> Text:
    """An option by its label, and anything else as it was written."""
    variable = variable_at(key, standard)
    if variable is None or not variable.options or not text:
        return Text.of(text)
    labels = {option.id: option.label for option in variable.options}
    return COMMA.join(labels.get(name, name) for name in text.split(", "))


def value_text(subject: str, value_boxes: dict[BoxKey, str], standard: Standard) -> Text:
    """A fact's figure or option, or the number of a list's records."""
    own_key = BoxKey(subject)
    if own_key in value_boxes:
        return box_text(own_key, value_boxes[own_key], standard)
    if not value_boxes:
        return EMPTY
    return RECORDS.format(count=len({key.record for key in value_boxes}))


def subject_label(subject: str, form: StoredForm, standard: Standard) -> Text:
    """Of a fact, the period, or a doubt about the file."""
    doubt = file_doubts(form).get(subject)
    if doubt:
        return doubt.message
    return box_label(BoxKey.parse(subject), standard)


def attachment_text(attachment: Attachment) -> Text:
    text = wording.FILE_AND_PAGE.format(name=attachment.file.name, page=attachment.page)
    if attachment.is_lapsed:
        return wording.LAPSED.format(attachment=text)
    return text


def mark_text(mark: Mark | None) -> Text:
    if mark is None:
        return EMPTY
    text = wording.MARKED.format(kind=wording.MARKS[mark.kind], by=mark.by, at=local_time(mark.at))
    if mark.note:
        return wording.WITH_NOTE.format(text=text, note=mark.note)
    return text
