"""Figures that cannot be, whatever the standard asks of them."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text
from greenkb.validation.wording import CHECK_THE_FIGURE


class Negative(Diagnostic):
    """A figure is below zero, and its rule file does not say that it may be."""

    code = "negative"
    message = Text("“{text}”是负数。", "'{text}' is negative.")
    mend = CHECK_THE_FIGURE
    text: str


class NotAboveZero(Diagnostic):
    """A figure that is never zero, such as the output, is zero or less."""

    code = "zero"
    message = Text("“{text}”：此项应大于零。", "'{text}': this must be above zero.")
    mend = CHECK_THE_FIGURE
    text: str


class Zero(Diagnostic):
    """A figure that may have either sign, but is never zero, is zero."""

    code = "zero"
    message = Text("“{text}”：此项不能为零。", "'{text}': this cannot be zero.")
    mend = CHECK_THE_FIGURE
    text: str


class NotWhole(Diagnostic):
    """A count has a fraction."""

    code = "not-whole"
    message = Text("“{text}”不是整数。", "'{text}' is not a whole number.")
    mend = CHECK_THE_FIGURE
    text: str


class AboveHundredPercent(Diagnostic):
    """A share or a content is more than the whole."""

    code = "above-100-percent"
    message = Text("“{text}”超过了 100 %。", "'{text}' is above 100 %.")
    mend = CHECK_THE_FIGURE
    text: str


class BelowAbsoluteZero(Diagnostic):
    """A temperature is −273.15 °C or less."""

    code = "off-scale"
    message = Text("“{text}”不高于绝对零度。", "'{text}' is not above absolute zero.")
    mend = CHECK_THE_FIGURE
    text: str


class OffThePhScale(Diagnostic):
    """A pH is above 14."""

    code = "off-scale"
    message = Text("“{text}”：pH 不会大于 14。", "'{text}': a pH is at most 14.")
    mend = CHECK_THE_FIGURE
    text: str


class PartAboveWhole(Diagnostic):
    """A figure is larger than the one that it is a part of."""

    code = "part-above-whole"
    message = Text(
        "“{text}”大于其整体“{whole_label}”（{whole_text}）。",
        "'{text}' is more than its whole, {whole_id} ({whole_text}).",
    )
    mend = CHECK_THE_FIGURE
    text: str
    whole_id: str
    whole_label: Text
    whole_text: str


class WrongRecordCount(Diagnostic):
    """A list has more or fewer records than its rule file allows."""

    code = "record-count"
    message = Text("有 {count} 条记录。", "There are {count} records.")
    mend = Text("应为 {allowed} 条。", "Give {allowed}.")
    count: int
    allowed: Text
