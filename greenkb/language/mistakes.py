"""Turn lark's exceptions into messages that an author can act on."""

import difflib
import re
import unicodedata

from lark import Lark, UnexpectedInput, UnexpectedToken

from greenkb.base.problems import Problem
from greenkb.base.text import COMMA, Text
from greenkb.language import diagnostics, wording
from greenkb.language.outline import LogicalLine

# The terminals that are not keywords.
_TERMINAL_WORDS = {
    "NAME": wording.A_NAME,
    "NUMBER": wording.A_NUMBER,
    "STRING": wording.A_STRING,
    "CLAUSE": wording.A_CLAUSE,
    "COMPARATOR": wording.A_COMPARISON,
    "UNIT": wording.A_UNIT,
    "WRITTEN": wording.A_VALUE,
    "$END": wording.THE_END,
    "PLUS": wording.AN_OPERATOR,
    "MINUS": wording.AN_OPERATOR,
    "TIMES": wording.AN_OPERATOR,
    "DIVIDE": wording.AN_OPERATOR,
    "POWER": wording.AN_OPERATOR,
    "DATE": wording.A_DATE,
    "AT_LEAST": Text.of("'at least'"),
    "NO_VALUE": Text.of("'no value'"),
}
# What a Chinese keyboard gives in place of the grammar's characters, beyond full-width forms.
_PLAIN_FORMS = {"“": '"', "”": '"', "'": '"', "【": "[", "】": "]", "、": ",", "。": ".", "≦": "<=", "≧": ">="}
# Common slips, by the text around the place of the error, which is marked with \0.
_COMMON_SLIPS = {
    r":\s*\w+\s*\0[<>≤≥].*,": wording.BEGIN_WITH_GRADE,
    r"(when .*|always|otherwise):\s*[\d.\s-]+\S*\s*\0\s*(\[|$)": wording.GIVE_A_DIRECTION,
    r"[<>≤≥][^:]*\0[<>≤≥]": wording.SPLIT_THE_COMPARISON,
    r"not detected\s*,?\s*\0": wording.GIVE_A_DETECTION_LIMIT,
    r"\bper (point )?\0": wording.PER_POINT_OF,
    r"^\s*expect .*\0": wording.WHAT_TO_EXPECT,
    r"^\s*(never doubt|doubt beyond \S+ times)\s*\0": wording.GIVE_A_REASON,
    r"in inventory as \w+,\s*\0\w+\s*(,|$)": wording.JOIN_FLOWS_WITH_AND,
}


def syntax_problem(error: UnexpectedInput, grammar: Lark, start_rule: str, line: LogicalLine, file: str) -> Problem:
    """What to tell the author about a `line` that `start_rule` could not read."""
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        end = error.token.end_pos or len(line.text)
        advice = _advice(line.text, end, "", grammar, start_rule)
        return diagnostics.LineEndsTooSoon(advice=advice).problem(line.place(file, end, end))
    start = error.pos_in_stream or 0
    found = _first_word(line.text[start:])
    advice = _advice(line.text, start, found, grammar, start_rule)
    return diagnostics.UnexpectedWord(found=found, advice=advice).problem(line.place(file, start, start + len(found)))


def _first_word(text: str) -> str:
    word = re.match(r"[A-Za-z0-9_.]+", text)
    if word is None:
        return text[:1]
    return word[0]


def _advice(text: str, position: int, found: str, grammar: Lark, start_rule: str) -> Text:
    """The most particular advice that fits an error at `position`."""
    marked = text[:position] + "\0" + text[position:]
    for pattern, advice in _COMMON_SLIPS.items():
        if re.search(pattern, marked):
            return advice
    plain = _PLAIN_FORMS.get(found, unicodedata.normalize("NFKC", found))
    if plain != found and plain.isascii():
        return wording.TYPE_IT_PLAIN.format(plain=plain)
    expected = _expected_terminals(grammar, start_rule, text[:position])
    if found == '"' and "STRING" in expected:
        return wording.CLOSE_THE_QUOTATION
    if found[:1].isdigit() and "NAME" in expected and "NUMBER" not in expected:
        return wording.BEGIN_WITH_A_LETTER.format(word=found, name=found.replace(".", "_"))
    return _what_would_fit(found, expected, grammar)


def _expected_terminals(grammar: Lark, start_rule: str, before: str) -> set[str]:
    """The terminals that could follow `before`; lark's own list also has those of merged states."""
    parser = grammar.parse_interactive(before, start_rule)
    try:
        parser.exhaust_lexer()
    except UnexpectedInput:
        return set()
    return set(parser.accepts())  # type: ignore[no-untyped-call]


def _what_would_fit(found: str, expected: set[str], grammar: Lark) -> Text:
    keywords = sorted(grammar.get_terminal(name).pattern.value for name in expected if name not in _TERMINAL_WORDS)
    nearest = difflib.get_close_matches(found, keywords, n=1, cutoff=0.7)
    if nearest:
        return wording.NEAREST_KEYWORD.format(keyword=nearest[0])
    words = dict.fromkeys(_TERMINAL_WORDS[name] for name in sorted(expected) if name in _TERMINAL_WORDS)
    quoted = [repr(keyword) for keyword in keywords]
    return wording.EXPECTED.format(words=COMMA.join([*words, *quoted]))
