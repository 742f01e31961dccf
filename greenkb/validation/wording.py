"""Phrases in the shapes and in the messages of validation."""

from greenkb.base.text import Text

MISSING = Text("缺少“{label}”。", "'{label}' is missing.")
FROM_TO = Text("{least}～{most}", "{least} to {most}")
CHECK_THE_FIGURE = Text("请核对数值和单位。", "Check the figure and its unit.")
