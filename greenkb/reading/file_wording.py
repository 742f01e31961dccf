"""What the limits on files are called, and other phrases of the file readers."""

from greenkb.base.text import Text

NESTING = Text("嵌套层数", "The depth of nesting")
ITEMS = Text("条目数", "The number of items")
EXPANDED_ITEMS = Text("条目数（别名展开后）", "The number of items, with aliases expanded,")
ROWS = Text("行数", "The number of rows")
COLUMNS = Text("列数", "The number of columns")
CELLS = Text("单元格数", "The number of cells")
CELL_LENGTH = Text("单元格的长度", "The cell's length")
LINE_LENGTH = Text("行的长度", "The line's length")
UNPACKED_WORKBOOK = Text("工作簿解压后的大小", "The workbook's unpacked size")
