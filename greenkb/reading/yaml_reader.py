"""YAML to a tree. Only the parser's events are used, so no tag ever builds an object."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import yaml

from greenkb.base import limits
from greenkb.base.problems import Place, Refusal
from greenkb.reading import file_wording as wording
from greenkb.reading.file_diagnostics import InvalidYaml, KeyIsNotText, UndefinedAlias
from greenkb.reading.tree import Entries, Items, Scalar, Tree
from greenkb.reading.yaml_punctuation import is_mistyped, mend_punctuation

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("~", "null", "Null", "NULL")
_MERGE_KEY = "<<"


class _Anchored(NamedTuple):
    """What an alias stands for, with its size once it is expanded."""

    tree: Tree
    nodes: int
    height: int


def read_yaml(text: str, file: str) -> list[Tree]:
    """One tree for each document. Punctuation is mended only if the text does not parse, or parses to nonsense."""
    lines = text.split("\n")
    as_typed = _YamlComposer(file, lines, restoring={})
    try:
        trees = as_typed.documents(text)
    except Refusal:
        return _mended_documents(text, file, lines)
    if any(is_mistyped(tree, as_typed.quoted) for tree in trees):
        with suppress(Refusal):
            return _mended_documents(text, file, lines)
    return trees


def _mended_documents(text: str, file: str, lines: list[str]) -> list[Tree]:
    mended = mend_punctuation(text)
    return _YamlComposer(file, lines, mended.restoring).documents(mended.text)


class _YamlComposer:
    """Builds trees from the parser's events. Places quote the `lines` as they were typed."""

    def __init__(self, file: str, lines: list[str], restoring: Mapping[int, str]) -> None:
        self.quoted: set[Place] = set()  # of the scalars in quotes or blocks
        self._file = file
        self._lines = lines
        self._restoring = restoring
        self._events: Iterator[Any] = iter(())
        self._anchors: dict[str, _Anchored] = {}
        self._nodes = 0
        self._deepest = 0

    def documents(self, text: str) -> list[Tree]:
        try:
            self._events = yaml.parse(text, Loader=_LOADER)
            return [self._tree(event, 0) for event in self._events if isinstance(event, yaml.NodeEvent)]
        except yaml.YAMLError as error:
            reason = getattr(error, "problem", None) or getattr(error, "reason", "")
            raise InvalidYaml(reason=reason).refusal(self._place(getattr(error, "problem_mark", None))) from None

    def _place(self, mark: Any, length: int = 0) -> Place:
        if mark is None:
            return Place(self._file, 1, 0, length, self._lines[0])
        line = min(mark.line, len(self._lines) - 1)
        return Place(self._file, line + 1, mark.column + 1, length, self._lines[line])

    def _tree(self, event: Any, depth: int) -> Tree:
        place = self._place(event.start_mark, len(getattr(event, "value", "")))
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", depth, place)
        nodes_before, deepest_before = self._nodes, self._deepest
        self._deepest = 0
        self._count(1, depth, place)
        tree: Tree
        if isinstance(event, yaml.ScalarEvent):
            tree = self._scalar(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            tree = Items(self._children(depth), place)
        else:
            tree = self._mapping(self._children(depth), place)
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(tree, self._nodes - nodes_before, self._deepest - depth)
        self._deepest = max(self._deepest, deepest_before)
        return tree

    def _alias(self, name: str, depth: int, place: Place) -> Tree:
        if name not in self._anchors:
            raise UndefinedAlias(alias=name).refusal(place)
        anchored = self._anchors[name]
        self._count(anchored.nodes, depth + anchored.height, place)
        return anchored.tree

    def _count(self, nodes: int, depth: int, place: Place) -> None:
        self._nodes += nodes
        self._deepest = max(self._deepest, depth)
        if self._nodes > limits.NODES:
            raise limits.exceeded(wording.EXPANDED_ITEMS, limits.NODES, place)
        if depth > limits.NESTING:
            raise limits.exceeded(wording.NESTING, limits.NESTING, place)

    def _scalar(self, event: Any, place: Place) -> Scalar:
        text = event.value
        if event.style and text:
            self.quoted.add(place)
        elif text in _NULLS:
            text = ""
        else:
            text = text.translate(self._restoring)
        return Scalar(text.strip(), place)

    def _children(self, depth: int) -> list[Tree]:
        children = []
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                break
            children.append(self._tree(event, depth + 1))
        return children

    def _mapping(self, children: list[Tree], place: Place) -> Entries:
        own: list[tuple[Scalar, Tree]] = []
        sources: list[Entries] = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise KeyIsNotText().refusal(key.place)
            mappings = _mappings_in(value)
            if key.text == _MERGE_KEY and key.place not in self.quoted and mappings is not None:
                sources += mappings
            else:
                own.append((key, value))
        return Entries([*_merged(sources, taken={key.text for key, _ in own}), *own], place)


def _merged(sources: list[Entries], taken: set[str]) -> Iterator[tuple[Scalar, Tree]]:
    """A mapping's own keys, which are `taken`, win over merged ones, and an earlier source wins over a later."""
    for source in sources:
        yield from [(key, value) for key, value in source.pairs if key.text not in taken]
        taken.update(key.text for key, _ in source.pairs)


def _mappings_in(tree: Tree) -> list[Entries] | None:
    """What `<<` may take: a mapping, or a list of them. None for anything else."""
    if isinstance(tree, Entries):
        return [tree]
    if isinstance(tree, Scalar):
        return None
    mappings = [each for each in tree.items if isinstance(each, Entries)]
    if len(mappings) < len(tree.items):
        return None
    return mappings
