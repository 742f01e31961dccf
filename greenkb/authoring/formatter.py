"""One layout for rule files: two spaces a level, one space between words, comments and line breaks kept."""

import re
from collections.abc import Iterator, Sequence

from lark import Token

from greenkb.base.problems import Refusal
from greenkb.language.outline import LogicalLine, outline
from greenkb.language.parser import BLOCKS, TODO, grammar, is_todo, parse
from greenkb.language.syntax import Node

_INDENT = "  "
_VALUE_ENDS = ("NAME", "NUMBER", "UNIT", "DATE", "RPAR")


def formatted(text: str, name: str) -> str:
    """Raises a Refusal if the file has a syntax error, since then its meaning is not known."""
    source = parse(text, name)
    if source.problems:
        raise Refusal(source.problems)
    physical = text.split("\n")
    out: list[str] = []
    done = 0  # how many physical lines have been written
    for line, start, depth in _lines(outline(text), source.declarations, "declaration", 0):
        out += _between(physical[done : line.number - 1], depth)
        out.append(_INDENT * depth + _code(line.text, start, depth))
        done = line.number + line.text.count("\n")
    out += _between(physical[done:], 0)
    tidy = re.sub(r"\n{3,}", "\n\n", "\n".join(out)).strip("\n")
    if not tidy:
        return ""
    return tidy + "\n"


def _lines(
    lines: Sequence[LogicalLine], nodes: Sequence[Node], start: str, depth: int
) -> Iterator[tuple[LogicalLine, str, int]]:
    """Each logical line, with the grammar's start rule for it and its depth."""
    parsed = iter(nodes)
    for line in lines:
        if is_todo(line, start):
            yield line, TODO, depth
            yield from _lines(line.children, (), "", depth + 1)
            continue
        node = next(parsed)
        yield line, start, depth
        yield from _lines(line.children, node.block, BLOCKS.get(node.kind, ""), depth + 1)


def _between(lines: Sequence[str], depth: int) -> list[str]:
    """Blank lines and comments; a comment lines up with the code that follows it."""
    return [(_INDENT * depth + line.strip()).rstrip() for line in lines]


def _code(text: str, start: str, depth: int) -> str:
    """One logical line, respaced. Where it goes on over several physical lines, it still does."""
    tokens = grammar().parse_interactive(text, start).exhaust_lexer()
    out, position = "", 0
    for index, token in enumerate(tokens):
        gap = text[position : token.start_pos]
        if index and "\n" in gap:
            comment, *rest = gap.split("\n")
            out += "\n".join((_trailing(comment), *_between(rest[:-1], depth + 1), _INDENT * (depth + 1)))
        elif index and _spaced(tokens, index):
            out += " "
        out += _word(token, depth)
        position = token.end_pos or 0
    return out + _trailing(text[position:])


def _trailing(comment: str) -> str:
    return f"  {comment.strip()}".rstrip()


def _word(token: Token, depth: int) -> str:
    if token.type in ("AT_LEAST", "MEETS_STANDARD", "NO_VALUE"):
        return " ".join(token.split())
    if token.type == "CLAUSE":
        return f"[{token[1:-1].strip()}]"
    return ("\n" + _INDENT * (depth + 1)).join(part.strip() for part in token.split("\n"))


def _spaced(tokens: Sequence[Token], index: int) -> bool:
    """Whether a space stands before the token at `index`."""
    before, token = tokens[index - 1], tokens[index]
    if token.type in ("COMMA", "COLON", "RPAR") or before.type == "LPAR":
        return False
    is_call = before.type == "NAME" and token.type == "LPAR"
    follows_a_sign = before.type == "MINUS" and tokens[index - 2].type not in _VALUE_ENDS
    return not is_call and not follows_a_sign
