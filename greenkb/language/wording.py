"""The words in which a syntax error says what to write instead."""

from greenkb.base.text import Text

# ---- What the grammar may expect

A_NAME = Text("名称", "a name")
A_NUMBER = Text("数字", "a number")
A_DATE = Text("日期", "a date")
A_STRING = Text('带引号的文字 "…"', 'text in "quotes"')
A_CLAUSE = Text("条款 [Table 1]", "a [clause]")
A_COMPARISON = Text("比较符（<= >= < > =）", "a comparison (<= >= < > =)")
A_UNIT = Text("单位", "a unit")
A_VALUE = Text("取值", "a value")
AN_OPERATOR = Text("运算符", "an operator")
THE_END = Text("行尾", "the end of the line")

# ---- Advice

EXPECTED = Text("这里可以写：{words}。", "Expected: {words}.")
NEAREST_KEYWORD = Text("是否想写“{keyword}”？", "Did you mean '{keyword}'?")
TYPE_IT_PLAIN = Text("请改用半角的 {plain}", "Type the plain {plain} instead.")
CLOSE_THE_QUOTATION = Text("请在同一行补上结尾的引号。", "Close the quotation on the same line.")
BEGIN_WITH_A_LETTER = Text(
    "名称须以字母开头：可写作 n{name}，原文的“{word}”写在引号里的名称中。",
    'A name begins with a letter: write n{name}, say, and keep "{word}" for its label.',
)
GIVE_A_DETECTION_LIMIT = Text(
    "检出限写作：not detected, detection limit <= 5 mg/kg",
    "With a limit, write: not detected, detection limit <= 5 mg/kg",
)
PER_POINT_OF = Text("请写作：0.15 kgce/t per point of share", "Write it as in: 0.15 kgce/t per point of share")
BEGIN_WITH_GRADE = Text(
    "分等级的限值以 grade 开头：grade I <= 1, II <= 2",
    "Graded limits begin with `grade`: grade I <= 1, II <= 2",
)
GIVE_A_DIRECTION = Text(
    "限值要有方向，如 <= 25；范围写作 20 to 25。",
    "A limit needs a direction, as in <= 25, or is a range, as in 20 to 25.",
)
SPLIT_THE_COMPARISON = Text("请拆成两个比较，用 and 连接。", "Write two comparisons, with `and` between.")
WHAT_TO_EXPECT = Text(
    "可写 passes、fails、is undetermined、is not applicable、reaches 等级 或 = 数值。",
    "Write passes, fails, is undetermined, is not applicable, reaches GRADE, or = FIGURE.",
)
GIVE_A_REASON = Text(
    '请写明理由：never doubt because "中文" "English"，或 doubt beyond 20 times because "中文" "English"。',
    'Give the reason: never doubt because "中文" "English", or doubt beyond 20 times because "中文" "English".',
)
JOIN_FLOWS_WITH_AND = Text(
    "多个物质流用 and 连接：in inventory as coal and coke",
    "Join several flows with `and`: in inventory as coal and coke",
)

# ---- What may be over a limit

LINE_LENGTH = Text("行的长度", "The line's length")
FORMULA_DEPTH = Text("公式的层数", "The formula's depth")
