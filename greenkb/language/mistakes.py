"""Turn lark's exceptions into messages that an author can act on."""

import difflib
import re
import unicodedata

from lark import Lark, UnexpectedInput, UnexpectedToken

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text
from greenkb.language.outline import Line

_WORDS = {
    "NAME": Text("名称", "a name"),
    "NUMBER": Text("数字", "a number"),
    "STRING": Text('带引号的文字 "…"', 'text in "quotes"'),
    "CLAUSE": Text("条款 [Table 1]", "a [clause]"),
    "COMPARATOR": Text("比较符（<= >= < > =）", "a comparison (<= >= < > =)"),
    "UNIT": Text("单位", "a unit"),
    "WRITTEN": Text("取值", "a value"),
    "$END": Text("行尾", "the end of the line"),
    **dict.fromkeys(("PLUS", "MINUS", "TIMES", "DIVIDE"), Text("运算符", "an operator")),
}
_TYPED = {"“": '"', "”": '"', "'": '"', "【": "[", "】": "]", "、": ",", "。": ".", "≦": "<=", "≧": ">="}


# Common slips, by the text around the place of the error, which is marked with \0.
_SLIPS = (
    (
        r":\s*\w+\s*\0[<>≤≥].*,",
        Text(
            "分等级的限值以 grade 开头：grade I <= 1, II <= 2",
            "Graded limits begin with `grade`: grade I <= 1, II <= 2",
        ),
    ),
    (
        r"(when .*|always|otherwise):\s*[\d.\s-]+\S*\s*\0\s*(\[|$)",
        Text(
            "限值要有方向，如 <= 25；范围写作 20 to 25。",
            "A limit needs a direction, as in <= 25, or is a range, as in 20 to 25.",
        ),
    ),
    (r"[<>≤≥][^:]*\0[<>≤≥]", Text("请拆成两个比较，用 and 连接。", "Write two comparisons, with `and` between.")),
    (
        r"^\s*expect .*\0",
        Text(
            "可写 passes、fails、is undetermined、is not applicable、reaches 等级 或 = 数值。",
            "Write passes, fails, is undetermined, is not applicable, reaches GRADE, or = FIGURE.",
        ),
    ),
)


def syntax_problem(error: UnexpectedInput, grammar: Lark, start_rule: str, line: Line, file: str) -> Problem:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        start, found = error.token.end_pos or len(line.text), ""
        message = Text("这一行没有写完。", "The line ends too soon.")
    else:
        start = error.pos_in_stream or 0
        word = re.match(r"[A-Za-z0-9_.]+|.", line.text[start:], re.S)
        found = word[0] if word else ""
        message = Text("这里不应出现“{}”。", "Unexpected '{}' here.").format(found)
    advice = next(
        (text for pattern, text in _SLIPS if re.search(pattern, line.text[:start] + "\0" + line.text[start:])), None
    )
    mend = advice or _mend(found, _expected(grammar, start_rule, line.text[:start]), grammar)
    return Problem("syntax", message, mend, line.place(file, start, start + len(found)))


def _expected(grammar: Lark, start_rule: str, before: str) -> set[str]:
    """The terminals that could follow `before`; lark's own list also has those of merged states."""
    parser = grammar.parse_interactive(before, start_rule)
    try:
        parser.exhaust_lexer()
    except UnexpectedInput:
        return set()
    return set(parser.accepts())  # type: ignore[no-untyped-call]


def _mend(found: str, expected: set[str], grammar: Lark) -> Text:
    ascii_form = _TYPED.get(found, unicodedata.normalize("NFKC", found))
    if ascii_form != found and ascii_form.isascii():
        return Text("请改用半角的 {}", "Type the plain {} instead.").format(ascii_form)
    if found == '"' and "STRING" in expected:
        return Text("请在同一行补上结尾的引号。", "Close the quotation on the same line.")
    keywords = sorted(grammar.get_terminal(name).pattern.value for name in expected if name not in _WORDS)
    if near := difflib.get_close_matches(found, keywords, n=1, cutoff=0.7):
        return Text("是否想写“{}”？", "Did you mean '{}'?").format(near[0])
    wanted = [*dict.fromkeys(_WORDS[name] for name in sorted(expected) if name in _WORDS), *map(repr, keywords)]
    return Text("这里可以写：{}。", "Expected: {}.").format(COMMA.join(wanted))
