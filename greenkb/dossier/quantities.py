"""A figure with its unit, as people write it: `６４００．５`, `1.25×10⁻³`, `63.48 万t`, `<0.5 mg/kg`, `未检出`."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from greenkb.base import limits
from greenkb.base.intervals import Amount, above, below
from greenkb.base.numbers import exact
from greenkb.base.problems import Problem, Refusal, refuse
from greenkb.base.text import EMPTY, Text
from greenkb.model.units import NUMBER, Unit, Units, plain_characters
from greenkb.model.variables import Variable
from greenkb.reading.tree import Scalar

_NOT_DETECTED = r"(?:N\.?D\.?|未检出|not detected)"
_DETECTION_LIMIT = re.compile(rf"{_NOT_DETECTED}\s*[(,]?\s*(?:检出限|LOD)?[:=为]?\s*<?\s*(\d[^()]*)\)?(.*)", re.I)
_NO_FIGURE = re.compile(rf"{_NOT_DETECTED}(?:\s+[^\d]*\d?)?", re.I)
_QUANTITY = re.compile(
    r"(?P<sign><=|>=|[<>≤≥≦≧]|小于|低于|大于|高于)?\s*"
    r"(?P<digits>[+-]?(?:\d(?:[\d.,']|\s(?=\d{3}(?!\d)))*|[.,]\d+))"
    r"(?:(?:[eE]|\s*[×xX*]\s*10\s*\^)(?P<exponent>[+-]?\d+))?\s*(?P<rest>.*)",
    re.S,
)
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)")
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<group>[,.'\s])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,](?P<places>\d+))?"
)
_BELOW_LIMIT = re.compile(r"(?:\(L\)|L(?![/·]))\s*(.*)")
_SIGNS = {"小于": "<", "低于": "<", "大于": ">", "高于": ">", "≤": "<=", "≦": "<=", "≥": ">=", "≧": ">="}


class Quantity(NamedTuple):
    """`amount` and `figure` (the number written, without any `<`) are in base units."""

    amount: Amount
    figure: Fraction
    unit: Unit
    written: str  # with its unit, in a form that reads the same anywhere
    last_place: int = 0  # the power of ten of its last digit
    note: Text = EMPTY
    warning: Problem | None = None


def read_quantity(cell: Scalar, variable: Variable | None, units: Units) -> Quantity:
    """Read a value of `variable`, or with no variable an amount of any kind."""
    if len(cell.text) > limits.VALUE_CHARACTERS:
        raise limits.exceeded(Text("数值的长度", "The value's length"), limits.VALUE_CHARACTERS, cell.place)
    text = plain_characters(cell.text)
    match = _QUANTITY.fullmatch(text)
    if not match:
        if limit := _DETECTION_LIMIT.fullmatch(text):
            return read_quantity(cell._replace(text=f"<{limit[1]}{limit[2]}"), variable, units)
        return _without_figure(cell, text, variable)
    sign, written_digits, exponent, rest = match.groups("")
    digits = _digits(written_digits, cell)
    if rest[:1] in ("L", "(") and (marked := _BELOW_LIMIT.fullmatch(rest)) and not _is_litres(rest, variable, units):
        sign, rest = "<", marked[1]
    unit_text, warning = _unit_text(rest, cell, variable, units) if cell.unit else (rest, None)
    unit, note = _placed_unit(unit_text, cell, variable, units)
    number = exact(digits, exponent, cell.place)
    figure = number if unit.factor == 1 else number * unit.factor
    as_typed = cell.text if cell.decimals == "point" else text.replace(written_digits, digits, 1)
    written = as_typed if unit_text == rest else f"{as_typed}{'' if rest else ' '}{cell.unit}"
    last_place = int(exponent or 0) - len(digits.partition(".")[2])
    return Quantity(_amount(sign, figure, cell) if sign else figure, figure, unit, written, last_place, note, warning)


def _without_figure(cell: Scalar, text: str, variable: Variable | None) -> Quantity:
    if not _NO_FIGURE.fullmatch(text):
        raise _vague(cell)
    if not variable or not variable.measured:
        message = Text(
            "“{}”只适用于实验室测定值，不适用于统计期的总量。",
            "'{}' suits a laboratory measurement, not a period's total.",
        )
        raise refuse(
            "not-detected",
            message.format(cell.text),
            Text("请填写数量和单位。", "Give the amount and its unit."),
            cell.place,
        )
    message = Text("“{}”没有给出检出限，按零计。", "'{}' gives no detection limit, and counts as zero.").format(
        cell.text
    )
    mend = Text("请写出检出限，如 <0.5 {}。", "State the limit, as in <0.5 {}.").format(variable.unit.symbol)
    warning = Problem("no-detection-limit", message, mend, cell.place, severity="warning")
    return Quantity(Fraction(0), Fraction(0), variable.unit, cell.text, warning=warning)


def _digits(text: str, cell: Scalar) -> str:
    """A plain decimal with a point and no grouping."""
    if cell.decimals != "comma" and _PLAIN.fullmatch(text):
        return text
    grouped = _GROUPED.fullmatch(text)
    group = grouped["group"] if grouped else ""
    if grouped and (group not in ",." or grouped["places"] or text.count(group) > 1 or cell.decimals == "point"):
        if cell.decimals != "point" or (group != "." and "," not in text.replace(group, "")):
            return text.replace(group, "").replace(",", ".")
    elif grouped:
        message = Text(
            "“{}”有歧义：其中的“{}”可能是小数点，也可能是千位分隔符。",
            "'{}' is ambiguous: its '{}' may mark decimals or thousands.",
        )
        mend = Text("请写成 {} 或 {}0。", "Write {} or {}0.").format(text.replace(group, ""), text)
        raise refuse("ambiguous", message.format(cell.text, group), mend, cell.place)
    elif cell.decimals != "point" and _PLAIN.fullmatch(text.replace(",", ".")):
        return text.replace(",", ".")
    message = Text("无法确定“{}”中哪个是小数点。", "Cannot tell where the decimals of '{}' begin.").format(cell.text)
    raise refuse(
        "ambiguous",
        message,
        Text("请用句点作小数点，如 6400.5。", "Use a point for decimals, as in 6400.5."),
        cell.place,
    )


def _is_litres(rest: str, variable: Variable | None, units: Units) -> bool:
    return rest == "L" and (variable is None or variable.unit.fits(units.parse("L")))


def _unit_text(own: str, cell: Scalar, variable: Variable | None, units: Units) -> tuple[str, Problem | None]:
    """The unit of a value that has a unit cell or a unit in its column's header."""
    if not own or (own in ("万", "亿") and not re.search("[万亿]|10", plain_characters(cell.unit))):
        return own + cell.unit, None
    message = Text(
        "“{}”自带的单位与所在行列的单位“{}”不同。", "'{}' has a unit other than that of its row or column, '{}'."
    )
    message = message.format(cell.text, cell.unit)
    mine, theirs = (_placed_unit(each, cell, variable, units)[0] for each in (own, cell.unit))
    if mine.factor == theirs.factor and mine.fits(theirs):
        return own, None
    if variable and theirs == variable.unit:  # the unit that a template fills in
        return own, Problem(
            "two-units",
            message,
            Text("已按数值自带的单位计。", "Its own unit is used."),
            cell.place,
            severity="warning",
        )
    raise refuse("two-units", message, Text("请只保留一个单位。", "Keep one unit."), cell.place)


@lru_cache(maxsize=4096)
def _parsed(text: str, units: Units) -> Unit:
    return units.parse(text) if text else NUMBER


def _unit(text: str, variable: Variable | None, units: Units) -> tuple[Unit, Text]:
    if variable and text == variable.unit.symbol:
        return variable.unit, EMPTY
    if not variable or not variable.measured:  # a year's total is often written per year
        text = re.sub(r"\s*(?:/|每)\s*(?:a|yr?|year|年|榨季)$", "", plain_characters(text))
    example = Text("请写上单位，如 {}。", "Add its unit, such as {}.").format(variable.unit.symbol if variable else "t")
    if not text.strip("万亿 ") and (not variable or variable.unit != NUMBER):
        raise refuse("no-unit", Text("“{}”没有单位。", "'{}' has no unit."), example)
    unit = _parsed(text, units)
    if not variable or unit.fits(variable.unit):
        return unit, EMPTY
    for written, meant in variable.accepts:
        if (unit.dimension, unit.top) == (written.dimension, written.top):
            taken = Unit(unit.symbol, unit.factor / written.factor * meant.factor, meant.dimension, meant.top)
            return taken, Text("1 {} 按 1 {} 计", "1 {} is taken as 1 {}").format(written.symbol, meant.symbol)
    mend = Text("请用 {} 或同类单位。", "Use {}, or a unit of that kind.").format(variable.unit.symbol)
    message = Text("“{}”的单位类别不对。", "'{}' has a unit of another kind.")
    raise refuse(
        "wrong-unit", message, mend if variable.unit != NUMBER else Text("请只写数字。", "Write the number alone.")
    )


def _placed_unit(text: str, cell: Scalar, variable: Variable | None, units: Units) -> tuple[Unit, Text]:
    try:
        return _unit(text, variable, units)
    except Refusal as refusal:
        raise _placed(refusal, cell, text) from None


def _placed(refusal: Refusal, cell: Scalar, unit_text: str) -> Refusal:
    problem = refusal.problems[0]
    if problem.code != "unknown-unit":
        return refuse(
            problem.code, problem.message.format(f"{cell.text} {cell.unit}".strip()), problem.mend, cell.place
        )
    if unit_text != cell.unit and re.search(r"^[-~±/至到多余\d]|左右|以上|以下|约", unit_text):
        return _vague(cell)
    return refuse(problem.code, problem.message, problem.mend, cell.place)


def _vague(cell: Scalar) -> Refusal:
    if re.search(r"(?<![A-Za-z/])\d", cell.text):
        message = Text("“{}”是约数或范围，不是确切的数值。", "'{}' is approximate or a range, not an exact figure.")
    else:
        message = Text("“{}”不是数值。", "'{}' is not a figure.")
    mend = Text(
        "请填写确切的数字和单位；不知道的请留空。",
        "Give the exact number and its unit, or leave it empty if it is unknown.",
    )
    return refuse("not-a-figure", message.format(cell.text), mend, cell.place)


def _amount(sign: str, figure: Fraction, cell: Scalar) -> Amount:
    sign = _SIGNS.get(sign, sign)
    if sign[0] == ">":
        return above(figure, sign == ">=")
    if figure <= 0:
        message = Text("“{}”：上限应大于零。", "'{}': an upper bound must be above zero.").format(cell.text)
        raise refuse("not-a-figure", message, Text("请填写确切的数值。", "Give the exact figure."), cell.place)
    return below(figure, sign == "<=")
