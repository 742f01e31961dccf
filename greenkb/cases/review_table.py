"""A case's attachments, marks and signature, as its report lists them."""

from greenkb.base.text import EMPTY, Text
from greenkb.cases import labels, wording
from greenkb.cases.records import CaseState
from greenkb.cases.stored_forms import value_boxes
from greenkb.model.standard import Standard
from greenkb.report.material import ReviewedFact, ReviewTable

_DIGEST_LENGTH = 12
_NEW_LINE = Text.of("\n")


def review_table(state: CaseState, standard: Standard) -> ReviewTable:
    """An attachment that has lapsed is no evidence, and is left out."""
    values = value_boxes(state.form)
    rows = []
    for subject in dict.fromkeys([*values, *state.rulings]):
        files = []
        for attachment in state.attachments:
            if attachment.fact == subject and not attachment.is_lapsed:
                file_digest = attachment.file.digest[:_DIGEST_LENGTH]
                files.append(wording.WITH_DIGEST.format(text=labels.attachment_text(attachment), digest=file_digest))
        marks = list(filter(None, (state.marks.get(subject), state.rulings.get(subject))))
        if files or marks:
            row = ReviewedFact(
                label=labels.subject_label(subject, state.form, standard),
                value=labels.value_text(subject, values.get(subject, {}), standard),
                files=_NEW_LINE.join(files),
                marks=_NEW_LINE.join(map(labels.mark_text, marks)),
            )
            rows.append(row)
    return ReviewTable(rows, _signed(state))


def _signed(state: CaseState) -> Text:
    signature = state.signature
    if signature is None:
        return EMPTY
    return wording.SIGNED_OFF.format(by=signature.by, at=labels.local_time(signature.at), note=signature.note)
