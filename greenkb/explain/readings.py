"""A reading in words."""

from greenkb.base.text import Text, cited
from greenkb.explain import wording
from greenkb.model.variables import Reading


def reading_text(reading: Reading) -> Text:
    sentences = []
    if reading.printed:
        sentences.append(wording.PRINTED.format(text=reading.printed))
    if reading.applied:
        sentences.append(wording.APPLIED.format(text=reading.applied))
    return wording.SPACE.join((*sentences, reading.because)) + cited(reading.clause)
