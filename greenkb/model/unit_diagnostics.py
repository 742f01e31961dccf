"""What can be wrong with the spelling of a unit."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class UnknownUnit(Diagnostic):
    """A unit is neither bundled nor declared in the rule file, and nothing shows which one was meant."""

    code = "unknown-unit"
    message = Text("无法识别单位“{unit}”。", "Unknown unit '{unit}'.")
    mend = Text(
        "请核对写法，或把数值换算成常用单位；只改单位而不换算会得出错误的数值。",
        "Check its spelling, or convert the figure to a common unit. Changing only the unit gives a wrong figure.",
    )
    unit: str


class MistypedUnit(Diagnostic):
    """A unit is a slip of the keyboard for a known one, or has a power of ten that lost its superscript."""

    code = "unknown-unit"
    message = UnknownUnit.message
    mend = Text("是否想写“{meant}”？", "Did you mean '{meant}'?")
    unit: str
    meant: str
