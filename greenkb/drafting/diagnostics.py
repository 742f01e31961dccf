"""Why no draft can be made of a file."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class NoIndicatorTable(Diagnostic):
    """The document given to `greenkb draft` has no table whose header and rows are those of indicators."""

    code = "no-indicator-table"
    message = Text("未找到评价指标表。", "No table of indicators was found.")
    mend = Text(
        "表头须有指标名称和限值两栏，如“二级指标、单位、基准值”。文本中的单元格请用制表符或 | 分隔；图片中的表格无法读取。",
        "A header needs a column of names and one of limits, such as 二级指标, 单位, 基准值, or Indicator, Unit, Limit. "
        "In text, put tabs or | between cells. A picture of a table cannot be read.",
    )


class UnreadableKind(Diagnostic):
    """The document given to `greenkb draft` is a PDF, a picture, or a Word file of the old kind."""

    code = "file"
    message = Text("无法从此类文件生成草稿。", "A draft cannot be made from this kind of file.")
    mend = Text(
        "请另存为 .docx，或把表格粘贴到 .xlsx 或文本文件中。",
        "Save it as .docx, or paste its tables into an .xlsx or a text file.",
    )


class DamagedDocument(Diagnostic):
    """A .docx file cannot be opened."""

    code = "file"
    message = Text("此 Word 文件已损坏或已加密。", "This Word file is damaged or encrypted.")
    mend = Text("请用 Word 打开，不设密码另存为 .docx。", "Open it in Word, and save it as .docx without a password.")
