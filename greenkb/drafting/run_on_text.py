"""Tables whose cells have only spaces between them, as text copied from a PDF has. A row is found by its unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from greenkb.drafting.captions import caption_of, is_clause_heading, is_page_furniture
from greenkb.drafting.directions import DIRECTION, has_direction
from greenkb.drafting.footnotes import is_note
from greenkb.drafting.header import Holds, is_header, what_it_heads
from greenkb.drafting.printed_units import is_dash, is_plainly_unit
from greenkb.drafting.source import SourceLine, text_row
from greenkb.drafting.statements import is_figure
from greenkb.drafting.terms import bundled_term

_AROUND_SIGN = re.compile(r"\s*([≤≥<>]=?)\s*")
_END_OF_A_METHOD = re.compile(r".*(?:证明材料|检测报告)(?=.)")
_HEADINGS = ("一级指标", "二级指标", "单位")
_METHOD_HEADING = "判定依据"


@dataclass(slots=True, kw_only=True)
class _RunOnRow:
    """A row as it is gathered. One with no `limits` was not understood."""

    where: str
    printed: list[str]
    attribute: str = ""
    name: str = ""
    unit: str = ""
    limits: list[str] = field(default_factory=list)
    method: str = ""

    def line(self) -> SourceLine:
        cells = [self.attribute, self.name, self.unit, *self.limits, self.method]
        if not self.limits:
            cells = [self.attribute, self.name]
        return text_row(cells, self.where, run_on=" ".join(self.printed))


def with_run_on_tables(lines: Sequence[SourceLine]) -> Iterator[SourceLine]:
    """The lines, with the paragraphs that are such a table made into its rows."""
    position = 0
    while position < len(lines):
        line = lines[position]
        position += 1
        limit_headings = _limit_headings(line)
        if not limit_headings:
            yield line
            continue
        start = position
        while position < len(lines) and not _ends_table(lines[position]):
            position += 1
        yield text_row([*_HEADINGS, *limit_headings, _METHOD_HEADING], line.where, run_on=line.printed)
        yield from _rows(lines[start:position], len(limit_headings))


def _limit_headings(line: SourceLine) -> list[str]:
    """The headings of the limits, if the line is a header whose limits come straight after the unit."""
    words = line.text.split()
    if line.is_row or len(words) > 15 or not is_header(words):
        return []
    kinds = [what_it_heads(word) for word in words]
    if Holds.UNIT not in kinds:
        return []
    headings = []
    for word in words[kinds.index(Holds.UNIT) + 1 :]:
        kind = what_it_heads(word)
        if kind in (Holds.LIMIT, Holds.NAME_OR_LIMIT):
            headings.append(word)
        elif kind is not Holds.DIRECTION:
            break
    return headings


def _ends_table(line: SourceLine) -> bool:
    text = line.text
    return line.is_row or caption_of(line) is not None or is_note(text) or is_clause_heading(text)


def _rows(lines: Sequence[SourceLine], limit_count: int) -> list[SourceLine]:
    rows: list[_RunOnRow] = []
    attribute = ""
    for where, text in _unbroken(lines):
        first, _, rest = text.partition(" ")
        begins_attribute = bundled_term("attribute", first) is not None
        if begins_attribute:
            attribute, text = first, rest
        if not text:
            continue
        row = _row(text, where, limit_count)
        if row is None and (begins_attribute or _has_limit(text) or not rows):
            row = _RunOnRow(where=where, printed=[text], name=text)
        if row is None:
            rows[-1].printed.append(text)
            rows[-1].method += text
            continue
        _return_method(row, rows)
        row.attribute = attribute
        rows.append(row)
    return [row.line() for row in rows]


def _has_limit(text: str) -> bool:
    words = re.sub(r"[A-Z]{2}(?:/[TZ])? ?[\d.]+", "", text).split()  # the number of a document is no figure
    return has_direction(text) or any(map(is_figure, words))


def _unbroken(lines: Sequence[SourceLine]) -> list[tuple[str, str]]:
    """Each line's place and text. A figure that went to a line of its own is back after its unit or its `~`."""
    texts: list[tuple[str, str]] = []
    for line in lines:
        if texts and _goes_on(texts[-1][1], line.text):
            where, begun = texts.pop()
            texts.append((where, f"{begun} {line.text}"))
        elif not _limit_headings(line) and not is_page_furniture(line.text):
            texts.append((line.where, line.text))
    return texts


def _goes_on(begun: str, text: str) -> bool:
    """A whole number alone on its line is not taken for a limit, since it may be the number of the page."""
    if begun.endswith("~"):
        return text[:1].isdigit()
    awaits_figure = begun.endswith(("≤", "≥")) or is_plainly_unit(begun.split()[-1])
    return awaits_figure and re.match(rf"(?:{DIRECTION})?\s*\d", text) is not None and not text.isdigit()


def _row(text: str, where: str, limit_count: int) -> _RunOnRow | None:
    spaced = _AROUND_SIGN.sub(r" \1 ", re.sub(r"\s*~\s*", "~", text))
    words = re.sub(r"([≤≥<>=]) (?=[-\d])", r"\1", " ".join(spaced.split())).split()
    for index, word in enumerate(words[1:], 1):
        if not is_plainly_unit(word) and not is_dash(word):
            continue
        limits = words[index + 1 : index + 1 + limit_count]
        rest = words[index + 1 + limit_count :]
        if len(limits) < limit_count or not all(map(is_figure, limits)) or re.match(r"[\d+×*~±(≤≥<>-]", "".join(rest)):
            return None
        name = re.sub(r"^\d+ ", "", " ".join(words[:index]))
        return _RunOnRow(where=where, printed=[text], name=name, unit=word, limits=limits, method=" ".join(rest))
    return None


def _return_method(row: _RunOnRow, above: Sequence[_RunOnRow]) -> None:
    """The method of the row above may run into this row's name."""
    method = _END_OF_A_METHOD.match(row.name)
    if method and above and row.limits:
        above[-1].method += method[0]
        row.name = row.name[method.end() :]
