"""The to-dos and comments of a draft."""

from greenkb.base.text import Text

UNPACKED_DOCUMENT = Text("Word 文件解压后的大小", "The unpacked size of a Word file")
ROWS_OF_A_SHEET = Text("工作表的行数", "The number of rows of a sheet")

INTRODUCTION = Text(
    "根据 {file} 的表格生成的草稿。每条限值上方是它在原文中的那一行。",
    "A draft from the tables of {file}. Above each limit stands the row that it comes from.",
)
HOW_TO_FINISH = Text(
    "`greenkb check` 列出各项待办。处理一项，删去一行；尚有待办时，任何工厂都不会通过。",
    "`greenkb check` lists the to-dos. Settle each and delete its line: while one is left, no plant passes.",
)
UNNAMED = Text("指标", "Indicator")
LEVEL = Text("{numeral}级", "Level {numeral}")
MEETS_REQUIREMENT = Text("{name}：符合要求", "{name}: meets the requirement")
NO_ROW = Text("其表中没有此行", "no row in their tables")

# The standard as a whole
COMPLETE_HEADING = Text(
    "请补全标题部分：产品和标准的中英文名称、标准号、功能单位。",
    "Complete the heading: the product and the title in both languages, the designation and the functional unit.",
)
BEYOND_THE_TABLES = Text(
    "草稿只含指标表。请补写基本要求（shall、should）、其余引用文件和生命周期评价方法。",
    "Only the tables are drafted. Add the basic requirements (shall, should), the other references and the LCA method.",
)
TABLE_NOT_UNDERSTOOD = Text(
    "{table}（{where}）可能含有限值，但未能识别其表头。",
    "The table at {where} may hold limits, but its header was not understood. {table}",
)
RUN_ON_TABLE = Text(
    "{table} 的单元格之间只有空格，折行的名称和文字要求可能有遗漏。请逐行对照原文。",
    "{table} has only spaces between its cells, so a wrapped name or a row of words may be lost. Compare every row.",
)
ROW_NOT_UNDERSTOOD = Text("未能识别此行（{where}）：{text}", "This row ({where}) was not understood: {text}")
TABLE_NOTE = Text("{table} 的注尚未处理：{text}", "A note of {table} is not applied: {text}")
DOES_NOT_COMPILE = Text(
    "上面几行照录原文后无法编译，已改为注释：{message}",
    "The lines above do not compile as printed, so they are a comment: {message}",
)

# Declarations
CONFIRM_CHOICE = Text(
    "请确认每家工厂只属于“{options}”之一，并为此选项命名、补写英文。若各行都须满足，请改为各自独立的指标。",
    "Confirm that a plant is just one of '{options}', and give the choice its name and English labels. "
    "If all of these rows bind, make them separate indicators.",
)
WHICH_GRADE = Text(
    "表中未说明须达到哪一级，草稿暂按最高的 {grade}。请改为标准要求的等级。",
    "The table does not say which grade is required, so the draft asks for the best, {grade}. Put in the right one.",
)
OWN_UNIT = Text(
    "“{unit}”不是内置单位，已声明为独立的量纲。请补写英文；若可换算为已有单位，请写明。",
    "'{unit}' is not a bundled unit, and is declared as a dimension of its own. Give its English, and any conversion.",
)
OWN_TERM = Text(
    "“{term}”不是内置的属性或阶段。请补写英文，或改用内置的。",
    "'{term}' is not a bundled attribute or stage. Give its English, or use a bundled one.",
)
DOCUMENT_REPLACED = Text(
    "表中引用的 {document} 已被 {replacement} 代替。", "The table cites {document}, which {replacement} has replaced."
)
DOCUMENT_UNLISTED = Text(
    "表中引用的 {document} 未列入规范性引用文件。", "The table cites {document}, which is not among the references."
)
CONFIRM_DOCUMENT = Text("请核对原文。", " Confirm it in the text.")

# An indicator
NO_ENGLISH = Text("请补写“{name}”的英文名称。", "Write the English label of '{name}'.")
NOT_CLASSIFIED = Text("请为“{name}”补写 {lacking}。", "Give '{name}' its {lacking}.")
NO_FORMULA = Text(
    "请写出“{name}”的公式（{source}）及其输入项；在此之前由档案直接填报。",
    "Write the formula of '{name}' ({source}) and its inputs. Until then a dossier states the value.",
)
MAY_BE_CONDITION = Text(
    "此指标现对所有工厂适用。若“{name}”是适用条件，请写成 when。",
    "This indicator binds every plant. If '{name}' says to which plants it applies, write that as a `when`.",
)
HAS_NAMESAKE = Text(
    "“{name}”另有一处，单位不同或适用范围重叠，故分为两个指标。请核对是否为印刷错误，或合并。",
    "'{name}' is printed again with another unit or for the same plants, so it is drafted twice. "
    "Look for a misprint, or join the two.",
)
VARIANTS_WITHOUT_ROW = Text(
    "“{name}”在其余情形下没有限值。若不适用，请把 no limit 改为 not applicable。",
    "'{name}' has no limit for the other variants. If it does not apply to them, write `not applicable`.",
)

# A row
OF_ROW = Text("{name}：{todo}", "{name}: {todo}")
NO_DIRECTION = Text(
    "{figure} 未标明方向。请把 no limit 改为 <= {figure}、>= {figure} 或 = {figure}。",
    "No direction is printed for {figure}. In place of `no limit`, write <= {figure}, >= {figure} or = {figure}.",
)
DIRECTIONS_DISAGREE = Text(
    "“{text}”与本行或表头的方向不一致。请写出限值。",
    "'{text}' disagrees with the direction of its row or its header. Write the limit.",
)
NO_UNIT_PRINTED = Text(
    "“{text}”未标明单位。请写出单位和限值。", "No unit is printed for '{text}'. Write the unit and the limit."
)
UNIT_NOT_UNDERSTOOD = Text(
    "未能确定“{text}”的单位（{units}）。请写出单位和限值。",
    "The unit of '{text}' is not clear ({units}). Write the unit and the limit.",
)
LIMIT_NOT_UNDERSTOOD = Text("未能识别限值“{text}”。请写出限值。", "The limit '{text}' was not understood. Write it.")
GRADES_NOT_UNDERSTOOD = Text(
    "未能识别各级限值“{text}”。请写出。", "The grades '{text}' were not understood. Write them."
)
GRADE_CELL_EMPTY = Text(
    "有一级的单元格为空。若它与邻格合并，请补上该级。",
    "The cell of a grade is empty. If it is merged with the one beside it, add that grade.",
)
UNIT_FROM_ABOVE = Text(
    "单位格为空，按合并单元格取上一行的 {unit}。请确认。",
    "The unit's cell is empty, and is read as merged with the {unit} above. Confirm it.",
)
UNIT_OF_STANDARD_COAL = Text(
    "名称写明以标准煤计，故 {printed} 写作 {unit}。请确认。",
    "The name says that it is in standard coal, so {printed} is written {unit}. Confirm it.",
)
DIRECTION_FROM_ABOVE = Text(
    "方向格为空，按合并单元格取上一行的 {direction}。请确认。",
    "The direction's cell is empty, and is read as merged with the {direction} above. Confirm it.",
)
ROW_IS_SHIFTED = Text(
    "此行缺少开头的单元格。请核对它是否从属于上一行的名称。",
    "The row has lost its first cells. See whether it belongs under a name of the row above.",
)
WORDS_AS_YES_NO = Text(
    "文字要求“{text}”暂作为是/否。请确认，或写成限值。",
    "The words '{text}' are drafted as a yes or no. Confirm that, or write a limit.",
)
WORDS_AMONG_FIGURES = Text(
    "此情形的要求是文字“{text}”。请写成限值，或另立是/否指标。",
    "This variant has words, '{text}'. Write a limit, or a yes/no indicator for it.",
)
NO_DETECTION_LIMIT = Text(
    "表中未给出检出限。若标准另有规定，请加上 detection limit。",
    "The table gives no detection limit. If the standard has one elsewhere, add `detection limit`.",
)
HAS_FOOTNOTE = Text("脚注 {mark} 尚未处理：{text}", "Footnote {mark} is not applied: {text}")
NOTE_NOT_FOUND = Text("未找到其文字。", "its text was not found.")
HAS_WEIGHT = Text(
    "此行有权重（{weights}），草稿中却必须满足。请改为计分项。",
    "The row has a weight ({weights}), but binds in the draft. Make it a scored row.",
)
HAS_REMARK = Text("备注尚未处理：{text}", "A remark is not applied: {text}")
