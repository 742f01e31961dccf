"""YAML as people type it, to a tree. Only the parser's events are used, so no tag ever builds an object."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from greenkb.base import limits
from greenkb.base.problems import Place, refuse
from greenkb.base.text import Text
from greenkb.reading.tree import Entries, Items, Scalar, Tree

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# Private-use stand-ins, for characters that YAML would take for its own in `>120 h` and `{value: 6,400 t}`.
_HIDDEN = {">": "\ue000", ",": "\ue001", "-": "\ue002"}
_RESTORE = str.maketrans({stand_in: character for character, stand_in in _HIDDEN.items()})
_QUOTED = re.compile(r"""("(?:[^"\\]++|\\.)*+"?|(?<!\w)'[^']*'|(?<!\S)#.*)""")


def read_yaml(text: str, file: str) -> list[Tree]:
    """One tree for each document of the file."""
    lines = text.split("\n")

    def place(mark: Any, length: int = 0) -> Place:
        line = min(mark.line, len(lines) - 1) if mark else 0
        return Place(file, line + 1, mark.column + 1 if mark else 0, length, lines[line])

    try:
        events = yaml.parse("\n".join(_mended(lines)), Loader=_LOADER)
        return list(_Composer(events, place).documents())
    except yaml.YAMLError as error:
        message = Text("YAML 格式有误（{}）。", "This is not valid YAML ({}).")
        mend = Text(
            "请检查缩进和括号；含冒号的文字请加引号。",
            "Check the indentation and brackets, and quote text that has a colon.",
        )
        problem = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise refuse("syntax", message.format(problem), mend, place(getattr(error, "problem_mark", None))) from None


def _mended(lines: list[str]) -> Iterator[str]:
    """Full-width punctuation and tabs as YAML wants them. Lines keep their numbers."""
    block_indent = None
    for line in lines:
        body = line.lstrip()
        indent = line[: len(line) - len(body)].replace("\t", "    ").replace("\u3000", "  ").replace("\xa0", " ")
        if block_indent is not None and (not body or len(indent) > block_indent):
            yield indent + body
            continue
        if "“" in body and '"' not in body:
            body = re.sub(r"(?<=[:：])(\s*)“([^“”]*)”(?=\s*(?:[,，}｝]|$))", r'\1"\2"', body)
        pieces = _QUOTED.split(body)
        code = _mend_code("\0".join(pieces[::2])).split("\0")
        if len(code) == len(pieces[::2]):
            pieces[::2] = code
        block_indent = len(indent) if re.search(r":\s+[|>][+-]?\s*$", pieces[0]) else None
        yield indent + "".join(pieces)


def _mend_code(code: str) -> str:
    code = re.sub("[\t\u3000\xa0]", " ", code)
    code = re.sub(r"^([^:：]*)：", r"\1: ", code)
    code = re.sub(r"^((?:- )?[^\W\d][\w.]*):(?=[^\s/])", r"\1: ", code)
    if flow := re.match(r"((?:[^:]*:|-) *)?([\[{［｛【].*[\]}］｝】][\s\0]*)$", code):
        inside = flow[2].translate(str.maketrans("［］｛｝【】", "[]{}[]"))
        inside = re.sub(r"([{,，] *\w+)：", r"\1: ", inside)
        inside = re.sub(r"，(?= *(?:\w+: |\{))", ", ", inside)
        inside = re.sub(r"\[[^\[\]{}]*\]", lambda items: re.sub("[，、]", ", ", items[0]), inside)
        code = (flow[1] or "") + inside
    code = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", _HIDDEN[","], code)
    code = re.sub(r"(?<=: )-(?= *(?:$|\0))", _HIDDEN["-"], code)
    return re.sub(r">(?==? *[\d.])", _HIDDEN[">"], code)


class _Composer:
    def __init__(self, events: Iterator[Any], place: Any) -> None:
        self._events, self._place = events, place
        self._anchors: dict[str, tuple[Tree, int, int]] = {}
        self._nodes = self._deepest = 0

    def documents(self) -> Iterator[Tree]:
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                yield self._tree(event, 0)

    def _tree(self, event: Any, depth: int) -> Tree:
        place = self._place(event.start_mark, len(getattr(event, "value", "")))
        nodes_before, deepest_before = self._nodes, self._deepest
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                message = Text("别名 *{} 没有定义。", "The alias *{} is not defined.").format(event.anchor)
                raise refuse(
                    "syntax", message, Text("以 * 开头的文字请加引号。", "Quote text that begins with *."), place
                )
            tree, nodes, height = self._anchors[event.anchor or ""]
            self._count(nodes, depth + height, place)
            return tree
        self._deepest = 0
        self._count(1, depth, place)
        tree = (
            self._scalar(event, place) if isinstance(event, yaml.ScalarEvent) else self._collection(event, depth, place)
        )
        if event.anchor:
            self._anchors[event.anchor] = tree, self._nodes - nodes_before, self._deepest - depth
        self._deepest = max(self._deepest, deepest_before)
        return tree

    def _count(self, nodes: int, depth: int, place: Place) -> None:
        self._nodes, self._deepest = self._nodes + nodes, max(self._deepest, depth)
        if self._nodes > limits.NODES:
            raise limits.exceeded(
                Text("条目数（别名展开后）", "The number of items, with aliases expanded,"), limits.NODES, place
            )
        if depth > limits.NESTING:
            raise limits.exceeded(Text("嵌套层数", "The depth of nesting"), limits.NESTING, place)

    def _scalar(self, event: Any, place: Place) -> Scalar:
        is_null = not event.style and event.value in ("~", "null", "Null", "NULL")
        return Scalar("" if is_null else event.value.translate(_RESTORE).strip(), place)

    def _collection(self, start: Any, depth: int, place: Place) -> Tree:
        children = []
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            children.append(self._tree(event, depth + 1))
        if isinstance(start, yaml.SequenceStartEvent):
            return Items(children, place)
        pairs: list[tuple[Scalar, Tree]] = []
        merged: list[tuple[Scalar, Tree]] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                message = Text("名称应为文字。", "A name must be plain text.")
                raise refuse("syntax", message, Text("请写成“名称: 值”。", "Write `name: value`."), key.place)
            if key.text == "<<" and isinstance(value, Entries):
                merged += value.pairs
            else:
                pairs.append((key, value))
        own = {key.text for key, _ in pairs}
        return Entries([*(pair for pair in merged if pair[0].text not in own), *pairs], place)
