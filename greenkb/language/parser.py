"""Parse a rule file line by line with lark, collecting every syntax error."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from lark import Lark, Token, Tree, UnexpectedInput
from lark.lark import PostLex

from greenkb.base import limits
from greenkb.base.files import bundled
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.language import diagnostics, wording
from greenkb.language.mistakes import syntax_problem
from greenkb.language.outline import LogicalLine, outline
from greenkb.language.syntax import Node, Source

# The start rule for the lines under each kind of line.
BLOCKS = {
    "standard": "heading",
    "references": "reference",
    "choice": "option",
    "grades": "option",
    "list": "field",
    "factors": "factor",
    "reading": "reading_detail",
    "plausible": "ground",
    "relation": "ground",
    "score": "score_detail",
    "example": "step",
    "lca": "lca_detail",
    "impact": "characterisation",
    "form": "form_line",
    "derive": "value_detail",
    "field": "value_detail",
    **dict.fromkeys(("input", "indicator", "shall", "should", "factor", "case", "document"), "detail"),
}
TODO = "todo"
_LIKE_A_TODO = re.compile(r'\s*todo(\s*"([^"\\]|\\.)*")+\s*(#.*)?')


class _WholeWords(PostLex):
    """Names are lexed everywhere, so that `stages` is never read as the keyword `stage` and an `s`."""

    always_accept = ("NAME",)

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        return stream


@cache
def grammar() -> Lark:
    return Lark(
        (bundled("grammar") / "gkb.lark").read_text(encoding="utf-8"),
        parser="lalr",
        start=sorted({"declaration", TODO, *BLOCKS.values()}),
        postlex=_WholeWords(),
        propagate_positions=True,
        maybe_placeholders=False,
    )


def parse(text: str, name: str) -> Source:
    """The rule file `name`, as far as its `text` can be read."""
    problems: list[Problem] = []
    whole = _with_block(Node("file", "", Place(name)), outline(text), "declaration", problems)
    todos = sorted(whole.every_todo(), key=lambda todo: todo.place.line)
    return Source(name, text, whole.block, tuple(problems), tuple(todos))


def is_todo(line: LogicalLine, start_rule: str) -> bool:
    """Whether `line` is a to-do, where `start_rule` would read it otherwise. An option may be called `todo`."""
    return start_rule != "option" and _LIKE_A_TODO.fullmatch(line.text) is not None


def _with_block(owner: Node, lines: list[LogicalLine], start_rule: str, problems: list[Problem]) -> Node:
    """`owner` with those of the `lines` under it that can be read. The faults of the others are added to `problems`.

    With no `start_rule`, only to-dos may stand there.
    """
    block, todos = [], []
    for line in lines:
        if len(problems) > limits.PROBLEMS:
            break
        try:
            if is_todo(line, start_rule):
                todos.append(_parse_with_block(line, TODO, owner.place.file, problems))
            elif start_rule:
                block.append(_parse_with_block(line, start_rule, owner.place.file, problems))
            else:
                problems.append(_stray(line, owner))
                break
        except Refusal as refusal:
            problems.extend(refusal.problems)
    return replace(owner, block=tuple(block), todos=tuple(todos))


def _parse_with_block(line: LogicalLine, start_rule: str, file: str, problems: list[Problem]) -> Node:
    node = _parse_line(line, start_rule, file)
    if not line.children:
        return node
    return _with_block(node, line.children, BLOCKS.get(node.kind, ""), problems)


def _stray(line: LogicalLine, owner: Node) -> Problem:
    margin = len(line.text) - len(line.text.lstrip())
    place = line.place(owner.place.file, margin, len(line.text))
    return diagnostics.StrayIndentation().problem(place, other=owner.place)


def _parse_line(line: LogicalLine, start_rule: str, file: str) -> Node:
    if len(line.text) > limits.LINE_CHARACTERS:
        raise limits.exceeded(wording.LINE_LENGTH, limits.LINE_CHARACTERS, Place(file, line.number))
    try:
        tree = grammar().parse(line.text, start_rule)
    except UnexpectedInput as error:
        raise Refusal([syntax_problem(error, grammar(), start_rule, line, file)]) from None
    return _node(tree, line, file, depth=0)


def _node(item: Tree[Token] | Token, line: LogicalLine, file: str, depth: int) -> Node:
    if isinstance(item, Token):
        return Node(item.type, item.value, line.place(file, item.start_pos or 0, item.end_pos or 0))
    start, end = item.meta.start_pos, item.meta.end_pos
    place = line.place(file, start, end)
    if depth > limits.EXPRESSION_DEPTH:
        raise limits.exceeded(wording.FORMULA_DEPTH, limits.EXPRESSION_DEPTH, place)
    parts = tuple(_node(child, line, file, depth + 1) for child in item.children)
    return Node(str(item.data), line.text[start:end], place, parts)
