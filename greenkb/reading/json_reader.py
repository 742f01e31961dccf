"""JSON to a tree. The standard library has no places and makes floats, so it checks the syntax and no more."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator

from greenkb.base import limits
from greenkb.base.problems import Place, refuse
from greenkb.base.text import Text, printable
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_TOKEN = re.compile(rf'{_STRING}|[\[\]{{}}]|[^\s,:\[\]{{}}"]+')
_FULL_WIDTH = str.maketrans("：，｛｝［］“”\u3000\xa0", ':,{}[]""  ')
_WORDS = {"null": "", "true": "yes", "false": "no"}


def read_json(original: str, file: str, first_line: int = 1) -> Tree:
    text = re.sub(rf'({_STRING})|[^"]+', lambda match: match[1] or match[0].translate(_FULL_WIDTH), original)
    lines = original.split("\n")
    starts = [0, *(match.end() for match in re.finditer("\n", text))]

    def place(offset: int, length: int = 0) -> Place:
        line = bisect_right(starts, offset) - 1
        return Place(file, line + first_line, offset - starts[line] + 1, length, lines[line])

    def tree(token: re.Match[str], tokens: Iterator[re.Match[str]], depth: int) -> Tree:
        word, here = token[0], place(token.start(), len(token[0]))
        if word not in "[{":
            return Scalar(
                printable(json.loads(word, strict=False)).strip() if word[0] == '"' else _WORDS.get(word, word), here
            )
        if depth >= limits.NESTING:
            raise limits.exceeded(Text("嵌套层数", "The depth of nesting"), limits.NESTING, here)
        children = []
        while (token := next(tokens))[0] not in "]}":
            children.append(tree(token, tokens, depth + 1))
            if next(counter) > limits.NODES:
                raise limits.exceeded(Text("条目数", "The number of items"), limits.NODES, here)
        if word == "[":
            return Items(children, here)
        return Entries(
            [(k, v) for k, v in zip(children[::2], children[1::2], strict=True) if isinstance(k, Scalar)], here
        )

    try:
        json.loads(text, parse_int=str, parse_float=str, strict=False)
    except json.JSONDecodeError as error:
        message = Text("JSON 格式有误（{}）。", "This is not valid JSON ({}).").format(error.msg)
        raise refuse(
            "syntax", message, Text("请检查逗号、引号和括号。", "Check commas, quotes and brackets."), place(error.pos)
        ) from None
    except RecursionError:
        raise limits.exceeded(Text("嵌套层数", "The depth of nesting"), limits.NESTING, place(0)) from None
    counter = iter(range(limits.NODES + 2))
    tokens = _TOKEN.finditer(text)
    return tree(next(tokens), tokens, 0)
