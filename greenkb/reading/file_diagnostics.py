"""What can be wrong with a file's format: its syntax, and what its cells show."""

from greenkb.base.diagnostic import Caution, Diagnostic
from greenkb.base.text import Text


class InvalidYaml(Diagnostic):
    """A YAML file cannot be parsed, even with its punctuation mended."""

    code = "syntax"
    message = Text("YAML 格式有误（{reason}）。", "This is not valid YAML ({reason}).")
    mend = Text(
        "请检查缩进和括号；含冒号的文字请加引号。",
        "Check the indentation and brackets, and quote text that has a colon.",
    )
    reason: str


class UndefinedAlias(Diagnostic):
    """A YAML value begins with `*`, and no anchor of that name stands before it."""

    code = "syntax"
    message = Text("别名 *{alias} 没有定义。", "The alias *{alias} is not defined.")
    mend = Text("以 * 开头的文字请加引号。", "Quote text that begins with *.")
    alias: str


class KeyIsNotText(Diagnostic):
    """A key in YAML is a list or a mapping."""

    code = "syntax"
    message = Text("名称应为文字。", "A name must be plain text.")
    mend = Text("请写成“名称: 值”。", "Write `name: value`.")


class InvalidJson(Diagnostic):
    """A JSON file cannot be parsed."""

    code = "syntax"
    message = Text("JSON 格式有误（{reason}）。", "This is not valid JSON ({reason}).")
    mend = Text("请检查逗号、引号和括号。", "Check commas, quotes and brackets.")
    reason: str


class UnclosedQuote(Diagnostic):
    """A quote in a CSV file is never closed, or is closed only by one in a later row or cell, as ditto marks are."""

    code = "syntax"
    message = Text(
        "此处的引号没有配对，后面的单元格或行会被并入这一格。",
        "This quote is not closed in its cell, which would swallow the cells or rows after it.",
    )
    mend = Text(
        "请补上或删去引号；若它表示“同上”，请写出实际内容。",
        "Close the quote or remove it. If it is a ditto mark, write out the value.",
    )


class DamagedWorkbook(Diagnostic):
    """A workbook is damaged or encrypted, or is another kind of document."""

    code = "file"
    message = Text(
        "无法打开工作簿：它已损坏、已加密，或不是 Excel 文件。",
        "Cannot open the workbook: it is damaged, encrypted, or not an Excel file.",
    )
    mend = Text("请另存为不带密码的 .xlsx。", "Save it again as .xlsx, with no password.")


class OtherDocument(Diagnostic):
    """A file is an office document of a kind that is not read, such as .ods, .xlsb or .docx."""

    code = "file"
    message = Text("这是 {kind} 文件，greenkb 不读取这种格式。", "This is a {kind} file, which greenkb does not read.")
    mend = Text("请把表格另存为 .xlsx。", "Save its tables as .xlsx.")
    kind: str


class PageWithoutTable(Diagnostic):
    """A file is a web page with no table, as when Excel saves the sheets in a folder beside it."""

    code = "no-dossier"
    message = Text("这个文件是网页，其中没有表格。", "The file is a web page with no table in it.")
    mend = Text("请用 Excel 或 WPS 打开，另存为 .xlsx。", "Open it in a spreadsheet, and save it as .xlsx.")


class UnsavedFormula(Diagnostic):
    """A cell that is needed holds a formula whose value was never computed and saved."""

    code = "formula"
    message = Text("单元格是公式，但文件里没有保存计算结果。", "The cell is a formula with no saved value.")
    mend = Text(
        "请用 Excel 或 WPS 打开并保存一次，或直接填数值。",
        "Open the workbook in a spreadsheet and save it, or type the value.",
    )


class FormulaError(Diagnostic):
    """A cell that is needed shows an error such as #DIV/0!."""

    code = "formula"
    message = Text("单元格的公式出错了。", "The cell's formula gives an error.")
    mend = Text("请改正公式。", "Mend the formula.")


class ShownIsNotStored(Diagnostic):
    """A cell's number format shows something that cannot be reconciled with what the cell holds."""

    code = "cell-format"
    message = Text(
        "单元格显示为“{shown}”，存的却是 {stored}（数字格式 {number_format}）。",
        "The cell shows '{shown}' but holds {stored} (its number format is {number_format}).",
    )
    mend = Text(
        "请把单元格格式设为“常规”，再核对数值和单位。",
        "Set the cell's format to General, then check the figure and its unit.",
    )
    shown: str
    stored: str
    number_format: str


class MergedFigure(Caution):
    """A figure stands in a cell that is merged over several rows."""

    code = "merged"
    message = Text(
        "合并单元格中的“{text}”计入了它所跨的每一行。",
        "'{text}', in a merged cell, counts for each row that it covers.",
    )
    text: str


class HiddenRows(Caution):
    """Rows that are hidden or filtered out have something in them. They are read like any other."""

    code = "hidden"
    message = Text("第 {rows} 行是隐藏的，仍照常读取。", "Hidden rows are read like any other: {rows}.")
    mend = Text("若不应计入，请删除。", "Delete what should not count.")
    rows: str


class HiddenColumn(Caution):
    """A hidden column has something in it. It is read like any other."""

    code = "hidden"
    message = Text("{column} 列是隐藏的，仍照常读取。", "Column {column} is hidden, and is read like any other.")
    mend = Text("若不应计入，请删除。", "Delete what should not count.")
    column: str


class HiddenSheet(Caution):
    """A hidden sheet holds figures. It is not read."""

    code = "hidden"
    message = Text(
        "工作表“{sheet}”有数字，但它是隐藏的，没有被读取。",
        "The sheet '{sheet}' has figures, but is hidden, so it is not read.",
    )
    mend = Text("若应计入，请取消隐藏。", "Unhide it if it should count.")
    sheet: str


class StruckRow(Caution):
    """A row is struck through, so it counts as deleted."""

    code = "struck"
    message = Text(
        "第 {row} 行（{text}）划了删除线，未计入。", "Row {row} ({text}) is struck through, and is left out."
    )
    mend = Text("若应计入，请去掉删除线。", "Remove the line if it should count.")
    row: int
    text: str


class StruckText(Caution):
    """A cell, or some of its text, is struck through, so that text counts as deleted."""

    code = "struck"
    message = Text("“{text}”划了删除线，未计入。", "'{text}' is struck through, and is left out.")
    mend = Text("若应计入，请去掉删除线。", "Remove the line if it should count.")
    text: str


class MoreHiddenOrStruck(Caution):
    """A sheet has more hidden or struck places than are listed one by one."""

    code = "hidden"
    message = Text(
        "自此往下还有隐藏或划了删除线的内容，不再逐一列出。",
        "More is hidden or struck through from here down, and is not listed.",
    )
