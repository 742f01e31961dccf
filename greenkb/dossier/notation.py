"""The notation of a figure, apart from its unit: digits, `<`, `×10⁻³`, `2.0(+)`, `未检出(定量限:0.04)`."""

import re
from typing import NamedTuple

from greenkb.base.comparators import Comparator
from greenkb.base.problems import Refusal
from greenkb.dossier import quantity_diagnostics as diagnostics
from greenkb.model.unit_spelling import plain_characters
from greenkb.reading.tree import Scalar

_SPELLINGS = {
    Comparator.BELOW: "< 小于 低于",
    Comparator.AT_MOST: "<= ≤ ≦ ⩽ ≯ 小于等于 小于或等于 不大于 不高于 不超过",
    Comparator.AT_LEAST: ">= ≥ ≧ ⩾ ≮ 大于等于 大于或等于 不小于 不低于 不少于",
    Comparator.ABOVE: "> 大于 高于 超过",
}


def _by_spelling() -> dict[str, Comparator]:
    comparators = {}
    for comparator, spellings in _SPELLINGS.items():
        comparators.update(dict.fromkeys(spellings.split(), comparator))
    return comparators


_COMPARATORS = _by_spelling()
_FIGURE = re.compile(
    rf"(?P<sign>{'|'.join(_COMPARATORS)})?\s*"
    r"(?P<digits>[+-]?(?:\d(?:[\d.,']|[^\S\r\n](?=\d{3}(?!\d)))*|[.,]\d+))"
    r"(?:(?:[eE]|\s*[×xX*✕·]\s*10\s*\^)(?P<exponent>[+-]?\d+))?\s*(?P<rest>.*)",
    re.S,
)
_OTHER_POINT = re.compile(r"(?<=\d)(?:。|·(?!10\^))(?=\d)")  # what a Chinese keyboard gives for a point
_RAISED_MARK = re.compile(r"(?<=\d)([⁺⁻])(?![⁰¹²³⁴⁵⁶⁷⁸⁹])")
_ROUNDING_MARK = re.compile(r"^\(\s*([+-])\s*\)\s*|\s*\(\s*([+-])\s*\)$")
_BELOW_LIMIT_MARK = re.compile(r"(?:\(L\)|\(ND\)|L(?![/·]))\s*(.*)")

_DETECTION = r"(?:(?:方法|最低|仪器)?(?:检出限|检测限|检出浓度)|LOD|M?DL)"
_ANY_LIMIT = rf"(?:{_DETECTION}|(?:方法|最低)?(?:定量下?限|测定下限|报告限)|LOQ|RL)"
_UNDER = r"(?:<|小于|低于|below)\s*"
_NOT_DETECTED = rf"(?:N\.?D\.?|未检出|未检测[出到]|未测出|not detected|BDL|{_UNDER}{_DETECTION})"
_WITH_LIMIT = re.compile(
    rf"(?:{_NOT_DETECTED}|{_UNDER}{_ANY_LIMIT})\s*[(,]?\s*(?:(?:{_UNDER})?{_ANY_LIMIT})?\s*[:=为]?\s*"
    r"(?P<sign>[<≤]?)\s*(?P<limit>\d[^()]*)\)?(?P<unit>.*)",
    re.I,
)
_WITHOUT_LIMIT = re.compile(rf"{_NOT_DETECTED}(?:\s+\D*(?:m[23])?)?", re.I)
_LIMIT_REMARK = re.compile(rf"\s*\((?:{_ANY_LIMIT}|{_NOT_DETECTED})\)\s*", re.I)

_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)")
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<group>[,.'\s])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))(?P<point>[.,])\d+)?"
)


class Notation(NamedTuple):
    """A figure taken apart. `<1,250×10⁻³ mg/kg` has the `digits` 1250 and the `exponent` -3."""

    comparator: Comparator | None
    digits: str  # a plain decimal, with a point and no grouping
    exponent: str
    rounding_mark: str  # + if the true value is a little above the figure, and - if it is a little below
    unit: str
    unambiguous: str  # the whole text, such that it reads the same in any file

    @property
    def last_place(self) -> int:
        """The power of ten of the last digit."""
        _, _, places = self.digits.partition(".")
        return int(self.exponent or 0) - len(places)


def plain_figure(text: str) -> str:
    """A value's text in plain characters."""
    if text.isascii():
        return text
    text = plain_characters(_RAISED_MARK.sub(r"(\1)", text))
    return _OTHER_POINT.sub(".", text)


def read_notation(cell: Scalar) -> Notation | None:
    """The parts of a text that begins with a figure; None for any other."""
    text = plain_figure(cell.text)
    match = _FIGURE.fullmatch(text)
    if not match:
        return None
    sign, written_digits, exponent, unit = match.groups("")
    comparator = _COMPARATORS.get(sign)
    digits = _plain_decimal(written_digits, cell)
    rounding_mark = ""
    if "(" in unit:
        rounding_mark, unit = _without_rounding_mark(unit)
        if comparator and comparator.is_upper:
            unit = _LIMIT_REMARK.sub("", unit)
    unambiguous = cell.text
    if cell.decimals != "point":
        unambiguous = text.replace(written_digits, digits, 1)
    return Notation(
        comparator=comparator,
        digits=digits,
        exponent=exponent,
        rounding_mark=rounding_mark,
        unit=unit,
        unambiguous=unambiguous,
    )


def marked_below_limit(notation: Notation) -> Notation:
    """A laboratory's `0.5L mg/kg` or `3(L) mg/m3` as `<0.5 mg/kg` or `<3 mg/m3`; any other as it is."""
    marked = _BELOW_LIMIT_MARK.fullmatch(notation.unit)
    if not marked:
        return notation
    return notation._replace(comparator=Comparator.BELOW, unit=marked[1])


def detection_limit(text: str) -> str | None:
    """`<0.04 mg/kg` for `未检出(定量限:0.04 mg/kg)`, and None for a text that states no such limit."""
    match = _WITH_LIMIT.fullmatch(plain_figure(text))
    if not match:
        return None
    sign = match["sign"] or "<"
    return f"{sign}{match['limit']}{match['unit']}".strip()


def is_not_detected(text: str) -> bool:
    """Whether `text` says only that nothing was detected, perhaps with a unit."""
    return bool(_WITHOUT_LIMIT.fullmatch(plain_figure(text)))


def no_exact_figure(cell: Scalar) -> Refusal:
    """The refusal of a text that is no figure, or only a rough one."""
    if re.search(r"(?<![A-Za-z/])\d", cell.text):
        return diagnostics.InexactFigure(text=cell.text).refusal(cell.place)
    return diagnostics.NotAFigure(text=cell.text).refusal(cell.place)


def _without_rounding_mark(rest: str) -> tuple[str, str]:
    """The sign in a `(+)` or `(-)` before or after the unit, and the unit alone."""
    match = _ROUNDING_MARK.search(rest)
    if not match:
        return "", rest
    return match[1] or match[2], _ROUNDING_MARK.sub("", rest, count=1)


def _plain_decimal(written: str, cell: Scalar) -> str:
    """The digits with a point and no grouping, by the convention of the cell's file."""
    if cell.decimals != "comma" and _PLAIN.fullmatch(written):
        return written
    grouped = _GROUPED.fullmatch(written)
    if grouped:
        return _ungrouped(written, group=grouped["group"], point=grouped["point"], cell=cell)
    with_point = written.replace(",", ".")
    if cell.decimals != "point" and _PLAIN.fullmatch(with_point):
        return with_point
    raise diagnostics.UnclearDecimals(text=cell.text).refusal(cell.place)


def _ungrouped(written: str, group: str, point: str | None, cell: Scalar) -> str:
    """Digits in threes, with `group` between them and perhaps a decimal `point` after them."""
    digits = written.replace(group, "")
    if cell.decimals == "point":
        if group == "." or point == ",":
            raise diagnostics.UnclearDecimals(text=cell.text).refusal(cell.place)
    elif group in ",." and not point and written.count(group) == 1:
        raise diagnostics.DecimalsOrThousands(
            text=cell.text, mark=group, as_thousands=digits, as_decimals=f"{written}0"
        ).refusal(cell.place)
    return digits.replace(",", ".")
