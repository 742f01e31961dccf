"""What can be wrong with the way a rule file is written."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class LineEndsTooSoon(Diagnostic):
    """A line of a rule file stops before its declaration is complete."""

    code = "syntax"
    message = Text("这一行没有写完。", "The line ends too soon.")
    mend = Text.of("{advice}")
    advice: Text


class UnexpectedWord(Diagnostic):
    """A word or a character of a rule file stands where the grammar has no place for it."""

    code = "syntax"
    message = Text("这里不应出现“{found}”。", "Unexpected '{found}' here.")
    mend = Text.of("{advice}")
    found: str
    advice: Text


class StrayIndentation(Diagnostic):
    """A line is indented under one that takes no details."""

    code = "indentation"
    message = Text("上一行之下不能再有缩进的行。", "Nothing can be indented under the line above.")
    mend = Text(
        "请与上一行对齐；公式要换行时请加括号。",
        "Line it up with that line. To continue a formula, put it in parentheses.",
    )
