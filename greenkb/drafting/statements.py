"""What the cell of a limit says. A cell is read whole or not at all: half of one could be a wrong limit."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from greenkb.base.comparators import Comparator
from greenkb.drafting.directions import DIRECTION, direction_of, ends_in_negation, has_direction
from greenkb.drafting.printed_units import is_dash, known_unit
from greenkb.drafting.source import one_line, squeezed
from greenkb.model.documents import designations

_DIGITS = r"(?:[1-9]\d?(?: \d{3})+|[1-9]\d{0,2}(?:,\d{3})+|\d{1,20})(?:\.(?:(?:\d{3} )+\d{1,3}|\d{1,20}))?"
_FIGURE = rf"[-+]?{_DIGITS}(?:\s*[×x]\s*10\^-?\d{{1,2}}|[eE][-+]?\d{{1,2}})?(?![\d.])"
_SUBJECT = r"(?:(?P<subject>[^:]*[^\d\s:.+-][^:]*?)\s*:\s*)?"
_ONE_BOUND = re.compile(rf"(?P<subject>.*?)[\s:]*(?P<direction>{DIRECTION})\s*(?P<figure>{_FIGURE})(?P<unit>.*)", re.I)
_BARE = re.compile(rf"{_SUBJECT}(?P<figure>{_FIGURE})(?P<unit>.*?)(?P<side>[及或]以[上下])?")
_RANGE = re.compile(rf"{_SUBJECT}(?P<low>{_FIGURE})(?P<first>%?)\s*[~〜至到—-]\s*(?P<high>{_FIGURE})(?P<unit>.*)")
_TOLERANCE = re.compile(rf"{_SUBJECT}(?P<middle>{_DIGITS})\s*±\s*(?P<reach>{_DIGITS})")
_BETWEEN = re.compile(rf"(?P<low>{_FIGURE})\s*(?P<above>≤|<=?)\s*[^\W\d]+\s*(?P<below>≤|<=?)\s*(?P<high>{_FIGURE})")
_SIDES = {"上": Comparator.AT_LEAST, "下": Comparator.AT_MOST}

_LONGEST_CELL = 300  # characters: a longer one is prose
_NOT_DETECTED = re.compile(
    r"(?:(?:不[得应能可]?|未)检出|N\.?D\.?|not detected)"
    rf"(?:\s*\((?:方法)?检[出测]限\s*[为:≤]?\s*(?P<figure>{_DIGITS})\s*(?P<unit>[^()]*)\))?",
    re.I,
)
_NOT_REQUIRED = re.compile(r"不[作做]?要求|不适用|无要求|不考核|n/a", re.I)
_CONDITIONAL = re.compile(
    r"(?<![小瓦])时|当(?!量)|若|如果|或(?!等于|以[上下])|除|宜|[比较倍]|\b(?:if|or|when|unless)\b"
)
_PUNCTUATION = re.compile(r"[;。\n]|,(?!\d)|(?<!\d),|并?且|\band\b")
_NEXT_SUBJECT = re.compile(rf"(?<=[\d%])\s+(?=其[他它余]|[^\W\d][^\s\d]*\s?(?:{DIRECTION}))")
_THE_OTHERS = re.compile(r"其[他它余](?=符合|应|按|满足|不|:)")
_EACH_OF = re.compile(r"(?P<names>[^、和及]+(?:[、和及][^、和及]+?)+?)(?P<quantity>含量|浓度|质量分数)?(?:均|分别|各)")
_REMARK = re.compile(r"(?P<unit>.*?)\s*\((?P<remark>[^()\d]*[\u4e00-\u9fff][^()\d]*)\)")


class Says(Enum):
    LIMIT = auto()
    NOT_DETECTED = auto()
    WORDS = auto()  # a requirement with no figure to compare
    NOT_REQUIRED = auto()
    UNCLEAR = auto()


@dataclass(frozen=True, slots=True)
class PrintedBound:
    """`figure` keeps its printed digits. The direction is None where the cell gives none."""

    comparator: Comparator | None
    figure: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Statement:
    says: Says
    text: str
    subject: str = ""  # the words before a limit, such as `Ni` in `Ni≥1.0%`
    bounds: tuple[PrintedBound, ...] = ()
    unit: str = ""
    detection_limit: str = ""


def is_figure(text: str) -> bool:
    """Whether `text` is a figure or a range, with nothing but a direction before it."""
    return re.fullmatch(rf"(?:{DIRECTION})?\s*{_FIGURE}%?(?:\s*[~-]\s*{_FIGURE}%?)?", text) is not None


def statements_in(cell: str, row_unit: str) -> list[Statement]:
    """Usually one, but a cell may give several limits, each for its own subject."""
    text = one_line(cell).rstrip("。;")
    if is_dash(text) or _NOT_REQUIRED.fullmatch(text):
        return [Statement(says=Says.NOT_REQUIRED, text=text)]
    absent = _NOT_DETECTED.fullmatch(text)
    if absent:
        figure, unit = absent.groups("")
        return [Statement(says=Says.NOT_DETECTED, text=text, unit=unit.strip(), detection_limit=_plain(figure))]
    if len(text) <= _LONGEST_CELL and not _CONDITIONAL.search(text):
        statements = _limits_in(cell, row_unit)
        if statements:
            return statements
    if _is_words(text):
        return [Statement(says=Says.WORDS, text=text)]
    return [Statement(says=Says.UNCLEAR, text=text)]


def _is_words(text: str) -> bool:
    """Whether `text` asks for something that a yes can answer, rather than for a figure."""
    compares = re.search(rf"(?:{DIRECTION})\s*[-+(]?\d", text)
    has_words = re.search(r"[\u4e00-\u9fff]{2}|[A-Za-z]{3,} [A-Za-z]", text) or designations(text)
    is_mostly_figures = len(re.findall(r"[\u4e00-\u9fff]", text)) < 5 and re.match(r"[-+]?\d", text)
    return bool(has_words) and not compares and not is_mostly_figures


def _limits_in(cell: str, row_unit: str) -> list[Statement]:
    """Nothing, unless each part of the cell is a limit or else words that follow one."""
    statements: list[Statement] = []
    for part in _parts(cell):
        limit = _limit(part, row_unit)
        if limit and statements and _is_other_end(limit, statements[-1]):
            statements[-1] = replace(statements[-1], bounds=statements[-1].bounds + limit.bounds)
        elif limit:
            statements += _for_each_subject(limit)
        elif statements and _is_words(part):
            statements.append(_words_after_limit(part))
        else:
            return []
    if not _are_told_apart(statements):
        return []
    return statements


def _are_told_apart(statements: list[Statement]) -> bool:
    """Of several limits in one cell, each needs a subject of its own."""
    subjects = [each.subject for each in statements if each.says is Says.LIMIT]
    return len(subjects) < 2 or (all(subjects) and len(set(subjects)) == len(subjects))


def _parts(cell: str) -> list[str]:
    unbroken = re.sub(r"(?<=[~:≤≥<>=])\n|\n(?=~)|(?<=[^\d%])\n(?=[≤≥<>])", "", cell)
    parts = []
    for sentence in _PUNCTUATION.split(unbroken):
        parts += _NEXT_SUBJECT.split(sentence)
    return [part.strip() for part in parts if part.strip()]


def _words_after_limit(text: str) -> Statement:
    others = _THE_OTHERS.match(text)
    if others:
        return Statement(says=Says.WORDS, text=text, subject=others[0])
    return Statement(says=Says.WORDS, text=text)


def _is_other_end(limit: Statement, before: Statement) -> bool:
    """Whether the two are the ends of one range, as in `≥6且≤9`."""
    if limit.subject or limit.unit != before.unit or len(limit.bounds) != 1 or len(before.bounds) != 1:
        return False
    first, second = before.bounds[0].comparator, limit.bounds[0].comparator
    if first is None or second is None:
        return False
    return (first.is_lower and second.is_upper) or (first.is_upper and second.is_lower)


def _for_each_subject(limit: Statement) -> list[Statement]:
    """`铅、镉含量均不大于 5` is two limits."""
    each = _EACH_OF.fullmatch(limit.subject)
    if each is None:
        return [limit]
    quantity = each["quantity"] or ""
    return [replace(limit, subject=name + quantity) for name in re.split("[、和及]", each["names"])]


def _limit(text: str, row_unit: str) -> Statement | None:
    limit = _two_bounds(text) or _one_bound(text)
    if limit is None or not _is_only_a_name(limit.subject):
        return None
    subject = re.sub(r"(?:应|须|必须)$", "", limit.subject).strip()
    unit = limit.unit.strip()
    remarked = _REMARK.fullmatch(unit)
    if remarked and not subject and not known_unit(unit):
        unit, subject = remarked["unit"], remarked["remark"]
    if unit and not known_unit(unit) and squeezed(unit) != squeezed(row_unit):
        return None
    return replace(limit, subject=one_line(subject), unit=unit)


def _is_only_a_name(subject: str) -> bool:
    """Whether the words before a limit leave its meaning alone: they are no condition, sum or citation."""
    if has_direction(subject) or ends_in_negation(subject) or designations(subject):
        return False
    return not re.search(r"^[\d\s.+-]+$|[~±×*+(]$", subject.strip())


def _one_bound(text: str) -> Statement | None:
    found = _ONE_BOUND.fullmatch(text)
    if found:
        return _statement(found, PrintedBound(direction_of(found["direction"]), _plain(found["figure"])))
    found = _BARE.fullmatch(text)
    if found:
        side = _SIDES.get((found["side"] or "")[-1:])
        return _statement(found, PrintedBound(side, _plain(found["figure"])))
    return None


def _two_bounds(text: str) -> Statement | None:
    found = _BETWEEN.fullmatch(text)
    if found:
        above = direction_of(found["above"].replace("<", ">").replace("≤", "≥"))
        low = PrintedBound(above, _plain(found["low"]))
        return _statement(found, low, PrintedBound(direction_of(found["below"]), _plain(found["high"])))
    found = _TOLERANCE.fullmatch(text)
    if found:
        middle, reach = Decimal(_plain(found["middle"])), Decimal(_plain(found["reach"]))
        return _range(found, f"{middle - reach:f}", f"{middle + reach:f}")
    found = _RANGE.fullmatch(text)
    if found and found["first"] in ("", found["unit"].strip()):
        return _range(found, _plain(found["low"]), _plain(found["high"]))
    return None


def _range(found: re.Match[str], low: str, high: str) -> Statement | None:
    if Decimal(low) >= Decimal(high) or ("e" in high and "e" not in low):  # in `1~5×10^3` the power may be shared
        return None
    return _statement(found, PrintedBound(Comparator.AT_LEAST, low), PrintedBound(Comparator.AT_MOST, high))


def _statement(found: re.Match[str], *bounds: PrintedBound) -> Statement:
    parts = found.groupdict("")
    return Statement(
        says=Says.LIMIT, text=found[0], subject=parts.get("subject", ""), bounds=bounds, unit=parts.get("unit", "")
    )


def _plain(figure: str) -> str:
    """A figure as a rule file spells it."""
    return re.sub(r"[×x]10\^", "e", re.sub(r"[\s,]", "", figure)).lstrip("+").lower()
