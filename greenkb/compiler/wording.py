"""The words that fill the compiler's diagnostics."""

from greenkb.base.text import Text

# ---- What an unknown name should have been

NAME = Text("名称", "name")
OPTION = Text("选项", "option")
FUNCTION = Text("函数", "function")
CHECK = Text("评价项", "check")
GRADE = Text("等级", "grade")
READING = Text("解读", "reading")
ROLE = Text("用途", "role")
PERIOD = Text("统计期", "period")
TABLE_OF_FACTORS = Text("系数表", "table of factors")
ATTRIBUTE = Text("一级指标", "attribute")
STAGE = Text("生命周期阶段", "stage")
CONCEPT = Text("概念", "concept")
KIND_OF_EVIDENCE = Text("证明材料", "kind of evidence")
FLOW = Text("物质流", "flow")
FORM_FIELD = Text("表格字段", "field of a form")
KIND_OF_FLOW = Text("类别", "kind of flow")
ALLOCATION_BASIS = Text("分配方法", "basis")
REPORT_PART = Text("报告条目", "item or part of the report")
REPORT_SECTION = Text("报告章节", "section")

# ---- What a variable is, by its kind

KINDS = {
    "quantity": Text("数量", "a quantity"),
    "measure": Text("单位不定的数量", "an amount in any unit"),
    "yes_no": Text("是/否", "yes or no"),
    "choice": Text("单选项", "a choice"),
    "choices": Text("多选项", "a one-or-more choice"),
    "text": Text("文字", "text"),
    "date": Text("日期", "a date"),
    "list": Text("记录列表", "a list"),
}

# ---- What a formula gives

A_BARE_NUMBER = Text("无单位的数", "a bare number")
A_RATIO = Text("比值（如 % 或 t/t）", "a ratio (like % or t/t)")
A_QUANTITY_LIKE = Text("{unit} 一类的量", "a quantity like {unit}")

# ---- The fields of every itemised list

ITEM = Text("种类", "Item")
AMOUNT = Text("数量", "Amount")
OWN_FACTOR = Text("自有折算系数", "Own factor")

# ---- What may be over a limit

RESULT_SIZE = Text("结果的二进制位数", "The result's size in bits")
USE_DEPTH = Text("use 的层数", "The depth of `use`")

# ---- Mends that several diagnostics share

REMOVE_ONE = Text("请删去其一。", "Remove one.")
RENAME_OR_REMOVE_ONE = Text("请改名或删去其一。", "Rename or remove one.")

# ---- The note of a standard with a to-do

UNFINISHED = Text(
    "规则文件是草稿，尚有待办事项，任何企业都不会判为符合。",
    "The rule file is a draft with to-dos left, so it passes no plant.",
)
