"""What the limits on a number are called."""

from greenkb.base.text import Text

DIGIT_COUNT = Text("数字的位数", "The number of digits")
EXPONENT = Text("数字的指数", "The exponent")
