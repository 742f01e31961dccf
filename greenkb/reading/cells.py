"""What a single cell of a table is: a figure, a unit, the word for a total."""

import re

from greenkb.base.text import fold
from greenkb.model.unit_spelling import plain_characters
from greenkb.model.variables import NO
from greenkb.reading.diagnostics import RaggedRow
from greenkb.reading.tree import Row, Scalar

_CHINESE_UNIT = "千瓦时|立方米|标准?煤|平方米|小时|[万亿千百毫微吨克升度方米焦吉兆标每元]"
_UNIT = rf"(?:{_CHINESE_UNIT}|[a-zμ%‰/·^×*()\d\s-]){{1,24}}"
_FIGURE = re.compile(rf"(?:[<>≤≥=约~±]{{1,2}}\s*)?[+-]?\.?\d(?:[\d.,;~、\s]{{0,60}}\d)?(?:\.|{_UNIT})?", re.I)
_NOT_DETECTED = re.compile(r"未检出(?!\w)|N\.?D\b")
_WORD = re.compile(r"\b(?!tonne|litre|liter|hours|cubic|metre|meter)[a-z]{5}", re.I)  # too long for a unit
_DATE = re.compile(r"\d{4}[-/.]\d{1,2}[-/.]\d{1,2}")
_COMMON_UNIT = re.compile(
    r"(?:万|亿|百万|10\^\d)?\s*(?:t|吨|kg|千克|g|克|m3|立方米|%|mg|毫克|kwh|千瓦时|度|[gm]j|[kt]g?ce|(?:吨|千克)标准?煤)(?:/\S+)?",
    re.I,
)
_TOTAL = re.compile(r"(?:能源|能耗|总|全厂|energy|grand)?(?:合计|总计|totals?|sum)(?:\(.*\))?:?")
_PARTIAL_TOTAL = re.compile(r"(?:小计|平均值?|subtotals?|average|mean)(?:\(.*\))?:?")
_ZERO = re.compile(r"0+\.?0*")
_FIGURE_WITH_REMARK = re.compile(
    r"[<>≤≥约]?\s*\d+(?:\.\d+)?[\sA-Za-z/%万亿吨]{0,8}(?:±|\(.{1,20}\)$|左右|以[上下内]|[余多]$)"
)
_NOES = frozenset(map(fold, NO.spellings))


def is_figure(cell: Scalar) -> bool:
    """Whether the cell is a number, with or without a sign and a unit. Prose that has digits in it is not."""
    if cell.is_date or not cell.text or _DATE.match(cell.text):
        return False
    if _NOT_DETECTED.match(cell.text):
        return True
    text = plain_characters(cell.text[:200])
    return _FIGURE.fullmatch(text) is not None and _WORD.search(text) is None


def could_count(cell: Scalar) -> bool:
    """Whether leaving the cell unread could hide something from a verdict: it is a figure, or it says no."""
    if is_figure(cell) or says_no(cell):
        return True
    return not cell.is_date and _FIGURE_WITH_REMARK.match(plain_characters(cell.text[:60])) is not None


def says_no(cell: Scalar) -> bool:
    return fold(cell.text[:20]) in _NOES


def is_zero(cell: Scalar) -> bool:
    return _ZERO.fullmatch(cell.text) is not None


def is_common_unit(text: str) -> bool:
    """Whether `text` is plainly a unit. No standard is known yet where this is asked."""
    return _COMMON_UNIT.fullmatch(without_brackets(text)) is not None


def without_brackets(text: str) -> str:
    """`text` without the pair of brackets that encloses all of it."""
    plain = plain_characters(text).strip()
    if plain.startswith(("(", "[")) and plain.endswith((")", "]")):
        return plain[1:-1].strip()
    return plain


def is_total(cell: Scalar) -> bool:
    """Whether the cell heads a row that adds up all those above it."""
    return _TOTAL.fullmatch(fold(cell.text[:40])) is not None


def is_summary(cell: Scalar) -> bool:
    """Whether the cell heads a total, a subtotal or an average."""
    return is_total(cell) or _PARTIAL_TOTAL.fullmatch(fold(cell.text[:40])) is not None


def filled(row: Row) -> list[Scalar]:
    return [cell for cell in row if not cell.blank]


def cell_at(row: Row, index: int) -> Scalar:
    """The cell of a row, or an empty one where the row is shorter."""
    if index < len(row):
        return row[index]
    return Scalar("", row[0].place)


def with_unit_cell(cell: Scalar, unit: Scalar | None) -> Scalar:
    """`cell` with the unit that another cell gives it."""
    if unit is None or unit.blank:
        return cell
    return cell._replace(unit=unit.text, fault=cell.fault or unit.fault)


def unshifted(cell: Scalar, row: Row, width: int) -> Scalar:
    """In a CSV file, a row longer than its header has had a value split at a comma, and all after it shifted."""
    if len(row) <= width or cell.place.sheet or not any(each.text for each in row[width:]):
        return cell
    return cell._replace(fault=RaggedRow().problem(row[width].place))
