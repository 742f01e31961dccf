"""What can be wrong with a figure or its unit."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class NotAFigure(Diagnostic):
    """A value that should be a figure has no number in it."""

    code = "not-a-figure"
    message = Text("“{text}”不是数值。", "'{text}' is not a figure.")
    mend = Text(
        "请填写确切的数字和单位；不知道的请留空。",
        "Give the exact number and its unit, or leave it empty if it is unknown.",
    )
    text: str


class InexactFigure(Diagnostic):
    """A value is an estimate or a range, such as `约156万吨` or `50~60 t`."""

    code = "not-a-figure"
    message = Text("“{text}”是约数或范围，不是确切的数值。", "'{text}' is approximate or a range, not an exact figure.")
    mend = NotAFigure.mend
    text: str


class DateAsFigure(Diagnostic):
    """A workbook's cell shows a date or a time where a figure belongs."""

    code = "not-a-figure"
    message = Text("“{text}”是日期或时间，不是数值。", "'{text}' is a date or a time, not a figure.")
    mend = Text(
        "请把单元格格式改为“常规”，再重新输入数值。", "Set the cell's format to General, and type the figure again."
    )
    text: str


class BoundNotAboveZero(Diagnostic):
    """A value is said to lie below zero or a negative number, as in `<0`."""

    code = "not-a-figure"
    message = Text("“{text}”：上限应大于零。", "'{text}': an upper bound must be above zero.")
    mend = Text("请填写确切的数值。", "Give the exact figure.")
    text: str


class UnclearRoundingMark(Diagnostic):
    """The mark (+) or (-) of a rounded figure stands with `<`, with a negative number, or as (-) after zero."""

    code = "not-a-figure"
    message = Text(
        "无法确定“{text}”中的修约符号表示什么范围。", "Cannot tell what the rounding mark of '{text}' means."
    )
    mend = Text("请填写修约前的数值。", "Give the figure as it was before rounding.")
    text: str


class TotalNotDetected(Diagnostic):
    """`ND` or 未检出 stands for something that no laboratory measures."""

    code = "not-detected"
    message = Text(
        "“{text}”只适用于实验室测定值，不适用于统计期的总量。",
        "'{text}' suits a laboratory measurement, not a period's total.",
    )
    mend = Text("请填写数量和单位。", "Give the amount and its unit.")
    text: str


class NoDetectionLimit(Caution):
    """A laboratory result is `ND` or 未检出, with no limit of detection."""

    code = "no-detection-limit"
    message = Text("“{text}”没有给出检出限，按零计。", "'{text}' gives no detection limit, and counts as zero.")
    mend = Text("请写出检出限，如 <0.5 {unit}。", "State the limit, as in <0.5 {unit}.")
    text: str
    unit: str


class DecimalsOrThousands(Diagnostic):
    """In a file that may have decimal commas, a figure such as `1,234` can be read in two ways."""

    code = "ambiguous"
    message = Text(
        "“{text}”有歧义：其中的“{mark}”可能是小数点，也可能是千位分隔符。",
        "'{text}' is ambiguous: its '{mark}' may mark decimals or thousands.",
    )
    mend = Text("请写成 {as_thousands} 或 {as_decimals}。", "Write {as_thousands} or {as_decimals}.")
    text: str
    mark: str
    as_thousands: str
    as_decimals: str


class UnclearDecimals(Diagnostic):
    """A figure's points, commas and spaces follow no convention that its file may use."""

    code = "ambiguous"
    message = Text("无法确定“{text}”中哪个是小数点。", "Cannot tell where the decimals of '{text}' begin.")
    mend = Text("请用句点作小数点，如 6400.5。", "Use a point for decimals, as in 6400.5.")
    text: str


class UnitBesideAnother(Diagnostic):
    """A value has a unit of its own, and its row or column has been given a different one."""

    code = "two-units"
    message = Text(
        "“{text}”自带的单位与所在行列的单位“{unit}”不同。",
        "'{text}' has a unit other than that of its row or column, '{unit}'.",
    )
    mend = Text("请只保留一个单位。", "Keep one unit.")
    text: str
    unit: str


class OwnUnitUsed(Caution):
    """A value has a unit of its own, and its row or column still has the one that the template filled in."""

    code = "two-units"
    message = UnitBesideAnother.message
    mend = Text("已按数值自带的单位计。", "Its own unit is used.")
    text: str
    unit: str


class NoUnit(Diagnostic):
    """A figure has no unit, and none can be suggested that is sure to be of the right kind and size."""

    code = "no-unit"
    message = Text("“{text}”没有单位。", "'{text}' has no unit.")
    mend = Text("请写上原始记录中的单位。", "Add the unit in which it was recorded.")
    text: str


class NoUnitWithExample(Diagnostic):
    """A figure has no unit, and would be believable in the unit that the standard uses."""

    code = "no-unit"
    message = NoUnit.message
    mend = Text("请写上单位，如 {example}。", "Add its unit, such as {example}.")
    text: str
    example: Text


class UnitOfAnotherKind(Diagnostic):
    """A unit measures something other than the fact does, such as m3 for a mass."""

    code = "wrong-unit"
    message = Text("“{text}”的单位类别不对。", "'{text}' has a unit of another kind.")
    mend = Text(
        "请把数值换算成 {unit} 或同类单位；只改单位而不换算会得出错误的数值。",
        "Convert the figure to {unit}, or a unit of that kind. Changing only the unit gives a wrong figure.",
    )
    text: str
    unit: str


class UnitOnPureNumber(Diagnostic):
    """A fact that is a pure number has a unit."""

    code = "wrong-unit"
    message = UnitOfAnotherKind.message
    mend = Text("请只写数字。", "Write the number alone.")
    text: str


class MarkAfterFigure(Diagnostic):
    """A figure ends in a raised or circled digit, or a star, which may be a footnote mark or a power."""

    code = "unknown-unit"
    message = Text("“{text}”的数字后面有角标。", "'{text}' has a mark after its digits.")
    mend = Text(
        "若是脚注，请删去；若是乘方，请写成 1.5×10⁴ 的形式。",
        "If it is a footnote mark, delete it. Write a power as 1.5×10⁴.",
    )
    text: str
