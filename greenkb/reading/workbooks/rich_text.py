"""Text in several fonts, as a person reads it: a superscript is a power or a footnote mark, and struck text is gone."""

import re
from itertools import groupby

from greenkb.reading.workbooks.stored import RichText, TextRun

_RAISED = str.maketrans("0123456789０１２３４５６７８９-−－–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁻")
_ONE_MARK = r"[\[(（【]?注?\s*(?:\d{1,2}|[a-z]|[①-⑳]|[*†‡#]+|注)[\])）】]?"
_FOOTNOTE_MARK = re.compile(rf"{_ONE_MARK}(?:[,，、\s]+{_ONE_MARK})*")
_ENDS_IN_TEN = re.compile(r"(?<![\d.,])(?:10|１０)$")
_ENDS_IN_LENGTH = re.compile(r"(?:(?<![A-Za-z])[A-Za-zμµ]?[mMｍ]|米)$")


def kept_text(runs: RichText) -> str:
    """`10⁴m³` keeps its powers, and `100000¹` loses its footnote mark."""
    kept = [run for run in runs if not run.is_struck and run.text]
    if all(run.is_superscript for run in kept):  # raised above nothing, it is only small type
        return "".join(run.text for run in kept)
    stretches = _joined(kept)
    text = ""
    for run, following in zip(stretches, [*stretches[1:], TextRun("")], strict=True):
        if run.is_superscript:
            text += _superscript(run.text, before=text, after=following.text)
        else:
            text += run.text
    return text


def struck_text(runs: RichText) -> str:
    return "".join(run.text for run in runs if run.is_struck).strip()


def _joined(runs: list[TextRun]) -> list[TextRun]:
    """A change of colour or size may split one superscript into several runs."""
    joined = []
    for is_superscript, alike in groupby(runs, key=lambda run: run.is_superscript):
        joined.append(TextRun("".join(run.text for run in alike), is_superscript))
    return joined


def _superscript(raised: str, before: str, after: str) -> str:
    """What is neither a power nor a mark stays raised, so that its digits never join those of a figure."""
    mark = raised.strip()
    spacing = raised[len(raised.rstrip()) :]
    is_power = (mark.isdigit() and _ENDS_IN_TEN.search(before)) or (
        mark in ("2", "3") and _ENDS_IN_LENGTH.search(before.rstrip())
    )
    if is_power:
        return mark.translate(_RAISED) + spacing
    splits_a_figure = before[-1:].isdigit() and after[:1].isdigit()
    if _FOOTNOTE_MARK.fullmatch(mark) and not splits_a_figure:
        return spacing
    return raised.translate(_RAISED)
