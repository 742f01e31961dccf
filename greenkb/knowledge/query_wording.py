"""The names of the limits that a query can pass."""

from greenkb.base.text import Text

ROWS = Text("结果的行数", "The number of rows")
