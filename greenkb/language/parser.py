"""Parse a rule file line by line with lark, collecting every syntax error."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from lark import Lark, Token, Tree, UnexpectedInput
from lark.lark import PostLex

from greenkb.base import limits
from greenkb.base.files import bundled
from greenkb.base.problems import Place, Problem, Refusal
from greenkb.base.text import Text
from greenkb.language.mistakes import syntax_problem
from greenkb.language.outline import Line, outline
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
    "example": "step",
    "lca": "lca_detail",
    "impact": "characterisation",
    "form": "form_line",
    **dict.fromkeys(
        ("input", "derive", "indicator", "shall", "should", "field", "factor", "case", "document"), "detail"
    ),
}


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
        start=sorted({"declaration", *BLOCKS.values()}),
        postlex=_WholeWords(),
        propagate_positions=True,
        maybe_placeholders=False,
    )


def parse(text: str, name: str) -> Source:
    problems: list[Problem] = []
    declarations = _block(outline(text), "declaration", name, problems)
    return Source(name, text, declarations, tuple(problems))


def _block(lines: list[Line], start: str, name: str, problems: list[Problem]) -> tuple[Node, ...]:
    nodes = []
    for line in lines:
        if len(problems) > limits.PROBLEMS:
            break
        try:
            if len(line.text) > limits.LINE_CHARACTERS:
                place = Place(name, line.number)
                raise limits.exceeded(Text("行的长度", "The line's length"), limits.LINE_CHARACTERS, place)
            node = _node(grammar().parse(line.text, start), line, name, 0)
        except UnexpectedInput as error:
            problems.append(syntax_problem(error, grammar(), start, line, name))
            continue
        except Refusal as refusal:
            problems.extend(refusal.problems)
            continue
        if node.kind in BLOCKS:
            node = replace(node, block=_block(line.children, BLOCKS[node.kind], name, problems))
        elif line.children:
            child = line.children[0]
            message = Text("上一行之下不能再有缩进的行。", "Nothing can be indented under the line above.")
            mend = Text(
                "请与上一行对齐；公式要换行时请加括号。",
                "Line it up with that line. To continue a formula, put it in parentheses.",
            )
            place = child.place(name, len(child.text) - len(child.text.lstrip()), len(child.text))
            problems.append(Problem("indentation", message, mend, place, other=node.place))
        nodes.append(node)
    return tuple(nodes)


def _node(item: Tree[Token] | Token, line: Line, name: str, depth: int) -> Node:
    if isinstance(item, Token):
        return Node(item.type, item.value, line.place(name, item.start_pos or 0, item.end_pos or 0))
    start, end = item.meta.start_pos, item.meta.end_pos
    place = line.place(name, start, end)
    if depth > limits.EXPRESSION_DEPTH:
        raise limits.exceeded(Text("公式的层数", "The formula's depth"), limits.EXPRESSION_DEPTH, place)
    parts = tuple(_node(child, line, name, depth + 1) for child in item.children)
    return Node(str(item.data), line.text[start:end], place, parts)
